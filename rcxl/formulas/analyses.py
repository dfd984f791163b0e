"""Formulas that go beyond the section's strength: moment-curvature, slender columns and pushover."""

import numpy as np

from rcxl.analyses.curvature import CurvaturePoints, at_curvatures, moment_curvature
from rcxl.analyses.model import NOMINAL, Model, model_of
from rcxl.analyses.pushover import Pushover, drifts, pushover
from rcxl.analyses.slender import Collapse, slender
from rcxl.arrays import Flags
from rcxl.errors import CapacityError, InputError
from rcxl.formulas.cells import (
    Cells,
    Numbers,
    Rows,
    columns,
    end_loads,
    figure_table,
    numbers,
    only,
    single,
    strength_under_load,
    table,
)
from rcxl.formulas.registry import formula
from rcxl.model.figures import Column
from rcxl.strength.capacity import Strength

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
    strength = strength_under_load(geometry, bars, settings, section)
    units = strength.section.units
    loads = columns(units, P=(P, "force"))[0][:, 0].tolist()
    (degrees,) = single(units, angle=(angle, "angle")).tolist()
    if only(curvatures) is None:
        curves = [moment_curvature(strength, load, degrees).points for load in loads]
    else:
        given = columns(units, curvatures=(curvatures, "curvature"))[0][:, 0]
        curves = [at_curvatures(strength, load, degrees, given) for load in loads]
    points = curves[0] if len(curves) == 1 else CurvaturePoints.join(curves)
    return table(units, *points.columns(), *_note(model_of(strength), points.past_failure))


@formula("table")
def RC_CURVATURE_SUMMARY(
    geometry: Cells, bars: Cells, settings: Cells, P: Cells, angle: Cells, section: Cells = None
) -> Rows:
    """First yield, peak, failure, ductility, and the secant, gross, uncracked and cracked stiffness."""
    strength = strength_under_load(geometry, bars, settings, section)
    units = strength.section.units
    load, degrees = single(units, P=(P, "force"), angle=(angle, "angle")).tolist()
    return figure_table(units, moment_curvature(strength, load, degrees).figures)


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
    strength = strength_under_load(geometry, bars, settings, section)
    units = strength.section.units
    loads, is_single = columns(units, **end_loads(P, Mx_top, My_top, Mx_bottom, My_bottom))
    factors = np.empty(len(loads))
    for index, row in enumerate(loads):
        try:
            factors[index] = slender(strength, row).factor
        except (CapacityError, InputError) as error:
            if is_single or (isinstance(error, InputError) and error.problems[0].table):
                raise
            kind = InputError if isinstance(error, InputError) else CapacityError
            raise kind(f"Load {index + 1} of {len(loads)}: {error}") from None
    return numbers(factors, "number", units, is_single)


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
    strength = strength_under_load(geometry, bars, settings, section)
    return figure_table(
        strength.section.units, _collapse(strength, P, Mx_top, My_top, Mx_bottom, My_bottom).figures
    )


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
    strength = strength_under_load(geometry, bars, settings, section)
    result = _collapse(strength, P, Mx_top, My_top, Mx_bottom, My_bottom)
    return table(strength.section.units, *result.path.columns())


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
    strength = strength_under_load(geometry, bars, settings, section)
    result = _collapse(strength, P, Mx_top, My_top, Mx_bottom, My_bottom)
    return table(strength.section.units, *result.shape.columns())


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
    result = _pushover(strength_under_load(geometry, bars, settings, section), P, axial_ratio, drift)
    if shortfall := result.shortfall():
        raise CapacityError(f'{shortfall} Ask for less drift, or for "end".')
    return table(result.model.units, *result.columns(), *_note(result.model, result.past_failure))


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
    result = _pushover(strength_under_load(geometry, bars, settings, section), P, axial_ratio, drift)
    return figure_table(result.model.units, result.figures)


@formula("number", H="Lateral load at the top")
def RC_DRIFT(
    geometry: Cells, bars: Cells, settings: Cells, P: Cells, H: Cells, section: Cells = None
) -> Numbers:
    """The drift under each step of axial load P and lateral load H, up to the peak. No φ is applied."""
    strength = strength_under_load(geometry, bars, settings, section)
    units = strength.section.units
    steps, is_single = columns(units, P=(P, "force"), H=(H, "force"))
    return numbers(drifts(strength, steps), "length", units, is_single)


def _collapse(strength: Strength, *loads: Cells) -> Collapse:
    return slender(strength, single(strength.section.units, **end_loads(*loads)))


def _pushover(strength: Strength, P: Cells, axial_ratio: Cells, drift: Cells) -> Pushover:
    units, word = strength.section.units, only(drift)
    load, ratio = single(units, P=(P, "force"), axial_ratio=(axial_ratio, "number")).tolist()
    to_end = isinstance(word, str) and word.strip().casefold() == "end"
    return pushover(
        strength, load, ratio, None if to_end else float(single(units, drift=(drift, "length"))[0])
    )


def _note(model: Model, past_failure: Flags) -> tuple[Column, ...]:
    """A last column, only where some row could be taken for more than it is."""
    if not model.lacks_phi and not past_failure.any():
        return ()
    always = [NOMINAL] if model.lacks_phi else []
    notes = ["; ".join([*always, "past the ultimate strain"] if past else always) for past in past_failure]
    return (Column("Note", notes),)
