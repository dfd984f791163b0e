"""The true P-M curve: the surface cut by the half-plane of one moment direction.

A point is named by the rise of its ray, from -π/2 (tension) to π/2 (compression), with P and M
scaled to the curve's own size. Every rise has exactly one point, even where the curve folds.
"""

import numpy as np

from rcxl.arrays import Flags, Floats, Ints
from rcxl.solver.roots import bracketed_newton
from rcxl.solver.states import States
from rcxl.solver.ultimate.analysis import Ultimate

_SURVEY = np.linspace(-np.pi / 2, np.pi / 2, 33)
# About the greatest moment, in units in which the squash load is about 1.
_MOMENT = 0.4


class MomentPlane:
    def __init__(self, ultimate: Ultimate, Mx: float, My: float) -> None:
        self._ultimate = ultimate
        coordinates = ultimate.surface.coordinates
        _, x, y = coordinates.forces_in(np.array([[0.0, Mx, My]]) / max(abs(Mx), abs(My)))[:, 0]
        self._bearing = complex(x, y) / np.hypot(x, y)
        along = 0.0, _MOMENT * self._bearing.real, _MOMENT * self._bearing.imag
        self._axes = coordinates.forces_out(np.column_stack([(1.0, 0.0, 0.0), along]))

    def states(self, rises: Floats) -> States:
        across = np.where(np.abs(rises) == np.pi / 2, 0.0, np.cos(rises))
        return self._ultimate.ratio(np.column_stack([np.sin(rises), across]) @ self._axes)[1]

    def curve(self, points: int, corners: Floats) -> States:
        """Points at about equal steps along the curve, the nearest being moved on to each of `corners`."""
        survey = self.states(_SURVEY)
        P, M = survey.forces[:, 0], survey.moment
        length = np.concatenate([[0.0], np.hypot(np.diff(P) / np.ptp(P), np.diff(M) / M.max()).cumsum()])
        rises = np.interp(np.linspace(0, length[-1], points), length, _SURVEY)
        free = np.ones(points, dtype=bool)
        free[[0, -1]] = False
        for corner in corners[np.abs(corners) < np.pi / 2]:
            if free.any():
                nearest = np.where(free, np.abs(rises - corner), np.inf).argmin()
                rises[nearest], free[nearest] = corner, False
        return self.states(np.sort(rises))

    def rises_at_strains(self, tensile_strains: Floats) -> Floats:
        """Where the farthest steel has those strains as the concrete crushes; NaN where the curve has no such point."""
        surface, count = self._ultimate.surface, len(tensile_strains)
        if self._ultimate.seeks_greatest:
            return np.full(count, np.nan)
        forces = np.empty((3, count))

        def probe(turn: Floats, which: Ints) -> tuple[Floats, Floats, Flags]:
            turns, strains = np.concatenate([turn, turn + 1e-7]), np.tile(tensile_strains[which], 2)
            levels = surface.planes.level_at_strain(surface.planes.fibres(turns), strains)
            found = surface.at(turns, levels, rates=False).forces
            forces[:, which] = found[:, : len(which)]
            miss, beside = np.angle((found[1] + 1j * found[2]) / self._bearing).reshape(2, -1)
            return miss, -1e-7 * miss / (beside - miss + 1e-100), np.abs(miss) < 1e-11

        middle = np.full(count, np.angle(self._bearing))
        bracketed_newton(probe, middle - np.pi / 2, middle + np.pi / 2, middle)
        moment = (forces[1] + 1j * forces[2]) / self._bearing
        # A bar that enters the stress block can make the moment's direction jump a little past the plane.
        return np.where(np.abs(np.angle(moment)) < 0.02, np.arctan2(forces[0], moment.real / _MOMENT), np.nan)

    def rise_at_cap(self) -> float:
        """Where the axial cap meets the surface; NaN where it does not."""
        cap = self._ultimate.surface.rule.cap
        if cap is None or not self._ultimate.surrounds_zero(np.array([cap.load]))[0]:
            return np.nan
        states, exists = self._ultimate.capacity(np.array([[cap.load, *self._axes[1, 1:]]]))
        P, x, y = self._ultimate.surface.coordinates.forces_in(states.forces)[:, 0]
        return float(np.arctan2(P, np.hypot(x, y) / _MOMENT)) if exists[0] else np.nan
