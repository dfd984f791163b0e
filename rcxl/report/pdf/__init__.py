"""Writes a calculation as a PDF."""

import itertools
from collections.abc import Callable, Iterator, Sequence
from pathlib import Path

from reportlab import rl_config
from reportlab.pdfgen.canvas import Canvas

from rcxl.calculation import Calculation
from rcxl.calculation.outline import parts as outline
from rcxl.files import atomic_output
from rcxl.report.pdf.frame import Frame, Title, page_box, read_logo, title_fields
from rcxl.report.pdf.typeset.flow import Flow
from rcxl.report.pdf.typeset.fonts import Typeface
from rcxl.report.pdf.typeset.pages import PAGE_END, Strip, paginate, paint_all
from rcxl.report.pdf.typeset.pen import Pen, Theme
from rcxl.report.pdf.writer import set_part
from rcxl.report.template import Template
from rcxl.version import __version__

# Binary streams: their ASCII form is a quarter larger, and slow to make.
rl_config.useA85 = 0


def write_pdf(calculation: Calculation, template: Template, path: Path, advance: Callable[[], None]) -> None:
    """`advance` is called twice for each section: once it is laid out, and once it is drawn."""
    job = calculation.result.job
    theme = Theme(
        Typeface(template.font, template.bold_font),
        template.font_size,
        template.accent,
        template.edition.concise,
    )
    width, logo, figures = page_box(template).width, read_logo(template), itertools.count(1)
    whole = title_fields([loaded.section for loaded in job.sections])
    # Entered first, so that a folder that does not exist costs no time.
    with atomic_output(path) as scratch:
        parts: list[tuple[list[Strip], Title]] = []
        for part in outline(calculation, template.edition):
            strips = set_part(Flow(theme, width, figures), part)
            parts.append((strips, title_fields([part.section]) if part.section else whole))
            if part.section:
                advance()
        frame = Frame(template, theme, job, [title for _, title in parts], logo)
        _own_up(Flow(theme, width), parts[-1][0])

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


def _own_up(flow: Flow, strips: list[Strip]) -> None:
    if flow.theme.face.unprintable:
        flow.paragraph(
            "No font on this computer has the characters that are printed as codes, such as [U+E000]."
        )
        strips += flow.strips


def _draw(pen: Pen, frame: Frame, parts: Sequence[tuple[list[Strip], Title]]) -> Iterator[int]:
    """Yields the index of each part as its last page is done."""
    strips = [strip for part, _ in parts for strip in (PAGE_END, *part)][1:]
    pages = paginate(strips, frame.body.height, fewest=pen.theme.tight)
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
