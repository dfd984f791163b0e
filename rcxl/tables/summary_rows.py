"""Rows of the Loads table that only sum up the others, as a spreadsheet's Total row does.

A row is left out only if both its label and all its numbers say so, since a real case may have such a name.
"""

import re
from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from rcxl.arrays import Flags, Floats, Ints, Texts
from rcxl.cells.table import Table
from rcxl.cells.text import blanks, listed, shown, text_of
from rcxl.model.units import SI
from rcxl.tables.load_types import looks_unfactored, type_of

_LABELS = {
    "sum": r"((sub|grand)[ -]?)?totals?|sum|summe|gesamt|somme|suma|σ",
    "maximum": r"(abs(olute)? ?)?max(imum|ima)?( ?abs)?|envelope",
    "minimum": r"min(imum|ima)?",
    "average": r"average|avg|mean",
    "count": r"count",
}
_ANY = "|".join(f"(?P<{kind}>{words})" for kind, words in _LABELS.items())
_LABEL = re.compile(rf"\s*(?:{_ANY})[\s:.]*", re.IGNORECASE)
# As Excel labels a group's subtotal. Under Case, "ULS total" is more likely a load.
_GROUP_LABEL = re.compile(rf"\s*(?:{_ANY}|.+ total)[\s:.]*", re.IGNORECASE)
_WEIGHT = re.compile(r"\b(dead|self|weight|permanent|DL|SDL|SW|slabs?|beams?|finishes)\b", re.IGNORECASE)
_PLACES = ("Section", "Member", "Storey")
# Of the greatest value: a file holds sums and averages rounded as they were shown.
_ROUNDING = {"sum": 2e-3, "average": 1e-2}
# Past so many, the labels are those of an envelope's rows, and every row is checked.
_MOST_ROWS = 200
_MOST_NOTES = 3


def without_summary_rows(table: Table) -> Table:
    """With a note of the rows that were left out."""
    labels = _labels(table)
    if not labels or len(labels) > _MOST_ROWS:
        return table
    names = [name for name in table.layout.quantities if name in table]
    values = np.column_stack([table.numbers(name, SI, [], blank_ok=True) for name in names])
    texts = {name: table.texts(name) for name in ("Case", "Type", *_PLACES)}
    ordinary = np.ones(len(table), dtype=bool)
    ordinary[list(labels)] = False
    kept, notes, dropped = np.ones(len(table), dtype=bool), list(table.notes), []
    for index, (label, kind) in sorted(labels.items()):
        if type_of(texts["Type"][index]) == "" and texts["Type"][index] not in ("", label):
            continue
        filled = np.array([not blanks(table.columns[name][index : index + 1])[0] for name in names])
        own = values[index, filled]
        where = f"{table.name}: row {table.rows[index]}, {shown(label)}, is the {kind}"
        summed = [rows for rows in _ranges(ordinary, index) if _sums_up(kind, own, values[rows][:, filled])]
        rows = next((rows for rows in summed if _adds_nothing(texts, index, label, rows)), None)
        is_sum = kind == "sum" and filled.any()
        if rows is None:
            # It may be the load of a column that carries the others.
            if is_sum and any(_spans_members(texts, each) for each in summed):
                notes.append(
                    f"{where} of several members' rows, but is checked as a case. If it is none, delete it."
                )
        elif is_sum and _are_parts(texts, rows):
            notes.append(
                f"{where} of other rows, which look like parts of one load, so it is checked as a case."
            )
        else:
            kept[index] = False
            dropped.append(f"{where} of other rows, so it is not checked. If it is a load case, rename it.")
    unread = {title: cells[kept] for title, cells in table.unread.items()}
    if len(dropped) > _MOST_NOTES:
        numbers = listed(map(str, table.rows[~kept].tolist()))
        dropped = [
            f"{table.name}: rows that sum up others are not checked (row {numbers}). "
            "If one is a load case, rename it."
        ]
    return replace(table.take(np.flatnonzero(kept)), unread=unread, notes=(*notes, *dropped))


def _labels(table: Table) -> dict[int, tuple[str, str]]:
    """The label and its meaning, for each row that has such a label."""
    columns = [(name, table.columns[name]) for name in ("Case", "Type", *_PLACES) if name in table]
    if "Case" not in table:
        columns += table.unread.items()
    found: dict[int, tuple[str, str]] = {}
    for name, column in columns:
        pattern = _GROUP_LABEL if name in _PLACES else _LABEL
        texts = (cell for cell in column.tolist() if isinstance(cell, str))
        for cell in set(filter(pattern.fullmatch, texts)):
            match = pattern.fullmatch(cell)
            assert match
            where = np.flatnonzero(column == cell)[: _MOST_ROWS + 1].tolist()
            found |= dict.fromkeys(where, (text_of(cell), match.lastgroup or "sum"))
            if len(found) > _MOST_ROWS:
                return found
    return found


def _ranges(ordinary: Flags, index: int) -> Iterator[Ints]:
    """The rows that it may sum up: those just above, all above, and all."""
    every = np.flatnonzero(ordinary)
    above = every[every < index]
    gaps = np.flatnonzero(np.diff(above) > 1)
    yield from (
        rows for rows in (above[gaps[-1] + 1 :] if len(gaps) else above, above, every) if len(rows) > 1
    )


def _sums_up(kind: str, own: Floats, others: Floats) -> bool:
    if kind == "count":
        # It was read as a length, a force or a moment, in N and mm.
        return bool(np.isin(own / len(others), (1.0, 1e3, 1e6)).all())
    if np.isnan(others).all(axis=0).any():
        return False
    size, high, low = (
        np.nanmax(np.abs(others), axis=0),
        np.nanmax(others, axis=0),
        np.nanmin(others, axis=0),
    )
    readings = {
        "sum": [np.nansum(others, axis=0)],
        "maximum": [high, size, np.where(high < size, low, high)],
        "minimum": [low],
        "average": [np.nanmean(others, axis=0)],
    }[kind]
    slack = _ROUNDING.get(kind, 1e-9) * size
    return any((np.abs(own - reading) <= slack).all() for reading in readings)


def _adds_nothing(texts: dict[str, Texts], index: int, label: str, rows: Ints) -> bool:
    """One member's envelope may be given as the load of another, and a sum of cases as one of a new type."""

    def meanings(name: str, cells: Texts) -> set[str | None]:
        return {type_of(text) if name == "Type" else text.casefold() for text in set(cells.tolist())}

    return all(
        texts[name][index] in ("", label)
        or meanings(name, texts[name][rows]) == meanings(name, texts[name][index : index + 1])
        for name in ("Type", *_PLACES)
    )


def _spans_members(texts: dict[str, Texts], rows: Ints) -> bool:
    return any(len({text.casefold() for text in set(texts[name][rows].tolist())}) > 1 for name in _PLACES)


def _are_parts(texts: dict[str, Texts], rows: Ints) -> bool:
    """Such as Dead and Live, or 1.2D and 1.6L, with no Type: rcxl would not add them up itself."""
    if any(map(type_of, set(texts["Type"][rows].tolist()))):
        return False
    names = {re.sub(r"^[\d.,]+\s*[×x*]?", "", name) for name in set(texts["Case"][rows].tolist())}
    if any(re.search(r"\+\s*(\d|[^xXyY\s])", name) for name in names):
        return False  # they are combinations already
    # D and E may be no more than the letters after A, B and C.
    lettered = {"A", "B"} <= names
    return any(
        _WEIGHT.search(name) or (looks_unfactored(name) and not (lettered and len(name) == 1))
        for name in names
    )
