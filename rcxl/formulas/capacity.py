"""Formulas for the strength of a section."""

from rcxl.formulas.cells import Cells, Numbers, Rows, figure_rows, numbers, rows_of, section_of, values
from rcxl.formulas.registry import formula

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
    return numbers(section_of(geometry, bars, settings, section).capacity(*values(P, Mx, My)))


@formula("number", ex="Eccentricity along +x: My / P", ey="Eccentricity along +y: Mx / P")
def RC_AXIAL_CAPACITY(
    geometry: Cells, bars: Cells, settings: Cells, ex: Cells, ey: Cells, section: Cells = None
) -> Numbers:
    """The compressive load capacity at the eccentricities ex and ey."""
    return numbers(section_of(geometry, bars, settings, section).axial_capacity(*values(ex, ey)))


@formula("number")
def RC_RATIO(
    geometry: Cells, bars: Cells, settings: Cells, P: Cells, Mx: Cells, My: Cells, section: Cells = None
) -> Numbers:
    """Demand / capacity along the ray from the origin through the load. Above 1 means failure."""
    return numbers(section_of(geometry, bars, settings, section).ratio(*values(P, Mx, My)))


@formula("number")
def RC_STEEL_AREA(
    geometry: Cells, bars: Cells, settings: Cells, P: Cells, Mx: Cells, My: Cells, section: Cells = None
) -> Numbers:
    """The least total bar area that gives a ratio of 1, the bars keeping their places and proportions.
    It is 0 if the concrete is enough: no code minimum is applied."""
    return numbers(section_of(geometry, bars, settings, section).steel_area(*values(P, Mx, My)))


@formula("table", points="Equal steps of angle; 48 if left out")
def RC_ISOLOAD(
    geometry: Cells, bars: Cells, settings: Cells, P: Cells, points: Cells = None, section: Cells = None
) -> Rows:
    """The contour of moment capacities at axial load P, closed for a chart."""
    return rows_of(section_of(geometry, bars, settings, section).isoload(P, points))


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
    return rows_of(section_of(geometry, bars, settings, section).interaction(Mx, My, points))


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
    return rows_of(section_of(geometry, bars, settings, section).surface(angles, levels))


@formula("table", depth="From the most compressed concrete to the neutral axis")
def RC_FORCES(
    geometry: Cells, bars: Cells, settings: Cells, angle: Cells, depth: Cells, section: Cells = None
) -> Rows:
    """The design forces of one ultimate strain plane, for a hand check. They hold φ, but not the axial cap."""
    return rows_of(section_of(geometry, bars, settings, section).forces(angle, depth))


@formula("table")
def RC_STRESSES(
    geometry: Cells, bars: Cells, settings: Cells, P: Cells, Mx: Cells, My: Cells, section: Cells = None
) -> Rows:
    """Strain, stress and force in the concrete and each bar, at the capacity on the ray through the load.
    The forces sum to that capacity before φ and the axial cap."""
    return rows_of(section_of(geometry, bars, settings, section).stresses(P, Mx, My))


@formula("table")
def RC_PROPERTIES(geometry: Cells, bars: Cells, settings: Cells, section: Cells = None) -> Rows:
    """Areas, centroids, second moments, steel ratio, and the squash and tension loads."""
    return figure_rows(section_of(geometry, bars, settings, section).properties)


@formula("table")
def RC_SIMPLIFIED(
    geometry: Cells, bars: Cells, settings: Cells, P: Cells, Mx: Cells, My: Cells, section: Cells = None
) -> Rows:
    """The hand methods of Bresler, Parme and Furlong beside the exact answer."""
    methods = section_of(geometry, bars, settings, section).simplified(P, Mx, My)
    return rows_of(methods, missing=dict.fromkeys(("Ratio", "Capacity", "Exact capacity"), "n/a"))
