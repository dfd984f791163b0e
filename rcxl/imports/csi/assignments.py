"""Reads an export's section assignments, and the sizes of its rectangles and piers."""

from collections.abc import Iterator, Sequence
from contextlib import suppress

from rcxl.cells.headers import Layout
from rcxl.cells.raw_table import RawTable
from rcxl.cells.read_table import read_table
from rcxl.cells.text import key_of, label_key
from rcxl.errors import InputError, Problem
from rcxl.imports.csi.layouts import ASSIGNMENTS, PIER_SIZES, RECTANGLES
from rcxl.imports.csi.recognising import has_assignments, has_pier_sizes, has_rectangles
from rcxl.imports.forces.model_sections import Assignment, ModelSections, Size
from rcxl.model.units import SI

_NO_SECTION = ("", "na", "none", "programdetermined", "programdefault")


def read_model_sections(parts: Sequence[RawTable], notes: list[str]) -> ModelSections:
    model = ModelSections()
    for part in filter(has_assignments, parts):
        _add_assignments(model, part)
    model.rectangles = dict(_sizes(list(filter(has_rectangles, parts)), RECTANGLES, notes))
    model.piers = dict(_sizes(list(filter(has_pier_sizes, parts)), PIER_SIZES, notes))
    return model


def _add_assignments(model: ModelSections, part: RawTable) -> None:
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
                row = Assignment(section, steel, (storey, tower, unique), table.name, int(table.rows[i]))
                model.assignments.setdefault((labels[i], "" if labels[i] else unique), []).append(row)
    model.lists_frames |= "Analysis Section" in table and len(table) > 0
    if problems:
        raise InputError(*problems)


def _sizes(
    parts: Sequence[RawTable], layout: Layout, notes: list[str]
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
