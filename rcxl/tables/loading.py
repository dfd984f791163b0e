"""Gives each section its loads, from a typed table or from another program's forces."""

from collections.abc import Sequence
from dataclasses import dataclass, field

import numpy as np

from rcxl.cells.header_row import find_header
from rcxl.cells.raw_table import RawTable
from rcxl.cells.table import Table
from rcxl.cells.text import blanks, key_of, label_key, listed
from rcxl.cells.unread import headless_notes, unread_notes, unread_problems
from rcxl.errors import Problem
from rcxl.imports.csi.read import read_force_tables
from rcxl.imports.forces.members_table import MEMBERS
from rcxl.model.job import Fault
from rcxl.model.loads import Loads
from rcxl.model.units import SI, UnitSystem
from rcxl.tables.by_section import BySection
from rcxl.tables.doubts import assumed_points, load_units
from rcxl.tables.load_cases import read_loads, table_notes
from rcxl.tables.load_columns import loads_table
from rcxl.tables.load_types import TYPE_NAMES
from rcxl.tables.problems import attempt
from rcxl.tables.sections import Reading, SectionTables, check_count, read_strictly


@dataclass
class Loading:
    """The sections that were asked for, and what the loads, typed or imported, give them."""

    readings: dict[str, Reading]
    loads: dict[str, Loads] = field(default_factory=dict)
    strays: list[Fault] = field(default_factory=list)  # loads that have no section
    notes: list[str] = field(default_factory=list)
    unread: list[Problem] = field(default_factory=list)  # columns that may be meant to do something
    # Of every section, asked for or not, since the combinations are common to all.
    cases: set[str] = field(default_factory=set)
    types: set[str] = field(default_factory=set)


def typed_loading(tables: SectionTables, raw: RawTable, wanted: str, combined: bool) -> Loading:
    complete = not tables.problems
    split = attempt(lambda: BySection(loads_table(raw)), tables.problems)
    if split is None:
        return _start(tables, tables.names, wanted)
    # Rows with no section apply to all, so tables that name none describe each section that the loads name.
    names = tables.names or split.names
    check_count(names)
    loading = _start(tables, names, wanted)
    read: dict[tuple[str | None, UnitSystem, str | None], tuple[Loads, list[Problem]]] = {}
    for name, reading in loading.readings.items():
        # Sections that have only the shared rows share one reading of them.
        sign = reading.settings.imports.axial_sign if reading.settings else None
        key = name if label_key(name) in split.own else None, reading.units or SI, sign
        if key not in read:
            problems: list[Problem] = []
            read[key] = read_loads(split.of(name), key[1], problems, sign, loading.notes, combined), problems
        loading.loads[name] = read[key][0]
        reading.problems.extend(read[key][1])
    if complete:
        strays = (key for key in split.names if key not in names)
        loading.strays = [Fault(split.names[key], (split.unknown(key, names.values()),)) for key in strays]
    if wanted and not tables.names and split.names and label_key(wanted) not in split.names:
        cause = f"there is no section {wanted}. The sections are {listed(split.names.values())}."
        tables.problems.append(Problem(cause, raw.name))
    loading.notes += [*split.table.notes, *unread_notes(split.table), *table_notes(split.table)]
    loading.notes += load_units(split.table, {each.units for each in loading.readings.values() if each.units})
    loading.unread = unread_problems(split.table, by_name_only=True)
    if not tables.names and len(names) > 1:
        loading.notes.append(f"Only Loads names sections, so {listed(names.values())} are all alike.")
    if combined:
        loading.cases = set(split.table.texts("Case").tolist())
        loading.types = {TYPE_NAMES.get(key_of(text), "") for text in set(split.table.texts("Type").tolist())}
    return loading


def imported_loading(
    tables: SectionTables, raw_tables: Sequence[RawTable], members: RawTable, wanted: str
) -> Loading:
    loading = _start(tables, tables.names, wanted)
    settings = {
        name: (loading.readings.get(name) or tables.read_settings(name)).settings
        for name in tables.names.values() or loading.readings
    }
    if tables.problems or not any(settings.values()):
        return loading
    mapping = attempt(lambda: read_strictly(members, MEMBERS), tables.problems) if has_rows(members) else None
    if tables.problems:
        return loading
    drawn = {name: reading.section for name, reading in loading.readings.items() if reading.section}
    if found := attempt(lambda: read_force_tables(raw_tables, mapping, settings, drawn), tables.problems):
        loading = Loading(loading.readings, dict(found.loads), list(found.faults), list(found.notes))
    if mapping is not None:
        loading.notes += notes_of(mapping)
        loading.unread = unread_problems(mapping)
    return loading


def notes_of(table: Table) -> list[str]:
    return [*table.notes, *unread_notes(table), *headless_notes(table), *assumed_points(table)]


def has_rows(raw: RawTable) -> bool:
    """More than a title or a header of Members alone."""
    if len(raw) != 1:
        return len(raw) > 1
    return int(np.count_nonzero(~blanks(raw.cells[0]))) > 1 and not find_header(raw, MEMBERS)


def _start(tables: SectionTables, names: dict[str, str], wanted: str) -> Loading:
    chosen = [tables.choose(wanted)] if wanted else list(names.values()) or [""]
    return Loading({name: tables.read(name) for name in chosen})
