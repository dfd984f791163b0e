"""Shares a table's rows among the sections."""

from collections.abc import Iterable

import numpy as np

from rcxl.arrays import Ints
from rcxl.cells.table import Table
from rcxl.cells.text import label_key, listed, shown
from rcxl.errors import InputError, Problem


class BySection:
    """A table's rows by the section that they name."""

    def __init__(self, table: Table) -> None:
        problems: list[Problem] = []
        groups = table.groups("Section", problems)
        if problems:  # there is no telling whose rows those are
            raise InputError(*problems)
        self.table = table
        self.shared = groups.pop("", np.empty(0, dtype=np.intp))
        self.names = {label_key(name): name for name in groups}
        self.own: dict[str, Ints] = {label_key(name): rows for name, rows in groups.items()}

    def of(self, name: str) -> Table:
        """The section's own rows and the shared ones, in the table's order."""
        own = self.own.get(label_key(name))
        rows = self.shared if own is None else np.sort(np.concatenate([self.shared, own]))
        return self.table if len(rows) == len(self.table) else self.table.take(rows)

    def unknown(self, key: str, known: Iterable[str]) -> Problem:
        cause = f"there is no section {shown(self.names[key])}. The sections are {listed(known)}."
        return self.table.problem(int(self.own[key][0]), cause)
