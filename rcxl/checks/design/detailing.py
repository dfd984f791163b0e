"""The code's rules for the bars and ties, checked as far as the input establishes them.

A bar given by its area alone may stand for several, so its diameter, spacing and cover are not known.
"""

from collections.abc import Iterator
from dataclasses import replace
from functools import cached_property

import numpy as np

from rcxl.arrays import Ints
from rcxl.checks.design import spacing
from rcxl.checks.design.rule_book import BY_AREA, ROUNDING, SLACK, RuleBook
from rcxl.checks.design.ties import Ties
from rcxl.checks.design.walls import wall_verdicts
from rcxl.checks.strength import Strength
from rcxl.codes import code_for
from rcxl.codes.code import DesignCode
from rcxl.codes.kinds import is_composite
from rcxl.codes.sheet import Line
from rcxl.model.findings import Verdict
from rcxl.model.loads import Loads
from rcxl.model.section import Section
from rcxl.model.units import INCH

_BOND_COVER = 1.5 * INCH  # no code asks more than this for bond alone
_LEAST_COVER = 10.0  # mm; no code allows less for a bar of any size
_LEAST_TIE_COVER = 0.375 * INCH
CLEAR_SPACING = "Clear spacing of bars"
GREATEST_SPACING = "Greatest spacing of bars"


def detailing_of(strength: Strength, loads: Loads) -> "DetailingCheck | None":
    """None where the code has no rules, or the section no bars."""
    code = code_for(strength.section)
    if not isinstance(code, DesignCode) or not len(strength.section.bars):
        return None
    return DetailingCheck(strength, code, float(loads.P.max(initial=0.0)))


def without_bars(section: Section) -> Verdict:
    """Plain concrete has rules of its own, which give far less than those of a reinforced member."""
    if is_composite(section.geometry):
        return Verdict("Steel ratio", "", None, "The limits are not for composite sections")
    return Verdict(
        "Steel ratio", "", False, "There are no bars, and the rules for plain concrete are not applied"
    )


class DetailingCheck(RuleBook):
    def __init__(self, strength: Strength, code: DesignCode, greatest_load: float) -> None:
        super().__init__(strength, code, greatest_load)
        self._reduced = None if self.layout.wall else code.reduced_steel(self.sheet, self.layout)
        if self._reduced and self.section.settings.design.reduced_area:
            self.rules = replace(self.rules, least_steel=self._reduced)

    @cached_property
    def ties(self) -> Ties | None:
        """None in a wall that needs none."""
        return None if self.rules.wall and not self.rules.wall.needs_ties else Ties(self)

    def ties_needed(self) -> str:
        return self.ties.needed() if self.ties else ""

    def verdicts(self) -> Iterator[Verdict]:
        """The quickest come first, for a caller that stops at a failure."""
        section, rules, is_spread = self.section, self.rules, False
        self._explain_kind()
        yield self._steel_area()
        if rules.least_count:
            count, needed = len(section.bars), rules.least_count.at(0)
            yield self.of_bars(
                "Number of bars", rules.least_count, count >= needed, f"{count}, at least {needed:g}"
            )
        if rules.least_diameter:
            yield self._diameter(rules.least_diameter)
        if len(section.bars) > 1:
            yield self._clear_spacing()
        yield self._cover()
        if line := rules.greatest_spacing:
            measure = spacing.greatest_spacing_in_wall if self.layout.wall else spacing.greatest_spacing_round
            found = measure(section)
            holds = len(section.bars) > 1 and found <= line.internal + ROUNDING
            is_spread = holds
            detail = f"{self.text(found)}, at most {self.text(line.internal)}"
            yield self.of_bars(
                GREATEST_SPACING, line, holds, detail if len(section.bars) > 1 else "A single bar"
            )
        if clause := rules.corner_clause:
            bare = spacing.bare_corners(section)
            detail = f"Corners with no bar: {bare}" if bare else "Every corner has one"
            yield self.of_bars("A bar in each corner", clause, not bare, detail)
        if rules.wall:
            yield from wall_verdicts(self, rules.wall, is_spread)
        if self.ties:
            yield from self.ties.verdicts()

    def _explain_kind(self) -> None:
        settings, wall, aspect = self.section.settings, self.rules.wall, self.code.wall_aspect
        typed, note = settings.design.member_type, self.sheet.note
        if wall and not typed:
            note(
                f"The section is more than {aspect:g} times as long as it is thick, so it is "
                "detailed as a wall. Set Member type to column for a column's rules."
            )
        if typed == "wall" and not wall:
            note(
                "Member type is wall, but the code takes so stubby a section as a column: a column's rules apply."
            )
        if wall and settings.design.reduced_area:
            note("Reduced area is given, but it does not apply to a wall.")
        if wall and wall.needs_ties:
            self.sheet.rely_on(wall.ties_clause)
            note(f"With this much steel, the wall's bars need a column's ties ({wall.ties_clause}).")
        elif wall and (settings.design.tie_size or settings.confinement.tie_spacing):
            note(
                "Tie size and Tie spacing are not checked, since a wall with this little steel needs no ties."
            )

    def _steel_area(self) -> Verdict:
        section, title = self.section, "Steel ratio"
        least, most, area = self.rules.least_steel, self.rules.most_steel, section.steel_area
        parts = sum(part.area.area for part in section.geometry.steel)
        enough = least.internal <= (area + parts) * SLACK
        holds = enough and (most is None or area <= most.internal * SLACK)
        detail = f"{self.text(area, 'area')} ({100 * section.steel_ratio:.2f} %), at least "
        detail += self.text(least.internal, "area") + (
            f" and at most {self.text(most.internal, 'area')}" if most else ""
        )
        if parts and holds:
            return self.verdict(
                title, least, None, f"The limits are not for composite sections. Bars: {detail}"
            )
        if parts:
            detail += f", with {self.text(parts, 'area')} of steel parts"
        if not enough and self._reduced and self._reduced.internal <= area * SLACK:
            detail += ". Reduced area set to yes allows this in an oversized column"
        elif not enough and not self.layout.wall and not section.settings.design.member_type:
            shape = self.layout.shape
            if shape.greatest_width > self.code.wall_aspect * shape.thickness * SLACK:
                detail += ". If it is a wall, set Member type"
        return self.verdict(title, least, holds, detail, most)

    def _diameter(self, line: Line) -> Verdict:
        known = self.section.bars.diameter[self.sized]
        if not len(known):
            return self.verdict("Bar diameter", line, None, BY_AREA)
        detail = f"{self.text(known.min())}, at least {self.text(line.internal)}"
        holds = known.min() + ROUNDING >= line.internal
        if holds and not self.sized.all():
            return self.verdict("Bar diameter", line, None, BY_AREA)
        return self.verdict("Bar diameter", line, holds, detail)

    def _clear_spacing(self) -> Verdict:
        title, line, bars = CLEAR_SPACING, self.rules.clear_spacing, self.section.bars

        def tightest(among: Ints) -> tuple[bool, str, int]:
            gaps, needed = spacing.clear_gaps(bars.xy[among], bars.diameter[among]), line.internal[among]
            at = int((gaps - needed).argmin())
            return (
                gaps[at] + ROUNDING >= needed[at],
                f"{self.text(gaps[at])}, at least {self.text(needed[at])}",
                among[at],
            )

        if self.sized.sum() > 1:
            holds, detail, bar = tightest(np.flatnonzero(self.sized))
            if not holds or self.sized.all():
                return self.verdict(title, line, holds, detail, bar=bar)
        holds, detail, bar = tightest(np.arange(len(bars)))
        self.sheet.only(not holds).note(f"If each area is one round bar, the bars are too close: {detail}.")
        return self.verdict(title, line, None, f"{BY_AREA}. As single round bars: {detail}", bar=bar)

    def _cover(self) -> Verdict:
        bars, rules, needed = self.section.bars, self.rules, self.section.settings.design.minimum_cover
        tie = None if self.layout.wall or not self.ties else self.ties.size
        clear = spacing.covers(self.section)
        if not self.sized.all():
            self.sheet.only(~self.sized & (clear + ROUNDING < np.minimum(bars.diameter, _BOND_COVER))).note(
                "If each area is one round bar, some have less cover than their diameter."
            )
            # Whatever an area stands for, it has less cover than its centre has.
            clear = np.where(self.sized, clear, clear + bars.diameter / 2)
        bond = np.where(self.sized, np.minimum(bars.diameter, _BOND_COVER), _LEAST_COVER)
        if (clear + ROUNDING < bond).any():
            bar = int((clear - bond).argmin())
            where = "a bar" if self.sized[bar] else "a bar's centre"
            detail = f"{self.text(clear[bar])} to {where}, at least {self.text(bond[bar])} for bond"
            return self.verdict("Cover", rules.cover_clause, False, detail)
        if (
            rules.least_cover
            and (outer := spacing.outer_covers(self.section).min()) + ROUNDING < rules.least_cover
        ):
            detail = f"{self.text(outer)} to a bar, at least {self.text(rules.least_cover)}"
            if (verdict := self.of_bars("Cover", rules.cover_clause, False, detail)).passed is False:
                return verdict
        cover = float(clear.min()) - (tie.diameter if tie else 0.0)
        found = self.text(cover) + (f" to {tie.name} ties" if tie else " to the bars")
        if tie and self.sized.all() and cover + ROUNDING < _LEAST_TIE_COVER:
            needed = max(needed or 0.0, _LEAST_TIE_COVER)
        if needed is not None and (self.sized.all() or cover + ROUNDING < needed):
            found = found if self.sized.all() else f"Less than {found}"
            return self.verdict(
                "Cover",
                rules.cover_clause,
                cover + ROUNDING >= needed,
                f"{found}, at least {self.text(needed)}",
            )
        if not self.sized.all():
            return self.verdict("Cover", rules.cover_clause, None, BY_AREA)
        self.sheet.only(cover + ROUNDING < rules.usual_cover).note(
            f"The cover is {found}, less than the {self.text(rules.usual_cover)} that is usual for "
            "concrete cast in place."
        )
        return self.verdict(
            "Cover",
            rules.cover_clause,
            None,
            f"{found}. Give Minimum cover, for exposure and fire, to check it",
        )
