"""The units of an export's forces: its own, or else those of the setting Export units."""

import math
import re
from collections.abc import Collection, Sequence
from contextlib import suppress
from dataclasses import replace

from rcxl.cells.table import Table
from rcxl.cells.text import listed, shown
from rcxl.cells.unit_names import unit_size
from rcxl.errors import InputError, Problem
from rcxl.model.job import Fault
from rcxl.model.settings import Settings
from rcxl.model.units import Quantity

SETTING = "Export units"
_FORCES: dict[str, Quantity] = {"P": "force", "M2": "moment", "M3": "moment"}
_REMEDY = f'Put back the row of units under the header, or state them in the setting "{SETTING}"'

Units = dict[Quantity, str]


def with_units(
    tables: Sequence[Table], settings: Collection[Settings], notes: list[str], faults: list[Fault]
) -> list[Table]:
    """The tables with a unit for each force. One table's units are never taken for another's."""
    given = _given(settings)
    bare = [table for table in tables if _lacking(table)]
    stated = [(table, name) for table in tables for name in _FORCES if name in table.units]
    if given is None and bare:
        if stated:
            raise InputError(*(_no_units(table, stated) for table in bare))
        return _on_trial(tables, settings, notes, faults)
    if given is None:
        return list(tables)
    units, problem = given
    if clash := next((pair for pair in stated if not _agrees(*pair, units)), None):
        table, name = clash
        cause = f"{problem.cause}, but {table.name} states {name} in {table.units[name]}."
        if bare:
            cause += f" Correct it, or put back the row of units in {listed(each.name for each in bare)}."
            raise InputError(replace(problem, cause=cause))
        notes.append(f"{cause} The export's own units were used.")
    notes += [f'{table.name}: "{SETTING}" gave the unit of {listed(_lacking(table))}.' for table in bare]
    return [_filled(table, units) if _lacking(table) else table for table in tables]


def _lacking(table: Table) -> list[str]:
    return [name for name in _FORCES if name not in table.units]


def _agrees(table: Table, name: str, units: Units) -> bool:
    quantity = _FORCES[name]
    return math.isclose(unit_size(table.units[name], quantity), unit_size(units[quantity], quantity))


def _filled(table: Table, units: Units) -> Table:
    columns: dict[str, Quantity] = {**_FORCES, "Station": "length"}
    given = {name: units[quantity] for name, quantity in columns.items() if quantity in units}
    return replace(table, units={**given, **table.units})


def _no_units(table: Table, stated: Sequence[tuple[Table, str]]) -> Problem:
    others = listed(other.units[name] for other, name in stated)
    cause = f"no unit is given for {listed(_lacking(table))}, though other forces are in {others}. {_REMEDY}."
    return table.problem(None, cause)


def _on_trial(
    tables: Sequence[Table], settings: Collection[Settings], notes: list[str], faults: list[Fault]
) -> list[Table]:
    """With no units anywhere, the workbook's may show that a member fails, but never that one passes."""
    problem = tables[0].problem(None, f'the export states no units. {_REMEDY}, such as "kN, m" or "tonf, m".')
    system, *others = {each.units for each in settings}
    if others:
        raise InputError(problem)
    force, moment = system.label("force"), system.label("moment")
    faults.append(Fault("", (problem,), forbids_only_passing=True))
    notes.append(
        f"The export states no units, so the workbook's were tried: {force} and {moment}. No member can pass "
        f'until the setting "{SETTING}" states them.'
    )
    return [_filled(table, {"force": force, "moment": moment}) for table in tables]


def _given(settings: Collection[Settings]) -> tuple[Units, Problem] | None:
    """The setting's units, and the start of a problem at its row. It speaks for the whole export."""
    found = []
    for each in settings:
        if text := each.imports.export_units:
            problem = Problem(f"{SETTING} is {shown(text)}", "Settings", each.row_of(SETTING))
            found.append((_parsed(text, problem), problem))
    for units, problem in found[1:]:
        if any(unit_size(unit, key) != unit_size(found[0][0][key], key) for key, unit in units.items()):
            cause = f"{problem.cause}, but row {found[0][1].row} has others. An export has one set of units."
            raise InputError(replace(problem, cause=cause))
    return found[0] if found else None


def _parsed(text: str, problem: Problem) -> Units:
    """`tonf, m`, `kN-m`, the programs' own `kip, in, F`, or with the moment's unit too: `kip, in, kip-ft`."""
    words = re.split(r"[,;/]" if re.search(r"[,;/]", text) else r"[\s\-·*.]", text.strip("()[] "))
    words = [word.strip() for word in words if word.strip() not in ("", "C", "F", "c", "f")]
    units: Units = {}
    quantities: tuple[Quantity, ...] = ("force", "length", "moment")
    for word in words:
        for quantity in quantities:
            with suppress(ValueError):
                unit_size(word, quantity)
                units[quantity] = word
    if len(units) != len(words) or not {"force", "length"} <= units.keys():
        ton = " A metric ton is tonf." if "ton" in text.casefold() else ""
        cause = f'{problem.cause}, but must be a force and a length, such as "kN, m" or "kip, ft".{ton}'
        raise InputError(replace(problem, cause=cause))
    units.setdefault("moment", f"{units['force']}-{units['length']}")
    return units
