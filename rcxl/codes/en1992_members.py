"""EN 1992-1-1:2004, 5.2, 5.8 and 6.1(4): imperfections, second-order effects and the least eccentricity."""

from dataclasses import dataclass, replace

import numpy as np

from rcxl.arrays import Floats
from rcxl.codes.basis import Basis, ConcreteMaterial
from rcxl.codes.bending import Axis, AxisMoments, Choices, CodeMember, Ends, sense_of, with_floor
from rcxl.codes.common import mean_steel
from rcxl.codes.pad import Line, Pad
from rcxl.codes.terms import Term, between, choose, greatest, least, root
from rcxl.model.section import Section
from rcxl.solver.laws import ENDLESS, CurvedLaw

# The creep ratio behind the code's own A = 0.7, for use where it is not known.
_UNKNOWN_CREEP = 2.14
GENERAL_METHOD = "5.8.6"


def cylinder_strength(pad: Pad, section: Section) -> Term:
    return pad.term("f_{ck}", section.settings.materials.fc, "stress")


def design_strength(pad: Pad, section: Section) -> Term:
    given = section.settings.design
    return (
        pad.term("α_{cc}", given.alpha_cc or 1.0)
        * cylinder_strength(pad, section)
        / pad.term("γ_{c}", given.gamma_c or 1.5)
    )


def design_moments(pad: Pad, member: CodeMember) -> list[AxisMoments]:
    pad = pad.only(member.compressed)
    column = _column(pad.only(member.may_buckle), member) if member.length.any() else None
    return [_about(pad.about(axis.name), axis, column) for axis in member.axes]


def general_method(pad: Pad, member: CodeMember) -> tuple[Basis, float, list[float]]:
    section, quiet, clause = member.section, pad.only(False), GENERAL_METHOD
    column = _column(quiet, member)
    spans = [_imperfection(quiet, axis, column) for axis in member.axes]
    lengths = (Term(l0.value, f"l_{{0,{name}}}") for name, (l0, _) in zip("xy", spans, strict=True))
    length = pad.step("Length of the equivalent pinned column", clause, "l_{0}", greatest(*lengths), "length")
    fcm, fcd = cylinder_strength(pad, section) + 8, Term(design_strength(pad, section).value, "f_{cd}")
    peak = pad.step("Strain at peak stress", "Table 3.1", "ε_{c1}", least(0.7 * fcm**0.31, 2.8) / 1000)
    crushing = choose(fcm.value >= 58, 2.8 + 27 * ((98 - fcm) / 100) ** 4, 3.5) / 1000
    last = pad.step("Strain at crushing", "Table 3.1", "ε_{cu1}", crushing)
    Ecd = pad.step(
        "Design modulus", clause, "E_{cd}", pad.term("E_{cm}", member.materials.Ec) / 1.2, "stress"
    )
    k = pad.step("Shape of the nonlinear law", "3.1.5", "k", 1.05 * Ecd * peak / fcd)
    stretch = pad.step("Factor on all concrete strains, for creep", clause, "c_{φ}", 1 + column.creep).at(0)
    concrete = _nonlinear(fcd.at(0), k.at(0), stretch * peak.at(0), stretch * last.at(0))
    basis = Basis(materials=replace(member.materials, concrete=concrete, core=None))
    return basis, length.at(0), [ei.at(0) for _, ei in spans]


def _nonlinear(fcd: float, k: float, peak: float, ultimate: float) -> ConcreteMaterial:
    def curve(strain: Floats) -> tuple[Floats, Floats]:
        eta = np.minimum(strain, ultimate) / peak
        above, below = (k - eta) * eta, 1 + (k - 2) * eta
        slope = ((k - 2 * eta) * below - (k - 2) * above) / below**2
        return fcd * above / below, np.where(strain < ultimate, fcd * slope / peak, 0.0)

    breaks = sorted({0.0, 0.3 * peak, peak, ultimate, ENDLESS})
    return ConcreteMaterial("nonlinear", CurvedLaw(breaks, curve), fcd, peak, ultimate)


@dataclass(frozen=True)
class _Column:
    """What the two axes share."""

    length: Term
    inclination: Term
    n: Term
    omega: Term
    creep: Term
    fyd: Term


def _column(pad: Pad, member: CodeMember) -> _Column:
    section, materials, given = member.section, member.materials, member.section.settings.design
    length = pad.term("l", member.length, "length")
    inclination = pad.step(
        "Inclination", "5.2(5)", "θ_{i}", between(2 / root(length / 1000), Term(2) / 3, 1) / 200
    )
    squash = pad.term("A_{c}", section.geometry.properties.area, "area") * Term(
        design_strength(pad, section).value, "f_{cd}"
    )
    fyd = pad.term("f_{yd}", mean_steel(section, [steel.yield_stress for steel in materials.bars]), "stress")
    force = pad.term("A_{s}", section.steel_area, "area") * fyd
    for part, steel in zip(section.geometry.steel, materials.parts, strict=True):
        force = force + pad.term("A_{a}", part.area.area, "area") * pad.term(
            "f_{ad}", steel.yield_stress, "stress"
        )
    if given.creep_ratio is None:
        pad.note(
            f"Creep ratio is not given, so φef is taken as {_UNKNOWN_CREEP} (the code's A = 0.7) times the "
            "sustained share of the load."
        )
        creep = _UNKNOWN_CREEP * pad.term("β_{d}", member.sustained(pad))
    else:
        creep = Term(given.creep_ratio)
    return _Column(
        length,
        inclination,
        pad.step("Relative axial load", "5.8.3.1", "n", member.axial_load(pad, "N_{Ed}") / squash),
        pad.step("Mechanical steel ratio", "5.8.3.1", "ω", force / squash),
        pad.step("Effective creep ratio", "5.8.4", "φ_{ef}", creep),
        fyd,
    )


def _imperfection(pad: Pad, axis: Axis, column: _Column) -> tuple[Line, Line]:
    l0 = pad.step("Effective length", "5.8.3.2", "l_{0}", axis.k(pad) * column.length, "length")
    pad.rely_on("5.8.9(2)")
    return l0, pad.step("Imperfection", "5.2(7)", "e_{i}", column.inclination * l0 / 2, "length", "ei")


def _about(pad: Pad, axis: Axis, column: _Column | None) -> AxisMoments:
    member, given = axis.member, axis.member.section.settings.design
    N, h = member.axial_load(pad, "N_{Ed}"), pad.term("h", axis.depth, "length")
    e0 = pad.step("Least eccentricity", "6.1(4)", "e_{0}", greatest(h / 30, 20), "length")
    floor = pad.step("Least moment", "6.1(4)", "M_{min}", N * e0, "moment", "Mmin")
    if column is None:
        top = with_floor(axis.top, floor.value)
        return AxisMoments(top, with_floor(axis.bottom, floor.value), top, member.may_buckle)
    pad, ends = pad.only(member.may_buckle), Ends(axis.top, axis.bottom)
    l0, ei = _imperfection(pad, axis, column)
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
    bound = 20 * root(1 + 2 * column.omega) * (1.7 - rm) / ((1 + 0.2 * column.creep) * root(column.n))
    slender = pad.slender_above("5.8.3.1", bound, slenderness, at_limit=True)

    pad = pad.only(slender & (given.slenderness_method != "general"))
    e2 = _deflection(pad, axis, column, l0, slenderness)
    second = pad.step("Second-order moment", "5.8.8.2(3)", "M_{2}", N * e2, "moment", "M2")
    M2 = Term(np.where(slender, second.value, 0.0), "M_{2}")

    def design(title: str, M01: Term, M02: Term, far_end: Term, *floors: Term) -> tuple[Floats, Floats]:
        """The first-order moment at mid-height, and the design moment."""
        equivalent = M02 if uniform else greatest(0.6 * M02 + 0.4 * M01, 0.4 * M02)
        M0e = pad.step(f"Equivalent first-order moment{title}", "5.8.8.2(2)", "M_{0e}", equivalent, "moment")
        moment = greatest(M02, M0e + M2, far_end + 0.5 * M2, *floors)
        return M0e.value, pad.step(f"Design moment{title}", "5.8.8.2", "M_{Ed}", moment, "moment").value

    _, final = design("", M01, M02, abs(small) + Mi, floor)
    middle, plain = design(" with the imperfection about the other axis", small, large, abs(small))

    def opposite(imperfection: Floats | float, least_moment: Floats | float) -> Floats:
        """The lowest moment along the member, with the imperfection against the larger end moment."""
        mid, end = middle - imperfection, ends.smaller - imperfection
        bowed = np.where(mid < floor.value, np.minimum(mid - M2.value, -least_moment), 0.0)
        return np.minimum(bowed, np.where(end < 0, end - (1.0 if axis.sway else 0.5) * M2.value, 0.0))

    along = Choices(
        ends.signed(plain, opposite(0.0, 0.0)), ends.signed(final, opposite(Mi.value, floor.value))
    )
    return AxisMoments(top, bottom, along, slender)


def _deflection(pad: Pad, axis: Axis, column: _Column, l0: Term, slenderness: Term) -> Line:
    """e2 by nominal curvature."""
    member, section, clause = axis.member, axis.member.section, "5.8.8.3"
    steel = section.steel_area + sum(part.area.area for part in section.geometry.steel)
    Is = pad.state(
        "Second moment of the steel", "", "I_{s}", member.steel_inertia[axis.across, axis.across], "inertia"
    )
    depth = pad.term("h", axis.depth, "length") / 2 + root(Is / pad.term("A_{s}", steel, "area"))
    if axis.skew:
        depth = depth * root(1 - pad.term("|I_{xy}|/√(I_{x} I_{y})", axis.skew))
    d = pad.step("Effective depth", clause, "d", depth, "length")
    if axis.balanced:
        reduction = between((1 + column.omega - column.n) / (1 + column.omega - 0.4), 0, 1)
    else:
        reduction = Term(1.0)
        pad.note(
            "The nominal curvature (5.8.8.3) is meant for symmetrical sections, so here Kr is taken as 1. "
            "Confirm the result with the general method."
        )
    Kr = pad.step("Factor for axial load", clause, "K_{r}", reduction, column="Kr")
    creep = greatest(1 + (0.35 + cylinder_strength(pad, section) / 200 - slenderness / 150) * column.creep, 1)
    K_phi = pad.step("Factor for creep", clause, "K_{φ}", creep, column="Kphi")
    Es = pad.term("E_{s}", member.materials.Es, "stress")
    curvature = pad.step("Curvature", clause, "1/r", Kr * K_phi * column.fyd / (Es * 0.45 * d), "curvature")
    c = _distribution(pad, Ends(axis.top, axis.bottom))
    return pad.step("Deflection", "5.8.8.2(3)", "e_{2}", curvature * l0**2 / c, "length", "e2")


def _distribution(pad: Pad, ends: Ends) -> Term:
    """c: 10, and 8 under a constant moment. The code gives nothing between, so it falls from M01 = M02 / 2."""
    even = ends.smaller > ends.larger / 2
    ratio = pad.term("M_{small}", ends.smaller, "moment") / pad.term("M_{large}", ends.larger, "moment")
    c = pad.only(even).step("Factor for a nearly constant moment", "5.8.8.2(4)", "c", 12 - 4 * ratio)
    return choose(even, c, 10)
