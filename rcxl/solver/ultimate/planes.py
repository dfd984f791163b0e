"""The strain planes at which a section fails, by turn and level.

At level s the neutral axis lies s/(1 - s) × SPAN below the top, and the plane is scaled until
the first strain limit is reached.
"""

from typing import NamedTuple

import numpy as np

from rcxl.arrays import Floats
from rcxl.solver.cross_section import CrossSection
from rcxl.solver.failure import FailureRule
from rcxl.solver.ultimate.hull import Extremes

# The depth of a rectangle whose radius of gyration is 1.
SPAN = 12**0.5
# Levels that cover a surface coarsely. They are close near 0, where light steel turns from tension to bending.
LEVELS = np.array([0.001, 0.004, 0.012, 0.03, 0.06, *np.arange(2, 12) * 0.05, 0.61, 0.68, 0.76, 0.86, 0.96])
# Steel has no strain limit. This stands for none: it acts only when the depth is below 1e-5 of the section's.
_ENDLESS_STRAIN = 1000.0
_NO_RATES = np.zeros((3, 2, 1))


class Planes(NamedTuple):
    """strain = centre + curvature·u, and (3, 2, n) rates of the terms in 1, u and v by turn and level."""

    centre: Floats
    curvature: Floats
    rates: Floats


class Fibres(NamedTuple):
    """For each direction, (u, v) of the top of everything and of the concrete that crushes."""

    direction: Floats
    top: tuple[Floats, Floats]
    crushing: tuple[Floats, Floats]


class FailurePlanes:
    def __init__(self, section: CrossSection, crushing_points: Floats, rule: FailureRule) -> None:
        self._rule = rule
        steel = np.concatenate([part.xy for part in section.all_steel])
        self.concrete = Extremes(np.concatenate([region.xy for region in section.concrete]))
        self.steel = Extremes(steel)
        self._crushing = Extremes(crushing_points)
        # A tube or a cover lies outside the concrete that crushes, and is all in tension only once the
        # neutral axis has risen clear of it.
        self._has_cover = len(section.concrete) > 1
        self._protrudes = bool(section.steel) or self._has_cover
        everything = [part.xy for part in (*section.concrete, *section.steel)]
        self._top = Extremes(np.concatenate(everything)) if self._protrudes else self._crushing
        self._lift = 1e-3 if self._protrudes else 0.0

    def fibres(self, turn: Floats) -> Fibres:
        direction = np.array([np.cos(turn), np.sin(turn)])
        crushing = self._crushing.along(direction)
        return Fibres(direction, self._top.along(direction) if self._protrudes else crushing, crushing)

    def at(
        self,
        fibres: Fibres,
        level: Floats,
        strain_share: Floats | None,
        *,
        rates: bool = False,
        pivot: bool = True,
    ) -> Planes:
        """Without the `pivot`, the top is always at the ultimate strain, as a stress block assumes."""
        (top, top_v), (crushing, crushing_v) = fibres.top, fibres.crushing
        rest, height = 1 - level, (level - self._lift) * SPAN
        ultimate = self._rule.ultimate_strain

        def usage(drop: Floats, drop_rate: Floats, strain: float) -> Floats:
            """The unscaled strain `drop` below the top over its limit, with its rates by turn and level."""
            return np.array([height - rest * drop, -rest * drop_rate, SPAN + drop]) / strain

        if self._protrudes:
            used = usage(top - crushing, top_v - crushing_v, ultimate)
        else:
            used = np.zeros((3, len(level)))
            used[0], used[2] = height / ultimate, SPAN / ultimate
        if pivot and self._rule.pivot_strain is not None and self._rule.pivot_strain < ultimate:
            below, below_v = self.concrete.along(-fibres.direction)
            share = 1 - self._rule.pivot_strain / ultimate
            drop = top - crushing + share * (crushing + below)
            drop_rate = top_v - crushing_v + share * (crushing_v + below_v)
            other = usage(drop, drop_rate, self._rule.pivot_strain)
            used = np.where(other[0] > used[0], other, used)
        if strain_share is not None and self._has_cover:
            # Cover can peak and spall while the core is all in tension, so short of the limit it counts too.
            cover, cover_v = self.concrete.along(fibres.direction)
            other = usage(top - cover, top_v - cover_v, ultimate) * (1 - strain_share**4)
            used = np.where(other[0] > used[0], other, used)
        if used[0].min(initial=np.inf) < SPAN / _ENDLESS_STRAIN:
            endless = np.array([rest, 0 * rest, -np.ones(len(level))]) * (SPAN / _ENDLESS_STRAIN)
            used = np.where(endless[0] > used[0], endless, used)
        scale = (1.0 if strain_share is None else strain_share) / used[0]
        curvature = rest * scale
        centre = height * scale - curvature * top
        if not rates:
            return Planes(centre, curvature, _NO_RATES)
        changes = np.zeros((3, 2, len(level)))
        shrinking = used[1:] / -used[0]
        np.multiply(centre, shrinking, out=changes[0])
        np.multiply(curvature, shrinking, out=changes[1])
        changes[0, 0] -= curvature * top_v
        changes[0, 1] += (SPAN + top) * scale
        changes[1, 1] -= scale
        changes[2, 0] = curvature
        return Planes(centre, curvature, changes)

    def tensile_strain(self, fibres: Fibres, planes: Planes) -> tuple[Floats, Floats]:
        """The strain of the farthest steel, tension positive, and its (2, n) rates."""
        below, below_v = self.steel.along(-fibres.direction)
        rates = planes.rates
        return planes.curvature * below - planes.centre, rates[1] * below + rates[2] * below_v - rates[0]

    def neutral_axis(self, fibres: Fibres, level: Floats) -> Floats:
        """Its coordinate u; -inf under uniform compression."""
        with np.errstate(divide="ignore"):
            return fibres.top[0] - (level - self._lift) * SPAN / (1 - level)

    def level_of(self, fibres: Fibres, neutral_axis: Floats) -> Floats:
        drop = (fibres.top[0] - neutral_axis) / SPAN
        return 1 - (1 - self._lift) / (1 + drop)

    def level_at_strain(self, fibres: Fibres, tensile_strain: Floats | float) -> Floats:
        """The level at which the farthest steel has that strain as the concrete crushes."""
        crushing, ultimate = fibres.crushing[0], self._rule.ultimate_strain
        lever = np.maximum(crushing + self.steel.along(-fibres.direction)[0], 0.0)
        return self.level_of(fibres, crushing - lever * ultimate / (ultimate + tensile_strain))

    def block_edge(self, fibres: Fibres, level: Floats, depth_factor: float) -> Floats:
        """(1 - level) × the u of a stress block's edge, which stays finite."""
        return (1 - level) * self._block_top(fibres, depth_factor, 0) - depth_factor * SPAN * (
            level - self._lift
        )

    def block_edge_rates(self, fibres: Fibres, level: Floats, depth_factor: float) -> tuple[Floats, Floats]:
        """Its rates by turn and level."""
        u, v = (self._block_top(fibres, depth_factor, axis) for axis in (0, 1))
        return (1 - level) * v, -u - depth_factor * SPAN

    def _block_top(self, fibres: Fibres, depth_factor: float, axis: int) -> Floats:
        crushing = fibres.crushing[axis]
        return crushing + depth_factor * (fibres.top[axis] - crushing) if self._protrudes else crushing
