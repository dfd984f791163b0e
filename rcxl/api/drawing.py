"""A section drawn with matplotlib, in the user's own coordinates. Import it only when it is needed."""

from io import BytesIO

import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import PatchCollection
from matplotlib.figure import Figure
from matplotlib.patches import Circle, PathPatch
from matplotlib.path import Path

from rcxl.model.geometry import Area, rings
from rcxl.strength.capacity import Strength

_CONCRETE, _STEEL, _INK, _ORIGIN = "#E4E6EA", "#7C8DA6", "#222222", "#B3261E"


def draw_section(strength: Strength, ax: Axes) -> Axes:
    """A cross marks the origin of the moments."""
    section = strength.section
    geometry, bars, scale = section.geometry, section.bars, section.units.size("length")

    def path(area: Area) -> Path:
        loops = (Path(np.vstack([ring, ring[:1]]) / scale, closed=True) for ring in rings(area))
        return Path.make_compound_path(*loops)

    ax.add_patch(PathPatch(path(geometry.gross), facecolor=_CONCRETE, edgecolor=_INK))
    if geometry.core:
        ax.add_patch(
            PathPatch(path(geometry.core), fill=False, edgecolor=_INK, linestyle="--", linewidth=0.6)
        )
    for part in geometry.steel:
        ax.add_patch(PathPatch(path(part.area), facecolor=_STEEL, edgecolor=_INK, linewidth=0.6))
    circles = [
        Circle((x, y), diameter / 2)
        for (x, y), diameter in zip((bars.xy / scale).tolist(), (bars.diameter / scale).tolist(), strict=True)
    ]
    ax.add_collection(PatchCollection(circles, color=_INK, linewidth=0.3))
    x, y = np.asarray(strength.origin) / scale
    ax.plot(x, y, marker="+", markersize=10, color=_ORIGIN)
    ax.set(xlabel=section.units.header("x", "length"), ylabel=section.units.header("y", "length"))
    # A name with dollar signs is not mathematics, and one with an underscore is not TeX.
    ax.set_title(section.name, parse_math=False, usetex=False)
    ax.set_aspect("equal")
    ax.autoscale_view()
    return ax


def section_png(strength: Strength) -> bytes:
    """Without pyplot, which would show the figure a second time."""
    figure, file = Figure(figsize=(4, 4)), BytesIO()
    draw_section(strength, figure.add_subplot())
    figure.savefig(file, format="png", dpi=100, bbox_inches="tight")
    return file.getvalue()
