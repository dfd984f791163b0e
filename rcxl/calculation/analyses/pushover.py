"""The chapter on a column's lateral response."""

from dataclasses import replace

import numpy as np

from rcxl.analyses.nonlinear import nonlinear_section
from rcxl.analyses.pushover import Pushover, pushover
from rcxl.calculation.analyses import statements
from rcxl.calculation.exhibits import Chart, Exhibit, Listing, Series
from rcxl.checks.engine.results import SectionResult
from rcxl.model.figures import Column
from rcxl.strength.capacity import Strength

HEADING = Exhibit("pushover", "Pushover")

_LEVELS = 41
_LIMITS = (
    "Bars do not slip in their anchorage. For that reason Linbeck found the model about 40 % too stiff: "
    "the tests gave about 0.3 Ec Ig.",
    "There is no shear failure and no shear deformation. Check shear separately.",
    "The curves are monotonic envelopes, with no damage from cycles. Bars neither buckle nor break.",
    "The column is held in the plane of the push, and does not twist or buckle out of it.",
)


def exhibit(result: SectionResult) -> Exhibit:
    nonlinear = nonlinear_section(result.strength)
    given, units = nonlinear.section.settings.member, nonlinear.units
    if given.pushover_load is None:
        raise nonlinear.refusal("Pushover drift", "is given, so Pushover load is needed too")
    curve = pushover(result.strength, given.pushover_load, given.pushover_axial_ratio, given.pushover_drift)
    ends = "with both ends held against turning" if given.pushover_ends == "fixed" else "as a cantilever"
    ratio = given.pushover_axial_ratio
    load = units.text(given.pushover_load, "force") + (
        f" {'−' if ratio < 0 else '+'} {abs(ratio):g} H" if ratio else ""
    )
    past = (
        "The curve goes on past the concrete's ultimate strain. Do not rely on the part beyond the marks."
        if curve.past_failure.any()
        else ""
    )
    paragraphs = (
        f"A column {units.text(curve.column.length, 'length')} long is pushed each way along "
        f"{given.pushover_direction} {ends}, under an axial load of {load} (Linbeck, 1987). H·L + P·Δ equals "
        "the sum of the end moments, and M is the one at the base. Past the peak, an end's curvature is spread "
        "over its hinge. The signs + and − below name the direction of the push.",
        statements.laws(nonlinear),
        statements.response_basis(nonlinear),
        curve.shortfall(),
        past,
    )
    return replace(
        HEADING,
        paragraphs=tuple(filter(None, paragraphs)),
        figures=curve.figures,
        charts=(_response(curve), _on_interaction_diagram(curve)),
        listings=(
            Listing(
                "Points of the pushover",
                (*curve.columns(), Column("M top", curve.M_top, "moment")),
                long=True,
            ),
        ),
        limits=_LIMITS,
    )


def _response(curve: Pushover) -> Chart:
    marks = {
        "Greatest H": curve.drift[[curve.H.argmin(), curve.H.argmax()]],
        "Ultimate strain": np.array([way.crushed_at for way in curve.pushes if way.crushed_at is not None]),
    }
    series = [
        Series(name, x, np.interp(x, curve.drift, curve.H), "points") for name, x in marks.items() if len(x)
    ]
    return Chart(
        "Lateral load against drift",
        ("Drift", "length"),
        ("H", "force"),
        (Series("Envelope", curve.drift, curve.H), *series),
    )


def _on_interaction_diagram(curve: Pushover) -> Chart:
    section = curve.nonlinear.section
    materials = replace(section.settings.materials, failure_criterion="greatest moment")
    greatest = replace(section, settings=replace(section.settings, materials=materials))
    strength = Strength(greatest, curve.nonlinear.basis).unfactored
    low, high = strength.axial_limits
    loads = low + (high - low) * (1 - np.cos(np.linspace(0.02, np.pi - 0.02, _LEVELS))) / 2
    angles = np.repeat([curve.angle, curve.angle + 180], _LEVELS)
    forces = strength.at_load(np.concatenate([loads, loads[::-1]]), angles).forces
    forces = np.vstack([forces, forces[:1]])
    return Chart(
        "Load path on the interaction diagram",
        ("M at the base", "moment"),
        ("P", "force"),
        (
            Series("Greatest moment of the section", forces[:, 1 if curve.angle else 2], forces[:, 0]),
            Series("Load path", curve.M, curve.P),
            Series("Ends of the path", curve.M[[0, -1]], curve.P[[0, -1]], "points"),
        ),
        "The diagram has the same laws and the same neutral axis as the pushover, with no φ and no cap.",
    )
