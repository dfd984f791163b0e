"""CSA A23.3:19, in N, mm and MPa."""

from collections.abc import Mapping
from math import inf
from typing import ClassVar

from rcxl.arrays import Flags
from rcxl.codes.basis import Basis, LawDefaults, MaterialDefaults
from rcxl.codes.bending import Axis, CodeMember, Limit
from rcxl.codes.code import Detailing, Layout, LoadRule, LoadRules, WallRules
from rcxl.codes.common import axial_cap, check_strengths, concrete_law, state_concrete
from rcxl.codes.kinds import has_spiral
from rcxl.codes.magnifier import MagnifierCode
from rcxl.codes.materials import build_materials
from rcxl.codes.pad import Line, Pad
from rcxl.codes.terms import Term, choose, greatest, least, root
from rcxl.model.proportions import proportions
from rcxl.model.section import Section
from rcxl.model.verdict import omission

_PHI_C, _PHI_S = Term(0.65, "φ_{c}"), Term(0.85, "φ_{s}")


class CsaA23(MagnifierCode):
    name = "CSA A23.3"
    strength_clause = "10.10"
    slenderness_clause = "10.15.2"
    wall_aspect = 6.0
    tie_sizes = ("10M", "15M")
    load_symbol = "P_{f}"
    single_curvature = 1.0
    sways_least_moment = False
    laws_clause = "8.5.3, 10.1"
    takes_tested_laws = True
    reduced_area_clause = "10.10.5"
    clauses: ClassVar[Mapping[str, str]] = {
        "short": "10.15.2",
        "radius": "10.14.2",
        "sway": "10.16",
        **dict.fromkeys(("EI", "Pc", "braced", "Cm", "least"), "10.15.3"),
    }
    unconfirmed: ClassVar[Mapping[str, str]] = {
        "10.9.4": "the volume of a spiral",
        "10.10.4": "the axial cap",
        "10.10.5": "the strength of a column with less than 1 % of steel",
        "10.14.2": "the radius of gyration",
        "10.15.2": "the test for a short column, and the limit of 100 on slenderness",
        "10.15.3": "the magnifier and the least moment",
        "10.16": "the sway magnifier",
        "10.16.4": "the slenderness above which a sway column is magnified along its length",
        "10.16.5": "the limit of 2.5 on the sway magnifier under gravity load",
        "Annex A 6.6.5": "the clear spacing of bars",
        "7.6.5": "the size and spacing of ties",
        "7.6.4": "the size and pitch of a spiral",
        "14.1.8": "the steel, its spacing, its layers and its ties in a wall",
        "NBCC 4.1.3.2": "the load combinations",
    }
    not_checked = (
        omission("Seismic detailing", "clause 21"),
        omission("Bearing, and joints with floors and footings", "10.8, 10.12"),
    )
    not_checked_in_columns = (
        omission("Support of each bar by a tie corner, hooks, and the ends of ties and spirals", "7.6"),
        omission("Offset and bundled bars", "7.4.2, 7.5.1"),
    )
    not_checked_in_walls = (
        omission(
            "Horizontal bars, bars at the ends and round openings, and the greatest bar diameter", "14.1.8"
        ),
        omission("Least thickness, concentrated loads, and the further rules for shear walls", "14.1, 14.4"),
    )
    load_rules = LoadRules(
        "NBCC 4.1.3.2",
        (
            LoadRule((1.4,)),
            LoadRule((1.25, 0.9), {"L": 1.5}, ({"S": 1.0, "W": 0.4},)),
            LoadRule((1.25, 0.9), {"S": 1.5}, ({"L": 1.0, "W": 0.4},)),
            LoadRule((1.25, 0.9), {"W": 1.4}, ({"L": 0.5, "S": 0.5},)),
            LoadRule((1.0,), {"E": 1.0}, ({"L": 0.5}, {"S": 0.25})),
        ),
        counted_as={"Lr": "L", "R": "S"},
        note="Storage areas need higher companion factors on live load.",
    )

    def basis(self, pad: Pad, section: Section) -> Basis:
        check_strengths(section, (20.0, 80.0, "8.6.1.1"), (0.0, 500.0, "8.5.1"))
        given = section.settings.materials
        fc = pad.term("f′_{c}", given.fc, "stress")
        # The code's floor of 0.67 on these two lies beyond its range of strengths.
        alpha1 = pad.step("Stress in the block / f′c", "10.1.7", "α_{1}", 0.85 - 0.0015 * fc)
        beta1 = pad.only(concrete_law(section, "block") == "block" and given.block_depth_factor is None).step(
            "Depth of the stress block / depth of the neutral axis", "10.1.7", "β_{1}", 0.97 - 0.0025 * fc
        )
        Ec = pad.only(given.Ec is None).step(
            "Modulus of the concrete, at 2300 kg/m³", "8.6.2.2", "E_{c}", 3300 * root(fc) + 6900, "stress"
        )
        pad.state("Factor on concrete stresses", "8.4.2", "φ_{c}", _PHI_C.value)
        pad.state("Factor on steel stresses", "8.4.3", "φ_{s}", _PHI_S.value)
        defaults = MaterialDefaults(
            Es=200_000.0,
            Ec=float(Ec.value),
            block=LawDefaults(float(alpha1.value), 0.0035, depth_factor=float(beta1.value)),
            parabola=LawDefaults(0.85, 0.0035),
            ultimate_strain=0.0035,
            concrete_factor=_PHI_C.value,
            steel_factor=_PHI_S.value,
        )
        materials = build_materials(section, defaults)
        state_concrete(pad, materials, "10.1")

        if has_spiral(section):
            kind, share = "spiral", Term(0.90)
        else:
            h = pad.term("h", proportions(section.geometry).thickness, "length")
            untied = section.settings.design.member_type == "wall" or self.is_wall(section)
            kind, share = (
                ("wall", least(0.15 + 0.002 * h, 0.75)) if untied else ("tied", least(0.2 + 0.002 * h, 0.80))
            )

        def cap(pad: Pad, Ag: Term, Ast: Term, fy: Term) -> Term:
            squash = alpha1 * _PHI_C * fc * (Ag - Ast) + _PHI_S * fy * Ast
            Pro = pad.step("Factored squash load", "10.10.4", "P_{ro}", squash, "force")
            return pad.step(f"Axial cap, {kind}", "10.10.4", "P_{r,max}", share * Pro, "force")

        return Basis(materials=materials, cap=axial_cap(pad, section, materials, inf, cap))

    def end_ratio(self, ratio: Term, below_least: Flags) -> Term:
        return choose(below_least, 1.0, ratio)

    def short_limit(self, pad: Pad, member: CodeMember, ratio: Term | None) -> Term:
        if ratio is None:
            return Term(0.0)
        return (25 - 10 * greatest(ratio, -0.5)) / self._load_root(pad, member)

    def _load_root(self, pad: Pad, member: CodeMember) -> Term:
        fc = pad.term("f′_{c}", member.section.settings.materials.fc, "stress")
        Ag = pad.term("A_{g}", member.section.geometry.properties.area, "area")
        return root(member.axial_load(pad, self.load_symbol) / (fc * Ag))

    def bows_in_sway(self, pad: Pad, axis: Axis, slenderness: Term, ratio: Term) -> Flags | bool:
        limit = 35 / self._load_root(pad, axis.member)
        if not (axis.frame or axis.has_sway_data):
            # Only k says that it sways, and that guess must not lift the rule for a braced column.
            limit = least(limit, self.short_limit(pad, axis.member, ratio))
        held = pad.step("Slenderness with the ends held", "10.16.4", "λ_{b}", slenderness)
        most = pad.step("Limit for no magnifier along the length", "10.16.4", "λ_{b,lim}", limit)
        return held.value > most.value

    def gravity_limits(self, pad: Pad, share: Term) -> tuple[Limit, ...]:
        # The share is limited, and not δs = 1 / (1 − share), which has no value past buckling.
        title = "Gravity load / buckling load in sway, for a magnifier of at most 2.5"
        return (Limit(title, pad.step(title, "10.16.5", "u_{g}", share), 0.6),)

    def moment_factor(self, ratio: Term) -> Term:
        return greatest(0.6 + 0.4 * ratio, 0.4)

    def index_magnifier(self, Q: Term) -> tuple[Term, float]:
        return 1 / (1 - 1.2 * Q), 1 / 3

    def limits(self, pad: Pad, slenderness: Line, final: Line, first: Term) -> tuple[Limit, ...]:
        return (Limit("Slenderness within the magnifier's range", slenderness, 100.0),)

    def detailing(self, pad: Pad, layout: Layout) -> Detailing:
        Ag, (each, _, largest) = layout.gross_area(pad), layout.diameters(pad)
        gap = greatest(1.4 * each, *(1.4 * size for size in layout.aggregate(pad)), 30)
        clear_spacing = pad.step("Least clear spacing", "Annex A 6.6.5", "s_{min}", gap, "length")
        if layout.wall:
            pad.only(layout.section.settings.design.member_type is None).note(
                "The axial cap is that of a wall. With a column's steel, and ties along its whole length, "
                "Member type set to column raises it."
            )
            spacing = least(3 * pad.term("h", layout.shape.thickness, "length"), 500)
            wall = WallRules(
                web_share=pad.state("Least share of steel", "14.1.8", "ρ_{v,min}", 0.0015),
                layers_clause="14.1.8",
                two_layers_above=210.0,
                ties_clause="14.1.8",
                needs_ties=layout.section.steel_ratio > 0.005 or largest.value > 20.001,
            )
            return Detailing(
                least_steel=pad.step("Least steel", "14.1.8", "A_{s,min}", 0.0015 * Ag, "area"),
                clear_spacing=clear_spacing,
                greatest_spacing=pad.step("Greatest spacing", "14.1.8", "s_{max}", spacing, "length"),
                wall=wall,
                cover_clause="7.9",
                usual_cover=20.0,
            )
        return Detailing(
            least_steel=pad.step("Least steel", "10.9.1", "A_{s,min}", 0.01 * Ag, "area"),
            most_steel=pad.step("Most steel", "10.9.2", "A_{s,max}", 0.08 * Ag, "area"),
            clear_spacing=clear_spacing,
            least_count=pad.state(
                "Fewest bars", "10.9.3", "n_{min}", 6 if layout.spiral else layout.tied_count
            ),
            cover_clause="7.9",
            usual_cover=30.0,
        )

    def reduced_steel(self, pad: Pad, layout: Layout) -> Line | None:
        least_steel = 0.005 * layout.gross_area(pad)
        return pad.step("Least steel, with a reduced strength", "10.10.5", "A_{s,min}", least_steel, "area")

    def reduced_strength(self, pad: Pad, section: Section) -> tuple[float, Line] | None:
        factor = 0.5 * (1 + pad.term("ρ_{t}", section.steel_ratio) / 0.01)
        return 1.0, pad.step("Factor on the resistances", "10.10.5", "k_{ρ}", factor)

    def tie_diameter(self, pad: Pad, layout: Layout) -> Line:
        if layout.spiral:
            return pad.state("Least tie diameter", "7.6.4", "d_{t,min}", 6.0, "length")
        tie = least(0.3 * layout.diameters(pad)[2], 11.3)
        return pad.step("Least tie diameter", "7.6.5", "d_{t,min}", tie, "length")

    def least_pitch(self, pad: Pad, layout: Layout, tie: Term) -> Line | None:
        return pad.step("Least pitch", "7.6.4", "s_{t,min}", 25 + tie, "length") if layout.spiral else None

    def spiral_ratio(self, pad: Pad, layout: Layout, tie: Term) -> Line | None:
        fc = pad.term("f′_{c}", layout.section.settings.materials.fc, "stress")
        ratio = (
            0.5 * layout.shell_ratio(pad, tie, "10.9.4") ** 1.4 * fc / layout.spiral_strength(pad, 400, 500)
        )
        return pad.step("Least volume of spiral / volume of core", "10.9.4", "ρ_{s}", ratio)

    def tie_spacing(self, pad: Pad, layout: Layout, tie: Term) -> Line:
        if layout.spiral:
            pitch = least(75 + tie, layout.core(pad, tie) / 6)
            return pad.step("Greatest pitch", "7.6.4", "s_{t}", pitch, "length")
        spacing = least(
            16 * layout.diameters(pad)[1], 48 * tie, pad.term("b", layout.shape.thickness, "length")
        )
        if layout.section.settings.materials.fc > 50:
            spacing = 0.75 * spacing
        return pad.step("Greatest tie spacing", "7.6.5", "s_{t}", spacing, "length")

    def sizes(self, section: Section) -> tuple[str, ...]:
        return ("15M", "20M", "25M", "30M", "35M")
