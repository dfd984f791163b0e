"""`rcxl install`, `uninstall` and `doctor`, against a temporary profile."""

import errno
import sys
import zipfile
from pathlib import Path

import pytest

from rcxl.cli import main
from rcxl.excel import diagnosis, installation

DLLS = [f"xlwings{bits}-0.37.8.dll" for bits in (32, 64)]


@pytest.fixture
def home(tmp_path, monkeypatch):
    """A Windows profile, and an xlwings with the DLLs that its Windows wheel has."""
    home = tmp_path / "Users" / "Zoë & Co"
    home.mkdir(parents=True)
    monkeypatch.setenv("USERPROFILE", str(home))
    monkeypatch.setenv("HOME", str(home))
    monkeypatch.setenv("APPDATA", str(home / "AppData" / "Roaming"))
    monkeypatch.setenv("LOCALAPPDATA", str(home / "AppData" / "Local"))
    if sys.platform == "darwin":
        monkeypatch.setattr(sys, "platform", "linux")
    monkeypatch.setattr(sys, "prefix", str(tmp_path))
    for name in DLLS:
        (tmp_path / name).write_text(name)
    monkeypatch.setattr(diagnosis, "registry_values", lambda hive, key: {})
    return home


@pytest.fixture
def profile(home, monkeypatch):
    """Installed, with a trial of the interpreter that takes no time."""
    monkeypatch.setattr(diagnosis, "_TRIAL", "print('0.37.8')")
    installation.install(installation.current_profile())
    return installation.current_profile()


def files(folder):
    return {path.relative_to(folder).as_posix() for path in folder.rglob("*") if path.is_file()}


def doctor(capsys):
    code = main(["doctor"])
    text = capsys.readouterr().out
    assert code == ("PROBLEM" in text)
    return text


def test_install_doctor_and_uninstall(home, capsys):
    other = home / "AppData/Roaming/Microsoft/Excel/XLSTART/PERSONAL.XLSB"
    other.parent.mkdir(parents=True)
    other.write_text("the user's own")
    before = files(home)
    assert main(["install"]) == 0
    assert files(home) - before == {
        "AppData/Roaming/Microsoft/Excel/XLSTART/rcxl.xlam",
        ".rcxl/rcxl.conf",
        *(f".rcxl/{name}" for name in DLLS),
    }
    assert (
        (home / ".rcxl/rcxl.conf")
        .read_bytes()
        .startswith(f'"INTERPRETER_WIN","{sys.executable}"\r\n'.encode())
    )
    assert "PROBLEM" not in capsys.readouterr().out + doctor(capsys)
    assert main(["uninstall"]) == 0
    assert files(home) == before and not (home / ".rcxl").exists()
    assert main(["uninstall"]) == 0
    assert "not installed" in capsys.readouterr().out
    assert "rcxl install" in doctor(capsys)


def test_to_writes_the_addin_and_nothing_else(home, tmp_path, monkeypatch):
    monkeypatch.delenv("APPDATA")
    assert main(["install", "--to", str(tmp_path / "new" / "folder")]) == 0
    assert files(tmp_path / "new") == {"folder/rcxl.xlam"} and not files(home)
    assert "xl/vbaProject.bin" in zipfile.ZipFile(tmp_path / "new/folder/rcxl.xlam").namelist()


@pytest.mark.parametrize("command", ["install", "uninstall", "doctor"])
def test_a_system_with_no_excel_is_told_what_to_do(home, monkeypatch, capsys, command):
    monkeypatch.delenv("APPDATA")
    assert main([command]) == 2
    assert "--to FOLDER" in capsys.readouterr().err


def test_to_replaces_an_earlier_addin_but_not_a_signed_one_or_another_file(tmp_path, capsys):
    path, command = tmp_path / "rcxl.xlam", ["install", "--to", str(tmp_path)]
    assert main(command) == 0
    built = path.read_bytes()
    with zipfile.ZipFile(path, "a") as archive:
        archive.writestr("xl/of_another_release.xml", "")
    assert (main(command), path.read_bytes()) == (0, built)
    with zipfile.ZipFile(path, "a") as archive:
        archive.writestr("xl/vbaProjectSignature.bin", "the firm's")
    for content in (path.read_bytes(), b"something else"):
        path.write_bytes(content)
        assert (main(command), path.read_bytes()) == (2, content)
        assert "left as it is" in capsys.readouterr().err


@pytest.mark.parametrize("last", [".dll", ".xlam", ".conf"])
def test_a_disk_that_fills_leaves_no_part_of_an_installation(home, monkeypatch, capsys, last):
    write_bytes = Path.write_bytes

    def fill(path, content):
        write_bytes(path, content)
        if path.suffix == last and home in path.parents:
            raise OSError(errno.ENOSPC, "full")

    monkeypatch.setattr(Path, "write_bytes", fill)
    assert main(["install"]) == 2
    assert "no space is left" in capsys.readouterr().err
    assert not list(home.iterdir())


def test_a_file_in_the_way_is_a_plain_error(tmp_path, capsys):
    (tmp_path / "file").touch()
    assert main(["install", "--to", str(tmp_path / "file")]) == 2
    assert "Cannot make the folder" in capsys.readouterr().err


def test_while_excel_holds_the_files(profile, monkeypatch, capsys):
    def held(*_):
        raise PermissionError

    monkeypatch.setattr(Path, "replace", held)
    assert main(["install"]) == 0
    profile.addin.write_text("an older add-in")
    assert main(["install"]) == 2
    assert "Close Excel" in capsys.readouterr().err
    assert files(profile.addin.parent) == {"rcxl.xlam"}
    monkeypatch.setattr(Path, "unlink", held)
    assert main(["uninstall"]) == 2
    assert "Close Excel" in capsys.readouterr().err


def test_a_later_release_serves_an_older_workbooks_dll(home, monkeypatch):
    monkeypatch.setattr(installation, "XLWINGS_VERSIONS", ("0.30.0", "0.37.8"))
    installation.install(installation.current_profile())
    assert (home / ".rcxl/xlwings64-0.30.0.dll").read_bytes() == (home / ".rcxl" / DLLS[1]).read_bytes()


@pytest.mark.skipif(sys.platform == "win32", reason="the code page is the PC's own")
def test_the_interpreters_path_is_in_the_code_page_that_vba_reads(home, monkeypatch, capsys):
    profile = installation.current_profile()
    monkeypatch.setattr(sys, "executable", r"C:\Zoë\python.exe")
    installation.install(profile)
    assert b'"C:\\Zo\xeb\\python.exe"' in profile.settings.read_bytes()
    monkeypatch.setattr(sys, "executable", r"C:\柱\python.exe")
    assert main(["install"]) == 2
    assert "plain name" in capsys.readouterr().err
    assert str(profile.interpreter()) == r"C:\Zoë\python.exe"


@pytest.mark.skipif(sys.platform == "win32", reason="the script takes a POSIX path")
def test_on_macos(home, monkeypatch):
    with monkeypatch.context() as patch:
        patch.setattr(sys, "platform", "darwin")
        profile = installation.current_profile()
    installation.install(profile)
    assert files(home / "Library") == {
        "Group Containers/UBF8T346G9.Office/User Content.localized/Startup.localized/Excel/rcxl.xlam",
        "Application Scripts/com.microsoft.Excel/rcxl.applescript",
    }
    assert profile.settings.read_text().startswith("on RunRcxl(requestPath)\n")
    assert profile.interpreter() == Path(sys.executable)
    installation.uninstall(profile)
    assert not files(home)


def second_addin(profile):
    (profile.addin.parents[2] / "AddIns").mkdir()
    (profile.addin.parents[2] / "AddIns" / "rcxl.xlam").touch()


def store_office(profile):
    (profile.addin.parents[4] / "Local/Packages/Microsoft.Office.Desktop_8wekyb3d8bbwe").mkdir(parents=True)


@pytest.mark.parametrize(
    ("damage", "words"),
    [
        (lambda profile: profile.addin.unlink(), "antivirus"),
        (lambda profile: profile.addin.write_text("old"), "another version"),
        (lambda profile: profile.settings.write_bytes(b"\xff\x81"), "No Python is recorded"),
        (lambda profile: profile.settings.write_text('"INTERPRETER_WIN","/gone/python"'), "moved or deleted"),
        (lambda profile: profile.settings.with_name(DLLS[1]).unlink(), "missing or damaged"),
        (second_addin, "second add-in"),
        (store_office, "Microsoft Store"),
    ],
)
def test_doctor_finds(profile, capsys, damage, words):
    damage(profile)
    text = doctor(capsys)
    assert words in text and text.count("PROBLEM") == 1


@pytest.mark.parametrize(
    ("trial", "words"), [("import no_such_module", "no_such_module"), ("print('0.1')", "xlwings is 0.1")]
)
def test_doctor_finds_a_broken_python(profile, monkeypatch, capsys, trial, words):
    monkeypatch.setattr(diagnosis, "_TRIAL", trial)
    assert words in doctor(capsys)


def test_doctor_finds_the_stores_python(profile, monkeypatch, capsys):
    monkeypatch.setattr(
        sys, "base_prefix", r"C:\Program Files\WindowsApps\PythonSoftwareFoundation.Python.3.12"
    )
    assert "python.org" in doctor(capsys)


@pytest.mark.parametrize(
    ("ending", "values", "words"),
    [
        (r"Policies\Microsoft\Office\16.0\Excel\Security", {"vbawarnings": 4}, "blocks unsigned macros"),
        (r"Excel\Security", {"disablealladdins": 1}, "disables all add-ins"),
        (r"Excel\Security", {"requireaddinsig": 1}, "signed add-ins only"),
        ("DisabledItems", {"a1": r"c:\x\RCXL.xlam".encode("utf-16-le")}, "Disabled Items"),
        (r"ASR\Rules", {"d4f940ab-401b-4efc-aadc-ad5f3c50688a": "1"}, "Defender stops Office"),
    ],
)
def test_doctor_finds_a_policy(profile, monkeypatch, capsys, ending, values, words):
    monkeypatch.setattr(
        diagnosis, "registry_values", lambda _, key: dict(values) if key.endswith(ending) else {}
    )
    text = doctor(capsys)
    assert words in text and text.count("PROBLEM") == 1
