"""Turns ETABS and SAP2000 force tables into each section's load cases."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

from rcxl.cells.numbers import is_number
from rcxl.cells.raw_table import RawTable
from rcxl.cells.table import Table
from rcxl.errors import InputError, Problem
from rcxl.imports.csi.assignments import read_model_sections
from rcxl.imports.csi.force_tables import force_tables
from rcxl.imports.csi.notes import reading_notes
from rcxl.imports.csi.recognising import is_read, split_tables, title_of
from rcxl.imports.csi.rows import read_rows
from rcxl.imports.forces.members_table import MembersTable, members_units
from rcxl.imports.forces.section_loads import ImportedLoads, section_loads
from rcxl.imports.forces.units import with_units
from rcxl.model.job import Fault
from rcxl.model.section import Section
from rcxl.model.settings import Settings


def read_force_tables(
    raw_tables: Sequence[RawTable],
    members: Table | None,
    sections: Mapping[str, Settings | None],
    drawn: Mapping[str, Section],
) -> ImportedLoads:
    """`sections` and `drawn` are as for `section_loads`."""
    sound = [settings for settings in sections.values() if settings is not None]
    if not sound:
        return ImportedLoads({})
    parts = [part for raw in raw_tables for part in split_tables(raw)]
    _refuse_typed_rows(parts)
    notes: list[str] = []
    faults: list[Fault] = []
    found = force_tables(parts, notes)
    if not found:
        cause = "the force table has no rows. Run the analysis, and export the load combinations."
        raise InputError(Problem(cause, raw_tables[0].name))
    units = members_units(members, sound)
    tables = with_units([each.table for each in found], sound, notes, faults)
    found = [replace(each, table=table) for each, table in zip(found, tables, strict=True)]
    rows = read_rows(found)
    exported = read_model_sections(parts, notes)
    result = section_loads(rows, exported, MembersTable(members, units), sections, drawn)
    notes = [*reading_notes(parts, found), *notes, *result.notes]
    return ImportedLoads(result.loads, (*faults, *result.faults), tuple(dict.fromkeys(notes)))


def _refuse_typed_rows(parts: Sequence[RawTable]) -> None:
    """Loads that were on the sheet before an export was pasted under them must not vanish."""
    for part in parts:
        if not (title_of(part) or is_read(part)):
            for cells, row in zip(part.cells, part.rows.tolist(), strict=True):
                if sum(map(is_number, cells)) > 1:
                    cause = "these numbers lie above an exported table. Check typed and exported loads separately."
                    raise InputError(Problem(cause, part.name, row))
