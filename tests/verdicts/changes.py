"""Changes to a member: those that cannot help it, and those that make no difference.

Each gives the changed member, or None where it does not apply.
"""

from dataclasses import replace
from math import sqrt

import numpy as np
import shapely

from tests.verdicts.members import ACI, CSA, EN, IS, UNITS, Circle
from tests.verdicts.random_members import VARIABLE_LOADS, pick, random_load, spread


def _growth(rng):
    """Small steps find the jumps at a rule's threshold, and large ones cross it."""
    return 1 + spread(rng, 0.01, 0.6)


def _raised(member, rng, name, usual=None, most=np.inf):
    value = member.settings.get(name, usual)
    return None if value is None else member.with_settings({name: min(value * _growth(rng), most)})


def longer(member, rng):
    return _raised(member, rng, "Length")


def larger_k(member, rng):
    if "Length" not in member.settings or member.code == "Nominal":
        return None
    return _raised(member, rng, pick(rng, "k x", "k y"), usual=1.0)


def wider_ties(member, rng):
    return _raised(member, rng, "Tie spacing")


def greater_loads(member, rng):
    return member.scaled(_growth(rng))


def more_creep_or_sway(member, rng):
    most = {"Creep ratio": 6, "Sustained ratio": 1}
    most |= {
        f"{name} {axis}": top
        for name, top in (("Stability index", 0.33), ("Storey ratio", 9))
        for axis in "xy"
    }
    given = [name for name in most if name in member.settings]
    if not given:
        return None
    name = pick(rng, *given)
    return _raised(member, rng, name, most=most[name])


def lower_ratio_limit(member, rng):
    return member.with_settings({"Ratio limit": member.settings.get("Ratio limit", 1) * rng.uniform(0.85, 1)})


def further_load_case(member, rng):
    """An unfactored one is a variable load, since a dead load is always there and may truly help."""
    kind = None if member.factored else pick(rng, *VARIABLE_LOADS)
    load = random_load(rng, member, list(member.loads[0]), "Further", kind)
    size = member.loads[0]["P"] / load["P"] * spread(rng, 0.01, 0.5 if kind else 2)
    (load,) = replace(member, loads=(load,)).scaled(abs(size)).loads
    return replace(member, loads=(*member.loads, load))


def imperfection(member, rng):
    if "Slender analysis" not in member.settings:
        return None
    size = member.settings["Length"] / spread(rng, 200, 2000)
    axes = pick(rng, "x", "y", "xy")
    return member.with_settings({f"Bow {axis}": size * pick(rng, 1, -1) for axis in axes})


def hole(member, rng):
    """One at the centroid, or two that balance about it, so that the loads keep their line of action."""
    bars = shapely.multipoints([(bar.x, bar.y) for bar in member.bars])
    centre = np.array(member.concrete.centroid.coords[0])

    def room(points):
        spots = shapely.points(points)
        clear = np.minimum(
            shapely.distance(member.concrete.boundary, spots) - 70, shapely.distance(bars, spots) - 50
        )
        return np.where(shapely.contains(member.concrete, spots), clear, 0)

    if (radius := room([centre])[0] * rng.uniform(0.3, 1)) > 12 and rng.random() < 0.8:
        return replace(member, parts=(*member.parts, Circle(*centre.tolist(), 2 * float(radius))))
    first = rng.uniform(*np.reshape(member.concrete.bounds, (2, 2)), (300, 2))
    lever = rng.uniform(0.5, 1, 300)
    second = centre - (first - centre) * lever[:, None]
    radii = np.minimum.reduce(
        [room(first), room(second) * np.sqrt(lever), np.hypot(*(first - centre).T) / 2.5]
    )
    best = int(radii.argmax())
    if radii[best] < 12:
        return None
    diameter = 2 * float(radii[best])
    holes = (
        Circle(*first[best].tolist(), diameter),
        Circle(*second[best].tolist(), diameter / sqrt(lever[best])),
    )
    return replace(member, parts=(*member.parts, *holes))


def _moved(member, move):
    def part(shape):
        if isinstance(shape, Circle):
            return Circle(*move(shape.x, shape.y), shape.diameter)
        return tuple(move(*vertex) for vertex in shape)

    bars = tuple(replace(bar, **dict(zip("xy", move(bar.x, bar.y), strict=True))) for bar in member.bars)
    return replace(member, parts=tuple(map(part, member.parts)), bars=bars)


def mirrored(member, rng):
    """A spectrum case has no signs to change."""
    moment, move = pick(rng, ("My", lambda x, y: (-x, y)), ("Mx", lambda x, y: (x, -y)))
    loads = tuple(
        {
            name: -value if name.startswith(moment) and load.get("Type") != "spectrum" else value
            for name, value in load.items()
        }
        for load in member.loads
    )
    return replace(_moved(member, move), loads=loads)


def x_and_y_swapped(member, rng):
    other = {"x": "y", "y": "x", "Mx": "My", "My": "Mx"}

    def swapped(text):
        return " ".join(other.get(word, word) for word in text.split())

    loads = tuple(
        {swapped(name): swapped(value) if name == "Direction" else value for name, value in load.items()}
        for load in member.loads
    )
    settings = {swapped(name): value for name, value in member.settings.items()}
    return replace(_moved(member, lambda x, y: (y, x)), loads=loads, settings=settings)


def upside_down(member, rng):
    if "Mx bottom" not in member.loads[0]:
        return None

    def other_end(name):
        if not name.startswith(("Mx", "My")):
            return name
        return name.replace(" bottom", "") if "bottom" in name else f"{name[:2]} bottom{name[2:]}"

    loads = tuple({name: load[other_end(name)] for name in load} for load in member.loads)
    return replace(member, loads=loads)


def other_units(member, rng):
    """ACI 318, whose block Nominal shares, has other constants in its inch-pound form."""
    systems = UNITS if member.code in (EN, CSA, IS) else ("SI", "MKS")
    if member.code in (*ACI, "Nominal") and member.settings["Units"] == "US":
        return None
    return member.with_settings(
        {"Units": pick(rng, *(name for name in systems if name != member.settings["Units"]))}
    )


NO_BETTER = (
    longer,
    larger_k,
    hole,
    wider_ties,
    further_load_case,
    imperfection,
    greater_loads,
    more_creep_or_sway,
    lower_ratio_limit,
)
NO_DIFFERENT = (mirrored, x_and_y_swapped, upside_down, other_units)
