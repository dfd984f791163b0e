"""The rows of a force table → each section's load cases."""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from rcxl.arrays import Flags, Floats, Ints, Texts
from rcxl.imports.forces.envelopes import stations_of
from rcxl.imports.forces.factored import SETTING, factored
from rcxl.imports.forces.matching import MatchedMembers, match_members
from rcxl.imports.forces.members_table import MembersTable
from rcxl.imports.forces.model_sections import ModelSections
from rcxl.imports.forces.model_sizes import compare_sizes
from rcxl.imports.forces.notes import axis_notes, case_notes, sign_notes
from rcxl.imports.forces.rows import ForceRows
from rcxl.imports.forces.stations import CORNERS, Cases, Stations, pair
from rcxl.model.job import Fault
from rcxl.model.loads import Loads
from rcxl.model.section import Section
from rcxl.model.settings import Settings
from rcxl.model.settings.imports import local_axes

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


def section_loads(
    rows: ForceRows,
    exported: ModelSections,
    members: MembersTable,
    sections: Mapping[str, Settings | None],
    drawn: Mapping[str, Section],
) -> ImportedLoads:
    """`sections` has every section of the workbook, with None for one whose settings are faulty.

    `drawn` has those of them that were read whole.
    """
    sound = {name: settings for name, settings in sections.items() if settings is not None}
    matched = match_members(rows, members, exported, sections)
    compare_sizes(matched, rows.members, exported, drawn)
    wanted = _wanted_rows(rows, matched, sound)
    notes: list[str] = []
    loads = {}
    if wanted.any():
        stations, source = stations_of(rows, np.flatnonzero(wanted), matched, notes)
        loads = _loads(rows, matched, stations, source, sound) if len(source) else {}
    notes += sign_notes(rows, wanted, sound)
    notes += axis_notes(loads, sound)
    notes += case_notes(rows, matched, wanted, sound)
    return ImportedLoads(loads, tuple(matched.faults), (*notes, *matched.notes))


def _wanted_rows(rows: ForceRows, matched: MatchedMembers, sound: Mapping[str, Settings]) -> Flags:
    """The factored rows of the members that have a sound section."""
    choices: dict[tuple[str, ...] | None, int] = {}
    flags = [np.zeros(len(rows.cases), dtype=bool)]
    choice = np.zeros(len(rows.members), dtype=np.intp)
    for member, name in enumerate(matched.sections):
        if name is not None and name in sound:
            named = sound[name].imports.factored_cases
            if named not in choices:
                choices[named] = len(flags)
                flags.append(factored(rows.cases, named, sound[name].row_of(SETTING)))
            choice[member] = choices[named]
    wanted = np.array(flags)[choice[rows.member], rows.case]
    bare = (choice > 0) & (np.bincount(rows.member[wanted], minlength=len(choice)) == 0)
    matched.refuse_rows(rows, np.flatnonzero(bare[rows.member]), "this member has no factored case.")
    return wanted


def _loads(
    rows: ForceRows, matched: MatchedMembers, stations: Stations, source: Ints, sound: Mapping[str, Settings]
) -> dict[str, Loads]:
    cases = pair(stations)
    origin = source[cases.station]
    member = rows.member[origin]
    axes = np.zeros((len(rows.members), 2, 2))
    numbers = {name: number for number, name in enumerate(sound)}
    section = np.zeros(len(rows.members), dtype=np.intp)
    for index, name in enumerate(matched.sections):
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
        member=np.array(matched.labels, dtype=object)[member],
        storey=storeys[member] if any(storeys) else None,
        length=np.where(cases.section_only, 0.0, np.array(matched.lengths)[member]),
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
