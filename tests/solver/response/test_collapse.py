"""The slender column against closed forms (Timoshenko and Gere, Theory of Elastic Stability)."""

import math

import numpy as np
import pytest
from scipy.optimize import brentq

from rcxl.solver.laws import linear
from rcxl.solver.response.collapse import collapse, retraced
from rcxl.solver.response.slender import BracedColumn, Loading, Restraint
from rcxl.solver.steel_laws import through_points
from tests.solver.response.elastic import AREA, DEPTH, EIX, EIY, SECTION, WIDTH, E, rule

L, LIMIT = 8000.0, 0.001
EULER_X, EULER_Y = (math.pi**2 * EI / L**2 for EI in (EIX, EIY))
NOTHING = Loading()


def braced(limit=LIMIT, **details):
    return BracedColumn(SECTION, rule(limit), L, **details)


def load_that_crushes(moment_y):
    """The thrust at which the extreme fibre reaches the limit, given the greatest My at each thrust."""
    return brentq(lambda P: P / (E * AREA) + moment_y(P) * WIDTH / 2 / EIY - LIMIT, 1.0, EULER_Y * 0.999999)


def half_angle(P):
    return L / 2 * math.sqrt(P / EIY)


def test_straight_column_stops_at_the_euler_load():
    path = collapse(braced(0.1), NOTHING, Loading(P=1.0))
    assert (path.factor, path.mode) == (pytest.approx(EULER_Y, rel=5e-4), "instability")


def test_error_of_the_second_difference_is_the_known_one():
    exact = EIY * (2 * 8 / L * math.sin(math.pi / 16)) ** 2
    assert collapse(braced(0.1), NOTHING, Loading(P=1.0), 8).factor == pytest.approx(exact, rel=2e-6)


def test_load_about_the_major_axis_does_not_pass_the_minor_bifurcation():
    path = collapse(braced(0.1), NOTHING, Loading(P=1.0, top=(20.0, 0.0), bottom=(20.0, 0.0)))
    assert path.factor == pytest.approx(EULER_Y, rel=5e-4)
    assert np.abs(path.column.deflections(path.shapes[-1].planes)[:, 0]).max() < 1e-3


def test_exact_double_curvature_unwinds_at_the_first_euler_load():
    path = collapse(braced(0.1), NOTHING, Loading(P=1.0, top=(0.0, 20.0), bottom=(0.0, -20.0)))
    assert path.factor == pytest.approx(EULER_Y, rel=5e-4)


@pytest.mark.parametrize("e", [2.0, 30.0, 300.0])
def test_secant_formula(e):
    path = collapse(braced(), NOTHING, Loading(P=1.0, top=(0.0, e), bottom=(0.0, e)))
    assert path.mode == "crushing"
    assert path.factor == pytest.approx(
        load_that_crushes(lambda P: P * e / math.cos(half_angle(P))), rel=5e-4
    )


def test_deflection_on_the_way_follows_the_secant_formula():
    path = collapse(braced(), NOTHING, Loading(P=1.0, top=(0.0, 30.0), bottom=(0.0, 30.0)))
    steps = retraced(path, path.factor, 10)
    found = [steps.column.deflections(shape.planes)[:, 0].min() for shape in steps.shapes]
    assert len(found) > 10
    assert found == pytest.approx([-30 * (1 / math.cos(half_angle(P)) - 1) for P in steps.factors], rel=2e-3)


def test_bow_is_magnified_and_compresses_the_opposite_side():
    path = collapse(braced(bow=(8.0, 0.0)), NOTHING, Loading(P=1.0))
    assert path.factor == pytest.approx(load_that_crushes(lambda P: P * 8 / (1 - P / EULER_Y)), rel=5e-4)
    assert path.shapes[-1].forces[1:-1, 2].max() < 0


@pytest.mark.parametrize("relative", [1.0, 10.0, 1e4])
def test_equal_springs_raise_the_buckling_load(relative):
    springs = tuple(Restraint(end, axis, linear(relative * EIY / L)) for end in (0, 1) for axis in (0, 1))
    u = brentq(lambda u: math.tan(u) / u + 2 / relative, math.pi / 2 + 1e-9, math.pi)
    path = collapse(braced(0.1, restraints=springs), NOTHING, Loading(P=1.0))
    assert path.factor == pytest.approx(EIY * (2 * u / L) ** 2, rel=1e-3)


def test_one_fixed_end_about_one_axis():
    fixed = Restraint(0, 1, linear(1e5 * EIY / L))
    assert collapse(braced(0.1, restraints=(fixed,)), NOTHING, Loading(P=1.0)).factor == pytest.approx(
        20.1907 * EIY / L**2, rel=1e-3
    )
    fixed_both = (fixed, Restraint(1, 1, fixed.law))
    assert collapse(braced(0.1, restraints=fixed_both), NOTHING, Loading(P=1.0)).factor == pytest.approx(
        EULER_X, rel=1e-3
    )


def test_uniform_lateral_load_grows_under_a_constant_thrust():
    P = EULER_Y / 2
    moment = (LIMIT - P / (E * AREA)) * EIY / (WIDTH / 2)
    path = collapse(braced(), Loading(P=P), Loading(uniform=(1.0, 0.0)))
    assert path.factor == pytest.approx(moment * P / EIY / (1 / math.cos(half_angle(P)) - 1), rel=5e-4)
    assert path.column.deflections(path.shapes[-1].planes)[:, 0].max() > 0


def test_point_load_off_centre():
    P, a = EULER_Y / 4, 0.4 * L
    k = math.sqrt(P / EIY)
    moment = (LIMIT - P / (E * AREA)) * EIY / (WIDTH / 2)
    path = collapse(braced(point_height=a), Loading(P=P), Loading(point=(1.0, 0.0)))
    assert path.factor == pytest.approx(
        moment * k * math.sin(k * L) / math.sin(k * a) / math.sin(k * (L - a)), rel=5e-4
    )


def test_yielding_springs_take_their_plateau_off_the_span_moment():
    plateau = 20e6
    springs = tuple(Restraint(end, 0, through_points([(1e-4, plateau)])) for end in (0, 1))
    path = collapse(braced(restraints=springs), NOTHING, Loading(uniform=(0.0, 1.0)))
    assert path.factor == pytest.approx(8 * (LIMIT * EIX / (DEPTH / 2) + plateau) / L**2, rel=1e-6)


def test_held_loads_that_are_too_much():
    path = collapse(braced(0.1), Loading(P=2 * EULER_Y), Loading(top=(1.0, 0.0)))
    assert not path.carries_held
    assert path.factor == pytest.approx(0.5, rel=5e-4)
