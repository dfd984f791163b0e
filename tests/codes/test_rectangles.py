"""Each code's strength of a 300 × 500 rectangle, against closed forms that share nothing with the solver."""

import numpy as np
import pytest

from rcxl.errors import InputError
from rcxl.formulas import RC_AXIAL_CAPACITY, RC_CAPACITY, RC_FORCES, RC_RATIO
from tests.codes.columns import (
    ACI,
    ACI14,
    CSA,
    DESIGN_CODES,
    EN,
    IS,
    check,
    corner_bars,
    records,
    rectangle,
    settings,
)

B, H, LAYER, ES = 300, 500, 1000, 200_000
COLUMN = rectangle(B, H), corner_bars(B, H)
ULTIMATE = {ACI: 0.003, ACI14: 0.003, EN: 0.0035, CSA: 0.0035, IS: 0.0035}
FYD = 500 / 1.15
YIELD = {ACI: 0.0025, ACI14: 0.0025, EN: FYD / ES, CSA: 0.0025, IS: FYD / ES + 0.002}


def steel(code, strain):
    if code == IS:
        shares = np.array([0, 0.8, 0.85, 0.9, 0.95, 0.975, 1])
        strains = shares * FYD / ES + [0, 0, 0.0001, 0.0003, 0.0007, 0.001, 0.002]
        return np.sign(strain) * np.interp(abs(strain), strains, shares * FYD)
    limit = FYD if code == EN else 500
    return np.clip(ES * strain, -limit, limit) * (0.85 if code == CSA else 1)


def concrete(code, c):
    """The force, and its moment about mid-depth."""
    if code in (ACI, ACI14, CSA):
        stress, beta = (0.805 * 0.65 * 30, 0.895) if code == CSA else (0.85 * 30, 0.85 - 0.05 * 2 / 7)
        a = min(beta * c, H)
        return stress * B * a, stress * B * a * (H - a) / 2
    stress = 20 if code == EN else 0.67 * 20
    if c <= H:
        force = 17 / 21 * stress * B * c
        return force, force * (H / 2 - 99 / 238 * c)
    # A full rectangle of stress, less the parabolic spandrel over the lower 4/7 of the depth.
    spandrel = stress * (4 * H / (7 * c - 3 * H)) ** 2 * B * (4 * H / 7) / 3
    return stress * B * H - spandrel, spandrel * (H / 2 - H / 7)


def by_hand(code, c):
    """Design P in kN and M in kN·m at neutral axis depth c, with no concrete deducted."""
    pivots = code in (EN, IS) and c > H
    curvature = 0.002 / (c - 3 * H / 7) if pivots else ULTIMATE[code] / c
    top, bottom = (LAYER * steel(code, curvature * (c - d)) for d in (50, 450))
    force, moment = concrete(code, c)
    ductile = {ACI: 0.0055, ACI14: 0.005}.get(code)
    phi = np.interp(curvature * (450 - c), [0.0025, ductile], [0.65, 0.9]) if ductile else 1
    return phi * (force + top + bottom) / 1e3, phi * (moment + (top - bottom) * 200) / 1e6


def forces(code, depth, **others):
    row = records(RC_FORCES(*COLUMN, settings(code, Deduct_bar_area="no", **others), 90, depth))[0]
    return row["P"], row["Mx"]


@pytest.mark.parametrize(
    ("code", "transverse", "expected"),
    [
        (ACI, "tied", 0.65 * 0.80 * (25.5 * 148_000 + 500 * 2000)),
        # No spiral holds the corner bars of a rectangle.
        (ACI, "spiral", 0.65 * 0.80 * (25.5 * 148_000 + 500 * 2000)),
        (ACI14, "tied", 0.65 * 0.80 * (25.5 * 148_000 + 500 * 2000)),
        (EN, "tied", 20 * 148_000 + 400 * 2000),
        (CSA, "tied", 0.80 * (0.805 * 0.65 * 30 * 148_000 + 0.85 * 500 * 2000)),
        (CSA, "spiral", 0.80 * (0.805 * 0.65 * 30 * 148_000 + 0.85 * 500 * 2000)),
        (IS, "tied", 13.4 * 148_000 + steel(IS, 0.002) * 2000),
    ],
)
def test_squash_load(code, transverse, expected):
    assert RC_AXIAL_CAPACITY(*COLUMN, settings(code, Transverse=transverse), 0, 0) == pytest.approx(
        expected / 1e3, rel=1e-7
    )


@pytest.mark.parametrize("code", DESIGN_CODES)
def test_balanced_point(code):
    depth = 450 * ULTIMATE[code] / (ULTIMATE[code] + YIELD[code])
    assert forces(code, depth) == pytest.approx(by_hand(code, depth), rel=1e-7)


@pytest.mark.parametrize("code", DESIGN_CODES)
def test_pure_bending(code):
    low, high = 1.0, 450.0
    for _ in range(60):
        depth = (low + high) / 2
        low, high = (low, depth) if by_hand(code, depth)[0] > 0 else (depth, high)
    found = RC_CAPACITY(*COLUMN, settings(code, Deduct_bar_area="no"), 0, 1, 0)
    assert found == pytest.approx(by_hand(code, depth)[1], rel=1e-7)


@pytest.mark.parametrize("code", DESIGN_CODES)
@pytest.mark.parametrize("depth", [190, 540, 900])
def test_transition_and_wholly_compressed_states(code, depth):
    assert forces(code, depth) == pytest.approx(by_hand(code, depth), rel=1e-7)


@pytest.mark.parametrize(("code", "stress"), [(ACI, 450), (EN, FYD), (CSA, 425), (IS, FYD)])
def test_pure_tension(code, stress):
    assert RC_RATIO(*COLUMN, settings(code), -2 * stress, 0, 0) == pytest.approx(1, rel=1e-7)


def test_aci_cap_counts_no_more_than_80_ksi():
    found = RC_AXIAL_CAPACITY(
        rectangle(20, 20), corner_bars(20, 20, 2.5, 1), settings(ACI, 5, 100, "US"), 0, 0
    )
    assert found == pytest.approx(0.52 * (4.25 * 396 + 80 * 4))


def test_csa_cap_falls_with_the_thickness_and_is_lower_for_an_untied_wall():
    column, squash = (
        (rectangle(200, 500), corner_bars(200, 500)),
        (0.805 * 0.65 * 30 * 98_000 + 850_000) / 1e3,
    )
    assert RC_AXIAL_CAPACITY(*column, settings(CSA), 0, 0) == pytest.approx(0.6 * squash)
    assert RC_AXIAL_CAPACITY(*column, settings(CSA, Member_type="wall"), 0, 0) == pytest.approx(0.55 * squash)


def test_en_national_values():
    given = settings(EN, Alpha_cc=0.85, Gamma_c=1.4, Gamma_s=1.3)
    assert RC_AXIAL_CAPACITY(*COLUMN, given, 0, 0) == pytest.approx(
        (0.85 * 30 / 1.4 * 148_000 + 500 / 1.3 * 2000) / 1e3
    )


def test_en_high_strength_concrete():
    # The expressions of table 3.1 at C70, which the table rounds to 2.4 ‰, 2.7 ‰ and 1.45.
    peak, ultimate, n, c = (2 + 0.085 * 20**0.53) / 1000, 0.002656, 1.43744, 200
    bars = LAYER * (steel(EN, ultimate * (c - 50) / c) + steel(EN, ultimate * (c - 450) / c))
    expected = 70 / 1.5 * B * c * (1 - peak / ultimate / (n + 1)) + bars
    assert forces(EN, c, fc=70)[0] == pytest.approx(expected / 1e3, rel=1e-6)


def test_en_block_is_cut_by_a_tenth_unless_the_stress_factor_is_given():
    # Both layers yield at this depth, so their forces cancel.
    assert forces(EN, 200, Concrete_law="block")[0] == pytest.approx(0.9 * 20 * B * 160 / 1e3)
    assert forces(EN, 200, Concrete_law="block", Stress_factor=1)[0] == pytest.approx(20 * B * 160 / 1e3)
    assert any("10 %" in text for text in check(*COLUMN, settings(EN, Concrete_law="block")).warnings)
    squash = RC_AXIAL_CAPACITY(*COLUMN, settings(EN, Concrete_law="block", Stress_factor=1), 0, 0)
    assert squash == pytest.approx((20 * 148_000 + 350 * 2000) / 1e3)


def test_is_mild_steel_yields_before_the_squash_strain():
    assert RC_AXIAL_CAPACITY(*COLUMN, settings(IS, fy=250), 0, 0) == pytest.approx(
        (13.4 * 148_000 + 2000 * 250 / 1.15) / 1e3
    )


def test_is_block_matches_its_curve_on_a_rectangle():
    assert forces(IS, 250, Concrete_law="block") == pytest.approx(by_hand(IS, 250), rel=1e-7)


@pytest.mark.parametrize(
    ("code", "fc", "fy", "name"),
    [
        (ACI, 16, 420, "fc"),
        (ACI, 30, 700, "fy"),
        (ACI14, 30, 600, "fy"),
        (EN, 95, 500, "fc"),
        (EN, 10, 500, "fc"),
        (EN, 30, 650, "fy"),
        (CSA, 85, 400, "fc"),
        (CSA, 30, 520, "fy"),
        (IS, 12, 415, "fc"),
        (IS, 30, 650, "fy"),
    ],
)
def test_strengths_outside_a_code_are_refused(code, fc, fy, name):
    with pytest.raises(InputError, match=f"Settings, row {3 if name == 'fc' else 4}: {name} is .*{code}"):
        RC_RATIO(*COLUMN, settings(code, fc, fy), 100, 0, 0)
    assert RC_RATIO(*COLUMN, settings("Nominal", fc, fy), 100, 0, 0) < 1


def test_a_bar_of_its_own_strength_is_refused_by_its_row():
    bars = [["x", "y", "Area", "fy"], [50, 50, 500, None], [250, 450, 500, 600]]
    with pytest.raises(InputError, match="Bars, row 3: fy is 600 MPa"):
        RC_RATIO(rectangle(B, H), bars, settings(CSA), 100, 0, 0)


@pytest.mark.parametrize(("area", "warned"), [(370, True), (375, False), (3000, False), (3010, True)])
def test_aci_warns_outside_one_to_eight_per_cent(area, warned):
    result = check(rectangle(B, H), corner_bars(B, H, area=area), settings(ACI))
    assert any("1 to 8 %" in text for text in result.warnings) == warned


def test_a_setting_of_another_code_is_not_silently_ignored():
    assert (
        "Gamma c is given, but Code ACI 318-19 does not use it."
        in check(*COLUMN, settings(ACI, Gamma_c=1.4)).warnings
    )
    with pytest.raises(InputError, match="Slenderness method is general"):
        check(*COLUMN, settings(ACI, Slenderness_method="general"))
