"""A ratio that a section's true one is never below, found without solving anything.

On any strain plane, no state of stress does more work than that with every fibre at the end of its range.
A load that does more work than that is beyond the section, whatever the laws and the strain limits.
"""

import numpy as np

from rcxl.arrays import Floats
from rcxl.model.geometry import Area, Geometry, rings
from rcxl.solver.cross_section import CrossSection, strains
from rcxl.solver.kernel import Region
from rcxl.solver.laws import ENDLESS, Law, PolynomialLaw
from rcxl.strength.assembly import concrete_zones
from rcxl.strength.capacity import Strength

# Any planes give a true bound; more give a closer one.
_ANGLES, _DEPTHS = 48, 25
_COMPRESSED_PART = PolynomialLaw([0.0, ENDLESS], [(0.0, 1.0)])
_STRAINS = np.concatenate(
    [np.linspace(-0.01, 0.01, 201), np.geomspace(0.01, 1e3, 60) * [[-1], [1]]], axis=None
)
_BETWEEN_SAMPLES = 1.002  # a curved law may peak between two of them


class PlasticBound:
    """For one geometry, with any bars."""

    def __init__(self, geometry: Geometry) -> None:
        gross = geometry.properties
        self._centroid = np.array([gross.x, gross.y])
        # Evenly round the section once it is mapped to a radius of gyration of 1, as a thin wall needs.
        angles = np.arange(_ANGLES) * 2 * np.pi / _ANGLES
        sizes, axes = np.linalg.eigh(np.array([[gross.Iy, gross.Ixy], [gross.Ixy, gross.Ix]]) / gross.area)
        slopes = np.column_stack([np.cos(angles), np.sin(angles)]) @ (axes / np.sqrt(sizes)) @ axes.T
        self._outline = rings(geometry.gross.convex_hull)[0] - self._centroid
        heights = self._outline @ slopes.T
        neutral = np.linspace(heights.min(axis=0), heights.max(axis=0), _DEPTHS)
        self._planes = np.column_stack([-neutral.ravel(), np.tile(slopes[:, ::-1], (_DEPTHS, 1))])
        self._parts: dict[str, Floats] = {}

    def least_ratio(self, strength: Strength, loads: Floats) -> float:
        """Of the worst of the (n, 3) loads."""
        bars, cap = strength.section.bars, strength.basis.cap
        work, ranges = self._without_bars(strength)
        push, pull = ranges[bars.steel_index].T
        strain = strains(self._planes, bars.xy - self._centroid)
        work = work + np.maximum(strain, 0.0) @ ((push + pull) * bars.area) - strain @ (pull * bars.area)
        ratio = float((self._demanded(strength, loads) / work).max())
        return max(ratio, float(loads[:, 0].max(initial=0.0)) / cap.load) if cap else ratio

    def least_area(self, strength: Strength, loads: Floats) -> float:
        """That bars of these steels need, wherever in the concrete they lie."""
        materials = strength.section.settings.materials
        if strength.basis.materials.core or materials.moments_about != "centroid":
            return 0.0  # the concrete's law, or the point that the loads act about, moves with the bars
        work, ranges = self._without_bars(strength)
        strain = strains(self._planes, self._outline)
        push, pull = ranges.max(axis=0)
        best = np.maximum(push * strain.max(axis=1), -pull * strain.min(axis=1))
        return float(((self._demanded(strength, loads) - work) / best).max(initial=0.0))

    def _demanded(self, strength: Strength, loads: Floats) -> Floats:
        """The most work that any load does on each plane, over the greatest φ."""
        reduction = strength.basis.reduction
        moved = loads + loads[:, :1] * [0.0, *(strength.origin - self._centroid)[::-1]]
        phi = max(reduction.low, reduction.high) if reduction else 1.0
        return (moved @ self._planes.T).max(axis=0, initial=0.0) / phi

    def _without_bars(self, strength: Strength) -> tuple[Floats, Floats]:
        """The work of the rest on each plane, and the range of stress of each steel of the bars."""
        section, materials = strength.section, strength.basis.materials
        zones = [
            (name, area, _stress_range(each.law))
            for name, area, each, _ in concrete_zones(section, materials)
        ]
        parts = [
            (f"Steel {index}", part.area, _stress_range(steel.law))
            for index, (part, steel) in enumerate(zip(section.geometry.steel, materials.parts, strict=True))
        ]
        work = np.sum([stress @ self._strained(name, area) for name, area, stress in zones + parts], axis=0)
        # A bar that displaces concrete carries its own stress less that of the concrete.
        push, pull = np.max([stress for _, _, stress in zones], axis=0)
        own = np.array([_stress_range(steel.law) for steel in materials.bars])
        return work, np.maximum(own + np.array([pull, 0.0]), [0.0, push])

    def _strained(self, name: str, area: Area) -> Floats:
        """The integrals of the compressive strain and of the tensile strain, on each plane."""
        if name not in self._parts:
            region = CrossSection(
                (Region([ring - self._centroid for ring in rings(area)], _COMPRESSED_PART),)
            )
            self._parts[name] = np.array([region.forces(sense * self._planes)[:, 0] for sense in (1, -1)])
        return self._parts[name]


def _stress_range(law: Law) -> Floats:
    """The greatest compression and the greatest tension."""
    stress = law.stress(np.concatenate([_STRAINS, law.breaks[np.abs(law.breaks) < ENDLESS]]))
    return _BETWEEN_SAMPLES * np.array([stress.max(initial=0.0), -stress.min(initial=0.0)])
