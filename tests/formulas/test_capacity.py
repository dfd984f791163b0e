"""The strength formulas against closed forms, and the traps of the failure surface."""

import numpy as np
import pytest
from scipy.optimize import brentq, minimize_scalar

from rcxl import CapacityError, InputError
from rcxl import formulas as f
from tests.published.cases import by_name, tables

ELL = tables("L-section, block")
ACI = tables("16 in square, ACI")
RECTANGLE = [[0, 0], [300, 0], [300, 500], [0, 500]]


def settings(**more):
    given = {"Units": "SI", "Code": "Nominal", "fc": 28, "fy": 420} | more
    return [[name.replace("_", " "), value] for name, value in given.items()]


def columns(rows):
    return {name: np.array(values) for name, values in by_name(rows).items()}


def beam_moment(area):
    """Whitney's formula for the rectangle with one layer of steel 450 deep, in kN·m."""
    return area * 420 * (450 - area * 420 / (1.7 * 28 * 300)) / 1e6


def test_singly_reinforced_beam_and_its_steel_area():
    beam = RECTANGLE, [[60, 50, 750], [240, 50, 750]], settings()
    assert f.RC_CAPACITY(*beam, 0, 1, 0) == pytest.approx(beam_moment(1500), rel=1e-9)
    assert f.RC_RATIO(*beam, 0, 100, 0) == pytest.approx(100 / beam_moment(1500), rel=1e-9)
    areas = [0.5, 40, 900, 2800]
    found = f.RC_STEEL_AREA(*beam, 0, [beam_moment(area) for area in areas], 0)
    assert np.ravel(found) == pytest.approx(areas, rel=1e-8)


def test_steel_area_is_zero_when_concrete_is_enough_and_an_error_when_nothing_is():
    column = RECTANGLE, [[x, y, 1] for x in (50, 250) for y in (50, 450)], settings()
    plain = 0.85 * 28 * 150_000 / 1e3
    assert f.RC_STEEL_AREA(*column, [0, 0.99 * plain, 1000], [0, 0, 50], 0) == [[0], [0], [0]]
    assert f.RC_STEEL_AREA(*column, plain + 500, 0, 0) == pytest.approx(500e3 / (420 - 0.85 * 28), rel=1e-7)
    assert f.RC_STEEL_AREA(*column, -420, 0, 0) == pytest.approx(1000, rel=1e-8)
    with pytest.raises(CapacityError, match="too small for P = 50000 kN"):
        f.RC_STEEL_AREA(*column, 50_000, 0, 0)


def test_steel_area_under_the_axial_cap():
    # 0.52 (0.85 f'c (Ag - As) + fy As) = 900 kip
    assert f.RC_STEEL_AREA(*ACI, 900, 0, 0) == pytest.approx((900 / 0.52 - 4.25 * 256) / 55.75, rel=1e-7)


@pytest.mark.parametrize("P", [7150, -2100])
def test_a_contour_that_misses_zero_moment_has_no_capacity_but_a_ratio(P):
    assert f.RC_RATIO(*ELL, P, 0, 0) > 1
    with pytest.raises(CapacityError, match="fails with no moment"):
        f.RC_CAPACITY(*ELL, P, 1, 1)
    contour = columns(f.RC_ISOLOAD(*ELL, P, 12))
    assert np.ravel(f.RC_RATIO(*ELL, P, contour["Mx"], contour["My"])) == pytest.approx(1, rel=1e-8)


@pytest.mark.parametrize(("section", "P"), [(ELL, 7200), (ELL, -2200), (ACI, 800)])
def test_a_load_beyond_the_axial_range_is_an_error_or_a_failing_ratio(section, P):
    assert f.RC_RATIO(*section, P, 0, 0) > 1
    for formula, arguments in ((f.RC_CAPACITY, (P, 1, 0)), (f.RC_ISOLOAD, (P,))):
        with pytest.raises(CapacityError, match="beyond the section's axial range"):
            formula(*section, *arguments)


def test_the_apexes_and_zero():
    about_plastic = tables("L-section, block", {"Moments about": "plastic centroid"})
    assert f.RC_AXIAL_CAPACITY(*about_plastic, 0, 0) == pytest.approx(
        0.85 * 27.58 * 214.940 + 413.7 * 5.160, rel=1e-10
    )
    assert f.RC_RATIO(*ACI, [0, -432, 797.68], 0, 0) == [[0], [pytest.approx(1)], [pytest.approx(1)]]
    assert f.RC_CAPACITY(*ACI, -432, 1, 0) == pytest.approx(0, abs=1e-9)


def _flanged(depth):
    """Design P and Mx, in kip and kip·ft, of a 60 × 6 flange on a 10 × 30 web with 12 in² at 33 in."""
    block, strain = 0.85 * depth, 0.003 * (33 - depth) / depth
    flange, web = 3.4 * 60 * min(block, 6), 3.4 * 10 * max(block - 6, 0)
    steel, centroid = 12 * min(29_000 * strain, 60), (360 * 3 + 300 * 21) / 660
    moment = (
        flange * (centroid - min(block, 6) / 2) + web * (centroid - 3 - block / 2) + steel * (33 - centroid)
    )
    return np.interp(strain, [60 / 29_000, 60 / 29_000 + 0.003], [0.65, 0.9]) * np.array(
        [flange + web - steel, moment / 12]
    )


def test_where_phi_folds_the_surface_capacity_is_the_nearest_and_isoload_the_shallowest():
    outline = [[-5, 0], [5, 0], [5, 30], [30, 30], [30, 36], [-30, 36], [-30, 30], [-5, 30]]
    tee = outline, [[-3, 3, 6], [3, 3, 6]], settings(Units="US", Code="ACI 318-19", fc=4, fy=60)
    balanced, controlled = 33 * 0.003 / (0.003 + 60 / 29_000), 33 * 0.003 / (0.006 + 60 / 29_000)
    P = (_flanged(balanced)[0] + _flanged(controlled)[0]) / 2
    shallow, deep = (
        brentq(lambda c: _flanged(c)[0] - P, *ends, xtol=1e-13) for ends in ((1, controlled), (balanced, 33))
    )
    assert f.RC_CAPACITY(*tee, P, 1, 0) == pytest.approx(_flanged(deep)[1], rel=1e-8)
    assert columns(f.RC_ISOLOAD(*tee, P, 4))["Depth"][1] == pytest.approx(shallow, rel=1e-8)


def test_where_bars_enter_the_block_the_nearer_branch_and_the_shallower_depth_are_taken():
    column = RECTANGLE, [[150, 50, 3000], [150, 400, 3000]], settings()

    def state(depth, deducted):
        concrete, top = 23.8 * 300 * 0.85 * depth, 3000 * (600 * (depth - 100) / depth - 23.8 * deducted)
        return (concrete + top - 420 * 3000) / 1e3, (
            concrete * (250 - 0.425 * depth) + top * 150 + 420 * 3000 * 200
        ) / 1e6

    entry = 100 / 0.85
    P = (state(entry, False)[0] + state(entry, True)[0]) / 2
    before, after = (brentq(lambda c, d=d: state(c, d)[0] - P, 100, 140, xtol=1e-13) for d in (False, True))
    assert before < entry < after
    assert columns(f.RC_ISOLOAD(*column, P, 4))["Depth"][1] == pytest.approx(before, rel=1e-8)
    nearest = min(state(before, False)[1], state(after, True)[1])
    assert f.RC_CAPACITY(*column, P, 1, 0) == pytest.approx(nearest, rel=1e-9)
    assert f.RC_RATIO(*column, P, nearest, 0) == pytest.approx(1, rel=1e-9)


SOFTENING = {"Concrete_law": "Hognestad", "Peak_strain": 0.002, "Deduct_bar_area": "no", "fy": 400}
FOUR_BARS = [[x, y, 500] for x in (50, 250) for y in (50, 450)]


def test_a_softening_law_fails_at_the_nearest_crossing_or_at_its_peak():
    at_limit, at_peak = (share * 23.8 * 150 + 800 for share in (0.85, 1))
    limit = RECTANGLE, FOUR_BARS, settings(**SOFTENING)
    assert f.RC_AXIAL_CAPACITY(*limit, 0, 0) == pytest.approx(at_limit, rel=1e-9)
    greatest = RECTANGLE, FOUR_BARS, settings(**SOFTENING, Failure_criterion="greatest moment")
    assert f.RC_AXIAL_CAPACITY(*greatest, 0, 0) == pytest.approx(at_peak, rel=1e-8)


def test_greatest_moment_is_the_best_over_the_strain_at_the_top():
    y = np.arange(-249.99, 250, 0.02)

    def moment(top):
        def forces(depth):
            strain, bars = (top * (1 - (250 - at) / depth) for at in (y, np.array([-200, 200])))
            r = np.clip(strain / 0.002, 0, 1)
            concrete = 23.8 * (2 * r - r * r - 0.15 * np.maximum(strain - 0.002, 0) / 0.0018) * 300 * 0.02
            steel = 1000 * np.clip(2e5 * bars, -400, 400)
            return (concrete.sum() + steel.sum()) / 1e3, (concrete @ y + steel @ [-200, 200]) / 1e6

        return forces(brentq(lambda depth: forces(depth)[0] - 3300, 100, 5000))[1]

    best = -minimize_scalar(lambda top: -moment(top), bounds=(0.002, 0.0038), options={"xatol": 1e-9}).fun
    assert best > 1.02 * moment(0.0038)
    column = RECTANGLE, FOUR_BARS, settings(**SOFTENING, Failure_criterion="greatest moment")
    assert f.RC_CAPACITY(*column, 3300, 1, 0) == pytest.approx(best, rel=1e-6)
    assert f.RC_RATIO(*column, 3300, best, 0) == pytest.approx(1, rel=1e-6)
    assert columns(f.RC_ISOLOAD(*column, 3300, 4))["Mx"][1] == pytest.approx(best, rel=1e-6)
    assert f.RC_STEEL_AREA(*column, 3300, best, 0) == pytest.approx(2000, rel=1e-5)


def test_a_filled_tube_reaches_both_plastic_loads_and_its_stresses_sum():
    tube = [[-10, -10], [310, -10], [310, 510], [-10, 510]]
    geometry = [
        ["x", "y", "Part", "fy"],
        *([*xy, "outline", None] for xy in RECTANGLE),
        *([*xy, "steel", 350] for xy in tube),
    ]
    section, steel = (geometry, FOUR_BARS, settings()), 350 * (320 * 520 - 150_000) / 1e3 + 840
    assert f.RC_RATIO(*section, -steel, 0, 0) == pytest.approx(1, rel=1e-9)
    assert f.RC_AXIAL_CAPACITY(*section, 0, 0) == pytest.approx(steel + 23.8 * 148, rel=1e-9)
    table, ratio = columns(f.RC_STRESSES(*section, 2000, 500, 200)), f.RC_RATIO(*section, 2000, 500, 200)
    assert [table[name].sum() * ratio for name in ("Force", "Mx", "My")] == pytest.approx(
        [2000, 500, 200], rel=1e-8
    )


@pytest.mark.parametrize(
    "more", [{}, {"Concrete law": "Hognestad"}, {"Code": "EN 1992-1-1", "Concrete law": "block"}]
)
@pytest.mark.parametrize("load", [(2000, 300, -150), (5000, 20, 10), (-900, 30, 0), (-1, 0, 0)])
def test_stresses_sum_to_the_capacity(more, load):
    section = tables("L-section, block", more)
    table, ratio = columns(f.RC_STRESSES(*section, *load)), f.RC_RATIO(*section, *load)
    assert [table[name].sum() * ratio for name in ("Force", "Mx", "My")] == pytest.approx(
        load, rel=1e-7, abs=1e-6
    )
    assert table["Area"] * (table["Stress"] - table["Displaced stress"]) / 1e3 == pytest.approx(
        table["Force"]
    )


def test_isoload_table_is_closed_and_its_planes_reproduce_it():
    rows = f.RC_ISOLOAD(*ELL, 2000, 8)
    assert rows[0] == ["Angle (deg)", "Mx (kN·m)", "My (kN·m)", "Depth (mm)", "Curvature (1/mm)"]
    assert rows[-1] == rows[1]
    contour = columns(rows)
    assert contour["Angle"].tolist() == [0, 45, 90, 135, 180, 225, 270, 315, 0]
    assert contour["Curvature"] * contour["Depth"] == pytest.approx(0.003)
    planes = columns(f.RC_FORCES(*ELL, contour["Angle"], contour["Depth"]))
    assert planes["P"] == pytest.approx(2000, rel=1e-9)
    assert planes["Mx"] == pytest.approx(contour["Mx"], abs=1e-6)


@pytest.mark.parametrize("section", [ELL, ACI], ids=["L", "ACI"])
def test_interaction_stays_in_its_plane_and_on_the_surface(section):
    curve = columns(f.RC_INTERACTION(*section, 3, -4, 30))
    assert len(curve["P"]) == 30
    assert curve["Mx"] == pytest.approx(0.6 * curve["M"], abs=1e-6)
    assert curve["My"] == pytest.approx(-0.8 * curve["M"], abs=1e-6)
    assert curve["M"][[0, -1]] == pytest.approx(0, abs=1e-6)
    assert curve["P"][-1] == pytest.approx(f.RC_AXIAL_CAPACITY(*section, 0, 0))
    assert np.ravel(f.RC_RATIO(*section, curve["P"], curve["Mx"], curve["My"])) == pytest.approx(1, rel=1e-8)


def test_interaction_passes_through_the_published_control_points():
    curve = columns(f.RC_INTERACTION(*ACI, 1, 0))
    for P, M in ((622.31, 169.86), (421.92, 220.05), (270.92, 250.78), (171.63, 286.75), (0, 213.96)):
        assert np.hypot(curve["P"] - P, curve["M"] - M).min() < 0.06


def test_surface_runs_in_equal_steps_from_tension_to_the_cap():
    # A curved law has no jumps, at which the shallowest state need not be the nearest.
    column = tables("16 in square, ACI", {"Concrete law": "parabola-rectangle"})
    points = columns(f.RC_SURFACE(*column, 6, 5))
    rings, step = np.linspace(-432, 797.68, 5, retstep=True)
    assert points["P"] == pytest.approx(rings.repeat(6), abs=step / 4)
    assert points["P"].reshape(5, 6)[[0, -1]] == pytest.approx(np.array([[-432] * 6, [797.68] * 6]))
    assert np.ravel(f.RC_RATIO(*column, points["P"], points["Mx"], points["My"])) == pytest.approx(
        1, rel=1e-8
    )


def test_hand_methods_follow_their_rules():
    section, (P, Mx, My) = tables("20 x 12 in"), (200, 40, 120)
    rows = {
        row[0]: dict(zip(f.RC_SIMPLIFIED(*section, P, Mx, My)[0], row, strict=True))
        for row in f.RC_SIMPLIFIED(*section, P, Mx, My)[1:]
    }
    Px, Py, P0 = np.ravel(f.RC_AXIAL_CAPACITY(*section, [12 * My / P, 0, 0], [0, 12 * Mx / P, 0]))
    assert rows["Bresler reciprocal load"]["Capacity"] == pytest.approx(1 / (1 / Px + 1 / Py - 1 / P0))
    Mx0, My0 = np.ravel(f.RC_CAPACITY(*section, P, [1, 0], [0, 1]))
    assert rows["Furlong ellipse"]["Ratio"] == pytest.approx(np.hypot(Mx / Mx0, My / My0))
    beta, ratio = (rows["Bresler-Parme load contour"][name] for name in ("Beta", "Ratio"))
    assert f.RC_RATIO(*section, P, beta * Mx0, beta * My0) == pytest.approx(1)
    n = np.log(0.5) / np.log(beta)
    assert (Mx / ratio / Mx0) ** n + (My / ratio / My0) ** n == pytest.approx(1)


def test_hand_methods_say_when_they_do_not_apply():
    exact, *others = f.RC_SIMPLIFIED(*ELL, -2100, 5, 5)[1:]
    assert exact[1] > 1
    assert all(row[1] == "n/a" and row[-1].startswith("Does not apply") for row in others)


@pytest.mark.parametrize(
    ("formula", "arguments", "words"),
    [
        (f.RC_CAPACITY, (100, 0, 0), "no direction"),
        (f.RC_INTERACTION, (0, 0), "no direction"),
        (f.RC_RATIO, ([1, 2], [1, 2, 3], 0), "same number of values"),
        (f.RC_RATIO, (None, 1, 1), "P is blank"),
        (f.RC_RATIO, (True, 1, 1), "P"),
        (f.RC_RATIO, (1, "#N/A", 1), "Mx"),
        (f.RC_ISOLOAD, (100, 2.5), "whole number"),
        (f.RC_ISOLOAD, ([100, 200],), "one value"),
        (f.RC_FORCES, (90, -5), "must not be negative"),
    ],
)
def test_bad_arguments(formula, arguments, words):
    with pytest.raises(InputError, match=words):
        formula(*ELL, *arguments)


def test_the_cache_tells_true_from_one():
    bars = [[1, 1, 1], [15, 15, 1]]
    assert f.RC_RATIO(ACI[0], bars, ACI[2], -54, 0, 0) == pytest.approx(0.5)
    with pytest.raises(InputError):
        f.RC_RATIO(ACI[0], [[True, 1, 1], bars[1]], ACI[2], -54, 0, 0)
