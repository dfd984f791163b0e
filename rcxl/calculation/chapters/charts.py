"""The P-M curve with its control points, and the isoload contours."""

from collections.abc import Iterator

from rcxl.calculation.chapter import Chapter, Scope
from rcxl.calculation.content.blocks import Beside, Block, Heading, Items, Picture, Title
from rcxl.calculation.content.numbers import significant
from rcxl.calculation.content.tables import Numbers, Table, Words, force_columns
from rcxl.calculation.content.text import math
from rcxl.calculation.curves import Interaction
from rcxl.calculation.missing import Missing
from rcxl.calculation.pictures.capacity import absent_contours, contour_charts, interaction_chart
from rcxl.calculation.section import SectionCalculation
from rcxl.calculation.state_columns import plane_columns

_HEIGHT = 225.0


def blocks(part: SectionCalculation, scope: Scope) -> Iterator[Block]:
    curve, contours = part.interaction, part.governing_contour if scope.among_several else part.contours
    absent, charts, pictures = absent_contours(contours), contour_charts(part, contours), []
    if isinstance(curve, Missing):
        absent.insert(0, f"There is no P–M curve. {curve.reason}")
    else:
        cases = ", with the cases in that plane" if len(curve.cases) else ""
        caption = f"P–M curve {_direction_words(curve)}{cases}."
        pictures.append(Picture(interaction_chart(part, curve), caption, _HEIGHT))
    if charts:
        inside = "A case that passes lies inside it"
        if part.ratio_limit < 1:
            inside += f", but so does one that fails with a ratio between {part.ratio_limit:g} and 1"
        caption = f"Isoload contour, with the cases at that axial load. {inside}."
        pictures.append(Picture(charts[0], caption, _HEIGHT))
    yield Title("Interaction diagrams", "Charts")
    yield Beside([[picture] for picture in pictures])
    yield Items("", absent)
    if not isinstance(curve, Missing) and len(curve.control):
        yield Heading("Control points of the P–M curve")
        yield _control_points(part, curve)
    others = tuple(charts[1:])
    across = 2 if len(others) in (1, 2, 4) else 3
    for start in range(0, len(others), across):
        caption = "Isoload contours at the axial loads of the next worst cases."
        yield Picture(others[start : start + across], caption, 165, stretch=0.15)


def _direction_words(curve: Interaction) -> str:
    Mx, My = curve.direction.round(4)
    if Mx and My:
        return f"for Mx = {significant(Mx)} × M and My = {significant(My)} × M"
    return f"under {'+' if Mx + My > 0 else '−'}{'Mx' if Mx else 'My'} alone"


def _control_points(part: SectionCalculation, curve: Interaction) -> Table:
    states = curve.control
    P, *moments = force_columns(part.units, states.forces)
    names = [f"{number}   " + math(name) for number, name in enumerate(curve.control_names, start=1)]
    return Table(
        [
            Words("Point", names, loose=True),
            P,
            Numbers("M", curve.along(states.forces), "moment"),
            *moments,
            *plane_columns(part, states),
            Numbers("Angle θ", states.angle, "angle", spare=True),
            Numbers("Curvature", states.curvature, "curvature", spare=True),
        ]
    )


CHAPTER = Chapter("charts", 100, blocks)
