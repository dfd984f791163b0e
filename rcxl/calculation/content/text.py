"""Text with bold and scripts. A plain string is always literal: only `math` reads markup."""

import re
from dataclasses import dataclass
from typing import NamedTuple

_SCRIPT_SIZE = 0.72
_RISE = {"_{": -0.16, "^{": 0.36}
_MARKS = re.compile(r"([_^]\{|[{}])")


class Span(NamedTuple):
    text: str
    bold: bool = False
    scale: float = 1.0
    rise: float = 0.0


@dataclass(frozen=True)
class Rich:
    spans: tuple[Span, ...]

    def __add__(self, other: "Text") -> "Rich":
        return Rich(self.spans + spans_of(other))

    def __radd__(self, other: "Text") -> "Rich":
        return Rich(spans_of(other) + self.spans)


Text = str | Rich


def spans_of(text: Text) -> tuple[Span, ...]:
    return (Span(text),) if isinstance(text, str) else text.spans


def strong(text: Text) -> Rich:
    return Rich(tuple(span._replace(bold=True) for span in spans_of(text)))


def math(marked: str) -> Rich:
    """rcxl's own notation, with x_{sub} and x^{sup}. Never give it a user's text."""
    spans, levels = [], [(1.0, 0.0, "}")]
    for piece in filter(None, _MARKS.split(marked)):
        scale, rise, closing = levels[-1]
        if piece in _RISE:
            levels.append((scale * _SCRIPT_SIZE, rise + scale * _RISE[piece], ""))
            continue
        if piece == "{":
            levels.append((scale, rise, "}"))
        elif piece == "}" and len(levels) > 1:
            levels.pop()
            piece = closing
        spans.append(Span(piece, False, scale, rise))
    return Rich(tuple(spans))


def unmarked(text: Text) -> str:
    return "".join(span.text for span in spans_of(text))


def capital(text: str) -> str:
    """With a capital first letter, unless that is a symbol."""
    return text[0].upper() + text[1:] if re.match("[a-z]{2}", text) else text
