"""Between a formula's cells and the model: arguments in, columns and tables out."""

import pickle
from collections import OrderedDict
from collections.abc import Callable, Sequence
from threading import Lock
from typing import Any

import numpy as np

from rcxl.arrays import Floats
from rcxl.cells.numbers import LARGEST
from rcxl.errors import InputError, Problem
from rcxl.model.figures import Column, Figure
from rcxl.model.loads import TENSION_POSITIVE
from rcxl.model.units import Quantity, UnitSystem
from rcxl.solver.states import States
from rcxl.strength.capacity import Strength
from rcxl.tables import read_argument, read_section

Cells = Any
Rows = list[list[Any]]
Numbers = float | list[list[float]]

# Excel has no infinity. This is the depth under uniform compression, and RC_FORCES takes it back.
INFINITE = 1e99

_STATE_COLUMNS: dict[str, tuple[Quantity, Callable[[States], Floats]]] = {
    "P": ("force", lambda states: states.forces[:, 0]),
    "Mx": ("moment", lambda states: states.forces[:, 1]),
    "My": ("moment", lambda states: states.forces[:, 2]),
    "M": ("moment", lambda states: states.moment),
    "Phi": ("number", lambda states: states.phi),
    "Angle": ("angle", lambda states: states.angle),
    "Depth": ("length", lambda states: states.depth),
    "Curvature": ("curvature", lambda states: states.curvature),
}

_CACHED_SECTIONS = 256
_cache: OrderedDict[bytes, Strength] = OrderedDict()
_cache_lock = Lock()


def strength_of(geometry: Cells, bars: Cells, settings: Cells, section: Cells) -> Strength:
    """The section that the tables describe, cached by their content."""
    try:
        # Unlike a tuple of the cells, these bytes tell True from 1.
        key = pickle.dumps((geometry, bars, settings, section))
    except (pickle.PicklingError, TypeError, AttributeError):
        return Strength(read_section(geometry, bars, settings, section))
    with _cache_lock:
        if key in _cache:
            _cache.move_to_end(key)
            return _cache[key]
    strength = Strength(read_section(geometry, bars, settings, section))
    with _cache_lock:
        _cache[key] = strength
        if len(_cache) > _CACHED_SECTIONS:
            _cache.popitem(last=False)
    return strength


def strength_under_load(geometry: Cells, bars: Cells, settings: Cells, section: Cells) -> Strength:
    """For a formula that takes P itself, which might come from the Loads table or from a result."""
    strength = strength_of(geometry, bars, settings, section)
    given = strength.section.settings
    if given.imports.axial_sign == TENSION_POSITIVE:
        cause = (
            "Axial sign is tension positive, which serves only a Loads table. This formula takes P with "
            "compression positive: give it such a P, and settings without Axial sign."
        )
        raise InputError(Problem(cause, "Settings", given.row_of("Axial sign")))
    return strength


def columns(units: UnitSystem, **arguments: tuple[Cells, Quantity]) -> tuple[Floats, bool]:
    """The arguments side by side in internal units, and whether all of them were single values.

    A single value serves every row of the columns beside it.
    """
    read = {
        name: read_argument(cells, name, quantity, units) for name, (cells, quantity) in arguments.items()
    }
    lengths = {name: len(values) for name, values in read.items() if values.ndim}
    if len(set(lengths.values())) > 1:
        counts = ", ".join(f"{name} has {length}" for name, length in lengths.items())
        raise InputError(f"The columns must have the same number of values, but {counts}.")
    table = np.empty((max(lengths.values(), default=1), len(read)))
    for index, values in enumerate(read.values()):
        table[:, index] = values
    return table, not lengths


def without_infinite(cells: Cells) -> Cells:
    """The cells with INFINITE, which the readers would refuse, as the largest number that they take."""
    if isinstance(cells, np.ndarray):
        cells = cells.tolist()
    if isinstance(cells, list | tuple):
        return [without_infinite(cell) for cell in cells]
    return LARGEST if isinstance(cells, float) and cells >= INFINITE else cells


def load_columns(units: UnitSystem, P: Cells, Mx: Cells, My: Cells) -> tuple[Floats, bool]:
    return columns(units, P=(P, "force"), Mx=(Mx, "moment"), My=(My, "moment"))


def single(units: UnitSystem, **arguments: tuple[Cells, Quantity]) -> Floats:
    """One value for each argument, for a formula whose result is already a table."""
    table, _ = columns(units, **arguments)
    if len(table) != 1:
        raise InputError(
            f"This formula gives a table, so it takes one value each for {', '.join(arguments)}."
        )
    return table[0]


def single_load(units: UnitSystem, P: Cells, Mx: Cells, My: Cells) -> Floats:
    return single(units, P=(P, "force"), Mx=(Mx, "moment"), My=(My, "moment"))


def only(cells: Cells) -> Cells:
    """What a range of one cell holds; any other range as it is."""
    while isinstance(cells, list | tuple) and len(cells) == 1:
        (cells,) = cells
    return cells


def end_loads(P: Cells, *moments: Cells) -> dict[str, tuple[Cells, Quantity]]:
    names = ("Mx_top", "My_top", "Mx_bottom", "My_bottom")
    return {
        "P": (P, "force"),
        **{name: (cells, "moment") for name, cells in zip(names, moments, strict=True)},
    }


def count(cells: Cells, name: str, default: int, least: int, most: int, units: UnitSystem) -> int:
    """An optional whole number."""
    if only(cells) is None:
        return default
    argument: dict[str, tuple[Cells, Quantity]] = {name: (cells, "number")}
    (value,) = single(units, **argument)
    if value != round(value) or not least <= value <= most:
        raise InputError(f"{name} is {value:g}, but must be a whole number from {least} to {most:,}.")
    return int(value)


def numbers(values: Floats, quantity: Quantity, units: UnitSystem, is_single: bool) -> Numbers:
    shown = units.to_user(values, quantity)
    return float(shown[0]) if is_single else shown[:, None].tolist()


def table(units: UnitSystem, *parts: Column) -> Rows:
    """A header with units, then the rows."""
    header: list[Any] = [units.header(part.name, part.quantity) for part in parts]
    return [header, *map(list, zip(*[_cells(part, units) for part in parts], strict=True))]


def state_column(states: States, name: str) -> Column:
    quantity, values = _STATE_COLUMNS[name]
    return Column(name, values(states), quantity)


def _cells(part: Column, units: UnitSystem) -> list[Any]:
    if not isinstance(part.values, np.ndarray) or part.values.dtype == object:
        return list(part.values)
    shown = units.to_user(part.values, part.quantity) + 0.0
    if np.isfinite(shown).all():
        return shown.tolist()
    return ["" if np.isnan(value) else value for value in np.clip(shown, -INFINITE, INFINITE).tolist()]


def figure_table(units: UnitSystem, figures: Sequence[Figure]) -> Rows:
    """Rows of name with unit, and value."""
    rows: Rows = [["Property", "Value"]]
    for figure in figures:
        value = figure.value
        shown = value if isinstance(value, str) else float(units.to_user(value, figure.quantity))
        rows.append([units.header(figure.name, figure.quantity), shown])
    return rows
