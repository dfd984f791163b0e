import numpy as np
import pytest

from rcxl.design import search
from rcxl.design.bound import PlasticBound
from rcxl.errors import InputError
from rcxl.formulas import RC_CHECK, RC_DESIGN, RC_STEEL_AREA
from rcxl.strength.capacity import Strength
from rcxl.tables import read_section
from tests.codes.columns import (
    ACI,
    DESIGN_CODES,
    EN,
    ENDS,
    check,
    corner_bars,
    perimeter,
    records,
    rectangle,
    settings,
)
from tests.design.design_property import breaches, random_design

SQUARE = rectangle(400, 400)
DIAMETERS = (16, 20, 25, 32)
SIZES = "; ".join(map(str, DIAMETERS))


def table(cases):
    return [ENDS[: len(cases[0]) + 1], *([f"c{n}", *case] for n, case in enumerate(cases, 1))]


def design(geometry, bars, given, *cases):
    return records(RC_DESIGN(geometry, bars, given, table(cases)))[0]


@pytest.mark.parametrize("code", ["Nominal", ACI])
def test_required_area_is_the_greatest_of_the_cases(code):
    column, cases = (
        (SQUARE, corner_bars(400, 400, 60), settings(code)),
        [(1500, 150, 40), (-200, 180, 0), (500, 20, 0)],
    )
    areas = np.ravel(RC_STEEL_AREA(*column, *np.transpose(cases)))
    row = design(*column, *cases)
    assert (row["Required area"], row["Governing case"]) == (
        pytest.approx(areas.max()),
        f"c{areas.argmax() + 1}",
    )


@pytest.mark.parametrize("code", DESIGN_CODES)
def test_required_area_of_a_slender_member_gives_a_ratio_of_one(code):
    given, case = settings(code, Length=6500, Sustained_ratio=0.4), (1300, 110, 30, 80, 0)
    area = design(SQUARE, corner_bars(400, 400, 60), given, case)["Required area"]
    assert check(SQUARE, corner_bars(400, 400, 60, area / 4), given, case).cases.ratio[0] == pytest.approx(
        1, abs=1e-6
    )
    assert area > design(SQUARE, corner_bars(400, 400, 60), settings(code), case)["Required area"]


@pytest.mark.parametrize("others", [{}, {"Length": 2000}])
def test_the_minimum_governs_a_light_load(others):
    row = design(SQUARE, corner_bars(400, 400, 60), settings(ACI, Bar_sizes=SIZES, **others), (300, 5, 0))
    assert (row["Required area"], row["Minimum area"], row["Bars"]) == (0, pytest.approx(1600), "4 Ø25")
    assert row["Governs"].startswith("4 Ø20 fails: steel ratio")


@pytest.mark.parametrize(
    ("case", "sizes", "governs"),
    [
        ((5000, 500, 0), SIZES, "case c1 needs"),
        ((1500, 260, 0), "16; 25", "4 Ø25, fails: case c1, ratio 1."),
        ((100, 0, 0), "12", "steel ratio"),
    ],
)
def test_too_small_says_what_governs(case, sizes, governs):
    row = design(SQUARE, corner_bars(400, 400, 60), settings(ACI, Bar_sizes=sizes), case)
    assert (row["Status"], row["Bars"], row["Provided area"]) == ("FAIL", "", "")
    assert "too small" in row["Governs"]
    assert governs in row["Governs"]


def test_several_patterns_share_one_spacing():
    def lines(count, size):
        return [
            ["Pattern", "x", "y", "x2", "y2", "Count", "Size"],
            *(["line", 50, y, 2950, y, count, size] for y in (45, 155)),
        ]

    wall, given = rectangle(3000, 200), settings(EN, Bar_sizes="12")
    # 2900 / 400 needs eight spaces, and 18 Ø12 are above the 1200 mm² minimum.
    assert design(wall, lines(20, "16"), given, (500, 0, 100))["Bars"] == "18 Ø12"


def test_each_section_gets_a_row_and_unfactored_loads_are_combined():
    loads = [
        ["Section", "Case", "Type", "P", "Mx", "My"],
        ["A", "D", "dead", 900, 90, 0],
        ["A", "L", "live", 400, 60, 0],
        ["B", "D", "dead", 100, 150, 0],
    ]
    geometry = [["Section", "Shape", "b", "h"], ["A", "rectangle", 400, 400], ["B", "rectangle", 300, 500]]
    rows = records(RC_DESIGN(geometry, perimeter(8, "20"), settings(ACI), loads))
    assert [(row["Section"], row["Governing case"], row["Status"]) for row in rows] == [
        ("A", "1.2D+1.6L", "PASS"),
        ("B", "1.4D", "PASS"),
    ]
    chosen = perimeter(rows[1]["Count"], rows[1]["Size"])
    assert records(RC_CHECK(geometry, chosen, settings(ACI), loads, "B"))[0]["Ratio"] == pytest.approx(
        rows[1]["Ratio"]
    )


def test_a_bad_size_names_its_row():
    with pytest.raises(InputError, match="Settings, row 5: Bar sizes"):
        design(SQUARE, perimeter(8, "20"), settings(ACI, Bar_sizes="20; big"), (100, 0, 0))


def test_a_core_is_designed_in_few_trials(monkeypatch):
    trials = []
    solve = search.bending_of
    monkeypatch.setattr(search, "bending_of", lambda *given: trials.append(1) or solve(*given))
    core = [["Shape", "Width", "Depth", "Thickness"], ["C", 3000, 5000, 300]]
    loads = [["P", "Mx", "My"], [2000, 14000, 8000]]
    assert records(RC_DESIGN(core, perimeter(80, "20"), settings(EN), loads))[0]["Status"] == "PASS"
    assert len(trials) <= 10 * 6  # for six sizes, each with about eighty counts


@pytest.mark.parametrize("seed", range(5))
def test_a_design_passes_and_brute_force_finds_none_lighter(seed):
    assert breaches(seed) == []


def test_strength_need_not_grow_with_the_count():
    tee = [["Shape", "b", "h", "t"], ["T", 900, 700, 250]]
    given = settings(ACI, fy=415, Bar_sizes=SIZES, Length=3000)
    cases = (1211, 456, -797), (1832, 620, -85), (1414, 214, 532)
    assert not check(tee, perimeter(11, "32"), given, *cases).passed
    assert design(tee, perimeter(12, "20"), given, *cases)["Bars"] == "10 Ø32"


@pytest.mark.parametrize(
    "others",
    [
        {},
        {"Steel_law": "hardening", "fu": 700},
        {"Concrete_law": "Hognestad", "Failure_criterion": "greatest moment"},
    ],
)
@pytest.mark.parametrize("seed", range(6))
def test_the_bound_is_never_above_the_ratio(seed, others):
    geometry, bars, named, _ = random_design(seed)
    strength = Strength(read_section(geometry, bars, named + settings("", **others)[4:]))
    bound = PlasticBound(strength.section.geometry)
    loads = np.random.default_rng(seed).normal(size=(30, 3)) * [2e6, 2e8, 2e8]
    for load, ratio in zip(loads, strength.ratio_alone(loads), strict=True):
        assert bound.least_ratio(strength, load[None]) <= ratio * (1 + 1e-12)  # equal at the axial cap
        assert bound.least_area(strength, load[None] / ratio) <= strength.section.steel_area


def test_the_bound_is_the_closed_form_in_tension():
    strength = Strength(read_section(SQUARE, corner_bars(400, 400, 60), settings("Nominal")))
    least = PlasticBound(strength.section.geometry).least_ratio(
        strength, np.array([[-4 * 500 * 500.0, 0, 0]])
    )
    assert least == pytest.approx(1, abs=0.003)


@pytest.mark.parametrize(("Mx", "others"), [(160, {}), (100, {"Length": 6000, "Sustained_ratio": 0.4})])
def test_the_required_area_and_the_bars_honour_ratio_limit(Mx, others):
    given, case = settings(EN, Ratio_limit=0.8, Bar_sizes="16; 20; 25; 32; 40", **others), (1300, Mx, 30)
    row = design(SQUARE, corner_bars(400, 400, 70), given, case)
    needed = check(SQUARE, corner_bars(400, 400, 70, row["Required area"] / 4), given, case)
    assert needed.cases.ratio[0] == pytest.approx(0.8, abs=1e-6)
    assert row["Ratio"] <= 0.8


def test_a_walls_least_steel_is_that_of_the_chosen_size():
    """ACI Table 11.6.1: 0.0012 with bars to Ø16, though the given Ø20 need 0.0015."""
    row = design(rectangle(4000, 300), perimeter(24, "20", 30), settings(ACI, Bar_sizes="10"), (500, 0, 100))
    assert row["Minimum area"] == pytest.approx(0.0012 * 4000 * 300)
    assert row["Provided area"] < 0.0015 * 4000 * 300
