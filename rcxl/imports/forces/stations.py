"""Turns forces at stations along members into load cases with end moments.

Each member and combination gives one case with both end moments and the larger axial load. A station that
this case does not cover becomes a case of its own, so every exported point is checked or is bounded by
points that are.
"""

from dataclasses import dataclass, fields
from itertools import product

import numpy as np

from rcxl.arrays import Flags, Floats, Ints

# For P, M2 and M3 in turn: whether a corner of an envelope takes the Min row.
CORNERS = tuple(product((False, True), repeat=3))

# As shares of the member's greatest force. A station this near the line between the ends is on it.
_ROUNDING = 1e-3
# A station this far off that line shows a load between the ends, which matters for slenderness.
_TRANSVERSE_LOAD = 0.05


@dataclass(frozen=True, eq=False)
class Stations:
    """Sorted by group, then from the bottom up. A group is one member under one combination."""

    group: Ints
    position: Floats
    # (n, 3) compression, M2 and M3 from the Max and the Min row: the same where there is no envelope.
    from_max: Floats
    from_min: Floats


@dataclass(frozen=True, eq=False)
class Cases:
    station: Ints  # where the case is; for a whole member, its bottom
    height: Floats  # of that station, as a share of the member's
    corner: Ints  # into CORNERS, or -1 where there is no envelope
    whole: Flags  # the case that pairs the two ends
    section_only: Flags
    P: Floats
    top: Floats  # (n, 2) M2 and M3
    bottom: Floats


def pair(stations: Stations) -> Cases:
    is_first = np.diff(stations.group, prepend=-1) != 0
    first, owner = np.flatnonzero(is_first), np.cumsum(is_first) - 1
    last = np.append(first[1:], len(owner)) - 1
    # Rows that all stand at one station are not the ends of anything.
    last = np.where(stations.position[last] > stations.position[first], last, first)
    top, foot = last[owner], stations.position[first[owner]]
    rise, span = stations.position - foot, stations.position[top] - foot
    height = np.divide(rise, span, out=np.zeros(len(owner)), where=span > 0)
    uncovered, loaded = _off_the_line(stations, first, owner, top, height)
    at_end = np.zeros(len(owner), dtype=bool)
    at_end[first] = at_end[last] = True
    varies = np.logical_or.reduceat(stations.from_max != stations.from_min, first)
    is_envelope: Flags = np.any(varies, axis=1)

    parts = []
    for number, from_min in enumerate(CORNERS):
        distinct: Flags = np.all(varies[:, list(from_min)], axis=1)
        if not distinct.any():
            continue
        forces = np.where(from_min, stations.from_min, stations.from_max)
        P, moments = forces[:, 0], forces[:, 1:]
        greatest, least = np.maximum.reduceat(P, first), np.minimum.reduceat(P, first)
        larger = np.where(greatest > 0, greatest, least)
        # The smaller load is the worse one where tension controls.
        alone = np.flatnonzero(distinct[owner] & np.where(at_end, larger[owner] != P, uncovered))
        members = np.flatnonzero(distinct)
        station = np.concatenate([first[members], alone])
        whole = np.arange(len(station)) < len(members)
        parts.append(
            Cases(
                station=station,
                height=height[station],
                corner=np.where(is_envelope[owner[station]], number, -1),
                whole=whole,
                section_only=~whole & ~loaded[station],
                P=np.concatenate([larger[members], P[alone]]),
                top=moments[np.concatenate([last[members], alone])],
                bottom=moments[station],
            )
        )
    joined = Cases(*(np.concatenate([getattr(part, f.name) for part in parts]) for f in fields(Cases)))
    order = np.lexsort((joined.station, ~joined.whole, joined.corner, owner[joined.station]))
    return Cases(*(getattr(joined, f.name)[order] for f in fields(Cases)))


def _off_the_line(
    stations: Stations, first: Ints, owner: Ints, top: Ints, height: Floats
) -> tuple[Flags, Flags]:
    """The stations that the ends do not bound, and those of them that show a transverse load."""
    bottom = first[owner]
    sides = (stations.from_max, stations.from_min)
    lines = [side[bottom] + height[:, None] * (side[top] - side[bottom]) for side in sides]
    beyond = np.maximum(np.maximum(*sides) - np.maximum(*lines), np.minimum(*lines) - np.minimum(*sides))

    size = np.maximum(np.abs(sides[0]), np.abs(sides[1]))
    moment = np.hypot(size[:, 1], size[:, 2])
    peak_P, peak_moment = (np.maximum.reduceat(values, first)[owner] for values in (size[:, 0], moment))
    bulge = beyond[:, 1:].max(axis=1)
    exceeds = moment > np.maximum(moment[bottom], moment[top])
    loaded = exceeds | (bulge > _TRANSVERSE_LOAD * peak_moment)
    return loaded | (bulge > _ROUNDING * peak_moment) | (beyond[:, 0] > _ROUNDING * peak_P), loaded
