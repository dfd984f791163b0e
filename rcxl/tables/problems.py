"""Gathers the problems of several tables, to report them together."""

import math
from collections.abc import Callable, Iterable
from typing import TypeVar

from rcxl.errors import InputError, Problem

T = TypeVar("T")


def attempt(read: Callable[[], T], problems: list[Problem]) -> T | None:
    """Collect a reader's problems, so that the next table's can be reported with them."""
    try:
        return read()
    except InputError as error:
        problems += error.problems
        return None


def in_order(problems: Iterable[Problem]) -> tuple[Problem, ...]:
    """Each once, by table and row."""
    unique = dict.fromkeys(problems)
    tables = list(dict.fromkeys(problem.table for problem in unique))
    return tuple(sorted(unique, key=lambda problem: (tables.index(problem.table), problem.row or math.inf)))
