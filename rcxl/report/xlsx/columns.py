"""A table's columns as a worksheet holds them."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from rcxl.arrays import Floats
from rcxl.calculation.content.tables import Numbers, Pages, Ratios, Statuses, Table, TableColumn, Words
from rcxl.calculation.content.text import Text
from rcxl.model.units import Quantity, UnitSystem
from rcxl.report.xlsx.book import RATIO_FORMAT, number_format

FAIL = "FAIL"


@dataclass(frozen=True, eq=False)
class SheetColumn:
    header: Text
    values: Any  # an array of numbers in the user's units, or a sequence of texts
    number: str = ""  # the number format; "" for text
    unlike: bool = False  # each number has a format of its own
    is_status: bool = False


def sheet_columns(columns: Iterable[TableColumn], units: UnitSystem) -> list[SheetColumn]:
    return [_on_sheet(c, units) for c in columns if not (c.idle or isinstance(c, Pages))]


def in_user_units(values: Floats, quantity: Quantity, units: UnitSystem) -> Floats:
    shown = units.to_user(np.asarray(values, dtype=float), quantity)
    # Round-off in a zero is not shown as a number.
    noise = 1e-7 if quantity in ("length", "force", "moment", "angle") else 0.0
    return np.where(np.abs(shown) <= noise, 0.0, shown)


def joined(tables: Sequence[Table]) -> list[TableColumn]:
    """The rows of tables that have the same columns. A column that is idle in all of them is dropped."""
    columns: list[TableColumn] = []
    for same in zip(*(table.columns for table in tables), strict=True):
        if not all(column.idle for column in same):
            kind = float if isinstance(same[0], Numbers | Ratios) else object
            values: Any = np.concatenate([np.asarray(column.values, dtype=kind) for column in same])
            columns.append(replace(same[0], values=values, idle=False))
    return columns


def _on_sheet(column: TableColumn, units: UnitSystem) -> SheetColumn:
    match column:
        case Numbers():
            values = in_user_units(column.values, column.quantity, units)
            unit, decimals = column.unit or units.label(column.quantity), column.decimals
            number = number_format(values) if decimals is None else f"0.{'0' * decimals}".rstrip(".")
            return SheetColumn(
                column.name + f" ({unit})" if unit else column.name, values, number, column.unlike
            )
        case Ratios():
            return SheetColumn(column.name, np.asarray(column.values, dtype=float), RATIO_FORMAT)
        case Statuses():
            words = [column.unmade if v is None else "PASS" if v else FAIL for v in column.values]
            return SheetColumn(column.name, words, is_status=True)
    is_unit = isinstance(column, Words) and column.is_unit
    return SheetColumn("Unit" if is_unit else column.name, column.values)
