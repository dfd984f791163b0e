"""A check and its chapter are one file each, and reach every output with no other edit."""

import sys
from pathlib import Path

import openpyxl
import pytest

from rcxl import checks
from rcxl.calculation import chapters
from rcxl.calculation.chapter import Chapter, every_chapter
from rcxl.checks.engine.check import every_check
from rcxl.checks.engine.run import check_job
from rcxl.cli.json_output import print_json
from rcxl.cli.text_output import print_result
from rcxl.excel.check_sheet import result_rows
from rcxl.formulas import RC_VERDICTS
from rcxl.report import write_report
from tests.report import reading
from tests.report.jobs import job, schedule, sheets
from tests.report.reading import Report
from tests.workbook.books import rows_of

RELEASED_TEMPLATE = Path(__file__).parents[1] / "release" / "data" / "a4.toml"
CHECK = """
from rcxl.checks.engine.check import Check
from rcxl.model.step import Step
from rcxl.model.verdict import Measure, Verdict

def verdicts(subject):
    step = Step("Toy resistance", "99.1", "V_{t}", "2 V_{0}", "2 × 200", "400 kN", 400e3)
    yield Verdict("Toy check", "99.1", True, "Within the toy", (step,), measure=Measure(300e3, 400e3, "force"))

CHECK = Check(500, "whole", verdicts)
"""
CHAPTER = """
import numpy as np

from rcxl.calculation.chapter import Chapter
from rcxl.calculation.content.blocks import Paragraph, Picture, Steps, Title
from rcxl.calculation.content.drawings import Dimension, Label, Lines, Zone
from rcxl.calculation.content.tables import Numbers, Table, Words
from rcxl.calculation.pictures.section import plain_section

def blocks(part, scope):
    verdict = next(verdict for verdict in part.result.verdicts if verdict.title == "Toy check")
    tie = np.array([(-110, 160), (-160, 210), (160, 210), (160, -210), (-160, -210), (-160, 210)])
    yield Title("Toy chapter")
    yield Paragraph("A toy sentence.")
    yield Steps("Toy steps", verdict.steps)
    yield Table([Words("Way", ["Toy row"]), Numbers("V", np.array([123e3]), "force")])
    yield Picture(
        plain_section(part.section).overlaid(
            "Toy drawing",
            Zone("Toy web", [tie[1:5]]),
            Lines("Toy tie", [tie], thickness=10),
            Dimension(tie[3], tie[4], "toy width"),
            Label(tie[0], "toy hook"),
        )
    )

CHAPTER = Chapter("checks", 100, blocks)
"""
DRAWN = ("Toy web", "Toy tie", "toy width", "toy hook")


@pytest.fixture
def toy(tmp_path, monkeypatch):
    for package, source in ((checks, CHECK), (chapters, CHAPTER)):
        (folder := tmp_path / package.__name__).mkdir()
        (folder / "toy.py").write_text(source, encoding="utf-8")
        monkeypatch.setattr(package, "__path__", [*package.__path__, str(folder)])
    every_check.cache_clear()
    every_chapter.cache_clear()
    yield
    for package in (checks, chapters):
        sys.modules.pop(f"{package.__name__}.toy", None)
    every_check.cache_clear()
    every_chapter.cache_clear()


JOBS = pytest.mark.parametrize(("cells", "sections"), [(sheets(), 1), (schedule(2, 1, 1), 2)])


@JOBS
def test_the_pdf_of_a_released_template_shows_them(toy, tmp_path, cells, sections):
    report = Report(cells, tmp_path / "r.pdf", RELEASED_TEMPLATE)
    assert report.row("Toy check")[:4] == [99.1, 300, 400, 0.75]
    assert "Toy check" in report.pages[0]
    for text in ("A toy sentence.", "Toy resistance", "Toy row 123", *DRAWN):
        assert report.text.count(text) == sections


@JOBS
def test_the_results_workbook_shows_them(toy, tmp_path, cells, sections):
    write_report(job(cells), tmp_path / "r.xlsx")
    book = openpyxl.load_workbook(tmp_path / "r.xlsx")

    def filled(name):
        return [[cell for cell in row if cell is not None] for row in rows_of(book[name])]

    assert ["Toy check", "99.1", 300, 400, "kN", 0.75, "PASS"] in [row[:7] for row in filled("Summary")]
    rows = filled("Calculation" if sections == 1 else "C2")
    assert all(row in rows for row in (["Toy chapter"], ["A toy sentence."], ["Toy row", 123]))
    assert sum(row[:1] == ["Toy resistance"] for row in rows) == 1
    assert set(DRAWN) <= {row[0] for row in filled("Chart data") if row}


def test_the_formulas_the_terminal_and_the_json_show_them(toy, capsys):
    cells = sheets()
    tables = [cells[name] for name in ("Geometry", "Bars", "Settings", "Loads")]
    assert ["Toy check", "99.1", 300, 400, 0.75] in [row[2:7] for row in RC_VERDICTS(*tables)]
    result = check_job(job(cells))
    assert any("Toy check" in str(cell) for row in result_rows(result) for cell in row)
    for show in (print_result, print_json):
        show(result)
        assert "Toy check" in capsys.readouterr().out


def test_a_chapter_that_the_template_leaves_out_is_never_computed(tmp_path, monkeypatch):
    called = []
    spies = [
        Chapter(topic, 1, lambda *_, topic=topic: called.append(topic) or ()) for topic in ("loads", "design")
    ]
    monkeypatch.setattr("rcxl.calculation.outline.every_chapter", lambda: (*every_chapter(), *spies))
    monkeypatch.setattr("rcxl.calculation.section.design_member", lambda *_: called.append("bars"))
    write_report(job(sheets()), tmp_path / "r.pdf", reading.chapters(tmp_path, "loads"))
    assert called == ["loads"]


def test_a_chapter_that_no_template_could_list_is_refused():
    with pytest.raises(ValueError, match="No template lists shear"):
        Chapter("shear", 100, lambda part, scope: ())
