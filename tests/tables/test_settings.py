import datetime

import pytest

from rcxl.cells.text import key_of
from rcxl.tables.settings import SPECS
from tests.tables.samples import KSI, SETTINGS, US_SETTINGS, refusal, section, settings_with


def read(*rows):
    return section(settings=settings_with(*rows)).settings


def test_no_two_settings_share_a_spelling():
    keys = [key for spec in SPECS.values() for key in {key_of(name) for name in (spec.name, *spec.aliases)}]
    assert len(keys) == len(set(keys))


def test_every_choice_reads_as_itself():
    for spec in SPECS.values():
        if spec.kind == "choice" and spec.name != "Units":
            for choice in spec.choices:
                assert f"={choice!r}" in repr(read((spec.name, choice.upper())))


@pytest.mark.parametrize(
    "row",
    [
        ("f'c", "4000 psi"),
        ("f′c (ksi)", 4),
        ("FCK", "4 ksi"),
        ("fc, psi", "4000"),
        ("fc", "4,000 psi"),
        ("fc", 4, "ksi"),
    ],
)
@pytest.mark.parametrize("header", [[], [["Setting", "Value"]], [["Parameter", "Value", "Unit"]]])
def test_other_names_and_units(row, header):
    settings = section(settings=[*header, ["Units", "si"], ["Code", "nominal"], row, ["fy", 500]]).settings
    assert settings.materials.fc == pytest.approx(4 * KSI)


def test_values_follow_the_unit_system_wherever_it_is_listed():
    rows = [["fc", 280], ["fy", 4200], ["Length", 300], ["Code", "Nominal"], ["Units", "MKS"]]
    settings = section([[0, 0], [40, 0], [0, 40]], [[5, 5, 3]], rows).settings
    assert (settings.materials.fc, settings.member.length) == pytest.approx((27.45862, 3000))
    assert settings.row_of("Length") == 3


def test_a_mapping_serves_as_the_table():
    assert section(settings=dict(SETTINGS[1:])).settings == section().settings


@pytest.mark.parametrize(
    ("text", "code"), [("aci318-19", "ACI 318-19"), ("Eurocode 2", "EN 1992-1-1"), ("IS 456:2000", "IS 456")]
)
def test_spellings_of_codes(text, code):
    assert read(("Code", text)).code == code


@pytest.mark.parametrize("text", ["ACI 318", "ACI 318-11", "EN 1992-1-1:2023", "CSA A23.3-14"])
def test_an_edition_is_never_guessed(text):
    assert "row 5: Code is" in refusal(read, ("Code", text))


@pytest.mark.parametrize(
    ("cell", "flag"), [("No", False), (False, False), (0.0, False), ("YES", True), (True, True)]
)
def test_flags(cell, flag):
    assert read(("Deduct bar area", cell)).materials.deduct_bar_area is flag


@pytest.mark.parametrize("row", [("Tie ratio", "1.8 %"), ("Tie ratio %", 1.8), ("Tie ratio (%)", "1,8")])
def test_percentages(row):
    assert read(row).confinement.tie_ratio == pytest.approx(0.018)


@pytest.mark.parametrize("name", ["Concrete law", "Concrete points"])
@pytest.mark.parametrize(
    "text",
    [
        "0, 0; 0.002, 30; 0.0035, 25.5",
        "0,0;0.002,30;0.0035,25.5",
        "0 0; 0,002 30; 0,0035 25,5",
        "(0, 0), (0.002, 30), (0.0035, 25.5)",
        "0, 0\n0.2 %, 30 MPa\n3.5e-3, 25.5;",
    ],
)
def test_points(name, text):
    points = read((name, text)).materials.concrete_points
    assert [value for point in points for value in point] == pytest.approx([0, 0, 0.002, 30, 0.0035, 25.5])


@pytest.mark.parametrize("cell", ["0; 1500", "0, 1500", "0 1500", "0 kN; 1.5 MN", "0.0,1500.0"])
def test_a_list_of_numbers(cell):
    assert read(("Curvature loads", cell)).member.curvature_loads == (0, 1.5e6)


@pytest.mark.parametrize("cell", ["1 500", "500,1000", "1,500", "1,000,000"])
def test_a_list_that_may_be_one_number_is_refused(cell):
    assert "Curvature loads" in refusal(read, ("Curvature loads", cell))


def test_texts_stay_as_typed():
    title = read(("Job number", 2041.0), ("Date", datetime.datetime(2025, 3, 1)), ("Project", " =A1 ")).title
    assert (title.job_number, title.date, title.project) == ("2041", "2025-03-01", "=A1")


def test_blank_values_and_headings_set_nothing():
    assert read(("Materials", None), ("Es", None), ("Length", " ")) == section().settings


@pytest.mark.parametrize(
    ("row", "words"),
    [
        (
            ("Ultimate strian", 0.003),
            'row 6: "Ultimate strian" is not a setting. Did you mean "Ultimate strain"?',
        ),
        (("Length = 3000", None), "row 6"),
        (("Length 3000", None), "row 6"),
        (("Length", None, 3000), "row 6"),
        ((None, 3000), "row 6: this value has no setting's name"),
        (
            ("fc", 4000),
            "row 5: fc is 4000 MPa, outside the range 7 to 200 MPa. If it is in another unit",
        ),
        (("fy", 60), '"60 ksi"'),
        (("Es", 200), '"200 GPa"'),
        (("Ultimate strain", 3.5), '"3.5 ‰"'),
        (("fc", None), "row 5: fc is blank, but is required"),
        (("fck", 35), "row 6: fc is given again, with another value than in row 4"),
        (("fc", "30 mm"), "not a unit of stress"),
        (("Es", "#REF!"), "row 6: Es holds the error #REF!"),
        (("Project", "#N/A"), "holds the error #N/A"),
        (("Deduct bar area", "maybe"), "yes or no"),
        (("Concrete law", "Hognestadt"), 'The nearest is "Hognestad"'),
        (("Steel points", "0.002 400 0.01"), "takes pairs"),
        (("Length", "3,250"), "ambiguous"),
        (("Segments", 10.5), "whole number"),
        (("Length", 3.5), 'row 6: Length is 3.5 mm, less than the section is wide. Write its unit: "3.5 m"'),
    ],
)
def test_refused(row, words):
    assert words in refusal(read, row)


def test_psi_typed_as_ksi():
    assert '"4000 psi"' in refusal(section, settings=settings_with(("fc", 4000), base=US_SETTINGS))


@pytest.mark.parametrize(("cell", "length"), [("3.5 m", 3500), ("3.5 mm", 3.5), (100, 100)])
def test_a_short_length_may_be_meant(cell, length):
    assert read(("Length", cell)).member.length == length


def test_all_that_is_required_is_listed_at_once():
    message = refusal(section, settings=[["Project", "Quay"]])
    assert all(f"{name} is missing" in message for name in ("Units", "Code", "fc", "fy"))


def test_a_setting_above_the_header_is_not_passed_over():
    assert "row 1: this looks like data" in refusal(section, settings=[["Length", 6000], *SETTINGS])


def test_cover_is_not_taken_for_a_slip_for_core_cover():
    message = refusal(section, settings=settings_with(["Cover (mm)", 40]))
    assert "A pattern's Cover is a column of Bars" in message
    assert "Did you mean" not in message


def test_the_help_for_a_missing_setting_keeps_its_capitals():
    assert "cube under IS 456" in refusal(section, settings=settings_with(["fc", None]))
