"""The widest gap between bars."""

from collections.abc import Iterator

import numpy as np

from rcxl.checks.engine.check import Check, Subject
from rcxl.model.bar_spacing import ROUNDING
from rcxl.model.verdict import Measure, Verdict

TITLE = "Greatest spacing of bars"


def verdicts(subject: Subject) -> Iterator[Verdict]:
    if not (book := subject.book) or not (line := book.rules.greatest_spacing):
        return
    found, most = book.greatest_spacing, float(line.internal)
    if found == np.inf:
        yield book.of_bars(TITLE, line, False, "A single bar")
    else:
        detail = f"{book.text(found)}, at most {book.text(most)}"
        yield book.of_bars(TITLE, line, found <= most + ROUNDING, detail, Measure(found, most, "length"))


CHECK = Check(75, "bars", verdicts)
