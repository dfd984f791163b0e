"""Text copied from the table window of ETABS or SAP2000.

Each header cell holds a line break between its name and its unit, so the header arrives as a staircase:
the first name alone, then a row for each further name, with the unit of the one before it on its left.
"""

from dataclasses import replace

import numpy as np

from rcxl.cells.numbers import is_number
from rcxl.cells.raw_table import RawTable
from rcxl.cells.text import text_of
from rcxl.limits import HEAD_ROWS

_FEWEST_NAMES = 4


def unfolded(raw: RawTable, start: int) -> RawTable:
    """With a row of names and a row of units in place of a staircase that begins at index `start`."""
    head = [list(map(text_of, row)) for row in raw.cells[start : start + HEAD_ROWS].tolist()]
    if not head or sum(map(bool, head[0])) != 1:
        return raw
    at = next(place for place, text in enumerate(head[0]) if text)
    names, units = [head[0][at]], []
    for row in head[1:]:
        if any(row[:at]) or any(row[at + 2 :]) or any(map(is_number, row)):
            break
        units.append(row[at])
        if not any(row[at + 1 :]):
            break
        names.append(row[at + 1])
    if len(names) < _FEWEST_NAMES or len(names) > raw.cells.shape[1] - at:
        return raw
    header = np.full((2, raw.cells.shape[1]), "", dtype=raw.cells.dtype)
    header[0, at : at + len(names)], header[1, at : at + len(units)] = names, units
    header = header[: 1 + any(units)]
    end = start + 1 + len(units)
    rows = np.delete(raw.rows, slice(start + len(header), end))
    grid = np.concatenate([raw.cells[:start], header, raw.cells[end:]])
    return replace(raw, cells=grid, rows=rows, widths=None)
