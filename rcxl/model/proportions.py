"""The measures of a section of any shape that the codes' rules for rectangles and circles need."""

from dataclasses import dataclass
from functools import cached_property, lru_cache

import numpy as np
from shapely import Polygon

from rcxl.arrays import Floats, Ints
from rcxl.model.geometry import Geometry, rings
from rcxl.model.section import Section

_RAYS = 96
_CIRCLE_SIDES = 48
STRAIGHT = 0.1  # mm off the line, within which a vertex does not end a face
# A nib or a lip with less of the perimeter than this does not set the thickness.
_MINOR_SHARE = 0.08
_ROOM = 1000.0  # mm; a hole this wide is a shaft with walls round it
_DUCT_SHARE = 0.15  # of the outline; holes that take no more than this leave a section solid


@dataclass(frozen=True, eq=False)
class Proportions:
    geometry: Geometry

    @cached_property
    def boundaries(self) -> list[Floats]:
        """Measured from the centroid."""
        centroid = self.geometry.properties
        return [ring - (centroid.x, centroid.y) for ring in rings(self.geometry.gross)]

    @cached_property
    def bounds(self) -> Floats:
        """Rows of the least and the greatest (x, y), from the centroid."""
        vertices = np.concatenate(self.boundaries)
        return np.array([vertices.min(axis=0), vertices.max(axis=0)])

    @cached_property
    def is_rectangle(self) -> bool:
        """Solid, with its sides along x and y."""
        return bool(self.geometry.properties.area > (1 - 1e-9) * np.ptp(self.bounds, axis=0).prod())

    @cached_property
    def is_round(self) -> bool:
        """A circle, solid or hollow, or a polygon of a dozen sides or more that stands for one."""
        hull = self.geometry.gross.convex_hull
        outer = np.hypot(*self.boundaries[0].T)
        return bool(4 * np.pi * hull.area > 0.975 * hull.length**2 and outer.min() > 0.95 * outer.max())

    @cached_property
    def diameter(self) -> float | None:
        """Of the true circle, where the outline is a fine polygon that stands for one."""
        if len(self.boundaries[0]) < _CIRCLE_SIDES or not self.is_round:
            return None
        outer = np.hypot(*self.boundaries[0].T)
        area = self.geometry.gross.convex_hull.area
        return float(2 * np.sqrt(area / np.pi)) if np.ptp(outer) < 1e-4 * outer.max() else None

    @cached_property
    def least_width(self) -> float:
        """The least overall dimension, in any direction."""
        if self.diameter:
            return self.diameter
        hull = rings(self.geometry.gross.convex_hull)[0]
        across = _longest_sides(hull)[:_RAYS, ::-1] * (1, -1)
        return float(np.ptp((hull - hull[0]) @ across.T, axis=0).min())

    @cached_property
    def greatest_width(self) -> float:
        """The overall dimension along the longest face or across it: an L's leg, not its diagonal."""
        outline = self.boundaries[0]
        x, y = _longest_sides(outline)[0]
        return float(np.ptp(outline @ [[x, -y], [y, x]], axis=0).max())

    @cached_property
    def without_ducts(self) -> Polygon:
        """The concrete beside a pipe is no leg, so small holes are filled."""
        gross = self.geometry.gross
        if not gross.interiors:
            return gross
        small = [hole for hole in gross.interiors if np.ptp(hole.coords, axis=0).max() < _ROOM]
        if sum(Polygon(hole).area for hole in small) > _DUCT_SHARE * self.without_voids.area:
            return gross
        return Polygon(gross.exterior, [hole for hole in gross.interiors if hole not in small])

    @cached_property
    def without_voids(self) -> Polygon:
        """With every hole filled that is too narrow to be a room."""
        gross = self.geometry.gross
        rooms = [hole for hole in gross.interiors if not Polygon(hole).buffer(STRAIGHT - _ROOM / 2).is_empty]
        return Polygon(gross.exterior, rooms)

    @cached_property
    def thickness(self) -> float:
        """Of the thinnest leg, flange or wall: the distance through the concrete, square to a face."""
        boundaries = rings(self.without_ducts)
        if self.diameter and len(boundaries) == 1:
            return self.diameter
        start, edge = sides([ring - boundaries[0][0] for ring in boundaries])
        size = np.hypot(*edge.T)
        faces = np.argsort(-size)[: min(_RAYS, np.count_nonzero(size))]
        through = _through(start, edge, faces, 0.5)
        order = np.argsort(through)
        share = np.cumsum(size[faces][order])
        return float(through[order][share.searchsorted(_MINOR_SHARE * share[-1])])

    @cached_property
    def wall_faces(self) -> list[tuple[Floats, Floats, float]]:
        """Of each flat face that is longer than the concrete behind it is thick: start, run and thickness."""
        start, edge = sides(rings(self.without_ducts.simplify(STRAIGHT)))
        size = np.hypot(*edge.T)
        faces = np.flatnonzero(size > self.thickness)
        # Another wall may join a face anywhere, so it is sounded at several places.
        through = np.min([_through(start, edge, faces, place) for place in (0.1, 0.3, 0.5, 0.7, 0.9)], axis=0)
        return [
            (start[face], edge[face], float(thickness))
            for face, thickness in zip(faces, through, strict=True)
            if size[face] > 1.01 * thickness
        ]

    @cached_property
    def mirrored(self) -> tuple[bool, bool]:
        """Whether the concrete and the steel parts stay the same when y, and when x, changes sign."""
        geometry, points = self.geometry, []
        areas = [geometry.gross, *(part.area for part in geometry.steel), *filter(None, [geometry.core])]
        for kind, area in enumerate(areas):
            for ring in rings(area):
                marks = np.concatenate([ring, (ring + np.roll(ring, -1, axis=0)) / 2])
                points.append(np.column_stack([marks, np.full(len(marks), kind)]))
        return self._mirrors(np.concatenate(points))

    def _mirrors(self, points: Floats) -> tuple[bool, bool]:
        """For rows of x, y and a number that tells kinds of point apart."""
        centroid = self.geometry.properties
        x, y = ((points[:, :2] - (centroid.x, centroid.y)) / np.ptp(self.bounds, axis=0)).T
        # Sorting on one irrational blend of the three compares two sets of points within a tolerance.
        plain, *flipped = (
            np.sort(sx * x + sy * y * np.sqrt(2) + points[:, 2] * np.pi)
            for sx, sy in ((1, 1), (1, -1), (-1, 1))
        )
        about_x, about_y = (bool(np.abs(plain - other).max(initial=0) < 1e-9) for other in flipped)
        return about_x, about_y

    def symmetry(self, section: Section) -> tuple[bool, bool]:
        """Whether the sign of Mx, and of My, makes no difference to the section with its bars."""
        bars = section.bars
        steel = self._mirrors(np.column_stack([bars.xy, np.log(bars.area) + np.e * bars.steel_index]))
        return self.mirrored[0] and steel[0], self.mirrored[1] and steel[1]


def sides(boundaries: list[Floats]) -> tuple[Floats, Floats]:
    """Where each side starts, and its run to the next vertex."""
    start = np.concatenate(boundaries)
    return start, np.concatenate([np.roll(ring, -1, axis=0) for ring in boundaries]) - start


def _through(start: Floats, edge: Floats, faces: Ints, share: float) -> Floats:
    """The distance through the concrete, square to each of `faces`, from that share of the way along it."""
    size = np.hypot(*edge.T)
    (nx, ny), (ex, ey) = (edge[faces, ::-1] * (-1, 1) / size[faces, None]).T[:, :, None], edge.T
    dx, dy = (start - (start + share * edge)[faces, None]).transpose(2, 0, 1)
    facing = nx * ey - ny * ex  # positive for an edge by which the ray leaves the concrete
    leaves = facing > 1e-12 * size
    facing = np.where(leaves, facing, 1.0)
    distance, place = (dx * ey - dy * ex) / facing, (dx * ny - dy * nx) / facing
    hit = leaves & (distance > 0) & (np.abs(place - 0.5) <= 0.5 + 1e-9)
    return np.where(hit, distance, np.inf).min(axis=1)


def _longest_sides(ring: Floats) -> Floats:
    """Unit vectors along the sides, the longest side first."""
    edges = sides([ring])[1]
    sizes = np.hypot(*edges.T)
    order = np.argsort(-sizes)[: np.count_nonzero(sizes)]
    return edges[order] / sizes[order, None]


@lru_cache(maxsize=64)
def proportions(geometry: Geometry) -> Proportions:
    return Proportions(geometry)
