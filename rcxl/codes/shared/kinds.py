"""Whether a section is a wall, and whether a spiral holds its bars: each earns lighter rules."""

from functools import lru_cache

import numpy as np
import shapely

from rcxl.model.geometry import Geometry
from rcxl.model.legs import legs_of
from rcxl.model.proportions import proportions
from rcxl.model.section import Section

_ABOVE = 1 + 1e-9
_LEAST_COMPOSITE = 0.01
_WIDEST_GAP = np.radians(120) * _ABOVE


@lru_cache(maxsize=256)
def looks_like_wall(geometry: Geometry, aspect: float) -> bool:
    """Whether most of it is over `aspect` times as long as it is thick. Only a room counts as a hole."""
    shape = proportions(geometry)
    if shape.is_round or shape.greatest_width <= aspect * shape.thickness * _ABOVE:
        return False
    concrete = shape.without_voids
    if sum(leg.area for leg in legs_of(concrete) if leg.aspect > aspect * _ABOVE) >= concrete.area / 2:
        return True
    # A curved wall has no flat legs, and one with large end columns has most of its area in those.
    thickest = 2 * shapely.maximum_inscribed_circle(concrete, shape.thickness / 1000).length
    return bool(shape.greatest_width > aspect * thickest * 1.01)


def could_be_wall(geometry: Geometry, aspect: float) -> bool:
    """Whether the engineer's word that it is one can stand."""
    shape = proportions(geometry)
    return shape.greatest_width * _ABOVE >= aspect * shape.thickness


def is_composite(geometry: Geometry) -> bool:
    """Whether its steel parts are enough to stand for bars."""
    return sum(part.area.area for part in geometry.steel) >= _LEAST_COMPOSITE * geometry.properties.area


def has_spiral(section: Section) -> bool:
    """Whether one is specified, and a circle round the bars touches them all round and stays in the concrete."""
    bars = section.bars
    if section.settings.materials.transverse != "spiral" or len(bars) < 3:
        return False
    points = shapely.multipoints(bars.xy)
    radius = shapely.minimum_bounding_radius(points)
    if not radius:
        return False
    centre = shapely.minimum_bounding_circle(points).centroid
    x, y = (bars.xy - (centre.x, centre.y)).T
    touching = np.hypot(x, y) >= radius - min(bars.diameter.max(), 0.1 * radius)
    angles = np.sort(np.arctan2(y[touching], x[touching]))
    if np.diff(angles, append=angles[0] + 2 * np.pi).max() > _WIDEST_GAP:
        return False
    # An area may stand for several bars, so it has no known surface.
    surface = radius + (bars.diameter[touching].max() / 2 if all(bars.size) else 0.0)
    return bool(section.geometry.gross.covers(centre.buffer(surface, quad_segs=32).exterior))
