"""Charts, and the results of a member analysis as figures, charts and listings.

Numbers are in N, mm and MPa; each carries the quantity that converts it.
"""

from dataclasses import dataclass
from typing import Literal

from rcxl.arrays import Floats
from rcxl.calculation.content.text import Text
from rcxl.model.figures import Column, Figure
from rcxl.model.step import Step
from rcxl.model.units import Quantity

# What a series stands for, where that fixes its look. Lines: the capacity, a curve beside it for comparison, and
# a ray through a load. Points: the curve's numbered ones, and load cases, which are given worst first.
Role = Literal["", "capacity", "comparison", "ray", "numbered", "governing", "passing", "failing"]
CASE_ROLES = ("governing", "passing", "failing")


@dataclass(frozen=True, eq=False)
class Listing:
    """The PDF prints a `long` listing in part, and says so; the workbook holds it whole."""

    title: str
    columns: tuple[Column, ...]
    long: bool = False


@dataclass(frozen=True, eq=False)
class Series:
    name: str
    x: Floats
    y: Floats
    style: Literal["line", "dashed", "points"] = "line"
    labels: tuple[str, ...] = ()  # one for each point, where they are named
    role: Role = ""


@dataclass(frozen=True)
class Callout:
    """Words beside a point, on the side `towards` if there is room."""

    at: tuple[float, float]
    text: Text
    towards: tuple[float, float] = (1.0, 1.0)


@dataclass(frozen=True, eq=False)
class Chart:
    title: str
    x: tuple[str, Quantity]
    y: tuple[str, Quantity]
    series: tuple[Series, ...]
    caption: str = ""
    to_scale: bool = False  # both axes have one scale
    callouts: tuple[Callout, ...] = ()  # the most important first


@dataclass(frozen=True, eq=False)
class Exhibit:
    """All that one analysis shows."""

    key: Literal["moment-curvature", "slender", "pushover"]
    title: str
    paragraphs: tuple[str, ...] = ()
    figures: tuple[Figure, ...] = ()
    steps: tuple[Step, ...] = ()
    charts: tuple[Chart, ...] = ()
    listings: tuple[Listing, ...] = ()
    limits: tuple[str, ...] = ()  # what the model leaves out
    error: str = ""  # why an analysis that the input asks for gave no result
