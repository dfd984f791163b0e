"""Awkward jobs, with every piece of text that is drawn checked for its place on the page."""

from collections import defaultdict

import numpy as np
import pytest

from rcxl.report import write_report
from rcxl.report.pdf.frame import page_box
from rcxl.report.pdf.typeset.pen import CAP_HEIGHT, SHIFT, Pen
from rcxl.report.pdf.typeset.text import Line, set_line
from rcxl.report.template import read_template
from tests.report.jobs import AWKWARD, job
from tests.report.reading import template

# Choosing bars is the slowest chapter, and lays out like the summary.
QUICK = """[chapters]
section = ["summary", "signatures", "contents", "input", "properties", "assumptions", "loads", "governing",
  "charts", "surface", "hand-methods", "analyses", "checks"]
"""


def drawn_text(monkeypatch, cells, path, layout):
    """For each page, the box (left, bottom, right, top) and the words of each line of text."""
    pages, draw = defaultdict(list), Pen.text

    def record(pen, x, y, text, size=0, align="l", *args, upright=False, **options):
        line = text if isinstance(text, Line) else set_line(pen.theme.face, text, size)
        if line.width:
            start, height = -SHIFT[align] * line.width, CAP_HEIGHT * max(piece.size for piece in line.pieces)
            box = (x + start, y, x + start + line.width, y + height)
            if upright:
                box = (x - height, y + start, x, y + start + line.width)
            pages[pen.canvas.getPageNumber()].append((box, "".join(piece.text for piece in line.pieces)))
        draw(pen, x, y, text, size, align, *args, upright=upright, **options)

    monkeypatch.setattr(Pen, "text", record)
    write_report(job(cells), path, layout)
    return pages


def assert_tidy(pages, layout):
    margins = page_box(read_template(layout))
    for number, lines in pages.items():
        boxes, words = np.array([box for box, _ in lines]), [text for _, text in lines]
        outside = (boxes[:, :2] < np.array(margins[:2]) - 1) | (
            boxes[:, 2:] > (margins.right + 1, margins.top + 1)
        )
        assert not [words[i] for i in np.flatnonzero(outside.any(axis=1))], f"outside page {number}"
        overlap = ((boxes[:, None, :2] < boxes[:, 2:] - 0.1) & (boxes[:, None, 2:] > boxes[:, :2] + 0.1)).all(
            axis=2
        )
        assert not [(words[i], words[j]) for i, j in np.argwhere(np.triu(overlap, 1))], f"on page {number}"
        assert not {"nan", "inf", "None", "−0"} & set(words)
        if number < len(pages):
            lowest = boxes[boxes[:, 1] > margins.y + 20, 1].min()
            assert lowest < margins.y + 0.4 * margins.height, f"page {number} is half empty"


@pytest.mark.parametrize("name", AWKWARD)
def test_no_text_overlaps_or_leaves_the_page(monkeypatch, tmp_path, name):
    layout = template(tmp_path, QUICK)
    assert_tidy(drawn_text(monkeypatch, AWKWARD[name], tmp_path / "r.pdf", layout), layout)


@pytest.mark.parametrize(
    "style", ['[page]\nsize = "Letter"', "[style]\nfont_size = 12\n[page]\nmargins = [20, 25, 20, 25]"]
)
def test_other_templates_are_as_tidy(monkeypatch, tmp_path, style):
    layout = template(tmp_path, style)
    assert_tidy(drawn_text(monkeypatch, AWKWARD["combined"], tmp_path / "r.pdf", layout), layout)
