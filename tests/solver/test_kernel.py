import numpy as np
import pytest
from scipy.integrate import quad

from rcxl.solver import concrete_laws, steel_laws
from rcxl.solver.cross_section import CrossSection
from rcxl.solver.kernel import PointAreas, Region
from rcxl.solver.laws import linear, polyline

RECTANGLE = np.array([(-150.0, -250.0), (150.0, -250.0), (150.0, 250.0), (-150.0, 250.0)])
ELL = np.array([(0, 0), (510, 0), (510, 310), (310, 310), (310, 510), (0, 510)]) - 220.0
LAWS = {
    "block": concrete_laws.Block(25.0, 0.8, 0.0035),
    "parabola": concrete_laws.parabola_rectangle(25.0, 0.002),
    "fractional parabola": concrete_laws.parabola_rectangle(50.0, 0.0025, 1.4),
    "Hognestad": concrete_laws.hognestad(25.0, 0.002),
    "Desayi-Krishnan": concrete_laws.desayi_krishnan(25.0, 0.002, 0.0038),
    "Farah-Huggins": concrete_laws.farah_huggins(30.0),
    "spalling": concrete_laws.parabola_line(30.0, 0.002, 500.0, 0.5, spalls=True),
    "points": polyline([(0, 0), (0.001, 20), (0.003, 25)]),
    "hardening steel": steel_laws.hardening(2e5, 400.0, 600.0),
}


def test_linear_law_gives_area_and_second_moments_less_a_hole():
    section = CrossSection((Region([RECTANGLE, RECTANGLE[::-1] / 2], linear(1.0)),))
    stiffness = np.diag(
        [300 * 500 * (1 - 1 / 4), 300 * 500**3 / 12 * (1 - 1 / 16), 500 * 300**3 / 12 * (1 - 1 / 16)]
    )
    planes = np.array([[1e-3, 2e-6, -3e-6], [0.0, 0.0, 0.0], [-1e-3, 0.0, 0.0]])
    forces, tangent = section.response(planes)
    assert forces == pytest.approx(planes @ stiffness, abs=1e-9)
    assert tangent == pytest.approx(np.array([stiffness] * 3), abs=1e-4)


def test_parabola_rectangle_has_its_textbook_force_and_centroid():
    depth = 300
    curvature = 0.0035 / depth
    P, Mx, _ = CrossSection((Region([RECTANGLE], LAWS["parabola"]),)).forces(
        np.array([[curvature * (depth - 250), curvature, 0]])
    )[0]
    assert pytest.approx(17 / 21 * 25 * 300 * depth, rel=1e-13) == P
    assert 250 - Mx / P == pytest.approx(99 / 238 * depth, rel=1e-13)


@pytest.mark.parametrize("law", LAWS.values(), ids=LAWS)
def test_triangle_matches_adaptive_quadrature(law):
    triangle = np.array([(0.0, 0.0), (400.0, 0.0), (0.0, 600.0)])
    centre, curvature = -0.001, 0.0045 / 600
    cuts = np.clip((law.breaks - centre) / curvature, 0, 600)

    def integral(weight):
        def strip(y):
            return float(law.stress(centre + curvature * y)) * weight(y, 400 * (1 - y / 600))

        return quad(strip, 0, 600, points=cuts, epsabs=0, epsrel=1e-11, limit=200)[0]

    expected = [integral(lambda y, b: b), integral(lambda y, b: b * y), integral(lambda y, b: b * b / 2)]
    found = CrossSection((Region([triangle], law),)).forces(np.array([[centre, curvature, 0]]))[0]
    assert found == pytest.approx(expected, rel=1e-8)


@pytest.mark.parametrize("law", LAWS.values(), ids=LAWS)
def test_tangent_is_the_derivative_of_the_forces(law):
    bars = PointAreas(ELL * 0.8, np.full(6, 500.0), steel_laws.ElasticPlastic(2e5, 400.0))
    section = CrossSection((Region([ELL], law),), (bars,))
    plane, steps = np.array([[0.0009, 7e-6, -3e-6]]), np.diag([1e-9, 1e-11, 1e-11])
    slopes = (section.forces(plane + steps) - section.forces(plane - steps)) / (2 * np.diag(steps)[:, None])
    # Gauss points are chosen for the stress. The modulus of a fractional power is rougher, and only steers.
    is_rough = law is LAWS["fractional parabola"]
    assert section.response(plane)[1][0] == pytest.approx(slopes, rel=1e-4 if is_rough else 1e-5)


def test_a_batch_larger_than_a_chunk_matches_single_planes():
    section = CrossSection((Region([ELL], LAWS["parabola"]),))
    planes = np.random.default_rng(0).normal(size=(1500, 3)) * (1e-3, 5e-6, 5e-6)
    singles = np.concatenate([section.forces(plane[None]) for plane in planes[::100]])
    assert section.forces(planes)[::100] == pytest.approx(singles, rel=1e-12, abs=1e-5)
