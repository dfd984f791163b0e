"""The questions that can be put to a failure surface. Loads are (n, 3) rows of P, Mx, My."""

from collections.abc import Callable
from dataclasses import replace
from functools import cached_property

import numpy as np

from rcxl.arrays import Flags, Floats, Ints
from rcxl.solver.cross_section import CrossSection
from rcxl.solver.failure import FailureRule
from rcxl.solver.roots import bracketed_secant
from rcxl.solver.states import States
from rcxl.solver.ultimate.crossing import first_crossing
from rcxl.solver.ultimate.greatest import Farthest, best_strain_share, strain_share_at_axial_limits
from rcxl.solver.ultimate.levels import shallowest
from rcxl.solver.ultimate.mesh import Mesh
from rcxl.solver.ultimate.points import AS_GIVEN, Scaling, SurfacePoints
from rcxl.solver.ultimate.rays import Rays
from rcxl.solver.ultimate.surface import Surface

# A load within this share of a limit counts as on it.
ROUNDING = 1e-9
# How near 1 a ratio is brought, and how near it must already be to be left alone.
_BY_RATIO, _CLOSE = 1e-8, (-5e-5, 1e-7)
# The ratio may jump past 1, as where the concrete round a bar spalls. Up to this much, the safe side is taken.
_SLIGHT_JUMP = 0.01
_GREATEST_SHARES = np.array([1e-9, 0.05, 0.15, 0.3, 0.5, 1.0, 3.0])
_STEPS_IN, _STEPS_OUT = np.array([-0.15, -0.04, -0.01, -0.001, 0.0]), np.array([0.0, 0.002, 0.03, 0.3, 5.0])
_AXIAL = np.array([[-1.0, 0.0, 0.0], [1.0, 0.0, 0.0]])


class Ultimate:
    def __init__(self, section: CrossSection, rule: FailureRule) -> None:
        self.surface = Surface(section, rule)
        self.seeks_greatest = rule.greatest_moment and self.surface.softens
        self._batch = max(16, min(4096, 1_000_000 // max(1, len(self.surface.jump_xy))))

    @cached_property
    def _mesh(self) -> Mesh:
        return Mesh(self.surface)

    @cached_property
    def _farthest(self) -> Farthest:
        return Farthest(self.surface)

    @cached_property
    def axial_limits(self) -> Floats:
        """The design loads at uniform strain in tension and compression, without the cap."""
        scaling = Scaling(None, strain_share_at_axial_limits(self.surface) if self.seeks_greatest else None)
        uniform = self.surface.at(np.zeros(2), np.array([0.0, 1.0]), scaling)
        return self.surface.coordinates.forces_out(uniform.forces)[:, 0]

    @cached_property
    def concentric(self) -> States:
        """The capacities in tension and compression with no moment, without the cap."""
        points, scaling = self.crossings(self.surface.coordinates.forces_in(_AXIAL))
        return self.surface.states(points, scaling)

    def crossings(
        self,
        forces: Floats,
        steel: Floats | None = None,
        mesh: Mesh | None = None,
        *,
        near: Floats | None = None,
        unfold: bool = True,
    ) -> tuple[SurfacePoints, Scaling]:
        """Where the rays from the origin through scaled forces meet the surface."""
        rays = Rays.towards(forces, Scaling(steel))
        if not self.seeks_greatest:
            mesh = mesh or self._mesh
            return first_crossing(self.surface, mesh, rays, near=near, unfold=unfold), rays.scaling
        points, strain_share = self._farthest.crossings(rays)
        return points, Scaling(steel, strain_share)

    def ratio(self, loads: Floats) -> tuple[Floats, States]:
        """Demand / capacity along each load's ray, and the capacity."""
        ratios = np.empty(len(loads))

        def solve(some: slice) -> States:
            ratios[some], excess, points, scaling = self._ratio(loads[some])
            states = self.surface.states(points, scaling)
            return replace(states, forces=states.forces / excess[:, None], capped=excess > 1)

        return ratios, self._in_batches(len(loads), solve)

    def ratio_alone(self, loads: Floats) -> Floats:
        starts = range(0, len(loads), self._batch)
        return np.concatenate([self._ratio(loads[first : first + self._batch])[0] for first in starts])

    def _ratio(self, loads: Floats) -> tuple[Floats, Floats, SurfacePoints, Scaling]:
        """The ratios, how far each crossing lies past the axial cap (1 if it does not), and the crossings."""
        coordinates, cap = self.surface.coordinates, self.surface.rule.cap
        forces = coordinates.forces_in(loads)
        size = np.hypot(forces[0], np.hypot(forces[1], forces[2]))
        forces[0] += size == 0
        points, scaling = self.crossings(forces)
        excess = (
            np.ones(len(size))
            if cap is None
            else np.maximum(coordinates.load_out(points.forces[0]) / cap.load, 1.0)
        )
        return size * excess / np.sqrt((points.forces**2).sum(axis=0)), excess, points, scaling

    def surrounds_zero(self, P: Floats) -> Flags:
        """Whether the contour at each load goes round zero moment, so that a moment capacity has a meaning."""
        encloses = self._mesh.surely_encloses(self.surface.coordinates.load_in(P))
        if not encloses.all():
            low, high = self.concentric.forces[:, 0] * (1 + ROUNDING)
            encloses |= (low <= P) & (high >= P)
            if self.surface.softens and not self.seeks_greatest:
                for index in np.flatnonzero(high < P):
                    encloses[index] = self._shallow_contour_surrounds_zero(P[index])
        return encloses

    def _shallow_contour_surrounds_zero(self, P: float) -> bool:
        """A softening law carries more than its load at uniform ultimate strain, with the far side near its peak."""
        turns = np.linspace(0, 2 * np.pi, 72, endpoint=False)
        points, exists = shallowest(
            self.surface, turns, np.arange(72), self.surface.coordinates.load_in(np.full(72, P))
        )
        moments = points.forces[1] + 1j * points.forces[2]
        return bool(exists.all() and np.angle(np.roll(moments, -1) * moments.conj()).sum() > np.pi)

    def capacity(self, loads: Floats) -> tuple[States, Flags]:
        """The state at each P in the direction of (Mx, My), and whether there is one. Needs `surrounds_zero`."""
        P = loads[:, 0]
        sure = self._mesh.surely_encloses(self.surface.coordinates.load_in(P))
        if sure.all() and not self.seeks_greatest:
            return self._crossings_at_load(loads), sure
        low, high = self.concentric.forces[:, 0]
        on_axis = np.minimum(np.abs(P / low - 1), np.abs(P / high - 1)) <= ROUNDING
        by_ratio = ~on_axis & (self.seeks_greatest | (high < P))
        groups = [np.flatnonzero(which) for which in (on_axis, by_ratio, ~on_axis & ~by_ratio)]
        exists = np.ones(len(P), dtype=bool)
        parts = [self.concentric.take((P[groups[0]] > 0).astype(np.intp))]
        if by_ratio.any():
            states, exists[by_ratio] = self._outermost_moment(loads[by_ratio])
            parts.append(states)
        if len(groups[2]):
            parts.append(self._crossings_at_load(loads[groups[2]]))
        return States.join(parts).take(np.concatenate(groups).argsort()), exists

    def _crossings_at_load(self, loads: Floats) -> States:
        def solve(some: slice) -> States:
            forces = self.surface.coordinates.forces_in(loads[some])
            load = forces[0].copy()
            forces[0] = 0.0
            points = first_crossing(self.surface, self._mesh, Rays.towards(forces, AS_GIVEN, load))
            return self.surface.states(points)

        return self._in_batches(len(loads), solve)

    def _outermost_moment(self, loads: Floats) -> tuple[States, Flags]:
        forces = self.surface.coordinates.forces_in(loads)
        start, bearing = forces * [[1], [0], [0]], forces * [[0], [1], [1]]
        shares = _GREATEST_SHARES if self.seeks_greatest else np.geomspace(1e-3, 1, 80)
        return self._last_carried(start, bearing, np.tile(3 * shares, (len(loads), 1)))

    def _last_carried(self, start: Floats, bearing: Floats, steps: Floats) -> tuple[States, Flags]:
        """The last point with a ratio of 1 on each line from `start`, found from ratios alone.

        `steps` is (n, k): rising distances along the line, as shares of the greatest moment.
        """
        bearing = bearing * (self._mesh.greatest_moment / np.linalg.norm(bearing, axis=0))

        def solve(step: Floats, which: Ints) -> tuple[Floats, States]:
            trial = start[:, which] + bearing[:, which] * step
            points, scaling = self.crossings(trial)
            share = np.linalg.norm(trial, axis=0) / np.linalg.norm(points.forces, axis=0)
            states = self.surface.states(points, scaling)
            return 1 - share, replace(states, forces=states.forces * share[:, None])

        every, tries = np.arange(len(steps)), steps.shape[1]
        spare = solve(steps.ravel(), every.repeat(tries))[0].reshape(steps.shape)
        exists = (spare >= 0).any(axis=1) & (spare[:, -1] < 0)
        last = np.where(exists, tries - 1 - (spare[:, ::-1] >= 0).argmax(axis=1), 0)
        passing = steps[every, last], np.where(exists, spare[every, last], 0.0)
        failing = steps[every, last + 1], spare[every, last + 1]
        step = bracketed_secant(lambda trial, which: solve(trial, which)[0], failing, passing, _BY_RATIO)
        left, states = solve(step, every)
        return states, exists & (left > -_BY_RATIO) & (left < _SLIGHT_JUMP)

    def with_ratio_one(self, states: States) -> tuple[States, Flags]:
        """The states of `at_load`, each moved at its own load until its ratio is 1; and whether it can be.

        Softening concrete may carry more with its neutral axis turned, or fail sooner on the same ray.
        """
        exists = np.ones(len(states), dtype=bool)
        if not self.surface.softens:
            return states, exists
        coordinates, angle = self.surface.coordinates, np.radians(states.angle)
        forces = coordinates.forces_in(states.forces)
        excess = np.linalg.norm(forces, axis=0) / np.linalg.norm(self.crossings(forces)[0].forces, axis=0) - 1
        is_off = (excess < _CLOSE[0]) | (excess > _CLOSE[1])
        if not is_off.any():
            return states, exists
        outwards = coordinates.forces_in(np.column_stack([0 * angle, np.sin(angle), np.cos(angle)]))
        steps = np.where(excess[is_off, None] > 0, _STEPS_IN, _STEPS_OUT)
        moved, exists[is_off] = self._last_carried(forces[:, is_off], outwards[:, is_off], steps)
        order = np.argsort(is_off, kind="stable").argsort()
        return States.join([states.take(~is_off), moved]).take(order), exists

    def at_load(self, P: Floats, angle: Floats, slack: Floats | None = None) -> tuple[States, Flags]:
        """The shallowest state at each load, or within `slack` of it, and angle; and whether there is one."""
        surface, exists = self.surface, np.empty(len(P), dtype=bool)

        def solve(some: slice) -> States:
            angles, which_turn = np.unique(angle[some], return_inverse=True)
            turns, load = surface.coordinates.turn_of(angles)[0], surface.coordinates.load_in(P[some])
            strain_share = None
            if self.seeks_greatest:
                turns, which_turn = turns[which_turn], np.arange(len(load))
                strain_share = self._strain_share_at_greatest_moment(turns, load)
            near = None if slack is None else surface.coordinates.load_in(slack[some])
            points, exists[some] = shallowest(surface, turns, which_turn, load, strain_share, near)
            return replace(surface.states(points, Scaling(None, strain_share)), angle=angle[some] % 360)

        return self._in_batches(len(P), solve), exists

    def _strain_share_at_greatest_moment(self, turns: Floats, load: Floats) -> Floats:
        def moment(which: Ints, strain_share: Floats) -> Floats:
            points, exists = shallowest(
                self.surface, turns[which], np.arange(len(which)), load[which], strain_share
            )
            _, x, y = points.forces
            # Where no strain on the grid carries the load, the search climbs towards the one that carries most.
            uniform = self.surface.at(points.turn, np.ones(len(which)), Scaling(None, strain_share))
            return np.where(
                exists, x * np.cos(points.turn) + y * np.sin(points.turn), uniform.forces[0] - 1e3
            )

        return best_strain_share(self.surface, len(load), moment)

    def at_depth(self, angle: Floats, depth: Floats) -> States:
        turn, stretch = self.surface.coordinates.turn_of(angle)
        points = self.surface.at(turn, self.surface.level_at_depth(turn, depth * stretch), rates=False)
        return replace(self.surface.states(points), angle=angle % 360)

    def _in_batches(self, count: int, solve: Callable[[slice], States]) -> States:
        if not count:
            return self.at_depth(np.empty(0), np.empty(0))
        parts = [solve(slice(first, first + self._batch)) for first in range(0, count, self._batch)]
        return parts[0] if len(parts) == 1 else States.join(parts)
