"""Tells the user how a force table was read."""

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace

import numpy as np

from rcxl.arrays import Flags
from rcxl.model.loads import Loads
from rcxl.model.settings import Settings
from rcxl.model.settings.imports import axes_used
from rcxl.tables.foreign.factored import SETTING, is_spectrum
from rcxl.tables.foreign.force_rows import PLAIN, ForceRows
from rcxl.tables.foreign.force_sheets import is_read, not_read, title_of
from rcxl.tables.foreign.force_tables import ForceTable
from rcxl.tables.foreign.schedule import Schedule
from rcxl.tables.headers import listed
from rcxl.tables.sheet import Sheet, key_of
from rcxl.tables.unread import holds_anything, unread_notes

_AXIS_NAMES = {(1, 0): "+x", (-1, 0): "−x", (0, 1): "+y", (0, -1): "−y"}
_SHEAR = re.compile(r"(v[23]|t|vmaj(or)?|vmin(or)?|torsion)(?![a-z0-9])", re.IGNORECASE)
# The programs' own columns that hold no force.
_OWN_COLUMNS = re.compile(
    r"el(e)?msta.*|design(sect|section)|sect(ion)?prop.*|anal.*sect.*|.*(ratio|rebar).*"
)


def reading_notes(parts: Sequence[Sheet], found: Sequence[ForceTable]) -> Iterator[str]:
    shears = []
    for each in found:
        table = each.table
        yield from table.notes
        units = ", ".join(f"{column} in {table.units[column]}" for column in ("P", "M2", "M3"))
        if each.is_design:
            yield (
                f"{table.name} was read as ETABS design forces: compression positive, M Major as M3, {units}. "
                "It holds only the combinations that governed ETABS's own design, with its least eccentricity "
                "and slenderness already in the moments. Element Forces - Columns holds them all."
            )
        else:
            yield f"{table.name} was read as ETABS or SAP2000 forces: tension positive, {units}."
        others = {}
        for title, cells in table.unread.items():
            if shear := _SHEAR.match(title):
                if holds_anything(cells):
                    shears.append(shear[0])
            elif not _OWN_COLUMNS.fullmatch(key_of(title)):
                others[title] = cells
        yield from unread_notes(replace(table, unread=others))
    if shears:
        yield f"Shear and torsion are not checked, though the export gives {listed(shears)}."
    if titles := [title for part in parts if not is_read(part) and (title := title_of(part))]:
        yield not_read(titles)


def sign_notes(
    rows: ForceRows, found: Sequence[ForceTable], wanted: Flags, sound: Mapping[str, Settings]
) -> Iterator[str]:
    if any(settings.imports.axial_sign for settings in sound.values()):
        yield "Axial sign is not used: it is for a typed table, and an export keeps its program's sign."
    signed = wanted & ~np.array([is_spectrum(case) for case in rows.cases])[rows.case]
    for number, each in enumerate(found):
        if rows.forces[signed & (rows.table == number), 0].sum() < 0:
            yield (
                f"{each.table.name}: the axial loads are mostly tension. If the sign of P was changed after "
                "the export, change it back: the verdict may change."
            )


def axis_notes(loads: Mapping[str, Loads], sound: Mapping[str, Settings]) -> Iterator[str]:
    users: dict[str, list[str]] = {}
    kinds = set()
    for name, cases in loads.items():
        members = () if cases.member is None else cases.member
        for kind, axes in axes_used(sound[name].imports, members).items():
            two, three = (_AXIS_NAMES[round(x), round(y)] for x, y in axes)
            text = f"Local axes of {kind.lower()}{{}}: 2 is {two} and 3 is {three}"
            users.setdefault(f'{text} (setting "{kind[:-1]} local 2").', []).append(name)
            kinds.add(kind)
    for text, names in users.items():
        yield text.format(f" in {listed(names)}" if len(users) > len(kinds) else "")
    if loads:
        yield "M3 compresses the +2 face and M2 the +3 face, and stations start at the bottom."
    if shifted := [name for name in loads if sound[name].materials.moments_about != "centroid"]:
        where = f" for {listed(shifted)}" if any(shifted) else ""
        yield f"Exported moments are about the centroid, but were applied about the plastic centroid{where}."


def case_notes(
    rows: ForceRows, schedule: Schedule, wanted: Flags, sound: Mapping[str, Settings]
) -> Iterator[str]:
    checked = np.array([name in sound for name in schedule.sections])[rows.member]
    used, unused = (
        [rows.cases[i] for i in np.unique(rows.case[checked & flags])] for flags in (wanted, ~wanted)
    )
    chosen = any(settings.imports.factored_cases for settings in sound.values())
    if unused:
        reason = f'not named in "{SETTING}"' if chosen else "unfactored"
        yield f"Cases left out as {reason}: {listed(case.name for case in unused)}."
    if used:
        reason = f'as "{SETTING}" says' if chosen else "being combinations"
        yield f"Cases checked as factored loads, {reason}: {listed(case.name for case in used)}."
    if (rows.side[wanted] != PLAIN).any():
        yield "Each envelope was checked for every combination of the P, M2 and M3 of its Max and Min rows."
