"""Every crossing of a ray, by quartering the patches of the surface that it may pierce.

A patch has 3 × 3 nodes. How far its middle nodes stand off the chords bounds how far the surface strays from
each quarter's corners, so a quarter is kept even where only a fold too thin to see could reach the ray.
"""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from rcxl.arrays import Flags, Floats, Ints
from rcxl.solver.ultimate.points import Batch, Scaling, SurfacePoints, place_among_own
from rcxl.solver.ultimate.rays import Rays, newton
from rcxl.solver.ultimate.surface import Surface

_HALVES = np.array([[1.0, 0.0], [0.5, 0.5], [0.0, 1.0]])
_IS_MIDDLE = np.array([[0, 1, 0], [1, 1, 1], [0, 1, 0]], dtype=bool)
_PAIRS_AT_ONCE = 200_000
# For each ray. A crossing that is missed is unsafe if it is nearer, and safe if it is farther.
_KEPT_FOR_NEARER, _KEPT_FOR_FARTHER, _CROOKED_TRIED = 96, 12, 3
# Round-off in forces of the order of 1.
_NOISE = 1e-14
# A fold within a patch that has been quartered this often is too slight to matter.
_FINE = 5
# Crossings whose distances differ by less than this share are the same.
SAME_DISTANCE = 1e-8


@dataclass(eq=False)
class Patches(Batch):
    ray: Ints
    place: Floats  # (2, 3, 3, n): turn and level
    seen: Floats  # (3, 3, 3, n): along the ray's axes, two misses and then the distance

    def __len__(self) -> int:
        return len(self.ray)

    def holds(self, turn: Floats, level: Floats) -> Flags:
        """Whether each has that point inside it or close beside it."""
        middle = self.place[:, 1, 1]
        room = 1.5 * np.abs(self.place - middle[:, None, None]).max(axis=(1, 2))
        turned = np.abs((turn - middle[0] + np.pi) % (2 * np.pi) - np.pi)
        return (turned <= room[0]) & (np.abs(level - middle[1]) <= room[1])


class Net:
    """Patches between rising `turns`, and between the (turns, k) `levels` at each."""

    def __init__(
        self, surface: Surface, turns: Floats, levels: Floats, strain_share: float | None = None
    ) -> None:
        self._surface, self._strain_share = surface, strain_share
        nodes = np.array(np.broadcast_arrays(turns[:, None], levels))
        for axis in (1, 2):
            doubled = nodes.repeat(2, axis)
            nodes = (np.delete(doubled, 0, axis) + np.delete(doubled, -1, axis)) / 2
        index = np.arange(nodes[0].size).reshape(nodes.shape[1:])
        self._nodes = nodes.reshape(2, -1)
        self._index = (index[:3, :3, None] + index[:-1:2, :-1:2].ravel()).astype(np.intp)

    def _forces(self, steel: float | None) -> Floats:
        turn, level = self._nodes
        scaling = Scaling(
            *(None if x is None else np.full(len(turn), x) for x in (steel, self._strain_share))
        )
        return self._surface.at(turn, level, scaling, rates=False).forces.copy()

    def _bounded(self, forces: Floats) -> tuple[Floats, Floats, Floats]:
        """The forces, with the centre and radius of a ball round each patch."""
        centre = forces[:, self._index[1, 1]]
        offsets = forces[:, self._index] - centre[:, None, None]
        return forces, centre, 1.25 * np.sqrt((offsets**2).sum(axis=0).max(axis=(0, 1)))

    @cached_property
    def _as_given(self) -> tuple[Floats, Floats, Floats]:
        return self._bounded(self._forces(None))

    @cached_property
    def _without_and_with_bars(self) -> tuple[Floats, Floats, Floats]:
        """The forces are straight in the factor on the bars' area."""
        without = self._forces(0.0)
        parts = zip(self._bounded(without), self._bounded(self._as_given[0] - without), strict=True)
        forces, centre, radius = (np.vstack(pair) for pair in parts)
        return forces, centre, radius

    @cached_property
    def _facing_in(self) -> tuple[Flags, Flags]:
        """The patches with a node that faces the origin, and those with one that faces the axis of P."""
        forces, by_turn, by_level = self._surface.at(*self._nodes).with_rates.transpose(1, 0, 2)
        outwards = np.cross(by_turn, by_level, axis=0) * forces
        from_origin, from_axis = (
            part.sum(axis=0)[self._index] < -_NOISE for part in (outwards, outwards[1:])
        )
        return from_origin.any(axis=(0, 1)), from_axis.any(axis=(0, 1))

    def passes_a_fold(self, rays: Rays) -> Flags:
        """Whether each ray comes near a patch that faces it, as it must to cross more than once."""
        folded = self._facing_in[rays.load is not None]
        if not folded.any():
            return np.zeros(len(rays), dtype=bool)
        _, centre, radius = self._as_given
        a, b, along = rays.axes.transpose(0, 2, 1) @ centre[:, folded]
        if rays.load is not None:
            b -= rays.load[:, None]
        return ((np.hypot(a, b) <= 2 * radius[folded]) & (along > -radius[folded])).any(axis=1)

    def near(self, rays: Rays, low: Floats, high: Floats) -> Patches:
        """The patches that each ray passes close to, between those distances."""
        axes, weights = rays.axes, np.ones((1, len(rays)))
        forces, centre, radius = self._as_given
        if rays.steel is not None:
            forces, centre, radius = self._without_and_with_bars
            axes, weights = (
                np.concatenate([axes, axes * rays.steel], axis=1),
                np.vstack([weights, rays.steel]),
            )
        start = np.zeros(len(rays)) if rays.load is None else rays.load
        step, pairs = max(1, _PAIRS_AT_ONCE // centre.shape[1]), []
        for first in range(0, len(rays), step):
            some = slice(first, first + step)
            a, b, along = axes[:, :, some].transpose(0, 2, 1) @ centre
            b -= start[some, None]
            room = weights[:, some].T @ np.atleast_2d(radius)
            ray, patch = np.nonzero(a * a + b * b <= room * room)
            along, room, ray = along[ray, patch], room[ray, patch], ray + first
            pairs.append(np.array([ray, patch])[:, (along + room > low[ray]) & (along - room < high[ray])])
        ray, patch = np.concatenate(pairs, axis=1)
        index = self._index[:, :, patch]
        seen = np.einsum("ijn,jkln->ikln", axes[:, :, ray], forces[:, index])
        seen[1] -= start[ray]
        return Patches(ray, self._nodes[:, index], seen)


def crossings(
    surface: Surface, rays: Rays, patches: Patches, known: SurfacePoints, low: Floats | None, rounds: int
) -> tuple[Ints, SurfacePoints, Flags]:
    """Crossings other than the `known` ones: those beyond `low` or, with None, the nearer ones.

    Returns the ray of each, the crossings, and the rays that seem to have a much nearer one that was not found.
    """
    high = rays.distance(known) * (1 - SAME_DISTANCE) if low is None else np.full(len(rays), np.inf)
    # With its only bar in spalled cover, a section has a state of no force, which is on every ray.
    least = 1e-5 * high if low is None else low
    kept = _KEPT_FOR_NEARER if low is None else _KEPT_FOR_FARTHER
    last = np.array([known.turn, known.level])
    owners: list[Ints] = [np.empty(0, dtype=np.intp)]
    found, doubtful = [known.take(owners[0])], np.zeros(len(rays), dtype=bool)
    for round_ in range(rounds):
        gap, is_flat = _survey(patches, least[patches.ray], high[patches.ray])
        is_simple = is_flat | (round_ >= _FINE)
        live = (gap.min(axis=(0, 1)) <= 1) & ~(is_simple & patches.holds(*last[:, patches.ray]))
        patches, gap, is_flat = patches.take(live), gap[:, :, live], is_flat[live]
        if not len(patches):
            break
        is_due = is_flat & (gap.min(axis=(0, 1)) <= 0)
        if round_ % 3 == 2 or round_ == rounds - 1:
            is_due |= _likeliest(patches.ray, gap.min(axis=(0, 1)), patches.seen[2, 1, 1], _CROOKED_TRIED)
        if len(tried := np.flatnonzero(is_due)):
            ray, points, solved = _polished(surface, rays, patches.take(tried), gap[:, :, tried])
            gap[:, :, tried[solved & is_simple[live][tried]]] = np.inf
            owners.append(ray)
            found.append(points)
            if low is None:
                distance = rays.take(ray).distance(points)
                np.minimum.at(high, ray, distance * (1 - SAME_DISTANCE))
                best = distance * (1 - SAME_DISTANCE) <= high[ray]
                last[:, ray[best]] = points.turn[best], points.level[best]
        if round_ == rounds - 1:
            nearer = patches.seen[2].max(axis=(0, 1)) < 0.999 * high[patches.ray]
            doubtful[patches.ray[nearer & (gap.min(axis=(0, 1)) <= 0)]] = True
        else:
            patches = _quartered(surface, rays, patches, gap, kept)
    return np.concatenate(owners), SurfacePoints.join(found), doubtful


def _survey(patches: Patches, low: Floats, high: Floats) -> tuple[Floats, Flags]:
    """How far the ray passes from each of the (2, 2, n) quarters, and whether each patch is too flat to fold.

    The gap is at most 0 between the quarter's corners, and above 1 where the ray cannot meet it.
    """
    a, b, along = patches.seen
    sides = [patches.seen[:2, 2] - patches.seen[:2, 0], patches.seen[:2, :, 2] - patches.seen[:2, :, 0]]
    # A thin patch is told from the ray only square to its own sides.
    turns = [np.arctan2(*side.sum(axis=1)[::-1]) for side in sides]
    across = [a * np.sin(turn) - b * np.cos(turn) for turn in turns]
    values = np.array([*across, a, b, along])
    bulge = np.abs(values[:, 1] - (values[:, 0] + values[:, 2]) / 2).max(axis=1)
    bulge += np.abs(values[:, :, 1] - (values[:, :, 0] + values[:, :, 2]) / 2).max(axis=1)
    least, most = (
        pick(pick(values[:, 1:, 1:], values[:, :-1, 1:]), pick(values[:, 1:, :-1], values[:, :-1, :-1]))
        for pick in (np.minimum, np.maximum)
    )
    gap = ((np.maximum(least[:4], -most[:4]) - _NOISE) / (2 * bulge[:4] + _NOISE)[:, None, None]).max(axis=0)
    gap[(least[4] - bulge[4] >= high) | (most[4] + bulge[4] <= low)] = np.inf
    twist = np.abs(values[:2, 0, 0] - values[:2, 0, 2] - values[:2, 2, 0] + values[:2, 2, 2])
    return gap, (bulge[:2] + twist / 2 + _NOISE < 0.1 * np.ptp(values[:2], axis=(1, 2))).all(axis=0)


def _likeliest(ray: Ints, gap: Floats, distance: Floats, count: int) -> Flags:
    """For each ray, the `count` best aimed and the `count` nearest: it may run along a flat face."""
    nearest = place_among_own(ray, np.where(gap <= 0, distance, np.inf))
    return (place_among_own(ray, gap) < count) | ((nearest < count) & (gap <= 0))


def _polished(
    surface: Surface, rays: Rays, patches: Patches, gap: Floats
) -> tuple[Ints, SurfacePoints, Flags]:
    """Newton's method from the likeliest quarter: the crossings with their rays, and which patches hold theirs."""
    row, column = np.divmod(gap.reshape(4, -1).argmin(axis=0), 2)
    every, some = np.arange(len(patches)), rays.take(patches.ray)
    turn, level = (patches.place[:, row, column, every] + patches.place[:, row + 1, column + 1, every]) / 2
    points, found = newton(surface, some, some.probe(surface, turn, level, None), frozen=False, stride=0.1)
    return patches.ray[found], points.take(found), found & patches.holds(points.turn, points.level)


def _quartered(surface: Surface, rays: Rays, patches: Patches, gap: Floats, count: int) -> Patches:
    row, column, parent = np.nonzero(gap <= 1)
    distance = patches.seen[2, 2 * row, 2 * column, parent] + patches.seen[2, 1, 1, parent]
    kept = _likeliest(patches.ray[parent], gap[row, column, parent], distance, count)
    row, column, parent = row[kept], column[kept], parent[kept]
    corners = row + np.array([0, 1])[:, None, None], column + np.array([[0], [1]]), parent
    place = np.einsum("ik,jl,pkln->pijn", _HALVES, _HALVES, patches.place[:, *corners])
    ray, seen = patches.ray[parent], np.empty((3, 3, 3, len(parent)))
    some, (turn, level) = rays.take(ray), place[:, _IS_MIDDLE].reshape(2, -1)
    forces = surface.at(turn, level, rays.scaling.take(np.tile(ray, 5)), rates=False).forces
    seen[:, _IS_MIDDLE] = np.einsum("ijn,jkn->ikn", some.axes, forces.reshape(3, 5, -1))
    if some.load is not None:
        seen[1, _IS_MIDDLE] -= some.load
    seen[:, ::2, ::2] = patches.seen[:, *corners]
    return Patches(ray, place, seen)
