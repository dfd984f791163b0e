"""Between the values that COM carries and the cells that the formulas take and give."""

import math
from datetime import datetime
from decimal import Decimal
from typing import Any

import numpy as np

from rcxl.api.verdicts import ERROR
from rcxl.errors import CapacityError

ERROR_OFFSET = -2146828288  # VBA's CVErr(n) arrives as n plus this
NUMBER_ERROR = "#NUM!"  # inside a table, the wrapper makes this text an error value
_ERRORS = {
    2000: "#NULL!",
    2007: "#DIV/0!",
    2015: "#VALUE!",
    2023: "#REF!",
    2029: "#NAME?",
    2036: "#NUM!",
    2042: "#N/A",
    2043: "#GETTING_DATA",
    2045: "#SPILL!",
    2046: "#CONNECT!",
    2047: "#BLOCKED!",
    2048: "#UNKNOWN!",
    2049: "#FIELD!",
    2050: "#CALC!",
    2051: "#BUSY!",
}
_LONGEST_IN_TABLE = 255  # a longer text turns the whole of a VBA function's array into #VALUE!
_LONGEST_IN_CELL = 32767


def from_excel(value: Any) -> Any:
    """One cell, or a list of rows without its blank end."""
    if not isinstance(value, list | tuple):
        return _cell(value)
    rows = value if value and isinstance(value[0], list | tuple) else [value]
    # Two rows and two columns always stay: a column with one value in it must not pass for a single value,
    # which would serve every row of the columns beside it.
    height = len(rows)
    while height > 2 and _is_blank(rows[height - 1]):
        height -= 1
    columns = list(zip(*rows[:height], strict=True))
    while len(columns) > 2 and _is_blank(columns[-1]):
        columns.pop()
    width = len(columns)
    return [[cell if type(cell) is float else _cell(cell) for cell in row[:width]] for row in rows[:height]]


def _is_blank(cells: Any) -> bool:
    blanks = cells.count(None)
    return blanks == len(cells) or blanks + cells.count("") == len(cells)


def _cell(value: Any) -> Any:
    if isinstance(value, str):
        return value or None
    if type(value) is int and 0 <= value - ERROR_OFFSET <= 0xFFFF:
        return _ERRORS.get(value - ERROR_OFFSET, "#ERROR!")
    if isinstance(value, Decimal):
        return float(value)
    if isinstance(value, datetime):
        # pywin32's own kind of datetime carries a made-up time zone.
        return datetime.combine(value.date(), value.time())
    return value


def to_excel(result: Any, *, is_table: bool) -> Any:
    """What a formula returned, with nothing in it that Excel would show as 0 or skip as text."""
    if isinstance(result, str):
        return clipped(result, _LONGEST_IN_CELL)
    if not is_table:
        if not np.isfinite(np.asarray(result, dtype=float)).all():
            raise CapacityError("The result is not a finite number.")
        return result
    width = max(map(len, result))
    rows = [[*map(table_cell, row), *[""] * (width - len(row))] for row in result]
    if "Ratio" in rows[0]:
        # MAX skips text, so a row with no ratio would let the column pass.
        # In a list of checks, many have no ratio, and only what could not be read counts.
        column, lists_checks = rows[0].index("Ratio"), "Check" in rows[0]
        for row in rows[1:]:
            if isinstance(row[column], str) and (not lists_checks or row[rows[0].index("Status")] == ERROR):
                row[column] = NUMBER_ERROR
    return rows


def table_cell(value: Any, longest: int = _LONGEST_IN_TABLE) -> float | bool | str:
    if isinstance(value, bool | np.bool_):
        return bool(value)
    if isinstance(value, float | int | np.number):
        number = float(value)
        return number if math.isfinite(number) else "" if math.isnan(number) else NUMBER_ERROR
    return "" if value is None else clipped(str(value), longest)


def clipped(text: str, length: int) -> str:
    return text if len(text) <= length else text[: length - 1] + "…"
