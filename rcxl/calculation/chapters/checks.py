"""The steps of every check that has no chapter of its own, and what each check found."""

from collections.abc import Iterator

from rcxl.calculation.chapter import Chapter, Scope
from rcxl.calculation.check_table import check_names, check_styles
from rcxl.calculation.content.blocks import UNCONFIRMED, Block, Heading, Paragraph, Steps, Title
from rcxl.calculation.content.tables import Statuses, Table, Words
from rcxl.calculation.section import SectionCalculation


def blocks(part: SectionCalculation, scope: Scope) -> Iterator[Block]:
    verdicts = [verdict for verdict in part.result.verdicts if not verdict.omitted]
    yield Title("Checks")
    yield Steps("Limits and detailing", list(dict.fromkeys(step for v in verdicts for step in v.steps)))
    if not scope.findings_come_later:
        return
    yield Heading("What each check found")
    yield Table(
        [
            *check_names(verdicts),
            Words("Finding", [verdict.detail for verdict in verdicts], loose=True),
            Statuses("Verdict", [verdict.passed for verdict in verdicts]),
        ],
        check_styles(verdicts),
    )
    if any(verdict.unconfirmed for verdict in verdicts):
        yield Paragraph(UNCONFIRMED, "note")


# After the chapters of single checks, so that it shows only the steps that they do not.
CHAPTER = Chapter("checks", 900, blocks)
