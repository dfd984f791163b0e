"""A full disk, lost output and Ctrl-C: a plain message, and no partial or temporary file."""

import os
import subprocess
import sys
from pathlib import Path

import pytest

from rcxl.files import data_folder
from tests.imports.exports import DATA

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="needs /dev/full and POSIX limits")

BOOK = data_folder("workbooks") / "l_column.xlsx"
AS_MODULE = "import runpy; runpy.run_module('rcxl', run_name='__main__')"
AS_SCRIPT = "from rcxl.cli import main; sys.exit(main())"
WRITERS = {
    "new xlsx": ["new", "a.xlsx"],
    "new xlsm": ["new", "a.xlsm"],
    "import": ["import", DATA / "column.cti", "-o", "a.xlsx"],
    "install": ["install", "--to", "new/folder"],
    "pdf": ["report", BOOK, "-o", "a.pdf"],
    "results": ["report", BOOK, "-o", "a.xlsx"],
}


@pytest.fixture
def start(tmp_path):
    """Runs rcxl in an empty folder, which is its temporary folder too, after the lines of `set_up`."""

    def start(arguments, set_up="", entry=AS_MODULE, **streams):
        script = f"import os, signal, sys\nsignal.signal(signal.SIGINT, signal.default_int_handler)\n{set_up}\n{entry}"
        done = subprocess.run(
            [sys.executable, "-B", "-c", script, *arguments],
            cwd=tmp_path,
            env=os.environ | {"TMPDIR": str(tmp_path), "PYTHONPATH": str(Path(__file__).parents[2])},
            text=True,
            **{"stdout": subprocess.PIPE, "stderr": subprocess.PIPE} | streams,
        )
        assert not list(tmp_path.iterdir())
        return done.returncode, done.stderr

    return start


@pytest.mark.parametrize("writer", WRITERS)
def test_a_disk_with_little_room(start, writer):
    limit = "import resource; resource.setrlimit(resource.RLIMIT_FSIZE, (9000, 9000))"
    code, err = start(WRITERS[writer], limit)
    assert (code, err.count("\n")) == (2, 1)
    assert err.startswith("Cannot write")


def test_a_full_disk_beside_a_temporary_folder_with_room(start):
    set_up = """
import io
real_open = io.open
def open_on_full_disk(file, *more, **named):
    return real_open("/dev/full" if ".rcxl-" in str(file) else file, *more, **named)
io.open = open_on_full_disk
"""
    assert start(WRITERS["results"], set_up) == (2, "Cannot write a.xlsx: no space is left on the disk.\n")


@pytest.mark.parametrize("arguments", [["check", BOOK], ["check", BOOK, "--json"], ["--help"]])
def test_results_that_cannot_be_written_are_no_verdict(start, arguments):
    with Path("/dev/full").open("w") as full:
        code, err = start(arguments, stdout=full)
        assert (code, err.count("\n"), "no space is left" in err) == (2, 1, True)
        assert start(arguments, stdout=full, stderr=full)[0] == 2


@pytest.mark.parametrize(("name", "code"), [(BOOK, 0), ("absent.xlsx", 2)])
def test_closed_streams_keep_the_exit_code(start, name, code):
    assert start(["check", name], preexec_fn=lambda: (os.close(1), os.close(2))) == (code, "")


def on_import(module, action):
    return f"""
def press():
    signal.raise_signal(signal.SIGINT)
def press_and_disguise():
    try:
        press()
    except KeyboardInterrupt:
        pass
    raise ImportError("could not load an extension")
class Finalizer:
    def __del__(self):
        press()
class Finder:
    def find_spec(self, name, *_):
        if name == {module!r}:
            sys.meta_path.remove(self)
            {action}
sys.meta_path.insert(0, Finder())
"""


@pytest.mark.parametrize("entry", [AS_MODULE, AS_SCRIPT], ids=["module", "script"])
@pytest.mark.parametrize("module", ["rcxl.cli.interruption", "rcxl.errors", "typer", "numpy"])
def test_ctrl_c_during_start_up(start, entry, module):
    assert start(WRITERS["new xlsm"], on_import(module, "press()"), entry) == (130, "Stopped.\n")


@pytest.mark.parametrize("module", ["typer", "numpy"])
@pytest.mark.parametrize("action", ["press_and_disguise()", "Finalizer(); import time; time.sleep(1)"])
def test_ctrl_c_that_a_library_hides(start, module, action):
    assert start(WRITERS["new xlsm"], on_import(module, action)) == (130, "Stopped.\n")


@pytest.mark.parametrize("writer", WRITERS)
def test_ctrl_c_twice_as_a_file_is_written(start, writer):
    set_up = """
import pathlib
def unlink(path, missing_ok):
    signal.raise_signal(signal.SIGINT)
    os.unlink(path)
pathlib.Path.unlink = unlink
os.fsync = lambda _: signal.raise_signal(signal.SIGINT)
"""
    assert start(WRITERS[writer], set_up) == (130, "Stopped.\n")


def test_nothing_loads_before_ctrl_c_can_be_caught():
    script = "import sys; before = set(sys.modules); import rcxl.cli; print(*set(sys.modules) - before)"
    loaded = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True, check=True).stdout
    assert set(loaded.split()) == {"rcxl", "rcxl.version", "rcxl.cli"}
