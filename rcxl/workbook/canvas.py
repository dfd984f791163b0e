"""A workbook being written, with the look that all of its sheets share."""

import math
from datetime import UTC, datetime
from io import BytesIO
from numbers import Real
from typing import Any

from rcxl.errors import OutputError

# Raise this when a sheet's layout changes, so that older workbooks can be told apart and migrated.
FORMAT_VERSION = 1
FORMAT_PROPERTY = "rcxl workbook format"

NAVY, INK, GREY, RULE, PALE = "#1F3864", "#222222", "#666666", "#D0D4DA", "#F2F4F7"
RED, GREEN, AMBER, BLUE = "#B3261E", "#1E6B3A", "#8A5A00", "#2F6DB5"

Look = dict[str, Any]
FONT = "Arial"
TITLE: Look = {"bold": True, "font_size": 15, "font_color": NAVY}
HEADING: Look = {"bold": True, "font_size": 11, "font_color": NAVY}
HEADER: Look = {"bold": True, "font_color": "#FFFFFF", "bg_color": NAVY, "align": "center", "text_wrap": True}
INPUT: Look = {"bg_color": "#FFF9E5", "font_color": "#0033A0", "border": 1, "border_color": "#E6DDBF"}
NOTE: Look = {"font_color": GREY, "font_size": 9}
PASSING: Look = {"bg_color": "#DFF0E3", "font_color": GREEN}
FAILING: Look = {"bg_color": "#FBE3E1", "font_color": RED, "bold": True}
UNCHECKED: Look = {"bg_color": "#FFE9B8", "font_color": AMBER}

Sheet = Any
MAX_ROWS = 1_048_576
_MAX_TEXT = 32_767


class Canvas:
    """The same calls always give the same bytes."""

    def __init__(self, title: str, vba_project: bytes | None, *, calculates_on_opening: bool = False) -> None:
        import xlsxwriter

        self._file = BytesIO()
        self._looks: dict[tuple[tuple[str, Any], ...], Any] = {}
        self._has_macros = vba_project is not None
        plain = {"font_name": FONT, "font_size": 10, "valign": "vcenter"}
        self.book = xlsxwriter.Workbook(self._file, {"in_memory": True, "default_format_properties": plain})
        self.book.set_properties({"title": title, "created": datetime(2000, 1, 1, tzinfo=UTC)})
        self.book.set_custom_property(FORMAT_PROPERTY, FORMAT_VERSION)
        self.book.set_size(1800, 1100)
        if vba_project is not None:
            self.book.set_vba_name("ThisWorkbook")
            self.book.add_vba_project(BytesIO(vba_project), is_stream=True)
            # With macros still off, calculating on opening would turn the stored values into #NAME?.
            # Excel does so if asked to, or if the file seems to come from an older version.
            if not calculates_on_opening:
                self.book.set_calc_mode("manual")  # withdraws the request, and "auto" does not renew it
            self.book.set_calc_mode("auto", calc_id=191029)

    def sheet(self, name: str, tab: str) -> Sheet:
        sheet = self.book.add_worksheet(name)
        if self._has_macros:
            # LibreOffice names a sheet that a macro adds Sheet3, even if another has that code name.
            number = len(self.book.worksheets())
            sheet.set_vba_name(f"Sheet{number}" if number < 3 else f"Page{number}")
        sheet.set_tab_color(tab)
        sheet.hide_gridlines(2)
        sheet.set_landscape()
        sheet.fit_to_pages(1, 0)
        sheet.set_margins(0.5, 0.5, 0.6, 0.7)
        sheet.set_footer("&L&8&F: &A&R&8Page &P of &N")
        return sheet

    def look(self, *looks: Look, **more: Any) -> Any:
        merged = {key: value for look in (*looks, more) for key, value in look.items()}
        key = tuple(sorted(merged.items()))
        if key not in self._looks:
            self._looks[key] = self.book.add_format(merged)
        return self._looks[key]

    def when(self, sheet: Sheet, cells: tuple[int, int, int, int], formula: str, look: Look) -> None:
        """A conditional format. `formula` is written for the first of the cells."""
        rule = {"type": "formula", "criteria": f"={formula}", "format": self.look(look)}
        sheet.conditional_format(*cells, rule)

    def finish(self) -> bytes:
        self.book.close()
        return self._file.getvalue()


def put(sheet: Sheet, row: int, column: int, value: Any, look: Any = None) -> None:
    """Write a value as what it is: text never becomes a formula, a link or a number."""
    if row >= MAX_ROWS:
        raise OutputError(f"The {sheet.get_name()} table has more rows than a sheet can hold ({MAX_ROWS:,}).")
    if value is None or value == "":
        sheet.write_blank(row, column, None, look)
    elif isinstance(value, bool):
        sheet.write_boolean(row, column, value, look)
    elif isinstance(value, Real) and math.isfinite(value):
        sheet.write_number(row, column, float(value), look)
    else:
        text = str(value)[:_MAX_TEXT]
        if text.startswith("<r>") and text.endswith("</r>"):
            # XlsxWriter would take this for its own rich-text markup. Split into runs, it stays as typed.
            sheet.write_rich_string(row, column, text[:1], text[1:2], text[2:], *filter(None, [look]))
        else:
            sheet.write_string(row, column, text, look)
