"""Between a formula's cells and the API: ranges in, and columns and tables out."""

from collections.abc import Mapping
from typing import Any

import numpy as np

from rcxl.api.arguments import INFINITE, Number, only
from rcxl.api.cache import strength_of
from rcxl.api.mechanics import Mechanics
from rcxl.api.results import Array, Figures, Table, header

Cells = Any
Rows = list[list[Any]]
Numbers = float | list[list[float]]


def section_of(geometry: Cells, bars: Cells, settings: Cells, section: Cells) -> Mechanics:
    return Mechanics(strength_of(geometry, bars, settings, section))


def values(*ranges: Cells) -> list[Any]:
    """A range of one cell is a single value, and gives a single result."""
    return [only(cells.tolist() if hasattr(cells, "tolist") else cells) for cells in ranges]


def numbers(result: Number) -> Numbers:
    return result if isinstance(result, float) else result[:, None].tolist()


def rows_of(table: Table, missing: Mapping[str, str] | None = None) -> Rows:
    """A header with units, then the rows. `missing` has the columns whose NaN is not a blank, with its text."""
    columns = [_cells(table[name], (missing or {}).get(name, "")) for name in table]
    return [[header(name, table.units[name]) for name in table], *map(list, zip(*columns, strict=True))]


def figure_rows(figures: Figures) -> Rows:
    """Rows of name with unit, and value."""
    return [["Property", "Value"], *([header(name, figures.units[name]), figures[name]] for name in figures)]


def _cells(column: Array, missing: str) -> list[Any]:
    if column.dtype == object or np.isfinite(column).all():
        return column.tolist()
    return [missing if np.isnan(value) else value for value in np.clip(column, -INFINITE, INFINITE).tolist()]
