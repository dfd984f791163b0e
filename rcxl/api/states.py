"""States of a section's capacity as named columns."""

from collections.abc import Callable

from rcxl.arrays import Floats
from rcxl.model.figures import Column
from rcxl.model.units import Quantity
from rcxl.solver.states import States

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


def state_columns(states: States, *names: str) -> list[Column]:
    return [Column(name, _STATE_COLUMNS[name][1](states), _STATE_COLUMNS[name][0]) for name in names]
