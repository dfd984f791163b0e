"""A 400 mm square with four bars of 1000 mm², worked by hand for each code. Forces in kN, moments in kN·m."""

from dataclasses import replace
from math import pi, sqrt

import numpy as np
import pytest

from rcxl.calculation.steps import case_steps
from rcxl.checks.engine.run import check_member
from rcxl.errors import CapacityError, InputError
from rcxl.formulas import RC_MAGNIFY, RC_RATIO
from rcxl.model.member import Member
from tests.codes.columns import (
    ACI,
    ACI14,
    CSA,
    DESIGN_CODES,
    EN,
    ENDS,
    IS,
    L_SHAPE,
    LOPSIDED,
    check,
    corner_bars,
    magnify,
    perimeter,
    rectangle,
    settings,
    verdicts,
)

COLUMN = rectangle(400, 400), corner_bars(400, 400, area=1000)
IG, ISE = 400**4 / 12, 4000 * 150**2
EC = {ACI: 4700 * sqrt(30), ACI14: 4700 * sqrt(30), CSA: 3300 * sqrt(30) + 6900}


def critical(code, length, sustained=0.6):
    return pi**2 * (0.2 * EC[code] * IG + 200_000 * ISE) / (1 + sustained) / length**2 / 1e3


def member(code, length, **others):
    return *COLUMN, settings(code, Length=length, **{"Sustained_ratio": 0.6, **others})


def greatest(rows, name="Mx"):
    return max(abs(row[name]) for row in rows)


@pytest.mark.parametrize("code", [ACI, ACI14, CSA])
@pytest.mark.parametrize(("bottom", "Cm"), [(50, 0.8), (-25, 0.5)], ids=["single", "double"])
def test_moment_magnifier(code, bottom, Cm):
    rows = magnify(*member(code, 7000), 1400, 100, 0, bottom, 0)
    share = 1400 / (0.75 * critical(code, 7000))
    assert greatest(rows) == pytest.approx(100 * Cm / (1 - share))
    assert greatest(rows, "My") == pytest.approx(1400 * 0.027 / (1 - share))
    assert min(abs(row["My"]) for row in rows) == 0  # the least moment acts about one axis at a time


def test_cm_has_a_floor_in_csa_but_not_in_aci():
    assert magnify(*member(ACI, 7000), 1800, 100, 0, -100, 0)[0]["Cm x"] == pytest.approx(0.2)
    assert magnify(*member(CSA, 7000), 1800, 100, 0, -100, 0)[0]["Cm x"] == pytest.approx(0.4)


def test_csa_least_moment_is_in_single_curvature():
    rows = magnify(*member(CSA, 6000), 1400, 10, 0, -10, 0)
    assert greatest(rows) == pytest.approx(37.8 / (1 - 1400 / (0.75 * critical(CSA, 6000))))


def test_a_load_between_the_ends_takes_cm_as_one():
    assert magnify(*member(ACI, 7000, Load_between_ends="yes"), 1000, 100, 0, -50, 0)[0]["Cm x"] == 1


@pytest.mark.parametrize(
    ("code", "length"), [(ACI, 120 * 28), (CSA, 120 * 20 / sqrt(1400 / 4800))], ids=["ACI", "CSA"]
)
def test_short_column_limit(code, length):
    loads = 1400, 100, 100, 50, 50
    assert magnify(*member(code, 0.999 * length), *loads)[0]["Position"] == "Top"
    assert magnify(*member(code, 1.001 * length), *loads)[0]["Position"] == "Slender"


@pytest.mark.parametrize(("bottom", "kind"), [(50, "single"), (-50, "double")])
def test_nominal_curvature(bottom, kind):
    N, fyd, slenderness = 2000, 500 / 1.15, 8000 / (400 / sqrt(12))
    imperfection = N * (2 / sqrt(8) / 200) * 8 / 2
    omega, n = 4000 * fyd / 3.2e6, N / 3200
    curvature = (
        (1 + omega - n) / (0.6 + omega) * (1 + (0.5 - slenderness / 150) * 1.2) * fyd / 2e5 / (0.45 * 0.350)
    )
    M2 = N * curvature * 8**2 / 10
    M02, M01 = 100 + imperfection, bottom + imperfection
    rows = magnify(*member(EN, 8000, Creep_ratio=1.2), N, 100, 0, bottom, 0)
    assert greatest(rows) == pytest.approx(0.6 * M02 + 0.4 * M01 + M2)
    assert rows[0]["Limit x"] == pytest.approx(20 / 1.24 * sqrt(1 + 2 * omega) * (1.7 - M01 / M02) / sqrt(n))
    assert sorted(row["My"] for row in rows) == pytest.approx([M2, imperfection + M2])


def test_en_unbraced_adds_the_second_order_moment_to_the_larger_end():
    row = magnify(*member(EN, 4000, k_x=2), 2000, 100, 0, -50, 0)[0]
    assert row["ei x"] == pytest.approx(20)
    assert row["Mx"] == pytest.approx(100 + 40 + row["M2 x"])


@pytest.mark.parametrize(("bottom", "initial"), [(100, 160), (-160, 80)], ids=["single", "double"])
def test_added_moment(bottom, initial):
    P, fyd, x = 1800, 500 / 1.15, 350 * 3.5 / 5.5
    shares = np.array([0.8, 0.85, 0.9, 0.95, 0.975, 1])
    curve = shares * fyd / 2e5 + [0, 0.0001, 0.0003, 0.0007, 0.001, 0.002], shares * fyd
    bars = np.interp(0.0035 * (x - 50) / x, *curve) - 13.4 - np.interp(0.002, *curve)
    Pb, Puz = (17 / 21 * 13.4 * 400 * x + 2000 * bars) / 1e3, (13.5 * 156_000 + 375 * 4000) / 1e3
    added = (Puz - P) / (Puz - Pb) * P * 0.4 * 22.5**2 / 2000
    rows = magnify(*member(IS, 9000), P, 200, 0, bottom, 0)
    assert greatest(rows) == pytest.approx(max(initial + added, 200))
    assert initial + added > 200
    assert greatest(rows, "My") == pytest.approx(P * (9000 / 500 + 400 / 30) / 1e3 + added)


def test_is_unbraced_adds_to_the_larger_end():
    row = magnify(*member(IS, 4000, k_x=1.5), 1800, 200, 0, -160, 0)[0]
    assert row["Mx"] == pytest.approx(200 + row["Ma x"])


@pytest.mark.parametrize(("code", "e"), [(EN, 0.020), (IS, 0.020), (ACI, 0), (CSA, 0), ("Nominal", 0)])
def test_least_eccentricity_with_no_length(code, e):
    result = check(*COLUMN, settings(code), (2000, 0, 0), (-500, 0, 0), (1000, 90, 80))
    expected = [
        RC_RATIO(*COLUMN, settings(code), *load)
        for load in ((2000, 2000 * e, 0), (-500, 0, 0), (1000, 90, 80))
    ]
    assert result.cases.ratio == pytest.approx(expected, rel=1e-9)
    assert "Slenderness: with no Length, only the section is checked" in result.not_checked


@pytest.mark.parametrize("sign", [1, -1])
@pytest.mark.parametrize("code", [EN, IS])
def test_least_eccentricity_acts_in_the_worse_sense(code, sign):
    bars = [[x, 250 + sign * (y - 250), area] for x, y, area in LOPSIDED]
    column = rectangle(300, 500), bars, settings(code)
    result = check(*column, (2000, sign * 10, 0))
    assert result.cases.demand[0, 1] == pytest.approx(-sign * 40e6)
    assert result.cases.ratio[0] == pytest.approx(RC_RATIO(*column, 2000, -sign * 40, 0))


def test_an_imperfection_that_lessens_the_moment_can_be_the_worse():
    result = check(rectangle(300, 500), LOPSIDED, settings(EN, Length=1000), (3000, 80, 0, 80, 0))
    ratios = RC_RATIO(rectangle(300, 500), LOPSIDED, settings(EN), 3000, [72.5, 87.5], 0)
    assert ratios[0] > ratios[1]
    assert result.cases.ratio[0] >= ratios[0][0]


@pytest.mark.parametrize("code", ["Nominal", ACI])
def test_the_end_with_the_smaller_moment_can_govern(code):
    column = rectangle(300, 500), LOPSIDED, settings(code)
    result = check(*column, (200, -150, 0, 100, 0))
    assert result.cases.remark[0] == "Bottom"
    assert result.cases.ratio[0] == pytest.approx(RC_RATIO(*column, 200, 100, 0))


def test_both_ends_of_a_symmetrical_wall_are_solved_where_the_factored_surface_folds():
    web = [[0, 0], [2000, 0], [2000, 150], [1075, 150], [1075, 2850], [2000, 2850], [2000, 3000]]
    shape = [[0, 0], *web[1:], [0, 3000], [0, 2850], [925, 2850], [925, 150], [0, 150]]
    column = shape, [[1000, 75, 2000], [1000, 2925, 2000]], settings(ACI)
    cases = [(8000, top, 0, 0.9 * top, 0) for top in np.linspace(9000, 16000, 30).tolist()]
    at_ends = [np.ravel(RC_RATIO(*column, 8000, [case[end] for case in cases], 0)) for end in (1, 3)]
    assert (at_ends[1] > at_ends[0]).any()
    assert check(*column, *cases).cases.ratio == pytest.approx(np.maximum(*at_ends))


@pytest.mark.parametrize("code", [ACI, CSA])
@pytest.mark.parametrize("share", [1.0, 1.01, 3.0])
def test_a_load_past_buckling_fails_with_a_finite_ratio(code, share):
    P = share * 0.75 * critical(code, 11_000) * (1 + 1e-12)
    result = check(*member(code, 11_000), (P, 10, 0, 10, 0))
    assert result.cases.ratio[0] == pytest.approx(share)
    assert result.cases.ratio[0] > 1
    assert result.cases.remark[0] == "Past the buckling load"
    assert verdicts(result)["Slenderness"] is False
    assert case_steps(result, 0)[-1].value == pytest.approx(share)
    with pytest.raises(CapacityError, match="past its buckling load"):
        RC_MAGNIFY(*member(code, 11_000), P, 10, 0, 10, 0)


@pytest.mark.parametrize(("code", "length", "P"), [(ACI, 9000, 500), (CSA, 12_100, 150), (IS, 24_100, 20)])
def test_a_limit_on_slenderness_fails_the_case_whatever_its_ratio(code, length, P):
    result = check(*member(code, length), (P, 20, 20, 20, 20), (-10, 20, 20, 20, 20))
    assert result.cases.ratio.max() < 1
    assert result.cases.passed.tolist() == [False, True]
    assert not result.passed


SWAY = [*ENDS, "Mx sway", "Mx bottom sway"]


@pytest.mark.parametrize(
    ("code", "storey", "delta"),
    [
        (ACI, {"Stability_index_x": 0.2}, 1.25),
        (CSA, {"Stability_index_x": 0.2}, 1 / 0.76),
        (ACI, {"Storey_ratio_x": 0.8}, 1 / (1 - 0.8 * 900 / (0.75 * critical(ACI, 4500, 0)))),
        (ACI, {}, 1 / (1 - 900 / (0.75 * critical(ACI, 4500)))),
    ],
)
def test_only_the_sway_part_is_magnified_for_sway(code, storey, delta):
    result = check(
        *member(code, 3000, k_x=1.5, k_y=0.5, **storey), ("W", 900, 150, 60, -90, 60, 100, -70), header=SWAY
    )
    assert result.cases.demand[0, 1] / 1e6 == pytest.approx(50 + delta * 100)


def test_a_cantilever_sways_under_all_its_moment_and_under_its_least_moment():
    delta = 1 / (1 - 900 / (0.75 * critical(ACI, 6000)))
    assert greatest(magnify(*member(ACI, 3000, k_x=2), 900, 0, 0, 100, 0)) == pytest.approx(100 * delta)
    assert greatest(magnify(*member(ACI, 3000, k_x=2), 900, 0, 0, 0, 0)) == pytest.approx(24.3 * delta)


def test_a_column_in_tension_still_sways_with_its_storey():
    assert greatest(
        magnify(*member(ACI, 3000, k_x=2, Stability_index_x=0.2), -100, 80, 0, 0, 0)
    ) == pytest.approx(100)


@pytest.mark.parametrize(
    ("others", "message"),
    [
        ({"Frame_x": "sway"}, "k x must be given"),
        ({"Stability_index_x": 0.2}, "k x must be given"),
        ({"k_x": 2, "Stability_index_x": 0.4}, "Stability index x is above 0.333"),
        ({"k_x": 2, "Stability_index_x": 0.1, "Storey_ratio_x": 1}, "both given"),
    ],
)
def test_unusable_sway_settings_are_refused(others, message):
    with pytest.raises(InputError, match=message):
        check(*member(ACI, 3000, **others), (900, 50, 0))


def test_missing_member_data_gets_safe_stated_values():
    assumed = check(*COLUMN, settings(ACI, Length=5000), (900, 80, 0))
    stated = check(*member(ACI, 5000, Sustained_ratio=1, k_x=1, k_y=1), (900, 80, 0, 80, 0))
    assert assumed.cases.ratio == pytest.approx(stated.cases.ratio)
    assert [text.split(" is not given")[0] for text in assumed.warnings[:-1]] == [
        "k x",
        "Mx bottom",
        "Sustained ratio",
        "k y",
    ]
    # The one warning left is that these areas would lack cover as single bars.
    assert stated.warnings == assumed.warnings[-1:]


@pytest.mark.parametrize("code", DESIGN_CODES)
def test_each_row_may_have_its_own_length_and_sustained_ratio(code):
    rows = [("a", 900, 80, 20, 40, 0, 6500, 0.2), ("b", 900, 80, 20, 40, 0, None, None)]
    together = check(*member(code, 5000), *rows, header=[*ENDS, "Length", "Sustained ratio"])
    apart = [
        check(*column, rows[0][1:6]).cases.ratio[0]
        for column in (member(code, 6500, Sustained_ratio=0.2), member(code, 5000))
    ]
    assert together.cases.ratio == pytest.approx(apart)
    assert apart[0] != pytest.approx(apart[1])


def test_inclined_axes_are_warned_of_and_buckle_about_the_minor_one():
    turn = np.array([[1, 1], [-1, 1]]) / sqrt(2)
    shape, bars = np.array(rectangle(250, 900)) @ turn, np.array(corner_bars(250, 900))[:, :2] @ turn
    column = (
        shape.tolist(),
        [[*xy, 800] for xy in bars.tolist()],
        settings(ACI, Length=6000, Sustained_ratio=0),
    )
    minor = pi**2 * (0.2 * EC[ACI] * 900 * 250**3 / 12 + 2e5 * 3200 * 75**2) / 6000**2 / 1e3
    row = magnify(*column, 500, 10, 0, 10, 0)[0]
    assert (row["Pc x"], row["Pc y"]) == pytest.approx((minor, minor))
    assert "inclined" in row["Note"]


@pytest.mark.parametrize("code", DESIGN_CODES)
def test_mirroring_an_unsymmetrical_member_changes_no_ratio(code):
    loads = np.random.default_rng(3).uniform(-1, 1, (25, 5)) * [1500, 90, 90, 90, 90] + [1000, 0, 0, 0, 0]
    loads[:8, 1:3] = loads[4:12, 3:] = 0
    given = settings(code, Length=6000, Sustained_ratio=0.3)
    plain = check(L_SHAPE, perimeter(8, "25"), given, *loads.tolist())
    mirrored = check(
        [[-x, y] for x, y in L_SHAPE], perimeter(8, "25"), given, *(loads * [1, 1, -1, 1, -1]).tolist()
    )
    assert mirrored.cases.ratio == pytest.approx(plain.cases.ratio, rel=1e-6)
    assert any("inclined" in text for text in plain.warnings)


@pytest.mark.parametrize("code", DESIGN_CODES)
def test_the_short_cuts_for_a_symmetrical_section_lose_nothing(code):
    loads = np.random.default_rng(4).uniform(-1, 1, (60, 5)) * [900, 70, 70, 70, 70] + [800, 0, 0, 0, 0]
    nudged = [[50.001, 50.001, 1000], *COLUMN[1][1:]]
    _, _, given = member(code, 6500, k_y=0.9)
    assert check(*COLUMN, given, *loads.tolist()).cases.ratio == pytest.approx(
        check(COLUMN[0], nudged, given, *loads.tolist()).cases.ratio, rel=1e-4
    )


@pytest.mark.parametrize(
    ("given", "message"),
    [(settings("Nominal", Length=3000), "no rules"), (settings(ACI), "Length is needed")],
)
def test_magnify_needs_a_code_and_a_length(given, message):
    with pytest.raises(InputError, match=message):
        RC_MAGNIFY(*COLUMN, given, 100, 10, 0, 10, 0)


def test_a_bow_or_lateral_load_is_not_silently_left_out():
    result = check(*member(ACI, 5000, Lateral_load_y=0.01, Slender_analysis="no"), (900, 80, 0, 40, 0))
    assert any("Slender analysis" in text for text in result.warnings)
    assert {step.symbol: step.value for step in case_steps(result, 0) if "About x" in step.title}[
        "C_{m}"
    ] == 1


def stands(P, M, length, creep):
    """Whether a pinned 900 × 300 column under EN 1992-1-1's 5.8.6 finds a shape, by fibres and iteration."""
    peak = 0.7 * 38**0.31 / 1000
    k, y = 1.05 * 22_000 * 3.8**0.3 / 1.2 * peak / 20, np.linspace(-149.5, 149.5, 300)

    def concrete(strain):
        eta = np.clip(strain / (1 + creep), 0, 0.0035) / peak
        return 20 * (k * eta - eta**2) / (1 + (k - 2) * eta)

    def resultants(centre, curvature):
        fibres, bars = (centre[:, None] + np.outer(curvature, at) for at in (y, [-100, 100]))
        spread, lumped = (
            900 * concrete(fibres),
            2000 * (np.clip(2e5 * bars, -500 / 1.15, 500 / 1.15) - concrete(bars)),
        )
        return spread.sum(axis=1) + lumped.sum(axis=1), spread @ y + lumped @ [-100, 100]

    curvature, low, high = np.linspace(0, 2.5e-5, 200), np.full(200, -0.01), np.full(200, 0.004)
    for _ in range(40):
        centre = (low + high) / 2
        load, moment = resultants(centre, curvature)
        low, high = np.where(load < P, centre, low), np.where(load < P, high, centre)
    rising = slice(moment.argmax() + 1)
    step, bow = length / 40, length / 600 * np.sin(np.linspace(0, pi, 41))[1:-1]
    flexibility = step**2 * np.linalg.inv(2 * np.eye(39) - np.eye(39, k=1) - np.eye(39, k=-1))
    deflection = np.zeros(39)
    for _ in range(2000):
        deflection = flexibility @ np.interp(M + P * (bow + deflection), moment[rising], curvature[rising])
    return (M + P * (bow + deflection)).max() < moment.max()


@pytest.mark.parametrize("creep", [0, 1.5])
def test_general_method(creep):
    given = settings(EN, Length=9000, Slenderness_method="general", Creep_ratio=creep)
    result = check(rectangle(900, 300), corner_bars(900, 300, area=1000), given, (1500, 90, 0, 90, 0))
    factor = 1 / result.cases.ratio[0]
    assert [
        stands(share * factor * 1500e3, share * factor * 90e6, 9000, creep) for share in (0.995, 1.005)
    ] == [True, False]
    assert "general method" in result.cases.remark[0]
    assert any("5.8.6" in text for text in result.unconfirmed)
    assert case_steps(result, 0)[-1].value == pytest.approx(result.cases.ratio[0])


def test_a_row_of_no_length_is_only_a_section():
    whole = check(*member(ACI, 7000), (1400, 100, 0, 100, 0))
    alone = check_member(Member(whole.section, replace(whole.cases.loads, length=np.zeros(1)))).cases
    assert (alone.remark[0], alone.ratio[0]) == (
        "",
        pytest.approx(RC_RATIO(*member(ACI, 7000), 1400, 100, 0)),
    )
