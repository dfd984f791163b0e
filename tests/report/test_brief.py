"""The shipped template that gives a member in two pages."""

import pytest

from rcxl.calculation.steps import case_steps
from rcxl.report.template import read_template, template_for
from rcxl.workbook.examples import example
from tests.report.jobs import job, sheets
from tests.report.reading import Report

ONE_MEMBER = (
    *("aci_column", "aci_design", "csa_design", "eurocode_design", "is456_design", "l_column"),
    *("moment_curvature", "pushover", "slender_column", "staircase_core"),
)


@pytest.mark.parametrize("name", ONE_MEMBER)
def test_each_example_of_one_member_takes_two_pages(tmp_path, name):
    report = Report(example(name).tables, tmp_path / "r.pdf", "Brief")
    (result,) = report.result.sections
    assert len(report.pages) <= 2
    first = " ".join(report.pages[0].split())
    assert all(verdict.title in first for verdict in result.verdicts)
    assert all(text in report.text for text in ("fc = ", "Scale 1:", "Checked by"))
    if len(result.cases):
        steps = case_steps(result, result.cases.governing)
        assert all(step.clause in report.text for step in steps)
        assert steps[-1].result in report.text.split("Governing case")[-1]


def test_the_page_follows_the_units_unless_it_is_named():
    a4, letter = read_template("A4").size, read_template("Letter").size
    assert template_for(job(sheets(Report_template="brief")), None, None).size == a4
    assert template_for(job(example("aci_column").tables), "Brief", None).size == letter
    assert template_for(job(sheets(Report_template="Brief Letter")), None, None).size == letter
    assert template_for(job(example("aci_column").tables), "brief-a4", None).size == a4


def test_a_member_that_cannot_fit_runs_on_and_loses_no_bar(tmp_path):
    wall = [["Shape", "Width", "Depth"], ["rectangle", 40_000, 300]]
    bars = [["x", "y", "Size"], *([x, y, 16] for x in range(-19_950, 20_000, 100) for y in (-101, 101))]
    report = Report(sheets(geometry=wall, bars=bars), tmp_path / "r.pdf", "Brief")
    assert len(report.pages) > 2
    assert report.text.count("101)") >= 800
