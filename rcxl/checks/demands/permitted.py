"""A section with its material laws held to those that its code allows."""

from dataclasses import replace
from typing import Any

import numpy as np

from rcxl.codes import basis_for
from rcxl.codes.shared.design_code import DesignCode
from rcxl.codes.shared.strength.basis import Basis, ConcreteMaterial, SteelMaterial
from rcxl.model.section import Section
from rcxl.model.steel import Steel

_ROUNDING = 1.003  # of a value that was typed from another program or another unit
_STIFFEST_STEEL = 210_000.0
_STIFFEST_CONCRETE = 1.3  # times the code's modulus, which the best aggregates exceed by about a fifth
_CONCRETE = (
    "concrete_law",
    "concrete_points",
    "stress_factor",
    "block_depth_factor",
    "peak_strain",
    "ultimate_strain",
)
_TESTED_LAWS = ("Hognestad", "Desayi-Krishnan")


def permitted(section: Section, basis: Basis, code: DesignCode, biaxial: bool) -> tuple[Section, list[str]]:
    """Each choice that is more favourable than the code's gives way to it, and is named. Weaker ones stay."""
    changed: list[str] = []
    if any(getattr(section.settings.materials, name) is not None for name in _CONCRETE):
        section = _concrete(section, basis, code.block_allowance(section, biaxial), code, changed)
    section = _moduli(section, changed)
    return _steels(section, basis, changed), changed


def _with(section: Section, **materials: Any) -> Section:
    settings = section.settings
    return replace(section, settings=replace(settings, materials=replace(settings.materials, **materials)))


def _concrete(
    section: Section, basis: Basis, allowance: float, code: DesignCode, changed: list[str]
) -> Section:
    given, own = section.settings.materials, basis.materials.concrete
    plain = _with(section, **dict.fromkeys(_CONCRETE))
    is_block = own.depth_factor is not None
    usual = basis_for(_with(plain, concrete_law="block" if is_block else "parabola-rectangle"))
    limit = usual.materials.concrete
    most = limit.peak_stress * (allowance if is_block else 1.0)

    def drop(attribute: str, name: str) -> None:
        nonlocal section
        if getattr(given, attribute) is not None:
            section = _with(section, **{attribute: None})
            changed.append(name)

    if (basis.materials.core or own).ultimate_strain > limit.ultimate_strain * _ROUNDING:
        drop("ultimate_strain", "Ultimate strain")
    if own.peak_stress > most * _ROUNDING:
        drop("stress_factor", "Stress factor")
    if (own.depth_factor or 0.0) > (limit.depth_factor or 0.0) * _ROUNDING:
        drop("block_depth_factor", "Block depth factor")
    later_pivot = (basis.pivot_strain or 0.0) > (usual.pivot_strain or 0.0) * _ROUNDING
    if later_pivot or (not is_block and _is_above(basis_for(section).materials.concrete, limit)):
        drop("peak_strain", "Peak strain")
    if is_block:
        return section

    materials = basis_for(section).materials
    curve = materials.concrete
    tested = code.takes_tested_laws and curve.name in _TESTED_LAWS
    if not materials.core and (tested or not _is_above(curve, limit)):
        return section
    changed.append(f"Concrete law ({curve.name}{' with a confined core' if materials.core else ''})")
    kept = min(own.ultimate_strain, limit.ultimate_strain) if not materials.core else limit.ultimate_strain
    section = _with(plain, ultimate_strain=kept if kept < limit.ultimate_strain else None)
    # The code's law must not lift a concrete that was given as weaker.
    factor = own.peak_stress / basis_for(_with(section, stress_factor=1.0)).materials.concrete.peak_stress
    weaker = own.peak_stress * _ROUNDING < basis_for(section).materials.concrete.peak_stress
    return _with(section, stress_factor=factor) if weaker else section


def _is_above(curve: ConcreteMaterial, limit: ConcreteMaterial) -> bool:
    strain = np.linspace(0.0, min(curve.ultimate_strain, limit.ultimate_strain), 200)
    return bool(
        (curve.law.stress(strain) - limit.law.stress(strain)).max() > (_ROUNDING - 1) * limit.peak_stress
    )


def _moduli(section: Section, changed: list[str]) -> Section:
    given = section.settings.materials
    if given.Ec and given.Ec > _STIFFEST_CONCRETE * basis_for(_with(section, Ec=None)).materials.Ec:
        section = _with(section, Ec=None)
        changed.append("Ec")
    if given.Es and given.Es > _STIFFEST_STEEL * _ROUNDING:
        section = _with(section, Es=None)
        changed.append("Es")
    return section


def _steels(section: Section, basis: Basis, changed: list[str]) -> Section:
    """No code counts more than an elastic-plastic law. EN's inclined branch needs a strain limit as well."""
    bars, geometry, materials = section.bars, section.geometry, basis.materials
    names: list[str] = []

    def held(steel: Steel, material: SteelMaterial, fallback: str | None) -> Steel:
        if steel.Es and steel.Es > _STIFFEST_STEEL * _ROUNDING:
            steel = replace(steel, Es=None)
            names.append("Es")
        if _hardens(material):
            names.append(f"Steel law ({material.name})")
            return replace(steel, law=fallback)
        return steel

    given = section.settings.materials
    plain = _with(section, steel_law=None, steel_points=None)
    steels = tuple(held(*pair, None) for pair in zip(bars.steels, materials.bars, strict=True))
    parts = tuple(
        replace(part, steel=held(part.steel, material, "elastic-plastic"))
        for part, material in zip(geometry.steel, materials.parts, strict=True)
    )
    if not names:
        return section
    changed += [name for name in dict.fromkeys(names) if name not in changed]
    if any(map(_hardens, materials.bars)):
        # The bars that go back to the code's law take it from the settings; the others keep theirs by name.
        steels = tuple(
            steel if _hardens(material) else replace(steel, law=material.name)
            for steel, material in zip(steels, materials.bars, strict=True)
        )
        points = given.steel_points and any(
            s.law in ("points", "cold-worked") for s in (*steels, *(p.steel for p in parts))
        )
        if points:
            steels = tuple(replace(steel, law=steel.law or "elastic-plastic") for steel in steels)
        else:
            section = plain
    if any(new.steel != old.steel for new, old in zip(parts, geometry.steel, strict=True)):
        geometry = replace(geometry, steel=parts)
    return replace(section, bars=replace(bars, steels=steels), geometry=geometry)


def _hardens(steel: SteelMaterial) -> bool:
    if steel.name == "elastic-plastic":
        return False
    strain = np.geomspace(1e-4, 0.5, 200)
    most = np.minimum(steel.yield_stress, _STIFFEST_STEEL * strain)
    return bool((steel.law.stress(strain) > most * _ROUNDING).any())
