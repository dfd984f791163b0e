"""Moment against curvature for a section at a constant axial load."""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from rcxl.analyses.nonlinear import NonlinearSection, nonlinear_section
from rcxl.analyses.stiffness import stiffness
from rcxl.arrays import Flags, Floats, Ints
from rcxl.errors import CapacityError
from rcxl.model.figures import Column, Figure
from rcxl.solver.response.bending import Bending
from rcxl.solver.response.curvature import ROUNDING, CurvaturePath, CurveStates
from rcxl.strength.capacity import Strength

# Where a curve that goes on past failure gives up.
_LAST_STRAIN = 0.2


@dataclass(frozen=True, eq=False)
class CurvaturePoints:
    """One entry a state in equilibrium. `M` is the part of the moment that turns about the neutral axis."""

    curvature: Floats
    Mx: Floats
    My: Floats
    M: Floats
    P: Floats
    concrete_strain: Floats  # the greatest: of the core, where there is one
    steel_strain: Floats  # the greatest in tension, which is positive here
    past_failure: Flags

    def columns(self) -> tuple[Column, ...]:
        return (
            Column("Curvature", self.curvature, "curvature"),
            Column("Mx", self.Mx, "moment"),
            Column("My", self.My, "moment"),
            Column("M", self.M, "moment"),
            Column("P", self.P, "force"),
            Column("Concrete strain", self.concrete_strain),
            Column("Steel strain", self.steel_strain),
        )

    @staticmethod
    def join(parts: "list[CurvaturePoints]", order: slice | Ints = slice(None)) -> "CurvaturePoints":
        columns = zip(*(vars(part).values() for part in parts), strict=True)
        return CurvaturePoints(*(np.concatenate(column)[order] for column in columns))


@dataclass(frozen=True, eq=False)
class MomentCurvature:
    """The curve from no curvature to failure. `first_yield` and `peak` are indices into `points`."""

    nonlinear: NonlinearSection
    P: float
    angle: float
    points: CurvaturePoints
    first_yield: int | None  # of steel in tension; None if failure comes first
    peak: int
    cause: str  # of failure, which is the last point

    @property
    def ductility(self) -> float | None:
        """Curvature at failure / curvature at first yield."""
        curvature = self.points.curvature
        return float(curvature[-1] / curvature[self.first_yield]) if self.first_yield else None

    def secant_stiffness(self, index: int) -> float:
        """From the point of no curvature, where an unsymmetrical section already has a moment."""
        return float((self.points.M[index] - self.points.M[0]) / self.points.curvature[index])

    @cached_property
    def figures(self) -> tuple[Figure, ...]:
        points, elastic = self.points, stiffness(self.nonlinear, self.angle)
        none = (
            "none: steel yields under the axial load alone"
            if self.first_yield == 0
            else "none: no yield in tension"
        )

        def event(name: str, index: int | None) -> tuple[Figure, Figure]:
            return (
                Figure(
                    f"{name} curvature",
                    none if index is None else float(points.curvature[index]),
                    "curvature",
                ),
                Figure(f"{name} moment", none if index is None else float(points.M[index]), "moment"),
            )

        secant = self.secant_stiffness(self.first_yield) if self.first_yield else None
        return (
            *event("First yield", self.first_yield),
            *event("Peak", self.peak),
            *event("Failure", -1),
            Figure("Failure", self.cause),
            Figure("Steel strain at failure", float(points.steel_strain[-1]), note="Tension is positive"),
            Figure("Ductility", self.ductility or none, note="Curvature at failure / at first yield"),
            Figure("Secant stiffness at first yield", secant or none, "rigidity"),
            Figure(
                "Secant stiffness at peak",
                self.secant_stiffness(self.peak) if self.peak else "none",
                "rigidity",
            ),
            Figure("Secant at first yield / gross", secant / elastic.gross if secant else none),
            *elastic.figures(),
            Figure("Concrete law", self.nonlinear.law),
            Figure("Basis", self.nonlinear.response_basis),
        )


def moment_curvature(strength: Strength, P: float, angle: float) -> MomentCurvature:
    nonlinear = nonlinear_section(strength)
    path = _path(nonlinear, P, angle)
    if not 0 < path.failure < np.inf:
        load = nonlinear.units.text(P, "force")
        if path.failure:
            raise CapacityError(
                f"At {load} the concrete never crushes, so the curve has no end: give curvatures."
            )
        raise CapacityError(f"The section cannot carry an axial load of {load} and bend.")
    points = path.whole()
    crushes = path.bending.crushing_ratio(points.centre[-1:], points.curvature[-1:])[0] > 1 - 1e-6
    return MomentCurvature(
        nonlinear,
        P,
        angle,
        _described(path, points, np.zeros(len(points.centre), dtype=bool)),
        None if path.first_yield is None else int(points.curvature.searchsorted(path.first_yield)),
        int(points.curvature.searchsorted(path.peak)),
        nonlinear.crushing if crushes else "the section can no longer carry the axial load",
    )


def at_curvatures(strength: Strength, P: float, angle: float, curvatures: Floats) -> CurvaturePoints:
    """A negative curvature compresses the opposite side."""
    nonlinear = nonlinear_section(strength)
    backward = curvatures < 0
    if not backward.any():
        return _at(nonlinear, P, angle, curvatures)
    reverse = _at(nonlinear, P, angle + 180, -curvatures[backward])
    parts = [replace(reverse, curvature=-reverse.curvature, M=-reverse.M)]
    if not backward.all():
        parts.append(_at(nonlinear, P, angle, curvatures[~backward]))
    return CurvaturePoints.join(parts, np.argsort(~backward, kind="stable").argsort())


def _path(nonlinear: NonlinearSection, P: float, angle: float) -> CurvaturePath:
    bending = nonlinear.bending(angle)
    nonlinear.require_carried(bending, P)
    return CurvaturePath(bending, P)


def _at(nonlinear: NonlinearSection, P: float, angle: float, curvatures: Floats) -> CurvaturePoints:
    path = _path(nonlinear, P, angle)
    bending, cause = path.bending, "failure"
    past = np.zeros(len(curvatures), dtype=bool)
    trial = curvatures
    if bending.softens:
        past = curvatures > path.failure * (1 + ROUNDING)
        if past.any() and nonlinear.follows_crushed_concrete:
            rule = replace(nonlinear.rule, ultimate_strain=_LAST_STRAIN, pivot_strain=None)
            path = CurvaturePath(Bending(bending.section, rule, bending.steel, angle), P)
            cause = "the last state that carries the load"
        trial = np.where(
            curvatures <= path.failure * (1 + ROUNDING), np.minimum(curvatures, path.failure), curvatures
        )
    # A curvature that is absurdly large would only overflow.
    if trial.max() * bending.depth < 1e4 and not (bending.softens and trial.max() > path.failure):
        points = path.at(trial)
        if points.exists.all():
            return replace(_described(path, points, past), curvature=curvatures)
    given, last = (
        nonlinear.units.text(float(value), "curvature") for value in (curvatures.max(), path.failure)
    )
    raise CapacityError(
        f"A curvature of {given} is past {cause}, which is at {last} under {nonlinear.units.text(P, 'force')}."
    )


def _described(path: CurvaturePath, points: CurveStates, past_failure: Flags) -> CurvaturePoints:
    bending, curvature = path.bending, points.curvature
    cos, sin = bending.direction
    farthest = bending.steel_u.min() if len(bending.steel) else np.nan
    return CurvaturePoints(
        curvature,
        points.moment * sin + points.cross_moment * cos,
        points.moment * cos - points.cross_moment * sin,
        points.moment,
        np.full(len(curvature), path.load),
        points.centre + curvature * bending.top,
        -(points.centre + curvature * farthest),
        past_failure,
    )
