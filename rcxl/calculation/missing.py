"""A result that does not exist, with the reason that a report prints in its place."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import TypeVar

from rcxl.errors import RcxlError

T = TypeVar("T")


@dataclass(frozen=True)
class Missing:
    reason: str


def attempt(work: Callable[[], T]) -> T | Missing:
    try:
        return work()
    except RcxlError as error:
        return Missing(str(error))
