"""One setting's value, by the kind that its spec declares.

Each reader raises ValueError with words that follow the setting's name.
"""

import re
from contextlib import suppress
from functools import lru_cache
from typing import Any

from rcxl.cells.headers import nearest, spellings
from rcxl.cells.numbers import Notation, read_number, split_number
from rcxl.cells.text import error_in, key_of, listed, shown, text_of
from rcxl.cells.unit_names import is_unit, unit_size
from rcxl.model.settings.spec import Points, Spec
from rcxl.model.units import Quantity, UnitSystem

# An edition is never guessed, so "ACI 318" alone is not here.
_OTHER_NAMES = {
    "SI": "SI units",
    "US": "imperial, US customary, USCS, English",
    "ACI 318-19": "ACI 318-2019, ACI 318M-19, ACI 19",
    "ACI 318-14": "ACI 318-2014, ACI 318M-14, ACI 14",
    "EN 1992-1-1": "EC2, Eurocode 2, EN 1992, EN 1992-1-1:2004, BS EN 1992-1-1",
    "CSA A23.3": "CSA, A23.3, CSA A23.3-19, CSA A23.3:2019",
    "IS 456": "IS 456:2000",
    "block": "stress block, rectangular, rectangular block, Whitney",
    "parabola-rectangle": "parabolic-rectangular, parabola-rectangular, parabolic-rectangle",
    "Scott-Park-Priestley": "modified Kent-Park",
    "points": "own points, user, custom",
    "elastic-plastic": "elastoplastic, elastic-perfectly plastic",
    "hardening": "strain hardening",
    "centroid": "geometric centroid, gross centroid",
    "tied": "ties, tie, links, stirrups",
    "spiral": "spirals, helical, helix",
    "greatest moment": "maximum moment, max moment, peak moment",
}
_FLAGS = dict.fromkeys(("yes", "y", "true", "on", "1"), True) | dict.fromkeys(
    ("no", "n", "false", "off", "0"), False
)
# Units that a value out of range may have been meant in.
_LIKELY: dict[Quantity, tuple[str, ...]] = {
    "stress": ("psi", "MPa", "ksi", "kgf/cm²", "GPa", "kPa", "Pa"),
    "length": ("m", "ft", "mm"),
    "number": ("%", "‰"),
}


def read_value(spec: Spec, cell: Any, unit: str, units: UnitSystem, notation: Notation) -> Any:
    """`unit` is the one that stands with the setting's name or in the Unit column, if any."""
    if cause := error_in(cell):
        raise ValueError(cause)
    if spec.kind == "number":
        return _number(spec, cell, unit, units, notation)
    if spec.kind == "count":
        value = _number(spec, cell, "", units, notation)
        if not value.is_integer():
            raise ValueError(f"is {shown(cell)}, but must be a whole number")
        return int(value)
    if spec.kind == "numbers":
        return tuple(_number(spec, item, unit, units, _mark_of(cell)) for item in _list(cell))
    if spec.kind == "points":
        return _points(spec, text_of(cell), unit, units)
    if spec.kind == "choice":
        return choice(cell, spec.choices)
    if spec.kind == "flag":
        if (flag := _FLAGS.get(text_of(cell).casefold())) is None:
            raise ValueError(f"is {shown(cell)}, but must be yes or no")
        return flag
    if spec.kind == "texts":
        items = tuple(filter(None, map(str.strip, re.split(r"[;,\n]", text_of(cell)))))
        return tuple(choice(item, spec.choices) for item in items) if spec.choices else items
    return text_of(cell)


def choice(cell: Any, choices: tuple[str, ...]) -> str:
    text, names = text_of(cell), _spellings(choices)
    # Choices such as +x and -x differ only by what a key leaves out.
    signed = text.replace("−", "-").replace(" ", "").casefold()
    exact = [option for option in choices if option.replace("−", "-").replace(" ", "").casefold() == signed]
    if exact or key_of(text) in names:
        return exact[0] if exact else names[key_of(text)]
    close = nearest(text, names, cutoff=0.75)
    hint = f'. The nearest is "{close}"' if close else ""
    raise ValueError(f"is {shown(cell)}, but must be {listed(choices, 'or')}{hint}")


@lru_cache
def _spellings(choices: tuple[str, ...]) -> dict[str, str]:
    return spellings((option for option in choices if not re.search(r"(^|\s)[-+−]", option)), _OTHER_NAMES)


def _size(unit: str, quantity: Quantity, units: UnitSystem) -> float:
    try:
        return unit_size(unit, quantity) if unit else units.size(quantity)
    except ValueError as error:
        raise ValueError(f"has the wrong unit: {error}") from None


def _number(spec: Spec, cell: Any, unit: str, units: UnitSystem, notation: Notation) -> float:
    size = _size(unit, spec.quantity, units)
    if isinstance(cell, str) and "," in cell and spec.limits:
        # Of the two readings of "4,000 psi", only one is a strength.
        with suppress(ValueError):
            readings = [read_number(cell, spec.quantity, size, Notation.with_mark(mark)) for mark in ".,"]
            if len(possible := [value for value in readings if within(value, spec.limits)]) == 1:
                return possible[0]
    value = read_number(cell, spec.quantity, size, notation)
    if not within(value, spec.limits):
        typed, own_unit = split_number(cell, notation)
        raise ValueError(out_of_range(spec, value, units, None if own_unit or unit else typed))
    return value


def within(value: float, limits: tuple[float, float] | None) -> bool:
    return limits is None or limits[0] - 1e-9 * abs(limits[0]) <= value <= limits[1] + 1e-9 * abs(limits[1])


def out_of_range(spec: Spec, value: float, units: UnitSystem, typed: float | None = None) -> str:
    """`typed` is the bare number, for a hint at the unit that it was meant in."""
    assert spec.limits
    low, high = (f"{units.to_user(limit, spec.quantity):.4g}" for limit in spec.limits)
    low, high = (f"{float(text):g}" for text in (low, high))
    label = units.label(spec.quantity)
    cause = f"is {units.text(value, spec.quantity)}, outside the range {low} to {high} {label}".rstrip()
    if typed is not None and typed > 0:
        likely = _LIKELY.get(spec.quantity, ())
        fits = [unit for unit in likely if within(typed * unit_size(unit, spec.quantity), spec.limits)]
        if fits:
            forms = listed((f'"{typed:g} {unit}"' for unit in fits), "or")
            return f"{cause}. If it is in another unit, write that after it: {forms}"
    return cause


def _mark_of(cell: Any) -> Notation:
    """In a list, one decimal point speaks for all the numbers."""
    return Notation.with_mark(".") if "." in text_of(cell) else Notation()


def _items(cell: Any) -> list[Any]:
    """Numbers parted by semicolons, by a comma and a space, or by spaces. Each may carry a unit."""
    if not isinstance(cell, str):
        return [cell]
    text = text_of(cell).strip("()[]{} ")
    # A bare comma parts numbers too, unless it could be the decimal mark.
    commas = "," if "." in text or re.search(r"\d,\d+,\d", text) else r",\s"
    items: list[str] = []
    for word in filter(None, re.split(rf"[;\s]+|{commas}", text)):
        if items and is_unit(word):
            items[-1] += f" {word}"
        else:
            items.append(word)
    if not items:
        raise ValueError(f"is {shown(cell)}, which holds no number")
    return items


def _list(cell: Any) -> list[Any]:
    text = text_of(cell)
    if parts := [part for part in text.split(";") if ";" in text and part.strip()]:
        return parts
    if re.fullmatch(r"-?[1-9]\d{0,2}([\s,]\d{3})+(\.\d*)?|-?[1-9]\d*,\d\d+", text):
        raise ValueError(f"is {shown(cell)}, which may be one number or several: put semicolons between them")
    return _items(cell)


def _points(spec: Spec, text: str, unit: str, units: UnitSystem) -> Points:
    sizes = units.size(spec.abscissa), _size(unit, spec.quantity, units)
    notation = _mark_of(text)
    points = []
    for pair in re.split(r"[;\n]|[)\]]\s*,?\s*[(\[]", text):
        if not pair.strip("()[]{} \r"):
            continue
        items = (
            pair.strip().split(",")
            if re.fullmatch(r"\s*0,0\s*", pair) or ("." in text and pair.count(",") == 1)
            else _items(pair)
        )
        if len(items) != 2:
            raise ValueError(f"has the point {shown(pair)}, but takes pairs, such as 0.001, 20; 0.002, 30")
        try:
            first, second = (item.strip("()[]{} ") for item in items)
            points.append(
                (
                    read_number(first, spec.abscissa, sizes[0], notation),
                    read_number(second, spec.quantity, sizes[1], notation),
                )
            )
        except ValueError as error:
            raise ValueError(f"has a point with a value that {error}") from None
    if not points:
        raise ValueError(f"is {shown(text)}, which holds no points")
    return tuple(points)
