"""A chapter for each analysis that the settings ask for."""

from collections.abc import Iterator

import numpy as np

from rcxl.calculation.chapter import ALL_ROWS, Chapter, Scope
from rcxl.calculation.content.blocks import (
    Beside,
    Block,
    Figures,
    Heading,
    Items,
    Paragraph,
    Picture,
    Steps,
    Title,
)
from rcxl.calculation.content.tables import Numbers, Table, Words
from rcxl.calculation.content.text import math
from rcxl.calculation.exhibits import Exhibit, Listing
from rcxl.calculation.section import SectionCalculation


def blocks(part: SectionCalculation, scope: Scope) -> Iterator[Block]:
    for exhibit in part.exhibits:
        yield from _exhibit(exhibit, scope.edition.listing_rows)


def _exhibit(exhibit: Exhibit, most_rows: int) -> Iterator[Block]:
    yield Title(exhibit.title, exhibit.key.capitalize(), apart=True)
    if exhibit.error:
        yield Paragraph(f"No result. {exhibit.error}", "alert")
    yield from map(Paragraph, exhibit.paragraphs)
    yield Figures(exhibit.figures)
    yield Steps("", exhibit.steps)
    pictures = [[Picture(chart, f"{chart.title.rstrip('.')}. {chart.caption}")] for chart in exhibit.charts]
    # An odd chart out is the first, and takes the whole width.
    odd = len(pictures) % 2
    yield Beside(pictures[:odd])
    for start in range(odd, len(pictures), 2):
        yield Beside(pictures[start : start + 2])
    yield Items("Limits of the model", exhibit.limits)
    for listing in exhibit.listings:
        yield from _listing(listing, most_rows)


def _listing(listing: Listing, most: int) -> Iterator[Block]:
    count = len(listing.columns[0].values)
    if not count:
        return
    rows = np.arange(count)
    if listing.long and count > most:
        # Named rows are cases, the worst first. Others are points along a curve.
        named = isinstance(listing.columns[0].values[0], str)
        rows = rows[:most] if named else np.linspace(0, count - 1, most).round().astype(int)
    columns = [
        Words(math(column.name), [str(column.values[row]) for row in rows.tolist()])
        if isinstance(column.values[0], str)
        else Numbers(math(column.name), np.asarray(column.values)[rows], column.quantity, trim=True)
        for column in listing.columns
    ]
    yield Heading(listing.title)
    yield Table(columns, folds=2 if len(columns) <= 4 and len(rows) > 8 else 1)
    if len(rows) < count:
        yield Paragraph(f"Only {len(rows)} of {count} rows are listed. {ALL_ROWS}", "note")


CHAPTER = Chapter("analyses", 100, blocks)
