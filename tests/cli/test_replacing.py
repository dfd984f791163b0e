"""`rcxl report` replaces an unchanged report, and no other file."""

import os
import shutil
import zipfile
from pathlib import Path

import openpyxl
import pytest
from pypdf import PdfReader, PdfWriter
from pypdf.annotations import Text
from reportlab.pdfgen.canvas import Canvas

from rcxl import OutputError
from rcxl.cli import main
from rcxl.report import write_report
from rcxl.tables import read_workbook
from rcxl.workbook import write_workbook
from tests.cli.columns import BARS, GEOMETRY, LOADS, SETTINGS

RELEASED = Path(__file__).parents[1] / "release" / "data"
PULL = ["Pull", -120, 0, 0]


@pytest.fixture(scope="module")
def written(tmp_path_factory):
    folder = tmp_path_factory.mktemp("reports")
    tables = {"Geometry": GEOMETRY, "Bars": BARS, "Settings": SETTINGS, "Loads": [LOADS, ["Old", -60, 0, 0]]}
    write_workbook(folder / "book.xlsx", tables)
    for name in ("report.pdf", "report.xlsx"):
        assert main(["report", str(folder / "book.xlsx"), "-o", str(folder / name)]) == 0
    return folder


@pytest.fixture(params=["today", "released"])
def earlier(request, written, tmp_path):
    folder = written if request.param == "today" else RELEASED
    return lambda suffix: shutil.copyfile(folder / f"report{suffix}", tmp_path / f"Earlier{suffix.upper()}")


@pytest.fixture
def assert_kept(run, book, tmp_path):
    def assert_kept(target, words="is not a report of rcxl's"):
        source = book(PULL)
        before = {path: path.is_file() and path.read_bytes() for path in tmp_path.iterdir()}
        code, out, err = run("report", source, "-o", target)
        assert (code, out) == (2, "")
        assert words in err and target.name in err
        assert {path: path.is_file() and path.read_bytes() for path in tmp_path.iterdir()} == before

    return assert_kept


def text_of(path):
    if path.suffix.lower() == ".pdf":
        return PdfReader(path, strict=True).pages[0].extract_text()
    return str(list(openpyxl.load_workbook(path)["Load cases"].values))


@pytest.mark.parametrize("suffix", [".pdf", ".xlsx"])
def test_an_unchanged_report_is_replaced(run, book, earlier, suffix):
    target = earlier(suffix)
    assert "Pull" not in text_of(target)
    assert run("report", book(PULL), "-o", target)[0] == 0
    assert "Pull" in text_of(target)


def test_an_export_given_to_the_wrong_flag(assert_kept, tmp_path):
    export = Path(__file__).parents[1] / "imports" / "data" / "etabs_forces.xlsx"
    assert_kept(shutil.copyfile(export, tmp_path / "forces.xlsx"))


def test_an_input_workbook_that_rcxl_wrote(assert_kept, written, tmp_path):
    assert_kept(shutil.copyfile(written / "book.xlsx", tmp_path / "other.xlsx"))


@pytest.mark.parametrize("name", ["notes.pdf", "notes.xlsx"])
@pytest.mark.parametrize("content", [b"", b"my notes", b"%PDF-1.4 rcxl 0.1.0", b"PK\x03\x04 cut short"])
def test_a_file_of_any_other_kind(assert_kept, tmp_path, name, content):
    (tmp_path / name).write_bytes(content)
    assert_kept(tmp_path / name)


def test_another_programs_pdf_under_the_default_name(run, book, tmp_path):
    canvas = Canvas(str(tmp_path / "book.pdf"))
    canvas.setTitle("/Creator (rcxl 0.1.0)")
    canvas.save()
    before = (tmp_path / "book.pdf").read_bytes()
    assert run("report", book(PULL))[0] == 2
    assert (tmp_path / "book.pdf").read_bytes() == before


@pytest.mark.parametrize("incremental", [True, False], ids=["appended, as a signature is", "saved afresh"])
def test_a_pdf_that_was_marked_up(assert_kept, earlier, incremental):
    target = earlier(".pdf")
    writer = PdfWriter(target, incremental=True) if incremental else PdfWriter(clone_from=target)
    writer.add_annotation(0, Text(rect=(50, 50, 90, 90), text="Checked"))
    writer.write(target)
    assert PdfReader(target).metadata.creator.startswith("rcxl")
    assert_kept(target)


def test_a_pdf_that_was_edited_in_place(assert_kept, earlier):
    target = earlier(".pdf")
    target.write_bytes(target.read_bytes().replace(b"/Author ()", b"/Author (Checker)"))
    assert_kept(target)


@pytest.mark.parametrize("sheet", ["Summary", "Loads"])
def test_a_results_workbook_that_was_typed_in(assert_kept, earlier, sheet):
    target = earlier(".xlsx")
    results = openpyxl.load_workbook(target)
    (results[sheet] if sheet in results else results.create_sheet(sheet))["M1"] = 1250
    results.save(target)
    assert_kept(target)


def test_a_results_workbook_that_was_signed(assert_kept, earlier):
    target = earlier(".xlsx")
    with zipfile.ZipFile(target, "a") as archive:
        archive.writestr("_xmlsignatures/sig1.xml", "<Signature/>")
    assert_kept(target)


def test_a_report_that_was_marked_read_only(assert_kept, earlier):
    target = earlier(".pdf")
    target.chmod(0o444)
    assert_kept(target, "read-only")


@pytest.mark.skipif(
    os.name == "nt", reason="links need a privilege, and there are no named pipes among files"
)
def test_links_are_judged_by_what_they_lead_to(assert_kept, run, book, written, tmp_path):
    (tmp_path / "forces.xlsx").write_text("mine")
    (tmp_path / "hard.xlsx").hardlink_to(tmp_path / "forces.xlsx")
    os.mkfifo(tmp_path / "pipe.pdf")
    links = {"soft.xlsx": "forces.xlsx", "offline.pdf": "absent.pdf", "loop.pdf": "loop.pdf"}
    for name, destination in links.items():
        (tmp_path / name).symlink_to(destination)
    for name in ("hard.xlsx", "pipe.pdf", *links):
        assert_kept(tmp_path / name)

    issued = shutil.copyfile(written / "report.pdf", tmp_path / "issued.pdf")
    (latest := tmp_path / "latest.pdf").symlink_to(issued)
    assert run("report", book(PULL), "-o", latest)[0] == 0
    assert latest.is_symlink() and "Pull" in text_of(issued)


def test_a_report_that_is_signed_while_the_next_is_being_written(book, written, tmp_path):
    target = shutil.copyfile(written / "report.pdf", tmp_path / "report.pdf")
    signed = target.read_bytes() + b"signature"

    def sign_once_writing_has_begun():
        if len(steps) == 1:
            target.write_bytes(signed)
        steps.append(None)

    steps = []
    with pytest.raises(OutputError, match="has been signed"):
        write_report(read_workbook(book(PULL)), target, advance=sign_once_writing_has_begun)
    assert target.read_bytes() == signed
    assert {path.name for path in tmp_path.iterdir()} == {"book.xlsx", "report.pdf"}
