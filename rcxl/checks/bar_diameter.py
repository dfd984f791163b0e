"""The smallest bar."""

from collections.abc import Iterator

import numpy as np

from rcxl.checks.engine.check import Check, Subject
from rcxl.checks.engine.rule_book import BY_AREA
from rcxl.model.bar_spacing import ROUNDING
from rcxl.model.verdict import Measure, Verdict

TITLE = "Bar diameter"


def verdicts(subject: Subject) -> Iterator[Verdict]:
    if not (book := subject.book) or not (line := book.rules.least_diameter):
        return
    found, needed = float(subject.section.bars.diameter[book.sized].min(initial=np.inf)), float(line.internal)
    holds = found + ROUNDING >= needed
    if holds and not book.sized.all():
        yield book.verdict(TITLE, line, None, BY_AREA)
    else:
        detail = f"{book.text(found)}, at least {book.text(needed)}"
        yield book.verdict(TITLE, line, holds, detail, Measure(needed, found, "length"))


CHECK = Check(60, "bars", verdicts)
