"""Cells → numbers, however they were typed. Where the meaning is in doubt, nothing is guessed."""

import datetime
import math
import re
from collections.abc import Callable, Iterable
from decimal import Decimal
from functools import cached_property
from numbers import Real
from typing import Any

import numpy as np

from rcxl.arrays import Floats
from rcxl.cells.text import FULL_WIDTH, Cells, error_in, is_blank, shown, text_of
from rcxl.cells.unit_names import is_unit, unit_size
from rcxl.model.units import Quantity

LARGEST = 1e18  # beyond it a number is no measurement, and its powers would overflow
SMALLEST = 1e-100  # below it a number is zero

_SIGNS = FULL_WIDTH | str.maketrans(
    {**dict.fromkeys("−–‐‑‒", "-"), **dict.fromkeys("\xa0\u202f\u2009\u2007", " "), "’": "'"}
)
_NUMBER = re.compile(
    r"(?P<sign>[-+]?) ?(?P<digits>\d{1,3}(?:[ ']\d{3})+(?!\d)(?:[.,]\d*)?|[.,]?\d[\d.,]*)"
    r"(?P<exponent>[eE][-+]?\d+)? *(?P<unit>.*)",
    re.DOTALL,
)
# 1,250 and 1.250 are each a little over one in some countries, and over a thousand in others.
_EITHER = re.compile(r"[1-9]\d{0,2}[.,]\d{3}")
# Groups of three, or the lakhs and crores of India.
_GROUPED = {
    ",": re.compile(r"[1-9]\d{0,2}(,\d{3})+(\.\d*)?|[1-9]\d?(,\d\d)+,\d{3}(\.\d*)?"),
    ".": re.compile(r"[1-9]\d{0,2}(\.\d{3})+(,\d*)?"),
}
_OTHER = {".": ",", ",": "."}


class Notation:
    """Which decimal mark a table uses, judged by those of its numbers that can be read in only one way."""

    def __init__(self, columns: Callable[[], Iterable[Cells]] = tuple, delimiter: str = "") -> None:
        self._columns = columns
        self._delimiter = delimiter

    @classmethod
    def with_mark(cls, mark: str) -> "Notation":
        notation = cls()
        notation.marks = frozenset(mark)
        return notation

    @cached_property
    def marks(self) -> frozenset[str]:
        columns = [_text_cells(column) for column in self._columns()]
        return frozenset(mark for mark in ".," if any(_proves(column, mark) for column in columns))

    def mark_in_doubt(self, separator: str, is_load: bool = False) -> str | None:
        """The decimal mark to assume for a number such as 1,250 or 1.250; None if there is no telling."""
        if len(self.marks) == 1:
            return next(iter(self.marks))
        # Only commas between the fields show that a file comes from where no point groups thousands.
        # A size in a cell is taken so too, but nothing would give away a load that is a thousandth of itself.
        trusted = self._delimiter == "," or not (self._delimiter or is_load)
        return "." if separator == "." and not self.marks and trusted else None

    def assumes_point(self, cell: Any) -> bool:
        """Whether the cell is bare text such as 1.250, whose point nothing shows to be a decimal mark."""
        text = text_of(cell).translate(_SIGNS).lstrip("'+- ") if isinstance(cell, str) else ""
        return "." in text and bool(_EITHER.fullmatch(text)) and not self._delimiter and not self.marks


def _text_cells(column: Cells) -> Cells:
    if column.dtype != object:
        return column
    return np.array(
        [text_of(cell).encode(errors="replace").decode() for cell in column if isinstance(cell, str)],
        dtype="T",
    )


def _proves(texts: Cells, mark: str) -> bool:
    """Whether some number shows that `mark` is the decimal mark."""
    for part in (texts[:100], texts[100:]):  # the first few usually settle it
        candidates = (np.strings.count(part, mark) == 1) | (np.strings.count(part, _OTHER[mark]) > 1)
        for index in np.flatnonzero(candidates):
            match = _NUMBER.fullmatch(part[index].translate(_SIGNS).strip("()- "))
            if match and _own_mark(match) == mark:
                return True
    return False


def _own_mark(match: re.Match[str]) -> str | None:
    """The decimal mark, where the number itself shows it."""
    digits = match["digits"]
    if _EITHER.fullmatch(digits) and not match["exponent"]:
        return None
    for separator, pattern in _GROUPED.items():
        if digits.count(".") + digits.count(",") > 1 and pattern.fullmatch(digits):
            return _OTHER[separator]
    marks = [character for character in digits if character in ".,"]
    return marks[0] if len(marks) == 1 else None


def split_number(cell: Any, notation: Notation, is_load: bool = False) -> tuple[float, str]:
    """A cell's number and the unit typed after it. A ValueError's words follow the column's name."""
    if cause := error_in(cell):
        raise ValueError(cause)
    if is_blank(cell):
        raise ValueError("is blank")
    if isinstance(cell, str):
        value, unit = _from_text(cell, notation, is_load)
    elif isinstance(cell, Real | Decimal) and not isinstance(cell, bool):
        try:
            value, unit = float(cell), ""
        except (OverflowError, ValueError):
            value, unit = math.inf, ""
    elif isinstance(cell, datetime.date | datetime.time):
        raise ValueError(f"is a date or time ({text_of(cell)}), not a number: check the cell's format")
    else:
        raise ValueError(f"is {shown(cell)}, not a number")
    if math.isnan(value):
        raise ValueError("is not a number (NaN)")
    if abs(value) > LARGEST:
        raise ValueError(f"is {shown(cell)}, which is too large")
    return (value if abs(value) >= SMALLEST else 0.0), unit


def _from_text(cell: str, notation: Notation, is_load: bool) -> tuple[float, str]:
    text = text_of(cell).translate(_SIGNS).removeprefix("'")
    if re.fullmatch(r"\([\d.,' ]+\)|[\d.,' ]+-", text):  # the accountant's two ways to write a minus
        text = "-" + text.strip("()- ")
    match = _NUMBER.fullmatch(text) if len(text) < 400 else None
    if not match:
        raise ValueError(f"is {shown(cell)}, not a number")
    digits = match["digits"].replace(" ", "").replace("'", "")
    if not digits.isdigit():
        mark = _own_mark(match)
        if mark is None and _EITHER.fullmatch(digits):
            mark = notation.mark_in_doubt(digits[-4], is_load)
            if mark is None:
                whole, decimal = digits[:-4] + digits[-3:], float(digits.replace(",", "."))
                raise ValueError(
                    f'is {shown(cell)}, which is ambiguous: "{digits[-4]}" may be a thousands separator '
                    f"({whole}) or a decimal mark ({decimal:g}). Write it as one of those"
                )
        if mark is None:
            raise ValueError(f"is {shown(cell)}, not a number")
        digits = digits.replace(_OTHER[mark], "").replace(mark, ".")
    return float(match["sign"] + digits + (match["exponent"] or "")), match["unit"]


def read_number(cell: Any, quantity: Quantity, size: float, notation: Notation) -> float:
    """In N and mm. `size` is that of the unit to take where the cell names none."""
    value, unit = split_number(cell, notation, is_load=quantity in ("force", "moment"))
    if not unit:
        return value * size
    try:
        return value * unit_size(unit, quantity)
    except ValueError as error:
        raise ValueError(f"is {shown(cell)}, but {error}") from None


def plain_numbers(cells: Cells, notation: Notation) -> Floats | None:
    """All the cells at once, or None if any of them needs a closer look."""
    if cells.dtype == object:
        kinds = set(map(type, cells))
        if not kinds <= {float, int, np.float64}:
            return None
    elif notation.marks == {","} and not _holds(cells, "."):
        cells = np.strings.replace(cells, ",", ".")
    elif notation.mark_in_doubt(".") != "." and _holds(cells, "."):
        return None
    try:
        values = cells.astype(np.float64)
    except (ValueError, OverflowError):
        return None
    # The lower bound also sends Excel's error codes the slow way.
    if not (values.min(initial=0) > -2e9 and values.max(initial=0) <= LARGEST) or (
        cells.dtype != object and _holds(cells, "_")
    ):
        return None
    values[np.abs(values) < SMALLEST] = 0.0
    return values


def _holds(texts: Cells, character: str) -> bool:
    return bool((np.strings.find(texts, character) >= 0).any())


def is_number(cell: Any) -> bool:
    """Whether the cell is meant as a number, in either notation and with or without a unit."""
    if not isinstance(cell, str):
        return isinstance(cell, Real | Decimal) and not isinstance(cell, bool)
    match = _NUMBER.fullmatch(text_of(cell).translate(_SIGNS))
    return match is not None and (not match["unit"] or is_unit(match["unit"]))
