"""The columns of the Loads table. A moment whose column is absent is zero, so none may be overlooked."""

import re
from dataclasses import replace

from rcxl.cells.headers import SECTION, Column, Layout, split_name
from rcxl.cells.numbers import is_number
from rcxl.cells.raw_table import RawTable
from rcxl.cells.read_table import read_table
from rcxl.cells.table import Table
from rcxl.cells.text import error_in, key_of, listed, shown
from rcxl.cells.unread import headless_notes, holds_anything
from rcxl.errors import InputError
from rcxl.tables.rows import misspelt_headers
from rcxl.tables.summary_rows import without_summary_rows


def _moments(axis: str) -> tuple[Column, ...]:
    stems = [
        form.format(axis)
        for form in ("M{}", "Mu{}", "M{}u", "Mf{}", "M{}f", "MEd{}", "M{}Ed", "Md{}", "M{}d", "Moment {}")
    ]
    stems.append(f"M{axis}{axis}")
    top = [form.format(stem) for stem in stems for form in ("{}", "{} top", "top {}")]
    bottom = [
        form.format(stem)
        for stem in stems
        for form in ("{} bottom", "{} bot", "{} btm", "{} base", "bottom {}")
    ]
    return (
        Column(f"M{axis}", "moment", tuple(top)),
        Column(f"M{axis} bottom", "moment", tuple(bottom)),
        Column(f"M{axis} sway", "moment", (f"M{axis} top sway", f"M{axis} sway top")),
        Column(f"M{axis} bottom sway", "moment", (f"M{axis} sway bottom",)),
    )


MOMENTS = tuple(column for pair in zip(_moments("x"), _moments("y"), strict=True) for column in pair)
LOADS = Layout(
    "Loads",
    (
        SECTION,
        Column(
            "Case",
            aliases=(
                "Load case",
                "Load",
                "LC",
                "Combination",
                "Load combination",
                "Combo",
                "Name",
                "Case name",
            ),
        ),
        Column("Type", aliases=("Load type", "Case type")),
        Column(
            "P",
            "force",
            ("N", "Pu", "Nu", "Pf", "Nf", "NEd", "PEd", "Nd", "Axial", "Axial load", "Axial force"),
        ),
        *MOMENTS,
        Column("Sustained ratio", "number", ("Sustained",)),
        Column("Member", aliases=("Column", "Label")),
        Column("Storey", aliases=("Story", "Level", "Floor")),
        Column("Length", "length"),
        Column("Direction", aliases=("Load direction", "Earthquake direction")),
    ),
    needs=(("P",),),
)
# Numbers under these headers are surely no bending moments.
_SHEAR = re.compile(r"(v[uf]?|shear(force)?)(ed)?[xyz23]?(ed)?(top|bottom)?|t|tu|ted|torsion")
_ASIDE = re.compile(r"no|id|index|row|date|(note|comment|remark)s?|unnamed\d+|")
_MZ = {key_of(alias) for alias in _moments("z")[0].aliases}
_AXES = "Mx is about the section's x axis and My about its y axis"


def loads_table(raw: RawTable) -> Table:
    table = read_table(raw, LOADS)
    if not len(table):
        return table
    table = _without_asides(without_summary_rows(table))
    cause = _doubt(table)
    # An unread Wind direction loses nothing: cases with no Direction are combined in the stricter way.
    others = {title: cells for title, cells in table.unread.items() if "direction" not in key_of(title)}
    problems = [table.problem(None, cause)] if cause else misspelt_headers(replace(table, unread=others))
    for column in MOMENTS[2:]:
        whole = column.name.rsplit(" ", 1)[0]
        if whole not in table and table.is_filled(column.name):
            problems.append(table.problem(None, f"there is a column {column.name}, but no {whole}."))
    if problems:
        raise InputError(*problems)
    return table


def _without_asides(table: Table) -> Table:
    """With notes of the forces that are not checked, and of numbers under no header."""
    keys = {title: key_of(re.split(r"[(\[]", title)[0]) for title in table.unread}
    others = {
        title: cells
        for title, cells in table.unread.items()
        if not _SHEAR.fullmatch(keys[title]) and not _ASIDE.fullmatch(keys[title])
    }
    notes = list(table.notes)
    shears = [
        title for title, key in keys.items() if _SHEAR.fullmatch(key) and holds_anything(table.unread[title])
    ]
    if shears:
        verb = "are" if len(shears) > 1 else "is"
        notes.append(
            f"{table.name}: {listed(map(shown, shears))} {verb} not checked, since rcxl does not check shear "
            "or torsion."
        )
    return replace(table, unread=others, notes=(*notes, *headless_notes(table)))


def _doubt(table: Table) -> str | None:
    """Why a column that was not recognised may hold a moment."""
    numeric = [
        title
        for title, cells in table.unread.items()
        if any(is_number(cell) or error_in(cell) for cell in cells[:1000])
    ]
    absent = [name for name in ("Mx", "My") if name not in table]
    about_z = next((title for title in numeric if split_name(title, _MZ)), None)
    if about_z and absent:
        return (
            f"there is a column {shown(about_z)} but no {absent[0]}, so these are another program's axes. "
            f"rcxl needs Mx and My in place of My and Mz: {_AXES}. Check the signs, and rename the columns."
        )
    if about_z and holds_anything(table.unread[about_z]):
        return (
            f"one of Mx, My and {shown(about_z)} must be the torsion, and programs differ on which. "
            f"Rename it T, and the others so that {_AXES}."
        )
    if absent and numeric:
        return (
            f"there is no {listed(absent, 'or')} column, and {listed(map(shown, numeric))} may be meant "
            f"in its place. Rename that, or add {listed(absent)} with zeros."
        )
    for title in numeric:
        axis = re.match(r"mu?([xy])", key_of(title))
        if axis and not table.is_filled(f"M{axis[1]} bottom"):
            names = listed(column.name for column in MOMENTS if column.name[1] == axis[1])
            return f"{shown(title)} looks like a moment, but is none of {names}. Rename or delete it."
    return None
