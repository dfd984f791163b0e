"""The results workbook: the calculation as values and native charts."""

from collections.abc import Callable
from pathlib import Path

from rcxl.calculation import Calculation
from rcxl.calculation.missing import Missing
from rcxl.calculation.section import SectionCalculation
from rcxl.files import atomic_output
from rcxl.model.units import SI
from rcxl.report.xlsx import summary
from rcxl.report.xlsx.book import Book
from rcxl.report.xlsx.chapters import capacity, governing, inputs, overview
from rcxl.report.xlsx.charts import Plotter
from rcxl.report.xlsx.columns import force_columns
from rcxl.report.xlsx.load_sheets import write_loads
from rcxl.report.xlsx.long_table import write_long_table
from rcxl.report.xlsx.page import Page


def write_results(calculation: Calculation, path: Path, advance: Callable[[], None] = lambda: None) -> None:
    """`advance` is called after each section."""
    with atomic_output(path) as scratch:
        # Find out now, and not after the work, if the folder cannot be written to.
        scratch.touch()
        book = Book(f"rcxl results: {calculation.result.job.source}")
        try:
            _fill(book, calculation, advance)
            book.save(scratch)
        except BaseException:
            book.discard()
            raise


def _fill(book: Book, calculation: Calculation, advance: Callable[[], None]) -> None:
    sections = calculation.sections
    plotter = Plotter(book)
    first = Page(book, plotter, "Summary", sections[0].section.units if sections else SI)
    summary.write_opening(first, calculation.result)
    if calculation.is_schedule:
        summary.write_sections(first, calculation)
        summary.write_members(book, calculation)
    write_loads(book, sections)
    for part in sections:
        name = part.section.name if calculation.is_schedule else ""
        if calculation.is_schedule:
            _in_brief(_page(first, part, name, ""), part)
        else:
            _in_full(first, part)
        for exhibit in part.exhibits:
            page = _page(first, part, f"{name} {exhibit.key.capitalize()}", exhibit.title)
            capacity.write_exhibit(page, exhibit)
            page.close()
        advance()
    book.move_to_end(plotter.sheet)


def _page(first: Page, part: SectionCalculation, name: str, title: str) -> Page:
    section = part.section
    page = Page(first.book, first.plotter, name, section.units, section.name)
    page.title(": ".join(filter(None, [section.name and f"Section {section.name}", title])) or "Section")
    return page


def _in_full(first: Page, part: SectionCalculation) -> None:
    overview.write_overview(first, part)
    sheets: dict[str, tuple[Callable[[Page, SectionCalculation], None], ...]] = {
        "Input": (inputs.write_given, inputs.write_laws),
        "Calculation": (governing.write_worked, governing.write_code_steps, governing.write_hand_methods),
        "Design": (overview.write_design,),
        "Charts": (capacity.write_contours, capacity.write_surface),
    }
    for name, chapters in sheets.items():
        page = _page(first, part, name, name)
        for write in chapters:
            write(page, part)
    if not isinstance(part.surface, Missing):
        write_long_table(first.book, "Surface", first.units, force_columns(part.surface.reshape(-1, 3)))


def _in_brief(page: Page, part: SectionCalculation) -> None:
    verdict = summary.status(part.result)
    page.banner(verdict, verdict == "PASS")
    overview.write_overview(page, part)
    governing.write_worked(page, part)
    governing.write_code_steps(page, part)
    capacity.write_contours(page, part, only_governing=True)
    # Choosing bars takes longer than all the rest, so a schedule must ask for it.
    if part.section.settings.design.bar_sizes:
        overview.write_design(page, part)
    inputs.write_given(page, part)
    page.close()
