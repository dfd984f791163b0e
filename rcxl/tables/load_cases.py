"""The rows of the Loads table → load cases."""

from dataclasses import replace
from typing import Any

import numpy as np

from rcxl.arrays import Floats, Texts
from rcxl.cells.table import Table
from rcxl.cells.text import error_in, key_of, label_key, listed, shown
from rcxl.errors import Problem
from rcxl.model.loads import SPECTRUM, Loads
from rcxl.model.settings.spec import Spec
from rcxl.model.units import UnitSystem
from rcxl.tables.axial_sign import compression_positive
from rcxl.tables.load_columns import MOMENTS
from rcxl.tables.load_types import TYPE_NAMES, is_service, looks_unfactored, type_of
from rcxl.tables.setting_values import out_of_range
from rcxl.tables.settings import SPECS

_ALLOWED = "dead, live, roof live, snow, rain, wind, earthquake, spectrum or factored"
# A member shorter than 100 mm was surely given in metres.
_OVERRIDES = {
    "sustained": SPECS["Sustained ratio"],
    "length": replace(SPECS["Length"], limits=(100.0, 500e3)),
}


def table_notes(table: Table) -> list[str]:
    """What the user should know about how the table was read."""
    if not len(table):
        return []
    notes = [
        f"{table.name} has no {name} column, so {name} is 0 in every case."
        for name in ("Mx", "My")
        if name not in table
    ]
    if not table.is_filled("Type"):
        return notes
    typed = table.texts("Type") != ""
    if not typed.all():
        rows = listed(map(str, table.rows[~typed].tolist()))
        notes.append(f"{table.name}: a row with no Type is checked as a factored load (row {rows}).")
    return notes


def read_loads(
    table: Table,
    units: UnitSystem,
    problems: list[Problem],
    axial_sign: str | None,
    notes: list[str],
    combined: bool,
) -> Loads:
    """From one section's rows. An optional column that is blank in all of them counts as absent.

    `combined` says that there is a Combinations table, which may name cases that have no Type.
    """
    columns: dict[str, Any] = {"P": table.numbers("P", units, problems)}
    for name in ("Mx", "My"):
        columns[name] = table.numbers(name, units, problems) if name in table else np.zeros(len(table))
    for name in (column.name for column in MOMENTS[2:]):
        if table.is_filled(name):
            columns[name.replace(" ", "_")] = table.numbers(name, units, problems)
    for name in ("Mx", "My"):
        if f"{name}_bottom_sway" in columns and f"{name}_bottom" not in columns:
            problems.append(table.problem(0, f"{name} bottom sway is given, but {name} bottom is blank."))
    for attribute, spec in _OVERRIDES.items():
        if table.is_filled(spec.name):
            columns[attribute] = _overrides(table, spec, units, problems)
    case = table.texts("Case", problems)
    if table.is_filled("Type") and ((types := _types(table, case, problems, combined)) != "").any():
        columns["load_type"] = types
    if table.is_filled("Direction"):
        columns["direction"] = _directions(table, columns.get("load_type"), problems, notes)
    for name in ("Member", "Storey"):
        if table.is_filled(name):
            labels = table.texts(name, problems)
            columns[name.lower()] = _one_spelling(labels) if combined or "load_type" in columns else labels
    # Numbered by their order, so that a title or a blank row changes no name.
    unnamed = np.flatnonzero(case == "")
    case[unnamed] = [str(index + 1) for index in unnamed.tolist()]
    return compression_positive(Loads(case=case, row=table.rows, **columns), axial_sign, notes)


def _overrides(table: Table, spec: Spec, units: UnitSystem, problems: list[Problem]) -> Floats:
    """A column that stands in for a setting, case by case."""
    assert spec.limits
    values = table.numbers(spec.name, units, problems, blank_ok=True)
    outside = np.flatnonzero((values < spec.limits[0]) | (values > spec.limits[1]))
    problems += table.problems(
        outside, lambda i: f"{spec.name} {out_of_range(spec, float(values[i]), units)}."
    )
    return values


def _types(table: Table, case: Texts, problems: list[Problem], combined: bool) -> Texts:
    texts = table.texts("Type").tolist()
    meaning = {text: type_of(text) for text in set(texts)}

    def fault(index: int) -> str:
        text = texts[index]
        if is_service(text):
            return (
                f"Type is {shown(text)}, but rcxl does not check stresses or cracking under service loads. "
                f"Delete the row, or write {_ALLOWED}."
            )
        return f"Type {error_in(text) or f'is {shown(text)}, but must be {_ALLOWED}'}."

    problems += table.problems((index for index, text in enumerate(texts) if meaning[text] is None), fault)
    # Checked alone as a factored load, such a case would be missing from every combination.
    doubtful = any(meaning.values()) and not combined
    problems += table.problems(
        (
            index
            for index, text in enumerate(texts)
            if not text and (looks_unfactored(case[index]) if doubtful else key_of(case[index]) in TYPE_NAMES)
        ),
        lambda index: f"Type is blank, but the case {shown(case[index])} looks unfactored. Write {_ALLOWED}.",
    )
    return np.array([meaning[text] or "" for text in texts], dtype=object)


def _directions(table: Table, types: Texts | None, problems: list[Problem], notes: list[str]) -> Texts | None:
    texts = table.texts("Direction")
    quakes = np.zeros(len(table), dtype=bool) if types is None else (types == "E") | (types == SPECTRUM)
    if (texts[~quakes] != "").any():
        notes.append(f"{table.name}: Direction is read only where Type is earthquake or spectrum.")
    texts[~quakes] = ""
    meaning = {text: key_of(text) for text in set(texts.tolist())}
    problems += table.problems(
        (index for index, text in enumerate(texts.tolist()) if text and meaning[text] not in ("x", "y")),
        lambda i: f"Direction {error_in(texts[i]) or f'is {shown(texts[i])}, but must be x, y or blank'}.",
    )
    return np.array([meaning[text] for text in texts], dtype=object) if any(meaning) else None


def _one_spelling(labels: Texts) -> Texts:
    """C1 and c1 are one member, whose cases must be combined together."""
    first: dict[str, str] = {}
    spelling = {text: first.setdefault(label_key(text), text) for text in dict.fromkeys(labels.tolist())}
    return (
        labels if len(first) == len(spelling) else np.array([spelling[text] for text in labels], dtype=object)
    )
