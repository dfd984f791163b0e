"""EN 1992-1-1, 5.2, 5.8 and 6.1(4): imperfections, second-order effects and the least eccentricity."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import ClassVar

import numpy as np

from rcxl.arrays import Flags, Floats
from rcxl.codes.en1992.strength import cylinder_strength, design_strength
from rcxl.codes.shared.equations.pad import Line, Pad
from rcxl.codes.shared.equations.terms import Term, bare, between, choose, greatest, root
from rcxl.codes.shared.slenderness.code_member import Axis, CodeMember
from rcxl.codes.shared.slenderness.moments import AxisMoments, Choices, Ends, sense_of, with_floor
from rcxl.codes.shared.slenderness.rules import SlendernessRules
from rcxl.codes.shared.strength.materials import mean_steel
from rcxl.model.section import Section

# The creep ratio behind the code's own A = 0.7, for use where it is not known.
_UNKNOWN_CREEP = 2.14


class EnSlenderness(SlendernessRules):
    slenderness_clause = "5.8.3.1"
    eccentricity_name = "imperfection or least eccentricity"
    unconfirmed: ClassVar[Mapping[str, str]] = {
        "5.8.9(2)": "imperfections in one direction at a time",
        "5.8.3.1(1)": "the factor C = 0.7 in an unbraced member, or where imperfections give most of the moment",
        "5.8.8.2(4)": "the factor c = 8 under a constant moment",
    }

    def reads_sustained(self, section: Section) -> bool:
        return section.settings.design.creep_ratio is None

    def design_moments(self, pad: Pad, member: CodeMember) -> list[AxisMoments]:
        pad = pad.only(member.compressed)
        column = both_axes(pad.only(member.may_buckle), member) if member.length.any() else None
        return [_about(pad.about(axis.name), axis, column) for axis in member.axes]


@dataclass(frozen=True)
class BothAxes:
    """What the two axes share."""

    length: Term
    inclination: Term
    n: Term
    omega: Term
    creep: Term
    fyd: Term


def both_axes(pad: Pad, member: CodeMember) -> BothAxes:
    section, materials = member.section, member.materials
    length = pad.term("l", member.length, "length")
    tilt = inclination(pad, length)
    fcd = design_strength(pad.only(False), section)
    squash = pad.term("A_{c}", section.geometry.properties.area, "area") * fcd
    fyd = pad.term("f_{yd}", mean_steel(section, [steel.yield_stress for steel in materials.bars]), "stress")
    force = pad.term("A_{s}", section.steel_area, "area") * fyd
    for part, steel in zip(section.geometry.steel, materials.parts, strict=True):
        fad = pad.term("f_{ad}", steel.yield_stress, "stress")
        force = force + pad.term("A_{a}", part.area.area, "area") * fad
    in_use = [materials.bars[kind] for kind in set(section.bars.steel_index.tolist())]
    return BothAxes(
        length,
        tilt,
        pad.step("Relative axial load", "5.8.3.1", "n", member.axial_load(pad, "N_{Ed}") / squash),
        pad.step("Mechanical steel ratio", "5.8.3.1", "ω", force / squash),
        creep_ratio(pad, member),
        # The curvature is that at yield, which the strongest steel reaches last.
        pad.term("f_{yd}", max(steel.yield_stress for steel in (*in_use, *materials.parts)), "stress"),
    )


def inclination(pad: Pad, length: Term) -> Line:
    reduction = between(2 / root(bare(length) / 1000), Term(2) / 3, 1)
    return pad.step("Inclination", "5.2(5)", "θ_{i}", reduction / 200)


def creep_ratio(pad: Pad, member: CodeMember) -> Line:
    given = member.section.settings.design
    if given.creep_ratio is None:
        pad.note(
            f"Creep ratio is not given, so φef is taken as {_UNKNOWN_CREEP} (the code's A = 0.7) times the "
            "sustained share of the load."
        )
        creep = _UNKNOWN_CREEP * pad.term("β_{d}", member.sustained(pad))
    else:
        creep = Term(given.creep_ratio)
    return pad.step("Effective creep ratio", "5.8.4", "φ_{ef}", creep)


def least_moment(pad: Pad, axis: Axis, N: Term) -> Line:
    h = pad.term("h", axis.depth, "length")
    e0 = pad.step("Least eccentricity", "6.1(4)", "e_{0}", greatest(h / 30, 20), "length")
    return pad.step("Least moment", "6.1(4)", "M_{min}", N * e0, "moment", "Mmin")


def is_slender(pad: Pad, column: BothAxes, slenderness: Term, rm: Term) -> Flags:
    bound = 20 * root(1 + 2 * column.omega) * (1.7 - rm) / ((1 + 0.2 * column.creep) * root(column.n))
    return pad.slender_above("5.8.3.1", bound, slenderness, at_limit=True)


def imperfection(pad: Pad, axis: Axis, column: BothAxes) -> tuple[Line, Line]:
    l0 = pad.step("Effective length", "5.8.3.2", "l_{0}", axis.k(pad) * column.length, "length")
    pad.rely_on("5.8.9(2)")
    return l0, pad.step("Imperfection", "5.2(7)", "e_{i}", column.inclination * l0 / 2, "length", "ei")


def _about(pad: Pad, axis: Axis, column: BothAxes | None) -> AxisMoments:
    member, given = axis.member, axis.member.section.settings.design
    N = member.axial_load(pad, "N_{Ed}")
    floor = least_moment(pad, axis, N)
    if column is None:
        top = with_floor(axis.top, floor.value)
        return AxisMoments(top, with_floor(axis.bottom, floor.value), top, member.may_buckle)
    pad, ends = pad.only(member.may_buckle), Ends(axis.top, axis.bottom)
    l0, ei = imperfection(pad, axis, column)
    Mi = pad.step("Moment from the imperfection", "5.2(7)", "M_{i}", N * ei, "moment")

    def at_end(name: str, moment: Floats) -> Choices:
        M, sense = abs(pad.term(f"M_{{{name}}}", moment, "moment")), sense_of(moment)
        main = pad.step(
            f"Moment at the {name}", "6.1(4)", f"M_{{Ed,{name}}}", greatest(M + Mi, floor), "moment"
        )
        less = M.value - Mi.value
        opposite = np.where(less < floor.value, np.minimum(less, -floor.value), less)
        return Choices((moment,), (sense * main.value, sense * opposite))

    top, bottom = at_end("top", axis.top), at_end("bottom", axis.bottom)
    small, large = (
        pad.term("M_{small}", ends.smaller, "moment"),
        pad.term("M_{large}", ends.larger, "moment"),
    )
    M02 = pad.step("Larger first-order end moment", "5.8.8.2", "M_{02}", large + Mi, "moment", "M02")
    M01 = pad.step("Smaller, negative in double curvature", "5.8.8.2", "M_{01}", small + Mi, "moment", "M01")
    uniform = axis.sway or member.loaded_between_ends
    flat = (ends.larger < Mi.value) | uniform
    pad.only(flat).rely_on("5.8.3.1(1)")
    rm = pad.step("Moment ratio", "5.8.3.1", "r_{m}", choose(flat, 1.0, M01 / M02))
    Ac = pad.term("A_{c}", member.section.geometry.properties.area, "area")
    i = pad.step(
        "Radius of gyration", "5.8.3.2", "i", root(axis.concrete_inertia(pad, "I_{c}") / Ac), "length"
    )
    slenderness = pad.step("Slenderness", "5.8.3.2", "λ", l0 / i, column="Slenderness")
    slender = is_slender(pad, column, slenderness, rm)

    pad = pad.only(slender & (given.slenderness_method != "general"))
    e2 = _deflection(pad, axis, column, l0, slenderness, floor)
    second = pad.step("Second-order moment", "5.8.8.2(3)", "M_{2}", N * e2, "moment", "M2")
    M2 = pad.term("M_{2}", np.where(slender, second.value, 0.0), "moment")

    def design(title: str, M01: Term, M02: Term, far_end: Term, *floors: Term) -> Floats:
        equivalent = M02 if uniform else greatest(0.6 * M02 + 0.4 * M01, 0.4 * M02)
        M0e = pad.step(f"Equivalent first-order moment{title}", "5.8.8.2(2)", "M_{0e}", equivalent, "moment")
        moment = greatest(M02, M0e + M2, far_end + 0.5 * M2, *floors)
        return pad.step(f"Design moment{title}", "5.8.8.2", "M_{Ed}", moment, "moment").value

    final = design("", M01, M02, abs(small) + Mi, floor)
    plain = design(" with the imperfection about the other axis", small, large, abs(small))

    def opposite(added: Floats | float, least_moment: Floats | float) -> Floats:
        """The lowest moment along the member, with the imperfection against the larger end moment."""
        mid, end = ends.at_mid_height - added, ends.smaller - added
        bowed = np.where(mid < floor.value, np.minimum(mid - M2.value, -least_moment), 0.0)
        return np.minimum(bowed, np.where(end < 0, end - (1.0 if axis.sway else 0.5) * M2.value, 0.0))

    along = Choices(
        ends.signed(plain, opposite(0.0, 0.0)), ends.signed(final, opposite(Mi.value, floor.value))
    )
    return AxisMoments(top, bottom, along, slender)


def _deflection(pad: Pad, axis: Axis, column: BothAxes, l0: Term, slenderness: Term, floor: Line) -> Line:
    """e2 by nominal curvature."""
    d, Kr = effective_depth(pad, axis), axial_load_factor(pad, axis, column)
    K_phi = creep_factor(pad, axis.member.section, slenderness, column.creep)
    Es = pad.term("E_{s}", axis.member.materials.Es, "stress")
    curvature = pad.step(
        "Curvature", "5.8.8.3", "1/r", Kr * K_phi * column.fyd / (Es * 0.45 * d), "curvature"
    )
    c = _distribution(pad, Ends(axis.top, axis.bottom), floor)
    return pad.step("Deflection", "5.8.8.2(3)", "e_{2}", curvature * l0**2 / c, "length", "e2")


def effective_depth(pad: Pad, axis: Axis) -> Line:
    member, section = axis.member, axis.member.section
    steel = section.steel_area + sum(part.area.area for part in section.geometry.steel)
    Is = pad.state(
        "Second moment of the steel", "", "I_{s}", member.steel_inertia[axis.across, axis.across], "inertia"
    )
    depth = pad.term("h", axis.depth, "length") / 2 + root(Is / pad.term("A_{s}", steel, "area"))
    if axis.skew:
        depth = depth * root(1 - pad.term("|I_{xy}|/√(I_{x} I_{y})", axis.skew))
    return pad.step("Effective depth", "5.8.8.3", "d", depth, "length")


def axial_load_factor(pad: Pad, axis: Axis, column: BothAxes) -> Line:
    if axis.balanced:
        reduction = between((1 + column.omega - column.n) / (1 + column.omega - 0.4), 0, 1)
    else:
        reduction = Term(1.0)
        pad.note(
            "The nominal curvature (5.8.8.3) is meant for symmetrical sections, so here Kr is taken as 1. "
            "Confirm the result with the general method."
        )
    return pad.step("Factor for axial load", "5.8.8.3", "K_{r}", reduction, column="Kr")


def creep_factor(pad: Pad, section: Section, slenderness: Term, creep: Term) -> Line:
    beta = 0.35 + bare(cylinder_strength(pad, section)) / 200 - slenderness / 150
    return pad.step("Factor for creep", "5.8.8.3", "K_{φ}", greatest(1 + beta * creep, 1), column="Kphi")


def _distribution(pad: Pad, ends: Ends, floor: Line) -> Term:
    """c: 10, and 8 under a constant moment. The code gives nothing between, so it falls from M01 = M02 / 2.

    End moments below the least moment leave the total moment shaped as the deflection is, so they keep 10.
    """
    even = (ends.smaller > ends.larger / 2) & (ends.larger > floor.internal)
    ratio = pad.term("M_{small}", ends.smaller, "moment") / pad.term("M_{large}", ends.larger, "moment")
    c = pad.only(even).step("Factor for a nearly constant moment", "5.8.8.2(4)", "c", 12 - 4 * ratio)
    return choose(even, c, 10)
