"""The curves that a report draws: stress-strain laws, P-M curves, contours and the surface."""

from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from rcxl.arrays import Floats, Ints
from rcxl.calculation.exhibits import Chart, Series
from rcxl.calculation.missing import Missing, attempt
from rcxl.checks.engine.results import CaseResults
from rcxl.solver.states import States
from rcxl.strength.assembly import concrete_zones
from rcxl.strength.capacity import Strength

_ULTIMATE_STRAINS = (0.0025, 0.003, 0.0035, 0.004)
# A case is drawn on a P-M curve if the sine of its angle to the curve's plane is below this.
_IN_PLANE = 1e-3


class _Points(NamedTuple):
    curve: int
    contour: int
    angles: int  # of the surface
    levels: int


def _points(strength: Strength) -> _Points:
    """Fewer where each one takes a search for the greatest moment."""
    searched = strength.failure_criterion == "greatest moment"
    return _Points(21, 32, 16, 11) if searched else _Points(61, 96, 36, 19)


@dataclass(frozen=True, eq=False)
class Interaction:
    """The P-M curve in one half-plane. M is the moment along `direction`: see `along`."""

    direction: Floats  # the unit vector (Mx, My)
    design: States  # from tension up to compression
    nominal: States | None  # with no φ and no cap; None where the code has neither
    control_names: tuple[str, ...]
    control: States
    cases: Ints  # those whose demand lies in this half-plane

    def along(self, forces: Floats) -> Floats:
        """M for rows of (P, Mx, My)."""
        return forces[..., 1:] @ self.direction


@dataclass(frozen=True, eq=False)
class Contour:
    P: float
    moments: Floats | Missing  # (n, 2) design Mx, My, closed
    cases: tuple[int, ...] = ()  # those at this axial load, worst first
    ultimate_strain: float | None = None  # set in a study of the ultimate strain


def law_charts(strength: Strength) -> tuple[Chart, Chart]:
    """The design curves of the concrete and of the steel."""
    section, materials = strength.section, strength.basis.materials
    zones = concrete_zones(section, materials)
    limit = zones[-1][2].ultimate_strain
    concrete = [Series(f"{name}: {m.name}", *m.law.sample(0.0, limit, 100)) for name, _, m, _ in zones]
    steels = [("Bars", materials.bars[index]) for index in np.unique(section.bars.steel_index)]
    steels += [("Steel part", steel) for steel in materials.parts]
    named = {f"{kind}: {s.name}, fy {section.units.text(s.fy, 'stress')}": s for kind, s in steels}
    reach = 0.12 if any(steel.name in ("hardening", "points") for steel in named.values()) else 0.01
    steel = [
        Series(name, *s.law.sample(0.0, max(reach, 2 * s.yield_strain), 100)) for name, s in named.items()
    ]
    return (
        Chart("Concrete in compression", ("Strain", "number"), ("Stress", "stress"), tuple(concrete)),
        Chart("Steel in tension or compression", ("Strain", "number"), ("Stress", "stress"), tuple(steel)),
    )


def interaction(strength: Strength, cases: CaseResults) -> Interaction:
    """In the governing case's direction, or under +Mx where there is no moment to follow."""
    moments = cases.demand[:, 1:]
    direction = np.array([1.0, 0.0])
    if cases.governing is not None and moments[cases.governing].any():
        direction = moments[cases.governing] / np.hypot(*moments[cases.governing])
    Mx, My = map(float, direction)
    across = np.abs(moments @ (-My, Mx))
    factored = strength.basis.reduction is not None or strength.basis.cap is not None
    return Interaction(
        direction,
        strength.interaction(Mx, My, _points(strength).curve),
        strength.unfactored.interaction(Mx, My, _points(strength).curve) if factored else None,
        *strength.control_points(Mx, My),
        np.flatnonzero(across <= _IN_PLANE * (moments @ direction)),
    )


def loaded_contours(
    strength: Strength, cases: CaseResults, ranking: Ints, which: slice
) -> tuple[Contour, ...]:
    """Contours at `which` of the distinct axial loads, counted from the worst case's."""
    loads = cases.demand[ranking, 0]
    first = np.sort(np.unique(loads, return_index=True)[1])[which]
    return tuple(
        Contour(float(P), _moments(strength, P), tuple(ranking[loads == P].tolist())) for P in loads[first]
    )


def level_contours(strength: Strength) -> tuple[Contour, ...]:
    """Contours at round loads from tension to compression: the plan view of the surface."""
    units = strength.section.units
    low, high = (units.to_user(limit, "force") for limit in strength.axial_limits)
    decade = 10.0 ** np.floor(np.log10((high - low) / 9))
    step = next(decade * m for m in (1, 1.5, 2, 2.5, 4, 5, 7.5, 10) if (high - low) / (decade * m) <= 9)
    levels = np.arange(np.ceil(low / step + 0.1), np.floor(high / step - 0.02) + 1) * step
    return tuple(Contour(float(P), _moments(strength, P)) for P in units.to_internal(levels + 0.0, "force"))


def strain_contours(strength: Strength, P: float) -> tuple[Contour, ...]:
    """Contours at one load for several ultimate strains. Empty where a code, a block or a core fixes it."""
    section, materials = strength.section, strength.basis.materials
    if section.settings.code != "Nominal" or materials.concrete.depth_factor or materials.core:
        return ()

    def contour(strain: float) -> Contour:
        changed = replace(section.settings.materials, ultimate_strain=strain)
        other = attempt(
            lambda: Strength(replace(section, settings=replace(section.settings, materials=changed)))
        )
        return Contour(P, other if isinstance(other, Missing) else _moments(other, P), (), strain)

    return tuple(map(contour, _ULTIMATE_STRAINS))


def surface(strength: Strength) -> Floats:
    """(levels, angles, 3) design P, Mx, My from tension up. Each level is a ring, not closed."""
    low, high = strength.axial_limits
    # The apexes themselves have no neutral axis.
    shares = np.linspace(1e-4, 1 - 1e-4, _points(strength).levels)
    loads, angles = np.meshgrid(
        low + shares * (high - low), _angles(strength, _points(strength).angles), indexing="ij"
    )
    return strength.at_load(loads.ravel(), angles.ravel()).forces.reshape(*loads.shape, 3)


def _moments(strength: Strength, P: float) -> Floats | Missing:
    angles = _angles(strength, _points(strength).contour)
    states = attempt(lambda: contour_states(strength, P, angles))
    return states if isinstance(states, Missing) else np.vstack([states.forces[:, 1:], states.forces[:1, 1:]])


def contour_states(strength: Strength, P: float, angles: Floats) -> States:
    """The quicker states at equal angles, unless they may lie beyond the nearest failure."""
    return (
        strength.contour(P, angles)
        if strength.may_fail_sooner
        else strength.at_load(np.full(len(angles), P), angles)
    )


def _angles(strength: Strength, count: int) -> Floats:
    """Angles that are evenly spaced once the section is stretched to be as deep as it is wide.

    With equal steps of the true angle, one step would pass over most of a long wall's contour.
    """
    gross = strength.section.geometry.properties
    spread, axes = np.linalg.eigh([[gross.Iy, gross.Ixy], [gross.Ixy, gross.Ix]])
    turn = np.linspace(0, 2 * np.pi, count, endpoint=False)
    x, y = axes @ np.diag(spread**-0.5) @ axes.T @ np.array([np.cos(turn), np.sin(turn)])
    return np.degrees(np.arctan2(y, x)) % 360
