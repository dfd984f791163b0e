"""The list of every check with its verdict, and the bars that rcxl chooses."""

from collections.abc import Sequence
from functools import partial

from rcxl.calculation.missing import Missing
from rcxl.calculation.section import SectionCalculation
from rcxl.model.verdict import Verdict
from rcxl.report.chapters.summary import Facts, fact_table, needed_name, steel_text
from rcxl.report.chapters.writer import DAGGER, UNCONFIRMED, Writer, step_table
from rcxl.report.drawings.section import draw_section, drawing_height, is_long
from rcxl.report.numbers import ratio_text
from rcxl.report.typeset.flow import Flow
from rcxl.report.typeset.pen import GREY
from rcxl.report.typeset.tables import Badge, Field
from rcxl.report.typeset.text import strong


def write_checks(writer: Writer, part: SectionCalculation) -> None:
    flow, verdicts = writer.flow, part.result.verdicts
    writer.chapter("Checks")
    shown = writer.shown
    steps = list(dict.fromkeys(step for verdict in verdicts for step in verdict.steps if step not in shown))
    if steps:
        flow.subheading("Limits and detailing")
        step_table(flow, steps)
        flow.subheading("Every check and its verdict")
    _verdict_table(flow, verdicts)


def _verdict_table(flow: Flow, verdicts: Sequence[Verdict]) -> None:
    if not verdicts:
        flow.paragraph("No check was made.")
        return
    fields = [
        Field(
            "Check",
            [verdict.title + f" {DAGGER}" * verdict.unconfirmed for verdict in verdicts],
            "l",
            share=0.25,
        ),
        Field("Clause", [verdict.clause for verdict in verdicts], "l", colour=GREY, share=0.13),
        Field("Finding", [verdict.detail for verdict in verdicts], "l", loose=True),
        Field("Verdict", [Badge(verdict.passed) for verdict in verdicts], "l"),
    ]
    flow.table(
        [field for field in fields if any(field.cells)],
        ["failed" if verdict.passed is False else "" for verdict in verdicts],
    )
    if any(verdict.unconfirmed for verdict in verdicts):
        flow.note(UNCONFIRMED)


def write_design(writer: Writer, part: SectionCalculation) -> None:
    flow, section = writer.flow, part.section
    # Choosing bars takes longer than all the rest of a chapter, so a schedule must ask for it.
    if not len(part.cases) or (writer.brief and not section.settings.design.bar_sizes):
        return
    writer.chapter("Chosen bars")
    design = part.design
    if isinstance(design, Missing):
        flow.paragraph(f"No bars were chosen. {design.reason}")
        return
    rows: Facts = [(needed_name(part), steel_text(section, design.required_area))]
    if design.required_area and design.governing_case:
        rows.append(("Needed by", f"“{design.governing_case}”"))
    if design.minimum_area:
        rows.append(("Code minimum", steel_text(section, design.minimum_area)))
    rows.append(("As entered", steel_text(section, section.steel_area)))
    check = design.check
    if check is None:
        flow.paragraph(strong("No bars fit. ") + design.governs)
        fact_table(flow, "Steel area", rows)
        flow.bullets(design.notes)
        return
    lighter = part.result.passed and section.steel_area < check.section.steel_area * (1 - 1e-9)
    flow.paragraph(
        "Of the choices tried, these are the lightest bars that pass every check. They are a proposal: the "
        "verdict of this report is for the bars as entered" + ", which pass and are lighter" * lighter + ".",
        keep=True,
    )
    chosen: Facts = [
        (strong("Bars"), strong(design.bars)),
        *[("Ties", design.ties)] * bool(design.ties),
        ("Area", steel_text(section, check.section.steel_area)),
        ("Demand / capacity", ratio_text(check.cases.ratio.max())),
    ]
    paint = partial(draw_section, check.section, check.strength.origin, {})
    caption = f"The section with {design.bars}."
    if is_long(section):
        flow.figure(paint, drawing_height(section, flow.width, 190), caption, stretch=0.1)
        steel, bars = columns = flow.columns(1, 1)
    else:
        columns = flow.columns(0.55, 0.45)
        columns[0].figure(paint, drawing_height(section, columns[0].width, 205), caption)
        steel = bars = columns[1]
    fact_table(steel, "Steel area", rows)
    fact_table(bars, "Chosen", chosen)
    flow.beside(columns)
    flow.bullets(f"{note.rstrip('.')}." for note in (design.governs, *design.notes) if note)
