"""The area of bars that strength needs, with the bars keeping their places and proportions."""

from dataclasses import replace

import numpy as np

from rcxl.arrays import Floats, Ints
from rcxl.checks.demands.moments import design_moments
from rcxl.checks.engine.check import Subject
from rcxl.checks.engine.review import bending_of
from rcxl.model.loads import Loads
from rcxl.model.member import Member
from rcxl.solver.ultimate.steel_area import GREATEST_RATIO
from rcxl.strength.capacity import Strength

# Shares of the gross area. A section that passes with the first needs no steel.
_LADDER = (1e-5, 0.004, 0.01, 0.02, 0.04, 0.08, 0.16)
_TOLERANCE = 1e-8


def required_area(strength: Strength, loads: Loads) -> tuple[float, int]:
    """For factored loads, with least eccentricity and slenderness; and the governing case's index.

    It gives a ratio of Ratio limit: 0 if the concrete is enough, inf if no sensible area is.
    """
    return area_and_cases(strength, loads)[:2]


def area_and_cases(strength: Strength, loads: Loads, ratio: Floats | None = None) -> tuple[float, int, Ints]:
    """The area, its governing case, and the cases that came nearest to governing.

    `ratio` is that of each case with the given bars, where it is already known.
    """
    subject = Subject(Member(strength.section, loads), strength)
    if ratio is None:
        ratio = bending_of(subject).ratio
    # Slenderness depends on the steel; with less of it, even a short member can become slender.
    has_member = subject.member.length.any() and subject.code
    watched, area, governing = worst(strength, ratio), 0.0, int(ratio.argmax())
    while True:
        found, which = (_of_member if has_member else _of_section)(strength, loads.take(watched))
        if found >= area:
            area, governing = found, int(watched[which])
        if area == np.inf:
            return area, governing, watched
        ratio = _ratios(strength, loads, area)
        failing = np.setdiff1d(np.flatnonzero(ratio > 1 + 10 * _TOLERANCE), watched)
        if not len(failing):
            return area, governing if area else int(ratio.argmax()), worst(strength, ratio)
        watched = np.concatenate([watched, failing[worst(strength, ratio[failing])]])


def worst(strength: Strength, ratio: Floats) -> Ints:
    """The few cases that a search watches, so that it need not check every case at each trial."""
    costly = strength.section.settings.design.slenderness_method == "general"
    return np.argsort(-ratio, kind="stable")[: 1 if costly else 8]


def _ratios(strength: Strength, loads: Loads, area: float) -> Floats:
    """As shares of Ratio limit."""
    section = strength.section
    factor = max(area, _LADDER[0] * section.geometry.properties.area) / section.steel_area
    scaled = Strength(replace(section, bars=replace(section.bars, area=section.bars.area * factor)))
    return (
        bending_of(Subject(Member(scaled.section, loads), scaled)).ratio / section.settings.design.ratio_limit
    )


def _of_section(strength: Strength, loads: Loads) -> tuple[float, int]:
    moments = design_moments(strength, loads)
    pairs = moments.needed | moments.lesser
    areas = strength.steel_area(moments.demands(pairs) / strength.section.settings.design.ratio_limit)
    return float(areas.max()), int(np.nonzero(pairs)[0][areas.argmax()])


def _of_member(strength: Strength, loads: Loads) -> tuple[float, int]:
    """Steps from the given area until the verdict changes, then closes in by the Anderson-Björck method."""
    gross = strength.section.geometry.properties.area
    ladder = [share * gross for share in (*(s for s in _LADDER if s < GREATEST_RATIO), GREATEST_RATIO)]

    def spare(area: float) -> tuple[float, int]:
        """1/ratio is nearly linear in the area, and stays finite near buckling."""
        ratio = _ratios(strength, loads, area)
        return 1 / max(float(ratio.max()), 1e-3) - 1, int(ratio.argmax())

    area = min(strength.section.steel_area, ladder[-1])
    value, case = spare(area)
    passes = value >= 0
    for step in (
        [each for each in ladder[::-1] if each < area] if passes else [each for each in ladder if each > area]
    ):
        other, other_value, area = area, value, step
        value, case = spare(area)
        if (value >= 0) != passes:
            break
    else:
        return 0.0 if passes else np.inf, case
    while abs(value) > _TOLERANCE and abs(area - other) > _TOLERANCE * area:
        guess = area - value * (area - other) / (value - other_value)
        found, case = spare(guess)
        if (found >= 0) == (value >= 0):
            other_value *= 1 - found / value if abs(found) < abs(value) else 0.5
        else:
            other, other_value = area, value
        area, value = guess, found
    # Where the ratio jumps, as when a member turns slender, the answer is on the side that passes.
    return area if value >= -_TOLERANCE else other, case
