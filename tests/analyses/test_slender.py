import math

import numpy as np
import pytest
from scipy.optimize import brentq

from rcxl.analyses.slender import collapse_factors
from rcxl.api.cache import strength_of
from rcxl.errors import CapacityError, InputError
from rcxl.formulas import (
    RC_CAPACITY,
    RC_RATIO,
    RC_SLENDER,
    RC_SLENDER_PATH,
    RC_SLENDER_SHAPE,
    RC_SLENDER_SUMMARY,
)
from tests.analyses.columns import L_BARS, L_SHAPE, ONE_SIDED, by_name, parabola, summary, tables

ACI = {"Code": "ACI 318-19"}


@pytest.mark.parametrize("code", ["Nominal", "ACI 318-19", "EN 1992-1-1", "CSA A23.3", "IS 456"])
@pytest.mark.parametrize(
    "load", [(2000, 200, -90), (300, 250, 0), (4000, 15, 5), (-500, 60, 40), (0, 0, 100)]
)
def test_very_short_member_has_the_sections_design_capacity(load, code):
    given = tables({"Code": code}, L_SHAPE, L_BARS)
    short = tables({"Code": code, "Length": 50}, L_SHAPE, L_BARS)
    assert RC_SLENDER(*short, *load, *load[1:]) == pytest.approx(1 / RC_RATIO(*given, *load), rel=2e-4)


@pytest.mark.parametrize("code", ["Nominal", "ACI 318-19"])
@pytest.mark.parametrize("P", [-600, 100, 700, 2000])
def test_constant_thrust_on_a_short_member_gives_the_moment_capacity(P, code):
    short = tables({"Code": code, "Length": 50, "Constant loads": "P"})
    assert RC_SLENDER(*short, P, 1, 0, 1, 0) == pytest.approx(
        RC_CAPACITY(*tables({"Code": code}), P, 1, 0), rel=1e-3
    )


def test_tension_through_a_mechanism_reaches_the_sections_capacity():
    given = tables({"Length": 50}, bars=ONE_SIDED)
    assert RC_SLENDER(*given, -100, 0, 0, 0, 0) == pytest.approx(1 / RC_RATIO(*given, -100, 0, 0), rel=1e-3)


def test_pure_tension_yields_with_the_phi_for_tension():
    figures = summary(RC_SLENDER_SUMMARY(*tables(ACI | {"Length": 3000}), -100, 0, 0, 0, 0))
    assert figures["Collapse factor"] == pytest.approx(0.9 * 8, rel=1e-5)
    assert figures["Governed by"] == "the section's greatest strength"


def test_axial_cap_governs_and_ends_the_path():
    given, cap = tables(ACI | {"Length": 2000}), 0.65 * 0.8 * (25.5 * 148_000 + 800e3) / 1e3
    assert summary(RC_SLENDER_SUMMARY(*given, 1000, 5, 0, 5, 0))["Governed by"] == "the code's axial cap"
    assert by_name(RC_SLENDER_PATH(*given, 1000, 5, 0, 5, 0))["P"][-1] == pytest.approx(cap)


@pytest.mark.parametrize("length", [6000, 12_000, 30_000])
def test_straight_member_stops_at_its_tangent_modulus_load(length):
    def thrust(strain):
        return parabola(strain) * 148_000 + 200e3 * strain * 2000

    def buckling(strain):
        concrete, bars = 25.5 * 1000 * (1 - strain / 0.002), 2000 * 100**2
        return math.pi**2 * (concrete * (500 * 300**3 / 12 - bars) + 200e3 * bars) / length**2

    strain = brentq(lambda strain: thrust(strain) - buckling(strain), 0, 0.002, xtol=1e-14)
    figures = summary(RC_SLENDER_SUMMARY(*tables({"Length": length}), 1000, 0, 0, 0, 0))
    assert figures["Collapse factor"] == pytest.approx(thrust(strain) / 1e6, rel=5e-4)
    assert figures["Governed by"] == "instability"


def test_bifurcation_about_the_minor_axis_is_the_limit_of_a_small_bow():
    load = (1000, 40, 0, 40, 0)
    straight, bowed = (RC_SLENDER(*tables({"Length": 10_000, "Bow x": bow}), *load) for bow in (0, 0.001))
    assert bowed < straight < bowed * 1.005


@pytest.mark.parametrize(
    ("more", "load"),
    [
        ({"Length": 12_000}, (1000, 200, 50, -200, -50)),
        ({"Length": 12_000}, (1000, 30, 60, -25, -45)),
        (
            {"Length": 9000, "Spring top": 30_000, "Spring bottom": 1e9, "Lateral load y": 0.02},
            (600, 90, 30, 0, 0),
        ),
        (
            {"Length": 9000, "Point load y": 60, "Point load height": 2000, "Spring top x": 2e4},
            (300, 0, 10, 0, 0),
        ),
    ],
)
def test_default_segments_are_converged(more, load):
    fine = RC_SLENDER(*tables(more | {"Segments": 160}), *load)
    assert RC_SLENDER(*tables(more), *load) == pytest.approx(fine, rel=2e-3)


def test_shape_is_in_equilibrium_and_the_path_leads_to_it():
    given, load = tables({"Length": 8000, "Bow y": 10}, L_SHAPE, L_BARS), (2000, 150, -80, 50, 40)
    factor = RC_SLENDER(*given, *load)
    shape, path = by_name(RC_SLENDER_SHAPE(*given, *load)), by_name(RC_SLENDER_PATH(*given, *load))
    up, P = shape["Height"] / 8000, 2000 * factor
    offset = shape["Deflection y"] + 10 * np.sin(np.pi * up)
    assert shape["Mx"] == pytest.approx(factor * (50 + 100 * up) - P * offset / 1e3, abs=1e-5)
    assert shape["My"] == pytest.approx(factor * (40 - 120 * up) - P * shape["Deflection x"] / 1e3, abs=1e-5)
    assert (path["Factor"][0], path["Factor"][-1]) == (0, factor)
    assert np.diff(path["Factor"]).min() > 0 and np.diff(path["Factor"]).max() <= factor / 12
    assert abs(path["Deflection y"][-1]) == pytest.approx(np.abs(shape["Deflection y"]).max())


def test_turning_the_section_or_changing_units_changes_nothing():
    more = {"Length": 9000, "Spring top x": 8000, "Bow x": 9, "Lateral load y": 0.01}
    factor = RC_SLENDER(*tables(more, L_SHAPE, L_BARS), 2000, 100, 50, -30, 20)
    turned = tables(
        {"Length": 9000, "Spring top y": 8000, "Bow y": 9, "Lateral load x": -0.01},
        [[1e4 - y, x] for x, y in L_SHAPE],
        [[1e4 - y, x, area] for x, y, area in L_BARS],
    )
    assert RC_SLENDER(*turned, 2000, 50, -100, 20, 30) == pytest.approx(factor, rel=1e-5)
    metric = {
        "Units": "MKS",
        "fc": "30 MPa",
        "fy": "400 MPa",
        "Es": "200000 MPa",
        "Length": 900,
        "Bow x": 0.9,
    }
    metric |= {"Spring top x": 8000 / 9.80665, "Lateral load y": 0.1 / 9.80665}
    in_cm = tables(metric, (np.array(L_SHAPE) / 10).tolist(), (np.array(L_BARS) / (10, 10, 100)).tolist())
    loads = np.array([2000, 100, 50, -30, 20]) / 9.80665
    assert RC_SLENDER(*in_cm, *loads.tolist()) == pytest.approx(factor, rel=1e-5)


def test_springs_by_axis_and_by_curve():
    load = (1500, 80, 40, 80, 40)
    both = RC_SLENDER(*tables({"Length": 9000, "Spring top": 5000}), *load)
    each = {"Length": 9000, "Spring top": 1, "Spring top x": 5000, "Spring top y points": "0.5, 2500"}
    assert RC_SLENDER(*tables(each), *load) == pytest.approx(both, rel=1e-5)
    yielding = RC_SLENDER(*tables({"Length": 9000, "Spring top points": "0.001, 5"}), *load)
    assert RC_SLENDER(*tables({"Length": 9000}), *load) < yielding < both


def test_holding_loads_at_their_collapse_values_leaves_the_same_factor():
    factor = RC_SLENDER(*tables({"Length": 8000}), 1000, 100, 30, 60, 0)
    held = tables({"Length": 8000, "Constant loads": "p, My top"})
    assert RC_SLENDER(*held, 1000 * factor, 100, 30 * factor, 60, 0) == pytest.approx(factor, rel=1e-3)


def test_a_column_of_loads_and_the_batched_call():
    given = tables({"Length": 8000, "Bow x": 8})
    alone = [RC_SLENDER(*given, P, 100, 0, 50, 0) for P in (500, 1500)]
    assert RC_SLENDER(*given, [[500], [1500]], 100, 0, 50, 0) == [[alone[0]], [alone[1]]]
    loads = np.array([[1500e3, 1e8, 0, 5e7, 0], [0, 0, 0, 0, 0], [500e3, 1e8, 0, 5e7, 0]])
    factors = collapse_factors(
        strength_of(*tables(), None), loads, np.full(3, 8000.0), np.tile([8.0, 0], (3, 1))
    )
    assert factors == pytest.approx([alone[1], np.inf, alone[0]])


def test_block_is_replaced_and_the_summary_says_so():
    load = (1000, 100, 0, 100, 0)
    figures = summary(RC_SLENDER_SUMMARY(*tables({"Length": 6000, "Concrete law": "block"}), *load))
    assert figures["Concrete law"] == "parabola-rectangle, in place of the block"
    assert figures["Collapse factor"] == RC_SLENDER(*tables({"Length": 6000}), *load)


@pytest.mark.parametrize(
    ("more", "message"),
    [
        ({"Length": None}, "Length is missing"),
        ({"Constant loads": "axial"}, "Settings, row 7: Constant loads has 'axial'"),
        ({"Constant loads": "P, Mx top"}, "No load grows"),
        ({"Bow x": 900}, "Bow x is more than a tenth"),
        ({"Point load x": 5, "Point load height": 6000}, "between the member's ends"),
        ({"Spring top": 5, "Spring top points": "0.01, 5"}, "keep one of them"),
        ({"Spring top points": "0.02, 5; 0.01, 9"}, "rise"),
        ({"Spring top points": "2, 50"}, "radians"),
    ],
)
def test_bad_input(more, message):
    with pytest.raises(InputError, match=message):
        RC_SLENDER(*tables({"Length": 6000} | more), 1000, 50, 0, 0, 0)


def test_constant_loads_that_are_too_much_name_their_row():
    with pytest.raises(
        CapacityError, match=r"Load 2 of 2: The member collapses under 4\d\.\d% of the Constant"
    ):
        RC_SLENDER(*tables({"Length": 6000, "Constant loads": "P"}), [1000, 9000], 50, 0, 0, 0)
