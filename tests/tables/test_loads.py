import numpy as np
import pytest

from tests.tables.samples import LOADS, SETTINGS, job, loads_of, refusal, settings_with, values

HEADER, *BODY = LOADS


@pytest.mark.parametrize(
    "loads",
    [
        [["Loads for grid B"], ["Job", 2041, "Rev", 2], [], HEADER, [], BODY[0], [None] * 4, BODY[1]],
        [["Axial load"], *LOADS],
        [[], *([None, None, *row] for row in LOADS)],
        [row[::-1] for row in LOADS],
        [
            [*HEADER, "Vx", "Comment", None, "Sign convention"],
            [*BODY[0], 0, "ok"],
            BODY[1],
            [*[None] * 7, "P down"],
        ],
        [["LOAD CASE", " pu ", "Mux", "MUY"], *BODY],
        [["Combination", "N_Ed [kN]", "M_Ed,x", "My (top)"], *BODY],
        [["Case", "N*", "Mx\n(kN·m)", "My, kNm"], *BODY],
        [HEADER, ["-", "[kN]", "(kN-m)", "kNm"], *BODY],
        [HEADER, [None, "-", "-", "-"], *BODY],
        [HEADER, ["Text", "N", "N·m", "MN·m"], ["A", 1250500, 80000, -0.04], ["B", -3e5, 0, 0.01225]],
        [HEADER, ["A", "1.250,5", "80", "−40"], ["B", "-300 kN", "0,0", "12,25"]],
        [HEADER, BODY[0], HEADER, BODY[1]],
        [[*HEADER, "Section", "Type", "Mx bottom", "Length"], *BODY],
        [[*HEADER, "Mz"], *([*row, 0] for row in BODY)],
        np.array(LOADS, dtype=object),
    ],
)
def test_one_table_in_many_forms(loads):
    found = job(loads)
    assert values(found.sections[0].loads) == BODY
    assert (found.digest, found.notes) == (job().digest, ())


def test_rows_are_numbered_as_on_the_sheet():
    assert loads_of([["Title"], [], HEADER, BODY[0], [], BODY[1]]).row.tolist() == [4, 6]


def test_cases_without_names_are_numbered():
    assert loads_of([row[1:] for row in LOADS]).case.tolist() == ["1", "2"]
    assert loads_of([HEADER, [101.0, 1, 2, 3]]).case.tolist() == ["101"]


@pytest.mark.parametrize("loads", [None, [HEADER], [[None, None]] * 3])
def test_no_loads(loads):
    assert len(loads_of(loads)) == 0


def test_an_absent_moment_is_zero_and_is_pointed_out():
    found = job([["No", "P", "Mx", "Mx bottom", "Vy"], [1, 100, 20, -10, 0]])
    loads = found.sections[0].loads
    assert (loads.My.tolist(), loads.Mx_bottom.tolist(), loads.My_bottom) == ([0], [-10e6], None)
    assert found.notes == ("Loads has no My column, so My is 0 in every case.",)


def test_the_optional_columns():
    header = [
        "Story",
        "Column",
        "Type",
        "P",
        "Mx",
        "My",
        "Mx bot",
        "My base",
        "Mx sway",
        "Sustained",
        "Length (m)",
    ]
    loads = loads_of(
        [header, [2.0, "C1", "Dead", 1, 2, 3, 4, 5, 1, "60 %", 3.2], [2, "C1", "EQ", 1, 2, 3, 4, 5, 2]]
    )
    assert (loads.storey[0], loads.member[0], loads.load_type.tolist()) == ("2", "C1", ["D", "E"])
    assert (loads.Mx_bottom[0], loads.My_bottom[0], loads.Mx_sway[1]) == (4e6, 5e6, 2e6)
    assert loads.sustained == pytest.approx([0.6, np.nan], nan_ok=True)
    assert loads.length == pytest.approx([3200, np.nan], nan_ok=True)


@pytest.mark.parametrize(
    ("loads", "words"),
    [
        ([*LOADS, ["C", 100, None, 5]], "row 4: Mx is blank"),
        ([*LOADS, ["C", None, None, None]], "row 4: P is blank"),
        ([HEADER, ["A", 100, 5, None]], "row 2: My is blank"),
        ([HEADER, ["A", "-", "-", "-"], *BODY], 'row 2: P is "-"'),
        ([*LOADS, ["C", "#VALUE!", 1, 5]], "row 4: P holds the error #VALUE!"),
        ([*LOADS, ["#REF!", 1, 1, 5]], "row 4: Case holds the error #REF!"),
        ([*LOADS, ["C", "1,250", 1, 5]], 'row 4: P is "1,250", which is ambiguous'),
        ([[*HEADER, "Mx bottom"], [*BODY[0], 5], BODY[1]], "row 3: Mx bottom is blank"),
        ([["Case", "N", "My", "Mz"], *BODY], "in place of My and Mz"),
        ([["Case", "NEd", "My,Ed", "Mz,Ed (kNm)"], *BODY], "in place of My and Mz"),
        ([["P", "Mx", "My", "Mz"], [1, 2, 3, 4]], "must be the torsion"),
        ([["Case", "P", "Mx", "Mv"], *BODY], 'there is no My column, and "Mv" may be meant'),
        ([["Case", "P", "Мх", "Му"], *BODY], "there is no Mx or My column"),
        ([["Case", "P", "ex", "ey"], *BODY], "there is no Mx or My column"),
        ([["Case", "P", "Mx", None], *BODY], "there is no My column"),
        ([["Case", "P", "Mx", None, None], ["A", 1, 2, None, 3]], "there is no My column"),
        ([["P", "Mx", "My", "Mx botom"], [1, 2, 3, 4]], '"Mx botom" looks like a moment'),
        ([["P", "Mx", "My", "Secton"], [1, 2, 3, "C1"]], "too like Section"),
        ([["P", "Mx", "My bottom"], [1, 2, 3]], "My bottom, but no My"),
        ([["P", "N", "Mx", "My"], [1, 2, 3, 4]], '"P" and "N" both mean P'),
        ([["Case", "Fz", "Mx", "My"], *BODY], 'row 1: the header needs P. Not recognised: "Fz"'),
        ([["P (kNm)", "Mx", "My"], [1, 2, 3]], 'in column P, "kNm" is not a unit of force'),
        (
            [["P (kN)", "Mx", "My"], ["kip", None, None], [1, 2, 3]],
            'the header says "kN" and the units row "kip"',
        ),
        ([HEADER, [None, "ton", "kNm", "kNm"], *BODY], "short, long or metric"),
        ([[None, "kip", "kip-ft", "kip-ft"], *LOADS], "row 1: this row holds units"),
        ([BODY[0], HEADER, BODY[1]], "row 1: this looks like data"),
        (BODY, "no header row was found"),
        ([["P", "Type"], [1, "crane"]], 'row 2: Type is "crane"'),
        ([["Case", "P", "Type"], ["Dead", 1, "dead"], ["Live", 1, None]], "row 3: Type is blank"),
        ([["P", "Length"], [1, 3.2]], "row 2: Length is 3.2 mm"),
    ],
)
def test_refused(loads, words):
    message = refusal(job, loads)
    assert message.startswith("Loads")
    assert words in message


def test_numbers_beside_the_table_are_not_passed_in_silence():
    (note,) = job([*LOADS, [*[None] * 5, 900, 10, 20]]).notes
    assert "not read (row 4)" in note


def test_cases_that_look_unfactored_are_pointed_out():
    (note,) = job([HEADER, ["Dead", 1, 2, 3], ["Live", 1, 2, 3]]).notes
    assert "Dead and Live" in note


def test_a_flood_of_faults_is_counted():
    lines = refusal(job, [HEADER, *[["A", None, 1, 1]] * 5000]).splitlines()
    assert len(lines) == 21
    assert "In all, 5,000" in lines[-1]


TYPED = [
    ["Case", "Type", "P"],
    ["Dead", "dead", 1],
    ["SDL", "dead", 1],
    ["Office", "live", 1],
    ["WX", "wind", 1],
]


def factors(*rows, loads=TYPED):
    return [(each.name, each.factors, each.row) for each in job(loads, combinations=list(rows)).combinations]


def test_combinations_by_type():
    rows = [
        ["Combinations"],
        ["Combination", "Dead", "L", "wind", "Notes"],
        ["U1", 1.4],
        [None, "0,9", None, -1.6, "uplift"],
    ]
    assert factors(*rows) == [("U1", {"D": 1.4}, 3), ("0.9 D - 1.6 W", {"D": 0.9, "W": -1.6}, 4)]


def test_a_blank_under_a_case_overrides_its_type():
    assert factors(["Name", "D", "sdl"], [1, 0.9, None]) == [("1", {"D": 0.9, "SDL": 0.0}, 2)]


def test_combinations_of_cases_with_no_type():
    assert factors(["a", "B"], [1.35, "1,500"], loads=LOADS) == [("1.35 A + 1.5 B", {"A": 1.35, "B": 1.5}, 2)]


@pytest.mark.parametrize(
    ("rows", "words"),
    [
        ([["Combination", "D", "Ofice"], ["U1", 1.2, 1.6]], 'row 1: the column "Ofice" is neither'),
        ([["Combination", "D", "G"], ["U1", 1.2, 1.6]], "mean the same load"),
        ([["Combination", "D"], ["U1", "#N/A"]], "row 2: D holds the error #N/A"),
        ([["Combination", "D"], ["U1", 135]], "no load factor"),
        ([["Combination", "D"], ["U1", None]], 'row 2: "U1" has no factors'),
        ([["Section", "Combination", "D"], ["C1", "U1", 1.4]], "leave Section out"),
        ([["U1", 1.4, 1.6], ["U2", 1.2, 1.6]], "no header row"),
    ],
)
def test_combinations_refused(rows, words):
    assert words in refusal(factors, *rows)


def with_sign(sign, *more):
    return settings_with(("Axial sign", sign), *more)


def test_tension_positive_turns_only_p():
    found = job(settings=with_sign("tension positive"))
    assert values(found.sections[0].loads) == [["A", -1250.5, 80, -40], ["B", 300, 0, 12.25]]
    assert "has changed sign" in found.notes[0]


def test_sections_that_share_loads_keep_their_own_sign():
    settings = [
        ["Section", "Setting", "Value"],
        *([None, *row] for row in SETTINGS[1:]),
        ["A", "Axial sign", "tension positive"],
        ["B", "Axial sign", "compression positive"],
    ]
    assert [each.loads.P[0] for each in job([["P"], [-5]], settings=settings).sections] == [5e3, -5e3]


@pytest.mark.parametrize(
    ("rows", "warned"),
    [
        ([["A", None, -880], ["B", None, -760]], True),
        ([["A", None, -880], ["B", None, 50]], True),
        ([["A", None, 880], ["B", None, -50]], False),
        ([["G", "dead", -500], ["WX", "wind", 900]], True),
        ([["G", "dead", 500], ["WX", "wind", -900], ["WY", "wind", -900]], False),
    ],
)
def test_a_table_that_is_mostly_tension_names_the_setting(rows, warned):
    loads = [["Case", "Type", "P"], *rows]
    assert any("Axial sign" in note for note in job(loads).notes) == warned
    assert not any("Axial sign" in n for n in job(loads, settings=with_sign("compression positive")).notes)


def test_shears_torsion_and_unheaded_numbers_are_named():
    notes = job([[*HEADER, "Vx", "Vy (kN)", "T", None], [*BODY[0], 1, 2, 3, 4]]).notes
    assert '"Vx", "Vy (kN)" and "T" are not checked' in notes[0]
    assert "values under no header were not read (row 2)" in notes[1]


def test_direction_is_read_for_earthquakes_alone():
    header = ["Case", "Type", "P", "Mx", "My", "Direction"]
    found = job([header, ["a", "E", 1, 0, 0, "+X"], ["b", "spectrum", 1, 0, 0, "y"], ["c", "W", 1, 0, 0, 45]])
    assert found.sections[0].loads.direction.tolist() == ["x", "y", ""]
    assert found.notes == ("Loads: Direction is read only where Type is earthquake or spectrum.",)
    assert 'row 2: Direction is "z"' in refusal(job, [header, ["a", "E", 1, 0, 0, "z"]])
    assert len(loads_of([[*HEADER, "Wind direction"], [*BODY[0], "north"]])) == 1


@pytest.mark.parametrize("kind", ["service", "quasi-permanent", "SLS"])
def test_service_loads_are_refused(kind):
    assert "does not check stresses or cracking" in refusal(job, [["P", "Type"], [1, kind]])


@pytest.mark.parametrize("name", ["Live 2", "Wind +X", "EQY", "L2"])
def test_a_type_that_was_not_filled_down_is_refused(name):
    assert "row 3: Type is blank" in refusal(job, [["Case", "Type", "P"], ["G", "dead", 1], [name, None, 1]])


def test_every_spelling_of_a_case_takes_its_factor():
    loads = [["Member", "Case", "P"], ["C1", "Crane", 1], ["C2", "CRANE", 1]]
    assert factors(["Name", "crane"], ["U", 1.5], loads=loads) == [("U", {"Crane": 1.5, "CRANE": 1.5}, 2)]


def test_a_load_that_may_be_a_thousand_times_greater_is_refused():
    assert 'row 2: Mx is "1.250", which is ambiguous' in refusal(job, [["P", "Mx", "My"], [900, "1.250", 0]])
