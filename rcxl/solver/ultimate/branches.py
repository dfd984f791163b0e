"""The jumps that a stress block makes as bars enter it.

Each set of deducted bars has a smooth branch of the surface to itself. Neighbouring branches overlap, so a ray may
meet several, of which the nearest counts.
"""

from collections.abc import Callable

import numpy as np

from rcxl.arrays import Flags, Floats, Ints
from rcxl.solver.ultimate.points import SurfacePoints, first_of_each
from rcxl.solver.ultimate.rays import Rays, newton
from rcxl.solver.ultimate.surface import Surface

Search = Callable[[Surface, Rays, SurfacePoints], tuple[SurfacePoints, Flags]]

# Allows for the error of a linear estimate of where another branch is met.
MARGIN = 2.0
_SINGLE_BARS = 4


def settle(
    surface: Surface, rays: Rays, start: SurfacePoints, search: Search, rounds: int
) -> tuple[SurfacePoints, Flags, Flags]:
    """Search one branch after another until the deducted bars are those in the block.

    Returns the points, which of them are on their ray, and which of those settled. Where a ray passes
    between two branches, a bar sits on the block's edge, and the nearer of the two is returned.
    """
    points, found = search(surface, rays, start)
    natural = surface.natural_deduction(points)
    settled = found & (natural == points.deducted).all(axis=0)
    which = np.flatnonzero(found & ~settled)
    last, natural = points.take(which), natural[:, which]
    for _ in range(rounds):
        if not len(which):
            break
        some = rays.take(which)
        trial, on_ray = search(
            surface, some, some.probe(surface, last.turn.copy(), last.level.copy(), natural)
        )
        natural = surface.natural_deduction(trial)
        agrees = (natural == trial.deducted).all(axis=0)
        returns = (natural == last.deducted).all(axis=0)
        keep = trial.take(np.arange(len(which)))
        farther = ~agrees & (some.distance(trial) > some.distance(last))
        keep.put(farther, last.take(farther))
        points.put(which, keep)
        found[which], settled[which] = on_ray, on_ray & agrees
        going = on_ray & ~agrees & ~returns
        which, last, natural = which[going], trial.take(going), natural[:, going]
    return points, found, settled


def _frozen_newton(surface: Surface, rays: Rays, start: SurfacePoints) -> tuple[SurfacePoints, Flags]:
    return newton(surface, rays, start, frozen=True)


def move_to_nearest_branch(surface: Surface, rays: Rays, points: SurfacePoints) -> None:
    """Replace each point that a neighbouring branch hides."""
    which = np.arange(len(rays))
    some, best = rays, points
    while len(which):
        owner, deducted = _rival_sets(surface, some, best)
        if not len(owner):
            return
        rivals = some.take(owner)
        start = rivals.probe(surface, best.turn[owner], best.level[owner], deducted)
        trial, _, settled = settle(surface, rivals, start, _frozen_newton, rounds=4)
        distance = np.where(settled, rivals.distance(trial), np.inf)
        winner = first_of_each(owner, distance)
        winner = winner[distance[winner] < some.distance(best)[owner[winner]] * (1 - 1e-9)]
        which, some, best = which[owner[winner]], rivals.take(winner), trial.take(winner)
        points.put(which, best)


def _rival_sets(surface: Surface, rays: Rays, points: SurfacePoints) -> tuple[Ints, Flags]:
    """Sets of deducted bars that may give a nearer crossing, and the ray that each is for."""
    gap, pull = _crossing_odds(surface, rays, points)
    close = np.flatnonzero(gap.min(axis=0) < MARGIN * pull.sum(axis=0))
    if not len(close):
        return close, points.deducted[:, close]
    order = gap[:, close].argsort(axis=0)
    gap, pull = gap[order, close], pull[order, close]
    # Bars cross together where the pull of all the nearer ones could carry the farthest over.
    together = np.logical_or.accumulate((gap < MARGIN * pull.cumsum(axis=0))[::-1], axis=0)[::-1]
    rank = order.argsort(axis=0)
    size = together.sum(axis=0)
    owners, toggles = [np.flatnonzero(size)], [(rank < size)[:, size > 0]]
    for place in range(min(_SINGLE_BARS, len(order))):
        alone = np.flatnonzero((size > max(place, 1)) & (gap[place] < MARGIN * pull[place]))
        leading = np.flatnonzero(size > place + 1) if place else alone[:0]
        owners += [alone, leading]
        toggles += [rank[:, alone] == place, rank[:, leading] <= place]
    owner = close[np.concatenate(owners)]
    return owner, points.deducted[:, owner] ^ np.concatenate(toggles, axis=1)


def _crossing_odds(surface: Surface, rays: Rays, points: SurfacePoints) -> tuple[Floats, Floats]:
    """For each bar: its gap to the block's edge, and how far its own jump would move that edge.

    The gap is infinite, and the pull zero, for a bar whose jump would take the crossing farther away.
    """
    assert surface.block is not None
    fibres = surface.planes.fibres(points.turn)
    edge = surface.planes.block_edge(fibres, points.level, surface.block.depth_factor)
    edge_by_turn, edge_by_level = surface.planes.block_edge_rates(
        fibres, points.level, surface.block.depth_factor
    )
    rest, (cos, sin) = 1 - points.level, fibres.direction
    u, v = surface.jump_xy @ fibres.direction, surface.jump_xy @ np.array([-sin, cos])
    (_, turn_a, level_a), (_, turn_b, level_b), (_, turn_c, level_c) = rays.view(points)
    determinant = turn_a * level_b - turn_b * level_a
    scale = (1.0 if rays.steel is None else rays.steel) / np.where(
        np.abs(determinant) < 1e-30, 1e-30, determinant
    )
    across_a, across_b, along = rays.axes
    turn_per_force = (across_b * level_a - across_a * level_b) * scale
    level_per_force = (across_a * turn_b - across_b * turn_a) * scale
    distance_per_force = along * (scale * determinant) + turn_per_force * turn_c + level_per_force * level_c
    jumps = surface.jumps.T
    pull = (jumps @ turn_per_force) * (v * rest - edge_by_turn) - (jumps @ level_per_force) * (
        u + edge_by_level
    )
    gain = np.where(points.deducted, -1.0, 1.0) * (jumps @ distance_per_force)
    # A gain near zero may change sign on the way, so only a clear loss rules a bar out.
    helps = gain < 0.02 * np.abs(jumps[:, :1] * (scale * determinant))
    return np.where(helps, np.abs(u * rest - edge), np.inf), np.abs(pull) * helps
