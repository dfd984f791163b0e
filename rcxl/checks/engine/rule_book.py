"""A member with its code's rules of detailing, and how a finding on one of them is worded.

A bar given by its area alone may stand for several, so its diameter, spacing and cover are not known.
"""

from dataclasses import replace
from functools import cached_property

import numpy as np

from rcxl.codes.shared.design_code import DesignCode
from rcxl.codes.shared.detailing.layout import Layout
from rcxl.codes.shared.detailing.tie_choice import TieChoice
from rcxl.codes.shared.equations.pad import Line, Pad
from rcxl.codes.shared.strength.basis import Materials
from rcxl.model import bar_spacing
from rcxl.model.member import Member
from rcxl.model.units import Quantity
from rcxl.model.verdict import Measure, Verdict

SLACK = 1 + 1e-9
BY_AREA = "Bars given by area may be lumped: give each a Size to check this"


class RuleBook:
    def __init__(self, member: Member, materials: Materials, code: DesignCode, pad: Pad) -> None:
        self.member, self.section, self.code, self.pad = member, member.section, code, pad
        self.layout = Layout(member, materials, code.is_wall(self.section))
        self.rules = code.detailing(pad, self.layout)
        self.reduced_steel = None if self.layout.wall else code.reduced_steel(pad, self.layout)
        if self.reduced_steel and self.section.settings.design.reduced_area:
            self.rules = replace(self.rules, least_steel=self.reduced_steel)
        self.sized = np.array([bool(size) for size in self.section.bars.size])

    @cached_property
    def ties(self) -> TieChoice | None:
        """None in a wall that needs none."""
        is_free = self.rules.wall and not self.rules.wall.needs_ties
        return None if is_free else TieChoice(self.code, self.pad, self.layout)

    @cached_property
    def greatest_spacing(self) -> float:
        """Of the bars as they lie; inf for a single one."""
        if len(self.section.bars) < 2:
            return np.inf
        in_wall = self.layout.wall
        return (bar_spacing.greatest_spacing_in_wall if in_wall else bar_spacing.greatest_spacing_round)(
            self.section
        )

    def text(self, value: float, quantity: Quantity = "length") -> str:
        return self.section.units.brief(value, quantity)

    def verdict(
        self,
        title: str,
        rule: Line | str,
        passed: bool | None,
        detail: str,
        measure: Measure | None = None,
        *more: Line | None,
        bar: int = 0,
    ) -> Verdict:
        """`rule` and `more` are its steps, as they apply to `bar`."""
        clause, lines = (rule, more) if isinstance(rule, str) else (rule.clause, (rule, *more))
        self.pad.rely_on(clause)
        steps = tuple(self.pad.shown(line, bar) for line in lines if line)
        unconfirmed = clause in self.code.unconfirmed
        if passed is None:
            return Verdict(title, clause, None, detail, steps, unconfirmed)
        return Verdict(title, clause, bool(passed), detail, steps, unconfirmed, measure=measure)

    def of_bars(
        self, title: str, rule: Line | str, holds: bool, detail: str, measure: Measure | None = None
    ) -> Verdict:
        """For a rule that lumped bars would meet all the more if they were spread out."""
        if holds or self.sized.all():
            return self.verdict(title, rule, holds, detail, measure)
        detail = detail[0].lower() + detail[1:]
        self.pad.note(f"If each area is one bar, a check fails. {title}: {detail}.")
        return self.verdict(title, rule, None, f"{BY_AREA}. As given: {detail}")
