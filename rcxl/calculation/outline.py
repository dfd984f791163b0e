"""A report as a run of parts: a schedule's summary, and then each section's chapters."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace

from rcxl.calculation import Calculation, schedule
from rcxl.calculation.chapter import Edition, Scope, every_chapter
from rcxl.calculation.content.blocks import Block, PageEnd, Steps, Title
from rcxl.calculation.section import SectionCalculation
from rcxl.model.section import Section
from rcxl.model.step import Step
from rcxl.model.units import SI, UnitSystem

# The topics that make up a first page.
_FRONT = ("summary", "signatures", "contents")


@dataclass(frozen=True, eq=False)
class Part:
    """Only a schedule gives its parts a number and a title."""

    number: str
    title: str
    section: Section | None  # None for a schedule's summary
    units: UnitSystem
    blocks: Iterator[Block]  # each is computed as it is read


def parts(calculation: Calculation, edition: Edition) -> Iterator[Part]:
    sections = calculation.sections
    if not calculation.is_schedule:
        (only,) = sections
        scope = Scope(edition, notes=calculation.result.job.notes)
        blocks = _chapters(only, scope, scope.topics, has_front=not edition.concise)
        yield Part("", "", only.section, only.units, _tidied(blocks, by_sheet=edition.tabular))
        return
    units = sections[0].units if sections else SI
    yield Part("1", "Summary", None, units, _tidied(schedule.summary(calculation, edition)))
    scope = Scope(edition, len(sections) > 1 or edition.tabular, schedule.said_for_all(calculation))
    # A schedule with one section is signed in its summary.
    topics = tuple(topic for topic in scope.topics if topic != "signatures" or scope.among_several)
    for index, part in enumerate(sections):
        title, blocks = f"Section {part.section.name}".strip(), _tidied(_chapters(part, scope, topics))
        yield Part(schedule.part_number(index), title, part.section, part.units, blocks)


def _chapters(
    part: SectionCalculation, scope: Scope, topics: tuple[str, ...], *, has_front: bool = False
) -> Iterator[Block]:
    for topic, following in zip(topics, (*topics[1:], ""), strict=True):
        for chapter in every_chapter():
            if chapter.topic == topic:
                yield from chapter.blocks(part, scope)
        if has_front and topic in _FRONT and following not in _FRONT:
            yield PageEnd()


def _tidied(blocks: Iterable[Block], *, by_sheet: bool = False) -> Iterator[Block]:
    """With no empty chapter, and no step twice in the part, or with `by_sheet` twice on one worksheet."""
    title, sheet = None, ""
    shown: dict[str, set[Step]] = {}
    for block in blocks:
        if isinstance(block, Title):
            title, sheet = block, block.sheet if by_sheet else ""
            continue
        if isinstance(block, Steps):
            earlier = shown.setdefault(sheet, set())
            block = replace(block, steps=[step for step in block.steps if step not in earlier])
            earlier.update(block.steps)
            if not block.steps:
                continue
        if title:
            yield title
            title = None
        yield block
