"""The swaying column against the stability functions of an elastic member."""

import math

import numpy as np
import pytest

from rcxl.solver.cross_section import CrossSection
from rcxl.solver.kernel import Region
from rcxl.solver.laws import linear
from rcxl.solver.response.bending import Bending
from rcxl.solver.response.pushover import push, upright
from rcxl.solver.response.sway import SwayColumn
from rcxl.solver.steel_laws import ElasticPlastic
from tests.solver.response.elastic import CORNERS, DEPTH, EIX, EIY, SECTION, WIDTH, E, rule

L = 4000.0
SWAY_BUCKLING = math.pi**2 * EIX / L**2


def column(P, ratio=0.0, *, fixed=True, angle=90.0, section=SECTION, hinge=DEPTH):
    return SwayColumn(Bending(section, rule(0.1), np.zeros((0, 3)), angle), L, hinge, fixed, P, ratio)


def pushed(sway, drift):
    return push(sway, upright(sway), [drift])


def stiffness(P, EI, arm):
    """H / Δ of a cantilever under thrust or pull."""
    u = arm * math.sqrt(abs(P) / EI)
    return P / arm / ((math.tan(u) if P > 0 else math.tanh(u)) / u - 1)


@pytest.mark.parametrize(
    ("fixed", "angle", "expected"), [(True, 90, 12 * EIX), (True, 0, 12 * EIY), (False, 90, 3 * EIX)]
)
def test_first_order_stiffness(fixed, angle, expected):
    state = pushed(column(0.0, fixed=fixed, angle=angle), 5.0).states[-1]
    assert state.shear / 5.0 == pytest.approx(expected / L**3, rel=1e-9)


@pytest.mark.parametrize("share", [-0.5, 0.1, 0.5])
def test_p_delta(share):
    P = share * SWAY_BUCKLING
    state = pushed(column(P), -5.0).states[-1]
    assert state.shear / -5.0 == pytest.approx(stiffness(P, EIX, L / 2) / 2, rel=1e-3)
    assert state.shear * L - 5.0 * P == pytest.approx(state.moment + state.top_moment, rel=1e-9)


@pytest.mark.parametrize("drift", [8.0, -8.0])
def test_axial_load_follows_the_lateral_load(drift):
    state = pushed(column(2e5, 40.0, fixed=False), drift).states[-1]
    assert state.shear / drift == pytest.approx(stiffness(2e5 + 40 * state.shear, EIX, L), rel=1e-3)


def test_unsymmetrical_section_between_fixed_ends():
    triangle = np.array([[-100.0, -100.0], [100.0, -100.0], [0.0, 200.0]])
    sway = column(3e5, section=CrossSection((Region([triangle], linear(E)),)))
    EI = E * 200 * 300**3 / 36
    state = pushed(sway, 5.0).states[-1]
    assert len(sway.ends) == 1 or state.top_moment == pytest.approx(state.moment, rel=1e-6)
    assert state.shear / 5.0 == pytest.approx(stiffness(3e5, EI, L / 2) / 2, rel=1e-3)


@pytest.mark.parametrize("share", [1.01, 9.5])
def test_no_path_above_the_sway_buckling_load(share):
    assert upright(column(share * SWAY_BUCKLING)) is None
    assert upright(column(0.99 * SWAY_BUCKLING)) is not None


@pytest.mark.parametrize("hinge", [150.0, 600.0])
def test_past_the_peak_the_end_curvature_acts_over_the_hinge(hinge):
    """An elastic-plastic rectangle: curvature is κy / √(3 − 2 M / My) once it has yielded."""
    fy = 30.0
    plastic = CrossSection((Region([CORNERS], ElasticPlastic(E, fy)),))
    way = pushed(column(0.0, fixed=False, section=plastic, hinge=hinge), 200.0)
    state, yield_moment, yield_curvature = way.states[-1], fy * WIDTH * DEPTH**2 / 6, 2 * fy / E / DEPTH
    arm = (np.arange(20_000) + 0.5) / 20_000 * (L - hinge)
    share = state.shear * arm / yield_moment
    rest = np.where(share < 1, share, (3 - 2 * share) ** -0.5) * yield_curvature
    expected = state.curvature[0] * hinge * (L - hinge / 2) + (rest * arm).mean() * (L - hinge)
    assert way.hinged_at < 100
    assert expected == pytest.approx(200.0, rel=2e-3)
    assert state.moment == pytest.approx(yield_moment * (3 - (yield_curvature / state.curvature[0]) ** 2) / 2)
