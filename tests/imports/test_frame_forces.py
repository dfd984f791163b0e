"""ETABS and SAP2000 force tables. Expected loads are worked from the programs' sign conventions."""

from itertools import product

import numpy as np
import openpyxl
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from rcxl import InputError, RcxlError
from rcxl.checks.engine.run import check_job
from rcxl.tables import read_job, read_workbook
from rcxl.workbook import write_workbook
from rcxl.workbook.importing import force_rows
from tests.imports.exports import (
    BARS,
    DATA,
    GEOMETRY,
    HEADER,
    SETTINGS,
    UNITS,
    cases_of,
    export,
    job_of,
    ratios_of,
    row,
)

TONF = 9.80665
TYPED = ["Case", "P", "Mx", "My", "Mx bottom", "My bottom"]
PAIR = (row(0, -900, 10, 50), row(3, -900, -8, -40))


@pytest.fixture(scope="module")
def book(tmp_path_factory):
    path = tmp_path_factory.mktemp("book") / "book.xlsx"
    write_workbook(path, {"Geometry": GEOMETRY, "Bars": BARS, "Settings": [["Setting", "Value"], *SETTINGS]})
    return path


def test_the_sap2000_sample_gives_the_ratios_of_typed_loads(book):
    typed = [TYPED, ["a", 1840.5, -59.9, 18.2, 71.9, -22.4], ["b", 1822.1, -59.9, 18.2, -59.9, 18.2]]
    job = read_workbook(book, DATA / "sap2000_forces.csv")
    assert ratios_of(job) == pytest.approx(ratios_of(job_of(typed)), rel=1e-9)
    assert set(job.sections[0].loads.member) == {"12"}
    for x, y in ((-1, 1), (1, -1), (-1, -1)):
        wrong = [TYPED, *([c, P, x * a, y * b, x * c1, y * d] for c, P, a, b, c1, d in typed[1:])]
        assert ratios_of(job_of(wrong)) != pytest.approx(ratios_of(job), rel=1e-3)


def test_the_etabs_sample_gives_the_ratios_of_typed_loads(book):
    cases = check_job(read_workbook(book, DATA / "etabs_forces.xlsx")).sections[0].cases
    # Story2 C1, in tonf: the other columns carry multiples of its moments and bottom loads.
    column = [(98, -1.96, 0.88, 2.45, -1.1)] + [
        (P, *top_bottom)
        for P, Mx, My in product((30.5, 68.5), ((-7.28, 9.1), (5.56, -6.95)), ((1.4, -1.75), (-0.64, 0.8)))
        for top_bottom in [(Mx[0], My[0], Mx[1], My[1])]
    ]
    pier = [
        (P, Mx[0], My[0], Mx[1], My[1])
        for P, Mx, My in product((-35, 520), ((2.52, 4.2), (-1.86, -3.1)), ((246, 410), (-231, -385)))
    ]
    members = {
        ("Story2", "C1"): (column, 1),
        ("Story2", "C2"): (column, 1.2),
        ("Story1", "C1"): (column, 2),
        ("Story1", "C2"): (column, 2.4),
        ("Story1", "Pier P1"): (pier, 1),
    }
    assert set(zip(cases.loads.storey, cases.loads.member, strict=True)) == set(members)
    for (storey, member), (loads, scale) in members.items():
        typed = [TYPED, *([f"c{i}", *(np.array(load) * scale * TONF)] for i, load in enumerate(loads))]
        own = (cases.loads.storey == storey) & (cases.loads.member == member) & (cases.loads.length != 0)
        assert np.sort(cases.ratio[own]) == pytest.approx(np.sort(ratios_of(job_of(typed))), rel=1e-9)


@pytest.mark.parametrize("sample", ["etabs_forces.xlsx", "sap2000_forces.csv"])
def test_pasting_an_export_is_the_same_as_naming_its_file(book, sample):
    assert cases_of(job_of(force_rows(DATA / sample))) == cases_of(read_workbook(book, DATA / sample))


@pytest.mark.parametrize(
    ("direction", "Mx", "My"), [("up", 50, -10), ("right", 10, 50), ("down", -50, 10), ("left", -10, -50)]
)
def test_local_axes(direction, Mx, My):
    job = job_of(export(row(0, -900, 10, 50), row(3, -900, 0, 0)), [["Column local 2", direction]])
    assert cases_of(job) == [("U1", 900, 0, 0, Mx, My)]


def test_the_notes_say_what_was_assumed():
    notes = " ".join(job_of(export(*PAIR, row(0, -5, 0, 0, case="Dead", kind="LinStatic"))).notes)
    assert "2 is +y and 3 is −x" in notes
    assert "left out as unfactored: Dead" in notes


def test_units_come_from_the_units_row():
    imperial = [HEADER, [*UNITS[:5], "ft", "Kip", "Kip-in", "kip-ft"], row(0, -100, 12, 1)]
    assert cases_of(job_of(imperial))[0][1:4] == pytest.approx((444.822162, 1.355818, -1.355818))
    with pytest.raises(InputError, match="no unit is given for M3"):
        job_of([HEADER, [*UNITS[:-1], None], *PAIR])


def test_an_index_column_and_the_order_of_rows_change_nothing():
    rows = [*PAIR, row(0, -500, 1, 2, case="U2"), row(3, -490, 3, 4, case="U2")]
    indexed = [[None, *line] for line in export()] + [[i, *line] for i, line in enumerate(reversed(rows))]
    assert sorted(cases_of(job_of(indexed))) == sorted(cases_of(job_of(export(*rows))))


def test_steps_are_separate_cases():
    rows = [
        [*row(z, -P, 0, P / 10, "Step By Step"), step] for step, P in ((1, 100), (2, 200)) for z in (0, 3)
    ]
    cases = cases_of(job_of([[*HEADER, "Step Number"], UNITS, *rows]))
    assert [case[:3] for case in cases] == [("U1 Step By Step 1", 100, 10), ("U1 Step By Step 2", 200, 20)]


def test_a_label_that_comes_twice_on_a_storey_is_two_members():
    rows = [[*row(z, -900, 0, M), name] for name, M in (("7", 10), ("8", 20)) for z in (0, 3)]
    loads = job_of([[*HEADER, "Unique Name"], UNITS, *rows]).sections[0].loads
    assert dict(zip(loads.member, loads.Mx / 1e6, strict=True)) == {"C1 (7)": 10, "C1 (8)": 20}


def test_unfactored_cases_need_the_users_say():
    loads = export(
        row(0, -900, 0, 0, case="Dead", kind="LinStatic"), row(0, -5, 0, 0, case="NL[1]", kind="NonStatic")
    )
    with pytest.raises(InputError, match=r"only unfactored cases \(Dead and NL\[1\]\)"):
        job_of(loads)
    assert [case[0] for case in cases_of(job_of(loads, [["Factored cases", "nl[*]"]]))] == ["NL[1]"]
    assert len(cases_of(job_of(loads, [["Factored cases", "*"]]))) == 2
    with pytest.raises(InputError, match=r'Settings, row 5: .*"Daed"'):
        job_of(loads, [["Factored cases", "Daed"]])


def test_a_member_with_only_unfactored_cases_is_a_fault():
    job = job_of(export(*PAIR, row(0, -900, 0, 0, case="Dead", kind="LinStatic", label="C2")))
    assert [(fault.name, fault.problems[0].row) for fault in job.faults] == [("L1 C2", 6)]


def test_older_tables_without_case_type_or_step_type():
    def old(*names):
        rows = (["L1", "C1", name, 0, -100 * number, 0, 0] for number, name in enumerate(names, 1))
        return [["Story", "Column", "Load Case/Combo", "Station", "P", "M2", "M3"], *rows]

    cases = cases_of(job_of(old("Dead", "1.2D+1.6L", "Comb2 Max", "Comb2 Min")))
    assert [(case[0][:12], case[1]) for case in cases] == [
        ("1.2D+1.6L", 200),
        ("Comb2 [P Max", 300),
        ("Comb2 [P Min", 400),
    ]
    with pytest.raises(InputError, match="no telling whether these cases are factored: Crane"):
        job_of(old("Comb1", "Crane"))


def test_half_an_envelope_is_a_fault():
    job = job_of(export(*PAIR, row(0, -9, 0, 0, "Max", label="C2"), row(3, -9, 0, 0, "Min", label="C2")))
    assert "both a Max and a Min" in str(job.faults[0].problems[0])
    assert set(job.sections[0].loads.member) == {"C1"}


@pytest.mark.parametrize("column", [1, 2, 5, 6, 7, 8])
@pytest.mark.parametrize("cell", [None, "#N/A"])
def test_a_blank_or_an_error_is_refused_with_its_row(column, cell):
    bad = row(3, -900, 1, 1)
    bad[column] = cell
    with pytest.raises(InputError, match=f"row 5: {HEADER[column]}"):
        job_of(export(PAIR[0], bad))


def test_letter_case_does_not_part_a_member_from_its_other_end():
    mixed = export(PAIR[0], row(3, -900, -8, -40, case="u1", kind="COMBINATION", label="c1", storey="l1"))
    assert cases_of(job_of(mixed)) == cases_of(job_of(export(*PAIR)))


def test_a_second_table_that_has_lost_a_column_is_refused_not_passed_over():
    piers = [
        ["TABLE:  Pier Forces"],
        ["Story", "Pier", "Combo", "Location", "M2", "M3"],
        ["L1", "P1", "U", "Top", 2, 3],
    ]
    with pytest.raises(InputError, match="row 7: the header needs"):
        job_of(export(*PAIR) + piers)


def test_typed_loads_above_an_export_are_not_skipped():
    with pytest.raises(InputError, match="row 2: these numbers lie above an exported table"):
        job_of([["Case", "P", "Mx", "My"], ["a", 9000, 0, 0], *export(*PAIR)])


def test_a_members_length_gives_the_ratio_of_the_same_slender_column_typed():
    given = [["Units", "SI"], ["Code", "ACI 318-19"], ["fc", 30], ["fy", 420], ["Sustained ratio", 0.6]]
    given += [["k x", 1], ["k y", 1]]

    def ratios(loads, *extra, members=None):
        return ratios_of(read_job(GEOMETRY, BARS, [*given, *extra], loads, members=members)).tolist()

    loads = export(row(0, -900, 30, 150), row(7, -880, 20, 140))
    member = ratios([TYPED, ["a", 900, 140, -20, 150, -30]], ["Length", 7000])
    top_section = ratios([TYPED[:4], ["a", 880, 140, -20]])
    assert member > ratios([TYPED, ["a", 900, 140, -20, 150, -30]])
    assert ratios(loads, ["Length", 7000]) == pytest.approx(member + top_section)
    lengths = [["Member", "Length"], ["C1", 7000]]
    assert ratios(loads, ["Length", 3000], members=lengths) == pytest.approx(member + top_section)


def test_beams_and_other_sheets_are_left_alone(book, tmp_path):
    beams = [["TABLE:  Element Forces - Beams"], ["Story", "Beam", *HEADER[2:]], UNITS, row(0, -1, 2, 3)]
    workbook = openpyxl.Workbook()
    for name, rows in {
        "Program Control": [["CurrUnits"], ["kip, in"]],
        "B": beams,
        "C": export(*PAIR),
    }.items():
        sheet = workbook.create_sheet(name)
        for line in rows:
            sheet.append(line)
    workbook.save(tmp_path / "export.xlsx")
    expected = [("U1", 900, -40, 8, 50, -10)]
    assert cases_of(read_workbook(book, tmp_path / "export.xlsx")) == expected
    pasted = job_of([*beams, *export(*PAIR)])
    assert cases_of(pasted) == expected
    assert "Element Forces - Beams" in " ".join(pasted.notes)


_CELLS = st.one_of(
    st.none(),
    st.booleans(),
    st.floats(),
    st.integers(),
    st.text(max_size=6),
    st.sampled_from(
        [*HEADER, *UNITS, "Max", "Min", "Top", "Pier", "Location", "TABLE: x", "{0}", "skip", "Section"]
    ),
)


@settings(max_examples=300, deadline=None, derandomize=True, database=None)
@given(st.lists(st.tuples(st.integers(0, 11), st.integers(0, 8), _CELLS), max_size=5))
def test_any_table_gives_finite_loads_or_an_rcxl_error(edits):
    envelope = [row(z, -9 * z, z, 1, step, "E") for step in ("Max", "Min") for z in (0, 2)]
    members = [["Storey", "Member", "Section", "Length"], ["L1", "C1", "A", 3000], [None, "C2", "B", None]]
    rows = [line + [None] * (9 - len(line)) for line in [*export(*PAIR, *envelope), *members]]
    for line, column, cell in edits:
        rows[line][column] = cell
    try:
        job = job_of(rows[:9], members=rows[9:], sections="AB")
    except RcxlError:
        return
    for loaded in job.sections:
        assert np.isfinite([loaded.loads.P, loaded.loads.Mx, loaded.loads.My]).all()
