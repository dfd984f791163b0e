"""Every load case with its ratio, and the combinations that made them."""

from collections.abc import Sequence

import numpy as np

from rcxl.arrays import Ints
from rcxl.calculation.section import SectionCalculation
from rcxl.model.loads import Loads
from rcxl.model.units import Quantity, UnitSystem
from rcxl.report.chapters.writer import Writer, force_fields, numeric
from rcxl.report.numbers import fixed, ratio_text, significant
from rcxl.report.typeset.flow import Flow
from rcxl.report.typeset.pen import GREY
from rcxl.report.typeset.tables import Badge, Field, RowStyle

WHOLE = "The results workbook (a report written as .xlsx) holds them all."
_MOST_COLUMNS = 11
_EXTRAS: tuple[tuple[str, str, Quantity], ...] = (
    ("Mx_bottom", "Mx bottom", "moment"),
    ("My_bottom", "My bottom", "moment"),
    ("Mx_sway", "Mx sway", "moment"),
    ("My_sway", "My sway", "moment"),
    ("Mx_bottom_sway", "Mx bottom\nsway", "moment"),
    ("My_bottom_sway", "My bottom\nsway", "moment"),
    ("sustained", "Sustained", "number"),
    ("length", "Length", "length"),
)


def write_loads(writer: Writer, part: SectionCalculation) -> None:
    flow, cases, template = writer.flow, part.cases, writer.book.template
    units = part.section.units
    writer.chapter("Load cases")
    if not len(cases):
        flow.paragraph("No load case was given.")
        return
    most = template.schedule_load_rows if writer.brief else template.load_rows
    rows = np.arange(len(cases)) if len(cases) <= most else part.ranking[:most]
    loads = cases.loads.take(rows)
    factors = _write_combinations(flow, part, loads, most) if part.result.combinations else []
    if len(rows) < len(cases):
        failing = int((~cases.passed).sum())
        flow.paragraph(
            f"Only the worst {len(rows)} of {len(cases)} cases are listed, worst first; "
            f"{failing or 'none'} of the {len(cases)} {'fail' if failing > 1 else 'fails'}. {WHOLE}",
            keep=True,
        )
    given = np.column_stack([loads.P, loads.Mx, loads.My])
    names, fields = len(_names(loads)), _load_fields(units, loads)
    if factors or len(fields) > names + 3 or not np.array_equal(given, cases.demand[rows]):
        flow.subheading("Combinations and factored loads" if factors else "Factored loads")
        flow.table([*fields[:names], *factors, *fields[names:]])
        flow.subheading("Design forces and ratios")
    _write_ratios(flow, part, rows)


def _names(loads: Loads) -> list[Field]:
    places = (("Storey", loads.storey), ("Member", loads.member))
    return [
        *(
            Field(head, list(column), "l", share=0.12)
            for head, column in places
            if column is not None and any(column)
        ),
        Field("Case", list(loads.case), "l", loose=True),
    ]


def _load_fields(units: UnitSystem, loads: Loads) -> list[Field]:
    heads = (
        ("P", "Mx", "My")
        if loads.Mx_bottom is None and loads.My_bottom is None
        else ("P", "Mx top", "My top")
    )
    fields = _names(loads)
    if loads.load_type is not None and any(loads.load_type):
        fields.append(Field("Type", [kind or "factored" for kind in loads.load_type], "l"))
    fields += force_fields(units, np.column_stack([loads.P, loads.Mx, loads.My]), heads, 6, trim=True)
    for attribute, head, quantity in _EXTRAS:
        values = getattr(loads, attribute)
        if values is not None and attribute == "length":
            values = np.where(values > 0, values, np.nan)  # a check of one station, not of the member
        if values is not None and not np.isnan(values).all():
            fields.append(numeric(units, head, values, quantity, 4 if quantity == "number" else 6, trim=True))
    return fields


def _write_combinations(flow: Flow, part: SectionCalculation, listed: Loads, most: int) -> list[Field]:
    """Returns the columns of factors, where they are few enough to stand beside the factored loads."""
    given, units = part.given_loads, part.section.units
    flow.subheading("Loads as given")
    if len(given) > most:
        flow.paragraph(f"Only the first {most} of {len(given)} rows are listed.", keep=True)
    flow.table(_load_fields(units, given.take(slice(most))))
    factors = {combination.name: combination.factors for combination in part.result.combinations}
    used = [name for name in dict.fromkeys(listed.case) if name in factors] or list(factors)[:most]
    columns = list(dict.fromkeys(case for name in used for case in factors[name]))

    def factor_fields(names: Sequence[str]) -> list[Field]:
        cells = [[factors.get(name, {}).get(case, 0.0) for name in names] for case in columns]
        return [
            Field(
                case, [significant(factor) if factor else "–" for factor in column], unit="factor", share=0.09
            )
            for case, column in zip(columns, cells, strict=True)
        ]

    if set(used) <= set(listed.case) and len(columns) + len(_load_fields(units, listed)) <= _MOST_COLUMNS:
        return factor_fields(list(listed.case))
    flow.subheading("Combinations")
    sums = [
        ", ".join(f"{significant(factor)} × {case}" for case, factor in factors[name].items())
        for name in used
    ]
    fields = (
        factor_fields(used) if len(columns) < _MOST_COLUMNS else [Field("Factors", sums, "l", loose=True)]
    )
    flow.table([Field("Combination", used, "l", loose=True), *fields])
    return []


def _write_ratios(flow: Flow, part: SectionCalculation, rows: Ints) -> None:
    cases, units = part.cases, part.section.units
    states, loaded = cases.states.take(rows), cases.ratio[rows] > 0
    fields = [*_names(cases.loads.take(rows)), *force_fields(units, cases.demand[rows])]
    remarks = list(cases.remark[rows])
    if len(fields) == 4 and not any(remarks):
        capacity = np.where(loaded[:, None], states.forces, np.nan)
        fields += force_fields(units, capacity, ("Capacity P", "Capacity Mx", "Capacity My"))
    if part.strength.basis.reduction:
        fields.append(Field("φ", [fixed(phi, 3) for phi in np.where(loaded, states.phi, np.nan)]))
    fields += [
        Field("Ratio", [ratio_text(ratio) for ratio in cases.ratio[rows]]),
        Field("Result", [Badge(bool(passed)) for passed in cases.passed[rows]], "l"),
        *[Field("Remark", remarks, "l", loose=True, colour=GREY)] * any(remarks),
    ]
    styles: list[RowStyle] = [
        "failed" if not cases.passed[row] else "bold" if row == part.ranking[0] else "" for row in rows
    ]
    flow.table(fields, styles)
    flow.note(
        "The ratio is demand / capacity, with P, Mx and My scaled together until the section fails. "
        + ("Failing cases are shaded." if "failed" in styles else "The governing case is in bold.")
    )
