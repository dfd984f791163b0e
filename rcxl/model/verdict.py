"""What one check says of a member. Every output lists these, and words none of its own."""

from dataclasses import dataclass, field

from rcxl.arrays import Texts
from rcxl.model.step import Step
from rcxl.model.units import Quantity


@dataclass(frozen=True)
class Measure:
    """In N, mm and MPa. Under a rule for a least value, that is the demand and what is provided the limit."""

    demand: float
    limit: float
    quantity: Quantity = "number"

    @property
    def ratio(self) -> float:
        if self.limit > 0:
            return self.demand / self.limit
        return float("inf") if self.demand > self.limit else 0.0


@dataclass(frozen=True)
class Verdict:
    """`passed` is None where the check was not made, and `detail` then says why."""

    title: str
    clause: str
    passed: bool | None
    detail: str  # what is provided against what is required, with units
    steps: tuple[Step, ...] = ()
    unconfirmed: bool = False
    by_case: bool = False  # it only sums up the load cases, and says nothing of the section as a whole
    measure: Measure | None = None
    case: int | None = None  # the one that governs, among the factored cases
    # Why it fails each case, or "". Axial load, bending and slenderness have theirs in the cases' results.
    reasons: Texts | None = field(default=None, compare=False)
    omitted: bool = False  # no input would have this check made

    @property
    def status(self) -> str:
        return "NOT CHECKED" if self.passed is None else "PASS" if self.passed else "FAIL"

    @property
    def name(self) -> str:
        return f"{self.title} ({self.clause})" if self.clause else self.title

    @property
    def finding(self) -> str:
        """The check, its clause and what was found, as a sentence."""
        return f"{self.name}: {self.detail.rstrip('.')}."


def omission(title: str, clause: str = "") -> Verdict:
    return Verdict(title, clause, None, "", omitted=True)


def shown_ratio(ratio: float, limit: float = 1.0) -> str:
    """To three decimals, but never so that a failure reads as the limit itself."""
    if ratio >= 1e4:
        return "∞" if ratio == float("inf") else f"{ratio:.4g}"
    return f"{max(ratio, limit + 0.001) if ratio > limit else ratio:.3f}"
