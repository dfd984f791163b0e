"""Arithmetic that remembers itself, so that one equation both computes and shows its working."""

from collections.abc import Callable
from functools import reduce
from math import pi
from typing import Any

import numpy as np

from rcxl.arrays import Flags, Floats
from rcxl.model.units import Quantity

# How tightly a piece of text binds, which decides where brackets go.
_SUM, _QUOTIENT, _PRODUCT, _POWER, _ATOM = range(5)


# Beyond this many cases a term forgets its working, which would otherwise fill the memory.
_MOST_REMEMBERED = 20_000


class Term:
    """A number, or one for each load case, with the operation that made it."""

    __slots__ = ("operands", "operation", "quantity", "value")
    __array_ufunc__ = None  # so that `numpy value * term` is a Term too

    def __init__(
        self,
        value: Any,
        operation: str = "",
        operands: tuple["Term", ...] = (),
        quantity: Quantity = "number",
    ) -> None:
        """With no operands, `operation` is the term's symbol, or "" for a constant."""
        self.value = value
        self.operation = operation
        self.operands = operands
        self.quantity = quantity

    def __add__(self, other: "Operand") -> "Term":
        return _apply("+", np.add, self, other)

    def __radd__(self, other: float) -> "Term":
        return _apply("+", np.add, other, self)

    def __sub__(self, other: "Operand") -> "Term":
        return _apply("−", np.subtract, self, other)

    def __rsub__(self, other: float) -> "Term":
        return _apply("−", np.subtract, other, self)

    def __mul__(self, other: "Operand") -> "Term":
        return _apply("×", np.multiply, self, other)

    def __rmul__(self, other: float) -> "Term":
        return _apply("×", np.multiply, other, self)

    def __truediv__(self, other: "Operand") -> "Term":
        return _apply("/", np.divide, self, other)

    def __rtruediv__(self, other: float) -> "Term":
        return _apply("/", np.divide, other, self)

    def __pow__(self, other: float) -> "Term":
        return _apply("^", np.power, self, float(other))

    def __neg__(self) -> "Term":
        return _apply("negative", np.negative, self)

    def __abs__(self) -> "Term":
        return _apply("size", np.abs, self)

    def named(self, symbol: str) -> "Term":
        """An input or a line, under another symbol."""
        return Term(self.value, symbol, (), self.quantity)

    def at(self, case: int) -> float:
        return float(self.value[case] if np.ndim(self.value) else self.value)

    def text(self, case: int, *, numbers: bool) -> str:
        """The equation as it applies to one case, in symbols or with the numbers put in."""
        return _text(self, case, numbers)[0]


Operand = Term | float
PI = Term(pi, "π")


def as_term(operand: Operand | Floats) -> Term:
    return operand if isinstance(operand, Term) else Term(operand)


def _apply(operation: str, function: Callable[..., Any], *operands: Operand) -> Term:
    terms = tuple(map(as_term, operands))
    value = function(*[term.value for term in terms])
    return Term(value, operation, terms) if value.size <= _MOST_REMEMBERED else Term(value)


def bare(term: Term) -> Term:
    """Its number in the code's own unit, for an empirical formula that holds in no other."""
    return Term(term.value, "bare", (term,))


def root(operand: Operand) -> Term:
    return _apply("√", np.sqrt, operand)


def greatest(*operands: Operand) -> Term:
    return _apply("max", lambda *values: reduce(np.maximum, values), *operands)


def least(*operands: Operand) -> Term:
    return _apply("min", lambda *values: reduce(np.minimum, values), *operands)


def between(operand: Operand, low: Operand, high: Operand) -> Term:
    return least(greatest(operand, low), high)


def choose(condition: Flags | bool, then: Operand, otherwise: Operand) -> Term:
    """Each case shows only the branch that it takes."""
    return _apply("choose", np.where, Term(condition), then, otherwise)


def number_text(value: float, digits: int = 5) -> str:
    """Whole numbers keep their digits below ten million; beyond that, and below 0.0001, a power of ten."""
    if value and not 1e-4 <= abs(value) < 1e7:
        mantissa, exponent = f"{value:.{digits - 1}e}".split("e")
        text = f"{float(mantissa):g}×10^{{{int(exponent)}}}"
    elif abs(value) >= 10 ** (digits - 1):
        text = f"{value:.0f}"
    else:
        text = f"{value + 0.0:.{digits}g}"
    return text.replace("-", "−")


def _text(term: Term, case: int, numbers: bool) -> tuple[str, int]:
    operation, operands = term.operation, term.operands
    if not operands:
        if term is PI or (operation and not numbers):
            return operation, _QUOTIENT if "/" in operation else _ATOM
        text = number_text(term.at(case))
        return text, _SUM if text[0] == "−" else _PRODUCT if "×" in text else _ATOM
    if operation == "bare":
        return _text(operands[0], case, numbers)
    if operation == "choose":
        return _text(operands[1 if operands[0].at(case) else 2], case, numbers)
    parts = [_text(operand, case, numbers) for operand in operands]

    def bracketed(index: int, binding: int) -> str:
        text, own = parts[index]
        return text if own >= binding else f"({text})"

    if operation in ("min", "max"):
        return f"{operation}({', '.join(text for text, _ in parts)})", _ATOM
    if operation == "√":
        return f"√({parts[0][0]})", _POWER
    if operation == "size":
        return f"|{parts[0][0]}|", _ATOM
    if operation == "negative":
        return f"−{bracketed(0, _QUOTIENT)}", _SUM
    if operation == "^":
        return f"{bracketed(0, _ATOM)}^{{{parts[1][0]}}}", _POWER
    if operation == "/":
        return f"{bracketed(0, _PRODUCT)} / {bracketed(1, _POWER)}", _QUOTIENT
    if operation == "×":
        right = bracketed(1, _PRODUCT)
        sign = " × " if numbers or right[0].isdigit() else " "
        return f"{bracketed(0, _PRODUCT)}{sign}{right}", _PRODUCT
    return f"{parts[0][0]} {operation} {bracketed(1, _QUOTIENT)}", _SUM
