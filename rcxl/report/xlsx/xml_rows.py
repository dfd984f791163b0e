"""Rows of plain values written straight as XML, over which openpyxl takes far longer."""

import math
from collections.abc import Iterator, Sequence
from html import escape
from typing import Any

import numpy as np
from openpyxl.utils import get_column_letter

from rcxl.report.xlsx.book import plain

_BATCH = 5000  # rows held as XML at a time


def xml_rows(columns: Sequence[Any], styles: Sequence[int], first: int) -> Iterator[str]:
    """Each column is an array or a list, of floats or texts. `first` is the number of the first row."""
    for start in range(0, len(columns[0]), _BATCH):
        cells = [
            _cells(get_column_letter(index), first + start, column[start : start + _BATCH], style)
            for index, (column, style) in enumerate(zip(columns, styles, strict=True), 1)
        ]
        for number, row in enumerate(zip(*cells, strict=True), first + start):
            yield f'<row r="{number}">{"".join(row)}</row>'


def _cells(letter: str, first: int, values: Any, style: int) -> Iterator[str]:
    for row, value in enumerate(values.tolist() if isinstance(values, np.ndarray) else values, first):
        if isinstance(value, float) and math.isfinite(value):
            yield f'<c r="{letter}{row}" s="{style}"><v>{value:.15g}</v></c>'
        else:
            text = escape(str(plain(value) or ""), quote=False)
            inside = f'<is><t xml:space="preserve">{text}</t></is>'
            yield f'<c r="{letter}{row}" s="{style}"' + (f' t="inlineStr">{inside}</c>' if text else "/>")
