"""What an .xlsm shows before macros are enabled."""

import re
import zipfile

import pytest

import rcxl
from tests.workbook.books import SQUARE, TWO_SQUARES, named, rows_of, stored_values, written


def cases(book):
    top = named(book, "CheckTable").row
    return [row for row in rows_of(book["Results"])[top:] if any(row)]


@pytest.fixture(scope="module")
def square(tmp_path_factory):
    return written(tmp_path_factory.mktemp("square"), SQUARE, ".xlsm")


def test_stored_values_are_real(square):
    book = stored_values(square)
    assert [named(book, name).value for name in ("Verdict", "Status")] == ["PASS", "OK"]
    assert named(book, "GoverningRatio").value == pytest.approx(0.5, rel=0.002)
    assert [(row[1], row[5], row[10]) for row in cases(book)] == [
        ("Half", pytest.approx(0.5, rel=0.002), "PASS"),
        ("Squash", pytest.approx(0.25), "PASS"),
    ]


def test_the_checks_are_listed_and_a_blank_is_not_a_zero(square):
    book = stored_values(square)
    header, first, *others = (row for row in rows_of(book["Checks"])[3:] if any(row))
    assert header == list(rcxl.read(square).verdicts())
    assert [first[index] for index in (2, 7, 8, 10)] == ["Axial load and bending", "Half", "PASS", "kip·ft"]
    assert first[4:7] == pytest.approx([188.35, 376.7, 0.5], rel=0.002)
    assert others and all(row[8] == "NOT CHECKED" and not any(cell == 0 for cell in row) for row in others)


def test_its_own_sheets_are_not_taken_for_input(square):
    assert not any("not read" in note for note in rcxl.read(square).verdicts().notes)


def test_each_table_has_room_to_widen(square):
    _, _, titles, _, headers, *_ = rows_of(stored_values(square)["Workings"])
    starts = [index for index, title in enumerate(titles) if str(title).startswith("RC_")]
    assert len(starts) == 4
    for start in starts:
        end = [*headers, None].index(None, start)
        assert not any(headers[end : end + 5]) and not any(titles[end : end + 5])


def test_it_has_three_charts_and_the_buttons_and_keeps_its_values_on_opening(square):
    with zipfile.ZipFile(square) as parts:
        text = {name: parts.read(name).decode() for name in parts.namelist() if name.endswith("ml")}
    charts = [xml for name, xml in text.items() if name.startswith("xl/charts/chart")]
    assert len(charts) == 3
    assert all("<c:xVal><c:numRef>" in xml and "<c:xVal><c:strRef>" not in xml for xml in charts)
    assert "RcxlPdfReport" in text["xl/drawings/vmlDrawing1.vml"]
    assert "fullCalcOnLoad" not in text["xl/workbook.xml"]
    # A formula with no stored value would show as 0.
    assert not any(
        re.search(r'<c r="\w+"( s="\d+")?( cm="1")?><f[^<]*</f><v></v>', xml) for xml in text.values()
    )


def test_the_same_input_gives_the_same_bytes(square, tmp_path):
    assert written(tmp_path, SQUARE, ".xlsm").read_bytes() == square.read_bytes()


@pytest.mark.parametrize(
    ("tables", "verdict", "status"),
    [
        (TWO_SQUARES, "FAIL", "OK"),
        (SQUARE | {"Loads": SQUARE["Loads"][:1]}, "NO LOADS", "OK"),
        (SQUARE | {"Loads": [*SQUARE["Loads"], ["Blank", None, 1, 1]]}, "NOT CHECKED", "Loads, row 4"),
        (
            SQUARE | {"Settings": [*SQUARE["Settings"][:3], ["fy", 40], ["fc", 4000]]},
            "NOT CHECKED",
            "Settings, row 4",
        ),
        ({}, "NOT CHECKED", "Units"),
    ],
)
def test_only_sound_passing_input_passes(tmp_path, tables, verdict, status):
    book = stored_values(written(tmp_path, tables, ".xlsm"))
    assert named(book, "Verdict").value == verdict
    assert status in named(book, "Status").value


def test_odd_names_reach_the_results_as_text(tmp_path):
    loads = [["Case", "P", "Mx", "My"], ["=A1<&", 2680, 0, 0], ["bell\x07", 1, 0, 0]]
    book = stored_values(written(tmp_path, SQUARE | {"Loads": loads}, ".xlsm"))
    first, second = (row[1] for row in cases(book))
    assert (first, second[:4]) == ("=A1<&", "bell")
