"""Seeded members, most of them soundly detailed, and all loaded to about the boundary between PASS and FAIL."""

from dataclasses import replace
from itertools import pairwise
from math import ceil, pi, sqrt

import numpy as np
import shapely

from rcxl.errors import RcxlError
from rcxl.formulas import RC_SLENDER
from tests.verdicts.members import ACI, CODES, CSA, EN, IS, UNITS, Bar, Circle, Member, area_of

KINDS = {
    "rectangle": 0.36,
    "circle": 0.12,
    "flanged column": 0.13,
    "hollow column": 0.08,
    "blade": 0.08,
    "wall": 0.13,
    "core": 0.10,
}
_US_AREAS = {4: 0.2, 5: 0.31, 6: 0.44, 7: 0.6, 8: 0.79, 9: 1.0, 10: 1.27, 11: 1.56}
_SIZES = {
    "US": {f"#{number}": area * 25.4**2 for number, area in _US_AREAS.items()},
    "CSA": {"10M": 100, "15M": 200, "20M": 300, "25M": 500, "30M": 700, "35M": 1000},
    "metric": {f"Ø{diameter}": pi * diameter**2 / 4 for diameter in (12, 14, 16, 20, 25, 28, 32)},
}
_LEAST_STEEL = {EN: 0.002, IS: 0.008}
_MOST_STEEL = {EN: 0.04, IS: 0.06}
ENDS = ("Mx", "My", "Mx bottom", "My bottom")


def spread(rng, low, high):
    """Evenly on a logarithmic scale."""
    return float(np.exp(rng.uniform(np.log(low), np.log(high))))


def pick(rng, *choices):
    return choices[rng.integers(len(choices))]


def random_member(seed):
    rng = np.random.default_rng(seed)
    code, units = CODES[seed % len(CODES)], list(UNITS)[seed // len(CODES) % len(UNITS)]
    kind = str(rng.choice(list(KINDS), p=list(KINDS.values())))
    # The rule of detailing that this member lies next to, on one side or the other.
    edge = (
        pick(rng, "least steel", "most steel", "ties", "ties", "bar spacing") if rng.random() < 0.25 else ""
    )
    parts, thickness = _parts(rng, kind, code)
    settings = {
        "Units": units,
        "Code": code,
        "fc": pick(rng, 25, 30, 35, 40, 50, 70),
        "fy": pick(rng, 420, 500),
    }
    member = Member(kind, parts, (), settings, ())
    member = replace(member, bars=_bars(rng, member, edge))
    member = member.with_settings(_ties(rng, member, thickness, edge))
    member = member.with_settings(_restraint(rng, member, thickness)).with_settings(_options(rng, member))
    return _near_the_boundary(rng, replace(member, loads=_loads(rng, member)))


def _rectangle(width, depth):
    return tuple((sx * width / 2, sy * depth / 2) for sx, sy in ((-1, -1), (1, -1), (1, 1), (-1, 1)))


def _flanged(letter, b, h, t):
    if letter == "L":
        return ((0, 0), (b, 0), (b, t), (t, t), (t, h), (0, h))
    if letter == "C":
        return ((0, 0), (b, 0), (b, t), (t, t), (t, h - t), (b, h - t), (b, h), (0, h))
    right = ((t / 2, 0), (t / 2, h - t), (b / 2, h - t), (b / 2, h))
    return (*right, *((-x, y) for x, y in reversed(right)))


def _parts(rng, kind, code):
    """The outline with any hole, and the thickness."""
    if kind == "circle":
        diameter = round(spread(rng, 350, 1200))
        return (Circle(0, 0, diameter),), diameter
    if kind in ("rectangle", "blade", "wall"):
        t = round(spread(rng, 250, 800) if kind == "rectangle" else spread(rng, 180, 400))
        aspect = {
            "rectangle": pick(rng, 1, spread(rng, 1, 3)),
            "blade": (4 if code in (EN, IS) else 6) * rng.uniform(0.9, 1.1),
            "wall": spread(rng, 6.5, 20),
        }[kind]
        return (_rectangle(*rng.permutation([t, round(t * aspect)]).tolist()),), t
    t = round(spread(rng, 200, 350))
    b, h = (round(t * (spread(rng, 6.5, 16) if kind == "core" else rng.uniform(2.8, 4))) for _ in "bh")
    form = pick(rng, "box", "tube") if kind == "hollow column" else pick(rng, "L", "T", "C")
    if form == "tube":
        return (Circle(0, 0, b), Circle(0, 0, b - 2 * t)), t
    if form == "box" or (kind == "core" and rng.random() < 0.25):
        return (_rectangle(b, h), _rectangle(b - 2 * t, h - 2 * t)), t
    turned = rng.random() < 0.5
    return (tuple((y, -x) if turned else (x, y) for x, y in _flanged(form, b, h, t)),), t


def _places(rng, member, spacing):
    """Along every face, with one in each corner."""
    places, inset = [], 45.0 if member.kind in ("wall", "core") else 60.0
    for number, part in enumerate(member.parts):
        outward = inset if number else -inset
        if isinstance(part, Circle):
            radius = part.diameter / 2 + outward
            count = max(6, ceil(2 * pi * radius / spacing))
            angles = 2 * pi * (np.arange(count) + pick(rng, 0, rng.random())) / count
            places += zip(radius * np.cos(angles), radius * np.sin(angles), strict=True)
            continue
        path = area_of(part).buffer(outward, join_style="mitre").simplify(0.01).exterior
        for start, end in pairwise(np.array(path.coords)):
            places += list(np.linspace(start, end, ceil(np.hypot(*(end - start)) / spacing), endpoint=False))
    return np.array(places)


def _bars(rng, member, edge):
    code, wall = member.code, member.kind in ("wall", "core")
    spacing = (
        rng.uniform(280, 520) if edge == "bar spacing" else rng.uniform(*(200, 380) if wall else (110, 230))
    )
    places = _places(rng, member, spacing)
    each = member.concrete.area / len(places)
    if edge.endswith("steel"):
        least = (0.002 if code == EN else 0.0015) if wall else _LEAST_STEEL.get(code, 0.01)
        ratio = (least if edge == "least steel" else _MOST_STEEL.get(code, 0.08)) * rng.uniform(0.85, 1.05)
        diameter = round(min(sqrt(4 * ratio * each / pi), 40.0), 1)
        return tuple(Bar(float(x), float(y), f"Ø{diameter}", pi * diameter**2 / 4) for x, y in places)
    sizes = list(
        _SIZES["CSA" if code == CSA else "US" if member.settings["Units"] == "US" else "metric"].items()
    )
    wanted = each * (spread(rng, 0.003, 0.01) if wall else spread(rng, 0.0105, 0.025))
    usual = next((index for index, (_, area) in enumerate(sizes) if area >= wanted), len(sizes) - 1)
    chosen = np.full(len(places), usual)
    if rng.random() < 0.25:
        along = (places - places.mean(axis=0)) @ pick(rng, (1, 0), (0, -1), (1, 1))
        chosen[along > 0.3 * along.max()] = min(usual + pick(rng, 1, 3), len(sizes) - 1)
    return tuple(Bar(float(x), float(y), *sizes[index]) for (x, y), index in zip(places, chosen, strict=True))


def _ties(rng, member, thickness, edge):
    if member.kind in ("wall", "core") or (edge != "ties" and rng.random() < 0.3):
        return {}
    if member.kind == "circle" and rng.random() < 0.5:
        pitch = rng.uniform(30, 110) if edge == "ties" else rng.uniform(42, 55)
        return {"Transverse": "spiral", "Tie size": pick(rng, "Ø14", "Ø16", None), "Tie spacing": pitch}
    smallest = sqrt(4 * min(bar.area for bar in member.bars) / pi)
    widest = min(
        (20 if member.code == EN else 16) * smallest, thickness, {EN: 400, IS: 300}.get(member.code, 600)
    )
    share = spread(rng, 0.9, 1.5) if edge == "ties" else rng.uniform(0.4, 0.7)
    return {"Tie size": pick(rng, "Ø14", "Ø14", None), "Tie spacing": widest * share}


def _restraint(rng, member, thickness):
    if rng.random() < 0.12:
        return {}
    code, settings = member.code, {}
    for axis in "xy" if code != "Nominal" else "":
        if rng.random() < 0.25:
            settings |= {f"k {axis}": rng.uniform(1, 2.2), f"Frame {axis}": "sway"}
            if code in (*ACI, CSA):
                storey = {f"Stability index {axis}": rng.uniform(0.02, 0.25)}
                settings |= pick(rng, {}, storey, {f"Storey ratio {axis}": spread(rng, 0.5, 2)})
        elif rng.random() < 0.6:
            settings[f"k {axis}"] = pick(rng, 1.0, rng.uniform(0.6, 1))
    radius = sqrt(np.linalg.eigvalsh(member.inertia)[0] / member.concrete.area)
    if member.kind == "core":
        radius = thickness / sqrt(12)
    k = max(settings.get(f"k {axis}", 1.0) for axis in "xy")
    settings["Length"] = max(spread(rng, 15, 115) * radius / k, 1500.0)
    if code != "Nominal" and rng.random() < 0.5:
        settings |= {"Creep ratio": rng.uniform(0, 2)} if code == EN else {}
        settings |= {"Sustained ratio": rng.uniform(0.2, 0.9)} if code in (*ACI, CSA) else {}
    if code != "Nominal" and rng.random() < 0.08:
        settings["Load between ends"] = "yes"
    if member.kind != "core" and code == EN and rng.random() < 0.02:
        settings["Slenderness method"] = "general"
    elif member.kind != "core" and rng.random() < (0.08 if code == "Nominal" else 0.01):
        settings["Slender analysis"] = "yes"
    return settings


def _options(rng, member):
    settings = {}
    if member.code != "Nominal" and rng.random() < 0.15:
        settings["Member type"] = "wall" if member.kind in ("wall", "core") else "column"
    if member.code in (*ACI, CSA, IS) and rng.random() < 0.06:
        settings["Reduced area"] = "yes"
    if rng.random() < 0.05:
        settings["Ratio limit"] = rng.uniform(0.8, 1)
    return settings


def random_load(rng, member, columns, name, kind=None):
    """One row, with a value in each of `columns`. `kind` is its Type, if it is not factored."""
    lateral = kind in ("wind", "earthquake", "spectrum")
    squash = member.concrete.area * member.settings["fc"] / 1e3
    P = squash * (0.3 if kind == "dead" else spread(rng, 0.02, 0.2) if kind else 0.3)
    sizes = np.ptp(shapely.get_coordinates(member.concrete), axis=0)[::-1] / 1e3
    load = {
        "Case": name,
        "Type": kind,
        "Direction": pick(rng, "x", "y") if lateral and kind != "wind" else "",
    }
    load["P"] = -P if rng.random() < (0.5 if lateral else 0 if kind == "dead" else 0.08) else P
    for axis, size in zip(("Mx", "My"), sizes, strict=True):
        eccentricity = spread(rng, 0.1, 3) if lateral else spread(rng, 0.005, 0.3 if kind else 1.5)
        top = pick(rng, 0, 1, 1, -1, -1) * P * eccentricity * float(size)
        ends = rng.permutation([top, top * pick(rng, 1, -1, 0, *rng.uniform(-1, 1, 3))]).tolist()
        load[axis], load[f"{axis} bottom"] = ends
        swaying = rng.uniform(-1, 1) * abs(top)
        load[f"{axis} sway"], load[f"{axis} bottom sway"] = swaying, -swaying * rng.uniform(0.5, 1)
    if kind == "spectrum":
        load = {name: abs(value) if isinstance(value, float) else value for name, value in load.items()}
    return {name: load[name] for name in columns}


def _loads(rng, member):
    columns = ["Case", "P", *(ENDS if rng.random() < 0.75 else ENDS[:2])]
    if member.analysed:
        return (random_load(rng, member, columns, "1"),)
    if member.code != "Nominal" and rng.random() < 0.25:
        kinds = ["dead", *rng.choice(VARIABLE_LOADS, rng.integers(1, 4)).tolist()]
        columns.append("Type")
        if rng.random() < 0.3 and {"earthquake", "spectrum"} & set(kinds):
            columns.append("Direction")
        return tuple(random_load(rng, member, columns, f"C{n}", kind) for n, kind in enumerate(kinds, 1))
    for axis in "xy":
        if member.code in (*ACI, CSA) and f"Frame {axis}" in member.settings and rng.random() < 0.5:
            columns += [f"{end} sway" for end in ENDS if end in columns and end.startswith(f"M{axis}")]
    return tuple(random_load(rng, member, columns, str(number)) for number in range(1, 5))


VARIABLE_LOADS = (
    "live",
    "live",
    "live",
    "snow",
    "roof live",
    "wind",
    "wind",
    "earthquake",
    "earthquake",
    "spectrum",
)


def _near_the_boundary(rng, member):
    """Scales each factored case, or all the unfactored ones, to within a few per cent of its limit."""
    limit, count = member.settings.get("Ratio limit", 1.0), len(member.loads) if member.factored else 1
    if "Slender analysis" in member.settings:
        try:
            factor = collapse_factor(member)
        except RcxlError:
            return member
        return member.scaled(factor * rng.uniform(0.99, 1.03))
    # Second-order effects make the ratio grow faster than the loads, so the second step is a secant.
    scale, slope, last = np.zeros(count), np.ones(count), None
    target = np.log(limit * rng.uniform(0.85, 1.06, count))
    for _ in range(1 if member.analysed or "Length" not in member.settings else 2):
        trial = member.scaled(np.exp(scale))
        if trial.outcome.refusal:
            return trial
        ratio = np.log([max(row.ratio, 1e-3) for row in trial.verdicts])
        if last is not None:
            step = scale - last[0]
            slope = np.clip((ratio - last[1]) * step / (step**2 + 1e-12), 1, 4)
        last, scale = (scale, ratio), scale + (target - ratio) / slope
    return member.scaled(np.exp(scale))


def end_loads(member):
    """P and the four end moments of each case, in the member's units."""
    return [
        [member.in_units(name, load.get(name, load.get(name[:2]))) for name in ("P", *ENDS)]
        for load in member.loads
    ]


def collapse_factor(member):
    return RC_SLENDER(*member.tables()[:3], *end_loads(member)[0])
