"""The result of `rcxl check` as a person reads it."""

import unicodedata
from collections.abc import Sequence
from itertools import groupby
from typing import NamedTuple

import numpy as np

from rcxl.api.verdicts import Entry, entries_of
from rcxl.cells.text import listed
from rcxl.checks.engine.results import JobResult, SectionResult
from rcxl.checks.engine.schedule import member_summaries, ranking
from rcxl.cli.console import say
from rcxl.model.units import UnitSystem
from rcxl.model.verdict import shown_ratio

_MOST_CASES = 100
_NOT_CHECKED = "NOT CHECKED"


class _Case(NamedTuple):
    result: SectionResult
    number: int  # in `result.cases`
    passed: bool
    remark: str


def print_result(result: JobResult) -> None:
    only = result.sections[0]
    if len(result.sections) == 1 and only.cases.loads.member is None:
        _print_cases(only)
    else:
        say("The governing case of each member, worst first", "bold")
        _print_table(
            [_Case(m.result, m.index, m.passed, m.remark) for m in member_summaries(result.sections)]
        )
    say()
    for section in result.sections:
        name = f"Section {section.section.name}: " if len(result.sections) > 1 else ""
        for entry in entries_of(section):
            if entry.status == "FAIL":
                say(f"FAILS: {name}{entry.name}: {entry.note}", "red")
    _print_remarks("Warning", [(s, text) for s in result.sections for text in s.warnings], result)
    print_scope(result)
    print_verdict(result)


def print_scope(result: JobResult) -> None:
    """The checks behind the verdict, and those left out."""
    entries = [(section, entry) for section in result.sections for entry in entries_of(section)]
    # One that rcxl never makes has nothing to show but its name.
    _print_checks(
        [(s, e) for s, e in entries if e.status != _NOT_CHECKED or e.note], len(result.sections) > 1
    )
    if len(result.sections) > 1:
        made = [(s, e.check) for s, e in entries if e.status != _NOT_CHECKED]
        _print_remarks("Checked", made, result, joined=True)
    left_out = [(s, e.name) for s, e in entries if e.status == _NOT_CHECKED]
    _print_remarks("Not checked", left_out, result, joined=True)


def print_verdict(result: JobResult) -> None:
    """How the input was read, then the verdict in one line."""
    for note in result.job.notes:
        say(f"Note: {note}")
    worst = [(s, index) for s in result.sections if (index := s.cases.governing) is not None]
    if not worst:
        say("NOT CHECKED: no load case was checked.", "bold yellow")
        return
    section, index = max(
        worst, key=lambda pair: (not pair[0].cases.passed[pair[1]], pair[0].cases.ratio[pair[1]])
    )
    count = sum(len(s.cases) for s in result.sections)
    failing = sum(int((s.reasons != "").sum()) for s in result.sections)
    where = ", ".join(name for name in _names(section, index) if name)
    ratio = shown_ratio(section.cases.ratio[index], section.section.settings.design.ratio_limit)
    summary = f"{failing:,} of {count:,} cases fail. Governing ratio {ratio} ({where})."
    if result.faults:
        say(f"INCOMPLETE: {len(result.faults):,} could not be checked. Of the rest, {summary}", "bold red")
    elif result.passed:
        say(f"PASS: {summary}", "bold green")
    else:
        by_rule = all(s.cases.passed.all() for s in result.sections)
        say(f"FAIL: a rule of the code is not met. {summary}" if by_rule else f"FAIL: {summary}", "bold red")


def _print_checks(entries: Sequence[tuple[SectionResult, Entry]], several: bool) -> None:
    """Of the sections that share a check, the worst."""
    groups: dict[tuple[str, bool], list[tuple[SectionResult, Entry]]] = {}
    for section, entry in entries:
        groups.setdefault((entry.name, entry.status == _NOT_CHECKED), []).append((section, entry))
    rows = []
    for group in groups.values():
        section, entry = max(group, key=lambda pair: (pair[1].status == "FAIL", pair[1].ratio or 0.0))
        # The ratio of a failure is above Ratio limit or above 1, whichever holds for the check.
        limit = section.section.settings.design.ratio_limit if (entry.ratio or 0.0) <= 1 else 1.0
        ratio = (
            ""
            if entry.ratio is None
            else shown_ratio(entry.ratio, limit if entry.status == "FAIL" else np.inf)
        )
        status = "OK" if entry.status == "PASS" else entry.status
        rows.append([entry.name, entry.section if several else "", entry.member, ratio, status, entry.note])
    if several:
        say("Each check, in the section where it is worst", "bold")
    _print_rows(["Check", "Section", "Member", "Ratio", "Status", "Note"], rows, {"Ratio"})


def _print_cases(result: SectionResult) -> None:
    section, cases = result.section, result.cases
    say(", ".join(filter(None, (section.name, section.settings.code))), "bold")
    shown = np.arange(len(cases))
    if len(cases) > _MOST_CASES:
        shown = ranking(cases)[:_MOST_CASES]
        say(f"The worst {_MOST_CASES} of {len(cases):,} cases. Use --json for all of them.")
    passed = result.reasons == ""
    _print_table([_Case(result, i, passed[i], cases.remark[i]) for i in shown.tolist()], sections=False)


def _names(result: SectionResult, index: int) -> list[str]:
    loads = result.cases.loads
    labels = ["" if column is None else str(column[index]) for column in (loads.storey, loads.member)]
    return [" ".join(name.split()) for name in (*labels, result.section.name, str(loads.case[index]))]


def _row(case: _Case, units: UnitSystem) -> list[str]:
    result, index = case.result, case.number
    P, Mx, My = result.cases.demand[index]
    forces = (units.to_user(P, "force"), units.to_user(Mx, "moment"), units.to_user(My, "moment"))
    numbers = [f"{round(value, 2) + 0.0:.2f}" for value in forces]
    ratio = shown_ratio(result.cases.ratio[index], result.section.settings.design.ratio_limit)
    # PASS is kept for the run as a whole, so that an incomplete one never shows the word.
    return [*_names(result, index), *numbers, ratio, "OK" if case.passed else "FAIL", case.remark]


def _print_table(cases: Sequence[_Case], sections: bool = True) -> None:
    if not cases:
        return
    units = cases[0].result.section.units
    forces = [units.header("P", "force"), units.header("Mx", "moment"), units.header("My", "moment")]
    header = ["Storey", "Member", "Section", "Case", *forces, "Ratio", "Status", "Remark"]
    rows = [_row(case, units) for case in cases]
    _print_rows(header, rows, {*forces, "Ratio"}, hidden="" if sections else "Section")


def _print_rows(header: list[str], rows: list[list[str]], numeric: set[str], hidden: str = "") -> None:
    """Without the empty columns, and with the failures in red."""
    if not rows:
        return
    columns = [
        _aligned(column, right=column[0] in numeric)
        for column in zip(header, *rows, strict=True)
        if any(column[1:]) and column[0] != hidden
    ]
    top, *lines = ("  ".join(cells).rstrip() for cells in zip(*columns, strict=True))
    say(top, "bold")
    styles = ["red" if row[header.index("Status")] == "FAIL" else "" for row in rows]
    for style, run in groupby(zip(styles, lines, strict=True), key=lambda pair: pair[0]):
        say("\n".join(line for _, line in run), style)


def _aligned(cells: Sequence[str], right: bool) -> list[str]:
    widths = [len(cell) if cell.isascii() else sum(map(_width, cell)) for cell in cells]
    widest = max(widths)
    gaps = (" " * (widest - width) for width in widths)
    return [gap + cell if right else cell + gap for cell, gap in zip(cells, gaps, strict=True)]


def _width(character: str) -> int:
    return 0 if unicodedata.combining(character) else 1 + (unicodedata.east_asian_width(character) in "WF")


def _print_remarks(
    title: str, remarks: list[tuple[SectionResult, str]], result: JobResult, joined: bool = False
) -> None:
    """Each text once, with the sections that it concerns unless it concerns them all."""
    concerned: dict[str, list[str]] = {}
    for section, text in remarks:
        concerned.setdefault(text, []).append(section.section.name)
    by_sections: dict[tuple[str, ...], list[str]] = {}
    for text, sections in concerned.items():
        by_sections.setdefault(tuple(sections), []).append(text)
    for names, texts in by_sections.items():
        scope = f" ({listed(names)})" if len(names) < len(result.sections) else ""
        for text in ["; ".join(texts)] if joined else texts:
            say(f"{title}{scope}: {text}", "" if joined else "yellow")
