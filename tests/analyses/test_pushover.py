import numpy as np
import pytest
from scipy.integrate import solve_ivp
from scipy.optimize import brentq

from rcxl.analyses.pushover import pushover
from rcxl.api.cache import strength_of
from rcxl.errors import CapacityError, InputError
from rcxl.formulas import RC_DRIFT, RC_PUSHOVER, RC_PUSHOVER_SUMMARY
from tests.analyses.columns import (
    BARS,
    CONFINED,
    L_BARS,
    L_SHAPE,
    ONE_SIDED,
    RECTANGLE,
    Layers,
    by_name,
    summary,
    tables,
)

L = 3000
PLAIN, DUCTILE = {"Length": L}, CONFINED | {"Length": L}


def shooting(layers, P, H, base):
    """Drift, slope and moment at the top, by integrating up from the base with a table of the layered model."""
    curvatures = np.sinh(np.linspace(-3, 3, 161)) * 1e-6
    moments = [layers.moment(P, curvature) for curvature in curvatures]

    def top(moment):
        def bend(z, state):
            return state[1], np.interp(moment - H * z - P * state[0], moments, curvatures)

        return solve_ivp(bend, (0, L), [0.0, 0.0], rtol=1e-7, atol=1e-10).y[:, -1]

    if base == "fixed":
        return top(brentq(lambda moment: top(moment)[1], 0, H * L))[0]
    return top(brentq(lambda moment: moment - H * L - P * top(moment)[0], 0, 1.3 * H * L))[0]


@pytest.mark.parametrize(
    ("ends", "bars", "H"), [("fixed", BARS, 150), ("fixed", ONE_SIDED, 120), ("cantilever", ONE_SIDED, 80)]
)
def test_load_control_agrees_with_shooting(ends, bars, H):
    found = RC_DRIFT(*tables(PLAIN | {"Pushover ends": ends}, bars=bars), 700, H)
    assert found == pytest.approx(shooting(Layers(bars), 700e3, H * 1e3, ends), rel=3e-3)


def test_table_runs_both_ways_in_equilibrium_with_the_section():
    table = RC_PUSHOVER(*tables(DUCTILE), 1200, 3, 60)
    assert table[0] == ["Drift (mm)", "H (kN)", "P (kN)", "M (kN·m)"]
    curve = by_name(table)
    assert (curve["Drift"][0], curve["Drift"][-1]) == (-60, 60)
    assert 0 in curve["Drift"] and np.diff(curve["Drift"]).min() > 0 and np.diff(curve["Drift"]).max() < 5
    assert curve["P"] == pytest.approx(1200 + 3 * curve["H"])
    assert (curve["H"] * L + curve["P"] * curve["Drift"]) / 2e3 == pytest.approx(curve["M"], abs=1e-6)
    assert curve["H"].max() > 1.2 * -curve["H"].min()
    assert curve["H"][-1] < 0.9 * curve["H"].max()
    layers = Layers(confined=True)
    for state in pushover(strength_of(*tables(DUCTILE), None), 1200e3, 3.0, 60.0).pushes[0].states[::6]:
        assert layers.moment(1200e3 + 3 * state.shear, state.curvature[0]) == pytest.approx(
            state.moment, abs=2e4
        )


def test_constant_load_is_symmetrical_and_a_cantilever_is_half_a_fixed_column():
    fixed = by_name(RC_PUSHOVER(*tables(DUCTILE), 900, 0, 50))
    half = by_name(
        RC_PUSHOVER(*tables(CONFINED | {"Length": L / 2, "Pushover ends": "cantilever"}), 900, 0, 25)
    )
    assert fixed["H"] == pytest.approx(-fixed["H"][::-1], abs=1e-4)
    assert (half["H"].max(), half["H"][-1]) == pytest.approx((fixed["H"].max(), fixed["H"][-1]), rel=1e-4)


def test_pushing_along_x_is_pushing_the_mirrored_section_along_y():
    along_x = RC_PUSHOVER(*tables(PLAIN | {"Pushover direction": "x"}), 900, 2, 10)
    mirrored = tables(PLAIN, [[y, x] for x, y in RECTANGLE], [[y, x, area] for x, y, area in BARS])
    assert np.array(along_x[1:]) == pytest.approx(np.array(RC_PUSHOVER(*mirrored, 900, 2, 10)[1:]), abs=1e-6)


def test_unsymmetrical_section_has_unequal_end_moments():
    curve = pushover(strength_of(*tables(DUCTILE, L_SHAPE, L_BARS), None), 1500e3, 0.0, 45.0)
    assert not curve.shortfall()
    assert curve.H * L + curve.P * curve.drift == pytest.approx(curve.M + curve.M_top, abs=10)
    assert abs(curve.M[-1] / curve.M_top[-1] - 1) > 0.02
    assert (curve.H[0], curve.M[0]) == pytest.approx((-curve.H[-1], -curve.M_top[-1]), rel=1e-3)


def test_a_longer_hinge_keeps_the_peak_and_delays_crushing():
    short, usual, typed = (
        summary(RC_PUSHOVER_SUMMARY(*tables(DUCTILE | {"Hinge length": hinge}), 1800, 0, "end"))
        for hinge in (250, None, 500)
    )
    assert usual == typed
    assert short["Greatest H +"] == pytest.approx(usual["Greatest H +"], rel=1e-4)
    assert short["Last drift +"] < 0.7 * usual["Last drift +"]
    assert usual["Path ends because +"] == "the core crushes"


@pytest.mark.parametrize("drift", [5, 40])
def test_secant_stiffness_at_half_a_percent(drift):
    figures = summary(RC_PUSHOVER_SUMMARY(*tables(DUCTILE | {"Ec": 25_000}), 500, 0, drift))
    H = RC_PUSHOVER(*tables(DUCTILE), 500, 0, 15)[-1][1]
    assert figures["Secant stiffness at 0.5 % drift +"] == pytest.approx(H / 15, rel=1e-5)
    assert figures["Secant / gross −"] == pytest.approx(
        H * 1e3 / 15 / (25_000 * 300 * 500**3 / L**3), rel=1e-5
    )


def test_a_path_that_ends_early_says_where_and_why():
    with pytest.raises(
        CapacityError, match=r"does not reach a drift of 200 mm: it ends at .* the concrete crushes"
    ):
        RC_PUSHOVER(*tables(PLAIN), 1500, 0, 200)
    state = pushover(strength_of(*tables(PLAIN), None), 1500e3, 0.0, None).pushes[0].states[-1]
    assert Layers().centre(1500e3, state.curvature[0]) + 250 * state.curvature[0] == pytest.approx(
        0.0035, rel=1e-5
    )
    assert RC_PUSHOVER(*tables(PLAIN), 1500, 0, "End")[-1][0] == state.drift


def test_rows_past_the_cores_ultimate_strain_are_marked():
    last = RC_PUSHOVER(*tables(DUCTILE), 900, 0, "end")[-1][0]
    curve = by_name(RC_PUSHOVER(*tables(DUCTILE), 900, 0, 1.1 * last))
    assert ((curve["Note"] != "") == (np.abs(curve["Drift"]) > last * 1.0001)).all()


def test_a_slender_column_ends_when_its_lateral_load_is_gone():
    given = tables(CONFINED | {"Length": 7000, "Pushover ends": "cantilever"})
    drift, H, P, M = RC_PUSHOVER(*given, 1200, 0, "end")[-1]
    assert (H, P * drift / 1e3) == pytest.approx((0, M), abs=1e-5)


def test_a_short_hinge_in_a_long_column_drops_its_load_and_says_where():
    given = tables(CONFINED | {"fc": 50, "Length": 5000, "Hinge length": 60, "Concrete law": "Kent-Park"})
    figures = summary(RC_PUSHOVER_SUMMARY(*given, 2000, 0, 30))
    drop = figures["Drift at first sudden drop +"]
    curve = by_name(RC_PUSHOVER(*given, 2000, 0, 1.05 * drop))
    assert (np.diff(curve["Drift"]) > 0).all()
    assert curve["H"][-1] < 0.9 * figures["Greatest H +"]


def test_load_steps_lie_on_the_curve_and_stop_at_its_peak():
    curve = by_name(RC_PUSHOVER(*tables(DUCTILE), 1200, 3, 8))
    P, H, drift = (curve[name][::12] for name in ("P", "H", "Drift"))
    assert np.ravel(RC_DRIFT(*tables(DUCTILE), P.tolist(), H.tolist())) == pytest.approx(drift, abs=1e-5)
    assert RC_DRIFT(*tables(DUCTILE), 1200, 0) == 0
    peak = summary(RC_PUSHOVER_SUMMARY(*tables(DUCTILE), 1200, 0, 30))
    assert RC_DRIFT(*tables(DUCTILE), 1200, 0.9999 * peak["Greatest H +"]) < peak["Drift at greatest H +"]
    with pytest.raises(CapacityError, match="past the peak"):
        RC_DRIFT(*tables(DUCTILE), 1200, [10, 1.0001 * peak["Greatest H +"]])


def test_aci_values_are_marked_nominal():
    curve = by_name(RC_PUSHOVER(*tables(PLAIN | {"Code": "ACI 318-19"}), 500, 0, 5))
    assert set(curve["Note"]) == {"nominal: no φ applied"}


@pytest.mark.parametrize(
    ("more", "arguments", "error", "message"),
    [
        ({}, (500, 0, 10), InputError, "Length is missing"),
        (PLAIN, (500, 0, 0), InputError, "must be above 0"),
        (PLAIN, (500, 0, 2000), InputError, "at most 450 mm"),
        (PLAIN, (500, 0, None), InputError, "drift"),
        (PLAIN, (5000, 0, 10), CapacityError, "cannot carry an axial load of 5000 kN"),
        ({"Length": 30_000}, (1500, 0, 10), CapacityError, "buckles"),
    ],
)
def test_refusals(more, arguments, error, message):
    with pytest.raises(error, match=message):
        RC_PUSHOVER(*tables(more), *arguments)
