"""Where the bars lie in relation to one another and to the faces."""

import numpy as np
import shapely

from rcxl.arrays import Floats
from rcxl.model.geometry import rings
from rcxl.model.proportions import proportions
from rcxl.model.section import Section

# Coordinates are typed to a few digits, so a dimension this little short of its limit meets it.
ROUNDING = 0.1  # mm
_CHUNK = 256
_OWN_SIDE = 0.55  # of the thickness: the bars within it belong to that face
_CORNER = np.radians(50)  # a chamfer, or a polygon that stands for a curve, turns less


def clear_gaps(xy: Floats, diameter: Floats) -> Floats:
    """From each bar's surface to the nearest other bar's; inf for a bar alone."""
    radius, gaps = diameter / 2, np.empty(len(xy))
    for start in range(0, len(xy), _CHUNK):
        own = slice(start, start + _CHUNK)
        between = np.hypot(xy[own, :1] - xy[:, 0], xy[own, 1:] - xy[:, 1]) - radius
        np.fill_diagonal(between[:, own], np.inf)
        gaps[own] = between.min(axis=1) - radius[own]
    return gaps


def outer_covers(section: Section) -> Floats:
    """From each bar's surface to the outline."""
    bars, geometry = section.bars, section.geometry
    if diameter := proportions(geometry).diameter:
        inset = diameter / 2 - np.hypot(*(bars.xy - geometry.gross.convex_hull.centroid.coords[0]).T)
    else:
        inset = shapely.distance(geometry.gross.exterior, shapely.points(bars.xy))
    return inset - bars.diameter / 2


def covers(section: Section) -> Floats:
    """From each bar's surface to the nearest face, a hole's included; negative where it sticks out."""
    bars, geometry, clear = section.bars, section.geometry, outer_covers(section)
    for hole in geometry.gross.interiors:
        clear = np.minimum(clear, shapely.distance(hole, shapely.points(bars.xy)) - bars.diameter / 2)
    return np.where(shapely.contains_xy(geometry.concrete, *bars.xy.T), clear, -bars.diameter / 2)


def greatest_spacing_in_wall(section: Section) -> float:
    """Along each flat face; a curved wall has none, so also from bar to bar all over it."""
    faces = proportions(section.geometry).wall_faces
    return max([_greatest_step(section.bars.xy), *(_greatest_gap(section, *face) for face in faces)])


def _greatest_gap(section: Section, start: Floats, run: Floats, thickness: float) -> float:
    """The longest stretch of one face with no bar behind it, the stretches at its ends included."""
    length = float(np.hypot(*run))
    x, y = run / length
    along, depth = ((section.bars.xy - start) @ [[x, -y], [y, x]]).T
    behind = (depth > 0) & (depth < thickness) & (along > -thickness) & (along < length + thickness)
    middle = behind & (along > thickness) & (along < length - thickness)
    # A layer in the middle serves both faces, and so does a wall's only layer wherever it lies.
    nearest = depth[middle].min(initial=thickness)
    layer = behind & (depth <= max(_OWN_SIDE * thickness, nearest + section.bars.diameter.max()))
    return float(np.diff(np.sort([0.0, *along[layer].clip(0.0, length), length])).max())


def _greatest_step(xy: Floats) -> float:
    """The longest step needed to get from bar to bar: the longest edge of Prim's spanning tree."""
    x, y = xy.T
    step, left, last, longest = np.full(len(x), np.inf), np.ones(len(x), dtype=bool), 0, 0.0
    for _ in range(len(x) - 1):
        left[last] = False
        step = np.where(left, np.minimum(step, np.hypot(x - x[last], y - y[last])), np.inf)
        last = int(step.argmin())
        longest = max(longest, float(step[last]))
    return longest


def greatest_spacing_round(section: Section) -> float:
    """The greatest distance between neighbours among the bars near a column's outer face."""
    bars, face = section.bars, section.geometry.gross.exterior
    points = shapely.points(bars.xy)
    inset = shapely.distance(face, points)
    outer = inset <= 2 * inset.min() + bars.diameter.max()
    path = bars.xy[outer][np.argsort(shapely.line_locate_point(face, points[outer]))]
    return float(np.hypot(*(np.roll(path, 1, axis=0) - path).T).max())


def bare_corners(section: Section) -> int:
    """How many outer corners have no bar in them."""
    bars, outline = section.bars, rings(section.geometry.gross)[0]
    edges = np.roll(outline, -1, axis=0) - outline
    heading = np.arctan2(edges[:, 1], edges[:, 0])
    turn = (heading - np.roll(heading, 1) + np.pi) % (2 * np.pi) - np.pi
    corners, turn = outline[turn > _CORNER], turn[turn > _CORNER]
    inset = shapely.distance(section.geometry.gross.exterior, shapely.points(bars.xy)).min()
    nearest = np.hypot(corners[:, :1] - bars.xy[:, 0], corners[:, 1:] - bars.xy[:, 1]).min(axis=1)
    return int((nearest * np.cos(turn / 2) > 2 * inset + bars.diameter.max()).sum())
