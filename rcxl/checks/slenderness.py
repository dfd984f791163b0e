"""Buckling, and the code's limits on slenderness. The second-order moments themselves are in the ratio."""

from collections.abc import Iterator

import numpy as np

from rcxl.checks.engine.check import Check, Subject
from rcxl.codes.shared.slenderness.moments import Limit
from rcxl.model.verdict import Measure, Verdict, shown_ratio

TITLE = "Slenderness"
_NO_LENGTH = "With no Length, only the section is checked"


def verdicts(subject: Subject) -> Iterator[Verdict]:
    member, loads, code = subject.member, subject.loads, subject.code
    if not code:
        if not subject.section.settings.member.slender_analysis:
            why = "Set Slender analysis to yes, or choose a Code" if member.length.any() else _NO_LENGTH
            yield Verdict(TITLE, "", None, why, by_case=True)
        return
    moments, clause = subject.moments, code.slenderness_clause
    if not member.length.any():
        yield Verdict(
            TITLE, clause, None, _NO_LENGTH if len(loads) else "There is no load case", by_case=True
        )
        return
    if (
        subject.section.settings.member.length is None
        and loads.length is not None
        and np.isnan(loads.length).any()
    ):
        yield Verdict(
            f"{TITLE} of the cases with no Length",
            clause,
            None,
            "Only their section is checked",
            by_case=True,
        )
    count, worst = int(moments.slender.sum()), int(moments.buckling.argmax())
    if count and subject.section.settings.design.slenderness_method == "general":
        subject.pad.rely_on(code.general_clause)
    share = float(moments.buckling[worst])
    detail = (
        f"Slender in {count} of {len(loads)} cases; the ratios include it" if count else "Short in every case"
    )
    if share:
        detail += f". Load / buckling load {shown_ratio(share)}, limit 1, in case {loads.case[worst]}"
    measure, case = (Measure(share, 1.0), worst) if share else (None, None)
    yield Verdict(TITLE, clause, share < 1, detail, (), clause in code.unconfirmed, True, measure, case)
    for title in dict.fromkeys(limit.title for limit in moments.limits):
        yield from _limit(subject, [limit for limit in moments.limits if limit.title == title])


def _limit(subject: Subject, limits: list[Limit]) -> Iterator[Verdict]:
    """One verdict for the same limit about both axes, where it applies to any case."""
    moments = subject.moments
    values = np.array([np.where(limit.line.applies, limit.line.value, -np.inf) for limit in limits])
    index, case = map(int, np.unravel_index(values.argmax(), values.shape))
    if not np.isfinite(value := float(values[index, case])):
        return
    limit, step = limits[index], moments.pad.shown(limits[index].line, case)
    about = [
        name
        for name, axis in zip("xy", moments.axes, strict=True)
        if any(limit is own for own in axis.limits)
    ]
    detail = shown_ratio(value, limit.most) + (f" about {about[0]}" if len(about) == 1 else "")
    detail += f", at most {limit.most:g}, in case {subject.loads.case[case]}"
    if (fails := bool(limit.exceeded[case])) and limit.advice:
        detail += f"; {limit.advice}"
    measure = Measure(value, limit.most)
    yield Verdict(limit.title, step.clause, not fails, detail, (step,), step.unconfirmed, True, measure, case)


CHECK = Check(20, "cases", verdicts)
