"""The blocks that a chapter yields, from the top of the page down."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal

from rcxl.arrays import Flags, Floats
from rcxl.calculation.content.drawings import Drawing
from rcxl.calculation.content.tables import Table
from rcxl.calculation.content.text import Text
from rcxl.calculation.exhibits import Chart
from rcxl.model.figures import Figure
from rcxl.model.step import Step
from rcxl.model.units import Quantity

DAGGER = "†"
UNCONFIRMED = (
    f"{DAGGER}\u00a0Unconfirmed: rcxl's form of this rule has not been compared with a published source."
)


def daggered(title: str, unconfirmed: bool) -> str:
    return f"{title} {DAGGER}" if unconfirmed else title


@dataclass(frozen=True)
class Title:
    """Opens a numbered chapter. One with nothing under it is dropped."""

    text: str
    sheet: str = "Calculation"  # where it goes in the results workbook of one section
    apart: bool = False  # it keeps that sheet in a schedule, whose sections otherwise have one each


@dataclass(frozen=True)
class Heading:
    text: str


@dataclass(frozen=True)
class Paragraph:
    """A lead stays with what follows it, a note is small print under what it explains, and an alert stands out."""

    text: Text
    kind: Literal["body", "lead", "note", "alert"] = "body"


@dataclass(frozen=True)
class Items:
    """Sentences are listed, and mere phrases run on as a paragraph. With no items, nothing is shown."""

    heading: str
    items: Sequence[str]

    @property
    def run_on(self) -> str:
        """The items as one paragraph, or "" where they are listed."""
        if all(item.endswith(".") for item in self.items):
            return ""
        return " ".join(f"{item.rstrip('.')}." for item in self.items)


@dataclass(frozen=True)
class Banner:
    passed: bool | None
    line: str  # the verdict in a few words, for a cell
    headline: str
    detail: str


@dataclass(frozen=True)
class Fact:
    """Paper prints `text`. A worksheet holds `value` where there is one, and has room for `note`."""

    name: str
    text: str
    value: float | None = None
    quantity: Quantity = "number"
    note: str = ""
    bold: bool = False


@dataclass(frozen=True)
class Facts:
    heading: str
    facts: Sequence[Fact]


@dataclass(frozen=True)
class Figures:
    """Name, value, unit and meaning, a row each. A text value is literal: it may be the user's."""

    figures: Sequence[Figure]
    digits: int = 5


@dataclass(frozen=True)
class Steps:
    """Those that an earlier chapter has shown are left out."""

    heading: str
    steps: Sequence[Step]


@dataclass(frozen=True, eq=False)
class Strains:
    """Strain and concrete stress down a section, from its most compressed fibre."""

    title: str
    depth: Floats
    strain: Floats
    stress: Floats
    bar_depths: Floats
    bar_strains: Floats
    uniform: bool
    neutral_depth: float
    block_depth: float | None


@dataclass(frozen=True, eq=False)
class Surface:
    title: str
    forces: Floats  # (levels, angles, 3) P, Mx, My


@dataclass(frozen=True, eq=False)
class RatioGroup:
    name: str
    ratios: Floats  # one for each member
    limits: Floats
    passed: Flags  # a member may fail a check that its ratio does not show


@dataclass(frozen=True, eq=False)
class RatioBars:
    """A bar to each group's highest ratio."""

    title: str
    category: str  # what a group is, such as "Storey"
    groups: Sequence[RatioGroup]


@dataclass(frozen=True, eq=False)
class Picture:
    """Several charts stand in a row. The sizes are for paper."""

    subject: Chart | tuple[Chart, ...] | Drawing | Strains | Surface | RatioBars
    caption: str = ""
    height: float = 210.0  # in points; a drawing takes less where it needs less
    stretch: float = 0.3  # the share of that by which it may grow to fill a page
    shrink: float = 0.3


@dataclass(frozen=True, eq=False)
class Beside:
    """Columns of blocks, side by side where there is room."""

    columns: Sequence[Sequence["Block"]]
    shares: Sequence[float] = ()  # of the width; equal by default


@dataclass(frozen=True)
class Signatures:
    designer: str
    checker: str


@dataclass(frozen=True)
class Contents:
    """The list of the part's chapters, with their pages."""


@dataclass(frozen=True)
class PageEnd:
    """Ends a page, unless much of it would be left empty."""


Block = (
    Title
    | Heading
    | Paragraph
    | Items
    | Banner
    | Facts
    | Figures
    | Steps
    | Table
    | Picture
    | Beside
    | Signatures
    | Contents
    | PageEnd
)
