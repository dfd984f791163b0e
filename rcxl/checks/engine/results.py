"""What checking a job gives."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from rcxl.arrays import Flags, Floats, Texts
from rcxl.model.job import Fault, Job
from rcxl.model.loads import Combination, Loads
from rcxl.model.section import Section
from rcxl.model.verdict import Verdict
from rcxl.solver.states import States
from rcxl.strength.capacity import Strength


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
    verdicts: tuple[Verdict, ...]  # every check, made or not, the strength check first
    warnings: tuple[str, ...]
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
    def not_checked(self) -> tuple[str, ...]:
        return tuple(_left_out(verdict) for verdict in self.verdicts if verdict.passed is None)

    @property
    def passed(self) -> bool:
        return bool(self.cases.passed.all()) and all(verdict.passed is not False for verdict in self.verdicts)


def _left_out(verdict: Verdict) -> str:
    """A member that is checked as a mere section says so, since that omission is the easiest to miss."""
    if verdict.detail.startswith("With no Length"):
        return f"{verdict.title}: w{verdict.detail[1:]}"
    return verdict.name if verdict.omitted else verdict.title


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
