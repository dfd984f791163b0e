"""What earns a member a lighter rule, and what does not."""

from math import pi, sqrt

import pytest

from rcxl.formulas import RC_AXIAL_CAPACITY, RC_CHECK, RC_DESIGN, RC_RATIO
from tests.codes.columns import (
    ACI,
    CSA,
    DESIGN_CODES,
    EN,
    IS,
    check,
    magnify,
    perimeter,
    records,
    rectangle,
    settings,
    verdicts,
)

SQUARE, BARS = rectangle(400, 400), perimeter(8, "20")
CIRCLE = [["Shape", "D"], ["circle", 500]]
RING = [["Pattern", "Count", "Size", "Radius"], ["ring", 8, "25", 190]]
LOADS = (-700, 20, 0), (300, 150, 0), (2500, 60, 40)


def row(geometry, bars, given, load, formula=RC_CHECK):
    return records(formula(geometry, bars, given, [["P", "Mx", "My"], load]))[0]


@pytest.mark.parametrize("code", DESIGN_CODES)
@pytest.mark.parametrize(
    "law",
    [
        {"Steel_law": "hardening", "fu": 700},
        {"Steel_points": "0.0025, 500; 0.01, 650"},
        {"Stress_factor": 1.2},
        {"Ultimate_strain": 0.01},
        {"Es": 290_000},
        {"Concrete_points": "0.001, 40; 0.005, 40"},
        {
            "Concrete_law": "Scott-Park-Priestley",
            "Core_cover": 40,
            "Tie_ratio": 0.02,
            "Tie_spacing": 80,
            "Tie_fy": 420,
        },
    ],
)
def test_a_law_that_the_code_forbids_gives_way_to_its_own(code, law):
    result, usual = (check(SQUARE, BARS, settings(code, **given), *LOADS) for given in (law, {}))
    assert (result.cases.ratio >= usual.cases.ratio * (1 - 1e-9)).all()
    assert any("does not allow" in text for text in result.warnings)


def test_one_bar_row_cannot_bring_its_own_hardening():
    bars = [
        ["Pattern", "Count", "Size", "Cover", "Steel law", "fu"],
        ["perimeter", 8, "20", 50, "hardening", 700],
    ]
    assert row(SQUARE, bars, settings(ACI), [-1000, 0, 0])["Ratio"] == pytest.approx(
        1e6 / (0.9 * 500 * 800 * pi)
    )


@pytest.mark.parametrize("code", [EN, IS])
def test_a_late_peak_strain_does_not_lift_the_squash_load(code):
    ratios = [
        row(SQUARE, BARS, settings(code, **given), [3000, 0, 0])["Ratio"]
        for given in ({"Peak_strain": 0.0035}, {})
    ]
    assert ratios[0] == pytest.approx(ratios[1])


@pytest.mark.parametrize(
    "law", [{"Stress_factor": 0.6}, {"Concrete_law": "Hognestad"}, {"Ultimate_strain": 0.002}]
)
def test_a_weaker_or_tested_law_stays(law):
    given = settings(ACI, **law)
    assert row(SQUARE, BARS, given, [1500, 120, 0])["Ratio"] == pytest.approx(
        RC_RATIO(SQUARE, BARS, given, 1500, 120, 0)
    )


def test_a_weak_concrete_stays_weak_when_its_shape_gives_way():
    given = settings(ACI, Concrete_points="0.0002, 15; 0.003, 15")
    assert check(SQUARE, BARS, given).strength.basis.materials.concrete.peak_stress == pytest.approx(15)


@pytest.mark.parametrize(("load", "stress"), [((1500, 120, 0), 20), ((1500, 120, 50), 18)])
def test_the_full_en_block_is_for_a_rectangle_bent_about_one_axis(load, stress):
    result = check(SQUARE, BARS, settings(EN, Concrete_law="block", Stress_factor=1), load)
    assert result.strength.basis.materials.concrete.peak_stress == pytest.approx(stress)


@pytest.mark.parametrize("geometry", [CIRCLE, [["Shape", "b", "h"], ["rectangle", 500, 500]]])
def test_a_ring_of_bars_earns_the_spiral_credit(geometry):
    area = 250_000 if "b" in geometry[0] else pi * 250**2
    steel = 8 * pi * 25**2 / 4
    found = RC_AXIAL_CAPACITY(geometry, RING, settings(ACI, Transverse="spiral"), 0, 0)
    assert found == pytest.approx(0.75 * 0.85 * (25.5 * (area - steel) + 500 * steel) / 1e3, rel=1e-4)


def test_a_spiral_that_cannot_be_wound_fails():
    small = [RING[0], ["ring", 8, "25", 110]]
    result = check(
        [["Shape", "b", "h"], ["rectangle", 600, 600]], small, settings(ACI, Transverse="spiral"), (900, 0, 0)
    )
    assert verdicts(result)["Spiral pitch"] is False


@pytest.mark.parametrize("code", [ACI, CSA, IS])
def test_a_spiral_leaves_room_for_the_concrete(code):
    given = settings(code, Transverse="spiral", Tie_size="12", Tie_spacing=30)
    assert verdicts(check(CIRCLE, RING, given, (900, 0, 0)))["Spiral pitch"] is False


def test_neither_a_hole_nor_the_grade_of_the_bars_excuses_a_spiral():
    # Dc = 425, so ρs = 0.45 (500²/425² − 1) 50/420 = 0.02058, which Ø10 gives at 35.08 mm.
    tube = [["Part", "Shape", "D"], ["outline", "circle", 500], ["hole", "circle", 200]]
    for geometry in (CIRCLE, tube):
        given = (settings(ACI, 50, 550, Transverse="spiral", Tie_size="10", Tie_spacing=s) for s in (35, 36))
        assert [verdicts(check(geometry, RING, each))["Spiral pitch"] for each in given] == [True, False]


def test_ties_of_no_stated_size_are_the_least():
    found = row(CIRCLE, RING, settings(ACI, Transverse="spiral", Tie_spacing=80), [900, 0, 0])
    assert found["Status"] == "FAIL"
    assert "Tie size is not given" in found["Reason"]


def test_a_scrap_of_steel_does_not_excuse_the_least_steel():
    geometry = [
        ["Part", "Shape", "b", "h", "fy"],
        ["outline", "rectangle", 600, 600, ""],
        ["steel", "rectangle", 10, 10, 250],
    ]
    assert verdicts(check(geometry, perimeter(4, "12"), settings(ACI), (2000, 20, 0)))["Steel ratio"] is False


BIG, FEW, STEEL = rectangle(700, 700), perimeter(12, "20"), 1200 * pi


@pytest.mark.parametrize(
    ("code", "capacity"),
    [
        (ACI, 0.52 * (25.5 * 99 * STEEL + 500 * STEEL)),
        (CSA, 0.8 * (0.805 * 19.5 * (490_000 - STEEL) + 425 * STEEL) * 0.5 * (1 + STEEL / 4900)),
        (IS, STEEL / 0.008 * (0.4 * 30 * 0.992 + 0.67 * 500 * 0.008)),
    ],
)
def test_a_reduced_area_must_carry_the_load(code, capacity):
    given = settings(code, Reduced_area="yes")
    found = [row(BIG, FEW, given, [share * capacity / 1e3, 0, 0]) for share in (0.995, 1.005)]
    assert [each["Status"] for each in found] == ["PASS", "FAIL"]
    assert found[1]["Ratio"] < 1
    assert "Reduced area" in row(BIG, FEW, settings(code), [1000, 0, 0])["Reason"]


@pytest.mark.parametrize("code", [ACI, CSA])
def test_a_reduced_area_is_at_least_half(code):
    assert row(BIG, perimeter(12, "16"), settings(code, Reduced_area="yes"), [500, 0, 0])["Status"] == "FAIL"


def test_the_ratio_limit_governs_the_check_and_the_design():
    load, given = [1500, 150, 0], settings(ACI, Ratio_limit=0.8)
    found = row(SQUARE, BARS, given, load)
    assert (found["Status"], 0.8 < found["Ratio"] < 1) == ("FAIL", True)
    assert "Ratio limit" in found["Reason"]
    assert row(SQUARE, BARS, given, load, RC_DESIGN)["Ratio"] <= 0.8


def test_a_pass_says_what_it_covers_within_one_cell():
    reason = row(SQUARE, BARS, settings(ACI), [500, 20, 0])["Reason"]
    assert "Not checked: slenderness; cover" in reason
    assert len(reason) <= 255


def test_the_second_stiffness_serves_only_where_the_first_fails():
    geometry, bars = rectangle(20, 20), perimeter(4, "#9", 2)
    given = settings(ACI, 6, 60, "US", Length=168, Sustained_ratio=0.65)
    concrete = 57 * sqrt(6000) * 20**4 / 12
    usual, other = (0.2 * concrete + 29_000 * 4 * 7.436**2) / 1.65, 0.4 * concrete / 1.65
    found = [magnify(geometry, bars, given, P, 0, 0, 0, 0)[0]["EI x"] for P in (500, 850, 1100)]
    assert found == pytest.approx([usual, other, usual], rel=1e-3)


def test_a_braced_k_shortens_a_sway_column_along_its_length():
    given = {"Length": 6000, "k_x": 1.3, "Stability_index_x": 0.05}
    Pc = [
        magnify(SQUARE, perimeter(12, "25"), settings(ACI, **given, **more), 500, 60, 0, 60, 0)[0]["Pc x"]
        for more in ({}, {"k_braced_x": 0.8})
    ]
    assert Pc[1] == pytest.approx(Pc[0] / 0.64)


@pytest.mark.parametrize(("length", "magnified"), [(5900, False), (6000, True)])
def test_csa_asks_for_a_least_moment_in_sway_only_above_its_limit(length, magnified):
    # 35 / √(2400 kN / (30 MPa × 400² mm²)) × 120 mm = 5940 mm.
    given = settings(CSA, Length=length, k_x=1.2, k_y=0.4, Stability_index_x=0.05, Sustained_ratio=0.3)
    found = max(abs(each["Mx"]) for each in magnify(SQUARE, perimeter(12, "25"), given, 2400, 10, 0, -10, 0))
    assert found > 2400 * 0.027 if magnified else found == pytest.approx(10 / 0.94)


def test_sway_that_opposes_the_other_moments_does_not_relieve_them():
    header = ["Case", "P", "Mx", "Mx bottom", "Mx sway", "Mx bottom sway"]
    given = settings(ACI, k_x=1.5, Stability_index_x=0.25, Length=5000)
    result = check(SQUARE, BARS, given, ["c", 500, 240, -240, -120, 120], header=header)
    assert result.cases.ratio[0] >= RC_RATIO(SQUARE, BARS, given, 500, 240, 0)


def test_a_factored_case_takes_its_storeys_load_from_the_heaviest():
    given = settings(ACI, Length=4000, k_x=1.5, Storey_ratio_x=1.2)
    result = check(SQUARE, BARS, given, (1200, 10, 0, -10, 0), (-30, 100, 0, -100, 0))
    EI = (0.2 * 4700 * sqrt(30) * 400**4 / 12 + 200_000 * 600 * pi * 140**2) / 2
    assert result.cases.demand[1, 1] == pytest.approx(
        100e6 / (1 - 1.2 * 1.2e6 / (0.75 * pi**2 * EI / 6000**2))
    )


def test_aci_warns_where_small_end_moments_lower_the_least_moments_magnifier():
    def warns(moment):
        result = check(SQUARE, BARS, settings(ACI, Length=5500), (1900, moment, 0, -moment, 0))
        return any("takes Cm as 1" in text for text in result.warnings)

    # The least moment is 51.3 kN·m.
    assert [warns(moment) for moment in (2, 20, 60)] == [False, True, False]


def test_round_off_in_the_end_moments_is_no_double_curvature():
    given = settings(ACI, Length=5500)
    ratios = check(SQUARE, BARS, given, (1900, 0, 0, 0, 0), (1900, 0.01, 0.01, -0.01, -0.01)).cases.ratio
    assert ratios[1] == pytest.approx(ratios[0], rel=1e-2)


@pytest.mark.parametrize(
    ("top", "bottom", "c"), [(100, 100, 8), (100, 75, 9), (100, 50, 10), (100, -100, 10), (23, 23, 10)]
)
def test_en_takes_a_lower_c_as_the_moment_becomes_constant(top, bottom, c):
    found = magnify(SQUARE, BARS, settings(EN, Length=12_000, Creep_ratio=0), 1200, top, 0, bottom, 0)[0]
    depth = 200 + 140 * sqrt(6 / 8)
    assert found["e2 x"] == pytest.approx(500 / 1.15 / 200_000 / (0.45 * depth) * 12_000**2 / c)


def test_a_turned_rectangle_has_its_least_eccentricity_about_its_weak_axis():
    def turned(points):
        return [[(x - y) / sqrt(2), (x + y) / sqrt(2), *rest] for x, y, *rest in points]

    outline, bars = rectangle(300, 500), [[x, y, 500] for x in (50, 250) for y in (50, 450)]
    ratios = [
        check(*each, settings(EN), (2800, 0, 0)).cases.ratio[0]
        for each in ((outline, bars), (turned(outline), turned(bars)))
    ]
    assert ratios[1] == pytest.approx(ratios[0])


def test_a_lateral_load_is_checked_unless_the_analysis_is_turned_off():
    assert not check(SQUARE, BARS, settings(ACI, Length=4000, Lateral_load_y=200), (500, 10, 0)).passed


@pytest.mark.parametrize(
    ("code", "given", "name"),
    [
        ("Nominal", {"Tie_size": "10"}, "Tie size"),
        (ACI, {"k_x": 2}, "k x"),
        (EN, {"Reduced_area": "yes"}, "Reduced area"),
    ],
)
def test_a_setting_that_plays_no_part_is_named(code, given, name):
    assert any(
        text.startswith(f"{name} is given")
        for text in check(SQUARE, BARS, settings(code, **given), (500, 10, 0)).warnings
    )


def test_sway_that_lifts_the_ends_above_the_least_moment_does_not_excuse_it():
    # The least moment is 1800 kN × 27 mm = 48.6 kN·m, between the end moments before and after sway.
    def greatest(index):
        given = settings(CSA, Length=8000, k_x=1.2, k_y=0.3, Stability_index_x=index, Sustained_ratio=0.3)
        return max(
            abs(each["Mx"]) for each in magnify(SQUARE, perimeter(12, "25"), given, 1800, 45, 0, -45, 0)
        )

    assert greatest(0.15) >= greatest(0.01) > 48.6


@pytest.mark.parametrize("code", [EN, IS])
def test_a_least_eccentricity_never_lowers_the_ratio_of_a_flanged_section(code):
    geometry = [["Shape", "b", "h", "t"], ["T", 2000, 2200, 250]]
    bars = [["Pattern", "Spacing", "Size", "Cover"], ["perimeter", 200, "16", 40]]
    loads = [(14_000, Mx, My) for Mx in (-300, 0, 300) for My in (0, 1500, 3000)]
    found = check(geometry, bars, settings(code), *loads).cases.ratio
    alone = RC_RATIO(geometry, bars, settings(code), *zip(*loads, strict=True))
    assert all(ratio >= own * (1 - 1e-9) for ratio, (own,) in zip(found, alone, strict=True))


def test_a_magnifier_about_one_axis_does_not_relieve_an_l():
    geometry, bars = [["Shape", "b", "h", "t"], ["L", 900, 900, 250]], perimeter(20, "25")
    given = (settings(CSA, 30, 420, Length=6500, k_x=1, k_y=k) for k in (0.5, 1))
    held, free = (check(geometry, bars, each, (2500, 760, -150, 760, -150)).cases.ratio[0] for each in given)
    assert free >= held


def test_en_takes_the_curvature_at_the_yield_of_a_steel_part_where_there_are_no_bars():
    geometry = [
        ["Part", "Shape", "b", "h", "fy"],
        ["outline", "rectangle", 400, 400, ""],
        ["steel", "rectangle", 60, 120, 355],
    ]
    found = magnify(geometry, None, settings(EN, Length=12_000, Creep_ratio=0), 1000, 100, 0, 0, 0)[0]
    depth = 200 + 120 / sqrt(12)
    assert found["e2 x"] == pytest.approx(355 / 1.15 / 200_000 / (0.45 * depth) * 12_000**2 / 10)


@pytest.mark.parametrize("code", [EN, IS])
def test_sway_does_not_rule_out_a_deflection_against_a_small_moment(code):
    # At mid-height the moment is 27 kN·m when braced, which leaves its sense in doubt, and 45 in sway.
    geometry, bars = [["Shape", "b", "h", "t"], ["L", 500, 500, 250]], perimeter(8, "25")

    def reversed_moment(k):
        rows = magnify(geometry, bars, settings(code, Length=9000, k_x=1, k_y=k), 1200, 0, 45, 0, 0)
        return min(row["My"] for row in rows)

    assert reversed_moment(1.04) <= reversed_moment(1) < -45
