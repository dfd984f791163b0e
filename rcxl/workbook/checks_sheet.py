"""The Checks sheet of an .xlsm: RC_VERDICTS for the section that Results shows. It names no check."""

from collections.abc import Mapping

from rcxl.workbook.canvas import AMBER, NOTE, TITLE, Canvas, Look, Sheet, put
from rcxl.workbook.live import Call, Live, put_live
from rcxl.workbook.workings import Workings

_TEXT: Look = {"align": "left", "indent": 1, "text_wrap": True}
_SMALL: Look = _TEXT | {"font_size": 8}
# A column holds moments and ratios of steel alike.
_FIGURE: Look = {"num_format": "[>=10]#,##0.0;[>=0.1]0.000;0.00000", "align": "right"}
# RC_VERDICTS' columns, with their widths in pixels.
_COLUMNS: dict[str, tuple[int, Look]] = {
    "Section": (80, _SMALL),
    "Member": (90, _SMALL),
    "Check": (330, _TEXT),
    "Clause": (115, _SMALL),
    "Demand": (80, _FIGURE),
    "Limit": (80, _FIGURE),
    "Ratio": (60, {"num_format": "0.000", "align": "right"}),
    "Case": (150, _SMALL),
    "Status": (120, _TEXT),
    "Note": (440, _SMALL),
    "Unit": (65, _TEXT),
}
_TOP = 3
_ROW_PIXELS = 36  # Excel does not fit a row to a text that a formula changes


def write_checks(canvas: Canvas, sheet: Sheet, workings: Workings, scope: Mapping[str, Live]) -> None:
    table = workings.place(Call("RC_VERDICTS", scope), list(_COLUMNS), full="Status")
    workings.show(table, sheet, _TOP, 0, list(_COLUMNS.values()))
    sheet.set_row(0, 30)
    put(sheet, 0, 0, "Checks", canvas.look(TITLE))
    advice = (
        "Of the section shown on Results. Demand and Limit are in the Unit on the right. "
        "Under a rule for a least value, that value is the demand and what is provided the limit."
    )
    put(sheet, 1, 0, advice, canvas.look(NOTE))
    empty = "NOT CHECKED: the Input cell on Results says why."
    warning = Live(f'IF({table.length.text}>0,"","{empty}")', "" if table.length.value else empty)
    put_live(sheet, 2, 0, warning, canvas.look(bold=True, font_color=AMBER))
    for row in range(1, table.length.value + 20):
        sheet.set_row_pixels(_TOP + row, _ROW_PIXELS)
    canvas.book.define_name("VerdictTable", f"={sheet.get_name()}!$A${_TOP + 1}")
    sheet.freeze_panes(_TOP + 1, 0)
    sheet.repeat_rows(_TOP)
