"""Compares each member's section with the size that the analysis model gives it."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import replace

from rcxl.model.section import Section
from rcxl.model.settings.imports import local_axes
from rcxl.tables.foreign.assignments import Assignments, Size
from rcxl.tables.foreign.force_rows import Member
from rcxl.tables.foreign.schedule import REMEDY, Schedule
from rcxl.tables.headers import listed
from rcxl.tables.sheet import label_key

_SAME = 0.05


def compare_sizes(
    schedule: Schedule, members: Sequence[Member], exported: Assignments, sections: Mapping[str, Section]
) -> None:
    """Another size gets a note where the section was named, and is a fault where rcxl chose it."""
    resized, across = [], []
    for index, (member, name) in enumerate(zip(members, schedule.sections, strict=True)):
        if name is None or name not in sections:
            continue
        section, setting = sections[name], "Pier local 2" if member.is_pier else "Column local 2"
        drawn, size = _extents(section, member), exported.size_of(member, schedule.in_model[index])
        area = section.geometry.properties.area
        is_rectangle = math.isclose(area, math.prod(drawn), rel_tol=_SAME)
        if size is None:
            if member.is_pier and is_rectangle and 2 * drawn[0] < drawn[1]:
                across.append(schedule.names[index])
            continue
        if _same(drawn, size) if is_rectangle else math.isclose(area, math.prod(size), rel_tol=_SAME):
            continue
        model = " by ".join(section.units.text(side, "length") for side in size)
        turned = is_rectangle and _same(drawn[::-1], size)
        named = bool(name) and label_key(name) == label_key(schedule.in_model[index])
        if schedule.chosen_by_user[index] or (named and not turned):
            resized.append(f"{schedule.names[index]} ({model}{', turned' if turned else ''})")
            continue
        fault = (
            f'but the section lies the other way. Turn it, or change the setting "{setting}".'
            if turned
            else f"which the workbook's one section is not. {REMEDY}"
        )
        cause = f"in the model this member is {model} along its axes 2 and 3, {fault}"
        schedule.refuse(index, replace(schedule.places[index], cause=cause))
    if resized:
        schedule.notes.append(f"The model has another size than the section checked for {listed(resized)}.")
    if across:
        schedule.notes.append(
            f"A pier's length lies along its axis 2, but that axis runs across the section of {listed(across)}. "
            'Check the setting "Pier local 2".'
        )


def _extents(section: Section, member: Member) -> Size:
    imports = section.settings.imports
    (x, _), _ = local_axes(imports.pier_axis if member.is_pier else imports.column_axis)
    left, bottom, right, top = section.geometry.gross.bounds
    return (right - left, top - bottom) if x else (top - bottom, right - left)


def _same(one: Sequence[float], other: Sequence[float]) -> bool:
    return all(math.isclose(a, b, rel_tol=_SAME) for a, b in zip(one, other, strict=True))
