"""The governing case, worked through."""

from typing import Any

import numpy as np

from rcxl.calculation.missing import Missing
from rcxl.calculation.section import SectionCalculation
from rcxl.model.figures import Column, Figure
from rcxl.report.numbers import amount
from rcxl.report.xlsx import diagrams
from rcxl.report.xlsx.book import scripted
from rcxl.report.xlsx.charts import CHART_HEIGHT
from rcxl.report.xlsx.columns import force_columns
from rcxl.report.xlsx.page import Page
from rcxl.strength.hand_methods import Term


def write_worked(page: Page, of: SectionCalculation) -> None:
    worked = of.worked
    if isinstance(worked, Missing):
        page.heading("Governing case")
        page.text(worked.reason)
        return
    state = worked.state
    page.heading(f"Governing case: {of.cases.loads.case[worked.index]}")
    forces = np.array([worked.demand, state.nominal[0], state.forces[0]])
    page.table(
        Column("Forces", ["Demand", "Resultant of the stresses", "Design capacity"]),
        *force_columns(forces),
    )
    page.heading("State at capacity")
    page.figures(
        [
            Figure("Ratio", worked.ratio, note="Demand / design capacity"),
            Figure("Phi", state.phi[0], note="The code's axial cap governs" if state.capped[0] else ""),
            Figure("Angle", state.angle[0], "angle", "From +x to the compressed side"),
            Figure("Depth", state.depth[0], "length", "From the most compressed fibre to the neutral axis"),
            Figure("Curvature", state.curvature[0], "curvature"),
            Figure("Strain of the farthest steel", state.tensile_strain[0], note="Tension is positive here"),
        ]
    )
    page.heading("Section and strain", CHART_HEIGHT)
    page.charts(
        [
            page.plot(diagrams.section_chart(of.result, "Section at capacity", worked), to_scale=True),
            page.plot(diagrams.strain_chart(worked)),
        ]
    )

    def column(name: str, attribute: str, quantity: Any, total: float = np.nan) -> Column:
        return Column(name, np.array([*(getattr(s, attribute) for s in worked.shares), total]), quantity)

    page.heading("Forces in the concrete and steel")
    x, y = (amount(page.units, value, "length") for value in of.strength.origin)
    page.text(
        f"Force = area × (stress − displaced stress). Lever arms are from x = {x}, y = {y}.", look="note"
    )
    P, Mx, My = worked.totals
    page.table(
        Column("Part", [*(share.name for share in worked.shares), "Sum"]),
        column("x", "x", "length"),
        column("y", "y", "length"),
        Column("Depth", np.append(worked.depths, np.nan), "length"),
        column("Area", "area", "area"),
        column("Strain", "strain", "number"),
        column("Stress", "stress", "stress"),
        column("Displaced stress", "displaced_stress", "stress"),
        column("Force", "force", "force", P),
        column("Mx", "Mx", "moment", Mx),
        column("My", "My", "moment", My),
        total=True,
    )


def write_code_steps(page: Page, of: SectionCalculation) -> None:
    if of.steps:
        page.heading("Code steps for the governing case")
        page.steps(of.steps)
    others = (step for verdict in of.result.verdicts for step in verdict.steps)
    if steps := [step for step in dict.fromkeys(others) if step not in of.steps]:
        page.heading("Limits and detailing")
        page.steps(steps)


def write_hand_methods(page: Page, of: SectionCalculation) -> None:
    page.heading("Hand methods beside the exact answer")
    methods = of.hand_methods
    if isinstance(methods, Missing):
        page.text(methods.reason)
        return

    def size(term: Term | None) -> str:
        return amount(page.units, term.value, term.quantity) if term else ""

    page.table(
        Column("Method", [method.name for method in methods]),
        Column("Rule", [scripted(method.rule) for method in methods]),
        Column("Figures", [scripted("\n".join(f"{t.symbol} = {size(t)}" for t in m.terms)) for m in methods]),
        Column("Capacity", [size(method.capacity) for method in methods]),
        Column("Exact", [size(method.exact) for method in methods]),
        Column("Ratio", np.array([np.nan if m.ratio is None else m.ratio for m in methods])),
        Column("Note", [method.note for method in methods]),
        spans=(1, 2, 2, 1, 1, 1, 3),
    )
