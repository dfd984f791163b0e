"""What each input sheet offers: its columns, drop-downs and the note beside it."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

from rcxl.imports.forces.members_table import MEMBERS
from rcxl.model.bar_sizes import STANDARD_SIZES
from rcxl.model.loads import LOAD_TYPES
from rcxl.model.patterns import PATTERNS
from rcxl.model.settings.materials import STEEL_LAWS
from rcxl.model.shapes import SHAPES
from rcxl.model.units import Quantity
from rcxl.tables.bars import BARS
from rcxl.tables.geometry import GEOMETRY, PARTS
from rcxl.tables.load_columns import LOADS


@dataclass(frozen=True)
class SheetLayout:
    blank: Sequence[str]  # the header where there is no table to write
    note: str
    quantities: Mapping[str, Quantity] = field(default_factory=dict)
    choices: Mapping[str, Sequence[str]] = field(default_factory=dict)
    sketch: bool = False


_ADDING = (
    "Type in the yellow cells, in as many rows as you need. To add a column, type its name in row 1. "
    "A Section column lets one workbook hold several sections."
)

SETTINGS_NOTE = """\
Units, Code, fc and fy are required. Leave any other value blank for its default.

A value may carry its own unit, such as 4000 psi, and is then converted."""

FORCE_TABLE = SheetLayout(
    (),
    """\
This is a force table as ETABS or SAP2000 exports it, with that program's signs, local axes and units: here \
tension is positive. Paste your own over it, with its rows of titles and units.

The Members sheet gives each member its section.""",
)

LAYOUTS = {
    "Geometry": SheetLayout(
        ("x", "y", "Part", "Shape", "Width", "Depth", "Diameter", "Inner diameter", "Web", "Flange"),
        f"""\
One vertex a row, in order round the outline, either way round. Part is outline if blank, or hole, core or \
steel; hole 1 and hole 2 tell several apart.

Or give a Shape in one row, centred on x and y if you give them: rectangle (Width, Depth); \
circle (Diameter); hollow circle (Diameter, Inner diameter); L, T, C, I or box (Width, Depth, Web, Flange).

{_ADDING}""",
        GEOMETRY.quantities,
        {"Part": PARTS, "Shape": tuple(SHAPES), "Steel law": STEEL_LAWS},
        sketch=True,
    ),
    "Bars": SheetLayout(
        ("x", "y", "Size", "Area", "Pattern", "Count", "Spacing", "Cover", "x2", "y2", "Radius"),
        f"""\
One bar a row: its centre, and its Size (#9, 25M, Ø20, T20) or its Area. A bar may have its own fy.

Or give a Pattern in one row, with a Count or a Spacing: line (from x, y to x2, y2); ring (Radius or Cover); \
perimeter or hole perimeter (Cover). Cover is clear to the bar, not to the tie.

{_ADDING}""",
        BARS.quantities,
        {"Pattern": PATTERNS, "Size": STANDARD_SIZES, "Steel law": STEEL_LAWS},
    ),
    "Loads": SheetLayout(
        ("Case", "P", "Mx", "My", "Mx bottom", "My bottom", "Type", "Direction"),
        f"""\
One factored case a row. Type 0 for no load: a blank is an error.

For a member with a Length, Mx and My are at the top; add Mx bottom and My bottom. Cases with a Type \
({", ".join(LOAD_TYPES)}) are unfactored, and are combined. A force table from ETABS or SAP2000 may be \
pasted in place of this one, and keeps that program's signs.

{_ADDING}""",
        LOADS.quantities,
        {"Type": LOAD_TYPES, "Direction": ("x", "y")},
        sketch=True,
    ),
    "Combinations": SheetLayout(
        ("Combination", *LOAD_TYPES),
        """\
Optional: your own factors on unfactored loads, one combination a row. With no rows, the code's \
combinations apply.

A column is headed by a load type or by a case's name. A blank factor leaves that load out.""",
    ),
    "Members": SheetLayout(
        ("Storey", "Member", "Section", "Length"),
        """\
Optional: where Loads is a force table from ETABS or SAP2000, the section and length of each member.

A blank Storey or Member stands for every one. The row that names a member most exactly decides.""",
        MEMBERS.quantities,
    ),
}
