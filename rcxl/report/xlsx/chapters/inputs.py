"""A section's input, as it was read and as it is used."""

import numpy as np

from rcxl.calculation.missing import Missing
from rcxl.calculation.section import SectionCalculation
from rcxl.calculation.statements import SIGNS
from rcxl.model.figures import Column
from rcxl.report.numbers import amount
from rcxl.report.xlsx.charts import CHART_HEIGHT
from rcxl.report.xlsx.page import Page


def write_given(page: Page, of: SectionCalculation) -> None:
    bars = of.section.bars
    for heading, figures in (
        ("Settings", of.settings),
        ("Materials as used", of.materials),
        ("Properties", of.properties),
    ):
        page.heading(heading)
        if isinstance(figures, Missing):
            page.text(figures.reason)
        else:
            page.figures(figures)
    page.heading("Geometry")
    for part in of.section.geometry.parts:
        name = part.name.capitalize()
        if part.shape:
            sizes = [f"{key} {amount(page.units, size, 'length')}" for key, size in part.sizes.items()]
            page.pairs([(name, ", ".join([part.shape, *sizes]))])
        else:
            labels = [str(index + 1) for index in range(len(part.vertices))]
            x, y = part.vertices.T
            page.table(Column(f"{name}: vertex", labels), Column("x", x, "length"), Column("y", y, "length"))
    page.heading("Bars")
    steels = of.strength.basis.materials.bars
    page.table(
        Column("Bar", [str(index + 1) for index in range(len(bars))]),
        Column("x", bars.xy[:, 0], "length"),
        Column("y", bars.xy[:, 1], "length"),
        Column("Size", bars.size),
        Column("Area", bars.area, "area"),
        Column("fy", np.array([steels[index].fy for index in bars.steel_index]), "stress"),
    )
    if combinations := of.result.combinations:
        page.heading("Load combinations")
        page.pairs(
            (c.name, " + ".join(f"{f:g} × {case}" for case, f in c.factors.items())) for c in combinations
        )
    page.items("Assumptions", of.assumptions)
    page.items("Signs", SIGNS)


def write_laws(page: Page, of: SectionCalculation) -> None:
    page.heading("Stress-strain laws", CHART_HEIGHT)
    page.charts([page.plot(chart) for chart in of.law_charts])
