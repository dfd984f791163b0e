"""Lateral load against drift for a column whose axial load changes with the lateral load."""

from dataclasses import dataclass
from functools import cached_property, lru_cache

import numpy as np

from rcxl.analyses.nonlinear import NonlinearSection, nonlinear_section
from rcxl.analyses.stiffness import stiffness
from rcxl.arrays import Flags, Floats
from rcxl.errors import CapacityError, InputError
from rcxl.model.figures import Column, Figure
from rcxl.solver.response.pushover import Push, push, upright
from rcxl.solver.response.sway import Sway, SwayColumn
from rcxl.strength.capacity import Strength

# As shares of the length: where the secant stiffness is read, and where small slopes stop being small.
SECANT_DRIFT, GREATEST_DRIFT = 0.005, 0.15
_STEPS = 30


@dataclass(frozen=True, eq=False)
class Pushover:
    """One entry a state in each array, from the most negative drift. H·length + P·drift = M + M_top."""

    nonlinear: NonlinearSection
    column: SwayColumn
    asked: float | None  # the drift each way; None for as far as the column goes
    pushes: tuple[Push, Push]  # in the positive direction, and in the negative

    @cached_property
    def _states(self) -> list[Sway]:
        return [*self.pushes[1].states[:0:-1], *self.pushes[0].states]

    @cached_property
    def drift(self) -> Floats:
        drift = np.array([state.drift for state in self._states])
        # Solved to twelve digits; the drifts that were prescribed are shown as they were given.
        drift[len(self.pushes[1].states) - 1] = 0.0
        for index, way, sense in zip((-1, 0), self.pushes, (1, -1), strict=True):
            if self.asked and way.ending == "reached":
                drift[index] = sense * self.asked
        return drift

    @cached_property
    def H(self) -> Floats:
        return np.array([state.shear for state in self._states])

    @property
    def P(self) -> Floats:
        return self.column.load + self.column.axial_ratio * self.H

    @cached_property
    def M(self) -> Floats:
        """At the base."""
        return np.array([state.moment for state in self._states])

    @cached_property
    def M_top(self) -> Floats:
        return np.array([state.top_moment for state in self._states])

    @property
    def past_failure(self) -> Flags:
        forward, back = (np.inf if way.crushed_at is None else abs(way.crushed_at) for way in self.pushes)
        return (self.drift > forward * (1 + 1e-6)) | (self.drift < -back * (1 + 1e-6))

    @property
    def angle(self) -> float:
        """To the side of the base that a positive drift compresses."""
        return self.column.bending.angle

    def columns(self) -> tuple[Column, ...]:
        return (
            Column("Drift", self.drift, "length"),
            Column("H", self.H, "force"),
            Column("P", self.P, "force"),
            Column("M", self.M, "moment"),
        )

    def shortfall(self) -> str:
        """Why the path does not reach the drift asked for, or "" if it does."""
        ends = [
            f"at {self.nonlinear.units.text(way.states[-1].drift, 'length')}, where {_ending(self.nonlinear, way)}"
            for way in self.pushes
            if way.ending != "reached"
        ]
        if self.asked is None or not ends:
            return ""
        asked = self.nonlinear.units.text(self.asked, "length")
        return f"The pushover does not reach a drift of {asked}: it ends {', and '.join(ends)}."

    def secant_stiffness(self, way: Push) -> float | None:
        """H / drift at 0.5 % of the length; None if the path ends before that."""
        target = SECANT_DRIFT * self.column.length
        state = next((state for state in way.states if abs(abs(state.drift) / target - 1) < 1e-9), None)
        if state is None and way.ending == "reached":
            further = push(self.column, way.states[0], [float(np.copysign(target, way.states[-1].drift))])
            state = further.states[-1] if further.ending == "reached" else None
        return None if state is None else (state.shear - way.states[0].shear) / state.drift

    @cached_property
    def figures(self) -> tuple[Figure, ...]:
        column, elastic = self.column, stiffness(self.nonlinear, self.angle)
        fixed = column.arm < column.length
        gross = (12 if fixed else 3) * elastic.gross / column.length**3
        figures: list[Figure] = []
        for way, sign, sense in zip(self.pushes, "+−", (1, -1), strict=True):
            peak = max(way.states, key=lambda state: sense * state.shear)
            secant, none = self.secant_stiffness(way), "none: the path ends first"
            still_rising = peak is way.states[-1] and way.ending == "reached"
            figures += [
                Figure(f"Greatest H {sign}", peak.shear, "force", "Still rising" if still_rising else ""),
                Figure(f"Drift at greatest H {sign}", peak.drift, "length"),
                Figure(f"P at greatest H {sign}", column.load + column.axial_ratio * peak.shear, "force"),
                Figure(f"Drift when a hinge forms {sign}", way.hinged_at or "not reached", "length"),
                Figure(f"Drift at ultimate strain {sign}", way.crushed_at or "not reached", "length"),
                Figure(f"Drift at first sudden drop {sign}", way.drops[0] if way.drops else "none", "length"),
                Figure(f"Last drift {sign}", way.states[-1].drift, "length"),
                Figure(f"Path ends because {sign}", _ending(self.nonlinear, way)),
                Figure(f"Secant stiffness at 0.5 % drift {sign}", secant or none, "lateral stiffness"),
                Figure(f"Secant / gross {sign}", secant / gross if secant else none),
            ]
        return (
            *figures,
            Figure("Gross lateral stiffness", gross, "lateral stiffness", f"{12 if fixed else 3} Ec Ig / L³"),
            *elastic.figures(),
            Figure("Hinge length", column.hinge_length, "length"),
            Figure("Concrete law", self.nonlinear.law),
            Figure("Basis", self.nonlinear.response_basis),
        )


def _ending(nonlinear: NonlinearSection, way: Push) -> str:
    return {
        "reached": "the drift is reached",
        "crushing": nonlinear.crushing,
        "no strength": "the lateral load has fallen to zero",
        "no equilibrium": "no further state is found that carries the axial load",
    }[way.ending]


def pushover(strength: Strength, P: float, axial_ratio: float, drift: float | None) -> Pushover:
    """To `drift` each way, or with None to where the path ends. Read `shortfall()` before using the curve."""
    return _pushover(nonlinear_section(strength), P, axial_ratio, drift)


# A sheet asks for the curve and its summary in separate cells.
@lru_cache(maxsize=16)
def _pushover(nonlinear: NonlinearSection, P: float, axial_ratio: float, drift: float | None) -> Pushover:
    column, start = _standing(nonlinear, P, axial_ratio)
    greatest = GREATEST_DRIFT * column.length
    if drift is not None and not 0 < drift <= greatest:
        given, limit = (nonlinear.units.text(value, "length") for value in (drift, greatest))
        raise InputError(
            f"The drift is {given}, but must be above 0 and at most {limit}, which is "
            f"{GREATEST_DRIFT:.0%} of the Length."
        )
    last, secant = drift or greatest, SECANT_DRIFT * column.length
    stops = np.array([secant, last] if secant < last * (1 - 1e-9) else [last])
    past = drift is not None and nonlinear.follows_crushed_concrete
    forward, back = (
        push(column, start, (sense * stops).tolist(), spacing=last / _STEPS, past_crushing=past)
        for sense in (1, -1)
    )
    return Pushover(nonlinear, column, drift, (forward, back))


def drifts(strength: Strength, steps: Floats) -> Floats:
    """The drift under each row (P, H). The laws have no memory, so the steps' order does not matter."""
    nonlinear = nonlinear_section(strength)
    rows, index = np.unique(steps, axis=0, return_inverse=True)
    return np.array([_drift(nonlinear, P, H) for P, H in rows.tolist()])[index.ravel()]


def _drift(nonlinear: NonlinearSection, P: float, H: float) -> float:
    column, start = _standing(nonlinear, P, 0.0)
    if abs(H - start.shear) <= 1e-12 * column.bending.force_scale:
        return 0.0
    sense = 1 if start.shear < H else -1
    way = push(column, start, [sense * GREATEST_DRIFT * column.length], shear=H)
    if abs(way.states[-1].shear - H) > 1e-9 * column.bending.force_scale:
        peak = sense * max(sense * state.shear for state in way.states)
        load, asked, most = (nonlinear.units.text(value, "force") for value in (P, H, peak))
        raise CapacityError(
            f"The step P = {load}, H = {asked} is past the peak, which is H = {most} at that P."
        )
    return way.states[-1].drift


def _standing(nonlinear: NonlinearSection, P: float, axial_ratio: float) -> tuple[SwayColumn, Sway]:
    given, length = nonlinear.section.settings.member, nonlinear.length("a pushover")
    bending = nonlinear.bending(90.0 if given.pushover_direction == "y" else 0.0)
    nonlinear.require_carried(bending, P)
    hinge = given.hinge_length or bending.depth
    column = SwayColumn(bending, length, hinge, given.pushover_ends == "fixed", P, axial_ratio)
    start = upright(column)
    if start is None:
        raise CapacityError(
            f"The column cannot stand under an axial load of {nonlinear.units.text(P, 'force')} when it is free "
            "to sway: it buckles or gives way with no lateral load."
        )
    return column, start
