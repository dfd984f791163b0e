"""The one batched kernel: strain planes in, stress resultants and their tangent out.

Axes are chosen so that strain = centre + curvature·u, with u along (cos, sin) and v 90°
anticlockwise from it. Planes lie along the last axis of every array.
"""

import threading
from collections.abc import Sequence
from functools import cache

import numpy as np

from rcxl.arrays import Floats
from rcxl.solver.laws import Law

# Numbers in one working array: few enough to stay in the processor's cache.
_CHUNK = 8_000
# Green's theorem turns ∫ f(u)·vⁿ dA into -∮ f(u)·vⁿ⁺¹/(n + 1) du.
_GREEN = -np.array([1, 1, 1 / 2, 1, 1, 1 / 2, 1, 1 / 2, 1 / 3])[:, None]
_kept = threading.local()


@cache
def _gauss(points: int) -> tuple[Floats, Floats]:
    nodes, weights = np.polynomial.legendre.leggauss(points)
    return (nodes[:, None, None, None] + 1) / 2, weights / 2


def _sums(weights: Floats, stress: Floats, modulus: Floats | None, u: Floats, v: Floats) -> Floats:
    """Weighted sums of stress × (1, u, v), then of modulus × (1, u, v, u², uv, v²), over all axes but the last."""
    count = 3 if modulus is None else 9
    rows = _scratch(count * u.size).reshape(count, *u.shape)
    rows[0] = stress
    np.multiply(stress, u, out=rows[1])
    np.multiply(stress, v, out=rows[2])
    if modulus is not None:
        rows[3] = modulus
        by_u, by_v = np.multiply(modulus, u, out=rows[4]), np.multiply(modulus, v, out=rows[5])
        np.multiply(by_u, u, out=rows[6])
        np.multiply(by_u, v, out=rows[7])
        np.multiply(by_v, v, out=rows[8])
    return weights @ rows.reshape(count, len(weights), -1)


def _scratch(size: int) -> Floats:
    """Memory kept from call to call: asking the system for it anew costs more than the arithmetic."""
    if len(getattr(_kept, "memory", ())) < size:
        _kept.memory = np.empty(max(size, 9 * _CHUNK))
    return _kept.memory[:size]


def _both_axes(xy: Floats) -> Floats:
    """The matrix that takes (cos, sin) to the points' u, stacked on their v."""
    return np.concatenate([xy, xy[:, ::-1] * (1.0, -1.0)])


class Region:
    """An area of one material: outer rings anticlockwise and holes clockwise, none of them closed."""

    def __init__(self, rings: Sequence[Floats], law: Law) -> None:
        self.rings, self.law = tuple(rings), law
        self.xy = np.concatenate(self.rings)
        ends = np.concatenate([part for ring in self.rings for part in (ring[1:], ring[:1])])
        self._axes = _both_axes(np.concatenate([self.xy, ends]))
        self._bound = 2 * float(np.abs(self.xy).max())
        # The nudge puts a uniform strain of zero wholly in the piece above it.
        self._breaks = law.breaks[:, None, None] - 1e-30
        self._nodes, weights = _gauss(law.gauss_points)
        self._weights = np.repeat(weights, (len(law.breaks) - 1) * len(self.xy))
        self.cost = len(self._weights)

    def mapped(self, matrix: Floats) -> "Region":
        """The region with each point (x, y) moved to `matrix` @ (x, y); the determinant must be positive."""
        return Region([ring @ matrix.T for ring in self.rings], self.law)

    def integrals(self, direction: Floats, centre: Floats, curvature: Floats, tangent: bool) -> Floats:
        ends_u, ends_v = (self._axes @ direction).reshape(2, 2, 1, -1, len(centre))
        cuts = (self._breaks - centre) / (curvature + 1e-60)
        cuts = np.minimum(np.maximum(cuts, -self._bound), self._bound)
        clipped = np.minimum(np.maximum(ends_u, cuts[:-1]), cuts[1:])
        start, u0, v0 = clipped[0], ends_u[0], ends_v[0]
        run, rise = clipped[1] - start, ends_u[1] - u0
        # An edge along the neutral axis has no run, so any finite slope serves.
        slope = (ends_v[1] - v0) / (rise + (rise == 0))
        u = self._nodes * run
        u += start
        v = u - u0
        v *= slope
        v += v0
        stress, modulus = self.law.on_pieces(u, centre, curvature, tangent)
        width = v * run
        stress *= width
        if modulus is None:
            return _sums(self._weights, stress, None, u, v) * _GREEN[:3]
        width *= modulus
        return _sums(self._weights, stress, width, u, v) * _GREEN


class PointAreas:
    """Bars of one material. A negative area takes away the concrete that a bar displaces."""

    def __init__(self, xy: Floats, area: Floats, law: Law) -> None:
        self.xy, self.area, self.law = xy, area, law
        self._axes = _both_axes(xy)
        self.cost = len(area)

    def mapped(self, matrix: Floats) -> "PointAreas":
        scale = matrix[0, 0] * matrix[1, 1] - matrix[0, 1] * matrix[1, 0]
        return PointAreas(self.xy @ matrix.T, self.area * scale, self.law)

    def integrals(self, direction: Floats, centre: Floats, curvature: Floats, tangent: bool) -> Floats:
        both = self._axes @ direction
        u, v = both[: self.cost], both[self.cost :]
        strain = u * curvature
        strain += centre
        stress, modulus = self.law.at(strain)
        return _sums(self.area, stress, modulus if tangent else None, u, v)


Component = Region | PointAreas


def integrate(
    components: Sequence[Component], direction: Floats, centre: Floats, curvature: Floats, *, tangent: bool
) -> Floats:
    """Rows ∫σ·(1, u, v) dA and, with `tangent`, ∫E·(1, u, v, u², uv, v²) dA, for each plane.

    `direction` is (2, planes), holding cos and sin. `curvature` is not negative.
    """
    planes = len(centre)
    total = np.zeros((9 if tangent else 3, planes))
    for component in components:
        step = max(1, _CHUNK // component.cost)
        if 0 < planes <= step:
            total += component.integrals(direction, centre, curvature, tangent)
            continue
        for first in range(0, planes, step):
            chunk = slice(first, first + step)
            total[:, chunk] += component.integrals(
                direction[:, chunk], centre[chunk], curvature[chunk], tangent
            )
    return total
