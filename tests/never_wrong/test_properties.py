"""A quick share of the long run, and the sections that once broke the solver."""

import numpy as np
import pytest

from rcxl.api.cache import strength_of
from tests.never_wrong import properties
from tests.never_wrong.long_run import examine, examine_softening
from tests.never_wrong.random_sections import awkward_loads, random_section


@pytest.mark.parametrize("seed", range(33))
def test_properties_hold(seed):
    assert examine(seed, sections=33, count=40, compared=66)[1] == []


@pytest.mark.parametrize("seed", range(12))
def test_properties_hold_where_concrete_softens(seed):
    assert examine_softening(seed)[1] == []


@pytest.mark.parametrize(
    "seed",
    [1, 113, 168, 131, 230, 45],
    ids=[
        "one bar",
        "two bars",
        "scattered bars",
        "shaft with one bar",
        "shaft with one row",
        "spalling cover",
    ],
)
def test_sections_with_slivers_near_an_apex_converge(seed):
    sample = random_section(seed)
    assert list(properties.every_result_is_in_equilibrium(sample, awkward_loads(sample, 300, seed))) == []


def test_a_capacity_of_a_millionth_of_the_squash_load_is_still_on_its_ray():
    loads = np.array(
        [[-656.3858071940895, -1713.8661040249585, 1496.5745305855744], [0, -66374.82, -257955.49]]
    )
    assert list(properties.every_result_is_in_equilibrium(random_section(670), loads)) == []


def test_the_nearest_branch_is_judged_after_phi():
    loads = np.array([[508.3379679392338, -59.68787918748862, 1380.3276936981345]])
    assert list(properties.capacity_point_has_ratio_one(random_section(1686), loads)) == []


def test_a_crossing_just_behind_the_origin_is_not_taken():
    loads = np.array([[435.9064682570947, -1459.4579118142963, 55.21769704927037], [271.08, -1654.14, 0]])
    assert list(properties.every_result_is_in_equilibrium(random_section(19), loads)) == []


@pytest.mark.parametrize(("seed", "angle", "depth"), [(144, 26.0, 19143.0), (156, 314.0, 1043.0)])
def test_a_thin_fold_near_the_squash_load_is_found_with_one_or_two_bars(seed, angle, depth):
    strength = strength_of(*random_section(seed).tables, None).unfactored
    at_the_limit = strength.at_depth(np.full(2, angle), np.full(2, depth)).forces
    assert strength.ratio_alone(at_the_limit).min() > 1 - 1e-8


def test_the_second_integrator_would_notice_an_error():
    sample = random_section(2)
    loads = awkward_loads(sample, 14, 2)[11:]
    stronger = random_section(2)
    stronger.bars = sample.bars * [1, 1, 1.02]
    fibres = properties.Fibres(stronger, np.array(sample.gross.centroid.coords[0]))
    theirs = np.array([fibres.ratio(load)[0] for load in loads * properties.TO_INTERNAL])
    assert np.abs(properties.ratios(sample, loads) / theirs - 1).max() > 1e-3
