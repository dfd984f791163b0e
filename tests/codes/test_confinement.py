"""The expected values are worked from the published equations for fc = 30 MPa and a 240 × 440 mm core."""

import pytest

from rcxl.codes import basis_for
from rcxl.codes.shared.strength.confinement import core_width
from rcxl.errors import InputError
from rcxl.tables import read_section
from tests.analyses.columns import CONFINED, L_BARS, L_SHAPE, tables

E50U, E50H = 11.7 / 3350, 0.009 * 2.4**0.5


def materials(more):
    return basis_for(read_section(*tables(CONFINED | more))).materials


def stresses(material, *strains):
    return [float(material.law.stress(strain)) for strain in strains]


def test_kent_park():
    made = materials({"Concrete law": "Kent-Park"})
    assert stresses(made.core, -0.001, 0.001, 0.002, E50U + E50H, 0.09) == pytest.approx([0, 22.5, 30, 15, 6])
    assert stresses(made.concrete, 0.002, E50U, 1.001 * E50U) == pytest.approx([30, 15, 0], abs=1e-3)


def test_scott_park_priestley():
    made = materials({})
    assert stresses(made.core, 0.00116, 0.00232, E50U + E50H, 0.09) == pytest.approx([26.1, 34.8, 17.4, 6.96])
    assert stresses(made.concrete, 0.002, E50U, 2 * E50U - 0.002, 0.01) == pytest.approx(
        [30, 15, 0, 0], abs=1e-9
    )
    assert made.core.ultimate_strain == pytest.approx(0.0184)


def test_without_a_core_the_concrete_is_unconfined():
    made = materials({"Core cover": None})
    assert made.core is None
    assert (made.concrete.peak_stress, made.concrete.ultimate_strain) == (30, 0.004)


def test_settings_override_the_defaults():
    core = materials({"Stress factor": 0.85, "Peak strain": 0.0025, "Ultimate strain": 0.03}).core
    assert stresses(core, 0.0029, E50U + E50H) == pytest.approx([0.85 * 34.8, 0.85 * 17.4])
    assert core.ultimate_strain == 0.03


def test_a_code_keeps_its_material_factor_and_ultimate_strain():
    core = materials({"Code": "EN 1992-1-1", "Alpha cc": 1.0}).core
    assert (core.peak_stress, core.ultimate_strain) == pytest.approx((34.8 / 1.5, 0.0035))
    assert materials({"Code": "ACI 318-19"}).core.ultimate_strain == 0.003


def test_core_width_of_other_shapes():
    assert core_width(read_section(*tables(CONFINED, L_SHAPE, L_BARS)).geometry) == pytest.approx(250)
    turned = [[0.8 * x - 0.6 * y, 0.6 * x + 0.8 * y] for x, y in tables()[0]]
    assert core_width(read_section(*tables(CONFINED, turned, [[-30, 290, 500]])).geometry) == pytest.approx(
        240
    )


@pytest.mark.parametrize(
    ("more", "message"),
    [({"Tie spacing": None, "Tie fy": None}, "Tie spacing"), ({"Peak strain": 0.004}, "half its strength")],
)
def test_refusals(more, message):
    with pytest.raises(InputError, match=message):
        materials(more)
