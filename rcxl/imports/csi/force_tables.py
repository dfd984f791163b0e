"""An export's force tables, each with the same names for its columns."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from rcxl.cells.numbers import is_number
from rcxl.cells.raw_table import RawTable
from rcxl.cells.read_table import read_table
from rcxl.cells.table import Table
from rcxl.cells.text import label_key
from rcxl.imports.csi.layouts import FORCES, FORCES_BY_LOC
from rcxl.imports.csi.recognising import has_design_forces, has_forces

_DESIGN_MOMENTS = {"M Major": "M3", "M Minor": "M2"}


@dataclass(frozen=True, eq=False)
class ForceTable:
    table: Table
    is_design: bool  # the forces that ETABS designed for, with compression positive


def force_tables(parts: Sequence[RawTable], notes: list[str]) -> list[ForceTable]:
    """Those that have rows. Design forces serve only the columns whose analysis results are absent."""
    found = [_read(part) for part in parts if has_forces(part)]
    notes += [f"{each.table.name} has a force table with no rows." for each in found if not len(each.table)]
    if any(each.is_design for each in found):
        columns = (each.table for each in found if not each.is_design)
        analysed = {member for table in columns for member in _members(table)}
        found = [_without(each, analysed, notes) if each.is_design else each for each in found]
    return [each for each in found if len(each.table)]


def _read(part: RawTable) -> ForceTable:
    table = read_table(part, FORCES)
    if "Station" not in table and "Column" in table and len(table) and is_number(table.cell("Location", 0)):
        table = read_table(part, FORCES_BY_LOC)
    if not has_design_forces(part):
        return ForceTable(table, is_design=False)
    # Its Section is the model's, and is read with the other assignments.
    columns = {_DESIGN_MOMENTS.get(name, name): cells for name, cells in table.columns.items()}
    columns.pop("Section", None)
    units = {_DESIGN_MOMENTS.get(name, name): unit for name, unit in table.units.items()}
    return ForceTable(replace(table, columns=columns, units=units), is_design=True)


def _members(table: Table) -> list[tuple[str, str]]:
    pairs = zip(table.texts("Storey"), table.texts("Column"), strict=True)
    return [(label_key(storey), label_key(label)) for storey, label in pairs]


def _without(design: ForceTable, analysed: set[tuple[str, str]], notes: list[str]) -> ForceTable:
    kept = np.flatnonzero([member not in analysed for member in _members(design.table)])
    if len(kept) == len(design.table):
        return design
    notes.append(
        f"{design.table.name}: design forces were not read for the columns whose analysis results are given."
    )
    return replace(design, table=design.table.take(kept))
