"""The size of a member's ties or spiral, and the spacings that its code allows them."""

from dataclasses import dataclass
from functools import cached_property
from math import floor

from rcxl.codes.shared.design_code import DesignCode
from rcxl.codes.shared.detailing.layout import Layout
from rcxl.codes.shared.equations.pad import Line, Pad
from rcxl.codes.shared.refusal import refusal
from rcxl.errors import InputError
from rcxl.model.bar_sizes import BarSize, bar_size
from rcxl.model.bar_spacing import ROUNDING
from rcxl.model.units import INCH


@dataclass(frozen=True)
class Pitches:
    """The spacings that one size of tie may have, in mm, and the rules behind them."""

    size: BarSize
    least: float
    most: float
    drawn: float  # `most`, rounded down to a spacing that is drawn
    greatest: Line
    others: tuple[Line | None, ...]

    @property
    def exist(self) -> bool:
        return self.least <= self.most + ROUNDING


class TieChoice:
    def __init__(self, code: DesignCode, pad: Pad, layout: Layout) -> None:
        self._code, self._pad, self._layout = code, pad, layout
        self.least_diameter = code.tie_diameter(pad, layout)

    @property
    def size(self) -> BarSize:
        return self.pitches.size

    def needed(self) -> str:
        """Such as "#3 at 16 in", or "" where no spacing will do."""
        pitches, kind = self.pitches, " spiral" if self._layout.spiral else ""
        spacing = self._layout.section.units.brief(max(pitches.drawn, pitches.least))
        return f"{self.size.name}{kind} at {spacing}" if pitches.exist else ""

    @cached_property
    def pitches(self) -> Pitches:
        """Of the user's size. With a spacing but no size it is the least allowed, else the least that will do."""
        section, given = self._layout.section, self._layout.member.ties
        if given.size:
            try:
                return self._for(bar_size(given.size, section.units))
            except InputError as error:
                raise refusal(section, "Tie size", f"is not understood: {str(error).rstrip('.')}") from None
        sizes = [bar_size(name, section.units) for name in self._code.tie_sizes]
        local = [size for size in sizes if size.name.startswith("#") == (section.units.name == "US")] or sizes
        sizes = [size for size in local if size.diameter + ROUNDING >= self.least_diameter.internal] or local[
            -1:
        ]
        if given.spacing is not None:
            return self._for(sizes[0])
        for pitches in map(self._for, sizes):
            if pitches.least <= pitches.drawn + ROUNDING:
                break
        return pitches

    def _for(self, size: BarSize) -> Pitches:
        code, pad, layout = self._code, self._pad, self._layout
        tie = pad.term("d_{t}", size.diameter, "length")
        greatest, closest = code.tie_spacing(pad, layout, tie), code.least_pitch(pad, layout, tie)
        volume = code.spiral_ratio(pad, layout, tie) if layout.spiral else None
        most = float(greatest.internal)
        if volume and volume.at(0) > 0:
            core = layout.core_width(size.diameter)
            most = min(most, 4 * size.area * (core - size.diameter) / (core**2 * volume.at(0)))
        step = INCH / 4 if layout.section.units.name == "US" else 5.0
        least = float(closest.internal) if closest else size.diameter
        return Pitches(size, least, most, floor(most / step + 1e-9) * step, greatest, (volume, closest))
