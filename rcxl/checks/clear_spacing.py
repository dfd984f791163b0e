"""The room between bars."""

from collections.abc import Iterator

import numpy as np

from rcxl.arrays import Ints
from rcxl.checks.engine.check import Check, Subject
from rcxl.checks.engine.rule_book import BY_AREA, RuleBook
from rcxl.model import bar_spacing
from rcxl.model.bar_spacing import ROUNDING
from rcxl.model.verdict import Measure, Verdict

TITLE = "Clear spacing of bars"


def verdicts(subject: Subject) -> Iterator[Verdict]:
    if (book := subject.book) and len(subject.section.bars) > 1:
        yield _verdict(book)


def _verdict(book: RuleBook) -> Verdict:
    line, bars = book.rules.clear_spacing, book.section.bars

    def tightest(among: Ints) -> tuple[bool, str, Measure, int]:
        gaps, needed = bar_spacing.clear_gaps(bars.xy[among], bars.diameter[among]), line.internal[among]
        at = int((gaps - needed).argmin())
        gap, least = float(gaps[at]), float(needed[at])
        detail = f"{book.text(gap)}, at least {book.text(least)}"
        return gap + ROUNDING >= least, detail, Measure(least, gap, "length"), among[at]

    if book.sized.sum() > 1:
        holds, detail, measure, bar = tightest(np.flatnonzero(book.sized))
        if not holds or book.sized.all():
            return book.verdict(TITLE, line, holds, detail, measure, bar=bar)
    holds, detail, _, bar = tightest(np.arange(len(bars)))
    book.pad.only(not holds).note(f"If each area is one round bar, the bars are too close: {detail}.")
    return book.verdict(TITLE, line, None, f"{BY_AREA}. As single round bars: {detail}", bar=bar)


CHECK = Check(65, "bars", verdicts)
