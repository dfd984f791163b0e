"""Contours, the failure surface and the further analyses."""

from rcxl.calculation.curves import States
from rcxl.calculation.exhibits import Exhibit
from rcxl.calculation.missing import Missing
from rcxl.calculation.section import SectionCalculation
from rcxl.model.figures import Column
from rcxl.report.numbers import amount
from rcxl.report.xlsx import diagrams
from rcxl.report.xlsx.charts import CHART_HEIGHT
from rcxl.report.xlsx.columns import force_columns
from rcxl.report.xlsx.page import Page


def write_contours(page: Page, of: SectionCalculation, *, only_governing: bool = False) -> None:
    page.heading("Isoload contours, with the cases at each axial load", CHART_HEIGHT)
    charts = []
    for contour in of.governing_contour if only_governing else of.contours:
        if isinstance(contour.moments, Missing):
            page.text(f"No contour at P = {amount(page.units, contour.P, 'force')}. {contour.moments.reason}")
        else:
            charts.append(page.plot(diagrams.contour_chart(of, contour, contour.moments), to_scale=True))
    page.charts(charts)


def write_surface(page: Page, of: SectionCalculation) -> None:
    load = amount(page.units, of.study_load, "force")
    families = {
        "The surface in plan": of.levels,
        f"By ultimate strain, at P = {load}": of.strain_contours,
    }
    charts = [diagrams.family_chart(title, contours, page.units) for title, contours in families.items()]
    page.heading("Failure surface", CHART_HEIGHT)
    page.charts([page.plot(chart, to_scale=True) for chart in charts if chart.series])
    if not isinstance(curve := of.interaction, Missing):
        page.heading("Control points of the P–M curve")
        page.table(Column("Point", curve.control_names), *_state_columns(curve.control))
    page.heading(f"Ultimate curvature at P = {load}")
    if isinstance(states := of.curvatures, Missing):
        page.text(states.reason)
    else:
        page.table(Column("Point", [str(n + 1) for n in range(len(states))]), *_state_columns(states))


def write_exhibit(page: Page, exhibit: Exhibit) -> None:
    if exhibit.error:
        page.text(f"No result. {exhibit.error}", look="failing")
    page.text(*exhibit.paragraphs)
    if exhibit.figures:
        page.heading("Results")
        page.figures(exhibit.figures)
    if exhibit.steps:
        page.heading("Steps")
        page.steps(exhibit.steps)
    if exhibit.charts:
        page.heading("Charts", CHART_HEIGHT)
        page.charts([page.plot(chart) for chart in exhibit.charts])
        page.text(*(f"{c.title}: {c.caption}" for c in exhibit.charts if c.caption), look="note")
    page.items("Limits of the model", exhibit.limits)
    for listing in exhibit.listings:
        page.heading(listing.title)
        page.table(*listing.columns)


def _state_columns(states: States) -> list[Column]:
    return [
        *force_columns(states.forces),
        Column("M", states.moment, "moment"),
        Column("Phi", states.phi),
        Column("Angle", states.angle, "angle"),
        Column("Depth", states.depth, "length"),
        Column("Curvature", states.curvature, "curvature"),
        Column("Tensile strain", states.tensile_strain),
    ]
