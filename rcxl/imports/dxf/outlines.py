"""Finds the sections in a drawing: their outlines, holes and bars."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field

import numpy as np
import shapely
from shapely import LineString, Point, Polygon

from rcxl.imports.dxf.entities import Circle, Drawing, Line
from rcxl.imports.dxf.views import GAP, has_ladder, is_elevation

# All in mm.
BAR_DIAMETERS = (4.0, 60.0)
_GREATEST_COVER = 150.0
TIE_THICKNESS = 14.0
_THINNEST = 50.0  # a shape with no bars that is thinner is a finish or a part of the drawing

_STEEL_LAYER = re.compile(r"(?<![a-z])(ties?|links?|hoops?)(?![a-z])|stirrup", re.IGNORECASE)
_VOID_LAYER = re.compile(
    r"conduit|sleeve|opening|(?<![a-z])((down|drain)?pipe|duct|hole|void|drain)s?(?![a-z])", re.IGNORECASE
)
_NOTES_LAYER = re.compile(
    r"border|title|defpoints|(?<![a-z])(dims?|dimensions?|anno)(?![a-z])", re.IGNORECASE
)


@dataclass(frozen=True, eq=False)
class Ring:
    polygon: Polygon
    circle: Circle | None = None  # where it was drawn as one


@dataclass
class DrawnSection:
    outline: Ring
    holes: list[Ring]
    bars: list[Circle]


@dataclass
class Contents:
    sections: list[DrawnSection] = field(default_factory=list)
    merged: list[Polygon] = field(default_factory=list)
    # What was left out.
    touching: list[Polygon] = field(default_factory=list)
    elevations: list[Polygon] = field(default_factory=list)
    borders: list[Polygon] = field(default_factory=list)
    without_bars: list[Polygon] = field(default_factory=list)
    crossed: list[Polygon] = field(default_factory=list)
    ties: list[Polygon] = field(default_factory=list)
    open_lines: list[LineString] = field(default_factory=list)
    stray_circles: list[Point] = field(default_factory=list)
    other_layers: set[str] = field(default_factory=set)
    other_view: bool = False  # the drawing has no section, and shows ties or bars as lines


def find_sections(drawing: Drawing) -> Contents:
    found = Contents()
    layers = {item.layer for item in drawing.lines} | {item.layer for item in drawing.circles}
    annotation = set(filter(_NOTES_LAYER.search, layers))
    ties = set(filter(_STEEL_LAYER.search, layers))
    circles = _distinct([circle for circle in drawing.circles if circle.layer not in annotation])
    bars = list(filter(_is_bar, circles))
    found.stray_circles = [Point(c.x, c.y) for c in circles if c.diameter < BAR_DIAMETERS[0]]
    found.other_layers = annotation | (ties - {bar.layer for bar in bars})

    rings = _join([line for line in drawing.lines if line.layer not in annotation | ties], found)
    rings += [
        Ring(Point(circle.x, circle.y).buffer(circle.diameter / 2, quad_segs=60), circle)
        for circle in circles
        if circle.diameter >= BAR_DIAMETERS[0] and not _is_bar(circle) and circle.layer not in ties
    ]
    centres = shapely.points(np.array([(bar.x, bar.y) for bar in bars]).reshape(-1, 2))
    bar_index = shapely.STRtree(centres)
    rings = _without_borders(_distinct_rings(rings), bar_index, found)
    all_lines = shapely.STRtree([LineString(line.points) for line in drawing.lines])

    used: set[int] = set()
    for outline, inner in _outermost(rings, found):
        inside = sorted(bar_index.query(outline.polygon, "contains").tolist())
        own = [bars[i] for i in inside]
        if is_elevation(outline.polygon, own, all_lines):
            found.elevations.append(outline.polygon)
        else:
            found.sections.append(DrawnSection(outline, _holes(inner, own, found), own))
            used.update(inside)
    found.stray_circles += [centre for i, centre in enumerate(centres) if i not in used]
    found.other_view = not used and has_ladder(all_lines.geometries, [])
    # Where the drawing shows bars anywhere else, a shape without them is not what it is about.
    wants_bars = len(bars) > 2 or bool(used) or found.other_view
    kept = [bool(each.bars) or not (wants_bars or _is_thin(each.outline.polygon)) for each in found.sections]
    pairs = list(zip(found.sections, kept, strict=True))
    found.without_bars = [section.outline.polygon for section, keep in pairs if not keep]
    found.sections = [section for section, keep in pairs if keep]
    found.sections = _in_reading_order(found.sections)
    return found


def _is_bar(circle: Circle) -> bool:
    return BAR_DIAMETERS[0] <= circle.diameter <= BAR_DIAMETERS[1] and not _VOID_LAYER.search(circle.layer)


def _is_thin(outline: Polygon) -> bool:
    return outline.buffer(-_THINNEST / 2 + GAP).is_empty


def _distinct(circles: Sequence[Circle]) -> list[Circle]:
    """A bar drawn twice, as an outline and a fill perhaps, is one bar."""
    index = shapely.STRtree([Point(circle.x, circle.y) for circle in circles])
    repeats = {
        max(i, j, key=lambda k: (-circles[k].diameter, k))
        for i, j in (index.query(index.geometries, "dwithin", GAP).T.tolist() if circles else [])
        if i != j and max(circles[i].diameter, circles[j].diameter) <= BAR_DIAMETERS[1]
    }
    return [circle for i, circle in enumerate(circles) if i not in repeats]


def _join(lines: Sequence[Line], found: Contents) -> list[Ring]:
    """Lines join at their ends only, so a centre line or a leader cuts no outline in two."""
    if not lines:
        return []
    ends = np.array([line.points[[0, -1]] for line in lines]).reshape(-1, 2)
    points = shapely.points(ends)
    end, near = shapely.STRtree(points).query(points, "dwithin", GAP)
    meeting = np.arange(len(ends))
    np.minimum.at(meeting, end, near)
    polygons, loose = [], {}
    for line, (start, stop) in zip(lines, meeting[meeting].reshape(-1, 2), strict=True):
        path = np.vstack([ends[start], line.points[1:-1], ends[stop]])
        if start != stop:
            string = LineString(path).normalize()
            loose[string.wkb] = string
        elif len(path) > 3:
            polygons.append(Polygon(path))
    faces, cuts, dangles, crossed = shapely.polygonize_full(list(loose.values()))
    polygons += [Polygon(face.exterior) for face in faces.geoms]
    found.open_lines = [*cuts.geoms, *dangles.geoms]
    found.crossed = [ring.envelope for ring in (*crossed.geoms, *(p for p in polygons if not p.is_valid))]
    return [Ring(polygon) for polygon in polygons if polygon.is_valid and polygon.area > GAP**2]


def _distinct_rings(rings: Sequence[Ring]) -> list[Ring]:
    index = shapely.STRtree([ring.polygon for ring in rings])
    return [
        ring
        for i, ring in enumerate(rings)
        if not any(
            j < i and ring.polygon.hausdorff_distance(rings[j].polygon) < GAP
            for j in index.query(ring.polygon)
        )
    ]


def _without_borders(rings: list[Ring], bars: shapely.STRtree, found: Contents) -> list[Ring]:
    """A border holds a reinforced shape, but no bar lies near its own edge."""
    reinforced = shapely.STRtree(
        [ring.polygon for ring in rings if len(bars.query(ring.polygon, "contains"))]
    )
    kept = []
    for ring in rings:
        holds_shape = len(reinforced.query(ring.polygon, "contains_properly"))
        if holds_shape and not len(bars.query(ring.polygon.exterior, "dwithin", _GREATEST_COVER)):
            found.borders.append(ring.polygon)
        else:
            kept.append(ring)
    return kept


def _outermost(rings: Sequence[Ring], found: Contents) -> list[tuple[Ring, list[Ring]]]:
    """Each outline with the rings inside it. Shapes that touch or overlap make one outline."""
    index = shapely.STRtree([ring.polygon for ring in rings])
    groups = []
    for merged in shapely.get_parts(shapely.union_all(index.geometries)):
        joined = [rings[i] for i in sorted(index.query(merged, "intersects"))]
        joined = [ring for ring in joined if merged.contains(ring.polygon.representative_point())]
        if not joined:  # a sliver, left by rounding
            continue
        largest = max(joined, key=lambda ring: ring.polygon.area)
        alone = largest.polygon.area >= merged.area * (1 - 1e-9)
        outline = largest if alone else Ring(Polygon(merged.exterior).simplify(0))
        inner = [ring for ring in joined if merged.contains_properly(ring.polygon)]
        if alone:
            found.touching += [ring.polygon for ring in joined if ring is not largest and ring not in inner]
        else:
            found.merged.append(merged)
        groups.append((outline, inner + [Ring(Polygon(void)) for void in merged.interiors]))
    return groups


def _holes(inner: Sequence[Ring], bars: Sequence[Circle], found: Contents) -> list[Ring]:
    """A ring round a bar is a tie. So is one that runs against the bars, round another ring."""
    holes = []
    centres = shapely.points(np.array([(bar.x, bar.y) for bar in bars]).reshape(-1, 2))
    radii = np.array([bar.diameter / 2 for bar in bars])
    for ring in inner:
        distances = shapely.distance(ring.polygon, centres)
        against_bars = (distances - radii < TIE_THICKNESS).any()
        if (distances == 0).any() or (
            against_bars and any(ring.polygon.contains_properly(other.polygon) for other in inner)
        ):
            found.ties.append(ring.polygon)
        else:
            holes.append(ring)
    return [outline for outline, _ in _outermost(holes, Contents())]


def _in_reading_order(sections: list[DrawnSection]) -> list[DrawnSection]:
    """Row by row from the top, and from left to right in each row."""
    rows: list[list[DrawnSection]] = []
    for section in sorted(sections, key=lambda section: -section.outline.polygon.bounds[3]):
        if not rows or section.outline.polygon.bounds[3] <= rows[-1][0].outline.polygon.bounds[1]:
            rows.append([])
        rows[-1].append(section)
    return [section for row in rows for section in sorted(row, key=lambda s: s.outline.polygon.bounds[0])]
