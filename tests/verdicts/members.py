"""A member as plain data in mm, MPa, kN and kN·m, and what RC_CHECK says of it in any system of units."""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
import shapely

from rcxl.errors import InputError
from rcxl.formulas import RC_CHECK
from tests.published.cases import by_name

ACI = ("ACI 318-19", "ACI 318-14")
EN, CSA, IS = "EN 1992-1-1", "CSA A23.3", "IS 456"
CODES = ("Nominal", *ACI, EN, CSA, IS)
UNITS = {
    "SI": {"length": 1.0, "stress": 1.0, "force": 1.0, "moment": 1.0},
    "US": {"length": 25.4, "stress": 4448.2216152605 / 25.4**2, "force": 4.4482216152605},
    "MKS": {"length": 10.0, "stress": 0.0980665, "force": 9.80665, "moment": 9.80665},
}
UNITS["US"]["moment"] = UNITS["US"]["force"] * 0.3048
_QUANTITIES = {
    **dict.fromkeys(("Length", "Tie spacing", "Bow x", "Bow y"), "length"),
    **dict.fromkeys(("fc", "fy"), "stress"),
    "P": "force",
}


def is_force(column):
    return column == "P" or column.startswith(("Mx", "My"))


@dataclass(frozen=True)
class Circle:
    x: float
    y: float
    diameter: float


def area_of(part):
    if isinstance(part, Circle):
        return shapely.Point(part.x, part.y).buffer(part.diameter / 2, quad_segs=90)
    return shapely.Polygon(part)


@dataclass(frozen=True)
class Bar:
    x: float
    y: float
    size: str
    area: float


@dataclass(frozen=True, eq=False)
class Member:
    kind: str
    parts: tuple  # the outline and then each hole: a Circle, or vertices
    bars: tuple[Bar, ...]
    settings: dict
    loads: tuple[dict, ...]

    @property
    def code(self):
        return self.settings["Code"]

    @property
    def factored(self):
        return "Type" not in self.loads[0]

    @property
    def analysed(self):
        """Whether each case is followed to collapse, which is slow."""
        return "Slender analysis" in self.settings or "Slenderness method" in self.settings

    @cached_property
    def concrete(self):
        outline, *holes = map(area_of, self.parts)
        return outline.difference(shapely.union_all(holes)) if holes else outline

    @property
    def steel_area(self):
        return sum(bar.area for bar in self.bars)

    @cached_property
    def inertia(self):
        """[[Iy, Ixy], [Ixy, Ix]] of the concrete."""
        shape, total = shapely.orient_polygons(self.concrete), np.zeros((2, 2))
        for ring in (shape.exterior, *shape.interiors):
            points = np.array(ring.coords) - shape.centroid.coords[0]
            a, b = points[:-1], points[1:]
            twice = a[:, 0] * b[:, 1] - a[:, 1] * b[:, 0]
            total += sum((each.T * twice) @ each for each in (a, b, a + b)) / 24
        return total

    def with_settings(self, changes):
        """A value of None takes the setting away."""
        return replace(self, settings={k: v for k, v in (self.settings | changes).items() if v is not None})

    def scaled(self, factors):
        """One factor for all the loads, or one for each."""
        loads = tuple(
            {name: value * float(factor) if is_force(name) else value for name, value in load.items()}
            for load, factor in zip(self.loads, np.broadcast_to(factors, len(self.loads)), strict=True)
        )
        return replace(self, loads=loads)

    def in_units(self, name, value):
        quantity = "moment" if name.startswith(("Mx", "My")) else _QUANTITIES.get(name)
        return float(value / UNITS[self.settings["Units"]][quantity]) if quantity else value

    def tables(self):
        """Geometry, Bars, Settings and Loads."""

        def lengths(*values):
            return [self.in_units("Length", value) for value in values]

        geometry = [["Part", "Shape", "x", "y", "Diameter"]]
        for number, part in enumerate(self.parts):
            name = f"hole {number}" if number else "outline"
            if isinstance(part, Circle):
                geometry.append([name, "circle", *lengths(part.x, part.y, part.diameter)])
            else:
                geometry += [[name, "", *lengths(x, y), ""] for x, y in part]
        bars = [["x", "y", "Size"], *([*lengths(bar.x, bar.y), bar.size] for bar in self.bars)]
        settings = [[name, self.in_units(name, value)] for name, value in self.settings.items()]
        columns = list(self.loads[0])
        loads = [columns, *([self.in_units(name, load[name]) for name in columns] for load in self.loads)]
        return geometry, bars, settings, loads

    @cached_property
    def outcome(self):
        try:
            columns = by_name(RC_CHECK(*self.tables()))
        except InputError as error:
            return Outcome((), str(error))
        forces = zip(columns["P"], columns["Mx"], columns["My"], strict=True)
        rows = map(Row, columns["Case"], forces, columns["Ratio"], columns["Status"], columns["Reason"])
        return Outcome(tuple(rows))

    @property
    def verdicts(self):
        """A row for each factored case. Unfactored cases have one between them, as their combinations vary."""
        return self.outcome.rows if self.factored else (self.outcome.worst,)

    def verdict(self, case):
        return next(row for row in self.verdicts if row.case == case or not self.factored)


@dataclass(frozen=True)
class Row:
    case: str
    forces: tuple[float, float, float]  # the design P, Mx and My, in the member's units
    ratio: float
    status: str
    reason: str

    @property
    def passed(self):
        return self.status == "PASS"

    def with_ratio_times(self, factor):
        return replace(self, ratio=self.ratio * factor)

    def __str__(self):
        return f"{self.case} {self.status} at {self.ratio:.4f}" + (f" ({self.reason})" if self.reason else "")


@dataclass(frozen=True)
class Outcome:
    rows: tuple[Row, ...]
    refusal: str = ""

    @property
    def worst(self):
        """The highest ratio, with the verdict over all the rows."""
        highest = max(self.rows, key=lambda row: row.ratio)
        failed = max(self.rows, key=lambda row: (not row.passed, row.ratio))
        return replace(highest, status=failed.status, reason=failed.reason)
