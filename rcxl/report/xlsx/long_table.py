"""A table with a sheet and a filter of its own. Past Excel's last row it goes on to further sheets."""

import math
from collections.abc import Iterator, Sequence
from html import escape
from pathlib import Path
from typing import Any

from openpyxl.formatting.rule import FormulaRule
from openpyxl.styles import Font, PatternFill
from openpyxl.utils import get_column_letter

from rcxl.model.figures import Column
from rcxl.model.units import UnitSystem
from rcxl.report.xlsx.book import FAIL_FILL, RED, Book, Sheet, plain
from rcxl.report.xlsx.columns import values_of

SHEET_ROWS = 1_048_576
_BATCH = 5000  # rows held as XML at a time
_END = "</sheetData>"


def write_long_table(book: Book, name: str, units: UnitSystem, columns: Sequence[Column]) -> None:
    """Rows whose `Status` is FAIL are marked."""
    count, room = len(columns[0].values), SHEET_ROWS - 1
    for start in range(0, max(count, 1), room):
        part = [Column(c.name, c.values[start : start + room], c.quantity) for c in columns]
        _write(book, name, units, part)


def _write(book: Book, name: str, units: UnitSystem, columns: Sequence[Column]) -> None:
    shown = [values_of(column, units) for column in columns]
    widths = [
        13.0 if number else min(80.0, max(map(len, {column.name, *values})) * 1.1 + 5)
        for column, (values, number) in zip(columns, shown, strict=True)
    ]
    sheet = book.sheet(name, widths, landscape=True)
    last, end = get_column_letter(len(columns)), max(2, len(columns[0].values) + 1)
    sheet.freeze_panes, sheet.print_title_rows, sheet.auto_filter.ref = "A2", "1:1", f"A1:{last}{end}"
    headers, styles = [], []
    for index, (column, (_, number)) in enumerate(zip(columns, shown, strict=True), 1):
        align = "right" if number else "left"
        headers.append(book.cell(sheet, units.header(column.name, column.quantity), "filtered", align))
        styles.append(book.cell(sheet, None, "listed", align, number or "General").style_id)
        if column.name == "Status":
            failing = {"font": Font(color=RED, bold=True), "fill": PatternFill(bgColor=FAIL_FILL)}
            rule = FormulaRule([f'${get_column_letter(index)}2="FAIL"'], **failing)
            sheet.conditional_formatting.add(f"A2:{last}{end}", rule)
    sheet.row_dimensions[1].height = 46
    sheet.append(headers)
    sheet.close()
    _add_rows(sheet, [values for values, _ in shown], styles)


def _add_rows(sheet: Sheet, columns: Sequence[list[Any]], styles: Sequence[int]) -> None:
    """Put the body straight into the closed sheet's XML: openpyxl takes far longer over it."""
    path = Path(sheet._writer.out)
    head, _, tail = path.read_text(encoding="utf-8").partition(_END)
    with path.open("w", encoding="utf-8", newline="") as file:
        file.write(head)
        for start in range(0, len(columns[0]), _BATCH):
            cells = [
                _cells(get_column_letter(index), start + 2, values[start : start + _BATCH], style)
                for index, (values, style) in enumerate(zip(columns, styles, strict=True), 1)
            ]
            rows = enumerate(zip(*cells, strict=True), start + 2)
            file.writelines(f'<row r="{number}">{"".join(row)}</row>' for number, row in rows)
        file.write(_END + tail)


def _cells(letter: str, first: int, values: list[Any], style: int) -> Iterator[str]:
    for row, value in enumerate(values, first):
        if not isinstance(value, str) and math.isfinite(value):
            yield f'<c r="{letter}{row}" s="{style}"><v>{value:.15g}</v></c>'
        else:
            text = escape(plain(value) or "", quote=False)
            inside = f'<is><t xml:space="preserve">{text}</t></is>'
            yield f'<c r="{letter}{row}" s="{style}"' + (f' t="inlineStr">{inside}</c>' if text else "/>")
