"""A pair of axes. Values are in the user's units."""

from collections.abc import Sequence

import numpy as np
from matplotlib.ticker import MaxNLocator

from rcxl.arrays import Floats
from rcxl.calculation.content.numbers import aligned, scaled_unit
from rcxl.calculation.content.text import Text, math
from rcxl.report.pdf.drawings.labels import Labels
from rcxl.report.pdf.drawings.legend import Key, Legend, Marker, label_size
from rcxl.report.pdf.typeset.pen import CAP_HEIGHT, FAINT, GREY, RULE, Box, Pen, Points, Stroke
from rcxl.report.pdf.typeset.text import Line

Title = tuple[str, str]  # of an axis: its name and its unit

# Beyond this ratio of their ranges, two moment axes get a scale each.
_MOST_UNEQUAL = 2.5


def ticks(low: float, high: float, most: float) -> tuple[Floats, list[str], int]:
    """Round values in the range, their labels, and the power of ten left out of the labels, if any."""
    values = np.asarray(MaxNLocator(max(2, int(most)), steps=[1, 2, 5, 10]).tick_values(low, high))
    slack = 1e-9 * (high - low)
    values = values[(values >= low - slack) & (values <= high + slack)]
    exponent = int(np.floor(np.log10(max(abs(low), abs(high)))))
    exponent = 0 if -3 <= exponent < 6 else exponent - exponent % 3
    labels = aligned(values / 10.0**exponent, 6, trim=True)
    return values, labels, exponent


def axis_title(title: Title, exponent: int) -> Text:
    unit = scaled_unit(title[1], exponent)
    return math(f"{title[0]} ({unit})" if unit else title[0])


def limits(values: Floats, margin: float = 0.07) -> tuple[float, float]:
    """A range that holds the values and zero, and starts at zero if they all lie on one side of it."""
    finite = values[np.isfinite(values)]
    low, high = float(finite.min(initial=0.0)), float(finite.max(initial=0.0))
    span = high - low
    if not span:
        return -1.0, 1.0
    return (
        low - margin * span if low < -1e-9 * span else 0.0,
        high + margin * span if high > 1e-9 * span else 0.0,
    )


class Plot:
    def __init__(
        self,
        pen: Pen,
        box: Box,
        ranges: tuple[tuple[float, float], tuple[float, float]],
        titles: tuple[Title, Title],
        keys: Sequence[Key] = (),
        *,
        equal: bool = False,
    ) -> None:
        """`equal` gives both axes one scale, unless their ranges differ too much for that."""
        self.pen = pen
        self.size = size = label_size(pen.theme)
        legend = Legend(pen.theme, keys, box.width)
        legend.draw(pen, box)
        self._low, self._high = np.array(ranges).T
        frame = box.inset(0, legend.height + 3.1 * size, 7, 3)
        self.frame = frame.inset(self._label_room(frame), 0, 0, 0)
        spans = self._high - self._low
        if equal and spans.max() <= _MOST_UNEQUAL * spans.min():
            sides = np.array(self.frame[2:])
            spare = (sides * (spans / sides).max() - spans) / 2
            self._low, self._high = self._low - spare, self._high + spare
            self.frame = frame.inset(max(self._label_room(frame), self.frame.x - frame.x), 0, 0, 0)
        self.labels = Labels(pen, self.frame.inset(1, 1, 1, 1))
        self._draw_axes(box, titles)

    def _y_ticks(self, frame: Box) -> tuple[Floats, list[str], int]:
        return ticks(self._low[1], self._high[1], frame.height / 20)

    def _label_room(self, frame: Box) -> float:
        return max(self.pen.width(text, self.size) for text in self._y_ticks(frame)[1]) + 2 * self.size

    def _draw_axes(self, box: Box, titles: tuple[Title, Title]) -> None:
        pen, frame, size = self.pen, self.frame, self.size
        values, texts, x_power = ticks(self._low[0], self._high[0], frame.width / 29)
        for value, text in zip(values, texts, strict=True):
            x = self.at((value, 0))[0]
            pen.line([(x, frame.y), (x, frame.top)], Stroke(FAINT, 0.3) if value else Stroke(RULE, 0.6))
            pen.text(x, frame.y - 1.2 * size, text, size, "c", GREY)
        values, texts, y_power = self._y_ticks(frame)
        for value, text in zip(values, texts, strict=True):
            y = self.at((0, value))[1]
            pen.rule(frame.x, y, frame.width, Stroke(FAINT, 0.3) if value else Stroke(RULE, 0.6))
            pen.text(frame.x - 3, y - CAP_HEIGHT * size / 2, text, size, "r", GREY)
        pen.box(frame, None, Stroke(GREY, 0.5))
        x, y = self.at((0, 0))
        self.labels.avoid([(x, y)], 0.3, frame.height, faint=True)
        self.labels.avoid([(x, y)], frame.width, 0.3, faint=True)
        pen.text(frame.x + frame.width / 2, frame.y - 2.5 * size, axis_title(titles[0], x_power), size, "c")
        pen.text(
            box.x + 0.85 * size,
            frame.y + frame.height / 2,
            axis_title(titles[1], y_power),
            size,
            "c",
            upright=True,
        )

    def at(self, values: Points | Sequence[float]) -> Floats:
        """The place on the page of each (x, y)."""
        return (np.asarray(values) - self._low) / (self._high - self._low) * self.frame[2:] + self.frame[:2]

    def holds(self, value: Floats) -> bool:
        return bool(((value >= self._low) & (value <= self._high)).all())

    def curve(self, values: Floats, stroke: Stroke, fill: str | None = None) -> None:
        """A value that is not finite leaves a gap."""
        for part in np.split(values, np.flatnonzero(~np.isfinite(values).all(axis=1))):
            points = self.at(part[np.isfinite(part).all(axis=1)])
            if len(points) > 1:
                if fill:
                    self.pen.wash([points], fill)
                self.pen.line(points, stroke)
                self.labels.avoid_line(points)

    def marks(self, values: Points, marker: Marker) -> None:
        points = self.at(np.asarray(values).reshape(-1, 2))
        # Thousands of cases often fall on the same few spots.
        points = np.unique(points[np.isfinite(points).all(axis=1)].round(1), axis=0)
        for point in points:
            marker.draw(self.pen, point)
        self.labels.avoid(points, marker.size, marker.size)

    def label(self, value: Floats, text: Text | Line, towards: Sequence[float] | Floats = (1, 0.4)) -> None:
        self.labels.place(self.at(value), text, self.size, towards)
