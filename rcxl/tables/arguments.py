"""A formula's number arguments."""

from typing import Any

import numpy as np

from rcxl.arrays import Floats
from rcxl.cells.numbers import Notation, plain_numbers, read_number
from rcxl.cells.raw_table import as_rows, check_size
from rcxl.cells.text import is_blank
from rcxl.errors import InputError, Problem
from rcxl.limits import MAX_PROBLEMS
from rcxl.model.units import Quantity, UnitSystem


def read_argument(cells: Any, name: str, quantity: Quantity, units: UnitSystem) -> Floats:
    """In N and mm: 0-d for one cell, 1-d for a row or a column. Blanks at the end are dropped."""
    # A sheet may hold thousands of such cells. Excel's error codes lie below this range.
    if type(cells) in (float, int) and abs(cells) < 1e9:
        return np.array(cells * units.size(quantity))
    rows = as_rows(cells)
    if len(rows) != 1 and max(map(len, rows), default=0) > 1:
        raise InputError(f"{name} must be one cell, one row or one column, but has several of each.")
    flat = list(rows[0]) if len(rows) == 1 else [row[0] if row else None for row in rows]
    single = len(flat) == 1
    while flat and is_blank(flat[-1]):
        flat.pop()
    if not flat:
        raise InputError(f"{name} is blank.")
    check_size(name, len(flat), 1)
    column = np.fromiter(flat, dtype=object, count=len(flat))
    notation, size = Notation(lambda: [column]), units.size(quantity)
    values = plain_numbers(column, notation)
    if values is not None:
        values *= size
    else:
        values, problems = np.empty(len(flat)), []
        for index, cell in enumerate(flat):
            try:
                values[index] = read_number(cell, quantity, size, notation)
            except ValueError as error:
                problems.append(
                    Problem(f"{name} {error}." if single else f"{name}, row {index + 1}, {error}.")
                )
                if len(problems) == MAX_PROBLEMS:
                    break
        if problems:
            raise InputError(*problems)
    return values.reshape(()) if single else values
