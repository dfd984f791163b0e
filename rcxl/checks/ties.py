"""The size and the spacing of ties or a spiral: those given, or those needed."""

from collections.abc import Iterator

from rcxl.checks.engine.check import Check, Subject
from rcxl.checks.engine.rule_book import BY_AREA, RuleBook
from rcxl.codes.shared.detailing.tie_choice import TieChoice
from rcxl.model.bar_spacing import ROUNDING
from rcxl.model.verdict import Measure, Verdict


def verdicts(subject: Subject) -> Iterator[Verdict]:
    if not (book := subject.book):
        return
    given, wall = subject.member.ties, book.rules.wall
    if not (ties := book.ties):
        book.pad.only(bool(given.size or given.spacing)).note(
            "Tie size and Tie spacing are not checked, since a wall with this little steel needs no ties."
        )
        return
    if wall:
        book.pad.rely_on(wall.ties_clause)
        book.pad.note(f"With this much steel, the wall's bars need a column's ties ({wall.ties_clause}).")
    kind, gap = ("Spiral", "pitch") if book.layout.spiral else ("Tie", "spacing")
    pitches, least = ties.pitches, ties.least_diameter
    holds, detail, measure = _spacing(book, ties)
    if not book.sized.all() and holds is not False:
        # An area's own diameter is the greatest that it can stand for, so a spacing that fails does fail.
        detail = f"{BY_AREA}. For single round bars: {ties.needed()}"
        yield book.verdict(f"{kind} size and {gap}", pitches.greatest.clause, None, detail)
        return
    if given.size:
        size = Measure(float(least.internal), ties.size.diameter, "length")
        found = f"{ties.size.name}, a diameter of at least {book.text(size.demand)}"
        yield book.of_bars(f"{kind} size", least, size.limit + ROUNDING >= size.demand, found, size)
    else:
        yield book.verdict(
            f"{kind} size", least, None, f"Needed: {ties.size.name}. Give Tie size to check yours"
        )
    yield book.verdict(f"{kind} {gap}", pitches.greatest, holds, detail, measure, *pitches.others)


def _spacing(book: RuleBook, ties: TieChoice) -> tuple[bool | None, str, Measure | None]:
    given, text, name = book.member.ties.spacing, book.text, ties.size.name
    least, most = ties.pitches.least, ties.pitches.most
    if given is None and ties.pitches.exist:
        return None, f"Needed: {ties.needed()}. Give Tie spacing to check yours", None
    if given is None:
        return (
            False,
            f"{name} would need at most {text(most)}, but at least {text(least)}",
            Measure(least, most, "length"),
        )
    if given + ROUNDING < least:
        return (
            False,
            f"{text(given)}, at least {text(least)} for the concrete to pass",
            Measure(least, given, "length"),
        )
    holds, detail = given <= most + ROUNDING, f"{text(given)}, at most {text(most)}"
    if not holds and not book.member.ties.size:
        detail += f" with {name}, the least size, since Tie size is not given"
    return holds, detail, Measure(given, most, "length")


CHECK = Check(90, "bars", verdicts)
