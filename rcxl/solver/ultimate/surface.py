"""The failure surface: turn and level in, design forces and their derivatives out."""

from collections.abc import Sequence
from dataclasses import replace
from functools import cached_property

import numpy as np

from rcxl.arrays import Flags, Floats
from rcxl.solver.concrete_laws import Block
from rcxl.solver.cross_section import STIFFNESS_ROWS, CrossSection
from rcxl.solver.failure import FailureRule
from rcxl.solver.kernel import Component, integrate
from rcxl.solver.states import States
from rcxl.solver.ultimate.coordinates import Coordinates
from rcxl.solver.ultimate.planes import FailurePlanes, Fibres, Planes
from rcxl.solver.ultimate.points import AS_GIVEN, Scaling, SurfacePoints

# Bars × planes: it bounds the memory that a section with thousands of bars takes.
_JUMPS_AT_ONCE = 1_000_000
# Round-off in a stiffness that starts at about 1000, and in the work that a load does through a mode.
_NO_STIFFNESS, _SYMMETRY = 1e-8, 1e-8


class Surface:
    def __init__(self, section: CrossSection, rule: FailureRule) -> None:
        self.rule = rule
        law = section.concrete[0].law
        self.block = law if isinstance(law, Block) else None
        self.coordinates = Coordinates(section, law.peak_before(rule.ultimate_strain))
        mapped = section.mapped(self.coordinates.matrix)
        self.planes = FailurePlanes(mapped, rule.crushing_points @ self.coordinates.matrix.T, rule)
        # The concrete that bars take out of a block makes the forces jump. It is kept apart from
        # the rest, so that a search can hold the set of such bars fixed.
        self.jump_xy, self.jumps = np.empty((0, 2)), np.empty((3, 0))
        if self.block and mapped.displaced:
            (displaced,) = mapped.displaced
            self.jump_xy = displaced.xy
            force = displaced.area * (self.block.uniform_stress * self.coordinates.integral_scale)
            self.jumps = np.array([force, *(displaced.xy.T * force)])
            mapped = replace(mapped, displaced=())
        self.section = mapped

    @cached_property
    def softens(self) -> bool:
        """Cover outside a core is strained without limit."""
        concrete = self.section.concrete
        return len(concrete) > 1 or concrete[0].law.softens_before(self.rule.ultimate_strain)

    @cached_property
    def hardens(self) -> bool:
        """Whether any steel still gains stress long after it yields."""
        return self._full_yield_strain > 0.01

    @cached_property
    def apexes(self) -> SurfacePoints:
        """Uniform tension, then uniform compression."""
        return self.at(np.zeros(2), np.array([0.0, 1.0]))

    @cached_property
    def apex_bearings(self) -> Floats:
        return (self.apexes.forces / np.linalg.norm(self.apexes.forces, axis=0)).T

    def at(
        self,
        turn: Floats,
        level: Floats,
        scaling: Scaling = AS_GIVEN,
        deducted: Flags | None = None,
        *,
        rates: bool = True,
        factored: bool = True,
    ) -> SurfacePoints:
        """`deducted` fixes which bars displace a stress block; by default, those that lie in it."""
        if len(turn) > 1 and len(turn) * len(self.jump_xy) > _JUMPS_AT_ONCE:
            halves = [
                self.at(
                    turn[half],
                    level[half],
                    scaling.take(half),
                    None if deducted is None else deducted[:, half],
                    rates=rates,
                    factored=factored,
                )
                for half in np.array_split(np.arange(len(turn)), 2)
            ]
            return SurfacePoints.join(halves)
        fibres = self.planes.fibres(turn)
        planes = self.planes.at(fibres, level, scaling.strain_share, rates=rates)
        section, direction = self.section, fibres.direction
        fixed: Sequence[Component] = (*section.concrete, *section.steel)
        bars = (*section.bars, *section.displaced)
        if self.block and self.rule.pivot_strain is not None:
            crushed = self.planes.at(fibres, level, None, rates=rates, pivot=False)
            with_rates = _forces_with_rates(section.concrete, direction, crushed, rates) + _forces_with_rates(
                section.steel, direction, planes, rates
            )
        elif scaling.steel is None:
            with_rates, bars = _forces_with_rates((*fixed, *bars), direction, planes, rates), ()
        else:
            with_rates = _forces_with_rates(fixed, direction, planes, rates)
        steel = 1.0 if scaling.steel is None else scaling.steel
        if bars:
            with_rates += _forces_with_rates(bars, direction, planes, rates) * steel
        with_rates *= self.coordinates.integral_scale
        crosswise = with_rates[:0:-1] * direction[1]
        with_rates[1:] *= direction[0]
        with_rates[1] -= crosswise[0]
        with_rates[2] += crosswise[1]
        if deducted is None:
            deducted = self.gaps(fibres, level) >= 0
        if len(deducted):
            with_rates[:, 0] += (self.jumps @ deducted) * steel
        if factored and self.rule.reduction:
            strain, strain_rates = self.planes.tensile_strain(fibres, planes)
            change = with_rates[:, :1] * (strain_rates * self.rule.reduction.slope(strain))
            with_rates *= self.rule.reduction.at(strain)
            with_rates[:, 1:] += change
        return SurfacePoints(turn, level, with_rates, deducted)

    def is_stable(self, points: SurfacePoints, scaling: Scaling) -> Flags:
        """Whether each state can be held by its load. A mode that the load's symmetry leaves alone is ignored."""
        section, fibres = self.section, self.planes.fibres(points.turn)
        centre, curvature, _ = self.planes.at(fibres, points.level, scaling.strain_share)
        fixed, bars = (
            integrate(parts, fibres.direction, centre, curvature, tangent=True)
            for parts in ((*section.concrete, *section.steel), (*section.bars, *section.displaced))
        )
        rows = (
            (fixed + bars * (1.0 if scaling.steel is None else scaling.steel))
            * self.coordinates.integral_scale
        ).T
        stiffness, modes = np.linalg.eigh(rows[:, STIFFNESS_ROWS])
        work = np.abs(np.einsum("ni,nij->nj", rows[:, :3], modes))
        is_driven = work > _SYMMETRY * np.linalg.norm(rows[:, :3], axis=1, keepdims=True)
        return ~((stiffness < -_NO_STIFFNESS) & is_driven).any(axis=1)

    def gaps(self, fibres: Fibres, level: Floats) -> Floats:
        """(bars, n): how far inside the stress block each bar lies, times (1 - level)."""
        if not self.block or not len(self.jump_xy):
            return np.empty((0, len(level)))
        edge = self.planes.block_edge(fibres, level, self.block.depth_factor)
        return self.jump_xy @ (fibres.direction * (1 - level)) - edge

    def natural_deduction(self, points: SurfacePoints) -> Flags:
        return self.gaps(self.planes.fibres(points.turn), points.level) >= 0

    def level_at_depth(self, turn: Floats, depth: Floats) -> Floats:
        fibres = self.planes.fibres(turn)
        return self.planes.level_of(fibres, self.planes.concrete.along(fibres.direction)[0] - depth)

    def states(self, points: SurfacePoints, scaling: Scaling = AS_GIVEN) -> States:
        """The points in the section's own coordinates."""
        fibres = self.planes.fibres(points.turn)
        planes = self.planes.at(fibres, points.level, scaling.strain_share)
        strain = self.planes.tensile_strain(fibres, planes)[0]
        gradient = self.coordinates.matrix @ fibres.direction
        top = self.planes.concrete.along(fibres.direction)[0]
        depth = (top - self.planes.neutral_axis(fibres, points.level)) / np.hypot(*gradient)
        rows = np.array([planes.centre, *(gradient[::-1] * planes.curvature)]).T
        pulled = points.level == 0
        if pulled.any():
            # Any strain that yields all the steel gives these forces; the least one is shown.
            least = self._full_yield_strain
            rows[pulled], strain[pulled], depth[pulled] = (-least, 0.0, 0.0), least, 0.0
        phi = self.rule.reduction.at(strain) if self.rule.reduction else np.ones(len(points))
        if self.rule.reduction and pulled.any():
            phi[pulled] = self.rule.reduction.high
        forces = self.coordinates.forces_out(points.forces)
        return States(
            forces=forces,
            nominal=forces / phi[:, None],
            planes=rows,
            # Rounded, so that a hair below 0 reads 0 and not 360.
            angle=np.degrees(np.arctan2(gradient[1], gradient[0])).round(9) % 360,
            depth=depth,
            phi=phi,
            tensile_strain=strain,
            capped=np.zeros(len(points), dtype=bool),
            deducted=np.packbits(points.deducted.T, axis=1),
        )

    @cached_property
    def _full_yield_strain(self) -> float:
        strain = max(float(-part.law.breaks[1]) for part in self.section.all_steel)
        return max(strain, self.rule.reduction.high_strain) if self.rule.reduction else strain


def _forces_with_rates(
    components: Sequence[Component], direction: Floats, planes: Planes, rates: bool
) -> Floats:
    """The forces along (1, u, v), with their rates or else zeros."""
    integrals = integrate(components, direction, planes.centre, planes.curvature, tangent=rates)
    with_rates = np.zeros((3, 3, len(planes.centre)))
    with_rates[:, 0] = integrals[:3]
    if rates:
        with_rates[:, 1:] = np.einsum("ijn,jkn->ikn", integrals.take(STIFFNESS_ROWS, 0), planes.rates)
    return with_rates
