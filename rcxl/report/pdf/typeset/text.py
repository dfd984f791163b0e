"""Text broken into lines."""

import re
from typing import NamedTuple

from rcxl.calculation.content.text import Rich, Span, Text, spans_of
from rcxl.report.pdf.typeset.fonts import Typeface

# A line may break at a line feed, after any East Asian character, and after spaces but for those round "=".
_WORDS = re.compile(r"\n|[^ \n\u2e80-\ud7ff]*(?:[\u2e80-\ud7ff][、。，；：）]*)? *")
_ENDS_WORD = re.compile(r"[ \n\u2e80-\ud7ff、。，；：）]$")


class Piece(NamedTuple):
    font: str
    size: float
    rise: float
    text: str


class Line(NamedTuple):
    width: float
    pieces: tuple[Piece, ...]


def set_line(face: Typeface, text: Text, size: float) -> Line:
    if isinstance(text, str) and len(runs := face.runs(text, False)) == 1:
        font, part, advance = runs[0]
        return Line(advance * size, (Piece(font, size, 0.0, part),))
    width, pieces = 0.0, list[Piece]()
    for span in spans_of(text):
        for font, part, advance in face.runs(span.text, span.bold):
            width += advance * size * span.scale
            piece = Piece(font, size * span.scale, size * span.rise, part)
            if pieces and pieces[-1][:3] == piece[:3]:
                piece = piece._replace(text=pieces.pop().text + part)
            pieces.append(piece)
    return Line(width, tuple(pieces))


def wrap(face: Typeface, text: Text, size: float, width: float, most: int | None = None) -> list[Line]:
    """Lines no wider than `width`. Past `most` lines the text ends in an ellipsis."""
    whole = set_line(face, text, size)
    if whole.width <= width + 1e-6 and not _has_line_feed(text):
        return [whole]

    def measure(spans: list[Span]) -> float:
        return sum(run[2] * span.scale for span in spans for run in face.runs(span.text, span.bold)) * size

    rows: list[list[Span]] = [[]]
    used = 0.0
    for word in _words(text):
        letters = [[span._replace(text=letter)] for span in word for letter in span.text]
        for part in letters if measure(_trimmed(word)) > width else [word]:
            if rows[-1] and used + measure(_trimmed(part)) > width:
                rows.append([])
                used = 0.0
            rows[-1] += part
            used += measure(part)
        if word[-1].text == "\n":
            rows.append([])
            used = 0.0
    if most and len(rows) > most:
        rows = [*rows[: most - 1], [s._replace(text=letter) for s in rows[most - 1] for letter in s.text]]
        while rows[-1] and measure([*rows[-1], Span("…")]) > width:
            rows[-1].pop()
        rows[-1].append(Span("…"))
    return [set_line(face, Rich(tuple(_trimmed(row))), size) for row in rows]


def _has_line_feed(text: Text) -> bool:
    return "\n" in text if isinstance(text, str) else any("\n" in span.text for span in text.spans)


def _words(text: Text) -> list[list[Span]]:
    words: list[list[Span]] = [[]]
    for span in spans_of(text):
        for part in filter(None, _WORDS.findall(span.text.replace(" = ", "\u00a0=\u00a0"))):
            words[-1].append(span._replace(text=part))
            if _ENDS_WORD.search(part):
                words.append([])
    return [word for word in words if word]


def _trimmed(spans: list[Span]) -> list[Span]:
    return [*spans[:-1], spans[-1]._replace(text=spans[-1].text.rstrip())] if spans else []
