"""The report of many sections."""

import re

import pytest

from tests.report.jobs import schedule, sheets
from tests.report.reading import Report, chapters


@pytest.fixture(scope="module")
def report(tmp_path_factory):
    return Report(schedule(cases=4, faulty=True), tmp_path_factory.mktemp("report") / "schedule.pdf")


def test_a_fault_is_listed_and_fails_the_job(report):
    first = " ".join(report.pages[0].split())
    assert re.search(r"FAIL\s+Highest demand / capacity", first)
    assert "so the job cannot pass" in first
    assert "Bad Geometry, row 5: Depth must be more than 0." in first


def test_members_are_listed_worst_first(report):
    rows = re.findall(r"^(Level \d) (C\d)A C\d Pass (\d\.\d{3}) U\d", "\n".join(report.pages), re.MULTILINE)
    assert len({row[:2] for row in rows}) == len(rows) == 12
    assert rows[0][:2] == ("Level 1", "C1")
    assert [row[2] for row in rows] == sorted((row[2] for row in rows), reverse=True)


def test_storeys_are_charted_in_the_order_of_the_loads(report):
    chart = report.text.split("Ratios by storey")[1].split("Figure 1")[0]
    assert re.findall(r"Level (\d)", chart) == ["4", "3", "2", "1"]


def test_each_section_has_a_chapter_at_the_page_that_is_listed(report):
    marks = [mark for mark in report.reader.outline if not isinstance(mark, list)]
    assert [mark.title for mark in marks] == ["1 Summary", "2 Section C1", "3 Section C2", "4 Section C3"]
    for number, mark in enumerate(marks[1:], start=1):
        page = report.reader.get_destination_page_number(mark)
        assert report.row(f"{number + 1} C{number}", "Sections")[-1] == page + 1
        assert re.search(rf"Section\s(C\d / )?C{number}\b", report.pages[page].split("Page ")[0])


def test_cut_load_tables_say_so(report):
    assert report.text.count("Only the worst 12 of 16 cases are listed") == 3


def test_what_holds_for_all_sections_is_said_once(report):
    assert report.text.count("Plane sections stay plane") == 1


def test_imported_forces_have_their_local_axes_drawn(tmp_path):
    cells = sheets()
    cells["Loads"] = [
        ["TABLE:  Element Forces - Columns"],
        ["Story", "Column", "Output Case", "Case Type", "Station", "P", "M2", "M3"],
        [None, None, None, None, "m", "kN", "kN-m", "kN-m"],
        *(["Roof", "C7", "ULS", "Combination", station, -900, 20, 45] for station in (0, 3)),
    ]
    report = Report(cells, tmp_path / "r.pdf", chapters(tmp_path))
    assert "Column axes" in report.text
    assert "Local axes of columns" in report.text
    assert "Column axes" not in Report(schedule(2, 1, 1), tmp_path / "typed.pdf", chapters(tmp_path)).text


def test_a_job_with_no_sound_section_still_gets_a_report(tmp_path):
    report = Report(sheets(Concrete_law="Hognestad", Peak_strain=0.005), tmp_path / "r.pdf")
    assert re.search(r"FAIL\s+No load case was checked", report.text)
    assert "Settings, row 7: Peak strain is 0.005" in report.text
