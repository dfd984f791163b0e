"""The greatest-moment criterion: the best state on the way to the strain limit.

An extent is the share of the limiting strains that a state reaches.
"""

from collections.abc import Callable
from dataclasses import replace
from functools import cached_property

import numpy as np

from rcxl.arrays import Flags, Floats, Ints
from rcxl.errors import ConvergenceError
from rcxl.solver.roots import zoomed_maximum
from rcxl.solver.ultimate import patches
from rcxl.solver.ultimate.crossing import crossing_near, first_crossing
from rcxl.solver.ultimate.folds import closed_turns
from rcxl.solver.ultimate.mesh import Mesh
from rcxl.solver.ultimate.patches import Net, Patches
from rcxl.solver.ultimate.rays import NO_EQUILIBRIUM, Rays
from rcxl.solver.ultimate.spots import Spots, Variant, first_of_each, place_among_own
from rcxl.solver.ultimate.surface import Surface

# No concrete peaks at a smaller strain.
_LEAST_STRAIN = 0.0004
_STEP, _MESH_STEP = 1.18, 1.6
_PEAKS_TRIED = 4
# A peak that stands this share lower on the grid cannot prove the higher between its nodes.
_RIVALRY = 0.15
# Other states than the first found are sought down to this share below the best.
_OTHER_BRANCH = 0.04
_NET_TURNS, _NET_LEVELS = 12, np.array([0.0, 0.02, 0.08, 0.17, 0.28, 0.4, 0.52, 0.64, 0.76, 0.88, 1.0])
_NET_ROUNDS = 4
_RAYS_AT_ONCE = 256


def _extents(surface: Surface) -> Floats:
    least = min(_LEAST_STRAIN / surface.rule.ultimate_strain, 0.5)
    return np.geomspace(least, 1.0, int(np.log(1 / least) / np.log(_STEP)) + 2)


def best_extent(surface: Surface, count: int, score: Callable[[Ints, Floats], Floats]) -> Floats:
    """For each entry, the extent at which `score(which, extent)` is greatest.

    A cover and its core peak at different strains, so each of the highest peaks is refined.
    """
    grid = _extents(surface)
    scores = score(np.repeat(np.arange(count), len(grid)), np.tile(grid, count)).reshape(count, -1)
    padded = np.pad(scores, ((0, 0), (1, 1)), constant_values=-np.inf)
    # Of equal scores, the greater strain is taken.
    owner, node = np.nonzero((scores >= padded[:, :-2]) & (scores > padded[:, 2:]))
    kept = _contenders(owner, scores[owner, node], count)
    owner, node = owner[kept], node[kept]
    extent, value = _refined(grid, node, scores[owner, node], lambda trial, which: score(owner[which], trial))
    return extent[first_of_each(owner, -value)]


def extent_of_axial_limits(surface: Surface) -> Floats:
    """Where uniform tension and uniform compression carry most."""

    def load(which: Ints, extent: Floats) -> Floats:
        level = which.astype(float)
        return np.abs(surface.at(0 * level, level, Variant(None, extent), rates=False).forces[0])

    return best_extent(surface, 2, load)


def _contenders(owner: Ints, value: Floats, count: int) -> Ints:
    highest = np.full(count, -np.inf)
    np.maximum.at(highest, owner, value)
    is_close = value >= (highest - _RIVALRY * np.abs(highest))[owner]
    return np.flatnonzero(is_close & (place_among_own(owner, -value) < _PEAKS_TRIED))


def _refined(
    grid: Floats, node: Ints, value: Floats, score: Callable[[Floats, Ints], Floats]
) -> tuple[Floats, Floats]:
    low, high = grid[np.maximum(node - 1, 0)], grid[np.minimum(node + 1, len(grid) - 1)]
    return zoomed_maximum(score, low, high, (grid[node], value), narrowing=1e7)


class Farthest:
    """The farthest stable state on a ray, at any extent.

    Past the peak of the law a ray has several states at one extent. Some carry more than the section ever
    does, such as one bent backwards with the cover of its far side spalled, but none of those is stable.
    """

    def __init__(self, surface: Surface) -> None:
        self._surface, self._grid = surface, _extents(surface)
        if len(surface.section.concrete) > 1:
            # The cover's strain grows fastest in the last step.
            self._grid = np.union1d(self._grid, np.linspace(self._grid[-2], 1.0, 4))
        self._meshes: dict[float, Mesh] = {}

    @cached_property
    def _nets(self) -> list[Net]:
        turns = closed_turns(self._surface, _NET_TURNS)
        return [Net(self._surface, turns, _NET_LEVELS, extent) for extent in self._grid.tolist()]

    def crossings(self, rays: Rays) -> tuple[Spots, Floats]:
        """The states, and their extents."""
        batches = np.array_split(np.arange(len(rays)), max(1, -(-len(rays) // _RAYS_AT_ONCE)))
        spots, extents = zip(*(self._followed(rays.take(batch)) for batch in batches), strict=True)
        return Spots.join(list(spots)), np.concatenate(extents)

    def _followed(self, rays: Rays) -> tuple[Spots, Floats]:
        owner, node, spots = self._on_grid(rays)
        reach = rays.take(owner).reach(spots)
        kept = _peaks(owner, node, spots, reach)
        kept = kept[_contenders(owner[kept], reach[kept], len(rays))]
        owner, node, spots, reach = owner[kept], node[kept], spots.take(kept), reach[kept]
        extent = self._grid[node]

        def reach_at(trial: Floats, which: Ints) -> Floats:
            some = replace(rays.take(owner[which]), extent=trial)
            tried, found = crossing_near(self._surface, some, spots.turn[which], spots.level[which])
            found &= self._surface.is_stable(tried, some.variant)
            reached = np.where(found, some.reach(tried), -np.inf)
            top = first_of_each(which, -reached)
            top = top[reached[top] > reach[which[top]]]
            spots.put(which[top], tried.take(top))
            reach[which[top]], extent[which[top]] = reached[top], trial[top]
            return reached

        # The search of the grid may have missed the state at the next node.
        rising = np.arange(len(node))
        while len(rising := rising[node[rising] < len(self._grid) - 1]):
            before = reach[rising]
            rising = rising[reach_at(self._grid[node[rising] + 1], rising) > before]
            node[rising] += 1
        _refined(self._grid, node, reach.copy(), reach_at)
        best = first_of_each(owner, -reach)
        return spots.take(best), extent[best]

    def _on_grid(self, rays: Rays) -> tuple[Ints, Ints, Spots]:
        """The stable states at the grid's extents, each with its ray and node."""
        surface, count = self._surface, len(rays)
        node, owner = np.divmod(np.arange(len(self._grid) * count), count)
        every = replace(rays.take(owner), extent=self._grid[node])
        known, found = self._first_states(every)
        if not found[:count].all():
            raise ConvergenceError(NO_EQUILIBRIUM)
        # At the least extent nothing has softened.
        stable = np.flatnonzero(found & (surface.is_stable(known, every.variant) | (node == 0)))
        low = np.zeros(count)
        np.maximum.at(low, owner[stable], (1 - _OTHER_BRANCH) * every.reach(known)[stable])
        parts = [net.near(rays, low, np.full(count, np.inf)) for net in self._nets]
        for index, part in enumerate(parts):
            part.ray += index * count
        which, others, _ = patches.crossings(
            surface, every, Patches.join(parts), known, low[owner], _NET_ROUNDS
        )
        holds = surface.is_stable(others, every.variant.take(which))
        which = np.append(stable, which[holds])
        return owner[which], node[which], Spots.join([known.take(stable), others.take(holds)])

    def _first_states(self, rays: Rays) -> tuple[Spots, Flags]:
        """Long after spalling a state may elude every search. Leaving it out can only lower the capacity."""
        starts = self._starts(rays)
        try:
            return first_crossing(self._surface, None, rays, near=starts), np.ones(len(rays), dtype=bool)
        except ConvergenceError:
            return crossing_near(self._surface, rays, *starts)

    def _starts(self, rays: Rays) -> Floats:
        assert rays.extent is not None
        starts, steps = np.empty((2, len(rays))), np.round(np.log(rays.extent) / np.log(_MESH_STEP))
        for step in np.unique(steps).tolist():
            if step not in self._meshes:
                self._meshes[step] = Mesh(self._surface, extent=_MESH_STEP**step)
            nodes = self._meshes[step].starts(rays.take(steps == step))
            starts[:, steps == step] = nodes.turn, nodes.level
        return starts


def _peaks(owner: Ints, node: Ints, spots: Spots, reach: Floats) -> Ints:
    """The states with no farther one that is bent much the same way, at their node or one beside it."""
    order = np.lexsort((node, owner))
    bend = (1 - spots.level) * np.exp(1j * spots.turn)
    height, is_peak = np.log(reach).round(11), np.ones(len(order), dtype=bool)
    for shift in range(1, len(order)):
        one, other = order[:-shift], order[shift:]
        beside = (owner[one] == owner[other]) & (node[other] - node[one] <= 1)
        if not beside.any():
            break
        size = np.maximum(np.abs(bend[one]), np.abs(bend[other]))
        room = np.where(node[one] == node[other], 1e-4, 0.5)
        alike = beside & (np.abs(bend[one] - bend[other]) <= room * size)
        # Of equal states, the one at the greater strain is taken.
        is_peak[np.where(height[one] > height[other], other, one)[alike]] = False
    return np.flatnonzero(is_peak)
