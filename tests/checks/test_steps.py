"""The numbers that a report shows must give the result that it shows, when keyed into a calculator."""

import math
import re
from pathlib import Path

import numpy as np
import pytest

from rcxl.calculation.steps import case_steps
from rcxl.checks.demands.moments import design_moments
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


# Of each system: its units of length, stress, force and moment, in mm, MPa, kN and kN·m.
UNITS = {
    "SI": {"mm": 1, "MPa": 1, "kN": 1, "kN·m": 1},
    "US": {"in": 25.4, "ksi": 6.894757293168, "kip": 4.4482216152605, "kip·ft": 1.3558179483314},
    "MKS": {"cm": 10, "kgf/cm²": 0.0980665, "tf": 9.80665, "tf·m": 9.80665},
}


def unit_sizes(units):
    """In N and mm, by label."""
    (length, mm), (stress, MPa), (force, kN), (moment, kNm) = UNITS[units].items()
    sizes = {length: mm, f"{length}²": mm**2, f"{length}⁴": mm**4, f"1/{length}": 1 / mm, stress: MPa}
    return {**sizes, "": 1, force: 1e3 * kN, moment: 1e6 * kNm, f"{force}·{length}²": 1e3 * kN * mm**2}


def assert_adds_up(step, units):
    figure, _, label = step.result.partition(" ")
    assert keyed(figure) * unit_sizes(units)[label] == pytest.approx(step.value, rel=5.01e-4, abs=0), step
    if step.numbers:
        assert keyed(step.numbers) == pytest.approx(keyed(figure), rel=1.001e-3, abs=1e-12), step


def checked(code, units, outline, bars, others, loads):
    """The input is in SI, whatever `units` the workbook is to have."""
    mm, stress, kN, kNm = UNITS[units].values()
    sizes = {"Length": mm, "Aggregate_size": mm, "fc": stress, "fy": stress}
    given = {
        name: value / sizes[name] if name in sizes else value
        for name, value in {"fc": 30, "fy": 500, **others}.items()
    }
    return check(
        (np.array(outline) / mm).tolist(),
        perimeter(*bars, 50 / mm),
        settings(code, units=units, **given),
        *(np.array(loads) / [kN, kNm, kNm, kNm, kNm]).tolist(),
    )


LOADS = [
    (1500, 120, -30, 60, 10),
    (300, -250, 0, 200, 0),
    (2500, 0, 0, 0, 0),
    (-400, 20, 0, 0, 0),
    (0, 50, 0, 0, 0),
    (0,) * 5,
]
RECTANGLE, EIGHT = rectangle(400, 450), (8, "Ø25")
ROUND = [[250 * math.cos(angle), 250 * math.sin(angle)] for angle in np.arange(24) * math.pi / 12]
CHANNEL = [[0, 0], [2400, 0], [2400, 1800], [2240, 1800], [2240, 160], [160, 160], [160, 1800], [0, 1800]]
SWAY = {"Length": 3000, "k_x": 1.6}
# Each: its codes, outline, bars and settings, and a title that shows its own steps were reached.
MEMBERS = {
    "section": (("Nominal", *DESIGN_CODES), RECTANGLE, EIGHT, {}, "Resultant moment"),
    "braced": (DESIGN_CODES, RECTANGLE, EIGHT, {"Length": 6500, "Sustained_ratio": 0.5}, "slender)"),
    "sway": (DESIGN_CODES, RECTANGLE, EIGHT, {"Length": 3500, "k_x": 2}, "slender)"),
    "inclined": (DESIGN_CODES, L_SHAPE, EIGHT, {"Length": 5500, "Aggregate_size": 20}, "inclined axes"),
    "spiral": ((ACI, CSA, IS), ROUND, EIGHT, {"Transverse": "spiral", "Aggregate_size": 20}, "Least pitch"),
    "core": (DESIGN_CODES, CHANNEL, (60, "Ø12"), {"Length": 4500}, "Leg: axial load"),
    "index": ((ACI, CSA), RECTANGLE, EIGHT, {**SWAY, "Stability_index_x": 0.1, "fc": 60}, "sway magnifier"),
    "storey": ((ACI, CSA), RECTANGLE, EIGHT, {**SWAY, "Storey_ratio_x": 0.7}, "storey's share"),
    "oversized": ((ACI, CSA, IS), RECTANGLE, (4, "Ø20"), {"Reduced_area": "yes"}, "Least steel, "),
    "strong": ((EN,), RECTANGLE, EIGHT, {"fc": 75, "Length": 7000}, "Exponent"),
    "block": ((EN,), RECTANGLE, EIGHT, {"fc": 75, "Concrete_law": "block"}, "Depth of the block"),
    "general": (
        (EN,),
        RECTANGLE,
        EIGHT,
        {"Length": 7000, "Slenderness_method": "general"},
        "Collapse factor",
    ),
}


@pytest.mark.parametrize("units", UNITS)
@pytest.mark.parametrize(("kind", "code"), [(kind, code) for kind in MEMBERS for code in MEMBERS[kind][0]])
def test_every_step_adds_up_and_ends_in_the_ratio(kind, code, units):
    _, outline, bars, others, title = MEMBERS[kind]
    result = checked(code, units, outline, bars, others, LOADS[:1] if kind == "general" else LOADS)
    steps = [step for verdict in result.verdicts for step in verdict.steps]
    for index, ratio in enumerate(result.cases.ratio):
        steps += case_steps(result, index)
        assert steps[-1].value == pytest.approx(ratio, rel=1e-7)
    assert any(title in step.title for step in steps)
    for step in steps:
        assert_adds_up(step, units)


@pytest.mark.parametrize("code", DESIGN_CODES)
@pytest.mark.parametrize("units", ["US", "MKS"])
def test_other_units_agree(code, units):
    metric, other = (
        checked(code, own, RECTANGLE, EIGHT, {"Length": 5500}, [(1200, 100, 20, 50, 0)])
        for own in ("SI", units)
    )
    # ACI's inch-pound constants are not exact conversions of its SI ones.
    tolerance = 0.01 if units == "US" and "ACI" in code else 1e-7
    assert other.cases.ratio == pytest.approx(metric.cases.ratio, rel=tolerance)


@pytest.mark.parametrize("units", UNITS)
def test_the_simplified_strength_of_a_wall_adds_up(units):
    result = checked(ACI, units, rectangle(2000, 200), (20, "Ø12"), {"Length": 3200}, [(2000, 10, 0, 10, 0)])
    pad = CODES[ACI].pad(result.section)
    CODES[ACI].wall_formula(pad, design_moments(result.strength, result.cases.loads).member)
    strength, ratio = pad.steps()
    assert strength.value == pytest.approx(0.65 * 0.55 * 30 * 400_000 * 0.75)
    assert_adds_up(strength, units)
    assert_adds_up(ratio, units)


@pytest.mark.parametrize("code", DESIGN_CODES)
def test_the_steps_of_a_column_with_a_steel_part_add_up(code):
    parts = [
        ["Part", "Shape", "b", "h", "fy"],
        ["outline", "rectangle", 16, 18, ""],
        ["steel", "rectangle", 2, 6, 50],
    ]
    result = check(parts, perimeter(8, "#8", 2), settings(code, 4, 60, "US", Length=300), (300, 60, 20))
    steps = case_steps(result, 0)
    assert any("slender)" in step.title for step in steps)
    for step in steps:
        assert_adds_up(step, "US")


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
