"""The input, the materials and the assumptions."""

from functools import partial

import numpy as np

from rcxl.arrays import Floats
from rcxl.calculation.missing import Missing
from rcxl.calculation.section import SectionCalculation
from rcxl.calculation.statements import SIGNS
from rcxl.model.geometry import Part
from rcxl.model.section import Section
from rcxl.model.units import UnitSystem
from rcxl.report.chapters.writer import Writer, capital, figure_table, numeric, step_table
from rcxl.report.drawings.charts import draw_chart
from rcxl.report.numbers import aligned, amount, coordinate_decimals, points_text
from rcxl.report.typeset.flow import Flow
from rcxl.report.typeset.tables import Field

# A named shape with more vertices than this is a curve, which its sizes describe better.
_MOST_CORNERS = 24
_FEW_CORNERS = 8


def write_input(writer: Writer, part: SectionCalculation) -> None:
    flow, units = writer.flow, part.section.units
    writer.chapter("Input")
    if part.settings:
        flow.subheading("Settings")
        if writer.brief:
            values = (
                f.value if isinstance(f.value, str) else amount(units, f.value, f.quantity, 8)
                for f in part.settings
            )
            flow.paragraph(
                "; ".join(f"{f.name} = {v}" for f, v in zip(part.settings, values, strict=True)) + "."
            )
        else:
            figure_table(flow, units, part.settings, digits=8)
    flow.subheading("Geometry")
    for ring in part.section.geometry.parts:
        _write_ring(flow, part.section, ring)
    _write_bars(flow, part.section)
    _write_own_steels(flow, part.section)


def write_properties(writer: Writer, part: SectionCalculation) -> None:
    flow, units = writer.flow, part.section.units
    writer.chapter("Materials and section properties")
    columns = flow.columns(1, 1)
    for column, chart in zip(columns, part.law_charts, strict=True):
        if chart.series:
            column.figure(partial(draw_chart, chart, units), 125 + 10 * len(chart.series), f"{chart.title}.")
    flow.beside(columns)
    flow.subheading("Material values used")
    columns, half = flow.columns(1, 1), (len(part.materials) + 1) // 2
    for column, figures in zip(columns, (part.materials[:half], part.materials[half:]), strict=True):
        figure_table(column, units, figures)
    flow.beside(columns)
    if part.basis_steps:
        flow.subheading(
            f"Values to {part.section.settings.code}"
            if part.section.settings.code != "Nominal"
            else "Derived values"
        )
        step_table(flow, part.basis_steps)
        writer.shown.update(part.basis_steps)
    flow.subheading("Section properties")
    if isinstance(part.properties, Missing):
        flow.paragraph(part.properties.reason)
    else:
        figure_table(flow, units, part.properties)


def write_assumptions(writer: Writer, part: SectionCalculation) -> None:
    flow, said = writer.flow, writer.book.said
    groups = [
        (title, [item for item in items if item not in said])
        for title, items in (("Assumptions", part.assumptions), ("Signs", SIGNS))
    ]
    groups = [(title, items) for title, items in groups if items]
    if groups:
        writer.chapter("Assumptions and signs" if len(groups) > 1 else groups[0][0])
    for title, items in groups:
        if len(groups) > 1:
            flow.subheading(title)
        flow.bullets(items)


def _coordinates(units: UnitSystem, points: Floats) -> list[Field]:
    return [
        Field(
            name, aligned(values, 15, trim=True, most=coordinate_decimals(units)), unit=units.label("length")
        )
        for name, values in zip("xy", units.to_user(points, "length").T, strict=True)
    ]


def _write_ring(flow: Flow, section: Section, ring: Part) -> None:
    units, count = section.units, len(ring.vertices)
    words = f"{capital(ring.name)}: "
    if ring.shape:
        sizes = ", ".join(f"{name} = {amount(units, size, 'length', 7)}" for name, size in ring.sizes.items())
        middle = (ring.vertices.min(axis=0) + ring.vertices.max(axis=0)) / 2
        words += f"{ring.shape}, {sizes}; its middle is at {points_text(units, middle[None])}."
        # A rectangle that was turned is not described by its sizes.
        square_on = ring.shape == "rectangle" and np.allclose(
            np.ptp(ring.vertices, axis=0), (ring.sizes["Width"], ring.sizes["Depth"])
        )
        if count > _MOST_CORNERS or square_on:
            flow.paragraph(words)
            return
    words += " Its vertices (x, y)" if ring.shape else f"its {count} vertices (x, y)"
    if count <= _FEW_CORNERS:
        flow.paragraph(f"{words} are at {points_text(units, ring.vertices, more=2)}.")
        return
    flow.paragraph(f"{words} are:", keep=True)
    fields = [
        Field("Vertex", [str(number) for number in range(1, count + 1)], "l"),
        *_coordinates(units, ring.vertices),
    ]
    flow.folded_table(fields, 4)


def _write_bars(flow: Flow, section: Section) -> None:
    bars, units = section.bars, section.units
    flow.subheading("Bars")
    if not len(bars):
        flow.paragraph("The section has no bars.")
        return
    fields = [
        Field("Bar", [str(number) for number in range(1, len(bars) + 1)], "l"),
        *_coordinates(units, bars.xy),
        *[Field("Size", bars.size)] * any(bars.size),
        numeric(units, "Area", bars.area, "area", 4, trim=True),
    ]
    if len(np.unique(bars.steel_index)) > 1:
        fields.append(Field("Steel", [str(index + 1) for index in bars.steel_index]))
    flow.folded_table(fields, 3 if len(fields) <= 5 and (len(bars) > 10 or len(bars) % 3 == 0) else 2)


def _write_own_steels(flow: Flow, section: Section) -> None:
    """What rows of Bars and Geometry give in place of the settings."""
    bars, units = section.bars, section.units
    used = np.unique(bars.steel_index).tolist()
    steels = [(f"Bars of steel {i + 1}" if len(used) > 1 else "All bars", bars.steels[i]) for i in used]
    steels += [(f"The part {piece.name}", piece.steel) for piece in section.geometry.steel]
    lines = []
    for name, steel in steels:
        stresses = {"fy": steel.fy, "Es": steel.Es, "fu": steel.fu}
        given = [f"{key} = {amount(units, value, 'stress', 8)}" for key, value in stresses.items() if value]
        given += [f"Steel law = {steel.law}"] * bool(steel.law)
        lines += [f"{name}: {'; '.join(given)}."] * bool(given)
    if lines:
        flow.subheading("Steel that overrides the settings")
        flow.bullets(lines)
