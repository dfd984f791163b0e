"""Tables as columns of values. Paper rounds them as each column asks; a cell holds the number itself."""

from collections.abc import Sequence
from dataclasses import KW_ONLY, dataclass
from typing import Literal

import numpy as np

from rcxl.arrays import Flags, Floats, Texts
from rcxl.calculation.content.numbers import decimals_for
from rcxl.calculation.content.text import Text
from rcxl.model.units import Quantity, UnitSystem

RowStyle = Literal["", "failed", "total", "bold", "heading"]


@dataclass(frozen=True, eq=False)
class _Column:
    name: Text
    _: KW_ONLY
    spare: bool = False  # paper has no room for it
    idle: bool = False  # it says nothing here, and is left out unless another section's rows need it


@dataclass(frozen=True, eq=False)
class Words(_Column):
    values: Sequence[Text] | Texts
    _: KW_ONLY
    right: bool = False
    loose: bool = False  # it wraps where the table is short of width, and takes what is spare
    share: float = 1.0  # of the table's width, past which it wraps
    quiet: bool = False
    is_unit: bool = False  # of the column before it


@dataclass(frozen=True, eq=False)
class Numbers(_Column):
    """NaN is a blank."""

    values: Floats
    quantity: Quantity = "number"
    digits: int = 5  # of the largest; the others take the same decimals
    _: KW_ONLY
    most_decimals: int | None = None
    decimals: int | None = None  # just so many, in place of `digits`
    trim: bool = False  # idle zeros are dropped
    unlike: bool = False  # the values differ in size, and each has its own `digits`
    unit: str = ""  # of a plain number, such as ‰


@dataclass(frozen=True, eq=False)
class Ratios(_Column):
    values: Floats
    limit: float | Floats = 1.0  # the greatest that passes


@dataclass(frozen=True, eq=False)
class Statuses(_Column):
    values: Sequence[bool | None] | Flags
    unmade: str = "Not checked"  # stands for None


@dataclass(frozen=True, eq=False)
class Pages(_Column):
    """Where each of the report's numbered parts starts. Only paper has pages."""

    values: Sequence[str]


TableColumn = Words | Numbers | Ratios | Statuses | Pages


@dataclass(frozen=True, eq=False)
class Table:
    columns: Sequence[TableColumn]
    styles: Sequence[RowStyle] = ()  # one for each row
    foot: Ratios | None = None  # a last row: its name, then a ratio under each of the other columns
    folds: int = 1  # paper cuts a narrow table into parts that stand side by side
    sheet: str = ""  # a table that may be very long names a worksheet of its own
    shared: bool = False  # that worksheet holds the rows of every section, which must give the same columns

    def __len__(self) -> int:
        return len(self.columns[0].values)


def counted(name: str, count: int) -> Words:
    return Words(name, [str(number) for number in range(1, count + 1)])


def force_columns(
    units: UnitSystem,
    forces: Floats,
    names: Sequence[str] = ("P", "Mx", "My"),
    digits: int = 5,
    *,
    trim: bool = False,
) -> list[Numbers]:
    """P, Mx and My. A moment that is small beside the other gets one more decimal than it, not many."""
    moments = np.abs(forces[:, 1:])
    largest = units.to_user(float(moments[np.isfinite(moments)].max(initial=0.0)), "moment")
    most = min(4, decimals_for(largest, digits) + 1)
    return [
        Numbers(names[0], forces[:, 0], "force", digits, trim=trim),
        *(Numbers(names[i], forces[:, i], "moment", digits, trim=trim, most_decimals=most) for i in (1, 2)),
    ]
