import pickle
import subprocess
import sys

import numpy as np
import pytest

import rcxl
from tests.published.cases import SECTIONS, tables

ACI = SECTIONS["16 in square, ACI"]


@pytest.fixture
def column():
    return rcxl.Section(ACI["geometry"], ACI["bars"], ACI["settings"])


def test_scalars_give_floats_and_arrays_give_arrays(column):
    assert column.capacity(0, 1, 0) == pytest.approx(213.96, rel=1e-3)
    assert column.capacity(np.array([622.31, 421.92]), 1, 0) == pytest.approx([169.86, 220.05], rel=1e-3)
    assert column.ratio(np.array([-216.0]), 0, 0).tolist() == [pytest.approx(0.5)]
    assert column.axial_capacity(0, 0) == pytest.approx(797.7, rel=1e-3)
    assert column.steel_area(-432, 0, 0) == pytest.approx(8)
    assert column.properties["Gross area"] == 256


def test_tables_hold_arrays_with_units(column):
    table = column.forces(90, [5.0192, np.inf])
    assert table.P.tolist() == pytest.approx([171.63, 0.65 * (4.25 * 248 + 480)], rel=1e-3)
    assert table.units["Mx"] == "kip·ft"
    assert column.interaction(1, 0).depth[-1] == np.inf
    assert "Mx (kip·ft)" in repr(table)
    with pytest.raises(AttributeError, match="The columns are P, Mx, My, Phi"):
        _ = table.Mz


def test_tables_may_be_mappings_and_text_stays_text():
    column = rcxl.Section(
        {"Shape": "rectangle", "Width": 16, "Depth": 16},
        [{"x": x - 8, "y": y - 8, "Size": "#9"} for x, y, _ in ACI["bars"]],
        ACI["settings"],
    )
    checked = column.check({"Case": ["<b>", "pull"], "P": [398.84, -864], "Mx": 0, "My": 0})
    assert checked.ratio == pytest.approx([0.5, 2])
    assert checked.status.tolist() == ["PASS", "FAIL"]
    assert "&lt;b&gt;" in checked._repr_html_()


def test_member_analyses():
    # The restrained square column of tests/published/test_members.py.
    bars = [[x, y, 314] for x in (50, 175, 300) for y in (50, 175, 300) if (x, y) != (175, 175)]
    settings = {"Units": "SI", "Code": "Nominal", "fc": 35, "fy": 500, "Concrete law": "parabola-rectangle"}
    settings |= {"Deduct bar area": "no", "Length": 8000, "Spring top": 5000, "Spring bottom": 5000}
    column = rcxl.Section([[0, 0], [350, 0], [350, 350], [0, 350]], bars, settings)
    assert column.slender(2000, (120, 60), (120, 60)).factor == pytest.approx(1.2469, rel=0.005)
    curve = column.moment_curvature(1000, 90)
    assert curve.Mx[-1] == pytest.approx(column.capacity(1000, 1, 0))
    assert curve.summary
    assert column.pushover(500, 0, 20).drift[[0, -1]] == pytest.approx([-20, 20])


def test_design_and_hand_methods(column):
    assert column.design({"Case": ["pull"], "P": -432, "Mx": 0, "My": 0}).required_area == pytest.approx([8])
    assert column.simplified(135.46, 125.39, 0).ratio[0] == pytest.approx(0.5, rel=1e-3)


def test_a_short_member_keeps_its_end_moments():
    column = rcxl.Section(ACI["geometry"], ACI["bars"], ACI["settings"] | {"Length": 60})
    assert column.magnify(300, (100, 20), (-50, 0)).Mx.max() == pytest.approx(100)


def test_bad_input_is_refused_at_once():
    with pytest.raises(rcxl.InputError, match="Bars, row 1"):
        rcxl.Section(ACI["geometry"], [[30, 8, 1]], ACI["settings"])


@pytest.mark.parametrize(
    "call",
    ["", f"rcxl.formulas.RC_RATIO(*{tables('16 in square, ACI')!r}, 100, 50, 20)"],
    ids=["import", "ratio"],
)
def test_no_heavy_library_is_loaded(call):
    heavy = "matplotlib reportlab openpyxl xlwings xlsxwriter ezdxf scipy typer"
    script = f"import sys, rcxl\n{call}\nprint(sorted(set({heavy!r}.split()) & set(sys.modules)))"
    assert subprocess.check_output([sys.executable, "-c", script], text=True).strip() == "[]"


def test_a_table_can_be_made_from_a_formulas_rows_and_pickled(column):
    made = rcxl.Table(rcxl.formulas.RC_INTERACTION(*tables("16 in square, ACI"), 1, 0))
    own = pickle.loads(pickle.dumps(column.interaction(1, 0)))
    assert made.units == own.units
    assert all(np.array_equal(made[name], own[name]) for name in own)


def test_one_cell_is_a_single_value_in_a_formula_but_an_array_in_python(column):
    assert rcxl.formulas.RC_RATIO(*tables("16 in square, ACI"), [[-216]], 0, 0) == pytest.approx(0.5)
    assert column.ratio([-216], 0, 0).tolist() == [pytest.approx(0.5)]
