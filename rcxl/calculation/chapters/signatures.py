"""Boxes for the designer and the checker."""

from collections.abc import Iterator

from rcxl.calculation.chapter import Chapter, Scope
from rcxl.calculation.content.blocks import Block, Signatures
from rcxl.calculation.section import SectionCalculation


def blocks(part: SectionCalculation, scope: Scope) -> Iterator[Block]:
    title = part.section.settings.title
    yield Signatures(title.designer, title.checker)


CHAPTER = Chapter("signatures", 100, blocks)
