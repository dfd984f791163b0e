"""What a table's columns are called, and finding them in a row of cells."""

import difflib
import re
from collections.abc import Callable, Container, Iterable, Mapping
from dataclasses import dataclass, field
from functools import cached_property, lru_cache
from typing import Any

from rcxl.cells.text import FULL_WIDTH, key_of, text_of
from rcxl.cells.unit_names import is_unit
from rcxl.model.units import Quantity

_BRACKETED = re.compile(r"(.+?)\s*[(\[{]([^(\[{]*)[)\]}]\s*[*:]?", re.DOTALL)
_NO_UNIT = re.compile(r"[-–—\s]*|1|none|unitless|text|n/?a|no\.?|nos\.?|ratio", re.IGNORECASE)


@dataclass(frozen=True)
class Column:
    name: str
    quantity: Quantity | None = None  # None for text
    aliases: tuple[str, ...] = ()


@dataclass(frozen=True, eq=False)
class Layout:
    name: str
    columns: tuple[Column, ...]
    needs: tuple[tuple[str, ...], ...]  # a header has every name of one of these
    headerless: tuple[str, ...] = ()  # the columns of a range with no header
    # Whether a row above the header, given by column, belongs in the table. By default, two numbers do.
    is_data: Callable[[Mapping[str, Any]], bool] | None = field(default=None, repr=False)

    @cached_property
    def names(self) -> dict[str, str]:
        """A column's name by the key of each of its spellings."""
        return {
            key_of(text): column.name for column in self.columns for text in (column.name, *column.aliases)
        }

    @cached_property
    def quantities(self) -> dict[str, Quantity]:
        return {column.name: column.quantity for column in self.columns if column.quantity}


SECTION = Column("Section", aliases=("Section name", "Section ID", "Sections"))
STOREY = Column("Storey", aliases=("Story", "Level", "Floor", "StoryName"))


def split_name(text: str, known: Container[str]) -> tuple[str, str] | None:
    """The key in `known` that `text` names, and the unit that follows it: `P (kN)`, `P, kN` or `P_kN`."""
    return next((pair for pair in _readings(text) if pair[0] in known), None) if len(text) < 200 else None


@lru_cache(maxsize=1024)
def _readings(text: str) -> tuple[tuple[str, str], ...]:
    text = text.translate(FULL_WIDTH)
    readings = [(key_of(text), "")]
    if match := _BRACKETED.fullmatch(text):
        unit = stated_unit(match[2])
        readings.insert(0 if is_unit(unit) else 1, (key_of(match[1]), unit))
    for gap in re.finditer(r"[\s,_/:]+", text):
        if is_unit(text[gap.end() :]):
            unit = text[gap.end() :]
            # A key leaves out signs, so "Tie ratio %" would lose its unit.
            readings.insert(len(readings) if key_of(unit) else 0, (key_of(text[: gap.start()]), unit))
    return tuple(readings)


def stated_unit(cell: Any) -> str:
    """A cell that holds a unit, without its brackets; empty where it says that there is none."""
    text = text_of(cell).translate(FULL_WIDTH).strip("()[]{} ")
    return "" if _NO_UNIT.fullmatch(text) else text


def nearest(text: str, names: Mapping[str, str], cutoff: float = 0.6) -> str | None:
    """The name that `text` is most likely a slip for. `names` is by key."""
    bare = match[1] if len(text) < 200 and (match := _BRACKETED.fullmatch(text)) else text[:200]
    key = key_of(bare)
    swapped = [name for name in names if len(name) == len(key) > 3 and sorted(name) == sorted(key)]
    close = swapped or difflib.get_close_matches(key, names, n=1, cutoff=cutoff)
    return names[close[0]] if close else None


def spellings(choices: Iterable[str], others: Mapping[str, str] | None = None) -> dict[str, str]:
    """Each choice by its key, and by the key of each of its other names, given with commas between."""
    names = {key_of(choice): choice for choice in choices}
    for choice, texts in (others or {}).items():
        if choice in names.values():
            names |= {key_of(text): choice for text in texts.split(",")}
    return names
