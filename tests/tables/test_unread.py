"""Input that rcxl does not read is refused or named, in a formula and in Python as in a report."""

import warnings

import openpyxl
import pytest

import rcxl
from rcxl.formulas import RC_CHECK, RC_DESIGN, RC_RATIO, RC_SUMMARY, RC_VALIDATE
from rcxl.tables import read_sheets, read_workbook
from tests.imports.export_property import save_workbook
from tests.tables.samples import BARS, GEOMETRY, LOADS, SETTINGS, job, refusal, settings_with

TABLES = {"Geometry": GEOMETRY, "Bars": BARS, "Settings": SETTINGS}


def with_column(rows, title, value):
    return [[*rows[0], title], *([*row, value] for row in rows[1:])]


def tables_with(name, title, value):
    return [with_column(rows, title, value) if key == name else rows for key, rows in TABLES.items()]


@pytest.mark.parametrize(
    ("name", "title", "value"),
    [
        ("Bars", "Prestress", 1000),
        ("Bars", "Prestress (MPa)", 1000),
        ("Bars", "Tie", "Ø10"),
        ("Bars", "Tie mark", "T10"),
        ("Bars", "Type", "GFRP"),
        ("Bars", "No. in bundle", 2),
        ("Bars", "Loss", 0.2),
        ("Geometry", "Chamfer", 25),
        ("Geometry", "Layer cover", 25),
        ("Settings", "C2", 45),
    ],
)
def test_a_column_that_may_change_the_result_never_vanishes(name, title, value):
    tables, words = tables_with(name, title, value), f'{name}, row 1: rcxl does not read the column "{title}"'
    assert words in refusal(RC_RATIO, *tables, 1000, 50, 0)
    assert words in refusal(RC_CHECK, *tables, LOADS)
    assert words in refusal(RC_DESIGN, *tables, LOADS)
    assert words in refusal(rcxl.Section, *tables)
    assert words in RC_VALIDATE(*tables)
    header, row = RC_SUMMARY(*tables, LOADS)
    assert f'"{title}" was not read' in row[header.index("Warnings")]
    assert RC_RATIO(*tables_with(name, f"Note: {title}", value), 1000, 50, 0) == RC_RATIO(
        *TABLES.values(), 1000, 50, 0
    )


@pytest.mark.parametrize("name", TABLES)
@pytest.mark.parametrize(
    ("title", "value"),
    [
        *(
            (title, 7)
            for title in ("Note", "Comments", "Mark", "ID", "No.", "#", "Bar mark", "Label", "Unnamed: 0")
        ),
        ("Drawing ref", "S-101"),
        ("Checked by", "AB"),
        ("Steel weight (kg/m)", 3.85),
        ("Whatever", "as agreed with the architect"),
        ("Prestress", 0),
        ("Prestress", None),
        (None, 12.5),
    ],
)
def test_a_harmless_column_keeps_working(name, title, value):
    assert RC_RATIO(*tables_with(name, title, value), 1000, 50, 0) == RC_RATIO(*TABLES.values(), 1000, 50, 0)


def test_a_second_column_with_one_meaning_is_not_dropped():
    bars = [["x", "y", "Size", "Bar size"], [50, 50, "Ø25", "Ø16"]]
    assert '"Bar size"' in refusal(RC_RATIO, GEOMETRY, bars, SETTINGS, 100, 0, 0)


def test_beside_the_loads_only_a_name_such_as_factor_is_refused():
    assert '"Factor"' in refusal(job, with_column(LOADS, "Factor", 1.5))
    assert job(with_column(LOADS, "Ratio", 0.5)).notes == ('Loads: the column "Ratio" was not read.',)


@pytest.mark.parametrize("name", TABLES)
def test_values_under_no_header_are_noted(name):
    geometry, bars, settings = tables_with(name, None, 45)
    assert job(LOADS, geometry, bars, settings).notes == (
        f"{name}: values under no header were not read (row 2, 3, 4 and 5).",
    )


def test_python_warns_once_of_each_note():
    with pytest.warns(UserWarning, match='"Drawing ref" was not read'):
        section = rcxl.Section(*tables_with("Bars", "Drawing ref", "S-101"))
    with pytest.warns(UserWarning, match="no My column") as caught:
        section.check({"P": [100], "Mx": [5]})
    assert [warning.filename for warning in caught] == [__file__]
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        assert len(rcxl.Section(*TABLES.values()).check(LOADS)["Ratio"]) == 2


def test_python_says_where_axial_sign_does_not_apply():
    with pytest.warns(UserWarning, match="Axial sign applies only to check and design"):
        rcxl.Section(GEOMETRY, BARS, settings_with(("Axial sign", "tension positive")))


def test_sheets_that_look_like_input_are_named():
    sheets = TABLES | {"Loads": LOADS, "Bars (2)": BARS, "Wind": LOADS, "Results": LOADS, "Notes": [["P"]]}
    assert read_sheets(sheets, "book.xlsx").notes == (
        "Sheets that look like input, but were not read: Bars (2) and Wind.",
    )


def test_what_a_file_of_loads_displaces_or_leaves_out_is_named(tmp_path):
    book = save_workbook(tmp_path / "book.xlsx", TABLES | {"Loads": LOADS})
    other = save_workbook(tmp_path / "other.xlsx", {"Loads": LOADS, "Wind": LOADS})
    assert read_workbook(book, other).notes == (
        "Of other.xlsx, only the sheet Loads was read, and not Wind.",
        "The sheet Loads was not read, since other.xlsx takes its place.",
    )


@pytest.mark.parametrize("x", [350, "350 mm & no more"])
def test_hidden_rows_are_read_and_named(tmp_path, x):
    """The second has an escape, and so takes the slower way through the file."""
    path = save_workbook(tmp_path / "book.xlsx", TABLES | {"Bars": with_column(BARS, "Note", x)})
    workbook = openpyxl.load_workbook(path)
    workbook["Bars"].row_dimensions[3].hidden = workbook["Bars"].row_dimensions[9].hidden = True
    workbook.save(path)
    found = read_workbook(path)
    assert len(found.sections[0].section.bars) == 4
    assert found.notes == ("Bars: hidden rows were read like the others (row 3).",)


@pytest.mark.parametrize(
    "loads", [[["Column loads in tonf"], *LOADS], [["Case", "P (tonf)", "Mx", "My"], *LOADS[1:]]]
)
def test_a_unit_that_speaks_for_only_part_of_the_loads_is_noted(loads):
    (note,) = job(loads).notes
    assert note.startswith("Loads mentions tonf, but")
    assert "Mx in kN·m" in note
    assert job([["Column loads in kN"], *LOADS]).notes == ()


def test_settings_for_an_export_are_named_beside_typed_loads():
    (note,) = job(settings=settings_with(("Export units", "tonf, m"), ("Column local 2", "left"))).notes
    assert note.endswith("not an export: Export units and Column local 2.")


def test_bars_that_may_count_for_more_than_was_meant_are_noted():
    patterns = [["Pattern", "Count", "Size", "Cover"], ["perimeter", 4, 25, 40], ["perimeter", 8, 16, 40]]
    assert job(bars=patterns).notes == ("Bars: some bars overlap, and each was counted (row 2 and 3).",)
    assert job(bars=[["x", "y", "Size"], [50, 50, 25], [75, 50, 25]]).notes == ()
    assert "soft-metric" in job(bars=[["x", "y", "Size"], [50, 50, "#10"]]).notes[0]
