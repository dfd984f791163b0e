"""The VBA's own work, run in LibreOffice on small workbooks, with stand-ins for dialogs and the system."""

import io
import re
import sys
from datetime import date

import pytest
import xlsxwriter
from pyopenvba import ExcelFile
from pyopenvba.interpreter._preprocess import strip_directives
from pytest import approx

from rcxl.excel.installation import write_addin
from rcxl.excel.vba import standalone_project
from tests.excel.columns import BALANCED, BARS, FORCES, LOADS, PURE_BENDING, TABLES, TOLERANCE
from tests.excel.libreoffice import stand_in

SECTION = "$Geometry.A:Z;$Bars.A:Z;$Settings.A:Z"
VALUE, NUM, NOT_AVAILABLE = "Error 2015", "Error 2036", "Error 2042"
YES, NO = 6, 7
ODD_NAME = '=φ "柱"; 😀'


@pytest.fixture(scope="module")
def book(tmp_path_factory):
    path = tmp_path_factory.mktemp("macros") / "column.xlsm"
    with xlsxwriter.Workbook(path, {"strings_to_formulas": False}) as book:
        book.add_vba_project(io.BytesIO(standalone_project()), is_stream=True)
        for name, rows in (TABLES | {"Loads": [*LOADS, [ODD_NAME, 1e-05, 0, 0]], "Work": []}).items():
            sheet = book.add_worksheet(name)
            if sheet.index > 1:
                sheet.set_vba_name(name)  # LibreOffice would give "Sheet3" to the next new sheet too
            for index, row in enumerate(rows):
                sheet.write_row(index, 0, row)
        sheet.write("H1", 0.123456789, book.add_format({"num_format": "[$$-409]#,##0.00"}))
        sheet.write("H2", date(2025, 1, 2), book.add_format({"num_format": "yyyy-mm-dd"}))
    return path


def with_host(modules, mac=False):
    edited = {"Host": stand_in("Host")}
    for name, code in modules.items():
        code = strip_directives(code, constants={"Mac": mac})
        code = re.sub(r"(?:Application\.)?\b(MsgBox|InputBox|Get\w+Filename)\b", r"Host\1", code)
        code = re.sub(r'Workbooks\.Open|CreateObject\("Shell\.Application"\)\.ShellExecute', "HostOpen", code)
        edited[name] = code.replace("Application.OperatingSystem", '"Macintosh"') if mac else code
    return edited


@pytest.fixture
def sheet(calc, book, tmp_path):
    calc.open_copy(book, tmp_path / book.name, with_host)
    return calc


def worked_out(calc, formula):
    calc.enter("Work!A1", formula)
    return calc.value("Work!A1")


def made(calc, name):
    return [call["arguments"] for call in calc.calls() if call["name"] == name]


def test_whole_columns_are_trimmed_before_they_cross(sheet):
    assert worked_out(sheet, f"=RC_CAPACITY({SECTION};0;1;0)") == approx(PURE_BENDING, rel=TOLERANCE)
    assert made(sheet, "RC_CAPACITY")[-1][1] == BARS


def test_trimming_keeps_a_hidden_row_far_down_and_a_column_of_one_value(sheet):
    sheet.enter("Work!C1", "100")
    worked_out(sheet, f"=RC_RATIO({SECTION};C:C;1;0)")
    assert made(sheet, "RC_RATIO")[-1][3] == [[100], [None]]
    sheet.enter("Work!C777", "200")
    sheet.hide_row("Work!C777")
    assert sheet.value("Work!A1") == VALUE
    assert made(sheet, "RC_RATIO")[-1][3] == [[100], *[[None]] * 775, [200]]


def test_currency_keeps_its_digits_and_a_date_is_refused(sheet):
    assert worked_out(sheet, f"=RC_RATIO({SECTION};H1;H2;0)") == VALUE
    assert made(sheet, "RC_RATIO")[-1][3:5] == [0.123456789, {"date": "2025-01-02"}]


def test_bad_input_is_an_error_value_and_the_status_says_why(sheet):
    assert worked_out(sheet, f"=RC_CAPACITY({SECTION};5000;1;0)") == NUM
    for bad in ("=NA()", "=TRUE()", "a word", ""):
        sheet.enter("Bars!A3", bad)
        assert worked_out(sheet, f"=RC_RATIO({SECTION};100;1;0)") == VALUE
        assert "Bars, row 3" in worked_out(sheet, f"=RC_VALIDATE({SECTION})")
    assert not made(sheet, "MsgBox")


def test_a_column_of_loads_gives_a_column(sheet):
    sheet.enter_array("Work!A1:A2", f"=RC_RATIO({SECTION};$Loads.B2:B3;$Loads.C2:C3;0)")
    assert [ratio for (ratio,) in sheet.rows("Work!A1:A2")] == approx([0.5, 1.25], rel=TOLERANCE)


def test_without_python(sheet):
    sheet.disconnect()
    assert worked_out(sheet, f"=RC_RATIO({SECTION};{BALANCED[0]};1;0)") == NOT_AVAILABLE
    assert "could not start" in worked_out(sheet, f"=RC_VALIDATE({SECTION})")
    assert not made(sheet, "MsgBox")
    sheet.run("RcxlButtons", "RcxlPdfReport")
    assert "could not start" in made(sheet, "MsgBox")[0][0]


@pytest.mark.parametrize("mac", [False, True], ids=["Windows", "macOS"])
def test_check_all_writes_values(calc, book, tmp_path, mac):
    calc.open_copy(book, tmp_path / book.name, lambda modules: with_host(modules, mac))
    calc.run("RcxlButtons", "RcxlCheckAll")
    assert {call["name"] for call in calc.calls()} == {"AppleScriptTask" if mac else "button"}
    rows = calc.rows("rcxl check!A1:L80")
    start = next(index for index, row in enumerate(rows) if "Ratio" in row)
    cases = [dict(zip(rows[start], row, strict=True)) for row in rows[start + 1 : start + 4]]
    assert rows[0][0].startswith("FAIL")
    assert [case["Case"] for case in cases] == ["-Over", "Half", ODD_NAME]
    assert [case["Ratio"] for case in cases] == approx([1.25, 0.5, 1e-05 / 797.7], rel=TOLERANCE)
    assert [calc.colour(f"rcxl check!A{start + row}") for row in (2, 3)] == [0xFFC7CE, -1]

    calc.enter("Loads!B2", "=TRUE()")
    calc.run("RcxlButtons", "RcxlCheckAll")
    rows = calc.rows("rcxl check!A1:L80")
    assert rows[0][0] == "NOT CHECKED" and "Loads, row 2" in str(rows) and "Half" not in str(rows[start:])


def test_import_forces_replaces_the_loads_only_on_a_yes(sheet, tmp_path):
    (tmp_path / "forces.csv").write_text(FORCES)
    for answers in ([False], [str(tmp_path / "forces.csv"), NO]):
        sheet.answer(*answers)
        sheet.run("Host", "HostPress", "forces")
        assert sheet.rows("Loads!A1:D3") == LOADS
    sheet.answer(str(tmp_path / "forces.csv"), YES)
    sheet.run("Host", "HostPress", "forces")
    cells = [cell for row in sheet.rows("Loads!A1:L6") for cell in row]
    assert cells.count("-ULS") == 2 and "Half" not in cells
    sheet.run("RcxlButtons", "RcxlCheckAll")
    assert sheet.value("rcxl check!A1") == "PASS: the highest ratio is 0.500"


def test_new_column_opens_what_it_wrote(sheet, tmp_path):
    sheet.answer(str(tmp_path / "C7.xlsm"))
    sheet.run("Host", "HostPress", "new")
    assert made(sheet, "Open") == [[str(tmp_path / "C7.xlsm")]] and (tmp_path / "C7.xlsm").exists()


def test_the_addins_own_modules_answer_the_ribbon(calc, book, tmp_path):
    with ExcelFile(write_addin(tmp_path)) as addin:
        own = {name: code for name, code in addin.vba_modules().items() if name.startswith("Rcxl")}
    own["RcxlAddin"] = own["RcxlAddin"].replace("control As Object", "tag").replace("control.Tag", "tag")
    # LibreOffice has no HasArray, and runs no cell's VBA while a macro is running.
    recalculate = "If cell.Row = 1 Then unused = RC_PROPERTIES(1, 2, 3)"
    own["RcxlAddin"] = (
        own["RcxlAddin"].replace("cell.HasArray", "False").replace("cell.Calculate", recalculate)
    )
    calc.open_copy(book, tmp_path / book.name, lambda modules: with_host(modules | own))
    for cell, words in (("Work!A2", "No rcxl formula fails"), ("Work!A1", "RC_PROPERTIES: ")):
        assert worked_out(calc, f"=RC_CAPACITY({SECTION};5000;1;0)") == NUM
        calc.select(cell)
        calc.run("RcxlAddin", "RcxlRibbonClick", "explain")
        assert made(calc, "MsgBox")[0][0].startswith(words)
    calc.run("RcxlAddin", "RcxlRibbonClick", "check")
    assert calc.value("rcxl check!A1").startswith("FAIL")


CONNECT = """
Public Function Connected()
    On Error GoTo failed
    Connection
    Connected = outcome
    Exit Function
failed:
    Connected = Err.Number & " " & Err.Description
End Function
"""


@pytest.fixture
def connect(calc, calc_home, book, tmp_path):
    """The real connection, renamed to live beside its stand-in, in a folder with a colleague's settings."""
    with ExcelFile(book) as opened:
        code = strip_directives(opened.get_module("xlwings"))
    code = re.sub(r"(?m)^(.*Declare |Attribute |Option ).*", "", code).replace("\\", "/")
    # LibreOffice cannot pass a function's own result by reference.
    code = "Dim outcome\r\n" + code.replace("(XLPy, ", "(outcome, ").replace(":=XLPy", ":=outcome") + CONNECT
    code = re.sub(r"\bXLPy\b", "Connection", code)
    (tmp_path / "rcxl.conf").write_text(f'"INTERPRETER_WIN","{book}"\n')
    (calc_home / ".rcxl").mkdir(exist_ok=True)

    def connect(interpreter, *answers):
        (calc_home / ".rcxl/rcxl.conf").write_text(f'"INTERPRETER_WIN","{interpreter}"\n')
        calc.open_copy(book, tmp_path / book.name, lambda modules: with_host(modules) | {"Real": code})
        calc.answer(*answers)
        return [calc.run("Real", "Connected") for _ in range(2)], [each["arguments"] for each in calc.calls()]

    return connect


def test_python_is_started_from_the_users_own_settings(connect, calc_home):
    results, calls = connect(sys.executable, 1, "server", "server")
    command = f'"{sys.executable}" -P -m rcxl.excel.server $(CLSID)'
    assert results == ["server", "server"]
    assert calls == [[f"{calc_home}/.rcxl/xlwings64-0.37.8.dll"], [command], [command]]


@pytest.mark.parametrize(
    ("interpreter", "answers", "words"),
    [
        ("", [], "not installed"),
        ("/gone/python.exe", [], "is missing"),
        (sys.executable, [0], "Could not load"),
        (sys.executable, [1, "Python process exited"], "Python process exited"),
    ],
    ids=["no settings", "no Python", "no DLL", "a crash"],
)
def test_a_failed_start_says_why_and_is_not_tried_for_every_cell(connect, interpreter, answers, words):
    results, calls = connect(interpreter, *answers)
    assert all(
        result.startswith("1000 ") and "rcxl doctor" in result and words in result for result in results
    )
    assert len(calls) == len(answers)
