"""Pairing stations into cases."""

from itertools import product

import numpy as np
import pytest

from tests.imports.exports import HEADER, UNITS, cases_of, export, job_of, ratios_of, row


def test_the_ends_pair_with_the_larger_load_and_the_other_end_keeps_its_own():
    job = job_of(export(row(0, -900, 0, 50), row(1.5, -890, 0, 5), row(3, -880, 0, -40)))
    assert cases_of(job) == [("U1", 900, -40, 0, 50, 0), ("U1 at top", 880, -40, 0, -40, 0)]
    assert np.isnan(job.sections[0].loads.length[0])
    assert job.sections[0].loads.length[1] == 0


def test_a_member_in_tension_pairs_with_the_greater_tension():
    cases = cases_of(job_of(export(row(0, 80, 0, 5), row(3, 100, 0, 4))))
    assert cases == [("U1", -100, 4, 0, 5, 0), ("U1 at bottom", -80, 5, 0, 5, 0)]


def test_a_larger_moment_between_the_ends_acts_over_the_whole_length():
    job = job_of(export(row(0, -900, 0, 10), row(1, -900, 0, 70), row(4, -900, 0, 10)))
    assert cases_of(job) == [("U1", 900, 10, 0, 10, 0), ("U1 at 0.25 L", 900, 70, 0, 70, 0)]
    assert np.isnan(job.sections[0].loads.length).all()


def test_a_station_is_kept_when_only_its_two_moments_together_are_worse():
    cases = cases_of(job_of(export(row(0, -900, 0, 100), row(1, -900, 65, 65), row(2, -900, 100, 0))))
    assert cases[1] == ("U1 at 0.50 L", 900, 65, -65, 65, -65)


@pytest.mark.parametrize("restart", [False, True])
def test_a_meshed_column_is_one_member(restart):
    rows = [
        [*row(end if restart else piece + end, -900, 0, 60 - 10 * (piece + end)), f"14-{piece + 1}"]
        for piece in reversed(range(11))
        for end in (0, 1)
    ]
    assert cases_of(job_of([[*HEADER, "Element"], UNITS, *rows])) == [("U1", 900, -50, 0, 60, 0)]


def test_an_envelope_gives_every_corner_once():
    rows = [
        row(z, P, M2, M3, step)
        for step, P, M2, M3 in (("Max", 10, 3, 40), ("Min", -700, -2, -30))
        for z in (0, 3)
    ]
    corners = sorted(case[1:4] for case in cases_of(job_of(export(*rows))))
    assert corners == sorted(product((-10, 700), (40, -30), (-3, 2)))
    same = [row(z, -700, 3, M3, step) for step, M3 in (("Max", 40), ("Min", -30)) for z in (0, 3)]
    assert len(cases_of(job_of(export(*same)))) == 2


@pytest.mark.parametrize("seed", range(5))
def test_no_exported_point_is_worse_than_its_member(seed):
    random = np.random.default_rng(seed)
    rows, points = [], {}
    for label in map(str, range(12)):
        for station in np.sort(random.choice(4, size=random.integers(1, 6))).tolist():
            upper, lower = np.sort(random.normal((-600, 0, 0), (700, 80, 80), (2, 3)), axis=0)[::-1].tolist()
            rows += [row(station, *upper, "Max", label=label), row(station, *lower, "Min", label=label)]
            corners = product(*zip(upper, lower, strict=True))
            points.setdefault(label, []).extend([-P, M3, -M2] for P, M2, M3 in corners)
    job = job_of(export(*rows))
    ratios, members = ratios_of(job), job.sections[0].loads.member
    for label, loads in points.items():
        assert ratios[members == label].max() >= ratios_of(job_of([["P", "Mx", "My"], *loads])).max() - 1e-9
