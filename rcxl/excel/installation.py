"""Putting the add-in where Excel loads it, and taking it away, all inside the user's own profile."""

import ctypes
import importlib.metadata
import os
import re
import sys
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress
from dataclasses import dataclass
from pathlib import Path

from rcxl.errors import OutputError, RcxlError
from rcxl.excel.vba import addin_file, is_addin_as_built
from rcxl.files import atomic_output, cause_of

ADDIN = "rcxl.xlam"
# Every xlwings that a released workbook was built with. Its VBA names that version's DLL for ever, so the
# present DLL is installed under each of those names. Add to this list, and never take from it.
XLWINGS_VERSIONS = ("0.37.8",)
# VBA reads text files, and xlwings' DLL takes its command line, in the PC's own code page.
_CODE_PAGE = "mbcs" if sys.platform == "win32" else "cp1252"
_SCRIPT = """on RunRcxl(requestPath)
    set interpreter to "{interpreter}"
    set shellLine to (quoted form of interpreter) & " -P -m rcxl.excel.mac " & (quoted form of requestPath)
    return do shell script shellLine
end RunRcxl
"""


@dataclass(frozen=True)
class Profile:
    """`settings` names the interpreter: a .conf file on Windows, and a script on macOS."""

    is_mac: bool
    addin: Path
    settings: Path

    def dlls(self) -> dict[Path, Path | None]:
        """Where the VBA looks for each DLL, and the installed xlwings' file for it."""
        if self.is_mac:
            return {}
        return {
            self.settings.with_name(f"xlwings{bits}-{version}.dll"): _xlwings_dll(bits)
            for bits in (32, 64)
            for version in XLWINGS_VERSIONS
        }

    def interpreter(self) -> Path | None:
        try:
            text = self.settings.read_text(encoding="utf-8" if self.is_mac else _CODE_PAGE, errors="replace")
        except OSError:
            return None
        found = re.search(r'(?:"INTERPRETER_WIN",|set interpreter to )"(.+)"', text)
        return Path(found.group(1)) if found else None


def current_profile() -> Profile:
    if sys.platform == "darwin":
        library = Path.home() / "Library"
        office = library / "Group Containers" / "UBF8T346G9.Office" / "User Content.localized"
        script = library / "Application Scripts" / "com.microsoft.Excel" / "rcxl.applescript"
        return Profile(True, office / "Startup.localized" / "Excel" / ADDIN, script)
    if not os.environ.get("APPDATA"):
        raise RcxlError(
            "The add-in is for Excel on Windows or macOS. On this system, "
            '"rcxl install --to FOLDER" writes it for you to copy.'
        )
    addin = Path(os.environ["APPDATA"], "Microsoft", "Excel", "XLSTART", ADDIN)
    return Profile(False, addin, Path(os.environ.get("USERPROFILE") or Path.home(), ".rcxl", "rcxl.conf"))


def write_addin(folder: Path) -> Path:
    """The folder is the user's, and a file of that name in it may be the one that their firm signed."""
    path = folder / ADDIN
    if os.path.lexists(path) and not (os.path.isfile(path) and is_addin_as_built(path)):  # noqa: PTH113
        raise OutputError(
            f"Cannot write {path}: it is not rcxl's add-in, or has been signed or saved since. "
            "It is left as it is: move it, or choose another folder."
        )
    _write({path: addin_file()})
    return path


def install(profile: Profile) -> None:
    """The files that Excel may hold open go first, so that a refusal leaves the interpreter as it was."""
    settings = _script() if profile.is_mac else _conf()
    dlls = {target: source.read_bytes() for target, source in profile.dlls().items() if source is not None}
    _write({**dlls, profile.addin: addin_file(), profile.settings: settings})


def uninstall(profile: Profile) -> list[Path]:
    """Returns what was removed."""
    removed = [path for path in (profile.addin, *profile.dlls(), profile.settings) if path.exists()]
    for path in removed:
        try:
            path.unlink()
        except OSError as error:
            raise OutputError(f"Cannot remove {path}. Close Excel, and try again.") from error
    if not profile.is_mac:
        with suppress(OSError):
            profile.settings.parent.rmdir()
    return removed


def fits_code_page(path: Path | str) -> bool:
    return str(path).encode(_CODE_PAGE, "replace").decode(_CODE_PAGE) == str(path)


def _conf() -> bytes:
    """In xlwings' format. Its own VBA would put a workbook's folder on sys.path but for the second line."""
    # Not resolved: that would lead out of a virtual environment.
    interpreter = sys.executable if fits_code_page(sys.executable) else _short_path(sys.executable)
    if not fits_code_page(interpreter):
        raise RcxlError(
            f"Excel cannot start {sys.executable}: Windows' code page lacks some of the letters in its path. "
            r"Put rcxl in a folder with a plain name, such as C:\rcxl, and install it from there."
        )
    return f'"INTERPRETER_WIN","{interpreter}"\r\n"ADD_WORKBOOK_TO_PYTHONPATH","false"\r\n'.encode(_CODE_PAGE)


def _short_path(path: str) -> str:
    if sys.platform == "win32":
        short = ctypes.create_unicode_buffer(1024)
        if ctypes.windll.kernel32.GetShortPathNameW(path, short, len(short)):
            return short.value
    return path


def _script() -> bytes:
    if not sys.executable.isascii() or set(sys.executable) & set('"\\'):
        raise RcxlError(
            f"Excel cannot start {sys.executable}. Put rcxl in a folder whose path has no accents, quotes or "
            "backslashes, and install it from there."
        )
    return _SCRIPT.format(interpreter=sys.executable).encode()


def _xlwings_dll(bits: int) -> Path | None:
    """pip puts it in one of several places, and xlwings' VBA looks in only two of them."""
    xlwings = importlib.metadata.distribution("xlwings")
    name = f"xlwings{bits}-{xlwings.version}.dll"
    recorded = [Path(str(file.locate())) for file in xlwings.files or () if file.name == name]
    beside = [Path(sys.prefix, name), Path(sys.executable).with_name(name)]
    return next((path for path in (*recorded, *beside) if path.is_file()), None)


def _write(files: dict[Path, bytes]) -> None:
    """All are written out before the first is moved into place, so that a full disk changes nothing."""
    with ExitStack() as staged:
        for path, content in reversed(files.items()):
            # An unchanged file is left alone, since Excel may be holding it.
            with suppress(OSError):
                if path.read_bytes() == content:
                    continue
            staged.enter_context(_folder(path.parent))
            staged.enter_context(_replacement(path)).write_bytes(content)


@contextmanager
def _folder(folder: Path) -> Iterator[None]:
    """Makes the folder, and takes it away again if nothing comes of it."""
    missing = [each for each in (folder, *folder.parents) if not os.path.lexists(each)]
    try:
        try:
            folder.mkdir(parents=True, exist_ok=True)
        except OSError as error:
            raise OutputError(f"Cannot make the folder {folder}: {cause_of(error)}.") from error
        yield
    except BaseException:
        for each in missing:
            with suppress(OSError):
                each.rmdir()
        raise


@contextmanager
def _replacement(path: Path) -> Iterator[Path]:
    try:
        with atomic_output(path) as scratch:
            yield scratch
    except OutputError as error:
        cause = error.__cause__
        if isinstance(cause, PermissionError) and path.exists() and str(path) in str(error):
            raise OutputError(f"Cannot replace {path}. Close Excel, and try again.") from error
        raise
