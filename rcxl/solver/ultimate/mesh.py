"""A coarse grid over the failure surface: where searches start."""

from functools import cached_property

import numpy as np

from rcxl.arrays import Flags, Floats, Ints
from rcxl.solver.ultimate.folds import Folds
from rcxl.solver.ultimate.planes import LEVELS
from rcxl.solver.ultimate.points import Scaling, SurfacePoints
from rcxl.solver.ultimate.rays import Rays
from rcxl.solver.ultimate.surface import Surface

_TURNS = 24
_TURN_STEP = 2 * np.pi / _TURNS
# In steps of the coarse grid.
_FINE_STEPS = np.linspace(-0.7, 0.7, 9)
_RAYS_AT_ONCE = 256


class _Nodes:
    """Points of the surface, of which a ray starts from the one nearest to its direction."""

    def __init__(self, points: SurfacePoints) -> None:
        self.points = points
        forces, by_turn, by_level = points.with_rates.transpose(1, 0, 2)
        sizes = np.sqrt((forces * forces).sum(axis=0)) + 1e-50
        self._bearings = forces / sizes
        normal = by_turn[[1, 2, 0]] * by_level[[2, 0, 1]] - by_turn[[2, 0, 1]] * by_level[[1, 2, 0]]
        # Newton's method cannot leave a node where the surface has shrunk to a line or a point.
        self._handicap = -4.0 * (np.abs((normal * self._bearings).sum(axis=0)) < 1e-7 * sizes**2)

    def nearest(self, rays: Rays) -> Ints:
        if len(rays) > _RAYS_AT_ONCE:
            parts = np.array_split(np.arange(len(rays)), -(-len(rays) // _RAYS_AT_ONCE))
            return np.concatenate([self.nearest(rays.take(part)) for part in parts])
        if rays.load is None:
            cosines = rays.axes[2].T @ self._bearings
        else:
            forces = self.points.forces
            squared_distance = (forces[0] - rays.load[:, None]) ** 2 + (
                forces[1] ** 2 + forces[2] ** 2 + 1e-200
            )
            cosines = (rays.axes[2].T @ forces) / np.sqrt(squared_distance)
        cosines += self._handicap
        return cosines.argmax(axis=1)


class Mesh:
    def __init__(
        self, surface: Surface, *, steel: float | None = None, strain_share: float | None = None
    ) -> None:
        self._surface, self._scaling = surface, (steel, strain_share)
        level = np.repeat(LEVELS, _TURNS)
        # Alternate rings are staggered, and none lies on an axis, where rectangles have a crease.
        ring, step = np.divmod(np.arange(len(level)), _TURNS)
        self._coarse = self._nodes((step + 0.25 + ring % 2 / 2) * _TURN_STEP, level)
        self._fine: dict[int, _Nodes] = {}
        self._folds = Folds(surface, at_constant_load=False)
        self._folds_at_constant_load = (
            Folds(surface, at_constant_load=True) if surface.rule.reduction else self._folds
        )

    def _nodes(self, turn: Floats, level: Floats) -> _Nodes:
        scaling = Scaling(*(None if value is None else np.full(len(level), value) for value in self._scaling))
        return _Nodes(self._surface.at(turn, level, scaling))

    def folds(self, rays: Rays) -> Folds:
        return self._folds if rays.load is None else self._folds_at_constant_load

    def starts(self, rays: Rays) -> SurfacePoints:
        """A lone ray pays by the step, not by the node, so it starts from a fine grid round its coarse node."""
        nodes, nearest = self._coarse, self._coarse.nearest(rays)
        if len(rays) == 1:
            nodes = self._fine_nodes(int(nearest[0]))
            nearest = nodes.nearest(rays)
        return nodes.points.take(nearest)

    def _fine_nodes(self, node: int) -> _Nodes:
        if node not in self._fine:
            turn = self._coarse.points.turn[node] + _FINE_STEPS * _TURN_STEP
            level = np.interp(node // _TURNS + _FINE_STEPS, np.arange(len(LEVELS)), LEVELS)
            self._fine[node] = self._nodes(turn.repeat(len(level)), np.tile(level, len(turn)))
        return self._fine[node]

    @property
    def greatest_moment(self) -> float:
        return float(np.hypot(*self._coarse.points.forces[1:]).max())

    def surely_encloses(self, load: Floats) -> Flags:
        """Whether the contour at each load surrounds zero moment with room to spare."""
        low, high = self._enclosing_range
        return (load > low) & (load < high)

    @cached_property
    def _enclosing_range(self) -> tuple[float, float]:
        P, x, y = self._coarse.points.forces.reshape(3, len(LEVELS), _TURNS)
        turn = self._coarse.points.turn.reshape(P.shape)
        least = (x * np.cos(turn) + y * np.sin(turn)).min(axis=1)
        rings = np.flatnonzero(least > 0.15 * least.max())
        if not len(rings) or len(rings) != rings[-1] - rings[0] + 1:
            return 0.0, 0.0
        ceiling = self._surface.apexes.forces[0, 1]
        return float(P[rings[0]].max()), min(float(P[rings[-1]].min()), float(ceiling))
