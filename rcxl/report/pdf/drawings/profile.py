"""Strain and concrete stress against depth, with the most compressed fibre at the top."""

import numpy as np

from rcxl.arrays import Floats
from rcxl.calculation.content.blocks import Strains
from rcxl.calculation.content.numbers import amount, fixed
from rcxl.calculation.content.text import strong
from rcxl.model.units import UnitSystem
from rcxl.report.pdf.drawings.drawing import HOLLOW_BAR, NEUTRAL_AXIS, highlight
from rcxl.report.pdf.drawings.labels import Labels
from rcxl.report.pdf.drawings.legend import label_size
from rcxl.report.pdf.typeset.pen import FAINT, GREY, INK, WHITE, Box, Pen, Stroke

_WIDEST = 360.0


def draw_strains(profile: Strains, units: UnitSystem, pen: Pen, box: Box) -> None:
    size, height, strains = label_size(pen.theme), float(profile.depth[-1]), profile.bar_strains
    spare = max(0.0, box.width - _WIDEST) / 2
    box = box.inset(spare, 0, spare, 0)
    frame = box.inset(30, 2.2 * size, 4, 3.2 * size)
    labels = Labels(pen, frame.inset(0, 1, 0, 1))

    def down(depth: Floats | float) -> Floats:
        return frame.top - np.asarray(depth) / height * frame.height

    def dimension(x: float, depth: float, name: str) -> None:
        y = float(down(depth))
        pen.line([(x, frame.top + 2), (x, y - 2)], Stroke(GREY, 0.35))
        for end in (frame.top, y):
            pen.line([(x - 1.8, end - 1.8), (x + 1.8, end + 1.8)], Stroke(INK, 0.7))
        text = f"{name} = {amount(units, depth, 'length', 4)}"
        length = pen.width(text, size) + 6
        # Too long for its dimension, it stands below the neutral axis, which would else run through it.
        below = float(down(min(profile.neutral_depth, height))) - length / 2
        middle = (frame.top + y) / 2 if length <= frame.top - y or below < frame.y + length / 2 else below
        pen.text(x - 3, middle, text, size, "c", upright=True)

    for y in (frame.top, frame.y):
        pen.rule(box.x + 8, y, box.width - 8, Stroke(FAINT, 0.5))
    dimension(box.x + 10, height, "h")
    depth = profile.neutral_depth
    if not profile.uniform and 0 < depth <= height:
        dimension(box.x + 24, depth, "c")
        pen.rule(box.x + 24, float(down(depth)), box.width - 24, NEUTRAL_AXIS._replace(width=0.5))
        labels.avoid_line([(x, float(down(depth))) for x in (box.x + 24, box.right)])

    left, width = frame.x + 12, 0.56 * frame.width - 12
    low, high = min(0.0, profile.strain[-1]), max(0.0, profile.strain[0])

    def across(strain: Floats | float) -> Floats:
        return left + (np.asarray(strain) - low) / ((high - low) or 1.0) * width

    zero = float(across(0.0))
    ends = np.column_stack([across(profile.strain[[0, -1]]), (frame.top, frame.y)])
    outline = [(zero, frame.top), *ends, (zero, frame.y), (zero, frame.top)]
    pen.wash([outline], pen.theme.accent)
    pen.line(outline, Stroke(INK, 0.6))
    labels.avoid_line(ends)
    labels.avoid([(zero, frame.y)], 0.4, frame.height)
    points = np.column_stack([across(strains), down(profile.bar_depths)])
    for x, y, strain in np.unique(np.column_stack([points.round(1), np.sign(strains)]), axis=0):
        HOLLOW_BAR._replace(size=1.3, filled=bool(strain >= 0)).draw(pen, np.array([x, y]))
    pen.text(left + width / 2, box.top - size, strong("Strain (‰)"), size, "c")
    pen.text(ends[0, 0], frame.top + 3, fixed(1000 * profile.strain[0], 3), size, "c")
    pen.text(ends[1, 0], frame.y - 1.2 * size, fixed(1000 * profile.strain[-1], 3), size, "c")

    left, width, peak = frame.x + 0.72 * frame.width, 0.2 * frame.width, float(profile.stress.max())
    stress = np.column_stack([left + profile.stress / (peak or 1.0) * width, down(profile.depth)])
    pen.shape(
        [[(left, frame.top), *stress, (left, frame.y)]],
        highlight(pen.theme) if peak else WHITE,
        Stroke(INK, 0.6),
    )
    labels.avoid_line([(left, frame.top), (left, frame.y)])
    pen.text(box.right, box.top - size, strong(units.header("Concrete", "stress")), size, "r")
    pen.text(left + width / 2, frame.top + 3, amount(units, peak, "stress", 4).split()[0], size, "c")
    if profile.block_depth and profile.block_depth < height:
        dimension(box.right - 2, profile.block_depth, "a")
    if len(strains) and not profile.uniform:
        far = int(strains.argmin())
        labels.place(
            points[far],
            f"Bar {far + 1}: {fixed(1000 * strains[far], 3)}",
            size,
            (1, 0.2),
            distances=(4, 9, 16, 26, 40, 55, 70),
        )
