"""The numbers that a report shows must give the result that it shows, when keyed into a calculator."""

import math
import re
from pathlib import Path

import numpy as np
import pytest

from rcxl.calculation.steps import case_steps
from rcxl.codes import CODES
from tests.codes.columns import ACI, CSA, DESIGN_CODES, EN, IS, L_SHAPE, check, perimeter, rectangle, settings

KEYS = [
    (r"\|([^|]+)\|", r"abs(\1)"),
    (r"\^\{([^}]+)\}", r"**(\1)"),
    ("−", "-"),
    ("×", "*"),
    ("√", "sqrt"),
    ("π", "pi"),
]


def keyed(text):
    for shown, key in KEYS:
        text = re.sub(shown, key, text)
    return eval(text, {"sqrt": math.sqrt, "pi": math.pi})


def assert_adds_up(step):
    result = keyed(step.result.split()[0])
    if step.numbers:
        assert keyed(step.numbers) == pytest.approx(result, rel=1e-3, abs=1e-12), step


VARIANTS = [
    *((code, {}) for code in ("Nominal", *DESIGN_CODES)),
    *((code, {"Length": 5500, "Sustained_ratio": 0.5}) for code in DESIGN_CODES),
    *(
        (code, {"Length": 3000, "k_x": 1.6, "Transverse": "spiral", "Aggregate_size": 20})
        for code in DESIGN_CODES
    ),
    (ACI, {"Length": 3000, "k_x": 1.6, "Stability_index_x": 0.1, "fc": 60, "Member_type": "wall"}),
    (CSA, {"Length": 3000, "k_x": 1.6, "Storey_ratio_x": 0.7, "fc": 60}),
    (EN, {"fc": 75, "Length": 7000}),
    (EN, {"fc": 75, "Concrete_law": "block", "Member_type": "wall"}),
    (IS, {"Member_type": "wall"}),
]


@pytest.mark.parametrize(("code", "others"), VARIANTS)
@pytest.mark.parametrize("geometry", [rectangle(400, 450), L_SHAPE], ids=["rectangle", "L"])
def test_every_step_adds_up_and_ends_in_the_ratio(code, others, geometry):
    loads = [
        (1500, 120, -30, 60, 10),
        (300, -250, 0, 200, 0),
        (2500, 0, 0, 0, 0),
        (-400, 20, 0, 0, 0),
        (0, 50, 0, 0, 0),
        (0,) * 5,
    ]
    result = check(geometry, perimeter(8, "25"), settings(code, **others), *loads)
    for index, ratio in enumerate(result.cases.ratio):
        steps = case_steps(result, index)
        for step in steps:
            assert_adds_up(step)
        assert steps[-1].value == pytest.approx(ratio, rel=1e-7)
    for verdict in result.verdicts:
        for step in verdict.steps:
            assert_adds_up(step)


@pytest.mark.parametrize("code", DESIGN_CODES)
@pytest.mark.parametrize(
    ("units", "mm", "stress", "kN", "kNm"),
    [
        ("US", 25.4, 6.894757293168, 4.4482216152605, 1.3558179483314),
        ("MKS", 10, 0.0980665, 9.80665, 9.80665),
    ],
)
def test_other_units_add_up_and_agree(code, units, mm, stress, kN, kNm):
    load = np.array([1200, 100, 20, 50, 0])
    metric = check(rectangle(400, 450), perimeter(8, "Ø25"), settings(code, Length=5500), load.tolist())
    given = settings(code, 30 / stress, 500 / stress, units, Length=5500 / mm)
    result = check(
        rectangle(400 / mm, 450 / mm), perimeter(8, "Ø25", 50 / mm), given, (load / [kN, *[kNm] * 4]).tolist()
    )
    for step in case_steps(result, 0):
        assert_adds_up(step)
    # ACI's inch-pound constants are not exact conversions of its SI ones.
    tolerance = 0.01 if units == "US" and "ACI" in code else 1e-7
    assert result.cases.ratio == pytest.approx(metric.cases.ratio, rel=tolerance)


def test_phi_is_shown_from_the_tensile_strain():
    result = check(rectangle(400, 450), perimeter(8, "25"), settings(ACI), (600, 300, 0))
    values = {step.symbol: step.value for step in case_steps(result, 0)}
    assert 0.65 < values["φ"] < 0.9
    assert values["φ"] == pytest.approx(0.65 + 0.25 * (values["ε_{t}"] - 0.0025) / 0.003)
    assert values["φ"] == pytest.approx(result.cases.states.phi[0])
    assert values["β_{1}"] == pytest.approx(0.85 - 0.05 * 2 / 7)


def test_a_result_lists_only_the_unconfirmed_rules_that_it_relies_on():
    column = rectangle(400, 450), perimeter(8, "25")
    short, slender = (
        check(*column, settings(CSA, **given), (1500, 80, 0)) for given in ({}, {"Length": 6000})
    )
    assert any("axial cap" in text for text in short.unconfirmed)
    assert [any("magnifier" in text for text in result.unconfirmed) for result in (short, slender)] == [
        False,
        True,
    ]
    assert {step.clause for step in case_steps(short, 0) if step.unconfirmed} == {"10.10.4"}
    assert not check(*column, settings("Nominal"), (1500, 80, 0)).unconfirmed


def test_the_docs_list_every_unconfirmed_rule():
    page = (Path(__file__).parents[2] / "docs" / "codes.md").read_text(encoding="utf-8")
    for code in CODES.values():
        for clause, rule in code.unconfirmed.items():
            assert f"| {clause} | {rule} |" in page


@pytest.mark.parametrize("code", DESIGN_CODES)
def test_a_result_says_that_clause_numbers_are_unconfirmed(code):
    result = check(rectangle(400, 450), perimeter(8, "25"), settings(code), (1500, 80, 0))
    assert sum("clause numbers" in text for text in result.unconfirmed) == 1


@pytest.mark.parametrize("code", DESIGN_CODES)
def test_only_the_axis_stands_before_a_colon_since_the_report_makes_that_a_heading(code):
    result = check(rectangle(400, 450), perimeter(8, "25"), settings(code, Length=6000), (1500, 80, 0))
    assert {step.title.rpartition(": ")[0] for step in case_steps(result, 0)} == {"", "About x", "About y"}


@pytest.mark.parametrize(
    ("code", "kinds", "clauses"),
    [
        (ACI, "DLE", []),
        (ACI, "DEE", ["ASCE 7 12.5"]),
        (CSA, "DEE", ["NBCC 4.1.8.8"]),
        (IS, "DEE", ["IS 1893 6.3.2 and 6.3.4"]),
        (EN, "DWE", []),
        (EN, "DEE", ["EN 1998-1 4.3.3.5.1"]),
        (EN, "DDW", ["EN 1990 Table A1.2(B)"]),
        (EN, "DLW", ["EN 1990 Table A1.1"]),
    ],
)
def test_a_rule_of_the_loading_standard_is_listed_where_it_is_used(code, kinds, clauses):
    cases = [(f"c{n}", kind, 300, -10 - n, 0) for n, kind in enumerate(kinds)]
    column = rectangle(400, 450), perimeter(8, "25"), settings(code, Length=3000)
    listed = " ".join(check(*column, *cases, header=["Case", "Type", "P", "Mx", "My"]).unconfirmed)
    rules = CODES[code].load_rules
    further = filter(None, (rules.two_directions, rules.dead_apart, rules.lasting_clause))
    assert [clause for clause in further if clause in listed] == clauses
