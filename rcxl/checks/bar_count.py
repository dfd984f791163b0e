"""The fewest bars."""

from collections.abc import Iterator

from rcxl.checks.engine.check import Check, Subject
from rcxl.model.verdict import Measure, Verdict


def verdicts(subject: Subject) -> Iterator[Verdict]:
    if (book := subject.book) and (line := book.rules.least_count):
        count, needed = len(subject.section.bars), line.at(0)
        yield book.of_bars(
            "Number of bars", line, count >= needed, f"{count}, at least {needed:g}", Measure(needed, count)
        )


CHECK = Check(55, "bars", verdicts)
