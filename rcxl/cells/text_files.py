"""Text files in any usual encoding, and CSV with any usual separator."""

import codecs
import csv
import io
import re
import sys
from collections.abc import Collection, Iterable, Iterator
from itertools import chain, islice
from typing import BinaryIO

import numpy as np

from rcxl.cells.numbers import is_number
from rcxl.cells.raw_table import RawTable, check_size
from rcxl.cells.text import Cells
from rcxl.errors import InputError, Problem
from rcxl.limits import HEAD_ROWS, MAX_ROWS

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_CODE_PAGES = (
    "cp1252",
    "cp1250",
    "cp1251",
    *(f"cp{n}" for n in (*range(1253, 1259), 874, 932, 936, 949, 950)),
)
_DELIMITERS = "\t;|,"  # of two that do equally well the earlier wins, since a comma may be part of a number
_BATCH_CELLS = 200_000
_SPACES = " \t\r\n\xa0\u202f\u3000\ufeff\u200b\x1a"  # the last ends a DOS file


def encoding_of(file: BinaryIO, names: Collection[str] = ()) -> str:
    """By its byte-order mark or its zero bytes; else UTF-8 if that fits, and else a Windows code page.

    `names` are words that the file may hold. They show which code page it is in.
    """
    start = file.read(4096)
    file.seek(0)
    for mark, encoding in _MARKS:
        if start.startswith(mark):
            return encoding
    even, odd = start[::2].count(0), start[1::2].count(0)
    if max(even, odd) > len(start) / 8:
        return "utf-16-be" if even > odd else "utf-16-le"
    if _decodes(file, "utf-8"):
        return "utf-8"
    sample = file.read(1 << 22)
    file.seek(0)
    words = [name for name in names if not name.isascii()]

    def known(page: str) -> int:
        text = sample.decode(page, "replace")
        return sum(word in text for word in words)

    # Of pages that do equally well the first wins, and a file from this PC is in its own.
    pages = ("mbcs", *_CODE_PAGES) if sys.platform == "win32" else _CODE_PAGES
    likely = sorted(pages, key=known, reverse=True) if words else pages
    return next((page for page in likely[:2] if _decodes(file, page)), "latin-1")


def _decodes(file: BinaryIO, encoding: str) -> bool:
    decoder = codecs.getincrementaldecoder(encoding)()
    try:
        while block := file.read(1 << 20):
            decoder.decode(block)
        decoder.decode(b"", final=True)
    except UnicodeDecodeError:
        return False
    finally:
        file.seek(0)
    return True


def read_csv(file: BinaryIO, name: str, names: Collection[str] = ()) -> RawTable:
    _check_length(file, name)
    encoding = encoding_of(file, names)
    text = io.TextIOWrapper(file, encoding=encoding, newline="")
    try:
        head = list(islice(text, HEAD_ROWS))
        if any(re.search(r"[\x00-\x08\x0e-\x19]", line) for line in head):
            raise InputError(f"{name} is neither a text file nor an Excel workbook.")
        # Excel takes a first line such as sep=; for an instruction, and does not show it as a row.
        stated = re.fullmatch(r'"?sep=([,;|\t])"?\s*', head[0], re.IGNORECASE) if head else None
        delimiter = stated[1] if stated else max(_DELIMITERS, key=lambda mark: _score(head, mark))
        grid, rows, widths = _grid(_records(chain(head[1:] if stated else head, text), delimiter, name), name)
    except UnicodeError:
        raise InputError(
            f"{name} is damaged: it is not the {encoding.upper()} text that it starts as."
        ) from None
    finally:
        text.detach()
    note = f"{name} is not in Unicode. If its names look wrong, save it as CSV UTF-8."
    return RawTable(name, grid, rows, delimiter, widths, () if encoding.startswith("utf") else (note,))


def _check_length(file: BinaryIO, name: str) -> None:
    """Counting the lines that hold a digit is far quicker than parsing two million of them to no purpose."""
    for count in (
        lambda block: block.count(b"\n"),
        lambda block: max(len(re.findall(rb"\d.*", block)) - 1, 0),
    ):
        lines = sum(map(count, iter(lambda: file.read(1 << 20), b"")))
        file.seek(0)
        if lines <= MAX_ROWS:
            return
    check_size(name, lines, 1)


def _score(lines: list[str], delimiter: str) -> tuple[int, int]:
    """The right separator leaves the most numbers, and next the most lines of several fields."""
    try:
        rows = list(csv.reader(lines, delimiter=delimiter, skipinitialspace=True))
    except csv.Error:
        return -1, 0
    others = re.compile("|".join(map(re.escape, set(_DELIMITERS) - {delimiter, ","})))
    # A comma can cut numbers out of 1,5;2,5 too, but leaves the true separator in the fields beside them.
    mixed = re.compile(rf"\d\s*({others.pattern})\s*[-+]?\d")
    clean = [row for row in rows if len(row) > 1 and not any(map(mixed.search, row))]
    return sum(is_number(field) for row in clean for field in row), len(clean)


def _records(lines: Iterable[str], delimiter: str, name: str) -> Iterator[list[str]]:
    row = 1
    try:
        # Strict, since a quote that is left open would swallow the rows after it.
        for record in csv.reader(lines, delimiter=delimiter, skipinitialspace=True, strict=True):
            yield record
            row += 1
    except csv.Error:
        cause = "a quotation mark is left open, or has text after it, or a field is far too long."
        raise InputError(Problem(cause, name, row)) from None


def _grid(records: Iterator[list[str]], name: str) -> tuple[Cells, Cells, Cells]:
    """The rows with content, their numbers and their counts of fields, converted a batch at a time."""
    blocks, rows, widths = [], [np.empty(0, np.intp)], [np.empty(0, np.intp)]
    seen = kept = width = 0
    while batch := list(islice(records, max(_BATCH_CELLS // max(width, 1), 1) if seen else HEAD_ROWS)):
        counts = np.fromiter(map(len, batch), dtype=np.intp, count=len(batch))
        width = max(width, int(counts.max()), 1)
        check_size(name, kept + int(np.count_nonzero(counts)), width)
        filled = np.flatnonzero(counts)
        padded = [row if len(row) == width else row + [""] * (width - len(row)) for row in batch if row]
        fields = [field.strip(_SPACES) for row in padded for field in row]
        block = np.array(fields, dtype="T").reshape(-1, width)
        content = (block != "").any(axis=1)
        blocks.append(block if content.all() else block[content])
        rows.append(filled[content] + seen + 1)
        widths.append(counts[filled[content]])
        seen, kept = seen + len(batch), kept + len(blocks[-1])
    grid = np.zeros((kept, width), dtype="T")
    end = kept
    while blocks:  # each is freed as it is copied
        block = blocks.pop()
        grid[end - len(block) : end, : block.shape[1]] = block
        end -= len(block)
    return grid, np.concatenate(rows), np.concatenate(widths)
