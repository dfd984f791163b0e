"""Places where a report could leave a wrong impression by what it does not say."""

import re

import pytest

from rcxl.formulas import RC_SLENDER
from tests.report.jobs import AWKWARD, sheets
from tests.report.reading import Report, chapters

CORNERS = [["x", "y", "Size"], *([x, y, 32] for x in (-150, 150) for y in (-250, 250))]
SLENDER = {
    "bars": CORNERS,
    "Code": "Nominal",
    "fc": 30,
    "Length": 14000,
    "Bow_x": 14,
    "Slender_analysis": "yes",
}


def read(cells, folder, *names):
    return Report(cells, folder / "report.pdf", chapters(folder, *names))


@pytest.mark.parametrize(("P", "tally"), [(1400, "The load case passes."), (3000, "The load case fails.")])
def test_a_member_near_collapse_is_not_headed_by_its_sections_ratio(tmp_path, P, tally):
    cells = sheets([("Gravity", P, 100, 80)], **SLENDER)
    # The check takes the bow in its worse sense.
    bowed = [sheets(**SLENDER | {"Bow_x": bow})["Settings"] for bow in (14, -14)]
    factor = min(RC_SLENDER(cells["Geometry"], cells["Bars"], given, P, 100, 80, 100, 80) for given in bowed)
    text = read(cells, tmp_path).text
    shown = re.search(r"Collapse factor ([\d.]+), governed by “Gravity”", text)
    assert 0 <= factor - float(shown[1]) < 0.001
    assert tally in text
    assert "Needed, ignoring collapse" in text
    assert "the concrete is enough" not in text


def test_a_schedule_lists_each_sections_collapse_factor(tmp_path):
    loads = [("A", "Gravity", 2400, 100, 80), ("B", "Gravity", 1200, 50, 40)]
    report = read(sheets(loads, header=("Section", "Case", "P", "Mx", "My"), **SLENDER), tmp_path)
    full, half = (report.row(start, after="Sections")[-2] for start in ("2 A", "3 B"))
    assert "Collapse factor" in report.pages[0]
    assert half == pytest.approx(2 * full, abs=0.003)


def test_the_steps_about_one_axis_stay_under_one_heading(tmp_path):
    lines = "\n".join(read(AWKWARD["slender"], tmp_path, "governing").pages).splitlines()
    headings = [line for line in lines if line.strip() in ("About x", "About y", "For the section")]
    assert [line.strip() for line in headings] == ["About x", "About y", "For the section"]


def test_the_input_shows_a_turned_rectangle_and_each_rows_own_steel(tmp_path):
    geometry = [
        ["Part", "Shape", "Width", "Depth", "Angle", "fy"],
        ["outline", "rectangle", 600, 400, 90, None],
        ["steel", "rectangle", 20, 300, None, 355],
    ]
    bars = [
        ["x", "y", "Size", "fy", "Steel law"],
        [150, 250, 25, None, None],
        [-150, -250, 25, 550, "cold-worked"],
    ]
    text = read(sheets(geometry=geometry, bars=bars), tmp_path, "input").text
    assert text.count("Its vertices") == 1
    assert "(200, -300)" in text
    assert "Bars of steel 2: fy = 550 MPa; Steel law = cold-worked." in text
    assert "The part steel: fy = 355 MPa." in text


@pytest.mark.parametrize(("size", "lighter"), [(12, True), (32, False)])
def test_a_proposal_says_when_the_bars_as_entered_are_lighter(tmp_path, size, lighter):
    bars = [["x", "y", "Size"], *([x, y, size] for x, y, _ in CORNERS[1:])]
    cells = sheets([("Light", 500, 20, 10)], bars=bars, Code="Nominal", Bar_sizes="20; 25")
    assert ("which pass and are lighter" in read(cells, tmp_path, "design").text) is lighter


@pytest.mark.parametrize(
    ("stem", "named"), [("Wind", [1, 1, 1]), ("1.2D+L+E [P Min, M2 Max, M3 Min]", [0, 1, 0])]
)
def test_a_contour_names_only_its_worst_case_where_names_are_long(tmp_path, stem, named):
    loads = [(f"{i}{stem}", 2000, Mx, My) for i, (Mx, My) in enumerate([(90, 60), (-250, 90), (90, -60)])]
    chart = read(sheets(loads), tmp_path, "charts").text.split("Interaction diagrams")[1]
    assert [chart.count(f"{i}{stem[:4]}") for i in range(3)] == named
