import pytest

from rcxl.formulas.registry import REGISTRY
from tests.tables.samples import BARS, GEOMETRY, refusal, settings_with

TAKING_P = [each for each in REGISTRY.values() if any(argument.name == "P" for argument in each.arguments)]


@pytest.mark.parametrize("formula", TAKING_P, ids=lambda formula: formula.name)
def test_a_bare_p_is_not_read_in_silence_under_tension_positive(formula):
    given = settings_with(("Axial sign", "tension positive"))
    others = [1 for argument in formula.arguments[3:] if not argument.optional]
    assert "Settings, row 6: Axial sign" in refusal(formula.function, GEOMETRY, BARS, given, *others)
