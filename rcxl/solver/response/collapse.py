"""Follows a slender column's stable shapes as its loads grow, until it crushes or loses stability."""

from bisect import bisect_right
from contextlib import suppress
from dataclasses import dataclass, replace
from typing import Literal

import numpy as np

from rcxl.arrays import Floats
from rcxl.errors import ConvergenceError
from rcxl.solver.response.slender import BracedColumn, Loading, SegmentedColumn, Shape, Unstable

Mode = Literal["crushing", "instability"]

_PRECISION = 1e-6
# The default: each is tried until it agrees with the one before. The error falls with the square of the
# segments' length, so the last is then about three times closer than this.
_SEGMENTS = (24, 48, 96, 192, 384)
_AGREEMENT = 1.5e-3


@dataclass(frozen=True, eq=False)
class CollapsePath:
    """Stable shapes at rising factors on `growing`, on top of `held`. `mode` says what ended them, if anything."""

    column: SegmentedColumn
    held: Floats
    growing: Floats
    factors: list[float]
    shapes: list[Shape]
    mode: Mode | None
    carries_held: bool = True  # if not, this is the path on which the held loads were applied

    @property
    def factor(self) -> float:
        return self.factors[-1]


def collapse(
    braced: BracedColumn, held: Loading, growing: Loading, segments: int | None = None
) -> CollapsePath:
    """The path to the highest factor on `growing`, which must not be all zero."""
    if segments:
        path = _collapse(SegmentedColumn(braced, segments), held, growing, None, _PRECISION)
    else:
        path = _collapse(SegmentedColumn(braced, _SEGMENTS[0]), held, growing, None, _AGREEMENT / 20)
        for count in _SEGMENTS[1:]:
            coarse, path = path, _collapse(SegmentedColumn(braced, count), held, growing, path, _PRECISION)
            if (
                coarse.carries_held == path.carries_held
                and abs(coarse.factor / path.factor - 1) <= _AGREEMENT
            ):
                break
        else:
            raise ConvergenceError(f"The collapse load still changes with {_SEGMENTS[-1]} segments.")
    return path


def retraced(path: CollapsePath, factor: float, steps: int) -> CollapsePath:
    """The whole path in at least `steps` steps, as far as `factor`, which is no more than its own."""
    factors, shapes = [0.0], [_under(path.column, path.held, _PRECISION).shapes[-1]]
    ends_there = factor >= path.factor
    # Steps of load shorten towards collapse, where the deflections grow fastest.
    stops = (factor * (1 - np.linspace(1.0, 0.0, steps + 1)[1:] ** 2)).tolist()
    for stop in stops[:-1] if ends_there else stops:
        step = _follow(path.column, shapes[-1].planes, path.held, path.growing, start=factors[-1], stop=stop)
        factors += step.factors[1:]
        shapes += step.shapes[1:]
        if step.mode:
            raise ConvergenceError("The path to the column's collapse could not be followed a second time.")
    if ends_there:
        factors.append(path.factor)
        shapes.append(path.shapes[-1])
    return replace(path, factors=factors, shapes=shapes)


def _under(column: SegmentedColumn, loads: Floats, precision: float) -> CollapsePath:
    nothing = np.zeros_like(loads)
    return _follow(column, nothing, nothing, loads, stop=float(loads.any()), precision=precision)


def _collapse(
    column: SegmentedColumn, held: Loading, growing: Loading, coarse: CollapsePath | None, precision: float
) -> CollapsePath:
    """The shapes on a `coarse` path have been shown stable, so this one starts near its end if it can."""
    constant, rising = column.first_order(held), column.first_order(growing)
    if coarse is not None and coarse.carries_held:
        index = max(bisect_right(coarse.factors, 0.98 * coarse.factor) - 1, 0)
        start, old = coarse.factors[index], coarse.shapes[index].planes
        planes = np.column_stack([np.interp(column.heights, coarse.column.heights, part) for part in old.T])
        with suppress(Unstable):
            shape = column.solve(planes, constant + start * rising, rising)
            if start and shape is not None and shape.crushing.max() < 1:
                return _follow(column, shape.planes, constant, rising, start=start, precision=precision)
    first = _under(column, constant, precision)
    if first.mode:
        return replace(first, carries_held=False)
    return _follow(column, first.shapes[-1].planes, constant, rising, precision=precision)


def _follow(
    column: SegmentedColumn,
    planes: Floats,
    held: Floats,
    growing: Floats,
    *,
    start: float = 0.0,
    stop: float = np.inf,
    precision: float = _PRECISION,
) -> CollapsePath:
    """From the stable `planes` at the factor `start`.

    Under thrust, steps are short in strain, so that none can leap an unstable range to a stable one.
    """
    shape = column.solve(planes, held + start * growing, growing)
    if shape is None:
        raise ConvergenceError("The column's first shape did not converge.")
    factor, factors, shapes = start, [start], [shape]
    # The lowest factor that has failed. One that was tried from afar may yet succeed from nearer.
    ceiling, ceiling_crushes, successes = np.inf, False, 0
    aim, least = np.inf, 1e-9 * _stride(column, shape) / _pace(column, shape)
    for _ in range(1000):
        if factor >= stop:
            return CollapsePath(column, held, growing, factors, shapes, None)
        stride, tiny = _stride(column, shape), max(precision * factor, least)
        if ceiling_crushes and factor < aim < ceiling:
            target = aim
        elif not ceiling_crushes and (ceiling - factor <= tiny or successes >= 3):
            target = ceiling
        else:
            target = (factor + ceiling) / 2
        target = min(target, stop, factor + max(stride / _pace(column, shape), tiny / 2))
        guess = shape.planes + shape.rate * min(target - factor, stride / _pace(column, shape))
        loads = held + target * growing
        try:
            trial, unstable = column.solve(guess, loads, growing), False
        except Unstable:
            trial, unstable = None, True
        if trial and loads[0, 0] > 0 and column.strain_bound(trial.planes - shape.planes) > 3 * stride:
            trial, unstable = None, True
        if trial is None:
            if target - factor > tiny:
                ceiling, ceiling_crushes, successes = target, False, 0
                continue
            if unstable or _runs_away(column, shape, factor):
                return CollapsePath(column, held, growing, factors, shapes, "instability")
            break
        excess = trial.crushing.max() - 1
        aim = target + _to_crushing(column, trial)
        if excess > 1e-9:
            ceiling, ceiling_crushes = target, True
        else:
            factor, shape, successes = target, trial, successes + 1
            factors.append(factor)
            shapes.append(shape)
            ceiling = ceiling if factor < ceiling else np.inf
        if abs(excess) <= 1e-9 or (ceiling_crushes and ceiling - factor <= 1e-11 * factor):
            return CollapsePath(column, held, growing, factors, shapes, "crushing")
    raise ConvergenceError("The column's deflected shape did not converge, so its collapse load is unknown.")


def _pace(column: SegmentedColumn, shape: Shape) -> float:
    """How fast the strains grow with the factor."""
    return max(column.strain_bound(shape.rate), 1e-300)


def _stride(column: SegmentedColumn, shape: Shape) -> float:
    """The change of strain to aim for in one step."""
    return max(4e-4, 0.25 * column.strain_bound(shape.planes))


def _runs_away(column: SegmentedColumn, shape: Shape, factor: float) -> bool:
    """Whether 0.1 % more load would double the strains, as it does just short of a peak."""
    return 1e-3 * factor * _pace(column, shape) > column.strain_bound(shape.planes)


def _to_crushing(column: SegmentedColumn, shape: Shape) -> float:
    """Newton's estimate of the change of factor that just crushes the worst section."""
    worst = int(shape.crushing.argmax())
    nudge = 1e-9 / _pace(column, shape)
    ahead = column.crushing((shape.planes + nudge * shape.rate)[worst : worst + 1])[0]
    rate = (ahead - shape.crushing[worst]) / nudge
    return float((1 - shape.crushing[worst]) / rate) if rate > 0 else np.inf
