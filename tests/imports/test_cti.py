"""spColumn text input files."""

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from rcxl import InputError, RcxlError
from rcxl.imports.spcolumn.read import read_cti
from rcxl.tables import read_job, read_section, read_sheets
from tests.imports.exports import DATA, ratios_of

SAMPLE = (DATA / "column.cti").read_text()
US_MATERIALS = "4,3605,3.4,0.85,0.003,60,29000"


def edited(options=(), **blocks):
    """The sample with other option fields, counted from 1, and other blocks."""
    parts = dict(part.split("]\n", 1) for part in SAMPLE.split("[")[1:])
    fields = parts["User Options"].strip().split(",")
    for number, value in dict(options).items():
        fields[number - 1] = str(value)
    parts |= {"User Options": ",".join(fields)} | {
        name.replace("_", " "): text for name, text in blocks.items()
    }
    return "".join(f"[{name}]\n{text}\n" for name, text in parts.items())


def converted(text, code=None):
    conversion = read_cti(text, "c.cti", read_section, code)
    return conversion.tables, " ".join(conversion.notes)


def section_of(text):
    return read_sheets(converted(text)[0], "").sections[0].section


def test_blocks_that_were_not_imported_are_named():
    assert "blocks were not" not in converted(SAMPLE)[1]
    text = edited(Design_Criteria="0.01,0.08,38.1,0.9", Cracked_I="0,0", Slenderness_Flag="1")
    assert "These blocks were not imported: [Design Criteria]." in converted(text)[1]


def test_the_sample_gives_the_ratios_of_the_same_column_typed():
    geometry = [
        [-150, -350],
        [150, -350],
        [150, -50],
        [400, -50],
        [400, 250],
        [-400, 250],
        [-400, -50],
        [-150, -50],
    ]
    bars = [[side * x, y, 645] for side in (1, -1) for x, y in ((90, -290), (340, 10), (340, 190))]
    given = [["Units", "SI"], ["Code", "ACI 318-19"], ["fc", 35], ["fy", 420]]

    def typed(sign):
        return ratios_of(
            read_job(
                geometry, bars, given, [["P", "Mx", "My"], [2400, sign * 210, 95], [600, sign * -260, 0]]
            )
        )

    tables, notes = converted(SAMPLE)
    ratios = ratios_of(read_sheets(tables, ""))
    assert ratios == pytest.approx(typed(-1), rel=1e-9)
    assert np.abs(ratios / typed(1) - 1).max() > 0.05
    assert "Mx has changed sign" in notes
    assert dict(tables["Settings"][1:]) == dict(given) | {
        "Transverse": "tied",
        "Project": "Sample",
        "Subject": "T1",
    }


def test_an_older_edition_is_not_replaced():
    tables, notes = converted(edited({3: 5}))
    assert dict(tables["Settings"])["Code"] is None
    assert "ACI 318-11" in notes
    assert dict(converted(edited({3: 5}), "ACI 318-14")[0]["Settings"])["Code"] == "ACI 318-14"
    assert "CSA A23.3-14" in converted(edited({3: 7}))[1]


def test_materials_that_differ_from_the_codes_are_kept():
    materials = section_of(
        edited(Material_Properties="35,25000,28,0.75,0.0035,420,205000")
    ).settings.materials
    assert (materials.Ec, materials.stress_factor, materials.block_depth_factor) == (25000, 0.8, 0.75)
    assert (materials.ultimate_strain, materials.Es) == (0.0035, 205000)


@pytest.mark.parametrize(
    ("text", "words"),
    [
        (edited({6: 1}), "Slenderness was not imported"),
        (edited({1: 1}), "design mode"),
        (edited({12: 2}), 'type "other"'),
        (edited({13: 3}), "factored loads were not imported"),
        (edited({4: 0}), "about x alone"),
        (edited(Reduction_Factors="0.8,0.9,0.7"), "reduction factors (0.8, 0.9, 0.7)"),
        (edited(Service_Loads="1\n" + "1," * 25), "service loads were not imported"),
    ],
)
def test_what_is_not_carried_over_is_listed(text, words):
    assert words in converted(text)[1]
    assert words not in converted(SAMPLE)[1]


def test_version_10_counts_its_polygons():
    square = "4\n{0},{0}\n{1},{0}\n{1},{1}\n{0},{1}\n".format
    text = edited(
        External_Points="1\n" + square(-500, 500), Internal_Points="2\n" + square(0, 50) + square(100, 150)
    )
    assert section_of(text).geometry.properties.area == pytest.approx(1e6 - 5000)


def regular(options, sizes, bars):
    blocks = {"Investigation_Section_Dimensions": sizes, "Investigation_Reinforcement": bars}
    return edited(
        {2: 0} | options, Material_Properties=US_MATERIALS, BarGroupType="1", Ties="0,1,7", **blocks
    )


def test_a_rectangle_with_all_sides_equal():
    # #8 bars inside #3 ties and 1.5 in of cover: 1.5 + 0.375 + 0.5 from each face.
    section = section_of(regular({9: 0, 15: 0}, "16,20", "8,0,0,0,5,0,0,0,1.5,0,0,0"))
    expected = {(x, y) for x in (-5.625, 0, 5.625) for y in (-7.625, 0, 7.625)} - {(0, 0)}
    assert set(map(tuple, (section.bars.xy / 25.4).round(6))) == expected
    assert section.steel_ratio == pytest.approx(8 * 0.79 / 320)


def test_a_rectangle_with_different_sides_and_cover_to_the_bars():
    bars = converted(regular({9: 0, 15: 2, 24: 1}, "16,20", "2,3,1,0,5,5,1,1,2,1,2,2"))[0]["Bars"][1:]
    top, bottom = [[x, 7.5, 0.79] for x in (-5.5, 5.5)], [[x, -8.5, 0.79] for x in (-5.5, 0, 5.5)]
    assert bars == [*top, *bottom, [-5.75, -0.5, 0.2]]


def test_a_spiral_column():
    section = section_of(regular({9: 1, 12: 1, 15: 0}, "20,0", "6,0,0,0,5,0,0,0,1.5,0,0,0"))
    assert np.hypot(*section.bars.xy.T) / 25.4 == pytest.approx([7.625] * 6)
    assert section.geometry.properties.area == pytest.approx(np.pi * 254**2)
    assert section.settings.materials.transverse == "spiral"


def test_service_loads_are_factored_by_the_files_combinations():
    service = "1\n100,10,20,1,2, 50,5,6,0,0, 0,30,-30,0,0, 0,0,0,0,0, 10,0,0,0,0"
    text = edited({13: 1}, Service_Loads=service, Load_Combinations="2\n1.2,1.6,0,0,0.5\n0.9,0,-1,0,0")
    assert converted(text)[0]["Loads"] == [
        ["Case", "P", "Mx", "Mx bottom", "My", "My bottom"],
        ["Load 1 U1: 1.2D+1.6L+0.5S", 205, -20, -33.6, 1.2, 2.4],
        ["Load 1 U2: 0.9D-1W", 90, 21, -48, 0.9, 1.8],
    ]
    loads = read_sheets(converted(edited({13: 1}, Service_Loads=service))[0], "").sections[0].loads
    assert loads.load_type.tolist() == ["D", "L", "W", "S"]


def test_comments_spaces_and_letter_case():
    text = SAMPLE.upper().replace(",", " , ").replace("\n[FACT", "  # bars\n\n# loads\n[FACT")
    assert converted(text)[0]["Loads"] == converted(SAMPLE)[0]["Loads"]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("", "not an spColumn"),
        (SAMPLE.replace("Bars]\n6", "Bars]\n7"), r"\[Reinforcement Bars\], line 30: the count is 7"),
        (SAMPLE.replace("Loads]\n2", "Loads]\n1"), "line 40: there are more lines"),
        (SAMPLE.replace("2400.000000", "2400,5"), "expected 3 comma-separated values, but found 4"),
        (SAMPLE.replace("2400.000000", "nan"), '"nan" is not a usable number'),
        (SAMPLE[: SAMPLE.index("[Factored")], r"\[Factored Loads\]: this block is missing"),
        (edited({2: 2}), r"field 2 \(units\)"),
    ],
)
def test_a_damaged_file_is_refused(text, message):
    with pytest.raises(InputError, match=message):
        converted(text)


_BASES = [
    edited(),
    regular({9: 0, 15: 2}, "16,20", "2,3,1,0,5,5,1,1,2,1,2,2"),
    regular({9: 1, 15: 0}, "20,0", "6,0,0,0,5,0,0,0,1.5,0,0,0"),
    edited({13: 1}, Service_Loads="1\n" + "1," * 25, Load_Combinations="1\n1,1,0,0,0"),
]
_FIELDS = st.one_of(st.text(max_size=5), st.integers(-2, 12).map(str), st.floats().map(str), st.just("\n"))


@settings(max_examples=200, deadline=None, derandomize=True, database=None)
@given(
    st.sampled_from(_BASES), st.lists(st.tuples(st.integers(0, 60), st.integers(0, 26), _FIELDS), max_size=4)
)
def test_any_text_gives_tables_or_an_rcxl_error(base, edits):
    lines = [line.split(",") for line in base.split("\n") if line]
    for number, field, text in edits:
        line = lines[number % len(lines)]
        line[field % len(line)] = text
    try:
        tables, _ = converted("\n".join(map(",".join, lines)))
    except RcxlError:
        return
    assert all(
        np.isfinite(cell)
        for rows in tables.values()
        for row in rows
        for cell in row
        if isinstance(cell, float)
    )
