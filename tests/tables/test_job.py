"""Several sections in one set of tables."""

import pytest

from rcxl.tables import read_job, read_section, read_sheets
from tests.tables import samples
from tests.tables.samples import job, refusal, settings_with, values

GEOMETRY = [
    ["Section", "Shape", "Width", "Depth"],
    ["C1", "rectangle", 400, 400],
    [2.0, "rectangle", 500, 500],
]
BARS = [
    ["Section", "Pattern", "Count", "Size", "Cover", "x", "y"],
    [None, "perimeter", 4, 20, 40],
    ["2", None, None, 20, None, 0, 0],
]
SETTINGS = [["Setting", "Value", "Section"], ["fc", 45, "c1 "], *samples.SETTINGS[1:]]
LOADS = [
    ["Section", "Case", "P", "Mx", "My"],
    ["C1", "A", 1, 2, 3],
    [None, "All", 4, 5, 6],
    [2, "B", 7, 8, 9],
]


def building(loads=LOADS, geometry=GEOMETRY, bars=BARS, settings=SETTINGS, **others):
    return read_job(geometry, bars, settings, loads, **others)


def test_rows_with_no_section_apply_to_all():
    first, second = building().sections
    assert [
        (s.section.name, len(s.section.bars), s.section.settings.materials.fc) for s in (first, second)
    ] == [
        ("C1", 4, 45),
        ("2", 5, 30),
    ]
    assert values(first.loads) == [["A", 1, 2, 3], ["All", 4, 5, 6]]
    assert values(second.loads) == [["All", 4, 5, 6], ["B", 7, 8, 9]]


def test_each_section_reads_shared_loads_in_its_own_units():
    settings = [*SETTINGS, ["Units", "MKS", 2], ["fc", 300, 2], ["fy", 4200, 2]]
    first, second = building([["P"], [1]], settings=settings).sections
    assert (first.loads.P[0], second.loads.P[0]) == pytest.approx((1000, 9806.65))


@pytest.mark.parametrize("name", ["c1", [["C1"]]])
def test_one_section_by_name(name):
    assert read_section(GEOMETRY, BARS, SETTINGS, name).geometry.gross.area == 160000
    assert [each.section.name for each in building(section=name).sections] == ["C1"]


@pytest.mark.parametrize(
    ("name", "words"),
    [
        (None, "several sections (C1 and 2)"),
        ("C3", 'no section "C3"'),
        ("#N/A", "holds the error"),
        (["C1", 2], "one cell"),
    ],
)
def test_the_section_argument(name, words):
    assert words in refusal(read_section, GEOMETRY, BARS, SETTINGS, name)


@pytest.mark.parametrize(
    ("change", "faulty", "words"),
    [
        ({"bars": [*BARS, ["C1", None, None, 20, None, 900, 0]]}, "C1", "Bars, row 4: the bar at (900, 0)"),
        ({"loads": [*LOADS, ["C1", "D", None, 1, 1]]}, "C1", "Loads, row 5: P is blank"),
        ({"loads": [*LOADS, ["C9", "D", 1, 1, 1]]}, "C9", 'Loads, row 5: there is no section "C9"'),
        ({"settings": [*SETTINGS, ["fc", 60, "C 1"]]}, "C 1", 'Settings, row 7: there is no section "C 1"'),
    ],
)
def test_a_fault_does_not_hide_the_other_sections(change, faulty, words):
    found = building(**change)
    (fault,) = found.faults
    assert fault.name == faulty
    assert words in str(fault.problems[0])
    assert [each.section.name for each in found.sections] == [name for name in ("C1", "2") if name != faulty]


def test_a_fault_common_to_all_is_raised_once():
    assert refusal(building, [*LOADS, [None, "D", None, 1, 1]]) == "Loads, row 5: P is blank."


def test_an_error_in_the_section_column_spoils_the_whole_table():
    assert "Loads, row 5: Section holds the error" in refusal(building, [*LOADS, ["#N/A", "D", 1, 1, 1]])


def test_a_section_named_only_on_its_first_vertex():
    geometry = [["Section", "x", "y"], ["C1", 0, 0], *([None, *row] for row in samples.GEOMETRY[2:])]
    assert "row 3: this vertex of the outline has no Section" in refusal(job, geometry=geometry)


def test_tables_that_name_no_section_serve_each_that_the_loads_name():
    found = job(LOADS)
    assert [(each.section.name, len(each.loads)) for each in found.sections] == [("C1", 2), ("2", 2)]
    assert "all alike" in found.notes[0]
    assert "no section C7" in refusal(job, LOADS, section="C7")


def test_a_combination_may_name_another_sections_case():
    found = building(section="C1", combinations=[["Combination", "A", "B"], ["U", 1.2, 1.6]])
    assert found.combinations[0].factors == {"A": 1.2, "B": 1.6}


def test_the_digest_follows_every_value():
    changed = [
        job(),
        job([*samples.LOADS[:2], ["B", -300, 0, 12.2500001]]),
        job([*samples.LOADS[:2], ["b", -300, 0, 12.25]]),
        job(geometry=[*samples.GEOMETRY[:4], [0, 600.001]]),
        job(bars=[*samples.BARS[:4], [50, 550, 501]]),
        job(settings=settings_with(("fc", 31))),
        job(settings=settings_with(("Deduct bar area", "no"))),
        job(combinations=[["A", "B"], [1, 1]]),
    ]
    assert len({each.digest for each in changed}) == len(changed)
    assert job(settings=samples.SETTINGS[:0:-1]).digest == job().digest


def test_sheets_are_found_in_any_case_and_others_are_left_alone():
    sheets = {"GEOMETRY": GEOMETRY, "bars ": BARS, "Settings": SETTINGS, "Load": LOADS, "Results": [["#N/A"]]}
    found = read_sheets(sheets, "book.xlsx")
    assert (found.source, found.digest) == ("book.xlsx", building().digest)
    assert "book.xlsx has no Geometry sheet" in refusal(read_sheets, {"Settings": SETTINGS}, "book.xlsx")
    assert "Rename one" in refusal(read_sheets, sheets | {"Loads": LOADS}, "book.xlsx")


def test_columns_that_were_not_read_are_named():
    geometry = [["Shape", "Width", "Depth", "Chamfer", "Notes"], ["rectangle", 400, 600, 50, "north"]]
    bars = [
        ["Pattern", "Count", "Size", "Cover", "Tie", "Grade", "Spare"],
        ["perimeter", 8, 20, 40, 10, "B300", None],
    ]
    loads = [["Case", "P", "Vx", "Mx", "My", "Factor"], ["A", 900, 5, 20, 10, 1.5]]
    assert job(loads, geometry, bars, shows_notes=True).notes == (
        'Geometry: the column "Chamfer" was not read.',
        'Bars: the columns "Tie" and "Grade" were not read.',
        'Loads: "Vx" is not checked, since rcxl does not check shear or torsion.',
        'Loads: the column "Factor" was not read.',
    )


@pytest.mark.parametrize(
    ("header", "value", "doubts"), [("Area", 4.9, 1), ("Area", 25, 1), ("Area", 28.3, 0), ("Size", 5, 0)]
)
def test_an_area_that_looks_like_cm2_or_a_diameter_is_noted(header, value, doubts):
    notes = job(samples.LOADS, bars=[["x", "y", header], [50, 50, value]]).notes
    assert [f"an Area of only {value} mm²" in note for note in notes] == [True] * doubts


def test_millimetres_typed_under_other_units_are_noted():
    settings = settings_with(["Units", "MKS"], ["fc", 280], ["fy", 4200])
    assert job(settings=settings).notes == (
        "The concrete has an area of 24.0 m², with its lengths read in cm. Check their unit.",
    )
    wall = [[0, 0], [2000, 0], [2000, 100], [0, 100]]
    assert job(geometry=wall, bars=[[50, 50, 5]], settings=settings).notes == ()


def test_a_section_named_only_in_the_first_of_its_bars_is_noted():
    bars = [
        ["Section", "x", "y", "Size"],
        ["C1", 0, 0, 20],
        [None, 90, 0, 20],
        [2, 0, 0, 20],
        [None, 0, 90, 20],
    ]
    assert job(LOADS, GEOMETRY, bars).notes == (
        "Bars: a row with no Section puts its bars in every section (row 3 and 5).",
    )
    assert job(LOADS, GEOMETRY, [bars[i] for i in (0, 2, 1, 3)]).notes == ()


def test_settings_laid_across_the_sheet_are_told_the_header_that_they_need():
    across = [["Units", "Code", "fc", "fy"], ["SI", "Nominal", 30, 500]]
    assert refusal(job, settings=across).endswith("Add a header row with Setting and Value.")
