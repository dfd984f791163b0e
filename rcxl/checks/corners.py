"""A bar in each corner."""

from collections.abc import Iterator

from rcxl.checks.engine.check import Check, Subject
from rcxl.model import bar_spacing
from rcxl.model.verdict import Verdict


def verdicts(subject: Subject) -> Iterator[Verdict]:
    if (book := subject.book) and (clause := book.rules.corner_clause):
        bare = bar_spacing.bare_corners(subject.section)
        detail = f"Corners with no bar: {bare}" if bare else "Every corner has one"
        yield book.of_bars("A bar in each corner", clause, not bare, detail)


CHECK = Check(80, "bars", verdicts)
