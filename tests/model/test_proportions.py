import numpy as np
import pytest

from rcxl.model.proportions import proportions
from rcxl.tables import read_section
from tests.codes.columns import ACI, L_SHAPE, LOPSIDED, corner_bars, perimeter, rectangle, settings

NIBBED = [[0, 0], [600, 0], [600, 600], [330, 600], [330, 640], [270, 640], [270, 600], [0, 600]]
BOX = [["x", "y", "Part"], *([*xy, "outline"] for xy in rectangle(900, 1200))]
BOX += [[x + 180, y + 250, "hole"] for x, y in rectangle(540, 700)]


def shape(geometry, bars=None):
    section = read_section(geometry, bars or perimeter(12, "12", 20), settings(ACI))
    return section, proportions(section.geometry)


@pytest.mark.parametrize(
    ("geometry", "thickness", "least_width"),
    [
        (rectangle(300, 500), 300, 300),
        (NIBBED, 600, 600),
        (BOX, 180, 900),
        ([["Shape", "D"], ["circle", 450]], 450, 450),
    ],
)
def test_thickness_and_width(geometry, thickness, least_width):
    _, found = shape(geometry, [[50, 50, 100]])
    assert (found.thickness, found.least_width) == pytest.approx((thickness, least_width), rel=1e-3)


@pytest.mark.parametrize("angle", [0, 0.3, 2.0])
def test_thickness_does_not_depend_on_how_the_section_is_drawn(angle):
    turn = np.array([[np.cos(angle), np.sin(angle)], [-np.sin(angle), np.cos(angle)]])
    assert shape((np.array(L_SHAPE[::-1]) @ turn + 1e6).tolist())[1].thickness == pytest.approx(300)


@pytest.mark.parametrize(
    ("geometry", "bars", "expected"),
    [
        (rectangle(300, 500), corner_bars(300, 500), (True, True)),
        (rectangle(300, 500), LOPSIDED, (False, True)),
        (rectangle(300, 500), [[50, 50, 500], [250, 450, 500]], (False, False)),
        (NIBBED, corner_bars(600, 600), (False, True)),
        (L_SHAPE, None, (False, False)),
    ],
)
def test_symmetry(geometry, bars, expected):
    section, found = shape(geometry, bars)
    assert found.symmetry(section) == expected
