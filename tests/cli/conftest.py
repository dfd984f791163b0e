import pytest

from rcxl.cli import main
from rcxl.workbook import write_workbook
from tests.cli.columns import BARS, GEOMETRY, LOADS, SETTINGS


@pytest.fixture
def book(tmp_path):
    def book(*loads, **tables):
        given = {"Geometry": GEOMETRY, "Bars": BARS, "Settings": SETTINGS, "Loads": [LOADS, *loads]}
        write_workbook(tmp_path / "book.xlsx", given | tables)
        return tmp_path / "book.xlsx"

    return book


@pytest.fixture
def run(capsys):
    def run(*arguments):
        code = main([str(argument) for argument in arguments])
        return code, *capsys.readouterr()

    return run
