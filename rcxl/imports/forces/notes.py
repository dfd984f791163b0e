"""Tells the user what was assumed of a force table's signs, axes and cases."""

from collections.abc import Iterator, Mapping

import numpy as np

from rcxl.arrays import Flags
from rcxl.cells.text import listed
from rcxl.imports.forces.factored import SETTING, is_spectrum
from rcxl.imports.forces.matching import MatchedMembers
from rcxl.imports.forces.rows import PLAIN, ForceRows
from rcxl.model.loads import Loads
from rcxl.model.settings import Settings
from rcxl.model.settings.imports import axes_used

_AXIS_NAMES = {(1, 0): "+x", (-1, 0): "−x", (0, 1): "+y", (0, -1): "−y"}


def sign_notes(rows: ForceRows, wanted: Flags, sound: Mapping[str, Settings]) -> Iterator[str]:
    if any(settings.imports.axial_sign for settings in sound.values()):
        yield "Axial sign is not used: it is for a typed table, and an export keeps its program's sign."
    signed = wanted & ~np.array([is_spectrum(case) for case in rows.cases])[rows.case]
    for number, name in enumerate(rows.tables):
        if rows.forces[signed & (rows.table == number), 0].sum() < 0:
            yield (
                f"{name}: the axial loads are mostly tension. If the sign of P was changed after "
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
    rows: ForceRows, matched: MatchedMembers, wanted: Flags, sound: Mapping[str, Settings]
) -> Iterator[str]:
    checked = np.array([name in sound for name in matched.sections])[rows.member]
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
