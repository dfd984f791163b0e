"""Formulas that go beyond the section's strength: moment-curvature, slender columns and pushover."""

from rcxl.api.analyses import collapse_factors, curvature_summary, pushover_curve, pushover_summary
from rcxl.api.cache import strength_of
from rcxl.formulas.cells import Cells, Numbers, Rows, figure_rows, numbers, rows_of, section_of, values
from rcxl.formulas.registry import formula

__all__ = [
    "RC_CURVATURE_SUMMARY",
    "RC_DRIFT",
    "RC_MOMENT_CURVATURE",
    "RC_PUSHOVER",
    "RC_PUSHOVER_SUMMARY",
    "RC_SLENDER",
    "RC_SLENDER_PATH",
    "RC_SLENDER_SHAPE",
    "RC_SLENDER_SUMMARY",
]

_PUSHOVER_HELP = {
    "P": "Axial load at no lateral load, compression positive",
    "axial_ratio": "The axial load is P + axial_ratio × H",
    "drift": 'Sway of the top each way, as a length; or "end" to go as far as the column does',
}


@formula(
    "table",
    P="Axial load, compression positive; a column gives one curve under another",
    curvatures="A column of curvatures; without it, the curve runs from zero to failure",
)
def RC_MOMENT_CURVATURE(
    geometry: Cells,
    bars: Cells,
    settings: Cells,
    P: Cells,
    angle: Cells,
    curvatures: Cells = None,
    section: Cells = None,
) -> Rows:
    """Moment against curvature at axial load P, with first yield, the peak and failure among the rows."""
    return rows_of(section_of(geometry, bars, settings, section).moment_curvature(P, angle, curvatures))


@formula("table")
def RC_CURVATURE_SUMMARY(
    geometry: Cells, bars: Cells, settings: Cells, P: Cells, angle: Cells, section: Cells = None
) -> Rows:
    """First yield, peak, failure, ductility, and the secant, gross, uncracked and cracked stiffness."""
    return figure_rows(curvature_summary(strength_of(geometry, bars, settings, section), P, angle))


@formula("number")
def RC_SLENDER(
    geometry: Cells,
    bars: Cells,
    settings: Cells,
    P: Cells,
    Mx_top: Cells,
    My_top: Cells,
    Mx_bottom: Cells,
    My_bottom: Cells,
    section: Cells = None,
) -> Numbers:
    """The factor on these loads at which the braced member collapses. Parabola-rectangle replaces the block."""
    loads = values(P, Mx_top, My_top, Mx_bottom, My_bottom)
    return numbers(collapse_factors(strength_of(geometry, bars, settings, section), *loads))


@formula("table")
def RC_SLENDER_SUMMARY(
    geometry: Cells,
    bars: Cells,
    settings: Cells,
    P: Cells,
    Mx_top: Cells,
    My_top: Cells,
    Mx_bottom: Cells,
    My_bottom: Cells,
    section: Cells = None,
) -> Rows:
    """The collapse factor, whether crushing or instability governs, the critical section and the law used."""
    member = section_of(geometry, bars, settings, section)
    return figure_rows(member.slender(P, (Mx_top, My_top), (Mx_bottom, My_bottom)).summary)


@formula("table")
def RC_SLENDER_PATH(
    geometry: Cells,
    bars: Cells,
    settings: Cells,
    P: Cells,
    Mx_top: Cells,
    My_top: Cells,
    Mx_bottom: Cells,
    My_bottom: Cells,
    section: Cells = None,
) -> Rows:
    """Load against deflection, moment and strain, from no load to the member's collapse."""
    member = section_of(geometry, bars, settings, section)
    return rows_of(member.slender(P, (Mx_top, My_top), (Mx_bottom, My_bottom)).path)


@formula("table")
def RC_SLENDER_SHAPE(
    geometry: Cells,
    bars: Cells,
    settings: Cells,
    P: Cells,
    Mx_top: Cells,
    My_top: Cells,
    Mx_bottom: Cells,
    My_bottom: Cells,
    section: Cells = None,
) -> Rows:
    """Deflections, moments and strain along the member as it collapses, from the bottom up."""
    member = section_of(geometry, bars, settings, section)
    return rows_of(member.slender(P, (Mx_top, My_top), (Mx_bottom, My_bottom)).shape)


@formula("table", **_PUSHOVER_HELP)
def RC_PUSHOVER(
    geometry: Cells,
    bars: Cells,
    settings: Cells,
    P: Cells,
    axial_ratio: Cells,
    drift: Cells,
    section: Cells = None,
) -> Rows:
    """Lateral load H, axial load and base moment from -drift to +drift, through the peak."""
    # Not the method, for which no drift means "end": a blank cell is an error.
    return rows_of(pushover_curve(strength_of(geometry, bars, settings, section), P, axial_ratio, drift))


@formula("table", **_PUSHOVER_HELP)
def RC_PUSHOVER_SUMMARY(
    geometry: Cells,
    bars: Cells,
    settings: Cells,
    P: Cells,
    axial_ratio: Cells,
    drift: Cells,
    section: Cells = None,
) -> Rows:
    """A pushover's peaks, where and why it ends, and its secant stiffness against the gross value."""
    strength = strength_of(geometry, bars, settings, section)
    return figure_rows(pushover_summary(strength, P, axial_ratio, drift))


@formula("number", H="Lateral load at the top")
def RC_DRIFT(
    geometry: Cells, bars: Cells, settings: Cells, P: Cells, H: Cells, section: Cells = None
) -> Numbers:
    """The drift under each step of axial load P and lateral load H, up to the peak. No φ is applied."""
    return numbers(section_of(geometry, bars, settings, section).drift(*values(P, H)))
