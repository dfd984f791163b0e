"""The opening of the Summary sheet, and a schedule's lists of sections and members."""

import numpy as np

from rcxl.calculation import Calculation
from rcxl.checks.engine.results import JobResult, SectionResult
from rcxl.model.figures import Column
from rcxl.model.settings.spec import specs
from rcxl.report.numbers import ratio_text
from rcxl.report.xlsx.book import Book
from rcxl.report.xlsx.charts import CHART_HEIGHT
from rcxl.report.xlsx.columns import force_columns
from rcxl.report.xlsx.long_table import write_long_table
from rcxl.report.xlsx.page import Page
from rcxl.version import __version__


def status(result: SectionResult) -> str:
    return "FAIL" if not result.passed else "PASS" if len(result.cases) else "NO LOADS"


def write_opening(page: Page, result: JobResult) -> None:
    page.title("Reinforced concrete section check")
    page.banner(_verdict(result), result.passed)
    page.heading("Job")
    if result.sections:
        title = result.sections[0].section.settings.title
        given = [
            (spec.name, getattr(title, name)) for name, spec in specs(title) if name != "report_template"
        ]
        page.pairs((name, text) for name, text in given if text or name in ("Designer", "Checker"))
    job = result.job
    page.pairs(
        [("Input", job.source), ("Digest of the input", job.digest), ("Program", f"rcxl {__version__}")]
    )
    page.items("How the input was read", job.notes)
    if result.faults:
        page.heading("Could not be checked")
        problems = [(fault.name, str(problem)) for fault in result.faults for problem in fault.problems]
        page.table(
            Column("Section or member", [name for name, _ in problems]),
            Column("Cause", [cause for _, cause in problems]),
            spans=(1, 10),
            failing=range(len(problems)),
        )


def write_sections(page: Page, calculation: Calculation) -> None:
    if calculation.storeys:
        page.heading("Ratios by storey", CHART_HEIGHT)
        worst = {storey.name: float(storey.ratios.max()) for storey in calculation.storeys}
        page.charts([page.plotter.bars("Worst ratio on each storey", "Storey", "Ratio", worst)])
    results = sorted(calculation.result.sections, key=lambda s: (s.passed, -s.cases.ratio.max(initial=-1)))
    governing = [(result.cases, result.cases.governing) for result in results]
    failed = [[v.title for v in result.verdicts if v.passed is False] for result in results]
    page.heading("Sections, worst first")
    page.table(
        Column("Section", [result.section.name for result in results]),
        Column("Status", [status(result) for result in results]),
        Column("Ratio", np.array([np.nan if i is None else cases.ratio[i] for cases, i in governing])),
        Column("Governing case", ["" if i is None else cases.loads.case[i] for cases, i in governing]),
        Column("Cases", np.array([len(result.cases) for result in results])),
        Column("Steel (%)", np.array([round(100 * result.section.steel_ratio, 2) for result in results])),
        Column("Fails", ["; ".join(titles) for titles in failed]),
        spans=(1, 1, 1, 3, 1, 1, 3),
        failing={index for index, result in enumerate(results) if not result.passed},
    )


def write_members(book: Book, calculation: Calculation) -> None:
    """In the units of the first section."""
    members = calculation.members
    if not members:
        return
    names = {
        "Storey": [member.storey for member in members],
        "Member": [member.member for member in members],
        "Section": [member.result.section.name for member in members],
    }
    columns = [
        *(Column(name, texts) for name, texts in names.items() if any(texts)),
        Column("Status", ["PASS" if member.passed else "FAIL" for member in members]),
        Column("Ratio", np.array([member.ratio for member in members])),
        Column("Governing case", [member.result.cases.loads.case[member.index] for member in members]),
        *force_columns(np.array([member.result.cases.demand[member.index] for member in members])),
        Column("Cases", np.array([member.cases for member in members])),
        Column("Remark", [member.remark for member in members]),
    ]
    write_long_table(book, "Members", calculation.sections[0].section.units, columns)


def _verdict(result: JobResult) -> str:
    ratios = [float(section.cases.ratio.max()) for section in result.sections if len(section.cases)]
    worst = f": worst ratio {ratio_text(max(ratios))}" if ratios else ""
    failed = [v.title for section in result.sections for v in section.verdicts if v.passed is False]
    if not all(section.passed for section in result.sections):
        return f"FAIL{worst}" if max(ratios, default=0) > 1 or not failed else f"FAIL: {failed[0]}"
    if result.faults:
        return "INCOMPLETE: part of the input could not be checked"
    return f"PASS{worst}" if ratios else "NO LOADS: nothing was checked"
