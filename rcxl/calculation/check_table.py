"""The table of every check with its ratio, for one section or for the worst of a schedule's."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from rcxl.calculation.content.blocks import UNCONFIRMED, Block, Paragraph, daggered
from rcxl.calculation.content.tables import Numbers, Ratios, RowStyle, Statuses, Table, Words
from rcxl.calculation.section import SectionCalculation
from rcxl.calculation.wording import count_of
from rcxl.model.verdict import Verdict


class _Row(NamedTuple):
    part: SectionCalculation
    verdict: Verdict
    note: str = ""


def section_checks(part: SectionCalculation, *, findings: bool) -> Iterator[Block]:
    """Checks that rcxl never makes are left to the list of what is not checked."""
    listed = [verdict for verdict in part.result.verdicts if not verdict.omitted]
    return _table(
        [_Row(part, v, v.detail if findings else _in_brief(part, v)) for v in listed], findings=findings
    )


def schedule_checks(parts: Sequence[SectionCalculation]) -> Iterator[Block]:
    """Each check in the section where it is worst."""
    groups: dict[tuple[str, str], list[_Row]] = {}
    for part in parts:
        for verdict in part.result.verdicts:
            if not verdict.omitted:
                groups.setdefault((verdict.title, verdict.clause), []).append(_Row(part, verdict))
    return _table([_worst(rows) for rows in groups.values()], names_sections=len(parts) > 1)


def check_names(verdicts: Sequence[Verdict], share: float = 0.25) -> list[Words]:
    clauses = [verdict.clause for verdict in verdicts]
    return [
        Words("Check", [daggered(verdict.title, verdict.unconfirmed) for verdict in verdicts], share=share),
        Words("Clause", clauses, quiet=True, share=0.13, idle=not any(clauses)),
    ]


def check_styles(verdicts: Sequence[Verdict]) -> list[RowStyle]:
    return ["failed" if verdict.passed is False else "" for verdict in verdicts]


def _in_brief(part: SectionCalculation, verdict: Verdict) -> str:
    if verdict.passed is None:
        return ""
    if verdict.measure is None:
        return verdict.detail
    return "" if verdict.case is None else str(part.cases.loads.case[verdict.case])


def _worst(rows: Sequence[_Row]) -> _Row:
    made = [row for row in rows if row.verdict.passed is not None]
    part, verdict, _ = max(
        made or rows,
        key=lambda row: (
            row.verdict.passed is False,
            row.verdict.measure.ratio if row.verdict.measure else 0,
        ),
    )
    notes = [_in_brief(part, verdict).rstrip(".")]
    if (failed := sum(row.verdict.passed is False for row in rows)) > 1:
        notes.append(f"Fails in {failed} sections")
    if made and len(made) < len(rows):
        notes.append(f"Not checked in {count_of(len(rows) - len(made), 'section')}")
    return _Row(part, verdict, ". ".join(filter(None, notes)))


def _measured(row: _Row) -> tuple[float, float, float, float]:
    """The demand and the limit in the section's own units, their ratio, and the ratio that it must not pass."""
    measure, units = row.verdict.measure, row.part.units
    if measure is None:
        return np.nan, np.nan, np.nan, np.inf
    # A pass may owe a millionth to rounding, which must not read as 1.001.
    most = np.inf if row.verdict.passed else 1.0 if measure.ratio > 1 else row.part.ratio_limit
    demand, limit = (units.to_user(value, measure.quantity) for value in (measure.demand, measure.limit))
    return demand, limit, measure.ratio, most


def _table(rows: Sequence[_Row], *, findings: bool = False, names_sections: bool = False) -> Iterator[Block]:
    if not rows:
        return
    verdicts, notes = [row.verdict for row in rows], [row.note for row in rows]
    demand, limit, ratio, most = np.array([_measured(row) for row in rows]).T
    labels = [part.units.label(v.measure.quantity) if v.measure else "" for part, v, _ in rows]
    yield Table(
        [
            *check_names(verdicts, 0.25 if findings or names_sections else 0.34),
            Numbers("Demand", demand, digits=4, unlike=True),
            Numbers("Limit", limit, digits=4, unlike=True),
            Words("", labels, quiet=True, is_unit=True, idle=not any(labels)),
            Ratios("Ratio", ratio, most),
            Statuses("Verdict", [verdict.passed for verdict in verdicts]),
            Words(
                "Worst in",
                ["" if v.passed is None else part.section.name for part, v, _ in rows],
                share=0.14,
                idle=not names_sections,
            ),
            Words("Finding" if findings else "Case or finding", notes, loose=True, quiet=True),
        ],
        check_styles(verdicts),
    )
    said = ["Where a rule sets a least value, that is the demand, and what is provided is the limit."]
    if lowered := sorted({row.part.ratio_limit for row in rows} - {1.0}):
        limits = " or ".join(f"{value:g}" for value in lowered)
        said.append(f"A check of strength fails above the Ratio limit, {limits}.")
    if any(verdict.unconfirmed for verdict in verdicts):
        said.append(UNCONFIRMED)
    yield Paragraph(" ".join(said), "note")
