"""A workbook's sheets, and a file of loads beside it → a job."""

import re
from collections.abc import Collection, Iterable, Mapping
from contextlib import suppress
from dataclasses import replace
from pathlib import Path
from typing import Any

from rcxl.cells.header_row import find_header
from rcxl.cells.opening import open_tables
from rcxl.cells.raw_table import RawTable, as_raw_table
from rcxl.cells.text import key_of, listed
from rcxl.errors import InputError
from rcxl.imports.csi.recognising import export_tables, is_force_table, no_forces, titles_without_loads
from rcxl.model.job import Job
from rcxl.tables.job import build_job
from rcxl.tables.load_columns import LOADS
from rcxl.tables.sections import SectionTables

SHEETS = ("Geometry", "Bars", "Settings", "Loads", "Combinations", "Members")
_SHEET_KEYS = {key_of(name): name for name in SHEETS} | {key_of(name[:-1]): name for name in SHEETS[1:]}
# A copy of an input sheet, another word for one, or a sheet of an export.
_LIKE_INPUT = re.compile(
    r"geometry|bars?\b|rebar|reinforcement|setting|load|comb|member|schedule|.*\bforces\b|frame (sect|assign)",
    re.IGNORECASE,
)
_RESULTS = re.compile(r"rcxl|result", re.IGNORECASE)
_LIVE_SHEETS = ("Checks", "Sections", "Workings")  # beside Results, in an .xlsm of rcxl's


def read_sheets(sheets: Mapping[str, Any], source: str) -> Job:
    """From the cells of a workbook's sheets, by name. Only those in SHEETS are read."""
    return _read(sheets, source, None)


def read_workbook(path: str | Path, loads_path: str | Path | None = None) -> Job:
    """`loads_path` is a CSV file or a workbook that takes the place of the Loads sheet."""
    with open_tables(Path(path), text_ok=False) as sheets:
        return _read(sheets, Path(path).name, None if loads_path is None else Path(loads_path))


def input_sheets(names: Iterable[str], source: str) -> dict[str, str]:
    """The workbook's own name for each of SHEETS that it has."""
    found: dict[str, str] = {}
    for name in names:
        if (table := _SHEET_KEYS.get(key_of(name))) and found.setdefault(table, name) != name:
            raise InputError(f'{source} has the sheets "{found[table]}" and "{name}". Rename one of them.')
    return found


def _read(sheets: Mapping[str, Any], source: str, loads_path: Path | None) -> Job:
    found = input_sheets(sheets, source)
    if missing := [name for name in ("Geometry", "Settings") if name not in found]:
        raise InputError(f"{source} has no {listed(missing, 'or')} sheet. Its sheets are {listed(sheets)}.")

    def raw(name: str) -> RawTable:
        return replace(as_raw_table(sheets[found[name]] if name in found else None, name), name=name)

    tables = SectionTables(raw("Geometry"), raw("Bars"), raw("Settings"))
    loads = _loads_file(loads_path, tables.names.values()) if loads_path else [raw("Loads")]
    job = build_job(tables, loads, raw("Combinations"), raw("Members"), "", shows_notes=True)
    others = [name for name in sheets if name not in found.values() and _looks_like_input(name, sheets)]
    notes = [f"Sheets that look like input, but were not read: {listed(others)}."] if others else []
    if loads_path and "Loads" in found and _holds_loads(found["Loads"], sheets):
        notes.append(f"The sheet {found['Loads']} was not read, since {loads_path.name} takes its place.")
    return replace(job, source=source, notes=(*job.notes, *notes))


def _looks_like_input(name: str, sheets: Mapping[str, Any]) -> bool:
    if name in _LIVE_SHEETS and {"Results", "Workings"} <= set(sheets):
        return False
    return not _RESULTS.match(name) and bool(_LIKE_INPUT.match(name) or _holds_loads(name, sheets))


def _holds_loads(name: str, sheets: Mapping[str, Any]) -> bool:
    """A header of loads or forces near the top, with rows under it. A sheet that is not read stops nothing."""
    with suppress(InputError):
        raw = as_raw_table(sheets[name], name)
        header = find_header(raw, LOADS)
        typed = header and header[0] < min(3, len(raw) - 1) and len(header[1]) > 2
        return bool(typed or is_force_table(raw))
    return False


def _loads_file(path: Path, sections: Collection[str]) -> list[RawTable]:
    """Its Loads sheet, or its force tables, or its one sheet with a column P."""
    with open_tables(path, names=sections) as sheets:
        own = input_sheets(sheets, path.name).get("Loads")
        exported = [] if own and not is_force_table(sheets[own]) else export_tables(sheets)
        chosen = exported or [_typed_table(path, sheets, own)]
        if not any(len(raw) > 1 for raw in chosen):
            raise InputError(_no_loads(path))
        return chosen if len(chosen) > 1 else [replace(chosen[0], name=f"Loads ({path.name})")]


def _typed_table(path: Path, sheets: Mapping[str, RawTable], own: str | None) -> RawTable:
    if own is None:
        filled = [name for name in sheets if len(sheets[name])]
        if titles := titles_without_loads((sheets[name] for name in filled), LOADS):
            raise InputError(f"{path.name} {no_forces(titles)}")
        likely = [name for name in filled if find_header(sheets[name], LOADS)]
        if len(likely) > 1:
            raise InputError(
                f'{path.name} has several sheets ({listed(likely)}). Name the one to use "Loads".'
            )
        if not likely and len(filled) != 1:
            raise InputError(_no_loads(path))
        (own,) = likely or filled
    raw = sheets[own]
    if others := [name for name in sheets if name != own and _looks_like_input(name, sheets)]:
        note = f"Of {path.name}, only the sheet {own} was read, and not {listed(others)}."
        return replace(raw, notes=(*raw.notes, note))
    return raw


def _no_loads(path: Path) -> str:
    return f"{path.name} holds no loads: it needs a header row with P, Mx and My, and a row for each case."
