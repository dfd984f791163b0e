"""CSA A23.3, 7.6, 10.9 and 14.1: the bars and ties of columns and walls."""

from collections.abc import Mapping
from typing import ClassVar

from rcxl.codes.shared.detailing.layout import Layout
from rcxl.codes.shared.detailing.rules import Detailing, DetailingRules, WallRules
from rcxl.codes.shared.equations.pad import Line, Pad
from rcxl.codes.shared.equations.terms import Term, greatest, least
from rcxl.model.section import Section
from rcxl.model.verdict import omission


class CsaDetailing(DetailingRules):
    reduced_area_clause = "10.10.5"
    tie_sizes = ("10M", "15M")
    unconfirmed: ClassVar[Mapping[str, str]] = {
        "10.9.4": "the volume of a spiral",
        "10.10.5": "the strength of a column with less than 1 % of steel",
        "Annex A 6.6.5": "the clear spacing of bars",
        "7.6.5": "the size and spacing of ties",
        "7.6.4": "the size and pitch of a spiral",
        "14.1.8": "the steel, its spacing, its layers and its ties in a wall",
    }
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

    def detailing(self, pad: Pad, layout: Layout) -> Detailing:
        return _wall(pad, layout) if layout.wall else _column(pad, layout)

    def reduced_steel(self, pad: Pad, layout: Layout) -> Line | None:
        least_steel = 0.005 * layout.gross_area(pad)
        return pad.step("Least steel, with a reduced strength", "10.10.5", "A_{s,min}", least_steel, "area")

    def reduced_strength(self, pad: Pad, section: Section) -> tuple[float, Line] | None:
        factor = 0.5 * (1 + pad.term("ρ_{t}", section.steel_ratio) / 0.01)
        return 1.0, pad.step("Factor on the resistances", "10.10.5", "k_{ρ}", factor)

    def tie_diameter(self, pad: Pad, layout: Layout) -> Line:
        if layout.spiral:
            return pad.step("Least tie diameter", "7.6.4", "d_{t,min}", 6.0, "length")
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
        spacing = least(16 * layout.diameters(pad)[1], 48 * tie, layout.thickness(pad, "b"))
        if layout.section.settings.materials.fc > 50:
            spacing = 0.75 * spacing
        return pad.step("Greatest tie spacing", "7.6.5", "s_{t}", spacing, "length")

    def sizes(self, section: Section) -> tuple[str, ...]:
        return ("15M", "20M", "25M", "30M", "35M")


def _column(pad: Pad, layout: Layout) -> Detailing:
    Ag = layout.gross_area(pad)
    return Detailing(
        least_steel=pad.step("Least steel", "10.9.1", "A_{s,min}", 0.01 * Ag, "area"),
        most_steel=pad.step("Most steel", "10.9.2", "A_{s,max}", 0.08 * Ag, "area"),
        clear_spacing=clear_spacing(pad, layout),
        least_count=pad.state("Fewest bars", "10.9.3", "n_{min}", 6 if layout.spiral else layout.tied_count),
        cover_clause="7.9",
        usual_cover=30.0,
    )


def _wall(pad: Pad, layout: Layout) -> Detailing:
    Ag, largest = layout.gross_area(pad), layout.diameters(pad)[2]
    pad.only(layout.section.settings.design.member_type is None).note(
        "The axial cap is that of a wall. With a column's steel, and ties along its whole length, "
        "Member type set to column raises it."
    )
    spacing = least(3 * layout.thickness(pad, "h"), 500)
    wall = WallRules(
        web_share=pad.state("Least share of steel", "14.1.8", "ρ_{v,min}", 0.0015),
        layers_clause="14.1.8",
        two_layers_above=210.0,
        ties_clause="14.1.8",
        needs_ties=layout.section.steel_ratio > 0.005 or largest.value > 20.001,
    )
    return Detailing(
        least_steel=pad.step("Least steel", "14.1.8", "A_{s,min}", 0.0015 * Ag, "area"),
        clear_spacing=clear_spacing(pad, layout),
        greatest_spacing=pad.step("Greatest spacing", "14.1.8", "s_{max}", spacing, "length"),
        wall=wall,
        cover_clause="7.9",
        usual_cover=20.0,
    )


def clear_spacing(pad: Pad, layout: Layout) -> Line:
    gap = greatest(1.4 * layout.diameters(pad)[0], *(1.4 * size for size in layout.aggregate(pad)), 30)
    return pad.step("Least clear spacing", "Annex A 6.6.5", "s_{min}", gap, "length")
