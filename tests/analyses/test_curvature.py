import numpy as np
import pytest
from scipy.optimize import brentq, minimize_scalar

from rcxl.errors import CapacityError, InputError
from rcxl.formulas import RC_CURVATURE_SUMMARY, RC_ISOLOAD, RC_MOMENT_CURVATURE
from tests.analyses.columns import CONFINED, L_BARS, L_SHAPE, ONE_SIDED, Layers, by_name, summary, tables


@pytest.mark.parametrize("confined", [False, True])
@pytest.mark.parametrize("P", [-400, 0, 900, 2800])
def test_every_point_agrees_with_a_layered_model(P, confined):
    curve = by_name(RC_MOMENT_CURVATURE(*tables(CONFINED if confined else None, bars=ONE_SIDED), P, 90))
    layers = Layers(ONE_SIDED, confined)
    expected = [layers.moment(P * 1e3, curvature) / 1e6 for curvature in curve["Curvature"][::5]]
    assert curve["Mx"][::5] == pytest.approx(expected, abs=0.02)
    assert curve["Curvature"][0] == 0
    assert (np.diff(curve["Curvature"]) > 0).all()


@pytest.mark.parametrize("confined", [False, True])
def test_first_yield_is_solved_for(confined):
    layers, given = Layers(confined=confined), tables(CONFINED if confined else None)
    expected = brentq(lambda k: layers.centre(600e3, k) - 200 * k + 0.002, 1e-6, 2e-5, xtol=1e-16)
    figures = summary(RC_CURVATURE_SUMMARY(*given, 600, 90))
    assert figures["First yield curvature"] == pytest.approx(expected, rel=1e-5)
    assert figures["Secant stiffness at first yield"] == pytest.approx(
        layers.moment(600e3, expected) / expected / 1e3, rel=1e-5
    )
    assert figures["Ductility"] == pytest.approx(figures["Failure curvature"] / expected, rel=1e-5)
    assert figures["First yield curvature"] in by_name(RC_MOMENT_CURVATURE(*given, 600, 90))["Curvature"]


def test_peak_and_failure_of_a_confined_section():
    layers = Layers(confined=True)
    best = minimize_scalar(
        lambda k: -layers.moment(2000e3, k * 1e-5), bounds=(0.5, 2.0), options={"xatol": 1e-7}
    )
    figures = summary(RC_CURVATURE_SUMMARY(*tables(CONFINED), 2000, 90))
    assert figures["Peak moment"] == pytest.approx(-best.fun / 1e6, rel=1e-5)
    assert figures["Peak curvature"] == pytest.approx(best.x * 1e-5, rel=1e-3)
    assert figures["Failure"] == "the core crushes"
    assert figures["Failure moment"] < 0.9 * figures["Peak moment"]
    last = figures["Failure curvature"]
    assert layers.centre(2000e3, last) + 220 * last == pytest.approx(
        0.004 + 0.9 * 0.012 * 400 / 300, rel=1e-4
    )


def test_heavy_load_is_lost_before_the_core_crushes():
    figures = summary(RC_CURVATURE_SUMMARY(*tables(CONFINED), 4600, 90))
    assert figures["Failure"] == "the section can no longer carry the axial load"
    assert figures["Ductility"] == "none: no yield in tension"
    layers = Layers(confined=True)
    most = max(
        layers.forces(centre, figures["Failure curvature"])[0] for centre in np.linspace(0, 0.012, 3000)
    )
    assert most == pytest.approx(4600e3, rel=1e-4)


@pytest.mark.parametrize(
    "more",
    [{}, {"Concrete law": "Hognestad"}, {"Code": "EN 1992-1-1"}, {"Moments about": "plastic centroid"}],
)
@pytest.mark.parametrize("P", [-500, 2000, 4500])
def test_failure_is_the_sections_capacity(P, more):
    given = tables(more, L_SHAPE, L_BARS)
    contour = by_name(RC_ISOLOAD(*given, P, 12))
    curve = by_name(RC_MOMENT_CURVATURE(*given, P, 120))
    for name in ("Curvature", "Mx", "My"):
        assert curve[name][-1] == pytest.approx(contour[name][4], rel=1e-6)
    given_back = by_name(RC_MOMENT_CURVATURE(*given, P, 120, contour["Curvature"][4] * (1 + 1e-7)))
    assert given_back["Mx"][0] == pytest.approx(contour["Mx"][4], rel=1e-5)


def test_stiffness_of_the_transformed_section():
    Ec, n = 25_000, 8
    figures = summary(RC_CURVATURE_SUMMARY(*tables({"Ec": Ec}), 0, 90))
    c = brentq(lambda c: 300 * c * c / 2 + (n - 1) * 1000 * (c - 50) - n * 1000 * (450 - c), 50, 450)
    cracked = 300 * c**3 / 3 + (n - 1) * 1000 * (c - 50) ** 2 + n * 1000 * (450 - c) ** 2
    gross = 300 * 500**3 / 12
    assert figures["Gross stiffness"] == pytest.approx(Ec * gross / 1e3)
    assert figures["Uncracked stiffness"] == pytest.approx(Ec * (gross + (n - 1) * 2000 * 200**2) / 1e3)
    assert figures["Cracked stiffness"] == pytest.approx(Ec * cracked / 1e3)


def test_embedded_steel_carries_load_and_yields_first():
    outline = [[x, y, "outline", None] for x, y in ((0, 0), (300, 0), (300, 500), (0, 500))]
    plate = [[x, y, "steel", 250] for x, y in ((140, 100), (160, 100), (160, 400), (140, 400))]
    given = tables(geometry=[["x", "y", "Part", "fy"], *outline, *plate])
    yielding = summary(RC_CURVATURE_SUMMARY(*given, 0, 90))["First yield curvature"]
    point = by_name(RC_MOMENT_CURVATURE(*given, 0, 90, yielding))
    assert point["Concrete strain"][0] - 400 * yielding == pytest.approx(-250 / 200e3, rel=1e-7)


def test_given_curvatures_keep_their_order_and_sign():
    given = [[4e-6], [-8e-6], [0.0], [1e-6], [-2e-6]]
    curve = by_name(RC_MOMENT_CURVATURE(*tables(bars=ONE_SIDED), 500, 90, given))
    assert curve["Curvature"].tolist() == [row[0] for row in given]
    assert curve["Mx"] == pytest.approx(
        [Layers(ONE_SIDED).moment(500e3, k) / 1e6 for (k,) in given], abs=1e-3
    )


@pytest.mark.parametrize("more", [{}, {"Concrete law": "Hognestad"}, CONFINED])
def test_the_curves_own_curvatures_can_be_given_back(more):
    curve = by_name(RC_MOMENT_CURVATURE(*tables(more), 1500, 30))
    again = by_name(RC_MOMENT_CURVATURE(*tables(more), 1500, 30, curve["Curvature"].tolist()))
    assert again["M"] == pytest.approx(curve["M"], abs=1e-5)
    assert "Note" not in again


def test_a_column_of_loads_gives_the_surface():
    surface = by_name(RC_MOMENT_CURVATURE(*tables(), [[0], [1000]], 90, [2e-6, 4e-6]))
    assert surface["P"].tolist() == [0, 0, 1000, 1000]
    assert surface["M"][3] == pytest.approx(Layers().moment(1e6, 4e-6) / 1e6, rel=1e-5)


@pytest.mark.parametrize("more", [{}, {"Concrete law": "Hognestad"}, CONFINED | {"Ultimate strain": 0.01}])
@pytest.mark.parametrize("curvature", [3e-4, 1e9])
def test_a_curvature_past_failure_is_refused(more, curvature):
    with pytest.raises(CapacityError, match="past failure, which is at"):
        RC_MOMENT_CURVATURE(*tables(more), 1000, 90, [1e-6, curvature])


def test_confined_law_goes_on_past_its_default_strain_and_says_so():
    curve = by_name(RC_MOMENT_CURVATURE(*tables(CONFINED), 500, 90, [1e-5, 4e-4]))
    assert curve["Note"].tolist() == ["", "past the ultimate strain"]
    assert curve["M"][1] == pytest.approx(Layers(confined=True).moment(500e3, 4e-4) / 1e6, rel=1e-4)


@pytest.mark.parametrize("P", [-800, -801, 4574, 1e9])
def test_a_load_that_the_section_cannot_carry(P):
    with pytest.raises(CapacityError, match="between -800 kN and 4574 kN"):
        RC_MOMENT_CURVATURE(*tables(), P, 90)


def test_block_gives_way_to_a_curve_and_aci_values_are_marked_nominal():
    given = tables({"Code": "ACI 318-19", "Concrete law": None})
    assert "in place of the block" in summary(RC_CURVATURE_SUMMARY(*given, 500, 90))["Concrete law"]
    curve = by_name(RC_MOMENT_CURVATURE(*given, 500, 90))
    assert set(curve["Note"]) == {"nominal: no φ applied"}
    assert curve["Concrete strain"][-1] == pytest.approx(0.003)


@pytest.mark.parametrize("curvatures", [[[1e-6], [None], [2e-6]], "#N/A", True])
def test_bad_curvatures(curvatures):
    with pytest.raises(InputError):
        RC_MOMENT_CURVATURE(*tables(), 0, 90, curvatures)
