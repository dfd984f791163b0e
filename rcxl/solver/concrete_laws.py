"""Laws for concrete, which carries no tension."""

import numpy as np
from numpy.polynomial import Polynomial

from rcxl.arrays import Floats
from rcxl.solver.laws import ENDLESS, JUMP_WIDTH, CurvedLaw, Law, PolynomialLaw

HOGNESTAD_END_STRAIN = 0.0038
FARAH_HUGGINS_END_STRAIN = 0.004
_FARAH_HUGGINS_TERMS = (0.0, 985.0, -3.12e5, 3.06e7, -2.57e8)
_FARAH_HUGGINS = Polynomial(_FARAH_HUGGINS_TERMS)
FARAH_HUGGINS_PEAK_STRAIN = float(np.real(_FARAH_HUGGINS.deriv().roots()).min())


class Block(PolynomialLaw):
    """A uniform stress over `depth_factor` of the neutral axis's depth. It holds only at failure."""

    def __init__(self, stress: float, depth_factor: float, ultimate_strain: float) -> None:
        self.uniform_stress, self.depth_factor = stress, depth_factor
        width = JUMP_WIDTH * ultimate_strain
        start = (1 - depth_factor) * ultimate_strain - width / 2
        super().__init__([start, start + width, ENDLESS], [(0.0, stress / width), (stress,)])


def _parabola(stress: float, strain: float) -> tuple[float, float, float]:
    return 0.0, 2 * stress / strain, -stress / strain**2


def parabola_rectangle(peak_stress: float, peak_strain: float, exponent: float = 2.0) -> Law:
    if exponent == 2:
        return PolynomialLaw(
            [0.0, peak_strain, ENDLESS], [_parabola(peak_stress, peak_strain), (peak_stress,)]
        )

    def curve(strain: Floats) -> tuple[Floats, Floats]:
        rest = np.maximum(1 - strain / peak_strain, 0.0)
        power = rest ** (exponent - 1)
        return peak_stress * (1 - power * rest), power * (exponent * peak_stress / peak_strain)

    # The pieces shrink towards the peak, where a fractional power is not smooth.
    breaks = [peak_strain * (1 - rest) for rest in (1.0, 0.15, 0.015, 0.0)]
    return CurvedLaw([*breaks, ENDLESS], curve, gauss_points=7)


def parabola_line(
    peak_stress: float, peak_strain: float, fall: float, floor: float = 0.0, *, spalls: bool = False
) -> Law:
    """A parabola, then a line that loses `fall` × the peak per unit strain, down to `floor` × the peak.

    From there the stress stays constant, or drops to zero if the concrete `spalls`.
    """
    end = peak_strain + (1 - floor) / fall
    rest = floor * peak_stress
    breaks = [0.0, peak_strain, end]
    pieces: list[tuple[float, ...]] = [
        _parabola(peak_stress, peak_strain),
        (peak_stress, -fall * peak_stress),
    ]
    if rest and spalls:
        breaks.append(end * (1 + JUMP_WIDTH))
        pieces.append((rest, -rest / (end * JUMP_WIDTH)))
    elif rest:
        breaks.append(ENDLESS)
        pieces.append((rest,))
    return PolynomialLaw(breaks, pieces)


def hognestad(peak_stress: float, peak_strain: float) -> Law:
    return parabola_line(peak_stress, peak_strain, 0.15 / (HOGNESTAD_END_STRAIN - peak_strain))


def desayi_krishnan(peak_stress: float, peak_strain: float, ultimate_strain: float) -> Law:
    def curve(strain: Floats) -> tuple[Floats, Floats]:
        r = strain / peak_strain
        share = 1 / (1 + r * r)
        return 2 * peak_stress * r * share, (2 * peak_stress / peak_strain) * share * (2 * share - 1)

    breaks = [0.0, peak_strain, 3 * peak_strain]
    while breaks[-1] < 1.2 * ultimate_strain:
        breaks.append(2.5 * breaks[-1])
    return CurvedLaw([*breaks, ENDLESS], curve)


def farah_huggins(strength: float, peak_strain: float = FARAH_HUGGINS_PEAK_STRAIN) -> Law:
    """The published quartic, stretched to peak at `peak_strain`, and constant beyond its range."""
    stretch = peak_strain / FARAH_HUGGINS_PEAK_STRAIN
    terms = [strength * term / stretch**power for power, term in enumerate(_FARAH_HUGGINS_TERMS)]
    last = strength * float(_FARAH_HUGGINS(FARAH_HUGGINS_END_STRAIN))
    return PolynomialLaw([0.0, FARAH_HUGGINS_END_STRAIN * stretch, ENDLESS], [terms, (last,)])
