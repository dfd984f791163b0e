"""A column of headings, paragraphs, tables and figures, not yet cut into pages."""

import itertools
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from functools import partial

from rcxl.calculation.content.tables import RowStyle
from rcxl.calculation.content.text import Text, strong
from rcxl.report.pdf.typeset.pages import Mark, Painter, Strip, extent, paint_all
from rcxl.report.pdf.typeset.pen import GREY, INK, RULE, Box, Pen, Stroke, Theme
from rcxl.report.pdf.typeset.tables import Field, table_strips
from rcxl.report.pdf.typeset.text import Line, wrap

_LEADING, _TIGHT_LEADING = 1.32, 1.22
_COLUMN_GAP = 16.0


class Flow:
    def __init__(self, theme: Theme, width: float, figures: Iterator[int] | None = None) -> None:
        self.theme = theme
        self.width = width
        self.strips: list[Strip] = []
        self._figures = figures or itertools.count(1)

    def _lines(
        self,
        text: Text,
        size: float,
        colour: str,
        gap: float,
        *,
        keep: bool = False,
        indent: float = 0,
        bullet: str = "",
    ) -> None:
        def paint(line: Line, first: bool, pen: Pen, box: Box) -> None:
            if first:
                pen.text(box.x + 1, box.top - size, bullet, size, colour=GREY)
            pen.text(box.x + indent, box.top - size, line, colour=colour)

        lines = wrap(self.theme.face, text, size, self.width - indent)
        for number, line in enumerate(lines):
            held = keep or (number < len(lines) - 1 and number in (0, len(lines) - 2))
            self.strips.append(
                Strip(
                    size * (_TIGHT_LEADING if self.theme.tight else _LEADING),
                    partial(paint, line, not number),
                    0 if number else gap,
                    held,
                    reluctance=3 if keep else 10,
                )
            )

    def heading(self, title: str, mark: Mark, *, major: bool = True) -> None:
        first = len(self.strips)
        size = self.theme.size * (1.4 if major else 1.2)
        gap = 9 if self.theme.tight else 17 if major else 13
        self._lines(strong(title), size, self.theme.accent, gap, keep=True)
        self.strips[first] = replace(self.strips[first], mark=mark, loose_gap=12, reluctance=0)
        stroke = Stroke(self.theme.accent, 0.8) if major else Stroke(RULE, 0.5)
        self.strips.append(
            Strip(2, lambda pen, box: pen.rule(box.x, box.top - 0.5, box.width, stroke), keep=True)
        )

    def subheading(self, title: Text) -> None:
        after_heading = len(self.strips) > 1 and self.strips[-2].mark
        self._lines(
            strong(title),
            self.theme.size * 1.04,
            self.theme.accent,
            5 if after_heading or self.theme.tight else 10,
            keep=True,
        )

    def paragraph(self, text: Text, *, keep: bool = False) -> None:
        self._lines(text, self.theme.size, INK, 2 if self.theme.tight else 4, keep=keep)

    def note(self, text: Text) -> None:
        """Small print that stays with what is above it."""
        self.hold()
        self._lines(text, self.theme.small, GREY, 3)

    def bullets(self, items: Iterable[Text], bullet: str = "•") -> None:
        for item in items:
            self._lines(item, self.theme.size, INK, 1.5, indent=10, bullet=bullet)

    def hold(self) -> None:
        """Keep the last strip on the same page as the next."""
        if self.strips:
            self.strips[-1] = replace(self.strips[-1], keep=True)

    def table(self, fields: Sequence[Field], styles: Sequence[RowStyle] = ()) -> None:
        self.strips += table_strips(self.theme, self.width, fields, styles)

    def folded_table(self, fields: Sequence[Field], folds: int) -> None:
        """A narrow table cut into parts that stand side by side, so that a long one takes fewer pages."""
        count = len(fields[0].cells)
        # In blocks that a page can hold, so that the numbering never runs on overleaf and back.
        blocks = -(-count // (30 * folds))
        rows = -(-count // (blocks * folds))
        for start in range(0, count, rows * folds):
            with_parts = self.columns(*[1.0] * folds)
            for part, first in zip(with_parts, range(start, count, rows), strict=False):
                part.table([replace(field, cells=field.cells[first : first + rows]) for field in fields])
            self.beside(with_parts)

    def figure(
        self, paint: Painter, height: float, caption: Text = "", *, stretch: float = 0.3, shrink: float = 0.3
    ) -> None:
        self.strips.append(Strip(height, paint, gap=8, stretch=stretch * height, shrink=shrink * height))
        if caption:
            self.note(strong(f"Figure {next(self._figures)}") + "  " + caption)

    def columns(self, *shares: float) -> list["Flow"]:
        """Empty flows to fill and then hand to `beside`."""
        width = self.width - _COLUMN_GAP * (len(shares) - 1)
        return [Flow(self.theme, width * share / sum(shares), self._figures) for share in shares]

    def beside(self, columns: Sequence["Flow"]) -> None:
        """Set flows side by side. They cannot then break, so tall ones follow each other instead."""
        height = max(extent(column.strips) for column in columns)
        if height > 480:
            for column in columns:
                self.strips += [
                    replace(s, paint=partial(_narrowed, s.paint, column.width)) for s in column.strips
                ]
            return
        heights = [(extent(c.strips), c.strips) for c in columns if c.strips]
        tallest = max(size + sum(strip.stretch for strip in strips) for size, strips in heights)
        least = max(size - sum(strip.shrink for strip in strips) for size, strips in heights)
        # Figures in a row stay level, whatever the length of their captions.
        figures = all(strips[0].stretch for _, strips in heights)
        below = max(size - strips[0].height for size, strips in heights)

        def paint(pen: Pen, box: Box) -> None:
            x = box.x
            for column in columns:
                strips, spare = column.strips, box.height - extent(column.strips)
                if figures and strips:
                    strips = [replace(strips[0], height=box.height - below, stretch=0), *strips[1:]]
                elif spare < 0:
                    strips = [replace(s, height=s.height + spare) if s.shrink else s for s in strips]
                paint_all(pen, strips, Box(x, box.y, column.width, box.height))
                x += column.width + _COLUMN_GAP

        gap = max(strips[0].gap for _, strips in heights)
        self.strips.append(Strip(height, paint, gap, stretch=tallest - height, shrink=height - least))


def _narrowed(paint: Painter, width: float, pen: Pen, box: Box) -> None:
    paint(pen, box._replace(width=width))
