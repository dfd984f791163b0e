"""The flat legs of a wall, a core or a flanged column, and what holds their edges."""

from dataclasses import dataclass, replace
from functools import lru_cache

import numpy as np
import shapely
from shapely import Polygon

from rcxl.arrays import Floats, Ints
from rcxl.model.bars import Bars
from rcxl.model.geometry import rings
from rcxl.model.proportions import STRAIGHT, sides

SHORTEST = 3.0  # thicknesses; no code takes anything stubbier as a wall
_PARALLEL = np.cos(np.radians(10))
_MOST_FACES = 400
# A wall that meets a leg at less than about 40° continues it, and does not hold it.
_SLANT = 1.2
_TOUCH = 2 * STRAIGHT


@dataclass(frozen=True, eq=False)
class Leg:
    """The concrete between two facing sides. Places are measured along its centre line from `start`."""

    start: Floats
    along: Floats  # a unit vector
    length: float
    thickness: float  # the least, where it tapers
    area: float
    run: tuple[float, float]  # where the centre line leaves the concrete, beyond any junctions
    full_run: float  # the length over which it keeps its thickness, junctions included
    cell: float  # the width of the hole that it closes, or inf
    # Each way along the run: the place of every junction, and the overall width of what crosses there.
    before: tuple[tuple[float, float], ...] = ()
    after: tuple[tuple[float, float], ...] = ()

    @property
    def across(self) -> Floats:
        return self.along[::-1] * (-1, 1)

    @property
    def middle(self) -> Floats:
        return self.start + self.along * self.length / 2

    @property
    def aspect(self) -> float:
        """Length over mean thickness. A wall's end column runs on into the web, but not at its own thickness."""
        return self.full_run * self.length / self.area

    def bars_in_run(self, bars: Bars) -> tuple[Ints, Floats, Floats]:
        """Their indices, their places, and their offsets from the centre line."""
        place, offset = ((bars.xy - self.start) @ np.column_stack([self.along, self.across])).T
        widest = 2 * self.area / self.length - self.thickness
        inside = (np.abs(offset) < widest / 2) & (place > self.run[0]) & (place < self.run[1])
        return np.flatnonzero(inside), place[inside], offset[inside]

    def span(self, height: Floats) -> tuple[Floats, Floats, Floats]:
        """For each clear height: where the leg is next held or ends, each way, and its buckling length.

        That length is the one of EN 1992-1-1, table 12.1, for a wall held along three or four edges. A
        cross wall holds it if it is a fifth of the height wide, or half as wide as the leg is long.
        """
        enough = np.minimum(height / 5, min((self.run[1] - self.run[0]) / 2, self.cell))
        enough = np.maximum(enough, 2 * self.thickness) - _TOUCH
        ends, held = [], np.zeros(len(height), dtype=int)
        for joints, free in ((self.before, self.run[0]), (self.after, self.run[1])):
            end = np.full(len(height), np.nan)
            for place, width in joints:
                end = np.where(np.isnan(end) & (width >= enough), place, end)
            held += ~np.isnan(end)
            ends.append(np.nan_to_num(end, nan=free))
        # The table's lengths peak where the height is `wave`. A taller plate buckles in more waves, no later.
        wave = (ends[1] - ends[0]) * np.where(held == 2, 1.0, 3.0)
        lowest = np.minimum(height, wave)
        return ends[0], ends[1], np.where(held, lowest / (1 + (lowest / wave) ** 2), height)


@lru_cache(maxsize=128)
def legs_of(concrete: Polygon) -> tuple[Leg, ...]:
    """Those whose run is at least `SHORTEST` times their thickness."""
    concrete = concrete.simplify(STRAIGHT)
    found = _between_faces(concrete)
    slim = [leg for leg in found if leg.aspect >= SHORTEST * (1 - 1e-9)]
    return tuple(_with_joints(leg, found, concrete) for leg in slim)


def _between_faces(concrete: Polygon) -> list[Leg]:
    boundaries = rings(concrete)
    start, edge = sides(boundaries)
    ring = np.repeat(np.arange(len(boundaries)), [len(boundary) for boundary in boundaries])
    size = np.hypot(*edge.T)
    faces = np.argsort(-size, kind="stable")[: min(_MOST_FACES, np.count_nonzero(size))]
    start, edge, size, ring = start[faces], edge[faces], size[faces], ring[faces]
    unit = edge / size[:, None]
    # The concrete lies to the left of each face.
    apart = np.einsum("ik,ijk->ij", unit[:, ::-1] * (-1, 1), (start + edge / 2)[None] - start[:, None])
    facing = (unit @ unit.T < -_PARALLEL) & (apart > 0) & (apart < np.minimum(size[:, None], size) + _TOUCH)
    legs = []
    for one, other in zip(*np.nonzero(np.triu(facing & facing.T)), strict=True):
        holes = [boundaries[index] for index in (ring[one], ring[other]) if index]
        if leg := _leg(concrete, start[[one, other]], edge[[one, other]], holes):
            legs.append(leg)
    return legs


def _leg(concrete: Polygon, start: Floats, edge: Floats, holes: list[Floats]) -> Leg | None:
    """Between two faces that run opposite ways, over the stretch that they share."""
    unit = edge / np.hypot(*edge.T)[:, None]
    along = (unit[0] - unit[1]) / np.hypot(*(unit[0] - unit[1]))
    across = along[::-1] * (-1, 1)
    places = np.sort([start @ along, (start + edge) @ along], axis=0)
    ends = np.array([places[0].max(), places[1].min()])
    # (end, face, xy)
    corners = start + ((ends[:, None] - start @ along) / (edge @ along))[:, :, None] * edge
    length, thickness = float(ends[1] - ends[0]), (corners[:, 1] - corners[:, 0]) @ across
    if thickness.min() <= 2 * _TOUCH or length < thickness.max() - _TOUCH:
        return None
    if not concrete.covers(Polygon(corners.reshape(4, 2)[[0, 2, 3, 1]]).buffer(-_TOUCH)):
        return None
    first = corners[0].mean(axis=0)
    run, *beside = (
        _run(concrete, first + share * thickness.min() * across, along, length)
        for share in (0.0, -0.45, 0.45)
    )
    full_run = min(high for _, high in (run, *beside)) - max(low for low, _ in (run, *beside))
    cell = min((float(np.ptp(hole @ across)) for hole in holes), default=np.inf)
    area = length * float(thickness.mean())
    return Leg(first, along, length, float(thickness.min()), area, run, full_run, cell)


def _run(concrete: Polygon, start: Floats, along: Floats, length: float) -> tuple[float, float]:
    """Where a line that passes through a leg leaves the concrete, each way from `start`."""
    line = shapely.LineString(start + np.outer([-1, 1], along) * concrete.length)
    pieces = shapely.get_parts(concrete.intersection(line))
    own = pieces[shapely.distance(pieces, shapely.Point(start + along * length / 2)).argmin()]
    places = (shapely.get_coordinates(own) - start) @ along
    return float(places.min()), float(places.max())


def _with_joints(leg: Leg, every: list[Leg], concrete: Polygon) -> Leg:
    """Junctions lie at the ends of this leg and of the others in line with it."""
    places = set()
    for other in every:
        ends = np.array([other.start, other.start + other.along * other.length]) - leg.start
        if np.abs(ends @ leg.across).max() <= leg.thickness / 2 + _TOUCH:
            places.add(tuple(np.sort(ends @ leg.along).tolist()))
    low = sorted((first for first, _ in places if leg.run[0] + _TOUCH < first < _TOUCH), reverse=True)
    high = sorted(last for _, last in places if leg.length - _TOUCH < last < leg.run[1] - _TOUCH)
    # A cross wall must be half as thick as the leg (EN 1992-1-1, 12.6.5.1).
    rim = 0.245 * leg.thickness
    stout = concrete.buffer(-rim, join_style="mitre").buffer(rim, join_style="mitre")
    return replace(
        leg,
        before=tuple((place, _crossing_width(leg, stout, place, -1)) for place in low),
        after=tuple((place, _crossing_width(leg, stout, place, 1)) for place in high),
    )


def _crossing_width(leg: Leg, stout: Polygon, place: float, onward: int) -> float:
    """Of the concrete that joins the leg just beyond `place`, within a bow tie that opens across it."""
    thickness, far = leg.thickness, stout.length
    frame, origin = np.array([onward * leg.along, leg.across]), leg.start + place * leg.along
    side = [(0, thickness / 2), (-_SLANT * far, far), (2 * thickness + _SLANT * far, far)]
    side.append((2 * thickness, thickness / 2))
    bow_tie = Polygon(origin + np.array([*side, *((x, -y) for x, y in side[::-1])]) @ frame)
    joint = shapely.Point(origin + thickness / 4 * frame[0])
    pieces = shapely.get_parts(stout.intersection(bow_tie))
    joined = [piece for piece in pieces if piece.area and piece.distance(joint) < _TOUCH]
    return float(np.ptp(shapely.get_coordinates(joined) @ leg.across)) if joined else 0.0
