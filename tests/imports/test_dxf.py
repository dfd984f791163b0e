"""Sections from drawings. Areas are closed forms."""

import math
from itertools import pairwise

import ezdxf
import numpy as np
import pytest

from rcxl import InputError, RcxlError
from rcxl.imports.conversion import UnitNeededError
from rcxl.imports.dxf.read import read_dxf
from rcxl.tables import read_job

L_SHAPE = np.array([(0, 0), (600, 0), (600, 250), (250, 250), (250, 500), (0, 500)])
L_BARS = np.array([(50, 50), (550, 50), (550, 200), (200, 450), (50, 450)])
L_AREA = 600 * 250 + 250 * 250


def box(x0, y0, x1, y1):
    return [(x0, y0), (x1, y0), (x1, y1), (x0, y1)]


def draw_l(space, at=(0, 0), scale=1.0, outline=True):
    if outline:
        space.add_lwpolyline(((L_SHAPE + at) * scale).tolist(), close=True)
    for centre in (L_BARS + at) * scale:
        space.add_circle(centre.tolist(), 10 * scale)


@pytest.fixture
def document():
    return ezdxf.new(units=4)


@pytest.fixture
def space(document):
    return document.modelspace()


@pytest.fixture
def read(document, tmp_path):
    def read(unit=None, **saving):
        document.saveas(tmp_path / "d.dxf", **saving)
        conversion = read_dxf(tmp_path / "d.dxf", unit)
        tables = conversion.tables
        settings = [tables["Settings"][1], ["Code", "Nominal"], ["fc", "30 MPa"], ["fy", "420 MPa"]]
        job = read_job(tables["Geometry"], tables["Bars"], settings)
        assert not job.faults
        return [loaded.section for loaded in job.sections], " ".join(conversion.notes)

    return read


def assert_is_l(section):
    assert section.geometry.properties.area == pytest.approx(L_AREA, rel=1e-6)
    assert section.bars.xy == pytest.approx(L_BARS, abs=1e-3)
    assert section.bars.area == pytest.approx([100 * math.pi] * 5, rel=1e-5)


@pytest.mark.parametrize("form", ["asc", "bin"])
def test_several_sections_far_from_the_origin_among_notes(space, read, form):
    draw_l(space, (5.123e8 + 2000, 6.7e9))
    space.add_circle((5.123e8, 6.7e9), 300)
    space.add_circle((5.123e8, 6.7e9), 100)
    space.add_circle((5.123e8 + 200, 6.7e9), 12.5)
    space.add_text("C1")
    space.add_linear_dim((0, -100), (0, 0), (600, 0)).render()
    (ring, l_shape), notes = read(fmt=form)
    assert ring.geometry.properties.area == pytest.approx(math.pi * (300**2 - 100**2))
    assert ring.bars.xy.tolist() == [[500, 300]]
    assert_is_l(l_shape)
    assert "text (1), dimension (1)" in notes


def test_loose_lines_are_joined_across_small_gaps(space, read):
    corners = [*L_SHAPE.tolist(), (0.1, 0)]
    for number, ends in enumerate(pairwise(corners)):
        space.add_line(*(ends[::-1] if number % 2 else ends))
    space.add_line((600, 0), (600, 250))
    space.add_line((-100, 125), (700, 125))
    draw_l(space, outline=False)
    (section,), notes = read()
    assert_is_l(section)
    assert "lines that close no shape, at (300, 125)" in notes


@pytest.mark.parametrize("form", ["anticlockwise", "clockwise", "loose", "mirrored"])
def test_arcs(space, read, form):
    if form == "loose":
        space.add_lwpolyline([(400, 300), (0, 300), (0, 0), (400, 0)])
        space.add_arc((400, 150), 150, 270, 90)
    else:
        points = [(0, 0, 0), (400, 0, 1), (400, 300, 0), (0, 300, 0)]
        if form != "anticlockwise":
            side = -1 if form == "mirrored" else 1
            points = [(0, 0, 0), (0, 300, 0), (400 * side, 300, -side), (400 * side, 0, 0)]
        normal = {"extrusion": (0, 0, -1 if form == "mirrored" else 1)}
        space.add_lwpolyline(points, "xyb", close=True, dxfattribs=normal)
    space.add_circle((500, 150), 10)
    assert read()[0][0].geometry.properties.area == pytest.approx(400 * 300 + math.pi * 150**2 / 2, rel=1e-4)


def test_blocks_donuts_and_bars_drawn_twice(document, space, read):
    document.blocks.new("bar").add_lwpolyline(
        [(-2.5, 0, 1), (2.5, 0, 1)], "xyb", close=True, dxfattribs={"const_width": 5}
    )
    space.add_polyline2d(L_SHAPE.tolist(), close=True)
    for centre in L_BARS.tolist():
        space.add_blockref("bar", centre, {"xscale": -2, "yscale": 2, "zscale": 2})
    space.add_circle((50, 50), 10)
    assert_is_l(read()[0][0])


def test_ties_and_borders_are_not_holes_or_outlines(document, space, read):
    for corners in (
        box(0, 0, 900, 900),
        box(40, 40, 860, 860),
        box(240, 240, 660, 660),
        box(280, 280, 620, 620),
    ):
        space.add_lwpolyline(corners, close=True)
    for centre in box(55, 55, 845, 845) + box(230, 230, 670, 670):
        space.add_circle(centre, 10)
    space.add_lwpolyline(box(-2000, -2000, 4000, 3000), close=True)
    space.add_lwpolyline(box(2500, -1900, 3900, -1500), close=True)
    document.layers.add("old").freeze()
    space.add_circle((450, 100), 10, {"layer": "old"})
    (section,), notes = read()
    assert (section.geometry.properties.area, len(section.bars)) == (pytest.approx(900**2 - 340**2), 8)
    assert all(
        words in notes for words in ("taken for ties", "borders", "outlines with no bars", "hidden object")
    )


def test_shapes_that_touch_are_one_outline(space, read):
    space.add_lwpolyline(box(0, 0, 600, 250), close=True)
    space.add_lwpolyline(box(0, 250, 250, 500), close=True)
    draw_l(space, outline=False)
    assert_is_l(read()[0][0])


@pytest.mark.parametrize(
    ("unit", "code", "mm"), [("m", 6, 1000), ("cm", 5, 10), ("in", 1, 25.4), ("ft", 2, 304.8)]
)
def test_units(document, space, read, unit, code, mm):
    draw_l(space, scale=1 / mm)
    document.units = code
    assert_is_l(read()[0][0])
    document.units = 0
    with pytest.raises(UnitNeededError):
        read()
    assert_is_l(read(unit)[0][0])


@pytest.mark.parametrize(("stated", "scale"), [(6, 1), (1, 1), (4, 0.001), (4, 1 / 25.4)])
def test_a_stated_unit_that_cannot_be_right(document, space, read, stated, scale):
    draw_l(space, scale=scale)
    document.units = stated
    with pytest.raises(UnitNeededError, match="another unit"):
        read()


def test_a_file_with_no_header_has_no_unit(tmp_path):
    lines = "0 SECTION 2 ENTITIES 0 CIRCLE 10 0 20 0 40 5 0 ENDSEC 0 EOF"
    (tmp_path / "d.dxf").write_text("\n".join(lines.split()) + "\n")
    with pytest.raises(UnitNeededError, match="does not say"):
        read_dxf(tmp_path / "d.dxf")


def test_an_elevation_gets_a_message(space, read):
    space.add_lwpolyline(box(0, 0, 400, 3000), close=True)
    for x in (50, 350):
        space.add_line((x, -400), (x, 3600))
    for y in range(100, 3000, 200):
        space.add_line((40, y), (360, y))
    with pytest.raises(InputError, match="elevation"):
        read()
    draw_l(space, (2000, 0))
    (section,), notes = read()
    assert_is_l(section)
    assert "elevations, at (200, 1500)" in notes


@pytest.mark.parametrize(("closed", "ties"), [(False, True), (False, False), (True, True), (True, False)])
@pytest.mark.parametrize("scale", [1, 10])
def test_a_cut_through_a_footing_is_no_section(space, read, closed, ties, scale):
    def draw(*points, close=False, layer="0"):
        space.add_lwpolyline((np.array(points) * scale).tolist(), close=close, dxfattribs={"layer": layer})

    draw(*box(0, 0, 240, 25), close=True)
    left = [(5, 25), (5, 70), (100, 110), (100, 420)]
    right = [(240 - x, y) for x, y in left]
    for points in [left + right[::-1]] if closed else [left, right]:
        draw(*points, close=closed)
    draw((105, 430), (105, 40), (25, 40))
    draw((135, 430), (135, 40), (215, 40))
    for x in range(20, 221, 25):
        space.add_circle((x * scale, 34 * scale), 2.5 * scale)
    for y in range(60, 401, 20) if ties else ():
        draw((105, y), (135, y), layer="ties")
    with pytest.raises(InputError, match="elevation"):
        read()


def test_a_plan_of_a_mat_is_no_section(space, read):
    space.add_lwpolyline(box(0, 0, 2000, 2000), close=True)
    for at in range(100, 2000, 200):
        space.add_line((at, 75), (at, 1925))
        space.add_line((75, at), (1925, at))
    with pytest.raises(InputError, match="elevation or a plan"):
        read()


def test_a_wall_with_cross_ties_and_leaders_is_a_section(space, read):
    space.add_lwpolyline(box(0, 0, 2000, 250), close=True)
    for x in range(100, 2000, 200):
        space.add_line((x + 13, 35), (x + 13, 215))
        space.add_line((x, 50), (x, 600))
        for y in (50, 200):
            space.add_circle((x, y), 8)
    assert len(read()[0][0].bars) == 20


def test_a_small_pipe_is_a_hole_and_not_a_bar(space, read):
    draw_l(space)
    space.add_circle((125, 125), 25, {"layer": "S-CONDUIT"})
    (section,), _ = read()
    assert (section.geometry.properties.area, len(section.bars)) == (pytest.approx(L_AREA - math.pi * 625), 5)


def test_the_hole_of_an_open_outline_is_not_taken_for_the_section(space, read):
    space.add_lwpolyline([*L_SHAPE.tolist(), (0, 30)])
    space.add_lwpolyline(box(90, 90, 190, 190), close=True)
    draw_l(space, outline=False)
    with pytest.raises(InputError, match=r"no closed outline round its bars.*\(0, 30\)"):
        read()


def test_an_open_or_crossed_outline_is_located(space, read):
    outline = space.add_lwpolyline([*L_SHAPE.tolist(), (0, 30)])
    draw_l(space, outline=False)
    with pytest.raises(InputError, match=r"no closed outline.*\(0, 30\)"):
        read()
    outline.set_points([(0, 0), (600, 500), (600, 0), (0, 500), (0, 0)])
    with pytest.raises(InputError, match="crosses itself"):
        read()


@pytest.mark.parametrize("share", [0, 0.3, 0.9])
def test_a_cut_file_is_refused(space, read, tmp_path, share):
    draw_l(space)
    read()
    content = (tmp_path / "d.dxf").read_bytes()
    (tmp_path / "d.dxf").write_bytes(content[: int(share * len(content))])
    with pytest.raises(InputError, match="damaged"):
        read_dxf(tmp_path / "d.dxf")


@pytest.mark.parametrize("newline", ["\r\n", "\r"])
def test_a_file_saved_again_by_a_text_editor(space, read, tmp_path, newline):
    draw_l(space)
    read()
    path = tmp_path / "d.dxf"
    clean = read_dxf(path)
    path.write_text(path.read_text().replace("\n", "  \n"), "utf-16", newline=newline)
    assert read_dxf(path) == clean


@pytest.mark.parametrize("seed", [*range(8), 17, 194])
def test_any_scribble_gives_tables_or_an_rcxl_error(document, space, tmp_path, seed):
    random = np.random.default_rng(seed)
    for _ in range(random.integers(0, 14)):
        points = (random.integers(0, 5, (random.integers(2, 6), 2)) * 150).tolist()
        radius, bulge = random.choice([0, 1, 10, 10, 150]), random.choice([0, 0, 1, -0.4])
        match random.integers(5):
            case 0:
                space.add_line(*points[:2])
            case 1:
                space.add_circle(points[0], radius)
            case 2:
                space.add_arc(points[0], radius, 0, random.choice([0, 90, 360]))
            case 3:
                space.add_lwpolyline(
                    [(*point, bulge) for point in points], "xyb", close=random.random() < 0.7
                )
            case _:
                space.add_lwpolyline(box(*points[0], *points[1]), close=True)
    document.saveas(tmp_path / "d.dxf")
    try:
        assert len(read_dxf(tmp_path / "d.dxf").tables["Geometry"]) > 1
    except RcxlError as error:
        assert "damaged" not in str(error)
