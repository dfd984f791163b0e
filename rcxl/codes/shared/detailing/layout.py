"""A member as the codes' rules for detailing see it."""

from dataclasses import dataclass
from functools import cached_property

import shapely

from rcxl.codes.shared.equations.pad import Pad
from rcxl.codes.shared.equations.terms import PI, Term, greatest
from rcxl.codes.shared.kinds import has_spiral
from rcxl.codes.shared.strength.basis import Materials
from rcxl.model.member import Member
from rcxl.model.proportions import Proportions, proportions
from rcxl.model.section import Section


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

    def thickness(self, pad: Pad, symbol: str) -> Term:
        return pad.term(symbol, self.shape.thickness, "length")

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
