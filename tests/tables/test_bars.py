import math

import numpy as np
import pytest

from rcxl.model.steel import Steel
from tests.tables.samples import BARS, GEOMETRY, US_SETTINGS, refusal, section


def read(*rows):
    return section(bars=list(rows)).bars


@pytest.mark.parametrize(
    ("header", "cell", "area"),
    [
        ("Area", 500, 500),
        ("As (cm²)", 5, 500),
        ("Area", "1 in2", 645.16),
        ("Size", "#9", 645.16),
        ("size", "25M", 500),
        ("Size", 20.0, math.pi * 100),
        ("Size", "20 mm", math.pi * 100),
        ("Size (cm)", 2, math.pi * 100),
        ("Size", "1 in", math.pi * 12.7**2),
        ("Diameter", 20, math.pi * 100),
    ],
)
def test_sizes(header, cell, area):
    assert read(["x", "y", header], [50, 50, cell]).area == pytest.approx([area])


def test_labels_beside_the_bars_are_ignored():
    bars = read(["Bar", "No.", "Mark", *BARS[0]], *([i, i, f"B{i}", *row] for i, row in enumerate(BARS[1:])))
    assert bars.xy.tolist() == [row[:2] for row in BARS[1:]]


def test_one_bar_as_a_flat_list():
    assert section(bars=[50, 60, 500]).bars.xy.tolist() == [[50, 60]]


def test_a_rounded_area_beside_its_size():
    bars = read(["x", "y", "Size", "Area"], [50, 50, "T20", 314])
    assert (bars.size, bars.area[0], bars.diameter[0]) == (("Ø20",), 314, 20)


def test_each_bar_may_have_its_own_steel():
    header = ["x", "y", "Area", "fy", "Es (GPa)", "fu", "Steel"]
    bars = read(header, [50, 50, 1], [99, 50, 1, 400, 195, 600, "Hardening"], [150, 50, 1])
    assert [bars.steels[i] for i in bars.steel_index] == [
        Steel(),
        Steel(400, 195e3, 600, "hardening"),
        Steel(),
    ]


def test_patterns_and_single_bars_together():
    bars = read(
        ["Pattern", "n", "Size", "Cover", "x", "y", "x2", "y2", "Radius"],
        ["perimeter", 4, 20, 40],
        [None, None, 16, None, 200, 300],
        ["line", 3, 12, None, 100, 100, 300, 100],
        ["ring", 2, 12, None, None, None, None, None, 80],
    )
    expected = [(50, 50), (350, 50), (350, 550), (50, 550), (200, 300), (100, 100), (200, 100), (300, 100)]
    assert bars.xy == pytest.approx(np.array([*expected, (280, 300), (120, 300)]))
    assert bars.row.tolist() == [2, 2, 2, 2, 3, 4, 4, 4, 5, 5]
    assert bars.pattern_index.tolist() == [0, 0, 0, 0, -1, 1, 1, 1, 2, 2]


def test_a_ring_by_its_diameter():
    assert read(["Pattern", "Count", "Size", "Diameter"], ["ring", 6, 20, 300]).patterns[0].radius == 150


@pytest.mark.parametrize(
    ("rows", "words"),
    [
        ([*BARS, [450, 50, 500]], "row 6: the bar at (450, 50) is outside the concrete"),
        ([*BARS, [400, 50, 500]], "row 6: the bar at (400, 50) is on the face"),
        ([*BARS, [350, 50 + 1e-9, 200]], "row 6: the bar at (350, 50) is in the same place as one in row 3"),
        ([*BARS, [200, 50, None]], "row 6: Area and Size are blank"),
        ([*BARS, [200, None, 500]], "row 6: y is blank"),
        ([*BARS, [200, 50, 0]], "row 6: Area must be more than 0"),
        ([*BARS, [200, 50, True]], 'row 6: Area is "TRUE"'),
        ([*BARS, [200, 50, 3e5]], "row 6: the bars' area is 302000 mm² in a section of 240000 mm²"),
        ([BARS[0]], "there are no bars"),
        ([[50, 50], [350, 50]], "no Area or Size column"),
        ([["x", "y", "Size"], [50, 50, "4T20"]], "with no count in front"),
        ([["x", "y", "Size", "Area"], [50, 50, 20, 628]], "disagree"),
        ([["x", "y", "Size", "Count"], [50, 50, 20, 2]], "Count does not apply to a bar with no Pattern"),
        ([["x", "y", "Area", "fy"], [50, 50, 500, 60]], "row 2: fy is 60 MPa"),
        ([["x", "y", "Area", "Steel"], [50, 50, 500, "B500"]], 'Steel law is "B500"'),
        ([["Pattern", "Size", "Cover"], ["perimeter", 20, 40]], "needs a Count or a Spacing"),
        ([["Pattern", "Size", "Count"], ["perimeter", 20, 8]], "Cover is blank"),
        ([["Pattern", "Size", "Count", "Cover"], ["perimeter", 20, 3, 40]], "has 4 corners"),
        ([["Pattern", "Size", "Count", "Cover"], ["perimeter", 20, 8.5, 40]], "whole number"),
        ([["Pattern", "Size", "Count", "Cover"], ["perimeter", 20, 8, 0.04]], "Check its unit"),
        ([["Pattern", "Size", "Count", "Cover"], ["perimeter", 20, 8, 200]], "leaves no room"),
        ([["Pattern", "Size", "Count", "Cover"], ["perimeter", 20, 10**9, 40]], "more than 10,000 bars"),
        ([["Pattern", "Size", "Count", "Cover"], ["grid", 20, 8, 40]], 'Pattern is "grid"'),
        (
            [["Pattern", "Size", "Count", "Radius"], ["ring", 20, 8, 250]],
            "row 2: the bar at (450, 300) is outside",
        ),
    ],
)
def test_refused(rows, words):
    message = refusal(read, *rows)
    assert message.startswith("Bars")
    assert words in message


def test_a_bar_in_a_hole():
    geometry = [["Shape", "b", "h", "t"], ["box", 600, 600, 150]]
    assert "row 1: the bar at (0, 0) is in a hole" in refusal(section, geometry, [[0, 0, 500]])


def test_square_millimetres_typed_as_square_inches():
    assert "Check its unit" in refusal(
        section, [[0, 0], [20, 0], [20, 20], [0, 20]], [[2, 2, 645]], US_SETTINGS
    )


def test_faults_in_every_table_are_reported_together():
    settings = [["Units", "SI"], ["Code", "Nominal"], ["fc", 4000], ["fy", 500]]
    message = refusal(section, [*GEOMETRY, [0, "x"]], [*BARS, [1, None, 1], [1, 1, "#N/A"]], settings)
    places = [line.split(":")[0] for line in message.splitlines()]
    assert places == ["Settings, row 3", "Geometry, row 6", "Bars, row 6", "Bars, row 7"]


def test_a_pattern_with_its_count_under_another_header_is_told_the_header():
    message = refusal(read, ["Pattern", "Bars", "Size", "Cover"], ["perimeter", 8, 20, 40])
    assert message.endswith("Bars, row 2: a perimeter needs a Count or a Spacing, in a column of that name.")
