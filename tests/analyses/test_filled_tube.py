"""A square steel tube filled with concrete, with no bars, through each analysis."""

import pytest

from rcxl.formulas import RC_CAPACITY, RC_MOMENT_CURVATURE, RC_PUSHOVER, RC_RATIO, RC_SLENDER
from tests.analyses.columns import by_name, tables


def square(half, part, fy=None):
    return [[x * half, y * half, part, fy] for x, y in ((-1, -1), (1, -1), (1, 1), (-1, 1))]


GEOMETRY = [
    ["x", "y", "Part", "fy"],
    *square(150, "outline"),
    *square(158, "steel", 355),
    *square(150, "steel hole"),
]


def tube(length):
    return tables({"Length": length}, GEOMETRY, [["x", "y", "Area"]])


def test_curve_ends_at_the_capacity():
    curve = by_name(RC_MOMENT_CURVATURE(*tube(3000), 1500, 90))
    assert curve["Mx"][-1] == pytest.approx(RC_CAPACITY(*tube(3000), 1500, 1, 0), rel=1e-6)


def test_short_member_has_the_capacity():
    assert RC_SLENDER(*tube(50), 1500, 200, 80, 200, 80) == pytest.approx(
        1 / RC_RATIO(*tube(50), 1500, 200, 80), rel=1e-4
    )


def test_pushover_crushes_at_the_capacity():
    _, _, P, M = RC_PUSHOVER(*tube(2000), 500, 2, "end")[-1]
    assert pytest.approx(RC_CAPACITY(*tube(2000), P, 1, 0), rel=1e-5) == M
