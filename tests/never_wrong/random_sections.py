"""Seeded random sections, as the tables that a user would type, and loads chosen to be awkward."""

from dataclasses import dataclass

import numpy as np
import shapely
from shapely import Polygon, affinity, box

CODES = ["Nominal", "ACI 318-19", "ACI 318-14", "EN 1992-1-1", "CSA A23.3", "IS 456"]
CONCRETE_LAWS = [
    "block",
    "parabola-rectangle",
    "Hognestad",
    "Desayi-Krishnan",
    "Farah-Huggins",
    "Kent-Park",
    "Scott-Park-Priestley",
    "points",
]
CONFINED_LAWS = ["Kent-Park", "Scott-Park-Priestley"]
SOFTENING_LAWS = [*CONCRETE_LAWS[2:], *CONFINED_LAWS]
CRITERIA = [None, "strain limit", "greatest moment"]
STEEL_LAWS = ["elastic-plastic", "hardening", "cold-worked", "points"]
SHAPES = ["rectangle", "L", "T", "C", "I", "box", "ring", "star", "triangle", "wall", "shaft"]
LAYOUTS = ["perimeter", "perimeter", "perimeter", "one side", "one bar", "two bars", "scattered"]
PLATE_FY = 350


@dataclass
class Sample:
    label: str
    gross: Polygon
    bars: np.ndarray  # x, y, area
    settings: dict
    steel: Polygon | None = None  # an embedded plate or an enclosing tube, as typed
    core: Polygon | None = None

    @property
    def tables(self):
        parts = [("outline", self.gross.exterior)]
        parts += [(f"hole {n}", ring) for n, ring in enumerate(self.gross.interiors, 1)]
        parts += [
            (name, part.exterior) for name, part in (("steel", self.steel), ("core", self.core)) if part
        ]
        geometry = [["x", "y", "Part", "fy"]]
        geometry += [
            [x, y, name, PLATE_FY if name == "steel" else None]
            for name, ring in parts
            for x, y in ring.coords
        ]
        return (
            geometry,
            [["x", "y", "Area"], *self.bars.tolist()],
            [list(row) for row in self.settings.items()],
        )


def _shape(kind, rng):
    b, h = rng.uniform(300, 1500, 2)
    t = rng.uniform(0.12, 0.4) * min(b, h) + 40
    pieces = {
        "rectangle": [box(0, 0, b, h)],
        "L": [box(0, 0, b, t), box(0, 0, t, h)],
        "T": [box(0, h - t, b, h), box((b - t) / 2, 0, (b + t) / 2, h)],
        "C": [box(0, 0, t, h), box(0, 0, b, 0.8 * t), box(0, h - 0.8 * t, b, h)],
        "I": [box(0, 0, b, 0.8 * t), box(0, h - 0.8 * t, b, h), box((b - t) / 2, 0, (b + t) / 2, h)],
        "box": [box(0, 0, b, h) - box(0.8 * t, 0.8 * t, b - 0.8 * t, h - 0.8 * t)],
        "ring": [shapely.Point(0, 0).buffer(b, 6) - shapely.Point(0, 0.1 * b).buffer(0.6 * b, 4)],
        "triangle": [Polygon([(0, 0), (b + 200, 0), (rng.uniform(0, b), h + 200)])],
        "wall": [box(0, 0, 200, 8000)],
        "shaft": [box(0, 0, 10_000, 7000) - box(300, 300, 9700, 6700) - box(4000, -1, 5500, 301)],
    }
    if kind == "star":
        turns = (np.arange(9) + rng.uniform(0, 0.7, 9)) * 2 * np.pi / 9
        return Polygon(
            np.column_stack([np.cos(turns), np.sin(turns)]) * rng.uniform(0.35, 1, (9, 1)) * (b + 200)
        )
    return shapely.union_all(pieces[kind]).simplify(0)


def _bar_places(concrete, layout, rng):
    inset = concrete.buffer(-rng.uniform(15, 28), join_style="mitre")
    if layout == "scattered":
        tries = rng.uniform(inset.bounds[:2], inset.bounds[2:], (400, 2))
        places = tries[shapely.contains_xy(inset, *tries.T)][: rng.integers(3, 12)]
    else:
        outline = shapely.segmentize(inset, inset.length / rng.integers(3, 30))
        places = np.unique(shapely.get_coordinates(outline), axis=0)
    if layout == "one side":
        places = places[places[:, 1] <= places[:, 1].min() + 1]
    elif layout in ("one bar", "two bars"):
        places = rng.permutation(places)[: 1 if layout == "one bar" else 2]
    crowded = np.tril(np.hypot(*(places[:, None] - places).T) < 5, -1).any(axis=1)
    return places[~crowded]


def _settings(rng):
    code = CODES[rng.integers(len(CODES))] if rng.random() < 0.6 else "Nominal"
    fc, fy = float(rng.choice([20, 28, 35, 45, 60, 75])), float(rng.choice([250, 415, 500]))
    settings = {"Units": "SI", "Code": code, "fc": min(fc, 55) if code == "IS 456" else fc, "fy": fy}
    if code == "EN 1992-1-1":
        settings["fy"] = max(fy, 415)
    if rng.random() < (0.75 if code == "Nominal" else 0.25):
        settings["Concrete law"] = law = CONCRETE_LAWS[rng.integers(len(CONCRETE_LAWS))]
        if law == "points":
            fc = settings["fc"]
            settings["Concrete points"] = f"0, 0; 0.001, {0.6 * fc}; 0.002, {0.85 * fc}; 0.0035, {0.8 * fc}"
        if law in ("Kent-Park", "Scott-Park-Priestley"):
            # The second integrator's bisection finds any crossing: softening_section has the stronger folds.
            settings |= {"fc": min(settings["fc"], 35), "Ultimate strain": 0.003}
            settings["Failure criterion"] = "strain limit"
    if rng.random() < 0.35:
        settings["Steel law"] = law = STEEL_LAWS[rng.integers(len(STEEL_LAWS))]
        fy = settings["fy"]
        if law == "hardening":
            settings["fu"] = 1.4 * fy
        if law == "points":
            settings["Steel points"] = f"0, 0; {0.8 * fy / 2e5}, {0.8 * fy}; {fy / 2e5 + 0.002}, {fy}"
    if rng.random() < 0.25:
        settings["Deduct bar area"] = "no"
    if rng.random() < 0.15:
        settings["Moments about"] = "plastic centroid"
    if code.startswith("ACI") and rng.random() < 0.2:
        settings["Transverse"] = "spiral"
    return settings


def random_section(seed):
    rng = np.random.default_rng([2026, seed])
    kind, layout = SHAPES[seed % len(SHAPES)], LAYOUTS[rng.integers(len(LAYOUTS))]
    gross, settings = _shape(kind, rng), _settings(rng)
    steel = core = None
    if kind in ("rectangle", "triangle") and rng.random() < 0.4:
        tube = gross.buffer(8, join_style="mitre")
        steel = tube if rng.random() < 0.5 else affinity.scale(gross, 0.3, 0.1, origin="centroid")
    if settings.get("Concrete law") in ("Kent-Park", "Scott-Park-Priestley") and kind in (
        "rectangle",
        "L",
        "T",
    ):
        core = gross.buffer(-12, join_style="mitre")
        settings |= {"Tie ratio": 0.012, "Tie spacing": 100, "Tie fy": 400, "Ultimate strain": 0.008}
    places = _bar_places(gross - steel if steel and steel.within(gross) else gross, layout, rng)
    shares = rng.uniform(0.3, 1, len(places)) if rng.random() < 0.3 else np.ones(len(places))
    ratio = 10 ** rng.uniform(-3, -1)
    spin, shift = (rng.uniform(0, 360), rng.uniform(-5000, 5000, 2)) if rng.random() < 0.4 else (0, (0, 0))

    def moved(shape):
        return shape and affinity.translate(affinity.rotate(shape, spin, origin=(0, 0)), *shift)

    places = shapely.get_coordinates(moved(shapely.MultiPoint(places)))
    bars = np.column_stack([places, shares * ratio * gross.area / shares.sum()])
    label = f"seed {seed}: {kind}, {layout}, {100 * ratio:.2f} % steel, {settings}"
    return Sample(label, moved(gross), bars, settings, moved(steel), moved(core))


def softening_section(seed):
    """The same shapes with concrete that softens or spalls, at any strength, and under each criterion."""
    sample, rng = random_section(seed), np.random.default_rng([2027, seed])
    kept = (
        "Units",
        "Code",
        "fc",
        "fy",
        "Steel law",
        "Steel points",
        "fu",
        "Deduct bar area",
        "Moments about",
    )
    settings = {name: value for name, value in sample.settings.items() if name in kept}
    if settings["Code"] == "Nominal":
        settings["fc"] = float(rng.choice([15, 25, 35, 50, 70, 100]))
    law, fc = SOFTENING_LAWS[rng.integers(len(SOFTENING_LAWS))], settings["fc"]
    settings["Concrete law"], core = law, None
    if law == "points":
        left = rng.choice([0, 0.3, 0.7]) * fc
        settings["Concrete points"] = (
            f"0, 0; 0.001, {0.6 * fc}; 0.002, {0.85 * fc}; 0.003, {left}; 0.01, {left}"
        )
        settings["Ultimate strain"] = 0.0035
    if law != "Farah-Huggins" and rng.random() < 0.4:
        settings["Ultimate strain"] = float(rng.choice([0.003, 0.005, 0.01]))
    if law in CONFINED_LAWS and SHAPES[seed % len(SHAPES)] in ("rectangle", "L", "T", "C", "I", "wall"):
        cover = rng.uniform(0.1, 0.4) * min(sample.gross.area / sample.gross.length, 120)
        core = sample.gross.buffer(-cover, join_style="mitre")
        if not shapely.contains_xy(core, *sample.bars[:, :2].T).any():
            core = sample.gross.buffer(-12, join_style="mitre")
        settings |= {"Tie ratio": float(rng.choice([0.005, 0.012, 0.03])), "Tie spacing": 60, "Tie fy": 400}
    if criterion := CRITERIA[rng.integers(len(CRITERIA))]:
        settings["Failure criterion"] = criterion
    label = f"softening {sample.label.split('{')[0]}{settings}"
    return Sample(label, sample.gross, sample.bars, settings, sample.steel, core)


def mirrored(sample):
    """In the y axis, which reverses My."""
    gross, steel, core = (
        shape and affinity.scale(shape, -1, 1, origin=(0, 0))
        for shape in (sample.gross, sample.steel, sample.core)
    )
    return Sample(sample.label, gross, sample.bars * [-1, 1, 1], sample.settings, steel, core)


def awkward_loads(sample, count, seed):
    """(count, 3) loads in kN and kN·m: zero, the axes, through vertices and bars, near both apexes, and at random."""
    rng = np.random.default_rng([7, seed])
    centroid = np.array(sample.gross.centroid.coords[0])
    corners = (np.array(sample.gross.exterior.coords) - centroid) / 1000
    bars, area = (sample.bars[:, :2] - centroid) / 1000, sample.bars[:, 2]
    steel = area @ bars / area.sum()
    concrete, fy = 0.85 * sample.settings["fc"], sample.settings["fy"]
    squash, pull = (
        (concrete * sample.gross.area + (fy - concrete) * area.sum()) / 1000,
        fy * area.sum() / 1000,
    )
    plastic = steel * (fy - concrete) * area.sum() / 1000 / squash

    def thrust(P, at):
        return [P, P * at[1], P * at[0]]

    def anywhere():
        return rng.normal(size=len(corners)) @ corners / np.sqrt(len(corners))

    moment = 0.1 * squash * np.abs(corners).max()
    loads = [[0, 0, 0], [squash, 0, 0], [-pull, 0, 0], thrust(squash, plastic), thrust(-pull, steel)]
    loads += [[0, moment, 0], [0, 0, -moment], [0.3 * squash, -moment, 0], [0.3 * squash, 0, moment]]
    loads += [thrust(0.1 * squash, rng.permutation(corners)[0]), thrust(-pull, rng.permutation(bars)[0])]
    while len(loads) < count:
        kind, near = rng.random(), 10 ** rng.uniform(-7, -1) * anywhere()
        if kind < 0.1:
            load = thrust(squash, plastic + near)
        elif kind < 0.2:
            load = thrust(-pull, steel + near)
        else:
            at = anywhere() * 10 ** rng.uniform(-1.7, 1)
            load = thrust(
                (squash if kind < 0.85 else -pull) / (1 + 4 * np.hypot(*at) / np.abs(corners).max()), at
            )
            if rng.random() < 0.2:
                load[rng.integers(3)] = 0.0
        loads.append(np.multiply(load, rng.uniform(0.3, 1.3)))
    return np.array(loads[:count], dtype=float)
