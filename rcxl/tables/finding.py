"""Finding a table on a sheet: its header, its units and its rows, wherever they start."""

from collections.abc import Collection, Mapping, Sequence
from typing import Any

import numpy as np

from rcxl.arrays import Flags, Ints
from rcxl.errors import InputError, Problem
from rcxl.tables.headers import Layout, listed, nearest, split_name, stated_unit
from rcxl.tables.limits import HEAD_ROWS, MAX_PROBLEMS
from rcxl.tables.numbers import Notation, is_number
from rcxl.tables.sheet import Grid, Sheet, blanks, error_in, is_blank, key_of, shown, text_of
from rcxl.tables.table import Table
from rcxl.tables.unit_names import is_unit, unit_size

# For each column of the sheet that a row names: the column's name and its unit.
_Header = dict[int, tuple[str, str]]
_TITLE_ROWS = 6
UNNAMED = "unnamed column"
# "Name" beside "Case" is just one more label, but a second Size or Part may say something else.
_LABELS = ("Case", "Member", "Storey", "Column", "Setting")


def read_table(sheet: Sheet, layout: Layout) -> Table:
    """The table under its header, or the bare range where the layout allows one."""
    if not len(sheet):
        return Table(sheet.name, layout, {}, sheet.rows)
    found = find_header(sheet, layout)
    return _under_header(sheet, layout, *found) if found else _headerless(sheet, layout)


def find_header(sheet: Sheet, layout: Layout) -> tuple[int, _Header] | None:
    """The header's index among the sheet's rows, and what it names. None if no row near the top is one."""
    best: tuple[int, _Header] | None = None
    for index, row in enumerate(sheet.grid[:HEAD_ROWS].tolist()):
        if best and (index > best[0] + _TITLE_ROWS or any(map(is_number, row))):
            break
        header = _header(row, layout)
        names = {name for name, _ in header.values()}
        # A title such as "Axial load" passes for a header, but the real one below it names more.
        if names and any(map(names.issuperset, layout.needs)) and (not best or len(names) > len(best[1])):
            best = index, header
    return best


def _header(row: Sequence[Any], layout: Layout) -> _Header:
    found = (
        (at, split_name(text_of(cell), layout.names)) for at, cell in enumerate(row) if isinstance(cell, str)
    )
    return {at: (layout.names[named[0]], named[1]) for at, named in found if named}


def _under_header(sheet: Sheet, layout: Layout, index: int, header: _Header) -> Table:
    titles = sheet.grid[index]
    problems = [
        Problem(f"a header {cause}.", sheet.name, int(sheet.rows[index]))
        for cause in map(error_in, titles)
        if cause
    ]
    places = _places(sheet, layout, index, header, problems)
    units = {name: header[at][1] for name, at in places.items() if header[at][1]}
    below = _units_row(sheet.grid[index + 1], titles, places, layout) if index + 1 < len(sheet) else None
    start, stated = index + 1 + (below is not None), below or {}
    problems += _unit_problems(sheet, layout, index, units, stated)
    problems += _data_above(sheet, layout, index, places)
    problems += _split_fields(sheet, index, start, header)
    if problems:
        raise InputError(*problems)

    body, rows = sheet.grid[start:], sheet.rows[start:]
    empty = _blank_rows(body, list(places.values()))
    notes = sheet.notes + _unread_rows(sheet.name, body[empty], rows[empty])
    dropped = empty | _repeats(body, sheet.grid[index:start], list(places.values()))
    kept = ~dropped if dropped.any() else slice(None)
    columns = {name: body[kept, at] for name, at in places.items()}
    taken = {at for at, (name, _) in header.items() if name in _LABELS or _same(body, at, places[name])}
    return Table(
        sheet.name,
        layout,
        columns,
        rows[kept],
        _notation(columns, layout, sheet),
        units | stated,
        int(sheet.rows[index]),
        {title: body[kept, at] for title, at in _other_columns(titles, taken).items()},
        notes,
        " ".join(filter(None, map(text_of, sheet.grid[:index].ravel().tolist()))),
    )


def _same(body: Grid, one: int, other: int) -> bool:
    return one == other or list(map(text_of, body[:, one])) == list(map(text_of, body[:, other]))


def _places(
    sheet: Sheet, layout: Layout, index: int, header: _Header, problems: list[Problem]
) -> dict[str, int]:
    """Where each column is. Of two with one meaning, neither is chosen unless the other is empty."""
    places: dict[str, int] = {}
    for at, (name, _) in header.items():
        first = places.setdefault(name, at)
        if first == at or blanks(sheet.grid[index + 1 :, at]).all():
            continue
        texts = [sheet.grid[index, place] for place in (first, at)]
        exact = [key_of(text) == key_of(name) for text in texts]
        if blanks(sheet.grid[index + 1 :, first]).all():
            places[name] = at
        elif name not in layout.quantities and not all(exact):
            places[name] = at if exact[1] else first
        else:
            cause = (
                f"the columns {shown(texts[0])} and {shown(texts[1])} both mean {name}. Rename or delete one."
            )
            problems.append(Problem(cause, sheet.name, int(sheet.rows[index])))
    return places


def _units_row(row: Grid, titles: Grid, places: Mapping[str, int], layout: Layout) -> dict[str, str] | None:
    """The units by column, if the row holds units and no number, or nothing but dashes."""
    # A header that is merged down over the units row shows there again.
    cells = {name: row[at] for name, at in places.items() if text_of(row[at]) != text_of(titles[at])}
    measured = {name: cell for name, cell in cells.items() if name in layout.quantities}
    if any(is_number(cell) or error_in(cell) for cell in measured.values()):
        return None
    units = {name: unit for name, cell in measured.items() if (unit := stated_unit(cell))}
    dashes = all(not text_of(cell).strip("-–—[]() ") for cell in cells.values()) and any(
        map(text_of, cells.values())
    )
    return units if dashes or any(map(is_unit, units.values())) else None


def _unit_problems(
    sheet: Sheet, layout: Layout, index: int, named: Mapping[str, str], stated: Mapping[str, str]
) -> list[Problem]:
    problems = []
    sizes: dict[str, float] = {}
    for at, units in ((index, named), (index + 1, stated)):
        for name, unit in units.items():
            if name not in layout.quantities:
                continue
            try:
                size = unit_size(unit, layout.quantities[name])
                if abs(sizes.setdefault(name, size) / size - 1) > 1e-9:
                    raise ValueError(f'the header says "{named[name]}" and the units row "{unit}"')
            except ValueError as error:
                problems.append(Problem(f"in column {name}, {error}.", sheet.name, int(sheet.rows[at])))
    return problems


def _data_above(sheet: Sheet, layout: Layout, index: int, places: Mapping[str, int]) -> list[Problem]:
    problems = []
    for row, number in zip(sheet.grid[:index], sheet.rows[:index].tolist(), strict=True):
        cells = {name: row[at] for name, at in places.items()}
        filled = [cell for name, cell in cells.items() if name in layout.quantities and not is_blank(cell)]
        if layout.is_data(cells) if layout.is_data else len(filled) > 1 and all(map(is_number, filled)):
            cause = f"this looks like data, but lies above the header in row {sheet.rows[index]}. Move it."
            problems.append(Problem(cause, sheet.name, number))
        if sum(is_unit(stated_unit(cell)) for cell in filled) > 1:
            cause = "this row holds units, but lies above the header. Move it to just below the header."
            problems.append(Problem(cause, sheet.name, number))
    return problems


def _split_fields(sheet: Sheet, index: int, start: int, header: _Header) -> list[Problem]:
    """In a comma-separated file, 1,250 or 12,5 without quotes moves every later value one column along."""
    if sheet.widths is None or sheet.delimiter != "," or start == len(sheet):
        return []
    named, widths = int(sheet.widths[index]), sheet.widths[start:]
    split = (widths > max(named, widths.min())) | (sheet.grid[start:, named:] != "").any(axis=1)
    if widths.min() > named and named - 1 not in header:
        # Either every line ends with a comma, or every line has pushed a number under the notes.
        split |= np.fromiter(map(is_number, sheet.grid[start:, named - 1]), dtype=bool)
    return [
        Problem(
            f"this line has {widths[at]} fields but the header has {named}. A decimal comma or a thousands "
            "separator may have split a number: put it in quotes, or use semicolons between the fields.",
            sheet.name,
            int(sheet.rows[start + at]),
        )
        for at in np.flatnonzero(split)[:MAX_PROBLEMS]
    ]


def _blank_rows(body: Grid, places: Sequence[int]) -> Flags:
    empty = blanks(body[:, places[0]])
    for at in places[1:]:
        if not empty.any():
            break
        empty[empty] = blanks(body[empty, at])
    return empty


def _repeats(body: Grid, heads: Grid, places: Sequence[int]) -> Flags:
    """The header and units again, as where exports were pasted one under another."""
    repeated = np.zeros(len(body), dtype=bool)
    for head in heads:
        at = next(place for place in places if not is_blank(head[place]))
        column = body[:, at]
        if column.dtype == object:
            same = [i for i, cell in enumerate(column.tolist()) if isinstance(cell, str) and cell == head[at]]
        else:
            same = np.flatnonzero(column == head[at]).tolist()
        for i in same:
            repeated[i] |= all(text_of(body[i, place]) == text_of(head[place]) for place in places)
    return repeated


def _unread_rows(name: str, cells: Grid, rows: Ints) -> tuple[str, ...]:
    numbered = [str(number) for row, number in zip(cells, rows, strict=True) if sum(map(is_number, row)) > 1]
    if not numbered:
        return ()
    return (f"{name}: numbers that lie under none of the headers were not read (row {listed(numbered)}).",)


def _other_columns(titles: Grid, taken: Collection[int]) -> dict[str, int]:
    """Where each is, by its header. One with no header on the left of the table only numbers the rows."""
    others: dict[str, int] = {}
    for at, title in enumerate(map(text_of, titles)):
        if at not in taken and (title or min(taken) < at):
            others[f"{title} ({at + 1})" if title in others else title or f"{UNNAMED} {at + 1}"] = at
    return others


def _notation(columns: Mapping[str, Grid], layout: Layout, sheet: Sheet) -> Notation:
    return Notation(lambda: (columns[name] for name in columns if name in layout.quantities), sheet.delimiter)


def _headerless(sheet: Sheet, layout: Layout) -> Table:
    places = [at for at in range(sheet.grid.shape[1]) if not all(map(is_blank, sheet.grid[:, at]))]
    if not layout.headerless or not _starts_with_data(sheet.grid[0, places], layout):
        raise InputError(_no_header(sheet, layout))
    if not len(layout.headerless) >= len(places) >= min(2, len(layout.headerless)):
        cause = (
            f"a range with no header is read as ({', '.join(layout.headerless)}), but this one has "
            f"{len(places)} column{'s' * (len(places) > 1)}. Add a header row with "
            f"{listed(layout.needs[0])}."
        )
        raise InputError(Problem(cause, sheet.name))
    columns = {name: sheet.grid[:, at] for name, at in zip(layout.headerless, places, strict=False)}
    return Table(
        sheet.name, layout, columns, sheet.rows, _notation(columns, layout, sheet), notes=sheet.notes
    )


def _starts_with_data(row: Grid, layout: Layout) -> bool:
    return layout.is_data is not None or any(is_number(cell) or error_in(cell) for cell in row)


def _no_header(sheet: Sheet, layout: Layout) -> Problem:
    """Points at the row that comes nearest to being the header."""
    head = sheet.grid[:HEAD_ROWS].tolist()
    headers = [_header(row, layout) for row in head]
    index = max(range(len(head)), key=lambda at: len(headers[at]))
    wanted = ", or ".join(listed(needed) for needed in layout.needs)
    if not headers[index]:
        return Problem(f"no header row was found. It needs {wanted}.", sheet.name)
    others = [
        text_of(cell) for at, cell in enumerate(head[index]) if at not in headers[index] and text_of(cell)
    ]
    cause = f"the header needs {wanted}."
    lacking = {name for needed in layout.needs for name in needed} - {
        name for name, _ in headers[index].values()
    }
    needed_names = {key: name for key, name in layout.names.items() if name in lacking}
    for text in others:
        if error := error_in(text):
            cause += f" One of its cells {error}."
        elif close := nearest(text, needed_names, 0.7):
            cause += f" Is {shown(text)} meant to be {close}?"
    if others:
        cause += f" Not recognised: {listed(map(shown, others))}."
    return Problem(cause, sheet.name, int(sheet.rows[index]))
