"""Searches that need no good start, for the rays on which Newton's method fails.

Both hold the set of deducted bars fixed, so that the surface they see is continuous.
"""

import numpy as np

from rcxl.arrays import Flags, Floats, Ints
from rcxl.solver.roots import bracketed_newton
from rcxl.solver.ultimate.grid import FLATNESS, corner_indices, pierce, straddling_cells
from rcxl.solver.ultimate.planes import LEVELS
from rcxl.solver.ultimate.points import SurfacePoints
from rcxl.solver.ultimate.rays import TOLERANCE, Rays, newton, newton_step, on_ray
from rcxl.solver.ultimate.surface import Surface

_REFINEMENTS = 48
_CELLS_REFINED = 7
# Rounds spent on nearer piercings once one true crossing is known.
_PATIENCE = 12


def nested_search(surface: Surface, rays: Rays, start: SurfacePoints) -> tuple[SurfacePoints, Flags]:
    """At each turn, find the level that meets the ray as seen along the neutral axis; then bracket the turn.

    What remains is a miss along the neutral axis. Half a revolution reverses it, so it has a root there.
    """
    count = len(rays)
    points = start.take(np.arange(count))
    apexes = [
        rays.probe(surface, start.turn, np.full(count, end), start.deducted).forces for end in (0.0, 1.0)
    ]
    bearing = np.arctan2(rays.axes[2, 2], rays.axes[2, 1])
    level_rate = np.zeros(count)

    def probe(turn: Floats, which: Ints) -> tuple[Floats, Floats, Flags]:
        some = rays.take(which)
        ray = _rotated(some.axes[2], turn)
        facing = turn
        if rays.load is None:
            tension, compression = (_rise(_rotated(apex[:, which], turn)) for apex in apexes)
            facing = np.where((tension <= _rise(ray)) & (_rise(ray) <= compression), turn, turn + np.pi)
        change = (facing - points.turn[which] + np.pi) % (2 * np.pi) - np.pi
        guess = points.level[which] + level_rate[which] * change
        guess = np.where((guess > 0) & (guess < 1), guess, points.level[which])
        found = _meet_in_plane(surface, some, facing, guess, start.deducted[:, which])
        points.put(which, found)
        force, seen = _rotated(found.forces, turn), some.view(found)
        if rays.load is None:
            miss = force[2] * np.hypot(ray[0], ray[1]) - ray[2] * np.hypot(force[0], force[1])
        else:
            miss = force[2] * ray[1] - ray[2] * force[1]
        turn_step, level_step, _ = newton_step(seen)
        level_rate[which] = level_step / (turn_step + (turn_step == 0))
        return miss, turn_step, on_ray(seen)

    if rays.load is None:
        miss, step, _ = probe(start.turn, np.arange(count))
        # The root lies both within half a revolution ahead and behind: go the way that Newton points.
        other = start.turn + np.where(step > 0, np.pi, -np.pi)
        low, high = np.where(miss < 0, start.turn, other), np.where(miss < 0, other, start.turn)
        first = start.turn + np.clip(np.abs(step), 1e-12, 0.5) * np.sign(other - start.turn)
    else:
        low, high = bearing - np.pi / 2, bearing + np.pi / 2
        first = bearing + np.clip((start.turn - bearing + np.pi) % (2 * np.pi) - np.pi, -1.5, 1.5)
    return points, bracketed_newton(probe, low, high, first)[1]


def _rotated(vector: Floats, turn: Floats) -> Floats:
    """(P, x, y) → (P, u, v)."""
    cos, sin = np.cos(turn), np.sin(turn)
    return np.array([vector[0], vector[1] * cos + vector[2] * sin, vector[2] * cos - vector[1] * sin])


def _rise(vector: Floats) -> Floats:
    return np.arctan2(vector[0], vector[1])


def _meet_in_plane(
    surface: Surface, rays: Rays, turn: Floats, guess: Floats, deducted: Flags
) -> SurfacePoints:
    count = len(rays)
    points = SurfacePoints(turn.copy(), guess.copy(), np.empty((3, 3, count)), deducted)
    target = _rise(_rotated(rays.axes[2], turn))

    def probe(level: Floats, which: Ints) -> tuple[Floats, Floats, Flags]:
        some = rays.take(which)
        found = some.probe(surface, turn[which], level, deducted[:, which])
        points.put(which, found)
        (P, _, P_rate), (M, _, M_rate), _ = _rotated(found.with_rates, turn[which])
        if some.load is None:
            miss, slope = (
                np.arctan2(P, M) - target[which],
                (M * P_rate - P * M_rate) / (P * P + M * M + 1e-200),
            )
            close = np.abs(miss) < TOLERANCE / 100
        else:
            miss, slope = P - some.load, P_rate
            close = np.abs(miss) < TOLERANCE / 100 * np.abs(M) + 1e-15
        return miss, -miss / (slope + 1e-200 * (slope == 0)), close

    bracketed_newton(probe, np.zeros(count), np.ones(count), guess)
    return points


def refined_search(surface: Surface, ray: Rays, start: SurfacePoints) -> tuple[SurfacePoints, Flags]:
    """For one ray: refine a closed grid wherever the ray pierces it, until Newton's method finds the nearest.

    A closed grid is always pierced. Flat triangles also give false crossings, which refining removes.
    """
    turns = np.linspace(0, 2 * np.pi, 49) + 0.01
    turns = np.union1d(turns, (start.turn - 0.01) % (2 * np.pi) + 0.01)
    levels = np.union1d([0.0, *LEVELS, 1.0], start.level)
    best, distance = start, np.inf
    for round_ in range(_REFINEMENTS):
        turn, level = (grid.ravel() for grid in np.meshgrid(turns, levels, indexing="ij"))
        every = np.zeros(len(turn), dtype=np.intp)
        scaling = ray.scaling.take(every)
        forces = surface.at(turn, level, scaling, start.deducted[:, every], rates=False).forces
        seen = (ray.axes[:, :, 0] @ forces).reshape(3, len(turns), len(levels))
        seen[1] -= 0.0 if ray.load is None else ray.load[0]
        owner, row, column = straddling_cells(seen[:1], seen[1:2])
        rows, columns = corner_indices(row, column)
        hits = pierce(np.tile(owner, 2), seen[:, rows, columns], turns[rows], levels[columns], slack=1e-9)
        nearest = hits.distance.argsort()[:_CELLS_REFINED]
        nearest = nearest[hits.distance[nearest] * (1 + FLATNESS) < distance]
        if not len(nearest) or (round_ > _PATIENCE and distance < np.inf):
            break
        copies, turn, level = ray.take(hits.ray[nearest]), hits.turn[nearest], hits.level[nearest]
        turns, levels = _split(turns, turn), _split(levels, level)
        trial = copies.probe(surface, turn, level, start.deducted[:, hits.ray[nearest]])
        trial, found = newton(surface, copies, trial, frozen=True, steps=10, stride=0.1)
        distances = np.where(found, copies.distance(trial), np.inf)
        if distances.min() < distance:
            best, distance = trial.take(distances.argmin(axis=0, keepdims=True)), distances.min()
    return best, np.array([distance < np.inf])


def _split(lines: Floats, positions: Floats) -> Floats:
    """Halve each cell that holds a position, and its neighbours where they are much wider."""
    cells = np.clip(lines.searchsorted(positions) - 1, 0, len(lines) - 2)
    widths = np.diff(lines)
    sides = np.clip(cells + np.array([[-1], [1]]), 0, len(widths) - 1)
    cells = np.concatenate([cells, sides[widths[sides] > 1.5 * widths[cells]]])
    return np.union1d(lines, lines[cells] + widths[cells] / 2)
