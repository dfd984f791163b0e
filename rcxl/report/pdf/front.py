"""The furniture of a first page: the verdict, the contents and the signatures."""

from collections.abc import Sequence

from rcxl.calculation.content.blocks import Banner, Signatures
from rcxl.calculation.content.text import Text, strong
from rcxl.report.pdf.typeset.flow import Flow
from rcxl.report.pdf.typeset.pages import Mark, Strip
from rcxl.report.pdf.typeset.pen import CAP_HEIGHT, FAIL, GREY, INK, RULE, TINT, WHITE, Box, Pen, Stroke
from rcxl.report.pdf.typeset.tables import Field, PageOf
from rcxl.report.pdf.typeset.text import set_line, wrap


def banner(flow: Flow, block: Banner) -> None:
    """The verdict. A failure is reversed out of a dark ground, so that it shows in black and white."""
    theme, passed = flow.theme, block.passed
    word = strong("NOT CHECKED" if passed is None else "PASS" if passed else "FAIL")
    room = max(84.0, set_line(theme.face, word, 19).width + 26)
    texts: list[tuple[Text, float]] = [(strong(block.headline), 1.2 * theme.size), (block.detail, theme.size)]
    lines = [
        (line, size)
        for text, size in texts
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

    flow.strips.append(Strip(height, paint, gap=8, keep=True))


def contents(flow: Flow, chapters: Sequence[tuple[str, Mark]]) -> list[Strip]:
    if not chapters:
        return []
    titles, marks = zip(*chapters, strict=True)
    flow.subheading("Contents")
    flow.folded_table(
        [Field("", titles, "l", loose=True), Field("", [PageOf(mark.key) for mark in marks])], 3
    )
    return flow.strips


def signatures(flow: Flow, names: Signatures) -> None:
    theme = flow.theme

    def paint(pen: Pen, box: Box) -> None:
        width = (box.width - 16) / 2
        for x, role, name in (
            (box.x, "Designed by", names.designer),
            (box.right - width, "Checked by", names.checker),
        ):
            for start, share, label in ((0, 0.38, role), (0.38, 0.40, "Signature"), (0.78, 0.22, "Date")):
                pen.box(Box(x + start * width, box.y, share * width, box.height), None, Stroke(RULE, 0.5))
                pen.text(x + start * width + 4, box.top - 8, label, 6.5, colour=GREY)
            for number, line in enumerate(wrap(theme.face, name, 8, 0.38 * width - 8, most=2)):
                pen.text(x + 4, box.top - 19 - 9.5 * number, line)

    flow.strips.append(Strip(34, paint, gap=6 if theme.tight else 12, loose_gap=10))
