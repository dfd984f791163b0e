"""The least steel that carries a load, the bars keeping their places and proportions."""

from collections.abc import Callable

import numpy as np

from rcxl.arrays import Flags, Floats, Ints
from rcxl.solver.roots import bracketed_secant
from rcxl.solver.ultimate.analysis import Ultimate
from rcxl.solver.ultimate.hull import convex_hull, strictly_inside
from rcxl.solver.ultimate.mesh import Mesh

# Steel ratios, tried in turn: more steel can lower φ or move the centroid, so the ratio may not fall steadily.
_RATIOS = np.array([0.0025, 0.005, 0.01, 0.015, 0.02, 0.03, 0.04, 0.05, 0.06, 0.08, 0.10, 0.13, 0.16, 0.20])
GREATEST_RATIO = float(_RATIOS[-1])
# Stands for no steel, with which the surface would pass through the origin.
_TRACE = 1e-11
_TYPICAL_RATIO = 0.015
_TOLERANCE = 1e-9
_BATCH = 2048


def least_steel(
    ultimate: Ultimate, bar_area: float, loads: Floats, origin_shift: Callable[[Floats], Floats] | None = None
) -> Floats:
    """Total bar areas: 0 where the concrete is enough, inf where GREATEST_RATIO of the section is not.

    Where the point that the loads act about moves with the steel, `origin_shift` gives its (n, 2)
    place for factors on the bars' area.
    """
    search = _Search(ultimate, bar_area, loads, origin_shift)
    ratios, loaded = np.zeros(len(loads)), np.flatnonzero(loads.any(axis=1))
    for first in range(0, len(loaded), _BATCH):
        which = loaded[first : first + _BATCH]
        # Looking for folds is slow and rarely finds one, so it is done on the answers, and again where it does.
        ratios[which] = search.least_ratio(which, thorough=False)
        which = which[np.isfinite(ratios[which])]
        if len(which):
            left = search.spare(np.maximum(ratios[which], _TRACE), which, thorough=True)[0]
            which = which[left < -_TOLERANCE]
        if len(which):
            ratios[which] = search.least_ratio(which, thorough=True)
    return ratios * ultimate.surface.coordinates.area


class _Search:
    def __init__(
        self,
        ultimate: Ultimate,
        bar_area: float,
        loads: Floats,
        origin_shift: Callable[[Floats], Floats] | None,
    ) -> None:
        self._ultimate, self._loads, self._origin_shift = ultimate, loads, origin_shift
        self._factor_per_ratio = ultimate.surface.coordinates.area / bar_area
        self._mesh = Mesh(ultimate.surface, steel=_TYPICAL_RATIO * self._factor_per_ratio)

    def _forces(self, ratio: Floats, which: Ints) -> Floats:
        loads = self._loads[which]
        if self._origin_shift is not None:
            loads[:, 1:] += loads[:, :1] * self._origin_shift(ratio * self._factor_per_ratio)[:, ::-1]
        return self._ultimate.surface.coordinates.forces_in(loads)

    def spare(
        self, ratio: Floats, which: Ints, *, thorough: bool, near: Floats | None = None
    ) -> tuple[Floats, Floats]:
        """Capacity / demand - 1, which is nearly straight in the steel ratio, and where on the surface it is."""
        surface = self._ultimate.surface
        forces, steel = self._forces(ratio, which), ratio * self._factor_per_ratio
        points, _ = self._ultimate.crossings(forces, steel, self._mesh, near=near, unfold=thorough)
        share = np.linalg.norm(points.forces, axis=0) / np.linalg.norm(forces, axis=0)
        if (cap := surface.rule.cap) is not None:
            share = np.minimum(
                share, (cap.fixed + cap.bars * steel) / np.maximum(self._loads[which, 0], 1e-100)
            )
        return share - 1, np.array([points.turn, points.level])

    def least_ratio(self, which: Ints, *, thorough: bool) -> Floats:
        count = len(which)
        low, below = np.full(count, _TRACE), np.full(count, -1.0)
        high, above, near = np.full(count, np.inf), np.zeros(count), np.zeros((2, count))
        plain = np.flatnonzero(_plain_concrete_may_carry(self._ultimate, self._forces(low, which)))
        if len(plain):
            below[plain] = self.spare(low[plain], which[plain], thorough=thorough)[0]
        high[below >= 0] = 0.0
        untried = _RATIOS
        while len(untried) and len(open_ := np.flatnonzero(np.isinf(high))):
            # A few loads try several ratios in one batch, which costs no more than one.
            tried, untried = np.split(untried, [np.clip(200 // len(open_), 1, 7)])
            found, places = self.spare(
                np.tile(tried, len(open_)), which[open_].repeat(len(tried)), thorough=thorough
            )
            for step, ratio in enumerate(tried):
                spare, searching = found[step :: len(tried)], np.isinf(high[open_])
                enough, short = searching & (spare >= 0), searching & (spare < 0)
                high[open_[enough]], above[open_[enough]] = ratio, spare[enough]
                near[:, open_[enough]] = places[:, step :: len(tried)][:, enough]
                low[open_[short]], below[open_[short]] = ratio, spare[short]

        def narrowing(ratio: Floats, some: Ints) -> Floats:
            spare, near[:, some] = self.spare(ratio, which[some], thorough=thorough, near=near[:, some])
            return spare

        return bracketed_secant(narrowing, (low, below), (high, above), _TOLERANCE)


def _plain_concrete_may_carry(ultimate: Ultimate, forces: Floats) -> Flags:
    """With no steel at all, only a thrust inside the section's convex hull can be carried."""
    section = ultimate.surface.section
    if section.steel:
        return np.ones(forces.shape[1], dtype=bool)
    hull = convex_hull(np.concatenate([region.xy for region in section.concrete]))
    return (forces[0] > 0) & strictly_inside(
        hull * (1 - 1e-6), (forces[1:] / np.maximum(forces[0], 1e-100)).T
    )
