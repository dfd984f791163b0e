"""Every load case with its ratio, and the combinations that made them."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace

import numpy as np

from rcxl.arrays import Floats, Ints, Texts
from rcxl.calculation.chapter import ALL_ROWS, Chapter, Scope
from rcxl.calculation.content.blocks import Block, Heading, Paragraph, Title
from rcxl.calculation.content.numbers import amount, significant
from rcxl.calculation.content.tables import (
    Numbers,
    Ratios,
    RowStyle,
    Statuses,
    Table,
    TableColumn,
    Words,
    force_columns,
)
from rcxl.calculation.section import SectionCalculation
from rcxl.model.loads import Loads
from rcxl.model.units import Quantity, UnitSystem

_Factors = Mapping[str, Mapping[str, float]]

_MOST_COLUMNS = 11
_MOST_GIVEN = 12  # unfactored cases in a concise report
_FURTHER: tuple[tuple[str, str, Quantity], ...] = (
    ("Mx_bottom", "Mx bottom", "moment"),
    ("My_bottom", "My bottom", "moment"),
    ("Mx_sway", "Mx sway", "moment"),
    ("My_sway", "My sway", "moment"),
    ("Mx_bottom_sway", "Mx bottom sway", "moment"),
    ("My_bottom_sway", "My bottom sway", "moment"),
    ("sustained", "Sustained ratio", "number"),
    ("length", "Length", "length"),
)


def blocks(part: SectionCalculation, scope: Scope) -> Iterator[Block]:
    yield Title("Load cases", "Input")
    if scope.edition.tabular:
        yield from _whole(part)
    elif not len(part.cases):
        yield Paragraph("No load case was given.")
    elif scope.edition.concise:
        yield from _in_brief(part, scope.load_rows)
    else:
        yield from _to_fit(part, scope.load_rows)


def _whole(part: SectionCalculation) -> Iterator[Block]:
    def table(sheet: str, loads: Loads, *results: TableColumn) -> Table:
        section = Words("Section", [part.section.name] * len(loads), idle=not part.section.name)
        return Table(
            [section, *_names(loads), *_forces(part.units, loads), *results], sheet=sheet, shared=True
        )

    cases = part.cases
    # The code's rules may change the moments, and then the ratio is for these.
    design = force_columns(part.units, cases.demand, ("Design P", "Design Mx", "Design My"))
    given = (cases.loads.P, cases.loads.Mx, cases.loads.My)
    changed = [replace(c, idle=np.array_equal(c.values, own)) for c, own in zip(design, given, strict=True)]
    ratio, status, remark = _outcome(part, slice(None))
    yield table(
        "Load cases",
        cases.loads,
        *changed,
        ratio,
        status,
        *_capacity(part.units, cases.states.forces),
        Numbers("Phi", cases.states.phi),
        Numbers("Angle", cases.states.angle, "angle"),
        Numbers("Depth", cases.states.depth, "length"),
        remark,
        Words("Reason", part.result.reasons, idle=not any(part.result.reasons)),
    )
    if factors := _factors(part):
        yield table("Loads as given", part.given_loads)
        yield from _combinations(list(factors), [_sums(factors, list(factors))])


def _to_fit(part: SectionCalculation, most: int) -> Iterator[Block]:
    """The worst cases, in tables that are narrow enough for a page."""
    cases, units, rows = part.cases, part.units, _listed(part, most)
    loads = cases.loads.take(rows)
    names, forces = _in_use(_names(loads)), _printed_forces(units, loads)
    beside: list[TableColumn] = []
    if factors := _factors(part):
        yield Heading("Loads as given")
        yield from _as_given(part, most)
        used = [name for name in dict.fromkeys(loads.case) if name in factors] or list(factors)[:most]
        columns = _factor_columns(factors, used)
        if set(used) <= set(loads.case) and len(columns) + len(names) + len(forces) <= _MOST_COLUMNS:
            beside = _factor_columns(factors, list(loads.case))
        else:
            yield from _combinations(
                used, columns if len(columns) < _MOST_COLUMNS else [_sums(factors, used)]
            )
    if len(rows) < len(cases):
        yield Paragraph(f"{_cut_short(part, rows)} {ALL_ROWS}", "lead")
    changed = not np.array_equal(np.column_stack([loads.P, loads.Mx, loads.My]), cases.demand[rows])
    if beside or len(forces) > 3 or changed:
        yield Heading("Combinations and factored loads" if beside else "Factored loads")
        yield Table([*names, *beside, *forces])
        yield Heading("Design forces and ratios")
    yield from _ratios(part, rows, names)


def _in_brief(part: SectionCalculation, most: int) -> Iterator[Block]:
    """The ratios of the worst cases, and the factored loads of the governing one alone."""
    rows, factors = _listed(part, most), _factors(part)
    worst = part.cases.loads.take(part.ranking[:1])
    if factors:
        yield from _as_given(part, _MOST_GIVEN)
    terms = [
        f"{column.name} = {amount(part.units, column.values[0], column.quantity)}"
        for column in _printed_forces(part.units, worst)
        if isinstance(column, Numbers)
    ]
    if (name := worst.case[0]) in factors:
        terms[0] = f"{_sum(factors[name])}, which give {terms[0]}"
    said = f"The governing case, “{name}”, has {', '.join(terms)}."
    yield Paragraph(f"{said} {_cut_short(part, rows)}".rstrip(), "lead")
    yield from _ratios(part, rows, _in_use(_names(part.cases.loads.take(rows))))


def _listed(part: SectionCalculation, most: int) -> Ints:
    return np.arange(len(part.cases)) if len(part.cases) <= most else part.ranking[:most]


def _as_given(part: SectionCalculation, most: int) -> Iterator[Block]:
    if (count := len(part.given_loads)) > most:
        yield Paragraph(f"Only the first {most} of {count} rows are listed.", "lead")
    first = part.given_loads.take(slice(most))
    yield Table([*_names(first), *_printed_forces(part.units, first)])


def _cut_short(part: SectionCalculation, rows: Ints) -> str:
    count, failing = len(part.cases), int((part.result.reasons != "").sum())
    if len(rows) == count:
        return ""
    return (
        f"Only the worst {len(rows)} of {count} cases are listed, worst first; "
        f"{failing or 'none'} of the {count} {'fail' if failing > 1 else 'fails'}."
    )


def _in_use(columns: Sequence[TableColumn]) -> list[TableColumn]:
    return [column for column in columns if not column.idle]


def _optional(name: str, values: Texts | None, count: int) -> Words:
    return Words(
        name, [""] * count if values is None else values, share=0.12, idle=values is None or not any(values)
    )


def _names(loads: Loads) -> list[Words]:
    return [
        _optional("Storey", loads.storey, len(loads)),
        _optional("Member", loads.member, len(loads)),
        Words("Case", loads.case, loose=True),
    ]


def _forces(units: UnitSystem, loads: Loads, names: Sequence[str] = ("P", "Mx", "My")) -> list[TableColumn]:
    columns: list[TableColumn] = [
        _optional("Type", loads.load_type, len(loads)),
        _optional("Direction", loads.direction, len(loads)),
        *force_columns(units, np.column_stack([loads.P, loads.Mx, loads.My]), names, 6, trim=True),
    ]
    for attribute, name, quantity in _FURTHER:
        given = getattr(loads, attribute)
        values = np.broadcast_to(np.nan, len(loads)) if given is None else given
        digits = 4 if quantity == "number" else 6
        columns.append(Numbers(name, values, quantity, digits, trim=True, idle=given is None))
    return columns


def _printed_forces(units: UnitSystem, loads: Loads) -> list[TableColumn]:
    has_ends = loads.Mx_bottom is not None or loads.My_bottom is not None
    if loads.length is not None:
        # A length of 0 marks the check of one station, not of the member.
        loads = replace(loads, length=np.where(loads.length > 0, loads.length, np.nan))
    if loads.load_type is not None and any(loads.load_type):
        loads = replace(loads, load_type=np.where(loads.load_type == "", "factored", loads.load_type))
    columns = _in_use(_forces(units, loads, ("P", "Mx top", "My top") if has_ends else ("P", "Mx", "My")))
    return [c for c in columns if not (isinstance(c, Numbers) and np.isnan(c.values).all())]


def _factors(part: SectionCalculation) -> _Factors:
    return {combination.name: combination.factors for combination in part.result.combinations}


def _factor_columns(factors: _Factors, names: Sequence[str]) -> list[TableColumn]:
    """One for each unfactored case that the named combinations use."""
    rows = [factors.get(name, {}) for name in names]
    return [
        Numbers(case, np.array([row.get(case) or np.nan for row in rows]), unlike=True, unit="factor")
        for case in dict.fromkeys(case for row in rows for case in row)
    ]


def _sum(factors: Mapping[str, float]) -> str:
    return ", ".join(f"{significant(factor)} × {case}" for case, factor in factors.items())


def _sums(factors: _Factors, names: Sequence[str]) -> Words:
    return Words("Factors", [_sum(factors[name]) for name in names], loose=True)


def _combinations(names: Sequence[str], columns: Sequence[TableColumn]) -> Iterator[Block]:
    yield Heading("Combinations")
    yield Table([Words("Combination", names, loose=True), *columns])


def _capacity(units: UnitSystem, forces: Floats) -> list[Numbers]:
    return force_columns(units, forces, ("Capacity P", "Capacity Mx", "Capacity My"))


def _outcome(part: SectionCalculation, rows: Ints | slice) -> tuple[Ratios, Statuses, Words]:
    remarks = part.cases.remark[rows]
    return (
        Ratios("Ratio", part.cases.ratio[rows], part.ratio_limit),
        Statuses("Status", part.result.reasons[rows] == ""),
        Words("Remark", remarks, loose=True, quiet=True, idle=not any(remarks)),
    )


def _ratios(part: SectionCalculation, rows: Ints, names: Sequence[TableColumn]) -> Iterator[Block]:
    cases, units = part.cases, part.units
    states, loaded = cases.states.take(rows), cases.ratio[rows] > 0
    ratio, status, remark = _outcome(part, rows)
    columns = [*names, *force_columns(units, cases.demand[rows])]
    if len(names) == 1 and remark.idle:
        columns += _capacity(units, np.where(loaded[:, None], states.forces, np.nan))
    if part.strength.basis.reduction:
        columns.append(Numbers("φ", np.where(loaded, states.phi, np.nan), decimals=3))
    styles: list[RowStyle] = [
        "failed" if not passed else "bold" if row == part.ranking[0] else ""
        for row, passed in zip(rows, status.values, strict=True)
    ]
    yield Table([*columns, ratio, status, remark], styles)
    said = ["The ratio is demand / capacity, with P, Mx and My scaled together until the section fails."]
    if part.ratio_limit < 1:
        said.append(f"Above {part.ratio_limit:g} the case fails.")
    said.append("Failing cases are shaded." if "failed" in styles else "The governing case is in bold.")
    if broken := part.result.broken_rules:
        said.append(f"Whatever its ratio, each case fails with the section: {'; '.join(broken)}.")
    yield Paragraph(" ".join(said), "note")


CHAPTER = Chapter("loads", 100, blocks)
