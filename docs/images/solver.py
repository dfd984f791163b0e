"""Draws solver.png from the solver's own numbers: python docs/images/solver.py."""

from pathlib import Path

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from rcxl.solver.concrete_laws import parabola_rectangle
from rcxl.solver.cross_section import CrossSection
from rcxl.solver.failure import FailureRule
from rcxl.solver.kernel import PointAreas, Region
from rcxl.solver.steel_laws import ElasticPlastic
from rcxl.solver.ultimate.analysis import Ultimate
from rcxl.solver.ultimate.surface import Surface

CORNERS = np.array([[-1.0, -1.0], [1.0, -1.0], [1.0, 1.0], [-1.0, 1.0]])
TURN = np.pi / 4
LEVELS = np.array([0.2, 0.4, 0.6, 1.0])
BLUE, RED, GREEN, GREY = "#1f5fa8", "#b3362b", "#2c7a4b", "#777777"


def arrow(axes: Axes, start: object, end: object, colour: str) -> None:
    axes.annotate(
        "", end, start, arrowprops={"arrowstyle": "-|>", "color": colour, "shrinkA": 0, "shrinkB": 0}
    )


def draw_section(axes: Axes, surface: Surface) -> None:
    outline, bars = surface.section.concrete[0].xy, surface.section.bars[0].xy
    axes.fill(*outline.T, facecolor="#eeeeee", edgecolor="black")
    axes.plot(*bars.T, "o", color="black")
    u, v = np.array([[np.cos(TURN), np.sin(TURN)], [-np.sin(TURN), np.cos(TURN)]])
    levels = LEVELS[:-1]
    places = surface.planes.neutral_axis(surface.planes.fibres(np.full(len(levels), TURN)), levels)
    for level, place in zip(levels, places, strict=True):
        half = 2.9 - 0.75 * abs(place)
        ends = place * u + np.outer([-half, half], v)
        axes.plot(*ends.T, "--", color=BLUE)
        axes.text(*(ends[1] + 0.1 * v), f"level {level:g}", color=BLUE, ha="right")
    arrow(axes, (0, 0), 3.2 * u, RED)
    axes.text(*(3.3 * u), "u: compressed\nside", color=RED, ha="center")
    axes.plot([0, 1.5], [0, 0], color=RED, linewidth=0.8)
    sweep = np.linspace(0, TURN)
    axes.plot(0.8 * np.cos(sweep), 0.8 * np.sin(sweep), color=RED)
    axes.text(0.82, 0.2, "turn", color=RED)
    axes.set(
        title="The mapped section and three neutral axes", aspect="equal", xlim=(-3.8, 3.4), ylim=(-3, 3.3)
    )
    axes.set_axis_off()


def draw_strains(axes: Axes, surface: Surface) -> None:
    fibres = surface.planes.fibres(np.full(len(LEVELS), TURN))
    centres, curvatures, _ = surface.planes.at(fibres, LEVELS, None)
    u = fibres.top[0][0] * np.array([-1.0, 1.0])
    for level, centre, curvature in zip(LEVELS, centres, curvatures, strict=True):
        strain = centre + curvature * u
        axes.plot(strain, u, color=BLUE)
        shown = max(strain[0], -0.0062)
        place = (shown - centre) / curvature if curvature else u[0]
        axes.text(shown, place - 0.3, f"level {level:g}" if level == LEVELS[0] else f"{level:g}", color=BLUE)
    axes.plot(0.6 * (centres[1] + curvatures[1] * u), u, ":", color=GREEN)
    axes.text(-0.0062, -1.3, "level 0.4 at a\nstrain share\nof 0.6 (dotted)", color=GREEN)
    axes.axvline(0, color=GREY, linewidth=0.8)
    axes.set_xticks([0, surface.rule.ultimate_strain], ["0", "ultimate"])
    axes.set(title="Their strain planes", xlabel="Strain", ylabel="u", yticks=[])
    axes.set(xlim=(-0.0065, 0.0045), ylim=(-3, 2.7))


def draw_rays(axes: Axes, ultimate: Ultimate) -> None:
    def cut(levels: np.ndarray) -> np.ndarray:
        P, x, y = ultimate.surface.at(np.full(len(levels), TURN), levels).forces
        return np.array([np.hypot(x, y), P])

    axes.plot(*cut(np.linspace(0, 1, 400)), color=BLUE)
    for level, (M, P) in zip([0, *LEVELS], cut(np.append(0, LEVELS)).T, strict=True):
        axes.plot(M, P, "o", color=BLUE, clip_on=False)
        apex = level in (0, 1)
        axes.text(M + 0.06, P - 0.03, f"level {level:g}" + (", an apex" if apex else ""), color=BLUE)
    crossing, at_load = cut(np.array([0.52, 0.345])).T
    arrow(axes, (0, 0), crossing, RED)
    axes.plot(*(0.65 * crossing), "s", color=RED)
    axes.text(*(0.65 * crossing + (-0.02, 0.03)), "load", color=RED, ha="right")
    axes.text(*np.add(crossing, (0.04, -0.02)), "capacity, for the ratio", color=RED)
    arrow(axes, (0, at_load[1]), at_load, GREEN)
    axes.text(*np.add(at_load, (0.04, -0.02)), "moment capacity", color=GREEN)
    axes.plot([0, 0.85], [0, 0], color=GREY, linewidth=0.8)
    axes.set(
        title="The surface at that turn, and two rays", xlabel="M", ylabel="P", xlim=(0, 0.85), xticks=[]
    )
    axes.set_yticks([0], ["0"])


def main() -> None:
    concrete = Region([CORNERS * (150, 450)], parabola_rectangle(30.0, 0.002))
    bars = PointAreas(CORNERS * (110, 330), np.full(4, 1200.0), ElasticPlastic(200e3, 500.0))
    ultimate = Ultimate(CrossSection((concrete,), (bars,)), FailureRule(concrete.xy, 0.0035))
    figure = Figure(figsize=(12, 4.2), layout="constrained")
    section, strains, rays = figure.subplots(1, 3, width_ratios=(1.15, 0.85, 1))
    draw_section(section, ultimate.surface)
    draw_strains(strains, ultimate.surface)
    draw_rays(rays, ultimate)
    for axes in (strains, rays):
        axes.spines[["top", "right"]].set_visible(False)
    figure.savefig(Path(__file__).with_suffix(".png"), dpi=100, metadata={"Software": None})


if __name__ == "__main__":
    main()
