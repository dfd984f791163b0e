"""What checking a job gives."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from rcxl.arrays import Flags, Floats, Texts
from rcxl.checks.strength import Strength
from rcxl.model.findings import Step, Verdict
from rcxl.model.job import Fault, Job
from rcxl.model.loads import Combination, Loads
from rcxl.model.section import Section
from rcxl.solver.states import States


def shown_ratio(ratio: float, limit: float = 1.0) -> str:
    """To three decimals, but never so that a failure reads as the limit itself."""
    return f"{max(ratio, limit + 0.001) if ratio > limit else ratio:.3f}"


@dataclass(frozen=True, eq=False)
class CaseCheck:
    """A check besides the section's strength that gives each case a ratio. Its words are made when asked for."""

    title: str
    clause: str
    loads: Loads
    ratio: Floats
    passed: Flags
    most: float
    describe: Callable[[int], str]
    steps: Callable[[int], tuple[Step, ...]]
    unconfirmed: bool = False

    def reason(self, case: int) -> str:
        return Verdict(self.title, self.clause, False, self._detail(case, "")).finding

    def verdict(self) -> Verdict:
        case = int(np.lexsort((-self.ratio, self.passed))[0])
        detail, passed = self._detail(case, f", in case {self.loads.case[case]}"), bool(self.passed[case])
        return Verdict(self.title, self.clause, passed, detail, self.steps(case), self.unconfirmed, True)

    def _detail(self, case: int, where: str) -> str:
        ratio = f"Ratio {shown_ratio(self.ratio[case], self.most)}, at most {self.most:g}{where}"
        return ". ".join(filter(None, (ratio, self.describe(case))))


@dataclass(frozen=True, eq=False)
class CaseResults:
    """One entry for each factored case."""

    loads: Loads  # as given, or as combined
    demand: Floats  # (n, 3): the P, Mx, My that govern the case, after least eccentricity and slenderness
    ratio: Floats  # always finite, and above 1 for a load past the buckling load
    states: States  # the capacity on the ray through `demand`
    passed: Flags  # may be False with a ratio below 1, where a rule of the code fails
    remark: Texts  # "" or a few words: what changed the moments, or which rule fails
    reason: Texts  # why the case fails, with its figures; "" where it passes
    stiffer: Flags | bool = False  # the cases that take the greater of their code's two stiffnesses
    further: tuple[Callable[[], Verdict], ...] = ()  # of the other checks that are made case by case

    def __len__(self) -> int:
        return len(self.ratio)

    @property
    def governing(self) -> int | None:
        """The failing case with the highest ratio, else the highest of all."""
        return int(np.lexsort((-self.ratio, self.passed))[0]) if len(self) else None


@dataclass(frozen=True, eq=False)
class SectionResult:
    strength: Strength
    cases: CaseResults
    verdicts: tuple[Verdict, ...]  # every check, the strength check first
    warnings: tuple[str, ...]
    not_checked: tuple[str, ...]
    unconfirmed: tuple[str, ...] = ()  # rules relied on that have not been compared with a published source
    combinations: tuple[Combination, ...] = ()  # that made `cases.loads`, with a factor for each case's name
    typed: Strength | None = None  # where the check takes other laws than those given, the section with those

    @property
    def given(self) -> Strength:
        return self.typed or self.strength

    @property
    def section(self) -> Section:
        return self.strength.section

    @property
    def broken_rules(self) -> list[str]:
        """The failed checks of the section as a whole, which fail every case whatever its ratio."""
        return [verdict.title for verdict in self.verdicts if verdict.passed is False and not verdict.by_case]

    @cached_property
    def reasons(self) -> Texts:
        """For each case, every check that fails it, those of the whole section included; "" where it passes."""
        broken = [v.finding for v in self.verdicts if v.passed is False and not v.by_case]
        if not broken:
            return self.cases.reason
        return np.array([" ".join(filter(None, (own, *broken))) for own in self.cases.reason], dtype=object)

    @property
    def checked(self) -> list[str]:
        """The checks that were made, and so all that a PASS covers."""
        return [verdict.title for verdict in self.verdicts if verdict.passed is not None]

    @property
    def passed(self) -> bool:
        return bool(self.cases.passed.all()) and all(verdict.passed is not False for verdict in self.verdicts)


@dataclass(frozen=True, eq=False)
class DesignResult:
    """The steel that a section needs over all its loads, and the lightest bars that give it."""

    required_area: float  # for strength, with the bars placed and proportioned as given; inf if none will do
    minimum_area: float  # the code's
    governing_case: str  # of `required_area`
    bars: str  # such as "12 #9", or "" where nothing fits
    ties: str  # such as "#3 at 16 in", or "" where the code asks for none
    check: (
        SectionResult | None
    )  # of the chosen bars, whose section is `check.section`; None where nothing fits
    governs: str  # what rules out the next lighter choice, or why the section is too small
    notes: tuple[str, ...] = ()
    # Where the chosen bars lie better and give less than `required_area`: their own need, and its case.
    rearranged: tuple[float, str] | None = None


@dataclass(frozen=True, eq=False)
class JobResult:
    job: Job
    sections: tuple[SectionResult, ...]
    faults: tuple[Fault, ...]  # the job's own, and those met while checking

    @property
    def passed(self) -> bool:
        """A job with a fault, or with no load case at all, has not passed."""
        checked = any(len(result.cases) for result in self.sections)
        return checked and not self.faults and all(result.passed for result in self.sections)
