"""The rows of any program's force tables as arrays, in N and mm.

Compression is positive. In the member's local axes, M3 compresses the +2 face and M2 the +3 face.
"""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any, Generic, NamedTuple, TypeVar

import numpy as np

from rcxl.arrays import Floats, Ints
from rcxl.cells.text import label_key
from rcxl.errors import Problem

Name = TypeVar("Name", bound=tuple[object, ...])
PLAIN, MAX, MIN = range(3)


class MemberId(NamedTuple):
    """How a force table names a column or a pier."""

    storey: str
    label: str
    is_pier: bool
    tower: str
    unique_name: str
    section: str  # where the user has added that column


class OutputCase(NamedTuple):
    name: str
    kind: str  # the key of its Case Type; empty where the table does not say
    step: str  # of a case with several steps


@dataclass(frozen=True, eq=False)
class ForceRows:
    members: list[MemberId]
    cases: list[OutputCase]
    tables: list[str]
    # One entry a row in each array. The first three index the lists above.
    member: Ints
    case: Ints
    table: Ints
    row: Ints
    side: Ints  # PLAIN, MAX or MIN
    position: Floats  # from the member's bottom
    forces: Floats  # (n, 3) compression, M2, M3

    def problem(self, index: int, cause: str) -> Problem:
        return Problem(cause, self.tables[self.table[index]], int(self.row[index]))


class Numbering(Generic[Name]):
    """Numbers members or cases as they first appear, whatever their letter case."""

    def __init__(self) -> None:
        self.names: list[Name] = []
        self._numbers: dict[tuple[str, ...], int] = {}

    def of(self, names: Iterable[Name]) -> Ints:
        numbers = []
        for name in names:
            numbers.append(
                self._numbers.setdefault(tuple(label_key(str(part)) for part in name), len(self.names))
            )
            if numbers[-1] == len(self.names):
                self.names.append(name)
        return np.array(numbers, dtype=np.intp)


def distinct_rows(*columns: Iterable[Any]) -> tuple[list[tuple[Any, ...]], Ints]:
    """The different rows of those columns, and which of them each row is."""
    numbers: dict[tuple[Any, ...], int] = {}
    index = np.fromiter(
        (numbers.setdefault(row, len(numbers)) for row in zip(*columns, strict=True)), np.intp
    )
    return list(numbers), index
