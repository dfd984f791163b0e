"""Moment against curvature at a constant axial load and a fixed angle of the neutral axis.

Where a softening law lets several strain planes carry the load, the shallowest is the one on the path.
"""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from rcxl.arrays import Flags, Floats, Ints
from rcxl.errors import ConvergenceError
from rcxl.solver.response.bending import AXIAL_STIFFNESS, COUPLING, CROSS_MOMENT, FORCE, MOMENT, Bending
from rcxl.solver.response.searches import last_before, summits
from rcxl.solver.roots import bracketed_newton

_TOLERANCE = 1e-10
# Curvatures to look for failure among, as multiples of ultimate strain / depth.
_SEARCH = np.concatenate([[0.0], np.geomspace(0.02, 60, 40), np.geomspace(100, 1e6, 7)])
# Strains to look for the shallowest plane among, as shares of the way to crushing.
_DEPTHS = np.linspace(0.0, 1.0, 33) ** 2


# Points on a curve, and points to find its peak and first yield among.
_POINTS, _SURVEY = np.linspace(0.0, 1.0, 50), np.linspace(0.0, 1.0, 160)
# A curvature this near failure, as a share of the ultimate strain, is rounding in the user's figure.
ROUNDING = 1e-6


@dataclass(frozen=True, eq=False)
class CurveStates:
    """States in equilibrium. `moment` compresses the side that the angle points to."""

    curvature: Floats
    centre: Floats
    moment: Floats
    cross_moment: Floats  # compresses the side 90° anticlockwise from that
    exists: Flags  # where it is False, the other entries mean nothing


class CurvaturePath:
    def __init__(self, bending: Bending, load: float) -> None:
        self.bending, self.load = bending, load
        self._tolerance = _TOLERANCE * bending.force_scale
        strain, force = bending.uniform
        reached = int((force >= load).argmax())
        self._least_strain = min(0.0, float(strain[max(reached - 1, 0)]))
        self._uniform_strain = float(np.interp(load, force[: reached + 1], strain[: reached + 1]))

    def at(self, curvature: Floats) -> CurveStates:
        """The state at each curvature, which exists unless the concrete would have to crush."""
        bending = self.bending
        low = self._least_strain - curvature * bending.outermost
        high = bending.crushing_strain(curvature)[0]
        if bending.softens:
            low, high, start, exists = self._shallowest_bracket(curvature, low, high)
        else:
            high += ROUNDING * bending.rule.ultimate_strain
            start, exists = (
                np.minimum(self._first_guess(curvature), high),
                np.ones(len(curvature), dtype=bool),
            )
        rows = np.zeros((9, len(curvature)))

        def probe(centre: Floats, which: Ints) -> tuple[Floats, Floats, Flags]:
            rows[:, which] = found = bending.response(centre, curvature[which])
            excess = found[FORCE] - self.load
            step = -excess / np.maximum(found[AXIAL_STIFFNESS], 1e-100)
            # A step to the crushing strain stops there, to learn whether even that is too little.
            room = high[which] - centre
            hopeless = (excess < 0) & (room <= 1e-13)
            step = np.minimum(step, room - 2e-14)
            return excess, step, (np.abs(excess) <= self._tolerance) | hopeless | ~exists[which]

        centre, found = bracketed_newton(probe, low, high + 1e-13, start)
        if not found.all():
            raise ConvergenceError("The section's axial force did not converge.")
        exists &= np.abs(rows[FORCE] - self.load) <= 10 * self._tolerance
        return CurveStates(curvature, centre, rows[MOMENT], rows[CROSS_MOMENT], exists)

    def _first_guess(self, curvature: Floats) -> Floats:
        """Uncracked, then with the compressed depth of an elastic block that carries a little more load."""
        bending = self.bending
        top = max(self._uniform_strain, 0.0)
        cracked = np.sqrt(curvature * bending.depth * (2 * top + 0.1 * curvature * bending.depth))
        cracked += min(self._uniform_strain, 0.0) - curvature * bending.outermost
        return np.where(curvature * bending.depth < 2 * top, top, np.minimum(cracked, top))

    def _shallowest_bracket(
        self, curvature: Floats, low: Floats, high: Floats
    ) -> tuple[Floats, Floats, Floats, Flags]:
        """Brackets on the least centre strain that carries each load, a start in each, and which exist."""
        bending, load = self.bending, self.load - self._tolerance / 2
        touching = -curvature * bending.outermost
        grid = np.column_stack([low, touching[:, None] + (high - touching)[:, None] * _DEPTHS])
        rows = bending.response(grid.ravel(), curvature.repeat(grid.shape[1])).reshape(-1, *grid.shape)
        excess, slope = rows[FORCE] - load, rows[AXIAL_STIFFNESS]
        # A hump between two trial strains may reach the load although neither of them does.
        width = np.diff(grid)
        hump = np.maximum(excess[:, :-1] + slope[:, :-1] * width, excess[:, 1:] - slope[:, 1:] * width)
        short = ~np.logical_or.accumulate(excess >= 0, axis=1)[:, 1:]
        row, left = np.nonzero(short & (slope[:, :-1] > 0) & (slope[:, 1:] <= 0) & (hump >= 0))
        if len(row):

            def force(centre: Floats) -> Floats:
                trial = curvature[row].repeat(centre.shape[1])
                return bending.response(centre.ravel(), trial)[FORCE].reshape(centre.shape)

            where, highest = summits(force, grid[row, left], grid[row, left + 1], rounds=5)
            over = highest >= load
            grid[row[over], left[over] + 1], excess[row[over], left[over] + 1] = (
                where[over],
                highest[over] - load,
            )
        carried = excess >= 0
        each, first = np.arange(len(grid)), np.maximum(carried.argmax(axis=1), 1)
        low, high, lack, spare = (
            grid[each, first - 1],
            grid[each, first],
            -excess[each, first - 1],
            excess[each, first],
        )
        share = np.clip(lack / np.maximum(lack + spare, self._tolerance), 0.0, 1.0)
        return low, high, low + share * (high - low), carried.any(axis=1)

    @property
    def failure(self) -> float:
        """The curvature at which the concrete crushes or the load can no longer be carried; may be inf."""
        return self._ends[0]

    @cached_property
    def first_yield(self) -> float | None:
        """The curvature at which steel first yields in tension, if it does before failure."""
        if not len(self.bending.steel):
            return None
        if not self.bending.softens:
            return self._ends[1] if self._ends[1] <= self.failure else None

        def has_yielded(points: CurveStates) -> Flags:
            return points.centre <= self.bending.yielding_strain(points.curvature)[0]

        survey = self._survey
        yielded = has_yielded(survey)
        if not yielded.any():
            return None
        first = int(yielded.argmax())
        before, after = survey.curvature[[max(first - 1, 0), first]]
        return last_before(lambda curvature: has_yielded(self.at(curvature)), before, after)

    @cached_property
    def peak(self) -> float:
        """The curvature at the greatest moment."""
        if not self.bending.softens:
            return self.failure
        curvature, moment = self._survey.curvature, self._survey.moment
        padded = np.pad(moment, 1, constant_values=-np.inf)
        (tops,) = np.nonzero((moment >= padded[:-2]) & (moment > padded[2:]))
        tops = tops[np.argsort(-moment[tops])[:3]]

        def moments(trial: Floats) -> Floats:
            points = self.at(np.minimum(trial.ravel(), self.failure))
            return np.where(points.exists, points.moment, -np.inf).reshape(trial.shape)

        low, high = curvature[np.maximum(tops - 1, 0)], curvature[np.minimum(tops + 1, len(curvature) - 1)]
        where, highest = summits(moments, low, high, rounds=7)
        best = float(where[highest.argmax()])
        return self.failure if best > self.failure * (1 - 1e-7) else best

    def whole(self) -> CurveStates:
        """From no curvature to failure, with first yield and the peak among the points."""
        events = [self.first_yield or 0.0, self.peak]
        points = self.at(np.unique(np.concatenate([self._spread(self.failure, _POINTS), events])))
        if not points.exists.all():
            raise ConvergenceError("The section lost equilibrium before its failure was found.")
        return points

    def _spread(self, last: float, shares: Floats) -> Floats:
        """Curvatures from 0 to `last`, closer together at first, where the curve bends most."""
        stretched = np.sinh(shares * np.arcsinh(last * self.bending.depth / 0.002))
        return last * (stretched / stretched[-1])

    @cached_property
    def _survey(self) -> CurveStates:
        return self.at(self._spread(self.failure, _SURVEY))

    @cached_property
    def _ends(self) -> tuple[float, float]:
        """The curvatures at failure and, for a law that does not soften, at first yield."""
        search = _SEARCH * (self.bending.rule.ultimate_strain / self.bending.depth)
        return (self._softening_failure(search), np.inf) if self.bending.softens else self._on_limits(search)

    def _softening_failure(self, search: Floats) -> float:
        def has_failed(curvature: Floats) -> Flags:
            low = self._least_strain - curvature * self.bending.outermost
            return ~self._shallowest_bracket(curvature, low, self.bending.crushing_strain(curvature)[0])[3]

        failure = np.inf
        # The second look is a close one, for a gap in the path that the first stepped over.
        while (failed := has_failed(search)).any():
            first = int(failed.argmax())
            failure = last_before(has_failed, search[max(first - 1, 0)], search[first])
            if failure == 0:
                break
            search = self._spread(failure, _SURVEY)
        return float(failure)

    def _on_limits(self, search: Floats) -> tuple[float, float]:
        """The force falls with curvature at the crushing strain, and rises with it at the yield strain."""
        bending = self.bending

        def probe(curvature: Floats, yielding: Flags) -> tuple[Floats, Floats, Flags]:
            centre, rate = bending.crushing_strain(curvature)
            if yielding.any():
                centre, rate = np.where(yielding, bending.yielding_strain(curvature), (centre, rate))
            rows = bending.response(centre, curvature)
            excess, slope = rows[FORCE] - self.load, rows[AXIAL_STIFFNESS] * rate + rows[COUPLING]
            step = -excess / (slope + (slope == 0))
            return np.where(yielding, excess, -excess), step, np.abs(excess) <= self._tolerance / 2

        kinds = np.array([False, True] if len(bending.steel) else [False])
        values, steps, _ = probe(np.tile(search, len(kinds)), kinds.repeat(len(search)))
        passed = (values > 0).reshape(len(kinds), -1)
        first = passed.argmax(axis=1)
        ends = np.array([np.inf, np.inf])
        ends[: len(kinds)][passed[:, 0]] = 0.0
        (sought,) = np.nonzero(first)
        low, high, after = (
            search[first[sought] - 1],
            search[first[sought]],
            sought * len(search) + first[sought],
        )
        # Between Newton's estimates from the two ends, weighted towards the nearer end.
        share = values[after - 1] / (values[after - 1] - values[after])
        start = (low + steps[after - 1]) * (1 - share) + (high + steps[after]) * share
        start = (start + low + (high - low) * share) / 2
        start = np.where((start > low) & (start < high), start, (low + high) / 2)
        ends[sought], found = bracketed_newton(
            lambda x, which: probe(x, kinds[sought[which]]), low, high, start
        )
        if not found.all():
            raise ConvergenceError("The curvature at failure did not converge.")
        return float(ends[0]), float(ends[1])
