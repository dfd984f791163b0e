"""Arguments in the user's units → arrays in N and mm. Each is read as strictly as a cell of a table."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from rcxl.arrays import Floats
from rcxl.cells.numbers import LARGEST
from rcxl.errors import InputError, Problem
from rcxl.model.loads import TENSION_POSITIVE
from rcxl.model.units import Quantity, UnitSystem
from rcxl.strength.capacity import Strength
from rcxl.tables import read_argument

Values = Sequence[float] | Floats
Load = float | Values
# A float for single values, and an array where any is an array.
Number = float | Floats
Moments = tuple[float, float]

# Excel has no infinity. This stands for the depth under uniform compression.
INFINITE = 1e99


def under_load(strength: Strength) -> Strength:
    """For a call that takes P itself, which might come from the Loads table or from a result."""
    given = strength.section.settings
    if given.imports.axial_sign == TENSION_POSITIVE:
        cause = (
            "Axial sign is tension positive, which serves only a Loads table. This formula takes P with "
            "compression positive: give it such a P, and settings without Axial sign."
        )
        raise InputError(Problem(cause, "Settings", given.row_of("Axial sign")))
    return strength


def columns(units: UnitSystem, **arguments: tuple[Any, Quantity]) -> Floats:
    """The arguments side by side. A single value serves every row of the columns beside it."""
    read = {
        name: read_argument(given, name, quantity, units) for name, (given, quantity) in arguments.items()
    }
    lengths = {name: len(values) for name, values in read.items() if values.ndim}
    if len(set(lengths.values())) > 1:
        counts = ", ".join(f"{name} has {length}" for name, length in lengths.items())
        raise InputError(f"The columns must have the same number of values, but {counts}.")
    table = np.empty((max(lengths.values(), default=1), len(read)))
    for index, values in enumerate(read.values()):
        table[:, index] = values
    return table


def without_infinite(given: Any) -> Any:
    """With infinity, which the readers would refuse, as the largest number that they take."""
    if isinstance(given, np.ndarray):
        given = given.tolist()
    if isinstance(given, list | tuple):
        return [without_infinite(cell) for cell in given]
    return LARGEST if isinstance(given, float) and given >= INFINITE else given


def load_columns(units: UnitSystem, P: Any, Mx: Any, My: Any) -> Floats:
    return columns(units, P=(P, "force"), Mx=(Mx, "moment"), My=(My, "moment"))


def single(units: UnitSystem, **arguments: tuple[Any, Quantity]) -> Floats:
    """One value for each argument, for a call whose result is already a table."""
    table = columns(units, **arguments)
    if len(table) != 1:
        raise InputError(
            f"This formula gives a table, so it takes one value each for {', '.join(arguments)}."
        )
    return table[0]


def single_load(units: UnitSystem, P: Any, Mx: Any, My: Any) -> Floats:
    return single(units, P=(P, "force"), Mx=(Mx, "moment"), My=(My, "moment"))


def only(given: Any) -> Any:
    """What a sequence of one value holds; any other as it is."""
    while isinstance(given, list | tuple | range) and len(given) == 1:
        (given,) = given
    return given


def end_loads(P: Any, *moments: Any) -> dict[str, tuple[Any, Quantity]]:
    names = ("Mx_top", "My_top", "Mx_bottom", "My_bottom")
    return {
        "P": (P, "force"),
        **{name: (given, "moment") for name, given in zip(names, moments, strict=True)},
    }


def count(given: Any, name: str, default: int, least: int, most: int, units: UnitSystem) -> int:
    """An optional whole number."""
    if only(given) is None:
        return default
    argument: dict[str, tuple[Any, Quantity]] = {name: (given, "number")}
    (value,) = single(units, **argument)
    if value != round(value) or not least <= value <= most:
        raise InputError(f"{name} is {value:g}, but must be a whole number from {least} to {most:,}.")
    return int(value)


def shaped(values: Floats, quantity: Quantity, units: UnitSystem, *arguments: Any) -> Number:
    """A result in the user's units: an array if any argument is one."""
    shown = units.to_user(values, quantity)
    return shown if any(map(is_array, arguments)) else float(shown[0])


def is_array(given: Any) -> bool:
    return hasattr(given, "__len__") and not isinstance(given, str) and getattr(given, "ndim", 1) > 0
