"""The nearest crossing of a ray, on the part of the surface that may fold.

Softening concrete and hardening steel can fold it anywhere, and so can φ as seen along a ray at
constant load. Otherwise it folds only near the squash load, when the steel is very unevenly placed.
"""

from functools import cached_property

import numpy as np

from rcxl.arrays import Floats
from rcxl.errors import ConvergenceError
from rcxl.solver.ultimate.patches import SAME_DISTANCE, Net, crossings
from rcxl.solver.ultimate.points import Scaling, SurfacePoints, first_of_each
from rcxl.solver.ultimate.rays import NO_EQUILIBRIUM, Rays
from rcxl.solver.ultimate.surface import Surface

_TURNS = 48
_LOW_LEVELS = np.concatenate([[0.0], np.geomspace(0.003, 0.05, 4), np.arange(0.08, 0.3, 0.03)])
_HIGH_LEVELS = np.concatenate(
    [np.arange(0.32, 0.43, 0.03), np.arange(0.44, 0.79, 0.02), np.linspace(0.8, 1, 6)]
)
# Of the load at uniform compression.
_NEAR_SQUASH = 0.7
# Of the steel's centre and its least variance, where the section's radius of gyration is 1.
_OFF_CENTRE, _SPREAD = 0.1, 0.6
# Quarterings: enough to resolve the ramp that stands for a drop in stress. No number resolves a block's jumps.
_ROUNDS, _ROUNDS_WITH_JUMPS = 36, 6


def closed_turns(surface: Surface, count: int) -> Floats:
    """One revolution in about `count` steps, with a turn on each crease."""
    turns = (np.arange(count) + 0.37) * (2 * np.pi / count)
    normals = surface.planes.concrete.normals()
    if len(normals) <= 12:
        turns = np.unique((np.concatenate([turns, normals, normals + np.pi]) % (2 * np.pi)).round(12))
    return np.append(turns, turns[0] + 2 * np.pi)


class Folds:
    def __init__(self, surface: Surface, *, at_constant_load: bool) -> None:
        self._surface, self._at_constant_load = surface, at_constant_load

    @cached_property
    def _anywhere(self) -> bool:
        surface = self._surface
        return surface.softens or surface.hardens or (self._at_constant_load and self._phi_may_fold())

    @cached_property
    def _may_fold_thinly(self) -> bool:
        """Whether a fold may lie between the nodes of the net."""
        section, limit = self._surface.section, self._surface.rule.ultimate_strain
        few_bars = not section.steel and sum(len(bars.xy) for bars in section.bars) <= 2
        return few_bars or len(section.concrete) > 1 or section.concrete[0].law.spalls_before(limit)

    def _phi_may_fold(self) -> bool:
        """Whether φ ever falls nearly as fast as the nominal load rises."""
        surface, reduction = self._surface, self._surface.rule.reduction
        if reduction is None:
            return False
        turn = np.repeat(closed_turns(surface, 2 * _TURNS), 4)
        shares = np.tile([1e-6, 0.25, 0.6, 1 - 1e-6], len(turn) // 4)
        strain = reduction.low_strain + shares * (reduction.high_strain - reduction.low_strain)
        level = surface.planes.level_at_strain(surface.planes.fibres(turn), strain)
        nominal, design = (
            surface.at(turn, level, factored=factored).with_rates[0, 2] for factored in (False, True)
        )
        return bool((design < 0.1 * nominal).any())

    @cached_property
    def _steel_is_even(self) -> bool:
        """Whether the bars surround the section's centre, about which they balance."""
        section = self._surface.section
        if section.steel:
            return False
        xy = np.concatenate([bars.xy for bars in section.bars])
        share = np.concatenate([bars.area * bars.law.stress(1.0) for bars in section.bars])
        share /= share.sum()
        return bool(
            np.hypot(*share @ xy) < _OFF_CENTRE and np.linalg.eigvalsh((xy.T * share) @ xy)[0] > _SPREAD
        )

    def move_to_nearest(self, rays: Rays, points: SurfacePoints) -> None:
        """Replace each point that another part of the surface hides."""
        which = np.arange(len(rays))
        if not self._anywhere:
            which = which[points.level > _HIGH_LEVELS[0]]
            if not len(which) or self._steel_is_even:
                return
            fixed, bars = self._squash_loads
            squash = fixed + bars * (1.0 if rays.steel is None else rays.steel[which])
            which = which[points.forces[0, which] > _NEAR_SQUASH * squash]
        if len(which) and rays.steel is None and not self._may_fold_thinly:
            which = which[self._net.passes_a_fold(rays.take(which))]
        if not len(which):
            return
        rays, known = rays.take(which), points.take(which)
        surface, distance = self._surface, rays.distance(known)
        near = self._net.near(rays, np.zeros(len(rays)), distance)
        rounds = _ROUNDS_WITH_JUMPS if len(surface.jump_xy) else _ROUNDS
        owner, rivals, doubtful = crossings(surface, rays, near, known, None, rounds)
        if doubtful.any() and rounds == _ROUNDS:
            raise ConvergenceError(NO_EQUILIBRIUM)
        rival_distance = rays.take(owner).distance(rivals)
        best = first_of_each(owner, rival_distance)
        best = best[rival_distance[best] < distance[owner[best]] * (1 - SAME_DISTANCE)]
        points.put(which[owner[best]], rivals.take(best))

    @cached_property
    def _squash_loads(self) -> tuple[float, float]:
        without, whole = self._surface.at(
            np.zeros(2), np.ones(2), Scaling(np.arange(2.0)), rates=False
        ).forces[0]
        return without, whole - without

    @cached_property
    def _net(self) -> Net:
        """It has a line of nodes along each kink of φ."""
        surface, turns = self._surface, closed_turns(self._surface, _TURNS)
        levels = np.concatenate([_LOW_LEVELS, _HIGH_LEVELS]) if self._anywhere else _HIGH_LEVELS
        level = np.tile(levels, (len(turns), 1))
        reduction = surface.rule.reduction
        if self._at_constant_load and reduction:
            fibres = surface.planes.fibres(turns)
            kinks = [
                surface.planes.level_at_strain(fibres, strain)
                for strain in (reduction.low_strain, reduction.high_strain)
            ]
            level = np.sort(np.column_stack([level, *kinks]), axis=1)
        return Net(surface, turns, level)
