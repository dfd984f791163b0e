"""The Combinations table: a row for each combination, and a column for each load type or case."""

from collections import defaultdict
from collections.abc import Callable, Collection
from typing import Any

from rcxl.cells.headers import Column, Layout
from rcxl.cells.numbers import Notation, is_number
from rcxl.cells.raw_table import RawTable
from rcxl.cells.table import Table
from rcxl.cells.text import error_in, is_blank, key_of, label_key, listed, shown, text_of
from rcxl.errors import InputError, Problem
from rcxl.limits import HEAD_ROWS
from rcxl.model.loads import LOAD_TYPES, Combination
from rcxl.model.units import SI
from rcxl.tables.load_types import TYPE_NAMES

_NAME = "Combination"
_NAME_KEYS = ("combination", "combinations", "loadcombination", "combo", "name", "case", "loadcase", "lc")
_INDEX = ("#", "no", "no.", "id", "index", "clause", "equation")
_GREATEST_FACTOR = 20.0


def read_combinations(
    raw: RawTable, cases: Collection[str], types: Collection[str]
) -> tuple[Combination, ...]:
    """`cases` and `types` are those in Loads. A blank factor is 0: the combination leaves that load out."""
    if len(raw) < 2 or not cases:
        return ()
    by_key = {label_key(case): case for case in sorted(cases) if case}
    # Members may spell one case differently, and each spelling takes the factor.
    spellings = defaultdict(list)
    for case in sorted(cases):
        if case and by_key[label_key(case)] not in LOAD_TYPES:
            spellings[by_key[label_key(case)]].append(case)

    def meaning(cell: Any) -> str | None:
        """A column headed Dead takes in every dead load, even if one of them is called Dead."""
        key, case = key_of(text_of(cell)), by_key.get(label_key(text_of(cell)))
        kind = TYPE_NAMES.get(key)
        return kind if kind in types and not key.startswith(("sdl", "super", "self")) else case or kind

    problems: list[Problem] = []
    table = _table(raw, meaning, sorted(by_key.values()), problems)
    keys = list(table.layout.quantities)
    factors = {key: table.numbers(key, SI, problems, blank_ok=True).tolist() for key in keys}
    combinations = []
    for index, name in enumerate(table.texts(_NAME, problems).tolist()):
        row = {key: 0.0 if is_blank(table.cell(key, index)) else factors[key][index] for key in keys}
        # A case's own 0 must stay, to override the factor on its type.
        row = {key: factor for key, factor in row.items() if factor or key in cases}
        if large := [key for key, factor in row.items() if abs(factor) > _GREATEST_FACTOR]:
            problems.append(
                table.problem(index, f"{large[0]} is {row[large[0]]:g}, which is no load factor.")
            )
        elif any(row.values()):
            spelt = {other: factor for key, factor in row.items() for other in spellings.get(key, [key])}
            combinations.append(Combination(name or _spelt_out(row), spelt, int(table.rows[index])))
        elif name and not problems:
            problems.append(table.problem(index, f"{shown(name)} has no factors."))
    if problems:
        raise InputError(*problems)
    return tuple(combinations)


def _table(
    raw: RawTable, meaning: Callable[[Any], str | None], cases: list[str], problems: list[Problem]
) -> Table:
    """Its headers are the user's own words, so a column of numbers is never merely extra."""
    index = _header_index(raw, meaning)
    header, body, row = raw.cells[index], raw.cells[index + 1 :], int(raw.rows[index])
    places: dict[str, int] = {}
    for at, cell in enumerate(header):
        key = _NAME if key_of(text_of(cell)) in _NAME_KEYS and _NAME not in places else meaning(cell)
        if key is not None:
            if places.setdefault(key, at) != at:
                cause = f"the columns {shown(header[places[key]])} and {shown(cell)} mean the same load."
                problems.append(Problem(cause, raw.name, row))
        elif key_of(text_of(cell)) == "section" and not all(map(is_blank, body[:, at])):
            problems.append(Problem("combinations apply to all sections: leave Section out.", raw.name, row))
        elif text_of(cell).casefold() not in _INDEX and any(is_number(c) or error_in(c) for c in body[:, at]):
            cause = f"the column {shown(cell)} is neither a load type nor a case in Loads ({listed(cases)})."
            problems.append(Problem(cause, raw.name, row))
    layout = Layout(raw.name, tuple(Column(key, "number") for key in places if key != _NAME), ())
    # A factor is never in the thousands, so its one comma or point is the decimal mark.
    columns = {key: body[:, at].astype(object) for key, at in places.items()}
    for key in layout.quantities:
        columns[key][:] = [c.replace(",", ".") if isinstance(c, str) else c for c in columns[key]]
    return Table(raw.name, layout, columns, raw.rows[index + 1 :], Notation(), header_row=row)


def _header_index(raw: RawTable, meaning: Callable[[Any], str | None]) -> int:
    """The last row that names a load or the combinations before the factors begin."""
    found = None
    for index, row in enumerate(raw.cells[:HEAD_ROWS].tolist()):
        cells = [cell for cell in row if not is_blank(cell)]
        named = len(cells) > 1 and any(key_of(text_of(cell)) in _NAME_KEYS for cell in cells)
        if found is not None and any(is_number(cell) or error_in(cell) for cell in cells):
            break
        if named or (any(map(meaning, cells)) and not any(map(is_number, cells))):
            found = index
    if found is None:
        cause = "no header row was found. It needs Combination, then a column for each load type or case."
        raise InputError(Problem(cause, raw.name))
    return found


def _spelt_out(factors: dict[str, float]) -> str:
    terms = (
        f"{'-' if factor < 0 else '+'} {abs(factor):g} {key}" for key, factor in factors.items() if factor
    )
    return " ".join(terms).removeprefix("+ ")
