"""What a report draws, against closed forms and against the ratio of each point."""

import numpy as np
import pytest

from rcxl.calculation import calculate
from rcxl.calculation.missing import Missing
from rcxl.checks.engine.run import check_job
from tests.report.jobs import AWKWARD, job, schedule, sheets


def calculated(cells):
    return calculate(check_job(job(cells)))


@pytest.fixture(scope="module")
def part():
    return calculated(sheets()).sections[0]


def test_every_point_drawn_has_a_ratio_of_one(part):
    contours = [np.insert(c.moments, 0, c.P, axis=1) for c in (*part.contours, *part.levels)]
    points = np.vstack([part.interaction.design.forces, part.surface[:-1].reshape(-1, 3), *contours])
    # Where a bar enters the stress block the surface has a small step.
    assert part.strength.ratio(points)[0] == pytest.approx(1, abs=5e-3)


def test_the_curve_lies_in_the_governing_plane(part):
    curve = part.interaction
    assert curve.direction == pytest.approx(np.array([250, 90]) / np.hypot(250, 90))
    assert curve.along(curve.design.forces) == pytest.approx(curve.design.moment, abs=1e3)
    assert curve.cases.tolist() == [0]


def test_the_zone_drawn_is_the_one_that_carries_the_concrete_force(part):
    case, concrete = part.worked, part.worked.shares[0]
    assert case.zone.area * 0.85 * 35 == pytest.approx(concrete.force, rel=1e-6)
    assert case.zone.centroid.coords[0] == pytest.approx((concrete.x, concrete.y), rel=1e-5)
    assert case.block_depth == pytest.approx(0.8 * case.state.depth[0])
    assert case.quotients == pytest.approx([case.ratio] * 3)


def test_strains_follow_from_the_depths_printed(part):
    case, c = part.worked, part.worked.state.depth[0]
    assert [share.strain for share in case.shares[1:]] == pytest.approx(0.003 * (c - case.depths[1:]) / c)


def test_uniform_tension_has_no_neutral_axis_or_zone():
    case = calculated(AWKWARD["pure tension"]).sections[0].worked
    assert case.uniform
    assert case.zone is None
    assert case.totals[0] == pytest.approx(-420 * 12 * np.pi * 25**2 / 4)


def test_a_long_wall_has_an_evenly_drawn_contour():
    moments = calculated(AWKWARD["wall"]).sections[0].governing_contour[0].moments
    assert np.hypot(*np.diff(moments / np.ptp(moments, axis=0), axis=0).T).max() < 0.1


def test_a_contour_beyond_the_axial_range_is_missing_with_its_reason():
    contours = calculated(AWKWARD["failing"]).sections[0].contours
    assert [contour.P for contour in contours] == [9e6, 1.5e6, 2e6]
    assert "9000 kN" in contours[0].moments.reason
    assert not isinstance(contours[1].moments, Missing)


def test_the_ultimate_strain_is_varied_only_where_nothing_fixes_it(part):
    assert part.strain_contours == ()
    free = calculated(sheets(Code="Nominal", Concrete_law="parabola-rectangle")).sections[0].strain_contours
    assert [contour.ultimate_strain for contour in free] == [0.0025, 0.003, 0.0035, 0.004]
    assert (np.diff([contour.moments[:, 0].max() for contour in free]) > 0).all()


def test_each_member_has_its_own_worst_case():
    calculation = calculated(schedule())
    assert calculation.is_schedule
    assert len(calculation.members) == 12
    for member in calculation.members:
        cases = member.result.cases
        assert member.ratio == cases.ratio[cases.loads.storey == member.storey].max()


def test_a_detailing_failure_fails_every_member_but_an_overload_only_its_own():
    cells = schedule(sections=2, storeys=2, cases=1)
    cells["Geometry"][2][2:] = [900, 900]
    cells["Loads"][1][4] = 9000
    verdicts = {(m.member, m.storey): m.passed for m in calculated(cells).members}
    assert [key for key, passed in verdicts.items() if passed] == [("C1A", "Level 1")]


def test_storeys_keep_the_order_of_the_loads_whichever_case_governs():
    loads = [
        ("First", "Pier P1", "A", 900),
        ("Roof", "C1", "A", 100),
        ("First", "C1", "A", 900),
        ("Roof", "C1", "B", 200),
    ]
    cells = sheets([(*load, 0, 0) for load in loads], header=("Storey", "Member", "Case", "P", "Mx", "My"))
    assert [storey.name for storey in calculated(cells).storeys] == ["Roof", "First"]
