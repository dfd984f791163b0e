"""Turns ETABS and SAP2000 force tables into each section's load cases."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

import numpy as np

from rcxl.arrays import Flags, Floats, Ints, Texts
from rcxl.errors import InputError, Problem
from rcxl.model.job import Fault
from rcxl.model.loads import Loads
from rcxl.model.section import Section
from rcxl.model.settings import Settings
from rcxl.model.settings.imports import local_axes
from rcxl.tables.foreign.assignments import Assignments
from rcxl.tables.foreign.envelopes import stations_of
from rcxl.tables.foreign.export_units import with_units
from rcxl.tables.foreign.factored import SETTING, factored
from rcxl.tables.foreign.force_notes import axis_notes, case_notes, reading_notes, sign_notes
from rcxl.tables.foreign.force_rows import ForceRows, read_rows
from rcxl.tables.foreign.force_sheets import is_read, split_tables, title_of
from rcxl.tables.foreign.force_tables import force_tables
from rcxl.tables.foreign.members import Members
from rcxl.tables.foreign.model_sizes import compare_sizes
from rcxl.tables.foreign.schedule import Schedule, make_schedule
from rcxl.tables.foreign.stations import CORNERS, Cases, Stations, pair
from rcxl.tables.numbers import is_number
from rcxl.tables.sheet import Sheet
from rcxl.tables.table import Table

_CORNER_NAMES = [
    " ["
    + ", ".join(
        f"{name} {'Min' if low else 'Max'}" for name, low in zip(("P", "M2", "M3"), corner, strict=True)
    )
    + "]"
    for corner in CORNERS
] + [""]


@dataclass(frozen=True, eq=False)
class ImportedLoads:
    loads: dict[str, Loads]  # by section; one that no member has is absent
    faults: tuple[Fault, ...] = ()
    notes: tuple[str, ...] = ()


def read_force_tables(
    sheets: Sequence[Sheet],
    members: Table | None,
    sections: Mapping[str, Settings | None],
    drawn: Mapping[str, Section],
) -> ImportedLoads:
    """`sections` has every section of the workbook, with None for one whose settings are faulty.

    `drawn` has those of them that were read whole.
    """
    sound = {name: settings for name, settings in sections.items() if settings is not None}
    if not sound:
        return ImportedLoads({})
    parts = [part for sheet in sheets for part in split_tables(sheet)]
    _refuse_typed_rows(parts)
    notes: list[str] = []
    faults: list[Fault] = []
    found = force_tables(parts, notes)
    if not found:
        cause = "the force table has no rows. Run the analysis, and export the load combinations."
        raise InputError(Problem(cause, sheets[0].name))
    units, *others = {settings.units for settings in sound.values()}
    if others and members is not None:
        raise InputError(Problem("with imported forces, all sections must have the same Units.", "Settings"))
    tables = with_units([each.table for each in found], sound.values(), notes, faults)
    found = [replace(each, table=table) for each, table in zip(found, tables, strict=True)]
    rows = read_rows(found)
    exported = Assignments(parts, notes)
    schedule = make_schedule(rows, Members(members, units), exported, sections)
    compare_sizes(schedule, rows.members, exported, drawn)

    wanted = _wanted_rows(rows, schedule, sound)
    loads = {}
    if wanted.any():
        stations, source = stations_of(rows, np.flatnonzero(wanted), schedule, notes)
        loads = _loads(rows, schedule, stations, source, sound) if len(source) else {}
    notes = [
        *reading_notes(parts, found),
        *notes,
        *sign_notes(rows, found, wanted, sound),
        *axis_notes(loads, sound),
        *case_notes(rows, schedule, wanted, sound),
        *schedule.notes,
    ]
    return ImportedLoads(loads, (*faults, *schedule.faults), tuple(dict.fromkeys(notes)))


def _refuse_typed_rows(parts: Sequence[Sheet]) -> None:
    """Loads that were on the sheet before an export was pasted under them must not vanish."""
    for part in parts:
        if not (title_of(part) or is_read(part)):
            for cells, row in zip(part.grid, part.rows.tolist(), strict=True):
                if sum(map(is_number, cells)) > 1:
                    cause = "these numbers lie above an exported table. Check typed and exported loads separately."
                    raise InputError(Problem(cause, part.name, row))


def _wanted_rows(rows: ForceRows, schedule: Schedule, sound: Mapping[str, Settings]) -> Flags:
    """The factored rows of the members that have a sound section."""
    choices: dict[tuple[str, ...] | None, int] = {}
    flags = [np.zeros(len(rows.cases), dtype=bool)]
    choice = np.zeros(len(rows.members), dtype=np.intp)
    for member, name in enumerate(schedule.sections):
        if name is not None and name in sound:
            named = sound[name].imports.factored_cases
            if named not in choices:
                choices[named] = len(flags)
                flags.append(factored(rows.cases, named, sound[name].row_of(SETTING)))
            choice[member] = choices[named]
    wanted = np.array(flags)[choice[rows.member], rows.case]
    bare = (choice > 0) & (np.bincount(rows.member[wanted], minlength=len(choice)) == 0)
    schedule.refuse_rows(rows, np.flatnonzero(bare[rows.member]), "this member has no factored case.")
    return wanted


def _loads(
    rows: ForceRows, schedule: Schedule, stations: Stations, source: Ints, sound: Mapping[str, Settings]
) -> dict[str, Loads]:
    cases = pair(stations)
    origin = source[cases.station]
    member = rows.member[origin]
    axes = np.zeros((len(rows.members), 2, 2))
    numbers = {name: number for number, name in enumerate(sound)}
    section = np.zeros(len(rows.members), dtype=np.intp)
    for index, name in enumerate(schedule.sections):
        if name is not None and name in sound:
            given = sound[name].imports
            axes[index] = local_axes(given.pier_axis if rows.members[index].is_pier else given.column_axis)
            section[index] = numbers[name]
    (My, Mx), (My_bottom, Mx_bottom) = (
        _turned(moments, axes[member]) for moments in (cases.top, cases.bottom)
    )
    storeys = np.array([entry.storey for entry in rows.members], dtype=object)
    loads = Loads(
        case=_case_names(rows, cases, rows.case[origin]),
        row=rows.row[origin],
        P=cases.P + 0.0,
        Mx=Mx,
        My=My,
        Mx_bottom=Mx_bottom,
        My_bottom=My_bottom,
        member=np.array(schedule.labels, dtype=object)[member],
        storey=storeys[member] if any(storeys) else None,
        length=np.where(cases.section_only, 0.0, np.array(schedule.lengths)[member]),
    )
    owner = section[member]
    parts = np.split(
        np.argsort(owner, kind="stable"), np.cumsum(np.bincount(owner, minlength=len(sound)))[:-1]
    )
    return {name: loads.take(part) for name, part in zip(sound, parts, strict=True) if len(part)}


def _turned(moments: Floats, axes: Floats) -> Floats:
    """(My, Mx) points to the compressed side. M3 compresses the +2 face, and M2 the +3 face."""
    return (moments[:, 1:] * axes[:, 0] + moments[:, :1] * axes[:, 1]).T + 0.0


def _case_names(rows: ForceRows, cases: Cases, case: Ints) -> Texts:
    percent = np.where(cases.whole, 101, np.rint(100 * cases.height)).astype(np.intp)
    shape = (len(rows.cases), len(_CORNER_NAMES), 102)
    codes = np.ravel_multi_index((case, cases.corner % len(_CORNER_NAMES), percent), shape)
    distinct, index = np.unique(codes, return_inverse=True)
    places = {0: " at bottom", 100: " at top", 101: ""}
    names = [
        f"{rows.cases[number].name} {rows.cases[number].step}".strip()
        + _CORNER_NAMES[corner]
        + places.get(height, f" at {height / 100:.2f} L")
        for number, corner, height in zip(*np.unravel_index(distinct, shape), strict=True)
    ]
    return np.array(names, dtype=object)[index]
