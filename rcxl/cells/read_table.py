"""A raw table → its named columns, with their units."""

from collections.abc import Collection, Mapping, Sequence

import numpy as np

from rcxl.arrays import Flags, Ints
from rcxl.cells.header_row import Header, find_header, no_header
from rcxl.cells.headers import Layout, stated_unit
from rcxl.cells.numbers import Notation, is_number
from rcxl.cells.raw_table import RawTable
from rcxl.cells.table import Table
from rcxl.cells.text import Cells, blanks, error_in, is_blank, key_of, listed, shown, text_of
from rcxl.cells.unit_names import is_unit, unit_size
from rcxl.errors import InputError, Problem
from rcxl.limits import MAX_PROBLEMS

UNNAMED = "unnamed column"
# "Name" beside "Case" is just one more label, but a second Size or Part may say something else.
_LABELS = ("Case", "Member", "Storey", "Column", "Setting")


def read_table(raw: RawTable, layout: Layout) -> Table:
    """The table under its header, or the bare range where the layout allows one."""
    if not len(raw):
        return Table(raw.name, layout, {}, raw.rows)
    found = find_header(raw, layout)
    return _under_header(raw, layout, *found) if found else _headerless(raw, layout)


def _under_header(raw: RawTable, layout: Layout, index: int, header: Header) -> Table:
    titles = raw.cells[index]
    problems = [
        Problem(f"a header {cause}.", raw.name, int(raw.rows[index]))
        for cause in map(error_in, titles)
        if cause
    ]
    places = _places(raw, layout, index, header, problems)
    units = {name: header[at][1] for name, at in places.items() if header[at][1]}
    below = _units_row(raw.cells[index + 1], titles, places, layout) if index + 1 < len(raw) else None
    start, stated = index + 1 + (below is not None), below or {}
    problems += _unit_problems(raw, layout, index, units, stated)
    problems += _data_above(raw, layout, index, places)
    problems += _split_fields(raw, index, start, header)
    if problems:
        raise InputError(*problems)

    body, rows = raw.cells[start:], raw.rows[start:]
    empty = _blank_rows(body, list(places.values()))
    notes = raw.notes + _unread_rows(raw.name, body[empty], rows[empty])
    dropped = empty | _repeats(body, raw.cells[index:start], list(places.values()))
    kept = ~dropped if dropped.any() else slice(None)
    columns = {name: body[kept, at] for name, at in places.items()}
    taken = {at for at, (name, _) in header.items() if name in _LABELS or _same(body, at, places[name])}
    return Table(
        raw.name,
        layout,
        columns,
        rows[kept],
        _notation(columns, layout, raw),
        units | stated,
        int(raw.rows[index]),
        {title: body[kept, at] for title, at in _other_columns(titles, taken).items()},
        notes,
        " ".join(filter(None, map(text_of, raw.cells[:index].ravel().tolist()))),
    )


def _same(body: Cells, one: int, other: int) -> bool:
    return one == other or list(map(text_of, body[:, one])) == list(map(text_of, body[:, other]))


def _places(
    raw: RawTable, layout: Layout, index: int, header: Header, problems: list[Problem]
) -> dict[str, int]:
    """Where each column is. Of two with one meaning, neither is chosen unless the other is empty."""
    places: dict[str, int] = {}
    for at, (name, _) in header.items():
        first = places.setdefault(name, at)
        if first == at or blanks(raw.cells[index + 1 :, at]).all():
            continue
        texts = [raw.cells[index, place] for place in (first, at)]
        exact = [key_of(text) == key_of(name) for text in texts]
        if blanks(raw.cells[index + 1 :, first]).all():
            places[name] = at
        elif name not in layout.quantities and not all(exact):
            places[name] = at if exact[1] else first
        else:
            cause = (
                f"the columns {shown(texts[0])} and {shown(texts[1])} both mean {name}. Rename or delete one."
            )
            problems.append(Problem(cause, raw.name, int(raw.rows[index])))
    return places


def _units_row(row: Cells, titles: Cells, places: Mapping[str, int], layout: Layout) -> dict[str, str] | None:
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
    raw: RawTable, layout: Layout, index: int, named: Mapping[str, str], stated: Mapping[str, str]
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
                problems.append(Problem(f"in column {name}, {error}.", raw.name, int(raw.rows[at])))
    return problems


def _data_above(raw: RawTable, layout: Layout, index: int, places: Mapping[str, int]) -> list[Problem]:
    problems = []
    for row, number in zip(raw.cells[:index], raw.rows[:index].tolist(), strict=True):
        cells = {name: row[at] for name, at in places.items()}
        filled = [cell for name, cell in cells.items() if name in layout.quantities and not is_blank(cell)]
        if layout.is_data(cells) if layout.is_data else len(filled) > 1 and all(map(is_number, filled)):
            cause = f"this looks like data, but lies above the header in row {raw.rows[index]}. Move it."
            problems.append(Problem(cause, raw.name, number))
        if sum(is_unit(stated_unit(cell)) for cell in filled) > 1:
            cause = "this row holds units, but lies above the header. Move it to just below the header."
            problems.append(Problem(cause, raw.name, number))
    return problems


def _split_fields(raw: RawTable, index: int, start: int, header: Header) -> list[Problem]:
    """In a comma-separated file, 1,250 or 12,5 without quotes moves every later value one column along."""
    if raw.widths is None or raw.delimiter != "," or start == len(raw):
        return []
    named, widths = int(raw.widths[index]), raw.widths[start:]
    split = (widths > max(named, widths.min())) | (raw.cells[start:, named:] != "").any(axis=1)
    if widths.min() > named and named - 1 not in header:
        # Either every line ends with a comma, or every line has pushed a number under the notes.
        split |= np.fromiter(map(is_number, raw.cells[start:, named - 1]), dtype=bool)
    return [
        Problem(
            f"this line has {widths[at]} fields but the header has {named}. A decimal comma or a thousands "
            "separator may have split a number: put it in quotes, or use semicolons between the fields.",
            raw.name,
            int(raw.rows[start + at]),
        )
        for at in np.flatnonzero(split)[:MAX_PROBLEMS]
    ]


def _blank_rows(body: Cells, places: Sequence[int]) -> Flags:
    empty = blanks(body[:, places[0]])
    for at in places[1:]:
        if not empty.any():
            break
        empty[empty] = blanks(body[empty, at])
    return empty


def _repeats(body: Cells, heads: Cells, places: Sequence[int]) -> Flags:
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


def _unread_rows(name: str, cells: Cells, rows: Ints) -> tuple[str, ...]:
    numbered = [str(number) for row, number in zip(cells, rows, strict=True) if sum(map(is_number, row)) > 1]
    if not numbered:
        return ()
    return (f"{name}: numbers that lie under none of the headers were not read (row {listed(numbered)}).",)


def _other_columns(titles: Cells, taken: Collection[int]) -> dict[str, int]:
    """Where each is, by its header. One with no header on the left of the table only numbers the rows."""
    others: dict[str, int] = {}
    for at, title in enumerate(map(text_of, titles)):
        if at not in taken and (title or min(taken) < at):
            others[f"{title} ({at + 1})" if title in others else title or f"{UNNAMED} {at + 1}"] = at
    return others


def _notation(columns: Mapping[str, Cells], layout: Layout, raw: RawTable) -> Notation:
    return Notation(lambda: (columns[name] for name in columns if name in layout.quantities), raw.delimiter)


def _headerless(raw: RawTable, layout: Layout) -> Table:
    places = [at for at in range(raw.cells.shape[1]) if not all(map(is_blank, raw.cells[:, at]))]
    if not layout.headerless or not _starts_with_data(raw.cells[0, places], layout):
        raise InputError(no_header(raw, layout))
    if not len(layout.headerless) >= len(places) >= min(2, len(layout.headerless)):
        plural = "s" if len(places) > 1 else ""
        cause = (
            f"a range with no header is read as ({', '.join(layout.headerless)}), but this one has "
            f"{len(places)} column{plural}. Add a header row with "
            f"{listed(layout.needs[0])}."
        )
        raise InputError(Problem(cause, raw.name))
    columns = {name: raw.cells[:, at] for name, at in zip(layout.headerless, places, strict=False)}
    return Table(raw.name, layout, columns, raw.rows, _notation(columns, layout, raw), notes=raw.notes)


def _starts_with_data(row: Cells, layout: Layout) -> bool:
    return layout.is_data is not None or any(is_number(cell) or error_in(cell) for cell in row)
