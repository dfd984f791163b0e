"""Columns of results, and their values as a sheet holds them."""

from typing import Any

import numpy as np

from rcxl.arrays import Floats
from rcxl.model.figures import Column
from rcxl.model.units import UnitSystem
from rcxl.report.xlsx.book import RATIO_FORMAT, number_format


def force_columns(forces: Floats, prefix: str = "") -> list[Column]:
    return [
        Column(f"{prefix}P", forces[:, 0], "force"),
        Column(f"{prefix}Mx", forces[:, 1], "moment"),
        Column(f"{prefix}My", forces[:, 2], "moment"),
    ]


def values_of(column: Column, units: UnitSystem) -> tuple[list[Any], str | None]:
    """A column in the user's units, and its number format, or None if it is text."""
    if not isinstance(column.values, np.ndarray) or column.values.dtype.kind not in "fiu":
        return list(column.values), None
    values = units.to_user(column.values.astype(float), column.quantity)
    # Round-off in a zero is not shown as a number.
    noise = 1e-7 if column.quantity in ("length", "force", "moment", "angle") else 0.0
    values = np.where(np.abs(values) <= noise, 0.0, values)
    return values.tolist(), RATIO_FORMAT if column.name == "Ratio" else number_format(values)
