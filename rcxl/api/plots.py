"""Results drawn with matplotlib, which is loaded by the first drawing."""

from collections.abc import Callable
from typing import TYPE_CHECKING, Any, TypeAlias

import numpy as np

from rcxl.errors import InputError

if TYPE_CHECKING:
    from matplotlib.axes import Axes

# A table and the axes to draw on, if any, → the axes.
Draw: TypeAlias = Callable[[Any, "Axes | None"], "Axes"]


def axes(ax: "Axes | None", projection: str | None = None) -> "Axes":
    if ax is not None:
        return ax
    from matplotlib import pyplot

    return pyplot.figure(layout="constrained").add_subplot(projection=projection)


def first_two_columns(table: Any, ax: "Axes | None") -> "Axes":
    x, y, *_ = table
    return _line(table, ax, x, y)


def isoload(table: Any, ax: "Axes | None", label: str) -> "Axes":
    ax = _line(table, ax, "Mx", "My", label)
    ax.set_aspect("equal", adjustable="datalim")
    return ax


def interaction(table: Any, ax: "Axes | None") -> "Axes":
    return _line(table, ax, "M", "P")


def surface(table: Any, ax: "Axes | None", angles: int) -> "Axes":
    space: Any = axes(ax, "3d")
    if space.name != "3d":
        raise InputError('A surface needs axes made with projection="3d".')
    Mx, My, P = (table[name].reshape(-1, angles)[:, [*range(angles), 0]] for name in ("Mx", "My", "P"))
    space.plot_wireframe(Mx, My, P, linewidth=0.6)
    most = max(np.abs(Mx).max(), np.abs(My).max()) or 1.0
    space.set(xlim=(-most, most), ylim=(-most, most))
    space.set(xlabel=_label(table, "Mx"), ylabel=_label(table, "My"), zlabel=_label(table, "P"))
    space.locator_params(nbins=5)
    space.set_box_aspect((1, 1, 1), zoom=0.88)
    return space


def moment_curvature(table: Any, ax: "Axes | None", curves: list[tuple[str, int]]) -> "Axes":
    """`curves` has the label and the number of rows of each curve in the table."""
    ax, start = axes(ax), 0
    for label, count in curves:
        rows, start = slice(start, start + count), start + count
        order = np.argsort(table["Curvature"][rows], kind="stable")
        marker = "o" if count == 1 else None
        ax.plot(table["Curvature"][rows][order], table["M"][rows][order], label=label, marker=marker)
    if len(curves) > 1:
        ax.legend()
    return _dressed(table, ax, "Curvature", "M")


def pushover(table: Any, ax: "Axes | None") -> "Axes":
    return _line(table, ax, "Drift", "H")


def deflections(table: Any, ax: "Axes | None", against: str) -> "Axes":
    ax = axes(ax)
    for axis in "xy":
        ax.plot(table[f"Deflection {axis}"], table[against], label=f"Along {axis}")
    ax.legend()
    _dressed(table, ax, "Deflection x", against)
    ax.set_xlabel(f"Deflection ({table.units['Deflection x']})")
    return ax


def _line(table: Any, ax: "Axes | None", x: str, y: str, label: str | None = None) -> "Axes":
    ax = axes(ax)
    ax.plot(table[x], table[y], label=label)
    return _dressed(table, ax, x, y)


def _dressed(table: Any, ax: "Axes", x: str, y: str) -> "Axes":
    ax.set(xlabel=_label(table, x), ylabel=_label(table, y))
    ax.grid(True, linewidth=0.5, alpha=0.5)
    return ax


def _label(table: Any, name: str) -> str:
    return f"{name} ({table.units[name]})" if table.units[name] else name
