"""Numbers as a report prints them."""

import math
from collections.abc import Iterable

from rcxl.arrays import Floats
from rcxl.model.units import Quantity, UnitSystem

_SUPERSCRIPTS = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")
NO_BREAK = "\u00a0"


def fixed(value: float, decimals: int) -> str:
    if not math.isfinite(value):
        return "–" if math.isnan(value) else "∞" if value > 0 else "−∞"
    return f"{round(value, decimals) + 0.0:.{decimals}f}".replace("-", "−")


def _power_of_ten(exponent: int) -> str:
    return "10" + str(exponent).translate(_SUPERSCRIPTS)


def scaled_unit(label: str, exponent: int) -> str:
    """A unit times a power of ten, such as 10⁻⁶/mm or 10³ kN."""
    if not exponent:
        return label
    return _power_of_ten(exponent) + (label[1:] if label.startswith("1/") else f" {label}".rstrip())


def _exponent(size: float) -> int:
    return math.floor(math.log10(size)) if size else 0


def significant(value: float, digits: int = 5) -> str:
    """With no trailing zeros, and a power of ten where the number is very large or small."""
    if not value or not math.isfinite(value):
        return fixed(value, 0)
    exponent = _exponent(abs(value))
    if not -4 <= exponent < 7:
        exponent -= exponent % 3
        return f"{significant(value / 10.0**exponent, digits)}{NO_BREAK}×{NO_BREAK}{_power_of_ten(exponent)}"
    text = fixed(value, max(0, digits - 1 - exponent))
    return text.rstrip("0").rstrip(".") if "." in text else text


def decimals_for(largest: float, digits: int) -> int:
    return max(0, digits - 1 - _exponent(largest))


def aligned(values: Iterable[float], digits: int = 5, *, trim: bool = False, most: int = 6) -> list[str]:
    """The same decimals throughout, enough to give the largest its `digits`. `trim` drops idle zeros."""
    numbers = [float(value) for value in values]
    finite = [value for value in numbers if math.isfinite(value)]
    largest = max(map(abs, finite), default=0.0)
    if largest >= 1e9:
        return [significant(value, digits) for value in numbers]
    decimals = min(most, decimals_for(largest, digits))
    if trim or not round(largest, decimals):
        while decimals and all(round(value, decimals) == round(value, decimals - 1) for value in finite):
            decimals -= 1
    return [fixed(value, decimals) for value in numbers]


def in_units(units: UnitSystem, value: float, quantity: Quantity, digits: int = 5) -> str:
    """An internal value in the user's units."""
    shown = units.to_user(float(value), quantity)
    # So that the round-off in a zero is not shown as a number.
    return significant(
        shown if quantity == "curvature" else round(shown, 12 if quantity == "number" else 6), digits
    )


def amount(units: UnitSystem, value: float, quantity: Quantity, digits: int = 5) -> str:
    """The same, with its unit."""
    label = "°" if quantity == "angle" else f"{NO_BREAK}{units.label(quantity)}".rstrip(NO_BREAK)
    return in_units(units, value, quantity, digits) + label


def coordinate_decimals(units: UnitSystem) -> int:
    """To about 0.01 mm. Significant digits would not do: a section may be drawn far from the origin."""
    return 2 + _exponent(units.size("length"))


def points_text(units: UnitSystem, points: Floats, more: int = 0) -> str:
    """Such as "(0, 0), (510, 0) mm", with up to `more` decimals than is usual."""
    decimals = coordinate_decimals(units) + more
    pairs = (
        f",{NO_BREAK}".join(fixed(value, decimals).rstrip("0").rstrip(".") for value in point)
        for point in units.to_user(points, "length")
    )
    return f"({'), ('.join(pairs)}){NO_BREAK}{units.label('length')}"
