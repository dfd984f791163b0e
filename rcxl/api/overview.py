"""The two tables behind a workbook's Results sheet: the sections in brief, and the points of its charts."""

from collections.abc import Iterable
from typing import Any

import numpy as np

from rcxl.api.checking import case_name
from rcxl.api.results import Table, table_of
from rcxl.arrays import Floats
from rcxl.calculation.missing import Missing
from rcxl.calculation.section import SectionCalculation
from rcxl.checks.engine.results import JobResult, SectionResult
from rcxl.checks.engine.run import check_job
from rcxl.errors import InputError
from rcxl.model.figures import Column
from rcxl.model.geometry import rings
from rcxl.model.job import Job
from rcxl.model.units import Quantity

SUMMARY_COLUMNS: dict[str, Quantity] = {
    "Section": "number",
    "Status": "number",
    "Ratio": "number",
    "Governing case": "number",
    "P": "force",
    "Mx": "moment",
    "My": "moment",
    "Steel provided": "area",
    "Steel needed": "area",
    "Cases": "number",
    "Code": "number",
    "Remark": "number",
    "Warnings": "number",
    "Not checked": "number",
    "Checked": "number",
}

_Axes = tuple[tuple[str, Quantity], tuple[str, Quantity]]
_PLAN: _Axes = (("x", "length"), ("y", "length"))
_PM: _Axes = (("M", "moment"), ("P", "force"))
_MM: _Axes = (("Mx", "moment"), ("My", "moment"))
# Each is a pair of columns. A frame is the corners of a square, which gives a chart's two axes one scale.
PLOT_SERIES: dict[str, _Axes] = {
    "Outline": _PLAN,
    "Bars": _PLAN,
    "Section frame": _PLAN,
    "Curve": _PM,
    "Curve passing": _PM,
    "Curve failing": _PM,
    "Curve governing": _PM,
    "Contour": _MM,
    "Contour passing": _MM,
    "Contour failing": _MM,
    "Contour governing": _MM,
    "Contour frame": _MM,
}

_GAP = np.full((1, 2), np.nan)


def summary_table(job: Job) -> Table:
    """A row for each section, worst first."""
    result = check_job(job)
    sections = _worst_first(result)
    records = [
        {"Section": fault.name, "Status": "ERROR", "Remark": "; ".join(map(str, fault.problems))}
        for fault in result.faults
    ] + [_record(SectionCalculation(checked, job), job.notes) for checked in sections]
    units = sections[0].section.units
    columns = []
    for name, quantity in SUMMARY_COLUMNS.items():
        values: list[Any] = [record.get(name, "") for record in records]
        shown = [value if isinstance(value, str) else units.to_user(value, quantity) for value in values]
        columns.append(Column(name, shown, quantity))
    return table_of(units, columns)


def chart_table(job: Job) -> Table:
    """The worst section's PLOT_SERIES."""
    calculation = SectionCalculation(_worst_first(check_job(job))[0], job)
    points = _drawing(calculation) | _diagrams(calculation)
    length = max(map(len, points.values()))
    padded = {name: np.vstack([xy, _GAP.repeat(length - len(xy), axis=0)]) for name, xy in points.items()}
    return table_of(
        calculation.section.units,
        (
            Column(f"{name} {axis}", padded[name][:, index], quantity)
            for name, axes in PLOT_SERIES.items()
            for index, (axis, quantity) in enumerate(axes)
        ),
    )


def _worst_first(result: JobResult) -> list[SectionResult]:
    if not result.sections:
        raise InputError(*(problem for fault in result.faults for problem in fault.problems))
    return sorted(result.sections, key=lambda s: (s.passed, not len(s.cases), -s.cases.ratio.max(initial=0)))


def _record(calculation: SectionCalculation, notes: tuple[str, ...]) -> dict[str, str | float]:
    result, cases, section = calculation.result, calculation.cases, calculation.section
    index = cases.governing
    remarks = [f"{v.title} fails: {v.detail}" for v in result.verdicts if v.passed is False]
    unconfirmed = [f"Not compared with a published source: {rule}" for rule in result.unconfirmed]
    if section.settings.code == "Nominal":
        remarks.append("Capacities are nominal, with no safety factor")
    record: dict[str, str | float] = {
        "Section": section.name,
        "Status": "FAIL" if not result.passed else "NO LOADS" if index is None else "PASS",
        "Steel provided": section.steel_area,
        "Cases": len(cases),
        "Code": section.settings.code,
        "Warnings": _sentences([*result.warnings, *notes, *unconfirmed]),
        "Not checked": _sentences(result.not_checked),
        "Checked": _sentences(result.checked),
    }
    if index is not None:
        record |= dict(zip(("P", "Mx", "My"), cases.demand[index].tolist(), strict=True))
        record |= {"Ratio": float(cases.ratio[index]), "Governing case": case_name(cases.loads, index)}
        remarks.insert(0, cases.remark[index] and f"Governing case: {cases.remark[index]}")
        needed = calculation.steel_needed
        if isinstance(needed, Missing):
            record["Steel needed"] = "not found"
            remarks.append(needed.reason)
        else:
            record["Steel needed"] = needed[0] if np.isfinite(needed[0]) else "none is enough"
            remarks.append("Steel needed is for strength alone, with no code minimum")
    return record | {"Remark": _sentences(remarks)}


def _sentences(texts: Iterable[str]) -> str:
    return " ".join(f"{text.rstrip('.')}." for text in texts if text)


def _drawing(calculation: SectionCalculation) -> dict[str, Floats]:
    """Measured from the origin of the moments. A blank row parts one ring from the next."""
    geometry, origin = calculation.section.geometry, calculation.strength.origin
    areas = [geometry.gross, *filter(None, [geometry.core]), *(part.area for part in geometry.steel)]
    # A circle needs far fewer vertices on a chart than in the solver.
    tolerance = 2e-4 * np.ptp(np.concatenate(rings(geometry.gross)), axis=0).max()
    loops = [ring for area in areas for ring in rings(area.simplify(tolerance))]
    outline = np.vstack([part for ring in loops for part in (ring, ring[:1], _GAP)])[:-1] - origin
    return {
        "Outline": outline,
        "Bars": calculation.section.bars.xy - origin,
        "Section frame": _frame(outline),
    }


def _diagrams(calculation: SectionCalculation) -> dict[str, Floats]:
    """A curve that does not exist, such as the contour above the squash load, is left blank."""
    nothing = np.empty((0, 2))
    curve, contours = calculation.interaction, calculation.governing_contour
    points = {"Curve": nothing, "Contour": nothing}
    if not isinstance(curve, Missing):
        points["Curve"] = np.column_stack([curve.design.moment, curve.design.forces[:, 0]])
    if contours and not isinstance(contours[0].moments, Missing):
        points["Contour"] = contours[0].moments
    demand, passed = (
        calculation.cases.demand[calculation.ranking],
        calculation.cases.passed[calculation.ranking],
    )
    for name, loads in (("passing", demand[passed]), ("failing", demand[~passed]), ("governing", demand[:1])):
        points[f"Curve {name}"] = np.column_stack([np.hypot(loads[:, 1], loads[:, 2]), loads[:, 0]])
        points[f"Contour {name}"] = loads[:, 1:]
    return points | {"Contour frame": _frame(np.vstack([points["Contour"], demand[:, 1:]]))}


def _frame(points: Floats) -> Floats:
    reach = np.nanmax(np.abs(points), initial=0.0)
    return np.array([[-reach, -reach], [reach, reach]])
