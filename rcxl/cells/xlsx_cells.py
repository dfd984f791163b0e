"""A worksheet's XML → its cells, streamed."""

import datetime
import re
from array import array
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from functools import lru_cache
from itertools import repeat
from typing import IO, Any
from xml.etree.ElementTree import Element, XMLPullParser

import numpy as np

from rcxl.arrays import Ints
from rcxl.cells.raw_table import RawTable, check_size
from rcxl.cells.text import UNCALCULATED, Cells, is_blank, listed

# Nearly every row is of this plain form, with no formula or escape, and a pattern reads it several times
# faster than the XML parser. So are the million empty rows of a sheet that is formatted to its end.
_PLAIN_ROWS = re.compile(
    rb'((?:<row r="\d+"[^>]*+(?:(?<=/)>|>(?:<c r="[A-Z]++\d++"(?: s="\d++")?+(?: t="\w++")?+'
    rb"(?: ?/>|>(?:<v>[^<&_]++</v>|<is><t>[^<&_]++</t></is>)?+</c>))*+</row>))++)"
)
_PLAIN_CELL = re.compile(r'<c r="([A-Z]++)(\d++)"(?: s="(\d++)")?+(?: t="(\w++)")?+>(?:<v>|<is><t>)([^<]++)')
_HIDDEN_ROW = re.compile(rb'<row r="(\d+)"[^>]*? hidden="(?:1|true)"')
_ESCAPE = re.compile(r"_x(00[0-9A-Fa-f]{2})_")
_BLOCK = 1 << 17


@dataclass(frozen=True)
class Context:
    """What the workbook holds for all its sheets."""

    strings: list[str | None]  # None for a blank one
    date_styles: frozenset[str]
    from_1904: bool
    uncalculated: bool  # written by a program that asks Excel to calculate it on opening


def read_strings(stream: IO[bytes]) -> list[str | None]:
    return [_filled(_rich_text(item)) for item in _elements(_blocks(stream), ("si",))]


def read_worksheet(stream: IO[bytes], name: str, context: Context) -> RawTable:
    rows, columns = array("q"), array("q")
    values: list[Any] = []
    merged = []
    hidden: list[int] = []

    def without_plain_rows() -> Iterator[bytes]:
        for block in _blocks(stream):
            pieces = _PLAIN_ROWS.split(block)
            plain = b"".join(pieces[1::2])
            if b' hidden="' in plain:
                hidden.extend(map(int, _HIDDEN_ROW.findall(plain)))
            if b"</c>" in plain:
                # One flat list, since a tuple for each cell would keep the garbage collector busy.
                parts = _PLAIN_CELL.split(plain.decode())
                letters, numbers, styles, kinds, texts = (parts[group::6] for group in range(1, 6))
                rows.extend(map(int, numbers))
                columns.extend(map(_column, letters))
                values.extend(map(_stored, texts, kinds, styles, repeat(context)))
            check_size(name, 1, len(values))
            yield b"".join(pieces[::2])

    number = 0
    for element in _elements(without_plain_rows(), ("row", "mergeCell")):
        if _local(element.tag) == "mergeCell":
            merged.append(element.attrib["ref"])
            continue
        number, at = int(element.get("r") or number + 1), 0
        if element.get("hidden") in ("1", "true"):
            hidden.append(number)
        for cell in element:
            reference = cell.get("r")
            at = _column(reference.rstrip("0123456789")) if reference else at + 1
            if len(cell):
                rows.append(number)
                columns.append(at)
                values.append(_value(cell, context))
    cells = np.fromiter(values, dtype=object, count=len(values))
    filled = cells != None  # noqa: E711
    raw = _raw_table(name, np.array(rows)[filled], np.array(columns)[filled], cells[filled], merged)
    unseen = list(map(str, np.intersect1d(raw.rows, np.array(hidden, dtype=np.intp)).tolist()))
    note = f"{name}: hidden rows were read like the others (row {listed(unseen)})."
    return replace(raw, notes=(note,)) if unseen else raw


def _blocks(stream: IO[bytes]) -> Iterator[bytes]:
    while block := stream.read(_BLOCK):
        yield block


def _elements(blocks: Iterable[bytes], names: tuple[str, ...]) -> Iterator[Element]:
    """Each element of those names once it is complete. It is emptied afterwards, to keep the memory flat."""
    parser: Any = XMLPullParser(("end",))

    def complete() -> Iterator[Element]:
        for _, element in parser.read_events():
            if _local(element.tag) in names:
                yield element
                element.clear()

    for block in blocks:
        parser.feed(block)
        yield from complete()
    parser.close()
    yield from complete()


@lru_cache(maxsize=256)
def _local(tag: str) -> str:
    return tag.rpartition("}")[2]


@lru_cache(maxsize=1 << 15)
def _column(letters: str) -> int:
    number = 0
    for letter in letters.upper()[:4]:
        number = 26 * number + ord(letter) - ord("@")
    return number


def _rich_text(item: Element) -> str:
    """The runs of a string, without the readings that Japanese Excel stores beside them."""
    runs = (run for child in item if _local(child.tag) != "rPh" for run in child.iter())
    text = "".join(run.text or "" for run in runs if _local(run.tag) == "t")
    return _ESCAPE.sub(lambda match: chr(int(match[1], 16)), text) if "_x" in text else text


def _filled(text: str) -> str | None:
    return None if is_blank(text) else text


def _value(cell: Element, context: Context) -> Any:
    kind, text, formula = cell.get("t"), None, False
    for child in cell:
        tag = _local(child.tag)
        if tag == "v":
            text = child.text or ""
        elif tag == "f":
            formula = True
        elif tag == "is":
            kind, text = "str", _rich_text(child)
    # XlsxWriter stores 0 for a formula whose value it was not told.
    if formula and (text is None or (not text and kind != "str") or (text == "0" and context.uncalculated)):
        return UNCALCULATED
    return _stored(text, kind, cell.get("s"), context) if text else None


def _stored(text: str, kind: str | None, style: str | None, context: Context) -> Any:
    if not kind or kind == "n":
        return _date(float(text), context) if style in context.date_styles else float(text)
    if kind == "s":
        return context.strings[int(text)]
    return text.strip() in ("1", "true") if kind == "b" else _filled(text)


def _date(serial: float, context: Context) -> datetime.datetime:
    start = datetime.datetime(1904, 1, 1) if context.from_1904 else datetime.datetime(1899, 12, 30)
    return start + datetime.timedelta(seconds=round(min(max(serial, 0.0), 2.9e6) * 86400))


def _raw_table(name: str, rows: Ints, columns: Ints, values: Cells, merged: list[str]) -> RawTable:
    numbers, row_index = np.unique(rows, return_inverse=True)
    used, column_index = np.unique(columns, return_inverse=True)
    # A run of empty columns is kept as one, so that a stray cell far to the right does not widen every row.
    places = np.cumsum(np.minimum(np.diff(used, prepend=used[:1]), 2))
    width = int(places[-1]) + 1 if len(used) else 0
    check_size(name, len(numbers), width)
    grid = np.full((len(numbers), width), None, dtype=object)
    grid[row_index, places[column_index]] = values
    if np.count_nonzero(grid != None) != len(values):  # noqa: E711
        raise ValueError("two cells have one address")
    # A cell that is merged downwards, such as a section's name, belongs to each row beside it.
    place_of = dict(zip(used.tolist(), places.tolist(), strict=True))
    for reference in merged:
        corners = re.findall(r"([A-Za-z]+)\$?(\d+)", reference)
        top, bottom = int(corners[0][1]), int(corners[-1][1])
        first, end = np.searchsorted(numbers, (top, bottom + 1))
        if first < end and numbers[first] == top and (at := place_of.get(_column(corners[0][0]))) is not None:
            grid[first:end, at] = grid[first, at]
    return RawTable(name, grid, numbers.astype(np.intp))
