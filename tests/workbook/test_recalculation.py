"""The sheets' own formulas, calculated by LibreOffice through the workbook's VBA."""

import pytest
from openpyxl.utils import get_column_letter

from rcxl.workbook import write_example
from tests.excel.libreoffice import running_calc
from tests.workbook.books import SQUARE, TWO_SQUARES, named, rows_of, stored_values, vba_project, written


@pytest.fixture(scope="module")
def calc(tmp_path_factory):
    with running_calc(tmp_path_factory.mktemp("libreoffice")) as running:
        yield running


def opened(calc, path):
    calc.open_copy(path, path.with_name("copy.xlsm"))
    calc.calculate()
    return stored_values(path)


def cases(calc, book, count):
    top = named(book, "CheckTable").row
    return calc.rows(f"Results!A{top + 1}:K{top + count}")


@pytest.mark.parametrize("name", ["slender_column", "template"])
def test_stored_values_are_those_that_the_formulas_give(calc, tmp_path, name):
    write_example(path := tmp_path / "book.xlsm", name, vba_project=vba_project())
    compared = 0
    for sheet in opened(calc, path):
        stored = rows_of(sheet)
        found = calc.rows(f"{sheet.title}!A1:{get_column_letter(sheet.max_column)}{sheet.max_row}")
        for row, (stored_row, found_row) in enumerate(zip(stored, found, strict=True), 1):
            for was, now in zip(stored_row, found_row, strict=True):
                if was in (None, "") or str(was).startswith("#"):
                    assert now in (None, "", was) or str(now).startswith("Error "), (sheet.title, row)
                else:
                    close = was if isinstance(was, str) else pytest.approx(was, rel=1e-8, abs=1e-9)
                    assert now == close, (sheet.title, row)
                    compared += 1
    assert compared > 300


def test_added_rows_reach_the_verdict_and_the_table(calc, tmp_path):
    book = opened(calc, written(tmp_path, SQUARE, ".xlsm"))
    assert calc.value("Verdict") == "PASS"
    # After a blank row, and far past the rows that the Results sheet was written with.
    rows = [f'"Row {n}";{n};0;0' for n in range(5, 45)] + ['"Crushing";2680;0;0']
    calc.enter_array("Loads!A5:D45", "={" + "|".join(rows) + "}")
    assert calc.value("Verdict") == "FAIL"
    assert calc.value("GoverningRatio") == pytest.approx(2.0)
    table = cases(calc, book, 44)
    assert [row[1] for row in table[:43]] == [
        "Half",
        "Squash",
        *(f"Row {n}" for n in range(5, 45)),
        "Crushing",
    ]
    assert (table[42][10], table[43][10]) == ("FAIL", None)


def test_neither_bad_input_nor_no_loads_can_pass(calc, tmp_path):
    book = opened(calc, written(tmp_path, SQUARE | {"Loads": SQUARE["Loads"][:2]}, ".xlsm"))
    for entry in ("=NA()", ""):
        calc.enter("Loads!B2", entry)
        assert (calc.value("Verdict"), calc.value("GoverningRatio")) == ("NOT CHECKED", "")
        assert "Loads, row 2" in calc.value("Status")
        assert not any(cases(calc, book, 1)[0])
        assert calc.value("Checks!A3").startswith("NOT CHECKED") and not calc.value("Checks!I5")
    calc.enter_array("Loads!A2:D2", '=""')
    assert calc.value("Verdict") == "NO LOADS"


def test_losing_python_cannot_pass(calc, tmp_path):
    opened(calc, written(tmp_path, SQUARE, ".xlsm"))
    calc.disconnect()
    calc.enter("Loads!B2", "151")
    assert calc.value("Verdict") == "NOT CHECKED"


def test_choosing_a_section_changes_the_figures_and_charts_but_not_the_verdict(calc, tmp_path):
    book = opened(calc, written(tmp_path, TWO_SQUARES, ".xlsm"))
    headers = rows_of(book["Workings"])[4]
    governing = get_column_letter(len(headers) - headers[::-1].index("Curve governing P (kip)"))
    assert (calc.value("Results!A9"), calc.value(f"Workings!{governing}6")) == ("AB", 0)
    assert [calc.value(f"Checks!{column}5") for column in "AI"] == ["AB", "FAIL"]
    calc.enter("ChosenSection", "A*")
    assert [calc.value(f"Checks!{column}5") for column in "AI"] == ["A*", "PASS"]
    assert (calc.value("Results!A9"), calc.value(f"Workings!{governing}6")) == ("A*", pytest.approx(150))
    assert calc.value("Results!F9") == pytest.approx(0.5, rel=0.002)
    assert calc.value("Verdict") == "FAIL"
