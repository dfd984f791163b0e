"""A table read by its header: named columns of text and of numbers."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np

from rcxl.arrays import Floats, Ints, Texts
from rcxl.cells.headers import Layout
from rcxl.cells.numbers import Notation, plain_numbers, read_number
from rcxl.cells.text import Cells, blanks, error_in, is_blank, label_key, text_of
from rcxl.cells.unit_names import unit_size
from rcxl.errors import Problem
from rcxl.limits import MAX_PROBLEMS
from rcxl.model.units import UnitSystem


@dataclass(frozen=True, eq=False)
class Table:
    name: str
    layout: Layout
    columns: Mapping[str, Cells]
    rows: Ints  # as the user sees them
    notation: Notation = field(default_factory=Notation)
    units: Mapping[str, str] = field(default_factory=dict)  # of the columns that state one
    header_row: int | None = None
    unread: Mapping[str, Cells] = field(default_factory=dict)  # the other columns, by their header
    notes: tuple[str, ...] = ()
    title: str = ""  # whatever stands above the header

    def __len__(self) -> int:
        return len(self.rows)

    def __contains__(self, column: str) -> bool:
        return column in self.columns

    def take(self, which: Ints) -> "Table":
        columns = {name: cells[which] for name, cells in self.columns.items()}
        return replace(self, columns=columns, rows=self.rows[which], unread={})

    def problem(self, index: int | None, cause: str) -> Problem:
        """At one of the table's rows, or with None at its header."""
        return Problem(cause, self.name, self.header_row if index is None else int(self.rows[index]))

    def problems(self, indices: Iterable[int] | Ints, cause: Callable[[int], str]) -> list[Problem]:
        """The same fault in many rows: the first are listed and the rest counted."""
        where = [int(index) for index in indices]
        found = [self.problem(index, cause(index)) for index in where[:MAX_PROBLEMS]]
        if rest := where[MAX_PROBLEMS:]:
            found.append(self.problem(rest[0], f"{cause(rest[0])} In all, {len(where):,} have such a fault."))
        return found

    def is_filled(self, column: str) -> bool:
        """Whether the column is there, with something in it."""
        cells = self.columns.get(column)
        if cells is None:
            return False
        return not (all(map(is_blank, cells.tolist())) if cells.dtype == object else blanks(cells).all())

    def texts(self, column: str, problems: list[Problem] | None = None) -> Texts:
        """Empty where the cell is blank or the column absent. Error cells are added to `problems`."""
        if column not in self.columns:
            return np.full(len(self), "", dtype=object)
        cells = self.columns[column].tolist()
        # Each distinct label is made once and shared, which matters with a million rows.
        simple = set(map(type, cells)) <= {str, float, type(None)}
        keys = cells if simple else list(map(text_of, cells))
        labels = {key: text_of(key) for key in set(keys)}
        texts = np.fromiter(map(labels.__getitem__, keys), dtype=object, count=len(keys))
        if problems is not None and any(text.startswith(("#", "Err:", "-21468")) for text in labels.values()):
            bad = (index for index, cell in enumerate(cells) if error_in(cell))
            problems += self.problems(bad, lambda index: f"{column} {error_in(cells[index])}.")
        return texts

    def numbers(
        self, column: str, units: UnitSystem, problems: list[Problem], blank_ok: bool = False
    ) -> Floats:
        """In N and mm. A blank or a bad cell is NaN, and is added to `problems`."""
        quantity = self.layout.quantities[column]
        size = unit_size(self.units[column], quantity) if column in self.units else units.size(quantity)
        if column not in self.columns:
            if not blank_ok and len(self):
                problems.append(self.problem(None, f"there is no {column} column."))
            return np.full(len(self), np.nan)
        cells = self.columns[column]
        values = plain_numbers(cells, self.notation)
        if values is not None:
            return values * size
        values = np.full(len(cells), np.nan)
        causes: dict[int, str] = {}
        for index in np.flatnonzero(~blanks(cells)).tolist() if blank_ok else range(len(cells)):
            try:
                values[index] = read_number(cells[index], quantity, size, self.notation)
            except ValueError as error:
                causes[index] = str(error)
        problems += self.problems(causes, lambda index: f"{column} {causes[index]}.")
        return values

    def groups(self, column: str, problems: list[Problem] | None = None) -> dict[str, Ints]:
        """The rows of each label, whatever its letter case, under its first spelling. Blanks are under ""."""
        if column not in self.columns:
            return {"": np.arange(len(self))} if len(self) else {}
        texts = self.texts(column, problems).tolist()
        first: dict[str, tuple[int, str]] = {}
        code = {
            text: first.setdefault(label_key(text), (len(first), text))[0] for text in dict.fromkeys(texts)
        }
        codes = np.fromiter(map(code.__getitem__, texts), dtype=np.intp, count=len(texts))
        parts = np.split(np.argsort(codes, kind="stable"), np.cumsum(np.bincount(codes))[:-1])
        return {text: parts[index] for index, text in first.values()}

    def cell(self, column: str, index: int) -> Any:
        return self.columns[column][index] if column in self.columns else None
