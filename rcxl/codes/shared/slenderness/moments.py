"""The design moments that a code's rules for slenderness give back."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from rcxl.arrays import Flags, Floats
from rcxl.codes.shared.equations.pad import Line
from rcxl.model.member import Span


@dataclass(frozen=True)
class Choices:
    """Signed moments about one axis at one place: the likeliest first, then any in the opposite sense.

    A least eccentricity or an imperfection acts about one axis at a time. `least` has it, `plain` does not.
    """

    plain: tuple[Floats, ...]
    least: tuple[Floats, ...]


@dataclass(frozen=True)
class Limit:
    """A bound that the code puts on a line of the calculation."""

    title: str
    line: Line
    most: float
    advice: str = ""  # the input that might meet it

    @property
    def exceeded(self) -> Flags:
        return self.line.applies & (self.line.value > self.most * (1 + 1e-12))


@dataclass(frozen=True)
class AxisMoments:
    top: Choices
    bottom: Choices
    along: Choices  # with second-order effects; it counts where the member is slender about either axis
    slender: Flags
    buckling: tuple[Line, ...] = ()  # each a load over its buckling load
    limits: tuple[Limit, ...] = ()
    may_stiffen: Flags | bool = False  # the code offers a greater stiffness than the one taken


@dataclass(frozen=True, eq=False)
class Ends:
    """The end moments, measured in the sense of the larger: `smaller` is negative in double curvature."""

    top: Floats
    bottom: Floats

    @cached_property
    def sense(self) -> Floats:
        return sense_of(np.where(np.abs(self.top) >= np.abs(self.bottom), self.top, self.bottom))

    @cached_property
    def larger(self) -> Floats:
        return np.maximum(np.abs(self.top), np.abs(self.bottom))

    @cached_property
    def smaller(self) -> Floats:
        return np.minimum(self.sense * self.top, self.sense * self.bottom)

    @property
    def equivalent(self) -> Floats:
        """The constant moment that bends the member as much."""
        return 0.6 * self.larger + 0.4 * self.smaller

    @property
    def at_mid_height(self) -> Floats:
        """The first-order moment that EN 1992-1-1 and IS 456 take there in a braced member."""
        return np.maximum(self.equivalent, 0.4 * self.larger)

    def signed(self, main: Floats, opposite: Floats) -> tuple[Floats, Floats]:
        """Both in the section's own signs. `opposite` counts only where it is negative.

        In double curvature it grows at least as `main` does, so that with equal ends neither is favoured.
        """
        opposite = np.minimum(
            opposite, main * np.minimum(self.smaller, 0) / np.where(self.larger, self.larger, 1)
        )
        return self.sense * main, self.sense * np.where(opposite < 0, opposite, main)


def sense_of(moment: Floats) -> Floats:
    return np.where(moment < 0, -1.0, 1.0)


def as_given(moment: Floats) -> Choices:
    only = (moment,)
    return Choices(only, only)


def with_floor(moment: Floats, floor: Floats) -> Choices:
    """A moment below the floor gives way to the floor, in either sense."""
    low, sense = np.abs(moment) < floor, sense_of(moment)
    return Choices((moment,), (np.where(low, sense * floor, moment), np.where(low, -sense * floor, moment)))


def first_order(axis: Span) -> AxisMoments:
    top = as_given(axis.top)
    return AxisMoments(top, as_given(axis.bottom), top, np.zeros(len(axis.top), dtype=bool))
