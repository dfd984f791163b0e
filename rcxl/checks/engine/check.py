"""What a check is, and what it is given."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from functools import cache, cached_property
from importlib import import_module
from pkgutil import iter_modules
from typing import Literal

import numpy as np

from rcxl import checks
from rcxl.arrays import Flags, Floats
from rcxl.checks.demands.moments import DesignMoments, design_moments
from rcxl.checks.demands.ratios import strength_cases
from rcxl.checks.engine.results import CaseResults
from rcxl.checks.engine.rule_book import RuleBook
from rcxl.codes import code_for
from rcxl.codes.shared.design_code import DesignCode
from rcxl.model.member import Member
from rcxl.model.step import Step
from rcxl.model.verdict import Measure, Verdict, shown_ratio
from rcxl.strength.capacity import Strength

# A design tries the stages in this order, the quickest first, and stops at a failure.
# "bars" looks at the section, "cases" at each load case, and "whole" is run only on a choice that passes both.
Stage = Literal["bars", "cases", "whole"]


class Subject:
    """A member under its factored loads, with the work that several checks share. Each part is done once."""

    def __init__(self, member: Member, strength: Strength, stiffer: Flags | bool = False) -> None:
        """`stiffer` marks the cases that take the greater of their code's two stiffnesses."""
        self.member, self.strength, self.stiffer = member, strength, stiffer
        self.section, self.loads = member.section, member.loads
        code = code_for(self.section)
        self.code = code if isinstance(code, DesignCode) else None
        self.ratio_limit = self.section.settings.design.ratio_limit
        # A check's warnings, and the unconfirmed rules that it relies on, gather here.
        self.pad = code.pad(self.section)

    @cached_property
    def moments(self) -> DesignMoments:
        return design_moments(self.strength, self.loads, self.stiffer)

    @cached_property
    def bending(self) -> CaseResults:
        return strength_cases(self.strength, self.moments)

    @cached_property
    def book(self) -> RuleBook | None:
        """None where the code has no rules of detailing, or the section no bars."""
        if not self.code or not len(self.section.bars):
            return None
        return RuleBook(self.member, self.strength.basis.materials, self.code, self.pad)

    def worst_case(
        self,
        title: str,
        clause: str,
        ratio: Floats,
        *,
        passed: Flags | None = None,
        measure: Callable[[int], Measure] | None = None,
        describe: Callable[[int], str] = lambda case: "",
        steps: Callable[[int], tuple[Step, ...]] = lambda case: (),
    ) -> Verdict:
        """The verdict of a check that gives each case a ratio. By default a case passes up to Ratio limit."""
        most = self.ratio_limit
        passed = ratio <= most if passed is None else passed

        def detail(case: int, where: str = "") -> str:
            found = f"Ratio {shown_ratio(ratio[case], most)}, at most {most:g}{where}"
            return ". ".join(filter(None, (found, describe(case))))

        reasons = np.full(len(ratio), "", dtype=object)
        for case in np.flatnonzero(~passed).tolist():
            reasons[case] = Verdict(title, clause, False, detail(case)).finding
        worst = int(np.lexsort((-ratio, passed))[0])
        return Verdict(
            title,
            clause,
            bool(passed[worst]),
            detail(worst, f", in case {self.loads.case[worst]}"),
            steps(worst),
            clause in self.pad.unconfirmed,
            by_case=True,
            measure=measure(worst) if measure else Measure(float(ratio[worst]), 1.0),
            case=worst,
            reasons=reasons,
        )


@dataclass(frozen=True)
class Check:
    place: int  # among the verdicts, as they are listed
    stage: Stage
    verdicts: Callable[[Subject], Iterable[Verdict]]  # none, where the check does not apply


@cache
def every_check() -> tuple[Check, ...]:
    names = (module.name for module in iter_modules(checks.__path__) if not module.ispkg)
    found = (import_module(f"{checks.__name__}.{name}").CHECK for name in names)
    return tuple(sorted(found, key=lambda check: check.place))
