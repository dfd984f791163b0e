"""Every load case of a section, followed to the member's collapse."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import lru_cache
from itertools import product
from typing import NamedTuple

import numpy as np

from rcxl.analyses.nonlinear import NonlinearSection, nonlinear_section
from rcxl.analyses.slender import HeldLoadsError, Trial, as_given, collapse_of, grows
from rcxl.arrays import Flags, Floats
from rcxl.model.loads import Loads
from rcxl.strength.capacity import Strength


class _Outcome(NamedTuple):
    factor: float
    governs: str
    trial: Trial


@dataclass(frozen=True, eq=False)
class CollapseCases:
    """One entry a case. `factor` is 0 where the constant loads are too much, and inf where no load grows."""

    factor: Floats
    governs: tuple[str, ...]
    trials: tuple[Trial, ...]  # the worst of those tried
    required: float  # the least factor that passes

    @property
    def loads(self) -> Floats:
        """(n, 5): a case with no bottom moments has its top moments at both ends."""
        return np.array([trial.loads for trial in self.trials])

    @property
    def bow(self) -> Floats:
        return np.array([trial.bow for trial in self.trials])

    @property
    def passed(self) -> Flags:
        return self.factor >= self.required

    @property
    def worst(self) -> int:
        return int(self.factor.argmin())

    @property
    def least_text(self) -> str:
        return _rounded_down(self.factor[self.worst])

    def reason(self, case: int) -> str:
        """Why the case fails, or "" if it passes."""
        if self.passed[case]:
            return ""
        factor = _rounded_down(self.factor[case])
        return f"Collapse factor {factor} is below {self.required:.4g}: {self.governs[case]}"


def _rounded_down(factor: float) -> str:
    """So that a factor that fails never reads as 1.000."""
    return f"{np.floor(factor * 1000) / 1000:.3f}"


def required_factor(nonlinear: NonlinearSection) -> float:
    return 1 / nonlinear.section.settings.design.ratio_limit


# The check and the report both ask.
@lru_cache(maxsize=256)
def collapse_cases(strength: Strength, loads: Loads) -> CollapseCases:
    nonlinear = nonlinear_section(strength)
    bottom = (
        top if given is None else np.where(np.isnan(given), top, given)
        for top, given in ((loads.Mx, loads.Mx_bottom), (loads.My, loads.My_bottom))
    )
    rows = np.column_stack([loads.P, loads.Mx, loads.My, *bottom])
    lengths = np.zeros(len(loads)) if loads.length is None else np.nan_to_num(loads.length)
    outcomes = [
        _outcome(nonlinear, as_given(nonlinear, row, length))
        for row, length in zip(rows, lengths.tolist(), strict=True)
    ]
    return CollapseCases(
        np.array([outcome.factor for outcome in outcomes]),
        tuple(outcome.governs for outcome in outcomes),
        tuple(outcome.trial for outcome in outcomes),
        required_factor(nonlinear),
    )


def _outcome(nonlinear: NonlinearSection, given: Trial) -> _Outcome:
    """A factor on some of the loads is no margin on the rest, so they must also pass growing together."""
    outcome, required = _worst(nonlinear, given), required_factor(nonlinear)
    if any(given.held) and outcome.factor >= required:
        together = _worst(nonlinear, replace(given, held=(0.0,) * len(given.held)))
        if together.factor < required:
            return together._replace(governs=f"{together.governs}, with all loads growing")
    return outcome


def _worst(nonlinear: NonlinearSection, given: Trial) -> _Outcome:
    if not grows(nonlinear, given):
        return _Outcome(np.inf, "no load grows", given)
    worst = None
    for trial in _readings(nonlinear, given):
        try:
            found = collapse_of(nonlinear, trial)
        except HeldLoadsError:
            return _Outcome(0.0, "the constant loads alone", trial)
        # Of two that differ by the search's precision alone, the first stays.
        if worst is None or found.factor < worst.factor * (1 - 2e-6):
            worst = _Outcome(found.factor, found.governs, trial)
    assert worst is not None
    return worst


def _readings(nonlinear: NonlinearSection, given: Trial) -> Iterator[Trial]:
    """The member as it is given, then every other way in which the input can be read.

    A bow is also left out, since it can raise φ. Too few segments overstate the collapse load.
    """
    loads = [given.loads]
    if nonlinear.section.settings.design.load_between_ends:
        P, *ends = given.loads
        larger = [max(ends[axis::2], key=abs) for axis in (0, 1)]
        loads.append((P, *larger, *larger))
    along_x, along_y = ((offset, -offset, 0.0) for offset in given.bow)
    every = product(loads, product(along_x, along_y), (given.segments, None))
    for row, bow, segments in dict.fromkeys(every):
        yield replace(given, loads=row, bow=bow, segments=segments)
