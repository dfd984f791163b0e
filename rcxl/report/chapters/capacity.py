"""The section's capacity as curves, contours and a surface, and by the hand methods."""

from collections.abc import Sequence
from functools import partial

import numpy as np

from rcxl.calculation.curves import Contour, Interaction, States
from rcxl.calculation.missing import Missing
from rcxl.calculation.section import SectionCalculation
from rcxl.report.chapters.writer import Writer, force_fields, forces_text, numeric
from rcxl.report.drawings.charts import draw_contours, draw_interaction, draw_loaded_contour
from rcxl.report.drawings.section import overall
from rcxl.report.drawings.surface import draw_surface
from rcxl.report.numbers import amount, fixed, ratio_text, significant
from rcxl.report.typeset.flow import Flow
from rcxl.report.typeset.pen import Box, Pen
from rcxl.report.typeset.tables import Field
from rcxl.report.typeset.text import Text, math, strong
from rcxl.strength.hand_methods import Term

_HEIGHT = 225.0


def write_charts(writer: Writer, part: SectionCalculation) -> None:
    flow, units, curve = writer.flow, part.section.units, part.interaction
    writer.chapter("Interaction diagrams")
    contours = part.governing_contour if writer.brief else part.contours
    absent = _absent(contours)
    drawn = [contour for contour in contours if not isinstance(contour.moments, Missing)]
    columns = flow.columns(1, 1) if drawn and not isinstance(curve, Missing) else flow.columns(1)
    if isinstance(curve, Missing):
        absent.insert(0, f"There is no P–M curve. {curve.reason}")
    else:
        caption = (
            f"P–M curve {_direction_words(curve)}{', with the cases in that plane' * bool(len(curve.cases))}."
        )
        columns[0].figure(partial(draw_interaction, curve, part.cases, units), _HEIGHT, caption)
    if drawn:
        caption = "Isoload contour, with the cases at that axial load. A case that passes lies inside it."
        columns[-1].figure(partial(draw_loaded_contour, drawn[0], part.cases, units), _HEIGHT, caption)
    if any(column.strips for column in columns):
        flow.beside(columns)
    flow.bullets(absent)
    if not isinstance(curve, Missing) and len(curve.control):
        _write_control_points(flow, part, curve)
    _write_other_contours(flow, part, drawn[1:])


def _write_other_contours(flow: Flow, part: SectionCalculation, contours: Sequence[Contour]) -> None:
    across = 2 if len(contours) in (1, 2, 4) else 3

    def paint(row: Sequence[Contour], pen: Pen, box: Box) -> None:
        width = box.width / across
        for column, contour in enumerate(row):
            cell = box._replace(x=box.x + (column + (across - len(row)) / 2) * width, width=width - 4)
            draw_loaded_contour(contour, part.cases, part.section.units, pen, cell)

    for start in range(0, len(contours), across):
        caption = "Isoload contours at the axial loads of the next worst cases."
        flow.figure(partial(paint, contours[start : start + across]), 165, caption, stretch=0.15)


def _direction_words(curve: Interaction) -> str:
    Mx, My = curve.direction.round(4)
    if Mx and My:
        return f"for Mx = {significant(Mx)} × M and My = {significant(My)} × M"
    return f"under {'+' if Mx + My > 0 else '−'}{'Mx' if Mx else 'My'} alone"


def _absent(contours: Sequence[Contour]) -> list[str]:
    return [
        "No contour"
        + (f" for an ultimate strain of {contour.ultimate_strain:g}" if contour.ultimate_strain else "")
        + f": {contour.moments.reason}"
        for contour in contours
        if isinstance(contour.moments, Missing)
    ]


def _plane_fields(part: SectionCalculation, states: States) -> list[Field]:
    # Near uniform strain the neutral axis runs off to any distance, which would swamp the column.
    low, high, _ = overall(part.section)
    depths = np.where(np.abs(states.depth) > 1000 * (high - low).max(), np.inf, states.depth)
    strains = [fixed(1000 * strain, 3) if abs(strain) < 1 else "–" for strain in states.tensile_strain]
    return [
        numeric(part.section.units, "Depth c", depths, "length", 4),
        Field(math("Tensile strain ε_{t}"), strains, unit="‰"),
        *[Field("φ", [fixed(phi, 3) for phi in states.phi])] * bool(part.strength.basis.reduction),
    ]


def _write_control_points(flow: Flow, part: SectionCalculation, curve: Interaction) -> None:
    units, states = part.section.units, curve.control
    flow.subheading("Control points of the P–M curve")
    P, *moments = force_fields(units, states.forces)
    flow.table(
        [
            Field("Point", [str(number) for number in range(1, len(states) + 1)], "l"),
            Field("", [math(name) for name in curve.control_names], "l", loose=True),
            P,
            numeric(units, "M", curve.along(states.forces), "moment"),
            *moments,
            *_plane_fields(part, states),
        ]
    )


def write_surface(writer: Writer, part: SectionCalculation) -> None:
    flow, units, surface = writer.flow, part.section.units, part.surface
    writer.chapter("Capacity surface")
    absent = _absent(part.levels)
    columns = flow.columns(1, 1)
    if isinstance(surface, Missing):
        columns[0].paragraph(f"The surface cannot be drawn. {surface.reason}")
    else:
        columns[0].figure(
            partial(draw_surface, surface, units),
            _HEIGHT + 10,
            "The surface, between the loads at uniform strain.",
            stretch=0.12,
        )
    if len(absent) < len(part.levels):
        caption = "The surface in plan: isoload contours."
        columns[1].figure(partial(draw_contours, part.levels, units), _HEIGHT + 10, caption, stretch=0.12)
    flow.beside(columns)
    flow.bullets(absent)

    states, load = part.curvatures, amount(units, part.study_load, "force")
    if isinstance(states, Missing):
        return
    absent = _absent(part.strain_contours)
    study = len(absent) < len(part.strain_contours)
    flow.subheading(f"Capacity and curvature at P = {load}")
    columns = flow.columns(1, 1) if study else flow.columns(1)
    planes = _plane_fields(part, states)
    columns[0].table(
        [
            Field("Angle θ", [fixed(angle, 0) for angle in states.angle], "l", unit="deg"),
            *force_fields(units, states.forces)[1:],
            *(planes[:1] if study else planes),
            numeric(units, "Curvature", states.curvature, "curvature", 4),
        ]
    )
    if study:
        caption = "Contours at that load for several ultimate strains."
        columns[1].figure(partial(draw_contours, part.strain_contours, units), 185, caption, stretch=0.15)
    flow.beside(columns)
    flow.bullets(absent)


def write_hand_methods(writer: Writer, part: SectionCalculation) -> None:
    flow, units, methods = writer.flow, part.section.units, part.hand_methods
    if not part.cases.ratio.any():
        return
    writer.chapter("Hand methods")
    if isinstance(methods, Missing):
        flow.paragraph(f"The hand methods cannot be compared. {methods.reason}")
        return

    def term(value: Term | None) -> str:
        return f"{value.symbol} = {amount(units, value.value, value.quantity)}" if value else "–"

    demand = forces_text(units, part.cases.demand[part.ranking[0]])
    flow.paragraph(
        f"For the governing case: {demand}. They are for comparison, and play no part in the verdict.",
        keep=True,
    )
    names: list[Text] = [strong(method.name) + "\n" + method.note for method in methods]
    rules = [math("\n".join(filter(None, [m.rule, ", ".join(map(term, m.terms))]))) for m in methods]
    flow.table(
        [
            Field("Method", names, "l", loose=True),
            Field("Rule and its terms", rules, "l", loose=True),
            Field("Gives", [math(term(method.capacity)) for method in methods]),
            Field("Exact", [math(term(method.exact)) for method in methods]),
            Field("Ratio", ["–" if method.ratio is None else ratio_text(method.ratio) for method in methods]),
        ]
    )
    flow.note(
        math(
            "A ratio on P_{r} scales the whole load. One on M_{r} holds P and scales the moments, so the "
            "two differ."
        )
    )
