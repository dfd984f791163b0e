"""A chart of lines and points."""

import itertools
from collections.abc import Iterator, Sequence

import numpy as np

from rcxl.arrays import Floats
from rcxl.calculation.content.text import strong
from rcxl.calculation.exhibits import CASE_ROLES, Chart, Series
from rcxl.model.units import UnitSystem
from rcxl.report.pdf.drawings.legend import FAILED, PASSED, SHAPES, Key, Marker, series_stroke
from rcxl.report.pdf.drawings.plot import Plot, limits
from rcxl.report.pdf.typeset.pen import GREY, INK, Box, Pen, Stroke, Theme
from rcxl.report.pdf.typeset.text import wrap

# A load this many times the size of its curve is left off the chart, or the curve would be a speck.
_FARTHEST = 4.0

_Drawn = tuple[Series, Key, Floats]


def draw_chart(chart: Chart, units: UnitSystem, pen: Pen, box: Box) -> None:
    sizes = np.array([units.size(chart.x[1]), units.size(chart.y[1])])
    given = [
        (series, key, np.column_stack([series.x, series.y]) / sizes)
        for series, key in zip(chart.series, _keys(chart, pen.theme), strict=True)
    ]
    drawn, lost = _near(given)
    drawn = [(series, key, points) for series, key, points in drawn if len(points)]
    keys = [key for series, key, _ in drawn if series.role != "ray"]
    if lost:
        keys.append(Key(strong(f"{lost} failing {'case lies' if lost == 1 else 'cases lie'} off the chart")))
    x, y = np.vstack([np.zeros(2), *(points for series, _, points in drawn if series.role != "ray")]).T
    if chart.to_scale:
        ranges = limits(x), limits(y)
    else:
        ranges = (limits(x, 0.12), limits(y)) if chart.callouts else (limits(x), limits(y, 0.1))
    titles = (chart.x[0], units.label(chart.x[1])), (chart.y[0], units.label(chart.y[1]))
    plot = Plot(pen, box, ranges, titles, keys, equal=chart.to_scale)
    for series, key, points in drawn:
        if key.stroke and series.role == "ray":
            plot.curve(points[[plot.holds(point) for point in points]], key.stroke)
        elif key.stroke:
            plot.curve(points, key.stroke, pen.theme.accent if series.role == "capacity" else None)
    for _, key, points in drawn:
        if key.marker:
            plot.marks(points, key.marker)
    _call_out(plot, chart, sizes)
    for series, _, points in drawn:
        _name_points(plot, series, points)


def _keys(chart: Chart, theme: Theme) -> Iterator[Key]:
    strokes = {"comparison": Stroke(GREY, 0.8, (4, 2)), "ray": Stroke(INK, 0.5, (1.2, 1.6))}
    markers = {
        "numbered": Marker("circle", theme.accent, 1.9, filled=False),
        "governing": Marker("diamond", INK, 2.4),
        "passing": PASSED,
        "failing": FAILED,
    }
    lines, marks = itertools.count(), itertools.count()
    for series in chart.series:
        if series.role in strokes:
            yield Key(series.name, strokes[series.role])
        elif series.role in markers:
            yield Key(series.name, marker=markers[series.role])
        elif series.style == "points":
            index = next(marks)
            yield Key(series.name, marker=Marker(SHAPES[index % len(SHAPES)], INK, 1.9, index % 2 == 1))
        else:
            stroke = series_stroke(theme, next(lines))
            if series.style == "dashed" and not stroke.dash:
                stroke = stroke._replace(dash=(3, 1.5))
            yield Key(series.name, stroke)


def _near(given: Sequence[_Drawn]) -> tuple[list[_Drawn], int]:
    """Without the failing cases that lie far outside the capacity, and how many those are."""
    curves = [points for series, _, points in given if series.role in ("capacity", "comparison")]
    farthest = _FARTHEST * np.nanmax(np.abs(np.vstack(curves)), axis=0) if curves else np.inf
    near = [
        (
            series,
            key,
            points[(np.abs(points) <= farthest).all(axis=1)] if series.role == "failing" else points,
        )
        for series, key, points in given
    ]
    return near, sum(len(every[2]) - len(kept[2]) for every, kept in zip(given, near, strict=True))


def _call_out(plot: Plot, chart: Chart, sizes: Floats) -> None:
    room = 0.6 * plot.frame.width
    callouts = [callout for callout in chart.callouts if plot.holds(callout.at / sizes)]
    lines = [wrap(plot.pen.theme.face, callout.text, plot.size, room, most=1)[0] for callout in callouts]
    # Among long names there is no telling which point is whose, so only the first is named.
    if any(line.width > 0.75 * room for line in lines):
        del lines[1:]
    for callout, line in zip(callouts, lines, strict=False):
        plot.label(callout.at / sizes, line, callout.towards)


def _name_points(plot: Plot, series: Series, points: Floats) -> None:
    if series.role == "numbered":
        # Points that all but coincide share a label.
        apart = np.hypot(*np.diff(plot.at(points), axis=0).T) > 5
        for group in np.split(np.arange(len(points)), np.flatnonzero(apart) + 1):
            plot.label(points[group[0]], ", ".join(str(number + 1) for number in group))
    elif series.role not in CASE_ROLES:
        for text, point in zip(series.labels, points, strict=False):
            if text and np.isfinite(point).all():
                plot.label(point, text, (0.5, -1))
