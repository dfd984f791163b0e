"""Results described as figures, tables and charts, which the PDF and the results workbook both draw.

Numbers are in N, mm and MPa; each carries the quantity that converts it.
"""

from dataclasses import dataclass
from typing import Literal

from rcxl.arrays import Floats
from rcxl.model.figures import Column, Figure
from rcxl.model.step import Step
from rcxl.model.units import Quantity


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


@dataclass(frozen=True, eq=False)
class Chart:
    title: str
    x: tuple[str, Quantity]
    y: tuple[str, Quantity]
    series: tuple[Series, ...]
    caption: str = ""


@dataclass(frozen=True, eq=False)
class Exhibit:
    """A chapter of the PDF, and a sheet of the results workbook."""

    key: Literal["moment-curvature", "slender", "pushover"]
    title: str
    paragraphs: tuple[str, ...] = ()
    figures: tuple[Figure, ...] = ()
    steps: tuple[Step, ...] = ()
    charts: tuple[Chart, ...] = ()
    listings: tuple[Listing, ...] = ()
    limits: tuple[str, ...] = ()  # what the model leaves out
    error: str = ""  # why an analysis that the input asks for gave no result
