"""Whatever is typed, the readers give a sound result or an RcxlError."""

import io
import zipfile
from contextlib import suppress

import numpy as np
import openpyxl
import pytest
import shapely
from hypothesis import given, settings
from hypothesis import strategies as st

from rcxl import RcxlError
from rcxl.model.bar_sizes import bar_size
from rcxl.model.patterns import PATTERNS
from rcxl.model.shapes import SHAPES
from rcxl.model.units import SI, SYSTEMS
from rcxl.tables import read_argument, read_job, read_workbook
from rcxl.tables.bars import BARS
from rcxl.tables.geometry import GEOMETRY, PARTS
from rcxl.tables.load_columns import LOADS
from rcxl.tables.settings import SPECS
from tests.tables import samples

quick = settings(deadline=None, derandomize=True, database=None)

NAMES = [column.name for layout in (GEOMETRY, BARS, LOADS) for column in layout.columns]
WORDS = [
    *NAMES,
    *SPECS,
    *PARTS,
    *SHAPES,
    *PATTERNS,
    "Setting",
    "Value",
    "US",
    "C1",
    "#9",
    "#N/A",
    "dead",
    "kN",
    "m",
]
NUMBER_LIKE = st.text("0123456789.,;-−+e '()%/²·kNmin\xa0", max_size=12)
CELLS = st.one_of(
    st.none(),
    st.integers(-5, 700),
    st.sampled_from(WORDS),
    NUMBER_LIKE,
    st.floats(),
    st.one_of(
        st.text(max_size=8),
        st.booleans(),
        st.integers(),
        st.datetimes(),
        st.decimals(),
        st.binary(max_size=3),
    ),
)
RANGES = st.one_of(CELLS, st.lists(CELLS, max_size=5), st.lists(st.lists(CELLS, max_size=5), max_size=6))
PLAIN = {
    "geometry": samples.GEOMETRY,
    "bars": samples.BARS,
    "settings": samples.SETTINGS,
    "loads": samples.LOADS,
}
RICH = {
    "geometry": [
        ["Section", "Part", "Shape", "Width", "Depth", "Web", "Flange", "Diameter", "x", "y", "Angle", "fy"],
        ["C1", None, "T", 900, 800, 400, 300],
        ["C2", None, "circle", None, None, None, None, 700],
        [None, "hole", "circle", None, None, None, None, 50, 0, 200],
        [None, "core", "rectangle", 300, 600],
        [None, "steel", "I", 100, 100, 10, 10, None, 0, 0, 30, 355],
    ],
    "bars": [
        ["Pattern", "Size", "Count", "Spacing", "Cover", "Radius", "x", "y", "x2", "y2"],
        ["perimeter", 20, 12, None, 40],
        ["hole perimeter", 12, 4, None, 20],
        ["ring", "#4", None, 100, None, 120, 0, 0],
        ["line", "15M", 3, None, None, None, -90, -200, 90, -200],
    ],
    "settings": [
        *samples.SETTINGS,
        ["Length", 3000],
        ["Steel law", "0.002, 400; 0.05, 500"],
        ["Curvature loads", "0; 5"],
    ],
    "loads": [
        ["Section", "Case", "Type", "P", "Mx", "My", "Mx bottom"],
        ["C1", "A", "dead", 1, 2, 3, 4],
        [None, "B", "live", 1, 2, 3, 4],
    ],
    "combinations": [["Combination", "D", "B"], ["U", 1.2, 1.6]],
}


def assert_sound(read):
    try:
        job = read()
    except RcxlError as error:
        assert str(error)
        return
    assert job.sections
    for each in job.sections:
        geometry, bars = each.section.geometry, each.section.bars
        assert geometry.concrete.is_valid
        assert geometry.properties.area > 0
        assert shapely.contains_xy(geometry.concrete, *bars.xy.T).all()
        assert np.isfinite([each.loads.P, each.loads.Mx, each.loads.My]).all()


@pytest.mark.parametrize("tables", [PLAIN, RICH])
def test_the_tables_to_be_spoilt_are_sound(tables):
    assert not read_job(**tables).faults


@quick
@given(
    st.sampled_from([PLAIN, RICH]),
    st.lists(st.tuples(*[st.integers(0, 59)] * 3, CELLS), min_size=1, max_size=3),
)
def test_tables_with_some_cells_changed(tables, edits):
    tables = {name: [list(row) for row in rows] for name, rows in tables.items()}
    for table, row, column, cell in edits:
        rows = list(tables.values())[table % len(tables)]
        cells = rows[row % len(rows)]
        cells += [None] * (len(rows[0]) - len(cells))
        cells[column % len(cells)] = cell
    assert_sound(lambda: read_job(**tables))


@quick
@given(st.sampled_from([*RICH, "section", "members"]), RANGES)
def test_any_range(name, cells):
    assert_sound(lambda: read_job(**(PLAIN | {name: cells})))


@quick
@given(st.sampled_from(list(SPECS)), CELLS, CELLS)
def test_any_value_of_any_setting(name, value, unit):
    assert_sound(lambda: samples.job(settings=samples.settings_with((name, value, unit))))


GRID = st.integers(0, 6).map(lambda step: 100 * step)


@quick
@given(
    st.dictionaries(
        st.sampled_from([*PARTS, "outline 2", "hole 2"]),
        st.lists(st.tuples(GRID, GRID), min_size=3, max_size=5),
        max_size=3,
    )
)
def test_any_rings(rings):
    rows = [[part, *xy] for part, ring in ({"outline": samples.GEOMETRY[1:]} | rings).items() for xy in ring]
    bars = [["Pattern", "Spacing", "Size", "Cover"], ["perimeter", 150, 12, 15]]
    assert_sound(lambda: samples.job(geometry=[["Part", "x", "y"], *rows], bars=bars))


@quick
@given(
    RANGES,
    st.sampled_from(["number", "angle", "length", "curvature", "stress", "moment", "spring"]),
    NUMBER_LIKE,
)
def test_any_argument_with_any_unit(cells, quantity, unit):
    for argument in (cells, f"1 {unit}"):
        with suppress(RcxlError):
            assert np.isfinite(read_argument(argument, "P", quantity, SI)).all()


@quick
@given(st.floats(-1e12, 1e12), st.sampled_from([",.", ".,", " ,", "'."]))
def test_a_number_reads_back_in_any_notation(value, marks):
    text = f"{value:,.2f}".translate(str.maketrans(",.", marks))
    assert read_argument(text, "x", "number", SI) == float(f"{value:.2f}")


@quick
@given(
    st.one_of(st.text(max_size=6), st.text("#0123456789.,MTØ m", max_size=5)),
    st.sampled_from(list(SYSTEMS.values())),
)
def test_any_bar_size(text, units):
    with suppress(RcxlError):
        assert 4 <= bar_size(text, units).diameter <= 75


@pytest.fixture(scope="module")
def book(tmp_path_factory):
    workbook = openpyxl.Workbook()
    for name, rows in PLAIN.items():
        page = workbook.create_sheet(name)
        for row in rows:
            page.append(row)
    path = tmp_path_factory.mktemp("any") / "book.xlsx"
    workbook.save(path)
    return path


@quick
@given(
    st.one_of(st.binary(max_size=60), st.text('0123456789,;.\t\r\n" -PMxy', max_size=60).map(str.encode)),
    st.booleans(),
)
def test_any_csv_file(book, data, header):
    path = book.with_name("loads.csv")
    path.write_bytes(b"P,Mx\n" * header + data)
    assert_sound(lambda: read_workbook(book, path))


@quick
@given(
    st.integers(0, 10**6),
    st.integers(0, 10**6),
    st.binary(max_size=3) | st.sampled_from([b"9" * 30, b"-1", b"nan"]),
    st.booleans(),
)
def test_any_damage_to_a_workbook(book, part, place, patch, inside):
    def spoilt(data):
        at = place % len(data)
        return data[:at] + patch + data[at + 1 :]

    packed = io.BytesIO()
    with zipfile.ZipFile(book) as source, zipfile.ZipFile(packed, "w", zipfile.ZIP_DEFLATED) as target:
        names = source.namelist()
        for name in names:
            data = source.read(name)
            target.writestr(name, spoilt(data) if inside and name == names[part % len(names)] else data)
    path = book.with_name("spoilt.xlsx")
    path.write_bytes(packed.getvalue() if inside else spoilt(packed.getvalue()))
    assert_sound(lambda: read_workbook(path))
