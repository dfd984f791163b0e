import pytest

from rcxl.cells.unit_names import unit_size
from rcxl.model.units import SYSTEMS

# From the definitions: 1 in = 25.4 mm, 1 lb = 0.45359237 kg, g = 9.80665 m/s².
LBF = 0.45359237 * 9.80665


@pytest.mark.parametrize(
    ("texts", "quantity", "size"),
    [
        ("kN|KN|k N", "force", 1e3),
        ("MN", "force", 1e6),
        ("kip|kips|k", "force", 1000 * LBF),
        ("tf|tonf|Tonf|t", "force", 9806.65),
        ("kNm|kN·m|KN-m|kN.m|kN m|kN*m|kN⋅m|m-kN", "moment", 1e6),
        ("MNm|MN·m", "moment", 1e9),
        ("kip-ft|ft-kips|k-ft|kipft|k'", "moment", 1000 * LBF * 304.8),
        ("lb-in|in·lbf", "moment", LBF * 25.4),
        ("kgf-cm", "moment", 98.0665),
        ("MPa|N/mm2|N/mm²|n/mm^2|MN/m²", "stress", 1),
        ("psi|lb/in2", "stress", LBF / 25.4**2),
        ("kgf/cm²|kg/cm2|ksc", "stress", 0.0980665),
        ("in²|in2|sq in|sq. in.", "area", 645.16),
        ('in|in.|inches|"|″', "length", 25.4),
        ("ft|'|′", "length", 304.8),
        ("1/m|rad/m|m-1|m⁻¹", "curvature", 1e-3),
        ("kNm/rad|kN·m", "spring", 1e6),
        ("kN/m", "line load", 1),
        ("%", "number", 0.01),
    ],
)
def test_spellings(texts, quantity, size):
    for text in texts.split("|"):
        assert unit_size(text, quantity) == pytest.approx(size, rel=1e-12), text


@pytest.mark.parametrize("system", SYSTEMS.values())
@pytest.mark.parametrize(
    "quantity",
    ["angle", "length", "area", "inertia", "curvature", "stress", "force", "moment", "rigidity", "spring"],
)
def test_every_label_that_rcxl_writes_reads_back(system, quantity):
    assert unit_size(system.label(quantity), quantity) == pytest.approx(system.size(quantity), rel=1e-12)


@pytest.mark.parametrize(
    ("text", "quantity"),
    [
        ("kN", "moment"),
        ("kN/m", "moment"),
        ("mN", "force"),
        ("km", "moment"),
        ("mm", "area"),
        ("kN", "number"),
    ],
)
def test_a_unit_of_something_else_is_refused(text, quantity):
    with pytest.raises(ValueError, match="unit"):
        unit_size(text, quantity)


def test_a_ton_is_not_guessed():
    with pytest.raises(ValueError, match="short, long or metric"):
        unit_size("ton", "force")
