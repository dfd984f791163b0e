"""Tells a report that is still as rcxl wrote it from every other file.

A report carries a digest of its other bytes near its end: in a comment of the PDF, or in the comment of the
workbook's zip archive. A signature, a note or a typed cell breaks or drops it. It guards against slips, and proves
nothing about who made the file. Reports of rcxl 0.1.0 have none, and are known by their make.
"""

import hashlib
import os
import re
import zipfile
from pathlib import Path

_MARK = b"rcxl report "
_LENGTH = len(_MARK) + 64
_SEAL = re.compile(re.escape(_MARK) + rb"[0-9a-f]{64}")
_TAIL = 400  # bytes, which hold the seal and a PDF's trailer
_HEAD = 4096  # bytes of a workbook's part, which hold all that comes before a sheet's cells

# A program that saves the PDF writes a trailer of its own, in the place of this one or after it.
_REPORTLAB_TRAILER = re.compile(
    rb"% ReportLab generated PDF document[^\n]*\s+/Info \d+ 0 R\s+/Root \d+ 0 R\s+/Size \d+\s+>>\s+"
    rb"startxref\s+\d+\s+%%EOF\s*\Z"
)
_PARTS_OF_FIRST_RELEASE = re.compile(
    r"\[Content_Types\]\.xml|_rels/\.rels|docProps/(app|core)\.xml"
    r"|xl/(_rels/)?(workbook|styles|sharedStrings)\.xml(\.rels)?"
    r"|xl/(theme|worksheets|drawings|charts)/(_rels/)?(theme|sheet|drawing|chart)\d+\.xml(\.rels)?"
)


def seal(path: Path) -> None:
    """Add the seal to a report that has just been written."""
    content = path.read_bytes()
    if content.startswith(b"%PDF"):
        # No offset points beyond the trailer, so a line can go in after it.
        at = content.rindex(b"startxref")
        before, after = content[:at] + b"% ", b"\n" + content[at:]
    else:
        # An archive with no comment ends in that comment's length.
        before, after = content[:-2] + _LENGTH.to_bytes(2, "little"), b""
    with path.open("wb") as file:
        file.writelines((before, _seal_of(before, after), after))


def is_unchanged_report(path: Path) -> bool:
    """`path` is an ordinary file. Raises OSError if it cannot be read."""
    with path.open("rb") as file:
        start = file.seek(max(0, file.seek(0, os.SEEK_END) - _TAIL))
        tail = file.read()
    if found := _SEAL.search(tail):
        content = path.read_bytes()
        return found[0] == _seal_of(content[: start + found.start()], content[start + found.end() :])
    if _REPORTLAB_TRAILER.search(tail):
        return _is_pdf_of_first_release(path.read_bytes())
    return _is_workbook_of_first_release(path)


def _seal_of(before: bytes, after: bytes) -> bytes:
    digest = hashlib.sha256(before)
    digest.update(after)
    return _MARK + digest.hexdigest().encode()


def _is_pdf_of_first_release(content: bytes) -> bool:
    """An edit in place would have moved the table of objects from where the last lines say that it is."""
    table = int(content.rpartition(b"startxref")[2].split()[0])
    return (
        b"/Creator (rcxl 0.1.0)" in content
        and content.startswith(b"xref", table)
        and content.count(b"\nstartxref") == 1
    )


def _is_workbook_of_first_release(path: Path) -> bool:
    """Its sheets were streamed, so they state no dimension. Excel, Calc and openpyxl add one as they save."""
    try:
        with zipfile.ZipFile(path) as archive:

            def head(name: str, length: int = _HEAD) -> bytes:
                with archive.open(name) as part:
                    return part.read(length)

            names, properties = archive.namelist(), head("docProps/core.xml")
            return (
                all(map(_PARTS_OF_FIRST_RELEASE.fullmatch, names))
                and b">rcxl</dc:creator>" in properties
                and b">rcxl results:" in properties
                and b"lastModifiedBy" not in properties
                and b"openpyxl" in head("docProps/app.xml").lower()
                and not any(b"<dimension" in head(name) for name in names if "worksheets/sheet" in name)
                and any(
                    b">rcxl 0.1.0<" in head(name, 100 * _HEAD)
                    for name in names
                    if name in ("xl/worksheets/sheet1.xml", "xl/sharedStrings.xml")
                )
            )
    except OSError:
        raise
    except Exception:  # a damaged, encrypted or foreign archive fails in many ways
        return False
