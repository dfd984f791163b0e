"""The greatest-moment criterion: the best state on the way to the strain limit.

A state's strain share is its strains over those at the limit.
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
from rcxl.solver.ultimate.points import Scaling, SurfacePoints, first_of_each, place_among_own
from rcxl.solver.ultimate.rays import NO_EQUILIBRIUM, Rays
from rcxl.solver.ultimate.surface import Surface

# No concrete peaks at a smaller strain.
_LEAST_STRAIN = 0.0004
_STEP, _MESH_STEP = 1.18, 1.6
_PEAKS_TRIED = 4
# A peak that stands this share lower on the grid cannot prove the higher between its nodes.
_RIVALRY = 0.15
# Other states than the first found are sought down to this share below the best.
_OTHER_STATES = 0.04
_NET_TURNS, _NET_LEVELS = 12, np.array([0.0, 0.02, 0.08, 0.17, 0.28, 0.4, 0.52, 0.64, 0.76, 0.88, 1.0])
_NET_ROUNDS = 4
_RAYS_AT_ONCE = 256


def _strain_shares(surface: Surface) -> Floats:
    least = min(_LEAST_STRAIN / surface.rule.ultimate_strain, 0.5)
    return np.geomspace(least, 1.0, int(np.log(1 / least) / np.log(_STEP)) + 2)


def best_strain_share(surface: Surface, count: int, score: Callable[[Ints, Floats], Floats]) -> Floats:
    """For each entry, the strain share at which `score(which, strain_share)` is greatest.

    A cover and its core peak at different strains, so each of the highest peaks is refined.
    """
    grid = _strain_shares(surface)
    scores = score(np.repeat(np.arange(count), len(grid)), np.tile(grid, count)).reshape(count, -1)
    padded = np.pad(scores, ((0, 0), (1, 1)), constant_values=-np.inf)
    # Of equal scores, the greater strain is taken.
    owner, node = np.nonzero((scores >= padded[:, :-2]) & (scores > padded[:, 2:]))
    kept = _contenders(owner, scores[owner, node], count)
    owner, node = owner[kept], node[kept]
    strain_share, value = _refined(
        grid, node, scores[owner, node], lambda trial, which: score(owner[which], trial)
    )
    return strain_share[first_of_each(owner, -value)]


def strain_share_at_axial_limits(surface: Surface) -> Floats:
    """Where uniform tension and uniform compression carry most."""

    def load(which: Ints, strain_share: Floats) -> Floats:
        level = which.astype(float)
        return np.abs(surface.at(0 * level, level, Scaling(None, strain_share), rates=False).forces[0])

    return best_strain_share(surface, 2, load)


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
    """The farthest stable state on a ray, at any strain share.

    Past the peak of the law a ray has several states at one strain share. Some carry more than the section ever
    does, such as one bent backwards with the cover of its far side spalled, but none of those is stable.
    """

    def __init__(self, surface: Surface) -> None:
        self._surface, self._grid = surface, _strain_shares(surface)
        if len(surface.section.concrete) > 1:
            # The cover's strain grows fastest in the last step.
            self._grid = np.union1d(self._grid, np.linspace(self._grid[-2], 1.0, 4))
        self._meshes: dict[float, Mesh] = {}

    @cached_property
    def _nets(self) -> list[Net]:
        turns = closed_turns(self._surface, _NET_TURNS)
        return [Net(self._surface, turns, _NET_LEVELS, strain_share) for strain_share in self._grid.tolist()]

    def crossings(self, rays: Rays) -> tuple[SurfacePoints, Floats]:
        """The states, and their strain shares."""
        batches = np.array_split(np.arange(len(rays)), max(1, -(-len(rays) // _RAYS_AT_ONCE)))
        points, strain_shares = zip(*(self._followed(rays.take(batch)) for batch in batches), strict=True)
        return SurfacePoints.join(list(points)), np.concatenate(strain_shares)

    def _followed(self, rays: Rays) -> tuple[SurfacePoints, Floats]:
        owner, node, points = self._on_grid(rays)
        distance = rays.take(owner).distance(points)
        kept = _peaks(owner, node, points, distance)
        kept = kept[_contenders(owner[kept], distance[kept], len(rays))]
        owner, node, points, distance = owner[kept], node[kept], points.take(kept), distance[kept]
        strain_share = self._grid[node]

        def distance_at(trial: Floats, which: Ints) -> Floats:
            some = replace(rays.take(owner[which]), strain_share=trial)
            tried, found = crossing_near(self._surface, some, points.turn[which], points.level[which])
            found &= self._surface.is_stable(tried, some.scaling)
            tried_distance = np.where(found, some.distance(tried), -np.inf)
            top = first_of_each(which, -tried_distance)
            top = top[tried_distance[top] > distance[which[top]]]
            points.put(which[top], tried.take(top))
            distance[which[top]], strain_share[which[top]] = tried_distance[top], trial[top]
            return tried_distance

        # The search of the grid may have missed the state at the next node.
        rising = np.arange(len(node))
        while len(rising := rising[node[rising] < len(self._grid) - 1]):
            before = distance[rising]
            rising = rising[distance_at(self._grid[node[rising] + 1], rising) > before]
            node[rising] += 1
        _refined(self._grid, node, distance.copy(), distance_at)
        best = first_of_each(owner, -distance)
        return points.take(best), strain_share[best]

    def _on_grid(self, rays: Rays) -> tuple[Ints, Ints, SurfacePoints]:
        """The stable states at the grid's strain shares, each with its ray and node."""
        surface, count = self._surface, len(rays)
        node, owner = np.divmod(np.arange(len(self._grid) * count), count)
        every = replace(rays.take(owner), strain_share=self._grid[node])
        known, found = self._first_states(every)
        if not found[:count].all():
            raise ConvergenceError(NO_EQUILIBRIUM)
        # At the least strain share nothing has softened.
        stable = np.flatnonzero(found & (surface.is_stable(known, every.scaling) | (node == 0)))
        low = np.zeros(count)
        np.maximum.at(low, owner[stable], (1 - _OTHER_STATES) * every.distance(known)[stable])
        parts = [net.near(rays, low, np.full(count, np.inf)) for net in self._nets]
        for index, part in enumerate(parts):
            part.ray += index * count
        which, others, _ = patches.crossings(
            surface, every, Patches.join(parts), known, low[owner], _NET_ROUNDS
        )
        holds = surface.is_stable(others, every.scaling.take(which))
        which = np.append(stable, which[holds])
        return owner[which], node[which], SurfacePoints.join([known.take(stable), others.take(holds)])

    def _first_states(self, rays: Rays) -> tuple[SurfacePoints, Flags]:
        """Long after spalling a state may elude every search. Leaving it out can only lower the capacity."""
        starts = self._starts(rays)
        try:
            return first_crossing(self._surface, None, rays, near=starts), np.ones(len(rays), dtype=bool)
        except ConvergenceError:
            return crossing_near(self._surface, rays, *starts)

    def _starts(self, rays: Rays) -> Floats:
        assert rays.strain_share is not None
        starts, steps = np.empty((2, len(rays))), np.round(np.log(rays.strain_share) / np.log(_MESH_STEP))
        for step in np.unique(steps).tolist():
            if step not in self._meshes:
                self._meshes[step] = Mesh(self._surface, strain_share=_MESH_STEP**step)
            nodes = self._meshes[step].starts(rays.take(steps == step))
            starts[:, steps == step] = nodes.turn, nodes.level
        return starts


def _peaks(owner: Ints, node: Ints, points: SurfacePoints, distance: Floats) -> Ints:
    """The states with no farther one that is bent much the same way, at their node or one beside it."""
    order = np.lexsort((node, owner))
    bend = (1 - points.level) * np.exp(1j * points.turn)
    height, is_peak = np.log(distance).round(11), np.ones(len(order), dtype=bool)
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
