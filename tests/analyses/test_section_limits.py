"""No member is stronger than its sections."""

import numpy as np
import pytest

from rcxl.errors import CapacityError
from rcxl.formulas import (
    RC_CAPACITY,
    RC_RATIO,
    RC_SLENDER,
    RC_SLENDER_PATH,
    RC_SLENDER_SHAPE,
    RC_SLENDER_SUMMARY,
)
from tests.analyses.columns import (
    BARS,
    CONFINED,
    L_BARS,
    L_SHAPE,
    ONE_SIDED,
    RECTANGLE,
    by_name,
    summary,
    tables,
)

ACI = {"Code": "ACI 318-19"}
TOP_HEAVY = [[60, 440, 1200], [240, 440, 1200], [60, 60, 300], [240, 60, 300]]


def test_the_end_with_the_lower_phi_governs_although_the_other_crushes_first():
    given = tables(ACI | {"fy": 420, "Length": 3000}, bars=TOP_HEAVY)
    figures = summary(RC_SLENDER_SUMMARY(*given, 1080, 270, 0, -270, 0))
    assert figures["Collapse factor"] == pytest.approx(0.924, abs=5e-4)
    assert figures["Collapse factor"] == pytest.approx(1 / RC_RATIO(*given, 1080, -270, 0), rel=1e-6)
    assert figures["Height of the critical section"] == 0


@pytest.mark.parametrize("seed", range(24))
def test_no_section_along_the_member_is_past_its_design_strength(seed):
    rng = np.random.default_rng(seed)
    more = {"Code": ["ACI 318-19", "ACI 318-14", "CSA A23.3"][seed % 3], "Length": rng.uniform(1000, 7000)}
    more |= [{}, {"Spring top": 20_000}, {"Constant loads": "P"}, {"Lateral load y": 0.05}][seed % 4]
    given = tables(more, *[(RECTANGLE, TOP_HEAVY), (L_SHAPE, L_BARS)][seed // 12])
    load = rng.uniform([-200, -300, -80, -300, -80], [1200, 300, 80, 300, 80]).tolist()
    shape, P = by_name(RC_SLENDER_SHAPE(*given, *load)), by_name(RC_SLENDER_PATH(*given, *load))["P"][-1]
    assert np.max(RC_RATIO(*given, P, shape["Mx"].tolist(), shape["My"].tolist())) < 1 + 1e-5


@pytest.mark.parametrize(
    "more",
    [
        ACI | {"Concrete law": None, "fc": 70},
        {"Concrete law": "Hognestad"},
        {"Concrete law": "block"},
        CONFINED,
    ],
)
@pytest.mark.parametrize("load", [(3000, 20, 5, -10, 0), (900, 200, 60, -220, 10), (-200, 10, 0, 30, 5)])
def test_no_member_is_stronger_than_its_ends_with_the_law_that_is_given(more, load):
    given = tables(more | {"Length": 1000}, bars=ONE_SIDED)
    ends = max(RC_RATIO(*given, load[0], *moments) for moments in (load[1:3], load[3:]))
    assert RC_SLENDER(*given, *load) * ends < 1 + 1e-6


def test_an_end_section_limits_the_loads_that_grow_on_top_of_constant_ones():
    given = tables({"Concrete law": "Hognestad", "Length": 100, "Constant loads": "P"})
    assert RC_SLENDER(*given, 3400, 1, 0, 0, 0) == pytest.approx(RC_CAPACITY(*given, 3400, 1, 0), rel=1e-6)
    # Between the loads at a uniform ultimate strain and at the peak strain.
    with pytest.raises(CapacityError, match="Constant loads"):
        RC_SLENDER(*given, 4300, 1, 0, 0, 0)


@pytest.mark.parametrize("length", [1000, 4000])
@pytest.mark.parametrize("P", [-735, -100, -0.001])
def test_pure_tension_yields_every_bar(length, P):
    square = [[0, 0], [700, 0], [700, 700], [0, 700]]
    bars = [[x, y, 491] for x in (60, 350, 640) for y in (60, 350, 640) if (x, y) != (350, 350)]
    given = tables({"fc": 50, "fy": 460, "Length": length, "Concrete law": None}, square, bars)
    assert RC_SLENDER(*given, P, 0, 0, 0, 0) == pytest.approx(8 * 491 * 0.460 / -P, rel=1e-5)


@pytest.mark.parametrize("bars", [BARS, ONE_SIDED, BARS[:1]])
@pytest.mark.parametrize("moment", [0, 1e-6, 1e-2, 3])
def test_tension_with_a_slight_moment_reaches_the_weaker_ends_capacity(bars, moment):
    given = tables({"Length": 5000}, bars=bars)
    ends = max(RC_RATIO(*given, -100, sense * moment, 0) for sense in (1, -1))
    assert RC_SLENDER(*given, -100, moment, 0, -moment, 0) == pytest.approx(1 / ends, rel=1e-3)
