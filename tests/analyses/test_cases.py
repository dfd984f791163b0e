"""The verdict of the slender analysis takes the worst reading of its input."""

import pytest

from rcxl.analyses.collapse import collapse_cases
from rcxl.calculation.analyses import exhibits
from rcxl.checks.collapse import TITLE
from rcxl.checks.engine.run import check_job
from rcxl.formulas import RC_SLENDER
from rcxl.tables import read_job
from tests.analyses.columns import tables

SQUARE = [[-150, -150], [150, -150], [150, 150], [-150, 150]]
BARS = [[x, y, 490.87] for x in (-95, 95) for y in (-95, 95)]
COLUMN = {"fc": 35, "fy": 500, "Length": 8000, "Slender analysis": "yes", "Concrete law": None}


def column(more):
    return tables(COLUMN | more, SQUARE, BARS)


def checked(more, *rows, header=("P", "Mx", "My")):
    (result,) = check_job(read_job(*column(more), [list(header), *map(list, rows)])).sections
    verdict = next(verdict for verdict in result.verdicts if verdict.title == TITLE)
    return result, verdict, collapse_cases(result.strength, result.cases.loads)


@pytest.mark.parametrize("bow", [16, -16])
@pytest.mark.parametrize(("axis", "load"), [("y", (1700, 34, 0)), ("x", (1700, 0, 34))])
def test_a_bow_acts_in_its_worst_sense(axis, load, bow):
    result, verdict, cases = checked({f"Bow {axis}": bow}, load)
    assert verdict.passed is False and not result.passed
    assert cases.factor[0] == pytest.approx(0.742, abs=1e-3)
    figures = {figure.name: figure.value for figure in exhibits(result)[0].figures}
    assert (figures[f"Bow {axis}"], figures["Collapse factor"]) == (-16, cases.factor[0])


def test_the_formula_keeps_the_sign_of_the_bow():
    assert RC_SLENDER(*column({"Bow y": 16}), 1700, 34, 0, 34, 0) > 1


@pytest.mark.parametrize("code", ["Nominal", "ACI 318-19"])
def test_a_further_bow_never_helps(code):
    factors = [
        checked({"Code": code} | bows, (300, 40, -25))[2].factor[0]
        for bows in ({}, {"Bow x": 9}, {"Bow x": 9, "Bow y": 20})
    ]
    assert factors == sorted(factors, reverse=True)


def test_each_case_has_its_own_length_and_its_own_outcome():
    rows = (1700, 34, 0, 3000), (1700, 34, 0, None)
    cases = checked({}, *rows, header=("P", "Mx", "My", "Length"))[2]
    assert cases.passed.tolist() == [True, False]
    assert [cases.reason(case) for case in (0, 1)] == ["", "Collapse factor 0.914 is below 1: instability"]


@pytest.mark.parametrize(
    "sway", [{"k x": 2}, {"k y": 1.2, "Frame y": "braced"}, {"Frame x": "sway", "k x": 1}]
)
def test_a_member_that_sways_is_never_passed_but_may_be_failed(sway):
    assert checked(sway, (100, 10, 0))[1].passed is False
    assert checked(sway | {"Code": "ACI 318-19"}, (100, 10, 0))[1].passed is None
    assert checked(sway | {"Code": "ACI 318-19"}, (1700, 34, 0))[1].passed is False


def test_too_few_segments_do_not_help():
    load = (2000, 60, 0, -60, 0)
    header = ("P", "Mx", "My", "Mx bottom", "My bottom")
    factors = [RC_SLENDER(*column(more), *load) for more in ({}, {"Segments": 4})]
    assert abs(factors[1] / factors[0] - 1) > 0.01
    assert checked({"Segments": 4}, load, header=header)[2].factor[0] == min(factors)


def test_a_load_between_the_ends_makes_the_larger_moment_uniform():
    header = ("P", "Mx", "My", "Mx bottom")
    cases = checked({"Load between ends": "yes"}, (1700, 10, 0, -34), header=header)[2]
    assert cases.factor[0] == pytest.approx(0.915, abs=1e-3)


@pytest.mark.parametrize("held", [None, "P"])
def test_the_ratio_limit_applies_to_all_the_loads(held):
    load = (1700, 1, 0)
    ratio = 1 / RC_SLENDER(*column({}), *load, *load[1:])
    for limit, passes in ((ratio * 1.01, True), (ratio * 0.99, False)):
        assert checked({"Ratio limit": limit, "Constant loads": held}, load)[1].passed is passes
