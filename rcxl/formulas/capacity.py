"""Formulas for the strength of a section."""

import re

import numpy as np

from rcxl.formulas import cells
from rcxl.formulas.cells import Cells, Numbers, Rows, strength_of
from rcxl.formulas.registry import formula
from rcxl.model.figures import Column
from rcxl.model.units import Quantity, UnitSystem
from rcxl.solver.states import States
from rcxl.strength.hand_methods import HandMethod, Term, hand_methods
from rcxl.strength.properties import properties
from rcxl.strength.stresses import shares

__all__ = [
    "RC_AXIAL_CAPACITY",
    "RC_CAPACITY",
    "RC_FORCES",
    "RC_INTERACTION",
    "RC_ISOLOAD",
    "RC_PROPERTIES",
    "RC_RATIO",
    "RC_SIMPLIFIED",
    "RC_STEEL_AREA",
    "RC_STRESSES",
    "RC_SURFACE",
]


@formula("number")
def RC_CAPACITY(
    geometry: Cells, bars: Cells, settings: Cells, P: Cells, Mx: Cells, My: Cells, section: Cells = None
) -> Numbers:
    """The size of the moment capacity at axial load P, in the direction of (Mx, My)."""
    strength = cells.strength_under_load(geometry, bars, settings, section)
    units = strength.section.units
    loads, is_single = cells.load_columns(units, P, Mx, My)
    return cells.numbers(strength.capacity(loads).moment, "moment", units, is_single)


@formula("number", ex="Eccentricity along +x: My / P", ey="Eccentricity along +y: Mx / P")
def RC_AXIAL_CAPACITY(
    geometry: Cells, bars: Cells, settings: Cells, ex: Cells, ey: Cells, section: Cells = None
) -> Numbers:
    """The compressive load capacity at the eccentricities ex and ey."""
    strength = strength_of(geometry, bars, settings, section)
    units = strength.section.units
    offsets, is_single = cells.columns(units, ex=(ex, "length"), ey=(ey, "length"))
    return cells.numbers(strength.axial_capacity(offsets), "force", units, is_single)


@formula("number")
def RC_RATIO(
    geometry: Cells, bars: Cells, settings: Cells, P: Cells, Mx: Cells, My: Cells, section: Cells = None
) -> Numbers:
    """Demand / capacity along the ray from the origin through the load. Above 1 means failure."""
    strength = cells.strength_under_load(geometry, bars, settings, section)
    units = strength.section.units
    loads, is_single = cells.load_columns(units, P, Mx, My)
    return cells.numbers(strength.ratio_alone(loads), "number", units, is_single)


@formula("number")
def RC_STEEL_AREA(
    geometry: Cells, bars: Cells, settings: Cells, P: Cells, Mx: Cells, My: Cells, section: Cells = None
) -> Numbers:
    """The least total bar area that gives a ratio of 1, the bars keeping their places and proportions.
    It is 0 if the concrete is enough: no code minimum is applied."""
    strength = cells.strength_under_load(geometry, bars, settings, section)
    units = strength.section.units
    loads, is_single = cells.load_columns(units, P, Mx, My)
    return cells.numbers(strength.sensible_steel_area(loads), "area", units, is_single)


@formula("table", points="Equal steps of angle; 48 if left out")
def RC_ISOLOAD(
    geometry: Cells, bars: Cells, settings: Cells, P: Cells, points: Cells = None, section: Cells = None
) -> Rows:
    """The contour of moment capacities at axial load P, closed for a chart."""
    strength = cells.strength_under_load(geometry, bars, settings, section)
    units = strength.section.units
    (load,) = cells.single(units, P=(P, "force"))
    states = strength.isoload(load, cells.count(points, "points", 48, 1, 100_000, units))
    rows = _state_table(units, states, "Angle", "Mx", "My", "Depth", "Curvature")
    return [*rows, list(rows[1])]


@formula("table", points="Points on the curve; 50 if left out")
def RC_INTERACTION(
    geometry: Cells,
    bars: Cells,
    settings: Cells,
    Mx: Cells,
    My: Cells,
    points: Cells = None,
    section: Cells = None,
) -> Rows:
    """The P-M curve in the plane of the moment direction (Mx, My), from tension up to compression."""
    strength = strength_of(geometry, bars, settings, section)
    units = strength.section.units
    along_x, along_y = cells.single(units, Mx=(Mx, "moment"), My=(My, "moment"))
    states = strength.interaction(along_x, along_y, cells.count(points, "points", 50, 2, 100_000, units))
    return _state_table(units, states, "P", "M", "Mx", "My", "Angle", "Depth")


@formula(
    "table",
    angles="Equal steps of angle at each level; 36 if left out",
    levels="Levels of axial load; 21 if left out",
)
def RC_SURFACE(
    geometry: Cells,
    bars: Cells,
    settings: Cells,
    angles: Cells = None,
    levels: Cells = None,
    section: Cells = None,
) -> Rows:
    """Points on the failure surface, level by level from tension up to compression."""
    strength = strength_of(geometry, bars, settings, section)
    units = strength.section.units
    grid = (
        cells.count(angles, "angles", 36, 1, 1000, units),
        cells.count(levels, "levels", 21, 2, 1000, units),
    )
    return _state_table(units, strength.surface(*grid), "P", "Mx", "My")


@formula("table", depth="From the most compressed concrete to the neutral axis")
def RC_FORCES(
    geometry: Cells, bars: Cells, settings: Cells, angle: Cells, depth: Cells, section: Cells = None
) -> Rows:
    """The design forces of one ultimate strain plane, for a hand check. They hold φ, but not the axial cap."""
    strength = strength_of(geometry, bars, settings, section)
    units = strength.section.units
    planes, _ = cells.columns(units, angle=(angle, "angle"), depth=(cells.without_infinite(depth), "length"))
    return _state_table(units, strength.at_depth(*planes.T), "P", "Mx", "My", "Phi")


@formula("table")
def RC_STRESSES(
    geometry: Cells, bars: Cells, settings: Cells, P: Cells, Mx: Cells, My: Cells, section: Cells = None
) -> Rows:
    """Strain, stress and force in the concrete and each bar, at the capacity on the ray through the load.
    The forces sum to that capacity before φ and the axial cap."""
    strength = cells.strength_under_load(geometry, bars, settings, section)
    units = strength.section.units
    rows = shares(strength, strength.ratio(cells.single_load(units, P, Mx, My)[None])[1])
    fields: dict[str, tuple[str, Quantity]] = {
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
    figures = (
        Column(name, np.array([getattr(row, field) for row in rows]), quantity)
        for name, (field, quantity) in fields.items()
    )
    return cells.table(units, Column("Part", [row.name for row in rows]), *figures)


@formula("table")
def RC_PROPERTIES(geometry: Cells, bars: Cells, settings: Cells, section: Cells = None) -> Rows:
    """Areas, centroids, second moments, steel ratio, and the squash and tension loads."""
    strength = strength_of(geometry, bars, settings, section)
    return cells.figure_table(strength.section.units, properties(strength))


@formula("table")
def RC_SIMPLIFIED(
    geometry: Cells, bars: Cells, settings: Cells, P: Cells, Mx: Cells, My: Cells, section: Cells = None
) -> Rows:
    """The hand methods of Bresler, Parme and Furlong beside the exact answer."""
    strength = cells.strength_under_load(geometry, bars, settings, section)
    units = strength.section.units
    methods = hand_methods(strength, cells.single_load(units, P, Mx, My))
    header = ["Method", "Ratio", "Capacity", "Exact capacity", "Unit", "Beta", "Terms", "Note"]
    return [header, *(_method_row(units, method) for method in methods)]


def _method_row(units: UnitSystem, method: HandMethod) -> list[float | str]:
    def value(term: Term | None) -> float | str:
        return "n/a" if term is None else units.to_user(term.value, term.quantity)

    terms = (
        f"{re.sub('[_{}]', '', term.symbol)} = {units.text(term.value, term.quantity)}"
        for term in method.terms
    )
    return [
        method.name,
        "n/a" if method.ratio is None else method.ratio,
        value(method.capacity),
        value(method.exact),
        units.label(method.capacity.quantity) if method.capacity else "",
        next((term.value for term in method.terms if term.symbol == "β"), ""),
        ", ".join(terms),
        method.note,
    ]


def _state_table(units: UnitSystem, states: States, *names: str) -> Rows:
    return cells.table(units, *(cells.state_column(states, name) for name in names))
