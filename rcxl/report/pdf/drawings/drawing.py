"""The layers of a drawing. Areas go under lines, and words are placed last, where they cover nothing."""

from collections.abc import Iterator, Mapping, Sequence
from typing import TypeVar

import numpy as np

from rcxl.arrays import Floats
from rcxl.calculation.content.drawings import (
    Angle,
    Axes,
    Bars,
    Chain,
    Dimension,
    Drawing,
    Label,
    Lines,
    Marks,
    Zone,
)
from rcxl.calculation.content.text import strong
from rcxl.model.units import UnitSystem
from rcxl.report.pdf.drawings.legend import Key, Marker, label_size
from rcxl.report.pdf.drawings.view import TIER, View
from rcxl.report.pdf.typeset.pen import GREY, INK, WHITE, Box, Pen, Stroke, Theme, blend

L = TypeVar("L")

NEUTRAL_AXIS = Stroke(INK, 0.9, (5, 2))
HOLLOW_BAR = Marker("circle", INK, 1.8, filled=False)
_FILLS = {"concrete": "#eceef0", "core": "#d5d9de", "steel": "#565c63"}
_EDGES = {"core": Stroke(GREY, 0.5, (2.5, 1.5)), "steel": Stroke(INK, 0.3), "concrete": Stroke(INK, 0.9)}
_CENTRE_LINE = Stroke(GREY, 0.4, (7, 1.8, 1.2, 1.8))
_MOST_NUMBERED = 32
_COMPASS_ROOM = 56.0


def highlight(theme: Theme) -> str:
    return blend(theme.accent, WHITE, 0.66)


def drawing_height(drawing: Drawing, width: float) -> float:
    """What the drawing needs at that width."""
    return (width - 70 - (_COMPASS_ROOM if drawing.compasses else 0)) * drawing.aspect + 95


def draw_drawing(drawing: Drawing, units: UnitSystem, pen: Pen, box: Box) -> None:
    def every(kind: type[L]) -> list[L]:
        return [layer for layer in drawing.layers if isinstance(layer, kind)]

    keys = list(dict.fromkeys(key for key in _keys(drawing, pen.theme) if key.text))
    left, below, side = 16.0, 14.0, _COMPASS_ROOM if drawing.compasses else 0.0
    if every(Chain):
        keys.append(Key(f"Dimensions ({units.label('length')})"))
        left, below = 2 * TIER + 9, 2 * TIER + 4
    view = View(pen, box, drawing, keys, (left, below, 25 + side, 19))
    _zones(view, every(Zone))
    for axes in every(Axes):
        _axes(view, axes)
    for lines in every(Lines):
        _lines(view, lines)
    for bars in every(Bars):
        _bars(view, bars)
    for marks in every(Marks):
        marker = _marker(marks, pen.theme)
        for point in view.at(marks.points):
            marker.draw(pen, point)
            view.labels.avoid(point, marker.size, marker.size)
    for chain in every(Chain):
        view.chain(chain, units)
    for dimension in every(Dimension):
        view.dimension(dimension)
    for angle in every(Angle):
        _angle(view, angle)
    for label in every(Label):
        view.label(view.at(label.at), label.text, label.towards)
    for bars in every(Bars):
        if bars.numbered:
            _number(view, bars)
    middle = view.bounds.y + view.bounds.height / 2 + 27 * (len(drawing.compasses) - 1)
    for row, (name, ways) in enumerate(drawing.compasses.items()):
        _compass(pen, np.array([view.bounds.right + 26 + side / 2, middle - 54 * row + 4]), name, ways)


def _keys(drawing: Drawing, theme: Theme) -> Iterator[Key]:
    """Concrete and solid bars need none."""
    for layer in drawing.layers:
        match layer:
            case Zone() if layer.look != "concrete":
                yield Key("Steel" if layer.look == "steel" else layer.name, fill=_fill(layer, theme))
            case Lines():
                yield Key(layer.name, _stroke(layer, theme))
            case Marks():
                yield Key(layer.name, marker=_marker(layer, theme))
            case Bars() if layer.hollow is not None and layer.hollow.any():
                yield Key(layer.hollow_name, marker=HOLLOW_BAR)


def _fill(zone: Zone, theme: Theme) -> str:
    return _FILLS.get(zone.look) or highlight(theme)


def _stroke(lines: Lines, theme: Theme) -> Stroke:
    if lines.look == "axis":
        return NEUTRAL_AXIS
    return Stroke(theme.accent, 0.8, (3, 1.5) if lines.look == "dashed" else ())


def _marker(marks: Marks, theme: Theme) -> Marker:
    if marks.look == "centroid":
        return Marker("centroid", INK, 3.0)
    solid = marks.look == "solid"
    return Marker("diamond", theme.accent if solid else INK, 2.2, solid)


def _zones(view: View, zones: Sequence[Zone]) -> None:
    placed = [(zone, [view.at(ring) for ring in zone.rings]) for zone in zones]
    for zone, rings in sorted(placed, key=lambda pair: pair[0].look == "steel"):
        view.pen.shape(rings, _fill(zone, view.pen.theme))
    for zone, rings in placed:
        if zone.look in _EDGES:
            view.pen.shape(rings, None, _EDGES[zone.look])
        if zone.look in ("concrete", "steel"):
            for ring in rings:
                view.labels.avoid_line([*ring, ring[0]])


def _axes(view: View, axes: Axes) -> None:
    (x, y), box = view.at(axes.origin), view.bounds
    for name, start, end, text in (
        ("x", (box.x - 3, y), (box.right + 15, y), (box.right + 20, y - 2)),
        ("y", (x, box.y - 3), (x, box.top + 15), (x + (-6 if axes.y_name_on_left else 6), box.top + 11)),
    ):
        view.pen.arrow(np.array(start), np.array(end), _CENTRE_LINE)
        view.pen.text(text[0], text[1], strong(name), view.size + 1, "c")
        view.labels.avoid_line([start, end])
        view.labels.avoid([(text[0], text[1] + 2), end], 4, 4)


def _lines(view: View, lines: Lines) -> None:
    stroke = _stroke(lines, view.pen.theme)
    stroke = stroke._replace(width=round(max(stroke.width, lines.thickness * view.scale), 2))
    for path in lines.paths:
        points = view.at(path)
        if lines.look == "axis":
            along = points[-1] - points[0]
            points[[0, -1]] += np.outer([-9, 9], along / (np.hypot(*along) or 1.0))
        view.line(points, stroke)


def _radii(view: View, bars: Bars) -> Floats:
    return np.maximum(bars.diameters / 2 * view.scale, 0.7)


def _bars(view: View, bars: Bars) -> None:
    centres, radii = view.at(bars.centres), _radii(view, bars)
    for index, (centre, radius) in enumerate(zip(centres, radii, strict=True)):
        if bars.hollow is not None and bars.hollow[index]:
            view.pen.circle(centre, max(radius - 0.2, 0.9), WHITE, Stroke(INK, 0.5))
        else:
            view.pen.circle(centre, radius, INK)
    view.labels.avoid(centres, 0.8 * radii, 0.8 * radii)


def _number(view: View, bars: Bars) -> None:
    """Each one, or every fifth or so where there are many, as far as there is room."""
    centres, radii = view.at(bars.centres), _radii(view, bars)
    middle = np.add(view.bounds[:2], np.divide(view.bounds[2:], 2))
    step = 1 if len(centres) <= _MOST_NUMBERED else 5 * (1 + len(centres) // (5 * _MOST_NUMBERED))
    for index in (index for index in range(len(centres)) if not index or (index + 1) % step == 0):
        view.labels.place(
            centres[index],
            str(index + 1),
            0.85 * view.size,
            middle - centres[index],
            distances=(radii[index] + 1, min(radii[index] + 4.5, 7.0)),
            colour=view.pen.theme.accent,
        )


def _angle(view: View, angle: Angle) -> None:
    centre, stroke = view.at(angle.at), Stroke(view.pen.theme.accent, 0.7)
    turn = np.radians(np.linspace(0, angle.degrees, 24))
    ways = np.column_stack([np.cos(turn), np.sin(turn)])
    arc, tip = centre + 9 * ways, centre + min(22.0, min(view.bounds[2:]) / 2 + 11) * ways[-1]
    view.pen.line(arc, stroke._replace(width=0.45))
    view.pen.arrow(centre, tip, stroke)
    view.labels.avoid_line([*arc, centre, tip])
    view.labels.avoid([tip], 3, 3)
    # A narrow angle has no room for its label between the arrow and the axis.
    anchor = tip if angle.degrees < 75 else arc[12]
    view.labels.place(anchor, angle.text, view.size, anchor - centre)


def _compass(pen: Pen, centre: Floats, name: str, directions: Mapping[str, Sequence[float]]) -> None:
    size, ways = label_size(pen.theme), np.array(list(directions.values()))
    corner = centre - 10 * ways.sum(axis=0)
    for label, way in zip(directions, ways, strict=True):
        pen.arrow(corner, corner + 18 * way, Stroke(pen.theme.accent, 0.8))
        x, y = corner + 23 * way
        pen.text(x, y - 2.5, strong(label), size, "c", pen.theme.accent)
    pen.text(centre[0], centre[1] - 26, name, size, "c", GREY)
