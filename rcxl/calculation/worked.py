"""One case worked through: the state at capacity, in the detail that a hand check needs."""

from dataclasses import dataclass

import numpy as np
import shapely

from rcxl.arrays import Floats
from rcxl.checks.engine.results import SectionResult
from rcxl.model.geometry import Area, rings
from rcxl.solver.states import States
from rcxl.strength.assembly import concrete_zones
from rcxl.strength.stresses import Share, shares


@dataclass(frozen=True, eq=False)
class Profile:
    """Strain and concrete stress down the section, from the most compressed concrete fibre."""

    depth: Floats
    strain: Floats
    stress: Floats  # of the core, where the section has a confined one


@dataclass(frozen=True, eq=False)
class WorkedCase:
    """Points are in the user's coordinates."""

    index: int  # into the section's cases
    demand: Floats  # P, Mx, My
    ratio: float
    state: States  # one state: the capacity on the ray through `demand`
    shares: tuple[Share, ...]
    depths: Floats  # of each share, below the most compressed fibre
    totals: Floats  # the sums of the shares' force, Mx and My
    quotients: Floats  # demand / capacity for each of P, Mx and My; NaN where there is no demand
    normal: Floats  # the unit vector towards the compressed side
    top: Floats  # the most compressed concrete fibre
    height: float  # of the concrete, along `normal`
    uniform: bool  # the strain is the same everywhere, so there is no neutral axis
    zone: Area | None  # the concrete in compression, or under the stress block
    block_depth: float | None
    profile: Profile


def worked_case(result: SectionResult, index: int) -> WorkedCase:
    strength, cases = result.strength, result.cases
    state = cases.states.take([index])
    parts = shares(strength, state)
    concrete = result.section.geometry.concrete
    material = concrete_zones(result.section, strength.basis.materials)[-1][2]
    angle = np.radians(state.angle[0])
    normal = np.array([np.cos(angle), np.sin(angle)])
    corners = np.concatenate(rings(concrete))
    top = corners[np.argmax(corners @ normal)]
    height = float(np.ptp(corners @ normal))

    centre, kx, ky = state.planes[0]
    top_strain, curvature = centre + (top - strength.origin) @ (ky, kx), float(state.curvature[0])
    uniform = bool(curvature * height <= 1e-6 * abs(top_strain))
    onset = (1 - material.depth_factor) * material.ultimate_strain if material.depth_factor else 0.0
    reach = (height if top_strain > onset else 0.0) if uniform else (top_strain - onset) / curvature
    reach = float(np.clip(reach, 0.0, height))

    kinks = np.clip(reach + np.array([-1e-5, 1e-5]) * height, 0, height)
    depth = np.unique(np.concatenate([np.linspace(0, reach, 41), kinks, [height]]))
    strain = top_strain - curvature * depth
    demand = cases.demand[index]
    sizes = np.abs(state.forces[0]) * (height, 1, 1)
    loaded = (demand != 0) & (sizes > 1e-6 * sizes.max())
    return WorkedCase(
        index=index,
        demand=demand,
        ratio=float(cases.ratio[index]),
        state=state,
        shares=parts,
        depths=(top - np.array([(part.x, part.y) for part in parts])) @ normal,
        totals=np.array([(part.force, part.Mx, part.My) for part in parts]).sum(axis=0),
        quotients=np.divide(demand, state.forces[0], out=np.full(3, np.nan), where=loaded),
        normal=normal,
        top=top,
        height=height,
        uniform=uniform,
        zone=concrete if reach == height else _slice(concrete, top, normal, reach),
        block_depth=reach if material.depth_factor and reach else None,
        profile=Profile(depth, strain, material.law.stress(strain)),
    )


def _slice(concrete: Area, top: Floats, normal: Floats, depth: float) -> Area | None:
    """The concrete within `depth` of the most compressed fibre."""
    if depth <= 0:
        return None
    side = np.array([-normal[1], normal[0]]) * concrete.length
    above, below = top + normal * depth, top - normal * depth
    cut = concrete.intersection(shapely.Polygon([above + side, above - side, below - side, below + side]))
    pieces = [piece for piece in shapely.get_parts(cut) if piece.area > 0]
    return shapely.MultiPolygon(pieces) if pieces else None
