"""Lines, shapes and text on a page, with y upwards."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from functools import cache
from typing import Any, Literal, NamedTuple

import numpy as np
from reportlab.pdfbase.pdfmetrics import getFont

from rcxl.arrays import Floats
from rcxl.calculation.content.text import Text
from rcxl.report.pdf.typeset.fonts import Typeface
from rcxl.report.pdf.typeset.text import Line, Piece, set_line

INK, GREY, RULE, FAINT, TINT, WHITE = "#1a1a1a", "#5c636b", "#aab0b7", "#dfe2e6", "#f1f3f5", "#ffffff"
# Dark enough to print as near black.
FAIL = "#8f1414"
# The height of a digit, as a share of the font size.
CAP_HEIGHT = 0.66

Align = Literal["l", "c", "r"]
Points = Floats | Sequence[Sequence[float] | Floats]
SHIFT = {"l": 0.0, "c": 0.5, "r": 1.0}


class Box(NamedTuple):
    x: float
    y: float
    width: float
    height: float

    @property
    def right(self) -> float:
        return self.x + self.width

    @property
    def top(self) -> float:
        return self.y + self.height

    def inset(self, left: float, bottom: float, right: float, top: float) -> "Box":
        return Box(self.x + left, self.y + bottom, self.width - left - right, self.height - bottom - top)


class Stroke(NamedTuple):
    colour: str = INK
    width: float = 0.5
    dash: tuple[float, ...] = ()


@dataclass(frozen=True)
class Theme:
    face: Typeface
    size: float
    accent: str
    tight: bool = False  # rows stand closer, and all else gives way to fewer pages

    @property
    def small(self) -> float:
        """Of tables and captions."""
        return self.size * 0.9


def blend(colour: str, other: str, share: float) -> str:
    """`colour` with `share` of `other` mixed in."""
    pairs = zip(bytes.fromhex(colour[1:]), bytes.fromhex(other[1:]), strict=True)
    return "#" + bytes(round(a + (b - a) * share) for a, b in pairs).hex()


@cache
def _rgb(colour: str) -> str:
    return " ".join(f"{level / 255:.3f}" for level in bytes.fromhex(colour[1:]))


def _path(points: Points) -> str:
    flat = np.asarray(points, dtype=float).ravel().tolist()
    return ("%.2f %.2f m " + "%.2f %.2f l " * (len(flat) // 2 - 1)) % tuple(flat)


# A unit circle as four Bézier arcs.
_K = 0.5523
_CIRCLE = np.array(
    [1, 0, 1, _K, _K, 1, 0, 1, -_K, 1, -1, _K, -1, 0, -1, -_K, -_K, -1, 0, -1, _K, -1, 1, -_K, 1, 0]
).reshape(-1, 2)
_CIRCLE_PATH = "%.2f %.2f m " + "%.2f %.2f %.2f %.2f %.2f %.2f c " * 4


@dataclass
class Pen:
    """Writes PDF operators itself, several times faster than reportlab's path and text objects."""

    canvas: Any
    theme: Theme
    pages: dict[str, int] = field(default_factory=dict)  # the page of each heading, by its key
    _shown: dict[Piece, str] = field(default_factory=dict)

    def _paint(self, path: str, fill: str | None, stroke: Stroke | None) -> None:
        state = f"{_rgb(fill)} rg " if fill else ""
        if stroke:
            dash = " ".join(map(str, stroke.dash))
            state += f"{_rgb(stroke.colour)} RG {stroke.width} w 1 j [{dash}] 0 d "
        self.canvas.addLiteral(f"q {state}{path}{'B*' if fill and stroke else 'f*' if fill else 'S'} Q")

    def line(self, points: Points, stroke: Stroke) -> None:
        self._paint(_path(points), None, stroke)

    def rule(self, x: float, y: float, width: float, stroke: Stroke) -> None:
        self._paint(f"{x:.2f} {y:.2f} m {x + width:.2f} {y:.2f} l ", None, stroke)

    def shape(self, rings: Iterable[Points], fill: str | None, stroke: Stroke | None = None) -> None:
        """A ring inside another is a hole."""
        self._paint("".join(_path(ring) + "h " for ring in rings), fill, stroke)

    def wash(self, rings: Iterable[Points], colour: str) -> None:
        """A pale fill that lets what is under it show."""
        self.canvas.saveState()
        self.canvas.setFillAlpha(0.08)
        self.shape(rings, colour)
        self.canvas.restoreState()

    def box(self, box: Box, fill: str | None, stroke: Stroke | None = None) -> None:
        self._paint(f"{box.x:.2f} {box.y:.2f} {box.width:.2f} {box.height:.2f} re ", fill, stroke)

    def circle(
        self, at: Sequence[float] | Floats, radius: float, fill: str | None, stroke: Stroke | None = None
    ) -> None:
        self._paint(_CIRCLE_PATH % tuple((_CIRCLE * radius + at).ravel().tolist()), fill, stroke)

    def arrow(self, start: Floats, end: Floats, stroke: Stroke) -> None:
        along = (end - start) / max(float(np.hypot(*(end - start))), 1e-9)
        side = np.array([-along[1], along[0]]) * 1.6
        self.line([start, end - 4 * along], stroke)
        self.shape([[end, end - 5 * along + side, end - 5 * along - side]], stroke.colour)

    def width(self, text: Text, size: float) -> float:
        return set_line(self.theme.face, text, size).width

    def text(
        self,
        x: float,
        y: float,
        text: Text | Line,
        size: float = 0,
        align: Align = "l",
        colour: str = INK,
        *,
        upright: bool = False,
    ) -> None:
        """One line with its baseline at y; `upright` turns it to read from the bottom up."""
        line = text if isinstance(text, Line) else set_line(self.theme.face, text, size)
        if not line.width:
            return
        shift = SHIFT[align] * line.width
        place = f"0 1 -1 0 {x:.2f} {y - shift:.2f}" if upright else f"1 0 0 1 {x - shift:.2f} {y:.2f}"
        shown = "".join(map(self._show, line.pieces))
        self.canvas.addLiteral(f"q {_rgb(colour)} rg BT {place} Tm {shown}ET Q")

    def _show(self, piece: Piece) -> str:
        if piece not in self._shown:
            # reportlab embeds a font in subsets of 256 glyphs, which it keeps on the canvas's document.
            # Only its text objects reach that publicly, and they take six times as long.
            font, document = getFont(piece.font), self.canvas._doc
            self._shown[piece] = f"{piece.rise:.2f} Ts " + "".join(
                f"{font.getSubsetInternalName(subset, document)} {piece.size:.2f} Tf <{codes.hex()}> Tj "
                for subset, codes in font.splitString(piece.text, document)
            )
        return self._shown[piece]

    def link(self, box: Box, key: str) -> None:
        self.canvas.linkRect("", key, (box.x, box.y, box.right, box.top), thickness=0)
