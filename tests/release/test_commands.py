"""The release's commands, exit codes, templates and settings files, as a script meets them."""

import json
import os
import shutil
import sys

import ezdxf
import openpyxl
import pytest
from pypdf import PdfReader
from pytest import approx

import rcxl
from tests.release.observing import BARS, DATA, GEOMETRY, run

POINTS_PER_MM = 72 / 25.4
EXAMPLES = (
    "aci_column aci_design building csa_design eurocode_design is456_design l_column moment_curvature "
    "pushover slender_column staircase_core template"
)


@pytest.fixture
def book(tmp_path):
    return shutil.copyfile(DATA / "aci_column.xlsm", tmp_path / "C1.xlsm")


def test_exit_codes(book, tmp_path):
    before = book.read_bytes()
    for P, code in ((100, 0), (9000, 1), ("heavy", 2)):
        (tmp_path / "loads.csv").write_text(f"Case,P,Mx,My\nOnly,{P},0,0\n")
        assert run("check", book, "--loads", tmp_path / "loads.csv").returncode == code
    assert run("check", book, "--no-such-flag").returncode == 2
    assert run("--version").stdout == f"rcxl {rcxl.__version__}\n"
    assert book.read_bytes() == before


def test_the_json_of_a_fault(tmp_path):
    edited = openpyxl.Workbook()
    sheets = {
        "Geometry": [["Section", "x", "y"], *([name, *row] for name in "AB" for row in GEOMETRY[1:])],
        "Bars": [[*BARS[0], "Section"], *BARS[1:], [900, 900, "25", "B"]],
        "Settings": [["Units", "SI"], ["Code", "Nominal"], ["fc", 30], ["fy", 420]],
        "Loads": [["Case", "P", "Mx", "My"], ["Only", 100, 0, 0]],
    }
    for name, rows in sheets.items():
        sheet = edited.create_sheet(name)
        for row in rows:
            sheet.append(row)
    edited.save(tmp_path / "book.xlsx")
    done = run("check", tmp_path / "book.xlsx", "--json")
    printed = json.loads(done.stdout)
    ((problem,),) = (fault["problems"] for fault in printed["faults"] if fault["name"] == "B")
    assert (done.returncode, printed["passed"], problem["table"], problem["row"]) == (2, False, "Bars", 9)
    assert problem["cause"]


def test_the_errors_of_python():
    for name in ("InputError", "CapacityError", "ConvergenceError", "OutputError"):
        assert issubclass(getattr(rcxl, name), rcxl.RcxlError)
    settings = {"Units": "SI", "Code": "Nominal", "fc": 30, "fy": 420}
    with pytest.raises(rcxl.InputError) as refused:
        rcxl.Section(GEOMETRY, [*BARS, [900, 900, "25"]], settings)
    (problem,) = refused.value.problems
    assert (problem.table, problem.row, bool(problem.cause)) == ("Bars", 9, True)
    section = rcxl.Section(GEOMETRY, BARS, settings)
    with pytest.raises(rcxl.CapacityError):
        section.capacity(1e5, 1, 0)
    contour = section.isoload(0)
    assert contour.mx is contour.Mx is contour["Mx"]


def test_new_keeps_its_examples(tmp_path):
    offered = run("new", "--help").stdout
    assert [name for name in EXAMPLES.split() if name not in offered] == []
    assert run("new", "a.xlsx", "--example", "l_column", cwd=tmp_path).returncode == 0
    assert run("check", tmp_path / "a.xlsx").returncode == 0


def test_import_keeps_its_flags_and_its_default_name(tmp_path):
    shutil.copy(DATA / "column.cti", tmp_path)
    assert run("import", "column.cti", cwd=tmp_path).returncode == 0
    assert len(json.loads(run("check", tmp_path / "column.xlsx", "--json").stdout)["cases"]) == 2
    drawing = ezdxf.new(units=0)
    drawing.modelspace().add_lwpolyline(GEOMETRY[1:], close=True)
    drawing.modelspace().add_circle((60, 60), 10)
    drawing.saveas(tmp_path / "C1.dxf")
    assert (
        run("import", "C1.dxf", "-o", "a.xlsx", "--unit", "mm", "--code", "IS 456", cwd=tmp_path).returncode
        == 0
    )
    settings = openpyxl.load_workbook(tmp_path / "a.xlsx")["Settings"].values
    assert ("Code", "IS 456") in [row[:2] for row in settings]


@pytest.mark.parametrize(
    ("template", "size"),
    [("A4", (210, 297)), (DATA / "a4.toml", (210, 297)), (DATA / "letter.toml", (215.9, 279.4))],
    ids=["by name", "a4.toml", "letter.toml"],
)
def test_a_shipped_template(book, template, size):
    assert run("report", book, "--template", template).returncode == 0
    page = PdfReader(book.with_suffix(".pdf")).pages[0]
    assert (page.mediabox.width / POINTS_PER_MM, page.mediabox.height / POINTS_PER_MM) == approx(
        size, abs=0.1
    )
    assert "0.891" in page.extract_text()


def test_a_firms_own_template(book, tmp_path):
    done = run("report", book, "--template", DATA / "firm.toml", "--output", tmp_path / "own.pdf")
    assert done.returncode == 0
    pages = PdfReader(tmp_path / "own.pdf").pages
    assert (pages[0].mediabox.width / POINTS_PER_MM, len(pages[0].images)) == (approx(220, abs=0.1), 1)
    text = pages[0].extract_text().lower()
    for words in ("quay engineers", "issued for comment", "initials", "aci 318-19 in", "0.891"):
        assert words in text
    assert len(pages) <= 4


def test_the_results_workbook_takes_the_place_of_the_releases(book, tmp_path):
    target = shutil.copyfile(DATA / "report.xlsx", tmp_path / "results.xlsx")
    released = openpyxl.load_workbook(target)
    assert run("report", book, "-o", target).returncode == 0
    today = openpyxl.load_workbook(target)
    assert "C1.xlsm" in str(list(today["Summary"].values))
    old, new = (list(each["Load cases"].values) for each in (released, today))
    ratio = old[0].index("Ratio")
    assert [row[new[0].index("Ratio")] for row in new[1:]] == approx([row[ratio] for row in old[1:]])


@pytest.mark.skipif(sys.platform == "darwin", reason="there the profile is the Mac's")
def test_the_add_ins_settings_file(tmp_path, monkeypatch):
    for name in ("HOME", "USERPROFILE", "APPDATA", "LOCALAPPDATA"):
        monkeypatch.setenv(name, str(tmp_path))
    settings = tmp_path / ".rcxl" / "rcxl.conf"
    settings.parent.mkdir()
    shutil.copyfile(DATA / "rcxl.conf", settings)
    done = run("doctor")
    assert done.returncode == 1 and r"C:\Zoë\rcxl\.venv\Scripts\python.exe" in done.stdout

    # Released workbooks read the new file with their old VBA.
    released = settings.read_bytes()
    assert run("install").returncode == 0
    here = released.replace(
        r"C:\Zoë\rcxl\.venv\Scripts\python.exe".encode("cp1252"), os.fsencode(sys.executable)
    )
    assert settings.read_bytes().startswith(here)
    assert "works out a trial column" in run("doctor").stdout
    assert run("uninstall").returncode == 0 and not settings.exists()
