"""What a section file becomes."""

from dataclasses import dataclass

from rcxl.errors import InputError

Rows = list[list[object]]


@dataclass(frozen=True)
class Conversion:
    tables: dict[str, Rows]  # each with its header first, in the workbook's units
    notes: tuple[str, ...]  # what was assumed, and what could not be carried over


class UnitNeededError(InputError):
    """A drawing's unit of length is missing or cannot be right, so the user must give it."""
