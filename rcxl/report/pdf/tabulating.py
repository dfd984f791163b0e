"""Tables, facts, figures and steps, with their numbers rounded for paper."""

import itertools
from dataclasses import replace

import numpy as np

from rcxl.calculation.content.blocks import UNCONFIRMED, Facts, Figures, Steps, daggered
from rcxl.calculation.content.numbers import aligned, fixed, in_units, scaled_unit, significant
from rcxl.calculation.content.tables import Numbers, Pages, Ratios, RowStyle, Statuses, Table, TableColumn
from rcxl.calculation.content.text import Text, capital, math, strong
from rcxl.model.step import Step
from rcxl.model.units import UnitSystem
from rcxl.model.verdict import shown_ratio
from rcxl.report.pdf.typeset.flow import Flow
from rcxl.report.pdf.typeset.pen import GREY, INK
from rcxl.report.pdf.typeset.tables import Badge, Field, PageOf
from rcxl.report.pdf.typeset.text import set_line


def part_key(number: str) -> str:
    return f"part-{number}"


def table(flow: Flow, units: UnitSystem, block: Table) -> None:
    columns = [column for column in block.columns if not (column.spare or column.idle)]
    fields, styles = [_field(units, column) for column in columns], list(block.styles)
    if styles[-1:] == ["total"]:
        # What has no sum is left blank, not dashed.
        fields = [replace(f, cells=[*f.cells[:-1], ""]) if f.cells[-1] == "–" else f for f in fields]
    if block.foot:
        last = [block.foot.name, *_ratios(block.foot)]
        fields = [replace(f, cells=[*f.cells, cell]) for f, cell in zip(fields, last, strict=True)]
        styles = styles or [""] * len(block)
        styles.append("total")
    if block.folds > 1:
        flow.folded_table(fields, block.folds)
    else:
        flow.table(fields, styles)


def _field(units: UnitSystem, column: TableColumn) -> Field:
    match column:
        case Numbers():
            return _numbers(units, column)
        case Ratios():
            return Field(column.name, _ratios(column))
        case Statuses():
            return Field(column.name, [Badge(v if v is None else bool(v)) for v in column.values], "l")
        case Pages():
            return Field(column.name, [PageOf(part_key(number)) for number in column.values])
    return Field(
        column.name,
        list(column.values),
        "r" if column.right else "l",
        loose=column.loose,
        colour=GREY if column.quiet else INK,
        share=column.share,
        attached=column.is_unit,
    )


def _ratios(column: Ratios) -> list[str]:
    pairs = np.broadcast(column.values, column.limit)
    return [shown_ratio(ratio, limit) if np.isfinite(ratio) else fixed(ratio, 0) for ratio, limit in pairs]


def _numbers(units: UnitSystem, column: Numbers) -> Field:
    exponent = -6 if column.quantity == "curvature" else 0
    shown = units.to_user(np.asarray(column.values, dtype=float), column.quantity) / 10.0**exponent
    if column.decimals is not None:
        cells = [fixed(value, column.decimals) for value in shown.tolist()]
    elif column.unlike:
        cells = [significant(value, column.digits) for value in shown.tolist()]
    else:
        most = column.most_decimals
        if most is None:
            most = 6 if column.quantity == "number" else 4
        cells = aligned(shown, column.digits, trim=column.trim, most=most)
    unit = column.unit or scaled_unit(units.label(column.quantity), exponent)
    return Field(column.name, cells, unit=unit, head_share=0.09)


def facts(flow: Flow, block: Facts) -> None:
    if block.facts:
        names = [strong(fact.name) if fact.bold else fact.name for fact in block.facts]
        texts = [strong(fact.text) if fact.bold else fact.text for fact in block.facts]
        flow.subheading(block.heading)
        flow.table([Field("", names, "l", loose=True), Field("", texts, loose=True, lines=5)])


def figures(flow: Flow, units: UnitSystem, block: Figures) -> None:
    if not (rows := block.figures):
        return
    values = [
        f.value if isinstance(f.value, str) else in_units(units, f.value, f.quantity, block.digits)
        for f in rows
    ]
    labels = ["" if isinstance(f.value, str) else units.label(f.quantity) for f in rows]
    noted = any(figure.note for figure in rows)
    fields = [
        Field("", [math(figure.name) for figure in rows], "l", loose=not noted),
        Field("", values, loose=max(map(len, values)) > 24),
        Field("", labels, "l", colour=GREY, attached=True),
    ]
    if noted:
        fields.append(Field("", [math(figure.note) for figure in rows], "l", loose=True, colour=GREY))
    flow.table(fields)


def steps(flow: Flow, block: Steps) -> None:
    """Several steps whose titles start alike, as with "About x: ", are set under that as a heading."""
    rows: list[tuple[Text, Text, Text, Text]] = []
    styles: list[RowStyle] = []
    headed = False
    for lead, run in itertools.groupby(block.steps, lambda step: "".join(step.title.split(": ", 1)[:-1])):
        group, was_headed = list(run), headed
        headed = bool(lead) and len(group) > 2
        if headed or was_headed:
            rows.append((lead if headed else "For the section", "", "", ""))
            styles.append("heading")
        for step in group:
            title = capital(step.title.removeprefix(f"{lead}: ") if headed else step.title)
            rows.append(
                (
                    daggered(title, step.unconfirmed),
                    step.clause,
                    _working(flow, step),
                    strong(math(step.result)),
                )
            )
            styles.append("")
    titles, clauses, workings, results = zip(*rows, strict=True)
    fields = [
        Field("Step", titles, "l", share=0.29),
        Field("Clause", clauses, "l", colour=GREY, share=0.11),
        Field("Equation and numbers", workings, "l", loose=True),
        Field("Result", results, share=0.17),
    ]
    if block.heading:
        flow.subheading(block.heading)
    flow.table([field for field in fields if any(field.cells)], styles)
    if any(step.unconfirmed for step in block.steps):
        flow.note(UNCONFIRMED)


def _working(flow: Flow, step: Step) -> Text:
    stated = " = ".join(filter(None, (step.symbol, step.equation)))
    whole = math(" = ".join(filter(None, (stated, step.numbers))))
    room = (0.51 if flow.theme.tight else 0.41) * flow.width
    too_wide = set_line(flow.theme.face, whole, flow.theme.small).width > room
    return math(f"{stated}\n= {step.numbers}") if step.equation and step.numbers and too_wide else whole
