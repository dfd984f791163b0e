"""Shipped data folders, and writing a file whole or not at all."""

import errno
import gc
import os
import re
import sys
import traceback
import uuid
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import Literal

from rcxl.errors import OutputError

_SCRATCH = re.compile(r"\.rcxl-[0-9a-f]{8}")


def data_folder(name: Literal["workbooks", "report_templates"]) -> Path:
    """The folder lies inside the package in a wheel, and beside it in a checkout."""
    package = Path(__file__).resolve().parent
    shipped = package / "_data" / name
    return shipped if shipped.is_dir() else package.parent / name


def cause_of(error: OSError) -> str:
    if error.errno in (errno.ENOSPC, errno.EDQUOT):
        return "no space is left on the disk"
    return str(error.strerror or error)


def system_refusal(error: OSError) -> str:
    """The message for a refusal that no writer has put in its own words."""
    place = f" ({error.filename})" if error.filename else ""
    return f"rcxl could not finish: {cause_of(error)}{place}."


def require_free(path: Path) -> None:
    """A link counts as a file, even one that leads nowhere."""
    if os.path.lexists(path):
        raise OutputError(f"{path} already exists, and is left as it is. Choose another name.")


def require_folder(path: Path) -> None:
    if not path.parent.is_dir():
        raise OutputError(f"Cannot write {path}: the folder {path.parent} does not exist.")


@contextmanager
def atomic_output(path: Path, last_check: Callable[[Path], object] | None = None) -> Iterator[Path]:
    """Yield a scratch path beside `path`, and move it into place only if the block succeeds.

    `last_check` may refuse `path` just before the move. By default it refuses a file that has appeared since
    the start. A writer that is handed such a scratch path writes straight to it.
    """
    if _SCRATCH.fullmatch(path.stem):
        yield path
        return
    if last_check is None and not os.path.lexists(path):
        last_check = require_free
    scratch = path.parent / f".rcxl-{uuid.uuid4().hex[:8]}{path.suffix}"
    try:
        require_folder(path)
        try:
            yield scratch
        except (OSError, KeyboardInterrupt) as error:
            _close_abandoned_files(error)
            raise
        _flush_to_disk(scratch)
        if last_check:
            last_check(path)
        scratch.replace(path)
    except PermissionError as error:
        raise OutputError(
            f"Cannot write {path}: it is open in another program, or the folder is read-only. "
            "Close it, or choose another name."
        ) from error
    except OSError as error:
        raise OutputError(f"Cannot write {path}: {cause_of(error)}.") from error
    finally:
        with suppress(OSError):
            scratch.unlink(missing_ok=True)


def _close_abandoned_files(error: BaseException) -> None:
    """A library that was cut short leaves its file open. Windows would refuse to delete it, and on a full disk
    it would print a traceback when it is collected."""
    hook, sys.unraisablehook = sys.unraisablehook, lambda _: None
    try:
        traceback.clear_frames(error.__traceback__)
        gc.collect()
    finally:
        sys.unraisablehook = hook


def _flush_to_disk(path: Path) -> None:
    """A network drive may own up to being full only here, and the old file must outlive that."""
    try:
        with path.open("r+b") as file:
            os.fsync(file.fileno())
    except OSError as error:
        # Some drives cannot flush at all, and a virus scanner may be holding the new file.
        if error.errno in (errno.ENOSPC, errno.EDQUOT, errno.EIO):
            raise
