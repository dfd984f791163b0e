"""The first chapter of a column schedule: the verdict, the faults, and every member and section."""

from collections.abc import Iterable, Sequence
from functools import partial

import numpy as np

from rcxl.calculation import Calculation
from rcxl.calculation.statements import SIGNS
from rcxl.checks.engine.schedule import MemberSummary
from rcxl.model.settings.title import TitleSettings
from rcxl.report.chapters.front import write_signatures
from rcxl.report.chapters.loads import WHOLE
from rcxl.report.chapters.summary import (
    CHECKED,
    NOT_CHECKED,
    READING,
    UNCONFIRMED_RULES,
    WARNINGS,
    bars_text,
    section_verdict,
    statements,
)
from rcxl.report.chapters.writer import Writer, banner, force_fields, part_key
from rcxl.report.drawings.charts import STOREY_HEIGHT, draw_storeys
from rcxl.report.numbers import amount, fixed, ratio_text
from rcxl.report.typeset.pen import GREY
from rcxl.report.typeset.tables import Badge, Field, PageOf

_STOREYS_A_CHART = 40


def section_number(index: int) -> str:
    return str(index + 2)


def write_schedule(writer: Writer, title: TitleSettings) -> None:
    calculation = writer.book.calculation
    banner(writer.flow, *_verdict(calculation))
    if "signatures" in writer.names:
        write_signatures(writer, title)
    if calculation.result.faults:
        _write_faults(writer)
    if calculation.storeys:
        _write_storeys(writer)
    if calculation.members:
        _write_members(writer)
    if calculation.sections:
        _write_sections(writer)
    _write_common(writer)


def _count(number: int, noun: str) -> str:
    return f"{number} {noun}{'' if number == 1 else 's'}"


def _verdict(calculation: Calculation) -> tuple[bool | None, str, str]:
    members, faults = calculation.members, calculation.result.faults
    unchecked = (
        f" {_count(len(faults), 'item')} could not be checked, so the job cannot pass." if faults else ""
    )
    idle = sum(not len(part.cases) for part in calculation.sections)
    unchecked += f" No loads were given for {_count(idle, 'section')}." if idle else ""
    broken = sum(not part.result.passed for part in calculation.sections)
    unchecked += f" Checks fail in {_count(broken, 'section')}." if broken else ""
    if not members:
        return False if faults or broken else None, "No load case was checked", unchecked.strip()
    worst = max(members, key=lambda member: member.ratio)
    place = " ".join(filter(None, (worst.storey, worst.member))) or worst.result.section.name
    case = worst.result.cases.loads.case[worst.index]
    failed, cases = sum(not member.passed for member in members), sum(member.cases for member in members)
    tally = f"{failed or 'None'} {'fail' if failed > 1 else 'fails'}."
    return (
        calculation.result.passed,
        f"Highest demand / capacity {ratio_text(worst.ratio)}: {place}, under “{case}”",
        f"Checked: {_count(len(members), 'member')} under {_count(cases, 'load case')}. {tally}{unchecked}",
    )


def _write_faults(writer: Writer) -> None:
    writer.chapter("Not checked because of faults in the input")
    rows = [
        (fault.name, problem) for fault in writer.book.calculation.result.faults for problem in fault.problems
    ]
    writer.flow.table(
        [
            Field("Section or member", [name or "(no name)" for name, _ in rows], "l", share=0.22),
            Field("Fault", [str(problem) for _, problem in rows], "l", loose=True),
            Field("Verdict", [Badge(False)] * len(rows), "l"),
        ]
    )


def _write_storeys(writer: Writer) -> None:
    storeys = writer.book.calculation.storeys
    writer.chapter("Ratios by storey")
    charts = -(-len(storeys) // _STOREYS_A_CHART)
    size = -(-len(storeys) // charts)
    for start in range(0, len(storeys), size):
        shown = storeys[start : start + size]
        height = 50 + STOREY_HEIGHT * max(3, len(shown))
        writer.flow.figure(
            partial(draw_storeys, shown), height, "The governing ratio of each member, by storey."
        )


def _write_members(writer: Writer) -> None:
    flow, members = writer.flow, writer.book.calculation.members
    writer.chapter("Members, worst first")
    most = writer.book.template.member_rows
    if len(members) > most:
        flow.paragraph(f"Only the worst {most} of {len(members)} members are listed. {WHOLE}", keep=True)
        members = members[:most]
    fields = [
        Field("Storey", [member.storey for member in members], "l", share=0.12),
        Field("Member", [member.member for member in members], "l", share=0.12),
        Field("Section", [member.result.section.name for member in members], "l", share=0.14),
        Field("Governing case", [m.result.cases.loads.case[m.index] for m in members], "l", loose=True),
        *_member_forces(members),
        Field("Ratio", [ratio_text(member.ratio) for member in members]),
        Field("Result", [Badge(member.passed) for member in members], "l"),
        Field(
            "Remark",
            ["" if member.passed else member.remark for member in members],
            "l",
            loose=True,
            colour=GREY,
        ),
    ]
    flow.table([f for f in fields if any(f.cells)], ["" if member.passed else "failed" for member in members])


def _member_forces(members: Sequence[MemberSummary]) -> list[Field]:
    """In the first member's units, which the heads state, where sections differ in theirs."""
    demands = np.array([member.result.cases.demand[member.index] for member in members])
    return force_fields(members[0].result.section.units, demands)


def _write_sections(writer: Writer) -> None:
    parts = writer.book.calculation.sections
    writer.chapter("Sections")
    verdicts = [section_verdict(part) for part in parts]
    writer.flow.table(
        [
            Field("Chapter", [section_number(index) for index in range(len(parts))], "l", colour=GREY),
            Field("Section", [part.section.name or "(no name)" for part in parts], "l", loose=True),
            Field("Bars", [bars_text(part.section) for part in parts], "l", loose=True),
            Field("Steel", [fixed(100 * part.section.steel_ratio, 2) for part in parts], unit="%"),
            Field("fc", [amount(p.section.units, p.section.settings.materials.fc, "stress") for p in parts]),
            Field("Cases", [str(len(part.cases)) for part in parts]),
            Field("Ratio", [ratio_text(p.cases.ratio.max()) if len(p.cases) else "–" for p in parts]),
            *[Field("Collapse factor", [p.collapse.least_text if p.collapse else "–" for p in parts])]
            * any(part.collapse for part in parts),
            Field("Result", [Badge(verdict) for verdict in verdicts], "l"),
            Field("Page", [PageOf(part_key(section_number(index))) for index in range(len(parts))]),
        ],
        ["failed" if verdict is False else "" for verdict in verdicts],
    )


def _write_common(writer: Writer) -> None:
    """What holds for every section is said here, once."""
    book = writer.book
    parts = book.calculation.sections

    def common(lists: Iterable[Sequence[str]]) -> list[str]:
        first, *others = list(lists) or [()]
        return [item for item in first if all(item in other for other in others)]

    groups = [(READING, list(book.calculation.result.job.notes))]
    if len(parts) > 1:
        groups += [
            (WARNINGS, common(part.result.warnings for part in parts)),
            (
                UNCONFIRMED_RULES,
                common(part.result.unconfirmed for part in parts),
            ),
            (CHECKED, common(part.result.checked for part in parts)),
            (NOT_CHECKED, common(part.result.not_checked for part in parts)),
            ("Assumptions", common(part.assumptions for part in parts)),
            ("Signs", list(SIGNS)),
        ]
    if any(items for _, items in groups):
        writer.chapter("For all sections")
    for title, items in groups:
        statements(writer.flow, title, items)
        book.said.update(items)
