"""Gives each member of a force table its name, its section and its length."""

import math
from collections import Counter
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, field

import numpy as np

from rcxl.arrays import Ints
from rcxl.cells.text import label_key, listed, shown
from rcxl.errors import Problem
from rcxl.imports.forces.members_table import MembersRow, MembersTable
from rcxl.imports.forces.model_sections import ModelSections
from rcxl.imports.forces.rows import ForceRows, MemberId
from rcxl.model.job import Fault
from rcxl.model.settings import Settings
from rcxl.model.settings.imports import PIER

SKIP = "skip"
REMEDY = f'Give it a section in the Members table, or "{SKIP}".'
# Feet typed where inches are meant give a twelfth.
_LEAST_SHARE_OF_SPAN = 1 / 11
_LONGER = 1.05
# Stations may run to the middle of a beam, but no beam explains a span this many times the Length.
_FAR_LONGER = 1.5


@dataclass
class MatchedMembers:
    """One entry a member in each list but the last two."""

    labels: list[str]
    names: list[str]  # with the storey
    places: list[Problem]  # at the member's first row, with no cause
    sections: list[str | None] = field(default_factory=list)  # None for a member that is not checked
    chosen_by_user: list[bool] = field(default_factory=list)
    in_model: list[str] = field(default_factory=list)  # the export's name for the section, if it has one
    lengths: list[float] = field(default_factory=list)  # NaN where the setting applies
    faults: list[Fault] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)

    def refuse(self, member: int, problem: Problem) -> None:
        if self.sections[member] is not None:
            self.sections[member] = None
            self.faults.append(Fault(self.names[member], (problem,)))

    def refuse_rows(self, rows: ForceRows, faulty: Ints, cause: str) -> None:
        """Each member at the first of its faulty rows. `cause` may hold {case}."""
        members, first = np.unique(rows.member[faulty], return_index=True)
        for member, row in zip(members, faulty[first], strict=True):
            self.refuse(member, rows.problem(row, cause.format(case=shown(rows.cases[rows.case[row]].name))))


@dataclass(frozen=True)
class _Claim:
    """A section's name for a member, and where it is given."""

    name: str
    table: str | None
    row: int | None
    by_user: bool = False
    is_steel: bool = False


def match_members(
    rows: ForceRows, table: MembersTable, exported: ModelSections, sections: Mapping[str, Settings | None]
) -> MatchedMembers:
    labels = _labels(rows.members)
    names = [f"{member.storey} {label}".strip() for member, label in zip(rows.members, labels, strict=True)]
    places = [rows.problem(row, "") for row in np.unique(rows.member, return_index=True)[1]]
    matched = MatchedMembers(labels, names, places)
    given = [table.rows_for(member) for member in rows.members]
    claims = [_claims(*each, exported) for each in zip(rows.members, places, given, strict=True)]
    _set_sections(matched, rows.members, claims, sections, exported.lists_frames)
    _set_lengths(matched, rows, given, sections)
    if unused := [str(row.row) for row in table.unused()]:
        matched.notes.append(
            f"Not checked, having no forces: the members in row {listed(unused)} of Members."
        )
    return matched


def _claims(
    member: MemberId, place: Problem, given: Sequence[MembersRow], exported: ModelSections
) -> list[_Claim]:
    """The one that counts comes first: the force table's own column, then Members, then the export's."""
    claims = [_Claim(member.section, place.table, place.row, by_user=True)] if member.section else []
    claims += [_Claim(row.section, row.table, row.row, by_user=True) for row in given if row.section][:1]
    return claims + [_Claim(r.section, r.table, r.row, is_steel=r.is_steel) for r in exported.of(member)]


def _set_sections(
    matched: MatchedMembers,
    members: Sequence[MemberId],
    claims: Sequence[Sequence[_Claim]],
    sections: Collection[str],
    frames_listed: bool,
) -> None:
    known = {label_key(name): name for name in sections}
    claimed = {label_key(own[0].name): own[0].name for own in claims if own}
    claimed.pop(SKIP, None)
    # A section that the model gives to columns is not that of a pier.
    of_frames = any(label_key(claim.name) in known for own in claims for claim in own if not claim.by_user)
    told: dict[str, list[str]] = {}
    for index, (member, own) in enumerate(zip(members, claims, strict=True)):
        name, claim = matched.names[index], own[0] if own else None
        section, cause, note = None, "", ""
        if claim and claim.by_user and label_key(claim.name) == SKIP:
            note = f'Not checked, since their section is "{SKIP}": {{}}.'
        elif claim is None:
            if len(known) > 1 or (of_frames if member.is_pier else frames_listed):
                cause = f"this member has no section. {REMEDY}"
            else:
                (section,) = sections
                note = "There is one section, so it was used for {}." if len(members) > 1 else ""
        elif not (cause := _doubt(own, known, claimed)):
            section = known.get(label_key(claim.name), "")
            if not section:
                note = f"The workbook's one section has no name, and was taken as {claim.name} for {{}}."
            elif not claim.by_user:
                note = "The export's own assignments gave the section of {}."
            if others := [other.name for other in own if label_key(other.name) != label_key(claim.name)]:
                name = f"{name} ({claim.name}, not {others[0]})"
                note = "The section that you gave overrides another for {}."
        matched.sections.append(section)
        matched.chosen_by_user.append(bool(claim and claim.by_user))
        matched.in_model.append(next((each.name for each in own if not each.by_user), ""))
        if cause:
            place = claim or matched.places[index]
            matched.faults.append(Fault(name, (Problem(cause, place.table, place.row),)))
        elif note:
            told.setdefault(note, []).append(name)
    matched.notes += [listed(names).join(note.rsplit("{}", 1)) for note, names in told.items()]


def _doubt(own: Sequence[_Claim], known: Mapping[str, str], claimed: Mapping[str, str]) -> str:
    """Why the first of a member's claims gives it no section; empty if it does."""
    claim = own[0]
    if not claim.by_user and len(own) > 1:
        return f"the export gives this member the sections {listed(shown(c.name) for c in own)}. {REMEDY}"
    if label_key(claim.name) in known:
        return ""
    if claim.is_steel:
        return f"the export gives this member the steel section {shown(claim.name)}. {REMEDY}"
    if "" in known and len(claimed) == 1:
        return ""
    have = (
        f"The members have {listed(claimed.values())}, but the workbook's one section has no name"
        if "" in known
        else f"The sections are {listed(known.values())}"
    )
    if claim.by_user:
        return f"there is no section {shown(claim.name)}. {have}."
    return f"there is no section {shown(claim.name)}, which the export gives this member. {have}. {REMEDY}"


def _set_lengths(
    matched: MatchedMembers,
    rows: ForceRows,
    given: Sequence[Sequence[MembersRow]],
    sections: Mapping[str, Settings | None],
) -> None:
    start, end = np.full(len(given), np.inf), np.full(len(given), -np.inf)
    np.minimum.at(start, rows.member, rows.position)
    np.maximum.at(end, rows.member, rows.position)
    longer, lengthened = [], []
    for index, span in enumerate((end - start).tolist()):
        row = next((row for row in given[index] if not math.isnan(row.length)), None)
        matched.lengths.append(row.length if row else math.nan)
        section = matched.sections[index]
        if section is None or not (settings := sections[section]):
            continue
        length = row.length if row else settings.member.length
        if not length or span <= _LONGER * length:
            continue
        name = f"{matched.names[index]} ({settings.units.text(span, 'length')})"
        if length < _LEAST_SHARE_OF_SPAN * span:
            cause = (
                f"the member's stations span {span / length:.0f} times this Length. Is it in the wrong unit?"
            )
            place = (row.table, row.row) if row else ("Settings", settings.row_of("Length"))
            matched.refuse(index, Problem(cause, *place))
        elif not row and span > _FAR_LONGER * length:
            matched.lengths[index] = span
            lengthened.append(name)
        else:
            longer.append(name)
    if lengthened:
        matched.notes.append(
            f"The stations span far more than the setting Length, so their span is the length of "
            f"{listed(lengthened)}. A Length in the Members table overrides that."
        )
    if longer:
        matched.notes.append(f"The stations span more than the Length that was used for {listed(longer)}.")


def _labels(members: Sequence[MemberId]) -> list[str]:
    """A label that comes twice on a storey is told apart by its tower or its unique name."""
    counts = Counter(member[:3] for member in members)
    labels = []
    for member in members:
        extra = " ".join(filter(None, (member.tower, member.unique_name))) if counts[member[:3]] > 1 else ""
        label = PIER + member.label if member.is_pier else member.label
        labels.append(f"{label} ({extra})" if extra else label)
    return labels
