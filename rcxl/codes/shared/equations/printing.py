"""An equation as a checker reads it: in symbols, and with the numbers to key in, in the user's units.

Equations are computed in consistent units. Here each input is shown in the user's unit, and a factor is written
wherever the unit of a product is not the one that is needed next.
"""

import math
import operator
from collections.abc import Callable
from typing import NamedTuple

from rcxl.codes.shared.equations.number_text import FIGURES, rounded
from rcxl.codes.shared.equations.terms import FORGOTTEN, PI, Term
from rcxl.codes.shared.equations.working_units import METRIC, Dimension, WorkingUnits
from rcxl.model.units import DIMENSIONS, Quantity, UnitSystem

# How tightly a piece of text binds, which decides where brackets go.
_SUM, _QUOTIENT, _PRODUCT, _POWER, _ATOM = range(5)
_Text = tuple[str, int]

_NUMBER = DIMENSIONS["number"]
_QUANTITIES: dict[Dimension, Quantity] = {DIMENSIONS[quantity]: quantity for quantity in METRIC}
# The numbers get more figures until, keyed in, they give the printed result to this share of it.
_AGREEMENT = 1e-3
_MOST_FIGURES = 12

_CALCULATOR: dict[str, Callable[..., float]] = {
    "+": operator.add,
    "−": operator.sub,
    "×": operator.mul,
    "/": operator.truediv,
    "^": math.pow,
    "√": math.sqrt,
    "size": abs,
    "negative": operator.neg,
    "min": lambda *values: min(values),
    "max": lambda *values: max(values),
}


class Printed(NamedTuple):
    """`equation` and `numbers` are "" where they would only repeat what follows them."""

    equation: str
    numbers: str
    result: str


def printed(result: Term, equation: Term, case: int, units: UnitSystem, working: WorkingUnits) -> Printed:
    """Raises ValueError for an equation whose dimensions disagree, which is a mistake in a code's rule."""
    quantity, printer = result.quantity, _Printer(case, units, working)
    value = result.at(case) / printer.scale(quantity)
    figure, expected = rounded(value)
    is_ratio = quantity == "number" and (equation.operation == "/" or result.operation == "ratio")
    if is_ratio and expected == 1 and value > 1 + 1e-9:
        # A ratio that fails must not read as 1.
        figure, expected = rounded(value, 2 - math.floor(math.log10(value - 1)))
        printer.figures = min(len(figure) - 1, _MOST_FIGURES)
    while True:
        piece = printer.whole(equation, result)
        agrees = abs(piece.keyed - expected) <= _AGREEMENT * abs(expected)
        if agrees or printer.figures == _MOST_FIGURES:
            break
        printer.figures += 1
    symbols, numbers = piece.symbols[0], piece.numbers[0]
    answer = f"{figure} {units.label(quantity)}".rstrip()
    if symbols in (answer, numbers) or symbols.replace(" ", "") == result.operation:
        symbols = ""
    elif printer.bare:
        symbols += printer.stated_units()
    is_one_number = numbers == rounded(piece.keyed, printer.figures)[0]
    return Printed(symbols, "" if is_one_number else numbers, answer)


class _Piece(NamedTuple):
    symbols: _Text
    numbers: _Text
    keyed: float  # what `numbers` gives on a calculator
    scale: float = 1.0  # the unit of `keyed`, in working units
    dimension: Dimension = _NUMBER
    is_constant: bool = False  # in a sum, it is in the working unit of what it is added to
    numerator: int = 0  # of a quotient: how much of `numbers` it takes up


class _Printer:
    def __init__(self, case: int, units: UnitSystem, working: WorkingUnits) -> None:
        self.case, self.units, self.working = case, units, working
        self.figures = FIGURES
        self.bare: dict[str, Quantity] = {}  # by symbol: what an empirical formula takes in its own unit

    def scale(self, quantity: Quantity) -> float:
        """The user's unit, in working units."""
        return self.units.size(quantity) / self.working[quantity][1]

    def stated_units(self) -> str:
        symbols: dict[Quantity, list[str]] = {}
        for symbol, quantity in self.bare.items():
            symbols.setdefault(quantity, []).append(symbol)
        each = (f"{' and '.join(own)} in {self.working[quantity][0]}" for quantity, own in symbols.items())
        return f" [{', '.join(each)}]"

    def whole(self, equation: Term, result: Term) -> _Piece:
        quantity = result.quantity
        piece = self._piece(result.named("") if equation.operation == FORGOTTEN else equation)
        if piece.dimension != DIMENSIONS[quantity]:
            if piece.is_constant:
                piece = self._with_unit(piece, DIMENSIONS[quantity])
            elif self.bare:
                self.bare[result.operation] = quantity
            else:
                raise ValueError(f"{result.operation} = {piece.symbols[0]} does not give a {quantity}")
        return self._converted(piece, self.scale(quantity))

    def _piece(self, term: Term) -> _Piece:
        operation, operands = term.operation, term.operands
        if not operands:
            return self._input(term)
        if operation == "choose":
            return self._piece(operands[1 if operands[0].at(self.case) else 2])
        parts = [self._piece(operand) for operand in operands]
        first = parts[0]
        if operation == "bare":
            self.bare[first.symbols[0]] = _QUANTITIES[first.dimension]
            return self._converted(first, 1.0)._replace(dimension=_NUMBER)
        if operation in ("×", "/"):
            power = 1 if operation == "×" else -1
            (force, length), other = first.dimension, parts[1].dimension
            scale = first.scale * parts[1].scale ** power
            dimension = force + power * other[0], length + power * other[1]
        elif operation in ("^", "√"):
            exponent = 0.5 if operation == "√" else parts[1].keyed
            parts[0] = first = self._converted(first, self._usual_scale(first))
            scale = first.scale**exponent
            dimension = first.dimension[0] * exponent, first.dimension[1] * exponent
        else:
            parts = self._in_one_unit(parts)
            scale, dimension = parts[0].scale, parts[0].dimension
        try:
            keyed = _CALCULATOR[operation](*[part.keyed for part in parts])
        except (ValueError, ArithmeticError):  # rounding has left a divisor at zero, or a root below it
            keyed = math.nan
        numbers = [part.numbers for part in parts]
        return _Piece(
            _joined(operation, [part.symbols for part in parts], " "),
            _joined(operation, numbers, " × "),
            keyed,
            scale,
            dimension,
            numerator=len(_bracketed(numbers[0], _PRODUCT)) if operation == "/" else 0,
        )

    def _input(self, term: Term) -> _Piece:
        symbol, quantity = term.operation, term.quantity
        if term is PI:
            return _Piece((symbol, _ATOM), (symbol, _ATOM), math.pi)
        scale = self.scale(quantity)
        text, keyed = rounded(term.at(self.case) / scale, self.figures)
        numbers = text, _SUM if text[0] == "−" else _PRODUCT if "×" in text else _ATOM
        symbols = (symbol, _QUOTIENT if "/" in symbol else _ATOM) if symbol else numbers
        return _Piece(
            symbols, numbers, keyed, scale, DIMENSIONS[quantity], not symbol and quantity == "number"
        )

    def _in_one_unit(self, parts: list[_Piece]) -> list[_Piece]:
        """For a sum or a comparison. Parts that already share a unit keep it, so that one factor serves all."""
        lead = next((part for part in parts if not part.is_constant), parts[0])
        parts = [self._with_unit(part, lead.dimension) if part.is_constant else part for part in parts]
        if any(part.dimension != lead.dimension for part in parts):
            raise ValueError(f"{' and '.join(part.symbols[0] for part in parts)} differ in their dimensions")
        if all(part.scale == lead.scale for part in parts):
            return parts
        scale = self._usual_scale(lead)
        return [self._converted(part, scale) for part in parts]

    def _usual_scale(self, piece: _Piece) -> float:
        quantity = _QUANTITIES.get(piece.dimension)
        return self.scale(quantity) if quantity else piece.scale

    def _with_unit(self, constant: _Piece, dimension: Dimension) -> _Piece:
        symbols, quantity = constant.symbols, _QUANTITIES.get(dimension, "number")
        if constant.keyed and quantity != "number":
            symbols = f"{symbols[0]} {self.working[quantity][0]}", min(symbols[1], _PRODUCT)
        return _Piece(symbols, constant.numbers, constant.keyed, 1.0, dimension)

    def _converted(self, piece: _Piece, scale: float) -> _Piece:
        factor, numbers = piece.scale / scale, piece.numbers
        if abs(factor - 1) < 1e-12 or numbers[0] == "0":
            return piece if factor == 1 else piece._replace(scale=scale)
        text, size = rounded(max(factor, 1 / factor), self.figures + 1)
        text = text.removeprefix("1×")
        if factor < 1:
            divisor = f"({text})" if "×" in text else text
            numbers = f"{_bracketed(numbers, _QUOTIENT)} / {divisor}", _QUOTIENT
        elif split := piece.numerator:
            numbers = f"{numbers[0][:split]} × {text}{numbers[0][split:]}", _QUOTIENT
        else:
            numbers = f"{_bracketed(numbers, _PRODUCT)} × {text}", _PRODUCT
        keyed = piece.keyed / size if factor < 1 else piece.keyed * size
        return _Piece(piece.symbols, numbers, keyed, scale, piece.dimension)


def _bracketed(text: _Text, binding: int) -> str:
    return text[0] if text[1] >= binding else f"({text[0]})"


def _joined(operation: str, parts: list[_Text], times: str) -> _Text:
    first, last = parts[0], parts[-1]
    if operation == "×":
        right = _bracketed(last, _PRODUCT)
        return f"{_bracketed(first, _PRODUCT)}{' × ' if right[0].isdigit() else times}{right}", _PRODUCT
    if operation == "/":
        return f"{_bracketed(first, _PRODUCT)} / {_bracketed(last, _POWER)}", _QUOTIENT
    if operation in ("min", "max"):
        return f"{operation}({', '.join(text for text, _ in parts)})", _ATOM
    if operation == "√":
        return f"√({first[0]})", _POWER
    if operation == "^":
        return f"{_bracketed(first, _ATOM)}^{{{last[0]}}}", _POWER
    if operation == "size":
        return f"|{first[0]}|", _ATOM
    if operation == "negative":
        return f"−{_bracketed(first, _QUOTIENT)}", _SUM
    return f"{first[0]} {operation} {_bracketed(last, _QUOTIENT)}", _SUM
