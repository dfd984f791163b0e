"""The assumptions and the signs, unless a schedule's summary has given them."""

from collections.abc import Iterator

from rcxl.calculation.chapter import Chapter, Scope
from rcxl.calculation.content.blocks import Block, Items, Title
from rcxl.calculation.section import SectionCalculation
from rcxl.calculation.statements import SIGNS


def blocks(part: SectionCalculation, scope: Scope) -> Iterator[Block]:
    groups = [
        Items(heading, unsaid)
        for heading, items in (("Assumptions", part.assumptions), ("Signs", SIGNS))
        if (unsaid := [item for item in items if item not in scope.said])
    ]
    if len(groups) > 1:
        yield Title("Assumptions and signs", "Input")
        yield from groups
    elif groups:
        yield Title(groups[0].heading, "Input")
        yield Items("", groups[0].items)


CHAPTER = Chapter("assumptions", 100, blocks)
