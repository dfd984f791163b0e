"""The arrangements of bars that a design may choose from, lightest first."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np

from rcxl.arrays import Ints
from rcxl.codes import code_for
from rcxl.codes.shared.refusal import refusal
from rcxl.errors import InputError
from rcxl.model.bar_sizes import BarSize, bar_size
from rcxl.model.bars import Bars, Pattern
from rcxl.model.patterns import place
from rcxl.model.proportions import proportions
from rcxl.model.section import Section

_CLOSEST = 35.0  # mm between centres; no code allows less for a usual bar
_EVERY_COUNT_TO = 60  # beyond it the counts that are tried grow by `_GROWTH`
_GROWTH = 1.03
_THICKNESS_TO_BAR = 40
_MOST_BARS = 10_000


@dataclass(frozen=True)
class Choice:
    """Every bar has the one size."""

    size: BarSize
    patterns: tuple[Pattern, ...]
    count: int  # of all the bars

    @property
    def area(self) -> float:
        return self.count * self.size.area

    def __str__(self) -> str:
        return f"{self.count} {self.size.name}"


def allowed_sizes(section: Section) -> list[BarSize]:
    """The user's, or else the usual ones that are not too slight for a section so thick."""
    if not (names := section.settings.design.bar_sizes):
        usual = [bar_size(name, section.units) for name in code_for(section).sizes(section)]
        slightest = min(proportions(section.geometry).thickness / _THICKNESS_TO_BAR, usual[-3].diameter)
        return [size for size in usual if size.diameter >= slightest]
    try:
        return list(dict.fromkeys(bar_size(name, section.units) for name in names))
    except InputError as error:
        raise refusal(section, "Bar sizes", f"is not understood: {str(error).rstrip('.')}") from None


def choices(section: Section) -> list[Choice]:
    """Of two that weigh the same, the one with fewer bars comes first."""
    by_hand, sizes = int((section.bars.pattern_index < 0).sum()), allowed_sizes(section)
    found = [
        Choice(size, patterns, by_hand + sum(_bar_count(pattern, section) for pattern in patterns))
        for patterns in dict.fromkeys(_counts(section))
        for size in sizes
    ]
    return sorted(found, key=lambda choice: (round(choice.area, 6), choice.count))


def with_bars(section: Section, choice: Choice) -> Section | None:
    """None where the patterns cannot be laid out, or would lose a symmetry that the given bars have."""
    bars, size = section.bars, choice.size
    by_hand = np.flatnonzero(bars.pattern_index < 0)
    try:
        placed = [place(pattern, section.geometry, size.diameter) for pattern in choice.patterns]
    except InputError:
        return None
    # Each new bar takes its row and its steel from the first bar of its pattern.
    firsts = [int((bars.pattern_index == index).argmax()) for index in range(len(placed))]
    like: Ints = np.concatenate([by_hand, np.repeat(firsts, [len(xy) for xy in placed])]).astype(np.intp)
    chosen = replace(
        section,
        bars=Bars(
            xy=np.concatenate([bars.xy[by_hand], *placed]),
            area=np.full(len(like), size.area),
            diameter=np.full(len(like), size.diameter),
            size=(size.name,) * len(like),
            row=bars.row[like],
            steel_index=bars.steel_index[like],
            steels=bars.steels,
            pattern_index=bars.pattern_index[like],
            patterns=choice.patterns,
        ),
    )
    shape = proportions(section.geometry)
    lost = np.greater(shape.symmetry(section), shape.symmetry(chosen)).any()
    return None if lost else chosen


def _bar_count(pattern: Pattern, section: Section) -> int:
    """A hole perimeter puts its count round each hole."""
    holes = len(section.geometry.gross.interiors) if pattern.kind == "hole perimeter" else 1
    return (pattern.count or 0) * holes


def _counts(section: Section) -> Iterator[tuple[Pattern, ...]]:
    """The patterns with other counts: each count of a lone pattern, and for several a common spacing."""
    bars = section.bars

    def counted(pattern: Pattern, total: int) -> Pattern:
        return replace(
            pattern, count=max(1, total // _bar_count(replace(pattern, count=1), section)), spacing=None
        )

    def at_spacing(index: int, spacing: float) -> Pattern:
        pattern, diameter = bars.patterns[index], float(bars.diameter[bars.pattern_index == index][0])
        if pattern.count == 1:
            return pattern
        return counted(
            pattern, len(place(replace(pattern, count=None, spacing=spacing), section.geometry, diameter))
        )

    indices = range(len(bars.patterns))
    yield tuple(counted(bars.patterns[index], int((bars.pattern_index == index).sum())) for index in indices)
    if len(indices) == 1:
        count, most = 2, min(at_spacing(0, _CLOSEST).count or 0, _MOST_BARS)
        while count <= most:
            yield (replace(bars.patterns[0], count=count, spacing=None),)
            # A multiple of four suits the most symmetries.
            count = count + 1 if count < _EVERY_COUNT_TO else 4 * int(np.ceil(count * _GROWTH / 4))
    elif indices:
        spacing = proportions(section.geometry).greatest_width
        while spacing >= _CLOSEST:
            yield tuple(at_spacing(index, spacing) for index in indices)
            spacing /= _GROWTH
