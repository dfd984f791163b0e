"""What every page carries: the title block above, and the version, digest and page number below."""

import datetime
import io
from collections.abc import Iterator, Sequence
from dataclasses import asdict
from typing import Any

from reportlab.lib.utils import ImageReader

from rcxl.calculation.content.text import strong
from rcxl.errors import InputError
from rcxl.model.job import Job
from rcxl.model.section import Section
from rcxl.report.pdf.typeset.pen import GREY, RULE, Box, Pen, Stroke, Theme
from rcxl.report.pdf.typeset.text import Line, wrap
from rcxl.report.template import FIELD, FIELDS, Template, TitleCell
from rcxl.version import __version__

Title = dict[str, str]

_LABEL, _VALUE, _LEADING, _ROW = 6.0, 8.5, 10.0, 9.5
_BRAND_SHARE = 0.22
_MOST_LINES = 3
_FOOT = 22.0
_DIGEST_SHOWN = 16


def read_logo(template: Template) -> Any:
    if template.logo is None:
        return None
    try:
        logo = ImageReader(io.BytesIO(template.logo.read_bytes()))
        logo.getRGBData()
    except Exception:  # Pillow and reportlab raise all kinds for a damaged picture
        raise InputError(f"The logo {template.logo} cannot be read. Use a PNG or JPEG file.") from None
    return logo


def title_fields(sections: Sequence[Section]) -> Title:
    """The title block's values. Where the sections differ in one, it is left blank."""
    each = [
        asdict(section.settings.title)
        | {"section": section.name, "code": section.settings.code, "units": section.settings.unit_system}
        for section in sections
    ]
    fields = {}
    for name in (*FIELDS, "company"):
        values = {given[name] for given in each}
        fields[name] = values.pop() if len(values) == 1 else ""
    fields["date"] = fields["date"] or datetime.date.today().isoformat()
    fields["subject"] = fields["subject"] or "Axial load and biaxial bending"
    return fields


class Frame:
    """The title block is as deep on every page as the longest of `titles` needs."""

    def __init__(
        self, template: Template, theme: Theme, job: Job, titles: Sequence[Title], logo: Any
    ) -> None:
        self._template, self._theme, self._job, self._logo = template, theme, job, logo
        self._page = page_box(template)
        self._brand = _BRAND_SHARE * self._page.width
        self._lines = [
            max(len(lines) for title in titles for _, _, lines in self._cells(row, title, _MOST_LINES))
            for row in template.title_rows
        ]
        self._height = sum(_ROW + _LEADING * lines for lines in self._lines)
        self.body = self._page.inset(0, _FOOT + (9 if template.footer else 0), 0, self._height + 13)

    def _cells(
        self, row: Sequence[TitleCell], title: Title, most: int
    ) -> Iterator[tuple[float, Line, list[Line]]]:
        """Each cell's width, label and text."""
        face = self._theme.face
        for cell in row:
            width = (self._page.width - self._brand) * cell.width / sum(other.width for other in row)
            text = FIELD.sub(lambda match: title[match[1]], cell.text).strip(", ")
            yield (
                width,
                wrap(face, cell.label, _LABEL, width - 7, 1)[0],
                wrap(face, text, _VALUE, width - 7, most),
            )

    def draw(self, pen: Pen, titles: Sequence[Title], number: int, total: int) -> None:
        """`titles` has one entry for each part of the report on this page."""
        title = {name: " / ".join(dict.fromkeys(t[name] for t in titles if t[name])) for name in titles[0]}
        page = self._page
        block = Box(page.x, page.top - self._height, page.width, self._height)
        top = block.top
        for row, most in zip(self._template.title_rows, self._lines, strict=True):
            x, height = block.x + self._brand, _ROW + _LEADING * most
            for width, label, lines in self._cells(row, title, most):
                pen.box(Box(x, top - height, width, height), None, Stroke(RULE, 0.4))
                pen.text(x + 3.5, top - 6.8, label, colour=GREY)
                for count, line in enumerate(lines):
                    pen.text(x + 3.5, top - 16 - count * _LEADING, line)
                x += width
            top -= height
        pen.box(block, None, Stroke(GREY, 0.7))
        brand = block._replace(width=self._brand).inset(6, 4, 6, 4)
        self._draw_brand(pen, brand, title["company"] or self._template.company)
        self._draw_foot(pen, number, total)

    def _draw_brand(self, pen: Pen, box: Box, company: str) -> None:
        name = company or ("" if self._logo else "Structural calculation")
        size = 7.5 if self._logo else 11.5 if len(name) < 32 else 8.5
        most = max(1, int(box.height / (2.5 if self._logo else 1) / (1.15 * size)))
        lines = wrap(self._theme.face, strong(name), size, box.width, most) if name else []
        height = 1.15 * size * len(lines)
        if self._logo:
            pen.canvas.drawImage(
                self._logo, *box.inset(0, height, 0, 0), mask="auto", preserveAspectRatio=True
            )
        top = box.y + (height if self._logo else (box.height + height) / 2)
        for row, line in enumerate(lines):
            pen.text(
                box.x + box.width / 2,
                top - (row * 1.15 + 0.92) * size,
                line,
                align="c",
                colour=self._theme.accent,
            )

    def _draw_foot(self, pen: Pen, number: int, total: int) -> None:
        page, face, job = self._page, self._theme.face, self._job
        pen.rule(page.x, self.body.y - 11, page.width, Stroke(RULE, 0.4))
        y = self.body.y - 20
        source = wrap(face, job.source, 7, 0.45 * page.width, most=1)[0]
        origin = f"rcxl {__version__}"
        if job.digest:
            origin += f"   ·   Input digest {job.digest[:_DIGEST_SHOWN]}"
        if job.source:
            origin += "   ·   "
        pen.text(page.x, y, origin, 7, colour=GREY)
        pen.text(page.x + pen.width(origin, 7), y, source, colour=GREY)
        pen.text(page.right, y, f"Page {number} of {total}", 8, "r")
        pen.text(page.x, y - 9, wrap(face, self._template.footer, 7, page.width, most=1)[0], colour=GREY)


def page_box(template: Template) -> Box:
    """The page within its margins."""
    top, right, bottom, left = template.margins
    return Box(0, 0, *template.size).inset(left, bottom, right, top)
