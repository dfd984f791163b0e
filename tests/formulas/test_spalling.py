"""Concrete that has lost much of its strength by its ultimate strain."""

import numpy as np
import pytest
from scipy.optimize import brentq, minimize_scalar

from rcxl import formulas as f
from rcxl.api.cache import strength_of
from rcxl.calculation.statements import assumptions
from rcxl.errors import CapacityError

SQUARE = [["Shape", "b", "h"], ["rectangle", 400, 400]]
CORNERS = [[x, y, 491] for x in (-145, 145) for y in (-145, 145)]
OBLONG = [["Shape", "b", "h"], ["rectangle", 300, 700]]
PLACES = [(x, y) for x in (-90, 0, 90) for y in (-290, 0, 290) if x or y]
CORE = {"fc": 35, "fy": 460, "Core cover": 35, "Tie ratio": 0.01, "Tie spacing": 100, "Tie fy": 420}
LIMIT = {"Failure criterion": "strain limit"}


def settings(more=None):
    given = {"Units": "SI", "Code": "Nominal", "fc": 50, "fy": 420, "Concrete law": "Scott-Park-Priestley"}
    return [list(row) for row in (given | (more or {})).items()]


def confined(more=None, area=8 * 491):
    return OBLONG, [[x, y, area / 8] for x, y in PLACES], settings(CORE | (more or {}))


def test_the_default_is_the_physical_strength_in_both_senses():
    ratios = f.RC_RATIO(SQUARE, CORNERS, settings(), 1500, 0, [6, -6])
    assert np.ravel(ratios) == pytest.approx([0.179, 0.179], abs=5e-4)


@pytest.mark.parametrize("moment", [6, 0.01, 1e-6])
def test_the_strain_limit_gives_the_nearest_state_in_both_senses(moment):
    """The bars have yielded, and only a wedge of stress at the less strained face is left."""
    fall = 0.5 / ((3 + 0.29 * 50) / (145 * 50 - 1000) - 0.002)
    spalled = 0.002 + 1 / fall

    def forces(width):
        gradient = (0.004 - spalled) / (400 - width)
        wedge = 400 * 50 * fall * gradient * width**2 / 2
        return 4 * 491 * 420 + wedge, wedge * (200 - width / 3)

    width = brentq(lambda width: forces(width)[1] / forces(width)[0] - moment / 1.5, 0, 55, xtol=1e-14)
    ratios = f.RC_RATIO(SQUARE, CORNERS, settings(LIMIT), 1500, [0, 0, moment], [moment, -moment, 0])
    assert np.ravel(ratios) == pytest.approx(1500e3 / forces(width)[0], rel=1e-8)


@pytest.mark.parametrize(
    ("more", "spalls"),
    [
        ({}, True),
        ({"Concrete law": "Kent-Park", "fc": 30}, True),
        ({"Concrete law": "Kent-Park", "fc": 20}, False),
        (CORE | {"fc": 20}, True),
        ({"Concrete law": "Hognestad"}, False),
        ({"Concrete law": "Hognestad", "Ultimate strain": 0.01}, True),
        ({"Concrete law": "Desayi-Krishnan", "fc": 20}, False),
        ({"Concrete law": "points", "Concrete points": "0.002, 50; 0.004, 30"}, False),
        ({"Concrete law": "points", "Concrete points": "0.002, 50; 0.004, 20"}, True),
        (LIMIT, False),
    ],
)
def test_the_criterion_in_use_is_stated(more, spalls):
    column = SQUARE, CORNERS, settings(more)
    assert ("greatest reached" in " ".join(assumptions(strength_of(*column, None)))) is spalls
    assert dict(f.RC_PROPERTIES(*column))["Failure criterion"] == ("strain limit", "greatest moment")[spalls]


def test_the_steel_area_for_a_confined_core_has_a_ratio_of_one():
    load = (9380.8, 2.1, 115.1)
    area = f.RC_STEEL_AREA(*confined(), *load)
    assert f.RC_RATIO(*confined(area=area), *load) == pytest.approx(1, abs=1e-7)


def first_peak(area, eccentricity):
    """The greatest thrust on OBLONG, as it bends towards a load at that x. By layers, in N and mm."""
    x, (bars, _) = np.arange(-149.95, 150, 0.1), np.transpose(PLACES)
    gain, hoops, core = 1 + 0.01 * 420 / 35, 0.75 * 0.01 * 2.3**0.5, 630 * (np.abs(x) < 115)

    def stress(strain, K, e50h, floor):
        r = np.clip(strain / (0.002 * K), 0, 1)
        fall = 0.5 / ((3 + 0.29 * 35) / (145 * 35 - 1000) + e50h - 0.002 * K)
        return 35 * K * (2 * r - r * r) * np.clip(1 - fall * (strain - 0.002 * K), floor, 1)

    def forces(top, depth):
        strain, at_bars = (top * (1 - (150 - at) / depth) for at in (x, bars))
        layers = 0.1 * (core * stress(strain, gain, hoops, 0.2) + (700 - core) * stress(strain, 1, 0, 0))
        steel = area / 8 * (np.clip(2e5 * at_bars, -460, 460) - stress(at_bars, gain, hoops, 0.2))
        P = layers.sum() + steel.sum()
        return P, layers @ x + steel @ bars - P * eccentricity

    def thrust(top):
        return forces(top, brentq(lambda depth: forces(top, depth)[1], 5, 1e5))[0]

    return -minimize_scalar(lambda top: -thrust(top), bounds=(0.0015, 0.004), options={"xatol": 1e-9}).fun


@pytest.mark.parametrize(("area", "ex"), [(6300, 12.27), (3928, 60), (1000, 3000)])
def test_a_confined_section_carries_its_peak_and_no_more(area, ex):
    """At 12 mm, a state that is bent backwards carries 8 % more. At 3 m, only the cover is compressed."""
    assert f.RC_AXIAL_CAPACITY(*confined(area=area), ex, 0) == pytest.approx(
        first_peak(area, ex) / 1e3, rel=1e-5
    )


@pytest.mark.parametrize(("more", "P"), [({}, 8000), (LIMIT, 3000)])
def test_a_confined_contour_has_a_ratio_of_one(more, P):
    _, Mx, My, *_ = np.array(f.RC_ISOLOAD(*confined(more), P, 12)[1:]).T.tolist()
    assert np.ravel(f.RC_RATIO(*confined(more), P, Mx, My)) == pytest.approx(1, abs=5e-5)


def test_a_contour_whose_points_would_fail_is_refused():
    with pytest.raises(CapacityError, match="greatest moment"):
        f.RC_ISOLOAD(*confined(LIMIT), 6000)
