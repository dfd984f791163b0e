"""Inputs on which 0.1.0 gave a wrong verdict or figure. data/known_faults.json has their tables."""

import json
import re
from pathlib import Path

import pytest

from rcxl import formulas
from rcxl.checks.engine.run import check_job
from rcxl.errors import InputError
from rcxl.tables import read_job
from tests.published.cases import by_name

CASES = json.loads((Path(__file__).parent / "data" / "known_faults.json").read_text(encoding="utf-8"))
ACI = ("ACI 318-19", "ACI 318-14")
EN, CSA, IS = "EN 1992-1-1", "CSA A23.3", "IS 456"


def tables(name, settings=None, **replaced):
    """A setting of None is left out."""
    case = CASES[name] | replaced
    rows = [[key, value] for key, value in (case["settings"] | (settings or {})).items() if value is not None]
    return case["geometry"], case["bars"], rows


def call(formula, name, settings=None, **replaced):
    arguments = (CASES[name] | replaced)["args"]
    return getattr(formulas, formula)(*tables(name, settings, **replaced), *arguments)


def check(name, settings=None, **replaced):
    """The row of RC_CHECK with the highest ratio, a failing one before any that passes."""
    columns = by_name(call("RC_CHECK", name, settings, **replaced))
    rows = [dict(zip(columns, values, strict=True)) for values in zip(*columns.values(), strict=True)]
    return max(rows, key=lambda row: (row["Status"] == "FAIL", row["Ratio"]))


def printed(figure):
    """Equal to the last digit that is given."""
    return pytest.approx(float(figure), abs=10.0 ** -len(figure.partition(".")[2]))


def assert_fails(row, ratio=None, reason="."):
    assert row["Status"] == "FAIL"
    assert ratio is None or row["Ratio"] == printed(ratio)
    assert re.search(reason, row["Reason"], re.IGNORECASE), row["Reason"]


def assert_refused_or_fails(name, ratio, cause):
    try:
        row = check(name)
    except InputError as error:
        assert re.search(cause, str(error), re.IGNORECASE)
    else:
        assert_fails(row, ratio)


@pytest.mark.parametrize("code", [*ACI, EN, CSA, IS])
def test_a_column_with_a_downpipe_fails_as_the_solid_one_does(code):
    name = "A downpipe makes a column a wall"
    assert_fails(check(name, {"Code": code}, geometry=CASES[name]["geometry"][:2]))
    assert_fails(check(name, {"Code": code}))


@pytest.mark.parametrize("kind", [None, "wall"])
def test_a_csa_wall_has_a_walls_cap(kind):
    name = "A CSA wall gets a wall's detailing and a column's cap"
    assert_fails(check(name, {"Member type": kind}), "1.069")


def test_a_spiral_that_cannot_hold_the_bars_earns_nothing():
    name = "A spiral in a 300 x 900 column"
    assert_fails(check(name, {"Transverse": "tied"}), "1.154")
    assert_refused_or_fails(name, "1.154", "spiral")


def test_wind_lightens_a_column_but_not_its_storey():
    columns = by_name(call("RC_CHECK", "Storey ratio on a windward column"))
    uplift = columns["Case"].index("0.9D+1.0W")
    assert columns["P"][uplift] == pytest.approx(30)
    assert abs(columns["Mx"][uplift]) / 360 == printed("1.10")
    assert_fails({name: values[uplift] for name, values in columns.items()}, "1.049")


@pytest.mark.parametrize(("method", "ratio"), [("simplified", "1.076"), ("general", "1.055")])
def test_a_constant_moment_bends_a_column_more_than_a_sine_wave_does(method, ratio):
    name = "Nominal curvature with c = 10 under a constant moment"
    assert_fails(check(name, {"Slenderness method": method}), ratio)


def test_strain_hardening_does_not_pass_a_clause():
    assert_refused_or_fails("Strain hardening counted in a code check", "1.347", "hardening|Steel law")


def test_a_formula_with_strain_hardening_still_answers():
    ratio = call("RC_RATIO", "Strain hardening counted in a code check", args=[-1000, 0, 0])
    assert ratio == printed("0.913")


@pytest.mark.parametrize("bow", [16, -16])
def test_a_bow_is_checked_in_its_worse_sense(bow):
    # The factor is 0.742 to the nearest digit, and a Reason rounds it down.
    assert_fails(check("A bow that helps", {"Bow y": bow}), reason=r"collapse factor 0\.74[12]")


def test_rc_slender_keeps_the_sign_of_a_bow():
    def factor(bow):
        return call("RC_SLENDER", "A bow that helps", {"Bow y": bow}, args=[1700, 34, 0, 34, 0])

    assert (factor(-16), factor(0)) == (printed("0.742"), printed("0.915"))
    assert factor(16) > 1


def test_the_general_method_bows_along_the_weak_principal_direction():
    assert_fails(check("The general method bows along x and y only"), "1.021")


def test_two_earthquake_directions_act_together():
    row = check("Two earthquake directions never act together")
    assert_fails(row, "1.06")
    assert "EX" in row["Case"] and "EY" in row["Case"]


def test_a_spectrum_case_takes_every_sign():
    name = "Unsigned spectrum results"
    *others, (case, _, *forces) = CASES[name]["args"][0]
    row = check(name, args=[[*others, [case, "spectrum", *forces]]])
    assert_fails(row, "1.18")
    assert (row["P"], row["Mx"]) == pytest.approx((10, 344))


def test_an_earthquake_case_with_no_negative_value_gets_a_warning():
    name = "Unsigned spectrum results"
    (result,) = check_job(read_job(*tables(name), *CASES[name]["args"])).sections
    assert any("spectrum" in warning for warning in result.warnings)


def test_a_slender_column_is_no_stronger_than_its_weaker_end():
    name = "One phi for both ends of a slender column"
    weaker = max(call("RC_RATIO", name, args=[1080, moment, 0]) for moment in (270, -270))
    assert 1 / weaker == printed("0.924")
    assert 0.9 < call("RC_SLENDER", name) <= (1 + 1e-6) / weaker


def test_the_legs_of_a_core_can_buckle():
    assert_fails(check("A core's thin legs are never slender"))


def test_a_csa_spiral_needs_its_volume():
    name = "The volume of a CSA spiral"
    assert_fails(check(name), reason="spiral")
    assert_fails(check(name, {"Transverse": "tied"}), "1.068")


def test_a_designed_spiral_leaves_an_inch_between_its_turns():
    design = by_name(call("RC_DESIGN", "The least clear pitch of a spiral"))
    eighths, pitch = re.fullmatch(r"#(\d+) spiral at ([\d.]+) in", design["Ties"][0]).groups()
    assert design["Status"] == ["PASS"]
    assert int(eighths) > 3
    assert float(pitch) - int(eighths) / 8 >= 1


@pytest.mark.parametrize("code", [*ACI, EN, CSA, IS])
def test_a_thick_wall_needs_two_layers(code):
    assert_fails(check("One layer in a 400 mm wall", {"Code": code}), reason="layer|face")


@pytest.mark.parametrize("code", [*ACI, CSA, IS])
def test_end_bars_do_not_make_up_a_webs_steel(code):
    assert_fails(check("End bars make up a bare web's steel", {"Code": code}), reason="steel")


def test_a_csa_sway_magnifier_is_at_most_two_and_a_half_under_gravity():
    assert_fails(check("A CSA sway magnifier of 4"), reason=r"2\.5|sway")


@pytest.mark.parametrize(("length", "status"), [(6500, "FAIL"), (5900, "FAIL"), (5850, "PASS")])
def test_an_is_cantilever_is_no_longer_than_100_b_squared_over_d(length, status):
    assert check("An IS cantilever over 100 b²/D", {"Length": length})["Status"] == status


@pytest.mark.parametrize(("length", "status"), [(6100, "FAIL"), (5900, "PASS")])
def test_an_is_wall_is_no_taller_than_30_times_its_thickness(length, status):
    row = check(
        "An IS cantilever over 100 b²/D",
        {"Length": length, "k x": 1, "k y": 1},
        geometry=[["Shape", "b", "h"], ["rectangle", 200, 3000]],
        bars=[["Pattern", "Spacing", "Size", "Cover"], ["perimeter", 200, "12", 30]],
    )
    assert row["Status"] == status


def test_a_square_whose_concrete_spalls_early_has_one_ratio_in_both_senses():
    (positive,), (negative,) = call("RC_RATIO", "A symmetrical section with unequal ratios")
    assert positive == pytest.approx(negative, rel=1e-6)
    assert positive == printed("0.179")


def test_the_steel_for_a_confined_core_gives_a_ratio_of_one():
    name = "Too little steel for a confined core"
    each = call("RC_STEEL_AREA", name) / len(CASES[name]["bars"])
    bars = [[x, y, each] for x, y, _ in CASES[name]["bars"]]
    assert call("RC_RATIO", name, bars=bars) == pytest.approx(1, abs=1e-3)


def test_the_design_finds_a_count_below_one_that_fails():
    name = "Half as much steel again as is needed"
    design = by_name(call("RC_DESIGN", name))
    assert (design["Bars"], design["Ratio"]) == (["10 Ø32"], [printed("0.999")])
    assert_fails(check(name, bars=[CASES[name]["bars"][0], ["perimeter", 11, "32", 50]]), "1.107")


def test_a_slender_column_in_pure_tension_yields():
    assert call("RC_SLENDER", "A slender column in pure tension") == pytest.approx(
        8 * 491 * 460 / 735e3, 1e-4
    )


@pytest.mark.parametrize("code", [*ACI, CSA, IS])
def test_an_oversized_column_passes_on_a_reduced_area(code):
    name, settings = "An oversized column", {"Code": code}
    # IS 456 also keeps the bars within 300 mm of one another.
    bars = [CASES[name]["bars"][0], ["perimeter", 12, "#6", 2]] if code == IS else CASES[name]["bars"]
    assert_fails(check(name, settings, bars=bars), reason="Reduced area")
    assert check(name, settings | {"Reduced area": "yes"}, bars=bars)["Status"] == "PASS"


@pytest.mark.parametrize("code", ACI)
def test_aci_allows_the_greater_of_its_two_stiffnesses(code):
    assert check("Only one formula for EI", {"Code": code})["Status"] == "PASS"
