"""A results workbook that is written row by row, so that a long table costs no memory."""

import math
import re
from collections.abc import Iterable
from contextlib import suppress
from copy import copy
from functools import cache
from itertools import chain
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any
from zipfile import ZIP_DEFLATED, ZipFile

import numpy as np
from openpyxl import Workbook
from openpyxl.cell import WriteOnlyCell
from openpyxl.cell.rich_text import CellRichText, TextBlock
from openpyxl.cell.text import InlineFont
from openpyxl.styles import Alignment, Border, Font, PatternFill, Side
from openpyxl.utils import get_column_letter
from openpyxl.writer.excel import ExcelWriter

from rcxl.arrays import Floats
from rcxl.calculation.content.text import Rich, unmarked

NAVY, INK, GREY, RULE, RED, GREEN, BLUE = "1F3864", "222222", "666666", "D0D4DA", "B3261E", "1E6B3A", "2F6DB5"
FAIL_FILL = "FBE3E1"
FONT = "Arial"
RATIO_FORMAT = "0.000"

Sheet = Any
_MAX_TEXT = 32_767
_NOT_IN_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
_NOT_IN_NAME = re.compile(r"[\\/*?:\[\]'\s]+")
_END_OF_ROWS = "</sheetData>"


def _font(size: float = 10, colour: str = INK, **more: Any) -> Font:
    return Font(name=FONT, size=size, color=colour, **more)


def _fill(colour: str) -> PatternFill:
    return PatternFill("solid", fgColor=colour)


_RULED = {"border": Border(bottom=Side("thin", color=RULE))}
_HEADER = {"font": _font(10, "FFFFFF", bold=True), "fill": _fill(NAVY)}
_LOOKS: dict[str, dict[str, Any]] = {
    "title": {"font": _font(15, NAVY, bold=True)},
    "chapter": {"font": _font(13, NAVY, bold=True)},
    "heading": {"font": _font(11, NAVY, bold=True)},
    "text": {"font": _font()},
    "note": {"font": _font(9, GREY)},
    "header": _HEADER,
    "filtered": _HEADER,
    "listed": {"font": _font(), **_RULED},
    "body": {"font": _font(), **_RULED},
    "total": {"font": _font(bold=True), "border": Border(top=Side("thin"), bottom=Side("double"))},
    "failing": {"font": _font(10, RED, bold=True), "fill": _fill(FAIL_FILL), **_RULED},
    "passed": {"font": _font(16, GREEN, bold=True), "fill": _fill("DFF0E3")},
    "failed": {"font": _font(16, RED, bold=True), "fill": _fill(FAIL_FILL)},
}


class Book:
    def __init__(self, title: str) -> None:
        self._book = Workbook(write_only=True)
        self._book.properties.title, self._book.properties.creator = clean(title), "rcxl"
        self._blanks: dict[tuple[str, str, str], Any] = {}  # a styled cell for each look
        self._rows: dict[Sheet, list[Iterable[str]]] = {}
        self._names = {"history"}  # which Excel keeps for itself

    @property
    def count(self) -> int:
        return len(self._book.sheetnames)

    def sheet(self, name: str, widths: list[float], *, landscape: bool = False) -> Sheet:
        sheet = self._book.create_sheet(self._free_name(name))
        for column, width in enumerate(widths, 1):
            sheet.column_dimensions[get_column_letter(column)].width = width
        sheet.sheet_view.showGridLines = False
        sheet.sheet_properties.pageSetUpPr.fitToPage = True
        sheet.page_setup.fitToHeight = 0
        sheet.page_setup.orientation = "landscape" if landscape else "portrait"
        margins = sheet.page_margins
        margins.left = margins.right = margins.footer = 0.4
        margins.top, margins.bottom = 0.6, 0.8
        sheet.oddFooter.left.text, sheet.oddFooter.right.text = "&F: &A", "Page &P of &N"
        return sheet

    def cell(self, sheet: Sheet, value: Any, look: str, align: str = "left", number: str = "General") -> Any:
        """Text stays text, even if it reads as a formula or an error value."""
        key = (look, align, number)
        if key not in self._blanks:
            self._blanks[key] = _blank(sheet, *key)
        # Setting each style anew would hash it for every cell.
        cell = copy(self._blanks[key])
        cell.parent, cell.value = sheet, plain(value)
        if cell.data_type in ("f", "e"):
            cell.data_type = "s"
        return cell

    def style_id(self, sheet: Sheet, look: str, align: str, number: str) -> int:
        return int(self.cell(sheet, None, look, align, number).style_id)

    def add_rows(self, sheet: Sheet, rows: Iterable[str]) -> None:
        """Rows as XML, to follow the sheet's own. They are not read until the workbook is saved."""
        self._rows.setdefault(sheet, []).append(rows)

    def move(self, sheet: Sheet, index: int) -> None:
        self._book.move_sheet(sheet.title, index - self._book.sheetnames.index(sheet.title))

    def save(self, path: Path) -> None:
        with TemporaryDirectory(prefix="rcxl-") as folder:
            draft, filled = Path(folder, "draft.zip"), Path(folder, "sheet.xml")
            with ZipFile(draft, "w") as archive:
                ExcelWriter(self._book, archive).save()
            added = {sheet.path.lstrip("/"): rows for sheet, rows in self._rows.items()}
            with ZipFile(draft) as source, ZipFile(path, "w", ZIP_DEFLATED) as archive:
                for name in source.namelist():
                    content = source.read(name)
                    if name not in added:
                        archive.writestr(name, _in_own_font(content) if name == "xl/styles.xml" else content)
                        continue
                    text = re.sub(r"<sheetData\s*/>", f"<sheetData>{_END_OF_ROWS}", content.decode())
                    head, end, tail = text.partition(_END_OF_ROWS)
                    with filled.open("w", encoding="utf-8", newline="") as file:
                        file.writelines(chain([head], *added[name], [end, tail]))
                    archive.write(filled, name)

    def discard(self) -> None:
        """Close the sheets of a workbook that will not be saved, or each complains as Python exits."""
        for sheet in self._book.worksheets:
            with suppress(Exception):
                sheet.close()

    def _free_name(self, wanted: str) -> str:
        """Excel allows 31 UTF-16 units, few marks, and no two names alike."""
        stem = _NOT_IN_NAME.sub(" ", clean(wanted)).strip() or "Section"
        copies = 1
        while True:
            suffix = f" ({copies})" if copies > 1 else ""
            name = stem.encode("utf-16-le")[: 2 * (31 - len(suffix))].decode("utf-16-le", "ignore") + suffix
            if name.casefold() not in self._names:
                self._names.add(name.casefold())
                return name
            copies += 1


def _in_own_font(styles: bytes) -> bytes:
    """The first font is the unit of column widths, and openpyxl has no public way to set it."""
    own = f'<font><name val="{FONT}"/><sz val="10"/></font>'.encode()
    return re.sub(rb"<font>.*?</font>", own, styles, count=1)


def _blank(sheet: Sheet, look: str, align: str, number: str) -> Any:
    cell = WriteOnlyCell(sheet)
    for name, style in _LOOKS[look].items():
        setattr(cell, name, style)
    indent = 1 if align == "left" and look not in ("title", "chapter", "heading", "text", "note") else 0
    # A filter's button takes the bottom of its header, and a long table's rows keep to one line.
    level = "top" if look == "filtered" else "center"
    cell.alignment = Alignment(align, level, wrap_text=look != "listed", indent=indent)
    cell.number_format = number
    return cell


def clean(text: str) -> str:
    return _NOT_IN_XML.sub("\ufffd", text)[:_MAX_TEXT]


def plain(value: Any) -> Any:
    """What a cell can hold. Excel has no infinity, so that is a word."""
    if isinstance(value, Rich):
        return scripted(value)
    if isinstance(value, str):
        return clean(value) or None
    if isinstance(value, float) and not math.isfinite(value):
        return None if math.isnan(value) else "infinite" if value > 0 else "-infinite"
    return value


def scripted(text: Rich) -> Any:
    """Text with no scripts is left plain, and takes the look of its cell."""
    if not any(span.rise for span in text.spans):
        return plain(unmarked(text))
    places = (
        None if not span.rise else "superscript" if span.rise > 0 else "subscript" for span in text.spans
    )
    return CellRichText(
        [
            TextBlock(_run_font(place), clean(span.text))
            for span, place in zip(text.spans, places, strict=True)
            if span.text
        ]
    )


@cache
def _run_font(place: str | None) -> InlineFont:
    return InlineFont(rFont=FONT, sz=10, vertAlign=place)


def number_format(values: Floats) -> str:
    """The same decimals down a column, enough to give the largest number five digits."""
    finite = values[np.isfinite(values)]
    largest = float(np.abs(finite).max(initial=0.0))
    if largest >= 1e9 or 1e-12 < largest < 1e-3:
        return "0.000E+00"
    decimals = min(6, max(0, 4 - math.floor(math.log10(largest)))) if largest > 1e-12 else 0
    while decimals and np.allclose(finite.round(decimals), finite.round(decimals - 1), rtol=0, atol=1e-12):
        decimals -= 1
    return "#,##0" + ("." + "0" * decimals if decimals else "")
