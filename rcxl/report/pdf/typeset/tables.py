"""Tables, as one strip a row."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import partial
from typing import NamedTuple

from rcxl.calculation.content.tables import RowStyle
from rcxl.calculation.content.text import Text, strong
from rcxl.report.pdf.typeset.pages import Strip
from rcxl.report.pdf.typeset.pen import (
    FAIL,
    FAINT,
    GREY,
    INK,
    RULE,
    SHIFT,
    TINT,
    WHITE,
    Align,
    Box,
    Pen,
    Stroke,
    Theme,
    blend,
)
from rcxl.report.pdf.typeset.text import Line, set_line, wrap

_GUTTER = 9.0
_EDGE = 3.0
_LEADING = 1.22
_PADDING, _TIGHT_PADDING = 0.36, 0.2
_SPLIT_COST = 18.0
_CROWDED = 11  # columns


class Badge(NamedTuple):
    """PASS in plain type, or FAIL reversed out of a dark ground so that it shows in black and white."""

    passed: bool | None

    @property
    def word(self) -> str:
        return "Not checked" if self.passed is None else "Pass" if self.passed else "FAIL"


class PageOf(NamedTuple):
    """The number of the page that holds a heading, known only once all pages are filled."""

    key: str


Cell = Text | Badge | PageOf


@dataclass(frozen=True)
class Field:
    """A column. One that is `loose` wraps where the table is short of width, and takes what is spare."""

    head: Text
    cells: Sequence[Cell]
    align: Align = "r"
    unit: str = ""
    loose: bool = False
    colour: str = INK
    share: float = 1.0  # of the table's width, past which its cells wrap
    head_share: float = 1.0  # the same for its head in a crowded table, unless the cells are wider
    attached: bool = False  # it stands close against the column before it, as a unit does
    lines: int = 24  # past which a cell is cut short, so that none outgrows a page


def table_strips(
    theme: Theme, width: float, fields: Sequence[Field], styles: Sequence[RowStyle] = ()
) -> list[Strip]:
    count = len(fields[0].cells)
    styles = styles or [""] * count
    heads: list[tuple[Text, Text]] = [(strong(field.head), field.unit) for field in fields]
    texts = [[_text(cell, style) for cell, style in zip(f.cells, styles, strict=True)] for f in fields]
    # Each cell's lines, were its column as wide as it liked.
    unwrapped = [[wrap(theme.face, text, theme.small, math.inf) for text in column] for column in texts]
    natural = []
    for field, head, column in zip(fields, heads, unwrapped, strict=True):
        widest = max((line.width for cell in column for line in cell), default=0.0)
        named = max(line.width for text in head for line in wrap(theme.face, text, theme.small, math.inf))
        natural.append(
            min(
                field.share * width,
                max(widest, named if len(fields) < _CROWDED else min(named, field.head_share * width)),
            )
        )
    scale, lefts, widths = _columns(natural, [field.loose for field in fields], width)
    size = theme.small * scale
    for i, field in enumerate(fields):
        lefts[i] = lefts[i - 1] + widths[i - 1] + 3 if field.attached else lefts[i]
    grid = _Grid(fields, lefts, widths, size, _TIGHT_PADDING if theme.tight else _PADDING)

    def lines(text: Text, column: int) -> list[Line]:
        return wrap(theme.face, text, size, widths[column] + 0.01, fields[column].lines)

    names = [lines(name, i) for i, (name, _) in enumerate(heads)]
    depth = max(map(len, names)) + any(field.unit for field in fields)
    header = None
    if any(field.head for field in fields):
        header = Strip(grid.height(depth) + 1.5, partial(grid.paint_head, names), gap=4, keep=True)
    strips = [header] if header else []
    for row, style in enumerate(styles):
        cells = [
            cell[row]
            if scale == 1 and len(cell[row]) == 1 and cell[row][0].width <= widths[i]
            else lines(texts[i][row], i)
            for i, cell in enumerate(unwrapped)
        ]
        strips.append(
            Strip(
                grid.height(max(map(len, cells))),
                partial(grid.paint_row, row, cells, style),
                gap=0 if strips else 3,
                # At least three rows stand on each side of a break.
                keep=row < count - 1 and (row < 2 or row >= count - 3 or style == "heading"),
                reluctance=_SPLIT_COST if strips else 3.0,
                header=header,
            )
        )
    return strips


def _text(cell: Cell, style: RowStyle) -> Text:
    if isinstance(cell, Badge):
        return strong(cell.word) if cell.passed is False else cell.word
    if isinstance(cell, PageOf):
        return "0000"
    return strong(cell) if style else cell


def _columns(natural: list[float], loose: list[bool], width: float) -> tuple[float, list[float], list[float]]:
    """The factor on the type size that lets the columns fit, and each one's left edge and width."""
    gutters = _GUTTER * (len(natural) - 1)
    inner = width - 2 * _EDGE
    least = [min(size, 0.2 * width) if wraps else size for size, wraps in zip(natural, loose, strict=True)]
    scale = min(1.0, inner / (sum(least) + gutters))
    widths = [size * scale for size in least]
    spare = inner - sum(widths) - gutters * scale
    # The columns that want least are satisfied first.
    wanting = sorted((natural[i] * scale - widths[i], i) for i in range(len(widths)) if natural[i] > least[i])
    for done, (want, i) in enumerate(wanting):
        given = min(want, spare / (len(wanting) - done))
        widths[i] += given
        spare -= given
    gutter = _GUTTER * scale + spare / max(1, len(widths) - 1)
    if any(loose):
        # Short names would otherwise stand far from their numbers.
        gutter = min(
            gutter, (6 if loose[0] and natural[0] < 0.25 * width and len(loose) > 3 else 3) * _GUTTER
        )
        spare = inner - sum(widths) - gutter * (len(widths) - 1)
        widths = [size + wraps * spare / sum(loose) for size, wraps in zip(widths, loose, strict=True)]
    return scale, [_EDGE + sum(widths[:i]) + gutter * i for i in range(len(widths))], widths


@dataclass(frozen=True)
class _Grid:
    fields: Sequence[Field]
    lefts: list[float]
    widths: list[float]
    size: float
    padding: float

    def height(self, lines: int) -> float:
        return (lines * _LEADING + self.padding) * self.size

    def _write(self, pen: Pen, box: Box, column: int, lines: list[Line], colour: str, first: int = 0) -> None:
        align = self.fields[column].align
        x = box.x + self.lefts[column] + SHIFT[align] * self.widths[column]
        for number, line in enumerate(lines, start=first):
            pen.text(
                x,
                box.top - (0.92 + self.padding / 2 + number * _LEADING) * self.size,
                line,
                align=align,
                colour=colour,
            )

    def paint_head(self, head: list[list[Line]], pen: Pen, box: Box) -> None:
        pen.box(box, TINT)
        pen.rule(box.x, box.y, box.width, Stroke(GREY, 0.5))
        for column, (field, lines) in enumerate(zip(self.fields, head, strict=True)):
            inner = box.inset(0, 0, 0, 0.5)
            self._write(pen, inner, column, lines, INK)
            self._write(
                pen, inner, column, [set_line(pen.theme.face, field.unit, self.size)], GREY, len(lines)
            )

    def paint_row(self, row: int, cells: list[list[Line]], style: RowStyle, pen: Pen, box: Box) -> None:
        if style == "failed":
            pen.box(box.inset(0, 0, 0, 0.25), blend(FAIL, WHITE, 0.88))
        pen.rule(box.x, box.y, box.width, Stroke(FAINT, 0.35))
        if style == "heading":
            pen.rule(box.x, box.y, box.width, Stroke(RULE, 0.5))
        if style == "total":
            pen.rule(box.x, box.top, box.width, Stroke(INK, 0.7))
        for column, (field, lines) in enumerate(zip(self.fields, cells, strict=True)):
            cell, colour = field.cells[row], INK if style == "failed" else field.colour
            if isinstance(cell, PageOf):
                lines = [set_line(pen.theme.face, str(pen.pages[cell.key]), self.size)]
                pen.link(box, cell.key)
            elif isinstance(cell, Badge) and cell.passed is False:
                left = (
                    box.x + self.lefts[column] + SHIFT[field.align] * (self.widths[column] - lines[0].width)
                )
                pen.box(
                    Box(
                        left - 2.5,
                        box.top - (1.2 + self.padding / 2) * self.size,
                        lines[0].width + 5,
                        1.2 * self.size,
                    ),
                    FAIL,
                )
                colour = WHITE
            self._write(pen, box, column, lines, colour)
