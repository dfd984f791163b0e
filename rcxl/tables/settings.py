"""The Settings table, read by the specs that the settings declare."""

import re
from collections.abc import Mapping
from dataclasses import MISSING, fields, replace
from typing import Any

import numpy as np

from rcxl.cells.headers import SECTION, Column, Layout, nearest, split_name, stated_unit
from rcxl.cells.numbers import Notation, is_number
from rcxl.cells.read_table import UNNAMED
from rcxl.cells.table import Table
from rcxl.cells.text import error_in, is_blank, key_of, shown, text_of
from rcxl.cells.unit_names import is_unit
from rcxl.errors import InputError, Problem
from rcxl.model.settings import GROUPS, Settings
from rcxl.model.settings.spec import Spec, specs
from rcxl.model.units import SYSTEMS, UnitSystem
from rcxl.tables.setting_values import read_value

# Each setting's group ("" for those on Settings itself), attribute and spec.
_DECLARED = {
    spec.name: (group, attribute, spec)
    for group, holder in {"": Settings, **GROUPS}.items()
    for attribute, spec in specs(holder)
}
SPECS = {name: spec for name, (_, _, spec) in _DECLARED.items()}
_NAMES = {key_of(text): name for name, spec in SPECS.items() for text in (*spec.aliases, name)}
_REQUIRED = [
    field.metadata["spec"].name
    for holder in (Settings, *GROUPS.values())
    for field in fields(holder)
    if "spec" in field.metadata and field.default is MISSING
]
# A law may be given as the points themselves.
_POINTS_OF = {"Concrete law": "Concrete points", "Steel law": "Steel points"}


def _is_setting(cells: Mapping[str, Any]) -> bool:
    named = split_name(text_of(cells.get("Setting")), _NAMES)
    return bool(named and SPECS[_NAMES[named[0]]].kind != "text" and not is_blank(cells.get("Value")))


SETTINGS = Layout(
    "Settings",
    (
        SECTION,
        Column("Setting", aliases=("Settings", "Name", "Parameter", "Property", "Key", "Item")),
        Column("Value", aliases=("Values",)),
        Column("Unit", aliases=("Units",)),
    ),
    needs=(("Setting", "Value"),),
    headerless=("Setting", "Value", "Unit"),
    is_data=_is_setting,
)


def settings_table(table: Table) -> Table:
    """Units beside the values count even where their column has no header."""
    if "Value" in table.units and is_unit(table.units["Value"]):
        raise InputError(
            table.problem(None, "Value cannot have one unit for all. Write each after its value.")
        )
    if "Unit" in table and table.header_row is not None:
        return table
    beside = (cells for title, cells in table.unread.items() if title.startswith(UNNAMED))
    column = table.columns.get("Unit", next(beside, None))
    columns = {name: cells for name, cells in table.columns.items() if name != "Unit"}
    if column is not None:
        # A number counts too where it may have slipped out of the Value column. Anything else is a note.
        bare = table.header_row is None
        kept = (
            cell if is_unit(stated_unit(cell)) or (is_number(cell) and (bare or is_blank(value))) else None
            for cell, value in zip(column, table.columns["Value"], strict=True)
        )
        columns["Unit"] = np.fromiter(kept, dtype=object, count=len(column))
    return replace(table, columns=columns)


def read_settings(table: Table, problems: list[Problem]) -> tuple[Settings | None, UnitSystem | None]:
    """From one section's rows and the shared ones. The units come back even if another setting is faulty."""
    before = len(problems)
    entries = _entries(table, problems)
    numeric = [index for name, index, _ in entries if SPECS[name].kind == "number"]
    notation = Notation(lambda: [table.columns["Value"][numeric]])
    own = table.texts("Section") != ""
    values: dict[str, Any] = {}
    source: dict[str, int] = {}
    units = None
    overridden = {name for name, index, _ in entries if own[index]}
    # Units come first, since the others are in them.
    for name, index, unit in sorted(entries, key=lambda entry: entry[0] != "Units"):
        spec = SPECS[name]
        if name in overridden and not own[index]:
            continue
        if units is None and (spec.quantity, spec.abscissa) != ("number", "number"):
            continue
        try:
            value = read_value(spec, table.cell("Value", index), unit, units or SYSTEMS["SI"], notation)
        except ValueError as error:
            problems.append(table.problem(index, f"{name} {error}."))
            continue
        if name in source and values[name] != value:
            cause = f"{name} is given again, with another value than in row {table.rows[source[name]]}."
            problems.append(table.problem(index, cause))
        values[name], source[name] = value, index
        if name == "Units":
            units = SYSTEMS[value]
    typed = {name for name, _, _ in entries}
    problems += [_missing(table, SPECS[name]) for name in _REQUIRED if name not in typed]
    if len(problems) > before:
        return None, units
    return _build(values, {name: int(table.rows[index]) for name, index in source.items()}), units


def _entries(table: Table, problems: list[Problem]) -> list[tuple[str, int, str]]:
    """(name, index, unit) for each row that gives a value."""
    entries = []
    unknown = []
    for index, text in enumerate(table.texts("Setting").tolist()):
        value, beside = table.cell("Value", index), table.cell("Unit", index)
        named = split_name(text, _NAMES)
        if named is None:
            if not is_blank(value) or not _is_heading(text):
                unknown.append(index)
        elif not is_blank(value):
            name, unit = _NAMES[named[0]], named[1] or stated_unit(beside)
            if name in _POINTS_OF and re.match(r"[\s(\[]*[-+]?[.,]?\d", text_of(value)):
                name = _POINTS_OF[name]
            if named[1] and stated_unit(beside) and key_of(named[1]) != key_of(stated_unit(beside)):
                problems.append(
                    table.problem(index, f"{name} has two units, {named[1]} and {shown(beside)}.")
                )
            entries.append((name, index, unit))
        elif is_number(beside) and stated_unit(beside):
            problems.append(table.problem(index, f"{text} has no value, but {shown(beside)} as its unit."))
    problems += table.problems(unknown, lambda index: _unknown(table.cell("Setting", index)))
    return entries


def _is_heading(text: str) -> bool:
    """Words alone on a row, such as "Materials". They set nothing, so nothing is lost by passing them."""
    return not error_in(text) and not re.search(r"[=:]\s*\S", text) and not _starts_with_setting(text)


def _starts_with_setting(text: str) -> bool:
    return any(
        key_of(text[: gap.start()]) in _NAMES for gap in re.finditer(r"[\s,;]+(?=[-+.]?\d)", text[:200])
    )


def _unknown(cell: Any) -> str:
    if cause := error_in(cell):
        return f"the setting's name {cause}."
    if is_blank(cell):
        return "this value has no setting's name beside it."
    if split_name(text_of(cell), ("cover", "clearcover", "concretecover")):
        # The nearest name would quietly make a confined core.
        return (
            f"{shown(cell)} is not a setting. A pattern's Cover is a column of Bars; "
            '"Minimum cover" checks the cover, and "Core cover" makes a confined core.'
        )
    close = nearest(text_of(cell), _NAMES, cutoff=0.4)
    return f"{shown(cell)} is not a setting." + (f' Did you mean "{close}"?' if close else "")


def _missing(table: Table, spec: Spec) -> Problem:
    choices = (
        f": one of {', '.join(spec.choices)}" if spec.choices else f" ({spec.help[0].lower()}{spec.help[1:]})"
    )
    for index, text in enumerate(table.texts("Setting").tolist()):
        if (named := split_name(text, _NAMES)) and _NAMES[named[0]] == spec.name:
            return table.problem(index, f"{spec.name} is blank, but is required{choices}.")
    return Problem(f"{spec.name} is missing, but is required{choices}.", table.name)


def _build(values: Mapping[str, Any], rows: Mapping[str, int]) -> Settings:
    groups: dict[str, dict[str, Any]] = {group: {} for group in ("", *GROUPS)}
    for name, value in values.items():
        group, attribute, _ = _DECLARED[name]
        groups[group][attribute] = value
    parts = {group: holder(**groups[group]) for group, holder in GROUPS.items()}
    return Settings(**groups[""], **parts, given=tuple(sorted(rows.items(), key=lambda item: item[1])))
