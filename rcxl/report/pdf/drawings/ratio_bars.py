"""A bar to each group's highest ratio, with a mark for each of its members."""

import numpy as np

from rcxl.calculation.content.blocks import RatioBars
from rcxl.calculation.content.text import strong
from rcxl.model.verdict import shown_ratio
from rcxl.report.pdf.drawings.legend import FAILED, PASSED, Key, Legend, label_size
from rcxl.report.pdf.drawings.plot import ticks
from rcxl.report.pdf.typeset.pen import CAP_HEIGHT, FAINT, GREY, INK, WHITE, Box, Pen, Stroke, blend
from rcxl.report.pdf.typeset.text import wrap

BAR_HEIGHT = 12.0
_LONGEST = 4.0  # the ratio at which a bar is cut off
_LIMIT = Stroke(INK, 0.9)


def draw_ratio_bars(bars: RatioBars, pen: Pen, box: Box) -> None:
    size, groups, fill = label_size(pen.theme), bars.groups, blend(pen.theme.accent, WHITE, 0.8)
    limits = np.unique(np.concatenate([group.limits for group in groups])).tolist()
    keys = [
        Key(f"Highest on the {bars.category.lower()}", fill=fill),
        Key("Member that passes", marker=PASSED),
        Key("Member that fails", marker=FAILED),
        Key(f"Limit {' or '.join(f'{limit:g}' for limit in limits)}", _LIMIT),
    ]
    legend = Legend(pen.theme, keys, box.width)
    legend.draw(pen, box)
    names = [wrap(pen.theme.face, group.name, size, 0.25 * box.width, 1)[0] for group in groups]
    frame = box.inset(max(name.width for name in names) + 6, legend.height + 3.1 * size, 38, 2)
    end = 1.05 * float(np.clip(max(group.ratios.max() for group in groups), 1.05, _LONGEST))

    def across(ratio: float) -> float:
        return frame.x + min(ratio, end) / end * frame.width

    for value, text in zip(*ticks(0, end, 12)[:2], strict=True):
        pen.line([(across(value), frame.y), (across(value), frame.top)], Stroke(FAINT, 0.3))
        pen.text(across(value), frame.y - 1.2 * size, text, size, "c", GREY)
    pen.text(frame.x + frame.width / 2, frame.y - 2.5 * size, "Demand / capacity", size, "c")
    pitch = frame.height / len(groups)
    for row, (group, name) in enumerate(zip(groups, names, strict=True)):
        y, worst = frame.top - (row + 0.5) * pitch, int(group.ratios.argmax())
        highest, limit = float(group.ratios[worst]), float(group.limits[worst])
        half, base = min(6.0, 0.36 * pitch), y - CAP_HEIGHT * size / 2
        pen.box(Box(frame.x, y - half, across(highest) - frame.x, 2 * half), fill)
        for passed, ratio in sorted(set(zip(group.passed, group.ratios.round(3), strict=True)), reverse=True):
            (PASSED if passed else FAILED).draw(pen, np.array([across(ratio), y]))
        pen.text(frame.x - 4, base, name, align="r")
        shown = shown_ratio(highest, limit)
        pen.text(box.right - 3, base, strong(shown) if highest > limit else shown, size, "r")
    for limit in limits:
        pen.line([(across(limit), frame.y), (across(limit), frame.top)], _LIMIT)
    pen.box(frame, None, Stroke(GREY, 0.5))
