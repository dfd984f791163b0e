"""The whole load table, with each case's result."""

from collections.abc import Sequence

import numpy as np

from rcxl.calculation.section import SectionCalculation
from rcxl.model.figures import Column
from rcxl.model.loads import Loads
from rcxl.model.units import Quantity
from rcxl.report.xlsx.book import Book
from rcxl.report.xlsx.columns import force_columns
from rcxl.report.xlsx.long_table import write_long_table

# The header, the attribute of Loads, and its quantity, or None for text.
_GIVEN: tuple[tuple[str, str, Quantity | None], ...] = (
    ("Storey", "storey", None),
    ("Member", "member", None),
    ("Case", "case", None),
    ("Type", "load_type", None),
    ("Direction", "direction", None),
    ("P", "P", "force"),
    ("Mx", "Mx", "moment"),
    ("My", "My", "moment"),
    ("Mx bottom", "Mx_bottom", "moment"),
    ("My bottom", "My_bottom", "moment"),
    ("Mx sway", "Mx_sway", "moment"),
    ("My sway", "My_sway", "moment"),
    ("Mx bottom sway", "Mx_bottom_sway", "moment"),
    ("My bottom sway", "My_bottom_sway", "moment"),
    ("Sustained ratio", "sustained", "number"),
    ("Length", "length", "length"),
)


def write_loads(book: Book, sections: Sequence[SectionCalculation]) -> None:
    """A column has one unit, so sections in different units get a sheet each."""
    systems = dict.fromkeys(calculation.section.units for calculation in sections)
    for units in systems:
        own = [calculation for calculation in sections if calculation.section.units == units]
        suffix = f" {units.name}" if len(systems) > 1 else ""
        columns = _given(own, [calculation.cases.loads for calculation in own]) + _results(own)
        write_long_table(book, f"Load cases{suffix}", units, columns)
        if combined := [calculation for calculation in own if calculation.result.combinations]:
            given = _given(combined, [calculation.given_loads for calculation in combined])
            write_long_table(book, f"Loads as given{suffix}", units, given)


def _given(sections: Sequence[SectionCalculation], tables: Sequence[Loads]) -> list[Column]:
    columns = []
    if any(calculation.section.name for calculation in sections):
        names = np.array([calculation.section.name for calculation in sections], dtype=object)
        columns.append(Column("Section", names.repeat([len(loads) for loads in tables]).tolist()))
    for name, attribute, quantity in _GIVEN:
        parts = [getattr(loads, attribute) for loads in tables]
        if all(part is None for part in parts):
            continue
        blank = np.nan if quantity else ""
        values = np.concatenate(
            [
                np.full(len(loads), blank) if part is None else part
                for loads, part in zip(tables, parts, strict=True)
            ]
        )
        if quantity:
            columns.append(Column(name, values, quantity))
        elif name == "Case" or any(values):
            columns.append(Column(name, values.tolist()))
    return columns


def _results(sections: Sequence[SectionCalculation]) -> list[Column]:
    every = [calculation.cases for calculation in sections]
    demand = np.concatenate([cases.demand for cases in every])
    given = np.concatenate([np.column_stack([c.loads.P, c.loads.Mx, c.loads.My]) for c in every])
    remarks = [remark for cases in every for remark in cases.remark]
    reasons = [reason for calculation in sections for reason in calculation.result.reasons]
    # The code's rules may change the moments, and then the ratio is for these.
    changed = [
        c
        for c, same in zip(force_columns(demand, "Design "), (demand == given).all(0), strict=True)
        if not same
    ]
    return [
        *changed,
        Column("Ratio", np.concatenate([cases.ratio for cases in every])),
        Column("Status", ["FAIL" if reason else "PASS" for reason in reasons]),
        *force_columns(np.concatenate([cases.states.forces for cases in every]), "Capacity "),
        Column("Phi", np.concatenate([cases.states.phi for cases in every])),
        Column("Angle", np.concatenate([cases.states.angle for cases in every]), "angle"),
        Column("Depth", np.concatenate([cases.states.depth for cases in every]), "length"),
        *([Column("Remark", remarks)] if any(remarks) else []),
        *([Column("Reason", reasons)] if any(reasons) else []),
    ]
