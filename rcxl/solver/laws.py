"""Stress-strain laws in the form that the kernel integrates. Compression is positive."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Sequence

import numpy as np

from rcxl.arrays import Floats

# Beyond any strain that the solver applies: the last piece of a law that never ends stops here.
ENDLESS = 1e9
# A jump in stress is a ramp this share of its strain wide, so that the tangent sees it.
JUMP_WIDTH = 1e-7
_SHARES = np.linspace(0.0, 1.0, 129)


class Law(ABC):
    """Smooth between neighbouring `breaks`, and zero outside them."""

    breaks: Floats
    gauss_points: int  # on each piece of each edge

    @abstractmethod
    def on_pieces(
        self, u: Floats, centre: Floats, curvature: Floats, tangent: bool
    ) -> tuple[Floats, Floats | None]:
        """Stress and, if asked for, modulus at centre + curvature·u. `u` is (points, pieces, edges, planes)."""

    @abstractmethod
    def at(self, strain: Floats) -> tuple[Floats, Floats]:
        """Stress and tangent modulus at any strains."""

    def stress(self, strain: Floats | float) -> Floats:
        return self.at(np.asarray(strain, dtype=float))[0]

    def sample(self, low: float, high: float, points: int = 200) -> tuple[Floats, Floats]:
        """Strains from `low` to `high` that include every break, and their stresses."""
        inner = self.breaks[(self.breaks > low) & (self.breaks < high)]
        strain = np.union1d(np.linspace(low, high, points), inner)
        return strain, self.stress(strain)

    def peak_before(self, strain: float) -> float:
        """Roughly the greatest stress: for scaling, not for results."""
        return float(self.stress(_SHARES * strain).max())

    def softens_before(self, strain: float) -> bool:
        stress = self.stress(_SHARES * strain)
        return bool((stress < np.maximum.accumulate(stress) * (1 - 1e-12)).any())

    def spalls_before(self, strain: float) -> bool:
        """Whether the stress falls below half of what it has been, at which Kent and Park's cover is lost."""
        stress = self.stress(_SHARES * strain)
        return bool((stress < np.maximum.accumulate(stress) / 2).any())


class PolynomialLaw(Law):
    """Each piece is a polynomial, lowest power first, in the strain past the piece's start.

    A first piece that starts at -ENDLESS counts from its end instead.
    """

    def __init__(self, breaks: Sequence[float], pieces: Sequence[Sequence[float]]) -> None:
        wide = [i for i in range(len(pieces)) if breaks[i + 1] > breaks[i]]
        self.breaks = np.array([*(breaks[i] for i in wide), breaks[-1]], dtype=float)
        self._degree = max(1, *(len(pieces[i]) - 1 for i in wide))
        # A column of zeros at each end serves strains outside the breaks.
        self._terms = np.zeros((self._degree + 1, len(wide) + 2))
        for column, i in enumerate(wide, start=1):
            self._terms[: len(pieces[i]), column] = pieces[i]
        self._starts = np.concatenate([[0.0], self.breaks])
        if self.breaks[0] == -ENDLESS:
            self._starts[1] = self.breaks[1]
        self.gauss_points = (self._degree + 4) // 2
        self._piece_starts = self._starts[1:-1, None, None]
        self._piece_terms = list(self._terms[:, 1:-1, None, None])

    def on_pieces(
        self, u: Floats, centre: Floats, curvature: Floats, tangent: bool
    ) -> tuple[Floats, Floats | None]:
        past_start = u * curvature
        past_start += centre - self._piece_starts
        return _horner(self._piece_terms, past_start, tangent)

    def at(self, strain: Floats) -> tuple[Floats, Floats]:
        piece = self.breaks.searchsorted(strain, "right")
        stress, modulus = _horner([row[piece] for row in self._terms], strain - self._starts[piece], True)
        assert modulus is not None
        return stress, modulus


def _horner(terms: list[Floats], x: Floats, tangent: bool) -> tuple[Floats, Floats | None]:
    slope = terms[-1]
    value = slope * x
    value += terms[-2]
    for term in terms[-3::-1]:
        if tangent:
            slope = slope * x
            slope += value
        value *= x
        value += term
    return value, slope if tangent else None


class CurvedLaw(Law):
    """Any function that gives stress and tangent. `breaks` cut it into pieces that Gauss points resolve."""

    def __init__(
        self, breaks: Sequence[float], curve: Callable[[Floats], tuple[Floats, Floats]], gauss_points: int = 8
    ) -> None:
        self.breaks = np.array(breaks, dtype=float)
        self.gauss_points = gauss_points
        self._curve = curve

    def on_pieces(
        self, u: Floats, centre: Floats, curvature: Floats, tangent: bool
    ) -> tuple[Floats, Floats | None]:
        stress, modulus = self._within_breaks(u * curvature + centre)
        return stress, modulus if tangent else None

    def _within_breaks(self, strain: Floats) -> tuple[Floats, Floats]:
        return self._curve(np.minimum(np.maximum(strain, self.breaks[0]), self.breaks[-1]))

    def at(self, strain: Floats) -> tuple[Floats, Floats]:
        stress, tangent = self._within_breaks(strain)
        inside = (strain >= self.breaks[0]) & (strain < self.breaks[-1])
        return stress * inside, tangent * inside


def polyline(points: Sequence[tuple[float, float]]) -> PolynomialLaw:
    """Straight lines through (strain, stress) points, constant beyond each end."""
    strains, stresses = zip(*points, strict=True)
    breaks = [*strains, ENDLESS]
    pieces: list[tuple[float, ...]] = [
        (stresses[i], (stresses[i + 1] - stresses[i]) / (strains[i + 1] - strains[i]))
        for i in range(len(points) - 1)
    ]
    pieces.append((stresses[-1],))
    if stresses[0]:
        breaks, pieces = [-ENDLESS, *breaks], [(stresses[0],), *pieces]
    return PolynomialLaw(breaks, pieces)


def linear(modulus: float) -> PolynomialLaw:
    """Elastic in tension and compression, without limit."""
    return PolynomialLaw([-ENDLESS, 0.0, ENDLESS], [(0.0, modulus), (0.0, modulus)])
