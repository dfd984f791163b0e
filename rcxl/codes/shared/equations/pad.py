"""A calculation pad: it computes every load case at once, and writes out any one of them on request."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from rcxl.arrays import Flags, Floats
from rcxl.codes.shared.equations.printing import printed
from rcxl.codes.shared.equations.terms import Operand, Term, as_term
from rcxl.codes.shared.equations.working_units import INCH_POUND, WorkingUnits
from rcxl.model.step import Step
from rcxl.model.units import Quantity, UnitSystem


class Line(Term):
    """A named result. `value` is in the pad's working units."""

    __slots__ = ("applies", "clause", "column", "equation", "size", "slender", "title")
    title: str
    clause: str
    size: float  # of one working unit, in N and mm
    equation: Term
    applies: Flags | bool
    slender: Flags | None  # the outcome, where the line decides whether a member is slender
    column: str  # its header in a table of steps, or ""

    @property
    def internal(self) -> Any:
        return self.value * self.size


@dataclass(slots=True)
class Pad:
    """Pads made by `only` and `about` write into the same lines and notes."""

    units: UnitSystem  # the user's
    working: WorkingUnits
    unconfirmed: Mapping[str, str]  # by clause
    applies: Flags | bool = True
    axis: str = ""
    lines: list[Line] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)  # warnings, and values assumed
    cited: list[str] = field(default_factory=list)  # clauses relied on that have no line

    @property
    def inch_pound(self) -> bool:
        return self.working is INCH_POUND

    def only(self, cases: Flags | bool) -> "Pad":
        """Its lines are still computed for every case, but belong to these alone."""
        return self._view(self.applies & cases, self.axis)

    def about(self, axis: str) -> "Pad":
        return self._view(self.applies, axis)

    def _view(self, applies: Flags | bool, axis: str) -> "Pad":
        return Pad(
            self.units, self.working, self.unconfirmed, applies, axis, self.lines, self.notes, self.cited
        )

    def term(self, symbol: str, value: float | Floats, quantity: Quantity = "number") -> Term:
        """An input in N, mm and MPa, which gets no line of its own."""
        return Term(value / self.working[quantity][1], symbol, (), quantity)

    def state(
        self,
        title: str,
        clause: str,
        symbol: str,
        value: float | Floats,
        quantity: Quantity = "number",
        column: str = "",
    ) -> Line:
        """An input in N, mm and MPa, on a line of its own."""
        return self.step(title, clause, symbol, self.term("", value, quantity), quantity, column)

    def step(
        self,
        title: str,
        clause: str,
        symbol: str,
        equation: Operand,
        quantity: Quantity = "number",
        column: str = "",
    ) -> Line:
        """`symbol` = `equation`, whose constants are in the working units.

        Its dimensions must agree, but for the inputs of an empirical formula, which are marked `bare`.
        """
        equation = as_term(equation)
        line = Line(equation.value, symbol)
        line.title = f"About {self.axis}: {title[0].lower()}{title[1:]}" if self.axis else title
        line.column = column and f"{column} {self.axis}".rstrip()
        line.clause, line.equation, line.applies = clause, equation, self.applies
        line.quantity, line.size = quantity, self.working[quantity][1]
        line.slender = None
        self.lines.append(line)
        return line

    def slender_above(
        self, clause: str, limit: Operand, slenderness: Term, *, at_limit: bool = False
    ) -> Flags:
        """The test for a short column, on a line that also gives its outcome."""
        line = self.step("Limit for a short column", clause, "λ_{lim}", limit, column="Limit")
        beyond = np.greater_equal if at_limit else np.greater
        line.slender = self.applies & beyond(slenderness.value, line.value)
        return line.slender

    def note(self, text: str) -> None:
        if np.any(self.applies) and text not in self.notes:
            self.notes.append(text)

    def rely_on(self, clause: str) -> None:
        if self.applies is True or np.any(self.applies):
            self.cited.append(clause)

    def relied_on(self) -> list[str]:
        """The clauses of the unconfirmed rules that apply to any case."""
        used = {
            line.clause for line in self.lines if line.clause in self.unconfirmed and np.any(line.applies)
        }
        return [clause for clause in self.unconfirmed if clause in used or clause in self.cited]

    def steps(self, case: int = 0) -> tuple[Step, ...]:
        return tuple(self.shown(line, case) for line in self.lines if Term(line.applies).at(case))

    def shown(self, line: Line, case: int = 0) -> Step:
        equation, numbers, result = printed(line, line.equation, case, self.units, self.working)
        outcome = (
            "" if line.slender is None else f" (the member is {'slender' if line.slender[case] else 'short'})"
        )
        return Step(
            line.title + outcome,
            line.clause,
            line.operation,
            equation,
            numbers,
            result,
            line.at(case) * line.size,
            line.clause in self.unconfirmed,
        )
