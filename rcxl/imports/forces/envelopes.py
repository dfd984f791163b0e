"""Gathers the rows of a force table into stations, with an envelope's greatest and least forces side by side."""

import re

import numpy as np

from rcxl.arrays import Flags, Ints
from rcxl.cells.text import listed
from rcxl.imports.forces.factored import is_spectrum
from rcxl.imports.forces.matching import MatchedMembers
from rcxl.imports.forces.rows import MAX, MIN, PLAIN, ForceRows
from rcxl.imports.forces.stations import Stations

# The Max row holds the least compression and the greatest moments.
_FROM_GREATEST = np.array([False, True, True])
_HOLDS_SPECTRUM = re.compile(r"(?<![a-z])(rsa?|spec|spectrum)[xyz]?(?![a-z])", re.IGNORECASE)


def stations_of(
    rows: ForceRows, wanted: Ints, matched: MatchedMembers, notes: list[str]
) -> tuple[Stations, Ints]:
    """Also returns the row that each station came from."""
    group = rows.member * len(rows.cases) + rows.case
    order = wanted[np.lexsort((rows.position[wanted], group[wanted]))]
    side, forces = rows.side[order], rows.forces[order]
    opens_group = np.diff(group[order], prepend=-1) != 0
    opens_place = opens_group | (np.diff(rows.position[order], prepend=0) != 0)
    starts, place = np.flatnonzero(opens_place), np.cumsum(opens_place) - 1
    first, owner = opens_group[starts], np.cumsum(opens_group[starts]) - 1

    def anywhere(flags: Flags) -> Flags:
        """At each place: whether that holds at any place of its member and case."""
        return np.logical_or.reduceat(flags, np.flatnonzero(first))[owner]

    plain, highs, lows = (np.bincount(place, side == kind) for kind in (PLAIN, MAX, MIN))
    case = rows.case[order[starts]]
    unsigned = np.array([is_spectrum(each) for each in rows.cases])[case]
    half_labelled = anywhere(plain > 0) & anywhere(highs + lows > 0)
    lacking = np.where(half_labelled & (plain > 0), plain + highs + lows < 2, highs != lows) & ~unsigned
    cause = "the envelope {case} needs both a Max and a Min row here. Export both."
    matched.refuse_rows(rows, order[lacking[place]], cause)

    # A point load or a mesh repeats an inner station, but only a second set of forces repeats an end.
    at_end = first | np.roll(first, -1)
    repeated = anywhere(at_end & (np.maximum.reduce([plain, highs, lows]) > 1)) | half_labelled
    greatest, least = np.maximum.reduceat(forces, starts), np.minimum.reduceat(forces, starts)
    size = np.maximum(greatest, -least)
    greatest[unsigned], least[unsigned] = size[unsigned], -size[unsigned]

    checked = np.array([name is not None for name in matched.sections])[rows.member[order]]
    merged = (repeated | unsigned)[place]
    upper, lower = (checked & np.where(merged, opens_place, side != other) for other in (MIN, MAX))
    from_max, from_min = (
        np.where(
            merged[kept, None], np.where(choice, greatest[place[kept]], least[place[kept]]), forces[kept]
        )
        for kept, choice in ((upper, _FROM_GREATEST), (lower, ~_FROM_GREATEST))
    )

    hinted = np.array([bool(_HOLDS_SPECTRUM.search(each.name)) and not each.step for each in rows.cases])
    remarks = {
        "Checked as envelopes, since several rows stand at one station and no Step Type tells them apart: {}. "
        "If they are separate loads, give each its own name or step.": (
            repeated & ~unsigned & (greatest != least).any(axis=1)
        ),
        "A spectrum's results have no sign, so each was checked both ways: {}.": unsigned,
        "These seem to hold a spectrum, but have no Max and Min rows: {}. Its results act with either sign, "
        "so make sure that the export has both.": hinted[case] & (plain > 0) & ~repeated & ~unsigned,
        "Where a member has one station, its forces were taken to act all along it: {}. "
        "The other end may be worse.": first & np.roll(first, -1),
    }
    for remark, flags in remarks.items():
        if len(numbers := np.unique(case[flags & checked[starts]])):
            notes.append(remark.format(listed(rows.cases[number].name for number in numbers)))
    source = order[upper]
    return Stations(group[source], rows.position[source], from_max, from_min), source
