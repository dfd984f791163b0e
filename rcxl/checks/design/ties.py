"""The size and the spacing of ties or a spiral: those given, or those needed."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from math import floor

from rcxl.checks.design.rule_book import BY_AREA, ROUNDING, SLACK, RuleBook
from rcxl.codes.member import refusal
from rcxl.codes.sheet import Line
from rcxl.errors import InputError
from rcxl.model.bar_sizes import BarSize, bar_size
from rcxl.model.findings import Verdict
from rcxl.model.units import INCH


@dataclass(frozen=True)
class _Pitches:
    """The spacings that one size of tie may have, in mm, and the rules behind them."""

    size: BarSize
    least: float
    most: float
    drawn: float  # `most`, rounded down to a spacing that is drawn
    greatest: Line
    others: tuple[Line | None, ...]

    @property
    def exist(self) -> bool:
        return self.least <= self.most + ROUNDING


class Ties:
    def __init__(self, book: RuleBook) -> None:
        self._book, self._settings = book, book.section.settings
        self._diameter = book.code.tie_diameter(book.sheet, book.layout)

    @property
    def size(self) -> BarSize:
        return self._pitches.size

    def needed(self) -> str:
        """Such as "#3 at 16 in", or "" where no spacing will do."""
        pitches, kind = self._pitches, " spiral" if self._book.layout.spiral else ""
        spacing = self._book.text(max(pitches.drawn, pitches.least))
        return f"{self.size.name}{kind} at {spacing}" if pitches.exist else ""

    @cached_property
    def _pitches(self) -> _Pitches:
        """Of the user's size. With a spacing but no size it is the least allowed, else the least that will do."""
        section = self._book.section
        if given := self._settings.design.tie_size:
            try:
                return self._for(bar_size(given, section.units))
            except InputError as error:
                raise refusal(section, "Tie size", f"is not understood: {str(error).rstrip('.')}") from None
        sizes = [bar_size(name, section.units) for name in self._book.code.tie_sizes]
        local = [size for size in sizes if size.name.startswith("#") == (section.units.name == "US")] or sizes
        sizes = [size for size in local if size.diameter + ROUNDING >= self._diameter.internal] or local[-1:]
        if self._settings.confinement.tie_spacing is not None:
            return self._for(sizes[0])
        for pitches in map(self._for, sizes):
            if pitches.least <= pitches.drawn + ROUNDING:
                break
        return pitches

    def _for(self, size: BarSize) -> _Pitches:
        code, sheet, layout = self._book.code, self._book.sheet, self._book.layout
        tie = sheet.term("d_{t}", size.diameter, "length")
        greatest, closest = code.tie_spacing(sheet, layout, tie), code.least_pitch(sheet, layout, tie)
        volume = code.spiral_ratio(sheet, layout, tie) if layout.spiral else None
        most = float(greatest.internal)
        if volume and volume.at(0) > 0:
            core = layout.core_width(size.diameter)
            most = min(most, 4 * size.area * (core - size.diameter) / (core**2 * volume.at(0)))
        step = INCH / 4 if layout.section.units.name == "US" else 5.0
        least = float(closest.internal) if closest else size.diameter
        return _Pitches(size, least, most, floor(most / step * SLACK) * step, greatest, (volume, closest))

    def verdicts(self) -> Iterator[Verdict]:
        book, pitches = self._book, self._pitches
        kind, gap = ("Spiral", "pitch") if book.layout.spiral else ("Tie", "spacing")
        holds, detail = self._spacing()
        if not book.sized.all() and holds is not False:
            # An area's own diameter is the greatest that it can stand for, so a spacing that fails does fail.
            detail = f"{BY_AREA}. For single round bars: {self.needed()}"
            yield book.verdict(f"{kind} size and {gap}", pitches.greatest.clause, None, detail)
            return
        if self._settings.design.tie_size:
            found = f"{self.size.name}, a diameter of at least {book.text(self._diameter.internal)}"
            thick = self.size.diameter + ROUNDING >= self._diameter.internal
            yield book.of_bars(f"{kind} size", self._diameter, thick, found)
        else:
            found = f"Needed: {self.size.name}. Give Tie size to check yours"
            yield book.verdict(f"{kind} size", self._diameter, None, found)
        yield book.verdict(f"{kind} {gap}", pitches.greatest, holds, detail, *pitches.others)

    def _spacing(self) -> tuple[bool | None, str]:
        pitches, given, text = self._pitches, self._settings.confinement.tie_spacing, self._book.text
        assumed = not self._settings.design.tie_size
        if given is None and pitches.exist:
            return None, f"Needed: {self.needed()}. Give Tie spacing to check yours"
        if given is None:
            return (
                False,
                f"{self.size.name} would need at most {text(pitches.most)}, but at least {text(pitches.least)}",
            )
        if given + ROUNDING < pitches.least:
            return False, f"{text(given)}, at least {text(pitches.least)} for the concrete to pass"
        holds, detail = given <= pitches.most + ROUNDING, f"{text(given)}, at most {text(pitches.most)}"
        if not holds and assumed:
            detail += f" with {self.size.name}, the least size, since Tie size is not given"
        return holds, detail
