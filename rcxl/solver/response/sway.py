"""Equilibrium of a column that sways in one plane, with second-order moments (Linbeck, 1987).

The base is fixed. The top is free to rotate, or held against rotation. The axial load is P0 + A·H.
Curvature varies in a straight line between nodes, and is integrated exactly from there.
"""

from dataclasses import dataclass, replace
from typing import Literal, NamedTuple

import numpy as np

from rcxl.arrays import Flags, Floats
from rcxl.solver.response.bending import Bending

_TOLERANCE = 1e-11
_ITERATIONS = 40
# A strain that only a mechanism reaches.
_BOUNDLESS = 2.0
# A new hinge takes on the end's curvature while that grows by this share, so that the drift does not jump.
_SPREADING = 0.1
# A section has its nominal strength at the first of these (Priestley, Calvi and Kowalsky, 2007).
_NOMINAL_CONCRETE_STRAIN, _NOMINAL_STEEL_STRAIN = 0.004, 0.015
# Nodes as shares of a hinge and of the rest of a cantilever, closest where the curvature changes fastest.
_IN_HINGE = np.linspace(0.0, 1.0, 21) ** 2.5
_BEYOND = np.linspace(0.0, 1.0, 25) ** 1.5

# What is prescribed: the drift, the lateral load, or the curvature at the base (0) or the top (-1).
Control = Literal["drift", "shear"] | int


@dataclass(frozen=True, eq=False)
class Hinge:
    end: int  # 0 or -1
    nodes: Flags
    curvature: float  # of the end, when it formed
    shares: Floats  # of that, at each of its nodes


@dataclass(frozen=True, eq=False)
class Sway:
    """A state in equilibrium. `unknowns` are the centre strains, the curvatures, H and the base moment."""

    unknowns: Floats
    rate: Floats  # of the unknowns with the control
    drift: float = 0.0
    drift_rate: float = 0.0
    top_moment: float = 0.0
    spent: tuple[bool, bool] = (False, False)  # whether the base and the top have reached their strength
    crushing: float = 0.0  # 1 at the strain limit

    @property
    def curvature(self) -> Floats:
        return self.unknowns[len(self.unknowns) // 2 - 1 : -2]

    @property
    def curvature_rate(self) -> Floats:
        return self.rate[len(self.rate) // 2 - 1 : -2]

    @property
    def shear(self) -> float:
        return float(self.unknowns[-2])

    @property
    def moment(self) -> float:
        return float(self.unknowns[-1])

    def rescaled(self, by: float) -> "Sway":
        return replace(self, rate=self.rate * by, drift_rate=self.drift_rate * by)


class _Bent(NamedTuple):
    """What the curvatures do to the member. Each rate is with respect to them."""

    thrust: float
    moments: Floats  # that the loads apply at each node
    relief: Floats  # how those fall with the curvatures, H and the base moment
    drift: float
    drift_rate: Floats
    rotation: float  # of the top
    rotation_rate: Floats


class _Sections(NamedTuple):
    """The sections, linearised, with their axial strains condensed out of `unbalance` and `flexural`."""

    lack: Floats  # of axial force
    unbalance: Floats  # of moment
    axial: Floats
    coupling: Floats
    arm: Floats
    flexural: Floats
    scale: Floats  # sizes of the centre strains, then of the curvatures
    balanced: bool


class SwayColumn:
    """A symmetrical section between fixed ends is solved as its lower half, a cantilever."""

    def __init__(
        self,
        bending: Bending,
        length: float,
        hinge_length: float,
        fixed: bool,
        load: float,
        axial_ratio: float,
    ) -> None:
        self.bending, self.length, self.load, self.axial_ratio = bending, length, load, axial_ratio
        self.arm = length / 2 if fixed else length
        self._halved = fixed and bending.is_symmetric
        self.ends = (0, -1) if fixed and not self._halved else (0,)
        self.hinge_length = hinge = min(hinge_length, self.arm)
        z = np.concatenate([hinge * _IN_HINGE, hinge + (self.arm - hinge) * _BEYOND])
        if len(self.ends) == 2:
            z = np.concatenate([z, length - z[-2::-1]])
        self._z, self._n = z, len(z)
        gap, lever = np.diff(z), z[:, None] - z[:-1]
        below = np.arange(self._n)[:, None] > np.arange(self._n - 1)
        self._deflection = np.zeros((self._n, self._n))
        self._deflection[:, :-1] += below * gap * (lever / 2 - gap / 6)
        self._deflection[:, 1:] += below * gap * (lever / 2 - gap / 3)
        self._rotation = (np.append(gap, 0.0) + np.append(0.0, gap)) / 2
        self._to_drift = 2.0 if self._halved else 1.0
        self.unit_curvature = 0.002 / bending.depth
        self._moment = bending.force_scale * bending.depth
        self._sizes = np.append(np.full(self._n, self.unit_curvature), [self._moment / length, self._moment])
        self._is_end = np.zeros(self._n, dtype=bool)
        self._is_end[list(self.ends)] = True
        _, _, axial, _, flexural = bending.signed_response(np.zeros(1), np.zeros(1))
        self._least = 1e-11 * float(axial[0]), 1e-11 * float(flexural[0])

    def straight(self, centre: float, moment: float) -> Floats:
        return np.concatenate([np.full(self._n, centre), np.zeros(self._n), [0.0, moment]])

    def hinge(self, state: Sway, end: int) -> Hinge:
        nodes = np.arange(self._n) < len(_IN_HINGE)
        nodes = nodes[::-1] if end else nodes
        return Hinge(end, nodes, float(state.curvature[end]), state.curvature[nodes] / state.curvature[end])

    def solve(
        self, unknowns: Floats, control: Control, value: float, hinges: list[Hinge], *, leap: bool = False
    ) -> Sway | None:
        """Newton's method from `unknowns`; None if it does not settle.

        Only the ends may rest on a falling branch. With `leap`, an end that has lost its axial stiffness
        moves on to where it regains it.
        """
        n, bending = self._n, self.bending
        free = np.ones(n, dtype=bool)
        for hinge in hinges:
            free[hinge.nodes] = False
        free |= self._is_end
        unknowns = unknowns.copy()
        centre, curvature = unknowns[:n], unknowns[n:-2]
        for iteration in range(_ITERATIONS * (3 if leap else 1)):
            bent = self._bent(unknowns, hinges)
            sections = self._sections(centre, curvature, bent, free, leap)
            top_row, top_lack, top_holds = self._top(bent, sections)
            control_row, now, size = self._control(control, unknowns, bent)
            matrix, sides = np.zeros((n + 2, n + 2)), np.zeros((n + 2, 2))
            matrix[:n] = bent.relief * free[:, None]
            matrix[:n, n] += self.axial_ratio * sections.arm * free
            matrix[range(n), range(n)] += sections.flexural
            matrix[n], matrix[n + 1] = top_row, control_row
            sides[:, 0], sides[-1, 1] = [*sections.unbalance, top_lack, value - now], 1.0
            if (solved := self._solved(matrix, sides)) is None:
                return None
            strain = self.axial_ratio * solved[n] - sections.coupling[:, None] * solved[:n]
            strain[:, 0] += sections.lack
            step, rate = np.vstack([strain * (free / sections.axial)[:, None], solved]).T
            controlled = abs(value - now) <= 1e-12 * size and (iteration or value == now)
            if sections.balanced and top_holds and controlled:
                return Sway(
                    unknowns,
                    rate,
                    float(bent.drift),
                    float(bent.drift_rate @ solved[:n, 1]),
                    self._top_moment(unknowns, bent),
                    (
                        self._spent(0, unknowns, sections.flexural),
                        self._spent(-1, unknowns, sections.flexural),
                    ),
                    float(bending.crushing_ratio(centre, curvature)[free].max()),
                )
            unknowns += step / max(1.0, 2 * (np.abs(step[:-2]) / sections.scale).max())
            if not np.abs(centre).max() < _BOUNDLESS:
                return None
        return None

    def _top_moment(self, unknowns: Floats, bent: _Bent) -> float:
        if self._halved:
            return float(unknowns[-1])
        return float(-bent.moments[-1]) if len(self.ends) == 2 else 0.0

    def _bent(self, unknowns: Floats, hinges: list[Hinge]) -> _Bent:
        n, (shear, base) = self._n, unknowns[-2:]
        thrust = self.load + self.axial_ratio * shear
        spread, slopes = self._spread(unknowns[n:-2], hinges)
        deflection, deflection_rate = self._deflection @ spread, _chained(self._deflection, hinges, slopes)
        relief = np.empty((n, n + 2))
        relief[:, :n], relief[:, n], relief[:, -1] = (
            thrust * deflection_rate,
            self._z + self.axial_ratio * deflection,
            -1.0,
        )
        return _Bent(
            thrust,
            base - shear * self._z - thrust * deflection,
            relief,
            self._to_drift * deflection[-1],
            self._to_drift * deflection_rate[-1],
            float(self._rotation @ spread),
            _chained(self._rotation, hinges, slopes),
        )

    def _sections(self, centre: Floats, curvature: Floats, bent: _Bent, free: Flags, leap: bool) -> _Sections:
        """A section with too little stiffness for its unbalance is given enough to move only a short way."""
        bending = self.bending
        force, moment, axial, coupling, flexural = bending.signed_response(centre, curvature)
        lack, moment_lack = (bent.thrust - force) * free, (bent.moments - moment) * free
        scale = np.maximum(np.abs(curvature), self.unit_curvature)
        strain_scale = np.maximum(scale * bending.depth, np.abs(centre))
        stiffened = np.maximum(axial, np.abs(lack) / (0.1 * strain_scale) + self._least[0])
        axial = np.where(self._is_end & (axial < 0) & (not leap), axial, stiffened)
        arm = coupling / axial
        flexural, unbalance = flexural - arm * coupling, moment_lack - arm * lack
        stiffened = np.maximum(flexural, np.abs(unbalance) / (0.3 * scale) + self._least[1])
        worst = max(np.abs(lack).max(), np.abs(moment_lack).max() / bending.depth)
        return _Sections(
            lack,
            unbalance,
            axial,
            coupling,
            arm,
            np.where(self._is_end, flexural + self._least[1], stiffened),
            np.concatenate([strain_scale, scale]),
            worst <= _TOLERANCE * bending.force_scale,
        )

    def _top(self, bent: _Bent, sections: _Sections) -> tuple[Floats, float, bool]:
        """The top does not rotate, or has no moment: the equation's row, what it lacks, and whether it holds."""
        if len(self.ends) == 2:
            holds = abs(bent.rotation) <= 1e-12 * sections.scale[self._n :].max() * self.length
            return np.append(bent.rotation_rate, [0.0, 0.0]), -bent.rotation, holds
        return bent.relief[-1], bent.moments[-1], abs(bent.moments[-1]) <= _TOLERANCE * self._moment

    def _control(self, control: Control, unknowns: Floats, bent: _Bent) -> tuple[Floats, float, float]:
        """The row of what is prescribed, its present value, and a size to measure it against."""
        n, row = self._n, np.zeros(self._n + 2)
        if control == "drift":
            row[:n] = bent.drift_rate
            return row, bent.drift, self.length**2 * self.unit_curvature
        if control == "shear":
            row[n] = 1.0
            return row, unknowns[-2], self.bending.force_scale
        row[control % n], curvature = 1.0, unknowns[n + control % n]
        return row, curvature, max(abs(curvature), self.unit_curvature)

    def _solved(self, matrix: Floats, sides: Floats) -> Floats | None:
        """Rows and columns differ in size by many orders, which would mislead the choice of pivots."""
        matrix = matrix * self._sizes
        rows = np.abs(matrix).max(axis=1, keepdims=True)
        try:
            return np.linalg.solve(matrix / rows, sides / rows) * self._sizes[:, None]
        except np.linalg.LinAlgError:
            return None

    def _spent(self, end: int, unknowns: Floats, flexural: Floats) -> bool:
        """Past the peak of its moment or, as a hardening section has none, at its nominal strength."""
        centre, curvature = unknowns[:-2].reshape(2, -1)[:, end]
        concrete = centre + max(curvature * self.bending.top, curvature * self.bending.bottom)
        steel = -(centre + curvature * self.bending.steel_u).min(initial=0.0)
        return bool(flexural[end] < 0 or concrete > _NOMINAL_CONCRETE_STRAIN or steel > _NOMINAL_STEEL_STRAIN)

    def _spread(self, curvature: Floats, hinges: list[Hinge]) -> tuple[Floats, list[Floats]]:
        """The curvatures that bend the column, and how those in each hinge change with its end's."""
        spread, slopes = curvature.copy(), []
        for hinge in hinges:
            end = curvature[hinge.end]
            progress = (end / hinge.curvature - 1) / _SPREADING
            shares = hinge.shares + min(max(progress, 0.0), 1.0) * (1 - hinge.shares)
            spread[hinge.nodes] = end * shares
            if 0 <= progress < 1:
                shares = shares + (1 - hinge.shares) * (end / hinge.curvature / _SPREADING)
            slopes.append(shares)
        return spread, slopes


def _chained(weights: Floats, hinges: list[Hinge], slopes: list[Floats]) -> Floats:
    """Weights on the curvatures that bend the column, as weights on the sections' own.

    A full matrix product is large enough for BLAS to start threads, which crawl on a busy computer.
    """
    chained = weights.copy()
    for hinge, slope in zip(hinges, slopes, strict=True):
        chained[..., hinge.nodes] = 0.0
        chained[..., hinge.end] = weights[..., hinge.nodes] @ slope
    return chained
