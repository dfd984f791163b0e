"""Native charts, and the sheet that holds their points."""

import math
from collections.abc import Mapping, Sequence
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
from rcxl.calculation.exhibits import Chart, Series
from rcxl.model.figures import Column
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
from rcxl.report.xlsx.columns import values_of

FAILS = "Fails"  # a series of this name is drawn as red crosses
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

    def chart(self, chart: Chart, units: UnitSystem, owner: str = "", *, to_scale: bool = False) -> Any:
        """A point that is NaN breaks a line. `owner` is the section's name."""
        native = ScatterChart(scatterStyle="lineMarker", varyColors=False)
        names = [units.header(*axis) for axis in (chart.x, chart.y)]
        self._append([": ".join(filter(None, [owner, chart.title])), *names, "Point"], "header")
        colours, markers, drawn = cycle(_COLOURS), cycle(_MARKERS), []
        for series in chart.series:
            if len(series.x):
                axes = (Column("", series.x, chart.x[1]), Column("", series.y, chart.y[1]))
                drawn.append(np.column_stack([values_of(axis, units)[0] for axis in axes]))
                native.series.append(self._series(series, drawn[-1]))
                _draw(native.series[-1], series, colours, markers)
        self._append([], "text")

        _dress(native, chart.title, names)
        if to_scale and drawn:
            _to_scale(native, np.vstack(drawn))
        if len(native.series) < 2:
            native.legend = None
        return native

    def bars(self, title: str, category: str, name: str, ratios: Mapping[str, float]) -> Any:
        """A bar for each ratio, red above 1, from the top down."""
        native = BarChart(barDir="bar", gapWidth=40, overlap=100, varyColors=False)
        self._append([title, f"{name} up to 1", f"{name} above 1", ""], "header")
        first = self._rows + 1
        for label, ratio in ratios.items():
            values = [None, ratio] if ratio > 1 else [ratio, None]
            self._append([label, *values, ""], "body", ["General", RATIO_FORMAT, RATIO_FORMAT, "General"])
        for column, label, colour in ((2, "Up to 1", BLUE), (3, "Above 1", RED)):
            native.series.append(
                NativeSeries(Reference(self.sheet, column, first, column, self._rows), title=label)
            )
            native.series[-1].graphicalProperties = GraphicalProperties(solidFill=colour)
            labels = str(Reference(self.sheet, 1, first, 1, self._rows))
            native.series[-1].cat = AxDataSource(strRef=StrRef(labels))
        self._append([], "text")
        _dress(native, title, [category, name])
        native.x_axis.scaling.orientation, native.y_axis.scaling.min = "maxMin", 0
        native.y_axis.crosses, native.y_axis.tickLblPos = "max", "nextTo"
        native.width *= 2
        return native

    def _series(self, series: Series, points: Floats) -> Any:
        first = self._rows + 1
        formats = ["General", *map(number_format, points.T), "General"]
        for (x, y), label in zip(points.tolist(), series.labels or [""] * len(points), strict=True):
            self._append([series.name, x, y, label], "body", formats)
        x, y = (Reference(self.sheet, column, first, column, self._rows) for column in (2, 3))
        return NativeSeries(y, x, title=clean(series.name))

    def _append(self, values: Sequence[Any], look: str, formats: Sequence[str] = ("General",) * 4) -> None:
        cells = zip(values, ("left", "right", "right", "left"), formats, strict=False)
        self.sheet.append([self._book.cell(self.sheet, value, look, *form) for value, *form in cells])
        self._rows += 1


def _draw(native: Any, series: Series, colours: Any, markers: Any) -> None:
    native.smooth = False
    if series.style != "points":
        dash = "dash" if series.style == "dashed" else "solid"
        pen = LineProperties(solidFill=next(colours), w=int(1.5 * _POINT), prstDash=dash)
        native.graphicalProperties, native.marker = GraphicalProperties(ln=pen), Marker("none")
        return
    symbol, colour = ("x", RED) if series.name == FAILS else (next(markers), next(colours))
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
