"""The blocks of an spColumn text input (.cti) file."""

import re
from dataclasses import dataclass

from rcxl.errors import InputError, Problem

_NUMBER = re.compile(r"[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?", re.IGNORECASE | re.ASCII)
_LARGEST = 1e12

Numbers = list[float]


@dataclass(frozen=True)
class Block:
    """A block that the file lacks has no lines."""

    source: str
    name: str
    lines: list[tuple[int, str]]  # each with its number in the file

    def error(self, cause: str, index: int | None = 0) -> InputError:
        line = f", line {self.lines[index][0]}" if index is not None and self.lines else ""
        return InputError(Problem(cause, f"{self.source}, [{self.name}]{line}"))

    @property
    def text(self) -> str:
        return self.lines[0][1] if self.lines else ""

    def numbers(self, least: int, index: int = 0, most: int | None = None) -> Numbers:
        """Later versions add fields at the end of some lines."""
        if index >= len(self.lines):
            raise self.error("this block is cut short." if self.lines else "this block is missing.", None)
        fields = [field.strip() for field in self.lines[index][1].replace("−", "-").rstrip(", \t").split(",")]
        for field in fields:
            if not _NUMBER.fullmatch(field) or abs(float(field)) > _LARGEST:
                raise self.error(f'"{field[:40]}" is not a usable number.', index)
        if not least <= len(fields) <= (most or len(fields)):
            raise self.error(f"expected {least} comma-separated values, but found {len(fields)}.", index)
        return [float(field) for field in fields]

    def table(self, width: int) -> list[Numbers]:
        """A count, then that many rows."""
        if not self.lines:
            return []
        rows = self._counted(0, width)
        self._expect_end(1 + len(rows))
        return rows

    def polygons(self) -> list[list[Numbers]]:
        """From version 10, the number of polygons comes before the first one's count."""
        if len(self.lines) < 2 or len(self.numbers(1, 1)) > 1:
            return [rows] if (rows := self.table(2)) else []
        polygons, index = [], 1
        for _ in range(self._count(0)):
            polygons.append(self._counted(index, 2))
            index += 1 + len(polygons[-1])
        self._expect_end(index)
        return [polygon for polygon in polygons if polygon]

    def _count(self, index: int) -> int:
        (count,) = self.numbers(1, index, most=1)
        if count < 0 or not count.is_integer():
            raise self.error(f"{count:g} is not a count.", index)
        return int(count)

    def _counted(self, index: int, width: int) -> list[Numbers]:
        count = self._count(index)
        if count > (left := len(self.lines) - index - 1):
            raise self.error(f"the count is {count}, but only {left} lines follow.", index)
        return [self.numbers(width, index + 1 + i, most=width) for i in range(count)]

    def _expect_end(self, index: int) -> None:
        if index < len(self.lines):
            raise self.error("there are more lines than the count says.", index)


class Blocks:
    """Found by name, in any order and letter case."""

    def __init__(self, text: str, source: str) -> None:
        self._source = source
        self._lines: dict[str, list[tuple[int, str]]] = {}
        self._unread: dict[str, str] = {}  # the headings, by key
        current: list[tuple[int, str]] = []
        for number, raw in enumerate(re.split(r"\r\n|\r|\n", text), 1):
            line = raw.strip(" \t\x1a\xa0\ufeff")
            if heading := re.fullmatch(r"\[([^\[\]]+)\][, \t]*(#.*)?", line):
                key = _key(heading[1])
                if key in self._lines:
                    raise InputError(Problem(f"[{heading[1]}] comes twice.", f"{source}, line {number}"))
                current = self._lines[key] = []
                self._unread[key] = heading[1]
            elif line.strip(", \t") and not line.startswith("#"):
                # After numbers a # starts a comment. In a project's name it is text.
                current.append((number, re.sub(r"^([-+\d.][-+\d.,eE\s]*)#.*", r"\1", line)))

    def __getitem__(self, name: str) -> Block:
        self._unread.pop(_key(name), None)
        return Block(self._source, name, self._lines.get(_key(name), []))

    def unread(self) -> list[str]:
        """The headings of the blocks that were never asked for, and that hold more than zeros."""
        return [
            heading
            for key, heading in self._unread.items()
            if any(line.strip("0.,- \t") for _, line in self._lines[key])
        ]


def _key(name: str) -> str:
    return "".join(name.lower().split())
