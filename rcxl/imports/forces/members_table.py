"""The Members table: which section, and what length, each member of a force table has."""

import math
from collections.abc import Iterable, Iterator
from dataclasses import dataclass

import numpy as np

from rcxl.cells.headers import SECTION, STOREY, Column, Layout
from rcxl.cells.table import Table
from rcxl.cells.text import label_key
from rcxl.errors import InputError, Problem
from rcxl.imports.forces.rows import MemberId
from rcxl.model.settings import Settings
from rcxl.model.settings.imports import PIER
from rcxl.model.units import UnitSystem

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
class MembersRow:
    section: str  # empty where the row gives none
    length: float  # NaN where the row gives none
    table: str
    row: int


class MembersTable:
    """A blank storey or label stands for every one. The row that names a member most exactly decides."""

    def __init__(self, table: Table | None, units: UnitSystem) -> None:
        self._rows: dict[tuple[str, str], MembersRow] = {}
        self._used: set[MembersRow] = set()
        if table is not None and len(table):
            self._read(table, units)

    def rows_for(self, member: MemberId) -> list[MembersRow]:
        """The most exact first."""
        label, storey = label_key(member.label), label_key(member.storey)
        labels = [label_key(PIER + label), label, ""] if member.is_pier else [label, ""]
        keys = ((level, name) for name in labels for level in (storey, ""))
        found = [self._rows[key] for key in keys if key in self._rows]
        self._used.update(found)
        return found

    def unused(self) -> Iterator[MembersRow]:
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
            row = MembersRow(sections[i], float(lengths[i]), table.name, int(table.rows[i]))
            first = self._rows.setdefault(("" if level in _ANY else level, "" if name in _ANY else name), row)
            if not _agree(first, row):
                clashes[i] = first.row
        problems += table.problems(
            clashes, lambda i: f"row {clashes[i]} gives this member another section or length."
        )
        if problems:
            raise InputError(*problems)


def members_units(table: Table | None, settings: Iterable[Settings]) -> UnitSystem:
    """Those of the table's lengths, which serve every section."""
    units, *others = {each.units for each in settings}
    if others and table is not None:
        raise InputError(Problem("with imported forces, all sections must have the same Units.", "Settings"))
    return units


def _agree(one: MembersRow, other: MembersRow) -> bool:
    same_length = one.length == other.length or (math.isnan(one.length) and math.isnan(other.length))
    return same_length and label_key(one.section) == label_key(other.section)
