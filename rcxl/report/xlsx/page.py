"""A sheet that reads down like a chapter: headings, text, tables and charts on one grid."""

import math
import textwrap
from collections.abc import Collection, Iterable, Sequence
from typing import Any

import numpy as np
from openpyxl.worksheet.cell_range import CellRange
from openpyxl.worksheet.pagebreak import Break

from rcxl.calculation.exhibits import Chart
from rcxl.model.figures import Column, Figure
from rcxl.model.step import Step
from rcxl.model.units import UnitSystem
from rcxl.report.xlsx.book import RATIO_FORMAT, Book, number_format, scripted
from rcxl.report.xlsx.charts import CHART_HEIGHT, Plotter
from rcxl.report.xlsx.columns import values_of

WIDTHS = [30.0, *[13.0] * 10]
UNCONFIRMED = "† This rule has not been compared with a published source."
_LINE, _MOST_HEIGHT = 13, 409
# What a printed page holds, in points of the sheet, on the shorter of A4 and Letter.
_PAGE_HEIGHT = 1080


class Page:
    def __init__(self, book: Book, plotter: Plotter, name: str, units: UnitSystem, owner: str = "") -> None:
        """`owner` is the section's name."""
        self.book, self.plotter, self.units, self._owner = book, plotter, units, owner
        self.sheet = book.sheet(name, WIDTHS)
        self.rows = 0
        self._printed = 0.0

    def title(self, text: str) -> None:
        self._row([(text, len(WIDTHS), "left", "General")], "title", 28)

    def banner(self, text: str, passed: bool) -> None:
        self._row([(text, len(WIDTHS), "center", "General")], "passed" if passed else "failed", 36)

    def heading(self, text: str, room: float = 80) -> None:
        """`room` is how much of what follows must be printed on the same page."""
        self._keep(room + 34)
        self._row([], "text", 12)
        self._row([(text, len(WIDTHS), "left", "General")], "heading", 22)

    def text(self, *paragraphs: str, look: str = "text") -> None:
        for paragraph in paragraphs:
            self._row([(paragraph, len(WIDTHS), "left", "General")], look)

    def items(self, heading: str, items: Sequence[str]) -> None:
        if items:
            self.heading(heading, 30)
            self.text(*(f"•  {item}" for item in items))

    def pairs(self, pairs: Iterable[tuple[str, Any]]) -> None:
        for name, value in pairs:
            self._row([(name, 1, "left", "General"), (value, len(WIDTHS) - 1, "left", "General")], "body")

    def figures(self, figures: Iterable[Figure]) -> None:
        for figure in figures:
            value, number, unit = figure.value, "General", ""
            if not isinstance(value, str):
                value = float(self.units.to_user(value, figure.quantity))
                number = RATIO_FORMAT if figure.name == "Ratio" else number_format(np.array([value]))
                unit = self.units.label(figure.quantity)
            cells = [
                (figure.name, 2, "left"),
                (value, 2, "right"),
                (unit, 1, "left"),
                (figure.note, 6, "left"),
            ]
            self._row([(*cell, number) for cell in cells], "body")

    def table(
        self,
        *columns: Column,
        spans: Sequence[int] = (),
        failing: Collection[int] = (),
        total: bool = False,
    ) -> None:
        """`failing` lists the rows to mark. With `total`, the last row is a sum."""
        shown = [values_of(column, self.units) for column in columns]
        forms = [
            (span, "left" if number is None else "right", number or "General")
            for span, (_, number) in zip(spans or [1] * len(columns), shown, strict=True)
        ]
        headers = [self.units.header(column.name, column.quantity) for column in columns]
        self._row([(text, *form) for text, form in zip(headers, forms, strict=True)], "header")
        rows = list(zip(*(values for values, _ in shown), strict=True))
        for index, row in enumerate(rows):
            look = "failing" if index in failing else "total" if total and index == len(rows) - 1 else "body"
            self._row([(value, *form) for value, form in zip(row, forms, strict=True)], look)

    def steps(self, steps: Sequence[Step]) -> None:
        if not steps:
            return
        self.table(
            Column("Step", [scripted(step.title + (" †" if step.unconfirmed else "")) for step in steps]),
            Column("Clause", [step.clause for step in steps]),
            Column("Equation", [scripted(" = ".join(filter(None, [s.symbol, s.equation]))) for s in steps]),
            Column("Numbers", [scripted(step.numbers) for step in steps]),
            Column("Result", [scripted(step.result) for step in steps]),
            spans=(1, 1, 3, 4, 2),
        )
        if any(step.unconfirmed for step in steps):
            self.text(UNCONFIRMED, look="note")

    def plot(self, chart: Chart, *, to_scale: bool = False) -> Any:
        return self.plotter.chart(chart, self.units, self._owner, to_scale=to_scale)

    def charts(self, charts: Sequence[Any]) -> None:
        """Two abreast."""
        for start in range(0, len(charts), 2):
            self._keep(CHART_HEIGHT + 8)
            for column, chart in zip("AF", charts[start : start + 2], strict=False):
                self.sheet.add_chart(chart, f"{column}{self.rows + 1}")
            self._row([], "text", CHART_HEIGHT + 8)

    def close(self) -> None:
        """A schedule has hundreds of sheets, and each holds a file open until now."""
        self.sheet.close()

    def _keep(self, height: float) -> None:
        if self._printed and self._printed + height > _PAGE_HEIGHT:
            self.sheet.row_breaks.append(Break(self.rows))
            self._printed = 0

    def _row(self, parts: Sequence[tuple[Any, int, str, str]], look: str, height: float = 0) -> None:
        """Each part is a value, the columns that it spans, its alignment and its number format."""
        cells: list[Any] = []
        lines = 1
        for value, span, align, number in parts:
            first = len(cells)
            cells += [
                self.book.cell(self.sheet, v, look, align, number) for v in [value, *[None] * (span - 1)]
            ]
            if span > 1:
                self.sheet.merged_cells.ranges.add(
                    CellRange(None, first + 1, self.rows + 1, first + span, self.rows + 1)
                )
            if not isinstance(value, int | float):
                room = sum(WIDTHS[first : first + span] or WIDTHS[-1:])
                lines = max(lines, _lines(str(value), room if look in ("header", "failing") else 1.1 * room))
        # Excel does not fit a row to merged cells.
        height = height or min(lines * _LINE + 4, _MOST_HEIGHT)
        self._keep(height)
        self._printed += height
        self.rows += 1
        self.sheet.row_dimensions[self.rows].height = height
        self.sheet.append(cells)


def _lines(text: str, room: float) -> int:
    width = max(1, math.floor(room) - 1)
    return sum(1 if len(line) <= width else len(textwrap.wrap(line, width)) for line in text.split("\n"))
