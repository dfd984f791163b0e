"""What an export itself says of its members' sections: their names, and their sizes."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass

from rcxl.errors import InputError, Problem
from rcxl.model.units import SI
from rcxl.tables.finding import read_table
from rcxl.tables.foreign.export_layouts import ASSIGNMENTS, PIER_SIZES, RECTANGLES
from rcxl.tables.foreign.force_rows import Member
from rcxl.tables.foreign.force_sheets import has_assignments, has_pier_sizes, has_rectangles
from rcxl.tables.headers import Layout
from rcxl.tables.sheet import Sheet, key_of, label_key

Size = tuple[float, float]  # mm along local 2 and along local 3

_NO_SECTION = ("", "na", "none", "programdetermined", "programdefault")


@dataclass(frozen=True)
class Assigned:
    section: str
    is_steel: bool
    place: tuple[str, str, str]  # the keys of its storey, tower and unique name; empty where not given
    table: str
    row: int


class Assignments:
    def __init__(self, parts: Sequence[Sheet], notes: list[str]) -> None:
        self._rows: dict[tuple[str, str], list[Assigned]] = {}  # by label, or failing that by unique name
        self.lists_frames = False  # unlike a design table, which holds only the members that were designed
        for part in filter(has_assignments, parts):
            self._read(part)
        self._rectangles = dict(_sizes(list(filter(has_rectangles, parts)), RECTANGLES, notes))
        self._piers = dict(_sizes(list(filter(has_pier_sizes, parts)), PIER_SIZES, notes))

    def of(self, member: Member) -> list[Assigned]:
        """One row for each different section. More than one means that the export contradicts itself."""
        if member.is_pier:
            return []
        place = [label_key(text) for text in (member.storey, member.tower, member.unique_name)]
        found: dict[str, Assigned] = {}
        for row in self._rows.get((label_key(member.label), ""), []) + self._rows.get(("", place[2]), []):
            if all(a == b or not a or not b for a, b in zip(place, row.place, strict=True)):
                found.setdefault(label_key(row.section), row)
        return list(found.values())

    def size_of(self, member: Member, section: str) -> Size | None:
        """An L or a C is given as a rectangle of its area."""
        if member.is_pier:
            return self._piers.get((label_key(member.storey), label_key(member.label)))
        return self._rectangles.get(("", label_key(section)))

    def _read(self, part: Sheet) -> None:
        table = read_table(part, ASSIGNMENTS)
        problems: list[Problem] = []
        labels, *places = (
            list(map(label_key, table.texts(name, problems)))
            for name in ("Label", "Storey", "Tower", "Unique Name")
        )
        shapes = table.texts("Shape")
        own = [name for name in ("Analysis Section", "Design Section") if name in table]
        for column in own or ["Section"]:
            for i, section in enumerate(table.texts(column, problems)):
                storey, tower, unique = (keys[i] for keys in places)
                if key_of(section) not in _NO_SECTION and (labels[i] or unique):
                    steel = "steel" in shapes[i].casefold()
                    row = Assigned(section, steel, (storey, tower, unique), table.name, int(table.rows[i]))
                    self._rows.setdefault((labels[i], "" if labels[i] else unique), []).append(row)
        self.lists_frames |= "Analysis Section" in table and len(table) > 0
        if problems:
            raise InputError(*problems)


def _sizes(
    parts: Sequence[Sheet], layout: Layout, notes: list[str]
) -> Iterator[tuple[tuple[str, str], Size]]:
    """By storey and name. They serve only as a check, so a table that cannot be read stops nothing."""
    name, *sides = layout.needs[0]
    for part in parts:
        with suppress(InputError):
            table = read_table(part, layout)
            if all(side in table.units for side in sides):
                along, across = (table.numbers(side, SI, []).tolist() for side in sides)
                rows = zip(*map(table.texts, ("Storey", name, "Shape")), along, across, strict=True)
                for storey, label, shape, two, three in rows:
                    if two > 0 and three > 0 and key_of(shape) in ("", "rectangular", "concreterectangular"):
                        yield (label_key(storey), label_key(label)), (two, three)
                continue
        notes.append(
            f"{part.name}: the model's sizes were not compared with the sections, for want of units."
        )
