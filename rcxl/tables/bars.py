"""The Bars table: bars placed one by one or by a pattern."""

import math
from dataclasses import dataclass
from typing import Any

import numpy as np
import shapely

from rcxl.cells.headers import SECTION, Column, Layout, spellings
from rcxl.cells.numbers import is_number, read_number
from rcxl.cells.table import Table
from rcxl.cells.text import key_of, listed, shown
from rcxl.cells.unit_names import unit_size
from rcxl.errors import InputError, Problem
from rcxl.limits import MAX_BARS
from rcxl.model.bar_sizes import DIAMETER_LIMITS, BarSize, bar_size, round_bar
from rcxl.model.bars import Bars, Pattern
from rcxl.model.geometry import Geometry
from rcxl.model.patterns import PATTERNS, place
from rcxl.model.steel import Steel
from rcxl.model.units import UnitSystem
from rcxl.tables.regions import point_text
from rcxl.tables.rows import STEEL_COLUMNS, Row, read_rows, refuse_others, require, steel_of

BARS = Layout(
    "Bars",
    (
        SECTION,
        Column("x", "length", ("x1", "x start", "Start x", "x coordinate", "x coord")),
        Column("y", "length", ("y1", "y start", "Start y", "y coordinate", "y coord")),
        Column("Size", aliases=("Bar size",)),
        Column("Area", "area", ("As", "A", "Ab", "Bar area")),
        Column("Pattern"),
        Column("Count", "number", ("n", "Number of bars", "No. of bars", "Bar count", "Quantity", "Qty")),
        Column("Spacing", "length", ("s", "Pitch", "Max spacing")),
        Column("Cover", "length", ("Clear cover",)),
        Column("x2", "length", ("x end", "End x")),
        Column("y2", "length", ("y end", "End y")),
        Column("Radius", "length", ("r", "Ring radius")),
        Column("Angle", "angle", ("Start angle", "First angle")),
        *STEEL_COLUMNS,
        Column("Diameter", "length", ("Dia", "Diam", "db", "d", "Bar diameter", "Ø", "φ", "phi")),
    ),
    needs=(("x", "y"), ("Pattern",)),
    headerless=("x", "y", "Area"),
)

_PATTERNS = spellings(
    PATTERNS,
    {
        "line": "row, run",
        "ring": "circle, circular",
        "perimeter": "all round, all around",
        "hole perimeter": "inner perimeter",
    },
)
_ANY = frozenset(("Size", "Area", "Diameter", "Pattern"))
_FIELDS = {
    "bar": _ANY | {"x", "y"},
    "line": _ANY | {"Count", "Spacing", "x", "y", "x2", "y2"},
    "ring": _ANY | {"Count", "Spacing", "x", "y", "Radius", "Cover", "Angle"},
    "perimeter": _ANY | {"Count", "Spacing", "Cover"},
    "hole perimeter": _ANY | {"Count", "Spacing", "Cover"},
}
_SAME_PLACE = 0.1  # mm
_GREATEST_RATIO = 0.5  # of steel to concrete; beyond it the areas are surely in another unit
_TOO_MANY = f"more than {MAX_BARS:,} bars in a section, which is rcxl's limit."


@dataclass
class _Group:
    """The bars of one row."""

    index: int
    size: BarSize
    steel: Steel
    pattern: Pattern | None
    xy: list[Any]


def read_bars(
    table: Table, geometry: Geometry | None, units: UnitSystem, problems: list[Problem]
) -> Bars | None:
    """With no geometry, because it is faulty, the rows are still checked as far as they can be."""
    if len(table) > MAX_BARS:
        problems.append(Problem(_TOO_MANY, table.name))
        return None
    before = len(problems)
    if not {"Area", "Size", "Diameter"} & table.columns.keys() and len(table):
        problems.append(table.problem(None, "there is no Area or Size column."))
        return None
    groups, causes, count = [], {}, 0
    for row in read_rows(table, units, problems):
        try:
            if row.sound:
                groups.append(_group(table, row, geometry, units))
                count += len(groups[-1].xy)
        except InputError as error:
            causes[row.index] = str(error)
        if count > MAX_BARS:
            problems.append(table.problem(row.index, _TOO_MANY))
            return None
    problems += table.problems(causes, causes.__getitem__)
    if geometry is None:
        return None
    if not len(table) and not geometry.steel:
        problems.append(
            Problem("there are no bars. Give x, y and Area or Size for each, or a Pattern.", table.name)
        )
    bars, indices = _collect(table, groups)
    problems += _misplaced(table, bars, indices, geometry, units)
    areas = float(bars.area.sum()), float(shapely.area(geometry.gross))
    if areas[0] > _GREATEST_RATIO * areas[1]:
        total, gross = (units.text(area, "area") for area in areas)
        cause = f"the bars' area is {total} in a section of {gross}. Check its unit."
        problems.append(table.problem(indices[int(bars.area.argmax())], cause))
    return bars if len(problems) == before else None


def _group(table: Table, row: Row, geometry: Geometry | None, units: UnitSystem) -> _Group:
    values = row.values
    kind = _kind(values.get("Pattern", ""))
    if (
        kind == "ring"
        and "Diameter" in values
        and values.keys() & {"Size", "Area"}
        and not values.keys() & {"Radius", "Cover"}
    ):
        values["Radius"] = values.pop("Diameter") / 2  # the bar has its size, so this is the ring's
    if kind == "bar" and values.get("Count") == 1:
        del values["Count"]
    refuse_others(row, _FIELDS[kind], "a bar with no Pattern" if kind == "bar" else f"a {kind}")
    size, steel = _size(table, row, units), steel_of(row, units)
    if kind == "bar":
        return _Group(row.index, size, steel, None, [require(row, "x", "y")])
    pattern = _pattern(kind, row, units)
    return _Group(
        row.index,
        size,
        steel,
        pattern,
        [] if geometry is None else place(pattern, geometry, size.diameter).tolist(),
    )


def _kind(text: str) -> Any:
    if not text or key_of(text) in ("bar", "single", "point"):
        return "bar"
    if key_of(text) not in _PATTERNS:
        raise InputError(f"Pattern is {shown(text)}, but must be {listed(PATTERNS, 'or')}.")
    return _PATTERNS[key_of(text)]


def _size(table: Table, row: Row, units: UnitSystem) -> BarSize:
    values = row.values
    sizes = [_named_size(table, values["Size"], units)] if "Size" in values else []
    if "Diameter" in values:
        sizes.append(_of_diameter("Diameter", values["Diameter"], units))
    if "Area" in values:
        if values["Area"] <= 0:
            raise InputError("Area must be more than 0.")
        sizes.append(BarSize("", math.sqrt(4 * values["Area"] / math.pi), values["Area"]))
    if not sizes:
        raise InputError("Area and Size are blank. Give one of them.")
    # A schedule may show both, with the area rounded.
    if any(abs(size.area / sizes[0].area - 1) > 0.03 for size in sizes):
        areas = listed(units.text(size.area, "area") for size in sizes)
        raise InputError(f"the bar's size and area disagree ({areas}). Give only one of them.")
    return (
        sizes[0]
        if len(sizes) == 1
        else BarSize(sizes[0].name, sizes[0].diameter, values.get("Area", sizes[0].area))
    )


def _named_size(table: Table, text: str, units: UnitSystem) -> BarSize:
    """`25M` is a Canadian bar, not 25 metres; a size in inches or centimetres is a diameter."""
    unit = table.units.get("Size")
    if is_number(text) and (text.casefold().endswith(("in", "cm", '"')) or (unit and text[-1].isdigit())):
        try:
            return _of_diameter(
                "Size", read_number(text, "length", unit_size(unit or "mm", "length"), table.notation), units
            )
        except ValueError as error:
            raise InputError(f"Size {error}.") from None
    return bar_size(text, units)


def _of_diameter(column: str, diameter: float, units: UnitSystem) -> BarSize:
    if not DIAMETER_LIMITS[0] <= diameter <= DIAMETER_LIMITS[1]:
        raise InputError(f"{column} is {units.text(diameter, 'length')}, which no bar has. Check its unit.")
    return round_bar(diameter)


def _one_of(row: Row, kind: str, first: str, second: str) -> None:
    if (first in row.values) == (second in row.values):
        fault = "and not both" if first in row.values else "in a column of that name"
        raise InputError(f"a {kind} needs a {first} or a {second}, {fault}.")


def _pattern(kind: Any, row: Row, units: UnitSystem) -> Pattern:
    values = row.values
    count, spacing = values.get("Count"), values.get("Spacing")
    _one_of(row, kind, "Count", "Spacing")
    if count is not None and (count < 1 or not count.is_integer()):
        raise InputError("Count must be a whole number, 1 or more.")
    if count is not None and count > MAX_BARS:
        raise InputError(_TOO_MANY)
    for name, least in (("Spacing", 10.0), ("Radius", 10.0), ("Cover", 3.0)):
        # A cover of 0 is meant; one of 0.04 is in metres.
        if values.get(name, least) < least and (name != "Cover" or values[name] != 0):
            raise InputError(
                f"{name} is {units.text(values[name], 'length')}, which is too small. Check its unit."
            )
    number: dict[str, Any] = {"count": int(count) if count else None, "spacing": spacing}
    if kind == "line":
        x, y, x2, y2 = require(row, "x", "y", "x2", "y2")
        return Pattern(kind, **number, start=(x, y), end=(x2, y2))
    if kind != "ring":
        return Pattern(kind, **number, cover=require(row, "Cover")[0])
    _one_of(row, kind, "Radius", "Cover")
    centre = tuple(require(row, "x", "y")) if "x" in values or "y" in values else None
    return Pattern(
        kind,
        **number,
        centre=centre,
        radius=values.get("Radius"),
        first_angle=values.get("Angle", 0.0),
        cover=values.get("Cover"),
    )


def _collect(table: Table, groups: list[_Group]) -> tuple[Bars, list[int]]:
    """The bars, and for each the index of its row."""
    steels = {steel: index for index, steel in enumerate(dict.fromkeys(group.steel for group in groups))}
    patterned = {group.index: group.pattern for group in groups if group.pattern}
    numbers = {index: number for number, index in enumerate(patterned)}
    each = [group for group in groups for _ in group.xy]
    indices = [group.index for group in each]
    bars = Bars(
        xy=np.array([point for group in groups for point in group.xy]).reshape(-1, 2),
        area=np.array([group.size.area for group in each]),
        diameter=np.array([group.size.diameter for group in each]),
        size=tuple(group.size.name for group in each),
        row=table.rows[indices],
        steel_index=np.array([steels[group.steel] for group in each], dtype=np.intp),
        steels=tuple(steels),
        pattern_index=np.array([numbers.get(index, -1) for index in indices], dtype=np.intp),
        patterns=tuple(patterned.values()),
    )
    return bars, indices


def _misplaced(
    table: Table, bars: Bars, indices: list[int], geometry: Geometry, units: UnitSystem
) -> list[Problem]:
    """One fault for each row at most, since a pattern's bars go wrong together."""
    faults: dict[int, tuple[int, str]] = {}
    for bar in np.flatnonzero(~shapely.contains_xy(geometry.concrete, *bars.xy.T)).tolist():
        if indices[bar] not in faults:
            faults[indices[bar]] = bar, _whereabouts(bars.xy[bar], geometry)
    advice = (
        "Where lines meet, start one a bar further on" if bars.patterns else "To lump bars, add their areas"
    )
    taken: dict[tuple[float, ...], int] = {}
    # The offset keeps round coordinates away from the edges of the grid's squares.
    for bar, square in enumerate(map(tuple, np.floor(bars.xy / _SAME_PLACE + 0.381966).tolist())):
        if (first := taken.setdefault(square, bar)) != bar:
            faults.setdefault(
                indices[bar], (bar, f"is in the same place as one in row {bars.row[first]}. {advice}")
            )
    return table.problems(
        sorted(faults), lambda i: f"the bar at {point_text(bars.xy[faults[i][0]], units)} {faults[i][1]}."
    )


def _whereabouts(xy: Any, geometry: Geometry) -> str:
    if any(shapely.intersects_xy(part.area, *xy) for part in geometry.steel):
        return "is in a steel part, not in the concrete"
    if shapely.intersects_xy(geometry.gross, *xy):
        return "is on the face of the concrete, but its centre must be inside"
    if shapely.contains_xy(shapely.polygons(shapely.get_exterior_ring(geometry.gross)), *xy):
        return "is in a hole, outside the concrete"
    if any(part.shape and part.kind == "outline" for part in geometry.parts):
        return "is outside the concrete (a named shape is centred on its x and y, or else on 0, 0)"
    return "is outside the concrete"
