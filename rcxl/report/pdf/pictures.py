"""Gives each kind of picture its room on the page, and its painter."""

from collections.abc import Sequence
from dataclasses import replace
from functools import partial

from rcxl.calculation.content.blocks import Picture, RatioBars, Strains, Surface
from rcxl.calculation.content.drawings import Drawing
from rcxl.calculation.exhibits import Chart
from rcxl.model.units import UnitSystem
from rcxl.report.pdf.drawings.charts import draw_chart
from rcxl.report.pdf.drawings.drawing import draw_drawing, drawing_height
from rcxl.report.pdf.drawings.profile import draw_strains
from rcxl.report.pdf.drawings.ratio_bars import BAR_HEIGHT, draw_ratio_bars
from rcxl.report.pdf.drawings.surface import draw_surface
from rcxl.report.pdf.typeset.flow import Flow
from rcxl.report.pdf.typeset.pen import Box, Pen

_BARS_A_CHART = 40


def write_picture(flow: Flow, units: UnitSystem, picture: Picture) -> None:
    subject, height, stretch = picture.subject, picture.height, picture.stretch
    figure = partial(flow.figure, caption=picture.caption, stretch=stretch, shrink=picture.shrink)
    match subject:
        case Chart():
            figure(partial(draw_chart, subject, units), height)
        case Drawing():
            # Past what its width allows, more height would only be blank.
            tallest = drawing_height(subject, flow.width)
            height = min(height, tallest)
            figure(partial(draw_drawing, subject, units), height, stretch=min(stretch, tallest / height - 1))
        case Strains():
            figure(partial(draw_strains, subject, units), height)
        case Surface():
            figure(partial(draw_surface, subject.forces, units), height)
        case RatioBars():
            charts = -(-len(subject.groups) // _BARS_A_CHART)
            size = -(-len(subject.groups) // charts)
            for start in range(0, len(subject.groups), size):
                shown = replace(subject, groups=subject.groups[start : start + size])
                figure(partial(draw_ratio_bars, shown), 50 + BAR_HEIGHT * max(3, len(shown.groups)))
        case _:
            figure(partial(_draw_row, subject, units), height)


def _draw_row(charts: Sequence[Chart], units: UnitSystem, pen: Pen, box: Box) -> None:
    across = max(2, len(charts))
    width = box.width / across
    for column, chart in enumerate(charts):
        left = box.x + (column + (across - len(charts)) / 2) * width
        draw_chart(chart, units, pen, box._replace(x=left, width=width - 4))
