"""The buttons' Python, driven as the macro drives it."""

import errno
import os
import shutil
import tempfile
from pathlib import Path

import ezdxf
import pytest
from pypdf import PdfReader
from pytest import approx

from rcxl.excel import check_sheet, places
from rcxl.excel.buttons import press
from rcxl.formulas.registry import REGISTRY
from rcxl.report.seal import seal
from rcxl.tables import read_workbook
from tests.excel.columns import BARS, FORCES, GEOMETRY, LOADS, TABLES, TOLERANCE


@pytest.fixture(autouse=True)
def documents(tmp_path, monkeypatch):
    folder = tmp_path / "Documents"
    folder.mkdir()
    monkeypatch.setattr(places, "documents_folder", lambda: folder)
    return folder


def click(task, book="Book1", sheets=TABLES, answers=()):
    """The last reply, once the sheets have been read and the user's answers have run out."""
    request, answers = [task, str(book), "/".join(sheets)], list(answers)
    while True:
        reply = press(*request)
        if reply.step == "read":
            request += [sheets[name] for name in reply.subject.split("/")]
        elif reply.step in ("ask", "confirm", "pick", "save") and answers:
            request.append(str(answers.pop(0)))
        else:
            return reply


def checked(sheets):
    reply = click("check", sheets=sheets)
    assert (reply.step, reply.subject) == ("write", "rcxl check")
    rows = reply.table()[1:]
    start = next((index for index, row in enumerate(rows) if "Ratio" in row), len(rows))
    return rows[:start], [dict(zip(rows[start], row, strict=True)) for row in rows[start + 1 :]]


def test_only_the_input_sheets_are_read_whatever_their_case():
    reply = press("check", "Book1", "Notes/GEOMETRY/Bars/Results/Settings/loads")
    assert (reply.step, reply.subject) == ("read", "GEOMETRY/Bars/Settings/loads")


def test_check_all_lists_the_worst_first():
    top, cases = checked(TABLES)
    assert top[0][:2] == ["fail", "FAIL: the highest ratio is 1.250"]
    assert [(case["Case"], case["Status"], case["head"]) for case in cases] == [
        ("-Over", "FAIL", "fail"),
        ("Half", "PASS", ""),
    ]
    assert [case["Ratio"] for case in cases] == approx([1.25, 0.5], rel=TOLERANCE)
    assert (cases[1]["P"], cases[1]["Mx"], cases[1]["Units"]) == approx((135.46, 125.39, "kip, kip·ft"))
    assert any(row[1] == "Not checked" for row in top)


def titled(top, title):
    return [row[2] for row in top if row[1] == title]


def test_a_pass_comes_with_the_checks_behind_it_and_those_left_out():
    top, cases = checked(TABLES | {"Loads": LOADS[:2]})
    assert top[0][1].startswith("PASS") and "covers the checks" in top[1][1]
    assert titled(top, "Passes")[0].startswith("Axial load and bending")
    assert any(text.startswith("Slenderness") for text in titled(top, "Not checked"))
    assert not any(text.startswith("Slenderness") for text in titled(top, "Passes"))
    assert not titled(top, "Fails") and "Reason" not in cases[0]


def test_a_check_that_only_some_sections_pass_names_them():
    loads = [["Section", *LOADS[0]], ["A", *LOADS[1]], ["B", *LOADS[2]]]
    two = [["Section", "x", "y"], *([name, *row] for name in "AB" for row in GEOMETRY[1:])]
    top, _ = checked(TABLES | {"Geometry": two, "Loads": loads})
    assert "Axial load and bending (A)" in titled(top, "Passes")
    assert titled(top, "Fails")[0].endswith("(B)")


@pytest.mark.parametrize(
    ("setting", "words"), [(["Ratio limit", 0.45], "limit"), (["Minimum cover", 3], "over")]
)
def test_a_fail_beside_a_low_ratio_gives_its_reason(setting, words):
    top, cases = checked(TABLES | {"Settings": [*TABLES["Settings"], setting], "Loads": LOADS[:2]})
    assert top[0][1] == "FAIL: the highest ratio is 0.500" and words in top[1][1]
    assert cases[0]["Status"].startswith("FAIL") and words in cases[0]["Reason"]


def test_check_all_passes_only_with_loads_and_no_fault():
    assert checked(TABLES | {"Loads": LOADS[:2]})[0][0][1].startswith("PASS")
    for empty in (LOADS[:1], None):
        assert checked(TABLES | {"Loads": empty})[0][0][1] == "NOT CHECKED: there is no load case"
    two = [["Section", "x", "y"], *(["A", *row] for row in GEOMETRY[1:]), ["B", 0, 0], ["B", 1, 1]]
    top, cases = checked(TABLES | {"Geometry": two, "Loads": LOADS[:2]})
    assert top[0][0] == "fail" and top[0][1].startswith("INCOMPLETE") and len(cases) == 1


def test_bad_input_replaces_the_last_verdict_and_writes_no_report(tmp_path):
    sheets = TABLES | {"Bars": [*BARS, [8, 8, 2045 - 2146828288]]}
    top, cases = checked(sheets)
    assert top[0][:2] == ["fail", "NOT CHECKED"] and not cases
    assert "Bars, row 10" in top[-1][1] and "#SPILL!" in top[-1][1]
    reply = click("pdf", tmp_path / "a.xlsx", sheets)
    assert reply.step == "say" and "Bars, row 10" in reply.note and not list(tmp_path.glob("*.pdf"))


def test_a_long_list_says_that_it_is_cut(monkeypatch):
    monkeypatch.setattr(check_sheet, "MOST_CASES", 1)
    top, cases = checked(TABLES)
    assert [case["Case"] for case in cases] == ["-Over"] and "The worst 1 of 2" in str(top)


@pytest.mark.parametrize("task", ["check", "pdf", "results", "forces"])
def test_with_no_suitable_workbook(task):
    for reply in (press(task, "", ""), press(task, "Book1", "Sheet1")):
        assert reply.step == "say" and "New column" in reply.note


def test_a_task_of_a_later_release():
    assert "later rcxl" in press("draw", "", "").note


def test_the_pdf_of_a_workbook_never_saved(documents):
    (documents / "Book1.pdf").write_text("another workbook's")
    reply = click("pdf")
    assert (reply.step, Path(reply.subject)) == ("open", documents / "Book1 (2).pdf")
    assert "not saved" in reply.note and (documents / "Book1.pdf").read_text() == "another workbook's"
    assert "-Over" in PdfReader(reply.subject).pages[0].extract_text().replace("−", "-")


def test_the_results_workbook_goes_beside_the_workbook(tmp_path):
    reply = click("results", tmp_path / "Tower 1.2.xlsx")
    assert (reply.step, Path(reply.subject), reply.note) == ("open", tmp_path / "Tower 1.2 results.xlsx", "")
    assert Path(reply.subject).read_bytes().startswith(b"PK")


@pytest.fixture
def report(tmp_path):
    (tmp_path / "job").mkdir()
    (tmp_path / "job" / "C1.pdf").write_bytes(b"%PDF old startxref")
    seal(tmp_path / "job" / "C1.pdf")
    (tmp_path / "C1.pdf").write_text("new")
    return tmp_path / "C1.pdf"


def refuse_to_replace(monkeypatch, is_refused):
    def replace(source, target):
        if is_refused(target):
            raise PermissionError
        os.replace(source, target)  # noqa: PTH105

    monkeypatch.setattr(Path, "replace", replace)


def test_the_last_report_is_replaced(report):
    folder = report.with_name("job")
    assert places.deliver(report, folder) == (folder / "C1.pdf", "")
    assert (folder / "C1.pdf").read_text() == "new"


def test_a_report_still_open_in_a_viewer(report, monkeypatch):
    folder = report.with_name("job")
    (folder / "C1 (2).pdf").write_text("kept")
    old = (folder / "C1.pdf").read_text()
    refuse_to_replace(monkeypatch, lambda target: target.name == "C1.pdf")
    assert "open in another program" in places.deliver(report, folder)[1]
    contents = {path.name: path.read_text() for path in folder.iterdir()}
    assert contents == {"C1.pdf": old, "C1 (2).pdf": "kept", "C1 (3).pdf": "new"}


@pytest.mark.parametrize(("task", "name"), [("pdf", "C1.pdf"), ("results", "C1 results.xlsx")])
def test_a_button_replaces_its_own_report_and_nothing_else(tmp_path, task, name):
    path = tmp_path / name
    for _ in range(2):
        reply = click(task, tmp_path / "C1.xlsm")
        assert (Path(reply.subject), reply.note) == (path, "")
    path.write_bytes(signed := path.read_bytes() + b"signed")
    reply = click(task, tmp_path / "C1.xlsm")
    assert Path(reply.subject) == path.with_stem(f"{path.stem} (2)")
    assert f"{name} is not a report of rcxl's, or has been signed" in reply.note
    assert path.read_bytes() == signed


def test_a_link_that_leads_nowhere_is_kept(report):
    link = report.with_name("job") / "C1.pdf"
    link.unlink()
    link.symlink_to("offline.pdf")
    assert places.deliver(report, link.parent)[0].name == "C1 (2).pdf"
    assert link.is_symlink()


def fill_disk(*_, **__):
    raise OSError(errno.ENOSPC, os.strerror(errno.ENOSPC))


def test_a_full_disk_is_named_and_keeps_the_last_report(report, documents, monkeypatch):
    folder = report.with_name("job")
    old = (folder / "C1.pdf").read_bytes()
    monkeypatch.setattr(shutil, "copyfile", lambda _, scratch: (scratch.write_text("half"), fill_disk()))
    reply = click("pdf", folder / "C1.xlsx")
    assert reply.step == "say" and "no space is left" in reply.note
    assert [path.read_bytes() for path in (*folder.iterdir(), *documents.iterdir())] == [old]


@pytest.mark.parametrize("task", ["new", "pdf", "results"])
def test_a_full_temporary_folder_is_no_fault_of_rcxl(tmp_path, documents, monkeypatch, task):
    monkeypatch.setattr(tempfile, "mkdtemp", fill_disk)
    reply = click(task, tmp_path / "C1.xlsx", answers=[tmp_path / "C2.xlsm"])
    assert (reply.step, reply.note) == ("say", "rcxl could not finish: no space is left on the disk.")
    assert list(tmp_path.rglob("*")) == [documents]


def test_a_read_only_folder(report, documents, monkeypatch):
    refuse_to_replace(monkeypatch, lambda target: target.parent != documents)
    path, note = places.deliver(report, report.with_name("job"))
    assert path == documents / "C1.pdf" and "cannot be written" in note


@pytest.mark.parametrize(
    ("variable", "url"),
    [
        ("OneDriveConsumer", "https://d.docs.live.net/0123abcd/Job 7/Column A.xlsx"),
        (
            "OneDriveCommercial",
            "https://firm-my.sharepoint.com/personal/user/Documents/Job%207/Column%20A.xlsx",
        ),
    ],
)
def test_a_workbook_on_onedrive(tmp_path, monkeypatch, variable, url):
    monkeypatch.setenv(variable, str(tmp_path))
    (tmp_path / "Job 7").mkdir()
    assert places.local_folder(url) is None
    (tmp_path / "Job 7" / "Column A.xlsx").touch()
    assert (places.local_folder(url), places.file_name(url)) == (tmp_path / "Job 7", "Column A.xlsx")


def test_an_unknown_server_has_no_local_folder():
    assert places.local_folder("https://example.com/sites/a/b/Column.xlsx") is None


def test_new_column_writes_a_workbook_and_never_over_another(tmp_path):
    assert click("new", sheets={}).step == "save"
    reply = click("new", sheets={}, answers=[tmp_path / "C 1.2"])
    assert (reply.step, Path(reply.subject)) == ("open", tmp_path / "C 1.2.xlsm")
    assert read_workbook(Path(reply.subject)).sections
    assert "already exists" in click("new", sheets={}, answers=[reply.subject]).note


def test_import_forces_asks_first_and_gives_the_same_ratio_as_typed_loads(tmp_path):
    (tmp_path / "forces.csv").write_text(FORCES)
    assert click("forces", answers=[tmp_path / "forces.csv"]).step == "confirm"
    reply = click("forces", answers=[tmp_path / "forces.csv", "yes"])
    assert (reply.step, reply.subject) == ("write", "Loads")
    _, cases = checked(TABLES | {"Loads": [row[1:] for row in reply.table()[1:]]})
    assert cases[0]["Ratio"] == approx(0.5, rel=TOLERANCE)


def test_a_file_that_holds_no_forces_leaves_the_loads_alone(tmp_path):
    (tmp_path / "notes.csv").write_text("a,b\n1,2\n")
    reply = click("forces", answers=[tmp_path / "notes.csv", "yes"])
    assert reply.step == "say" and "fault of its own" not in reply.note


def test_import_section_asks_for_a_drawings_unit(tmp_path):
    drawing = ezdxf.new(units=0)
    drawing.modelspace().add_lwpolyline([(0, 0), (400, 0), (400, 400), (0, 400)], close=True)
    drawing.modelspace().add_circle((50, 50), 10)
    drawing.saveas(tmp_path / "C1.dxf")
    answers = [tmp_path / "C1.dxf", tmp_path / "C1.xlsm"]
    assert click("section", answers=answers).step == "ask" and not answers[1].exists()
    reply = click("section", answers=[*answers, "mm"])
    assert (reply.step, Path(reply.subject)) == ("open", answers[1]) and answers[1].exists()


def test_help_has_every_formula(tmp_path, monkeypatch):
    monkeypatch.setattr(tempfile, "tempdir", str(tmp_path))
    page = Path(click("help").subject).read_text(encoding="utf-8")
    assert all(f"{name}(" in page for name in REGISTRY) and "Deduct bar area" in page
