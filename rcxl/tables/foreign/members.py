"""The Members table: which section, and what length, each member of a force table has."""

import math
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from rcxl.errors import InputError, Problem
from rcxl.model.settings.imports import PIER
from rcxl.model.units import UnitSystem
from rcxl.tables.foreign.export_layouts import STOREY
from rcxl.tables.foreign.force_rows import Member
from rcxl.tables.headers import SECTION, Column, Layout
from rcxl.tables.sheet import label_key
from rcxl.tables.table import Table

MEMBERS = Layout(
    "Members",
    (
        STOREY,
        Column("Member", aliases=("Label", "Column", "Frame", "Name")),
        Column("Pier"),
        Column("Section", aliases=(*SECTION.aliases, "Section Property", "Analysis Section", "AnalSect")),
        Column("Length", "length", aliases=("Unsupported length", "Clear height", "Height")),
    ),
    needs=tuple((key, value) for key in ("Member", "Pier", "Storey") for value in ("Section", "Length")),
)

_LENGTHS = (100.0, 500e3)  # mm
_ANY = ("", "*", "all")


@dataclass(frozen=True, eq=False)
class Assignment:
    section: str  # empty where the row gives none
    length: float  # NaN where the row gives none
    table: str
    row: int


class Members:
    """A blank storey or label stands for every one. The row that names a member most exactly decides."""

    def __init__(self, table: Table | None, units: UnitSystem) -> None:
        self._rows: dict[tuple[str, str], Assignment] = {}
        self._used: set[Assignment] = set()
        if table is not None and len(table):
            self._read(table, units)

    def rows_for(self, member: Member) -> list[Assignment]:
        """The most exact first."""
        label, storey = label_key(member.label), label_key(member.storey)
        labels = [label_key(PIER + label)] * member.is_pier + [label, ""]
        keys = ((level, name) for name in labels for level in (storey, ""))
        found = [self._rows[key] for key in keys if key in self._rows]
        self._used.update(found)
        return found

    def unused(self) -> Iterator[Assignment]:
        """The rows that `rows_for` has never returned."""
        return (row for row in self._rows.values() if row not in self._used)

    def _read(self, table: Table, units: UnitSystem) -> None:
        problems: list[Problem] = []
        storeys, labels, piers, sections = (
            table.texts(column, problems) for column in ("Storey", "Member", "Pier", "Section")
        )
        lengths = table.numbers("Length", units, problems, blank_ok=True)
        problems += table.problems(
            np.flatnonzero((lengths < _LENGTHS[0]) | (lengths > _LENGTHS[1])),
            lambda i: f"a Length of {units.text(lengths[i], 'length')} is surely in the wrong unit.",
        )
        clashes = {}
        for i, (storey, label, pier) in enumerate(zip(storeys, labels, piers, strict=True)):
            level, name = (label_key(text) for text in (storey, label or (pier and PIER + pier)))
            row = Assignment(sections[i], float(lengths[i]), table.name, int(table.rows[i]))
            first = self._rows.setdefault((level * (level not in _ANY), name * (name not in _ANY)), row)
            if not _agree(first, row):
                clashes[i] = first.row
        problems += table.problems(
            clashes, lambda i: f"row {clashes[i]} gives this member another section or length."
        )
        if problems:
            raise InputError(*problems)


def _agree(one: Assignment, other: Assignment) -> bool:
    same_length = one.length == other.length or (math.isnan(one.length) and math.isnan(other.length))
    return same_length and label_key(one.section) == label_key(other.section)
