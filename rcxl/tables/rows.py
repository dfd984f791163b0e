"""Small tables read row by row, and the columns that describe a steel."""

import math
from dataclasses import dataclass
from typing import Any

from rcxl.cells.headers import Column, nearest
from rcxl.cells.numbers import is_number
from rcxl.cells.table import Table
from rcxl.cells.text import is_blank, shown
from rcxl.errors import InputError, Problem
from rcxl.model.steel import Steel
from rcxl.model.units import UnitSystem
from rcxl.tables.setting_values import choice, out_of_range, within
from rcxl.tables.settings import SPECS

STEEL_COLUMNS = (
    Column("fy", "stress", ("fyk", "Yield stress", "Yield strength", "Steel fy")),
    Column("Es", "stress"),
    Column("fu", "stress"),
    Column("Steel law", aliases=("Steel", "Law")),
)
_STEEL_NAMES = frozenset(column.name for column in STEEL_COLUMNS)
_DEFAULT_STEEL = Steel()
_FARTHEST = 1e11  # mm; past any survey grid, and where coordinates begin to lose their decimals


@dataclass
class Row:
    index: int
    values: dict[str, Any]  # the cells that are filled: numbers in N and mm, and texts
    sound: bool = True  # False if one of its cells has been reported


def read_rows(table: Table, units: UnitSystem, problems: list[Problem]) -> list[Row]:
    rows = [Row(index, {}) for index in range(len(table))]
    for name, cells in table.columns.items():
        if not table.is_filled(name):
            continue
        if quantity := table.layout.quantities.get(name):
            values = table.numbers(name, units, problems, blank_ok=True).tolist()
            far = [i for i, value in enumerate(values) if abs(value) > _FARTHEST and quantity == "length"]
            problems += table.problems(far, lambda _, name=name: f"{name} is too large.")  # type: ignore[misc]
            for row, value in zip(rows, values, strict=True):
                if not math.isnan(value) and not (far and abs(value) > _FARTHEST):
                    row.values[name] = value
                elif not is_blank(cells[row.index]):
                    row.sound = False
        else:
            before = len(problems)
            texts = table.texts(name, problems).tolist()
            for row, text in zip(rows, texts, strict=True):
                if text:
                    row.values[name] = text
                    row.sound &= len(problems) == before
    return rows


def require(row: Row, *names: str) -> list[Any]:
    for name in names:
        if name not in row.values:
            raise InputError(f"{name} is blank.")
    return [row.values[name] for name in names]


def refuse_others(row: Row, used: frozenset[str], subject: str) -> None:
    """A value that would be ignored was probably meant to do something."""
    for name in row.values:
        if name not in used and name != "Section" and name not in _STEEL_NAMES:
            raise InputError(f"{name} does not apply to {subject}. Leave it blank.")


def steel_of(row: Row, units: UnitSystem) -> Steel:
    if _STEEL_NAMES.isdisjoint(row.values):
        return _DEFAULT_STEEL
    values = row.values
    for name in ("fy", "Es", "fu"):
        if name in values and not within(values[name], SPECS[name].limits):
            typed = units.to_user(values[name], "stress")
            raise InputError(f"{name} {out_of_range(SPECS[name], values[name], units, typed)}.")
    try:
        law = choice(values["Steel law"], SPECS["Steel law"].choices) if "Steel law" in values else None
    except ValueError as error:
        raise InputError(f"Steel law {error}.") from None
    return Steel(values.get("fy"), values.get("Es"), values.get("fu"), law)


def misspelt_headers(table: Table) -> list[Problem]:
    """An extra column is ignored, unless it looks meant as one that the table lacks."""
    absent = (
        {key: name for key, name in table.layout.names.items() if name not in table} if table.unread else {}
    )
    problems = []
    for title, cells in table.unread.items():
        close = nearest(title, absent, cutoff=0.8)
        filled = is_number if close in table.layout.quantities else lambda cell: not is_blank(cell)
        if close and any(map(filled, cells)):
            cause = f"the column {shown(title)} is too like {close}. Rename it {close}, or something else."
            problems.append(table.problem(None, cause))
    return problems
