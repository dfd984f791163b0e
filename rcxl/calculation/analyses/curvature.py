"""The chapter on moment against curvature."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from rcxl.analyses.curvature import MomentCurvature, moment_curvature
from rcxl.analyses.nonlinear import nonlinear_section
from rcxl.analyses.stiffness import stiffness
from rcxl.arrays import Floats
from rcxl.calculation.analyses import statements
from rcxl.calculation.exhibits import Chart, Exhibit, Listing, Series
from rcxl.checks.engine.results import SectionResult
from rcxl.errors import CapacityError
from rcxl.model.figures import Column, Figure

HEADING = Exhibit("moment-curvature", "Moment and curvature")

# Shares of the squash load that fill out the P–M–curvature chart when few loads are given.
_FAMILY = (0.0, 0.15, 0.3, 0.45, 0.6, 0.75)
_MOST_LOADS = 8
_LIMITS = (
    "The neutral axis is held at its angle. An unsymmetrical section then needs a moment about both axes.",
    "Concrete carries no tension, so the curves show no cracking moment and no tension stiffening.",
    "Loading is monotonic, and a fibre that unloads goes back down its own curve.",
    "Bars neither buckle nor break: compare the steel strain at failure with what the bars can give.",
)


def exhibit(result: SectionResult) -> Exhibit:
    strength, nonlinear = result.strength, nonlinear_section(result.strength)
    given = nonlinear.section.settings.member
    loads, angle = sorted(set(given.curvature_loads or ())), given.curvature_angle
    if len(loads) > _MOST_LOADS:
        raise nonlinear.refusal(
            "Curvature loads", f"has {len(loads)} loads, but a report draws at most {_MOST_LOADS}"
        )
    curves, refusals = [], []
    for load in loads:
        try:
            curves.append(moment_curvature(strength, load, angle))
        except CapacityError as error:
            refusals.append(str(error))
    if not curves:
        raise CapacityError(" ".join(refusals))
    family, charts = curves, []
    if len(curves) < 3:
        squash = float(nonlinear.bending(angle).uniform[1].max())
        family = [moment_curvature(strength, float(f"{share * squash:.2g}"), angle) for share in _FAMILY]
        charts.append(_curves("Moment against curvature", curves))
    charts += [_curves("P–M–curvature: a curve for each axial load", family), _limits(family)]
    shared = (*stiffness(nonlinear, angle).figures(), Figure("Concrete law", nonlinear.law))
    return replace(
        HEADING,
        paragraphs=(
            f"The section is bent at a constant axial load, with the side at {angle:g}° compressed. M is the "
            "moment that turns about the neutral axis. First yield is that of steel in tension. First yield, "
            "the peak and failure are each solved for, and every point is in equilibrium.",
            statements.laws(nonlinear),
            statements.response_basis(nonlinear),
            *(f"One load has no curve. {refusal}" for refusal in refusals),
        ),
        figures=(Figure("P", curves[0].P, "force"), *curves[0].figures) if len(curves) == 1 else shared,
        charts=tuple(charts),
        listings=(
            *(_summaries(curves) if len(curves) > 1 else ()),
            *(Listing(f"Points at {_name(curve)}", curve.points.columns(), long=True) for curve in curves),
        ),
        limits=_LIMITS,
    )


def _name(curve: MomentCurvature) -> str:
    return f"P = {curve.nonlinear.units.text(curve.P, 'force')}"


def _events(curves: Sequence[MomentCurvature]) -> dict[str, Floats]:
    """Rows of curvature and moment, a column a curve; NaN where there is no such event."""
    places: dict[str, list[int | None]] = {
        "First yield": [curve.first_yield for curve in curves],
        "Peak": [curve.peak for curve in curves],
        "Failure": [-1] * len(curves),
    }
    return {
        name: np.array(
            [
                (np.nan, np.nan) if index is None else (curve.points.curvature[index], curve.points.M[index])
                for curve, index in zip(curves, indices, strict=True)
            ]
        ).T
        for name, indices in places.items()
    }


def _curves(title: str, curves: Sequence[MomentCurvature]) -> Chart:
    lines = [Series(_name(curve), curve.points.curvature, curve.points.M) for curve in curves]
    marks = [
        Series(name, x[known], y[known], "points")
        for name, (x, y) in _events(curves).items()
        if name != "Failure" and (known := np.isfinite(x)).any()
    ]
    return Chart(
        title, ("Curvature", "curvature"), ("M", "moment"), (*lines, *marks), "Each curve ends at failure."
    )


def _limits(curves: Sequence[MomentCurvature]) -> Chart:
    loads = np.array([curve.P for curve in curves])
    series = [
        Series(name, x[known], loads[known], "line" if known.sum() > 1 else "points")
        for name, (x, _) in _events(curves).items()
        if name != "Peak" and (known := np.isfinite(x)).any()
    ]
    caption = (
        "Straight lines join the loads of the chart before. The ratio of the two curvatures is the ductility."
    )
    return Chart(
        "Curvature at first yield and at failure",
        ("Curvature", "curvature"),
        ("P", "force"),
        tuple(series),
        caption,
    )


def _summaries(curves: Sequence[MomentCurvature]) -> tuple[Listing, Listing]:
    loads = Column("P", np.array([curve.P for curve in curves]), "force")
    events = [
        column
        for name, (curvature, moment) in _events(curves).items()
        for column in (
            Column(f"{name} curvature", curvature, "curvature"),
            Column(f"{name} M", moment, "moment"),
        )
    ]
    secant = [curve.secant_stiffness(curve.first_yield) if curve.first_yield else np.nan for curve in curves]
    gross = stiffness(curves[0].nonlinear, curves[0].angle).gross
    return (
        Listing("First yield, peak and failure", (loads, *events)),
        Listing(
            "Ductility and secant stiffness at first yield (none where no steel yields in tension)",
            (
                loads,
                Column("Ductility", np.array([curve.ductility or np.nan for curve in curves])),
                Column("Secant stiffness", np.array(secant), "rigidity"),
                Column("Secant / gross", np.array(secant) / gross),
                Column(
                    "Steel strain at failure", np.array([curve.points.steel_strain[-1] for curve in curves])
                ),
                Column("Failure", [curve.cause for curve in curves]),
            ),
        ),
    )
