"""The strength of the section under axial load and the design moments."""

from collections.abc import Iterator

import numpy as np

from rcxl.checks.engine.check import Check, Subject
from rcxl.model.verdict import Measure, Verdict, shown_ratio

TITLE = "Axial load and bending"


def verdicts(subject: Subject) -> Iterator[Verdict]:
    cases, most = subject.bending, subject.ratio_limit
    clause = subject.code.strength_clause if subject.code else ""
    if not len(cases):
        yield Verdict(TITLE, clause, None, "There is no load case", by_case=True)
        return
    worst = int(cases.ratio.argmax())
    ratio = float(cases.ratio[worst])
    detail = f"Ratio {shown_ratio(ratio, most)}, at most {most:g}, in case {cases.loads.case[worst]}"
    yield Verdict(
        TITLE, clause, ratio <= most, detail, by_case=True, measure=_measure(subject, worst), case=worst
    )


def _measure(subject: Subject, case: int) -> Measure:
    """The moment and the capacity on its ray, or the axial load where that is most of the demand."""
    (P, *moments), ratio = subject.bending.demand[case].tolist(), float(subject.bending.ratio[case])
    if not ratio:
        return Measure(0.0, 1.0)
    moment = float(np.hypot(*moments))
    if moment >= 0.05 * abs(P) * subject.section.geometry.properties.area**0.5:
        return Measure(moment, moment / ratio, "moment")
    return Measure(abs(P), abs(P) / ratio, "force")


CHECK = Check(10, "cases", verdicts)
