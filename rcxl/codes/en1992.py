"""EN 1992-1-1:2004 with its recommended values, in N, mm and MPa."""

from collections.abc import Mapping
from typing import ClassVar

from rcxl.codes import en1992_members
from rcxl.codes.basis import Basis, LawDefaults, MaterialDefaults
from rcxl.codes.bending import AxisMoments, CodeMember
from rcxl.codes.code import DesignCode, Detailing, Layout, LoadRule, LoadRules, WallRules
from rcxl.codes.common import check_strengths, concrete_law, mean_steel, state_concrete
from rcxl.codes.en1992_members import cylinder_strength, design_strength
from rcxl.codes.materials import build_materials
from rcxl.codes.pad import Line, Pad
from rcxl.codes.terms import Term, greatest, least
from rcxl.model.proportions import proportions
from rcxl.model.section import Section
from rcxl.model.verdict import omission

_COMPANIONS = {"L": 1.5 * 0.7, "S": 1.5 * 0.5, "W": 1.5 * 0.6}


def _leading(kind: str) -> LoadRule:
    others = tuple({other: round(factor, 2)} for other, factor in _COMPANIONS.items() if other != kind)
    return LoadRule((1.35, 1.0), {kind: 1.5}, others)


class En1992(DesignCode):
    name = "EN 1992-1-1"
    strength_clause = "6.1"
    slenderness_clause = "5.8.3.1"
    general_clause = en1992_members.GENERAL_METHOD
    eccentricity_name = "imperfection or least eccentricity"
    wall_aspect = 4.0
    laws_clause = "3.1.7, 3.2.7"
    tie_sizes = ("Ø6", "Ø8", "Ø10", "Ø12", "Ø16")
    own_settings = ("alpha_cc", "gamma_c", "gamma_s", "creep_ratio", "slenderness_method")
    unconfirmed: ClassVar[Mapping[str, str]] = {
        "5.8.9(2)": "imperfections in one direction at a time",
        "5.8.3.1(1)": "the factor C = 0.7 in an unbraced member, or where imperfections give most of the moment",
        "5.8.6": "the general method",
        "5.8.8.2(4)": "the factor c = 8 under a constant moment",
        "9.5.2(1), (4)": "the least bar diameter and a bar in each corner",
        "9.5.3": "the size and spacing of links",
        "9.6.2": "the steel, its spacing and its layers in a wall",
        "9.6.4": "the steel above which a wall needs links",
        "EN 1990 6.4.3": "the load combinations",
    }
    not_checked = (
        omission("Seismic detailing", "EN 1998"),
        omission(
            "Second-order effects of the whole building, bearing, and tying systems", "5.8.3.3, 6.7, 9.10"
        ),
        omission("National values other than αcc, γc and γs"),
    )
    not_checked_in_columns = (
        omission(
            "Restraint of each bar by a link, and closer links at the ends, laps and bends", "9.5.3(4) to (6)"
        ),
    )
    not_checked_in_walls = (
        omission("Horizontal bars, and links where the vertical bars lie outermost", "9.6.3, 9.6.4(2)"),
    )
    load_rules = LoadRules(
        "EN 1990 6.4.3",
        (
            LoadRule((1.35,)),
            *map(_leading, ("L", "Lr", "S", "W")),
            LoadRule((1.0,), {"E": 1.0}, ({"L": 0.3},)),
        ),
        counted_as={"R": "S"},
        note="Expression (6.10) is used, with ψ for dwellings and offices and for snow below 1000 m.",
    )

    def basis(self, pad: Pad, section: Section) -> Basis:
        check_strengths(section, (12.0, 90.0, "3.1.2"), (400.0, 600.0, "3.2.2(3)"))
        given, fck = section.settings.materials, cylinder_strength(pad, section)
        fyk = pad.term("f_{yk}", given.fy, "stress")
        fcd = pad.step(
            "Design strength of the concrete", "3.1.6", "f_{cd}", design_strength(pad, section), "stress"
        )
        gamma_s = pad.term("γ_{s}", section.settings.design.gamma_s or 1.15)
        fyd = pad.step("Design yield stress", "3.2.7", "f_{yd}", fyk / gamma_s, "stress")
        Ecm = pad.only(given.Ec is None).step(
            "Modulus of the concrete", "Table 3.1", "E_{cm}", 22_000 * ((fck + 8) / 10) ** 0.3, "stress"
        )
        law = concrete_law(section, "parabola-rectangle")
        block, parabola = _laws(pad, section, law)
        defaults = MaterialDefaults(
            Es=200_000.0,
            Ec=float(Ecm.value),
            block=block,
            parabola=parabola,
            concrete_law="parabola-rectangle",
            ultimate_strain=parabola.ultimate_strain,
            concrete_factor=float(fcd.value) / given.fc,
            yield_factor=float(fyd.value) / given.fy,
        )
        materials = build_materials(section, defaults)
        state_concrete(pad, materials, "3.1.7")
        pivot = given.peak_strain or (block if law == "block" else parabola).peak_strain
        pivot = min(pivot, materials.concrete.ultimate_strain)
        pad.state("Greatest strain under uniform compression", "6.1(5)", "ε_{c}", pivot)
        warnings = []
        if law == "block" and given.stress_factor is None:
            warnings.append(
                "The block's stress is cut by 10 % for a compression zone that narrows towards the most "
                "compressed fibre (3.1.7(3)), at every angle, which is on the safe side. For a rectangle "
                "bent about one axis, give η as the Stress factor."
            )
        design = section.settings.design
        for name, factor, usual in (("Gamma c", design.gamma_c, 1.5), ("Gamma s", design.gamma_s, 1.15)):
            if factor and factor < usual:
                warnings.append(
                    f"{name} is {factor:g}, below the {usual:g} recommended for ordinary loads (2.4.2.4)."
                )
        return Basis(materials=materials, pivot_strain=pivot, warnings=tuple(warnings))

    def block_allowance(self, section: Section, biaxial: bool) -> float:
        return 1 / 0.9 if proportions(section.geometry).is_rectangle and not biaxial else 1.0

    def reads_sustained(self, section: Section) -> bool:
        return section.settings.design.creep_ratio is None

    def design_moments(self, pad: Pad, member: CodeMember) -> list[AxisMoments]:
        return en1992_members.design_moments(pad, member)

    def general_method(self, pad: Pad, member: CodeMember) -> tuple[Basis, float, list[float]]:
        return en1992_members.general_method(pad, member)

    def detailing(self, pad: Pad, layout: Layout) -> Detailing:
        Ac, each = layout.gross_area(pad, "A_{c}"), layout.diameters(pad)[0]
        gap = greatest(each, *(size + 5 for size in layout.aggregate(pad)), 20)
        clear_spacing = pad.step("Least clear spacing", "8.2(2)", "s_{min}", gap, "length")
        if layout.wall:
            spacing = least(3 * pad.term("h", layout.shape.thickness, "length"), 400)
            wall = WallRules(
                layers_clause="9.6.2",
                two_layers_above=0.0,
                face_share=pad.step(
                    "Least share of steel at each face", "9.6.2", "ρ_{face}", Term(0.002) / 2
                ),
                ties_clause="9.6.4",
                needs_ties=layout.section.steel_ratio > 0.02,
            )
            return Detailing(
                least_steel=pad.step("Least steel", "9.6.2", "A_{s,min}", 0.002 * Ac, "area"),
                most_steel=pad.step("Most steel", "9.6.2", "A_{s,max}", 0.04 * Ac, "area"),
                clear_spacing=clear_spacing,
                greatest_spacing=pad.step("Greatest spacing", "9.6.2", "s_{max}", spacing, "length"),
                wall=wall,
                cover_clause="4.4.1",
                usual_cover=20.0,
            )
        N = pad.term("N_{Ed}", layout.greatest_load, "force")
        fyd = pad.term(
            "f_{yd}", mean_steel(layout.section, [s.yield_stress for s in layout.materials.bars]), "stress"
        )
        clause = "9.5.2(1), (4)"
        return Detailing(
            least_steel=pad.step(
                "Least steel", "9.5.2(2)", "A_{s,min}", greatest(0.1 * N / fyd, 0.002 * Ac), "area"
            ),
            most_steel=pad.step("Most steel", "9.5.2(3)", "A_{s,max}", 0.04 * Ac, "area"),
            clear_spacing=clear_spacing,
            least_count=pad.state("Fewest bars", clause, "n_{min}", layout.tied_count),
            least_diameter=pad.state("Least bar diameter", clause, "d_{b,min}", 8, "length"),
            corner_clause=clause,
            cover_clause="4.4.1",
            usual_cover=20.0,
        )

    def tie_diameter(self, pad: Pad, layout: Layout) -> Line:
        tie = greatest(layout.diameters(pad)[2] / 4, 6)
        return pad.step("Least link diameter", "9.5.3", "d_{t,min}", tie, "length")

    def tie_spacing(self, pad: Pad, layout: Layout, tie: Term) -> Line:
        spacing = least(20 * layout.diameters(pad)[1], pad.term("b", layout.shape.thickness, "length"), 400)
        return pad.step("Greatest link spacing", "9.5.3", "s_{t}", spacing, "length")

    def sizes(self, section: Section) -> tuple[str, ...]:
        return tuple(f"Ø{diameter}" for diameter in (12, 16, 20, 25, 32, 40))


def _laws(pad: Pad, section: Section, law: str) -> tuple[LawDefaults, LawDefaults]:
    """The block, and the parabola-rectangle. Only the values that are in use are shown."""
    given, fck = section.settings.materials, cylinder_strength(pad, section)
    high = given.fc > 50

    def value(used: bool, title: str, symbol: str, usual: float, above_c50: Term) -> float:
        clause = "3.1.7(3)" if symbol in "λη" else "Table 3.1"
        return float(pad.only(used).step(title, clause, symbol, above_c50 if high else usual).value)

    t, over = ((90 - fck) / 100) ** 4, Term(max(given.fc, 50.0), "f_{ck}") - 50
    curved, block, own_peak = law == "parabola-rectangle", law == "block", given.peak_strain is None
    ultimate = value(
        high and given.ultimate_strain is None, "Ultimate strain", "ε_{cu2}", 0.0035, (2.6 + 35 * t) / 1000
    )
    peak = least((2 + 0.085 * over**0.53) / 1000, Term(ultimate, "ε_{cu2}"))
    parabola = LawDefaults(
        1.0,
        ultimate,
        value(curved and own_peak, "Strain at peak stress", "ε_{c2}", 0.002, peak),
        exponent=value(curved, "Exponent of the parabola", "n", 2.0, 1.4 + 23.4 * t),
    )
    eta = value(
        block and given.stress_factor is None,
        "Stress in the block / fcd, before the 10 % cut",
        "η",
        1.0,
        1 - over / 200,
    )
    return LawDefaults(
        0.9 * eta,
        ultimate,
        value(
            block and own_peak, "Strain at peak stress", "ε_{c3}", 0.00175, (1.75 + 0.55 * over / 40) / 1000
        ),
        value(
            block and given.block_depth_factor is None, "Depth of the block / x", "λ", 0.8, 0.8 - over / 400
        ),
    ), parabola
