"""The Results sheet of an .xlsm, and the Sections sheet that it reads."""

from collections.abc import Mapping

from xlsxwriter.utility import xl_col_to_name

from rcxl.api.overview import SUMMARY_COLUMNS
from rcxl.workbook.canvas import (
    AMBER,
    FAILING,
    GREY,
    HEADING,
    INPUT,
    NOTE,
    PALE,
    PASSING,
    RULE,
    TITLE,
    UNCHECKED,
    Canvas,
    Look,
    Sheet,
    put,
)
from rcxl.workbook.live import Call, Live, column_look, put_live
from rcxl.workbook.section_charts import CHART_SIZE, section_charts
from rcxl.workbook.workings import Table, Workings

# The add-in's macros.
BUTTONS = {
    "PDF report": "RcxlPdfReport",
    "Results workbook": "RcxlResultsWorkbook",
    "Check all": "RcxlCheckAll",
}
CHOSEN_SECTION = Live("ChosenSection", None)
_SHOWN_SECTION = "ShownSection"

# RC_CHECK's columns, with their widths in pixels.
_CHECK = {"Section": 105, "Case": 215, "P": 85, "Mx": 85, "My": 85, "Ratio": 60, "Capacity": 100}
_CHECK |= {"Phi": 50, "Angle": 65, "Depth": 75, "Status": 70, "Reason": 330}
_LAST = len(_CHECK) - 1
# The first column of each figure of the section that is shown.
_FIGURES = {"Section": 0, "Governing case": 1, "P": 2, "Mx": 3, "My": 4, "Ratio": 5}
_FIGURES |= {"Steel provided": 6, "Steel needed": 8, "Code": 11}
_NOTES = ("Remark", "Warnings", "Checked", "Not checked")
_CHARTS, _TABLE = 14, 17
_SUMMARY = list(SUMMARY_COLUMNS)
# RC_SUMMARY's columns of text, with their widths.
_TEXTS = {"Section": 115, "Status": 95, "Governing case": 340, "Code": 105}
_TEXTS |= dict.fromkeys(_NOTES, 430)
_VERDICTS = ("PASS", "FAIL", "NO LOADS")


def write_results(
    canvas: Canvas, sheet: Sheet, sections: Sheet, workings: Workings, scope: Mapping[str, Live]
) -> Live:
    """Returns the name of the section that it shows."""
    check = workings.place(Call("RC_CHECK", scope), list(_CHECK), full="Status")
    summary = workings.place(Call("RC_SUMMARY", scope), _SUMMARY, full="Status")
    _sections(canvas, sections, workings, summary)

    # First, since it sets the columns' widths.
    _load_cases(canvas, sheet, workings, check)
    sheet.set_row_pixels(0, 44)
    put(sheet, 0, 0, "Results", canvas.look(TITLE))
    for index, (caption, macro) in enumerate(BUTTONS.items()):
        place = {"x_offset": 140 * index + 38, "y_offset": 7, "width": 132, "height": 30}
        sheet.insert_button(0, 6, {"macro": macro, "caption": caption} | place)
    _verdict(canvas, sheet, Call("RC_VALIDATE", scope), summary)
    _choice(canvas, sheet)
    _figures(canvas, sheet, summary)

    sheet.set_row_pixels(_CHARTS, CHART_SIZE[1] + 6)
    plot = Call("RC_PLOT", {**scope, "section": CHOSEN_SECTION})
    for index, chart in enumerate(section_charts(canvas, workings, plot)):
        sheet.insert_chart(_CHARTS, 0, chart, {"x_offset": index * (CHART_SIZE[0] + 9), "object_position": 2})
    caption = (
        "Each curve holds for the governing case alone. Other cases have their own direction and axial load, "
        "so read their verdict from the marker or the table, not from where they lie."
    )
    put(sheet, _CHARTS + 1, 0, caption, canvas.look(NOTE))
    sheet.set_portrait()
    sheet.activate()
    return Live(_SHOWN_SECTION, summary.cell(1, _SUMMARY.index("Section")).value)


def _sections(canvas: Canvas, sheet: Sheet, workings: Workings, summary: Table) -> None:
    # Long notes are cut off here. Results shows them whole.
    workings.show(summary, sheet, 0, 0, [(_TEXTS.get(name, 95), _look(name)) for name in _SUMMARY])
    sheet.freeze_panes(1, 1)
    sheet.repeat_rows(0)


def _verdict(canvas: Canvas, sheet: Sheet, validate: Call, summary: Table) -> None:
    """PASS needs sound input and a passing worst section: an error or a blank can only give NOT CHECKED."""
    worst, ratio = (summary.cell(1, _SUMMARY.index(name)) for name in ("Status", "Ratio"))
    known = ",".join(f'{worst.text}="{word}"' for word in _VERDICTS)
    is_known = validate.value == "OK" and worst.value in _VERDICTS
    verdict = Live(
        f'IFERROR(IF(AND(Status="OK",OR({known})),{worst.text},"NOT CHECKED"),"NOT CHECKED")',
        worst.value if is_known else "NOT CHECKED",
    )
    _merged(
        canvas, sheet, (1, 0, 3, 1), verdict, UNCHECKED | {"bold": True, "font_size": 22, "align": "center"}
    )
    canvas.when(sheet, (1, 0, 3, 1), '$A$2="PASS"', PASSING)
    canvas.when(sheet, (1, 0, 3, 1), '$A$2="FAIL"', FAILING)

    label = {"font_color": GREY, "align": "right", "indent": 1}
    put(sheet, 1, 2, "Ratio", canvas.look(label))
    ratio = Live(f'IF(OR(Verdict="PASS",Verdict="FAIL"),{ratio.text},"")', ratio.value if is_known else "")
    put_live(sheet, 1, 3, ratio, canvas.look(bold=True, font_size=12, num_format="0.000", align="left"))
    put(sheet, 2, 2, "Input", canvas.look(label, valign="top"))
    _merged(
        canvas,
        sheet,
        (2, 3, 3, _LAST),
        Live(validate.text, validate.value),
        {"valign": "top", "align": "left"},
    )
    canvas.when(sheet, (2, 3, 3, _LAST), 'IFERROR($D$3<>"OK",TRUE)', UNCHECKED)
    for row, pixels in ((1, 26), (2, 20), (3, 52), (4, 10)):
        sheet.set_row_pixels(row, pixels)
    for name, cell in (("Verdict", "$A$2"), ("GoverningRatio", "$D$2"), ("Status", "$D$3")):
        canvas.book.define_name(name, f"=Results!{cell}")


def _choice(canvas: Canvas, sheet: Sheet) -> None:
    put(sheet, 5, 0, "Section shown", canvas.look(bold=True))
    put(sheet, 5, 1, None, canvas.look(INPUT, num_format="@"))
    names = "Sections!$A$2:$A$100001"
    choices = f'=OFFSET(Sections!$A$2,0,0,MAX(1,COUNTIF({names},"?*")),1)'
    sheet.data_validation(5, 1, 5, 1, {"validate": "list", "source": choices, "error_type": "warning"})
    advice = "Choose the section to show and chart, or leave this blank for the worst. The next sheet has its checks."
    put(sheet, 5, 2, advice, canvas.look(NOTE, align="left", indent=1))
    # MATCH on the name itself would take the * of 400*600 for a wildcard.
    exact = 'SUBSTITUTE(SUBSTITUTE(SUBSTITUTE(ChosenSection&"","~","~~"),"*","~*"),"?","~?")'
    canvas.book.define_name(CHOSEN_SECTION.text, "=Results!$B$6")
    canvas.book.define_name("ShownRow", f'=IF(ChosenSection="",1,MATCH({exact},{names},0))+1')
    sheet.set_row_pixels(6, 8)


def _figures(canvas: Canvas, sheet: Sheet, summary: Table) -> None:
    def shown(name: str) -> Live:
        index = _SUMMARY.index(name)
        column = xl_col_to_name(index)
        return Live(f'IFERROR(INDEX(Sections!${column}:${column},ShownRow),"")', summary.cell(1, index).value)

    panel: Look = {"bg_color": PALE, "align": "center", "text_wrap": False, "shrink": True}
    ends = [*list(_FIGURES.values())[1:], _LAST + 1]
    for (name, first), end in zip(_FIGURES.items(), ends, strict=True):
        _merged(canvas, sheet, (7, first, 7, end - 1), summary.header(_SUMMARY.index(name)), panel | NOTE)
        number = _look(name).get("num_format", "General")
        _merged(
            canvas, sheet, (8, first, 8, end - 1), shown(name), panel | {"bold": True, "num_format": number}
        )
    canvas.book.define_name(_SHOWN_SECTION, "=Results!$A$9")
    canvas.book.define_name("SteelNeeded", "=Results!$I$9")
    canvas.book.define_name("ShownStatus", f"={shown('Status').text}")
    canvas.when(sheet, (8, 0, 8, _LAST), 'OR(ShownStatus="FAIL",ShownStatus="ERROR")', FAILING)
    sheet.set_row_pixels(8, 26)

    rule = {"bottom": 1, "bottom_color": RULE}
    for row, name in enumerate(_NOTES, 9):
        put(sheet, row, 0, name, canvas.look(rule, font_color=GREY))
        _merged(canvas, sheet, (row, 1, row, _LAST), shown(name), rule | {"font_size": 9, "align": "left"})
        # Excel does not fit a row to merged cells, so each has a line to spare.
        sheet.set_row_pixels(row, 16 * (len(shown(name).value) // 180 + 2) + 6)
    sheet.set_row_pixels(_CHARTS - 1, 10)


def _load_cases(canvas: Canvas, sheet: Sheet, workings: Workings, check: Table) -> None:
    put(sheet, _TABLE - 1, 0, "Load cases", canvas.look(HEADING))
    sheet.set_row_pixels(_TABLE - 1, 34)
    workings.show(check, sheet, _TABLE, 0, [(_CHECK.get(name, 105), _look(name)) for name in check.names])
    for row in range(1, check.length.value + 1):
        if (lines := -(-len(check.cell(row, _LAST).value) // 60)) > 1:
            sheet.set_row_pixels(_TABLE + row, 14 * lines + 6)
    canvas.book.define_name("CheckTable", f"=Results!$A${_TABLE + 1}")

    cases = xl_col_to_name(_SUMMARY.index("Cases"))
    is_short = f'AND({check.length.text}>0,{check.length.text}<SUMIF(Sections!${cases}:${cases},">0"))'
    advice = "Not every case fits below, but the verdict covers them all. Check all lists every one."
    put_live(
        sheet,
        _TABLE - 1,
        1,
        Live(f'IF({is_short},"{advice}","")', ""),
        canvas.look(bold=True, font_color=AMBER),
    )


def _look(name: str) -> Look:
    if name in ("Section", "Case", "Governing case"):
        return column_look(name, []) | {"shrink": True}
    if name == "Reason":
        return column_look(name, []) | {"text_wrap": True, "font_size": 8}
    return column_look(name, [] if name in _TEXTS else [100.0])


def _merged(canvas: Canvas, sheet: Sheet, cells: tuple[int, int, int, int], cell: Live, look: Look) -> None:
    style = canvas.look({"text_wrap": True}, look)
    if cells[:2] != cells[2:]:
        sheet.merge_range(*cells, "", style)
    put_live(sheet, *cells[:2], cell, style)
