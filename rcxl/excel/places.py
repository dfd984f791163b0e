"""Where a button's output goes, wherever the workbook is and whatever is open."""

import ctypes
import itertools
import os
import re
import shutil
import sys
from contextlib import suppress
from pathlib import Path
from urllib.parse import unquote

from rcxl.errors import OutputError
from rcxl.files import atomic_output, cause_of, require_free
from rcxl.report.replacing import report_output, why_kept

_MY_DOCUMENTS = 5


def file_name(full_name: str) -> str:
    name = re.split(r"[\\/]", full_name)[-1]
    return re.sub(r'[<>:"/\\|?*]', "_", unquote(name) if "://" in full_name else name)


def local_folder(full_name: str) -> Path | None:
    """None for a workbook that was never saved, or that is online and not synced to this computer."""
    if "://" not in full_name:
        path = Path(full_name)
        return path.parent if path.is_absolute() and path.parent.is_dir() else None
    from rcxl.excel.light_xlwings import xlwings

    for url in dict.fromkeys((full_name, unquote(full_name))):
        # Besides its own error, xlwings' search ends in several of Python's when nothing is synced.
        with suppress(Exception):
            return Path(xlwings.utils.fullname_url_to_local_path(url)).parent
    return None


def documents_folder() -> Path:
    if sys.platform == "win32":
        # OneDrive and company policies move it.
        found = ctypes.create_unicode_buffer(260)
        if ctypes.windll.shell32.SHGetFolderPathW(None, _MY_DOCUMENTS, None, 0, found) == 0:
            return Path(found.value)
    documents = Path.home() / "Documents"
    return documents if documents.is_dir() else Path.home()


def deliver(source: Path, folder: Path | None) -> tuple[Path, str]:
    """Copy a report into the workbook's folder. Returns where it went, and why if that needs saying."""
    why = "This workbook is not saved in a folder on this computer"
    if folder is not None:
        # Only the plain name is ever replaced: a numbered copy may be one that the user kept.
        plain = folder / source.name
        obstacle = why_kept(plain)
        try:
            if not obstacle and _copied_over(source, plain):
                return plain, ""
            path = _copy_beside(source, folder)
        except OutputError as error:
            why = f"This workbook's folder {_refusal(error)}"
        else:
            return (
                path,
                f"{plain.name} {obstacle or 'is open in another program'}, so this one is {path.name}.",
            )
    # A file of the same name there belongs to some other workbook.
    try:
        path = _copy_beside(source, documents_folder())
    except OutputError as error:
        raise OutputError(f"{why}, and {documents_folder()} {_refusal(error)}.") from error
    return path, f"{why}, so the file is {path}."


def _copied_over(source: Path, path: Path) -> bool:
    """False where a report of that name is held open."""
    try:
        with report_output(path) as scratch:
            shutil.copyfile(source, scratch)
    except OutputError as error:
        if isinstance(error.__cause__, PermissionError) and path.exists():
            return False
        raise
    return True


def _copy_beside(source: Path, folder: Path) -> Path:
    """Under the first name that is free."""
    numbered = (folder / f"{source.stem} ({number}){source.suffix}" for number in itertools.count(2))
    path = next(
        path for path in itertools.chain([folder / source.name], numbered) if not os.path.lexists(path)
    )
    with atomic_output(path, require_free) as scratch:
        shutil.copyfile(source, scratch)
    return path


def _refusal(error: OutputError) -> str:
    cause = error.__cause__
    return "cannot be written to" + (f" ({cause_of(cause)})" if isinstance(cause, OSError) else "")
