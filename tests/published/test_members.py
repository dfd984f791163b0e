"""Slender columns from independent fibre analyses, and the tests of Linbeck (1987)."""

import pytest

from rcxl.formulas import RC_PUSHOVER, RC_SLENDER_SUMMARY
from tests.analyses.columns import L_BARS, L_SHAPE, by_name, summary, tables


def rectangle(low, width, depth):
    return [[low, low], [width, low], [width, depth], [low, depth]]


# OpenSees 3.8 gives 1.2731, 1.4915 and 1.2474.
@pytest.mark.parametrize(
    ("geometry", "bars", "settings", "loads", "factor", "mode"),
    [
        (
            rectangle(0, 200, 300),
            [[x, y, 150] for x in (35, 165) for y in (35, 265)],
            {"fc": 24, "fy": 250, "Length": 5000, "Bow x": 5},
            (500, 25, 0, 25, 0),
            1.273,
            "instability",
        ),
        (
            L_SHAPE,
            L_BARS,
            {"fc": 27.58, "fy": 413.7, "Length": 9000},
            (2500, -100, 150, -100, 150),
            1.4914,
            "instability",
        ),
        (
            rectangle(0, 350, 350),
            [[x, y, 314] for x in (50, 175, 300) for y in (50, 175, 300) if (x, y) != (175, 175)],
            {"fc": 35, "fy": 500, "Length": 8000, "Spring top": 5000, "Spring bottom": 5000},
            (2000, 120, 60, 120, 60),
            1.2469,
            "crushing",
        ),
    ],
)
def test_slender_columns(geometry, bars, settings, loads, factor, mode):
    figures = summary(
        RC_SLENDER_SUMMARY(*tables(settings | {"Deduct bar area": "no"}, geometry, bars), *loads)
    )
    assert (figures["Collapse factor"], figures["Governed by"]) == (pytest.approx(factor, rel=0.005), mode)


@pytest.mark.parametrize(
    ("fc", "axial_ratio", "peaks"),
    [(4.843, 8.4, (26.3, -12.4)), (6.487, 3.31, (29.9, -20.9)), (5.704, 4.08, (30.6, -21.4))],
    ids=["C-HA", "C-LA-1", "C-LA-2"],
)
def test_linbeck(fc, axial_ratio, peaks):
    """Pushed to 1.2 in, the greatest drift at which any of the tests peaked."""
    geometry = [
        ["x", "y", "Part"],
        *([*corner, "outline"] for corner in rectangle(0, 10, 10)),
        *([*corner, "core"] for corner in rectangle(0.5, 9.5, 9.5)),
    ]
    bars = [[x, y, 0.2] for x in (1, 3.667, 6.333, 9) for y in (1, 9)] + [[1, 5, 0.2], [9, 5, 0.2]]
    settings = {"Units": "US", "fc": fc, "fy": 75.3, "fu": 117, "Steel law": "hardening", "Length": 60}
    settings |= {
        "Concrete law": "Scott-Park-Priestley",
        "Tie ratio": 0.018,
        "Tie spacing": 2.25,
        "Tie fy": 60,
    }
    H = by_name(RC_PUSHOVER(*tables(settings, geometry, bars), 70, axial_ratio, 1.2))["H"]
    assert (H.max(), H.min()) == pytest.approx(peaks, rel=0.25)
