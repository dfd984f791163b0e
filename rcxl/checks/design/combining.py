"""Unfactored load cases → factored ones, by the code's rules or the user's own table."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, fields, replace
from itertools import product
from typing import Any

import numpy as np

from rcxl.arrays import Floats, Ints
from rcxl.codes import code_for
from rcxl.codes.code import DesignCode, LoadRules
from rcxl.errors import InputError, Problem
from rcxl.model.loads import LOAD_TYPES, Combination, Loads
from rcxl.model.section import Section

# Cases of these types are alternatives, and reversible. Those of any other type act together.
_LATERAL = ("W", "E")
_TYPE_WORDS = {"L": "live", "Lr": "roof live", "S": "snow", "R": "rain"}
_SUMMED = (
    "P",
    "Mx",
    "My",
    "Mx_bottom",
    "My_bottom",
    "Mx_sway",
    "My_sway",
    "Mx_bottom_sway",
    "My_bottom_sway",
)

# The name and the type of each of a member's unfactored cases.
Cases = tuple[tuple[str, str], ...]
# A combination's name, and its factor on each of those cases.
Recipe = tuple[str, Floats]


@dataclass(frozen=True, eq=False)
class Combined:
    loads: Loads
    combinations: tuple[Combination, ...] = ()
    notes: tuple[str, ...] = ()
    clause: str = ""  # of the code's rules, where they were used


def combine(section: Section, loads: Loads, own: Sequence[Combination]) -> Combined:
    """Each member's cases are combined apart from the others'. Factored cases come first, unchanged."""
    if loads.load_type is None and not own:
        return Combined(loads)
    types = np.full(len(loads), "", dtype=object) if loads.load_type is None else loads.load_type
    named = {key for combination in own for key in combination.factors}
    unfactored = (types != "") | np.array([case in named for case in loads.case], dtype=bool)
    code = code_for(section)
    if not unfactored.any():
        unused = "The Combinations table is not used: no load has a Type, so all are checked as factored."
        return Combined(loads, notes=(unused,) if own and len(loads) else ())
    if not own and not isinstance(code, DesignCode):
        note = (
            f"Code {code.name} has no load combinations, so each unfactored case is checked alone, as given."
        )
        return Combined(loads, notes=(note,))

    parts: list[Loads] = []
    used: dict[tuple[str, ...], Combination] = {}
    notes: list[str] = []
    rules = code.load_rules if isinstance(code, DesignCode) and not own else None
    for cases, rows in _members(loads, types, np.flatnonzero(unfactored)).items():
        _refuse_repeats(cases, loads.row[rows[0]])
        recipes = list(_by_code(rules, cases) if rules else _by_user(own, cases))
        factors = np.array([factors for _, factors in recipes]).reshape(-1, len(cases))
        notes += _notes(rules, cases, factors)
        if not recipes:
            cause = "no combination has a factor on these unfactored cases, so nothing would be checked."
            raise InputError(Problem(cause, "Loads", int(loads.row[rows[0, 0]])))
        parts.append(_factored(section, loads, cases, rows, [name for name, _ in recipes], factors))
        for name, row in recipes:
            by_case = {case: float(factor) for (case, _), factor in zip(cases, row, strict=True) if factor}
            used.setdefault((name, *by_case), Combination(name, by_case))
    has_length = section.settings.member.length or loads.length is not None
    unknown = loads.sustained is None and section.settings.design.sustained_ratio is None
    if has_length and unknown and code.reads_sustained(section):
        untyped = " and those with no Type" * ("" in types[unfactored])
        notes.append(f"Sustained ratio is not given, so only the dead loads{untyped} are taken as sustained.")
    joined = _joined([replace(loads.take(~unfactored), load_type=None), *parts])
    return Combined(joined, tuple(used.values()), tuple(dict.fromkeys(notes)), rules.clause if rules else "")


def _members(loads: Loads, types: Any, rows: Ints) -> dict[Cases, Ints]:
    """For each list of cases, the (members, cases) rows of the members that have it."""
    labels = [column[rows].tolist() for column in (loads.member, loads.storey) if column is not None]
    members = defaultdict(list)
    for row, *label in zip(rows.tolist(), *labels, strict=True):
        members[tuple(label)].append(row)
    cases = list(zip(loads.case.tolist(), types.tolist(), strict=True))
    alike = defaultdict(list)
    for own in members.values():
        alike[tuple(cases[row] for row in own)].append(own)
    return {key: np.array(value) for key, value in alike.items()}


def _refuse_repeats(cases: Cases, rows: Ints) -> None:
    first: dict[tuple[str, str], int] = {}
    for index, case in enumerate(cases):
        if first.setdefault(case, index) != index and case[1] not in _LATERAL:
            cause = (
                f'the unfactored case "{case[0]}" is also in row {rows[first[case]]}. Rename one if they act '
                "together, or tell them apart by a Member column."
            )
            raise InputError(Problem(cause, "Loads", int(rows[index])))


def _by_code(rules: LoadRules, cases: Cases) -> Iterator[Recipe]:
    types = np.array([rules.counted_as.get(kind, kind) for _, kind in cases])
    single = np.eye(len(cases))

    def ways(kind: str, factor: float) -> list[Recipe]:
        """Each way in which loads of one type can act."""
        which = np.flatnonzero(types == kind)
        alone = [(_part(kind if len(which) == 1 else cases[i][0], factor), factor * single[i]) for i in which]
        if kind in _LATERAL:
            return [way for name, row in alone for way in ((name, row), (f"-{name[1:]}", -row))]
        together = [(_part(kind, factor), factor * (types == kind))]
        return alone if len(which) < 2 else together if kind == "D" else together + alone

    absent, seen = [("", np.zeros(len(cases)))], set()
    for rule in rules.rules:
        dead = [way for factor in rule.dead for way in ways("D", factor)] or absent
        leading = [way for pair in rule.leading.items() for way in ways(*pair)] if rule.leading else absent
        # A variable load may be absent, which is worse where it relieves the others.
        companions = (
            [way for pair in group.items() for way in ways(*pair)] + absent for group in rule.companions
        )
        for chosen in product(dead, leading, *companions):
            factors = np.sum([row for _, row in chosen], axis=0) + 0.0
            if factors.any() and factors.tobytes() not in seen:
                seen.add(factors.tobytes())
                yield "".join(name for name, _ in chosen).removeprefix("+"), factors


def _part(name: str, factor: float) -> str:
    shown = f"{factor:.1f}" if factor == round(factor, 1) else f"{factor:g}"
    return f"+{shown}{name}" if name[:1].isalpha() else f"+{shown}({name})"


def _by_user(own: Sequence[Combination], cases: Cases) -> Iterator[Recipe]:
    """Factors act with the signs typed. A factor on a case's name overrides that on its type."""
    single = np.eye(len(cases))
    for combination in own:
        given, fixed, alternatives = combination.factors, np.zeros(len(cases)), defaultdict(list)
        for index, (name, kind) in enumerate(cases):
            key = name if name in given and (name not in LOAD_TYPES or kind in ("", name)) else kind
            if kind in _LATERAL and key in given:
                alternatives[key].append((name, given[key] * single[index]))
            else:
                fixed[index] = given.get(key, 0.0)
        for chosen in product(*alternatives.values()):
            factors = fixed + sum(row for _, row in chosen)
            names = [
                name for (name, _), group in zip(chosen, alternatives.values(), strict=True) if len(group) > 1
            ]
            if factors.any():
                yield combination.name + (f" ({', '.join(names)})" if names else ""), factors


def _notes(rules: LoadRules | None, cases: Cases, factors: Floats) -> Iterator[str]:
    for (name, kind), used in zip(cases, np.count_nonzero(factors, axis=0), strict=True):
        if not used:
            yield f'The unfactored case "{name}" is in no combination, so it is not checked.'
        elif rules and kind in rules.counted_as:
            words = (_TYPE_WORDS[kind].capitalize(), _TYPE_WORDS[rules.counted_as[kind]])
            yield "{} load is combined as {} load.".format(*words)
    if rules:
        yield f"The unfactored cases are combined by the code's rules ({rules.clause}). {rules.note}".rstrip()
        if all(kind != "D" for _, kind in cases):
            yield "Some unfactored cases are combined with no dead load, since none is given."


def _factored(
    section: Section, loads: Loads, cases: Cases, rows: Ints, names: list[str], factors: Floats
) -> Loads:
    """Every combination of each member in turn."""
    types, given = np.array([kind for _, kind in cases]), section.settings.design
    members, count = len(rows), len(names)

    def summed(column: Floats, share: Any = 1.0) -> Floats:
        return ((column[rows] * share) @ factors.T).ravel()

    columns: dict[str, Any] = {
        name: summed(getattr(loads, name)) for name in _SUMMED if getattr(loads, name) is not None
    }
    # A case with no Type may be wind.
    untold = np.tile(factors[:, types == ""].any(axis=1), members)
    columns["P_gravity"] = np.where(untold, np.nan, summed(loads.P, ~np.isin(types, _LATERAL)))
    for axis in "xy":
        # A column that stands for its whole storey may be a cantilever, which gravity moments sway too.
        storey = (getattr(given, f"{name}_{axis}") for name in ("stability_index", "storey_ratio"))
        if f"M{axis}_sway" not in columns and any(value is not None for value in storey) and "" not in types:
            for end in (f"M{axis}", f"M{axis}_bottom"):
                if end in columns:
                    columns[f"{end}_sway"] = summed(getattr(loads, end), np.isin(types, _LATERAL))
    if loads.sustained is not None or given.sustained_ratio is None:
        own = np.full(rows.shape, np.nan) if loads.sustained is None else loads.sustained[rows]
        lasting = summed(loads.P, np.where(np.isnan(own), np.isin(types, ("D", "")), own))
        share = np.clip(lasting / np.where(columns["P"] > 0, columns["P"], np.inf), 0.0, 1.0)
        by_setting = np.isnan(own).all(axis=1) & (given.sustained_ratio is not None)
        columns["sustained"] = np.where(np.repeat(by_setting, count), np.nan, share)
    if loads.length is not None:
        columns["length"] = np.repeat(np.fmax.reduce(loads.length[rows], axis=1), count)
    for name in ("row", "member", "storey"):
        if getattr(loads, name) is not None:
            columns[name] = np.repeat(getattr(loads, name)[rows[:, 0]], count)
    return Loads(case=np.tile(np.array(names, dtype=object), members), **columns)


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
