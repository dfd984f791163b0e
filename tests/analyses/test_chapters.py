import numpy as np
import pytest

from rcxl.calculation.analyses import exhibits
from rcxl.checks.engine.run import check_job
from rcxl.formulas import RC_SLENDER
from rcxl.tables import read_job
from tests.analyses.columns import tables

HEADER = ["Case", "P", "Mx", "My"]
LOADS = [HEADER, ["Light", 300, 40, 10], ["Heavy", 1500, 100, 40], ["Nothing", 0, 0, 0]]


def checked(more, loads=LOADS):
    (result,) = check_job(read_job(*tables(more), loads)).sections
    return result


def test_nothing_is_analysed_unless_asked():
    assert exhibits(checked({"Length": 4000})) == ()


def test_each_analysis_gives_a_whole_chapter():
    asked = {"Length": 4000, "Curvature loads": 500, "Slender analysis": "yes", "Pushover load": 400}
    chapters = exhibits(checked(asked))
    assert [chapter.key for chapter in chapters] == ["moment-curvature", "slender", "pushover"]
    for chapter in chapters:
        assert not chapter.error
        assert chapter.figures and chapter.limits and len(chapter.charts) >= 2
        for series in (series for chart in chapter.charts for series in chart.series):
            assert len(series.x) == len(series.y) and np.isfinite([series.x, series.y]).all()
        for listing in chapter.listings:
            assert len({len(column.values) for column in listing.columns}) == 1
    diagram, path, _ = chapters[2].charts[1].series
    rising = slice(len(diagram.x) // 2)
    assert path.x.max() == pytest.approx(np.interp(400e3, diagram.y[rising], diagram.x[rising]), rel=0.01)


def test_a_collapse_factor_below_one_fails_a_section_that_is_strong_enough():
    result = checked({"Length": 14_000, "Slender analysis": "yes"})
    assert result.cases.ratio.max() < 1
    assert not result.passed
    figures = {figure.name: figure.value for figure in exhibits(result)[0].figures}
    assert figures["Governing case"] == "Heavy"
    assert figures["Collapse factor"] == RC_SLENDER(*tables({"Length": 14_000}), 1500, 100, 40, 100, 40) < 1


@pytest.mark.parametrize(("P", "passes"), [(300, True), (3000, False)])
def test_a_case_with_only_constant_loads_is_still_checked(P, passes):
    more = {"Length": 14_000, "Slender analysis": "yes", "Constant loads": "P"}
    result = checked(more, [HEADER, ["Axial", P, 0, 0]])
    assert result.passed is passes
    assert exhibits(result)[0].listings[0].columns[-1].values == ["OK" if passes else "FAIL"]


def test_an_analysis_that_fails_says_why_and_hides_no_other():
    curvature, pushover = exhibits(checked({"Curvature loads": "0; 500; 1000; 9000", "Pushover load": 400}))
    assert "cannot carry an axial load of 9000 kN" in curvature.paragraphs[-1]
    assert len(curvature.listings[0].columns[0].values) == 3
    assert "Length is missing" in pushover.error


def test_a_pushover_that_ends_early_is_drawn_and_explained():
    (chapter,) = exhibits(checked({"Length": 3000, "Pushover load": 1500, "Pushover drift": 200}))
    assert any("does not reach a drift of 200 mm" in paragraph for paragraph in chapter.paragraphs)
    assert chapter.charts[0].series[0].x.max() < 200
