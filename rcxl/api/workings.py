"""The tables by which a capacity is checked by hand."""

import re

import numpy as np

from rcxl.api.results import Table, table_of, text_if_empty
from rcxl.arrays import Floats
from rcxl.model.figures import Column
from rcxl.model.units import Quantity
from rcxl.strength.capacity import Strength
from rcxl.strength.hand_methods import HandMethod, HandValue, hand_methods
from rcxl.strength.stresses import shares

_SHARES: dict[str, tuple[str, Quantity]] = {
    "x": ("x", "length"),
    "y": ("y", "length"),
    "Area": ("area", "area"),
    "Strain": ("strain", "number"),
    "Stress": ("stress", "stress"),
    "Force": ("force", "force"),
    "Mx": ("Mx", "moment"),
    "My": ("My", "moment"),
    "Displaced stress": ("displaced_stress", "stress"),
}


def stress_table(strength: Strength, load: Floats) -> Table:
    rows = shares(strength, strength.ratio(load[None])[1])
    figures = (
        Column(name, np.array([getattr(row, field) for row in rows]), quantity)
        for name, (field, quantity) in _SHARES.items()
    )
    return table_of(strength.section.units, [Column("Part", [row.name for row in rows]), *figures])


def hand_method_table(strength: Strength, load: Floats) -> Table:
    """Each row has its own unit, and NaN where the method does not apply."""
    units, methods = strength.section.units, hand_methods(strength, load)

    def value(term: HandValue | None) -> float:
        return np.nan if term is None else units.to_user(term.value, term.quantity)

    def terms(method: HandMethod) -> str:
        return ", ".join(
            f"{re.sub('[_{}]', '', term.symbol)} = {units.text(term.value, term.quantity)}"
            for term in method.terms
        )

    betas = [next((term.value for term in m.terms if term.symbol == "β"), np.nan) for m in methods]
    columns = {
        "Method": np.array([m.name for m in methods], dtype=object),
        "Ratio": np.array([np.nan if m.ratio is None else m.ratio for m in methods]),
        "Capacity": np.array([value(m.capacity) for m in methods]),
        "Exact capacity": np.array([value(m.exact) for m in methods]),
        "Unit": np.array(
            [units.label(m.capacity.quantity) if m.capacity else "" for m in methods], dtype=object
        ),
        "Beta": text_if_empty(np.array(betas)),
        "Terms": np.array([terms(m) for m in methods], dtype=object),
        "Note": np.array([m.note for m in methods], dtype=object),
    }
    return Table._of(columns, dict.fromkeys(columns, ""))
