"""ACI 318, chapters 10, 11 and 25: the bars and ties of columns and walls."""

from collections.abc import Mapping
from typing import ClassVar

from rcxl.codes.shared.detailing.layout import Layout
from rcxl.codes.shared.detailing.rules import Detailing, DetailingRules, WallRules
from rcxl.codes.shared.equations.pad import Line, Pad
from rcxl.codes.shared.equations.terms import Term, greatest, least
from rcxl.model.section import Section
from rcxl.model.units import INCH, KSI
from rcxl.model.verdict import omission

LEAST_STEEL, MOST_STEEL = 0.01, 0.08


class AciDetailing(DetailingRules):
    reduced_area_clause = "10.3.1.2"
    cover_clause: ClassVar[str] = "20.5.1.3"
    tie_sizes = ("#3", "#4", "#5", "Ø10", "Ø12", "Ø14", "Ø16")
    unconfirmed: ClassVar[Mapping[str, str]] = {
        "10.3.1.2": "the reduced area of an oversized column",
        "11.7.2.3": "two layers of bars in a wall",
        "11.7.4": "the steel above which a wall needs ties",
        "25.2": "the clear spacing of bars",
        "25.7.3": "the size, pitch and volume of a spiral",
    }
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

    def detailing(self, pad: Pad, layout: Layout) -> Detailing:
        return self._wall(pad, layout) if layout.wall else self._column(pad, layout)

    def _column(self, pad: Pad, layout: Layout) -> Detailing:
        Ag, count = layout.gross_area(pad), 6 if layout.spiral else layout.tied_count
        return Detailing(
            least_steel=pad.step("Least steel", "10.6.1.1", "A_{s,min}", LEAST_STEEL * Ag, "area"),
            most_steel=pad.step("Most steel", "10.6.1.1", "A_{s,max}", MOST_STEEL * Ag, "area"),
            clear_spacing=clear_spacing(pad, layout),
            least_count=pad.state("Fewest bars", "10.7.3.1", "n_{min}", count),
            cover_clause=self.cover_clause,
            usual_cover=1.5 * INCH if pad.inch_pound else 40.0,
        )

    def _wall(self, pad: Pad, layout: Layout) -> Detailing:
        us, Ag = pad.inch_pound, layout.gross_area(pad)
        strong = min(steel.fy for steel in layout.materials.bars) >= 413
        share = 0.0012 if strong and layout.section.bars.diameter.max() <= 16.001 else 0.0015
        spacing = least(3 * layout.thickness(pad, "h"), 18 if us else 450)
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
            clear_spacing=clear_spacing(pad, layout),
            greatest_spacing=pad.step("Greatest spacing", "11.7.2.1", "s_{max}", spacing, "length"),
            wall=wall,
            cover_clause=self.cover_clause,
            usual_cover=0.75 * INCH if us else 20.0,
        )

    def reduced_steel(self, pad: Pad, layout: Layout) -> Line | None:
        least_steel = LEAST_STEEL * layout.gross_area(pad) / 2
        return pad.step("Least steel, of half the area", "10.3.1.2", "A_{s,min}", least_steel, "area")

    def reduced_strength(self, pad: Pad, section: Section) -> tuple[float, Line] | None:
        # Less concrete round the same bars is a scale model of the whole section with 1 % of steel.
        share = greatest(pad.term("ρ", section.steel_ratio) / LEAST_STEEL, 0.5)
        line = pad.step("Effective area / gross area", "10.3.1.2", "A_{e}/A_{g}", share)
        return 1 / line.at(0), line

    def tie_diameter(self, pad: Pad, layout: Layout) -> Line:
        light = layout.spiral or layout.section.bars.diameter.max() <= 32.3
        clause = "25.7.3" if layout.spiral else "25.7.2.2"
        return pad.state(
            "Least tie diameter", clause, "d_{t,min}", (0.375 if light else 0.5) * INCH, "length"
        )

    def least_pitch(self, pad: Pad, layout: Layout, tie: Term) -> Line | None:
        stones = _stones(pad, layout)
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
        spacing = least(16 * layout.diameters(pad)[1], 48 * tie, layout.thickness(pad, "b"))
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


def clear_spacing(pad: Pad, layout: Layout) -> Line:
    us, each = pad.inch_pound, layout.diameters(pad)[0]
    gaps = (1 if us else 25, each) if layout.wall else (1.5 if us else 40, 1.5 * each)
    return pad.step(
        "Least clear spacing", "25.2", "s_{min}", greatest(*gaps, *_stones(pad, layout)), "length"
    )


def _stones(pad: Pad, layout: Layout) -> list[Term]:
    """The gap through which the aggregate passes, where its size is given."""
    return [4 * size / 3 for size in layout.aggregate(pad)]
