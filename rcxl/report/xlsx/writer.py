"""Deals a report's blocks out to worksheets."""

from collections.abc import Callable, Iterable
from typing import Any, assert_never

from rcxl.calculation.content import blocks
from rcxl.calculation.content.tables import Table, force_columns
from rcxl.calculation.outline import Part
from rcxl.model.job import Job
from rcxl.model.settings.spec import specs
from rcxl.model.units import UnitSystem
from rcxl.report.xlsx.book import Book
from rcxl.report.xlsx.charts import MOST_CASES, Plotter, cuts_cases
from rcxl.report.xlsx.columns import joined
from rcxl.report.xlsx.long_table import write_long_table
from rcxl.report.xlsx.page import Page
from rcxl.report.xlsx.pictures import as_charts
from rcxl.version import __version__

_Shared = dict[UnitSystem, dict[str, list[Table]]]


def write_parts(book: Book, job: Job, parts: Iterable[Part], advance: Callable[[], None]) -> None:
    """`advance` is called after each section."""
    plotter, front = Plotter(book), 1
    shared: _Shared = {}
    for index, part in enumerate(parts):
        _Writer(book, plotter, part, shared, job if index == 0 else None).write_all()
        if part.section:
            advance()
        else:
            front = book.count - 1
    book.move(plotter.sheet, book.count)
    # A column has one unit, so sections in different units share no worksheet.
    for units, named in shared.items():
        for name, tables in named.items():
            title = f"{name} {units.name}" if len(shared) > 1 else name
            for sheet in write_long_table(book, title, units, joined(tables)):
                book.move(sheet, front)
                front += 1


class _Writer:
    """Of one part. A job's only section has each worksheet that its chapters name; one in a schedule has one."""

    def __init__(self, book: Book, plotter: Plotter, part: Part, shared: _Shared, job: Job | None) -> None:
        """The part that opens the workbook is given the `job`, and names it under the verdict."""
        self._book, self._plotter, self._part, self._shared, self._job = book, plotter, part, shared, job
        self._owner = part.section.name if part.section else ""
        self._home = "Summary" if job else self._owner
        self._pages: dict[str, Page] = {}
        self._turn_to(self._home, "Reinforced concrete section check" if job else self._titled(""))
        # Charts that follow each other stand two abreast, above their notes.
        self._charts: list[Any] = []
        self._notes: list[str] = []

    def write_all(self) -> None:
        for block in self._part.blocks:
            self._write(block)
        self._place_charts()
        for page in self._pages.values():
            page.close()

    def _titled(self, title: str) -> str:
        return ": ".join(filter(None, [self._owner and f"Section {self._owner}", title])) or "Section"

    def _turn_to(self, name: str, title: str) -> None:
        if name not in self._pages:
            self._pages[name] = Page(self._book, name, self._part.units)
            self._pages[name].title(title)
        self._page = self._pages[name]

    def _write(self, block: blocks.Block) -> None:
        if not isinstance(block, blocks.Picture | blocks.Beside):
            self._place_charts()
        page = self._page
        match block:
            case blocks.Title():
                self._chapter(block)
            case blocks.Heading():
                page.heading(block.text)
            case blocks.Paragraph():
                page.text(block.text, look={"note": "note", "alert": "failing"}.get(block.kind, "text"))
            case blocks.Items():
                page.items(block)
            case blocks.Banner():
                page.banner(block)
                self._name_job()
            case blocks.Facts():
                page.facts(block)
            case blocks.Figures():
                page.figures(block.figures)
            case blocks.Steps():
                page.steps(block)
            case Table():
                self._table(block)
            case blocks.Picture():
                self._picture(block)
            case blocks.Beside():
                for column in block.columns:
                    for inner in column:
                        self._write(inner)
            case blocks.Signatures() | blocks.Contents() | blocks.PageEnd():
                pass  # they belong to paper
            case _:
                assert_never(block)

    def _chapter(self, title: blocks.Title) -> None:
        if title.apart:
            name = f"{self._owner} {title.sheet}" if self._part.number else title.sheet
            self._turn_to(name, self._titled(title.text))
            return
        self._turn_to(self._home if self._part.number else title.sheet, self._titled(title.sheet))
        if self._part.number or title.text != title.sheet:
            self._page.heading(title.text, look="chapter")

    def _name_job(self) -> None:
        if not (job := self._job):
            return
        self._job, pairs = None, []
        if job.sections:
            title = job.sections[0].section.settings.title
            given = [
                (spec.name, getattr(title, key)) for key, spec in specs(title) if key != "report_template"
            ]
            pairs = [(name, text) for name, text in given if text or name in ("Designer", "Checker")]
        pairs += [
            ("Input", job.source),
            ("Digest of the input", job.digest),
            ("Program", f"rcxl {__version__}"),
        ]
        self._page.heading("Job")
        self._page.pairs(pairs)

    def _table(self, table: Table) -> None:
        if not table.sheet:
            self._page.table(table)
            return
        self._page.text(f"“{table.sheet}” has a worksheet of its own.", look="note")
        if table.shared:
            self._shared.setdefault(self._part.units, {}).setdefault(table.sheet, []).append(table)
        else:
            write_long_table(self._book, table.sheet, self._part.units, table.columns)

    def _picture(self, picture: blocks.Picture) -> None:
        subject, units = picture.subject, self._part.units
        if isinstance(subject, blocks.Surface):
            # Excel has no 3D scatter chart.
            write_long_table(
                self._book, subject.title, units, force_columns(units, subject.forces.reshape(-1, 3))
            )
            self._notes.append(f"The worksheet “{subject.title}” has the points of the surface.")
        elif isinstance(subject, blocks.RatioBars):
            self._charts.append(self._plotter.bars(subject))
        else:
            for chart in as_charts(subject):
                self._charts.append(self._plotter.chart(chart, units, self._owner))
                if cuts_cases(chart):
                    self._notes.append(f"A chart shows at most the worst {MOST_CASES} cases of each kind.")
            self._notes.append(picture.caption)

    def _place_charts(self) -> None:
        self._page.charts(self._charts)
        for note in dict.fromkeys(filter(None, self._notes)):
            self._page.text(note, look="note")
        self._charts, self._notes = [], []
