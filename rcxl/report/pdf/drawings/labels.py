"""Puts each label of a figure where it covers nothing."""

from collections.abc import Sequence

import numpy as np

from rcxl.arrays import Floats
from rcxl.calculation.content.text import Text
from rcxl.report.pdf.typeset.pen import CAP_HEIGHT, GREY, INK, Box, Pen, Points, Stroke
from rcxl.report.pdf.typeset.text import Line

_TURNS = np.radians([0, 45, -45, 90, -90, 22, -22, 68, -68, 135, -135, 180])
_LEADER_FROM = 7.0


class Labels:
    """Tell it what is drawn, with `avoid`, and then `place` the labels, the most important first."""

    def __init__(self, pen: Pen, bounds: Box) -> None:
        self._pen = pen
        self._bounds = bounds
        self._taken = np.empty((0, 5))  # left, bottom, right, top, and whether it is faint

    def avoid(
        self, centres: Points, half_width: float | Floats, half_height: float | Floats, faint: bool = False
    ) -> None:
        x, y = np.asarray(centres).reshape(-1, 2).T
        boxes = np.column_stack(
            [x - half_width, y - half_height, x + half_width, y + half_height, np.full(len(x), faint)]
        )
        self._taken = np.vstack([self._taken, boxes])

    def avoid_line(self, points: Points) -> None:
        line = np.asarray(points)
        along = np.concatenate([[0.0], np.hypot(*np.diff(line, axis=0).T).cumsum()])
        steps = np.linspace(0, along[-1], min(2000, int(along[-1] / 3) + 2))
        self.avoid(np.column_stack([np.interp(steps, along, axis) for axis in line.T]), 0.4, 0.4)

    def place(
        self,
        at: Floats,
        text: Text | Line,
        size: float,
        towards: Sequence[float] | Floats = (1, 0),
        *,
        distances: Sequence[float] = (4, 9, 16, 26, 40),
        colour: str = INK,
    ) -> bool:
        """Write the text near `at`, on the side `towards` if that is free. False if there is no room."""
        width = text.width if isinstance(text, Line) else self._pen.width(text, size)
        half = np.array([width / 2 + 0.8, 0.45 * size])
        turns = np.tile(_TURNS + np.arctan2(towards[1], towards[0]), len(distances))
        gaps = np.repeat(distances, len(_TURNS))
        ways = np.column_stack([np.cos(turns), np.sin(turns)])
        ends = at + ways * gaps[:, None]
        centres = ends + half * np.clip(2.5 * ways, -1, 1)
        low, high = centres - half, centres + half
        near = self._taken[
            ((self._taken[:, 2:4] > low.min(axis=0)) & (self._taken[:, :2] < high.max(axis=0))).all(axis=1)
        ]
        bounds = self._bounds
        inside = ((low >= (bounds.x, bounds.y)) & (high <= (bounds.right, bounds.top))).all(axis=1)
        hits = ((low[:, None] < near[:, 2:4]) & (high[:, None] > near[:, :2])).all(axis=2)
        free = inside & ~(hits & (near[:, 4] == 0)).any(axis=1)
        if not free.any():
            return False
        # A faint line may be crossed, though a place a little farther off is better.
        best = int(np.where(free, gaps + np.where(hits.any(axis=1), _LEADER_FROM, 0), np.inf).argmin())
        if gaps[best] > _LEADER_FROM:
            leader = [at + 2 * ways[best], ends[best]]
            self._pen.line(leader, Stroke(GREY, 0.3))
            self.avoid_line(leader)
        x, y = centres[best]
        self._pen.text(x, y - CAP_HEIGHT * size / 2, text, size, "c", colour)
        self.avoid(centres[best], *half)
        return True
