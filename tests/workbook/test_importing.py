"""From another program's file to a workbook."""

import ezdxf
import pytest

from rcxl import InputError, OutputError
from rcxl.tables import read_workbook
from rcxl.workbook.importing import force_rows, import_file
from tests.imports.exports import DATA

SAMPLE = (DATA / "column.cti").read_text()


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1252"])
def test_a_cti_file_in_any_encoding(tmp_path, encoding):
    (tmp_path / "c.CTI").write_text(SAMPLE.replace("Sample", "=Zürich #2"), encoding)
    import_file(tmp_path / "c.CTI", tmp_path / "c.xlsx")
    (loaded,) = read_workbook(tmp_path / "c.xlsx").sections
    assert loaded.section.settings.title.project == "=Zürich #2"
    assert loaded.loads.Mx.tolist() == [-210e6, 260e6]


def test_an_existing_file_is_kept(tmp_path):
    (tmp_path / "c.xlsx").write_text("mine")
    with pytest.raises(OutputError, match="already exists"):
        import_file(DATA / "column.cti", tmp_path / "c.xlsx")
    assert (tmp_path / "c.xlsx").read_text() == "mine"


def test_what_the_check_would_refuse_is_listed(tmp_path):
    (tmp_path / "c.cti").write_text(SAMPLE.replace("-90.000000", "-900"))
    assert "mend this. Bars, row 2" in import_file(tmp_path / "c.cti", tmp_path / "c.xlsx")[-1]


def test_a_drawing_gives_no_materials(tmp_path):
    document = ezdxf.new(units=4)
    document.modelspace().add_circle((0, 0), 300)
    document.modelspace().add_circle((0, 200), 10)
    document.saveas(tmp_path / "d.dxf")
    assert "fill in fc, fy" in import_file(tmp_path / "d.dxf", tmp_path / "d.xlsx", code="is456")[-1]
    with pytest.raises(InputError, match="fc"):
        read_workbook(tmp_path / "d.xlsx")


@pytest.mark.parametrize(
    ("name", "message"),
    [("a.dwg", "as DXF"), ("a.col", r"\.cti"), ("a.csv", "--loads"), ("a.dxf", "not exist")],
)
def test_other_files_get_advice(tmp_path, name, message):
    with pytest.raises(InputError, match=message):
        import_file(tmp_path / name, tmp_path / "a.xlsx")
    assert not list(tmp_path.iterdir())


def test_force_rows_refuses_an_ordinary_table(tmp_path):
    (tmp_path / "loads.csv").write_text("P,Mx,My\n1,2,3\n")
    with pytest.raises(InputError, match="no ETABS or SAP2000 table"):
        force_rows(tmp_path / "loads.csv")
