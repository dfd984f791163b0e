"""Tells a section from the other views in a drawing, in which bars are lines: elevations and plans."""

from collections import Counter
from collections.abc import Sequence

import numpy as np
import shapely
from shapely import Polygon

from rcxl.arrays import Floats
from rcxl.imports.dxf.entities import Circle

# All in mm.
GAP = 0.5  # between line ends that are meant to meet
_HOOK = 25.0  # a cross-tie ends this near the bar that it holds
_FEWEST_RUNGS = 5


def is_elevation(outline: Polygon, bars: Sequence[Circle], lines: shapely.STRtree) -> bool:
    """`bars` are the circles inside the outline, and `lines` all those of the drawing."""
    inside = outline.buffer(-GAP)
    within = lines.geometries[lines.query(inside, "contains")]
    crossing = lines.geometries[lines.query(inside, "crosses")]
    return (
        _bars_run_along(outline, inside, bars, lines)
        or has_ladder(within, bars)
        or _has_starter_bars(outline, bars, crossing)
    )


def has_ladder(lines: Sequence[shapely.Geometry], bars: Sequence[Circle]) -> bool:
    """A stack of equal lines that hold no bar: ties from the side, or a mat from above."""
    circles = shapely.STRtree([shapely.Point(bar.x, bar.y).buffer(bar.diameter / 2) for bar in bars])
    stacks: Counter[tuple[float, ...]] = Counter()
    for line in {
        line.normalize() for line in lines if shapely.get_num_points(line) == 2 and line.length > GAP
    }:
        ends = shapely.get_coordinates(line)
        if not len(circles.query(shapely.multipoints(ends), "dwithin", _HOOK)):
            along = np.round((ends[1] - ends[0]) / line.length, 3)
            stacks[(*along.tolist(), *np.round(ends @ along).tolist())] += 1
    return max(stacks.values(), default=0) >= _FEWEST_RUNGS


def _bars_run_along(
    outline: Polygon, inside: Polygon, bars: Sequence[Circle], lines: shapely.STRtree
) -> bool:
    """Seen from the side, bars are lines along the member, and few of them or none are circles."""
    corners = shapely.get_coordinates(outline.minimum_rotated_rectangle)
    short, long = sorted(np.diff(corners[:3], axis=0), key=lambda side: float(np.hypot(*side)))
    length = float(np.hypot(*long))
    along, across = long / length, short / np.hypot(*short)
    spread = np.ptp([np.dot((bar.x, bar.y), along) for bar in bars]) if bars else 0.0
    if length < 2 * np.hypot(*short) or spread > length / 2:
        return False
    pieces = shapely.get_parts(shapely.intersection(lines.geometries[lines.query(inside)], inside))
    runs = [shapely.get_coordinates(piece) for piece in pieces if not piece.is_empty and not piece.is_closed]
    lengthwise = sum(np.ptp(run @ along) > length / 2 for run in runs)
    crosswise = sum(np.ptp(run @ along) < GAP < np.ptp(run @ across) for run in runs)
    return bool(lengthwise >= 2 or (crosswise >= 4 and not bars))


def _has_starter_bars(outline: Polygon, bars: Sequence[Circle], crossing: Sequence[shapely.Geometry]) -> bool:
    """A cut through a footing: a level mat of circles or two, and lines that rise from inside and leave it."""
    levels = Counter(round(bar.y) for bar in bars)
    if not bars or len(levels) > 2 or min(levels.values()) < 4:
        return False
    _, bottom, _, top = outline.bounds

    def rises(points: Floats) -> bool:
        foot, head = sorted(points[[0, -1]].tolist(), key=lambda point: point[1])
        upright = np.abs(np.diff(points, axis=0)[:, 0]) < GAP
        rise = np.abs(np.diff(points, axis=0)[upright, 1]).sum()
        # A leader starts on the bar that it names.
        leader = any(np.hypot(bar.x - foot[0], bar.y - foot[1]) <= bar.diameter / 2 + GAP for bar in bars)
        low = shapely.contains_xy(outline, *foot) and foot[1] < (bottom + top) / 2
        return bool(low and head[1] > top and rise > (top - bottom) / 2 and not leader)

    return sum(rises(shapely.get_coordinates(line)) for line in crossing) >= 2
