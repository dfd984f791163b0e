"""What the engineer is told of how unfactored cases were combined."""

from collections.abc import Iterable, Iterator, Sequence

import numpy as np

from rcxl.arrays import Flags, Floats, Texts
from rcxl.checks.demands.factoring import FORCES, infers_sway
from rcxl.checks.demands.recipes import EARTHQUAKE, LATERAL, Cases
from rcxl.codes import code_for
from rcxl.codes.shared.code import Code
from rcxl.codes.shared.design_code import DesignCode
from rcxl.model.loads import SPECTRUM, TENSION_POSITIVE, Combination, Loads
from rcxl.model.section import Section

_TYPE_WORDS = {"L": "live", "Lr": "roof live", "S": "snow", "R": "rain"}
_MOST_NAMES = 6


def notes_on_loads(
    section: Section, loads: Loads, types: Texts, unfactored: Flags, own: Sequence[Combination]
) -> Iterator[str]:
    code = code_for(section)
    if own and len(loads) and not unfactored.any():
        yield "The Combinations table is not used: no load has a Type, so all are checked as factored."
    elif own and loads.load_type is None and not unfactored.all():
        yield f"Not named in Combinations, and so checked as factored: {_names(loads.case[~unfactored])}."
    if not own and not isinstance(code, DesignCode):
        yield f"Code {code.name} has no load combinations, so each unfactored case is checked alone, as given."
    if suspects := _without_signs(section, loads, types == "E"):
        yield (
            f"An earthquake case with no negative value may be the result of a response spectrum, which has "
            f"no signs: {_names(suspects)}. If it is, set its Type to spectrum: the verdict may change."
        )
    if not (unfactored & (types != SPECTRUM)).any():
        return
    has_length = section.settings.member.length or loads.length is not None
    blank = loads.sustained is None or np.isnan(loads.sustained[unfactored & ~np.isin(types, LATERAL)]).any()
    if (
        has_length
        and blank
        and section.settings.design.sustained_ratio is None
        and isinstance(code, DesignCode)
        and code.reads_sustained(section)
    ):
        untyped = " and those with no Type" if "" in types[unfactored] else ""
        note = f"Sustained ratio is not given, so only the dead loads{untyped} are taken as sustained"
        for kind, share in code.load_rules.lasting.items():
            if kind in types:
                note += f", or the unfactored dead load and {share:g} of the {_TYPE_WORDS[kind]} load if more"
        yield f"{note}."
    for axis in "xy":
        if has_length and infers_sway(section, loads, axis) and "" not in types[unfactored]:
            yield (
                f"Only wind and earthquake are taken to sway the frame under M{axis}. Where gravity loads "
                f"sway it too, give their part in a column M{axis} sway."
            )


def _without_signs(section: Section, loads: Loads, quakes: Flags) -> list[str]:
    """The earthquake cases that have, as they were typed, no negative value in any member."""
    if not quakes.any():
        return []
    forces = np.column_stack([c[quakes] for name in FORCES if (c := getattr(loads, name)) is not None])
    if section.settings.imports.axial_sign == TENSION_POSITIVE:
        forces[:, 0] *= -1
    names = loads.case[quakes]
    signed = set(names[(forces < 0).any(axis=1)].tolist())
    return [name for name in dict.fromkeys(names[forces.any(axis=1)].tolist()) if name not in signed]


def left_out(cases: Cases, factors: Floats) -> Iterator[str]:
    for name in _unused(cases, factors):
        yield f'The load case "{name}", which is in no combination'


def notes_on_factors(code: Code, cases: Cases, factors: Floats, by_user: bool) -> Iterator[str]:
    kinds = [case.kind for case in cases]
    for name in _unused(cases, factors):
        yield f'The unfactored case "{name}" is in no combination, so it is not checked.'
    if by_user:
        yield from _of_own_table(cases, factors)
    elif isinstance(code, DesignCode):
        yield from _of_code(code, kinds)
    if SPECTRUM in kinds:
        yield "A spectrum case has no signs, so its P and each of its end moments take both, independently."
    quakes = np.isin(kinds, EARTHQUAKE)
    if (
        not by_user
        and isinstance(code, DesignCode)
        and (np.count_nonzero(factors[:, quakes], axis=1) > 1).any()
    ):
        clause = code.load_rules.two_directions
        yield (
            f"Each earthquake case also acts with 30 % of one at right angles, in either sense ({clause}, "
            "unconfirmed). Where the code does not ask that of this structure, give a Combinations table "
            "with a column for each case."
        )
        yield from _of_directions(cases, quakes)


def clauses_used(
    section: Section, loads: Loads, cases: Cases, factors: Floats, by_user: bool
) -> Iterator[str]:
    """Those of the code's loading standard on which these combinations rely."""
    code, kinds = code_for(section), [case.kind for case in cases]
    if not isinstance(code, DesignCode):
        return
    rules = code.load_rules
    if not by_user:
        yield rules.clause
        if rules.dead_apart and kinds.count("D") > 1:
            yield rules.dead_apart
        if (np.count_nonzero(factors[:, np.isin(kinds, EARTHQUAKE)], axis=1) > 1).any():
            yield rules.two_directions
    has_length = section.settings.member.length or loads.length is not None
    if loads.sustained is None:
        assumed = section.settings.design.sustained_ratio is None
    else:
        assumed = bool(np.isnan(loads.sustained).any())
    if has_length and assumed and code.reads_sustained(section) and rules.lasting.keys() & kinds:
        yield rules.lasting_clause


def _of_code(code: DesignCode, kinds: list[str]) -> Iterator[str]:
    rules = code.load_rules
    for kind in dict.fromkeys(kinds):
        if kind in rules.counted_as:
            yield f"{_TYPE_WORDS[kind].capitalize()} load is combined as {_TYPE_WORDS[rules.counted_as[kind]]} load."
    yield f"The unfactored cases are combined by the code's rules ({rules.clause}). {rules.note}".rstrip()
    if "D" not in kinds:
        yield "Some unfactored cases are combined with no dead load, since none is given."
    if kinds.count("D") > 1 and (clause := rules.dead_apart):
        yield (
            f"Each dead case takes the higher or the lower factor on its own ({clause}, unconfirmed). "
            "Add up those that come from one source."
        )
    if kinds.count("W") > 1:
        yield "Wind cases are alternatives. Where two act together, give their sum as a further case."
    if any(kind in EARTHQUAKE for kind in kinds):
        yield "Nothing is added to an earthquake case for vertical shaking, accidental torsion or overstrength."


def _of_own_table(cases: Cases, factors: Floats) -> Iterator[str]:
    kinds = np.array([case.kind for case in cases])
    one_way = np.isin(kinds, ("W", "E")) & ((factors > 0).any(axis=0) != (factors < 0).any(axis=0))
    if one_way.any():
        names = _names(case.name for case, is_so in zip(cases, one_way, strict=True) if is_so)
        yield f"The Combinations table takes these in one sense only: {names}. Add a row for the other sense."
    for kind, word in _TYPE_WORDS.items():
        acting = factors[:, kinds == kind] != 0
        if acting.shape[1] > 1 and acting.any() and (acting == acting[:, :1]).all():
            yield (
                f"In the Combinations table the {word} cases act only all together. Where one relieves "
                "another, give each a column, and add rows without it."
            )
    quakes = np.isin(kinds, EARTHQUAKE)
    if (np.count_nonzero(factors[:, quakes], axis=1) > 1).any():
        yield (
            "In the Combinations table, a factor on the type takes each earthquake case also with 30 % of one "
            "at right angles, in either sense. A case with a column of its own acts only as typed."
        )
        yield from _of_directions(cases, quakes)
    elif len({case.direction for case, is_quake in zip(cases, quakes, strict=True) if is_quake} - {""}) > 1:
        yield "No row of the Combinations table takes the two directions of the earthquake together."


def _of_directions(cases: Cases, quakes: Flags) -> Iterator[str]:
    if names := [
        case.name for case, is_so in zip(cases, quakes, strict=True) if is_so and not case.direction
    ]:
        yield (
            f"An earthquake case with no Direction may be at right angles to any other: {_names(names)}. "
            "Give Loads a column Direction, x or y, to keep those of one direction apart."
        )


def _unused(cases: Cases, factors: Floats) -> list[str]:
    return [
        case.name for case, used in zip(cases, np.count_nonzero(factors, axis=0), strict=True) if not used
    ]


def _names(names: Iterable[str]) -> str:
    quoted = [f'"{name}"' for name in dict.fromkeys(names)]
    more = f" and {len(quoted) - _MOST_NAMES:,} more" if len(quoted) > _MOST_NAMES else ""
    return ", ".join(quoted[:_MOST_NAMES]) + more
