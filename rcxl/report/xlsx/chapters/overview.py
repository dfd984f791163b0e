"""A section's verdicts, and the bars that rcxl would choose."""

import numpy as np

from rcxl.calculation.missing import Missing
from rcxl.calculation.section import SectionCalculation
from rcxl.model.figures import Column, Figure
from rcxl.model.verdict import Verdict
from rcxl.report.xlsx import diagrams
from rcxl.report.xlsx.charts import CHART_HEIGHT
from rcxl.report.xlsx.page import UNCONFIRMED, Page


def write_overview(page: Page, of: SectionCalculation) -> None:
    result, code = of.result, of.section.settings.code
    figures = [
        Figure("Code", code, note="No safety factor is applied" if code == "Nominal" else ""),
        Figure("Load cases", len(of.cases)),
    ]
    if (index := of.cases.governing) is not None:
        P, Mx, My = of.cases.demand[index]
        figures += [
            Figure("Ratio", of.cases.ratio[index], note=f"Governing case: {of.cases.loads.case[index]}"),
            Figure("P", P, "force", "Compression is positive"),
            Figure("Mx", Mx, "moment", of.cases.remark[index]),
            Figure("My", My, "moment"),
        ]
    if of.collapse:
        note = f"The member fails below {of.collapse.required:.4g}. Case: {of.cases.loads.case[of.collapse.worst]}"
        figures.append(Figure("Collapse factor", float(of.collapse.factor.min()), note=note))
    share = f"{100 * of.section.steel_ratio:.2f} % of the gross area, in {len(of.section.bars):,} bars"
    figures += [Figure("Steel provided", of.section.steel_area, "area", share), _steel_needed(of)]
    page.heading("Result")
    page.figures(figures)
    page.items("Warnings", result.warnings)
    page.items("Rules not compared with a published source", result.unconfirmed)
    page.heading("Section and strength", CHART_HEIGHT)
    charts = [page.plot(diagrams.section_chart(result, "Section"), to_scale=True)]
    if not isinstance(of.interaction, Missing):
        charts.append(page.plot(diagrams.interaction_chart(of, of.interaction)))
    page.charts(charts)
    page.text(diagrams.LOADS_DRAWN, look="note")
    page.heading("Checks")
    _verdicts(page, result.verdicts)
    if result.not_checked:
        page.heading("Not checked", 30)
        page.text(" ".join(f"{item.rstrip('.')}." for item in result.not_checked))


def write_design(page: Page, of: SectionCalculation) -> None:
    design = of.design
    page.heading("Chosen bars")
    if isinstance(design, Missing):
        page.text(f"No bars were chosen. {design.reason}")
        return
    needed = design.required_area if np.isfinite(design.required_area) else "none is enough"
    figures = [
        Figure("Steel needed for strength", needed, "area", design.governing_case),
        Figure("Code minimum", design.minimum_area, "area"),
    ]
    if check := design.check:
        page.text(
            "A proposal: the lightest bars that pass every check. The verdict is for the bars as entered."
        )
        figures += [
            Figure("Bars", design.bars, note=design.ties and f"Ties: {design.ties}"),
            Figure("Their area", check.section.steel_area, "area"),
            Figure("Ratio", check.cases.ratio.max()),
        ]
    else:
        page.text("No bars fit.", look="failing")
    page.figures(figures)
    page.text(*filter(None, [design.governs, *design.notes]), look="note")
    if check:
        page.charts([page.plot(diagrams.section_chart(check, f"Section with {design.bars}"), to_scale=True)])


def _steel_needed(of: SectionCalculation) -> Figure:
    if not of.shows_steel_needed:
        return Figure(
            "Steel needed", "not sought", note="In so large a schedule, give Bar sizes to ask for it"
        )
    needed = of.steel_needed
    if isinstance(needed, Missing):
        return Figure("Steel needed", "not found", note=needed.reason)
    area, index = needed
    scope = "strength alone, ignoring collapse" if of.collapse else "strength alone"
    note = f"For {scope}, set by {of.cases.loads.case[index]}"
    return Figure("Steel needed", area if np.isfinite(area) else "none is enough", "area", note)


def _verdicts(page: Page, verdicts: tuple[Verdict, ...]) -> None:
    words = {True: "PASS", False: "FAIL", None: "Not checked"}
    page.table(
        Column("Check", [v.title + (" †" if v.unconfirmed else "") for v in verdicts]),
        Column("Clause", [v.clause for v in verdicts]),
        Column("Verdict", [words[v.passed] for v in verdicts]),
        Column("Detail", [v.detail for v in verdicts]),
        spans=(1, 2, 1, 7),
        failing={index for index, verdict in enumerate(verdicts) if verdict.passed is False},
    )
    if any(verdict.unconfirmed for verdict in verdicts):
        page.text(UNCONFIRMED, look="note")
