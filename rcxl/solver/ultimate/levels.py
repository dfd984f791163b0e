"""At a given turn, the shallowest level that carries a given axial load."""

import numpy as np

from rcxl.arrays import Flags, Floats, Ints
from rcxl.errors import ConvergenceError
from rcxl.solver.roots import bracketed_newton, zoomed_maximum
from rcxl.solver.ultimate.branches import MARGIN
from rcxl.solver.ultimate.planes import LEVELS
from rcxl.solver.ultimate.points import Scaling, SurfacePoints, first_of_each
from rcxl.solver.ultimate.rays import NO_EQUILIBRIUM
from rcxl.solver.ultimate.surface import Surface

# In loads scaled to the order of 1.
_TOLERANCE = 1e-11
_RISING_SCAN = np.array([0.0, 0.01, 0.05, 0.12, 0.2, 0.28, 0.36, 0.44, 0.52, 0.6, 0.7, 0.83, 1.0])
_FOLDING_SCAN = np.union1d([0.0, *LEVELS, 1.0], (LEVELS[4:-1] + LEVELS[5:]) / 2)
_BARS_TRIED = 24


def shallowest(
    surface: Surface,
    turns: Floats,
    which_turn: Ints,
    load: Floats,
    strain_share: Floats | None = None,
    slack: Floats | None = None,
) -> tuple[SurfacePoints, Flags]:
    """Points at `turns[which_turn]`, and whether each load is carried at all. `strain_share` is by turn.

    With `slack`, a point need only be that near its load. It is on the surface all the same.
    """
    least, greatest = np.full(len(turns), np.inf), np.full(len(turns), -np.inf)
    np.minimum.at(least, which_turn, load)
    np.maximum.at(greatest, which_turn, load)
    levels, carried, slopes = _scan(surface, turns, strain_share, least, greatest)
    above = carried[which_turn] >= load[:, None] - _TOLERANCE
    exists = above.any(axis=1) & (load >= carried[which_turn, 0] - _TOLERANCE)
    upper = above.argmax(axis=1)
    lower = np.maximum(upper - 1, 0)
    low, high = levels[which_turn, lower], levels[which_turn, upper]
    rise = carried[which_turn, upper] - carried[which_turn, lower]
    share = np.clip((load - carried[which_turn, lower]) / (rise + (rise == 0)), 0, 1)
    # The level as a cubic in the load, with the slopes held where they keep it rising.
    first, last = (
        np.minimum(rise / (np.abs(slopes[which_turn, end]) * (high - low) + 1e-100), 3) - 1
        for end in (lower, upper)
    )
    share += share * (1 - share) * (first * (1 - share) - last * share)
    load = np.where(exists, load, carried[which_turn, 0])
    scaling = Scaling(None, None if strain_share is None else strain_share[which_turn])
    bracket = np.array([low, high, low + share * (high - low)]) * exists
    if slack is None:
        points = _solve(surface, turns[which_turn], load, scaling, bracket, np.zeros(len(load)))
        if len(points.deducted):
            _move_to_first_tooth(surface, points, load)
        return points, exists
    points = surface.at(turns[which_turn], bracket[2], scaling, rates=False)
    off = np.flatnonzero(np.abs(points.forces[0] - load) > slack + 2 * _TOLERANCE)
    points.put(
        off, _solve(surface, points.turn[off], load[off], scaling.take(off), bracket[:, off], slack[off])
    )
    return points, exists


def _scan(
    surface: Surface, turns: Floats, strain_share: Floats | None, least_load: Floats, greatest_load: Floats
) -> tuple[Floats, Floats, Floats]:
    """(turns, k) rising levels, and the loads and their slopes there, with a node on each peak that matters."""
    rule = surface.rule
    may_fall = surface.softens or rule.reduction is not None or rule.pivot_strain is not None
    steps = _FOLDING_SCAN if may_fall else _RISING_SCAN
    levels = np.tile(steps, (len(turns), 1))

    def loads_at(row: Ints, level: Floats, rates: bool) -> Floats:
        scaling = Scaling(None, None if strain_share is None else strain_share[row])
        return surface.at(turns[row], level, scaling, rates=rates).with_rates[0]

    with_rates = loads_at(np.repeat(np.arange(len(turns)), len(steps)), levels.ravel(), True)
    carried, _, slope = with_rates.reshape(3, *levels.shape)
    if may_fall:
        # A peak lies where the load starts up from one node, and is falling at the next or has fallen by it.
        fallen = (np.diff(carried, axis=1) < -_TOLERANCE) & (not len(surface.jump_xy))
        wanted = np.maximum.accumulate(carried[:, :-1], axis=1) < greatest_load[:, None]
        row, cell = np.nonzero(wanted & (slope[:, :-1] > 1e-9) & ((slope[:, 1:] < -1e-9) | fallen))
        # A peak can stand no higher than the tangent from the node before it, give or take its curve.
        reachable = carried[row, cell] + 3 * slope[row, cell] * np.diff(steps)[cell] >= least_load[row]
        row, cell = row[reachable], cell[reachable]
        if len(row):
            low, high = steps[cell], steps[cell + 1]
            middle = (low + high) / 2

            def carried_at(level: Floats, which: Ints) -> Floats:
                return loads_at(row[which], level, False)[0]

            start = middle, carried_at(middle, np.arange(len(row)))
            peak, load = zoomed_maximum(carried_at, low, high, start, narrowing=1e5)
            levels, carried, slope = (np.repeat(values, 2, axis=1) for values in (levels, carried, slope))
            levels[row, 2 * cell + 1], carried[row, 2 * cell + 1] = peak, load
    return levels, carried, slope


def _solve(
    surface: Surface, turn: Floats, load: Floats, scaling: Scaling, bracket: Floats, slack: Floats
) -> SurfacePoints:
    """`bracket` has rows of low, high and first level. A jump only lowers the load, so it closes on a true root."""
    count = len(turn)
    points = SurfacePoints(
        turn, bracket[2].copy(), np.empty((3, 3, count)), np.empty((len(surface.jump_xy), count), bool)
    )

    def probe(level: Floats, which: Ints) -> tuple[Floats, Floats, Flags]:
        found = surface.at(turn[which], level, scaling.take(which))
        points.put(which, found)
        miss, slope = found.with_rates[0, 0] - load[which], found.with_rates[0, 2]
        return miss, -miss / (slope + 1e-200 * (slope == 0)), np.abs(miss) <= slack[which] + 2 * _TOLERANCE

    bracketed_newton(probe, *bracket)
    # Where the load is very steep, neighbouring floating-point levels differ by more than the aim.
    if not (np.abs(points.forces[0] - load) <= slack + 1e-9).all():
        raise ConvergenceError(NO_EQUILIBRIUM)
    return points


def _move_to_first_tooth(surface: Surface, points: SurfacePoints, load: Floats) -> None:
    """The load is a sawtooth in the level. Take the root before a bar enters the block, if there is one."""
    assert surface.block is not None
    which = np.arange(len(points))
    while len(which):
        some = points.take(which)
        fibres = surface.planes.fibres(some.turn)
        crushing = fibres.crushing[0]
        entry_axis = crushing - (crushing - surface.jump_xy @ fibres.direction) / surface.block.depth_factor
        entry = surface.planes.level_of(fibres, entry_axis) - 1e-13
        back = np.where(some.deducted, some.level - entry, np.inf) * (np.abs(some.with_rates[0, 2]) + 1e-200)
        order = back.argsort(axis=0)
        regained = -surface.jumps[0][order].cumsum(axis=0)
        possible = np.take_along_axis(back, order, axis=0) < MARGIN * regained
        possible &= possible[::-1].cumsum(axis=0)[::-1] <= _BARS_TRIED
        place, owner = np.nonzero(possible)
        if not len(owner):
            return
        tooth = entry[order[place, owner], owner]
        carried = surface.at(some.turn[owner], tooth, rates=False).forces[0]
        enough = carried >= load[which[owner]]
        owner, tooth = owner[enough], tooth[enough]
        first = first_of_each(owner, tooth)
        which, tooth = which[owner[first]], tooth[first]
        if len(which):
            points.put(
                which,
                _solve(
                    surface,
                    points.turn[which],
                    load[which],
                    Scaling(),
                    np.array([0 * tooth, tooth, tooth]),
                    0 * tooth,
                ),
            )
