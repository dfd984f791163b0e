"""A member as the codes' rules for slenderness see it."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from rcxl.arrays import Flags, Floats
from rcxl.codes.shared.equations.pad import Line, Pad
from rcxl.codes.shared.equations.terms import Term, root
from rcxl.codes.shared.refusal import refusal
from rcxl.codes.shared.strength.basis import Materials
from rcxl.model.geometry import area_properties
from rcxl.model.member import Member, Span
from rcxl.solver.cross_section import CrossSection

# |Ixy| / √(Ix Iy) above which the engineer is told that the principal axes are inclined.
_INCLINED = 0.02


@dataclass(frozen=True, eq=False)
class CodeMember(Member):
    """A member under its factored loads, with the design materials that its code gives it."""

    materials: Materials
    cross_section: CrossSection
    origin: Floats  # of the moments and of `cross_section`, in the user's coordinates
    is_leg: bool = False  # a strip of a wall, which bends about x alone
    stiffer: Flags | bool = False  # the cases that take the greater of the stiffnesses that the code offers

    @property
    def centroid_offset(self) -> Floats:
        gross = self.section.geometry.properties
        return (gross.x, gross.y) - self.origin

    @cached_property
    def compressed(self) -> Flags:
        return self.loads.P > 0

    @cached_property
    def may_buckle(self) -> Flags:
        return self.compressed & (self.length > 0)

    @cached_property
    def axes(self) -> tuple["Axis", "Axis"]:
        (x, y), (same_x, same_y) = self.spans, self.shape.symmetry(self.section)
        return (
            Axis(**vars(x), member=self, across=1, symmetrical=same_x),
            Axis(**vars(y), member=self, across=0, symmetrical=same_y),
        )

    @cached_property
    def steel_inertia(self) -> Floats:
        """[[Iy, Ixy], [Ixy, Ix]] of the bars and steel parts about the centroid, as steel of modulus Es."""
        bars, geometry, materials = self.section.bars, self.section.geometry, self.materials
        centroid = np.array([geometry.properties.x, geometry.properties.y])
        arms = bars.xy - centroid
        stiffness = np.array([steel.Es for steel in materials.bars])[bars.steel_index] * bars.area
        total = (arms.T * stiffness) @ arms
        for part, steel in zip(geometry.steel, materials.parts, strict=True):
            own = area_properties(part.area)
            arm = (own.x, own.y) - centroid
            total += steel.Es * (own.area * np.outer(arm, arm) + [[own.Iy, own.Ixy], [own.Ixy, own.Ix]])
        return total / materials.Es

    def axial_load(self, pad: Pad, symbol: str) -> Term:
        """Tension counts as no load in the rules for eccentricity and slenderness."""
        return pad.term(symbol, np.maximum(self.loads.P, 0.0), "force")

    def storey_load(self, pad: Pad, symbol: str) -> Term:
        """The axial load that stands for the storey's. Wind may lighten a column, but not its storey."""
        P, gravity = self.loads.P, self.loads.P_gravity
        if gravity is None or not (gravity > P).any():
            return self.axial_load(pad, symbol)
        return pad.term("P_{storey}", np.maximum(np.fmax(P, gravity), 0.0), "force")

    def sustained(self, pad: Pad) -> Floats:
        share = self.sustained_share
        pad.only(np.isnan(share)).note(
            "Sustained ratio is not given, so all of the load is taken as sustained (the safe side)."
        )
        return np.nan_to_num(share, nan=1.0)


@dataclass(frozen=True, eq=False)
class Axis(Span):
    """A span, with what the section brings to bending about its axis."""

    member: CodeMember
    across: int  # the coordinate along which the depth lies
    symmetrical: bool  # the sign of this moment makes no difference

    @property
    def depth(self) -> float:
        shape = self.member.shape
        return shape.diameter or float(np.ptp(shape.bounds[:, self.across]))

    @property
    def balanced(self) -> bool:
        """Symmetrical for practical purposes: concrete and bars both have their centroid at mid-depth."""
        section, middle = self.member.section, self.member.shape.bounds[:, self.across].mean()
        centroid = (section.geometry.properties.x, section.geometry.properties.y)[self.across]
        first_moment = (section.bars.xy[:, self.across] - centroid) @ section.bars.area
        return bool(
            abs(middle) <= 0.01 * self.depth and abs(first_moment) <= 0.01 * self.depth * section.steel_area
        )

    @property
    def gross_inertia(self) -> Floats:
        gross = self.member.section.geometry.properties
        return np.array([[gross.Iy, gross.Ixy], [gross.Ixy, gross.Ix]])

    @property
    def skew(self) -> float:
        """|Ixy| / √(Ix Iy): 0 where x and y are principal axes."""
        return _skew(self.gross_inertia)

    @property
    def is_inclined(self) -> bool:
        return self.skew > _INCLINED

    def k(self, pad: Pad) -> Term:
        """The effective length factor. It also states what was assumed of the member's ends."""
        name, section, k = self.name, self.member.section, self.given_k
        if self.sway and (k is None or k < 1):
            raise refusal(
                section,
                f"k {name}",
                f"must be given as 1 or more in a sway frame; or set Frame {name} to braced",
            )
        if k is None:
            pad.note(f"k {name} is not given, so under M{name} the member is taken as braced, with k = 1.")
        elif self.sway and not self.frame:
            pad.note(f"Frame {name} is not given; from k {name} or the sway data it is taken as sway.")
        if self.frame == "braced" and self.has_sway_data:
            pad.note(f"Frame {name} is braced, so the data on sway under M{name} is not used.")
        if self.braced_k and not self.sway:
            pad.note(f"k braced {name} is not used, since the member does not sway: k {name} is its k.")
        if self.given_bottom is None:
            pad.only(self.top != 0).note(
                f"M{name} bottom is not given, so M{name} is taken as the same at both ends."
            )
        if self.is_inclined:
            angle = section.geometry.properties.principal[2]
            pad.note(
                f"The principal axes are inclined at {abs(angle):.1f}° to x and y, which the code's "
                "simplified rules for slenderness do not allow for. The stiffness about x and y is lowered "
                "so that it is not overstated in any direction. Confirm a slender member with RC_SLENDER."
            )
        return pad.term("k", k or 1.0)

    def inertia(self, pad: Pad, title: str, symbol: str, tensor: Floats) -> Line:
        """The second moment about this axis, lowered where the principal axes are inclined.

        Ix (1 − s) and Iy (1 − s), with s the skew, are together no stiffer than the section in any direction.
        """
        if not _skew(tensor):
            return pad.state(title, "", symbol, tensor[self.across, self.across], "inertia")
        Iy, Ix = pad.term("I_{y}", tensor[0, 0], "inertia"), pad.term("I_{x}", tensor[1, 1], "inertia")
        Ixy = pad.term("I_{xy}", tensor[0, 1], "inertia")
        lowered = (Iy, Ix)[self.across] * (1 - abs(Ixy) / root(Ix * Iy))
        return pad.step(f"{title}, lowered for inclined axes", "", symbol, lowered, "inertia")

    def concrete_inertia(self, pad: Pad, symbol: str) -> Line:
        return self.inertia(pad, "Second moment of the gross section", symbol, self.gross_inertia)


def _skew(tensor: Floats) -> float:
    size = np.sqrt(tensor[0, 0] * tensor[1, 1])
    return float(abs(tensor[0, 1]) / size) if abs(tensor[0, 1]) > 1e-6 * np.trace(tensor) else 0.0
