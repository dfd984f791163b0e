"""Brings the files of other programs into workbooks."""

import os
from pathlib import Path

from rcxl.cells.opening import open_file, open_tables
from rcxl.cells.text_files import encoding_of
from rcxl.errors import InputError, OutputError, RcxlError
from rcxl.imports.conversion import Conversion, Rows, UnitNeededError
from rcxl.imports.csi.recognising import (
    TITLE,
    export_tables,
    is_read,
    no_forces,
    split_tables,
    title_of,
    titles_without_loads,
)
from rcxl.imports.dxf.read import read_dxf
from rcxl.imports.spcolumn.read import read_cti
from rcxl.model.settings import CODES
from rcxl.tables import read_section, read_sheets
from rcxl.tables.load_columns import LOADS
from rcxl.tables.setting_values import choice
from rcxl.workbook.canvas import MAX_ROWS
from rcxl.workbook.writer import write_workbook

__all__ = ["UnitNeededError", "force_rows", "import_file"]

_OTHER_FILES = {
    ".dwg": "Save it as DXF from your CAD program.",
    **dict.fromkeys((".col", ".colx"), "Save it from spColumn as a text input (.cti) file."),
    **dict.fromkeys((".xlsx", ".xlsm", ".csv"), "For a table of forces, use `rcxl check BOOK --loads FILE`."),
}


def import_file(
    source: Path,
    target: Path,
    *,
    dxf_unit: str | None = None,
    code: str | None = None,
    vba_project: bytes | None = None,
) -> tuple[str, ...]:
    """Write a new workbook from a .cti or .dxf file. Returns what was assumed, left out or still needed."""
    if source.suffix.lower() not in (".cti", ".dxf"):
        advice = _OTHER_FILES.get(source.suffix.lower(), "")
        raise InputError(f"Cannot import {source.name}: it must be a .cti or a .dxf file. {advice}".rstrip())
    if os.path.lexists(target):
        raise OutputError(f"{target} already exists, and is left as it is. Choose another name.")
    conversion = _convert(source, dxf_unit, _code_named(code) if code else None)
    notes = conversion.notes + _to_mend(conversion, target)
    write_workbook(target, conversion.tables, vba_project=vba_project)
    return notes


def force_rows(source: Path) -> Rows:
    """The tables that rcxl reads of an ETABS or SAP2000 export, one under another, for the Loads sheet."""
    rows: Rows = []
    with open_tables(source) as sheets:
        found = export_tables(sheets)
        if not found and (titles := titles_without_loads(sheets.values(), LOADS)):
            raise InputError(f"{source.name} {no_forces(titles)}")
        for raw in (part for whole in found for part in split_tables(whole)):
            if not title_of(raw):
                rows.append([f"{TITLE}  {raw.name if is_read(raw) else 'Heading'}"])
            if len(rows) + len(raw) > MAX_ROWS:
                raise InputError(
                    f"{source.name} has more rows than a sheet holds. Use `rcxl check BOOK --loads FILE`."
                )
            rows += ([None if cell == "" else cell for cell in row] for row in raw.cells.tolist())
    if not rows:
        raise InputError(f"{source.name} has no ETABS or SAP2000 table of column, frame or pier forces.")
    width = max(map(len, rows))
    return [row + [None] * (width - len(row)) for row in rows]


def _code_named(text: str) -> str:
    try:
        return choice(text, CODES)
    except ValueError:
        raise InputError(f'"{text}" is not a design code. Use one of {", ".join(CODES)}.') from None


def _convert(source: Path, dxf_unit: str | None, code: str | None) -> Conversion:
    if source.suffix.lower() == ".dxf":
        return read_dxf(source, dxf_unit, code)
    if dxf_unit:
        raise InputError(f"{source.name} states its own units: a unit is given only for a drawing.")
    with open_file(source) as file:
        encoding, content = encoding_of(file), file.read()
    return read_cti(content.decode(encoding, "replace"), source.name, read_section, code)


def _to_mend(conversion: Conversion, target: Path) -> tuple[str, ...]:
    """What `rcxl check` would refuse in the new workbook."""
    if blank := [str(name) for name, value in conversion.tables["Settings"] if value is None]:
        return (f"Before checking, fill in {', '.join(blank)} on the Settings sheet.",)
    try:
        problems = [
            str(problem)
            for fault in read_sheets(conversion.tables, target.name).faults
            for problem in fault.problems
        ]
    except RcxlError as error:
        problems = str(error).splitlines()
    return tuple(f"Before checking, mend this. {problem}" for problem in problems)
