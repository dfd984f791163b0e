"""The columns of ETABS and SAP2000 tables, under the names of old versions and of the API too."""

from dataclasses import replace

from rcxl.cells.headers import SECTION, STOREY, Column, Layout

_PIER = Column("Pier", aliases=("PierName", "Pier Label"))
_LOCATION = Column("Location", aliases=("Loc",))

FORCES = Layout(
    "Loads",
    (
        SECTION,
        STOREY,
        Column("Tower"),
        Column("Column", aliases=("Frame", "Label", "Member", "Obj")),
        _PIER,
        Column("Unique Name"),
        Column("Element", aliases=("FrameElem", "Elm")),
        Column("Output Case", aliases=("Load Case/Combo", "Load Case", "Load", "Case")),
        Column("Combo", aliases=("Load Combo", "Combination", "PMM Combo")),
        Column("Case Type"),
        Column("Step Type"),
        Column("Step Number", aliases=("StepNum",)),
        Column("Step Label"),
        Column("Station", "length", ("ObjSta",)),
        _LOCATION,
        Column("P", "force"),
        Column("M2", "moment"),
        Column("M3", "moment"),
        Column("M Major", "moment"),
        Column("M Minor", "moment"),
    ),
    needs=(("Column", "P", "M2", "M3"), ("Pier", "P", "M2", "M3"), ("Column", "P", "M Major", "M Minor")),
)
# ETABS 9 gives a column's stations under Loc.
FORCES_BY_LOC = replace(
    FORCES,
    columns=(
        *(column for column in FORCES.columns if column.name not in ("Station", "Location")),
        Column("Station", "length", (_LOCATION.name, *_LOCATION.aliases)),
    ),
)

ASSIGNMENTS = Layout(
    "Assignments",
    (
        STOREY,
        Column("Tower"),
        Column("Label", aliases=("Frame", "Column", "Line", "Member", "Name")),
        Column("Unique Name"),
        Column("Shape", aliases=("Section Type",)),
        Column("Analysis Section", aliases=("Section Property", "SectProp", "AnalSect", "AnalysisSect")),
        Column("Design Section", aliases=("DesignSect", "SecID")),
        SECTION,
    ),
    needs=tuple(
        (key, value)
        for key in ("Label", "Unique Name")
        for value in ("Analysis Section", "Design Section", "Section")
    ),
)

RECTANGLES = Layout(
    "Rectangles",
    (
        Column("Name", aliases=("SectionName",)),
        Column("Shape"),
        Column("Depth", "length", ("t3",)),
        Column("Width", "length", ("t2",)),
    ),
    needs=(("Name", "Depth", "Width"),),
)

PIER_SIZES = Layout(
    "Piers",
    (
        STOREY,
        _PIER,
        Column("Width Bottom", "length", ("WidthBot",)),
        Column("Thickness Bottom", "length", ("ThickBot",)),
    ),
    needs=(("Pier", "Width Bottom", "Thickness Bottom"),),
)
