"""The Geometry table → rings, each drawn vertex by vertex or made by a named shape."""

import math
import re
from typing import Any, cast

import numpy as np

from rcxl.cells.headers import SECTION, Column, Layout, nearest, spellings
from rcxl.cells.table import Table
from rcxl.cells.text import key_of, listed, shown
from rcxl.errors import InputError, Problem
from rcxl.limits import MAX_PROBLEMS, MAX_VERTICES
from rcxl.model.geometry import Geometry, Part, PartKind
from rcxl.model.shapes import SHAPES, shape_rings
from rcxl.model.steel import Steel
from rcxl.model.units import UnitSystem
from rcxl.tables.regions import Ring, assemble
from rcxl.tables.rows import STEEL_COLUMNS, Row, read_rows, refuse_others, require, steel_of

GEOMETRY = Layout(
    "Geometry",
    (
        SECTION,
        Column("Part", aliases=("Region",)),
        Column("x", "length", ("x coordinate", "x coord")),
        Column("y", "length", ("y coordinate", "y coord")),
        Column("Shape"),
        Column("Width", "length", ("b", "Breadth", "w", "bf", "Flange width")),
        Column("Depth", "length", ("h", "Height")),
        Column("Diameter", "length", ("Dia", "Diam", "Outer diameter", "Outside diameter", "OD")),
        Column("Inner diameter", "length", ("Inside diameter", "Internal diameter", "Inner dia", "Di")),
        Column("Thickness", "length", ("t", "Wall", "Wall thickness")),
        Column("Web", "length", ("tw", "bw", "Web thickness", "Web width")),
        Column("Flange", "length", ("tf", "hf", "Flange thickness")),
        Column("Angle", "angle", ("Rotation",)),
        *STEEL_COLUMNS,
        Column("D", "length"),  # the diameter of a round shape, and the depth of any other
        Column("Radius", "length", ("r",)),
    ),
    needs=(("x", "y"), ("Shape",)),
    headerless=("x", "y"),
)
PARTS: tuple[PartKind, ...] = ("outline", "hole", "core", "steel", "steel hole")

_PARTS = spellings(
    PARTS,
    {
        "outline": "concrete, outer, boundary",
        "hole": "void, opening",
        "core": "confined, confined core",
        "steel": "tube, steel tube",
        "steel hole": "steel void",
    },
)
_SHAPES = spellings(
    SHAPES,
    {
        "rectangle": "rectangular, rect, square",
        "circle": "circular, round",
        "L": "angle",
        "T": "tee",
        "C": "channel",
        "I": "H",
        "box": "hollow rectangle, hollow square",
        "hollow circle": "hollow circular, annulus, ring, pipe",
    },
)
_SIZES = GEOMETRY.quantities.keys() - {"x", "y", "fy", "Es", "fu"}
_NO_STEEL = Steel()


def read_geometry(table: Table, units: UnitSystem, problems: list[Problem]) -> Geometry | None:
    """From one section's rows and the shared ones."""
    too_many = Problem(
        f"more than {MAX_VERTICES:,} vertices in a section, which is rcxl's limit.", table.name
    )
    # Each ring may repeat its first vertex.
    if len(table) > 2 * MAX_VERTICES:
        problems.append(too_many)
        return None
    before = len(problems)
    rings: list[Ring] = []
    drawn: dict[tuple[PartKind, str], list[Row]] = {}
    causes: dict[int, str] = {}
    for row in read_rows(table, units, problems):
        if not row.sound:
            continue
        try:
            kind, name = _part(row.values.get("Part", ""))
            if steel_of(row, units) != _NO_STEEL and kind != "steel":
                raise InputError(f"only a steel part has its own steel, and this row is {name}.")
            if key_of(row.values.get("Shape", "")) in ("", "polygon"):
                _check_vertex(row)
                drawn.setdefault((kind, name), []).append(row)
            else:
                rings += _named(row, kind, name, int(table.rows[row.index]), units)
        except InputError as error:
            causes[row.index] = str(error)
    problems += table.problems(causes, causes.__getitem__)
    if len(problems) > before:
        return None
    rings += [_drawn(table, rows, kind, name, units, problems) for (kind, name), rows in drawn.items()]
    if sum(len(ring.part.vertices) for ring in rings) > MAX_VERTICES:
        problems.append(too_many)
    if len(problems) > before:
        return None
    faults: list[tuple[int | None, str]] = []
    geometry = assemble(sorted(rings, key=lambda ring: ring.rows[0]), units, faults)
    problems += [Problem(cause, table.name, row) for row, cause in faults[:MAX_PROBLEMS]]
    return geometry


def _part(text: str) -> tuple[PartKind, str]:
    """`Hole 2` is a hole, and is named `hole 2`."""
    if not text:
        return "outline", "outline"
    words = re.findall(r"[^\W\d_]+|\d+", text.casefold())
    for length in (2, 1):
        if kind := _PARTS.get(key_of("".join(words[:length]))):
            label = words[length:]
            # "outline hole" and "steel hoel" are not further outlines or steel parts.
            if not any(word in _PARTS or nearest(word, {"hole": "hole"}, 0.7) for word in label):
                return cast(PartKind, kind), " ".join([kind, *label])
    raise InputError(
        f"Part is {shown(text)}, but must be {listed(PARTS, 'or')}, with a number if there are several."
    )


def _check_vertex(row: Row) -> None:
    if others := [name for name in row.values if name in _SIZES]:
        raise InputError(f"{others[0]} is given, but Shape is blank. Name the shape: {listed(SHAPES, 'or')}.")
    require(row, "x", "y")


def _drawn(
    table: Table, rows: list[Row], kind: PartKind, name: str, units: UnitSystem, problems: list[Problem]
) -> Ring:
    shared = [row for row in rows if "Section" not in row.values]
    if 0 < len(shared) < len(rows):
        cause = (
            f"this vertex of the {name} has no Section, but others have one. Name the section in every row."
        )
        problems.append(table.problem(shared[0].index, cause))
    own: dict[str, Any] = {}
    for row in rows if kind == "steel" else ():
        for field, value in vars(steel_of(row, units)).items():
            if value is not None and own.setdefault(field, value) != value:
                cause = f"{field} differs within {name}. Number the parts: steel 1, steel 2."
                problems.append(table.problem(row.index, cause))
    points = [(row.values["x"], row.values["y"]) for row in rows]
    # A ring closed by a formula may miss its start by a rounding error.
    near = 1e-9 * max(math.dist(point, points[0]) for point in points)
    kept = [i for i in range(len(points)) if i == 0 or math.dist(points[i], points[i - 1]) > near]
    if len(kept) > 1 and math.dist(points[kept[-1]], points[0]) <= near:
        kept.pop()
    part = Part(kind, name, np.array([points[i] for i in kept]))
    return Ring(part, table.rows[[rows[i].index for i in kept]].tolist(), Steel(**own))


def _named(row: Row, kind: PartKind, name: str, number: int, units: UnitSystem) -> list[Ring]:
    key = key_of(row.values["Shape"])
    shape = _SHAPES.get(re.sub("(shaped?|section)$", "", key))
    if shape is None:
        raise InputError(f"Shape is {shown(row.values['Shape'])}, but must be {listed(SHAPES, 'or')}.")
    sizes = _sizes(row, shape, square="square" in key)
    centre = require(row, "x", "y") if "x" in row.values or "y" in row.values else (0.0, 0.0)
    angle = math.radians(row.values.get("Angle", 0.0))
    # Rounded, so that a quarter turn is exact.
    cos, sin = round(math.cos(angle), 15), round(math.sin(angle), 15)
    outer, *inner = (
        ring @ np.array([(cos, sin), (-sin, cos)]) + centre for ring in shape_rings(shape, sizes)
    )
    if inner and kind in ("hole", "steel hole"):
        raise InputError(f"a {kind} cannot be a {shape}, which has a hole of its own.")
    hollow = (
        Part("steel hole" if kind == "steel" else "hole", f"hole in {name}", inner[0], shape, sizes)
        if inner
        else None
    )
    if hollow and kind == "core":
        raise InputError("a core is cut by the section's holes already: make it a rectangle or a circle.")
    ring = Ring(Part(kind, name, outer, shape, sizes), [number], steel_of(row, units))
    return [ring, Ring(hollow, [number], owner=ring)] if hollow else [ring]


def _sizes(row: Row, shape: str, square: bool) -> dict[str, float]:
    """The shape's own sizes, from whichever columns give them."""
    given = {name: value for name, value in row.values.items() if name in _SIZES and name != "Angle"}
    for name, value in given.items():
        if value <= 0:
            raise InputError(f"{name} must be more than 0.")
    wanted = SHAPES[shape]

    def derive(source: str, target: str, value: float) -> None:
        if not math.isclose(given.setdefault(target, value), value, rel_tol=1e-9):
            raise InputError(f"{source} and {target} disagree. Give only one of them.")

    if "D" in given:
        derive("D", "Diameter" if "Diameter" in wanted else "Depth", given.pop("D"))
    if "Diameter" in wanted and "Radius" in given:
        derive("Radius", "Diameter", 2 * given.pop("Radius"))
    if square and (side := given.get("Width") or given.get("Depth")):
        derive("Width", "Depth", side)
        derive("Depth", "Width", side)
    if "Thickness" in given and "Web" in wanted and not {"Web", "Flange"} <= given.keys():
        given = dict.fromkeys(("Web", "Flange"), given.pop("Thickness")) | given
    if "Thickness" in given and shape == "hollow circle" and "Diameter" in given:
        if 2 * given["Thickness"] >= given["Diameter"]:
            raise InputError("the Thickness must be less than half the Diameter.")
        derive("Thickness", "Inner diameter", given["Diameter"] - 2 * given.pop("Thickness"))
    if missing := [name for name in wanted if name not in given]:
        instead = " (or Thickness)" if {"Web", "Flange", "Inner diameter"} & set(missing) else ""
        raise InputError(f"the shape {shape} needs {listed(missing)}{instead}.")
    refuse_others(Row(row.index, given), frozenset(wanted), f"the shape {shape}")
    return {name: given[name] for name in wanted}
