"""Cells as they arrive from a range or a file, before they have a meaning."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from itertools import chain
from typing import Any

import numpy as np

from rcxl.arrays import Ints
from rcxl.cells.text import Cells, is_blank
from rcxl.errors import InputError, Problem
from rcxl.limits import HEAD_ROWS, MAX_CELLS, MAX_ROWS


@dataclass(frozen=True, eq=False)
class RawTable:
    """The rows that have content. `rows` holds their numbers as the user sees them."""

    name: str
    cells: Cells
    rows: Ints
    delimiter: str = ""  # of a text file
    widths: Ints | None = None  # fields on each line of a text file
    notes: tuple[str, ...] = ()

    def __len__(self) -> int:
        return len(self.rows)


def as_rows(cells: Any) -> Sequence[Sequence[Any]]:
    """A value is one row of one cell, a flat list is one row, and a mapping has a row for each item."""
    if isinstance(cells, Mapping):
        return list(cells.items())
    if hasattr(cells, "tolist"):
        cells = cells.tolist()
    if not isinstance(cells, list | tuple | range):
        return [[cells]]
    kinds = set(map(type, cells))
    if kinds <= {list, tuple}:
        return cells  # type: ignore[return-value]
    if not any(issubclass(kind, list | tuple | np.ndarray) for kind in kinds):
        return [cells]
    rows = (row.tolist() if isinstance(row, np.ndarray) else row for row in cells)
    return [row if isinstance(row, list | tuple) else [row] for row in rows]


def as_raw_table(cells: Any, name: str) -> RawTable:
    if isinstance(cells, RawTable):
        return cells
    rows = as_rows(cells)
    try:
        kept = [i for i, row in enumerate(rows) if (n := row.count(None)) != len(row) != n + row.count("")]
    except ValueError:
        raise InputError(Problem("a cell holds an array; give rows of single values.", name)) from None
    return _from_rows(name, [rows[i] for i in kept], [i + 1 for i in kept])


def _from_rows(name: str, rows: Sequence[Sequence[Any]], numbers: Sequence[int]) -> RawTable:
    kept = [i for i, row in enumerate(rows) if not all(map(is_blank, row))]
    width = max((len(rows[i]) for i in kept), default=0)
    check_size(name, len(kept), width)
    padding = [None] * width
    cells = chain.from_iterable(part for i in kept for part in (rows[i], padding[len(rows[i]) :]))
    grid = np.fromiter(cells, dtype=object, count=len(kept) * width).reshape(len(kept), width)
    return RawTable(name, grid, np.array([numbers[i] for i in kept], dtype=np.intp))


def check_size(name: str, rows: int, columns: int) -> None:
    if rows > MAX_ROWS + HEAD_ROWS:
        raise InputError(
            Problem(f"more than {MAX_ROWS:,} rows, which is rcxl's limit. Split the table.", name)
        )
    if rows * columns > MAX_CELLS:
        cause = (
            f"more than {MAX_CELLS:,} cells, which is rcxl's limit. Delete the columns that are not needed."
        )
        raise InputError(Problem(cause, name))
