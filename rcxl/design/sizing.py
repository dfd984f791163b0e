"""The design of a section: the steel that it needs, and the lightest bars that pass every check."""

from collections.abc import Sequence
from itertools import takewhile

import numpy as np

from rcxl.checks.demands.combining import combine
from rcxl.checks.demands.scope import as_checked
from rcxl.checks.engine.check import Subject
from rcxl.design.area import area_and_cases
from rcxl.design.bar_choices import Choice, allowed_sizes, choices
from rcxl.design.result import DesignResult
from rcxl.design.search import Search
from rcxl.errors import InputError, Problem
from rcxl.model.loads import Combination
from rcxl.model.member import Member
from rcxl.strength.capacity import Strength

_PRACTICAL_RATIO = 0.08  # where the code sets no greatest area
_SLACK = 1 + 1e-9


def design_member(member: Member, combinations: Sequence[Combination] = ()) -> DesignResult:
    strength, loads = as_checked(Strength(member.section), member.loads)
    section, text = strength.section, strength.section.units.text
    if not len(section.bars):
        raise InputError(Problem("there are no bars, so the design has no places to put them.", "Bars"))
    combined = combine(section, loads, combinations)
    loads = combined.loads
    if not len(loads):
        raise InputError(Problem("there is no load case to design for.", "Loads"))
    required, governing, watched = area_and_cases(strength, loads)
    least, most = 0.0, _PRACTICAL_RATIO * section.geometry.properties.area
    if (book := Subject(Member(section, loads), strength).book) and not section.geometry.steel:
        least = float(book.rules.least_steel.internal)
        most = float(book.rules.most_steel.internal) if book.rules.most_steel else most
    case, notes = str(loads.case[governing]), []
    if not section.settings.design.bar_sizes:
        names = ", ".join(size.name for size in allowed_sizes(section))
        notes.append(f"Bar sizes is not given, so the design chooses from {names}.")

    search, every = Search(strength, combined, watched), choices(section)
    allowed = _with_least_steel(search, [choice for choice in every if choice.area <= most * _SLACK], least)
    if not (found := search.lightest(allowed)):
        if required > most:
            needs = "more steel than it can hold" if required == np.inf else text(required, "area")
            why = f"The section is too small: case {case} needs {needs}, and the most is {text(most, 'area')}"
        else:
            why = _nothing_fits(search, allowed or every, max(required, least))
        return DesignResult(required, least, case, "", "", None, why, tuple(notes))

    chosen, check = found
    least, rearranged = search.least_steel(chosen), None
    if chosen.area < required:
        area, index, _ = area_and_cases(check.strength, loads, check.cases.ratio)
        rearranged = area, str(loads.case[index])
        notes.append(
            f"The chosen bars lie better than those given: in their places strength needs {text(area, 'area')}."
        )
    book = Subject(Member(check.section, loads), check.strength).book
    ties = book.ties.needed() if book and book.ties else ""
    lighter = next(search.possible(reversed(every[: every.index(chosen)])), None)
    governs = f"{lighter} fails: {search.failure(lighter)}" if lighter else "It is the lightest choice"
    return DesignResult(required, least, case, str(chosen), ties, check, governs, tuple(notes), rearranged)


def _with_least_steel(search: Search, every: list[Choice], least: float) -> list[Choice]:
    """`least` is that of the given bars. Other bars may be allowed less, as a wall's small ones are."""
    slight = [choice for choice in every if choice.area * _SLACK < least]
    excused: set[Choice] = set()
    for size in {choice.size for choice in slight}:
        lighter = search.possible(choice for choice in reversed(slight) if choice.size == size)
        excused.update(takewhile(lambda choice: choice.area * _SLACK >= search.least_steel(choice), lighter))
    return [choice for choice in every if choice.area * _SLACK >= least or choice in excused]


def _nothing_fits(search: Search, tried: list[Choice], needed: float) -> str:
    if heaviest := next(
        (choice for choice in search.possible(reversed(tried)) if not search.misfit(choice)), None
    ):
        why = search.failure(heaviest) or "more steel than is sensible"
        return f"The section is too small for these sizes: the heaviest that fits, {heaviest}, fails: {why}"
    closest = next(
        search.possible(sorted(tried, key=lambda choice: (choice.area < needed, abs(choice.area - needed)))),
        None,
    )
    why = f"{closest} fails: {search.misfit(closest)}" if closest else "the patterns cannot be laid out"
    return f"The section is too small for these sizes, or the bars are ill placed: {why}"
