import pytest

from rcxl.checks.wall_steel import LAYERS, WEB_STEEL
from rcxl.errors import InputError
from rcxl.formulas import RC_CHECK, RC_DESIGN
from tests.codes.columns import (
    ACI,
    CSA,
    DESIGN_CODES,
    EN,
    IS,
    check,
    corner_bars,
    perimeter,
    records,
    rectangle,
    settings,
    sized,
    verdicts,
)

SQUARE, WALL = rectangle(400, 400), rectangle(3000, 200)
CIRCLE = [["Shape", "D"], ["circle", 500]]
LINES = ["Pattern", "x", "y", "x2", "y2", "Count", "Size"]


def layers(count, size):
    return [LINES, *(["line", 50, y, 2950, y, count, size] for y in (40, 160))]


def failures(*arguments):
    return [title for title, passed in verdicts(check(*arguments, (300, 10, 0))).items() if passed is False]


@pytest.mark.parametrize("code", DESIGN_CODES)
def test_sound_columns_and_walls_pass(code):
    given = settings(code, Minimum_cover=30, Aggregate_size=20, Tie_size="12", Tie_spacing=250)
    assert set(verdicts(check(SQUARE, perimeter(8, "20"), given, (300, 10, 0))).values()) == {True, None}
    assert not failures(SQUARE, perimeter(8, "20"), given)
    assert not failures(WALL, layers(11, "12"), settings(code))


@pytest.mark.parametrize(
    ("code", "geometry", "bars", "others", "title"),
    [
        (ACI, SQUARE, perimeter(4, "20"), {}, "Steel ratio"),
        (EN, SQUARE, perimeter(12, "28"), {}, "Steel ratio"),
        (IS, SQUARE, perimeter(8, "12"), {}, "Steel ratio"),
        (CSA, WALL, layers(7, "8"), {}, "Steel ratio"),
        (ACI, WALL, layers(11, "12"), {"Member_type": "column"}, "Steel ratio"),
        (ACI, CIRCLE, perimeter(5, "25"), {"Transverse": "spiral"}, "Number of bars"),
        (IS, CIRCLE, perimeter(5, "25"), {}, "Number of bars"),
        (IS, SQUARE, perimeter(20, "10"), {}, "Bar diameter"),
        (ACI, SQUARE, perimeter(20, "20"), {}, "Clear spacing of bars"),
        (EN, SQUARE, perimeter(20, "20"), {"Aggregate_size": 32}, "Clear spacing of bars"),
        (IS, rectangle(450, 450), perimeter(4, "25"), {}, "Greatest spacing of bars"),
        (ACI, WALL, layers(7, "16"), {}, "Greatest spacing of bars"),
        (EN, WALL, layers(8, "16"), {}, "Greatest spacing of bars"),
        (EN, SQUARE, sized([(200, 50), (50, 200), (350, 200), (200, 350)], "20"), {}, "A bar in each corner"),
        (ACI, SQUARE, perimeter(8, "20", 49), {"Minimum_cover": 40}, "Cover"),
        (EN, SQUARE, perimeter(8, "25", 20), {}, "Cover"),
        (ACI, SQUARE, perimeter(4, "36"), {"Tie_size": "10"}, "Tie size"),
        (ACI, SQUARE, perimeter(8, "20"), {"Tie_spacing": 325}, "Tie spacing"),
        (IS, SQUARE, perimeter(8, "25"), {"Tie_spacing": 310}, "Tie spacing"),
    ],
)
def test_each_rule_fails_the_column(code, geometry, bars, others, title):
    given = settings(code, **others)
    # A wall's rules for each leg repeat those for the whole.
    assert [name for name in failures(geometry, bars, given) if name not in (WEB_STEEL, LAYERS)] == [title]
    row = records(RC_CHECK(geometry, bars, given, [["P", "Mx", "My"], [300, 10, 0]]))[0]
    assert (row["Ratio"] < 1, row["Status"]) == (True, "FAIL")


def test_en_least_steel_grows_with_the_load():
    # 0.1 NEd / fyd passes the 452 mm² provided at 1967 kN.
    found = [
        verdicts(check(SQUARE, perimeter(4, "12"), settings(EN), (P, 0, 0)))["Steel ratio"]
        for P in (1960, 1975)
    ]
    assert found == [True, False]


@pytest.mark.parametrize("code", DESIGN_CODES)
@pytest.mark.parametrize("bars", [corner_bars(400, 400, 25, 1500), [[200, 50, 1500], [200, 350, 1500]]])
def test_lumped_bars_are_not_failed_on_guesses(code, bars):
    result = check(SQUARE, bars, settings(code), (300, 10, 0))
    assert result.passed
    assert {"Clear spacing of bars", "Cover", "Tie size and spacing"} <= set(result.not_checked)


def test_what_lumped_bars_do_establish_is_checked():
    assert failures(SQUARE, corner_bars(400, 400, 50, 300), settings(ACI)) == ["Steel ratio"]
    assert failures(SQUARE, corner_bars(400, 400, 45, 500), settings(ACI, Minimum_cover=40)) == ["Cover"]


def test_scant_cover_is_a_warning_until_the_need_is_given():
    result = check(SQUARE, perimeter(8, "20", 40), settings(ACI))
    assert verdicts(result)["Cover"] is None
    assert any("cover is 30 mm to Ø10 ties, less than the 40 mm" in text for text in result.warnings)


@pytest.mark.parametrize(
    ("given", "geometry", "bars", "needed"),
    [
        (settings(ACI, 4, 60, "US"), rectangle(24, 24), perimeter(8, "#10", 2), "#3 at 18 in"),
        (settings(ACI, 4, 60, "US"), rectangle(24, 24), perimeter(8, "#11", 2), "#4 at 22.5 in"),
        (settings(EN), SQUARE, perimeter(8, "16"), "Ø6 at 320 mm"),
        (settings(CSA), rectangle(300, 500), perimeter(8, "25M"), "10M at 300 mm"),
        (settings(IS), SQUARE, perimeter(8, "28"), "Ø8 at 300 mm"),
        # A 17 in core needs ρs = 0.45 (400/289 − 1) 4/60 = 0.01152, which #3 gives at 2.197 in.
        (
            settings(ACI, 4, 60, "US", Transverse="spiral"),
            [["Shape", "D"], ["circle", 20]],
            perimeter(8, "#8", 1.875),
            "#3 spiral at 2 in",
        ),
    ],
)
def test_ties_needed(given, geometry, bars, needed):
    assert any(f"Needed: {needed}." in verdict.detail for verdict in check(geometry, bars, given).verdicts)


def test_a_bad_tie_size_names_its_row():
    with pytest.raises(InputError, match="Settings, row 5: Tie size"):
        check(SQUARE, perimeter(8, "20"), settings(ACI, Tie_size="thick"))


def test_nominal_has_no_code_checks():
    assert verdicts(
        check(SQUARE, perimeter(4, "8", 5), settings("Nominal", Length=20_000), (300, 10, 0))
    ) == {"Axial load and bending": True, "Slenderness": None}


@pytest.mark.parametrize("diameter", [300, 3000])
def test_a_circle_is_measured_as_a_true_circle(diameter):
    given = settings(IS, Minimum_cover=42, Tie_size="8", Tie_spacing=300)
    found = verdicts(check([["Shape", "D"], ["circle", diameter]], perimeter(7, "20"), given))
    assert (found["Cover"], found["Tie spacing"]) == (True, True)


def l_shape(leg):
    return [["Shape", "Width", "Depth", "Thickness"], ["L", leg, leg, 200]]


@pytest.mark.parametrize(("code", "leg", "least"), [(IS, 600, 0.008), (ACI, 900, 0.01), (CSA, 1200, 0.01)])
def test_an_l_with_short_legs_is_a_column_however_long_its_diagonal(code, leg, least):
    design = records(RC_DESIGN(l_shape(leg), perimeter(12, "16", 40), settings(code), [["P"], [500]]))[0]
    assert design["Minimum area"] == pytest.approx(least * 200 * (2 * leg - 200))


def spacing_of(points, geometry=WALL):
    result = check(geometry, sized(points, "16"), settings(ACI), (300, 10, 0))
    verdict = next(verdict for verdict in result.verdicts if verdict.title == "Greatest spacing of bars")
    return float(verdict.detail.split()[0]), verdict.passed


@pytest.mark.parametrize(
    ("points", "expected"),
    [
        ([(x, y) for x in range(50, 1100, 200) for y in (50, 150)], (1950, False)),
        ([(x, 50 + 100 * (x // 290 % 2)) for x in range(50, 3000, 290)], (580, False)),
        ([(x, 50) for x in range(50, 3000, 290)] + [(x, 150) for x in (50, 1500, 2950)], (1450, False)),
        ([(x, 100) for x in range(50, 3000, 290)], (290, True)),
        ([(x, 60) for x in range(50, 3000, 290)], (290, True)),
        ([(x, 100) for x in range(340, 2900, 290)] + corner_bars(3000, 200), (294.3, True)),
    ],
    ids=["bare end", "staggered", "one face sparse", "central", "one layer", "central with end bars"],
)
@pytest.mark.parametrize("geometry", [WALL, WALL[::-1]])
def test_a_wall_s_spacing_is_measured_along_each_face(geometry, points, expected):
    assert spacing_of(points, geometry) == expected


def test_a_wall_s_design_keeps_to_the_spacing_on_every_face():
    # The bars' path has sides of 1300, 100, 1200, 1200, 100 and 1300: at 450, 3 + 1 + 3 + 3 + 1 + 3 steps.
    given = settings(ACI, Bar_sizes="16")
    assert records(RC_DESIGN(l_shape(1400), perimeter(30, "16", 42), given, [["P"], [500]]))[0]["Count"] == 14


def test_an_area_at_the_very_face_has_no_cover_whatever_it_stands_for():
    assert failures(SQUARE, corner_bars(400, 400, inset=5), settings(ACI)) == failures(
        SQUARE, sized(corner_bars(400, 400, inset=5), "25"), settings(ACI)
    )
    assert not check(SQUARE, corner_bars(400, 400, inset=5), settings(ACI), (300, 10, 0)).passed


@pytest.mark.parametrize(
    ("bars", "words"),
    [
        ([[200, 60, 900], [200, 340, 900]], "Number of bars: 2, at least 4"),
        (corner_bars(400, 400, 20), "cover"),
    ],
)
def test_areas_that_would_fail_as_single_bars_get_a_warning(bars, words):
    result = check(SQUARE, bars, settings(ACI), (300, 10, 0))
    assert result.passed
    assert any(text.startswith("If each area is one") and words in text for text in result.warnings)


def test_a_central_layer_serves_a_flange_that_is_thicker_than_the_web():
    tee = [[0, 0], [3000, 0], [3000, 400], [1575, 400], [1575, 2000], [1425, 2000], [1425, 400], [0, 400]]
    web = [(1500, y) for y in range(500, 2000, 290)]
    flange = [(x, 200) for x in range(50, 3000, 290)]
    assert spacing_of(flange + web, tee) == (300, True)
    assert spacing_of(flange[:7] + web, tee) == (1210, False)
