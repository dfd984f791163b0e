"""All the tables together → a job: every section with its loads."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np

from rcxl.errors import InputError, Problem
from rcxl.model.job import Fault, Job
from rcxl.model.loads import Loads
from rcxl.model.member import Member
from rcxl.model.units import SI, UnitSystem
from rcxl.tables.combinations import read_combinations
from rcxl.tables.digest import digest
from rcxl.tables.doubts import doubts, idle_settings, load_units, shared_bars
from rcxl.tables.finding import find_header
from rcxl.tables.foreign.force_sheets import is_force_table, no_forces, titles_without_loads
from rcxl.tables.foreign.frame_forces import read_force_tables
from rcxl.tables.foreign.members import MEMBERS
from rcxl.tables.headers import listed
from rcxl.tables.load_cases import read_loads, table_notes
from rcxl.tables.load_types import TYPE_NAMES
from rcxl.tables.loads import loads_table
from rcxl.tables.sections import (
    BySection,
    Reading,
    SectionTables,
    attempt,
    check_count,
    in_order,
    read_strictly,
    section_name,
)
from rcxl.tables.sheet import Sheet, as_sheet, blanks, key_of, label_key
from rcxl.tables.table import Table
from rcxl.tables.unread import headless_notes, unread_notes, unread_problems

_NO_LOADS = Loads(np.empty(0, object), np.empty(0, np.intp), np.empty(0), np.empty(0), np.empty(0))


@dataclass
class _Loading:
    """The sections that were asked for, and what the loads, typed or imported, give them."""

    readings: dict[str, Reading]
    loads: dict[str, Loads] = field(default_factory=dict)
    strays: list[Fault] = field(default_factory=list)  # loads that have no section
    notes: list[str] = field(default_factory=list)
    unread: list[Problem] = field(default_factory=list)  # columns that may be meant to do something
    # Of every section, asked for or not, since the combinations are common to all.
    cases: set[str] = field(default_factory=set)
    types: set[str] = field(default_factory=set)


def read_job(
    geometry: Any,
    bars: Any,
    settings: Any,
    loads: Any = None,
    section: Any = None,
    *,
    combinations: Any = None,
    members: Any = None,
    shows_notes: bool = False,
) -> Job:
    """Every section, or only the named one. A faulty section becomes a Fault, unless none is sound.

    Unless the caller `shows_notes`, an unread column that may be meant to change the result is an error.
    """
    tables = SectionTables(geometry, bars, settings)
    optional = as_sheet(combinations, "Combinations"), as_sheet(members, "Members")
    return build_job(tables, [as_sheet(loads, "Loads")], *optional, section_name(section), shows_notes)


def build_job(
    tables: SectionTables,
    loads: Sequence[Sheet],
    factors: Sheet,
    members: Sheet,
    wanted: str,
    shows_notes: bool,
) -> Job:
    if is_force_table(loads[0]):
        loading = _imported(tables, loads, members, wanted)
        if len(factors) > 1:
            loading.notes.append("Combinations is not used: imported forces bring their own combinations.")
    elif titles := titles_without_loads(loads):
        raise InputError(*tables.problems, f"{loads[0].name} {no_forces(titles)}")
    else:
        loading = _typed(tables, loads[0], wanted, combined=len(factors) > 1)
        if _has_rows(members):
            loading.notes.append("Members is not used: it serves only a force table from ETABS or SAP2000.")
        loading.notes += idle_settings(each.settings for each in loading.readings.values() if each.settings)
    if not shows_notes:
        tables.problems += tables.unread() + loading.unread
    combinations = attempt(lambda: read_combinations(factors, loading.cases, loading.types), tables.problems)
    readings = loading.readings.items()
    sound = tuple(
        Member(reading.section, loading.loads.get(name, _NO_LOADS))
        for name, reading in readings
        if reading.section and not reading.problems
    )
    faults = [Fault(name, in_order(reading.problems)) for name, reading in readings if reading.problems]
    if combinations is None or tables.problems or not sound:
        strays = [problem for fault in loading.strays for problem in fault.problems]
        raise InputError(*in_order([*tables.problems, *_labelled(faults, len(readings)), *strays]))
    notes = [note for split in tables.tables for note in _notes_of(split.table)]
    notes += shared_bars(tables.bars) + loading.notes
    notes += [note for each in sound for note in doubts(each, combinations)]
    job = Job(sound, (*faults, *loading.strays), combinations, tuple(dict.fromkeys(notes)))
    return replace(job, digest=digest(job))


def _notes_of(table: Table) -> list[str]:
    return [*table.notes, *unread_notes(table), *headless_notes(table)]


def _has_rows(sheet: Sheet) -> bool:
    """More than a title or a header of Members alone."""
    if len(sheet) != 1:
        return len(sheet) > 1
    return int(np.count_nonzero(~blanks(sheet.grid[0]))) > 1 and not find_header(sheet, MEMBERS)


def _labelled(faults: Sequence[Fault], sections: int) -> list[Problem]:
    """A problem with no row says whose it is, unless every section has it."""
    everywhere = set.intersection(*(set(f.problems) for f in faults)) if len(faults) == sections else set()
    return [
        p if p.row or p in everywhere else replace(p, cause=f"in section {fault.name}, {p.cause}")
        for fault in faults
        for p in fault.problems
    ]


def _start(tables: SectionTables, names: dict[str, str], wanted: str) -> _Loading:
    chosen = [tables.choose(wanted)] if wanted else list(names.values()) or [""]
    return _Loading({name: tables.read(name) for name in chosen})


def _typed(tables: SectionTables, sheet: Sheet, wanted: str, combined: bool) -> _Loading:
    complete = not tables.problems
    split = attempt(lambda: BySection(loads_table(sheet)), tables.problems)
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
        tables.problems.append(Problem(cause, sheet.name))
    loading.notes += [*split.table.notes, *unread_notes(split.table), *table_notes(split.table)]
    loading.notes += load_units(split.table, {each.units for each in loading.readings.values() if each.units})
    loading.unread = unread_problems(split.table, by_name_only=True)
    if not tables.names and len(names) > 1:
        loading.notes.append(f"Only Loads names sections, so {listed(names.values())} are all alike.")
    if combined:
        loading.cases = set(split.table.texts("Case").tolist())
        loading.types = {TYPE_NAMES.get(key_of(text), "") for text in set(split.table.texts("Type").tolist())}
    return loading


def _imported(tables: SectionTables, sheets: Sequence[Sheet], members: Sheet, wanted: str) -> _Loading:
    loading = _start(tables, tables.names, wanted)
    settings = {
        name: (loading.readings.get(name) or tables.read_settings(name)).settings
        for name in tables.names.values() or loading.readings
    }
    if tables.problems or not any(settings.values()):
        return loading
    mapping = (
        attempt(lambda: read_strictly(members, MEMBERS), tables.problems) if _has_rows(members) else None
    )
    if tables.problems:
        return loading
    drawn = {name: reading.section for name, reading in loading.readings.items() if reading.section}
    if found := attempt(lambda: read_force_tables(sheets, mapping, settings, drawn), tables.problems):
        loading = _Loading(loading.readings, dict(found.loads), list(found.faults), list(found.notes))
    if mapping is not None:
        loading.notes += _notes_of(mapping)
        loading.unread = unread_problems(mapping)
    return loading
