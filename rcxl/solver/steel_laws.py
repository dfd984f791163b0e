"""Laws for steel, the same in tension and compression."""

from collections.abc import Sequence

import numpy as np
from numpy.polynomial import Polynomial

from rcxl.arrays import Floats
from rcxl.solver.laws import ENDLESS, Law, PolynomialLaw, polyline

HARDENING_START, HARDENING_END = 0.01, 0.10


class ElasticPlastic(PolynomialLaw):
    def __init__(self, modulus: float, yield_stress: float) -> None:
        self._modulus, self._yield_stress = modulus, yield_stress
        strain = yield_stress / modulus
        super().__init__(
            [-ENDLESS, -strain, strain, ENDLESS],
            [(-yield_stress,), (-yield_stress, modulus), (yield_stress,)],
        )

    def at(self, strain: Floats) -> tuple[Floats, Floats]:
        elastic = strain * self._modulus
        stress = np.minimum(np.maximum(elastic, -self._yield_stress), self._yield_stress)
        return stress, (stress == elastic) * self._modulus


def through_points(points: Sequence[tuple[float, float]]) -> Law:
    """Straight lines from the origin through points of positive strain, constant after the last."""
    positive = [point for point in points if point[0] > 0]
    return polyline([(-strain, -stress) for strain, stress in reversed(positive)] + positive)


def hardening(modulus: float, yield_stress: float, strength: float) -> Law:
    return through_points(
        [(yield_stress / modulus, yield_stress), (HARDENING_START, yield_stress), (HARDENING_END, strength)]
    )


def cold_worked(points: Sequence[tuple[float, float]]) -> Law:
    """Six points: a line from the first to the second, the cubic through the middle four, then a line."""
    strain, stress = np.array(points, dtype=float).T
    shapes = [
        (
            strain[first],
            strain[last],
            Polynomial.fit(strain[first : last + 1], stress[first : last + 1], last - first),
        )
        for first, last in ((0, 1), (1, 4), (4, 5))
    ]
    if strain[0] > 0:
        shapes.insert(0, (0.0, strain[0], Polynomial([0.0, stress[0] / strain[0]])))
    compression = [curve(Polynomial([start, 1.0])).coef for start, _, curve in shapes]
    tension = [-curve(Polynomial([end, -1.0])).coef for _, end, curve in reversed(shapes)]
    ends = [end for _, end, _ in shapes]
    return PolynomialLaw(
        [-ENDLESS, *(-end for end in reversed(ends)), 0.0, *ends, ENDLESS],
        [(-stress[-1],), *map(tuple, tension), *map(tuple, compression), (stress[-1],)],
    )
