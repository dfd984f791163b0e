"""ACI 318-19 and ACI 318-14: the inch-pound forms under US units, and the SI forms otherwise."""

from collections.abc import Mapping
from math import inf
from typing import ClassVar

from rcxl.arrays import Flags, Floats
from rcxl.codes.basis import Basis, LawDefaults, MaterialDefaults, Materials
from rcxl.codes.bending import CodeMember, Ends, Limit
from rcxl.codes.code import Detailing, Layout, LoadRule, LoadRules, WallRules
from rcxl.codes.common import axial_cap, check_strengths, concrete_law, state_concrete
from rcxl.codes.kinds import has_spiral
from rcxl.codes.magnifier import MagnifierCode
from rcxl.codes.materials import build_materials
from rcxl.codes.pad import Line, Pad
from rcxl.codes.terms import Term, between, choose, greatest, least, root
from rcxl.model.section import Section
from rcxl.model.units import INCH, KSI
from rcxl.model.verdict import omission
from rcxl.solver.failure import Reduction

_LEAST_STEEL, _MOST_STEEL = 0.01, 0.08
_ROOF = ("Lr", "S", "R")


def material_defaults(pad: Pad, section: Section) -> MaterialDefaults:
    given = section.settings.materials
    fc = pad.term("f′_{c}", given.fc, "stress")
    if pad.inch_pound:
        depth, modulus, Es = between(0.85 - 0.05 * (fc - 4), 0.65, 0.85), 57 * root(1000 * fc), 29_000 * KSI
    else:
        depth = choose(given.fc >= 55, 0.65, least(0.85 - 0.05 * (fc - 28) / 7, 0.85))
        modulus, Es = 4700 * root(fc), 200_000.0
    clause = "" if section.settings.code != "Nominal" else "ACI 318, "
    beta1 = pad.only(concrete_law(section, "block") == "block" and given.block_depth_factor is None).step(
        "Depth of the stress block / depth of the neutral axis", f"{clause}Table 22.2.2.4.3", "β_{1}", depth
    )
    Ec = pad.only(given.Ec is None).step(
        "Modulus of the concrete", f"{clause}19.2.2.1", "E_{c}", modulus, "stress"
    )
    return MaterialDefaults(
        Es=Es,
        Ec=float(Ec.internal),
        block=LawDefaults(0.85, 0.003, depth_factor=float(beta1.value)),
        parabola=LawDefaults(0.85, 0.003),
        ultimate_strain=0.003,
    )


def _yield_strain(pad: Pad, materials: Materials) -> Term:
    """Of the steel that yields last, which gives the lowest φ."""
    steel = max((*materials.bars, *materials.parts), key=lambda steel: steel.fy / steel.Es)
    return pad.term("f_{y}", steel.fy, "stress") / pad.term("E_{s}", steel.Es, "stress")


class Aci318v19(MagnifierCode):
    name = "ACI 318-19"
    has_inch_pound_form = True
    strength_clause = "10.5.1.1"
    slenderness_clause = "6.2.5"
    wall_aspect = 6.0
    least_wall_aspect = 3.0
    tie_sizes = ("#3", "#4", "#5", "Ø10", "Ø12", "Ø14", "Ø16")
    load_symbol = "P_{u}"
    single_curvature = -1.0
    sways_least_moment = True
    laws_clause = "20.2.2, 22.2.2"
    takes_tested_laws = True
    reduced_area_clause = "10.3.1.2"
    highest_fy: ClassVar[tuple[float, float]] = (100 * KSI, 690.0)  # in the inch-pound form, and in SI
    clauses: ClassVar[Mapping[str, str]] = {
        "short": "6.2.5.1",
        "radius": "6.2.5.2",
        "growth": "6.2.5.3",
        "EI": "6.6.4.4.4",
        "Pc": "6.6.4.4.2",
        "braced": "6.6.4.5.2",
        "Cm": "6.6.4.5.3",
        "least": "6.6.4.5.4",
        "sway": "6.6.4.6",
        "cover": "20.5.1.3",
    }
    unconfirmed: ClassVar[Mapping[str, str]] = {
        "10.3.1.2": "the reduced area of an oversized column",
        "11.5.3": "the simplified strength of a wall",
        "11.7.2.3": "two layers of bars in a wall",
        "11.7.4": "the steel above which a wall needs ties",
        "25.2": "the clear spacing of bars",
        "25.7.3": "the size, pitch and volume of a spiral",
        "SI edition": "the limits on strength, bar size, spacing and cover",
    }
    not_checked = (
        omission("Seismic detailing", "chapter 18"),
        omission("Joints with floors and footings", "chapters 15 and 16"),
    )
    not_checked_in_columns = (
        omission(
            "Support of each bar by a tie corner, hooks, and the ends of ties and spirals", "10.7.6, 25.7"
        ),
        omission("Offset and bundled bars", "10.7.4, 25.6"),
    )
    not_checked_in_walls = (
        omission("Horizontal bars, and the more and closer vertical bars that shear may need", "11.6, 11.7"),
        omission("Concentrated loads, and bars round openings", "11.2.3, 11.7.5"),
    )
    load_rules = LoadRules(
        "Table 5.3.1",
        (
            LoadRule((1.4,)),
            LoadRule((1.2,), {"L": 1.6}, (dict.fromkeys(_ROOF, 0.5),)),
            LoadRule((1.2,), dict.fromkeys(_ROOF, 1.6), ({"L": 1.0, "W": 0.5},)),
            LoadRule((1.2,), {"W": 1.0}, ({"L": 1.0}, dict.fromkeys(_ROOF, 0.5))),
            LoadRule((1.2,), {"E": 1.0}, ({"L": 1.0}, {"S": 0.2})),
            LoadRule((0.9,), {"W": 1.0, "E": 1.0}),
        ),
        note="Wind and earthquake are taken as strength-level loads.",
    )

    def basis(self, pad: Pad, section: Section) -> Basis:
        given, us = section.settings.materials, pad.inch_pound
        check_strengths(
            section,
            (2.5 * KSI if us else 17.0, inf, "19.2.1.1"),
            (0.0, self.highest_fy[0 if us else 1], "20.2.2.4"),
        )
        pad.only(not us).rely_on("SI edition")
        materials = build_materials(section, material_defaults(pad, section))
        state_concrete(pad, materials, "22.2.2")
        kind, phi, share = ("spiral", 0.75, 0.85) if has_spiral(section) else ("tied", 0.65, 0.80)
        fc = pad.term("f′_{c}", given.fc, "stress")

        def cap(pad: Pad, Ag: Term, Ast: Term, fy: Term) -> Term:
            Po = pad.step("Squash load", "22.4.2.2", "P_{o}", 0.85 * fc * (Ag - Ast) + fy * Ast, "force")
            limit = Term(phi, "φ") * share * Po
            return pad.step(f"Axial cap, {kind}", "22.4.2.1", "φP_{n,max}", limit, "force")

        yielded = _yield_strain(pad, materials)
        ratio, warnings = section.steel_ratio, []
        too_little = ratio < _LEAST_STEEL - 1e-11 and not (
            section.geometry.steel or section.settings.design.reduced_area or self.is_wall(section)
        )
        if too_little or ratio > _MOST_STEEL + 1e-11:
            warnings.append(
                f"The bars are {100 * ratio:.3g} % of the gross area, outside the 1 to 8 % that {self.name} "
                "(10.6.1.1) sets for a column."
            )
        return Basis(
            materials=materials,
            reduction=Reduction(phi, 0.90, float(yielded.value), float(self.ductile_strain(yielded).value)),
            cap=axial_cap(pad, section, materials, 80 * KSI if us else 550.0, cap),
            warnings=tuple(warnings),
        )

    def ductile_strain(self, yielded: Term) -> Term:
        """The tensile strain from which a section is tension-controlled."""
        return yielded + 0.003

    def reduction_step(self, pad: Pad, basis: Basis, tensile_strain: Floats) -> Line | None:
        assert basis.reduction
        clause, low, high = "Table 21.2.2", basis.reduction.low, basis.reduction.high
        strain = pad.state("Tensile strain of the farthest steel", clause, "ε_{t}", tensile_strain)
        yielded = pad.step("Yield strain", "21.2.2.1", "ε_{ty}", _yield_strain(pad, basis.materials))
        ductile = pad.step("Tension-controlled from", clause, "ε_{tc}", self.ductile_strain(yielded))
        phi = between(low + (Term(high) - low) * (strain - yielded) / (ductile - yielded), low, high)
        return pad.step("Strength reduction factor", clause, "φ", phi)

    def end_ratio(self, ratio: Term, below_least: Flags) -> Term:
        return ratio

    def short_limit(self, pad: Pad, member: CodeMember, ratio: Term | None) -> Term:
        return Term(22.0) if ratio is None else least(34 + 12 * ratio, 40)

    def moment_factor(self, ratio: Term) -> Term:
        return 0.6 - 0.4 * ratio

    def index_magnifier(self, Q: Term) -> tuple[Term, float]:
        return 1 / (1 - Q), 1 / 3

    def other_stiffness(self, member: CodeMember, Ec: Term, Ig: Term) -> Term | None:
        # It takes no account of the bars, and would overrate a wall that cracks under its end moments.
        return 0.4 * Ec * Ig if member.is_leg or not self.is_wall(member.section) else None

    def wall_formula(self, pad: Pad, member: CodeMember) -> Line | None:
        section, axis, clause = member.section, member.axes[0], "11.5.3"
        h, length = pad.term("h", axis.depth, "length"), pad.term("kl_{c}", member.length, "length")
        fc = pad.term("f′_{c}", section.settings.materials.fc, "stress")
        Ag = pad.term("A_{g}", section.geometry.properties.area, "area")
        strength = Term(0.65, "φ") * 0.55 * fc * Ag * (1 - (length / (32 * h)) ** 2)
        capacity = pad.step("Strength by the simplified method", clause, "φP_{n}", strength, "force")
        in_kern = 6 * Ends(axis.top, axis.bottom).larger <= member.loads.P * axis.depth
        applies = in_kern & (member.length <= 25 * axis.depth) & (axis.depth >= 100)
        applies &= not member.loaded_between_ends
        ratio = choose(applies, member.axial_load(pad, self.load_symbol) / capacity, inf)
        return pad.step("Ratio", clause, "ratio", ratio)

    def limits(self, pad: Pad, slenderness: Line, final: Line, first: Term) -> tuple[Limit, ...]:
        title = "Second-order moment / first-order moment"
        return (
            Limit(title, pad.step(title, self.clauses["growth"], "m", final / first, column="Growth"), 1.4),
        )

    def detailing(self, pad: Pad, layout: Layout) -> Detailing:
        us, Ag = pad.inch_pound, layout.gross_area(pad)
        each = layout.diameters(pad)[0]
        stones = [4 * size / 3 for size in layout.aggregate(pad)]
        if layout.wall:
            strong = min(steel.fy for steel in layout.materials.bars) >= 413
            share = 0.0012 if strong and layout.section.bars.diameter.max() <= 16.001 else 0.0015
            spacing = least(3 * pad.term("h", layout.shape.thickness, "length"), 18 if us else 450)
            gap = greatest(1 if us else 25, each, *stones)
            wall = WallRules(
                web_share=pad.state("Least share of steel, at low shear", "Table 11.6.1", "ρ_{l,min}", share),
                layers_clause="11.7.2.3",
                two_layers_above=10 * INCH if us else 250.0,
                ties_clause="11.7.4",
                needs_ties=layout.section.steel_ratio > 0.01,
            )
            return Detailing(
                least_steel=pad.step(
                    "Least steel, at low shear", "Table 11.6.1", "A_{s,min}", share * Ag, "area"
                ),
                clear_spacing=pad.step("Least clear spacing", "25.2", "s_{min}", gap, "length"),
                greatest_spacing=pad.step("Greatest spacing", "11.7.2.1", "s_{max}", spacing, "length"),
                wall=wall,
                cover_clause=self.clauses["cover"],
                usual_cover=0.75 * INCH if us else 20.0,
            )
        gap = greatest(1.5 if us else 40, 1.5 * each, *stones)
        return Detailing(
            least_steel=pad.step("Least steel", "10.6.1.1", "A_{s,min}", _LEAST_STEEL * Ag, "area"),
            most_steel=pad.step("Most steel", "10.6.1.1", "A_{s,max}", _MOST_STEEL * Ag, "area"),
            clear_spacing=pad.step("Least clear spacing", "25.2", "s_{min}", gap, "length"),
            least_count=pad.state(
                "Fewest bars", "10.7.3.1", "n_{min}", 6 if layout.spiral else layout.tied_count
            ),
            cover_clause=self.clauses["cover"],
            usual_cover=1.5 * INCH if us else 40.0,
        )

    def reduced_steel(self, pad: Pad, layout: Layout) -> Line | None:
        least_steel = _LEAST_STEEL * layout.gross_area(pad) / 2
        return pad.step("Least steel, of half the area", "10.3.1.2", "A_{s,min}", least_steel, "area")

    def reduced_strength(self, pad: Pad, section: Section) -> tuple[float, Line] | None:
        # Less concrete round the same bars is a scale model of the whole section with 1 % of steel.
        share = greatest(pad.term("ρ", section.steel_ratio) / _LEAST_STEEL, 0.5)
        line = pad.step("Effective area / gross area", "10.3.1.2", "A_{e}/A_{g}", share)
        return 1 / line.at(0), line

    def tie_diameter(self, pad: Pad, layout: Layout) -> Line:
        light = layout.spiral or layout.section.bars.diameter.max() <= 32.3
        clause = "25.7.3" if layout.spiral else "25.7.2.2"
        return pad.state(
            "Least tie diameter", clause, "d_{t,min}", (0.375 if light else 0.5) * INCH, "length"
        )

    def least_pitch(self, pad: Pad, layout: Layout, tie: Term) -> Line | None:
        stones = [4 * size / 3 for size in layout.aggregate(pad)]
        if layout.spiral:
            clear = Term(1.0 if pad.inch_pound else 25.0)
            pitch = (greatest(clear, *stones) if stones else clear) + tie
            return pad.step("Least pitch", "25.7.3", "s_{t,min}", pitch, "length")
        if stones:
            return pad.step("Least tie spacing", "25.7.2.1", "s_{t,min}", stones[0] + tie, "length")
        return None

    def tie_spacing(self, pad: Pad, layout: Layout, tie: Term) -> Line:
        if layout.spiral:
            return pad.step(
                "Greatest pitch", "25.7.3", "s_{t}", (3 if pad.inch_pound else 75) + tie, "length"
            )
        spacing = least(
            16 * layout.diameters(pad)[1], 48 * tie, pad.term("b", layout.shape.thickness, "length")
        )
        return pad.step("Greatest tie spacing", "25.7.2.1", "s_{t}", spacing, "length")

    def spiral_ratio(self, pad: Pad, layout: Layout, tie: Term) -> Line | None:
        fc = pad.term("f′_{c}", layout.section.settings.materials.fc, "stress")
        fyt = layout.spiral_strength(pad, 60 * KSI if pad.inch_pound else 420.0, 100 * KSI)
        ratio = 0.45 * layout.shell_ratio(pad, tie, "25.7.3") * fc / fyt
        return pad.step("Least volume of spiral / volume of core", "25.7.3", "ρ_{s}", ratio)

    def sizes(self, section: Section) -> tuple[str, ...]:
        return usual_sizes(section)


def usual_sizes(section: Section) -> tuple[str, ...]:
    if section.units.name == "US":
        return tuple(f"#{number}" for number in range(5, 12))
    return tuple(f"Ø{diameter}" for diameter in (16, 20, 25, 28, 32, 36))


class Aci318v14(Aci318v19):
    name = "ACI 318-14"
    highest_fy = (80 * KSI, 550.0)
    clauses: ClassVar[Mapping[str, str]] = {
        **Aci318v19.clauses,
        "short": "6.2.5",
        "radius": "6.2.5.1",
        "growth": "6.2.6",
        "cover": "20.6.1.3",
    }

    def ductile_strain(self, yielded: Term) -> Term:
        # A steel part or a low Es can yield later than 0.005; φ must still rise after yield, not before.
        return Term(0.005) if yielded.value < 0.005 else super().ductile_strain(yielded)
