"""A drawing's place on the page, and the dimensions along its edges."""

from collections.abc import Sequence
from itertools import pairwise

import numpy as np

from rcxl.arrays import Floats
from rcxl.calculation.content.drawings import Chain, Dimension, Drawing
from rcxl.calculation.content.numbers import significant
from rcxl.model.units import UnitSystem
from rcxl.report.pdf.drawings.labels import Labels
from rcxl.report.pdf.drawings.legend import Key, Legend, label_size
from rcxl.report.pdf.typeset.pen import GREY, INK, Box, Pen, Points, Stroke

TIER = 15.0  # between rows of dimensions
_THIN, _TICK = Stroke(GREY, 0.35), Stroke(INK, 0.7)
_SCALES = np.outer(
    10.0 ** np.arange(6),
    [1, 1.2, 1.4, 1.5, 1.6, 1.8, 2, 2.2, 2.5, 2.8, 3, 3.2, 3.5, 4, 4.5, 5, 5.5, 6, 6.5, 7, 7.5, 8, 9],
).ravel()
_POINTS_PER_MM = 72 / 25.4


class View:
    """A drawing fitted into a box at a round scale, above its key."""

    def __init__(
        self, pen: Pen, box: Box, drawing: Drawing, keys: Sequence[Key], margins: tuple[float, ...]
    ) -> None:
        self.pen, self.size = pen, label_size(pen.theme)
        low, high = drawing.low, drawing.high
        self._ends = np.column_stack([low, high])
        room = Legend(pen.theme, [*keys, Key("Scale 1:000")], box.width).height
        frame = box.inset(0, room + 2, 0, 0).inset(*margins)
        least = ((high - low) * _POINTS_PER_MM / frame[2:]).max()
        ratio = _SCALES[min(len(_SCALES) - 1, int(np.searchsorted(_SCALES, least)))]
        self.scale = _POINTS_PER_MM / ratio
        self._shift = np.add(frame[:2], np.divide(frame[2:], 2)) - (low + high) / 2 * self.scale
        self.bounds = Box(*self.at(low), *(high - low) * self.scale)
        foot = self.bounds.y - margins[1] - room - 2
        Legend(pen.theme, [*keys, Key(f"Scale 1:{ratio:g}")], box.width).draw(pen, box._replace(y=foot))
        self.labels = Labels(pen, Box(box.x, foot + room, box.width, box.top - foot - room))

    def at(self, points: Floats | Sequence[float]) -> Floats:
        return np.asarray(points) * self.scale + self._shift

    def line(self, points: Points, stroke: Stroke) -> None:
        """Through places on the page. Labels keep off it."""
        self.pen.line(points, stroke)
        self.labels.avoid_line(points)

    def dimension(self, dimension: Dimension) -> None:
        start, end = self.at(dimension.start), self.at(dimension.end)
        self.line([start, end], _THIN)
        for point in (start, end):
            self.line([point - 1.8, point + 1.8], _TICK)
        x, y = np.abs(end - start)
        self.label((start + end) / 2, dimension.text, (0, 1) if x > y else (1, 0))

    def label(self, place: Floats, text: str, towards: Sequence[float] | Floats) -> None:
        """Where no place is free it is written all the same, since a drawing must not lose a figure."""
        if not self.labels.place(place, text, self.size, towards):
            self.pen.text(place[0] + 2, place[1] + 2, text, self.size)

    def chain(self, chain: Chain, units: UnitSystem) -> None:
        def lettered(length: float) -> str:
            return significant(units.to_user(float(length), "length"), 4)

        def fits(length: float) -> bool:
            return self.pen.width(lettered(length), self.size) + 3 <= length * self.scale

        kept = list(chain.stops[:1])
        for stop in chain.stops[1:-1]:
            if fits(stop - kept[-1]) and fits(chain.stops[-1] - stop):
                kept.append(stop)
        level, (low, high) = self.bounds[1 - chain.axis] - TIER, self._ends[chain.axis].tolist()
        if len(kept) > 1:
            kept.append(chain.stops[-1])
            self._tier(chain.axis, kept, [lettered(end - start) for start, end in pairwise(kept)], level)
            level -= TIER
        self._tier(chain.axis, [low, high], [chain.prefix + lettered(high - low)], level)

    def _tier(self, axis: int, stops: Sequence[float], texts: Sequence[str], level: float) -> None:
        def line(points: Sequence[tuple[float, float]], stroke: Stroke) -> None:
            self.line(np.array(points)[:, :: -1 if axis else 1], stroke)

        places = [stop * self.scale + self._shift[axis] for stop in stops]
        line([(places[0] - 3, level), (places[-1] + 3, level)], _THIN)
        for place in places:
            line([(place, level - 3), (place, self.bounds[1 - axis] - 3)], _THIN)
            line([(place - 1.8, level - 1.8), (place + 1.8, level + 1.8)], _TICK)
        for text, (first, last) in zip(texts, pairwise(places), strict=True):
            half = self.pen.width(text, self.size) / 2
            along = (first + last) / 2 if last - first > 2 * half + 2 else last + half + 5
            if axis:
                self.pen.text(level - 2.5, along, text, self.size, "c", upright=True)
                self.labels.avoid([(level - 5, along)], 4, half)
            else:
                self.pen.text(along, level + 2.5, text, self.size, "c")
                self.labels.avoid([(along, level + 5)], half, 4)
