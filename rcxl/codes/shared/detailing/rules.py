"""What a design code says of bars and ties."""

from abc import abstractmethod
from dataclasses import dataclass
from typing import ClassVar

from rcxl.codes.shared.code import Topic
from rcxl.codes.shared.detailing.layout import Layout
from rcxl.codes.shared.equations.pad import Line, Pad
from rcxl.codes.shared.equations.terms import Term
from rcxl.model.section import Section


@dataclass(frozen=True, kw_only=True)
class WallRules:
    """Shares are of the concrete's area, and lengths in mm."""

    web_share: Line | None = None  # the least steel in every stretch of every leg
    layers_clause: str
    two_layers_above: float  # the thickness
    face_share: Line | None = None  # the least steel at each face of each leg
    least_thickness: Line | None = None
    ties_clause: str
    needs_ties: bool


@dataclass(frozen=True, kw_only=True)
class Detailing:
    """A rule that the code does not have is None."""

    least_steel: Line
    most_steel: Line | None = None
    clear_spacing: Line  # for each bar
    greatest_spacing: Line | None = None
    least_count: Line | None = None
    least_diameter: Line | None = None
    corner_clause: str | None = None  # where each corner needs a bar
    wall: WallRules | None = None
    cover_clause: str
    least_cover: float = 0.0  # to the main bars, whatever the exposure, in mm
    usual_cover: float  # the least for concrete cast in place indoors, in mm


class DetailingRules(Topic):
    tie_sizes: ClassVar[tuple[str, ...]]  # from the smallest up
    reduced_area_clause: ClassVar[str] = ""

    @abstractmethod
    def detailing(self, pad: Pad, layout: Layout) -> Detailing: ...

    def reduced_steel(self, pad: Pad, layout: Layout) -> Line | None:
        """The least steel of a column that is larger than its loads need."""
        return None

    def reduced_strength(self, pad: Pad, section: Section) -> tuple[float, Line] | None:
        """What such a column carries: the second times the strength that it has with the first times its steel."""
        return None

    @abstractmethod
    def tie_diameter(self, pad: Pad, layout: Layout) -> Line:
        """The least."""

    def least_pitch(self, pad: Pad, layout: Layout, tie: Term) -> Line | None:
        """Of the ties or spiral, so that concrete can pass."""
        return None

    @abstractmethod
    def tie_spacing(self, pad: Pad, layout: Layout, tie: Term) -> Line:
        """The greatest spacing of a column's ties, or pitch of its spiral, for the diameter `tie`."""

    def spiral_ratio(self, pad: Pad, layout: Layout, tie: Term) -> Line | None:
        """The least volume of spiral / volume of core."""
        return None
