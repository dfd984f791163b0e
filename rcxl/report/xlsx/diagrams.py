"""What each of a section's charts shows."""

from collections.abc import Sequence

import numpy as np

from rcxl.arrays import Floats, Ints
from rcxl.calculation.curves import Contour, Interaction
from rcxl.calculation.exhibits import Chart, Series
from rcxl.calculation.missing import Missing
from rcxl.calculation.section import SectionCalculation
from rcxl.calculation.worked import WorkedCase
from rcxl.checks.engine.results import SectionResult
from rcxl.model.geometry import Area, rings
from rcxl.model.units import UnitSystem
from rcxl.report.numbers import amount
from rcxl.report.xlsx.charts import FAILS

_MOST_LOADS = 200
LOADS_DRAWN = (
    f"A chart shows the cases that lie in its plane, up to the worst {_MOST_LOADS}. Load cases has them all."
)


def section_chart(result: SectionResult, title: str, worked: WorkedCase | None = None) -> Chart:
    section = result.section
    geometry = section.geometry
    series = [_boundary("Outline", geometry.gross)]
    series += [_boundary("Core", geometry.core)] if geometry.core else []
    series += [_boundary(part.name.capitalize(), part.area) for part in geometry.steel]
    series.append(_points("Bars", section.bars.xy))
    series.append(_points("Origin", result.strength.origin[None]))
    if worked and worked.zone:
        zone = _boundary("Stress block" if worked.block_depth else "Compression", worked.zone)
        series.append(Series(zone.name, zone.x, zone.y, "dashed"))
    if worked and not worked.uniform and 0 <= (depth := worked.state.depth[0]) <= worked.height:
        along = np.array([-worked.normal[1], worked.normal[0]])
        reach = (np.concatenate(rings(geometry.gross)) - worked.top) @ along
        ends = worked.top - depth * worked.normal + np.outer([reach.min(), reach.max()], along)
        series.append(Series("Neutral axis", *ends.T))
    return Chart(title, ("x", "length"), ("y", "length"), tuple(series))


def strain_chart(worked: WorkedCase) -> Chart:
    profile = worked.profile
    bars = [index for index, share in enumerate(worked.shares) if share.kind == "bar"]
    strains = np.array([worked.shares[index].strain for index in bars])
    series = (
        Series("Strain plane", profile.depth[[0, -1]], profile.strain[[0, -1]]),
        Series("Bars", worked.depths[bars], strains, "points"),
    )
    return Chart("Strain at capacity", ("Depth", "length"), ("Strain", "number"), series)


def interaction_chart(calculation: SectionCalculation, curve: Interaction) -> Chart:
    def points(forces: Floats) -> tuple[Floats, Floats]:
        return curve.along(forces), forces[:, 0]

    series = [Series("Design" if curve.nominal else "Capacity", *points(curve.design.forces))]
    series += [Series("Nominal", *points(curve.nominal.forces), "dashed")] if curve.nominal else []
    series.append(Series("Control points", *points(curve.control.forces), "points", curve.control_names))
    ranking = calculation.ranking
    cases = ranking[np.isin(ranking, curve.cases)]
    series += _loads(calculation, cases, np.column_stack(points(calculation.cases.demand)))
    Mx, My = curve.direction + 0.0
    title = f"P–M curve for Mx : My = {Mx:.3f} : {My:.3f}"
    return Chart(title, ("M", "moment"), ("P", "force"), tuple(series))


def contour_chart(calculation: SectionCalculation, contour: Contour, moments: Floats) -> Chart:
    loads = _loads(calculation, np.array(contour.cases, dtype=int), calculation.cases.demand[:, 1:])
    title = f"Isoload contour at P = {amount(calculation.section.units, contour.P, 'force')}"
    return Chart(title, ("Mx", "moment"), ("My", "moment"), (Series("Capacity", *moments.T), *loads))


def family_chart(title: str, contours: Sequence[Contour], units: UnitSystem) -> Chart:
    """Several contours, each named for its ultimate strain if that is what varies, or else for its load."""
    series = tuple(
        Series(f"{c.ultimate_strain:g}" if c.ultimate_strain else amount(units, c.P, "force"), *c.moments.T)
        for c in contours
        if not isinstance(c.moments, Missing)
    )
    return Chart(title, ("Mx", "moment"), ("My", "moment"), series)


def _points(name: str, xy: Floats, labels: tuple[str, ...] = ()) -> Series:
    return Series(name, xy[:, 0], xy[:, 1], "points", labels)


def _boundary(name: str, area: Area) -> Series:
    gap = np.full((1, 2), np.nan)
    points = np.vstack([part for ring in rings(area) for part in (ring, ring[:1], gap)])[:-1]
    return Series(name, *points.T)


def _loads(calculation: SectionCalculation, which: Ints, points: Floats) -> list[Series]:
    cases, which = calculation.cases, which[:_MOST_LOADS]
    groups = (("Passes", which[cases.passed[which]]), (FAILS, which[~cases.passed[which]]))
    return [_points(name, points[own], tuple(cases.loads.case[own])) for name, own in groups]
