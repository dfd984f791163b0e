"""The summary of a column schedule: the verdict, the faults, and every check, member and section."""

from collections.abc import Iterable, Iterator, Sequence

import numpy as np

from rcxl.calculation import Calculation
from rcxl.calculation.chapter import ALL_ROWS, Edition
from rcxl.calculation.check_table import schedule_checks
from rcxl.calculation.content.blocks import (
    Banner,
    Block,
    Items,
    Paragraph,
    Picture,
    RatioBars,
    RatioGroup,
    Signatures,
    Title,
)
from rcxl.calculation.content.numbers import amount
from rcxl.calculation.content.tables import Numbers, Pages, Ratios, Statuses, Table, Words, force_columns
from rcxl.calculation.section import SectionCalculation
from rcxl.calculation.statements import SIGNS
from rcxl.calculation.wording import (
    NOT_CHECKED,
    READING,
    UNCONFIRMED_RULES,
    WARNINGS,
    bars_text,
    count_of,
    verdict_line,
)
from rcxl.checks.engine.schedule import MemberSummary
from rcxl.model.verdict import shown_ratio


def part_number(index: int) -> str:
    """Of a section. The summary is 1."""
    return str(index + 2)


def summary(calculation: Calculation, edition: Edition) -> Iterator[Block]:
    parts = calculation.sections
    yield _banner(calculation)
    if "signatures" in edition.section_topics:
        titles = [member.section.settings.title for member in calculation.result.job.sections]
        yield Signatures(_agreed(t.designer for t in titles), _agreed(t.checker for t in titles))
    if calculation.result.faults:
        yield from _faults(calculation)
    if parts:
        yield Title("Every check, where it is worst")
        yield from schedule_checks(parts)
        yield Items(NOT_CHECKED, _not_checked(parts))
    if calculation.storeys:
        yield from _storeys(calculation)
    if calculation.members:
        yield from _members(calculation.members, edition.member_rows)
    if parts:
        yield from _sections(parts, worst_first=edition.tabular)
    if groups := [group for group in _for_all(calculation) if group.items]:
        yield Title("For all sections")
        yield from groups


def said_for_all(calculation: Calculation) -> frozenset[str]:
    """What the summary says once, so that no section need repeat it."""
    parts = calculation.sections
    said = [item for group in _for_all(calculation) for item in group.items]
    if len(parts) > 1:
        said += _common(part.result.not_checked for part in parts)
    return frozenset(said)


def _agreed(names: Iterable[str]) -> str:
    distinct = set(names)
    return distinct.pop() if len(distinct) == 1 else ""


def _common(lists: Iterable[Sequence[str]]) -> list[str]:
    first, *others = lists
    return [item for item in first if all(item in other for other in others)]


def _not_checked(parts: Sequence[SectionCalculation]) -> list[str]:
    lists = [part.result.not_checked for part in parts]
    common = _common(lists)
    others = dict.fromkeys(item for items in lists for item in items if item not in common)
    return [*common, f"In some sections: {'; '.join(others)}"] if others else common


def _for_all(calculation: Calculation) -> list[Items]:
    parts = calculation.sections
    groups = [Items(READING, calculation.result.job.notes)]
    if len(parts) > 1:
        groups += [
            Items(WARNINGS, _common(part.result.warnings for part in parts)),
            Items(UNCONFIRMED_RULES, _common(part.result.unconfirmed for part in parts)),
            Items("Assumptions", _common(part.assumptions for part in parts)),
            Items("Signs", SIGNS),
        ]
    return groups


def _limit(member: MemberSummary) -> float:
    return member.result.section.settings.design.ratio_limit


def _banner(calculation: Calculation) -> Banner:
    parts, members, faults = calculation.sections, calculation.members, calculation.result.faults
    line, remarks = verdict_line(parts, has_faults=bool(faults)), []
    if faults:
        remarks.append(f"{count_of(len(faults), 'item')} could not be checked, so the job cannot pass.")
    if idle := sum(not len(part.cases) for part in parts):
        remarks.append(f"No loads were given for {count_of(idle, 'section')}.")
    if broken := sum(not part.result.passed for part in parts):
        remarks.append(f"Checks fail in {count_of(broken, 'section')}.")
    if not members:
        return Banner(
            False if faults or broken else None, line, "No load case was checked", " ".join(remarks)
        )
    if (limits := sorted(set(map(_limit, members)))) != [1]:
        remarks.append(f"The ratio limit is {' or '.join(f'{limit:g}' for limit in limits)}.")
    worst = max(members, key=lambda member: member.ratio)
    place = " ".join(filter(None, (worst.storey, worst.member))) or worst.result.section.name
    case = worst.result.cases.loads.case[worst.index]
    failed, cases = sum(not member.passed for member in members), sum(member.cases for member in members)
    covered = f"Checked: {count_of(len(members), 'member')} under {count_of(cases, 'load case')}."
    return Banner(
        calculation.result.passed,
        line,
        f"Highest demand / capacity {shown_ratio(worst.ratio, _limit(worst))}: {place}, under “{case}”",
        " ".join([covered, f"{failed or 'None'} {'fail' if failed > 1 else 'fails'}.", *remarks]),
    )


def _faults(calculation: Calculation) -> Iterator[Block]:
    rows = [(fault.name, problem) for fault in calculation.result.faults for problem in fault.problems]
    yield Title("Not checked because of faults in the input")
    yield Table(
        [
            Words("Section or member", [name or "(no name)" for name, _ in rows], share=0.22),
            Words("Fault", [str(problem) for _, problem in rows], loose=True),
            Statuses("Verdict", [False] * len(rows)),
        ],
        ["failed"] * len(rows),
    )


def _storeys(calculation: Calculation) -> Iterator[Block]:
    members: dict[str, list[MemberSummary]] = {storey.name: [] for storey in calculation.storeys}
    for member in calculation.members:
        members[member.storey].append(member)
    groups = [
        RatioGroup(
            name or "(none)",
            np.array([member.ratio for member in own]),
            np.array([_limit(member) for member in own]),
            np.array([member.passed for member in own]),
        )
        for name, own in members.items()
    ]
    yield Title("Ratios by storey")
    yield Picture(
        RatioBars("Worst ratio on each storey", "Storey", groups),
        "The governing ratio of each member, by storey.",
    )


def _members(every: Sequence[MemberSummary], most: int) -> Iterator[Block]:
    """Forces are in the first section's units, which the heads state, where sections differ in theirs."""
    members = every[:most]
    yield Title("Members, worst first")
    if len(members) < len(every):
        yield Paragraph(f"Only the worst {most} of {len(every)} members are listed. {ALL_ROWS}", "lead")
    names = {
        "Storey": [member.storey for member in members],
        "Member": [member.member for member in members],
        "Section": [member.result.section.name for member in members],
    }
    demands = np.array([member.result.cases.demand[member.index] for member in members])
    failing = not all(member.passed for member in members)
    yield Table(
        [
            *(Words(name, texts, share=0.13, idle=not any(texts)) for name, texts in names.items()),
            Statuses("Status", [member.passed for member in members]),
            Ratios("Ratio", np.array([m.ratio for m in members]), np.array([_limit(m) for m in members])),
            Words("Governing case", [m.result.cases.loads.case[m.index] for m in members], loose=True),
            *force_columns(members[0].result.section.units, demands),
            Numbers("Cases", np.array([member.cases for member in members]), decimals=0, spare=True),
            Words("Remark", [m.remark for m in members], loose=True, quiet=True, spare=not failing),
        ],
        ["" if member.passed else "failed" for member in members],
        sheet="Members",
    )


def _sections(every: Sequence[SectionCalculation], *, worst_first: bool) -> Iterator[Block]:
    order = list(range(len(every)))
    if worst_first:
        order.sort(key=lambda i: (every[i].result.passed, -every[i].cases.ratio.max(initial=-1)))
    parts, numbers = [every[index] for index in order], [part_number(index) for index in order]
    ratios = np.array([part.cases.ratio.max() if len(part.cases) else np.nan for part in parts])
    strengths = [amount(part.units, part.section.settings.materials.fc, "stress") for part in parts]
    collapses = [part.collapse.least_text if part.collapse else "–" for part in parts]
    cases = [part.cases.loads.case[part.ranking[0]] if len(part.cases) else "" for part in parts]
    failed = ["; ".join(v.title for v in part.result.verdicts if v.passed is False) for part in parts]
    yield Title("Sections, worst first" if worst_first else "Sections")
    yield Table(
        [
            Words("Chapter", numbers, quiet=True, idle=worst_first),
            Words("Section", [part.section.name or "(no name)" for part in parts], loose=True),
            Words("Bars", [bars_text(part.section) for part in parts], loose=True),
            Numbers("Steel", np.array([100 * p.section.steel_ratio for p in parts]), decimals=2, unit="%"),
            Words("fc", strengths, right=True),
            Numbers("Cases", np.array([len(part.cases) for part in parts]), decimals=0),
            Ratios("Ratio", ratios, np.array([part.ratio_limit for part in parts])),
            Words("Collapse factor", collapses, right=True, idle=not any(part.collapse for part in parts)),
            Statuses("Status", [part.passed for part in parts], "NO LOADS"),
            Words("Governing case", cases, loose=True, spare=True),
            Words("Fails", failed, loose=True, spare=True, idle=not any(failed)),
            Pages("Page", numbers),
        ],
        ["failed" if part.passed is False else "" for part in parts],
    )
