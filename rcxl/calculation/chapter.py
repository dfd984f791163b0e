"""What a chapter is, and what it is told of the report that it is written for."""

import sys
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from functools import cache
from importlib import import_module
from pkgutil import iter_modules
from typing import Literal, get_args

from rcxl.calculation import chapters
from rcxl.calculation.content.blocks import Block
from rcxl.calculation.section import SectionCalculation

# The names that templates list. Users' templates cannot know a new one, so a new chapter goes under one of these.
Topic = Literal[
    "summary",
    "signatures",
    "contents",
    "input",
    "properties",
    "assumptions",
    "loads",
    "governing",
    "charts",
    "surface",
    "hand-methods",
    "analyses",
    "checks",
    "design",
]
TOPICS: tuple[str, ...] = get_args(Topic)
ALL_ROWS = "The results workbook (a report written as .xlsx) holds them all."


@dataclass(frozen=True, kw_only=True)
class Edition:
    """How much of the calculation a report holds."""

    section_topics: tuple[str, ...]  # of a job's only section, in order
    schedule_topics: tuple[str, ...]  # of each section among several
    load_rows: int = sys.maxsize
    schedule_load_rows: int = sys.maxsize
    member_rows: int = sys.maxsize
    listing_rows: int = sys.maxsize
    concise: bool = False  # the input runs on as text, and the governing case has only its steps
    tabular: bool = False  # numbers are wanted in cells, and no table is too wide or too long


RESULTS_WORKBOOK = Edition(
    section_topics=(
        *("summary", "input", "properties", "assumptions", "loads", "governing", "checks", "hand-methods"),
        *("design", "charts", "surface", "analyses"),
    ),
    schedule_topics=(
        *("summary", "governing", "checks", "charts", "design"),
        *("input", "properties", "assumptions", "loads", "analyses"),
    ),
    tabular=True,
)


@dataclass(frozen=True)
class Scope:
    """One section's place in a report."""

    edition: Edition
    among_several: bool = False
    said: frozenset[str] = frozenset()  # statements that a schedule's summary has made for all its sections
    notes: tuple[str, ...] = ()  # on how the input was read, where no schedule's summary gives them

    @property
    def topics(self) -> tuple[str, ...]:
        return self.edition.schedule_topics if self.among_several else self.edition.section_topics

    @property
    def load_rows(self) -> int:
        return self.edition.schedule_load_rows if self.among_several else self.edition.load_rows

    @property
    def findings_come_later(self) -> bool:
        """Whether the summary's table of checks keeps to the numbers, so as to fit on a first page."""
        return "checks" in self.topics and not (self.among_several or self.edition.tabular)


@dataclass(frozen=True)
class Chapter:
    topic: Topic
    place: int  # among the chapters of its topic
    blocks: Callable[[SectionCalculation, Scope], Iterable[Block]]  # none, where the chapter does not apply

    def __post_init__(self) -> None:
        if self.topic not in TOPICS:
            raise ValueError(f"No template lists {self.topic}. Choose from {', '.join(TOPICS)}.")


@cache
def every_chapter() -> tuple[Chapter, ...]:
    names = (module.name for module in iter_modules(chapters.__path__) if not module.ispkg)
    found = (import_module(f"{chapters.__name__}.{name}").CHAPTER for name in names)
    return tuple(sorted(found, key=lambda chapter: chapter.place))
