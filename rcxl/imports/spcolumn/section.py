"""The outline and the bars of a .cti file, in the file's own units."""

import math
from typing import NamedTuple

import numpy as np

from rcxl.imports.conversion import Rows
from rcxl.imports.spcolumn.blocks import Block, Blocks
from rcxl.imports.spcolumn.options import Options
from rcxl.limits import MAX_BARS
from rcxl.model.bar_sizes import bar_size
from rcxl.model.units import SI, US

_ASTM = ("#3", "#4", "#5", "#6", "#7", "#8", "#9", "#10", "#11", "#14", "#18")
# By [BarGroupType]: ASTM A615, CSA G30.18, prEN 10080, and ASTM A615M, which renames the first.
_BAR_SETS = {
    1: (_ASTM, US),
    2: (("10M", "15M", "20M", "25M", "30M", "35M", "45M", "55M"), SI),
    3: (("6", "8", "10", "12", "14", "16", "20", "25", "28", "32", "40"), SI),
    4: (_ASTM, US),
}


class _Bar(NamedTuple):
    name: str
    diameter: float
    area: float


def read_geometry(blocks: Blocks, options: Options, notes: list[str]) -> Rows:
    if options.design_mode:
        notes.append(
            "The file is in design mode, whose ranges of sizes and bars were not imported. "
            "A range of sections gives its smallest. Put a pattern on the Bars sheet and use RC_DESIGN."
        )
    if options.shape == "circle":
        return [["Shape", "x", "y", "Diameter"], ["circle", 0.0, 0.0, _dimensions(blocks, options)[0]]]
    if options.shape == "rectangle":
        x, y = (side / 2 for side in _dimensions(blocks, options))
        return [["x", "y"], [-x, -y], [x, -y], [x, y], [-x, y]]
    rows: Rows = [["Part", "x", "y"]]
    for part, heading in (("outline", "External Points"), ("hole", "Internal Points")):
        polygons = blocks[heading].polygons()
        if part == "outline" and not polygons:
            raise blocks[heading].error("the section is irregular, but has no outline.")
        for number, points in enumerate(polygons, 1):
            rows += [[f"{part} {number}" if len(polygons) > 1 else part, x, y] for x, y in points]
    return rows


def read_bars(blocks: Blocks, options: Options, notes: list[str]) -> Rows:
    """A file with a regular layout may still list the bars of an earlier one."""
    layout = blocks["Investigation Reinforcement"]
    regular = options.shape != "irregular" and options.layout != "irregular" and not options.design_mode
    if regular and layout.lines and layout.numbers(1)[0] > 0:
        rows = _regular_bars(blocks, options, notes)
    else:
        rows = [[x, y, area] for area, x, y in blocks["Reinforcement Bars"].table(3)]
    if not rows:
        notes.append("No bars were imported. Type them on the Bars sheet.")
    return [["x", "y", "Area"], *rows]


def _dimensions(blocks: Blocks, options: Options) -> tuple[float, float]:
    """Width and depth."""
    block = blocks["Design Section Dimensions"]
    if not (options.design_mode and block.lines):
        block = blocks["Investigation Section Dimensions"]
    sizes = block.numbers(1)[:1] * 2 if options.shape == "circle" else block.numbers(2)[:2]
    if min(sizes) <= 0:
        raise block.error("the section's sizes must be above zero.")
    return sizes[0], sizes[1]


def _regular_bars(blocks: Blocks, options: Options, notes: list[str]) -> Rows:
    block = blocks["Investigation Reinforcement"]
    values, sizes = block.numbers(12), _bar_set(blocks, options)
    different = options.layout == "sides different"
    in_ring = not different and (options.bars_in_ring or options.shape == "circle")
    if (
        not sizes
        or (options.shape == "circle" and different)
        or (options.layout == "equal spacing" and not in_ring)
    ):
        notes.append(
            f'The bars of the layout "{options.layout}" could not be placed from what the file holds.'
        )
        return []
    # Top, bottom, left and right. The corner bars count with the top and the bottom.
    sides = range(4) if different else [0] * 4
    counts = [_whole(block, values[side], MAX_BARS + 1) for side in sides]
    indices = [_whole(block, values[4 + side], len(sizes)) for side in sides]
    bars = [sizes[index] for index in indices]
    tie = _tie(blocks["Ties"], max(indices), sizes).diameter if options.cover_to_ties else 0.0
    insets = [values[8 + side] + tie + bar.diameter / 2 for side, bar in zip(sides, bars, strict=True)]
    width, depth = _dimensions(blocks, options)

    if in_ring:
        radius = min(width, depth) / 2 - insets[0]
        angles = math.pi / 2 + math.tau * np.arange(counts[0]) / counts[0]
        placed = [(radius * math.cos(angle), radius * math.sin(angle), bars[0]) for angle in angles]
    else:
        if not different:
            if counts[0] % 4:
                raise block.error(f"{counts[0]} bars cannot be shared equally among four sides.")
            counts = [counts[0] // 4 + 1] * 2 + [counts[0] // 4 - 1] * 2
        top, bottom = depth / 2 - insets[0], insets[1] - depth / 2
        placed = []
        for y, count, bar in zip((top, bottom), counts, bars, strict=False):
            left, right = (values[8 + sides[side]] + tie + bar.diameter / 2 for side in (2, 3))
            along = np.linspace(left - width / 2, width / 2 - right, count) if count > 1 else [0.0] * count
            placed += [(x, y, bar) for x in along]
        for x, count, bar in zip(
            (insets[2] - width / 2, width / 2 - insets[3]), counts[2:], bars[2:], strict=True
        ):
            placed += [(x, y, bar) for y in np.linspace(bottom, top, count + 2)[1:-1]]
    names = ", ".join(dict.fromkeys(bar.name for bar in bars))
    notes.append(
        f'{len(placed)} bars of size {names} were placed from the layout "{options.layout}"'
        f"{', the first of them at the top' if in_ring else ''}. Compare them with spColumn's drawing."
    )
    return [[round(float(x), 6) + 0.0, round(float(y), 6) + 0.0, bar.area] for x, y, bar in placed]


def _bar_set(blocks: Blocks, options: Options) -> list[_Bar]:
    """Empty where the file does not say which set it uses."""
    block = blocks["BarGroupType"]
    group = block.numbers(1)[0] if block.lines else -1
    if group == 0:
        return [
            _Bar(f"{name:g}", diameter, area)
            for name, diameter, area, _ in blocks["User Defined Bars"].table(4)
        ]
    if group not in _BAR_SETS:
        return []
    names, system = _BAR_SETS[int(group)]
    units = SI if options.metric else US
    return [
        _Bar(size.name, units.to_user(size.diameter, "length"), round(units.to_user(size.area, "area"), 6))
        for size in (bar_size(name, system) for name in names)
    ]


def _tie(block: Block, largest_bar: int, sizes: list[_Bar]) -> _Bar:
    small, large, limit = block.numbers(3)[:3]
    return sizes[_whole(block, small if largest_bar <= limit else large, len(sizes))]


def _whole(block: Block, value: float, stop: int) -> int:
    if not value.is_integer() or not 0 <= value < stop:
        raise block.error(f"{value:g} must be a whole number from 0 to {stop - 1}.")
    return int(value)
