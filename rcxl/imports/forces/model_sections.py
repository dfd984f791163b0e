"""What the analysis model says of its members' sections: their names, and their sizes."""

from dataclasses import dataclass, field

from rcxl.cells.text import label_key
from rcxl.imports.forces.rows import MemberId

Size = tuple[float, float]  # mm along local 2 and along local 3


@dataclass(frozen=True)
class Assignment:
    section: str
    is_steel: bool
    place: tuple[str, str, str]  # the keys of its storey, tower and unique name; empty where not given
    table: str
    row: int


@dataclass
class ModelSections:
    # By (label, ""), or failing that by ("", unique name). Every key is a label_key.
    assignments: dict[tuple[str, str], list[Assignment]] = field(default_factory=dict)
    rectangles: dict[tuple[str, str], Size] = field(default_factory=dict)  # by ("", section)
    piers: dict[tuple[str, str], Size] = field(default_factory=dict)  # by (storey, label)
    lists_frames: bool = False  # unlike a design table, which holds only the members that were designed

    def of(self, member: MemberId) -> list[Assignment]:
        """One row for each different section. More than one means that the export contradicts itself."""
        if member.is_pier:
            return []
        place = [label_key(text) for text in (member.storey, member.tower, member.unique_name)]
        found: dict[str, Assignment] = {}
        by_label = self.assignments.get((label_key(member.label), ""), [])
        for row in by_label + self.assignments.get(("", place[2]), []):
            if all(a == b or not a or not b for a, b in zip(place, row.place, strict=True)):
                found.setdefault(label_key(row.section), row)
        return list(found.values())

    def size_of(self, member: MemberId, section: str) -> Size | None:
        """An L or a C is given as a rectangle of its area."""
        if member.is_pier:
            return self.piers.get((label_key(member.storey), label_key(member.label)))
        return self.rectangles.get(("", label_key(section)))
