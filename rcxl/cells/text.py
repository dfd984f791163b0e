"""A cell as text: a label, a blank or an error value."""

import datetime
import math
import re
import unicodedata
from collections.abc import Iterable
from functools import lru_cache
from typing import Any

import numpy as np
from numpy.typing import NDArray

from rcxl.arrays import Flags

# Objects, or numpy's own strings for a text file: they take a fraction of the memory.
Cells = NDArray[Any]
UNCALCULATED = "#UNCALCULATED!"  # stands for a formula that has no stored value
_ERROR_TEXT = re.compile(
    r"#(N/A|N/D|NV|DIV/0!|BEZUG!|[^\W\d][\w¡¿ ]*[!?]|[¡¿].+[!?]|GETTING_DATA)|Err:\d{3}|#{3,}"
)
# xlwings hands over the error values that it does not know as COM codes.
_ERROR_CODES = range(-2146826288, -2146826188)
# The double-width letters, digits and signs of Chinese and Japanese keyboards.
FULL_WIDTH = {code: code - 0xFEE0 for code in range(0xFF01, 0xFF5F)}
_INVISIBLE = re.compile("[\u200b\u200e\u200f\u202a-\u202e\u2060\ufeff\u00ad]")


def is_blank(cell: Any) -> bool:
    return cell is None or (isinstance(cell, str) and not text_of(cell))


def blanks(cells: Cells) -> Flags:
    if cells.dtype != object:
        return cells == ""
    return np.fromiter(map(is_blank, cells), dtype=bool, count=len(cells))


def error_in(cell: Any) -> str | None:
    """What is wrong with an error cell, in words that follow a column's name; else None."""
    if isinstance(cell, str):
        if cell == UNCALCULATED:
            return "is a formula with no stored value: open the workbook in Excel, calculate it and save it"
        return f"holds the error {cell.strip()}" if _ERROR_TEXT.fullmatch(cell.strip()) else None
    if isinstance(cell, int) and cell in _ERROR_CODES:
        return "holds an error such as #SPILL! or #CALC!"
    return None


def text_of(cell: Any) -> str:
    """A cell as a label: 12.0 reads as 12."""
    if isinstance(cell, str):
        return (
            cell.strip() if cell.isascii() else unicodedata.normalize("NFC", _INVISIBLE.sub("", cell)).strip()
        )
    if cell is None:
        return ""
    if isinstance(cell, bool | np.bool_):
        return str(cell).upper()
    if isinstance(cell, float | np.floating):
        return "" if math.isnan(cell) else f"{cell:.15g}"
    if isinstance(cell, datetime.datetime) and cell.time() == datetime.time():
        return cell.date().isoformat()
    if isinstance(cell, int) and cell.bit_length() > 1000:
        return "a huge number"
    return str(cell)


def shown(cell: Any) -> str:
    """A cell as it is quoted in a message."""
    text = " ".join(text_of(cell).split())
    return f'"{text if len(text) <= 60 else text[:57] + "..."}"'


@lru_cache(maxsize=4096)
def key_of(text: str) -> str:
    """A name without its letter case, spaces and punctuation."""
    return "".join(filter(str.isalnum, unicodedata.normalize("NFKC", text.replace("′", "")).casefold()))


def label_key(text: str) -> str:
    """A user's own name, as it is matched between tables: punctuation counts, since C1.1 is not C11."""
    return " ".join(text.split()).casefold()


def listed(names: Iterable[str], last: str = "and", most: int = 12) -> str:
    *first, final = list(dict.fromkeys(names)) or ["none"]
    if len(first) >= most:
        first, final = first[:most], f"{len(first) + 1 - most:,} more"
    return f"{', '.join(first)} {last} {final}" if first else final
