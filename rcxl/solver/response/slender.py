"""Equilibrium and stability of a braced column in biaxial bending (Virdi, 1981).

The curvature at a node is the second difference of the deflections, less the bow's. Inverting that
difference gives the deflections from the curvatures, which leaves a strain plane a node as the unknowns.
The equations are then the gradient of a potential energy, so a shape is stable if their matrix is
positive definite. Pairs of columns are about (x, y) for moments and curvatures.
"""

from dataclasses import dataclass

import numpy as np

from rcxl.arrays import Floats
from rcxl.solver.cross_section import CrossSection, strains
from rcxl.solver.failure import FailureRule
from rcxl.solver.laws import Law
from rcxl.solver.response.strain_limits import crushing_ratio

_TOLERANCE = 1e-10
_ITERATIONS = 40
# A strain that only a mechanism reaches.
_BOUNDLESS = 5.0
# This share of the first stiffness is always there, so that a cracked section with its bars in one line
# can be solved. It enters no equilibrium.
_TRACE = 1e-11


@dataclass(frozen=True)
class Restraint:
    """`law` gives the moment at a rotation. `end` is 0 at the bottom; `axis` is 0 against Mx."""

    end: int
    axis: int
    law: Law


@dataclass(frozen=True, eq=False)
class BracedColumn:
    section: CrossSection
    rule: FailureRule
    length: float
    bow: tuple[float, float] = (0.0, 0.0)  # along x and y, at mid-height
    restraints: tuple[Restraint, ...] = ()
    point_height: float | None = None  # of the point load


@dataclass(frozen=True)
class Loading:
    P: float = 0.0
    top: tuple[float, float] = (0.0, 0.0)  # Mx, My
    bottom: tuple[float, float] = (0.0, 0.0)
    uniform: tuple[float, float] = (0.0, 0.0)  # along x and y
    point: tuple[float, float] = (0.0, 0.0)


@dataclass(frozen=True, eq=False)
class Shape:
    """A stable shape in equilibrium, a row a node."""

    planes: Floats
    forces: Floats
    rate: Floats  # of the planes with the load factor
    crushing: Floats  # 1 at the strain limit


class Unstable(Exception):
    """Newton's method met a shape that is not stable."""


def _heights(braced: BracedColumn, segments: int) -> Floats:
    """Segments are shorter where yielding gathers: at restrained ends, and under a point load."""

    def graded(count: int) -> Floats:
        even = np.linspace(0.0, 1.0, count + 1)
        return even - 0.95 * np.sin(2 * np.pi * even) / (2 * np.pi)

    length, height = braced.length, braced.point_height
    if height is None:
        return length * (graded(segments) if braced.restraints else np.linspace(0.0, 1.0, segments + 1))
    below = round(segments * min(max(height / length, 0.25), 0.75))
    return np.concatenate([height * graded(below), height + (length - height) * graded(segments - below)[1:]])


class SegmentedColumn:
    """A braced column cut into segments."""

    def __init__(self, braced: BracedColumn, segments: int) -> None:
        self.braced = braced
        length = braced.length
        self.heights = z = _heights(braced, segments)
        self._weights = (np.diff(z, prepend=0.0) + np.diff(z, append=length)) / 2
        self._ends = np.array([1 - z / length, z / length])
        self._sag = self._moment_of_unit_load(z[:, None], z) * self._weights
        self._geometric = np.kron(self._weights[:, None] * self._sag, np.eye(2))
        self.bow = np.outer(np.sin(np.pi * z / length), braced.bow)
        self._rotations = np.zeros((len(braced.restraints), 2 * len(z)))
        self._reliefs = np.zeros_like(self._rotations)
        for index, restraint in enumerate(braced.restraints):
            self._reliefs[index, restraint.axis :: 2] = self._ends[restraint.end]
            self._rotations[index, restraint.axis :: 2] = self._ends[restraint.end] * self._weights
        nodes = 2 * np.arange(len(z))[:, None, None]
        self._blocks = (nodes + np.arange(2)[:, None], nodes + np.arange(2))
        self.radius = float(np.hypot(*braced.rule.crushing_points.T).max())
        self._levers = np.array([1.0, self.radius, self.radius])
        self.first_stiffness = braced.section.response(np.zeros((1, 3)))[1][0]

    def _moment_of_unit_load(self, z: Floats, height: Floats | float) -> Floats:
        return np.minimum(z, height) * (1 - np.maximum(z, height) / self.braced.length)

    def first_order(self, loading: Loading) -> Floats:
        """(P, Mx, My) at each node of the bowed column before it deflects, and with no restraint."""
        z, length = self.heights, self.braced.length
        offset = np.outer(z * (length - z) / 2, loading.uniform) + loading.P * self.bow
        if self.braced.point_height is not None:
            offset += np.outer(self._moment_of_unit_load(z, self.braced.point_height), loading.point)
        # A push or a bow along +y stretches the +y side.
        moments = self._ends.T @ np.array([loading.bottom, loading.top]) - offset[:, ::-1]
        return np.column_stack([np.full(len(z), loading.P), moments])

    def deflections(self, planes: Floats) -> Floats:
        """Along (x, y), not counting the bow."""
        return -(self._sag @ planes[:, :0:-1])

    def strain_bound(self, planes: Floats) -> float:
        """A bound on the strain anywhere in the column."""
        return float((np.abs(planes[:, 0]) + self.radius * np.hypot(planes[:, 1], planes[:, 2])).max())

    def crushing(self, planes: Floats) -> Floats:
        strain = strains(planes, self.braced.rule.crushing_points)
        return crushing_ratio(self.braced.rule, strain.max(axis=1), strain.min(axis=1))

    def solve(self, planes: Floats, loads: Floats, growth: Floats) -> Shape | None:
        """The shape under the first-order `loads`, starting from `planes`. `growth` is their rate.

        None if Newton's method does not settle. Raises Unstable if it leaves the stable shapes.
        """
        thrust = float(loads[0, 0])
        tolerance = _TOLERANCE * np.abs(loads / self._levers).max() + 1e-16 * self.first_stiffness[0, 0]
        forces, stiffness, springs, lack = self._evaluate(planes, loads)
        for _ in range(_ITERATIONS):
            driven = growth.copy()
            driven[:, 1:] += growth[0, 0] * (self._sag @ planes[:, 1:])
            step, rate = self._newton(stiffness, springs, thrust, np.stack([lack, driven]))
            if np.abs(lack / self._levers).max() <= tolerance:
                return Shape(planes, forces, rate, self.crushing(planes))
            longest = max(self.strain_bound(planes), 1e-4)
            if longest > _BOUNDLESS:
                raise Unstable
            step *= longest / max(self.strain_bound(step), longest)
            descent = self._weights @ (step * lack).sum(axis=1)
            for _ in range(8):
                forces, stiffness, springs, lack = self._evaluate(planes + step, loads)
                # Where a crack closes or a bar unloads, the full step overshoots the least energy.
                left = self._weights @ (step * lack).sum(axis=1)
                if left >= -0.6 * descent:
                    break
                share = max(0.1, descent / (descent - left))
                step, descent = step * share, descent * share
            else:
                forces, stiffness, springs, lack = self._evaluate(planes + step, loads)
            planes = planes + step
        # Where all the steel has yielded, a step takes up none of the unbalance, however slight that is.
        if left > 0.999 * descent > 0:
            raise Unstable
        return None

    def _evaluate(self, planes: Floats, loads: Floats) -> tuple[Floats, Floats, Floats, Floats]:
        """The sections' forces and stiffness, the restraints' stiffness, and the unbalanced forces."""
        forces, stiffness = self.braced.section.response(planes)
        lack = loads - forces
        lack[:, 1:] += loads[0, 0] * (self._sag @ planes[:, 1:])
        springs = np.zeros(0)
        if self.braced.restraints:
            rotations = self._rotations @ planes[:, 1:].ravel()
            pairs = zip(self.braced.restraints, rotations[:, None], strict=True)
            at_ends = [np.broadcast_arrays(*end.law.at(rotation)) for end, rotation in pairs]
            moments, springs = np.array(at_ends)[:, :, 0].T
            lack[:, 1:] -= (moments @ self._reliefs).reshape(-1, 2)
        return forces, stiffness, springs, lack

    def _newton(self, stiffness: Floats, springs: Floats, thrust: float, lacks: Floats) -> Floats:
        """The change of planes that takes up each of `lacks`, with the axial strains condensed out."""
        from scipy.linalg import cho_factor, cho_solve  # takes 0.2 s, which only this analysis should pay

        stiffness = stiffness + _TRACE * self.first_stiffness
        axial, coupling = stiffness[:, 0, 0], stiffness[:, 0, 1:]
        if axial.min() <= 0:
            raise Unstable
        arm = coupling / axial[:, None]
        bending = stiffness[:, 1:, 1:] - arm[:, :, None] * coupling[:, None, :]
        # A section past its own peak makes a hinge of no length, which a restraint would only seem to hold.
        determinant = bending[:, 0, 0] * bending[:, 1, 1] - bending[:, 0, 1] ** 2
        if bending[:, 0, 0].min() <= 0 or determinant.min() <= 0:
            raise Unstable
        matrix = self._geometric * -thrust
        matrix[self._blocks] += bending * self._weights[:, None, None]
        if len(springs):
            matrix += (self._rotations.T * springs) @ self._rotations
        moments = (lacks[:, :, 1:] - lacks[:, :, :1] * arm) * self._weights[:, None]
        try:
            factors = cho_factor(matrix, lower=True, check_finite=False)
        except np.linalg.LinAlgError:
            raise Unstable from None
        solved = cho_solve(factors, moments.reshape(len(lacks), -1).T, check_finite=False)
        changes = np.empty_like(lacks)
        changes[:, :, 1:] = solved.T.reshape(moments.shape)
        changes[:, :, 0] = lacks[:, :, 0] / axial - (changes[:, :, 1:] * arm).sum(axis=2)
        return changes
