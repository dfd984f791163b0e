"""Unfactored load cases → factored ones, by the code's rules or the user's own table."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, fields, replace
from typing import Any

import numpy as np

from rcxl.arrays import Flags, Floats, Ints, Texts
from rcxl.checks.demands.combining_notes import clauses_used, left_out, notes_on_factors, notes_on_loads
from rcxl.checks.demands.factoring import factored, spectrum_forces
from rcxl.checks.demands.recipes import (
    LATERAL,
    Case,
    Cases,
    Rule,
    by_code,
    by_user,
    each_alone,
    labels_of,
    recipes,
)
from rcxl.codes import code_for
from rcxl.codes.shared.design_code import DesignCode
from rcxl.errors import InputError, Problem
from rcxl.model.job import Job
from rcxl.model.loads import SPECTRUM, Combination, Loads
from rcxl.model.section import Section

# docs/loads.md states each figure.
MAX_OF_MEMBER = 200_000  # combinations
MAX_FACTORS = 10_000_000  # a member's combinations times its cases
MAX_OF_JOB = 2_000_000  # combinations, of all members and sections


@dataclass(frozen=True, eq=False)
class Combined:
    loads: Loads
    combinations: tuple[Combination, ...] = ()
    notes: tuple[str, ...] = ()
    clauses: tuple[str, ...] = ()  # of the code's rules that were used
    not_checked: tuple[str, ...] = ()


def combine(section: Section, loads: Loads, own: Sequence[Combination]) -> Combined:
    """Each member's cases are combined apart from the others'. Factored cases come first, unchanged."""
    if loads.load_type is None and not own:
        return Combined(loads)
    plan = _Plan(section, loads, own)
    notes = list(notes_on_loads(section, loads, plan.types, plan.unfactored, own))
    if not plan.members:
        return Combined(loads, notes=tuple(notes))
    plan.refuse_doubts()
    _refuse_past_limit(plan.count())

    parts: list[Loads] = []
    used: dict[tuple[str, ...], Combination] = {}
    unused: list[str] = []
    clauses: list[str] = []
    for cases, rows in plan.members.items():
        names, factors = recipes(plan.rules(cases), len(cases))
        if not names:
            cause = "no combination has a factor on these unfactored cases, so nothing would be checked."
            raise InputError(Problem(cause, "Loads", int(loads.row[rows[0, 0]])))
        notes += notes_on_factors(plan.code, cases, factors, by_user=bool(own))
        unused += left_out(cases, factors)
        clauses += clauses_used(section, loads, cases, factors, by_user=bool(own))
        part, recipe = factored(section, loads, cases, rows, names, factors)
        parts.append(part)
        for combination in _as_combinations(part.case[: len(recipe)], recipe, factors, labels_of(cases)):
            used.setdefault((combination.name, *combination.factors), combination)
    rest = loads.take(~plan.unfactored)
    joined = _joined([replace(rest, load_type=None, direction=None), *parts])
    return Combined(joined, tuple(used.values()), _once(notes), _once(clauses), _once(unused))


def refuse_too_many(job: Job) -> None:
    """Sections that share their loads multiply the combinations, so the whole job is counted first."""
    total, counts = 0, {}
    for each in job.sections:
        if each.loads.load_type is None and not job.combinations:
            continue
        key = each.loads, each.section.settings.code
        if key not in counts:
            try:
                counts[key] = _Plan(each.section, each.loads, job.combinations).count()
            except InputError:  # that section's own fault, which does not hide the others
                counts[key] = 0
        total += counts[key]
        _refuse_past_limit(total)


class _Plan:
    """Which rows are combined, and by which rules."""

    def __init__(self, section: Section, loads: Loads, own: Sequence[Combination]) -> None:
        self.loads, self.own, self.code = loads, own, code_for(section)
        self.types = np.full(len(loads), "", dtype=object) if loads.load_type is None else loads.load_type
        if own:
            named = {key for combination in own for key in combination.factors}
            self.unfactored = (self.types != "") | np.array([c in named for c in loads.case], dtype=bool)
        else:
            self.unfactored = (
                self.types != "" if isinstance(self.code, DesignCode) else self.types == SPECTRUM
            )
        self.members = _members(loads, self.types, np.flatnonzero(self.unfactored))

    def rules(self, cases: Cases) -> Iterator[Rule]:
        if self.own:
            return by_user(self.own, cases)
        if isinstance(self.code, DesignCode):
            return by_code(self.code.load_rules, cases, bool(self.code.load_rules.dead_apart))
        return each_alone(cases)

    def count(self) -> int:
        """Of all members, or as far as the limit. Raises InputError where one member has too many."""
        total = 0
        for cases, rows in self.members.items():
            signs = 2 ** len(spectrum_forces(self.loads, cases, rows))
            most, count = min(MAX_OF_MEMBER, MAX_FACTORS // len(cases)), 0
            for rule in self.rules(cases):
                count += rule.count(signs)
                if count > most:
                    cause = _too_many(len(cases), most, bool(self.own))
                    raise InputError(Problem(cause, "Loads", int(self.loads.row[rows[0, 0]])))
            total += count * len(rows)
            if total > MAX_OF_JOB:
                break
        return total

    def refuse_doubts(self) -> None:
        for cases, rows in self.members.items():
            _refuse_repeats(cases, self.loads.row[rows[0]])
        if self.own or isinstance(self.code, DesignCode):
            _refuse_split_members(self.loads, self.unfactored, self.members)


def _too_many(cases: int, most: int, by_user: bool) -> str:
    advice = (
        "Shorten the Combinations table, or give each wind and earthquake case a column of its own there."
        if by_user
        else "Add up the cases that always act together, give each earthquake case its Direction, or list "
        "the combinations that you need in a Combinations table."
    )
    return (
        f"the {cases:,} unfactored cases of this member make more than {most:,} combinations, which is the "
        f"limit. {advice} If the rows belong to several members, tell them apart by a Member column."
    )


def _refuse_past_limit(count: int) -> None:
    if count > MAX_OF_JOB:
        cause = (
            f"the unfactored cases of all members make more than {MAX_OF_JOB:,} combinations, which is the "
            "limit. Check fewer members or sections at a time, add up the cases that always act together, or "
            "list the combinations that you need in a Combinations table."
        )
        raise InputError(Problem(cause, "Loads"))


def _members(loads: Loads, types: Texts, rows: Ints) -> dict[Cases, Ints]:
    """For each list of cases, the (members, cases) rows of the members that have it."""
    labels = [column[rows].tolist() for column in (loads.member, loads.storey) if column is not None]
    members = defaultdict(list)
    for row, *label in zip(rows.tolist(), *labels, strict=True):
        members[tuple(label)].append(row)
    directions = [""] * len(loads) if loads.direction is None else loads.direction.tolist()
    cases = list(zip(loads.case.tolist(), types.tolist(), directions, strict=True))
    alike = defaultdict(list)
    for own in members.values():
        alike[tuple(cases[row] for row in own)].append(own)
    return {tuple(map(Case._make, key)): np.array(value) for key, value in alike.items()}


def _refuse_repeats(cases: Cases, rows: Ints) -> None:
    first: dict[Case, int] = {}
    for index, case in enumerate(cases):
        if first.setdefault(case, index) != index and case.kind not in LATERAL:
            cause = (
                f'the unfactored case "{case.name}" is also in row {rows[first[case]]}. Rename one if they act '
                "together, or tell them apart by a Member column."
            )
            raise InputError(Problem(cause, "Loads", int(rows[index])))


def _refuse_split_members(loads: Loads, unfactored: Flags, members: dict[Cases, Ints]) -> None:
    """Labels that part one member's cases would keep them from ever acting together."""
    everyone = np.full(len(loads), "", dtype=object)
    for name, labels, whose in (("Member", loads.member, None), ("Storey", loads.storey, loads.member)):
        if labels is None:
            continue
        owners, blank = everyone if whose is None else whose, labels == ""
        labelled = set(owners[unfactored & ~blank].tolist())
        for index in np.flatnonzero(unfactored & blank).tolist():
            if owners[index] in labelled:
                cause = (
                    f"{name} is blank, but other unfactored cases have one, so this case would not be "
                    f"combined with them. Fill in {name} in every row."
                )
                raise InputError(Problem(cause, "Loads", int(loads.row[index])))
    kinds = [{case.kind for case in cases} for cases in members]
    if {"D"} in kinds and all(len(own) == 1 for own in kinds) and any(own - {"D"} for own in kinds):
        row = next(rows[0, 0] for cases, rows in members.items() if cases[0].kind != "D")
        cause = (
            "every Member and Storey has only one type of load, so this case would never act with the dead "
            "load. Give the cases of one member the same labels, and put their names under Case."
        )
        raise InputError(Problem(cause, "Loads", int(loads.row[row])))


def _as_combinations(names: Texts, recipe: Ints, factors: Floats, labels: list[str]) -> Iterator[Combination]:
    by_case = [
        {label: factor for label, factor in zip(labels, row.tolist(), strict=True) if factor}
        for row in factors
    ]
    return (Combination(name, by_case[index]) for name, index in zip(names, recipe.tolist(), strict=True))


def _once(texts: list[str]) -> tuple[str, ...]:
    return tuple(dict.fromkeys(texts))


def _joined(parts: list[Loads]) -> Loads:
    """A column that only some parts have is NaN, for "not given", in the others."""
    columns: dict[str, Any] = {}
    for name in (field.name for field in fields(Loads)):
        pieces = [getattr(part, name) for part in parts]
        if any(piece is not None for piece in pieces):
            columns[name] = np.concatenate(
                [
                    np.full(len(part), np.nan) if piece is None else piece
                    for part, piece in zip(parts, pieces, strict=True)
                ]
            )
    return Loads(**columns)
