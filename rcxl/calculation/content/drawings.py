"""Drawings to scale, as layers. They serve for a section, an elevation or a detail. Lengths are in mm."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Literal

import numpy as np

from rcxl.arrays import Flags, Floats


@dataclass(frozen=True, eq=False)
class Zone:
    """A ring inside another is a hole. A layer's name is its entry in the key."""

    name: str
    rings: Sequence[Floats]
    look: Literal["concrete", "core", "steel", "highlight"] = "highlight"


@dataclass(frozen=True, eq=False)
class Lines:
    """Open lines through points, such as ties with their hooks."""

    name: str
    paths: Sequence[Floats]
    look: Literal["solid", "dashed", "axis"] = "solid"  # an axis runs on a little past its ends
    thickness: float = 0.0  # drawn to scale, as for a bar seen from its side


@dataclass(frozen=True, eq=False)
class Bars:
    name: str
    centres: Floats
    diameters: Floats
    numbered: bool = False
    hollow: Flags | None = None
    hollow_name: str = ""


@dataclass(frozen=True, eq=False)
class Marks:
    name: str
    points: Floats
    look: Literal["centroid", "hollow", "solid"] = "solid"


@dataclass(frozen=True, eq=False)
class Label:
    at: Floats
    text: str
    towards: tuple[float, float] = (1.0, 0.0)


@dataclass(frozen=True, eq=False)
class Dimension:
    """Between any two points."""

    start: Floats
    end: Floats
    text: str


@dataclass(frozen=True, eq=False)
class Chain:
    """Dimensions below the drawing (axis 0) or left of it (axis 1): overall, and between `stops`."""

    axis: int
    stops: Sequence[float] = ()
    prefix: str = ""  # of the overall size, such as Ø


@dataclass(frozen=True, eq=False)
class Axes:
    origin: Floats
    y_name_on_left: bool = False


@dataclass(frozen=True, eq=False)
class Angle:
    """An arrow from a point, and the arc to it from +x."""

    at: Floats
    degrees: float
    text: str


Layer = Zone | Lines | Bars | Marks | Label | Dimension | Chain | Axes | Angle


@dataclass(frozen=True, eq=False)
class Drawing:
    title: str
    low: Floats  # the corners of what is drawn
    high: Floats
    layers: Sequence[Layer]
    # Pairs of named directions that stand beside it, such as another program's local axes.
    compasses: Mapping[str, Mapping[str, Sequence[float]]] = field(default_factory=dict)

    @property
    def aspect(self) -> float:
        width, height = np.subtract(self.high, self.low)
        return float(height / width)

    @property
    def is_long(self) -> bool:
        """Whether it needs a page's whole width."""
        return self.aspect < 1 / 2.6

    def overlaid(self, title: str, *layers: Layer) -> "Drawing":
        return replace(self, title=title, layers=(*self.layers, *layers))
