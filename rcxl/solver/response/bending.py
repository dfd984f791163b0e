"""A section that bends with its neutral axis at a fixed angle."""

import math
from functools import cached_property, lru_cache

import numpy as np

from rcxl.arrays import Floats
from rcxl.solver.cross_section import CrossSection
from rcxl.solver.failure import FailureRule
from rcxl.solver.kernel import integrate
from rcxl.solver.response.strain_limits import crushing_ratio, pivot_depth

# Rows of the kernel's result.
FORCE, MOMENT, CROSS_MOMENT, AXIAL_STIFFNESS, COUPLING, BENDING_STIFFNESS = 0, 1, 2, 3, 4, 6


@lru_cache(maxsize=64)
def _axial_response(section: CrossSection, rule: FailureRule) -> tuple[tuple[Floats, Floats], float, bool]:
    """What does not depend on the angle.

    Uniform strains from far in tension up to crushing, with the force at each; the force that residuals are
    measured against; and whether more strain can mean less force, so that a curvature has several states.
    """
    crushing = min(rule.ultimate_strain, rule.pivot_strain or np.inf)
    breaks = np.concatenate([part.law.breaks for part in section.components])
    strain = np.concatenate([[-1.0], np.linspace(0, min(crushing, 0.005), 41), [crushing], breaks])
    strain = np.unique(strain[(strain >= -1) & (strain <= crushing)])
    force = section.forces(np.outer(strain, [1.0, 0.0, 0.0]))[:, 0]
    softens = len(section.concrete) > 1 or section.concrete[0].law.softens_before(rule.ultimate_strain)
    return (strain, force), float(force[strain <= 0.005].max()), softens


class Bending:
    """Strain is centre + curvature·u, where u points along `angle` (degrees) from the origin of moments.

    `steel` holds rows (x, y, yield strain) for the bars and for the corners of steel parts.
    """

    def __init__(self, section: CrossSection, rule: FailureRule, steel: Floats, angle: float) -> None:
        self.section, self.rule, self.steel, self.angle = section, rule, steel, angle
        # Rounding makes the four axes exact.
        self.direction = np.round([math.cos(math.radians(angle)), math.sin(math.radians(angle))], 15)
        crushing = rule.crushing_points @ self.direction
        self.top, self.bottom = float(crushing.max()), float(crushing.min())
        everything = np.concatenate([part.xy for part in section.components]) @ self.direction
        self.outermost, self.depth = float(everything.max()), float(np.ptp(everything))
        self.steel_u = steel[:, :2] @ self.direction
        self.uniform, self.force_scale, self.softens = _axial_response(section, rule)

    def response(self, centre: Floats, curvature: Floats) -> Floats:
        """The kernel's nine rows, for curvatures that are not negative."""
        direction = self.direction[:, None].repeat(len(centre), axis=1)
        return integrate(self.section.components, direction, centre, curvature, tangent=True)

    def signed_response(
        self, centre: Floats, curvature: Floats
    ) -> tuple[Floats, Floats, Floats, Floats, Floats]:
        """Force, moment, and the axial, coupling and bending stiffness, for curvatures of either sign."""
        sign = np.where(curvature < 0, -1.0, 1.0)
        direction = self.direction[:, None] * sign
        rows = integrate(self.section.components, direction, centre, curvature * sign, tangent=True)
        return (
            rows[FORCE],
            rows[MOMENT] * sign,
            rows[AXIAL_STIFFNESS],
            rows[COUPLING] * sign,
            rows[BENDING_STIFFNESS],
        )

    def crushing_ratio(self, centre: Floats, curvature: Floats) -> Floats:
        one, other = centre + curvature * self.top, centre + curvature * self.bottom
        return crushing_ratio(self.rule, np.maximum(one, other), np.minimum(one, other))

    def crushing_strain(self, curvature: Floats) -> tuple[Floats, Floats]:
        """The centre strain that crushes the concrete at each curvature, and its rate with curvature."""
        centre = self.rule.ultimate_strain - curvature * self.top
        if self.rule.pivot_strain is None:
            return centre, np.full(len(curvature), -self.top)
        pivot = self.top - pivot_depth(self.rule) * (self.top - self.bottom)
        pivoted = self.rule.pivot_strain - curvature * pivot
        return np.minimum(centre, pivoted), np.where(pivoted < centre, -pivot, -self.top)

    def yielding_strain(self, curvature: Floats) -> tuple[Floats, Floats]:
        """The centre strain below which some steel has yielded in tension, and its rate with curvature."""
        each = -self.steel[:, 2] - curvature[:, None] * self.steel_u
        return each.max(axis=1), -self.steel_u[each.argmax(axis=1)]

    @cached_property
    def is_symmetric(self) -> bool:
        """Whether it resists bending alike in the two senses."""
        centre = np.tile([0.001, 0.0, -0.0005, -0.002, -0.008], 2)
        curvature = np.outer([1, -1], [0.001, 0.002, 0.004, 0.009, 0.024]).ravel() / self.depth
        force, moment = (values.reshape(2, -1) for values in self.signed_response(centre, curvature)[:2])
        gap = max(np.abs(force[0] - force[1]).max(), np.abs(moment[0] + moment[1]).max() / self.depth)
        return bool(gap < 1e-9 * self.force_scale and abs(self.top + self.bottom) < 1e-9 * self.depth)
