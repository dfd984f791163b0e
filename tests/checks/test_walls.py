"""Which sections are walls, and the rules that hold leg by leg."""

from math import pi, sqrt

import numpy as np
import pytest

from rcxl.checks.legs import TITLE as LEGS
from rcxl.checks.wall_steel import LAYERS, WEB_STEEL
from rcxl.codes import code_for
from rcxl.model.legs import legs_of
from tests.codes.columns import (
    ACI,
    CSA,
    DESIGN_CODES,
    EN,
    IS,
    check,
    perimeter,
    rectangle,
    settings,
    verdicts,
)

LINES = ["Pattern", "x", "y", "x2", "y2", "Spacing", "Size"]


def spaced(spacing, size, cover=30):
    return [["Pattern", "Spacing", "Size", "Cover"], ["perimeter", spacing, size, cover]]


def core(thickness=200):
    return [["Shape", "Width", "Depth", "Web", "Flange"], ["C", 3000, 5000, thickness, thickness]]


def holed(b, h, hole_b, hole_h, x=0):
    return [
        ["Part", "Shape", "b", "h", "x", "y"],
        ["outline", "rectangle", b, h, 0, 0],
        ["hole", "rectangle", hole_b, hole_h, x, 0],
    ]


def found(result, title):
    return next(verdict for verdict in result.verdicts if verdict.title == title)


def step(verdict, symbol):
    return next(step.value for step in verdict.steps if step.symbol == symbol)


@pytest.mark.parametrize("code", DESIGN_CODES)
@pytest.mark.parametrize(
    ("geometry", "is_wall"),
    [
        (holed(300, 600, 110, 110), False),
        (holed(900, 900, 760, 760), False),
        ([[0, 0], [600, 0], [600, 250], [1400, 250], [1400, 350], [600, 350], [600, 600], [0, 600]], False),
        (holed(3000, 3000, 2600, 2600), True),
        (holed(4000, 250, 100, 100, 500), True),
        (core(), True),
    ],
)
def test_only_a_room_or_long_legs_make_a_wall(code, geometry, is_wall):
    section = check(geometry, perimeter(8, "12", 25), settings(code)).section
    assert code_for(section).is_wall(section) == is_wall


@pytest.mark.parametrize("code", DESIGN_CODES)
def test_a_pipe_leaves_a_sound_column_sound(code):
    given = settings(code, Tie_size="12", Tie_spacing=250)
    assert check(holed(300, 600, 110, 110), perimeter(10, "20"), given, (1500, 30, 0)).passed


@pytest.mark.parametrize("code", DESIGN_CODES)
def test_a_square_is_no_wall_whatever_it_is_called(code):
    given = settings(code, Member_type="wall", Tie_size="12", Tie_spacing=900)
    result = check(rectangle(400, 400), perimeter(8, "20"), given, (500, 20, 0))
    assert verdicts(result)["Tie spacing"] is False
    assert any("a column's rules apply" in text for text in result.warnings)


@pytest.mark.parametrize("code", DESIGN_CODES)
def test_a_heavily_reinforced_wall_needs_ties(code):
    given = settings(code, Tie_size="12", Tie_spacing=900)
    heavy = check(rectangle(3000, 300), spaced(150, "25", 45), given, (500, 20, 0))
    light = check(rectangle(3000, 300), spaced(250, "12", 45), given, (500, 20, 0))
    assert (verdicts(heavy)["Tie spacing"], light.passed) == (False, True)
    assert any("needs no ties" in text for text in light.warnings)


@pytest.mark.parametrize(("code", "above"), [(ACI, 250), (CSA, 210), (IS, 200)])
def test_one_layer_does_up_to_a_thickness(code, above):
    def passes(thickness):
        bars = [LINES, ["line", 50, thickness / 2, 3950, thickness / 2, 250, "16"]]
        return check(rectangle(4000, thickness), bars, settings(code), (500, 0, 100)).passed

    assert (passes(above), passes(above + 5)) == (True, False)


@pytest.mark.parametrize("code", DESIGN_CODES)
def test_a_layer_is_needed_at_both_faces_of_every_leg(code):
    outline = [[0, 0], [3000, 0], [3000, 300], [300, 300], [300, 3000], [0, 3000]]
    lines = [(50, 50, 2950, 50), (400, 250, 2950, 250), (50, 250, 50, 2950), (250, 400, 250, 2950)]
    for count, expected in ((4, True), (3, False)):
        bars = [LINES, *(["line", *line, 200, "16"] for line in lines[:count])]
        assert verdicts(check(outline, bars, settings(code), (500, 0, 100)))[LAYERS] is expected


def test_en_wants_half_the_least_steel_at_each_face():
    bars = [LINES, ["line", 50, 40, 3950, 40, 150, "16"], ["line", 50, 260, 3950, 260, 390, "8"]]
    verdict = found(check(rectangle(4000, 300), bars, settings(EN), (500, 0, 100)), LAYERS)
    assert verdict.passed is False
    assert verdict.detail.startswith(f"{100 * 11 * pi * 16 / 1.2e6:.3f} %")


@pytest.mark.parametrize("by_area", [False, True])
@pytest.mark.parametrize(("size", "expected"), [(8, False), (12, True)])
def test_the_web_needs_its_own_steel(size, expected, by_area):
    web = [(x, y, size) for x in range(600, 5401, 400) for y in (40, 260)]
    ends = [(x, y, 28) for x in (60, 200, 5800, 5940) for y in (55, 245)]
    bars = [["x", "y", "Area" if by_area else "Size"]]
    bars += [[x, y, pi * d**2 / 4 if by_area else str(d)] for x, y, d in web + ends]
    verdict = found(check(rectangle(6000, 300), bars, settings(ACI), (3000, 0, 1000)), WEB_STEEL)
    assert verdict.passed is expected
    assert verdict.detail.startswith(f"{100 * 2 * pi * size**2 / 4 / (400 * 300):.3f} %")


def test_buckling_lengths_follow_table_12_1_and_never_fall():
    legs = legs_of(check(core(), spaced(250, "16"), settings(ACI)).section.geometry.gross)
    flange, _, web = sorted(legs, key=lambda leg: leg.length)
    heights = np.array([3000.0, 8000.0, 12_000.0])
    assert flange.span(heights)[2] == pytest.approx(
        [3000 / (1 + (3000 / 8400) ** 2), 8000 / (1 + (8000 / 8400) ** 2), 4200]
    )
    assert web.span(heights)[2] == pytest.approx([3000 / (1 + (3000 / 4600) ** 2), 2300, 2300])


def test_a_short_lip_does_not_hold_a_leg():
    lipped = [[0, 0], [4000, 0], [4000, 500], [3800, 500], [3800, 200], [0, 200]]
    (leg,) = legs_of(check(lipped, spaced(250, "16"), settings(ACI)).section.geometry.gross)
    assert leg.span(np.array([2400.0, 2600.0]))[2] == pytest.approx([2400 / (1 + (2400 / 11_400) ** 2), 2600])


def test_a_flange_is_checked_under_its_own_stress():
    given = settings(ACI, 35, 420, Length=8000, Sustained_ratio=0.6)
    result = check(core(), spaced(250, "16"), given, (6000, 40_000, 0))
    area, inertia = 2 * 3000 * 200 + 4600 * 200, (3000 * 5000**3 - 2800 * 4600**3) / 12
    stress, length = 6e6 / area + 40e9 * 2400 / inertia, 8000 / (1 + (8000 / 8400) ** 2)
    buckling = 0.75 * pi**2 * 0.4 * 4700 * sqrt(35) * 200**2 / 12 / 1.6 / length**2
    verdict = found(result, LEGS)
    assert (step(verdict, "σ"), step(verdict, "u")) == pytest.approx((stress, stress / buckling))
    assert (verdict.passed, result.passed) == (False, False)
    assert LEGS in result.reasons[0]


@pytest.mark.parametrize("code", DESIGN_CODES)
def test_each_case_has_its_own_verdict_and_a_stocky_core_passes(code):
    thin = check(core(), spaced(250, "16"), settings(code, 35, Length=8000), (2000, 0, 0), (34_000, 0, 0))
    assert thin.cases.passed.tolist() == [True, False]
    assert check(core(300), spaced(250, "16"), settings(code, 35, Length=3000), (15_000, 9000, 0)).passed


@pytest.mark.parametrize("code", DESIGN_CODES)
def test_the_end_of_a_thin_wall_buckles_under_a_moment_in_its_plane(code):
    def result(thickness, length):
        return check(
            rectangle(6000, thickness), spaced(150, "16", 25), settings(code, Length=length), (300, 0, 9000)
        )

    thin = result(150, 4400)
    assert (verdicts(thin)["Axial load and bending"], verdicts(thin)[LEGS]) == (True, False)
    assert step(found(thin, LEGS), "σ") == pytest.approx(
        3e5 / 9e5 + 9e9 * 2400 / (150 * 6000**3 / 12), rel=1e-3
    )
    assert LEGS not in verdicts(result(250, 3000))


def test_aci_allows_a_leg_its_simplified_strength():
    given = settings(ACI, 35, 420, Length=8000)
    verdict = found(check(core(), spaced(250, "16"), given, (12_000, 0, 0)), LEGS)
    length = 8000 / (1 + (8000 / 8400) ** 2)
    assert verdict.passed
    assert step(verdict, "ratio") == pytest.approx(
        12e6 / 2.12e6 / (0.65 * 0.55 * 35 * (1 - (length / 6400) ** 2))
    )


@pytest.mark.parametrize(("length", "expected"), [(4500, True), (4510, False)])
def test_is_limits_a_wall_to_thirty_thicknesses(length, expected):
    result = check(rectangle(3000, 150), spaced(250, "12", 25), settings(IS, Length=length), (100, 0, 0))
    assert verdicts(result)["Effective height / thickness of a wall"] is expected


def test_a_curved_wall_says_what_is_left_out():
    tube = [["Part", "Shape", "Diameter"], ["outline", "circle", 4000], ["hole", "circle", 3600]]
    result = check(tube, spaced(200, "16"), settings(ACI, Member_type="wall", Length=9000), (500, 0, 0))
    assert sum("curved" in text or "no flat leg" in text for text in result.not_checked) == 2


def test_a_scrap_of_steel_does_not_excuse_the_legs():
    geometry = [["Part", *core()[0], "x", "y", "fy"], ["outline", *core()[1], 0, 0, ""]]
    geometry.append(["steel", "rectangle", 10, 10, "", "", -1400, 0, 250])
    result = check(geometry, spaced(250, "16"), settings(ACI, 35, Length=8000), (24_000, 0, 0))
    assert verdicts(result)[LEGS] is False


@pytest.mark.parametrize(("code", "aspect"), [(ACI, 3), (EN, 4), (CSA, 6), (IS, 4)])
def test_member_type_makes_a_wall_only_within_the_codes_definition(code, aspect):
    given = settings(code, Member_type="wall")
    sections = [
        check(rectangle(b, 300), spaced(250, "12"), given).section for b in (300 * aspect - 10, 300 * aspect)
    ]
    assert [code_for(section).is_wall(section) for section in sections] == [False, True]


def test_the_is_limit_on_a_cantilever_is_not_for_walls():
    assert check(
        rectangle(3000, 200), spaced(200, "12"), settings(IS, Length=3000, k_y=2), (1000, 0, 500)
    ).passed


@pytest.mark.parametrize("code", DESIGN_CODES)
def test_the_end_columns_of_a_wall_are_no_legs(code):
    half = [[0, 0], [500, 0], [500, 150], [4500, 150], [4500, 0], [5000, 0]]
    outline = [*half, *([5000 - x, 500 - y] for x, y in half)]
    result = check(outline, spaced(200, "12", 40), settings(code, Length=3200), (3000, 0, 3000))
    assert [leg.thickness for leg in legs_of(result.section.geometry.gross)] == pytest.approx([200])
    assert result.passed
