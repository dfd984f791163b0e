"""A section with its code's rules of detailing, and how a finding on one of them is worded."""

import numpy as np

from rcxl.checks.strength import Strength
from rcxl.codes.code import DesignCode, Layout
from rcxl.codes.sheet import Line
from rcxl.model.findings import Verdict
from rcxl.model.units import Quantity, UnitSystem

SLACK = 1 + 1e-9
# Coordinates are typed to a few digits, so a dimension this little short of its limit meets it.
ROUNDING = 0.1  # mm
BY_AREA = "Bars given by area may be lumped: give each a Size to check this"


def brief(units: UnitSystem, value: float, quantity: Quantity = "length") -> str:
    """To four figures, with its unit."""
    return f"{float(f'{units.to_user(float(value), quantity):.4g}'):g} {units.label(quantity)}"


class RuleBook:
    """Warnings gather in `sheet.notes` as the verdicts are drawn."""

    def __init__(self, strength: Strength, code: DesignCode, greatest_load: float) -> None:
        self.section, self.code = strength.section, code
        self.sheet = code.sheet(self.section)
        self.layout = Layout(
            self.section, strength.basis.materials, code.is_wall(self.section), greatest_load
        )
        self.rules = code.detailing(self.sheet, self.layout)
        self.sized = np.array([bool(size) for size in self.section.bars.size])

    def text(self, value: float, quantity: Quantity = "length") -> str:
        return brief(self.section.units, value, quantity)

    def verdict(
        self, title: str, rule: Line | str, passed: bool | None, detail: str, *more: Line | None, bar: int = 0
    ) -> Verdict:
        clause, lines = (rule, more) if isinstance(rule, str) else (rule.clause, (rule, *more))
        for cited in (clause, *(line.clause for line in more if line)):
            self.sheet.rely_on(cited)
        steps = tuple(self.sheet.shown(line, bar) for line in lines if line)
        passed = None if passed is None else bool(passed)
        return Verdict(title, clause, passed, detail, steps, clause in self.code.unconfirmed)

    def of_bars(self, title: str, rule: Line | str, holds: bool, detail: str) -> Verdict:
        """For a rule that lumped bars would meet all the more if they were spread out."""
        if holds or self.sized.all():
            return self.verdict(title, rule, holds, detail)
        detail = detail[0].lower() + detail[1:]
        self.sheet.note(f"If each area is one bar, a check fails. {title}: {detail}.")
        return self.verdict(title, rule, None, f"{BY_AREA}. As given: {detail}")
