"""RC_ formulas on a sheet, each stored with the value that it really gives."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from rcxl.errors import InputError, RcxlError
from rcxl.formulas.registry import REGISTRY
from rcxl.workbook.canvas import Look, Sheet, put
from rcxl.workbook.examples import Rows

_ROUND_OFF = 1e-11  # below any real result, a curvature included
_NOT_IN_XML = re.compile("[\x00-\x08\x0b-\x1f\ufffe\uffff]")


@dataclass(frozen=True)
class Live:
    """A reference or an expression, without its "=", and the value that it has now."""

    text: str
    value: Any


@dataclass(frozen=True)
class Call:
    """A formula with its arguments taken by name from `scope`, where an optional one may be absent."""

    name: str
    scope: Mapping[str, Live]

    @property
    def text(self) -> str:
        arguments = REGISTRY[self.name].arguments
        last = [a.name for a in arguments].index(self._given[-1])
        # LibreOffice would pass a skipped argument as 0.
        texts = [self.scope[a.name].text if a.name in self._given else '""' for a in arguments[: last + 1]]
        return f"{self.name}({','.join(texts)})"

    @cached_property
    def value(self) -> Any:
        """The result, or the error value that the add-in would put in the cell."""
        try:
            return REGISTRY[self.name].function(**{name: self.scope[name].value for name in self._given})
        except RcxlError as error:
            return "#VALUE!" if isinstance(error, InputError) else "#NUM!"

    @property
    def rows(self) -> Rows:
        return self.value if isinstance(self.value, list) else [[self.value]]

    @property
    def failed(self) -> bool:
        return self.value in ("#VALUE!", "#NUM!")

    @cached_property
    def _given(self) -> list[str]:
        return [a.name for a in REGISTRY[self.name].arguments if not a.optional or a.name in self.scope]


def bare(header: Any) -> str:
    """A header without its unit."""
    return str(header).partition(" (")[0]


class _EmptyText(str):
    """XlsxWriter stores a result of "" as no result at all, unless it cannot tell that the text is empty."""

    __hash__ = str.__hash__

    def __eq__(self, other: object) -> bool:
        return False


def stored(value: Any) -> Any:
    """Cut to ten digits, so that the last bits of the arithmetic do not change the file."""
    if not isinstance(value, float):
        return value
    return 0.0 if abs(value) <= _ROUND_OFF else float(f"{value:.10g}")


def _result(value: Any) -> Any:
    if not isinstance(value, str):
        return stored(value)
    return _NOT_IN_XML.sub(lambda match: f"_x{ord(match[0]):04X}_", value) or _EmptyText()


def put_live(sheet: Sheet, row: int, column: int, cell: Live, look: Any = None) -> None:
    sheet.write_formula(row, column, f"={cell.text}", look, _result(cell.value))


def put_array(
    sheet: Sheet, row: int, column: int, formula: Live, height: int, looks: Sequence[Any], look: Any = None
) -> None:
    """A formula that spills. Where nothing spills, as in LibreOffice or Excel 2019, it fills `height` rows.

    `looks` has one for each column, and `look` is the first row's.
    """
    width, rows = len(looks), formula.value
    last = row + height - 1, column + width - 1
    sheet.write_dynamic_array_formula(row, column, *last, f"={formula.text}", look, _result(rows[0][0]))
    for down in range(height):
        for across in range(not down, width):
            value = rows[down][across] if down < len(rows) and across < len(rows[down]) else ""
            # XlsxWriter fills the range with zeros, which would read as results. Only a blank with a look
            # takes the place of one.
            put(
                sheet,
                row + down,
                column + across,
                stored(value),
                looks[across] if down else look or looks[across],
            )


def column_look(name: str, values: list[Any]) -> Look:
    """A number format to suit a column of results."""
    numbers = [abs(value) for value in values if isinstance(value, int | float)]
    if not numbers:
        return {"align": "left", "indent": 1}
    if name == "Value":
        return {"num_format": "#,##0.000", "align": "right"}
    if name == "Ratio":
        return {"num_format": "0.000", "align": "right"}
    if name in ("Count", "Cases", "Step"):
        return {"num_format": "0", "align": "right"}
    largest = stored(max(numbers))
    if largest >= 1e8 or 0 < largest < 0.1:
        return {"num_format": "0.000E+00", "align": "right"}
    return {"num_format": "#,##0.00" if largest >= 10 or not largest else "0.000", "align": "right"}
