"""A column schedule in brief: each member's governing case, and the ratios on each storey."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from rcxl.arrays import Floats, Ints
from rcxl.checks.engine.results import CaseResults, SectionResult
from rcxl.model.settings.imports import PIER


@dataclass(frozen=True, eq=False)
class MemberSummary:
    """One member on one storey. A section whose loads name no member counts as one member."""

    result: SectionResult
    storey: str
    member: str
    index: int  # of its governing case, in `result.cases`
    cases: int
    first_row: int  # of its cases in the load table
    ratio: float
    passed: bool  # False also where its section fails a check that is not tied to a case
    remark: str


@dataclass(frozen=True, eq=False)
class Storey:
    name: str
    ratios: Floats  # one for each member
    passed: tuple[bool, ...]


def ranking(cases: CaseResults) -> Ints:
    """The cases from worst to best, failures first."""
    return np.lexsort((-cases.ratio, cases.passed))


def member_summaries(results: Sequence[SectionResult]) -> tuple[MemberSummary, ...]:
    """Worst first, failures before the rest."""
    members = [member for result in results for member in _members(result)]
    return tuple(sorted(members, key=lambda member: (member.passed, -member.ratio)))


def storeys(members: Sequence[MemberSummary]) -> tuple[Storey, ...]:
    """In the order of the load table. Empty where the loads name no storey."""
    groups: dict[str, list[MemberSummary]] = {}
    # Piers come from a table of their own, whose rows cannot be compared with the columns'.
    for member in sorted(members, key=lambda member: (member.member.startswith(PIER), member.first_row)):
        groups.setdefault(member.storey, []).append(member)
    if not any(groups):
        return ()
    return tuple(
        Storey(name, np.array([m.ratio for m in group]), tuple(m.passed for m in group))
        for name, group in groups.items()
    )


def _members(result: SectionResult) -> list[MemberSummary]:
    cases, loads = result.cases, result.cases.loads
    order, blank = ranking(cases), np.full(len(cases), "", dtype=object)
    storey, member = (blank if column is None else column for column in (loads.storey, loads.member))
    groups: dict[tuple[str, str], list[int]] = {}
    for index, key in zip(order.tolist(), zip(storey[order], member[order], strict=True), strict=True):
        groups.setdefault(key, []).append(index)
    broken = result.broken_rules
    return [
        MemberSummary(
            result,
            *key,
            index=worst,
            cases=len(others) + 1,
            first_row=int(loads.row[[worst, *others]].min()),
            ratio=float(cases.ratio[worst]),
            passed=bool(cases.passed[worst]) and not broken,
            remark="; ".join(filter(None, [cases.remark[worst], *(f"Fails: {title}" for title in broken)])),
        )
        for key, (worst, *others) in groups.items()
    ]
