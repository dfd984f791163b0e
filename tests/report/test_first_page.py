"""The table of every check, and the Ratio limit."""

import re

import numpy as np
import openpyxl
import pytest

from rcxl.report import write_report
from tests.report.jobs import AWKWARD, job, schedule, sheets
from tests.report.reading import Report, chapters
from tests.workbook.books import rows_of

# 0.8 × 0.65 × (0.85 × 35 × (240,000 − As) + 420 As), with 12 bars of 25 mm.
STEEL = 12 * np.pi * 25**2 / 4
CAP = 0.52 * (0.85 * 35 * (240_000 - STEEL) + 420 * STEEL) / 1000


def axial(share, **settings):
    return sheets([("Axial", share * CAP, 0, 0)], **settings)


@pytest.mark.parametrize("name", ["failing", "wall", "hollow", "slender", "combined", "no loads", "schedule"])
def test_every_check_made_or_not_is_on_the_first_page(tmp_path, name):
    report = Report(AWKWARD[name], tmp_path / "r.pdf", chapters(tmp_path, "signatures", "checks"))
    first = " ".join(report.pages[0].split())
    for verdict in report.result.sections[0].verdicts:
        assert verdict.title in first
        if verdict.measure and name != "schedule":
            assert f"{verdict.measure.ratio:.3f} {'Pass' if verdict.passed else 'FAIL'}" in first


def test_a_row_gives_the_clause_demand_limit_and_ratio(tmp_path):
    report = Report(axial(0.5), tmp_path / "r.pdf", chapters(tmp_path, "checks"))
    assert report.row("Axial load and bending 10.5.1.1") == pytest.approx([CAP / 2, CAP, 0.5], abs=0.5)
    assert report.row("Steel ratio 10.6.1.1") == [2400, round(STEEL), round(2400 / STEEL, 3)]
    assert re.search(r"^Slenderness 6\.2\.5 .*Not checked", report.pages[0], re.MULTILINE)


@pytest.mark.parametrize(("share", "limit", "shown"), [(1.0002, 1, "1.001"), (0.9002, 0.9, "0.901")])
def test_a_failing_ratio_never_reads_as_its_limit(tmp_path, share, limit, shown):
    cells = axial(share, Ratio_limit=limit)
    text = Report(cells, tmp_path / "r.pdf", chapters(tmp_path, "loads", "governing", "charts")).text
    assert text.count(f"{shown} FAIL") == 2
    assert f"Demand / capacity {limit:.3f}" not in text
    assert f"Ratio {shown}" in text
    write_report(job(cells), tmp_path / "r.xlsx")
    assert openpyxl.load_workbook(tmp_path / "r.xlsx")["Summary"]["A2"].value.startswith(
        f"FAIL: worst ratio {shown}"
    )


def test_a_case_fails_with_its_section(tmp_path):
    light = [["Pattern", "Count", "Size", "Cover"], ["perimeter", 8, "12", 50]]
    report = Report(
        sheets([("Small", 500, 10, 0)], bars=light), tmp_path / "r.pdf", chapters(tmp_path, "loads")
    )
    assert re.search(r"^Small .* FAIL", "\n".join(report.pages), re.MULTILINE)
    assert "each case fails with the section: Steel ratio" in report.text


def test_a_schedule_gives_each_check_where_it_is_worst(tmp_path):
    # C1 is the smallest section, and C3 the largest, with the same bars.
    first = Report(schedule(cases=1), tmp_path / "r.pdf", chapters(tmp_path)).pages[0]
    assert re.search(r"^Axial load and bending .* Pass C1", first, re.MULTILINE)
    assert re.search(r"^Steel ratio 10.6.1.1 2500 .* Pass C3", first, re.MULTILINE)


def test_the_storey_charts_follow_the_ratio_limit(tmp_path):
    loads = [("Roof", "C1", "A", 0.5 * CAP, 0, 0), ("First", "C1", "A", 0.85 * CAP, 0, 0)]
    cells = sheets(loads, header=("Storey", "Member", "Case", "P", "Mx", "My"), Ratio_limit=0.8)
    text = Report(cells, tmp_path / "r.pdf", chapters(tmp_path)).text
    assert "The ratio limit is 0.8" in text
    assert "Limit 0.8" in text.split("Ratios by storey")[1]
    write_report(job(cells), tmp_path / "r.xlsx")
    head, roof, first = (
        row[:3] for row in list(rows_of(openpyxl.load_workbook(tmp_path / "r.xlsx")["Chart data"]))[:3]
    )
    assert list(head[1:]) == ["All pass", "Some fail"]
    assert [*roof, *first] == pytest.approx(["Roof", 0.5, None, "First", None, 0.85])
