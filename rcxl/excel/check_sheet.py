"""The rows that Check all writes as values: the verdict, the checks behind it, then every case, worst first."""

from collections.abc import Iterator, Sequence
from datetime import datetime
from typing import Any

from rcxl.api.verdicts import Entry, entries_of
from rcxl.checks.engine.results import JobResult, SectionResult
from rcxl.model.verdict import shown_ratio
from rcxl.version import __version__

SHEET = "rcxl check"
MOST_CASES = 50_000
_TITLES = ("Fails", "Warning", "Passes", "Not checked", "Unconfirmed rule")

Row = list[Any]  # its style, then its cells


def refusal_rows(reason: str) -> list[Row]:
    """Bad input must not leave the last run's verdict standing."""
    return [["fail", "NOT CHECKED"], _stamp(), [], *(["", line] for line in reason.splitlines())]


def result_rows(result: JobResult) -> list[Row]:
    headline = ["pass" if result.passed else "fail", verdict(result)]
    rows = [headline, *_grounds(result), _stamp(), [], *_remarks(result)]
    cases = sorted((case for section in result.sections for case in _cases(section)), key=_rank)
    if not cases:
        return rows
    if len(cases) > MOST_CASES:
        rows.append(
            ["", f"The worst {MOST_CASES:,} of {len(cases):,} cases. The results workbook has them all."]
        )
    header = [
        "head",
        "Section",
        "Storey",
        "Member",
        "Case",
        "P",
        "Mx",
        "My",
        "Units",
        "Ratio",
        "Status",
        "Remark",
        "Reason",
    ]
    used = [index for index in range(len(header)) if index == 0 or any(case[index] != "" for case in cases)]
    return [*rows, [], *([row[index] for index in used] for row in (header, *cases[:MOST_CASES]))]


def verdict(result: JobResult) -> str:
    ratios = [
        (each.cases.ratio.max(), each.section.settings.design.ratio_limit)
        for each in result.sections
        if len(each.cases)
    ]
    if not ratios:
        return "NOT CHECKED" if result.faults else "NOT CHECKED: there is no load case"
    fails = not all(section.passed for section in result.sections)
    word = "FAIL" if fails else "INCOMPLETE" if result.faults else "PASS"
    return f"{word}: the highest ratio is {shown_ratio(*max(ratios))}"


def _grounds(result: JobResult) -> list[Row]:
    """Under the verdict, so that FAIL never stands unexplained beside a low ratio, nor PASS without its scope."""
    if result.passed:
        return [
            ["pass", 'It covers the checks marked "Passes" below, and none of those marked "Not checked".']
        ]
    governing = [(s, index) for s in result.sections if (index := s.cases.governing) is not None]
    failing = [
        (s.cases.ratio[i], _about([s.section.name], s.reasons[i])) for s, i in governing if s.reasons[i]
    ]
    return [["fail", max(failing)[1]]] if failing else []


def _stamp() -> Row:
    when = f"{datetime.now():%Y-%m-%d %H:%M}"
    return ["", f"Values from rcxl {__version__} at {when}. They do not follow edits: press Check all again."]


def _remarks(result: JobResult) -> Iterator[Row]:
    for fault in result.faults:
        yield from (["fail", "Not checked", _about([fault.name], str(problem))] for problem in fault.problems)
    concerned: dict[tuple[str, str, str], list[str]] = {}
    for section in result.sections:
        found = [_listed(entry, alone=len(result.sections) == 1) for entry in entries_of(section)]
        found += [("", "Warning", text) for text in section.warnings]
        found += [("", "Unconfirmed rule", text) for text in section.unconfirmed]
        for remark in dict.fromkeys(found):
            concerned.setdefault(remark, []).append(section.section.name)
    for (style, title, text), names in sorted(concerned.items(), key=lambda item: _TITLES.index(item[0][1])):
        yield [style, title, _about(names if len(names) < len(result.sections) else [], text)]
    yield from (["", "Note", note] for note in result.job.notes)


def _listed(entry: Entry, alone: bool) -> tuple[str, str, str]:
    if entry.status == "FAIL":
        return "fail", "Fails", entry.finding
    if entry.status == "PASS":
        # With the figures of each, a building's list would bury its cases.
        return "", "Passes", entry.finding if alone else entry.check
    return "", "Not checked", entry.finding


def _about(names: Sequence[str], text: str) -> str:
    return f"{text} ({', '.join(names)})" if any(names) else text


def _cases(result: SectionResult) -> Iterator[Row]:
    cases, loads, units = result.cases, result.cases.loads, result.section.units
    labels = f"{units.label('force')}, {units.label('moment')}"
    demand = cases.demand / [units.size("force"), units.size("moment"), units.size("moment")]
    section_fails = bool(result.broken_rules)
    for index, forces in enumerate(demand.tolist()):
        names = [
            "" if column is None else column[index] for column in (loads.storey, loads.member, loads.case)
        ]
        status = "FAIL" if not cases.passed[index] else "FAIL (section)" if section_fails else "PASS"
        style, ratio = "" if status == "PASS" else "fail", float(cases.ratio[index])
        words = status, cases.remark[index], result.reasons[index]
        yield [style, result.section.name, *names, *forces, labels, ratio, *words]


def _rank(case: Row) -> tuple[bool, float]:
    *_, ratio, status, _remark, _reason = case
    return status == "PASS", -ratio
