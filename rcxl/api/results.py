"""What the API returns: tables of arrays in the user's units."""

import html
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, Self

import numpy as np
from numpy.typing import NDArray

from rcxl.api import plots
from rcxl.api.arguments import INFINITE
from rcxl.model.figures import Column, Figure
from rcxl.model.units import UnitSystem

if TYPE_CHECKING:
    from matplotlib.axes import Axes

Rows = list[list[Any]]
Array = NDArray[Any]
_SHOWN = 20  # rows at each end of a long table


class Table(Mapping[str, Array]):
    """Columns by name, as `table["Mx"]` or `table.Mx`. `pandas.DataFrame(dict(table))` takes it whole."""

    def __init__(self, rows: Rows) -> None:
        """For a program that holds a formula's rows. rcxl's own tables are made from arrays."""
        self._columns: dict[str, Array] = {}
        self.units: dict[str, str] = {}
        for header, *cells in zip(*rows, strict=True):
            name, unit = _name_and_unit(header)
            self._columns[name], self.units[name] = _from_cells(cells), unit

    @classmethod
    def _of(cls, columns: Mapping[str, Array], units: Mapping[str, str], /, **attributes: Any) -> Self:
        table = cls.__new__(cls)
        vars(table).update(attributes, _columns=dict(columns), units=dict(units))
        return table

    def __getitem__(self, name: str) -> Array:
        return self._columns[name]

    def __getattr__(self, name: str) -> Array:
        columns: dict[str, Array] = vars(self).get("_columns", {})
        for title, values in columns.items():
            if title.replace(" ", "_").lower() == name.lower():
                return values
        raise AttributeError(f"There is no column {name!r}. The columns are {', '.join(columns)}.")

    def __iter__(self) -> Iterator[str]:
        return iter(self._columns)

    def __len__(self) -> int:
        return len(self._columns)

    def _texts(self) -> list[tuple[str, ...]]:
        def shown(values: Array) -> list[Any]:
            if len(values) <= 2 * _SHOWN:
                return values.tolist()
            return [*values[:_SHOWN].tolist(), "...", *values[-_SHOWN:].tolist()]

        columns = ([header(name, self.units[name]), *map(_text, shown(self[name]))] for name in self)
        return list(zip(*columns, strict=True))

    def __repr__(self) -> str:
        texts = self._texts()
        widths = [max(map(len, column)) for column in zip(*texts, strict=True)]
        return "\n".join("  ".join(map(str.rjust, row, widths)) for row in texts)

    def _repr_html_(self) -> str:
        def line(tag: str, row: Sequence[str]) -> str:
            return "<tr>" + "".join(f"<{tag}>{html.escape(text)}</{tag}>" for text in row) + "</tr>"

        top, *rows = self._texts()
        return "<table>" + line("th", top) + "".join(line("td", row) for row in rows) + "</table>"


class Diagram(Table):
    """A table whose rows lie on a curve or a surface."""

    _draw: plots.Draw = staticmethod(plots.first_two_columns)

    def plot(self, ax: "Axes | None" = None) -> "Axes":
        """Draw it on those axes, or in a new figure."""
        return self._draw(self, ax)


class Curve(Diagram):
    """A table with the figures that sum it up, such as the peak and the ductility."""

    _summarise: Callable[[], dict[str, Any]]

    def __init__(self, rows: Rows, summarise: Callable[[], Rows]) -> None:
        super().__init__(rows)
        self._summarise = lambda: {_name_and_unit(title)[0]: value for title, value in summarise()[1:]}

    @property
    def summary(self) -> dict[str, Any]:
        return self._summarise()


class Judged(Table):
    """A table of checks or designs. `passed` is False where anything fails, or could not be read or checked."""

    passed: bool
    notes: tuple[str, ...]  # what was assumed, and how the input was read


@dataclass(frozen=True)
class Collapse:
    factor: float  # on the loads
    summary: "Figures"
    path: Diagram  # load against deflection
    shape: Diagram  # along the member as it collapses

    def plot(self, ax: "Axes | None" = None) -> "Axes":
        """Draw its path."""
        return self.path.plot(ax)


class Figures(dict[str, Any]):
    """Single results by name."""

    units: dict[str, str]


def figures_of(units: UnitSystem, figures: Sequence[Figure]) -> Figures:
    named = Figures(
        (f.name, f.value if isinstance(f.value, str) else float(units.to_user(f.value, f.quantity)))
        for f in figures
    )
    named.units = {figure.name: units.label(figure.quantity) for figure in figures}
    return named


def table_of(units: UnitSystem, columns: Iterable[Column]) -> Table:
    return Table._of(*converted(units, columns))


def diagram_of(units: UnitSystem, columns: Iterable[Column], draw: plots.Draw) -> Diagram:
    return Diagram._of(*converted(units, columns), _draw=draw)


def curve_of(
    units: UnitSystem, columns: Iterable[Column], draw: plots.Draw, summarise: Callable[[], Figures]
) -> Curve:
    return Curve._of(*converted(units, columns), _draw=draw, _summarise=summarise)


def judged(
    columns: Mapping[str, Array], units: Mapping[str, str], passed: bool, notes: Iterable[str]
) -> Judged:
    return Judged._of(columns, units, passed=passed, notes=tuple(notes))


def converted(units: UnitSystem, columns: Iterable[Column]) -> tuple[dict[str, Array], dict[str, str]]:
    """Each column's values in the user's units, and its unit. Only an array of numbers is converted."""
    arrays, labels = {}, {}
    for column in columns:
        values = column.values
        if isinstance(values, np.ndarray) and values.dtype != object:
            arrays[column.name] = text_if_empty(units.to_user(values, column.quantity) + 0.0)
        else:
            arrays[column.name] = np.array(values, dtype=object)
        labels[column.name] = units.label(column.quantity)
    return arrays, labels


def text_if_empty(values: Array) -> Array:
    """A column with no number at all holds "", on which a comparison raises where NaN would be false."""
    return np.full(len(values), "", dtype=object) if np.isnan(values).all() else values


def header(name: str, unit: str) -> str:
    return f"{name} ({unit})" if unit else name


def _text(cell: Any) -> str:
    if isinstance(cell, float):
        return "" if np.isnan(cell) else f"{cell:.6g}"
    return str(cell)


def _name_and_unit(title: str) -> tuple[str, str]:
    name, _, unit = title.rpartition(" (")
    return (name, unit[:-1]) if name and unit.endswith(")") else (title, "")


def _from_cells(cells: list[Any]) -> Array:
    """Numbers with NaN for an empty cell, or else objects."""
    numbers = [np.nan if cell in ("", "n/a") else cell for cell in cells]
    if any(isinstance(cell, str) for cell in numbers) or all(cell == "" for cell in cells):
        return np.array(cells, dtype=object)
    values = np.array(numbers, dtype=float)
    return np.where(np.abs(values) >= INFINITE, np.copysign(np.inf, values), values)
