"""EN 1992-1-1, 8.2, 9.5 and 9.6: the bars and links of columns and walls."""

from collections.abc import Mapping
from typing import ClassVar

from rcxl.codes.shared.detailing.layout import Layout
from rcxl.codes.shared.detailing.rules import Detailing, DetailingRules, WallRules
from rcxl.codes.shared.equations.pad import Line, Pad
from rcxl.codes.shared.equations.terms import Term, greatest, least
from rcxl.codes.shared.strength.materials import mean_steel
from rcxl.model.section import Section
from rcxl.model.verdict import omission


class EnDetailing(DetailingRules):
    tie_sizes = ("Ø6", "Ø8", "Ø10", "Ø12", "Ø16")
    unconfirmed: ClassVar[Mapping[str, str]] = {
        "9.5.2(1), (4)": "the least bar diameter and a bar in each corner",
        "9.5.3": "the size and spacing of links",
        "9.6.2": "the steel, its spacing and its layers in a wall",
        "9.6.4": "the steel above which a wall needs links",
    }
    not_checked_in_columns = (
        omission(
            "Restraint of each bar by a link, and closer links at the ends, laps and bends", "9.5.3(4) to (6)"
        ),
    )
    not_checked_in_walls = (
        omission("Horizontal bars, and links where the vertical bars lie outermost", "9.6.3, 9.6.4(2)"),
    )

    def detailing(self, pad: Pad, layout: Layout) -> Detailing:
        return _wall(pad, layout) if layout.wall else _column(pad, layout)

    def tie_diameter(self, pad: Pad, layout: Layout) -> Line:
        tie = greatest(layout.diameters(pad)[2] / 4, 6)
        return pad.step("Least link diameter", "9.5.3", "d_{t,min}", tie, "length")

    def tie_spacing(self, pad: Pad, layout: Layout, tie: Term) -> Line:
        spacing = least(20 * layout.diameters(pad)[1], layout.thickness(pad, "b"), 400)
        return pad.step("Greatest link spacing", "9.5.3", "s_{t}", spacing, "length")

    def sizes(self, section: Section) -> tuple[str, ...]:
        return tuple(f"Ø{diameter}" for diameter in (12, 16, 20, 25, 32, 40))


def _column(pad: Pad, layout: Layout) -> Detailing:
    Ac = layout.gross_area(pad, "A_{c}")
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
        clear_spacing=clear_spacing(pad, layout),
        least_count=pad.state("Fewest bars", clause, "n_{min}", layout.tied_count),
        least_diameter=pad.step("Least bar diameter", clause, "d_{b,min}", 8, "length"),
        corner_clause=clause,
        cover_clause="4.4.1",
        usual_cover=20.0,
    )


def _wall(pad: Pad, layout: Layout) -> Detailing:
    Ac = layout.gross_area(pad, "A_{c}")
    spacing = least(3 * layout.thickness(pad, "h"), 400)
    wall = WallRules(
        layers_clause="9.6.2",
        two_layers_above=0.0,
        face_share=pad.step("Least share of steel at each face", "9.6.2", "ρ_{face}", Term(0.002) / 2),
        ties_clause="9.6.4",
        needs_ties=layout.section.steel_ratio > 0.02,
    )
    return Detailing(
        least_steel=pad.step("Least steel", "9.6.2", "A_{s,min}", 0.002 * Ac, "area"),
        most_steel=pad.step("Most steel", "9.6.2", "A_{s,max}", 0.04 * Ac, "area"),
        clear_spacing=clear_spacing(pad, layout),
        greatest_spacing=pad.step("Greatest spacing", "9.6.2", "s_{max}", spacing, "length"),
        wall=wall,
        cover_clause="4.4.1",
        usual_cover=20.0,
    )


def clear_spacing(pad: Pad, layout: Layout) -> Line:
    gap = greatest(layout.diameters(pad)[0], *(size + 5 for size in layout.aggregate(pad)), 20)
    return pad.step("Least clear spacing", "8.2(2)", "s_{min}", gap, "length")
