"""Moment-curvature, collapse and pushover in the user's units."""

from functools import partial
from typing import Any

import numpy as np

from rcxl.analyses import curvature, pushover, slender
from rcxl.analyses.nonlinear import NOMINAL, NonlinearSection, nonlinear_section
from rcxl.api import plots
from rcxl.api.arguments import (
    Load,
    Number,
    Values,
    columns,
    end_loads,
    is_array,
    only,
    shaped,
    single,
    under_load,
)
from rcxl.api.results import Collapse, Curve, Figures, curve_of, diagram_of, figures_of
from rcxl.arrays import Flags
from rcxl.errors import CapacityError, InputError
from rcxl.model.figures import Column
from rcxl.strength.capacity import Strength


def curvature_curve(strength: Strength, P: Load, angle: float, curvatures: Values | None) -> Curve:
    """Several loads give one curve under another."""
    units = under_load(strength).section.units
    loads = columns(units, P=(P, "force"))[:, 0].tolist()
    (degrees,) = single(units, angle=(angle, "angle")).tolist()
    if only(curvatures) is None:
        curves = [curvature.moment_curvature(strength, load, degrees).points for load in loads]
    else:
        given = columns(units, curvatures=(curvatures, "curvature"))[:, 0]
        curves = [curvature.at_curvatures(strength, load, degrees, given) for load in loads]
    points = curves[0] if len(curves) == 1 else curvature.CurvaturePoints.join(curves)
    parts = [
        (f"P = {units.text(load, 'force')}", len(each.M)) for load, each in zip(loads, curves, strict=True)
    ]
    return curve_of(
        units,
        [*points.columns(), *_note(nonlinear_section(strength), points.past_failure)],
        partial(plots.moment_curvature, curves=parts),
        partial(curvature_summary, strength, P, angle),
    )


def curvature_summary(strength: Strength, P: Load, angle: float) -> Figures:
    units = under_load(strength).section.units
    load, degrees = single(units, P=(P, "force"), angle=(angle, "angle")).tolist()
    return figures_of(units, curvature.moment_curvature(strength, load, degrees).figures)


def collapse(strength: Strength, P: float, *moments: float) -> Collapse:
    """`moments` are Mx and My at the top, then at the bottom."""
    units = under_load(strength).section.units
    result = slender.slender(strength, single(units, **end_loads(P, *moments)))
    return Collapse(
        result.factor,
        figures_of(units, result.figures),
        diagram_of(units, result.path.columns(), partial(plots.deflections, against="Factor")),
        diagram_of(units, result.shape.columns(), partial(plots.deflections, against="Height")),
    )


def collapse_factors(strength: Strength, *given: Load) -> Number:
    units = under_load(strength).section.units
    loads = columns(units, **end_loads(*given))
    factors = np.empty(len(loads))
    for index, row in enumerate(loads):
        try:
            factors[index] = slender.slender(strength, row).factor
        except (CapacityError, InputError) as error:
            if not any(map(is_array, given)) or (isinstance(error, InputError) and error.problems[0].table):
                raise
            kind = InputError if isinstance(error, InputError) else CapacityError
            raise kind(f"Load {index + 1} of {len(loads)}: {error}") from None
    return shaped(factors, "number", units, *given)


def pushover_curve(strength: Strength, P: float, axial_ratio: float, drift: float | str) -> Curve:
    result = _pushover(strength, P, axial_ratio, drift)
    if shortfall := result.shortfall():
        raise CapacityError(f'{shortfall} Ask for less drift, or for "end".')
    units = result.nonlinear.units
    parts = [*result.columns(), *_note(result.nonlinear, result.past_failure)]
    return curve_of(units, parts, plots.pushover, lambda: figures_of(units, result.figures))


def pushover_summary(strength: Strength, P: float, axial_ratio: float, drift: float | str) -> Figures:
    """Also of a pushover that ends short of its drift."""
    return figures_of(strength.section.units, _pushover(strength, P, axial_ratio, drift).figures)


def _pushover(strength: Strength, P: float, axial_ratio: float, drift: Any) -> pushover.Pushover:
    units, word = under_load(strength).section.units, only(drift)
    load, ratio = single(units, P=(P, "force"), axial_ratio=(axial_ratio, "number")).tolist()
    to_end = isinstance(word, str) and word.strip().casefold() == "end"
    asked = None if to_end else float(single(units, drift=(drift, "length"))[0])
    return pushover.pushover(strength, load, ratio, asked)


def _note(nonlinear: NonlinearSection, past_failure: Flags) -> tuple[Column, ...]:
    """A last column, only where some row could be taken for more than it is."""
    if not nonlinear.lacks_phi and not past_failure.any():
        return ()
    always = [NOMINAL] if nonlinear.lacks_phi else []
    notes = ["; ".join([*always, "past the ultimate strain"] if past else always) for past in past_failure]
    return (Column("Note", notes),)
