"""Each case followed to the member's collapse, where the settings ask for that."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from rcxl.analyses.collapse import collapse_cases
from rcxl.checks.engine.check import Check, Subject
from rcxl.model.verdict import Measure, Verdict

TITLE = "Slender column to collapse"


def verdicts(subject: Subject) -> Iterator[Verdict]:
    if subject.section.settings.member.slender_analysis:
        yield _verdict(subject)


def _verdict(subject: Subject) -> Verdict:
    """Passes if the member is braced, and 1 / the collapse factor of every case is within the Ratio limit."""
    loads, given = subject.loads, subject.section.settings.member
    if not len(loads):
        return Verdict(TITLE, "", None, "There is no load case.", by_case=True)
    cases = collapse_cases(subject.strength, loads)
    worst, passed = cases.worst, bool(cases.passed.all())
    if passed and (unbraced := _not_braced(subject)):
        return unbraced
    if cases.factor[worst] == np.inf:
        return Verdict(
            TITLE, "", True, "The member carries its constant loads, and no other load acts.", by_case=True
        )
    detail = (
        f"Least collapse factor {cases.least_text} against {cases.required:.4g}, "
        f"in case {loads.case[worst]}: {cases.governs[worst]}"
    )
    if not (given.bow_x or given.bow_y):
        detail += ". No bow is given"
    reasons = np.array([text and f"{text}." for text in map(cases.reason, range(len(loads)))], dtype=object)
    measure = Measure(1.0, float(cases.factor[worst]))
    return Verdict(TITLE, "", passed, detail, by_case=True, measure=measure, case=worst, reasons=reasons)


def _not_braced(subject: Subject) -> Verdict | None:
    """A code's own rules check a member that sways. With no code nothing does, so it cannot pass."""
    spans = [span for span in subject.member.spans if span.sway or (span.given_k or 1.0) > 1]
    if not spans:
        return None
    moments = " and ".join(f"M{span.name}" for span in spans)
    detail = f"The analysis holds both ends in place, but under {moments} the member sways or has k above 1"
    if subject.code:
        return Verdict(TITLE, "", None, detail, by_case=True)
    verdict = Verdict(
        TITLE, "", False, f"{detail}. Choose a Code, or give the effective length as Length", by_case=True
    )
    return replace(verdict, reasons=np.full(len(subject.loads), verdict.finding, dtype=object))


CHECK = Check(200, "whole", verdicts)
