import numpy as np
import pytest

from rcxl.errors import InputError
from tests.codes.columns import ACI, CSA, DESIGN_CODES, EN, IS, check, corner_bars, rectangle, settings

COLUMN = rectangle(400, 400), corner_bars(400, 400, area=1000)
TYPED = ["Case", "Type", "P", "Mx"]
WORDS = {
    "D": "dead",
    "L": "live",
    "Lr": "roof live",
    "S": "snow",
    "R": "rain",
    "W": "wind",
    "E": "earthquake",
}


def combined(code, kinds):
    rows = [(kind, WORDS[kind], 100, 10) for kind in kinds.split()]
    return check(*COLUMN, settings(code), *rows, header=TYPED)


@pytest.mark.parametrize(
    ("code", "kinds", "expected"),
    [
        (ACI, "D L", "1.4D 1.2D+1.6L"),
        (ACI, "D W", "1.4D 1.2D+1.0W 1.2D-1.0W 0.9D+1.0W 0.9D-1.0W"),
        (ACI, "D L S", "1.4D 1.2D+1.6L+0.5S 1.2D+1.6L 1.2D+1.6S+1.0L 1.2D+1.6S"),
        (
            ACI,
            "D S E",
            "1.4D 1.2D+1.6S 1.2D+1.0E+0.2S 1.2D-1.0E+0.2S 1.2D+1.0E 1.2D-1.0E 0.9D+1.0E 0.9D-1.0E",
        ),
        (
            EN,
            "D L S",
            "1.35D 1.35D+1.5L+0.75S 1.35D+1.5L 1.0D+1.5L+0.75S 1.0D+1.5L 1.35D+1.5S+1.05L "
            "1.35D+1.5S 1.0D+1.5S+1.05L 1.0D+1.5S",
        ),
        (EN, "D W", "1.35D 1.35D+1.5W 1.35D-1.5W 1.0D+1.5W 1.0D-1.5W"),
        (CSA, "D L E", "1.4D 1.25D+1.5L 0.9D+1.5L 1.0D+1.0E+0.5L 1.0D-1.0E+0.5L 1.0D+1.0E 1.0D-1.0E"),
        (
            IS,
            "D L W",
            "1.5D 1.5D+1.5L 1.2D+1.2L+1.2W 1.2D+1.2L-1.2W 1.2D+1.2L 1.5D+1.5W 1.5D-1.5W 0.9D+1.5W 0.9D-1.5W",
        ),
    ],
)
def test_the_codes_tables(code, kinds, expected):
    result = combined(code, kinds)
    assert sorted(result.cases.loads.case) == sorted(expected.split())
    for name, P, combination in zip(
        result.cases.loads.case, result.cases.loads.P, result.combinations, strict=True
    ):
        total = eval("".join(character for character in name if not character.isalpha()))
        assert (P / 1e5, sum(combination.factors.values())) == pytest.approx((total, total))


@pytest.mark.parametrize("code", DESIGN_CODES)
def test_no_type_of_load_is_dropped(code):
    result = combined(code, " ".join(WORDS))
    for kind in WORDS:
        assert max(combination.factors.get(kind, 0) for combination in result.combinations) >= 1


def test_dead_loads_add_but_winds_are_alternatives():
    rows = [
        ("Self", "dead", 100, 0),
        ("Finishes", "dead", 50, 0),
        ("Wx", "wind", 0, 10),
        ("Wy", "wind", 0, 30),
    ]
    loads = check(*COLUMN, settings(ACI), *rows, header=TYPED).cases.loads
    assert set(np.round(loads.P / 1e3, 6)) == {210, 180, 135}
    assert set(np.round(loads.Mx / 1e6, 6)) == {0, 10, -10, 30, -30}
    assert "0.9D-1.0Wy" in loads.case


def test_live_loads_that_cancel_also_act_alone():
    rows = [("D", "dead", 100, 0), ("Left", "live", 10, 40), ("Right", "live", 10, -40)]
    assert set(np.round(check(*COLUMN, settings(ACI), *rows, header=TYPED).cases.loads.Mx / 1e6, 6)) == {
        0,
        64,
        -64,
    }


def test_members_are_combined_apart_and_factored_rows_stay():
    rows = [
        ("D", "dead", 100, 0, "A"),
        ("D", "dead", 200, 0, "B"),
        ("L", "live", 10, 0, "A"),
        ("U", "factored", 7, 0, "B"),
    ]
    loads = check(*COLUMN, settings(ACI), *rows, header=[*TYPED, "Member"]).cases.loads
    found = sorted(zip(loads.member, loads.case, np.round(loads.P / 1e3, 6), strict=True))
    assert found == [("A", "1.2D+1.6L", 136), ("A", "1.4D", 140), ("B", "1.4D", 280), ("B", "U", 7)]


def test_a_repeated_case_is_not_summed():
    with pytest.raises(InputError, match=r'row 3: the unfactored case "D" is also in row 2'):
        check(*COLUMN, settings(ACI), ("D", "dead", 100, 0), ("D", "dead", 200, 0), header=TYPED)


def test_the_dead_load_is_the_sustained_share_and_wind_the_sway_part():
    given = settings(ACI, Length=4000, k_x=1.5, Stability_index_x=0.1)
    loads = check(*COLUMN, given, ("D", "dead", 500, 20), ("W", "wind", 100, 50), header=TYPED).cases.loads
    at = loads.case.tolist().index("1.2D+1.0W")
    assert (loads.sustained[at], loads.Mx_sway[at]) == pytest.approx((600 / 700, 50e6))


def test_the_gravity_load_leaves_out_wind_and_is_unknown_for_untyped_rows():
    rows = [("D", "dead", 700, 0), ("W", "wind", -600, 9), ("Crane", "", 5, 0), ("U", "factored", 7, 0)]
    own = [["Combination", "D", "W", "Crane"], ["A", 0.9, 1, None], ["B", 0.9, 1, 1]]
    loads = check(*COLUMN, settings(ACI), *rows, header=TYPED, combinations=own).cases.loads
    found = dict(zip(loads.case, loads.P_gravity / 1e3, strict=True))
    assert found == pytest.approx({"U": np.nan, "A": 630, "B": np.nan}, nan_ok=True)


def test_own_table_by_name_and_a_case_left_out():
    rows = [("Self", "dead", 100, 0), ("Fill", "dead", 10, 0), ("Crane", "live", 1, 0)]
    result = check(
        *COLUMN,
        settings("Nominal"),
        *rows,
        header=TYPED,
        combinations=[["Combination", "D", "Fill"], ["U", 1.2, 2]],
    )
    assert result.cases.loads.P.tolist() == pytest.approx([140e3])
    assert any('"Crane" is in no combination' in text for text in result.warnings)


def test_nominal_uses_unfactored_cases_as_given():
    assert combined("Nominal", "D L").cases.loads.P.tolist() == [1e5, 1e5]
