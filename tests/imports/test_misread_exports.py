"""Exports that could be taken for a lighter load or another section than they hold.

The ratios to three decimals are those of the same forces typed, worked out apart from these readers.
"""

import pytest

from rcxl import InputError
from rcxl.checks.engine.run import check_job
from rcxl.formulas import RC_CHECK, RC_DESIGN, RC_SUMMARY
from rcxl.tables import read_job, read_workbook
from rcxl.workbook.importing import force_rows
from tests.imports.export_property import save_workbook
from tests.imports.exports import HEADER, UNITS, cases_of, export, job_of, row

TONF = 9.80665
SETTINGS = [["Units", "SI"], ["Code", "ACI 318-19"], ["fc", 30], ["fy", 420]]
COLUMN = [["Shape", "Width", "Depth"], ["rectangle", 400, 600]]
BARS = [["Pattern", "Count", "Size", "Cover"], ["perimeter", 12, "Ø25", 50]]
PAIR = (row(0, -900, 10, 50), row(3, -900, -8, -40))
PIERS = [
    ["TABLE:  Pier Forces"],
    ["Story", "Pier", "Output Case", "Case Type", "Location", "P", "M2", "M3"],
    [*[None] * 5, "kN", "kN-m", "kN-m"],
    ["L1", "W1", "U1", "Combination", "Top", -60, 1, 80],
    ["L1", "W1", "U1", "Combination", "Bottom", -60, 1, 150],
]
ETABS_9 = [
    ["Story", "Column", "Load", "Loc", "P", "V2", "V3", "T", "M2", "M3"],
    ["STORY2", "C1", "COMB1", 0, -1500, 1, 1, 0, 90, 520],
    ["STORY2", "C1", "COMB1", 3, -1480, 1, 1, 0, -70, -480],
]
PMM = [
    [
        "Story",
        "Label",
        "UniqueName",
        "DesignSect",
        "Location",
        "P",
        "MMajor",
        "MMinor",
        "PMMCombo",
        "RatioRebar",
    ],
    ["L2", "C1", 11, "C400x600", "Top", 1480, -480, -70, "U2", "2.6 %"],
    ["L2", "C1", 11, "C400x600", "Bottom", 1500, 520, 90, "U2", "2.9 %"],
]
THREE = export(*(row(z, -2500, 10, 60, label=label) for label in ("C1", "C2", "C3") for z in (0, 3)))


def notes_of(job):
    return " ".join(job.notes)


def faults_of(job):
    return {fault.name: str(fault.problems[0]) for fault in job.faults}


def members_of(job):
    return {name: each.section.name for each in job.sections if len(each.loads) for name in each.loads.member}


def named(name, width=600, depth=600):
    return [["Section", "Shape", "Width", "Depth"], [name, "rectangle", width, depth]]


@pytest.fixture
def book(tmp_path):
    return save_workbook(
        tmp_path / "book.xlsx", {"Geometry": named("C600"), "Bars": BARS, "Settings": SETTINGS}
    )


def test_a_table_with_no_units_takes_neither_the_workbooks_nor_its_neighbours():
    columns = [["TABLE:  Element Forces - Columns"], HEADER, [*UNITS[:6], "tonf", "tonf-m", "tonf-m"], *PAIR]
    loads = [*PIERS[:2], *PIERS[3:], *columns]
    with pytest.raises(InputError, match=r'row 2: no unit is given for P, M2 and M3.*tonf.*"Export units"'):
        job_of(loads)
    pier = cases_of(job_of(loads, [["Export units", "tonf, m"]]))[0]
    assert pier[1:] == pytest.approx([TONF * value for value in (60, 1, 80, 1, 150)])
    with pytest.raises(InputError, match=r'Settings, row 5: Export units is "kN, m", but .* P in tonf'):
        job_of(loads, [["Export units", "kN, m"]])


@pytest.mark.parametrize(
    ("text", "P", "Mx"),
    [
        ("tonf-m", TONF, TONF),
        ("Kip, in, F", 4.448222, 0.112985),
        ("kip; in; kip-ft", 4.448222, 1.355818),
        ("mm N", 1e-3, 1e-6),
    ],
)
def test_the_spellings_of_export_units(text, P, Mx):
    job = job_of([HEADER, row(0, -1, 0, 1)], [["Export units", text]])
    assert cases_of(job)[0][1:3] == pytest.approx((P, Mx), abs=1e-6)
    assert not job.faults


@pytest.mark.parametrize("text", ["tonf", "ton, m", "SI", "kN, kip, m"])
def test_export_units_must_be_a_force_and_a_length(text):
    with pytest.raises(InputError, match=r"Settings, row 5: .*must be a force and a length"):
        job_of([HEADER, *PAIR], [["Export units", text]])


def test_stated_units_win_over_the_setting_with_a_note():
    job = job_of(export(*PAIR), [["Export units", "tonf, m"]])
    assert cases_of(job) == [("U1", 900, -40, 8, 50, -10)]
    assert "The export's own units were used" in notes_of(job)


@pytest.mark.parametrize("formula", [RC_CHECK, RC_DESIGN, RC_SUMMARY])
@pytest.mark.parametrize("others", [[], ETABS_9[1:]])
def test_with_no_units_anywhere_no_member_passes(formula, others):
    light = [ETABS_9[0], *others, ["STORY2", "C2", "COMB1", 0, -150, 0, 0, 0, 9, 52]]
    with pytest.raises(InputError, match=r'states no units.*"Export units"'):
        formula(COLUMN, BARS, SETTINGS, light)


@pytest.mark.parametrize("loads", [ETABS_9, PMM])
@pytest.mark.parametrize("units", [[], [["Export units", "kN, m"]]])
def test_etabs_9_and_design_forces(loads, units):
    result = check_job(read_job(COLUMN, BARS, [*SETTINGS, *units], loads))
    assert cases_of(result.job)[0][1:] == (1500, -480, 70, 520, -90)
    assert result.sections[0].cases.ratio.max() == pytest.approx(1.077, abs=5e-4)
    assert not result.passed
    assert not result.faults


def test_design_forces_give_way_to_the_analysis_results_of_the_same_column():
    design = [
        ["TABLE: Concrete Column PMM Envelope"],
        *PMM,
        ["L1", "C1", 12, "C400x600", "Top", 9, 9, 9, "U1"],
    ]
    job = job_of(export(*PAIR) + design, [["Export units", "kN, m"]])
    assert [case[:2] for case in cases_of(job)] == [("U1", 900), ("U2", 1500), ("U2 at top", 1480)]


@pytest.mark.parametrize("sign", ["tension positive", "compression positive"])
def test_axial_sign_does_not_turn_an_export(sign):
    job = job_of(export(*PAIR), [["Axial sign", sign]])
    assert cases_of(job)[0][1] == 900
    assert "Axial sign is not used" in notes_of(job)


def test_an_export_whose_sign_was_turned_by_hand_is_noted():
    assert "mostly tension" in notes_of(job_of(export(row(0, 900, 0, 0), row(3, 900, 0, 0))))
    assert "mostly tension" not in notes_of(job_of(export(*PAIR)))


ASSIGNED = [("C1", "C600"), ("C2", "C300"), ("C3", "SHS100")]
ASSIGNMENTS = {
    "ETABS": ("Frame Assignments - Section Properties", ["Story", "Label", "Section Property"]),
    "summary": ("Frame Assignments - Summary", ["Story", "Label", "Analysis Section"]),
    "ETABS 9": ("Frame Section Assignments", ["Story", "Line", "AnalysisSect"]),
    "SAP2000": ("Frame Section Assignments", [None, "Frame", "AnalSect"]),
    "SAP2000 design": ("Concrete Design 1 - Column Summary Data - ACI 318-14", [None, "Frame", "DesignSect"]),
    "design": ("Concrete Column Design Summary - ACI 318-19", ["Story", "Label", "Section"]),
    "API keys": (None, ["Story", "Label", "SectProp"]),
}


@pytest.mark.parametrize(("title", "header"), ASSIGNMENTS.values(), ids=ASSIGNMENTS)
@pytest.mark.parametrize("sheet", ["Forces", "Loads"])
def test_the_only_section_does_not_override_the_exports_own(book, tmp_path, title, header, sheet):
    rows = [[title and f"TABLE:  {title}"], header, *([header[0] and "L1", *pair] for pair in ASSIGNED)]
    path = save_workbook(tmp_path / "export.xlsx", {"Sheet1": rows, sheet: THREE})
    pasted = read_job(named("C600"), BARS, SETTINGS, force_rows(path))
    for job in (read_workbook(book, path), pasted):
        assert members_of(job) == {"C1": "C600"}
        assert faults_of(job).keys() == {"L1 C2", "L1 C3"}
        assert not check_job(job).passed


def assigning(*pairs, shape="Concrete Rectangular"):
    header = ["Story", "Label", "Shape", "Section Property"]
    return [
        ["TABLE:  Frame Assignments - Section Properties"],
        header,
        *(["L1", a, shape, b] for a, b in pairs),
    ]


def test_a_section_with_no_name_stands_for_one_of_the_models_but_not_for_several():
    alike = assigning(*((label, "C600") for label, _ in ASSIGNED))
    assert len(members_of(job_of(THREE + alike))) == 3
    assert len(job_of(THREE + assigning(*ASSIGNED)).faults) == 3
    assert len(job_of(THREE, members=[["Member", "Section"], *ASSIGNED]).faults) == 3
    assert (
        "steel section"
        in faults_of(job_of(export(*PAIR) + assigning(ASSIGNED[0], shape="Steel Tube")))["L1 C1"]
    )


def test_the_only_section_goes_neither_to_an_unlisted_frame_nor_from_columns_to_a_pier():
    job = job_of(THREE + PIERS + assigning(ASSIGNED[0]), sections=["C600"])
    assert faults_of(job).keys() == {"L1 C2", "L1 C3", "L1 Pier W1"}


def test_every_table_of_assignments_counts_and_members_overrides_them_with_a_note():
    loads = export(*PAIR) + assigning(("C1", "A")) + assigning(("C1", "B"))
    assert 'the sections "A" and "B"' in faults_of(job_of(loads, sections="AB"))["L1 C1"]
    job = job_of(loads, members=[["Member", "Section"], ["C1", "A"]], sections="AB")
    assert members_of(job) == {"C1": "A"}
    assert "L1 C1 (A, not B)" in notes_of(job)


def test_a_design_section_left_to_the_program_names_none():
    overwrites = [
        ["TABLE:  Overwrites - Concrete Design"],
        ["Frame", "DesignSect"],
        ["C1", "Program Determined"],
    ]
    assert members_of(job_of(export(*PAIR) + assigning(("C1", "A")) + overwrites, sections="AB")) == {
        "C1": "A"
    }


def test_a_label_that_comes_twice_takes_its_section_by_unique_name():
    forces = [[*HEADER, "Unique Name"], UNITS, *([*line, name] for name in (7, 8) for line in PAIR)]
    assigns = [
        ["TABLE: Frame Assignments - Section Properties"],
        ["Story", "Label", "UniqueName", "SectProp"],
    ]
    assigns += [["L1", "C1", 7, "A"], ["L1", "C1", 8, "B"]]
    assert members_of(job_of(forces + assigns, sections="AB")) == {"C1 (7)": "A", "C1 (8)": "B"}


def test_the_only_section_is_not_that_of_a_pier_of_another_size():
    sizes = [["TABLE:  Pier Section Properties"], ["Story", "Pier", "Width Bottom", "Thickness Bottom"]]
    loads = [*PIERS, *sizes, [None, None, "m", "m"], ["L1", "W1", 1.2, 0.25]]

    def job(width, depth, **others):
        return read_job(named("W", width, depth), BARS, SETTINGS, loads, **others)

    assert not job(1200, 250).faults
    assert "is 1200 mm by 250 mm" in faults_of(job(3000, 250))["L1 Pier W1"]
    assert '"Pier local 2"' in faults_of(job(250, 1200))["L1 Pier W1"]
    chosen = job(3000, 250, members=[["Pier", "Section"], ["W1", "W"]])
    assert not chosen.faults
    assert "another size than the section checked for L1 Pier W1" in notes_of(chosen)


def test_a_column_drawn_the_other_way_round_from_the_model():
    sizes = [
        ["TABLE:  Frame Section Property Definitions - Concrete Rectangular"],
        ["Name", "Depth", "Width"],
    ]
    loads = [*export(*PAIR), *assigning(("C1", "A")), *sizes, [None, "mm", "mm"], ["A", 400, 600]]
    assert "lies the other way" in faults_of(read_job(named("A", 400, 600), BARS, SETTINGS, loads))["L1 C1"]
    assert not read_job(named("A", 600, 400), BARS, SETTINGS, loads).faults
    assert not read_job(named("A", 400, 600), BARS, [*SETTINGS, ["Column local 2", "right"]], loads).faults


def envelope(*steps):
    forces = [(z, P, 0, sign * M3) for P, sign in ((100, 1), (-1500, -1)) for z, M3 in ((3, 500), (0, 800))]
    return [row(*values, step) for values, step in zip(forces, steps, strict=True)]


@pytest.mark.parametrize(
    "steps",
    [[None] * 4, ["Max", "Max", None, None], [None, None, "Min", "Min"], ["Max", None, "Min", None]],
)
def test_an_envelope_that_has_lost_labels_keeps_its_corners(steps):
    job = job_of(export(*envelope(*steps)))
    corners = {(P, sign * 500, 0, sign * 800, 0) for P in (-100, 1500) for sign in (1, -1)}
    assert {case[1:] for case in cases_of(job)} == corners
    assert "Checked as envelopes" in notes_of(job)


@pytest.mark.parametrize("form", ["COMB1 {}", "COMB1-{}", "COMB1 ({})", "COMB1_{}imum"])
def test_an_envelope_labelled_in_its_name(form):
    rows = [[*line[:2], form.format(line[4]), *line[5:]] for line in envelope("Max", "Max", "Min", "Min")]
    assert len(cases_of(job_of([[*HEADER[:3], *HEADER[5:]], UNITS[2:], *rows]))) == 4


def test_a_name_may_hold_one_label_or_end_in_max_by_chance():
    lines = envelope("Max", "Max", "Min", "Min")
    half = [row(*line[5:], case="ENV Max" if line[4] == "Max" else "ENV") for line in lines]
    assert len(cases_of(job_of(export(*half)))) == 4
    own = [row(*line[5:], line[4], case=name) for name in ("ULS Max", "ULS Min") for line in lines]
    assert len(cases_of(job_of(export(*own)))) == 8


def test_half_an_envelope_in_an_older_table_is_a_fault():
    rows = [["L1", "C1", "COMB1 Max", z, -900, 0, 5] for z in (0, 3)]
    job = job_of([[*HEADER[:3], *HEADER[5:]], UNITS[2:], *rows])
    assert "both a Max and a Min" in faults_of(job)["L1 C1"]
    assert not job_of(export(*(row(z, -900, 0, 5, case="Wind Max") for z in (0, 3)))).faults


@pytest.mark.parametrize("kind", ["Combination.", "Ｃｏｍｂｉｎａｔｉｏｎ", None])
def test_a_case_type_spelt_otherwise_does_not_part_the_ends(kind):
    assert cases_of(job_of(export(row(0, -900, 10, 50, kind=kind), PAIR[1]))) == [
        ("U1", 900, -40, 8, 50, -10)
    ]


def test_one_end_is_not_left_out_for_its_case_type():
    with pytest.raises(InputError, match="row 5: this case has another Case Type"):
        job_of(export(PAIR[0], row(3, -900, 10, 500, kind="LinStatic")))


def test_a_point_load_or_a_table_pasted_twice_makes_no_envelope():
    rows = [row(0, -900, 0, 50), row(1, -900, 0, 20), row(1, -800, 0, 20), row(3, -800, 0, -40)]
    assert "envelope" not in notes_of(job_of(export(*rows)))
    assert cases_of(job_of(export(*PAIR) * 2)) == cases_of(job_of(export(*PAIR)))


@pytest.mark.parametrize("step", [None, "Max"])
def test_a_spectrum_is_checked_with_both_signs(step):
    rows = [row(z, 800, 0, 290, step, "RSX", "LinRespSpec") for z in (0, 3)]
    cases = cases_of(job_of(export(*rows), [["Factored cases", "RSX"]]))
    assert {case[1:3] for case in cases} == {(P, Mx) for P in (800, -800) for Mx in (290, -290)}


def test_a_combination_with_a_spectrum_but_no_envelope_is_noted():
    rows = [row(z, -800, 0, 290, case="1.2D+RSX") for z in (0, 3)]
    assert "no Max and Min rows: 1.2D+RSX" in notes_of(job_of(export(*rows)))


def test_a_name_that_may_number_a_combination_is_not_left_out_as_unfactored():
    rows = [["L1", "C1", name, 0, -900, 0, 5] for name in ("COMB1", "D1")]
    with pytest.raises(InputError, match="no telling whether these cases are factored: D1"):
        job_of([[*HEADER[:3], *HEADER[5:]], UNITS[2:], *rows])


def test_text_copied_from_the_table_window(book, tmp_path):
    path = tmp_path / "copy.txt"
    header = "Frame\n\tStation\nm\tOutputCase\n\tCaseType\n\tP\nKN\tM2\nKN-m\tM3\nKN-m\tFrameElem\n\n"
    path.write_text(
        header + "7\t0\tU1\tCombination\t-730\t-9\t-15\t7-1\n7\t3\tU1\tCombination\t-730\t-3\t15\t7-1\n"
    )
    job = read_workbook(book, path)
    assert cases_of(job) == cases_of(job_of(force_rows(path))) == [("U1", 730, 15, 3, -15, 9)]
    assert job.sections[0].loads.row.tolist() == [10]
    assert not job.faults


@pytest.mark.parametrize(
    "rows",
    [
        [["TABLE:  Program Control"], ["ProgramName", "Version"], ["ETABS", "22.0.0"]],
        [["TABLE:  Element Forces - Beams"], ["Story", "Beam", *HEADER[2:]], UNITS, *PAIR],
    ],
)
def test_an_export_with_no_forces_says_which_table_to_export(book, tmp_path, rows):
    path = save_workbook(tmp_path / "model.xlsx", {"One": rows, "Two": assigning(*ASSIGNED)})
    for read in (lambda: read_workbook(book, path), lambda: force_rows(path), lambda: job_of(rows)):
        with pytest.raises(InputError, match=r'has no forces.*"Element Forces - Columns"'):
            read()


def test_shear_other_columns_and_other_sheets_are_named(book, tmp_path):
    forces = [[*HEADER, "V2", "V3", "T", "Factor", "Elem Station"], UNITS, [*PAIR[0], 5, 0, 1, 1.5, 2]]
    sheets = {
        "Columns": forces,
        "Element Forces - Braces": [["x"]],
        "Wind": [["P", "Mx"], [1, 2]],
        "Empty": [],
    }
    notes = notes_of(read_workbook(book, save_workbook(tmp_path / "export.xlsx", sheets)))
    assert "Shear and torsion are not checked, though the export gives V2 and T." in notes
    assert 'the column "Factor" was not read' in notes
    assert "pier forces: Element Forces - Braces and Wind." in notes
    assert "one station" in notes


def test_a_member_far_longer_than_the_setting_takes_the_span_of_its_stations():
    loads = export(row(0, -900, 0, 5), row(7, -900, 0, 5))
    job = job_of(loads, [["Length", 3000]])
    assert job.sections[0].loads.length.tolist() == [7000]
    assert "Members table overrides" in notes_of(job)
    braced = job_of(loads, members=[["Member", "Length"], ["C1", 3000]])
    assert braced.sections[0].loads.length.tolist() == [3000]
    assert "span more than the Length that was used for L1 C1 (7000 mm)" in notes_of(braced)


@pytest.mark.parametrize(
    ("members", "words"),
    [
        ([["Member", "Section", "Lenght"], ["C1", "A", 7000]], "too like Length"),
        ([["Member", "Length", "k"], ["C1", 3000, 2]], 'does not read the column "k"'),
        ([["L1", "C1", "A", 7000]], "no header row"),
    ],
)
def test_nothing_in_members_is_lost(members, words):
    with pytest.raises(InputError, match=words):
        job_of(export(*PAIR), members=members, sections="A")
