"""Pushes a column sideways through its peak, led by the curvature at an end.

That curvature still grows where the drift falls back for a while. Such states cannot be held under drift
control, so they are left out, and the path says where the load drops.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Literal

import numpy as np

from rcxl.errors import ConvergenceError
from rcxl.solver.response.bending import AXIAL_STIFFNESS, BENDING_STIFFNESS, COUPLING
from rcxl.solver.response.curvature import CurvaturePath
from rcxl.solver.response.sway import Control, Hinge, Sway, SwayColumn

Ending = Literal["reached", "crushing", "no strength", "no equilibrium"]

# As shares of the leading curvature: a usual step, and how closely a break, a peak and crushing are located.
_STEP, _AT_BREAK, _AT_PEAK, _AT_CRUSHING = 0.12, 2e-4, 1e-5, 1e-8
_LEAPS = (0.002, 0.02, 0.1, 0.3)


@dataclass(eq=False)
class Push:
    """States at growing drift in one direction, the first at no drift."""

    states: list[Sway]
    ending: Ending = "reached"
    hinged_at: float | None = None  # drifts
    crushed_at: float | None = None
    drops: list[float] = field(default_factory=list)


def upright(column: SwayColumn) -> Sway | None:
    """The state at no drift, or None where the axial load alone makes the column buckle or crush."""
    bending = column.bending
    point = CurvaturePath(bending, column.load).at(np.zeros(1))
    rows = bending.response(point.centre, np.zeros(1))[:, 0]
    if not point.exists[0] or rows[AXIAL_STIFFNESS] <= 0:
        return None
    rigidity = rows[BENDING_STIFFNESS] - rows[COUPLING] ** 2 / rows[AXIAL_STIFFNESS]
    if column.load > 0 and column.load >= rigidity * (math.pi / (2 * column.arm)) ** 2:
        return None
    state = column.solve(column.straight(point.centre[0], point.moment[0]), "drift", 0.0, [])
    return state if state is not None and state.crushing < 1 else None


def push(
    column: SwayColumn,
    start: Sway,
    drifts: Sequence[float],
    *,
    shear: float | None = None,
    spacing: float = math.inf,
    past_crushing: bool = False,
) -> Push:
    """From `start` through each of `drifts`, which grow in size, or until the lateral load reaches `shear`.

    Steps of drift are no more than about `spacing`.
    """
    return _Pusher(column, start, drifts, shear, past_crushing).run(spacing)


class _Pusher:
    def __init__(
        self,
        column: SwayColumn,
        start: Sway,
        drifts: Sequence[float],
        shear: float | None,
        past_crushing: bool,
    ) -> None:
        self.column, self.shear, self.past_crushing = column, shear, past_crushing
        self.sense = math.copysign(1.0, drifts[-1])
        self.stops = list(drifts)
        self.hinges: list[Hinge] = []
        self.result, self._provisional = Push([start]), False
        self._lead(start.rescaled(self.sense))

    def _lead(self, state: Sway) -> None:
        """Go on from `state`, whose rate points forward, with the end that bends fastest in the lead."""
        self.leader = max(self.column.ends, key=lambda end: abs(state.curvature_rate[end]))
        self.state = state.rescaled(1 / abs(state.curvature_rate[self.leader]))

    def run(self, spacing: float) -> Push:
        # What is left of a step that met a peak, crushing or no equilibrium. It is halved until that is located.
        room, unsettled, moved = math.inf, False, False
        for _ in range(5000):
            size = max(abs(self.state.curvature[self.leader]), self.column.unit_curvature)
            usual = min(_STEP * size, max(spacing / max(abs(self.state.drift_rate), 1e-300), 1e-3 * size))
            # Where Newton's method did not settle from afar, it may from nearer.
            step = min(usual, room if unsettled and moved else room / 2)
            trial, is_least = self._advance(step), step <= _AT_PEAK * size
            if trial is None and step <= _AT_BREAK * size:
                trial, room, is_least, step = self._leap(size), math.inf, True, 0.0
                if trial is None:
                    return self._ended("no equilibrium")
            if trial is None or not self._is_near_enough(trial, step / size):
                room, unsettled, moved = step, trial is None, False
                continue
            eventful = self._peaks(trial)
            if self._crushes(trial):
                self.result.crushed_at, eventful = self.result.states[-1].drift, True
                if not self.past_crushing:
                    return self._ended("crushing")
            if (goal := self._goal(trial)) is not None:
                landed = self._land(trial, *goal, anywhere=is_least)
                if landed is None:
                    room, unsettled, moved = step, True, False
                    continue
                self._record(landed)
                if goal[0] == "shear":
                    return self._ended("no strength" if self._gives_out(trial) else "reached")
                self.stops.pop(0)
                if not self.stops:
                    return self.result
                trial, eventful = trial if is_least else landed, True
            room = math.inf if eventful or room - step < _AT_CRUSHING * size / 4 else room - step
            self._record(trial, provisional=room < math.inf)
            self._form_hinges(trial)
            moved = True
        raise ConvergenceError("The pushover did not converge.")

    def _crushes(self, trial: Sway) -> bool:
        return trial.crushing > 1 and self.result.crushed_at is None

    def _gives_out(self, trial: Sway) -> bool:
        return self.sense * trial.shear <= 0 < self.sense * self.state.shear

    def _is_near_enough(self, trial: Sway, share: float) -> bool:
        """Whether a step of this share of the curvature locates whatever happens within it."""
        return share <= _AT_CRUSHING if self._crushes(trial) else share <= _AT_PEAK or not self._peaks(trial)

    def _advance(self, step: float) -> Sway | None:
        state = self.state
        guess = state.unknowns + step * state.rate
        sign = state.curvature_rate[self.leader]
        trial = self.column.solve(guess, self.leader, state.curvature[self.leader] + sign * step, self.hinges)
        return None if trial is None else trial.rescaled(sign)

    def _leap(self, size: float) -> Sway | None:
        """The nearest state beyond a break in the path, such as where the cover spalls all at once."""
        state = self.state
        for share in _LEAPS:
            for end in sorted(self.column.ends, key=lambda end: end != self.leader):
                sign = -self.sense if end else self.sense
                value = state.curvature[end] + sign * share * size
                trial = self.column.solve(state.unknowns, end, value, self.hinges, leap=True)
                if trial is not None:
                    return trial.rescaled(sign)
        return None

    def _load_peaks(self, trial: Sway) -> bool:
        return bool(self.sense * trial.rate[-2] <= 0 < self.sense * self.state.rate[-2])

    def _new_hinges(self, trial: Sway) -> list[int]:
        """Every end hinges at the peak of the lateral load, and each one when it reaches its own strength."""
        hinged = [hinge.end for hinge in self.hinges]
        return [
            end
            for end in self.column.ends
            if end not in hinged and trial.curvature[end] and (trial.spent[end] or self._load_peaks(trial))
        ]

    def _peaks(self, trial: Sway) -> bool:
        return self._load_peaks(trial) or bool(self._new_hinges(trial))

    def _form_hinges(self, trial: Sway) -> None:
        if ends := self._new_hinges(trial):
            self.hinges += [self.column.hinge(trial, end) for end in ends]
            if self.result.hinged_at is None:
                self.result.hinged_at = trial.drift
            sign = math.copysign(1.0, trial.curvature_rate[self.leader])
            again = self.column.solve(trial.unknowns, self.leader, trial.curvature[self.leader], self.hinges)
            trial = trial if again is None else again.rescaled(sign)
        self._lead(trial)

    def _goal(self, trial: Sway) -> tuple[Control, float] | None:
        if self.shear is not None and self.sense * (trial.shear - self.shear) >= 0:
            return "shear", self.shear
        if self.sense * (trial.drift - self.stops[0]) >= 0:
            return "drift", self.stops[0]
        return ("shear", 0.0) if self._gives_out(trial) else None

    def _land(self, trial: Sway, control: Control, value: float, *, anywhere: bool) -> Sway | None:
        """The state between the present one and `trial` that has exactly this drift or lateral load."""
        state, leader = self.state, self.leader
        before, after = (each.drift if control == "drift" else each.shear for each in (state, trial))
        share = min(max((value - before) / (after - before), 0.0), 1.0) if after != before else 1.0
        guesses = [state.unknowns + share * (trial.unknowns - state.unknowns)]
        for guess in [*guesses, trial.unknowns, state.unknowns] if anywhere else guesses:
            landed = self.column.solve(guess, control, value, self.hinges)
            if landed is None:
                continue
            low, high = sorted((state.curvature[leader], trial.curvature[leader]))
            slack = 1e-6 * (high - low)
            if anywhere or low - slack <= landed.curvature[leader] <= high + slack:
                forward = landed.curvature_rate[leader] * state.curvature_rate[leader]
                return landed.rescaled(math.copysign(1.0, forward))
        if anywhere and self._gives_out(trial):
            # The load drops through zero at once.
            return state
        if anywhere:
            raise ConvergenceError("The pushover found no equilibrium at the drift or load asked for.")
        return None

    def _record(self, state: Sway, *, provisional: bool = False) -> None:
        """A provisional state is a stage of a search, and gives way to the next one."""
        states, drops = self.result.states, self.result.drops
        gain = self.sense * (state.drift - states[-1].drift)
        if gain > 0:
            if self._provisional and abs(state.drift - states[-2].drift) < 0.1 * abs(state.drift):
                states.pop()
            states.append(state)
            self._provisional = provisional
        elif gain < -1e-3 * abs(state.drift):
            self._provisional = False
            if states[-1].drift not in drops:
                drops.append(states[-1].drift)

    def _ended(self, ending: Ending) -> Push:
        # A drop that the path does not come back from is its end.
        self.result.drops = [drift for drift in self.result.drops if drift != self.result.states[-1].drift]
        self.result.ending = ending
        return self.result
