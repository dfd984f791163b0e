"""Markers, line styles and the key to them. Each differs in form, so that none needs its colour."""

from collections.abc import Sequence
from typing import Literal, NamedTuple

import numpy as np

from rcxl.arrays import Floats
from rcxl.calculation.content.text import Text
from rcxl.report.pdf.typeset.pen import CAP_HEIGHT, FAIL, GREY, INK, WHITE, Box, Pen, Stroke, Theme
from rcxl.report.pdf.typeset.text import Line, wrap

Shape = Literal["circle", "square", "diamond", "triangle", "cross", "centroid"]
SHAPES: tuple[Shape, ...] = ("circle", "square", "triangle", "diamond")
_OUTLINES = {
    "square": 0.88 * np.array([(-1, -1), (1, -1), (1, 1), (-1, 1)]),
    "diamond": 1.25 * np.array([(0, -1), (1, 0), (0, 1), (-1, 0)]),
    "triangle": np.array([(-1.15, -0.75), (1.15, -0.75), (0, 1.25)]),
}
_DASHES = ((), (5, 2), (1.2, 1.6), (6, 1.6, 1.2, 1.6), (2.8, 2.8), (9, 2), (5, 1.5, 1, 1.5, 1, 1.5), (1, 3.2))
_COLOURS = ("#b4571c", "#2e7d6b", "#6b4c9a", "#4d4d4d", "#937a10", "#2b8cbe", "#a8385f")
_SAMPLE, _SPACE = 17.0, 10.0


class Marker(NamedTuple):
    shape: Shape = "circle"
    colour: str = INK
    size: float = 2.2
    filled: bool = True

    def draw(self, pen: Pen, at: Floats) -> None:
        fill, edge = self.colour if self.filled else WHITE, Stroke(self.colour, 0.6)
        if self.shape == "cross":
            for arm in self.size * np.array([(1, 1), (1, -1)]):
                pen.line([at - arm, at + arm], Stroke(self.colour, 0.55 * self.size))
        elif self.shape == "centroid":
            pen.circle(at, self.size, WHITE, edge)
            turn = np.linspace(0, np.pi / 2, 7)
            quarter = self.size * np.column_stack([[0, *np.cos(turn)], [0, *np.sin(turn)]])
            pen.shape([at + quarter, at - quarter], self.colour)
        elif self.shape == "circle":
            pen.circle(at, self.size, fill, edge)
        else:
            pen.shape([at + self.size * _OUTLINES[self.shape]], fill, edge)


PASSED, FAILED = Marker("circle", GREY, 1.5), Marker("cross", FAIL, 2.4)


def series_stroke(theme: Theme, index: int) -> Stroke:
    colours = (theme.accent, *_COLOURS)
    return Stroke(colours[index % len(colours)], 1.0 if index else 1.3, _DASHES[index % len(_DASHES)])


class Key(NamedTuple):
    text: Text
    stroke: Stroke | None = None
    marker: Marker | None = None
    fill: str | None = None


class Legend:
    """Keys set in centred rows across a width."""

    def __init__(self, theme: Theme, keys: Sequence[Key], width: float) -> None:
        self._size = label_size(theme)
        self._rows: list[list[tuple[Key, Line, float]]] = []
        for key in keys:
            line = wrap(theme.face, key.text, self._size, width - _SAMPLE - 4, most=1)[0]
            room = line.width + (_SAMPLE + 4 if key.stroke else 11 if key.marker or key.fill else 0) + _SPACE
            if not self._rows or sum(entry[2] for entry in self._rows[-1]) + room - _SPACE > width:
                self._rows.append([])
            self._rows[-1].append((key, line, room))
        self.height = 1.4 * self._size * len(self._rows)

    def draw(self, pen: Pen, box: Box) -> None:
        """Along the foot of the box."""
        for number, row in enumerate(self._rows):
            y = box.y + self.height - (number + 0.6) * 1.4 * self._size
            x = box.x + (box.width - sum(entry[2] for entry in row) + _SPACE) / 2
            for key, line, room in row:
                if key.stroke:
                    pen.rule(x, y, _SAMPLE, key.stroke)
                if key.fill:
                    pen.box(Box(x, y - 3, 8, 6), key.fill, Stroke(INK, 0.3))
                if key.marker:
                    key.marker.draw(pen, np.array([x + (_SAMPLE / 2 if key.stroke else 4), y]))
                pen.text(x + room - _SPACE - line.width, y - CAP_HEIGHT * self._size / 2, line)
                x += room


def label_size(theme: Theme) -> float:
    """Figures do not grow with the body text, so their lettering has a ceiling."""
    return min(8.0, 0.82 * theme.size)
