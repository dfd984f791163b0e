"""Opening a user's file, whatever it turns out to be."""

from collections.abc import Collection, Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path
from typing import BinaryIO

from rcxl.cells.raw_table import RawTable
from rcxl.cells.text_files import read_csv
from rcxl.cells.xlsx import Workbook
from rcxl.errors import InputError
from rcxl.limits import MAX_FILE_BYTES

_ZIP, _COMPOUND = b"PK", b"\xd0\xcf\x11\xe0"
_WORKBOOK_SUFFIXES = (".xlsx", ".xlsm", ".xltx", ".xltm", ".xlsb", ".ods")


@contextmanager
def open_file(path: Path) -> Iterator[BinaryIO]:
    """For reading. A failure of the system, then or later, becomes a plain message."""
    try:
        if path.is_dir():
            raise InputError(f"{path} is a folder, not a file.")
        if path.stat().st_size > MAX_FILE_BYTES:
            raise InputError(
                f"{path.name} is larger than {MAX_FILE_BYTES // 10**6:,} MB, which is rcxl's limit."
            )
        with path.open("rb") as file:
            yield file
    except FileNotFoundError:
        raise InputError(f"The file {path} does not exist.") from None
    except PermissionError:
        raise InputError(
            f"Cannot read {path}: another program has locked it, or you may not open it."
        ) from None
    except OSError as error:
        raise InputError(f"Cannot read {path}: {error.strerror or error}.") from None


@contextmanager
def open_tables(
    path: Path, text_ok: bool = True, names: Collection[str] = ()
) -> Iterator[Mapping[str, RawTable]]:
    """A table for each sheet of a workbook, read when it is first asked for, or the one table of a CSV file.

    `names` are words that a CSV file may hold, to tell its code page by.
    """
    with open_file(path) as file:
        start = file.read(1 << 16)
        file.seek(0)
        if start.startswith(_COMPOUND):
            raise InputError(_compound_cause(path, file))
        if start.startswith(_ZIP + b"\x03\x04"):
            yield Workbook(file, path.name)
        elif not start:
            raise InputError(f"{path.name} is empty.")
        elif path.suffix.lower() in _WORKBOOK_SUFFIXES:
            raise InputError(
                f"{path.name} is damaged, or is not an Excel workbook. Open it in Excel and save it again."
            )
        elif path.suffix.lower() == ".xls" and (not text_ok or start.lstrip().startswith(b"<")):
            raise InputError(_old_format(path))
        elif not text_ok:
            raise InputError(f"{path.name} is not an Excel workbook (.xlsx or .xlsm).")
        else:
            yield {path.name: read_csv(file, path.name, names)}


def _compound_cause(path: Path, file: BinaryIO) -> str:
    """Old workbooks and encrypted ones come in the same container."""
    if (
        "EncryptedPackage".encode("utf-16-le") in file.read(1 << 26)
        or path.suffix.lower() in _WORKBOOK_SUFFIXES
    ):
        return (
            f"{path.name} is protected by a password, or is an old .xls workbook under a new name. "
            "Open it in Excel and save a copy as .xlsx with no password."
        )
    return _old_format(path)


def _old_format(path: Path) -> str:
    return f"{path.name} is in the old .xls format. Open it in Excel and save it as .xlsx."
