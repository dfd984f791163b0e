"""What every chapter writes with: numbered headings, and the tables that recur."""

import itertools
import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field

import numpy as np

from rcxl.arrays import Floats
from rcxl.calculation import Calculation
from rcxl.model.figures import Figure
from rcxl.model.step import Step
from rcxl.model.units import Quantity, UnitSystem
from rcxl.report.numbers import aligned, amount, decimals_for, in_units, scaled_unit
from rcxl.report.template import Template
from rcxl.report.typeset.flow import Flow
from rcxl.report.typeset.pages import Mark, Strip
from rcxl.report.typeset.pen import CAP_HEIGHT, FAIL, GREY, INK, TINT, WHITE, Box, Pen, Stroke, Theme
from rcxl.report.typeset.tables import Field, RowStyle
from rcxl.report.typeset.text import Text, math, set_line, strong, wrap

DAGGER = "†"
UNCONFIRMED = f"{DAGGER} Unconfirmed: rcxl's form of this rule has not been compared with a published source."


@dataclass
class Book:
    """What all the parts of one report share."""

    calculation: Calculation
    template: Template
    theme: Theme
    width: float
    figures: Iterator[int] = field(default_factory=lambda: itertools.count(1))
    # Statements that a schedule makes once for all its sections.
    said: set[str] = field(default_factory=set)


class Writer:
    """Writes one part of a report: a section, or a schedule's summary. Only a schedule numbers its parts."""

    def __init__(self, book: Book, number: str = "", title: str = "", *, brief: bool = False) -> None:
        self.book = book
        self.brief = brief  # one section among several
        self.names = book.template.schedule_chapters if brief else book.template.section_chapters
        self.flow = Flow(book.theme, book.width, book.figures)
        self.chapters: list[tuple[str, str, Mark]] = []
        self.contents_at: int | None = None
        self.shown: set[Step] = set()  # so that no step is printed twice
        self._number = number
        if number:
            self.flow.heading(f"{number}   {title}", Mark(part_key(number), f"{number} {title}", 0))

    def chapter(self, title: str) -> None:
        number = f"{self._number}.{len(self.chapters) + 1}".lstrip(".")
        mark = Mark(part_key(number), f"{number} {title}", int(bool(self._number)))
        self.chapters.append((number, title, mark))
        self.flow.heading(f"{number}   {title}", mark, major=not self._number)


def part_key(number: str) -> str:
    return f"part-{number}"


def numeric(
    units: UnitSystem,
    head: Text,
    values: Floats | Sequence[float],
    quantity: Quantity,
    digits: int = 5,
    *,
    trim: bool = False,
) -> Field:
    """A column of internal values, in the user's units."""
    shown = units.to_user(np.asarray(values, dtype=float), quantity)
    exponent = -6 if quantity == "curvature" else 0
    cells = aligned(shown / 10.0**exponent, digits, trim=trim, most=6 if quantity == "number" else 4)
    return Field(head, cells, unit=scaled_unit(units.label(quantity), exponent))


def force_fields(
    units: UnitSystem,
    forces: Floats,
    heads: Sequence[Text] = ("P", "Mx", "My"),
    digits: int = 5,
    *,
    trim: bool = False,
) -> list[Field]:
    """P, Mx and My. A moment that is small beside the other gets one more decimal than it, not many."""
    moments = units.to_user(forces[:, 1:], "moment")
    largest = float(np.abs(moments[np.isfinite(moments)]).max(initial=0.0))
    most = min(4, decimals_for(largest, digits) + 1)
    return [
        numeric(units, heads[0], forces[:, 0], "force", digits, trim=trim),
        *(
            Field(head, aligned(values, digits, trim=trim, most=most), unit=units.label("moment"))
            for head, values in zip(heads[1:], moments.T, strict=True)
        ),
    ]


def forces_text(units: UnitSystem, forces: Floats) -> str:
    P, Mx, My = amount(units, forces[0], "force"), *(amount(units, M, "moment") for M in forces[1:])
    return f"P = {P}, Mx = {Mx}, My = {My}"


def figure_table(flow: Flow, units: UnitSystem, figures: Sequence[Figure], digits: int = 5) -> None:
    """Name, value, unit and meaning, a row each. A text value is literal: it may be the user's."""
    values = [
        f.value if isinstance(f.value, str) else in_units(units, f.value, f.quantity, digits) for f in figures
    ]
    noted = any(figure.note for figure in figures)
    fields = [
        Field("", [math(figure.name) for figure in figures], "l", loose=not noted),
        Field("", values, loose=max(map(len, values)) > 24),
        Field(
            "",
            ["" if isinstance(f.value, str) else units.label(f.quantity) for f in figures],
            "l",
            colour=GREY,
            attached=True,
        ),
    ]
    if noted:
        fields.append(Field("", [math(figure.note) for figure in figures], "l", loose=True, colour=GREY))
    flow.table(fields)


def step_table(flow: Flow, steps: Sequence[Step]) -> None:
    """Several steps whose titles start alike, as with "About x: ", are set under that as a heading."""
    rows: list[tuple[Text, Text, Text, Text]] = []
    styles: list[RowStyle] = []
    headed = False
    for lead, run in itertools.groupby(steps, lambda step: "".join(step.title.split(": ", 1)[:-1])):
        group, was_headed = list(run), headed
        headed = bool(lead) and len(group) > 2
        if headed or was_headed:
            rows.append((lead if headed else "For the section", "", "", ""))
            styles.append("heading")
        for step in group:
            title = step.title.removeprefix(f"{lead}: ") if headed else step.title
            rows.append(
                (capital(title) + f" {DAGGER}" * step.unconfirmed, step.clause, *_working(flow, step))
            )
            styles.append("")
    titles, clauses, workings, results = zip(*rows, strict=True)
    fields = [
        Field("Step", titles, "l", share=0.29),
        Field("Clause", clauses, "l", colour=GREY, share=0.11),
        Field("Equation and numbers", workings, "l", loose=True),
        Field("Result", results, share=0.17),
    ]
    flow.table([field for field in fields if any(field.cells)], styles)
    if any(step.unconfirmed for step in steps):
        flow.note(UNCONFIRMED)


def _working(flow: Flow, step: Step) -> tuple[Text, Text]:
    """The working and the result. Of a result in two units, the first ends the working."""
    first, _, result = step.result.rpartition(" = ")
    stated = " = ".join(filter(None, (step.symbol, step.equation)))
    numbers = " = ".join(filter(None, (step.numbers, first)))
    whole = math(" = ".join(filter(None, (stated, numbers))))
    if (
        step.equation
        and numbers
        and set_line(flow.theme.face, whole, flow.theme.small).width > 0.41 * flow.width
    ):
        whole = math(f"{stated}\n= {numbers}")
    return whole, strong(math(result))


def capital(text: str) -> str:
    """With a capital first letter, unless that is a symbol."""
    return text[0].upper() + text[1:] if re.match("[a-z]{2}", text) else text


def banner(flow: Flow, passed: bool | None, headline: Text, detail: Text) -> None:
    """The verdict. A failure is reversed out of a dark ground, so that it shows in black and white."""
    theme = flow.theme
    word = strong("NOT CHECKED" if passed is None else "PASS" if passed else "FAIL")
    room = max(84.0, set_line(theme.face, word, 19).width + 26)
    sizes = (1.2 * theme.size, theme.size)
    lines = [
        (line, size)
        for text, size in zip((strong(headline), detail), sizes, strict=True)
        for line in wrap(theme.face, text, size, flow.width - room - 22, most=5)
    ]
    height = sum(1.3 * size for _, size in lines) + 15

    def paint(pen: Pen, box: Box) -> None:
        colour = GREY if passed is None else theme.accent if passed else FAIL
        pen.box(box, TINT)
        pen.box(box._replace(width=room), FAIL if passed is False else WHITE)
        pen.box(box.inset(0.5, 0, 0.5, 0), None, Stroke(colour, 1.0))
        middle = box.y + (box.height - CAP_HEIGHT * 19) / 2
        pen.text(box.x + room / 2, middle, word, 19, "c", WHITE if passed is False else colour)
        y = box.top - 5
        for line, size in lines:
            y -= 1.3 * size
            pen.text(box.x + room + 11, y, line, colour=INK)

    flow.strips.append(Strip(height, paint, gap=8))
