"""Strips of content, and how they fill pages."""

import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

from rcxl.report.pdf.typeset.pen import Box, Pen

Painter = Callable[[Pen, Box], None]

# Of each page; of a page wholly empty; of figures at their smallest; of passing over a PAGE_END.
_PAGE_COST, _GAP_COST, _SHRINK_COST, _RUN_ON_COST = 12.0, 500.0, 60.0, 55.0


class Mark(NamedTuple):
    """A bookmark."""

    key: str
    title: str
    level: int


@dataclass(frozen=True, slots=True)
class Strip:
    """A line, a table's row or a figure: something that is never split between pages."""

    height: float
    paint: Painter
    gap: float = 0.0  # above it, but for the top of a page
    keep: bool = False  # on the same page as the next strip
    stretch: float = 0.0  # how much it may grow to fill its page
    shrink: float = 0.0  # how much it may give up to stay on its page
    loose_gap: float = 0.0  # how much its gap may grow, once the figures have taken what they can
    reluctance: float = 3.0  # the cost of a page break above it: see `paginate`
    header: "Strip | None" = None  # repeated above it at the top of a page
    mark: Mark | None = None


# Ends a page, unless much of it would be left empty.
PAGE_END = Strip(0.0, lambda pen, box: None)


def extent(strips: Sequence[Strip]) -> float:
    return sum(strip.gap + strip.height for strip in strips) - (strips[0].gap if strips else 0.0)


def paint_all(pen: Pen, strips: Sequence[Strip], box: Box) -> None:
    """Paint from the top of the box down, with stretchable strips sharing what is left of it."""
    stretch = sum(strip.stretch for strip in strips)
    loose = sum(strip.loose_gap for strip in strips[1:])
    spare = max(0.0, box.height - extent(strips))
    growth = min(1.0, spare / stretch) if stretch else 0.0
    spread = min(1.0, (spare - growth * stretch) / loose) if loose else 0.0
    top = box.top
    for number, strip in enumerate(strips):
        height = strip.height + growth * strip.stretch
        top -= height + (strip.gap + spread * strip.loose_gap if number else 0.0)
        if strip.mark:
            pen.canvas.bookmarkHorizontalAbsolute(strip.mark.key, top + height + 12)
            pen.canvas.addOutlineEntry(strip.mark.title, strip.mark.key, strip.mark.level, closed=True)
        strip.paint(pen, Box(box.x, top, box.width, height))


def paginate(strips: Sequence[Strip], height: float, *, fewest: bool = False) -> list[list[Strip]]:
    """Break where the costs of gaps, shrunken figures and awkward breaks sum to the least."""
    groups = list(_groups(strips, height))
    sizes = [
        (
            extent(group),
            sum(strip.stretch + strip.loose_gap for strip in group),
            sum(strip.shrink for strip in group),
        )
        for group in groups
    ]
    count = len(groups)
    # For each group, the least cost of all before it if it starts a page, and where the page before starts.
    best = [(0.0, 0)] + [(math.inf, 0)] * count
    for start, (opening, *_) in enumerate(groups):
        if opening is PAGE_END:
            continue
        cost = best[start][0] + (_GAP_COST if fewest else _PAGE_COST) + opening.reluctance
        used = (opening.header.height if opening.header else 0.0) - opening.gap
        give = shrink = 0.0
        for end in range(start, count):
            first, (size, stretch, squeeze) = groups[end][0], sizes[end]
            used, give, shrink = used + first.gap + size, give + stretch, shrink + squeeze
            if used - height > shrink and end > start:
                break
            if end > start and groups[end - 1][0] is PAGE_END:
                cost += _RUN_ON_COST
            total = cost + _fit_cost(used - height, give, shrink, height, last=end == count - 1)
            best[end + 1] = min(best[end + 1], (total, start))
    pages, end = [], count
    while end:
        start = best[end][1]
        pages.append(
            _fitted(
                [strip for group in groups[start:end] for strip in group if strip is not PAGE_END], height
            )
        )
        end = start
    return pages[::-1]


def _fit_cost(excess: float, give: float, shrink: float, height: float, *, last: bool) -> float:
    if excess > 0:
        return _SHRINK_COST * (excess / max(shrink, excess)) ** 2
    gap = max(0.0, (-excess - give) / height - (0.55 if last else 0.0))
    return _GAP_COST * gap**2


def _fitted(page: list[Strip], height: float) -> list[Strip]:
    page = [page[0].header, *page] if page[0].header else page
    excess, shrink = extent(page) - height, sum(strip.shrink for strip in page)
    if excess <= 0 or not shrink:
        return page
    return [replace(strip, height=strip.height - strip.shrink * min(1.0, excess / shrink)) for strip in page]


def _groups(strips: Sequence[Strip], height: float) -> Iterator[list[Strip]]:
    """Runs of strips that stay together, as far as a page can hold them."""
    group: list[Strip] = []
    for strip in strips:
        if group and (not group[-1].keep or strip is PAGE_END or extent([*group, strip]) > 0.85 * height):
            yield group
            group = []
        group.append(strip)
    if group:
        yield group
