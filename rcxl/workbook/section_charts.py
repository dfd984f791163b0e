"""The three charts of the Results sheet, drawn from RC_PLOT."""

from typing import Any

from rcxl.api.overview import PLOT_SERIES
from rcxl.workbook.canvas import BLUE, FONT, GREY, INK, NAVY, RED, Canvas, Look
from rcxl.workbook.charts import UNSEEN, dots, line, scatter
from rcxl.workbook.live import Call, Live
from rcxl.workbook.workings import Table, Workings

CHART_SIZE = (400, 440)
_PLOT_SIDE = 305
# A chart's range cannot grow. Loads come worst first, and the title says if the section itself is cut short.
_MOST_POINTS, _MOST_LOADS = 500, 150
_COLUMN = {name: 2 * index for index, name in enumerate(PLOT_SERIES)}

# Of RC_PLOT's series: its name, its name in the legend, its look and the most points that are drawn.
_Series = tuple[str, str, Look, int]


def section_charts(canvas: Canvas, workings: Workings, plot: Call) -> list[Any]:
    names = [f"{name} {axis}" for name, axes in PLOT_SERIES.items() for axis, _ in axes]
    table = workings.place(plot, names, spare=_MOST_POINTS + 1)

    def has(series: str, row: int) -> Live:
        cell = table.cell(row, _COLUMN[series])
        return Live(f"ISNUMBER({cell.text})", cell.value != "")

    # A ring's break may fall on the first row that is left out.
    beyond = [
        has("Outline", _MOST_POINTS + 1),
        has("Outline", _MOST_POINTS + 2),
        has("Bars", _MOST_POINTS + 1),
    ]
    cut = Live(f"OR({','.join(test.text for test in beyond)})", any(test.value for test in beyond))
    whole = _either(
        cut, f"Section: only its first {_MOST_POINTS} points", "Section, from the origin of moments"
    )
    section: list[_Series] = [
        ("Outline", "Outline", line(NAVY, 1.5), _MOST_POINTS),
        ("Bars", "Bar", dots("circle", 4, INK), _MOST_POINTS),
        ("Section frame", "", UNSEEN, 2),
    ]
    contour = [*_diagram("Contour"), ("Contour frame", "", UNSEEN, 2)]
    charts = (
        (_either(has("Outline", 1), whole, "No section to draw"), section),
        (_either(has("Curve", 1), "P–M curve in the governing direction", "No P–M curve"), _diagram("Curve")),
        (_either(has("Contour", 1), "Isoload contour at the governing P", "No contour at this P"), contour),
    )
    return [_chart(canvas, workings, table, title, series) for title, series in charts]


def _diagram(kind: str) -> list[_Series]:
    return [
        (kind, "Capacity", line(BLUE), _MOST_LOADS),
        (f"{kind} passing", "Pass", dots("circle", 5, GREY), _MOST_LOADS),
        (f"{kind} failing", "Fail", dots("x", 9, RED, filled=False), _MOST_LOADS),
        (f"{kind} governing", "Governs", dots("diamond", 10, INK, filled=False), 2),
    ]


def _either(test: Live, yes: Live | str, no: str) -> Live:
    chosen = Live(f'"{yes}"', yes) if isinstance(yes, str) else yes
    return Live(f'IF({test.text},{chosen.text},"{no}")', chosen.value if test.value else no)


def _chart(canvas: Canvas, workings: Workings, table: Table, title: Live, series: list[_Series]) -> Any:
    # The axes are named as the first series' columns are, less the series' own name.
    skip = len(series[0][0]) + 1
    headers = (table.header(_COLUMN[series[0][0]] + index) for index in (0, 1))
    axes = (Live(f"MID({header.text},{skip + 1},99)", header.value[skip:]) for header in headers)
    chart = scatter(canvas, workings.labels(title, *axes), CHART_SIZE)
    for name, label, look, most in series:
        points = workings.series(table, _COLUMN[name], _COLUMN[name] + 1, most)
        chart.add_series({"name": label or "Frame"} | points | look)
    unseen = [index for index, (_, label, _, _) in enumerate(series) if not label]
    chart.set_legend({"position": "bottom", "font": {"name": FONT, "size": 8}, "delete_series": unseen})
    # A square plot, so that the frame's equal axes have equal scales.
    width, height = (_PLOT_SIDE / side for side in CHART_SIZE)
    chart.set_plotarea({"layout": {"x": 0.18, "y": 0.1, "width": width, "height": height}})
    return chart
