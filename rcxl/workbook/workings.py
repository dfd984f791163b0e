"""The Workings sheet, where each table formula is calculated once for the other sheets to show and chart.

The others show it through ordinary formulas. Their stored values last until macros are on, even in
LibreOffice, which calculates every array formula on opening.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from xlsxwriter.utility import xl_col_to_name, xl_range_abs, xl_rowcol_to_cell

from rcxl.api.arguments import INFINITE
from rcxl.workbook.canvas import AMBER, FAILING, HEADER, HEADING, NOTE, RULE, Canvas, Look, Sheet, put
from rcxl.workbook.live import Call, Live, put_array, put_live, stored

NAME = "Workings"
# Where nothing spills, a table may grow by this many rows.
SPARE_ROWS = 500
# A later release may widen a table by this many columns.
_SPARE_COLUMNS = 8
_LEAST_SHOWN = 30
_TOP = 4
_WIDTH = 14
_LAST_ROW = 1_000_000


@dataclass(frozen=True)
class Table:
    """A table formula on the Workings sheet. Row 0 is its header."""

    call: Call
    names: Sequence[str]  # its headers without their units
    first: int  # column

    def cell(self, row: int, column: int) -> Live:
        rows = self.call.rows
        value = (
            rows[row][column] if not self.call.failed and row < len(rows) and column < len(rows[0]) else ""
        )
        return Live(f"{NAME}!{xl_rowcol_to_cell(_TOP + row, self.first + column)}", value)

    @property
    def length(self) -> Live:
        """The number of rows under the header: 0 if the formula gives an error."""
        return Live(
            f"{NAME}!{xl_rowcol_to_cell(_TOP - 1, self.first + 1, True, True)}", len(self.call.rows) - 1
        )

    def shown(self, row: int, column: int) -> Live:
        """A cell of the body, or "" where the table has none."""
        cell = self.cell(row, column)
        return Live(f'IFERROR(IF(OR({self.length.text}<{row},{cell.text}=""),"",{cell.text}),"")', cell.value)

    def header(self, column: int) -> Live:
        cell, name = self.cell(0, column), self.names[column]
        return Live(
            f'IFERROR(IF(AND({self.length.text}>0,{cell.text}<>""),{cell.text},"{name}"),"{name}")',
            cell.value or name,
        )


class Workings:
    def __init__(self, canvas: Canvas, sheet: Sheet) -> None:
        self._canvas, self._sheet, self._column = canvas, sheet, 0
        note = "The other sheets show and chart the tables here. There is nothing to edit."
        put(sheet, 0, 0, note, canvas.look(NOTE))
        sheet.set_row(_TOP, 42)
        sheet.freeze_panes(_TOP + 1, 0)
        sheet.print_area(0, 0, _TOP + 30, 13)

    def place(self, call: Call, names: Sequence[str], *, full: str = "", spare: int = SPARE_ROWS) -> Table:
        """`names` are its columns, which it may not give now. `full` is one that is never blank."""
        canvas, sheet = self._canvas, self._sheet
        table = Table(call, names, self._take(len(names), _SPARE_COLUMNS))
        height = len(call.rows) + spare
        put(sheet, _TOP - 2, table.first, call.name, canvas.look(HEADING))
        put_array(
            sheet,
            _TOP,
            table.first,
            Live(call.text, call.rows),
            height,
            [canvas.look()] * len(names),
            canvas.look(HEADER),
        )

        # Where nothing spills, the spare rows hold #N/A, and an error fills every cell alike.
        column = table.first + (names.index(full) if full else 0)
        letter, corner = xl_col_to_name(column), xl_rowcol_to_cell(_TOP, table.first)
        spare_rows = f"SUMPRODUCT(--ISNA({xl_range_abs(_TOP, column, _TOP + height - 1, column)}))"
        count = f"COUNTA({letter}{_TOP + 1}:{letter}1048576)-{spare_rows}-1"
        is_table = f'LEFT({corner},{len(table.names[0])})="{table.names[0]}"'
        put(sheet, _TOP - 1, table.first, "Rows", canvas.look(NOTE))
        length = Live(f"IFERROR(IF({is_table},{count},0),0)", table.length.value)
        put_live(sheet, _TOP - 1, table.first + 1, length, canvas.look(NOTE, align="left"))
        return table

    def show(
        self, table: Table, sheet: Sheet, top: int, left: int, columns: Sequence[tuple[int, Look]]
    ) -> None:
        """Repeat a table on another sheet: cell by cell as far as it reaches now, and then as a spill.

        `columns` gives the width in pixels and the look of each.
        """
        canvas, width, length = self._canvas, len(table.names), table.length
        sheet.set_row(top, 30)
        for column in range(width):
            pixels, look = columns[column]
            sheet.set_column_pixels(left + column, left + column, pixels, canvas.look(look))
            put_live(sheet, top, left + column, table.header(column), canvas.look(HEADER, look))
        shown = max(length.value, _LEAST_SHOWN)
        for row in range(1, shown + 1):
            for column in range(width):
                put_live(sheet, top + row, left + column, table.shown(row, column))
        last = xl_col_to_name(table.first + width - 1)
        end = f"INDEX({NAME}!${last}:${last},{length.text}+{_TOP + 1})"
        further = f"{table.cell(shown + 1, 0).text}:{end}"
        looks = [canvas.look(look) for _, look in columns[:width]]
        rest = Live(f'IF({length.text}>{shown},IF({further}="","",{further}),"")', [[""]])
        put_array(sheet, top + shown + 1, left, rest, length.value + SPARE_ROWS - shown, looks)

        _rule_rows(canvas, sheet, table, top + 1, left)

    def series(self, table: Table, x: int, y: int, most: int) -> dict[str, Any]:
        """Two columns for a chart, with #N/A for each blank: it would take text for zero, or for an index."""
        series: dict[str, Any] = {}
        first = self._take(2)
        put(self._sheet, _TOP - 2, first, "To chart", self._canvas.look(HEADING))
        for column, (key, index) in enumerate((("categories", x), ("values", y)), first):
            put_live(self._sheet, _TOP, column, table.header(index), self._canvas.look(HEADER))
            cells = [table.cell(row, index) for row in range(1, most + 1)]
            for row, cell in enumerate(cells, _TOP + 1):
                source = cell.text.removeprefix(f"{NAME}!")
                number = Live(
                    f"IF(ISNUMBER({source}),{source},NA())", "#N/A" if cell.value == "" else cell.value
                )
                put_live(self._sheet, row, column, number)
            series[key] = [NAME, _TOP + 1, column, _TOP + most, column]
            series[f"{key}_data"] = [None if cell.value == "" else stored(cell.value) for cell in cells]
        return series

    def labels(self, *labels: Live) -> list[list[Any]]:
        """Cells for a chart's title and axis names."""
        column = self._take(1)
        for row, label in enumerate(labels, _TOP + 1):
            put_live(self._sheet, row, column, label, self._canvas.look(NOTE))
        return [[NAME, _TOP + 1 + index, column] for index in range(len(labels))]

    def _take(self, width: int, gap: int = 1) -> int:
        first, self._column = self._column, self._column + width + gap
        self._sheet.set_column(first, first + width - 1, _WIDTH)
        return first


def _rule_rows(canvas: Canvas, sheet: Sheet, table: Table, row: int, left: int) -> None:
    """Formats that follow the table as it grows. LibreOffice applies only the first that holds."""
    body = (row, left, _LAST_ROW, left + len(table.names) - 1)
    cell = xl_rowcol_to_cell(row, left)
    size, ruled = f"ABS(N({cell}))", {"bottom": 1, "bottom_color": RULE}
    if "Status" in table.names:
        status = xl_rowcol_to_cell(row, left + table.names.index("Status"), col_abs=True)
        canvas.when(sheet, body, f'OR({status}="FAIL",{status}="ERROR")', FAILING)
        canvas.when(sheet, body, f'{status}="NOT CHECKED"', ruled | {"font_color": AMBER})
    canvas.when(sheet, body, f"ISNA({cell})", {"font_color": "#FFFFFF"})
    canvas.when(sheet, body, f"{size}>={INFINITE:.0E}", ruled | {"num_format": '"∞";"−∞"'})
    if "Value" in table.names:
        far = f"OR({size}>=1E+8,AND({size}>0,{size}<0.1))"
        canvas.when(sheet, body, far, ruled | {"num_format": "0.000E+00"})
        canvas.when(sheet, body, f"AND(ISNUMBER({cell}),{size}=INT({size}))", ruled | {"num_format": "#,##0"})
    first, second = (xl_rowcol_to_cell(row, left + index, col_abs=True) for index in (0, 1))
    canvas.when(sheet, body, f'{first}&{second}<>""', ruled)
