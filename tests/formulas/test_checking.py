import pytest

from rcxl import InputError
from rcxl.formulas import RC_CHECK, RC_VALIDATE
from tests.published.cases import by_name, tables

ACI = tables("16 in square, ACI")
HEADER = ["Case", "P", "Mx", "My"]


def test_check_gives_each_case_its_verdict():
    # Half, and 1.1 times, the published balanced point.
    rows = RC_CHECK(*ACI, [HEADER, ["half", 135.46, 125.39, 0], ["over", 298.01, 275.86, 0]])
    table = by_name(rows)
    assert list(table) == [
        "Section",
        "Case",
        "P",
        "Mx",
        "My",
        "Ratio",
        "Capacity",
        "Phi",
        "Angle",
        "Depth",
        "Status",
        "Reason",
    ]
    assert table["Ratio"] == pytest.approx([0.5, 1.1], rel=1e-3)
    assert table["Capacity"] == pytest.approx([250.78, 250.78], rel=1e-3)
    assert table["Angle"] == pytest.approx([90, 90])
    assert table["Status"] == ["PASS", "FAIL"]


def test_check_names_the_member_of_a_case():
    loads = [["Storey", "Member", *HEADER], ["L2", "C4", "U1", 100, 10, 0]]
    assert by_name(RC_CHECK(*ACI, loads))["Case"] == ["L2 C4: U1"]


def test_check_refuses_an_empty_table_and_a_blank_load():
    with pytest.raises(InputError, match="no load case"):
        RC_CHECK(*ACI, [HEADER])
    with pytest.raises(InputError, match="Loads, row 2"):
        RC_CHECK(*ACI, [HEADER, ["a", 100, None, 0]])


def test_validate_accepts_an_overloaded_column_and_lists_each_problem():
    assert RC_VALIDATE(*ACI) == "OK"
    assert RC_VALIDATE(*ACI, [HEADER, ["huge", 5000, 900, 900]]) == "OK"
    geometry, bars, settings = ACI
    problems = RC_VALIDATE(geometry, [*bars, [30, 8, 1], [8, 30, 1]], settings)
    assert "Bars, row 9" in problems
    assert "Bars, row 10" in problems
