"""What a design code must say. A new code is one subclass of `Code`, listed in this package."""

from abc import ABC, abstractmethod
from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import ClassVar

import shapely

from rcxl.arrays import Floats
from rcxl.codes.basis import Basis, Materials
from rcxl.codes.bending import AxisMoments, CodeMember, first_order
from rcxl.codes.kinds import could_be_wall, has_spiral, looks_like_wall
from rcxl.codes.pad import INCH_POUND, METRIC, Line, Pad
from rcxl.codes.terms import PI, Term, greatest
from rcxl.model.member import Member
from rcxl.model.proportions import Proportions, proportions
from rcxl.model.section import Section
from rcxl.model.verdict import Verdict


@dataclass(frozen=True)
class LoadRule:
    """One line of a table of combinations. Each mapping holds alternatives: a factor for each load type."""

    dead: tuple[float, ...]
    leading: Mapping[str, float] = field(default_factory=dict)
    companions: tuple[Mapping[str, float], ...] = ()


@dataclass(frozen=True)
class LoadRules:
    clause: str
    rules: tuple[LoadRule, ...]
    counted_as: Mapping[str, str] = field(default_factory=dict)  # types for which the code has no factor
    note: str = ""


@dataclass(frozen=True, eq=False)
class Layout:
    """What the detailing rules depend on."""

    member: Member
    materials: Materials
    wall: bool

    @property
    def section(self) -> Section:
        return self.member.section

    @property
    def greatest_load(self) -> float:
        return float(self.member.loads.P.max(initial=0.0))

    @property
    def shape(self) -> Proportions:
        return proportions(self.section.geometry)

    @cached_property
    def spiral(self) -> bool:
        return has_spiral(self.section)

    @property
    def tied_count(self) -> int:
        """Three bars fill a triangular tie; any other needs four."""
        return 3 if sum(map(len, self.shape.boundaries)) == 3 else 4

    def core_width(self, tie: float) -> float:
        """The outer diameter of a spiral of bar diameter `tie` round the bars."""
        bars = self.section.bars
        across = 2 * shapely.minimum_bounding_radius(shapely.multipoints(bars.xy)) + bars.diameter.max()
        return float(across + 2 * tie)

    def core(self, pad: Pad, tie: Term) -> Term:
        return pad.term("D_{c}", self.core_width(tie.value * pad.working["length"][1]), "length")

    def shell_ratio(self, pad: Pad, tie: Term, clause: str) -> Term:
        """Ag/Ach − 1: the concrete outside a spiral over that inside. A hole makes neither less."""
        outline = pad.term("A_{g}", shapely.Polygon(self.section.geometry.gross.exterior).area, "area")
        core = pad.step("Area of the core", clause, "A_{ch}", PI * self.core(pad, tie) ** 2 / 4, "area")
        return greatest(outline / core - 1, 0) if outline.value < core.value else outline / core - 1

    def spiral_strength(self, pad: Pad, usual: float, most: float) -> Term:
        """Ties are often of a lower grade than the bars, so a higher one than `usual` must be stated."""
        fy, given = self.section.settings.materials.fy, self.member.ties.fy
        pad.only(given is None and fy > usual * 1.02).note(
            f"Tie fy is not given, so the spiral is taken to yield at {pad.units.text(usual, 'stress')}."
        )
        return pad.term("f_{yt}", min(given or min(fy, usual), most), "stress")

    def gross_area(self, pad: Pad, symbol: str = "A_{g}") -> Term:
        return pad.term(symbol, self.section.geometry.properties.area, "area")

    def diameters(self, pad: Pad) -> tuple[Term, Term, Term]:
        """Each bar's, the smallest and the largest."""
        each = self.section.bars.diameter
        return (
            pad.term("d_{b}", each, "length"),
            pad.term("d_{b,min}", each.min(), "length"),
            pad.term("d_{b,max}", each.max(), "length"),
        )

    def aggregate(self, pad: Pad) -> list[Term]:
        """Its size, or nothing where that is not given."""
        size = self.section.settings.design.aggregate_size
        return [] if size is None else [pad.term("d_{agg}", size, "length")]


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


class Code(ABC):
    """With no rules beyond its basis, a code checks the loads as they are given."""

    name: ClassVar[str]
    unconfirmed: ClassVar[Mapping[str, str]] = {}  # by clause: rules not compared with a published source
    has_inch_pound_form: ClassVar[bool] = False
    own_settings: ClassVar[tuple[str, ...]] = ()  # of those that not every code reads

    def pad(self, section: Section) -> Pad:
        inch_pound = self.has_inch_pound_form and section.units.name == "US"
        return Pad(section.units, INCH_POUND if inch_pound else METRIC, self.unconfirmed)

    def unconfirmed_text(self, clause: str) -> str:
        rule = self.unconfirmed[clause]
        return f"{rule[0].upper()}{rule[1:]} ({clause})"

    @abstractmethod
    def basis(self, pad: Pad, section: Section) -> Basis:
        """The laws, factors, strain limits and axial cap."""

    @abstractmethod
    def sizes(self, section: Section) -> tuple[str, ...]:
        """The usual sizes of bars, for a design that is given no list."""

    def reads_sustained(self, section: Section) -> bool:
        """Whether slenderness depends on the sustained share of the load."""
        return False

    def design_moments(self, pad: Pad, member: CodeMember) -> list[AxisMoments]:
        """About x and about y, with the least eccentricity and slenderness."""
        return [first_order(axis) for axis in member.axes]


class DesignCode(Code):
    """A code with rules for members, detailing and load combinations."""

    strength_clause: ClassVar[str]
    slenderness_clause: ClassVar[str]
    general_clause: ClassVar[str] = ""
    eccentricity_name: ClassVar[str] = "least eccentricity"
    wall_aspect: ClassVar[float]  # a section longer than this many times its thickness is a wall
    least_wall_aspect: ClassVar[float] = 0.0  # where a stubbier one may be a wall if Member type says so
    tie_sizes: ClassVar[tuple[str, ...]]  # from the smallest up
    load_rules: ClassVar[LoadRules]
    # With the checks that are made, these account for each of the code's clauses on columns and on walls.
    not_checked: ClassVar[tuple[Verdict, ...]]
    not_checked_in_columns: ClassVar[tuple[Verdict, ...]]
    not_checked_in_walls: ClassVar[tuple[Verdict, ...]]
    laws_clause: ClassVar[str]
    takes_tested_laws: ClassVar[bool] = False  # any curve that agrees with tests, even above its own
    reduced_area_clause: ClassVar[str] = ""

    def is_wall(self, section: Section) -> bool:
        if kind := section.settings.design.member_type:
            return kind == "wall" and could_be_wall(
                section.geometry, self.least_wall_aspect or self.wall_aspect
            )
        return looks_like_wall(section.geometry, self.wall_aspect)

    def has_thin_parts(self, section: Section) -> bool:
        """Whether any part of it has a wall's thickness."""
        shape = proportions(section.geometry)
        return shape.greatest_width > self.wall_aspect * shape.thickness * (1 + 1e-9)

    def block_allowance(self, section: Section, biaxial: bool) -> float:
        """The greatest stress that the block may have here, over the one that it has by default."""
        return 1.0

    @abstractmethod
    def detailing(self, pad: Pad, layout: Layout) -> Detailing: ...

    def reduced_steel(self, pad: Pad, layout: Layout) -> Line | None:
        """The least steel of a column that is larger than its loads need."""
        return None

    def reduced_strength(self, pad: Pad, section: Section) -> tuple[float, Line] | None:
        """What such a column carries: the second times the strength that it has with the first times its steel."""
        return None

    def wall_formula(self, pad: Pad, member: CodeMember) -> Line | None:
        """The ratio of a strip of wall by a rule that may stand for the check as a column; inf outside its range."""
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

    def reduction_step(self, pad: Pad, basis: Basis, tensile_strain: Floats) -> Line | None:
        """φ, where the code has one."""
        return None

    def general_method(self, pad: Pad, member: CodeMember) -> tuple[Basis, float, list[float]]:
        """For a member with one load case: a nonlinear basis, a pinned length, and the bows about x and y.

        It is asked only of a code whose `own_settings` hold slenderness_method.
        """
        raise NotImplementedError
