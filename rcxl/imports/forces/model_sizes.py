"""Compares each member's section with the size that the analysis model gives it."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import replace

from rcxl.cells.text import label_key, listed
from rcxl.imports.forces.matching import REMEDY, MatchedMembers
from rcxl.imports.forces.model_sections import ModelSections, Size
from rcxl.imports.forces.rows import MemberId
from rcxl.model.section import Section
from rcxl.model.settings.imports import local_axes

_SAME = 0.05


def compare_sizes(
    matched: MatchedMembers,
    members: Sequence[MemberId],
    exported: ModelSections,
    sections: Mapping[str, Section],
) -> None:
    """Another size gets a note where the section was named, and is a fault where rcxl chose it."""
    resized, across = [], []
    for index, (member, name) in enumerate(zip(members, matched.sections, strict=True)):
        if name is None or name not in sections:
            continue
        section, setting = sections[name], "Pier local 2" if member.is_pier else "Column local 2"
        drawn, size = _extents(section, member), exported.size_of(member, matched.in_model[index])
        area = section.geometry.properties.area
        is_rectangle = math.isclose(area, math.prod(drawn), rel_tol=_SAME)
        if size is None:
            if member.is_pier and is_rectangle and 2 * drawn[0] < drawn[1]:
                across.append(matched.names[index])
            continue
        if _same(drawn, size) if is_rectangle else math.isclose(area, math.prod(size), rel_tol=_SAME):
            continue
        model = " by ".join(section.units.text(side, "length") for side in size)
        turned = is_rectangle and _same(drawn[::-1], size)
        named = bool(name) and label_key(name) == label_key(matched.in_model[index])
        if matched.chosen_by_user[index] or (named and not turned):
            resized.append(f"{matched.names[index]} ({model}{', turned' if turned else ''})")
            continue
        fault = (
            f'but the section lies the other way. Turn it, or change the setting "{setting}".'
            if turned
            else f"which the workbook's one section is not. {REMEDY}"
        )
        cause = f"in the model this member is {model} along its axes 2 and 3, {fault}"
        matched.refuse(index, replace(matched.places[index], cause=cause))
    if resized:
        matched.notes.append(f"The model has another size than the section checked for {listed(resized)}.")
    if across:
        matched.notes.append(
            f"A pier's length lies along its axis 2, but that axis runs across the section of {listed(across)}. "
            'Check the setting "Pier local 2".'
        )


def _extents(section: Section, member: MemberId) -> Size:
    imports = section.settings.imports
    (x, _), _ = local_axes(imports.pier_axis if member.is_pier else imports.column_axis)
    left, bottom, right, top = section.geometry.gross.bounds
    return (right - left, top - bottom) if x else (top - bottom, right - left)


def _same(one: Sequence[float], other: Sequence[float]) -> bool:
    return all(math.isclose(a, b, rel_tol=_SAME) for a, b in zip(one, other, strict=True))
