"""A workbook filled in from the tutorial's own tables gives what the tutorial says."""

import re
import shlex

import openpyxl
import pytest
from pypdf import PdfReader

import rcxl
from docs.images.tutorial import TUTORIAL, fill_in, table_after
from rcxl.cli import main
from rcxl.formulas import RC_CAPACITY, RC_VERDICTS

NEW, CHECK, REPORT, BRIEF = map(
    shlex.split, re.findall(r"^python run\.py (.*)", TUTORIAL, flags=re.MULTILINE)
)
FAILING, PASSING = re.findall(r"^```text\n(.*?)^```", TUTORIAL, flags=re.DOTALL | re.MULTILINE)


@pytest.fixture
def book(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    assert main(NEW) == 0
    return tmp_path / NEW[1]


def pages(name):
    return [page.extract_text() for page in PdfReader(name).pages]


@pytest.mark.parametrize(
    ("mended", "exit_code", "quoted"), [(False, 1, FAILING), (True, 0, PASSING)], ids=["first", "mended"]
)
def test_check_prints_the_lines_quoted(book, capsys, mended, exit_code, quoted):
    fill_in(book, mended=mended)
    assert main(CHECK) == exit_code
    assert set(quoted.splitlines()) <= set(capsys.readouterr().out.splitlines())


def test_the_failing_report_ends_with_the_bars_named(book):
    fill_in(book)
    assert main(REPORT) == 0
    last = pages("column.pdf")[-1]
    assert "Chosen bars" in last
    assert re.search(r"\*\*(\d+ Ø\d+)\*\*", TUTORIAL)[1] in last


def test_the_calculator_agrees_with_the_two_page_report(book):
    fill_in(book, mended=True)
    assert main(BRIEF) == 0
    first, second = pages(BRIEF[-1])
    assert "Signature" in first
    for _, keys, result in table_after("So the least moment applies")[1:]:
        assert eval(keys.replace("×", "*").replace("−", "-")) == pytest.approx(float(result), rel=1e-3)
        assert result in second


def test_the_formulas_and_python(book, monkeypatch):
    monkeypatch.setenv("MPLBACKEND", "Agg")
    fill_in(book, mended=True)
    sheets = openpyxl.load_workbook(book)
    *tables, loads = (
        [[cell.value for cell in row] for row in zip(*sheets[name][columns], strict=True)]
        for name, columns in re.findall(r"(\w+)!([A-Z]:[A-Z])", TUTORIAL)
    )
    assert f"{RC_CAPACITY(*tables, 2920, 1, 0):.1f} kN·m" in TUTORIAL
    header, *rows = RC_VERDICTS(*tables, loads)
    assert [row[header.index("Status")] for row in rows].count("PASS") == 9
    job = rcxl.read(book)
    assert job.check().passed
    assert job.sections[""].isoload(2920).plot().lines
