import subprocess
import sys

import numpy as np
import pytest
from matplotlib import pyplot
from matplotlib.figure import Figure

import rcxl
from tests.cli.columns import BARS, GEOMETRY, SETTINGS

TABLES = GEOMETRY, BARS, [*SETTINGS, ["Length", 120]]
ENDS = 100, (20, 5), (20, 5)


@pytest.fixture(scope="module")
def column():
    return rcxl.Section(*TABLES, name=r"$\nonsense$ <b>")


@pytest.mark.parametrize(
    ("make", "x", "y", "labels"),
    [
        (lambda c: c.isoload(100), "Mx", "My", ("Mx (kip·ft)", "My (kip·ft)")),
        (lambda c: c.interaction(1, 0), "M", "P", ("M (kip·ft)", "P (kip)")),
        (lambda c: c.moment_curvature(100, 90), "Curvature", "M", ("Curvature (1/in)", "M (kip·ft)")),
        (lambda c: c.pushover(100, 0, 0.2), "Drift", "H", ("Drift (in)", "H (kip)")),
        (lambda c: c.slender(*ENDS).path, "Deflection x", "Factor", ("Deflection (in)", "Factor")),
        (lambda c: c.slender(*ENDS).shape, "Deflection x", "Height", ("Deflection (in)", "Height (in)")),
    ],
)
def test_a_curve_draws_its_own_rows_with_units(column, make, x, y, labels):
    curve, ax = make(column), Figure().add_subplot()
    assert curve.plot(ax) is ax
    assert np.array_equal(ax.lines[0].get_xydata(), np.column_stack([curve[x], curve[y]]))
    assert (ax.get_xlabel(), ax.get_ylabel()) == labels
    assert (ax.get_aspect() == 1) == (x == "Mx")


def test_a_surface_has_three_axes(column):
    pyplot.switch_backend("Agg")
    ax = column.surface(8, 5).plot()
    pyplot.close(ax.figure)
    assert (ax.get_zlabel(), ax.get_xlim()) == ("P (kip)", ax.get_ylim())
    with pytest.raises(rcxl.InputError, match="3d"):
        column.surface(8, 5).plot(Figure().add_subplot())


def test_a_section_is_drawn_to_scale_in_its_own_units(column):
    ax = column.plot(Figure().add_subplot())
    assert ax.patches[0].get_path().get_extents().bounds == pytest.approx((0, 0, 12, 12))
    first, *others = (path.get_extents() for path in ax.collections[0].get_paths())
    assert (len(others), first.x0 + first.x1, first.width) == pytest.approx((3, 4, (4 / np.pi) ** 0.5))
    assert (ax.get_aspect(), ax.get_xlabel(), ax.lines[0].get_xydata().tolist()) == (
        1,
        "x (in)",
        [pytest.approx([6, 6])],
    )


def test_a_notebook_gets_a_picture_whatever_the_name_and_without_pyplot(column):
    assert column._repr_png_().startswith(b"\x89PNG")
    script = (
        f"import sys, rcxl; rcxl.Section(*{TABLES!r})._repr_png_(); print('matplotlib.pyplot' in sys.modules)"
    )
    assert subprocess.check_output([sys.executable, "-c", script], text=True).strip() == "False"
