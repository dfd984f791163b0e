"""Finds the row that is a table's header, wherever the table starts."""

from collections.abc import Sequence
from typing import Any

from rcxl.cells.headers import Layout, nearest, split_name
from rcxl.cells.numbers import is_number
from rcxl.cells.raw_table import RawTable
from rcxl.cells.text import error_in, listed, shown, text_of
from rcxl.errors import Problem
from rcxl.limits import HEAD_ROWS

# For each column that a row names: the column's name and its unit.
Header = dict[int, tuple[str, str]]
_TITLE_ROWS = 6


def find_header(raw: RawTable, layout: Layout) -> tuple[int, Header] | None:
    """The header's index among the rows, and what it names. None if no row near the top is one."""
    best: tuple[int, Header] | None = None
    for index, row in enumerate(raw.cells[:HEAD_ROWS].tolist()):
        if best and (index > best[0] + _TITLE_ROWS or any(map(is_number, row))):
            break
        header = _header(row, layout)
        names = {name for name, _ in header.values()}
        # A title such as "Axial load" passes for a header, but the real one below it names more.
        if names and any(map(names.issuperset, layout.needs)) and (not best or len(names) > len(best[1])):
            best = index, header
    return best


def _header(row: Sequence[Any], layout: Layout) -> Header:
    found = (
        (at, split_name(text_of(cell), layout.names)) for at, cell in enumerate(row) if isinstance(cell, str)
    )
    return {at: (layout.names[named[0]], named[1]) for at, named in found if named}


def no_header(raw: RawTable, layout: Layout) -> Problem:
    """Points at the row that comes nearest to being the header."""
    head = raw.cells[:HEAD_ROWS].tolist()
    headers = [_header(row, layout) for row in head]
    index = max(range(len(head)), key=lambda at: len(headers[at]))
    wanted = ", or ".join(listed(needed) for needed in layout.needs)
    if not headers[index]:
        return Problem(f"no header row was found. It needs {wanted}.", raw.name)
    others = [
        text_of(cell) for at, cell in enumerate(head[index]) if at not in headers[index] and text_of(cell)
    ]
    cause = f"the header needs {wanted}."
    lacking = {name for needed in layout.needs for name in needed} - {
        name for name, _ in headers[index].values()
    }
    needed_names = {key: name for key, name in layout.names.items() if name in lacking}
    for text in others:
        if error := error_in(text):
            cause += f" One of its cells {error}."
        elif close := nearest(text, needed_names, 0.7):
            cause += f" Is {shown(text)} meant to be {close}?"
    if others:
        cause += f" Not recognised: {listed(map(shown, others))}."
    return Problem(cause, raw.name, int(raw.rows[index]))
