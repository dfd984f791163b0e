import math

import numpy as np
import pytest

from rcxl.limits import MAX_VERTICES
from rcxl.model.geometry import area_properties
from rcxl.model.steel import Steel
from tests.tables.samples import BARS, GEOMETRY, US_SETTINGS, job, refusal, section, settings_with

ONE_BAR = [[20, 20, 100]]
CENTRE_BAR = [[0, 0, 100]]


def box(part, left, bottom, right, top, *more):
    return [[part, x, y, *more] for x, y in ((left, bottom), (right, bottom), (right, top), (left, top))]


def with_parts(*rows):
    return [["Part", "x", "y", "fy"], *box(None, 0, 0, 400, 600), *rows]


def shape(name, bars=CENTRE_BAR, **sizes):
    return section([["Shape", *sizes], [name, *sizes.values()]], bars).geometry


@pytest.mark.parametrize(
    "geometry",
    [
        GEOMETRY[1:],
        np.array(GEOMETRY[1:]),
        [*GEOMETRY, [0, 1e-13]],
        [GEOMETRY[0], *GEOMETRY[:0:-1]],
        [[y if i else "Y", x if i else "X"] for i, (x, y) in enumerate(GEOMETRY)],
        [["x (m)", "y [cm]"], [0, 0], [0.4, 0], [0.4, 0], [0.4, 60], [0, 60]],
        [["Shape", "b", "h", "x", "y"], ["Rectangular", "0.4 m", 600, 200, 300]],
        [["Shape", "Width", "D", "Angle", "x", "y"], ["rectangle", 600, 400, 90, 200, 300]],
        [["Part", "x", "y"], *box("outline 1", 0, 0, 400, 250), *box("Outline 2", 0, 200, 400, 600)],
        [[None, *row, None] for row in GEOMETRY[1:]] + [[None] * 4] * 1000,
    ],
)
def test_one_rectangle_in_many_forms(geometry):
    found = section(geometry).geometry.properties
    assert (found.area, found.x, found.y, found.Ix) == pytest.approx((240000, 200, 300, 400 * 600**3 / 12))


def test_holes():
    geometry = section(
        with_parts(*box("hole 1", 100, 100, 300, 200), *box("Hole2", 100, 300, 300, 500))
    ).geometry
    assert geometry.gross.area == 240000 - 20000 - 40000
    assert [part.name for part in geometry.parts] == ["outline", "hole 1", "hole 2"]


@pytest.mark.parametrize(
    ("name", "sizes", "area"),
    [
        ("square", {"b": 300}, 90000),
        ("Circle", {"D": 500}, math.pi * 250**2),
        ("circle", {"Radius": 250}, math.pi * 250**2),
        ("T-shape", {"bf": 900, "h": 600, "bw": 300, "hf": 150}, 900 * 150 + 300 * 450),
        ("I", {"Width": 400, "Height": 600, "t": 100}, 2 * 400 * 100 + 100 * 400),
    ],
)
def test_size_headers(name, sizes, area):
    assert shape(name, **sizes).gross.area == pytest.approx(area, rel=1e-12)


@pytest.mark.parametrize("inside", [{"Thickness": 100}, {"Inner diameter": 600}])
def test_hollow_circle(inside):
    geometry = shape("hollow circle", [[350, 0, 100]], Diameter=800, **inside)
    assert geometry.gross.area == pytest.approx(math.pi * (400**2 - 300**2))


@pytest.mark.parametrize(
    ("geometry", "bars"),
    [
        ([["Shape", "Diameter", "t"], ["hollow circle", 10000, 300]], [[4850, 0, 800]]),
        ([[0, 0], [8000, 0], [8000, 200], [0, 200]], [[100, 100, 1e5], [7900, 100, 6e4]]),
        (np.array(GEOMETRY[1:]) + 5.4e9, [[5.4e9 + 50, 5.4e9 + 50, 500]]),
        ([[0, 0], [76, 0], [76, 76], [0, 76]], [[10, 10, 12]]),
    ],
    ids=["shaft", "wall with 10 % in lumps", "survey grid", "laboratory model"],
)
def test_odd_but_sound(geometry, bars):
    assert len(section(geometry, bars).bars) == len(bars)


@pytest.mark.parametrize(
    ("geometry", "words"),
    [
        (
            [["x", "y"], [0, 0], [400, 600], [400, 0], [0, 600]],
            "row 4: the outline crosses or touches itself at (200, 300), on the edges from rows 2 and 4",
        ),
        ([[0, 0], [100, 100], [200, 200]], "row 1: the outline has no area"),
        (GEOMETRY[:3], "row 2: the outline has 2 of the 3"),
        ([*GEOMETRY[:3], [400, None], GEOMETRY[4]], "row 4: y is blank"),
        ([*GEOMETRY[:3], ["#DIV/0!", 600], GEOMETRY[4]], "row 4: x holds the error #DIV/0!"),
        ([[0, 0], [0.4, 0], [0.4, 0.6], [0, 0.6]], "0.4 by 0.6 mm, which is too small"),
        ([[0, 0], [60, 0], [60, 0.3], [0, 0.3]], "too small or thin"),
        ([[0, 0], [4e5, 0], [0, 6e5]], "too large"),
        (None, "there is no outline"),
        ([[0, 0, 0], [400, 0, 0], [0, 600, 0]], "read as (x, y), but this one has 3 columns"),
        (with_parts(*box("hole", 500, 0, 600, 100)), "row 6: the hole lies outside the outline"),
        (with_parts(*box("hole", 300, 100, 500, 200)), "row 6: the hole crosses the edge of the outline"),
        (with_parts(*box("hole", 0, 100, 400, 200)), "separate pieces"),
        (
            with_parts(*box("hole 1", 100, 100, 200, 200), *box("hole 2", 150, 150, 250, 250)),
            "row 10: the hole 2 overlaps",
        ),
        (with_parts(*box("hoel", 100, 100, 200, 200)), 'row 6: Part is "hoel"'),
        (with_parts(*box("steel hoel", 100, 100, 200, 200)), 'row 6: Part is "steel hoel"'),
        (with_parts(*box("outline 2", 500, 0, 600, 100)), "do not join"),
        (with_parts(*box("hole", 100, 100, 200, 200, 355)), "only a steel part has its own steel"),
        (with_parts(*box("core", 500, 0, 600, 100)), "the core lies outside"),
        (with_parts(*box("steel", 500, 0, 600, 100)), "does not touch the concrete"),
        (with_parts(*box("steel", 0, 0, 400, 600)), "has no thickness"),
        (with_parts(*box("steel", 100, 100, 200, 200, 50)), "fy is 50 MPa"),
        (
            with_parts(*box("steel 1", 100, 100, 300, 300), *box("steel 2", 110, 110, 290, 290)),
            "call it steel hole",
        ),
        (with_parts(*box("steel hole", 100, 100, 200, 200)), "does not lie inside a steel part"),
        (
            [["Shape", "b", "h"], ["rectangle", 400, 600], ["rectangle", 500, 500]],
            "row 3: this is a second outline",
        ),
        ([["Shape", "b", "h"], ["hexagon", 400, 600]], 'row 2: Shape is "hexagon"'),
        ([["Shape", "b", "h"], ["L", 400, 600]], "needs Web and Flange (or Thickness)"),
        ([["Shape", "b", "h"], ["rectangle", 400, -600]], "Depth must be more than 0"),
        ([["Shape", "b", "h", "t"], ["rectangle", 400, 600, 100]], "Thickness does not apply"),
        ([["Shape", "b", "h", "t"], ["box", 400, 600, 200]], "the Web of this box"),
        ([["Shape", "b", "h", "x"], ["rectangle", 400, 600, 200]], "y is blank"),
        ([["Shape", "b", "h", "Angel"], ["rectangle", 400, 600, 30]], '"Angel" is too like Angle'),
        ([["x", "y", "Prat"], *([x, y, "hole"] for x, y in GEOMETRY[1:])], '"Prat" is too like Part'),
    ],
)
def test_refused(geometry, words):
    message = refusal(section, geometry, ONE_BAR)
    assert message.startswith("Geometry")
    assert words in message


def test_metres_under_us_units():
    assert "too small" in refusal(section, [[0, 0], [0.4, 0], [0, 0.6]], [[0.1, 0.1, 1]], US_SETTINGS)


def test_the_limit_on_vertices():
    def ring(count):
        angles = np.arange(count) * 2 * np.pi / count
        return 500 * np.column_stack([np.cos(angles), np.sin(angles)])

    assert section(ring(MAX_VERTICES), ONE_BAR).geometry.gross.area == pytest.approx(math.pi * 500**2)
    assert "more than 10,000 vertices" in refusal(section, ring(MAX_VERTICES + 1), ONE_BAR)


def test_a_drawn_core_is_clipped_to_the_concrete():
    geometry = section(with_parts(*box("core", 40, 40, 360, 900), *box("hole", 100, 100, 200, 200))).geometry
    assert geometry.core.area == 320 * 560 - 10000


def test_core_cover_applies_at_every_face():
    settings = settings_with(("Core cover", 30))
    geometry = section(with_parts(*box("hole", 150, 200, 250, 400)), BARS, settings).geometry
    assert geometry.core.area == pytest.approx(340 * 540 - 160 * 260)
    assert "Settings, row 6: Core cover is given" in refusal(
        section, with_parts(*box("core", 9, 9, 99, 99)), BARS, settings
    )
    assert "leaves no core" in refusal(section, settings=settings_with(("Core cover", 200)))


def test_an_embedded_shape_displaces_concrete():
    header = ["Part", "Shape", "Width", "Depth", "Web", "Flange", "fy"]
    rows = [header, [None, "rectangle", 500, 500], ["steel", "I", 200, 300, 10, 20, 355]]
    geometry = section(rows, None).geometry
    (part,) = geometry.steel
    assert (part.area.area, part.steel) == (2 * 200 * 20 + 260 * 10, Steel(fy=355))
    assert (geometry.gross.area, geometry.concrete.area) == (250000, 250000 - 10600)
    assert "is in a steel part" in refusal(section, rows, CENTRE_BAR)


def test_crossed_shapes_of_one_steel_are_not_counted_twice():
    geometry = section(
        with_parts(*box("steel 1", 100, 290, 300, 310), *box("steel 2", 190, 200, 210, 400))
    ).geometry
    assert sum(part.area.area for part in geometry.steel) == 2 * 200 * 20 - 400


@pytest.mark.parametrize(
    ("concrete", "tube"),
    [(480, ["circle", 500, None]), (480, ["hollow circle", 500, 10]), (500, ["hollow circle", 500, 10])],
)
def test_a_filled_tube_however_it_is_drawn(concrete, tube):
    rows = [
        ["Part", "Shape", "Diameter", "Thickness", "fy"],
        [None, "circle", concrete],
        ["steel", *tube, 355],
    ]
    geometry = section(rows, None).geometry
    assert geometry.steel[0].area.area == pytest.approx(math.pi * (250**2 - 240**2))
    assert geometry.concrete.convex_hull.area == pytest.approx(math.pi * 240**2)


def test_a_tube_clear_of_its_concrete_is_refused():
    rows = [["Part", "Shape", "Diameter", "t"], [None, "circle", 470], ["steel", "hollow circle", 500, 10]]
    assert "row 3: the part steel does not touch" in refusal(section, rows, None)


def test_an_embedded_tube_is_filled_with_concrete():
    geometry = section(
        with_parts(*box("steel", 100, 200, 300, 400), *box("steel hole", 110, 210, 290, 390))
    ).geometry
    assert area_properties(geometry.steel[0].area).Ix == pytest.approx((200**4 - 180**4) / 12)
    assert geometry.concrete.area == 240000 - (200**2 - 180**2)


def test_a_steel_part_with_no_fy_is_pointed_out():
    (note,) = job(geometry=with_parts(*box("steel", 100, 200, 300, 220))).notes
    assert "no fy of its own" in note


@pytest.mark.parametrize(("other", "notes"), [(400, 1), ("400.0", 0)])
def test_a_size_in_text_keeps_its_decimal_point_with_a_note(other, notes):
    found = job(geometry=[["x", "y"], ["1.250", 0], [other, 0], [400, 600], [0, 600]])
    assert found.sections[0].section.geometry.gross.area == pytest.approx(400 * 600 - 1.25 * 600 / 2)
    assert len(found.notes) == notes
    assert all('"1.250"' in note and "(row 2)" in note for note in found.notes)
