"""The strength of one section under its design code. Loads are (n, 3) rows of P, Mx, My."""

from dataclasses import replace
from functools import cached_property

import numpy as np

from rcxl.arrays import Flags, Floats
from rcxl.codes import basis_for
from rcxl.codes.shared.strength.basis import Basis
from rcxl.errors import CapacityError, InputError
from rcxl.model.section import Section
from rcxl.solver.cross_section import CrossSection
from rcxl.solver.states import States
from rcxl.solver.ultimate import curves
from rcxl.solver.ultimate.analysis import ROUNDING, Ultimate
from rcxl.solver.ultimate.steel_area import GREATEST_RATIO, least_steel
from rcxl.strength import assembly


class Strength:
    """Every method is batched, and returns design values. Nothing here depends on earlier calls."""

    def __init__(self, section: Section, basis: Basis | None = None) -> None:
        self.section = section
        self.basis = basis or basis_for(section)
        self.origin = assembly.moment_origin(section, self.basis.materials)

    @cached_property
    def cross_section(self) -> CrossSection:
        return assembly.cross_section(self.section, self.basis.materials, self.origin)

    @cached_property
    def _ultimate(self) -> Ultimate:
        return Ultimate(
            self.cross_section, assembly.failure_rule(self.section, self.basis, self.cross_section)
        )

    @property
    def failure_criterion(self) -> str:
        """The one in use, whether it is typed or not."""
        return assembly.failure_criterion(self.section, self.basis.materials)

    @property
    def softens(self) -> bool:
        """Whether the failure criterion makes any difference."""
        return self._ultimate.surface.softens

    @property
    def may_fail_sooner(self) -> bool:
        """Whether a state at the strain limit can have a ratio well above 1, as the concrete has softened."""
        return self.softens and not self._ultimate.seeks_greatest

    @cached_property
    def unfactored(self) -> "Strength":
        """The same section and laws with no φ and no axial cap."""
        if self.basis.reduction is None and self.basis.cap is None:
            return self
        return Strength(self.section, replace(self.basis, reduction=None, cap=None))

    @cached_property
    def axial_limits(self) -> tuple[float, float]:
        """The design loads at uniform tensile and compressive strain, the second no more than the cap."""
        tension, compression = self._ultimate.axial_limits
        return float(tension), float(min(compression, self._cap))

    @property
    def _cap(self) -> float:
        return self.basis.cap.load if self.basis.cap else np.inf

    def ratio(self, loads: Floats) -> tuple[Floats, States]:
        """Demand / capacity along the ray through each load, and the capacity on that ray.

        A zero load has ratio 0, and the state of pure compression.
        """
        return self._ultimate.ratio(loads)

    def ratio_alone(self, loads: Floats) -> Floats:
        return self._ultimate.ratio_alone(loads)

    def axial_capacity(self, eccentricities: Floats) -> Floats:
        """The compressive capacity at each (ex, ey)."""
        return 1 / self.ratio_alone(np.column_stack([np.ones(len(eccentricities)), eccentricities[:, ::-1]]))

    def capacity(self, loads: Floats) -> States:
        """The failure state at each P in the direction of (Mx, My). Raises CapacityError where there is none."""
        P = loads[:, 0]
        if not loads[:, 1:].any(axis=1).all():
            raise InputError("Mx and My are both zero, so they give no direction for a moment capacity.")
        self._require_range(P, self._cap * (1 + ROUNDING) >= P)
        exists = self._ultimate.surrounds_zero(P)
        if exists.all():
            states, exists = self._ultimate.capacity(loads)
            if exists.all():
                return states
        low, high = self.axial_limits
        self._require_range(P, exists | ((low <= P) & (high >= P)))
        carried = " to ".join(map(self._force, self._ultimate.concentric.forces[:, 0]))
        raise CapacityError(
            f"At P = {self._force(P[~exists][0])} the section fails with no moment at all, so it has no moment "
            f"capacity: with none it carries {carried}. RC_RATIO still gives the verdict."
        )

    def steel_area(self, loads: Floats) -> Floats:
        """The least total bar area for a ratio of 1: 0 if the concrete is enough, inf if no sensible area is."""
        if not len(self.section.bars):
            raise InputError("The section has no bars, so there is no bar area to find.")
        if self.section.settings.materials.moments_about == "centroid":
            return least_steel(self._ultimate, self.section.steel_area, loads)
        fixed, bars = assembly.plastic_resultants(self.section, self.basis.materials)

        def shift(factor: Floats) -> Floats:
            total = fixed + factor[:, None] * bars
            return total[:, 1:] / total[:, :1] - (fixed + bars)[1:] / (fixed + bars)[0]

        return least_steel(self._ultimate, self.section.steel_area, loads, shift)

    def sensible_steel_area(self, loads: Floats) -> Floats:
        """As `steel_area`, but raises CapacityError where there is none."""
        areas = self.steel_area(loads)
        if np.isinf(areas).any():
            P, Mx, My = loads[np.isinf(areas)][0].tolist()
            moments = ", ".join(
                f"{name} = {self.section.units.text(M, 'moment')}" for name, M in (("Mx", Mx), ("My", My))
            )
            raise CapacityError(
                f"The section is too small for P = {self._force(P)}, {moments}: "
                f"even {100 * GREATEST_RATIO:g} % of steel at these bars' places does not carry it."
            )
        return areas

    def at_load(self, P: Floats, angle: Floats, slack: Floats | None = None) -> States:
        """The shallowest failure state at each pair of load and angle. Raises CapacityError out of range."""
        states, exists = self._ultimate.at_load(P, angle, slack)
        self._require_range(P, exists & (self._cap * (1 + ROUNDING) >= P))
        return states

    def at_depth(self, angle: Floats, depth: Floats) -> States:
        """The failure state at each angle and depth, with φ but without the cap."""
        if (depth < 0).any():
            raise InputError("depth must not be negative: it runs from the most compressed concrete inwards.")
        return self._ultimate.at_depth(angle, depth)

    def isoload(self, P: float, points: int) -> States:
        """`points` equal steps of angle from 0, not closed."""
        return self.contour(P, _angles(points))

    def contour(self, P: float, angles: Floats) -> States:
        """As `at_load`, but each state has a ratio of 1, even where its neutral axis must turn for that."""
        states, exists = self._ultimate.with_ratio_one(self.at_load(np.full(len(angles), P), angles))
        if not exists.all():
            remedy = "" if self._ultimate.seeks_greatest else ", or set Failure criterion to greatest moment"
            raise CapacityError(
                f"P = {self._force(P)} has no whole contour: in some directions the concrete softens and the "
                f"section fails under a smaller load. Use RC_RATIO{remedy}."
            )
        return states

    def interaction(self, Mx: float, My: float, points: int) -> States:
        """The P-M curve in the half-plane of that moment direction, from tension up to compression."""
        plane = self._plane(Mx, My)
        return plane.curve(points, self._control_rises(plane)[1])

    def control_points(self, Mx: float, My: float) -> tuple[tuple[str, ...], States]:
        """Named points on that curve, from compression down: the cap, balanced, pure bending and so on."""
        plane = self._plane(Mx, My)
        names, rises = self._control_rises(plane)
        return names, plane.states(rises)

    def surface(self, angles: int, levels: int) -> States:
        """`levels` rings from tension up, each with `angles` equal steps of angle from 0.

        The first and last are at the axial limits. The others are within a quarter of a step of equal
        steps of load, which takes a third of the work of meeting them.
        """
        loads, step = np.linspace(*self.axial_limits, levels, retstep=True)
        slack = np.full(levels, step / 4)
        slack[[0, -1]] = 0.0
        return self.at_load(loads.repeat(angles), np.tile(_angles(angles), levels), slack.repeat(angles))

    def _plane(self, Mx: float, My: float) -> curves.MomentPlane:
        if Mx == 0 and My == 0:
            raise InputError("Mx and My are both zero, so they give no direction for the curve.")
        return curves.MomentPlane(self._ultimate, Mx, My)

    def _control_rises(self, plane: curves.MomentPlane) -> tuple[tuple[str, ...], Floats]:
        materials, reduction = self.basis.materials, self.basis.reduction
        yielding = max(steel.yield_strain for steel in (*materials.bars, *materials.parts))
        strains = {
            "No tension in the steel": 0.0,
            "Half the yield strain": yielding / 2,
            "Balanced": yielding,
        }
        if reduction:
            strains |= {"Balanced": reduction.low_strain, "Tension-controlled": reduction.high_strain}
        rises = {"Pure compression": np.pi / 2, "Pure bending": 0.0, "Pure tension": -np.pi / 2}
        rises |= zip(strains, plane.rises_at_strains(np.array([*strains.values()])), strict=True)
        rises["Corner of the axial cap"] = plane.rise_at_cap()
        names = sorted((name for name in rises if np.isfinite(rises[name])), key=lambda name: -rises[name])
        return tuple(names), np.array([rises[name] for name in names])

    def _require_range(self, P: Floats, inside: Flags) -> None:
        if not inside.all():
            low, high = (self._force(limit) for limit in self.axial_limits)
            raise CapacityError(
                f"P = {self._force(P[~inside][0])} is beyond the section's axial range: "
                f"at uniform strain, {low} to {high}."
            )

    def _force(self, P: float) -> str:
        return self.section.units.text(float(P), "force")


def _angles(count: int) -> Floats:
    return np.arange(count, dtype=float) * 360 / count
