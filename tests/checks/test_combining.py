from itertools import product

import numpy as np
import pytest

from rcxl.checks.demands import combining
from rcxl.checks.demands.recipes import Case, by_code, by_user
from rcxl.codes import code_for
from rcxl.errors import InputError
from rcxl.formulas import RC_CHECK, RC_DESIGN
from rcxl.model.loads import LOAD_TYPES, SPECTRUM, Combination
from rcxl.tables import read_section
from tests.codes.columns import (
    ACI,
    CSA,
    DESIGN_CODES,
    EN,
    IS,
    check,
    corner_bars,
    perimeter,
    rectangle,
    settings,
)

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
    assert any('"Crane"' in text for text in result.not_checked)


def test_nominal_uses_unfactored_cases_as_given():
    assert combined("Nominal", "D L").cases.loads.P.tolist() == [1e5, 1e5]


def forces(result):
    """Each combination's P, Mx and My in kN and kN·m."""
    loads = result.cases.loads
    return set(
        map(tuple, np.round(np.column_stack([loads.P / 1e3, loads.Mx / 1e6, loads.My / 1e6]), 6) + 0.0)
    )


BIAXIAL = [*TYPED, "My", "Direction"]
SQUARE = rectangle(500, 500), perimeter(12, "20")


def test_two_earthquake_directions_act_together():
    rows = [
        ("D", "dead", 1500, 20, 20),
        ("L", "live", 400, 10, 10),
        ("EX", "earthquake", 500, 0, 440),
        ("EY", "earthquake", 500, 440, 0),
    ]
    result = check(*SQUARE, settings(EN), *rows, header=BIAXIAL)
    assert (2270, 155, 463) in forces(result)
    assert (result.passed, result.cases.ratio.max()) == (False, pytest.approx(1.06, abs=0.005))
    assert any("Direction" in text for text in result.warnings)


@pytest.mark.parametrize(("code", "factor"), [(ACI, 1), (EN, 1), (CSA, 1), (IS, 1.5)])
def test_all_signs_of_100_and_30_but_never_within_one_direction(code, factor):
    rows = [("X1", "E", 0, 0, 100, "x"), ("X2", "E", 0, 0, 90, "x"), ("Y", "E", 0, 10, 0, "y")]
    found = forces(check(*COLUMN, settings(code), *rows, header=BIAXIAL))
    for x, y in product((factor, -factor), repeat=2):
        assert {(0, 3 * x, 100 * y), (0, 10 * x, 30 * y), (0, 10 * x, 27 * y)} <= found
    assert max(My for _, _, My in found) == 100 * factor


def test_own_table_pairs_the_type_but_not_named_cases():
    rows = [("EX", "E", 0, 0, 100, "x"), ("EY", "E", 0, 10, 0, "y")]

    def made(*table):
        return forces(check(*COLUMN, settings(ACI), *rows, header=BIAXIAL, combinations=list(table)))

    assert made(["Name", "E"], ["U", 2]) == {(0, Mx, 200) for Mx in (0, 6, -6)} | {
        (0, 20, My) for My in (0, 60, -60)
    }
    assert made(["Name", "EX", "EY"], ["A", 1, None], ["B", None, 1]) == {(0, 0, 100), (0, 10, 0)}


def test_a_spectrum_has_no_signs():
    def checked(kind):
        rows = [("D", "dead", 900, 60), ("RS", kind, 800, 290)]
        return check(*SQUARE, settings(ACI, fy=420), *rows, header=TYPED)

    cases = checked("spectrum").cases
    assert cases.ratio.max() == pytest.approx(1.18, abs=0.005)
    assert cases.demand[cases.governing] == pytest.approx([10e3, 344e6, 0])
    assert any("set its Type to spectrum" in text for text in checked("earthquake").warnings)


@pytest.mark.parametrize(
    ("code", "own"),
    [
        (EN, None),
        ("Nominal", None),
        *(("Nominal", [["Name", column], ["U", -1]]) for column in ("E", "spectrum", "Quake 1")),
    ],
)
def test_a_spectrum_takes_every_sign_at_both_ends(code, own):
    header = [*TYPED, "My", "Mx bottom", "My bottom", "Mx sway"]
    row = ("Quake 1", "spectrum", 1, -2, 3, 4, 5, -1)
    loads = check(*COLUMN, settings(code), row, header=header, combinations=own).cases.loads
    found = np.column_stack([loads.P * 1e3, loads.Mx, loads.My, loads.Mx_bottom, loads.My_bottom]) / 1e6
    assert sorted(map(tuple, found)) == sorted(product(*((size, -size) for size in range(1, 6))))
    assert loads.Mx_sway == pytest.approx(loads.Mx / 2)


def test_two_spectra_add_in_size():
    rows = [("X", "spectrum", 10, 0, 100, "x"), ("Y", "spectrum", 20, 50, 10, "y")]
    assert {(-16, 15, 103), (23, -50, 40)} <= forces(check(*COLUMN, settings(EN), *rows, header=BIAXIAL))


def test_any_two_of_three_live_loads_act_together():
    rows = [("D", "dead", 0, 0), ("A", "live", 0, 10), ("B", "live", 0, 20), ("C", "live", 0, -25)]
    assert (0, 48, 0) in forces(check(*COLUMN, settings(ACI), *rows, header=TYPED))


def test_under_en_each_dead_case_takes_its_own_factor():
    rows = [("Frame", "dead", 1000, 0), ("Canopy", "dead", 0, 100)]
    expected = {(1350, 135, 0), (1000, 135, 0), (1350, 100, 0)}
    assert forces(check(*COLUMN, settings(EN), *rows, header=TYPED)) == expected


def test_under_en_the_quasi_permanent_live_load_is_sustained():
    rows = [("G", "dead", 100, 0), ("Q", "live", 1000, 0)]
    loads = check(*COLUMN, settings(EN, Length=3000), *rows, header=TYPED).cases.loads
    assert loads.sustained[loads.case.tolist().index("1.35D+1.5L")] == pytest.approx(400 / 1635)


def test_a_blank_sustained_ratio_follows_the_setting():
    rows = [("D", "dead", 100, 0, 1), ("L", "live", 100, 0, None)]
    given = settings(ACI, Length=3000, Sustained_ratio=0.5)
    loads = check(*COLUMN, given, *rows, header=[*TYPED, "Sustained ratio"]).cases.loads
    assert loads.sustained[loads.case.tolist().index("1.2D+1.6L")] == pytest.approx(200 / 280)


def test_a_member_is_one_in_any_letter_case():
    rows = [("D", "dead", 100, 0, "C1"), ("L", "live", 100, 0, "c1")]
    assert (280, 0, 0) in forces(check(*COLUMN, settings(ACI), *rows, header=[*TYPED, "Member"]))


@pytest.mark.parametrize(
    ("column", "labels", "words"),
    [
        ("Member", ("C1", None), "row 3: Member is blank"),
        ("Storey", ("2", None), "row 3: Storey is blank"),
        ("Label", ("Self weight", "Office"), "row 3: every Member and Storey has only one type"),
    ],
)
def test_labels_may_not_part_a_members_cases(column, labels, words):
    rows = [("D", "dead", 100, 0, labels[0]), ("L", "live", 100, 0, labels[1])]
    with pytest.raises(InputError, match=words):
        check(*COLUMN, settings(ACI), *rows, header=[*TYPED, column])


def random_cases(random, count):
    kinds = random.choice([*WORDS.values(), "spectrum"], count).tolist()
    return [
        (f"c{n}", kind, *random.integers(-99, 99, 3).tolist(), str(random.choice(["x", "y", ""])))
        for n, kind in enumerate(kinds)
    ]


@pytest.mark.parametrize("code", DESIGN_CODES)
@pytest.mark.parametrize("seed", range(5))
def test_a_further_variable_case_keeps_every_combination(code, seed):
    """A further dead case does not: every code takes the dead load as always there."""
    random = np.random.default_rng(seed)
    rows = [("G", "dead", 900, 10, 10, ""), *random_cases(random, 7)]
    whole = forces(check(*COLUMN, settings(code), *rows, header=BIAXIAL))
    for index in (index for index, row in enumerate(rows) if row[1] != "dead"):
        assert (
            forces(check(*COLUMN, settings(code), *rows[:index], *rows[index + 1 :], header=BIAXIAL)) <= whole
        )


@pytest.mark.parametrize("code", DESIGN_CODES)
@pytest.mark.parametrize("seed", range(5))
def test_the_count_is_that_of_the_ways_made(code, seed):
    random = np.random.default_rng(seed)
    kinds = random.choice([*LOAD_TYPES, "E", SPECTRUM, "D"], 12).tolist()
    cases = tuple(Case(f"c{n}", kind, str(random.choice(["x", "y", ""]))) for n, kind in enumerate(kinds))
    rules = code_for(read_section(*COLUMN, settings(code))).load_rules
    own = [Combination("U", {"D": 1.0, "W": 1.0, "E": 1.0, "c0": 0.5})]
    for rule in (*by_code(rules, cases, dead_apart=True), *by_user(own, cases)):
        for ways in rule.terms:
            made = [factors for _, factors in ways.make()]
            unsigned = sum(
                any(kinds[index] == SPECTRUM for index in factors if factors[index]) for factors in made
            )
            assert (ways.count, ways.unsigned) == (len(made), unsigned)


def many(count, *kinds, members=1):
    return [
        (f"{kind} {n}", kind, 10, 1, f"C{member}")
        for member in range(members)
        for kind in kinds
        for n in range(count)
    ]


@pytest.mark.parametrize(
    ("rows", "own", "words"),
    [
        (many(30, *WORDS), None, "210 unfactored cases of this member make more than 47,619"),
        (many(500, "E"), None, "500 unfactored cases"),
        (many(150, "W", "spectrum"), [["Name", "W", "E"], ["U", 1, 1]], "Shorten the Combinations table"),
        (many(3, *WORDS, members=700), None, "all members make more than 2,000,000"),
    ],
)
def test_too_many_combinations_are_refused_before_any_is_made(rows, own, words, monkeypatch):
    monkeypatch.delattr(combining, "recipes")
    with pytest.raises(InputError, match=words):
        check(*COLUMN, settings(ACI), *rows, header=[*TYPED, "Member"], combinations=own)


@pytest.mark.parametrize("formula", [RC_CHECK, RC_DESIGN])
def test_sections_that_share_their_loads_are_counted_together(formula):
    given = [["Section", "Setting", "Value"], *([None, *row] for row in settings(ACI))]
    given += [[f"S{n}", "fc", 35] for n in range(40)]
    loads = [[*TYPED, "Member"], *map(list, many(3, *WORDS, members=20))]
    with pytest.raises(InputError, match="more than 2,000,000"):
        formula(*COLUMN, given, loads)
