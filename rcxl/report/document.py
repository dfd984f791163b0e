"""Writes a calculation as a PDF."""

from collections.abc import Callable, Iterator, Sequence
from pathlib import Path

from reportlab import rl_config
from reportlab.pdfgen.canvas import Canvas

from rcxl.calculation import Calculation
from rcxl.calculation.section import SectionCalculation
from rcxl.files import atomic_output
from rcxl.model.settings.title import TitleSettings
from rcxl.report.chapters import SECTION_CHAPTERS
from rcxl.report.chapters.front import finish_contents
from rcxl.report.chapters.schedule import section_number, write_schedule
from rcxl.report.chapters.writer import Book, Writer
from rcxl.report.frame import Frame, Title, page_box, read_logo, title_fields
from rcxl.report.template import Template
from rcxl.report.typeset.flow import Flow
from rcxl.report.typeset.fonts import Typeface
from rcxl.report.typeset.pages import PAGE_END, Strip, paginate, paint_all
from rcxl.report.typeset.pen import Pen, Theme
from rcxl.version import __version__

# Binary streams: their ASCII form is a quarter larger, and slow to make.
rl_config.useA85 = 0

# The chapters that make up a first page.
_FRONT = ("summary", "signatures", "contents")


def write_pdf(calculation: Calculation, template: Template, path: Path, advance: Callable[[], None]) -> None:
    """`advance` is called twice for each section: once it is laid out, and once it is drawn."""
    job = calculation.result.job
    theme = Theme(Typeface(template.font, template.bold_font), template.font_size, template.accent)
    book, logo = Book(calculation, template, theme, page_box(template).width), read_logo(template)
    whole = title_fields([loaded.section for loaded in job.sections])
    # Entered first, so that a folder that does not exist costs no time.
    with atomic_output(path) as scratch:
        parts: list[tuple[list[Strip], Title]] = []
        if calculation.is_schedule:
            writer = Writer(book, "1", "Summary")
            write_schedule(writer, TitleSettings(designer=whole["designer"], checker=whole["checker"]))
            parts.append((writer.flow.strips, whole))
        for index, part in enumerate(calculation.sections):
            parts.append((_section(book, index, part), title_fields([part.section])))
            advance()
        frame = Frame(template, theme, job, [title for _, title in parts], logo)
        _own_up(book, parts[-1][0])

        canvas = Canvas(str(scratch), template.size, initialFontName=theme.face.name, lang="en")
        canvas.setTitle(" – ".join(filter(None, (whole["project"], whole["subject"]))))
        canvas.setAuthor(whole["designer"])
        canvas.setCreator(f"rcxl {__version__}")
        canvas.setSubject(f"Input digest (SHA-256) {job.digest}" if job.digest else "")
        canvas.showOutline()
        for finished in _draw(Pen(canvas, theme), frame, parts):
            if finished >= len(parts) - len(calculation.sections):
                advance()
        canvas.save()


def _section(book: Book, index: int, part: SectionCalculation) -> list[Strip]:
    calculation = book.calculation
    if calculation.is_schedule:
        title = f"Section {part.section.name}".strip()
        writer = Writer(book, section_number(index), title, brief=len(calculation.sections) > 1)
    else:
        writer = Writer(book)
    # A schedule with one section is signed in its summary.
    chapters = [
        name for name in writer.names if name != "signatures" or writer.brief or not calculation.is_schedule
    ]
    strips = writer.flow.strips
    for name, following in zip(chapters, (*chapters[1:], ""), strict=True):
        SECTION_CHAPTERS[name](writer, part)
        if name in _FRONT and following not in _FRONT and not calculation.is_schedule:
            strips.append(PAGE_END)
    finish_contents(writer)
    return strips


def _own_up(book: Book, strips: list[Strip]) -> None:
    if book.theme.face.unprintable:
        flow = Flow(book.theme, book.width)
        flow.paragraph(
            "No font on this computer has the characters that are printed as codes, such as [U+E000]."
        )
        strips += flow.strips


def _draw(pen: Pen, frame: Frame, parts: Sequence[tuple[list[Strip], Title]]) -> Iterator[int]:
    """Yields the index of each part as its last page is done."""
    strips = [strip for part, _ in parts for strip in (PAGE_END, *part)][1:]
    pages = paginate(strips, frame.body.height)
    pen.pages = {s.mark.key: number for number, page in enumerate(pages, start=1) for s in page if s.mark}
    starts = {part[0].mark: index for index, (part, _) in enumerate(parts) if part[0].mark}
    current = 0
    for number, page in enumerate(pages, start=1):
        opened = [starts[strip.mark] for strip in page if strip.mark in starts]
        last = max([current, *opened])
        first = opened[0] if page[0].mark in starts else current
        frame.draw(pen, [title for _, title in parts[first : last + 1]], number, len(pages))
        paint_all(pen, page, frame.body)
        pen.canvas.showPage()
        yield from range(current, last)
        current = last
    yield current
