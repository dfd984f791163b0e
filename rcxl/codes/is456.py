"""IS 456:2000, in N, mm and MPa. `fc` is the cube strength."""

from collections.abc import Iterator, Mapping
from typing import ClassVar

import numpy as np

from rcxl.arrays import Flags
from rcxl.codes.basis import Basis, LawDefaults, MaterialDefaults
from rcxl.codes.bending import Axis, AxisMoments, Choices, CodeMember, Ends, Limit, with_floor
from rcxl.codes.code import DesignCode, Detailing, Layout, LoadRule, LoadRules, WallRules
from rcxl.codes.common import check_strengths, mean_steel, state_concrete
from rcxl.codes.materials import build_materials
from rcxl.codes.pad import Line, Pad
from rcxl.codes.terms import Term, between, greatest, least, root
from rcxl.model.section import Section
from rcxl.model.verdict import omission

_PEAK_STRAIN, _ULTIMATE_STRAIN = 0.002, 0.0035
_BALANCED_STEEL_STRAIN = 0.002
_MILD_STEEL = 260.0  # no mild steel is stronger, and no cold-worked bar weaker
_FREE_END = 2.0  # the k of a cantilever
# The block with the force and the centroid of the code's curve on a rectangle.
_BLOCK_DEPTH = 2 * 99 / 238
_BLOCK_STRESS = 0.67 * (17 / 21) / _BLOCK_DEPTH


class Is456(DesignCode):
    name = "IS 456"
    strength_clause = "39.1"
    slenderness_clause = "25.1.2"
    wall_aspect = 4.0
    laws_clause = "38.1"
    reduced_area_clause = "26.5.3.1(b)"
    own_settings = ("reduced_area",)
    tie_sizes = ("Ø6", "Ø8", "Ø10", "Ø12", "Ø16")
    unconfirmed: ClassVar[Mapping[str, str]] = {
        "25.3.2": "the limit on the length of a cantilever",
        "26.3.2": "the clear spacing of bars",
        "26.4.2.1": "the least cover to a column's bars",
        "26.5.3.1(b)": "the least steel of an oversized column",
        "26.5.3.2(d)": "the least pitch of a helix",
        "32.1": "the least thickness of a wall",
        "32.2.3": "the limit of 30 on a wall's slenderness",
        "32.5": "the steel, its spacing, its layers and its ties in a wall",
        "Table 18": "the load combinations",
    }
    not_checked = (
        omission("Ductile detailing", "IS 13920"),
        omission("Bearing, and the joint with the footing", "34.4"),
    )
    not_checked_in_columns = (
        omission("Support of each bar by a tie corner, and the ends of ties and helices", "26.5.3.2"),
        omission("Offset and bundled bars", "26.1.1, 26.2.5.3"),
    )
    not_checked_in_walls = (
        omission("Horizontal bars, concentrated loads, and the eccentricity of floors", "32.2, 32.5"),
    )
    load_rules = LoadRules(
        "Table 18",
        (
            LoadRule((1.5,)),
            LoadRule((1.5,), {"L": 1.5}),
            LoadRule((1.2,), {"L": 1.2}, ({"W": 1.2, "E": 1.2},)),
            LoadRule((1.5, 0.9), {"W": 1.5, "E": 1.5}),
        ),
        counted_as=dict.fromkeys(("Lr", "S", "R"), "L"),
    )

    def basis(self, pad: Pad, section: Section) -> Basis:
        check_strengths(section, (15.0, 80.0, "Table 2"), (215.0, 600.0, "5.6"))
        given = section.settings.materials
        fck, fy = pad.term("f_{ck}", given.fc, "stress"), pad.term("f_{y}", given.fy, "stress")
        gamma_c = pad.state("Partial factor for concrete", "36.4.2", "γ_{m}", 1.5)
        fyd = pad.step("Design yield stress", "36.4.2", "f_{yd}", fy / 1.15, "stress")
        Ec = pad.only(given.Ec is None).step(
            "Modulus of the concrete", "6.2.3.1", "E_{c}", 5000 * root(fck), "stress"
        )
        strongest = max((steel.fy or given.fy for steel in section.bars.steels), default=given.fy)
        defaults = MaterialDefaults(
            Es=200_000.0,
            Ec=float(Ec.value),
            block=LawDefaults(_BLOCK_STRESS, _ULTIMATE_STRAIN, _PEAK_STRAIN, _BLOCK_DEPTH),
            parabola=LawDefaults(0.67, _ULTIMATE_STRAIN, _PEAK_STRAIN),
            concrete_law="parabola-rectangle",
            steel_law="cold-worked" if strongest > _MILD_STEEL else "elastic-plastic",
            ultimate_strain=_ULTIMATE_STRAIN,
            concrete_factor=1 / gamma_c.value,
            yield_factor=float(fyd.value / fy.value),
        )
        materials = build_materials(section, defaults)
        concrete = materials.concrete
        if concrete.name == "parabola-rectangle":
            factor = given.stress_factor or defaults.parabola.stress_factor
            pad.step("Design strength of the concrete", "38.1", "f_{cd}", factor * fck / gamma_c, "stress")
        state_concrete(pad, materials, "38.1")
        pivot = min(given.peak_strain or _PEAK_STRAIN, concrete.ultimate_strain)
        pad.state("Greatest strain under uniform compression", "39.1", "ε_{c0}", pivot)
        warnings = []
        if given.fc < 20:
            warnings.append("IS 456 (Table 5) asks for M20 or stronger in new reinforced concrete.")
        if given.fc > 55:
            warnings.append("IS 456 (Table 2) cautions that its rules may not hold above M55.")
        return Basis(materials=materials, pivot_strain=pivot, warnings=tuple(warnings))

    def design_moments(self, pad: Pad, member: CodeMember) -> list[AxisMoments]:
        pad = pad.only(member.compressed)
        pad.only(not member.length.any()).note(
            "With no Length, the least eccentricity lacks its term for the length (25.4)."
        )
        Pu, length = member.axial_load(pad, "P_{u}"), pad.term("l", member.length, "length")
        floors, spans = [], []
        for axis in member.axes:
            about = pad.about(axis.name)
            depth = about.term("D", axis.depth, "length")
            e = about.step(
                "Least eccentricity", "25.4", "e_{min}", greatest(length / 500 + depth / 30, 20), "length"
            )
            floors.append(about.step("Least moment", "25.4", "M_{min}", Pu * e, "moment", "Mmin"))
            about = about.only(member.may_buckle)
            depth = self._depth(about, axis, depth)
            effective = axis.k(about) * length if member.length.any() else length
            le = about.step("Effective length", "25.2", "l_{e}", effective, "length")
            spans.append((depth, about.step("Slenderness", "25.1.2", "λ", le / depth, column="Slenderness")))
        width = pad.term("b", member.shape.least_width, "length")
        title = "Length / least dimension"
        limit = Limit(title, pad.only(member.may_buckle).step(title, "25.3.1", "l/b", length / width), 60.0)
        limits = [
            (limit, *self._limits(pad.about(axis.name).only(member.may_buckle), axis, span, other[0]))
            for axis, span, other in zip(member.axes, spans, spans[::-1], strict=True)
        ]
        # The member is short only if it is short about both axes.
        slender = pad.only(member.may_buckle).slender_above(
            "25.1.2", 12, greatest(spans[0][1], spans[1][1]), at_limit=True
        )
        pad = pad.only(slender)
        pad.only(not (member.shape.is_rectangle or member.shape.is_round)).note(
            "IS 456 gives its added moments for rectangles. For this shape D is no more than the depth of a "
            "rectangle with the same radius of gyration. Confirm the result with RC_SLENDER."
        )
        Puz = self._squash_load(pad, member)
        return [
            self._about(pad.about(axis.name), axis, floor, *span, Puz, slender, own)
            for axis, floor, span, own in zip(member.axes, floors, spans, limits, strict=True)
        ]

    def _limits(self, pad: Pad, axis: Axis, span: tuple[Term, Term], width: Term) -> Iterator[Limit]:
        """`span` is the depth and the slenderness about this axis."""
        member, (depth, slenderness) = axis.member, span
        if not member.length.any():
            return
        is_wall = member.is_leg or self.is_wall(member.section)
        if (axis.given_k or 1.0) >= _FREE_END and not is_wall:
            b = Term(width.value, "b")
            most = pad.step(
                "Greatest length with a free end", "25.3.2", "l_{max}", 100 * b**2 / depth, "length"
            )
            title = "Length / 100 b²/D, with a free end (k of 2 or more)"
            yield Limit(
                title, pad.step(title, "25.3.2", "m", pad.term("l", member.length, "length") / most), 1.0
            )
        if is_wall:
            title = "Effective height / thickness of a wall"
            yield Limit(title, pad.step(title, "32.2.3", "H_{we}/t", slenderness), 30.0)

    def _depth(self, pad: Pad, axis: Axis, depth: Term) -> Term:
        member = axis.member
        if member.shape.is_rectangle or member.shape.is_round:
            return depth
        Ag = pad.term("A_{g}", member.section.geometry.properties.area, "area")
        equivalent = least(depth, root(12 * axis.concrete_inertia(pad, "I_{g}") / Ag))
        return pad.step("Depth for slenderness", "", "D_{e}", equivalent, "length")

    def _squash_load(self, pad: Pad, member: CodeMember) -> Line:
        section, geometry = member.section, member.section.geometry
        fck = pad.term("f_{ck}", section.settings.materials.fc, "stress")
        parts = [
            (part.area.area, steel.fy)
            for part, steel in zip(geometry.steel, member.materials.parts, strict=True)
        ]
        steels = [
            (section.steel_area, mean_steel(section, [steel.fy for steel in member.materials.bars])),
            *parts,
        ]
        Asc = pad.term("A_{sc}", sum(area for area, _ in steels), "area")
        fy = pad.term("f_{y}", sum(area * fy for area, fy in steels) / Asc.value, "stress")
        Ac = pad.term("A_{c}", geometry.concrete.area - section.steel_area, "area")
        return pad.step("Squash load", "39.6", "P_{uz}", 0.45 * fck * Ac + 0.75 * fy * Asc, "force", "Puz")

    def _about(
        self,
        pad: Pad,
        axis: Axis,
        floor: Line,
        D: Term,
        slenderness: Term,
        Puz: Term,
        slender: Flags,
        limits: tuple[Limit, ...],
    ) -> AxisMoments:
        top, bottom = with_floor(axis.top, floor.value), with_floor(axis.bottom, floor.value)
        if not slender.any():
            return AxisMoments(top, bottom, top, slender, limits=limits)
        member, ends = axis.member, Ends(axis.top, axis.bottom)
        Pu = member.axial_load(pad, "P_{u}")
        title = "Load with strains of 0.0035 in the concrete and 0.002 in the tension steel"
        Pb = pad.state(title, "39.7.1.1", "P_{b}", _balanced_load(axis), "force", "Pb")
        k = pad.step(
            "Reduction factor", "39.7.1.1", "k_{a}", between((Puz - Pu) / (Puz - Pb), 0, 1), column="k"
        )
        Ma = pad.step("Added moment", "39.7.1", "M_{a}", k * Pu * D * slenderness**2 / 2000, "moment", "Ma")
        M1, M2 = pad.term("M_{u1}", ends.smaller, "moment"), pad.term("M_{u2}", ends.larger, "moment")
        uniform = axis.sway or member.loaded_between_ends
        initial = M2 if uniform else greatest(0.6 * M2 + 0.4 * M1, 0.4 * M2)
        Mi = pad.step("Initial moment", "39.7.1", "M_{i}", initial, "moment", "Mi")
        final = pad.step("Design moment", "39.7.1", "M_{u}", greatest(greatest(Mi, floor) + Ma, M2), "moment")
        in_doubt = Mi.value < floor.value
        plain = pad.only(in_doubt).step(
            "Design moment without the least eccentricity", "39.7.1", "M_{u}", greatest(Mi + Ma, M2), "moment"
        )
        other_end = ends.smaller - (Ma.value * (ends.smaller < 0) if axis.sway else 0.0)
        along = Choices(
            ends.signed(plain.value, np.minimum(np.where(in_doubt, Mi.value - Ma.value, 0.0), other_end)),
            ends.signed(final.value, np.minimum(np.where(in_doubt, -floor.value - Ma.value, 0.0), other_end)),
        )
        return AxisMoments(top, bottom, along, slender, limits=limits)

    def detailing(self, pad: Pad, layout: Layout) -> Detailing:
        Ag, (each, _, largest) = layout.gross_area(pad), layout.diameters(pad)
        stones = [size + 5 for size in layout.aggregate(pad)]
        gap = greatest(each, *stones) if stones else each
        clear_spacing = pad.step("Least clear spacing", "26.3.2", "s_{min}", gap, "length")
        if layout.wall:
            strong = min(steel.fy for steel in layout.materials.bars) >= 413
            share = 0.0012 if strong and largest.value <= 16.001 else 0.0015
            spacing = least(3 * pad.term("t", layout.shape.thickness, "length"), 450)
            wall = WallRules(
                web_share=pad.state("Least share of steel", "32.5", "ρ_{v,min}", share),
                layers_clause="32.5",
                two_layers_above=200.0,
                least_thickness=pad.state("Least thickness", "32.1", "t_{min}", 100, "length"),
                ties_clause="32.5",
                needs_ties=layout.section.steel_ratio > 0.01,
            )
            return Detailing(
                least_steel=pad.step("Least steel", "32.5", "A_{s,min}", share * Ag, "area"),
                clear_spacing=clear_spacing,
                greatest_spacing=pad.step("Greatest spacing", "32.5", "s_{max}", spacing, "length"),
                wall=wall,
                cover_clause="26.4",
                usual_cover=20.0,
            )
        clause, count = "26.5.3.1", 6 if layout.spiral or layout.shape.is_round else 4
        return Detailing(
            least_steel=pad.step("Least steel", clause, "A_{s,min}", 0.008 * Ag, "area"),
            most_steel=pad.step("Most steel", clause, "A_{s,max}", 0.06 * Ag, "area"),
            clear_spacing=clear_spacing,
            greatest_spacing=pad.state(
                "Greatest spacing along the periphery", clause, "s_{max}", 300, "length"
            ),
            least_count=pad.state("Fewest bars", clause, "n_{min}", count),
            least_diameter=pad.state("Least bar diameter", clause, "d_{b,min}", 12, "length"),
            cover_clause="26.4.2.1",
            least_cover=25.0 if layout.shape.thickness <= 200.001 and largest.value <= 12.001 else 40.0,
            usual_cover=32.0,  # 40 mm to the bars, inside an 8 mm tie
        )

    def reduced_steel(self, pad: Pad, layout: Layout) -> Line | None:
        section, clause, Ag = layout.section, self.reduced_area_clause, layout.gross_area(pad)
        fck = pad.term("f_{ck}", section.settings.materials.fc, "stress")
        fy = pad.term("f_{y}", mean_steel(section, [steel.fy for steel in layout.materials.bars]), "stress")
        needed = pad.term("P_{u}", layout.greatest_load, "force") / (0.4 * fck * 0.992 + 0.67 * fy * 0.008)
        # The floor is that of a pedestal, the least that the code allows in anything upright.
        least_steel = between(0.008 * needed, 0.0015 * Ag, 0.008 * Ag)
        return pad.step(
            "Least steel, of the area that the load needs", clause, "A_{s,min}", least_steel, "area"
        )

    def tie_diameter(self, pad: Pad, layout: Layout) -> Line:
        tie = greatest(layout.diameters(pad)[2] / 4, 6)
        return pad.step("Least tie diameter", "26.5.3.2", "d_{t,min}", tie, "length")

    def least_pitch(self, pad: Pad, layout: Layout, tie: Term) -> Line | None:
        if not layout.spiral:
            return None
        return pad.step("Least pitch", "26.5.3.2(d)", "s_{t,min}", greatest(3 * tie, 25), "length")

    def tie_spacing(self, pad: Pad, layout: Layout, tie: Term) -> Line:
        spacing = least(pad.term("b", layout.shape.thickness, "length"), 16 * layout.diameters(pad)[1], 300)
        return pad.step("Greatest tie spacing", "26.5.3.2", "s_{t}", spacing, "length")

    def sizes(self, section: Section) -> tuple[str, ...]:
        return tuple(f"Ø{diameter}" for diameter in (12, 16, 20, 25, 28, 32))


def _balanced_load(axis: Axis) -> float:
    """Pb, in whichever sense of bending gives the greater, and so the greater added moment."""
    member, planes = axis.member, []
    section = member.cross_section
    concrete = member.shape.bounds[:, axis.across] + member.centroid_offset[axis.across]
    steel = np.concatenate([points.xy[:, axis.across] for points in section.bars] or [concrete])
    ultimate = member.materials.concrete.ultimate_strain
    for face, bar in ((concrete[1], steel.min()), (concrete[0], steel.max())):
        curvature = (ultimate + _BALANCED_STEEL_STRAIN) / (face - bar)
        planes.append([ultimate - curvature * face, curvature * axis.across, curvature * (1 - axis.across)])
    return float(section.forces(np.array(planes))[:, 0].max())
