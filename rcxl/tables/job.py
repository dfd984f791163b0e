"""All the tables together → a job: every section with its loads."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from rcxl.cells.raw_table import RawTable, as_raw_table
from rcxl.errors import InputError, Problem
from rcxl.imports.csi.recognising import is_force_table, no_forces, titles_without_loads
from rcxl.model.job import Fault, Job
from rcxl.model.loads import Loads
from rcxl.model.member import Member
from rcxl.tables.combinations import read_combinations
from rcxl.tables.digest import digest
from rcxl.tables.doubts import doubts, idle_settings, shared_bars
from rcxl.tables.load_columns import LOADS
from rcxl.tables.loading import has_rows, imported_loading, notes_of, typed_loading
from rcxl.tables.problems import attempt, in_order
from rcxl.tables.sections import SectionTables, section_name

_NO_LOADS = Loads(np.empty(0, object), np.empty(0, np.intp), np.empty(0), np.empty(0), np.empty(0))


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
    optional = as_raw_table(combinations, "Combinations"), as_raw_table(members, "Members")
    return build_job(tables, [as_raw_table(loads, "Loads")], *optional, section_name(section), shows_notes)


def build_job(
    tables: SectionTables,
    loads: Sequence[RawTable],
    factors: RawTable,
    members: RawTable,
    wanted: str,
    shows_notes: bool,
) -> Job:
    if is_force_table(loads[0]):
        loading = imported_loading(tables, loads, members, wanted)
        if len(factors) > 1:
            loading.notes.append("Combinations is not used: imported forces bring their own combinations.")
    elif titles := titles_without_loads(loads, LOADS):
        raise InputError(*tables.problems, f"{loads[0].name} {no_forces(titles)}")
    else:
        loading = typed_loading(tables, loads[0], wanted, combined=len(factors) > 1)
        if has_rows(members):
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
    notes = [note for split in tables.tables for note in notes_of(split.table)]
    notes += shared_bars(tables.bars) + loading.notes
    notes += [note for each in sound for note in doubts(each, combinations)]
    job = Job(sound, (*faults, *loading.strays), combinations, tuple(dict.fromkeys(notes)))
    return replace(job, digest=digest(job))


def _labelled(faults: Sequence[Fault], sections: int) -> list[Problem]:
    """A problem with no row says whose it is, unless every section has it."""
    everywhere = set.intersection(*(set(f.problems) for f in faults)) if len(faults) == sections else set()
    return [
        p if p.row or p in everywhere else replace(p, cause=f"in section {fault.name}, {p.cause}")
        for fault in faults
        for p in fault.problems
    ]
