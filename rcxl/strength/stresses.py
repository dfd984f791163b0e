"""The forces in each part of a section at one failure state, for a hand check."""

from dataclasses import dataclass
from typing import Literal

import numpy as np
import shapely

from rcxl.arrays import Floats
from rcxl.codes.shared.strength.basis import ConcreteMaterial
from rcxl.model.geometry import Area, rings
from rcxl.solver.cross_section import CrossSection, strains
from rcxl.solver.kernel import Region
from rcxl.solver.laws import Law, PolynomialLaw
from rcxl.solver.states import States
from rcxl.strength.assembly import concrete_zones
from rcxl.strength.capacity import Strength


@dataclass(frozen=True)
class Share:
    """One row of the table. The rows' `force`, `Mx` and `My` sum to the state's nominal forces.

    For an area, `area` is the part that carries stress, `stress` its mean, (x, y) where the force
    acts, and `strain` the greatest. A steel part has one row in compression and one in tension.
    """

    name: str
    kind: Literal["concrete", "steel", "bar"]
    x: float  # in the user's coordinates; lever arms are measured from Strength.origin
    y: float
    area: float
    strain: float
    stress: float
    displaced_stress: float  # of the concrete that a bar displaces: force = area × (stress - this)
    force: float
    Mx: float
    My: float


def shares(strength: Strength, state: States) -> tuple[Share, ...]:
    """The concrete first, then steel parts, then each bar in the user's order. `state` holds one state."""
    return (*_concrete(strength, state), *_steel_parts(strength, state), *_bars(strength, state))


def _concrete(strength: Strength, state: States) -> list[Share]:
    rows = []
    zones = concrete_zones(strength.section, strength.basis.materials)
    for (name, _, material, _), region in zip(zones, strength.cross_section.concrete, strict=True):
        greatest = float(strains(state.planes, region.xy).max())
        plane = state.planes * _block_stretch(material, greatest)
        # A block's edge is the middle of its first, very narrow, piece.
        start = region.law.breaks[:2].mean() if material.depth_factor else region.law.breaks[0]
        stressed = PolynomialLaw([float(start), float(region.law.breaks[-1])], [(1.0,)])
        area = _resultant(region, stressed, plane)[0]
        rows.append(
            _area_share(strength, name, "concrete", area, greatest, _resultant(region, region.law, plane))
        )
    return rows


def _block_stretch(material: ConcreteMaterial, top_strain: float) -> float:
    """A block's depth follows the neutral axis, also where the top is short of the ultimate strain."""
    return material.ultimate_strain / top_strain if material.depth_factor and top_strain > 0 else 1.0


def _steel_parts(strength: Strength, state: States) -> list[Share]:
    rows = []
    for part, region in zip(strength.section.geometry.steel, strength.cross_section.steel, strict=True):
        for sense, sign in (("compression", 1), ("tension", -1)):
            side = _strained_side(
                shapely.transform(part.area, lambda xy: xy - strength.origin), sign * state.planes[0]
            )
            if side.area > 0:
                piece = Region(rings(side), region.law)
                greatest = sign * float((sign * strains(state.planes, piece.xy)).max())
                forces = _resultant(piece, piece.law, state.planes)
                rows.append(
                    _area_share(strength, f"{part.name}, {sense}", "steel", side.area, greatest, forces)
                )
    return rows


def _strained_side(area: Area, plane: Floats) -> Area:
    """The part of an area where the plane's strain is positive."""
    centre, gradient, size = plane[0], plane[:0:-1], 2 * float(np.abs(area.bounds).max())
    slope = float(np.hypot(*gradient))
    if abs(centre) >= slope * size:
        return area if centre > 0 else shapely.Polygon()
    along = gradient / slope
    across, foot = along[::-1] * (-size, size), along * (-centre / slope)
    half = shapely.Polygon(
        [foot - across, foot - across + 2 * size * along, foot + across + 2 * size * along, foot + across]
    )
    return shapely.MultiPolygon(
        [piece for piece in shapely.get_parts(area.intersection(half)) if piece.area > 0]
    )


def _resultant(region: Region, law: Law, plane: Floats) -> Floats:
    return CrossSection((Region(region.rings, law),)).forces(plane)[0]


def _area_share(
    strength: Strength,
    name: str,
    kind: Literal["concrete", "steel"],
    area: float,
    strain: float,
    forces: Floats,
) -> Share:
    P, Mx, My = map(float, forces)
    if area <= 1e-12 * strength.section.geometry.properties.area or P == 0:
        x, y = strength.origin.tolist()
        return Share(name, kind, x, y, 0.0, strain, 0.0, 0.0, 0.0, 0.0, 0.0)
    x, y = strength.origin + np.array([My, Mx]) / P
    return Share(name, kind, float(x), float(y), float(area), strain, P / float(area), 0.0, P, Mx, My)


def _bars(strength: Strength, state: States) -> list[Share]:
    section, materials = strength.section, strength.basis.materials
    bars = section.bars
    arms = bars.xy - strength.origin
    strain = strains(state.planes, arms)[0]
    stress, displaced = np.zeros(len(bars)), np.zeros(len(bars))
    for index, steel in enumerate(materials.bars):
        stress[bars.steel_index == index] = steel.law.stress(strain[bars.steel_index == index])
    if section.settings.materials.deduct_bar_area:
        for _, _, material, holds in concrete_zones(section, materials):
            if material.depth_factor:
                displaced[:] = material.peak_stress * np.unpackbits(state.deducted[0], count=len(bars))
            else:
                displaced[holds] = material.law.stress(strain[holds])
    force = bars.area * (stress - displaced)
    table = np.column_stack(
        [bars.xy, bars.area, strain, stress, displaced, force, arms[:, ::-1] * force[:, None]]
    )
    return [Share(f"Bar {number}", "bar", *row) for number, row in enumerate(table.tolist(), start=1)]
