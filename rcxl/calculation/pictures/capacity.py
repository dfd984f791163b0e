"""The P-M curve and the isoload contours, with the load cases on them."""

from collections.abc import Sequence

import numpy as np

from rcxl.arrays import Floats, Ints
from rcxl.calculation.content.numbers import amount
from rcxl.calculation.content.text import strong
from rcxl.calculation.curves import Contour, Interaction
from rcxl.calculation.exhibits import Callout, Chart, Role, Series
from rcxl.calculation.missing import Missing
from rcxl.calculation.section import SectionCalculation
from rcxl.model.units import UnitSystem
from rcxl.model.verdict import shown_ratio

_MOST_NAMED = 5
_FAILS = "Fails a check"


def interaction_chart(part: SectionCalculation, curve: Interaction) -> Chart:
    def points(forces: Floats) -> Floats:
        return np.column_stack([curve.along(forces), forces[:, 0]])

    cases = part.cases
    name = "Capacity" if curve.nominal is None else "Design"
    series = [_curve(name, points(curve.design.forces), "capacity")]
    if curve.nominal is not None:
        series.append(_curve("Nominal", points(curve.nominal.forces), "comparison"))
    control = points(curve.control.forces)
    series.append(
        Series("Control points", control[:, 0], control[:, 1], "points", curve.control_names, "numbered")
    )
    loads, which = points(cases.demand), part.ranking[np.isin(part.ranking, curve.cases)]
    governs, passed = which == cases.governing, cases.passed[which]
    series += [
        _cases(part, "Other cases", "passing", which[passed & ~governs], loads),
        _cases(part, _FAILS, "failing", which[~passed], loads),
        _cases(part, "Governing case", "governing", which[passed & governs], loads),
    ]
    callouts = []
    if (index := cases.governing) is not None:
        (M, P), ratio = loads[index], cases.ratio[index]
        if ratio:
            ray = np.vstack([np.zeros(2), points(cases.states.forces[[index]]), loads[index]])
            series.append(_curve("Load line", ray if ratio > 1 else ray[:2], "ray"))
        if governs.any():
            callouts.append(
                Callout((M, P), strong(f"Ratio {shown_ratio(ratio, part.ratio_limit)}"), (-1, 0.8))
            )
    Mx, My = curve.direction + 0.0
    title = f"P–M curve for Mx : My = {Mx:.3f} : {My:.3f}"
    return Chart(title, ("M", "moment"), ("P", "force"), tuple(series), callouts=tuple(callouts))


def contour_charts(part: SectionCalculation, contours: Sequence[Contour]) -> list[Chart]:
    """One for each contour that exists, with the cases that have its axial load."""
    return [_loaded(part, c, c.moments) for c in contours if not isinstance(c.moments, Missing)]


def family_chart(title: str, contours: Sequence[Contour], units: UnitSystem) -> Chart:
    """Several contours, each named for its ultimate strain if that is what varies, or else for its load."""
    series = [
        Series(f"ε = {c.ultimate_strain:g}" if c.ultimate_strain else _load_name(units, c), *c.moments.T)
        for c in contours
        if not isinstance(c.moments, Missing)
    ]
    return _moment_chart(title, series)


def absent_contours(contours: Sequence[Contour]) -> list[str]:
    return [
        "No contour"
        + (f" for an ultimate strain of {contour.ultimate_strain:g}" if contour.ultimate_strain else "")
        + f": {contour.moments.reason}"
        for contour in contours
        if isinstance(contour.moments, Missing)
    ]


def _load_name(units: UnitSystem, contour: Contour) -> str:
    return f"P = {amount(units, contour.P, 'force')}"


def _moment_chart(title: str, series: Sequence[Series], callouts: Sequence[Callout] = ()) -> Chart:
    return Chart(
        title, ("Mx", "moment"), ("My", "moment"), tuple(series), to_scale=True, callouts=tuple(callouts)
    )


def _loaded(part: SectionCalculation, contour: Contour, moments: Floats) -> Chart:
    which, loads = np.array(contour.cases, dtype=int), part.cases.demand[:, 1:]
    passed, named = part.cases.passed[which], np.arange(len(which)) < _MOST_NAMED
    name = _load_name(part.units, contour)
    series = [
        _curve(name, moments, "capacity"),
        _cases(part, "Other cases", "passing", which[passed & ~named], loads),
        _cases(part, "Passes", "governing", which[passed & named], loads),
        _cases(part, _FAILS, "failing", which[~passed], loads),
    ]
    callouts = [
        Callout((Mx, My), case, (-Mx, -My) if Mx or My else (1, 1))
        for case, (Mx, My) in zip(part.cases.loads.case[which[named]], loads[which[named]], strict=True)
    ]
    return _moment_chart(f"Isoload contour at {name}", series, callouts)


def _curve(name: str, points: Floats, role: Role) -> Series:
    return Series(name, points[:, 0], points[:, 1], "line" if role == "capacity" else "dashed", role=role)


def _cases(part: SectionCalculation, name: str, role: Role, which: Ints, points: Floats) -> Series:
    return Series(
        name, points[which, 0], points[which, 1], "points", tuple(part.cases.loads.case[which]), role
    )
