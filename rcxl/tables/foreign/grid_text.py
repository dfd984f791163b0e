"""Text copied from the table window of ETABS or SAP2000.

Each header cell holds a line break between its name and its unit, so the header arrives as a staircase:
the first name alone, then a row for each further name, with the unit of the one before it on its left.
"""

from dataclasses import replace

import numpy as np

from rcxl.tables.limits import HEAD_ROWS
from rcxl.tables.numbers import is_number
from rcxl.tables.sheet import Sheet, text_of

_FEWEST_NAMES = 4


def unfolded(sheet: Sheet, start: int) -> Sheet:
    """With a row of names and a row of units in place of a staircase that begins at index `start`."""
    head = [list(map(text_of, row)) for row in sheet.grid[start : start + HEAD_ROWS].tolist()]
    if not head or sum(map(bool, head[0])) != 1:
        return sheet
    at = next(place for place, text in enumerate(head[0]) if text)
    names, units = [head[0][at]], []
    for row in head[1:]:
        if any(row[:at]) or any(row[at + 2 :]) or any(map(is_number, row)):
            break
        units.append(row[at])
        if not any(row[at + 1 :]):
            break
        names.append(row[at + 1])
    if len(names) < _FEWEST_NAMES or len(names) > sheet.grid.shape[1] - at:
        return sheet
    header = np.full((2, sheet.grid.shape[1]), "", dtype=sheet.grid.dtype)
    header[0, at : at + len(names)], header[1, at : at + len(units)] = names, units
    header = header[: 1 + any(units)]
    end = start + 1 + len(units)
    rows = np.delete(sheet.rows, slice(start + len(header), end))
    grid = np.concatenate([sheet.grid[:start], header, sheet.grid[end:]])
    return replace(sheet, grid=grid, rows=rows, widths=None)
