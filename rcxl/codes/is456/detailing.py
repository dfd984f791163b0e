"""IS 456, 26 and 32: the bars and ties of columns and walls."""

from collections.abc import Mapping
from typing import ClassVar

from rcxl.codes.shared.detailing.layout import Layout
from rcxl.codes.shared.detailing.rules import Detailing, DetailingRules, WallRules
from rcxl.codes.shared.equations.pad import Line, Pad
from rcxl.codes.shared.equations.terms import Term, between, greatest, least
from rcxl.codes.shared.strength.materials import mean_steel
from rcxl.model.section import Section
from rcxl.model.verdict import omission


class IsDetailing(DetailingRules):
    reduced_area_clause = "26.5.3.1(b)"
    tie_sizes = ("Ø6", "Ø8", "Ø10", "Ø12", "Ø16")
    unconfirmed: ClassVar[Mapping[str, str]] = {
        "26.3.2": "the clear spacing of bars",
        "26.4.2.1": "the least cover to a column's bars",
        "26.5.3.1(b)": "the least steel of an oversized column",
        "26.5.3.2(d)": "the least pitch of a helix",
        "32.1": "the least thickness of a wall",
        "32.5": "the steel, its spacing, its layers and its ties in a wall",
    }
    not_checked_in_columns = (
        omission("Support of each bar by a tie corner, and the ends of ties and helices", "26.5.3.2"),
        omission("Offset and bundled bars", "26.1.1, 26.2.5.3"),
    )
    not_checked_in_walls = (
        omission("Horizontal bars, concentrated loads, and the eccentricity of floors", "32.2, 32.5"),
    )

    def detailing(self, pad: Pad, layout: Layout) -> Detailing:
        return _wall(pad, layout) if layout.wall else _column(pad, layout)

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
        spacing = least(layout.thickness(pad, "b"), 16 * layout.diameters(pad)[1], 300)
        return pad.step("Greatest tie spacing", "26.5.3.2", "s_{t}", spacing, "length")

    def sizes(self, section: Section) -> tuple[str, ...]:
        return tuple(f"Ø{diameter}" for diameter in (12, 16, 20, 25, 28, 32))


def _column(pad: Pad, layout: Layout) -> Detailing:
    Ag, largest = layout.gross_area(pad), layout.diameters(pad)[2]
    clause, count = "26.5.3.1", 6 if layout.spiral or layout.shape.is_round else 4
    return Detailing(
        least_steel=pad.step("Least steel", clause, "A_{s,min}", 0.008 * Ag, "area"),
        most_steel=pad.step("Most steel", clause, "A_{s,max}", 0.06 * Ag, "area"),
        clear_spacing=clear_spacing(pad, layout),
        greatest_spacing=pad.step("Greatest spacing along the periphery", clause, "s_{max}", 300, "length"),
        least_count=pad.state("Fewest bars", clause, "n_{min}", count),
        least_diameter=pad.step("Least bar diameter", clause, "d_{b,min}", 12, "length"),
        cover_clause="26.4.2.1",
        least_cover=25.0 if layout.shape.thickness <= 200.001 and largest.value <= 12.001 else 40.0,
        usual_cover=32.0,  # 40 mm to the bars, inside an 8 mm tie
    )


def _wall(pad: Pad, layout: Layout) -> Detailing:
    Ag, largest = layout.gross_area(pad), layout.diameters(pad)[2]
    strong = min(steel.fy for steel in layout.materials.bars) >= 413
    share = 0.0012 if strong and largest.value <= 16.001 else 0.0015
    spacing = least(3 * layout.thickness(pad, "t"), 450)
    wall = WallRules(
        web_share=pad.state("Least share of steel", "32.5", "ρ_{v,min}", share),
        layers_clause="32.5",
        two_layers_above=200.0,
        least_thickness=pad.step("Least thickness", "32.1", "t_{min}", 100, "length"),
        ties_clause="32.5",
        needs_ties=layout.section.steel_ratio > 0.01,
    )
    return Detailing(
        least_steel=pad.step("Least steel", "32.5", "A_{s,min}", share * Ag, "area"),
        clear_spacing=clear_spacing(pad, layout),
        greatest_spacing=pad.step("Greatest spacing", "32.5", "s_{max}", spacing, "length"),
        wall=wall,
        cover_clause="26.4",
        usual_cover=20.0,
    )


def clear_spacing(pad: Pad, layout: Layout) -> Line:
    each, stones = layout.diameters(pad)[0], [size + 5 for size in layout.aggregate(pad)]
    gap = greatest(each, *stones) if stones else each
    return pad.step("Least clear spacing", "26.3.2", "s_{min}", gap, "length")
