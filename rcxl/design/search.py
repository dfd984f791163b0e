"""Finds the lightest choice of bars that passes, without checking every load case for every choice.

More bars need not be stronger, so every lighter choice is ruled out on its own: by a bound, by a rule of
detailing, or by a case that fails it.
"""

from collections.abc import Iterable, Iterator
from functools import cache, lru_cache

import numpy as np

from rcxl.arrays import Floats, Ints
from rcxl.checks.clear_spacing import TITLE as CLEAR_SPACING
from rcxl.checks.demands.combining import Combined
from rcxl.checks.engine.check import Subject
from rcxl.checks.engine.results import CaseResults, SectionResult
from rcxl.checks.engine.review import bending_of, check_cases, review, verdicts_of
from rcxl.design.area import worst
from rcxl.design.bar_choices import Choice, with_bars
from rcxl.design.bound import PlasticBound
from rcxl.model import bar_spacing
from rcxl.model.loads import Loads
from rcxl.model.member import Member
from rcxl.model.verdict import Verdict, shown_ratio
from rcxl.strength.capacity import Strength

_SLACK = 1 + 1e-9


class Search:
    """A trial checks only the watched cases. A choice that passes those is checked whole."""

    def __init__(self, given: Strength, combined: Combined, watched: Ints) -> None:
        section = given.section
        self._combined, self._watched = combined, watched
        self._limit, self._bound = section.settings.design.ratio_limit, PlasticBound(section.geometry)
        self._least_area = self._bound.least_area(given, self._end_loads() / self._limit)
        self._last_failed: Ints | None = None
        self._failures: dict[Choice, str] = {}
        self._section = cache(lambda choice: with_bars(section, choice))
        self._strength = lru_cache(maxsize=4)(self._new_strength)
        self.misfit = cache(self._misfit)

    def lightest(self, choices: Iterable[Choice]) -> tuple[Choice, SectionResult] | None:
        """`choices` run from light to heavy."""
        for choice in self.possible(each for each in choices if each.area * _SLACK >= self._least_area):
            if self._beyond_bound(choice) or self.misfit(choice) or self._trial(choice):
                continue
            check = review(self._strength(choice), self._combined)
            if check.passed:
                return choice, check
            self._failures[choice] = _overload(check.cases) or _broken(check.verdicts)
            self._watch(check)
        return None

    def possible(self, choices: Iterable[Choice]) -> Iterator[Choice]:
        return filter(self._section, choices)

    def least_steel(self, choice: Choice) -> float:
        """The code's, which may depend on the bars."""
        subject = self._subject(choice, self._combined.loads)
        book = None if subject.section.geometry.steel else subject.book
        return float(book.rules.least_steel.internal) if book else 0.0

    def failure(self, choice: Choice) -> str:
        """Why a choice does not pass, or "" if no reason is known."""
        return self.misfit(choice) or self._failures.get(choice) or self._trial(choice)

    def _new_strength(self, choice: Choice) -> Strength:
        section = self._section(choice)
        assert section, "only possible choices are tried"
        return Strength(section)

    def _subject(self, choice: Choice, loads: Loads) -> Subject:
        strength = self._strength(choice)
        return Subject(Member(strength.section, loads), strength)

    def _beyond_bound(self, choice: Choice) -> bool:
        """No member is stronger than its end sections."""
        return self._bound.least_ratio(self._strength(choice), self._end_loads()) > self._limit * _SLACK

    def _end_loads(self) -> Floats:
        loads = self._combined.loads.take(self._watched)
        Mx = loads.Mx if loads.Mx_bottom is None else loads.Mx_bottom
        My = loads.My if loads.My_bottom is None else loads.My_bottom
        ends = np.column_stack([np.tile(loads.P, 2), np.append(loads.Mx, Mx), np.append(loads.My, My)])
        return ends[~np.isnan(ends).any(axis=1)]

    def _trial(self, choice: Choice) -> str:
        strength, loads = self._strength(choice), self._combined.loads
        subject = self._subject(choice, loads.take(self._watched))
        why = _overload(bending_of(subject)) or _overload(check_cases(subject))
        if not why and self._last_failed is not None and strength.section.settings.member.slender_analysis:
            # The analysis to collapse is too slow to run on every case of every choice.
            why = _overload(review(strength, Combined(loads.take(self._last_failed))).cases)
        if why:
            self._failures[choice] = why
        return why

    def _watch(self, check: SectionResult) -> None:
        failing = np.flatnonzero(~check.cases.passed)
        if len(failing):
            failing = failing[worst(check.strength, check.cases.ratio[failing])]
            self._watched, self._last_failed = np.union1d(self._watched, failing), failing[:1]

    def _misfit(self, choice: Choice) -> str:
        """The first rule of detailing that the bars break, or ""."""
        strength = self._strength(choice)
        if (subject := self._subject(choice, self._combined.loads)).code:
            return _broken(verdicts_of(subject, "bars"))
        bars = strength.section.bars
        if bar_spacing.clear_gaps(bars.xy, bars.diameter).min() < 0:
            return f"{CLEAR_SPACING.lower()} (they overlap)"
        return (
            "cover (the bars stick out of the concrete)"
            if bar_spacing.covers(strength.section).min() < 0
            else ""
        )


def _broken(verdicts: Iterable[Verdict]) -> str:
    failed = next((verdict for verdict in verdicts if verdict.passed is False), None)
    return f"{failed.title.lower()} ({failed.detail})" if failed else ""


def _overload(cases: CaseResults) -> str:
    if cases.passed.all():
        return ""
    index = cases.governing or 0
    remark = f" ({cases.remark[index]})" if cases.remark[index] else ""
    return f"case {cases.loads.case[index]}, ratio {shown_ratio(cases.ratio[index])}{remark}"
