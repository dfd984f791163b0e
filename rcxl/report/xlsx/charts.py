"""Native charts, and the sheet that holds their points."""

import math
from collections.abc import Sequence
from itertools import cycle
from typing import Any

import numpy as np
from openpyxl.chart import BarChart, Reference, ScatterChart
from openpyxl.chart import Series as NativeSeries
from openpyxl.chart.data_source import AxDataSource, StrRef
from openpyxl.chart.layout import Layout, ManualLayout
from openpyxl.chart.marker import Marker
from openpyxl.chart.shapes import GraphicalProperties
from openpyxl.chart.text import RichText, Text
from openpyxl.chart.title import Title
from openpyxl.drawing.line import LineProperties
from openpyxl.drawing.text import CharacterProperties, Font, Paragraph, ParagraphProperties, RegularTextRun

from rcxl.arrays import Floats
from rcxl.calculation.content.blocks import RatioBars
from rcxl.calculation.exhibits import CASE_ROLES, Chart, Series
from rcxl.model.units import UnitSystem
from rcxl.report.xlsx.book import (
    BLUE,
    FONT,
    GREEN,
    GREY,
    INK,
    NAVY,
    RATIO_FORMAT,
    RED,
    RULE,
    Book,
    clean,
    number_format,
)
from rcxl.report.xlsx.columns import in_user_units
from rcxl.report.xlsx.xml_rows import xml_rows

MOST_CASES = 200  # of one series
_WIDTH, CHART_HEIGHT = 420, 340  # points
_POINT = 12_700  # EMU
_COLOURS = (NAVY, BLUE, "C77700", GREEN, "7A4FA3", "008B99", "8C564B", "C2478F", "7F7F00", GREY)
_MARKERS = ("circle", "diamond", "square", "triangle")


class Plotter:
    """Each chart's points go down the Chart data sheet, under its title."""

    def __init__(self, book: Book) -> None:
        self._book = book
        self.sheet = book.sheet("Chart data", [34, 18, 18, 34])
        self._rows = 0

    def chart(self, chart: Chart, units: UnitSystem, owner: str = "") -> Any:
        """A point that is NaN breaks a line. `owner` is the section's name."""
        native = ScatterChart(scatterStyle="lineMarker", varyColors=False)
        names = [units.header(*axis) for axis in (chart.x, chart.y)]
        self._head(": ".join(filter(None, [owner, chart.title])), *names, "Point")
        colours, markers, drawn = cycle(_COLOURS), cycle(_MARKERS), []
        for series in chart.series:
            if len(series.x):
                kept = slice(MOST_CASES if series.role in CASE_ROLES else None)
                axes = ((series.x[kept], chart.x[1]), (series.y[kept], chart.y[1]))
                drawn.append(np.column_stack([in_user_units(*axis, units) for axis in axes]))
                native.series.append(self._series(series, drawn[-1]))
                _draw(native.series[-1], series, colours, markers)
        self._rows += 1

        _dress(native, chart.title, names)
        if chart.to_scale and drawn:
            _to_scale(native, np.vstack(drawn))
        if len(native.series) < 2:
            native.legend = None
        return native

    def bars(self, bars: RatioBars) -> Any:
        """A bar for each group, from the top down, red where a member fails."""
        native = BarChart(barDir="bar", gapWidth=40, overlap=100, varyColors=False)
        looks = ((2, "All pass", BLUE), (3, "Some fail", RED))
        self._head(bars.title, *(label for _, label, _ in looks), "")
        first = self._rows + 1
        ratios = np.array([group.ratios.max() for group in bars.groups])
        passed = np.array([group.passed.all() for group in bars.groups])
        split = np.where(passed, ratios, np.nan), np.where(passed, np.nan, ratios)
        self._append([[group.name for group in bars.groups], *split], "body", RATIO_FORMAT, RATIO_FORMAT)
        for column, label, colour in looks:
            native.series.append(
                NativeSeries(Reference(self.sheet, column, first, column, self._rows), title=label)
            )
            native.series[-1].graphicalProperties = GraphicalProperties(solidFill=colour)
            labels = str(Reference(self.sheet, 1, first, 1, self._rows))
            native.series[-1].cat = AxDataSource(strRef=StrRef(labels))
        self._rows += 1
        limits = np.unique(np.concatenate([group.limits for group in bars.groups]))
        _dress(native, bars.title, [bars.category, f"Ratio, at most {' or '.join(f'{v:g}' for v in limits)}"])
        native.x_axis.scaling.orientation, native.y_axis.scaling.min = "maxMin", 0
        native.y_axis.crosses, native.y_axis.tickLblPos = "max", "nextTo"
        native.width *= 2
        return native

    def _series(self, series: Series, points: Floats) -> Any:
        first = self._rows + 1
        names, labels = [series.name] * len(points), series.labels[: len(points)] or [""] * len(points)
        self._append([names, *points.T, labels], "body", *map(number_format, points.T))
        x, y = (Reference(self.sheet, column, first, column, self._rows) for column in (2, 3))
        return NativeSeries(y, x, title=clean(series.name))

    def _head(self, *names: str) -> None:
        self._append([[name] for name in names], "header", "General", "General")

    def _append(self, columns: Sequence[Any], look: str, x_format: str, y_format: str) -> None:
        forms = (("left", "General"), ("right", x_format), ("right", y_format), ("left", "General"))
        styles = [self._book.style_id(self.sheet, look, *form) for form in forms[: len(columns)]]
        self._book.add_rows(self.sheet, xml_rows(columns, styles, self._rows + 1))
        self._rows += len(columns[0])


def cuts_cases(chart: Chart) -> bool:
    return any(series.role in CASE_ROLES and len(series.x) > MOST_CASES for series in chart.series)


def _draw(native: Any, series: Series, colours: Any, markers: Any) -> None:
    native.smooth = False
    if series.style != "points":
        dash = "dash" if series.style == "dashed" else "solid"
        pen = LineProperties(
            solidFill=next(colours), w=int((0.5 if series.role == "ray" else 1.5) * _POINT), prstDash=dash
        )
        native.graphicalProperties, native.marker = GraphicalProperties(ln=pen), Marker("none")
        return
    symbol, colour = ("x", RED) if series.role == "failing" else (next(markers), next(colours))
    paint = GraphicalProperties(solidFill=colour, ln=LineProperties(solidFill=colour))
    native.marker = Marker(symbol, size=8 if symbol in ("x", "diamond") else 5, spPr=paint)
    if symbol == "x":
        paint.solidFill, paint.noFill = None, True
    native.graphicalProperties = GraphicalProperties(ln=LineProperties(noFill=True))


def _dress(native: Any, title: str, names: Sequence[str]) -> None:
    native.title = _title(title, 10, bold=True)
    native.width, native.height = (points / 72 * 2.54 for points in (_WIDTH, CHART_HEIGHT))
    native.roundedCorners = False
    native.graphical_properties = GraphicalProperties(solidFill="FFFFFF", ln=LineProperties(solidFill=RULE))
    native.legend.position, native.legend.txPr = "b", _small()
    for axis, name in zip((native.x_axis, native.y_axis), names, strict=True):
        axis.title, axis.txPr, axis.delete = _title(name, 9), _small(), False
        axis.tickLblPos, axis.majorTickMark, axis.number_format = "low", "none", "General"
        axis.spPr = GraphicalProperties(ln=LineProperties(solidFill=GREY))
        if axis.majorGridlines:
            axis.majorGridlines.spPr = GraphicalProperties(ln=LineProperties(solidFill="E8EAEE"))


def _to_scale(native: Any, points: Floats) -> None:
    """Equal spans on a square plot."""
    low, high = np.nanmin(points, axis=0), np.nanmax(points, axis=0)
    size = float((high - low).max()) or 1.0
    decade = 10.0 ** math.floor(math.log10(size / 7))
    step = next(decade * m for m in (1, 2, 2.5, 5, 10) if size / (decade * m) <= 7)
    first, last = np.floor(low / step - 0.05), np.ceil(high / step + 0.05)
    steps = (last - first).max()
    first -= (steps - (last - first)) // 2
    for axis, start in zip((native.x_axis, native.y_axis), first.tolist(), strict=True):
        axis.scaling.min, axis.scaling.max, axis.majorUnit = start * step, (start + steps) * step, step
    side = 0.76 * CHART_HEIGHT
    native.legend.position = "r"
    place = {"x": 0.13, "y": 0.1, "w": side / _WIDTH, "h": side / CHART_HEIGHT}
    native.layout = Layout(ManualLayout(layoutTarget="inner", xMode="edge", yMode="edge", **place))


def _letters(size: float, bold: bool = False) -> CharacterProperties:
    return CharacterProperties(latin=Font(typeface=FONT), sz=100 * size, b=bold, solidFill=INK)


def _small() -> RichText:
    return RichText(p=[Paragraph(pPr=ParagraphProperties(defRPr=_letters(8)), endParaRPr=_letters(8))])


def _title(text: str, size: float, *, bold: bool = False) -> Title:
    run = RegularTextRun(rPr=_letters(size, bold), t=clean(text))
    return Title(Text(rich=RichText(p=[Paragraph(r=[run])])), overlay=False)
