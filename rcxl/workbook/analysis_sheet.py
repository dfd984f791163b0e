"""A sheet of an .xlsm for one further analysis: its own inputs, its tables and their charts."""

from collections.abc import Mapping
from typing import Any

from xlsxwriter.utility import quote_sheetname, xl_rowcol_to_cell

from rcxl.formulas.registry import REGISTRY
from rcxl.workbook.canvas import (
    AMBER,
    BLUE,
    FAILING,
    GREEN,
    GREY,
    HEADING,
    INPUT,
    NAVY,
    NOTE,
    RED,
    RULE,
    TITLE,
    Canvas,
    Look,
    Sheet,
    put,
)
from rcxl.workbook.charts import line, scatter
from rcxl.workbook.examples import Analysis, Plot
from rcxl.workbook.live import Call, Live, bare, column_look, put_live
from rcxl.workbook.results_sheet import CHOSEN_SECTION
from rcxl.workbook.unit_labels import label_quantities
from rcxl.workbook.workings import Table, Workings

_CHART_SIZE = (500, 340)
_MOST_POINTS = 450
_COLOURS = (BLUE, RED, GREEN, NAVY)
_FIRST_INPUT = 2
_GAP = 60
# A table with more columns is shown on its side.
_WIDEST, _SPARE_COLUMNS, _TURNED_ROWS = 14, 20, 6


def write_analysis(
    canvas: Canvas, sheet: Sheet, workings: Workings, analysis: Analysis, tables: Mapping[str, Live]
) -> None:
    put(sheet, 0, 0, analysis.name, canvas.look(TITLE))
    sheet.set_row(0, 30)
    scope = {**tables, **_inputs(canvas, sheet, analysis)}
    row = _FIRST_INPUT + len(analysis.inputs)
    placed: dict[str, Table] = {}
    for name in analysis.formulas:
        # A formula that takes the load table covers every section. The others need one.
        covers_all = any(argument.name == "loads" for argument in REGISTRY[name].arguments)
        call = Call(name, scope if covers_all else scope | {"section": CHOSEN_SECTION})
        if REGISTRY[name].returns == "table":
            names = [bare(title) for title in call.rows[0]]
            # A curve gains a last column where its rows need a caution, such as that they hold no φ.
            if "Note" not in names and any(plot.formula == name for plot in analysis.charts):
                names.append("Note")
            # Such a table's columns are a code's steps, and change with the code.
            if len(names) > _WIDEST:
                names = [names[0], *[""] * (len(names) + _SPARE_COLUMNS)]
            placed[name] = workings.place(call, names)
        else:
            put(sheet, row, 0, name, canvas.look(bold=True))
            put_live(sheet, row, 1, Live(call.text, call.value), canvas.look(bold=True, num_format="0.000"))
            put(sheet, row, 3, REGISTRY[name].description, canvas.look(NOTE))
            row += 1
    _warn_of_errors(canvas, sheet, list(placed.values()))

    for index, plot in enumerate(analysis.charts):
        place = {"x_offset": index * (_CHART_SIZE[0] + 10), "object_position": 2}
        sheet.insert_chart(row + 1, 0, _chart(canvas, workings, plot, placed[plot.formula]), place)
        sheet.set_row_pixels(row + 1, _CHART_SIZE[1] + 12)
    top, left = row + (3 if analysis.charts else 2 if analysis.inputs else 1), 0
    for table in placed.values():
        put(sheet, top - 1, left, table.call.name, canvas.look(HEADING))
        if len(table.names) > _WIDEST:
            _show_turned(canvas, sheet, table, top, left)
            left += _TURNED_ROWS + 2
        else:
            workings.show(
                table, sheet, top, left, [_column(table, index) for index in range(len(table.names))]
            )
            left += len(table.names) + 1
        sheet.set_column_pixels(left - 1, left - 1, _GAP)


def _inputs(canvas: Canvas, sheet: Sheet, analysis: Analysis) -> dict[str, Live]:
    helps = {a.name: a.help for name in analysis.formulas for a in REGISTRY[name].arguments}
    cells = {}
    for row, (name, value, quantity) in enumerate(analysis.inputs, _FIRST_INPUT):
        put(sheet, row, 0, name[0].upper() + name[1:].replace("_", " "), canvas.look())
        put(sheet, row, 1, value, canvas.look(INPUT, align="right"))
        unit = None if quantity == "number" else quantity
        put(sheet, row, 2, unit, canvas.look(font_color=GREY, align="left", indent=1))
        put(sheet, row, 3, helps[name], canvas.look(NOTE))
        cells[name] = Live(
            f"{quote_sheetname(sheet.get_name())}!{xl_rowcol_to_cell(row, 1, True, True)}", value
        )
    units = (_FIRST_INPUT, 2, _FIRST_INPUT + len(cells), 2)
    label_quantities(canvas, sheet, units, [quantity for *_, quantity in analysis.inputs])
    return cells


def _warn_of_errors(canvas: Canvas, sheet: Sheet, tables: list[Table]) -> None:
    """A table whose formula gives an error shows as empty, so this says why."""
    empty = ",".join(f"{table.length.text}=0" for table in tables)
    advice = "No result. See the input's status on Results; if that is OK, no result exists for these values."
    warning = Live(f'IF(OR({empty}),"{advice}","")', advice if any(t.call.failed for t in tables) else "")
    put_live(sheet, 1, 0, warning, canvas.look(bold=True, font_color=AMBER))


def _show_turned(canvas: Canvas, sheet: Sheet, table: Table, top: int, left: int) -> None:
    sheet.set_column_pixels(left, left, 220)
    sheet.set_column_pixels(left + 1, left + _TURNED_ROWS, 190)
    more = Live(f'IF({table.length.text}>{_TURNED_ROWS},"The Workings sheet has further rows.","")', "")
    put_live(sheet, top - 1, left + 1, more, canvas.look(bold=True, font_color=AMBER))
    figure = canvas.look(num_format="#,##0.000", align="right", text_wrap=True)
    for column in range(len(table.names)):
        put_live(sheet, top + column, left, table.header(column), canvas.look(bold=True))
        texts = (table.cell(row + 1, column).value for row in range(table.length.value))
        longest = max((len(text) for text in texts if isinstance(text, str)), default=0)
        sheet.set_row_pixels(top + column, 17 * (longest // 26 + 1) + 3)
        for row in range(1, _TURNED_ROWS + 1):
            put_live(sheet, top + column, left + row, table.shown(row, column), figure)
    cells = (top, left, top + len(table.names) - 1, left + _TURNED_ROWS)
    cell, ruled = xl_rowcol_to_cell(top, left), {"bottom": 1, "bottom_color": RULE}
    canvas.when(sheet, cells, f'{cell}="FAIL"', FAILING)
    canvas.when(sheet, cells, f"ABS(N({cell}))>=1E+8", ruled | {"num_format": "0.000E+00"})
    canvas.when(sheet, cells, f'{xl_rowcol_to_cell(top, left, col_abs=True)}<>""', ruled)


def _column(table: Table, index: int) -> tuple[int, Look]:
    values = [table.cell(row + 1, index).value for row in range(table.length.value)]
    longest = max((len(value) for value in values if isinstance(value, str)), default=0)
    return min(max(190 if table.names[index] == "Note" else 105, 7 * longest + 20), 640), column_look(
        table.names[index], values
    )


def _chart(canvas: Canvas, workings: Workings, plot: Plot, table: Table) -> Any:
    x, *ys = (table.names.index(name) for name in (plot.x, *plot.y))
    cut = f" (the first {_MOST_POINTS} points)"
    title = Live(
        f'"{plot.title}"&IF({table.length.text}>{_MOST_POINTS},"{cut}","")',
        plot.title + cut if table.length.value > _MOST_POINTS else plot.title,
    )
    # Several series share the last one's unit: "Mx, My (kN·m)".
    others, last = "".join(f"{name}, " for name in plot.y[:-1]), table.header(ys[-1])
    axis = Live(f'"{others}"&{last.text}', others + last.value)
    chart = scatter(canvas, workings.labels(title, table.header(x), axis), _CHART_SIZE)
    for index, (name, y) in enumerate(zip(plot.y, ys, strict=True)):
        look = line(_COLOURS[index % len(_COLOURS)])
        chart.add_series({"name": name} | workings.series(table, x, y, _MOST_POINTS) | look)
    if len(ys) == 1:
        chart.set_legend({"none": True})
    return chart
