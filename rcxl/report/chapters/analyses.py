"""A chapter for each analysis that the settings ask for."""

from functools import partial

import numpy as np

from rcxl.calculation.exhibits import Exhibit, Listing
from rcxl.calculation.section import SectionCalculation
from rcxl.model.units import UnitSystem
from rcxl.report.chapters.loads import WHOLE
from rcxl.report.chapters.writer import Writer, figure_table, numeric, step_table
from rcxl.report.drawings.charts import draw_chart
from rcxl.report.typeset.flow import Flow
from rcxl.report.typeset.tables import Field
from rcxl.report.typeset.text import math, strong


def write_analyses(writer: Writer, part: SectionCalculation) -> None:
    for exhibit in part.exhibits:
        _write_exhibit(writer, part.section.units, exhibit)


def _write_exhibit(writer: Writer, units: UnitSystem, exhibit: Exhibit) -> None:
    flow = writer.flow
    writer.chapter(exhibit.title)
    if exhibit.error:
        flow.paragraph(strong("No result. ") + exhibit.error)
    for paragraph in exhibit.paragraphs:
        flow.paragraph(paragraph)
    if exhibit.figures:
        figure_table(flow, units, exhibit.figures)
    if exhibit.steps:
        step_table(flow, exhibit.steps)
    # An odd chart out is the first, and takes the whole width.
    charts = exhibit.charts
    odd = len(charts) % 2
    for row in filter(None, [charts[:odd], *(charts[i : i + 2] for i in range(odd, len(charts), 2))]):
        columns = flow.columns(*[1.0] * len(row))
        for column, chart in zip(columns, row, strict=True):
            column.figure(
                partial(draw_chart, chart, units), 210, f"{chart.title.rstrip('.')}. {chart.caption}"
            )
        flow.beside(columns)
    for listing in exhibit.listings:
        _write_listing(flow, units, listing, writer.book.template.listing_rows)
    if exhibit.limits:
        flow.subheading("Limits of the model")
        flow.bullets(exhibit.limits)


def _write_listing(flow: Flow, units: UnitSystem, listing: Listing, most: int) -> None:
    count = len(listing.columns[0].values)
    if not count:
        return
    rows = np.arange(count)
    if listing.long and count > most:
        # Named rows are cases, the worst first. Others are points along a curve.
        named = isinstance(listing.columns[0].values[0], str)
        rows = rows[:most] if named else np.linspace(0, count - 1, most).round().astype(int)
    fields = [
        Field(math(column.name), [str(column.values[row]) for row in rows.tolist()], "l")
        if isinstance(column.values[0], str)
        else numeric(units, math(column.name), np.asarray(column.values)[rows], column.quantity, trim=True)
        for column in listing.columns
    ]
    flow.subheading(listing.title)
    if len(fields) <= 4 and len(rows) > 8:
        flow.folded_table(fields, 2)
    else:
        flow.table(fields)
    if len(rows) < count:
        flow.note(f"Only {len(rows)} of {count} rows are listed. {WHOLE}")
