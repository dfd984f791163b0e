"""What a section answers with no table of loads."""

from functools import partial

import numpy as np

from rcxl.analyses.pushover import drifts
from rcxl.api import analyses, plots
from rcxl.api.arguments import (
    Load,
    Moments,
    Number,
    Values,
    columns,
    count,
    end_loads,
    load_columns,
    shaped,
    single,
    single_load,
    under_load,
    without_infinite,
)
from rcxl.api.results import Collapse, Curve, Diagram, Figures, Table, diagram_of, figures_of, table_of
from rcxl.api.states import state_columns
from rcxl.api.workings import hand_method_table, stress_table
from rcxl.checks.engine.magnifying import magnified
from rcxl.model.loads import Loads
from rcxl.strength.capacity import Strength
from rcxl.strength.properties import properties

_MOST_POINTS, _MOST_STEPS = 100_000, 1000


class Mechanics:
    """The part of `Section` that the formulas call. Making one costs nothing, and warns of nothing."""

    def __init__(self, strength: Strength) -> None:
        self._strength, self._units = strength, strength.section.units

    @property
    def properties(self) -> Figures:
        """Areas, centroids, second moments and axial limits, by name."""
        return figures_of(self._units, properties(self._strength))

    def ratio(self, P: Load, Mx: Load, My: Load) -> Number:
        """Demand / capacity along the ray through the load. Above 1 means failure."""
        ratios = under_load(self._strength).ratio_alone(load_columns(self._units, P, Mx, My))
        return shaped(ratios, "number", self._units, P, Mx, My)

    def capacity(self, P: Load, Mx: Load, My: Load) -> Number:
        """The size of the moment capacity at P, in the direction of (Mx, My)."""
        states = under_load(self._strength).capacity(load_columns(self._units, P, Mx, My))
        return shaped(states.moment, "moment", self._units, P, Mx, My)

    def axial_capacity(self, ex: Load, ey: Load) -> Number:
        """The compressive capacity at those eccentricities."""
        offsets = columns(self._units, ex=(ex, "length"), ey=(ey, "length"))
        return shaped(self._strength.axial_capacity(offsets), "force", self._units, ex, ey)

    def steel_area(self, P: Load, Mx: Load, My: Load) -> Number:
        """The least total bar area for a ratio of 1, with no code minimum."""
        areas = under_load(self._strength).sensible_steel_area(load_columns(self._units, P, Mx, My))
        return shaped(areas, "area", self._units, P, Mx, My)

    def isoload(self, P: float, points: int | None = None) -> Diagram:
        """The closed contour of moment capacities at P."""
        strength, units = under_load(self._strength), self._units
        (load,) = single(units, P=(P, "force"))
        states = strength.isoload(load, count(points, "points", 48, 1, _MOST_POINTS, units))
        closed = states.take(np.r_[: len(states.angle), 0])
        draw = partial(plots.isoload, label=f"P = {units.text(load, 'force')}")
        return diagram_of(units, state_columns(closed, "Angle", "Mx", "My", "Depth", "Curvature"), draw)

    def interaction(self, Mx: float, My: float, points: int | None = None) -> Diagram:
        """The P-M curve in the plane of that moment direction."""
        units = self._units
        along_x, along_y = single(units, Mx=(Mx, "moment"), My=(My, "moment"))
        states = self._strength.interaction(
            along_x, along_y, count(points, "points", 50, 2, _MOST_POINTS, units)
        )
        return diagram_of(
            units, state_columns(states, "P", "M", "Mx", "My", "Angle", "Depth"), plots.interaction
        )

    def surface(self, angles: int | None = None, levels: int | None = None) -> Diagram:
        """Points on the failure surface; each column reshapes to (levels, angles)."""
        units = self._units
        around = count(angles, "angles", 36, 1, _MOST_STEPS, units)
        states = self._strength.surface(around, count(levels, "levels", 21, 2, _MOST_STEPS, units))
        return diagram_of(
            units, state_columns(states, "P", "Mx", "My"), partial(plots.surface, angles=around)
        )

    def forces(self, angle: Load, depth: Load) -> Table:
        """The design forces of ultimate strain planes."""
        planes = columns(self._units, angle=(angle, "angle"), depth=(without_infinite(depth), "length"))
        return table_of(
            self._units, state_columns(self._strength.at_depth(*planes.T), "P", "Mx", "My", "Phi")
        )

    def stresses(self, P: float, Mx: float, My: float) -> Table:
        """The concrete and each bar, at the capacity on the ray through the load."""
        return stress_table(under_load(self._strength), single_load(self._units, P, Mx, My))

    def simplified(self, P: float, Mx: float, My: float) -> Table:
        """The hand methods beside the exact answer."""
        return hand_method_table(under_load(self._strength), single_load(self._units, P, Mx, My))

    def magnify(self, P: float, top: Moments, bottom: Moments) -> Table:
        """The design moments after least eccentricity and slenderness, from (Mx, My) at each end."""
        strength = under_load(self._strength)
        given = columns(self._units, **end_loads(P, *top, *bottom))
        numbers = np.arange(1, len(given) + 1)
        return table_of(self._units, magnified(strength, Loads(numbers.astype(object), numbers, *given.T)))

    def moment_curvature(self, P: float, angle: float, curvatures: Values | None = None) -> Curve:
        """The curve from zero to failure, or at the given curvatures."""
        return analyses.curvature_curve(self._strength, P, angle, curvatures)

    def slender(self, P: float, top: Moments, bottom: Moments) -> Collapse:
        """The braced member loaded to collapse, from (Mx, My) at each end."""
        return analyses.collapse(self._strength, P, *top, *bottom)

    def pushover(self, P: float, axial_ratio: float, drift: float | None = None) -> Curve:
        """Lateral load against drift in both directions: to `drift`, or as far as the column goes."""
        return analyses.pushover_curve(self._strength, P, axial_ratio, "end" if drift is None else drift)

    def drift(self, P: Load, H: Load) -> Number:
        """The drift under each step of axial and lateral load, up to the peak."""
        found = drifts(under_load(self._strength), columns(self._units, P=(P, "force"), H=(H, "force")))
        return shaped(found, "length", self._units, P, H)
