"""The command line, as a user runs it."""

import json
import os
import subprocess
import sys

import pytest

from rcxl import __version__
from rcxl.files import data_folder
from tests.cli.columns import BARS, GEOMETRY
from tests.imports.exports import DATA, export, row


def two_sections():
    return [["Section", "x", "y"], *([name, *vertex] for name in "AB" for vertex in GEOMETRY[1:])]


def command(*arguments):
    return [sys.executable, "-m", "rcxl", *map(str, arguments)]


def test_version(run):
    assert run("--version") == (0, f"rcxl {__version__}\n", "")


def test_starting_up_loads_no_heavy_library():
    script = "import sys, rcxl.cli.app; print(*sys.modules)"
    loaded = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True, check=True).stdout
    assert not {"scipy", "matplotlib", "reportlab", "openpyxl", "xlsxwriter", "xlwings", "ezdxf"} & set(
        loaded.split()
    )


@pytest.mark.parametrize(("P", "code", "words"), [(-120, 0, "0.500  OK"), (-240.01, 1, "1.001  FAIL")])
def test_the_verdict_is_the_exit_code(run, book, P, code, words):
    found, out, err = run("check", book(["[red]a[/b]\x1b[2J", P, 0, 0]))
    assert (found, err) == (code, "")
    assert words in out
    assert "[red]a[/b] [2J" in out


def test_json_is_strict_and_in_the_workbooks_units(run, book):
    code, out, _ = run(
        "check", book(["Тяга", -120, 0, 0], ["none", 0, 0, 0], ["bent", 50, 20, -10]), "--json"
    )
    cases = json.loads(out, parse_constant=pytest.fail)["cases"]
    assert (code, out.isascii()) == (0, True)
    assert [(case["section"], case["case"]) for case in cases] == [("", "Тяга"), ("", "none"), ("", "bent")]
    assert [case["ratio"] for case in cases[:2]] == pytest.approx([0.5, 0])
    assert [cases[2][key] for key in ("P", "Mx", "My")] == pytest.approx([50, 20, -10])


def test_many_cases_print_the_worst_and_all_reach_the_json(run, book, tmp_path):
    (tmp_path / "loads.csv").write_text(
        "Case,P,Mx,My\n" + "".join(f"c{i},{-i / 50},0,0\n" for i in range(6001))
    )
    arguments = ("check", book(), "--loads", tmp_path / "loads.csv")
    lines = run(*arguments)[1].splitlines()
    assert "worst 100 of 6,001" in lines[1]
    assert lines[3].startswith("c6000")
    assert len(lines) < 120
    assert len(json.loads(run(*arguments, "--json")[1])["cases"]) == 6001


def test_a_building_lists_each_member_worst_first(run, book):
    forces = export(
        *(row(0, P, 0, 0, case=f"U{P}", label=label) for label, P in (("C1", 60), ("C2", 30), ("C2", 300)))
    )
    forces[2] = [None] * 5 + ["ft", "kip", "kip-ft", "kip-ft"]
    members = [["Member", "Section"], ["C1", "A"], ["C2", "B"]]
    code, out, _ = run("check", book(Geometry=two_sections(), Loads=forces, Members=members))
    assert code == 1
    assert [line.split()[:9] for line in out.splitlines()[2:4]] == [
        ["L1", "C2", "B", "U300", "-300.00", "0.00", "0.00", "1.250", "FAIL"],
        ["L1", "C1", "A", "U60", "-60.00", "0.00", "0.00", "0.250", "OK"],
    ]


def test_a_faulty_section_hides_no_other_and_nothing_passes(run, book, tmp_path):
    bars = [[*BARS[0], "Section"], *BARS[1:], [99, 99, 1, "B"]]
    path = book(["a", -120, 0, 0], Geometry=two_sections(), Bars=bars)
    code, out, err = run("check", path)
    assert (code, "0.500" in out, "PASS" in out) == (2, True, False)
    assert "B was not checked. Bars, row 6" in err
    code, out, _ = run("check", path, "--json")
    result = json.loads(out)
    assert (code, result["passed"], result["faults"][0]["name"], len(result["cases"])) == (2, False, "B", 1)
    assert run("report", path, "-o", tmp_path / "results.xlsx")[0] == 2
    assert (tmp_path / "results.xlsx").exists()


def test_bad_input_is_a_message_and_exit_code_2(run, book, tmp_path):
    assert run("check", tmp_path / "none.xlsx")[:2] == (2, "")
    assert run("check", "--jsno")[0] == 2
    code, out, err = run("check", book(["a", "#N/A", 0, 0]), "--json")
    assert (code, out, "Traceback" in err) == (2, "", False)
    assert "Loads, row 2" in err
    code, out, err = run("check", book())
    assert (code, "PASS" in out, "no load case" in err) == (2, False, True)


def test_a_report_of_a_failing_column_exits_0(run, book):
    path = book(["a", -300, 0, 0])
    code, out, _ = run("report", path)
    assert (code, "FAIL" in out) == (0, True)
    assert path.with_suffix(".pdf").read_bytes().startswith(b"%PDF")


def test_a_report_never_overwrites_its_input(run, book, tmp_path):
    path, loads = book(["a", 1, 0, 0]), tmp_path / "loads.xlsx"
    before = path.read_bytes()
    loads.write_bytes(before)
    (tmp_path / "link.xlsx").hardlink_to(path)
    for target in (path, tmp_path / ".." / tmp_path.name / path.name, tmp_path / "link.xlsx", loads):
        code, _, err = run("report", path, "--loads", loads, "-o", target)
        assert (code, "is an input" in err) == (2, True)
    assert path.read_bytes() == loads.read_bytes() == before


def test_a_report_never_overwrites_another_input_workbook(run, book, tmp_path):
    other = book(["a", 1, 0, 0]).rename(tmp_path / "other.xlsx")
    before = other.read_bytes()
    assert run("report", book(["a", 1, 0, 0]), "-o", other)[0] == 2
    assert other.read_bytes() == before
    assert [run("report", other, "-o", tmp_path / "results.xlsx")[0] for _ in range(2)] == [0, 0]


def test_import_then_check(run, tmp_path):
    source = tmp_path / "column.cti"
    source.write_bytes((DATA / "column.cti").read_bytes())
    code, out, _ = run("import", source)
    assert (code, "Mx has changed sign" in out) == (0, True)
    assert len(json.loads(run("check", tmp_path / "column.xlsx", "--json")[1])["cases"]) == 2
    assert run("import", source)[0] == 2


def test_the_example_building_passes(run, tmp_path):
    assert run("new", tmp_path / "b.xlsx", "--example", "building")[0] == 0
    code, out, _ = run("check", tmp_path / "b.xlsx", "--json")
    assert code == 0
    assert len({(case["storey"], case["member"]) for case in json.loads(out)["cases"]}) == 24


@pytest.mark.parametrize(("error", "code"), [(KeyboardInterrupt, 130), (ZeroDivisionError, 3)])
def test_an_interruption_or_a_bug_never_reads_as_a_verdict(run, book, monkeypatch, error, code):
    def stop(*_):
        raise error

    monkeypatch.setattr("rcxl.checks.engine.run.check_job", stop)
    found, out, err = run("check", book(["a", 1, 0, 0]))
    assert (found, out, "Traceback" in err) == (code, "", code == 3)


@pytest.mark.parametrize("encoding", ["cp437", "cp1252"])
def test_a_console_with_an_old_code_page(book, encoding):
    environment = os.environ | {"PYTHONIOENCODING": encoding}
    done = subprocess.run(command("check", book(["é ψ≤柱", 1, 0, 0])), capture_output=True, env=environment)
    assert (done.returncode, done.stderr) == (0, b"")
    assert "é psi" in done.stdout.decode(encoding)


def test_a_closed_pipe_keeps_the_verdict(book):
    arguments = command("check", book(["a", -300, 0, 0]))
    with subprocess.Popen(arguments, stdout=subprocess.PIPE, stderr=subprocess.PIPE) as process:
        process.stdout.close()
        assert (process.stderr.read(), process.wait()) == (b"", 1)


def test_check_gives_a_collapse_factor_beside_the_ratio():
    book = data_folder("workbooks") / "slender_column.xlsx"
    done = subprocess.run([sys.executable, "-m", "rcxl", "check", book], capture_output=True, text=True)
    assert "Least collapse factor" in done.stdout
