"""Named results in N, mm and MPa, each with the quantity that converts it."""

from collections.abc import Sequence
from dataclasses import dataclass

from rcxl.arrays import Floats
from rcxl.model.units import Quantity


@dataclass(frozen=True)
class Figure:
    name: str
    value: float | str
    quantity: Quantity = "number"
    note: str = ""


@dataclass(frozen=True, eq=False)
class Column:
    name: str
    values: Floats | Sequence[str]
    quantity: Quantity = "number"
