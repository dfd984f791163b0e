"""A table with a sheet and a filter of its own. Past Excel's last row it goes on to further sheets."""

from collections.abc import Sequence
from dataclasses import replace

from openpyxl.formatting.rule import FormulaRule
from openpyxl.styles import Font, PatternFill
from openpyxl.utils import get_column_letter

from rcxl.calculation.content.tables import TableColumn
from rcxl.calculation.content.text import unmarked
from rcxl.model.units import UnitSystem
from rcxl.report.xlsx.book import FAIL_FILL, RED, Book, Sheet
from rcxl.report.xlsx.columns import FAIL, SheetColumn, sheet_columns
from rcxl.report.xlsx.xml_rows import xml_rows

SHEET_ROWS = 1_048_576


def write_long_table(book: Book, name: str, units: UnitSystem, columns: Sequence[TableColumn]) -> list[Sheet]:
    """Rows that fail are marked."""
    shown = sheet_columns(columns, units)
    count, room = len(shown[0].values), SHEET_ROWS - 1
    return [
        _write(book, name, [replace(column, values=column.values[start : start + room]) for column in shown])
        for start in range(0, max(count, 1), room)
    ]


def _width(column: SheetColumn) -> float:
    if column.number:
        return 13.0
    return min(80.0, max(len(unmarked(text)) for text in {column.header, *column.values}) * 1.1 + 5)


def _write(book: Book, name: str, columns: Sequence[SheetColumn]) -> Sheet:
    sheet = book.sheet(name, [_width(column) for column in columns], landscape=True)
    last, end = get_column_letter(len(columns)), max(2, len(columns[0].values) + 1)
    sheet.freeze_panes, sheet.print_title_rows, sheet.auto_filter.ref = "A2", "1:1", f"A1:{last}{end}"
    headers, styles = [], []
    for index, column in enumerate(columns, 1):
        align = "right" if column.number else "left"
        headers.append(book.cell(sheet, unmarked(column.header), "filtered", align))
        styles.append(book.style_id(sheet, "listed", align, column.number or "General"))
        if column.is_status:
            failing = {"font": Font(color=RED, bold=True), "fill": PatternFill(bgColor=FAIL_FILL)}
            rule = FormulaRule([f'${get_column_letter(index)}2="{FAIL}"'], **failing)
            sheet.conditional_formatting.add(f"A2:{last}{end}", rule)
    sheet.row_dimensions[1].height = 46
    sheet.append(headers)
    sheet.close()
    book.add_rows(sheet, xml_rows([column.values for column in columns], styles, first=2))
    return sheet
