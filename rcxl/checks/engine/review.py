"""Every check of one member under its factored loads, with what was assumed."""

from collections.abc import Iterable, Iterator
from dataclasses import replace

import numpy as np

from rcxl.checks.demands.combining import Combined
from rcxl.checks.engine.check import Stage, Subject, every_check
from rcxl.checks.engine.results import CaseResults, SectionResult
from rcxl.checks.engine.unused import unused_settings
from rcxl.codes import code_for
from rcxl.model.member import Member
from rcxl.model.verdict import Verdict, omission
from rcxl.strength.capacity import Strength

_CLAUSE_NUMBERS = "The clause numbers as printed (check them against your copy of the code)"
_OTHER_STIFFNESS = "A case that fails with the usual EI takes the code's other, 0.4 Ec Ig / (1 + βdns)."

_Placed = list[tuple[int, Verdict]]


def review(strength: Strength, combined: Combined) -> SectionResult:
    section, code = strength.section, code_for(strength.section)
    subject, placed = _settled(Subject(Member(section, combined.loads), strength))
    placed += _placed(subject, "bars") + _placed(subject, "whole")
    verdicts = [verdict for _, verdict in sorted(placed, key=lambda pair: pair[0])]
    first = next((index for index, verdict in enumerate(verdicts) if verdict.omitted), len(verdicts))
    verdicts[first:first] = map(omission, combined.not_checked)

    moments = subject.moments
    warnings = [*strength.basis.warnings, *combined.notes, *moments.pad.notes, *unused_settings(subject)]
    if np.any(subject.stiffer):
        warnings.append(_OTHER_STIFFNESS)
    code.basis(moments.pad, section)  # for the rules that it relies on
    clauses = {*combined.clauses, *moments.pad.relied_on(), *subject.pad.cited}
    clauses.update(step.clause for verdict in verdicts for step in verdict.steps)
    unconfirmed = [code.unconfirmed_text(clause) for clause in code.unconfirmed if clause in clauses]
    if subject.code:
        unconfirmed.append(_CLAUSE_NUMBERS)
    return SectionResult(
        strength,
        _cases(subject, verdicts),
        tuple(verdicts),
        tuple(dict.fromkeys([*warnings, *subject.pad.notes])),
        tuple(unconfirmed),
        combined.combinations,
    )


def verdicts_of(subject: Subject, stage: Stage) -> Iterator[Verdict]:
    """One at a time, for a caller that stops at a failure."""
    for check in every_check():
        if check.stage == stage:
            yield from check.verdicts(subject)


def check_cases(subject: Subject) -> CaseResults:
    """With only the checks that are made case by case."""
    subject, placed = _settled(subject)
    return _cases(subject, (verdict for _, verdict in placed))


def bending_of(subject: Subject) -> CaseResults:
    """The ratios of the whole check, without the other checks unless they decide which stiffness is taken."""
    undecided = (~subject.bending.passed & subject.moments.may_stiffen).any()
    return check_cases(subject) if undecided else subject.bending


def _placed(subject: Subject, stage: Stage) -> _Placed:
    chosen = (check for check in every_check() if check.stage == stage)
    return [(check.place, verdict) for check in chosen for verdict in check.verdicts(subject)]


def _settled(subject: Subject) -> tuple[Subject, _Placed]:
    """Of two stiffnesses that a code offers, a case takes the usual one unless it passes with the other alone."""
    placed = _placed(subject, "cases")
    retry = ~subject.bending.passed & subject.moments.may_stiffen
    if not retry.any():
        return subject, placed
    other = Subject(subject.member, subject.strength, retry)
    saved = retry & other.bending.passed
    if not saved.any():
        return subject, placed
    if (saved != retry).any():
        other = Subject(subject.member, subject.strength, saved)
    return other, _placed(other, "cases")


def _cases(subject: Subject, verdicts: Iterable[Verdict]) -> CaseResults:
    cases = subject.bending
    passed, remark, reason = cases.passed.copy(), cases.remark.copy(), cases.reason.copy()
    for verdict in verdicts:
        if verdict.reasons is not None and (fails := verdict.reasons != "").any():
            reason[fails] = [
                f"{old} {new}".lstrip()
                for old, new in zip(reason[fails], verdict.reasons[fails], strict=True)
            ]
            remark[passed & fails] = f"Fails: {verdict.title}"
            passed &= ~fails
    return replace(cases, passed=passed, remark=remark, reason=reason)
