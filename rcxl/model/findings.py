"""What a design code says, in the form that a checker reads."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Step:
    """One line of a calculation: `symbol` = `equation` = `numbers` = `result`.

    The texts are plain Unicode in the user's units. `x_{sub}` and `x^{sup}` mark scripts.
    """

    title: str
    clause: str
    symbol: str
    equation: str
    numbers: str
    result: str  # with its unit
    value: float  # the result in N, mm and MPa
    unconfirmed: bool = False  # the rule has not been compared with a published source


@dataclass(frozen=True)
class Verdict:
    """One check of a section. `passed` is None where it was not made, and `detail` then says why."""

    title: str
    clause: str
    passed: bool | None
    detail: str  # what is provided against what is required, with units
    steps: tuple[Step, ...] = ()
    unconfirmed: bool = False
    by_case: bool = False  # it only sums up the load cases, and says nothing of the section as a whole

    @property
    def finding(self) -> str:
        """The check, its clause and what was found, as a sentence."""
        clause = f" ({self.clause})" if self.clause else ""
        return f"{self.title}{clause}: {self.detail.rstrip('.')}."
