"""A section and its materials → what the solver works on."""

import numpy as np
import shapely

from rcxl.arrays import Flags, Floats
from rcxl.codes.shared.strength.basis import Basis, ConcreteMaterial, Materials
from rcxl.model.geometry import Area, area_properties, rings
from rcxl.model.section import Section
from rcxl.solver.cross_section import CrossSection
from rcxl.solver.failure import FailureRule
from rcxl.solver.kernel import PointAreas, Region


def concrete_zones(section: Section, materials: Materials) -> list[tuple[str, Area, ConcreteMaterial, Flags]]:
    """Each kind of concrete: its name, area and material, and which bars lie in it."""
    geometry, xy = section.geometry, section.bars.xy
    if materials.core is None or geometry.core is None:
        return [("Concrete", geometry.concrete, materials.concrete, np.ones(len(xy), dtype=bool))]
    inside = shapely.intersects_xy(geometry.core, xy[:, 0], xy[:, 1])
    cover = geometry.concrete.difference(geometry.core)
    zones = [("Cover", cover, materials.concrete, ~inside), ("Core", geometry.core, materials.core, inside)]
    return [zone for zone in zones if not zone[1].is_empty]


def plastic_resultants(section: Section, materials: Materials) -> tuple[Floats, Floats]:
    """Σ F·(1, x, y) about the centroid, with all concrete at its peak and all steel yielded.

    The first array is for everything but the bars, the second for the bars.
    """
    centroid, bars = section.geometry.properties, section.bars
    stress = np.array([steel.yield_stress for steel in materials.bars])[bars.steel_index]
    areas = [
        (part.area, steel.yield_stress)
        for part, steel in zip(section.geometry.steel, materials.parts, strict=True)
    ]
    for _, area, concrete, holds in concrete_zones(section, materials):
        areas.append((area, concrete.peak_stress))
        if section.settings.materials.deduct_bar_area:
            stress = stress - holds * concrete.peak_stress
    fixed = np.zeros(3)
    for area, area_stress in areas:
        part = area_properties(area)
        fixed += area_stress * part.area * np.array([1.0, part.x - centroid.x, part.y - centroid.y])
    arms = np.column_stack([np.ones(len(bars)), bars.xy - (centroid.x, centroid.y)])
    return fixed, (stress * bars.area) @ arms


def plastic_centroid(section: Section, materials: Materials) -> Floats:
    centroid, total = section.geometry.properties, np.add(*plastic_resultants(section, materials))
    return total[1:] / total[0] + (centroid.x, centroid.y)


def moment_origin(section: Section, materials: Materials) -> Floats:
    """The point (x, y), in the user's coordinates, that moments are taken about."""
    if section.settings.materials.moments_about == "plastic centroid":
        return plastic_centroid(section, materials)
    return np.array([section.geometry.properties.x, section.geometry.properties.y])


def cross_section(section: Section, materials: Materials, origin: Floats) -> CrossSection:
    """`concrete` follows concrete_zones, `steel` the geometry's parts, and `bars` the kinds of steel in use."""
    bars, zones = section.bars, concrete_zones(section, materials)
    xy = bars.xy - origin
    kinds = [(steel.law, bars.steel_index == index) for index, steel in enumerate(materials.bars)]
    deduct = section.settings.materials.deduct_bar_area
    return CrossSection(
        concrete=tuple(Region(_moved(area, origin), concrete.law) for _, area, concrete, _ in zones),
        bars=tuple(PointAreas(xy[which], bars.area[which], law) for law, which in kinds if which.any()),
        displaced=tuple(
            PointAreas(xy[holds], -bars.area[holds], concrete.law)
            for _, _, concrete, holds in zones
            if deduct and holds.any()
        ),
        steel=tuple(
            Region(_moved(part.area, origin), steel.law)
            for part, steel in zip(section.geometry.steel, materials.parts, strict=True)
        ),
    )


def failure_rule(section: Section, basis: Basis, solid: CrossSection) -> FailureRule:
    """A confined section fails when its core crushes; the cover may have spalled by then."""
    concrete = basis.materials.core or basis.materials.concrete
    return FailureRule(
        crushing_points=solid.concrete[-1].xy,
        ultimate_strain=concrete.ultimate_strain,
        pivot_strain=basis.pivot_strain,
        reduction=basis.reduction,
        cap=basis.cap,
        greatest_moment=failure_criterion(section, basis.materials) == "greatest moment",
    )


def failure_criterion(section: Section, materials: Materials) -> str:
    """The one typed or else, where concrete has spalled by the ultimate strain, the greatest moment."""
    if typed := section.settings.materials.failure_criterion:
        return typed
    limit = (materials.core or materials.concrete).ultimate_strain
    return "greatest moment" if materials.concrete.law.spalls_before(limit) else "strain limit"


def _moved(area: Area, origin: Floats) -> list[Floats]:
    return [ring - origin for ring in rings(area)]
