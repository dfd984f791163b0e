"""The capacity surface, its plan, and the curvatures round one contour."""

from collections.abc import Iterator
from dataclasses import replace

from rcxl.calculation.chapter import Chapter, Scope
from rcxl.calculation.content.blocks import Beside, Block, Heading, Items, Paragraph, Picture, Surface, Title
from rcxl.calculation.content.numbers import amount
from rcxl.calculation.content.tables import Numbers, Table, force_columns
from rcxl.calculation.missing import Missing
from rcxl.calculation.pictures.capacity import absent_contours, family_chart
from rcxl.calculation.section import SectionCalculation
from rcxl.calculation.state_columns import plane_columns

_HEIGHT = 235.0


def blocks(part: SectionCalculation, scope: Scope) -> Iterator[Block]:
    yield Title("Capacity surface", "Charts")
    solid: Block
    if isinstance(part.surface, Missing):
        solid = Paragraph(f"The surface cannot be drawn. {part.surface.reason}")
    else:
        caption = "The surface, between the loads at uniform strain."
        if part.strength.may_fail_sooner:
            caption += (
                " The concrete softens, so a load may fail inside it near the top: the ratios allow for that."
            )
        solid = Picture(Surface("Surface", part.surface), caption, _HEIGHT, stretch=0.12)
    chart = family_chart("The surface in plan", part.levels, part.units)
    plan = Picture(chart, "The surface in plan: isoload contours.", _HEIGHT, stretch=0.12)
    yield Beside([[solid], [plan] if chart.series else []])
    yield Items("", absent_contours(part.levels))
    yield from _curvatures(part)


def _curvatures(part: SectionCalculation) -> Iterator[Block]:
    states, load = part.curvatures, amount(part.units, part.study_load, "force")
    yield Heading(f"Capacity and curvature at P = {load}")
    if isinstance(states, Missing):
        yield Paragraph(states.reason)
        return
    study = family_chart(f"By ultimate strain, at P = {load}", part.strain_contours, part.units)
    P, *moments = force_columns(part.units, states.forces)
    depth, *others = plane_columns(part, states)
    table = Table(
        [
            Numbers("Angle θ", states.angle, "angle", decimals=0),
            replace(P, spare=True),
            *moments,
            Numbers("M", states.moment, "moment", spare=True),
            depth,
            *(replace(column, spare=True) if study.series else column for column in others),
            Numbers("Curvature", states.curvature, "curvature", 4),
        ]
    )
    picture = Picture(study, "Contours at that load for several ultimate strains.", 185, stretch=0.15)
    yield Beside([[table], [picture]] if study.series else [[table]])
    yield Items("", absent_contours(part.strain_contours))


CHAPTER = Chapter("surface", 100, blocks)
