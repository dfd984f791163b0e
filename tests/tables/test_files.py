"""Workbooks and CSV files, as programs and people save them."""

import datetime
import re
import zipfile

import openpyxl
import pytest
import xlsxwriter

from rcxl.cells import raw_table, text_files, xlsx
from rcxl.tables import read_workbook
from tests.tables.samples import BARS, GEOMETRY, LOADS, SETTINGS, job, refusal, values

CLEAN = "Case,P,Mx,My\nA,1250.5,80,-40\nB,-300,0,12.25\n"
EUROPEAN = "Case;P;Mx;My\r\nA;1250,5;80;-40\r\nB;-300;0;12,25\r\n"
LOADS_PART = "xl/worksheets/sheet4.xml"


@pytest.fixture
def book(tmp_path):
    def write(edit=None, **sheets):
        workbook = openpyxl.Workbook()
        workbook.remove(workbook.active)
        for name, rows in (
            {"Geometry": GEOMETRY, "Bars": BARS, "Settings": SETTINGS, "Loads": LOADS} | sheets
        ).items():
            page = workbook.create_sheet(name)
            for row in rows:
                page.append(row)
        if edit:
            edit(workbook["Loads"])
        workbook.save(tmp_path / "book.xlsx")
        return tmp_path / "book.xlsx"

    return write


@pytest.fixture
def with_csv(book, tmp_path):
    def read(text, encoding="utf-8", **sheets):
        path = tmp_path / "loads.csv"
        path.write_bytes(text if isinstance(text, bytes) else text.encode(encoding))
        return read_workbook(book(**sheets), path)

    return read


def rewritten(path, change, part=LOADS_PART):
    with zipfile.ZipFile(path) as package:
        parts = {name: package.read(name) for name in package.namelist()}
    before = parts[part].decode()
    assert change(before) != before
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as package:
        for name, data in (parts | {part: change(before)}).items():
            package.writestr(name, data)
    return path


def with_cell(path, cell):
    """With that XML in place of the first load's Mx."""
    return rewritten(path, lambda xml: re.sub(r'<c r="C2".*?</c>', cell, xml, count=1))


def test_a_workbook_reads_as_its_cells_do(book):
    path = book(Results=[["=1/0", "#N/A"]])
    before = path.read_bytes()
    found = read_workbook(path)
    assert (found.source, found.digest, path.read_bytes()) == ("book.xlsx", job().digest, before)


def test_a_table_away_from_the_corner_with_a_stray_cell(book):
    def edit(page):
        page.move_range("A1:D3", rows=40, cols=30)
        page["XFD1048576"] = "stray"

    loads = read_workbook(book(edit)).sections[0].loads
    assert (values(loads), loads.row.tolist()) == (LOADS[1:], [42, 43])


@pytest.mark.parametrize(
    "change",
    [
        lambda xml: re.sub(r' r="\w+"', "", xml),
        lambda xml: re.sub(r"<(/?)(?=[a-z])", r"<\1x:", xml).replace("xmlns=", "xmlns:x="),
        lambda xml: xml.replace('"', "'").replace("><", ">\n  <"),
        lambda xml: re.sub(r'<c (r="\w+") (t="\w+")', r"<c \2 \1", xml),
        lambda xml: xml.replace(
            "</sheetData>",
            "".join(f'<row r="{i}"><c r="A{i}" s="0"/></row>' for i in range(9, 50000)) + "</sheetData>",
        ),
    ],
    ids=["no addresses", "prefixes", "indented", "attributes in another order", "formatted far down"],
)
def test_other_writers_xml(book, change):
    assert read_workbook(rewritten(book(), change)).digest == job().digest


@pytest.mark.parametrize(
    "cell",
    [
        '<c r="C2"><f>40*2</f><v>80</v></c>',
        '<c r="C2" t="str"><f>"80"</f><v>80</v></c>',
        '<c r="C2" t="inlineStr"><is><r><t>8</t></r><r><t>0_x000D_</t></r><rPh><t>x</t></rPh></is></c>',
    ],
)
def test_stored_values(book, cell):
    assert read_workbook(with_cell(book(), cell)).digest == job().digest


@pytest.mark.parametrize(
    ("value", "words"),
    [
        ("=40*2", "is a formula with no stored value"),
        ("#DIV/0!", "holds the error #DIV/0!"),
        (True, 'is "TRUE"'),
        (datetime.datetime(2025, 5, 1), "is a date or time (2025-05-01)"),
        (None, "is blank"),
    ],
)
def test_cells_that_are_no_numbers(book, value, words):
    assert f"Loads, row 2: Mx {words}" in refusal(read_workbook, book(Loads=[LOADS[0], ["A", 1, value, 3]]))


def test_an_uncalculated_setting_does_not_take_its_default(book):
    message = refusal(read_workbook, book(Settings=[*SETTINGS, ["Length", "=3*1000"]]))
    assert "Settings, row 6: Length is a formula with no stored value" in message


@pytest.mark.parametrize("form", ['0.0 "days"', "0.00E+00", "[Red]#,##0", "General", "0 \\m\\m", "0.0%", "@"])
def test_a_number_format_is_no_date(book, form):
    path = book(lambda page: setattr(page["C2"], "number_format", form))
    assert read_workbook(path).digest == job().digest


def test_the_zero_that_xlsxwriter_stores_for_a_formula(tmp_path):
    with xlsxwriter.Workbook(tmp_path / "loads.xlsx") as workbook:
        for name, rows in {
            "Geometry": GEOMETRY,
            "Bars": BARS,
            "Settings": SETTINGS,
            "Loads": [*LOADS, ["C", 1, "=2*3", 0]],
        }.items():
            page = workbook.add_worksheet(name)
            for index, row in enumerate(rows):
                page.write_row(index, 0, row)
    assert "row 4: Mx is a formula with no stored value" in refusal(read_workbook, tmp_path / "loads.xlsx")


def test_a_merged_section_name_belongs_to_each_of_its_rows(book):
    loads = [["Section", "P"], ["C1", 1], [None, 2], ["C2", 3]]
    found = read_workbook(book(lambda page: page.merge_cells("A2:A3"), Loads=loads))
    assert [each.loads.P.tolist() for each in found.sections] == [[1e3, 2e3], [3e3]]


def test_loads_from_another_workbook(book, tmp_path):
    other = openpyxl.Workbook()
    for row in [["P", "Mx", "My"], [7, 8, 9]]:
        other.active.append(row)
    other.create_sheet("Notes").append(["From the model of 3 May"])
    other.save(tmp_path / "other.xlsx")
    found = read_workbook(book(Loads=[["nonsense"]]), tmp_path / "other.xlsx")
    assert values(found.sections[0].loads) == [["1", 7, 8, 9]]
    other["Notes"].append(["P"])
    other.save(tmp_path / "other.xlsx")
    assert "several sheets" in refusal(read_workbook, book(), tmp_path / "other.xlsx")


COMPOUND = b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1" + bytes(600)


@pytest.mark.parametrize(
    ("name", "data", "words"),
    [
        ("a.xls", COMPOUND, "old .xls format"),
        ("a.xlsx", COMPOUND + "EncryptedPackage".encode("utf-16-le"), "protected by a password"),
        ("a.xlsx", b"PK\x03\x04 cut short", "damaged"),
        ("a.xlsx", b"<html>", "damaged"),
        ("a.xlsx", b"", "is empty"),
        ("a.csv", CLEAN.encode(), "not an Excel workbook"),
    ],
    ids=range(6),
)
def test_files_that_cannot_be_read(tmp_path, name, data, words):
    (tmp_path / name).write_bytes(data)
    assert words in refusal(read_workbook, tmp_path / name)


def test_no_such_file(tmp_path):
    assert "does not exist" in refusal(read_workbook, tmp_path / "none.xlsx")
    assert "is a folder" in refusal(read_workbook, tmp_path)


@pytest.mark.parametrize(
    "change", [lambda xml: xml[: xml.index('<row r="3"')], lambda xml: xml.replace('r="B3"', 'r="B2"')]
)
def test_a_damaged_sheet_is_not_read_in_part(book, change):
    assert "damaged" in refusal(read_workbook, rewritten(book(), change))


def test_the_limit_on_unpacked_size(book, monkeypatch):
    path = rewritten(book(), lambda xml: xml + " " * 2_000_000)
    monkeypatch.setattr(xlsx, "MAX_FILE_BYTES", 10**6)
    assert "unpacks to more than 1 MB" in refusal(read_workbook, path)


def test_the_limit_on_rows(with_csv, monkeypatch):
    for module in (raw_table, text_files):
        monkeypatch.setattr(module, "MAX_ROWS", 1000)
    assert len(with_csv("P\n" + "1\n\n" * 1000).sections[0].loads) == 1000
    assert "more than 1,000 rows" in refusal(with_csv, "P\n" + "1\n" * 1200)


@pytest.mark.parametrize(
    ("text", "encoding"),
    [
        (CLEAN, "utf-8-sig"),
        (CLEAN.replace(",", "\t"), "utf-16"),
        (CLEAN, "utf-16-be"),
        (CLEAN.replace("\n", "\r"), "utf-8"),
        (CLEAN.replace(",", " , ") + "\x1a", "utf-8"),
        (CLEAN.replace("-", "−"), "utf-8"),
        (CLEAN.replace("Mx", "Mx (kN·m)").replace("-", "–"), "cp1252"),
        (CLEAN.replace("1250.5", '"1,250.5"'), "utf-8"),
        (CLEAN.replace("5\n", "5,\n").replace("0\n", "0,\n"), "utf-8"),
        ("Loads; grid B, level 2\n\n" + CLEAN + ",,,\n", "utf-8"),
        ("Case,P,Mx,My,Notes\nA,1250.5,80,-40,a;b;c;d;e;f\nB,-300,0,12.25,a;b;c;d;e;f", "utf-8"),
        (EUROPEAN, "cp1252"),
        (EUROPEAN.replace("1250", "1.250"), "utf-8"),
        (EUROPEAN.replace("1250", "1\xa0250"), "cp1252"),
        (EUROPEAN.replace(";", "\t"), "utf-16"),
        ("sep=;\n" + EUROPEAN, "utf-8-sig"),
        ('Case,P,Mx,My\nA,"1250,5",80,-40\nB,-300,0,"12,25"', "utf-8"),
    ],
)
def test_one_csv_file_in_many_forms(with_csv, text, encoding):
    assert with_csv(text, encoding).digest == job().digest


@pytest.mark.parametrize(
    ("name", "page"), [("Süd", "cp1252"), ("Słup", "cp1250"), ("Колонна", "cp1251"), ("柱一", "gbk")]
)
def test_the_sections_names_show_the_code_page(with_csv, name, page):
    geometry = [["Section", "x", "y"], *([name, *row] for row in GEOMETRY[1:])]
    found = with_csv(f"Section;Case;P\n{name};{name};5\n", page, Geometry=geometry)
    assert found.sections[0].loads.case.tolist() == [name]


def test_labels_in_a_csv_file_stay_text(with_csv):
    assert with_csv("Case,P\n007,1\n1.10,2\n-EX,3").sections[0].loads.case.tolist() == ["007", "1.10", "-EX"]


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("Case,P,Mx,My\nA,1,250,80,40\n", "row 2: this line has 5 fields but the header has 4"),
        ("Case,P,Mx,My,Notes\nA,1,2,3,\nB,1,250,80,40,\n", "row 3: this line has 6 fields"),
        ("Case,P,Mx,My,Notes\nA,1,250,80,40,\n", "row 2: this line has 6 fields"),
        ('Case,P,Mx,My\nA,"1,250",80,40\n', 'row 2: P is "1,250", which is ambiguous'),
        ("Case;P;Mx;My\nA;1.250;80;40\n", 'row 2: P is "1.250", which is ambiguous'),
        ("Case\tP\tMx\tMy\nA\t1,250\t80\t40\n", "ambiguous"),
        ("Case\tP\tMx\tMy\nA\t1.250\t80\t40\n", "ambiguous"),
        (CLEAN + "\nC,1,2\n", "row 5: My is blank"),
        (CLEAN + "C,nan,inf,1_0\n", 'row 4: My is "1_0"'),
        (CLEAN + '"C,1,2,3\nD,1,2,3\n', "row 4: a quotation mark is left open"),
        ("Case,P,Mx,My\n", "holds no loads"),
        (bytes(range(256)), "neither a text file"),
        (CLEAN.encode("utf-16")[:-1], "damaged"),
    ],
    ids=range(13),
)
def test_csv_refused(with_csv, text, words):
    assert words in refusal(with_csv, text)


def test_a_long_csv_file_keeps_every_row_in_order(with_csv, monkeypatch):
    monkeypatch.setattr(text_files, "_BATCH_CELLS", 50)
    loads = (
        with_csv("P;Mx\n" + "".join(f"{i},5;{-i}{';note' * (i > 300)}\n\n" for i in range(400)))
        .sections[0]
        .loads
    )
    assert loads.P.tolist() == [1000 * i + 500 for i in range(400)]
    assert loads.row.tolist() == list(range(2, 802, 2))
