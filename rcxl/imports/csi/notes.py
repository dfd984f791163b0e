"""Tells the user which of an export's tables and columns were read, and how."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace

from rcxl.cells.raw_table import RawTable
from rcxl.cells.text import key_of, listed
from rcxl.cells.unread import holds_anything, unread_notes
from rcxl.imports.csi.force_tables import ForceTable
from rcxl.imports.csi.recognising import is_read, not_read, title_of

_SHEAR = re.compile(r"(v[23]|t|vmaj(or)?|vmin(or)?|torsion)(?![a-z0-9])", re.IGNORECASE)
# The programs' own columns that hold no force.
_OWN_COLUMNS = re.compile(
    r"el(e)?msta.*|design(sect|section)|sect(ion)?prop.*|anal.*sect.*|.*(ratio|rebar).*"
)


def reading_notes(parts: Sequence[RawTable], found: Sequence[ForceTable]) -> Iterator[str]:
    shears = []
    for each in found:
        table = each.table
        yield from table.notes
        units = ", ".join(f"{column} in {table.units[column]}" for column in ("P", "M2", "M3"))
        if each.is_design:
            yield (
                f"{table.name} was read as ETABS design forces: compression positive, M Major as M3, {units}. "
                "It holds only the combinations that governed ETABS's own design, with its least eccentricity "
                "and slenderness already in the moments. Element Forces - Columns holds them all."
            )
        else:
            yield f"{table.name} was read as ETABS or SAP2000 forces: tension positive, {units}."
        others = {}
        for title, cells in table.unread.items():
            if shear := _SHEAR.match(title):
                if holds_anything(cells):
                    shears.append(shear[0])
            elif not _OWN_COLUMNS.fullmatch(key_of(title)):
                others[title] = cells
        yield from unread_notes(replace(table, unread=others))
    if shears:
        yield f"Shear and torsion are not checked, though the export gives {listed(shears)}."
    if titles := [title for part in parts if not is_read(part) and (title := title_of(part))]:
        yield not_read(titles)
