"""A sheet that reads down like a chapter: headings, text, tables and charts on one grid."""

import math
import textwrap
from collections.abc import Iterable, Sequence
from typing import Any, NamedTuple

import numpy as np
from openpyxl.worksheet.cell_range import CellRange
from openpyxl.worksheet.pagebreak import Break

from rcxl.calculation.content import text as notation
from rcxl.calculation.content.blocks import UNCONFIRMED, Banner, Facts, Items, Steps, daggered
from rcxl.calculation.content.tables import Table, Words
from rcxl.calculation.content.text import Text, unmarked
from rcxl.model.figures import Figure
from rcxl.model.units import Quantity, UnitSystem
from rcxl.report.xlsx.book import RATIO_FORMAT, Book, number_format
from rcxl.report.xlsx.charts import CHART_HEIGHT
from rcxl.report.xlsx.columns import SheetColumn, sheet_columns

WIDTHS = [30.0, *[13.0] * 10]
_LINE, _MOST_HEIGHT = 13, 409
# What a printed page holds, in points of the sheet, on the shorter of A4 and Letter.
_PAGE_HEIGHT = 1080
_ROW_LOOKS = {"failed": "failing", "total": "total"}
_IN_TABLES = ("body", "failing", "total")


class _Cell(NamedTuple):
    value: Any
    span: int = len(WIDTHS)
    align: str = "left"
    number: str = "General"


class Page:
    def __init__(self, book: Book, name: str, units: UnitSystem) -> None:
        self._book, self._units = book, units
        self.sheet = book.sheet(name, WIDTHS)
        self._rows, self._printed, self._last_look = 0, 0.0, ""
        # Headings wait for what follows them, so as to be printed on its page.
        self._headings: list[tuple[str, str]] = []

    def title(self, text: str) -> None:
        self._row([_Cell(text)], "title", 28)

    def banner(self, banner: Banner) -> None:
        self._row([_Cell(banner.line, align="center")], "passed" if banner.passed else "failed", 36)
        self.text(f"{banner.headline}. {banner.detail}")

    def heading(self, text: str, look: str = "heading") -> None:
        if text:
            self._headings.append((text, look))

    def text(self, paragraph: Text, look: str = "text") -> None:
        self._row([_Cell(paragraph)], look)

    def items(self, block: Items) -> None:
        if block.items:
            self.heading(block.heading)
            run_on = block.heading and block.run_on
            for paragraph in [run_on] if run_on else [f"•  {item}" for item in block.items]:
                self.text(paragraph)

    def pairs(self, pairs: Iterable[tuple[str, str]]) -> None:
        for name, value in pairs:
            self._row([_Cell(name, 1), _Cell(value, len(WIDTHS) - 1)], "body")

    def facts(self, block: Facts) -> None:
        if block.facts:
            self.heading(block.heading)
        for fact in block.facts:
            value = fact.text if fact.value is None else fact.value
            self._figure(fact.name, value, fact.quantity, fact.note, is_ratio=fact.quantity == "number")

    def figures(self, figures: Iterable[Figure]) -> None:
        for figure in figures:
            self._figure(
                notation.math(figure.name), figure.value, figure.quantity, notation.math(figure.note)
            )

    def table(self, table: Table, spans: Sequence[int] = ()) -> None:
        columns = sheet_columns(table.columns, self._units)
        spans = spans or _spans(columns)
        aligns = ["right" if column.number else "left" for column in columns]
        if self._last_look in _IN_TABLES and not self._headings:
            self._row([], "text", 12)
        self._keep(60)
        # Text with scripts would not take the header's colour.
        self._row(list(map(_Cell, (unmarked(column.header) for column in columns), spans, aligns)), "header")
        for row, style in enumerate(table.styles or [""] * len(table)):
            cells = [
                _Cell(column.values[row], span, align, _format(column, row))
                for column, span, align in zip(columns, spans, aligns, strict=True)
            ]
            self._row(cells, _ROW_LOOKS.get(style, "body"))
        if table.foot:
            ratios = zip(table.foot.values, spans[1:], strict=True)
            cells = [_Cell(ratio, span, "right", RATIO_FORMAT) for ratio, span in ratios]
            self._row([_Cell(table.foot.name, spans[0]), *cells], "total")

    def steps(self, block: Steps) -> None:
        def marked(name: str, texts: Iterable[str]) -> Words:
            return Words(name, [notation.math(text) for text in texts])

        steps = block.steps
        self.heading(block.heading)
        columns = [
            marked("Step", (daggered(step.title, step.unconfirmed) for step in steps)),
            Words("Clause", [step.clause for step in steps]),
            marked("Equation", (" = ".join(filter(None, [step.symbol, step.equation])) for step in steps)),
            marked("Numbers", (step.numbers for step in steps)),
            marked("Result", (step.result for step in steps)),
        ]
        self.table(Table(columns), spans=(1, 1, 3, 4, 2))
        if any(step.unconfirmed for step in steps):
            self.text(UNCONFIRMED, look="note")

    def charts(self, charts: Sequence[Any]) -> None:
        """Two abreast."""
        for start in range(0, len(charts), 2):
            self._row([], "text", CHART_HEIGHT + 8)
            for column, chart in zip("AF", charts[start : start + 2], strict=False):
                self.sheet.add_chart(chart, f"{column}{self._rows}")

    def close(self) -> None:
        """A schedule has hundreds of sheets, and each holds a file open until now."""
        self.sheet.close()

    def _figure(
        self, name: Text, value: float | str, quantity: Quantity, note: Text, *, is_ratio: bool = False
    ) -> None:
        number, unit = "General", ""
        if not isinstance(value, str):
            value, unit = float(self._units.to_user(value, quantity)), self._units.label(quantity)
            number = RATIO_FORMAT if is_ratio else number_format(np.array([value]))
        self._row([_Cell(name, 2), _Cell(value, 2, "right", number), _Cell(unit, 1), _Cell(note, 6)], "body")

    def _keep(self, height: float) -> None:
        """Write the headings that wait, on a new page unless this one has room for them and that height."""
        headings, self._headings = self._headings, []
        if self._printed and self._printed + height + 34 * len(headings) > _PAGE_HEIGHT:
            self.sheet.row_breaks.append(Break(self._rows))
            self._printed = 0
        for text, look in headings:
            if self._last_look != "chapter":
                self._row([], "text", 12)
            self._row([_Cell(text)], look, 22)

    def _row(self, parts: Sequence[_Cell], look: str, height: float = 0) -> None:
        lines, first = 1, 0
        for value, span, *_ in parts:
            if isinstance(value, Text):
                room = sum(WIDTHS[first : first + span] or WIDTHS[-1:])
                lines = max(
                    lines, _lines(unmarked(value), room if look in ("header", "failing") else 1.1 * room)
                )
            first += span
        # Excel does not fit a row to merged cells.
        height = height or min(lines * _LINE + 4, _MOST_HEIGHT)
        self._keep(height)
        self._printed += height
        self._rows += 1
        self._last_look = look
        cells: list[Any] = []
        for value, span, align, number in parts:
            if span > 1:
                merged = CellRange(None, len(cells) + 1, self._rows, len(cells) + span, self._rows)
                self.sheet.merged_cells.ranges.add(merged)
            cells.append(self._book.cell(self.sheet, value, look, align, number))
            # The rest of a merged cell needs its own look only to carry a rule.
            ruled = look in _IN_TABLES
            cells += [
                self._book.cell(self.sheet, None, look, align) if ruled else None for _ in range(span - 1)
            ]
        self.sheet.row_dimensions[self._rows].height = height
        self.sheet.append(cells)


def _format(column: SheetColumn, row: int) -> str:
    return number_format(column.values[row : row + 1]) if column.unlike else column.number or "General"


def _spans(columns: Sequence[SheetColumn]) -> list[int]:
    """Each spare column of the grid goes to the text that is then the most cramped, if any is."""
    needs = [0 if c.number else max(len(unmarked(text)) for text in (c.header, *c.values)) for c in columns]
    spans = [1] * len(columns)
    for _ in range(len(WIDTHS) - len(columns)):
        rooms = [WIDTHS[1] * span for span in spans]
        rooms[0] += WIDTHS[0] - WIDTHS[1]
        crowding = np.divide(needs, rooms)
        if crowding.max() <= 1:
            break
        spans[int(crowding.argmax())] += 1
    return spans


def _lines(text: str, room: float) -> int:
    width = max(1, math.floor(room) - 1)
    return sum(1 if len(line) <= width else len(textwrap.wrap(line, width)) for line in text.split("\n"))
