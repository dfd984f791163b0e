"""The least and the most steel."""

from collections.abc import Iterator

from rcxl.checks.engine.check import Check, Subject
from rcxl.checks.engine.rule_book import SLACK, RuleBook
from rcxl.codes.shared.kinds import is_composite
from rcxl.model.verdict import Measure, Verdict

TITLE = "Steel ratio"
_COMPOSITE = "The limits are not for composite sections"


def verdicts(subject: Subject) -> Iterator[Verdict]:
    if subject.book:
        yield _of_bars(subject.book)
    elif subject.code and is_composite(subject.section.geometry):
        yield Verdict(TITLE, "", None, _COMPOSITE)
    elif subject.code:
        # Plain concrete has rules of its own, which give far less than those of a reinforced member.
        yield Verdict(TITLE, "", False, "There are no bars, and the rules for plain concrete are not applied")


def _of_bars(book: RuleBook) -> Verdict:
    section, least, most = book.section, book.rules.least_steel, book.rules.most_steel
    area, parts = section.steel_area, sum(part.area.area for part in section.geometry.steel)
    enough = least.internal <= (area + parts) * SLACK
    holds = enough and (most is None or area <= most.internal * SLACK)
    detail = f"{book.text(area, 'area')} ({100 * section.steel_ratio:.2f} %)"
    detail += f", at least {book.text(least.internal, 'area')}"
    measures = [Measure(float(least.internal), area + parts, "area")]
    if most:
        detail += f" and at most {book.text(most.internal, 'area')}"
        measures.append(Measure(area, float(most.internal), "area"))
    if parts and holds:
        return book.verdict(TITLE, least, None, f"{_COMPOSITE}. Bars: {detail}")
    if parts:
        detail += f", with {book.text(parts, 'area')} of steel parts"
    if not enough:
        detail += _advice(book)
    return book.verdict(TITLE, least, holds, detail, max(measures, key=lambda measure: measure.ratio), most)


def _advice(book: RuleBook) -> str:
    if book.reduced_steel and book.reduced_steel.internal <= book.section.steel_area * SLACK:
        return ". Reduced area set to yes allows this in an oversized column"
    is_guess = not book.layout.wall and not book.section.settings.design.member_type
    return ". If it is a wall, set Member type" if is_guess and book.code.has_thin_parts(book.section) else ""


CHECK = Check(50, "bars", verdicts)
