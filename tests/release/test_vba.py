"""The release's VBA is in users' workbooks for ever. It must still find its answers in today's Python."""

import importlib.metadata
import importlib.util
import re
import subprocess
import sys

import openpyxl
import pytest
from pyopenvba import ExcelFile
from pypdf import PdfReader
from pytest import approx

import rcxl
from tests.release.comparing import RECORDED, departures
from tests.release.observing import ARGUMENTS, DATA, LOADS, answer, run, tables

BOOK = DATA / "aci_column.xlsm"
# The columns from each table's corner to the next thing on a released Workings sheet. One more is #SPILL!.
ROOM = {
    "RC_CHECK": 12,
    "RC_SUMMARY": 15,
    "RC_PLOT": 25,
    "RC_DESIGN": 13,
    "RC_CURVATURE_SUMMARY": 3,
    "RC_MOMENT_CURVATURE": 9,
    "RC_PUSHOVER_SUMMARY": 3,
    "RC_PUSHOVER": 6,
    "RC_SLENDER_SUMMARY": 3,
    "RC_SLENDER_PATH": 9,
    "RC_SLENDER_SHAPE": 8,
}


@pytest.fixture(scope="module")
def vba():
    with ExcelFile(BOOK) as book:
        return "\n".join(book.vba_modules().values())


@pytest.mark.parametrize("name", ROOM)
def test_a_table_still_has_room_to_spill(name):
    assert len(getattr(rcxl.formulas, name)(*tables(), *ARGUMENTS[name])[0]) <= ROOM[name]


def test_each_wrapper_is_answered(vba, udf):
    wrappers = re.findall(r'CallUDF\("rcxl\.excel\.udfs", "(RC_\w+)", Array\((.*)\), Nothing', vba)
    assert {name for name, _ in wrappers} == set(ARGUMENTS)
    for name, passed in wrappers:
        given = [*tables(), *ARGUMENTS[name]]
        result = udf(name, *given, *[None] * (passed.count("RcxlCells") - len(given)))
        released = RECORDED[f"formula {name}"]["result"]
        if isinstance(released, dict):
            assert result[0][: len(released["header"])] == released["header"]
        else:
            assert not list(departures(released, answer(name, result)))


def test_errors_are_worded_as_the_wrappers_expect(udf):
    assert udf.refusal("RC_CAPACITY", *tables(), 1e5, 1, 0, None).startswith("#NUM!")
    assert udf.refusal("RC_CAPACITY", *tables(), {"error": 2042}, 1, 0, None).startswith("#VALUE!")
    assert udf("button", "explain", "", "")[0][0] == "say"


def test_the_server_and_the_dlls_that_the_vba_names(vba, tmp_path, monkeypatch):
    (server,) = re.findall(r"-P -m ([\w.]+) \$\(CLSID\)", vba)
    assert importlib.util.find_spec(server)
    if sys.platform != "linux":
        return
    # A home for Python's prefix, with the DLLs that xlwings has on Windows alone.
    for bits in (32, 64):
        (tmp_path / f"xlwings{bits}-{importlib.metadata.version('xlwings')}.dll").write_text("DLL")
    for name in ("HOME", "USERPROFILE", "APPDATA", "LOCALAPPDATA"):
        monkeypatch.setenv(name, str(tmp_path))
    script = (
        "import runpy, sys, sysconfig; sysconfig.get_paths(); sys.prefix = sys.argv.pop(); "
        "runpy.run_module('rcxl', run_name='__main__')"
    )
    subprocess.run([sys.executable, "-c", script, "install", tmp_path], check=True, capture_output=True)
    named = set(re.findall(r"xlwings\d\d-[\d.]+\.dll", vba))
    assert len(named) == 2 and named <= {path.name for path in (tmp_path / ".rcxl").iterdir()}


def test_the_steps_of_each_button(udf, tmp_path):
    sheets = dict(zip(("Geometry", "Bars", "Settings", "Loads"), (*tables(), LOADS), strict=True))
    request = (str(tmp_path / "C1.xlsm"), "/".join([*sheets, "Results"]))
    first = {
        "new": "save",
        "section": "pick",
        "forces": "pick",
        "check": "read",
        "pdf": "read",
        "results": "read",
    }
    assert {task: udf("button", task, *request)[0][0] for task in first} == first
    assert udf("button", "check", *request)[0][1] == "/".join(sheets)
    heading, *rows = udf("button", "check", *request, *sheets.values())
    assert heading[:2] == ["write", "rcxl check"] and rows[0][1].startswith("FAIL")
    assert {row[0] for row in rows} <= {"", "pass", "fail", "head"}
    reply = udf("button", "results", *request, *sheets.values())
    assert reply[0][:2] == ["open", str(tmp_path / "C1 results.xlsx")]


def test_the_macs_script_is_answered(tmp_path):
    (options,) = re.findall(r'& " (-P -m [\w.]+) " &', (DATA / "rcxl.applescript").read_text())
    texts = ("check", "Book1", "Geometry/Notes")
    request = tmp_path / "request.txt"
    request.write_text("".join(" ".join(["S", *map(str, text.encode())]) + ";\n" for text in texts))
    done = subprocess.run([sys.executable, *options.split(), request], capture_output=True, text=True)
    size, step, subject = done.stdout.split(";")[:3]
    assert size.startswith("A 2 ")
    assert [bytes(map(int, token.split()[1:])) for token in (step, subject)] == [b"read", b"Geometry"]


def test_a_released_workbook_recalculates_and_its_buttons_work(calc, tmp_path):
    stored = openpyxl.load_workbook(BOOK, data_only=True)["Results"]
    calc.open_copy(BOOK, tmp_path / BOOK.name)
    calc.calculate()
    calls = calc.calls()
    assert {"RC_CHECK", "RC_SUMMARY", "RC_PLOT", "RC_VALIDATE"} <= {call["name"] for call in calls}
    assert [call["error"] for call in calls if "error" in call] == []
    assert (calc.value("Verdict"), calc.value("Status")) == ("PASS", "OK")
    assert calc.value("GoverningRatio") == approx(stored["D2"].value, rel=1e-6)
    assert calc.value("SteelNeeded") == approx(stored["I9"].value, rel=1e-4)
    top = next(row[0].row for row in stored.iter_rows() if row[0].value == "Load cases") + 1
    cases = f"A{top}:K{top + 5}"
    for shown, row in zip(calc.rows(f"Results!{cases}"), stored[cases], strict=True):
        assert not list(departures(["" if cell.value is None else cell.value for cell in row], shown))

    calc.enter("Loads!B2", "9000")
    assert calc.value("Verdict") == "FAIL"
    calc.run("RcxlButtons", "RcxlCheckAll")
    assert calc.value("rcxl check!A1").startswith("FAIL")
    calc.run("RcxlButtons", "RcxlPdfReport")
    assert "FAIL" in PdfReader(tmp_path / "aci_column.pdf").pages[0].extract_text().upper()


def test_the_released_self_test_passes(calc, tmp_path):
    calc.open_copy(DATA / "self_test.xlsm", tmp_path / "self_test.xlsm")
    calc.calculate()
    assert {call["name"] for call in calc.calls()} == set(ARGUMENTS)
    assert calc.value("Verdict") == "PASS", [row for row in calc.rows("Self-test!A1:F100") if "FAIL" in row]


def test_the_add_in_is_still_written_under_its_name(tmp_path):
    assert run("install", "--to", tmp_path).returncode == 0
    with ExcelFile(tmp_path / "rcxl.xlam") as addin:
        source = "\n".join(addin.vba_modules().values())
    assert set(ARGUMENTS) <= set(re.findall(r"Public Function (RC_\w+)", source))
