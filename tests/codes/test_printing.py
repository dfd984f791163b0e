"""The text of a step. Each expected line was worked by hand."""

import numpy as np
import pytest

from rcxl.codes.shared.equations.number_text import rounded
from rcxl.codes.shared.equations.pad import Pad
from rcxl.codes.shared.equations.terms import bare, greatest, root
from rcxl.codes.shared.equations.working_units import INCH_POUND, METRIC
from rcxl.model.units import MKS, SI, US


def shown(equation, quantity, units=SI, working=METRIC, **inputs):
    """`inputs` are in the user's units, each with its quantity."""
    pad = Pad(units, working, {})
    terms = {name: pad.term(name, units.to_internal(*given), given[1]) for name, given in inputs.items()}
    step = pad.shown(pad.step("", "", "x", equation(**terms), quantity))
    return step.equation, step.numbers, step.result


@pytest.mark.parametrize(
    ("units", "working", "numbers", "result"),
    [
        (SI, METRIC, "1200 × 27 / 1000", "32.4 kN·m"),
        (US, METRIC, "1200 × 27 / 12", "2700 kip·ft"),
        (US, INCH_POUND, "1200 × 27 / 12", "2700 kip·ft"),
        (MKS, METRIC, "1200 × 27 / 100", "324 tf·m"),
    ],
)
def test_a_product_that_changes_unit_shows_its_factor(units, working, numbers, result):
    found = shown(lambda P, e: P * e, "moment", units, working, P=(1200, "force"), e=(27, "length"))
    assert found == ("P e", numbers, result)


def test_only_the_part_of_a_sum_that_is_in_another_unit_is_converted():
    found = shown(lambda M, P, e: M + P * e, "moment", M=(100, "moment"), P=(1200, "force"), e=(27, "length"))
    assert found == ("M + P e", "100 + 1200 × 27 / 1000", "132.4 kN·m")


def test_a_quotient_takes_its_factor_above_the_line():
    found = shown(
        lambda M, b, d: M / (b * d**2), "stress", M=(90, "moment"), b=(400, "length"), d=(500, "length")
    )
    assert found == ("M / (b d^{2})", "90 × 10^{6} / (400 × 500^{2})", "0.9 MPa")


def test_a_constant_keeps_the_unit_that_its_code_gives_it():
    found = shown(lambda h: greatest(h / 30, 20), "length", US, h=(18, "length"))
    assert found == ("max(h / 30, 20 mm)", "max(18 / 30, 20 / 25.4)", "0.7874 in")


def test_an_empirical_formula_is_keyed_in_its_own_unit():
    equation, numbers, result = shown(lambda f: 4700 * root(bare(f)), "stress", MKS, f=(280, "stress"))
    assert (equation, numbers) == ("4700 √(f) [f and x in MPa]", "4700 × √(280 / 10.197) × 10.197")
    assert result == f"{4700 * (280 / 0.0980665) ** 0.5:.0f} kgf/cm²"


@pytest.mark.parametrize(
    ("share", "numbers", "result"),
    [
        (0.312345, "1 / (1 − 0.3123)", "1.454"),
        (0.998712, "1 / (1 − 0.998712)", "776.4"),
        (0.99996, "1 / (1 − 0.99996)", "25000"),
    ],
)
def test_a_difference_of_nearly_equal_numbers_has_more_figures(share, numbers, result):
    assert shown(lambda u: 1 / (1 - u), "number", u=(share, "number"))[1:] == (numbers, result)


def test_a_step_of_very_many_cases_shows_its_result_alone():
    found = shown(lambda P, e: P * e, "moment", P=(np.full(30_000, 1200.0), "force"), e=(27, "length"))
    assert found == ("", "", "32.4 kN·m")


def test_a_ratio_above_one_does_not_read_as_one():
    assert shown(lambda P, R: P / R, "number", P=(1000.2, "force"), R=(1000, "force"))[1:] == (
        "1000.2 / 1000",
        "1.0002",
    )


@pytest.mark.parametrize(
    "equation", [lambda P, e: P + e, lambda P, e: P * e, lambda P, e: P * (0.2 + 0.002 * e)]
)
def test_dimensions_that_disagree_are_refused(equation):
    with pytest.raises(ValueError, match=r"dimensions|does not give a force"):
        shown(equation, "force", P=(1200, "force"), e=(27, "length"))


@pytest.mark.parametrize(
    ("value", "text"),
    [
        (-0.0, "0"),
        (-0.123456, "−0.1235"),
        (999.96, "1000"),
        (176073.4, "176073"),
        (999_999.7, "1×10^{6}"),
        (1.9687e7, "19.69×10^{6}"),
        (6.75e8, "675×10^{6}"),
        (0.00012344, "0.0001234"),
        (1.2346e-5, "12.35×10^{−6}"),
    ],
)
def test_figures(value, text):
    assert rounded(value)[0] == text
