"""A workbook opened from Python, and the one list of verdicts."""

import json

import numpy as np
import pytest
from pypdf import PdfReader
from pytest import approx

import rcxl
from rcxl.checks.engine.run import check_job
from rcxl.cli import main
from rcxl.excel.check_sheet import result_rows
from rcxl.excel.values import to_excel
from rcxl.formulas import RC_CHECK, RC_DESIGN, RC_VERDICTS
from rcxl.tables import read_workbook
from rcxl.workbook import write_workbook
from tests.cli.columns import BARS, GEOMETRY, LOADS, SETTINGS
from tests.published.cases import by_name

pytestmark = pytest.mark.filterwarnings("ignore:Loads. the axial loads are mostly tension")

ACI = [*SETTINGS[:2], ["Code", "ACI 318-19"], *SETTINGS[3:]]
TWO = [["Section", "x", "y"], *([name, *vertex] for name in "AB" for vertex in GEOMETRY[1:])]
BAR_OUTSIDE_B = [[*BARS[0], "Section"], *BARS[1:], [99, 99, 1, "B"]]
# With φ = 0.9, the column carries 216 kip in tension.
HALF = [LOADS, ["pull", -108, 0, 0]]


@pytest.fixture
def book(tmp_path):
    def book(**tables):
        given = {"Geometry": GEOMETRY, "Bars": BARS, "Settings": ACI, "Loads": HALF}
        write_workbook(tmp_path / "book.xlsx", given | tables)
        return tmp_path / "book.xlsx"

    return book


def test_a_job_checks_as_a_section_does(book):
    job = rcxl.read(book())
    for checked in (job.check(), job.sections[""].check(HALF), rcxl.Section(GEOMETRY, BARS, ACI).check(HALF)):
        assert list(checked) == list(by_name(RC_CHECK(GEOMETRY, BARS, ACI, HALF)))
        assert (checked.passed, checked.ratio.tolist()) == (True, [approx(0.5)])
        assert "RC_VERDICTS" in checked.reason[0]
    assert job.design().required_area == approx([2])


def test_other_loads_take_the_place_of_the_sheet_but_not_of_its_combinations(book, tmp_path):
    dead = [[*LOADS, "Type"], ["own weight", -108, 0, 0, "D"]]
    path = book(Loads=dead, Combinations=[["Combination", "D"], ["Thrice", 3]])
    assert rcxl.read(path).sections[""].check(dead).ratio == approx([1.5])
    (tmp_path / "loads.csv").write_text("Case,P,Mx,My,Type\nown weight,-144,0,0,D\n")
    with pytest.warns(UserWarning, match="takes its place"):
        checked = rcxl.read(path, tmp_path / "loads.csv").check()
    assert (checked.passed, checked.ratio.tolist()) == (False, [approx(2)])
    with pytest.raises(rcxl.InputError, match="name of a file"):
        rcxl.read(path, dead)


def test_a_faulty_section_is_in_every_table_and_nothing_passes(book, tmp_path):
    with pytest.warns(UserWarning, match="B was not checked. Bars, row 6"):
        job = rcxl.read(book(Geometry=TWO, Bars=BAR_OUTSIDE_B))
    assert list(job.sections) == ["A"]
    for table in (job.check(), job.design(), job.verdicts(), job.report(tmp_path / "out.xlsx")):
        assert table.passed is False
        assert table.section[table.status == "ERROR"].tolist() == ["B"]
        assert "PASS" in table.status and np.isnan(table.ratio.max())


def test_a_section_with_no_loads_can_still_fail_the_job(book):
    thin = [
        [*BARS[0], "Section"],
        *([*row, "A"] for row in BARS[1:]),
        *([x, y, 0.2, "B"] for x, y, _ in BARS[1:]),
    ]
    with pytest.warns(UserWarning, match="B: There is no load case"):
        checked = rcxl.read(
            book(Geometry=TWO, Bars=thin, Loads=[["Section", *LOADS], ["A", *HALF[1]]])
        ).check()
    assert (checked.passed, checked.status.tolist()) == (False, ["PASS", "FAIL"])
    assert "Steel ratio" in checked.reason[1]


def test_no_loads_do_not_pass():
    column = rcxl.Section(GEOMETRY, BARS, ACI)
    assert column.verdicts([LOADS]).passed is False
    with pytest.raises(rcxl.InputError, match="no load case"):
        column.check([LOADS])


def test_reports_are_written_but_never_over_the_workbook(book, tmp_path):
    path = book()
    before, job = path.read_bytes(), rcxl.read(path)
    assert job.report(tmp_path / "job.pdf", template="Letter").passed
    assert rcxl.Section(GEOMETRY, BARS, ACI).report(str(tmp_path / "section.pdf"), HALF).passed
    for name in ("job.pdf", "section.pdf"):
        assert "0.500" in PdfReader(tmp_path / name).pages[0].extract_text()
    for write in (job.report, lambda target: job.sections[""].report(target, HALF)):
        with pytest.raises(rcxl.OutputError):
            write(path)
    assert path.read_bytes() == before


def test_verdicts_have_their_figures_in_the_users_units():
    loads = [["Storey", "Member", *LOADS], ["L1", "C1", "light", -54, 0, 0], ["L2", "C4", *HALF[1]]]
    header, *rows = RC_VERDICTS(GEOMETRY, BARS, ACI, loads)
    assert (
        ", ".join(header) == "Section, Member, Check, Clause, Demand, Limit, Ratio, Case, Status, Note, Unit"
    )
    found = {row[2]: [row[1], *row[4:9], row[10]] for row in rows}
    assert found["Axial load and bending"] == approx(["L2 C4", 108, 216, 0.5, "pull", "PASS", "kip"])
    # 4 in² lies between 1 % and 8 % of 144 in², and the least is the nearer.
    assert found["Steel ratio"] == approx(["", 1.44, 4, 0.36, "", "PASS", "in²"])
    assert found["Laps and anchorage"] == ["", "", "", "", "", "NOT CHECKED", ""]


def test_in_excel_only_a_fault_has_an_error_for_its_ratio():
    table = by_name(to_excel(RC_VERDICTS(TWO, BAR_OUTSIDE_B, ACI, HALF), is_table=True))
    assert "" in table["Ratio"]
    assert [ratio == "#NUM!" for ratio in table["Ratio"]] == [name == "B" for name in table["Section"]]


def test_every_output_lists_the_same_verdicts(book, capsys):
    settings = [*ACI, ["Minimum cover", 3]]
    path = book(Settings=settings)
    formula = by_name(RC_VERDICTS(GEOMETRY, BARS, settings, HALF))
    expected = list(zip(formula["Check"], formula["Status"], strict=True))
    assert {status for _, status in expected} == {"PASS", "FAIL", "NOT CHECKED"}

    table = rcxl.read(path).verdicts()
    assert list(zip(table.check, table.status, strict=True)) == expected

    main(["check", str(path), "--json"])
    (section,) = json.loads(capsys.readouterr().out)["sections"]
    for key in ("check", "clause", "demand", "limit", "ratio", "case", "status", "unit"):
        assert ["" if each[key] is None else each[key] for each in section["checks"]] == formula[key.title()]

    titles = {"Passes": "PASS", "Fails": "FAIL", "Not checked": "NOT CHECKED"}
    rows = result_rows(check_job(read_workbook(path)))
    sheet = [(row[2], titles[row[1]]) for row in rows if len(row) == 3 and row[1] in titles]

    main(["check", str(path)])
    lines = capsys.readouterr().out.splitlines()
    top = next(index for index, line in enumerate(lines) if line.startswith("Check "))
    end = next(index for index, line in enumerate(lines) if line.startswith("Not checked: "))
    words = {"  OK  ": "PASS", "  FAIL  ": "FAIL"}
    terminal = [(line, status) for line in lines[top:end] for word, status in words.items() if word in line]
    terminal += [(name, "NOT CHECKED") for name in lines[end].removeprefix("Not checked: ").split("; ")]

    for listed in (sheet, terminal):
        assert len(listed) == len(expected)
        for check, status in expected:
            assert any(text.startswith(check) and shown == status for text, shown in listed), check


@pytest.mark.parametrize(("P", "status"), [(-108, "PASS"), (-10_000, "FAIL")])
def test_a_design_carries_the_notes_on_its_input(P, status):
    loads = [LOADS, ["pull", P, 0, 0]]
    rows = RC_DESIGN(GEOMETRY, BARS, ACI, loads)
    assert by_name(rows)["Status"] == [status] and "mostly tension" in rows[1][-1]
    assert "1 note on the input" in to_excel(rows, is_table=True)[1][-1]
    with pytest.warns(UserWarning, match="mostly tension"):
        design = rcxl.Section(GEOMETRY, BARS, ACI).design(loads)
    assert design.passed is (status == "PASS") and "mostly tension" in design.notes[0]


def test_sections_in_different_units_agree_with_the_one_header():
    settings = [["Section", "Setting", "Value"], ["A", "Units", "SI"], ["B", "Units", "MKS"]]
    settings += [[None, "Code", "ACI 318-19"], [None, "fc", "30 MPa"], [None, "fy", "400 MPa"]]
    geometry = [["Shape", "Width (mm)", "Depth (mm)"], ["rectangle", 400, 400]]
    bars = [["Pattern", "Count", "Size", "Cover (mm)"], ["perimeter", 8, "Ø20", 50]]
    loads = [["Case", "P (kN)", "Mx (kN·m)", "My (kN·m)"], ["pull", -720, 0, 0]]
    assert by_name(RC_CHECK(geometry, bars, settings, loads))["P"] == approx([-720, -720])
    assert by_name(RC_DESIGN(geometry, bars, settings, loads))["Required area"] == approx([2000, 2000])
