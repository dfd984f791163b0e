"""Arithmetic that remembers itself, so that one equation both computes and shows its working."""

from collections.abc import Callable
from functools import reduce
from math import pi
from typing import Any

import numpy as np

from rcxl.arrays import Flags, Floats
from rcxl.model.units import Quantity

# Beyond this many cases a term forgets its working, which would otherwise fill the memory.
_MOST_REMEMBERED = 20_000
FORGOTTEN = "forgotten"  # the operation of such a term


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
        return float(self.value[case] if getattr(self.value, "ndim", 0) else self.value)


Operand = Term | float
PI = Term(pi, "π")


def as_term(operand: Operand | Floats) -> Term:
    return operand if isinstance(operand, Term) else Term(operand)


def _apply(operation: str, function: Callable[..., Any], *operands: Operand) -> Term:
    terms = tuple(map(as_term, operands))
    value = function(*[term.value for term in terms])
    return Term(value, operation, terms) if value.size <= _MOST_REMEMBERED else Term(value, FORGOTTEN)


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
