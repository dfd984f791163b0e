"""The result of `rcxl check` as a person reads it."""

import unicodedata
from collections.abc import Sequence
from itertools import groupby
from typing import NamedTuple

import numpy as np

from rcxl.cells.text import listed
from rcxl.checks.collapse import TITLE as COLLAPSE
from rcxl.checks.engine.results import JobResult, SectionResult
from rcxl.checks.engine.schedule import member_summaries, ranking
from rcxl.cli.console import say
from rcxl.model.job import Fault
from rcxl.model.units import UnitSystem
from rcxl.model.verdict import shown_ratio

_MOST_CASES = 100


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
        for verdict in section.verdicts:
            if verdict.passed is not None and not verdict.passed:
                clause = f" ({verdict.clause})" if verdict.clause else ""
                say(f"FAILS: {name}{verdict.title}{clause}: {verdict.detail}", "red")
    _print_remarks("Warning", [(s, text) for s in result.sections for text in s.warnings], result)
    print_scope(result)
    print_verdict(result)


def print_scope(result: JobResult) -> None:
    _print_remarks("Checked", [(s, text) for s in result.sections for text in s.checked], result, joined=True)
    omitted = [(s, "Strength, for want of a load case") for s in result.sections if not len(s.cases)]
    omitted += [(s, text) for s in result.sections for text in s.not_checked]
    _print_remarks("Not checked", omitted, result, joined=True)


def print_verdict(result: JobResult) -> None:
    """How the input was read, then the verdict in one line."""
    for note in result.job.notes:
        say(f"Note: {note}")
    # The ratio below leaves out a collapse analysis, and the member may be much nearer that.
    for section in result.sections:
        for verdict in section.verdicts:
            if verdict.title == COLLAPSE and verdict.passed:
                say(": ".join(filter(None, (section.section.name, verdict.title, verdict.detail))))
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


def fault_lines(faults: Sequence[Fault]) -> list[str]:
    return [
        f"{fault.name} was not checked. {problem}" if fault.name else str(problem)
        for fault in faults
        for problem in fault.problems
    ]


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
    numeric = {*forces, "Ratio"}
    rows = [_row(case, units) for case in cases]
    columns = [
        _aligned(column, right=column[0] in numeric)
        for column in zip(header, *rows, strict=True)
        if any(column[1:]) and (sections or column[0] != "Section")
    ]
    top, *lines = ("  ".join(cells).rstrip() for cells in zip(*columns, strict=True))
    say(top, "bold")
    styles = ["" if case.passed else "red" for case in cases]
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
