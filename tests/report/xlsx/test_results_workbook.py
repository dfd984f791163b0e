import zipfile

import numpy as np
import openpyxl
import pytest

from rcxl import RcxlError
from rcxl.calculation.content.text import math
from rcxl.report import STEPS_PER_SECTION, write_report
from rcxl.report.xlsx import long_table
from rcxl.report.xlsx.book import Book, number_format, scripted
from rcxl.tables import read_sheets
from rcxl.workbook.examples import example
from tests.workbook.books import SQUARE, TWO_SQUARES, rows_of


def results(folder, tables, **more):
    write_report(read_sheets(tables, "book.xlsx"), path := folder / "results.xlsx", **more)
    return openpyxl.load_workbook(path)


def records(sheet):
    header, *rows = rows_of(sheet)
    return [dict(zip(header, row, strict=True)) for row in rows]


def line(sheet, name):
    """The values of the first row that starts with `name`."""
    return next([cell for cell in row[1:] if cell is not None] for row in rows_of(sheet) if row[0] == name)


def text(sheet):
    return " ".join(str(cell) for row in rows_of(sheet) for cell in row if cell is not None)


@pytest.fixture(scope="module")
def square(tmp_path_factory):
    return results(tmp_path_factory.mktemp("square"), SQUARE)


def test_the_summary_and_the_cases_give_the_published_ratios(square):
    assert square["Summary"]["A2"].value == "PASS: worst ratio 0.500"
    assert line(square["Summary"], "Steel provided")[:2] == [pytest.approx(8), "in²"]
    half, squash = records(square["Load cases"])
    assert (half["Ratio"], half["Capacity Mx (kip·ft)"]) == pytest.approx((0.5, 376.7), rel=0.002)
    assert (squash["Ratio"], squash["Depth (in)"]) == (pytest.approx(0.25), "infinite")


def test_the_forces_add_up_to_the_capacity(square):
    sheet = square["Calculation"]
    parts = [line(sheet, name)[-3:] for name in ("Concrete", "Bar 1", "Bar 2", "Bar 3", "Bar 4")]
    assert np.sum(parts, axis=0) == pytest.approx(line(sheet, "Sum"), abs=1e-6)
    assert line(sheet, "Sum") == pytest.approx([300, 376.7, 0], rel=0.002)


def test_the_native_charts_point_at_their_numbers(square):
    section, curve = square["Summary"]._charts

    def cells(reference):
        return [
            cell.value for (cell,) in square["Chart data"][reference.numRef.f.split("!")[1].replace("$", "")]
        ]

    assert sorted(cells(section.series[1].xVal)) == pytest.approx([2.5, 2.5, 17.5, 17.5])
    spans = [axis.scaling.max - axis.scaling.min for axis in (section.x_axis, section.y_axis)]
    assert spans[0] == spans[1]
    assert max(cells(curve.series[0].yVal)) == pytest.approx(1340)
    assert len(square["Charts"]._charts) >= 3


def test_code_steps_verdicts_and_design_are_given(tmp_path):
    book = results(tmp_path, example("aci_column").tables)
    assert line(book["Calculation"], "Squash load")[-1] == "2066 kip"  # 0.85 × 6 × 312.1 + 60 × 7.9
    assert line(book["Summary"], "Steel ratio")[:6] == pytest.approx(
        ["10.6.1.1", 3.2, 7.9, "in²", 3.2 / 7.9, "PASS"]
    )
    assert line(book["Design"], "Code minimum")[0] == pytest.approx(3.2)


def test_an_analysis_gets_its_own_sheet(tmp_path):
    sheet = results(tmp_path, example("slender_column").tables)["Slender"]
    assert "Collapse factor" in text(sheet)
    assert sheet._charts


def test_a_schedule_lists_the_worst_first_and_has_a_sheet_for_each_section(tmp_path):
    steps = []
    book = results(tmp_path, TWO_SQUARES, advance=lambda: steps.append(1))
    assert book.sheetnames == ["Summary", "Members", "Load cases", "A", "AB", "Chart data"]
    assert [(row["Section"], row["Status"]) for row in records(book["Members"])] == [
        ("AB", "FAIL"),
        ("A*", "PASS"),
    ]
    assert book["Summary"]["A2"].value.startswith("FAIL")
    assert len(steps) == 2 * STEPS_PER_SECTION


def test_a_faulty_section_or_no_loads_is_not_a_pass(tmp_path):
    loads = [TWO_SQUARES["Loads"][0], ["A", "Light", 1, 0, 0], ["B", "Blank", None, 0, 0]]
    summary = results(tmp_path, SQUARE | {"Loads": loads})["Summary"]
    assert summary["A2"].value.startswith("INCOMPLETE")
    assert "row 3" in line(summary, "B")[0]
    assert results(tmp_path, SQUARE | {"Loads": loads[:1]})["Summary"]["A2"].value.startswith("NO LOADS")


def test_a_load_past_the_squash_load_is_a_result(tmp_path):
    book = results(tmp_path, SQUARE | {"Loads": [SQUARE["Loads"][0], ["Crushing", 2680, 0, 0]]})
    assert book["Summary"]["A2"].value == "FAIL: worst ratio 2.000"
    assert "No contour: P = 2680" in text(book["Charts"])


def test_unfactored_loads_are_given_beside_their_combinations(tmp_path):
    loads = [["Case", "Type", "P", "Mx", "My"], ["Dead", "D", 335, 0, 0]]
    book = results(tmp_path, SQUARE | {"Loads": loads, "Combinations": [["Combination", "D"], ["Double", 2]]})
    given, combined = (records(book[name])[0]["P (kip)"] for name in ("Loads as given", "Load cases"))
    assert (given, combined) == pytest.approx((335, 670))


def test_sections_in_different_units_do_not_share_a_column(tmp_path):
    settings = [["Section", "Setting", "Value"], ["A*", "Units", "US"], ["AB", "Units", "MKS"]]
    settings += [[None, "Code", "Nominal"], [None, "fc", "3 ksi"], [None, "fy", "40 ksi"]]
    book = results(tmp_path, TWO_SQUARES | {"Settings": settings})
    assert records(book["Load cases US"])[0]["P (kip)"] == pytest.approx(150)
    assert records(book["Load cases MKS"])[1]["P (tf)"] == pytest.approx(335)


def test_a_table_goes_on_past_the_last_row(tmp_path, monkeypatch):
    monkeypatch.setattr(long_table, "SHEET_ROWS", 4)
    book = results(tmp_path, SQUARE | {"Loads": [["P", "Mx", "My"], *([n, 0, 0] for n in range(1, 8))]})
    sheets = [book[name] for name in ("Load cases", "Load cases (2)", "Load cases (3)")]
    assert [row["P (kip)"] for sheet in sheets for row in records(sheet)] == pytest.approx(range(1, 8))


def test_users_text_stays_text(tmp_path):
    names = ["=1+1", "#1 <b>&", "a\x07b", "x_{y} 柱"]
    loads = [TWO_SQUARES["Loads"][0], *([name, name, 100, 10, 0] for name in names)]
    book = results(tmp_path, SQUARE | {"Loads": loads, "Settings": [*SQUARE["Settings"], ["Project", "=A1"]]})
    cases = [row["Case"] for row in records(book["Load cases"])]
    assert [cases[0], cases[1], cases[3]] == [names[0], names[1], names[3]]
    assert line(book["Summary"], "Project") == ["=A1"]
    with zipfile.ZipFile(tmp_path / "results.xlsx") as parts:
        assert not any(b"<f>" in parts.read(name) for name in parts.namelist() if "worksheets/" in name)


def test_an_interruption_leaves_the_old_file(tmp_path):
    results(tmp_path, SQUARE)
    old = (path := tmp_path / "results.xlsx").read_bytes()
    steps = []

    def interrupt():
        steps.append(1)
        if len(steps) == 3:  # two sections are checked, and one is written
            raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        results(tmp_path, TWO_SQUARES, advance=interrupt)
    assert [(file, file.read_bytes()) for file in tmp_path.iterdir()] == [(path, old)]
    with pytest.raises(RcxlError, match="does not exist"):
        results(tmp_path / "absent", SQUARE)


def test_sheet_names_are_legal_and_distinct():
    book = Book("")
    names = [
        book.sheet(name, []).title for name in ("C1", "c1", "'a/b[1]'", "History", "?", "x" * 40, "x" * 41)
    ]
    assert names == ["C1", "c1 (2)", "a b 1", "History (2)", "Section", "x" * 31, "x" * 27 + " (2)"]


def test_numbers_and_scripts_are_shown_readably():
    columns = ([1234.567, 1], [2.5, 10], [2e-5], [np.nan, np.inf], [0.00321])
    assert [number_format(np.array(c)) for c in columns] == [
        "#,##0.0",
        "#,##0.0",
        "0.000E+00",
        "#,##0",
        "#,##0.00000",
    ]
    runs = [(run.text, run.font.vertAlign) for run in scripted(math("M_{x}^{2} + 1"))]
    assert runs == [("M", None), ("x", "subscript"), ("2", "superscript"), (" + 1", None)]
