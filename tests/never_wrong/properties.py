"""What must hold for every section and load. Each check yields a line for each breach."""

from dataclasses import replace

import numpy as np

from rcxl import formulas
from rcxl.api import cache
from rcxl.errors import CapacityError
from rcxl.strength.capacity import Strength
from tests.never_wrong.random_sections import mirrored
from tests.never_wrong.second_integrator import Fibres

EXACT = 1e-7
# Where two searches may settle on different states of nearly the same strength.
SEARCHED = 1e-4
# The greatest moment may miss a stable state that lasts for too little strain, which is on the safe side.
FLEETING = 5e-3
TO_INTERNAL = np.array([1e3, 1e6, 1e6])


def ratios(sample, loads):
    return np.array(formulas.RC_RATIO(*sample.tables, *np.transpose(loads).tolist())).ravel()


def _strength(sample):
    return cache.strength_of(*sample.tables, None)


def _scale(sample):
    """Makes moments comparable with forces."""
    return np.array([1.0, *[1 / np.ptp(sample.gross.exterior.coords, axis=0).max()] * 2])


def _repeatability(sample):
    return FLEETING if _strength(sample).failure_criterion == "greatest moment" else SEARCHED


def _breaches(name, loads, error, limit):
    for index in np.flatnonzero(~(np.abs(error) <= limit)):
        yield f"{name}: off by {error[index]:.2e} at {loads[index].tolist()}"


def every_result_is_in_equilibrium(sample, loads):
    """The capacity lies on the load's ray, and is what the stresses on its strain plane add up to."""
    strength, scale = _strength(sample), _scale(sample)
    ratio, states = strength.ratio(loads * TO_INTERNAL)
    size = np.linalg.norm(loads * TO_INTERNAL * scale, axis=1) + 1e-300
    off_ray = np.linalg.norm((states.forces * ratio[:, None] - loads * TO_INTERNAL) * scale, axis=1) / size
    yield from _breaches("ray", loads, off_ray, EXACT)
    if strength.basis.materials.concrete.depth_factor and strength.basis.pivot_strain:
        return  # This block follows the depth, not the strain. The second integrator covers it.
    summed = strength.cross_section.forces(states.planes)
    whole = strength.unfactored.axial_limits[1] - strength.unfactored.axial_limits[0]
    yield from _breaches(
        "stresses", loads, np.linalg.norm((summed - states.nominal) * scale, axis=1) / whole, EXACT
    )


def _off_the_boundary(sample, points):
    """Each point's ratio less 1, or 0 where it passes and the least change of moment makes it fail."""
    excess = ratios(sample, points) - 1
    for index in np.flatnonzero(excess < -SEARCHED):
        nudges = 1e-6 * np.abs(points[index, 1:]).max() * np.vstack([np.eye(3)[1:], -np.eye(3)[1:]])
        if ratios(sample, points[index] + nudges).max() > 1:
            excess[index] = 0.0
    return excess


def ratio_scales_with_the_load(sample, loads):
    factor = np.geomspace(1e-3, 1e3, len(loads))
    base = ratios(sample, loads)
    yield from _breaches(
        "scaling", loads, (ratios(sample, loads * factor[:, None]) / factor - base) / (base + 1e-300), EXACT
    )


def mirror_image_has_the_same_ratio(sample, loads):
    base = ratios(sample, loads)
    yield from _breaches(
        "mirror", loads, ratios(mirrored(sample), loads * [1, 1, -1]) / base - 1, _repeatability(sample)
    )


def no_state_beats_the_one_that_is_found(sample, loads):
    """No state at the strain limit is nearer than the capacity, and no stable one is farther than the greatest.

    The states are made from strain planes, with no search. There is one for each of `loads`.
    """
    strength, rng = _strength(sample).unfactored, np.random.default_rng(len(loads))
    size = np.sqrt(sample.gross.area) * 10 ** rng.uniform(-1, 1.7, len(loads))
    states = strength.at_depth(rng.uniform(0, 360, len(loads)), size)
    forces, sense = states.forces, -1
    if strength.failure_criterion == "greatest moment":
        planes = states.planes[:, None] * np.geomspace(0.1, 1, 40)[:, None]
        tries, stiffness = strength.cross_section.response(planes.reshape(-1, 3))
        stiffness = stiffness * np.outer(_scale(sample), _scale(sample))
        is_stable = np.linalg.eigvalsh(stiffness)[:, 0] > 0
        tries = (tries * is_stable[:, None]).reshape(planes.shape)
        # The state that does most work through its own plane is close to the boundary.
        best = (tries * states.planes[:, None]).sum(axis=2).argmax(axis=1)
        forces, sense = tries[np.arange(len(best)), best], 1
    forces = forces[forces.any(axis=1)]
    excess = np.maximum(sense * (strength.ratio_alone(forces) - 1), 0)
    yield from _breaches("missed state", forces / TO_INTERNAL, excess, _repeatability(sample))


def axial_capacity_has_ratio_one(sample, loads):
    unit = loads[loads[:, 0] > 0] / loads[loads[:, 0] > 0, :1]
    if len(unit):
        carried = formulas.RC_AXIAL_CAPACITY(*sample.tables, *(1000 * unit[:, :0:-1].T).tolist())
        points = unit * np.reshape(carried, (-1, 1))
        yield from _breaches("axial capacity", points, ratios(sample, points) - 1, SEARCHED)


def isoload_points_have_ratio_one(sample, loads):
    for P in loads[:, 0]:
        try:
            rows = formulas.RC_ISOLOAD(*sample.tables, P, 7)[1:-1]
        except CapacityError:
            if formulas.RC_RATIO(*sample.tables, P, 0, 0) < 1 - SEARCHED:
                yield f"isoload: refused at P = {P}, which the section carries"
            continue
        points = np.array([[P, Mx, My] for _, Mx, My, *_ in rows])
        yield from _breaches("isoload", points, _off_the_boundary(sample, points), SEARCHED)


def capacity_point_has_ratio_one(sample, loads):
    for P, Mx, My in loads[loads[:, 1:].any(axis=1)]:
        try:
            moment = formulas.RC_CAPACITY(*sample.tables, P, Mx, My)
        except CapacityError:
            if formulas.RC_RATIO(*sample.tables, P, 0, 0) < 1 - EXACT:
                yield f"capacity: refused at P = {P}, which the section carries"
            continue
        point = np.array([[P, *np.multiply([Mx, My], moment / np.hypot(Mx, My))]])
        yield from _breaches("capacity", point, _off_the_boundary(sample, point), EXACT)


def designed_area_gives_ratio_one(sample, loads):
    section = _strength(sample).section

    def excess_with(total, load):
        # Built past the readers, which would refuse so small a bar as a slip of unit.
        bars = replace(section.bars, area=section.bars.area * total / section.steel_area)
        return Strength(replace(section, bars=bars)).ratio(load * TO_INTERNAL)[0] - 1

    areas = _strength(sample).steel_area(loads * TO_INTERNAL)
    for load, area in zip(loads[:, None], areas, strict=True):
        total = np.clip(area, 1e-7 * sample.gross.area, 0.2 * sample.gross.area)
        excess = excess_with(total, load)
        if area == 0 or np.isinf(area):
            yield from _breaches("area limit", load, np.maximum(excess if area == 0 else -excess, 0), 1e-4)
        # Where the ray leaves a fold the ratio jumps past 1, and a little less steel must then fail.
        elif total == area and not (excess[0] < -EXACT and excess_with(total * (1 - 1e-5), load)[0] > 0):
            yield from _breaches("area", load, excess, EXACT)


def one_call_agrees_with_a_batch_in_any_order(sample, loads):
    batch = ratios(sample, loads)
    cache._cache.clear()
    singles = np.array([formulas.RC_RATIO(*sample.tables, *load) for load in loads[::-1].tolist()])[::-1]
    yield from _breaches("single", loads, (singles - batch) / (batch + 1e-300), EXACT)


def compare_with_second_integrator(sample, loads):
    """For each load: rcxl's ratio over the second integrator's, less 1, and the second integrator's own error.

    That error is how far its answer moves with eight times the strips, plus what its bisection left.
    It is infinite where the bisection ended on a jump, out of equilibrium, and so gave no answer.
    """
    strength = _strength(sample)
    ratio, states = strength.ratio(loads * TO_INTERNAL)
    uncapped = (
        ratio
        * np.linalg.norm(states.forces, axis=1)
        / np.linalg.norm(states.nominal * states.phi[:, None], axis=1)
    )
    origin = (
        strength.origin if "Moments about" in sample.settings else np.array(sample.gross.centroid.coords[0])
    )
    for load, ours in zip(loads * TO_INTERNAL, uncapped, strict=True):
        theirs, miss = Fibres(sample, origin, 500).ratio(load)
        drift = 0.0
        if abs(ours / theirs - 1) > 1e-5:
            rough, (theirs, miss) = theirs, Fibres(sample, origin, 4000).ratio(load)
            drift = abs(rough / theirs - 1)
        yield ours / theirs - 1, drift + 10 * miss + 1e-5 if miss < 1e-4 else np.inf


def second_integrator_finds_the_same_forces(sample, loads):
    strength, scale = _strength(sample), _scale(sample)
    states = strength.ratio(loads * TO_INTERNAL)[1]
    fibres = Fibres(sample, strength.origin, 2000)
    is_short = strength.failure_criterion == "greatest moment"
    planes = zip(states.angle, states.depth, states.curvature * is_short, strict=True)
    theirs = np.array([fibres.resultant(*plane) for plane in planes])
    whole = strength.section.settings.materials.fc * sample.gross.area
    error = np.linalg.norm((theirs - states.nominal * states.phi[:, None]) * scale, axis=1) / whole
    # A law that drops to zero, or a steel plate, changes within one strip.
    is_sharp = sample.steel or sample.settings.get("Concrete law") == "Kent-Park"
    is_described = (states.depth > 0) & ~(is_short & (states.depth > 1e11))
    yield from _breaches("forces", loads, error * is_described, 1e-3 if is_sharp else 1e-4)
