"""What a report says in words about its input: the settings, the signs and the assumptions."""

from typing import Any

from rcxl.model.figures import Figure
from rcxl.model.settings import GROUPS, Settings
from rcxl.model.settings.spec import Spec, specs
from rcxl.model.units import UnitSystem
from rcxl.strength.capacity import Strength

_FITS_TITLE_BLOCK = 50
SIGNS = (
    "x points right and y up. Compression is positive, in forces, stresses and strains.",
    "Mx = Σ F·y, so a positive Mx compresses the +y side. My = Σ F·x, so a positive My compresses the +x "
    "side.",
    "The angle of the neutral axis is that of its normal, anticlockwise from +x towards the compressed side. "
    "Its depth runs from the most compressed fibre.",
    "End moments of equal sign bend a member in single curvature.",
)


def given_settings(settings: Settings) -> tuple[Figure, ...]:
    """Each setting that the user typed, with its meaning as the note.

    Those of the title block are left out, unless they are so long that it may cut them short.
    """
    typed = dict(settings.given)
    groups = [settings, *(getattr(settings, name) for name in GROUPS)]
    return tuple(
        _setting(spec, getattr(group, attribute), settings.units)
        for group in groups
        for attribute, spec in specs(group)
        if spec.name in typed and getattr(group, attribute) is not None
        if group is not settings.title or len(getattr(group, attribute)) > _FITS_TITLE_BLOCK
    )


def _setting(spec: Spec, value: Any, units: UnitSystem) -> Figure:
    if spec.kind == "number":
        return Figure(spec.name, value, spec.quantity, spec.help)
    if spec.kind == "flag":
        value = "yes" if value else "no"
    elif spec.kind == "points":
        value = "; ".join(f"{units.text(x, spec.abscissa)}, {units.text(y, spec.quantity)}" for x, y in value)
    elif spec.kind == "numbers":
        value = "; ".join(units.text(number, spec.quantity) for number in value)
    elif spec.kind == "texts":
        value = "; ".join(value)
    return Figure(spec.name, str(value), note=spec.help)


def material_values(strength: Strength) -> tuple[Figure, ...]:
    """The design values in use, whether typed or taken from the code."""
    materials = strength.basis.materials
    figures = []
    for name, concrete in (
        ("Cover" if materials.core else "Concrete", materials.concrete),
        ("Core", materials.core),
    ):
        if concrete is None:
            continue
        figures += [
            Figure(f"{name} law", concrete.name),
            Figure(f"{name} peak stress", concrete.peak_stress, "stress"),
            Figure("Block depth factor", concrete.depth_factor)
            if concrete.depth_factor
            else Figure(f"{name} strain at peak", concrete.peak_strain),
            Figure(f"{name} ultimate strain", concrete.ultimate_strain),
        ]
    figures.append(Figure("Concrete modulus", materials.Ec, "stress"))
    used = sorted(set(strength.section.bars.steel_index.tolist()))
    steels = [(f"Bar steel {i + 1}" if len(used) > 1 else "Bar steel", materials.bars[i]) for i in used]
    steels += [
        (p.name.capitalize(), s)
        for p, s in zip(strength.section.geometry.steel, materials.parts, strict=True)
    ]
    for name, steel in steels:
        figures.append(Figure(f"{name} law", steel.name))
        if steel.fy != steel.yield_stress:
            figures.append(Figure(f"{name} fy", steel.fy, "stress"))
        figures += [
            Figure(f"{name} yield stress", steel.yield_stress, "stress"),
            Figure(f"{name} yield strain", steel.yield_strain),
            Figure(f"{name} modulus", steel.Es, "stress"),
        ]
    return tuple(figures)


def assumptions(strength: Strength) -> tuple[str, ...]:
    section, basis = strength.section, strength.basis
    given = section.settings.materials
    origin = (
        "plastic centroid" if given.moments_about == "plastic centroid" else "centroid of the gross section"
    )
    crushing = "core" if basis.materials.core else "concrete"
    limit = f"the most compressed fibre of the {crushing} reaches its ultimate strain"
    statements = [
        "Plane sections stay plane, the steel is fully bonded, and concrete carries no tension.",
        f"Capacity is the greatest reached before {limit}."
        if strength.failure_criterion == "greatest moment"
        else f"Capacity is reached when {limit}.",
        "Where the whole section is compressed, the strain plane turns about a strain of "
        f"{basis.pivot_strain:.4g}."
        if basis.pivot_strain
        else "",
        "Each bar is a point at its centre. "
        + (
            "The concrete that it displaces is deducted."
            if given.deduct_bar_area
            else "Displaced concrete is not deducted."
        ),
        f"Moments are about the {origin}.",
        "The ratio is demand / capacity along the line from zero through (P, Mx, My). "
        f"Above {section.settings.design.ratio_limit:g} the case fails.",
        "Capacities are nominal: no material factor, strength reduction or axial cap is applied."
        if section.settings.code == "Nominal"
        else f"Capacities are design values to {section.settings.code}, compared with factored loads.",
    ]
    return tuple(filter(None, statements))
