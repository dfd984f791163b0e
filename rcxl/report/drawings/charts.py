"""The P-M curve, isoload contours, the chart of storeys, and charts that an analysis describes."""

from collections.abc import Sequence

import numpy as np

from rcxl.arrays import Flags, Floats
from rcxl.calculation.curves import Contour, Interaction
from rcxl.calculation.exhibits import Chart
from rcxl.calculation.missing import Missing
from rcxl.checks.engine.results import CaseResults
from rcxl.checks.engine.schedule import Storey
from rcxl.model.units import UnitSystem
from rcxl.report.drawings.legend import SHAPES, Key, Legend, Marker, label_size, series_stroke
from rcxl.report.drawings.plot import Plot, limits, ticks
from rcxl.report.numbers import amount, ratio_text
from rcxl.report.typeset.pen import CAP_HEIGHT, FAIL, FAINT, GREY, INK, WHITE, Box, Pen, Stroke, blend
from rcxl.report.typeset.text import math, strong, wrap

_FAILED = Marker("cross", FAIL, 2.4)
_PASSED = Marker("circle", GREY, 1.5)
_LOAD = Marker("diamond", INK, 2.4)
_MOST_NAMED = 5
# A load this many times the size of its curve is left off the chart, or the curve would be a speck.
_FARTHEST = 4.0
STOREY_HEIGHT = 12.0


def _off_chart(shown: Flags) -> list[Key]:
    count = int((~shown).sum())
    return (
        [Key(strong(f"{count} failing {'case lies' if count == 1 else 'cases lie'} off the chart"))]
        if count
        else []
    )


def draw_interaction(curve: Interaction, cases: CaseResults, units: UnitSystem, pen: Pen, box: Box) -> None:
    def points(forces: Floats) -> Floats:
        moment = units.to_user(curve.along(forces), "moment")
        return np.column_stack([moment, units.to_user(forces[:, 0], "force")])

    design, control = points(curve.design.forces), points(curve.control.forces)
    outer = design if curve.nominal is None else points(curve.nominal.forces)
    loads = points(cases.demand[curve.cases])
    shown = (np.abs(loads) <= _FARTHEST * np.abs(outer).max(axis=0)).all(axis=1)
    governs, passed = curve.cases == cases.governing, cases.passed[curve.cases]
    solid, dashed = series_stroke(pen.theme, 0), Stroke(GREY, 0.8, (4, 2))
    groups = [
        (control, Marker("circle", pen.theme.accent, 1.9, filled=False), "Control points"),
        (loads[shown & passed & ~governs], _PASSED, "Other cases"),
        (loads[shown & ~passed], _FAILED, "Fails a check"),
        (loads[shown & passed & governs], _LOAD, "Governing case"),
    ]
    keys = (
        [Key("Capacity", solid)] if curve.nominal is None else [Key("Design", solid), Key("Nominal", dashed)]
    )
    keys += [Key(name, marker=marker) for values, marker, name in groups if len(values)]
    keys += _off_chart(shown)
    everything = np.vstack([design, outer, loads[shown]])
    titles = (("M", units.label("moment")), ("P", units.label("force")))
    plot = Plot(pen, box, (limits(everything[:, 0], 0.12), limits(everything[:, 1])), titles, keys)
    plot.curve(design, solid, pen.theme.accent)
    if curve.nominal is not None:
        plot.curve(outer, dashed)
    if cases.governing is not None and cases.ratio[cases.governing]:
        load, capacity = points(
            np.array([cases.demand[cases.governing], cases.states.forces[cases.governing]])
        )
        end = load if cases.ratio[cases.governing] > 1 and plot.holds(load) else capacity
        if plot.holds(end):
            plot.curve(np.array([(0, 0), end]), Stroke(INK, 0.5, (1.2, 1.6)))
    for values, marker, _ in groups:
        plot.marks(values, marker)
    for load in loads[shown & governs]:
        plot.label(load, strong(f"Ratio {ratio_text(cases.ratio[curve.cases[governs][0]])}"), (-1, 0.8))
    # Points that all but coincide share a label.
    apart = np.hypot(*np.diff(plot.at(control), axis=0).T) > 5
    for group in np.split(np.arange(len(control)), np.flatnonzero(apart) + 1) if len(control) else ():
        plot.label(control[group[0]], ", ".join(str(number + 1) for number in group))


def _moment_plot(pen: Pen, box: Box, units: UnitSystem, points: Floats, keys: Sequence[Key]) -> Plot:
    titles = (("Mx", units.label("moment")), ("My", units.label("moment")))
    return Plot(pen, box, (limits(points[:, 0]), limits(points[:, 1])), titles, keys, equal=True)


def draw_contours(contours: Sequence[Contour], units: UnitSystem, pen: Pen, box: Box) -> None:
    """Several on one chart, leaving out those that are missing."""
    drawn = [(c, units.to_user(c.moments, "moment")) for c in contours if not isinstance(c.moments, Missing)]
    strokes = [series_stroke(pen.theme, index)._replace(width=0.9) for index in range(len(drawn))]
    names = [
        math("ε_{cu}") + f" = {c.ultimate_strain:g}"
        if c.ultimate_strain
        else f"P = {amount(units, c.P, 'force')}"
        for c, _ in drawn
    ]
    keys = [Key(name, stroke) for name, stroke in zip(names, strokes, strict=True)]
    plot = _moment_plot(pen, box, units, np.vstack([moments for _, moments in drawn]), keys)
    for stroke, (_, moments) in zip(strokes, drawn, strict=True):
        plot.curve(moments, stroke)


def draw_loaded_contour(contour: Contour, cases: CaseResults, units: UnitSystem, pen: Pen, box: Box) -> None:
    """One contour, with the cases that have its axial load."""
    assert not isinstance(contour.moments, Missing)
    moments, stroke = units.to_user(contour.moments, "moment"), series_stroke(pen.theme, 0)
    which = np.array(contour.cases)
    loads = units.to_user(cases.demand[which, 1:], "moment")
    shown = (np.abs(loads) <= _FARTHEST * np.abs(moments).max(axis=0)).all(axis=1)
    which, loads = which[shown], loads[shown]
    passed = cases.passed[which]
    keys = [
        Key(f"P = {amount(units, contour.P, 'force')}", stroke),
        *[Key("Fails a check", marker=_FAILED)] * (not passed.all()),
    ]
    plot = _moment_plot(pen, box, units, np.vstack([moments, loads]), [*keys, *_off_chart(shown)])
    plot.curve(moments, stroke, pen.theme.accent)
    room = 0.6 * plot.frame.width
    names = [
        wrap(pen.theme.face, case, plot.size, room, most=1)[0]
        for case in cases.loads.case[which[:_MOST_NAMED]]
    ]
    # Among long names there is no telling which point is whose, so only the worst case is named.
    if any(name.width > 0.75 * room for name in names):
        del names[1:]
    named = np.arange(len(loads)) < len(names)
    plot.marks(loads[passed & ~named], _PASSED)
    plot.marks(loads[passed & named], _LOAD)
    plot.marks(loads[~passed], _FAILED)
    for name, load in zip(names, loads, strict=False):
        plot.label(load, name, -load if load.any() else (1, 1))


def draw_chart(chart: Chart, units: UnitSystem, pen: Pen, box: Box) -> None:
    keys, curves = [], []
    lines = marks = 0
    for series in chart.series:
        x, y = (
            units.to_user(np.asarray(series.x), chart.x[1]),
            units.to_user(np.asarray(series.y), chart.y[1]),
        )
        curves.append(np.column_stack([x, y]))
        if series.style == "points":
            keys.append(
                Key(series.name, marker=Marker(SHAPES[marks % len(SHAPES)], INK, 1.9, marks % 2 == 1))
            )
            marks += 1
        else:
            stroke = series_stroke(pen.theme, lines)
            dash = stroke.dash or ((3, 1.5) if series.style == "dashed" else ())
            keys.append(Key(series.name, stroke._replace(dash=dash)))
            lines += 1
    everything = np.vstack([np.zeros(2), *curves])
    ranges = (limits(everything[:, 0]), limits(everything[:, 1], 0.1))
    plot = Plot(
        pen, box, ranges, ((chart.x[0], units.label(chart.x[1])), (chart.y[0], units.label(chart.y[1]))), keys
    )
    for key, values in zip(keys, curves, strict=True):
        if key.stroke:
            plot.curve(values, key.stroke)
    for key, values in zip(keys, curves, strict=True):
        if key.marker:
            plot.marks(values, key.marker)
    for series, values in zip(chart.series, curves, strict=True):
        for text, value in zip(series.labels, values, strict=False):
            if text and np.isfinite(value).all():
                plot.label(value, text, (0.5, -1))


def draw_storeys(storeys: Sequence[Storey], pen: Pen, box: Box) -> None:
    """A bar to each storey's highest ratio, with a mark for each of its members."""
    size, accent = label_size(pen.theme), pen.theme.accent
    bar = blend(accent, WHITE, 0.8)
    keys = [Key("Highest on the storey", fill=bar), Key("Member that passes", marker=_PASSED)]
    legend = Legend(pen.theme, [*keys, Key("Member that fails", marker=_FAILED)], box.width)
    legend.draw(pen, box)
    names = [
        wrap(pen.theme.face, storey.name or "(none)", size, 0.25 * box.width, 1)[0] for storey in storeys
    ]
    frame = box.inset(max(name.width for name in names) + 6, legend.height + 3.1 * size, 38, 2)
    end = 1.05 * float(np.clip(max(storey.ratios.max() for storey in storeys), 1.05, _FARTHEST))

    def across(ratio: float) -> float:
        return frame.x + min(ratio, end) / end * frame.width

    for value, text in zip(*ticks(0, end, 12)[:2], strict=True):
        pen.line([(across(value), frame.y), (across(value), frame.top)], Stroke(FAINT, 0.3))
        pen.text(across(value), frame.y - 1.2 * size, text, size, "c", GREY)
    pen.text(frame.x + frame.width / 2, frame.y - 2.5 * size, "Demand / capacity", size, "c")
    pitch = frame.height / len(storeys)
    for row, (storey, name) in enumerate(zip(storeys, names, strict=True)):
        y, highest = frame.top - (row + 0.5) * pitch, float(storey.ratios.max())
        half, base = min(6.0, 0.36 * pitch), y - CAP_HEIGHT * size / 2
        pen.box(Box(frame.x, y - half, across(highest) - frame.x, 2 * half), bar)
        for passed, ratio in sorted(
            set(zip(storey.passed, storey.ratios.round(3), strict=True)), reverse=True
        ):
            (_PASSED if passed else _FAILED).draw(pen, np.array([across(ratio), y]))
        pen.text(frame.x - 4, base, name, align="r")
        pen.text(
            box.right - 3,
            base,
            ratio_text(highest) if highest <= 1 else strong(ratio_text(highest)),
            size,
            "r",
        )
    pen.line([(across(1), frame.y), (across(1), frame.top)], Stroke(INK, 0.9))
    pen.box(frame, None, Stroke(GREY, 0.5))
