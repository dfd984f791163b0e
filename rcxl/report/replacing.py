"""Where a report may be written: under a free name, or over a report that no one has changed."""

import os
import stat
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from rcxl.errors import OutputError
from rcxl.files import atomic_output, cause_of, require_folder
from rcxl.report.seal import is_unchanged_report


def require_report_path(path: Path) -> None:
    try:
        if path.is_dir():
            raise OutputError(f"Cannot write {path}: it is a folder. Give a file name.")
        if path.suffix.lower() not in (".pdf", ".xlsx"):
            raise OutputError(f"Cannot write {path}: a report's name must end in .pdf or .xlsx.")
        require_folder(path)
    except OSError as error:
        raise OutputError(f"Cannot write {path}: {cause_of(error)}.") from error
    _require_replaceable(path)


def why_kept(path: Path) -> str:
    """Why a report may not take this file's place, in words that follow its name; "" if it may."""
    if not os.path.lexists(path):
        return ""
    try:
        if not path.is_file() or not is_unchanged_report(path):
            return "is not a report of rcxl's, or has been signed, marked up or saved since"
        return "" if path.stat().st_mode & stat.S_IWUSR else "is marked read-only"
    except PermissionError:
        return "is open in another program, or may not be read"
    except OSError as error:
        return f"cannot be read ({cause_of(error)})"


@contextmanager
def report_output(path: Path) -> Iterator[Path]:
    """As atomic_output. The file is judged at the end too: it may have been signed during a long run."""
    _require_replaceable(path)
    # A link stays a link, and the report that it leads to is replaced.
    with atomic_output(path.resolve() if path.is_symlink() else path, _require_replaceable) as scratch:
        yield scratch


def _require_replaceable(path: Path) -> None:
    if why := why_kept(path):
        raise OutputError(f"Cannot write {path}: it {why}. It is left as it is: choose another name.")
