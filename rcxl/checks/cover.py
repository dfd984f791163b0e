"""The cover to the bars and ties."""

from collections.abc import Iterator

import numpy as np

from rcxl.arrays import Floats
from rcxl.checks.engine.check import Check, Subject
from rcxl.checks.engine.rule_book import BY_AREA, RuleBook
from rcxl.model import bar_spacing
from rcxl.model.bar_spacing import ROUNDING
from rcxl.model.units import INCH
from rcxl.model.verdict import Measure, Verdict

TITLE = "Cover"
_BOND_COVER = 1.5 * INCH  # no code asks more than this for bond alone
_LEAST_COVER = 10.0  # mm; no code allows less for a bar of any size
_LEAST_TIE_COVER = 0.375 * INCH


def verdicts(subject: Subject) -> Iterator[Verdict]:
    if not (book := subject.book):
        return
    bars, clear = subject.section.bars, bar_spacing.covers(subject.section)
    if not book.sized.all():
        book.pad.only(~book.sized & (clear + ROUNDING < np.minimum(bars.diameter, _BOND_COVER))).note(
            "If each area is one round bar, some have less cover than their diameter."
        )
        # Whatever an area stands for, it has less cover than its centre has.
        clear = np.where(book.sized, clear, clear + bars.diameter / 2)
    yield (
        _too_little_for_bond(book, clear)
        or _too_little_for_the_code(book)
        or _for_exposure(book, float(clear.min()))
    )


def _too_little_for_bond(book: RuleBook, clear: Floats) -> Verdict | None:
    bond = np.where(book.sized, np.minimum(book.section.bars.diameter, _BOND_COVER), _LEAST_COVER)
    bar = int((clear - bond).argmin())
    found, needed = float(clear[bar]), float(bond[bar])
    if found + ROUNDING >= needed:
        return None
    where = "a bar" if book.sized[bar] else "a bar's centre"
    detail = f"{book.text(found)} to {where}, at least {book.text(needed)} for bond"
    return book.verdict(TITLE, book.rules.cover_clause, False, detail, Measure(needed, found, "length"))


def _too_little_for_the_code(book: RuleBook) -> Verdict | None:
    if not (needed := book.rules.least_cover):
        return None
    if (found := float(bar_spacing.outer_covers(book.section).min())) + ROUNDING >= needed:
        return None
    detail = f"{book.text(found)} to a bar, at least {book.text(needed)}"
    verdict = book.of_bars(TITLE, book.rules.cover_clause, False, detail, Measure(needed, found, "length"))
    return verdict if verdict.passed is False else None


def _for_exposure(book: RuleBook, clear: float) -> Verdict:
    clause, usual, is_known = book.rules.cover_clause, book.rules.usual_cover, book.sized.all()
    tie = None if book.layout.wall or not book.ties else book.ties.size
    cover, needed = clear - (tie.diameter if tie else 0.0), book.section.settings.design.minimum_cover
    found = book.text(cover) + (f" to {tie.name} ties" if tie else " to the bars")
    if tie and is_known and cover + ROUNDING < _LEAST_TIE_COVER:
        needed = max(needed or 0.0, _LEAST_TIE_COVER)
    if needed is not None and (is_known or cover + ROUNDING < needed):
        detail = f"{found if is_known else f'Less than {found}'}, at least {book.text(needed)}"
        return book.verdict(
            TITLE, clause, cover + ROUNDING >= needed, detail, Measure(needed, cover, "length")
        )
    if not is_known:
        return book.verdict(TITLE, clause, None, BY_AREA)
    book.pad.only(cover + ROUNDING < usual).note(
        f"The cover is {found}, less than the {book.text(usual)} that is usual for concrete cast in place."
    )
    return book.verdict(
        TITLE, clause, None, f"{found}. Give Minimum cover, for exposure and fire, to check it"
    )


CHECK = Check(70, "bars", verdicts)
