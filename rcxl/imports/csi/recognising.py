"""Finds the tables of an ETABS or SAP2000 export that rcxl reads: forces, section assignments and sizes."""

import re
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import replace
from itertools import pairwise

import numpy as np

from rcxl.cells.header_row import find_header
from rcxl.cells.headers import Layout, split_name
from rcxl.cells.raw_table import RawTable
from rcxl.cells.text import Cells, blanks, listed, text_of
from rcxl.imports.csi.copied_text import unfolded
from rcxl.imports.csi.layouts import ASSIGNMENTS, FORCES, PIER_SIZES, RECTANGLES
from rcxl.limits import HEAD_ROWS

TITLE = "TABLE:"
_FORCES_TITLE = re.compile(
    r"(element|design) forces - (columns|frames|piers)|(column|pier) (design )?forces", re.IGNORECASE
)
_ASSIGNMENTS = re.compile(r"frame (assign\w* - sect|section assign)", re.IGNORECASE)
_OF_FRAMES = re.compile(r"frame|\bcol", re.IGNORECASE)
_NOT_OF_FRAMES = re.compile(r"area|shell|wall|floor|slab|link|tendon", re.IGNORECASE)
_RECTANGLES = re.compile(r"frame sec.* - conc\w* rect", re.IGNORECASE)
# Sheets that an export may hold beside the forces. They can be huge, so they are left unread.
_OTHER_SHEET = re.compile(
    r"(element|design) forces - (beams|braces|area)"
    r"|(beam|brace|spandrel|story|link) forces|(element )?joint ",
    re.IGNORECASE,
)


def is_force_table(raw: RawTable) -> bool:
    return any(map(has_forces, split_tables(raw)))


def export_tables(sheets: Mapping[str, RawTable]) -> list[RawTable]:
    """The sheets with forces, then those that tell of the members' sections. Empty where there are no forces."""
    found = {name: sheets[name] for name in sheets if not _OTHER_SHEET.match(name)}
    chosen = {name: raw for name, raw in found.items() if is_force_table(raw)}
    if not chosen:
        return []
    chosen |= {name: raw for name, raw in found.items() if any(map(is_read, split_tables(raw)))}
    first, *others = chosen.values()
    if left := [name for name in sheets if name not in chosen and (name not in found or len(found[name]))]:
        first = replace(first, notes=(*first.notes, not_read(left)))
    return [first, *others]


def not_read(titles: Iterable[str]) -> str:
    return f"Not read, being no exported table of column or pier forces: {listed(titles)}."


def titles_without_loads(raw_tables: Iterable[RawTable], typed: Layout) -> list[str]:
    """The titles in an export that has no forces to read. Empty where a table may be one of `typed` loads."""
    titles = []
    for part in (part for raw in raw_tables for part in split_tables(raw)):
        exported = any(names & {"M2", "M3"} for names in headers_of(part, FORCES))
        if find_header(part, typed) and not (exported and title_of(part)):
            return []
        # The programs write it in capitals, unlike an engineer's "Table: column loads".
        if title_of(part) and any(text_of(cell).startswith(TITLE) for cell in part.cells[0]):
            titles.append(title_of(part))
    return titles


def no_forces(titles: Iterable[str]) -> str:
    """Follows the name of an export that holds only those tables."""
    return (
        f"has no forces of columns or piers, only {listed(titles, most=6)}. Run the analysis, and export "
        '"Element Forces - Columns" or "Pier Forces" from ETABS, or "Element Forces - Frames" from SAP2000.'
    )


def split_tables(raw: RawTable) -> Iterator[RawTable]:
    """Exports pasted one under another each start with their title."""
    head = raw.cells[:HEAD_ROWS]
    # An index column may stand in front of the titles.
    leading = [at for at in range(head.shape[1]) if not blanks(head[:, at]).all()][:2]
    starts = sorted({0, len(raw), *(row for at in leading for row in _title_rows(raw.cells[:, at]))})
    for start, stop in pairwise(starts):
        widths = None if raw.widths is None else raw.widths[start:stop]
        part = replace(raw, cells=raw.cells[start:stop], rows=raw.rows[start:stop], widths=widths)
        yield unfolded(part, 1 if title_of(part) else 0)


def is_read(table: RawTable) -> bool:
    return has_forces(table) or has_assignments(table) or has_rectangles(table) or has_pier_sizes(table)


def has_forces(table: RawTable) -> bool:
    """A table that has lost a column still counts, so that it is refused rather than passed over."""
    title = title_of(table)
    if _FORCES_TITLE.fullmatch(title):
        return True
    for names in headers_of(table, FORCES):
        if names & {"Column", "Pier"} and names & {"M2", "M3"}:
            along, whole = bool(names & {"Station", "Location"}), names >= {"P", "M2", "M3"}
            # Other titled tables, such as that of hinges, have some of the same columns.
            return along and whole if title else along or whole
    return has_design_forces(table)


def has_design_forces(table: RawTable) -> bool:
    """ETABS's PMM envelope, in which compression is positive."""
    return any(names >= {"Column", "P", "M Major", "M Minor"} for names in headers_of(table, FORCES))


def has_assignments(table: RawTable) -> bool:
    title = title_of(table) or table.name
    if _ASSIGNMENTS.search(title):
        return True
    if title_of(table) and _NOT_OF_FRAMES.match(title):
        return False
    for names in headers_of(table, ASSIGNMENTS):
        if names & {"Label", "Unique Name"} and names & {"Analysis Section", "Design Section", "Section"}:
            if names & {"Analysis Section", "Design Section"}:
                return has_forces(table) or not _NOT_OF_FRAMES.match(title)
            # Among the forces of an analysis, a column called Section is the user's own.
            return has_design_forces(table) if has_forces(table) else bool(_OF_FRAMES.search(title_of(table)))
    return False


def has_rectangles(table: RawTable) -> bool:
    wanted = {"Name", "Depth", "Width"}
    title = title_of(table) or table.name
    if _RECTANGLES.match(title):
        return any(names >= wanted for names in headers_of(table, RECTANGLES))
    general = title.casefold().startswith("frame section properties 01")
    return general and any(names >= {*wanted, "Shape"} for names in headers_of(table, RECTANGLES))


def has_pier_sizes(table: RawTable) -> bool:
    return any(names.issuperset(PIER_SIZES.needs[0]) for names in headers_of(table, PIER_SIZES))


def headers_of(table: RawTable, layout: Layout) -> Iterator[set[str]]:
    """The layout's columns that each of the first rows names."""
    for row in table.cells[:HEAD_ROWS].tolist():
        named = (split_name(text_of(cell), layout.names) for cell in row if isinstance(cell, str))
        yield {layout.names[pair[0]] for pair in named if pair}


def title_of(table: RawTable) -> str:
    """Empty where the table's first row is no title."""
    texts = map(text_of, table.cells[0]) if len(table) else ()
    return next((text[len(TITLE) :].strip(' "') for text in texts if text.upper().startswith(TITLE)), "")


def _title_rows(cells: Cells) -> list[int]:
    if cells.dtype == object:
        colons = [i for i, cell in enumerate(cells.tolist()) if isinstance(cell, str) and ":" in cell]
    else:
        colons = np.flatnonzero(np.strings.find(cells, ":") >= 0).tolist()
    return [i for i in colons if text_of(cells[i]).upper().startswith(TITLE)]
