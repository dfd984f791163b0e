"""The Python API: a section, its methods, and tables of arrays. It gives what the formulas give."""

import html
import re
import warnings
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from rcxl import formulas
from rcxl.arrays import Floats
from rcxl.formulas.cells import INFINITE, Rows, strength_of
from rcxl.model.loads import TENSION_POSITIVE
from rcxl.tables import read_job

TableLike = Sequence[Sequence[Any]] | Sequence[Mapping[str, Any]] | Mapping[str, Any] | NDArray[Any]
Values = Sequence[float] | Floats
Load = float | Values
# A float for single values, and an array where any is an array.
Number = float | Floats
Moments = tuple[float, float]


class Table(Mapping[str, NDArray[Any]]):
    """Columns by name, as `table["Mx"]` or `table.Mx`. `pandas.DataFrame(dict(table))` takes it whole."""

    def __init__(self, rows: Rows) -> None:
        self._rows = rows
        self._columns: dict[str, NDArray[Any]] = {}
        self.units: dict[str, str] = {}
        for header, *cells in zip(*rows, strict=True):
            name, unit = _name_and_unit(header)
            self.units[name] = unit
            self._columns[name] = _array(cells)

    def __getitem__(self, name: str) -> NDArray[Any]:
        return self._columns[name]

    def __getattr__(self, name: str) -> NDArray[Any]:
        columns: dict[str, NDArray[Any]] = vars(self).get("_columns", {})
        for title, values in columns.items():
            if title.replace(" ", "_").lower() == name.lower():
                return values
        raise AttributeError(f"There is no column {name!r}. The columns are {', '.join(columns)}.")

    def __iter__(self) -> Iterator[str]:
        return iter(self._columns)

    def __len__(self) -> int:
        return len(self._columns)

    def _texts(self) -> list[list[str]]:
        shown = (
            self._rows
            if len(self._rows) <= 41
            else [*self._rows[:21], ["..."] * len(self), *self._rows[-20:]]
        )
        return [[f"{cell:.6g}" if isinstance(cell, float) else str(cell) for cell in row] for row in shown]

    def __repr__(self) -> str:
        texts = self._texts()
        widths = [max(map(len, column)) for column in zip(*texts, strict=True)]
        return "\n".join("  ".join(map(str.rjust, row, widths)) for row in texts)

    def _repr_html_(self) -> str:
        tags = ["th", *["td"] * len(self._rows)]
        rows = (
            "".join(f"<{tag}>{html.escape(text)}</{tag}>" for text in row)
            for tag, row in zip(tags, self._texts(), strict=False)
        )
        return "<table>" + "".join(f"<tr>{row}</tr>" for row in rows) + "</table>"


class Curve(Table):
    """A table with the figures that sum it up, such as the peak and the ductility."""

    def __init__(self, rows: Rows, summarise: Callable[[], Rows]) -> None:
        super().__init__(rows)
        self._summarise = summarise

    @property
    def summary(self) -> dict[str, Any]:
        return _figures(self._summarise())


@dataclass(frozen=True)
class Collapse:
    factor: float  # on the loads
    summary: dict[str, Any]
    path: Table  # load against deflection
    shape: Table  # along the member as it collapses


def _figures(rows: Rows) -> dict[str, Any]:
    return {_name_and_unit(header)[0]: value for header, value in rows[1:]}


def _name_and_unit(header: str) -> tuple[str, str]:
    match = re.fullmatch(r"(.*) \(([^()]*)\)", header)
    return (match[1], match[2]) if match else (header, "")


def _array(cells: list[Any]) -> NDArray[Any]:
    """Numbers with NaN for an empty cell, or else objects."""
    numbers = [np.nan if cell in ("", "n/a") else cell for cell in cells]
    if any(isinstance(cell, str) for cell in numbers) or all(cell == "" for cell in cells):
        return np.array(cells, dtype=object)
    values = np.array(numbers, dtype=float)
    return np.where(np.abs(values) >= INFINITE, np.copysign(np.inf, values), values)


def _rows(table: Any) -> Rows:
    """A copy as rows, from rows, from one mapping a row, or from a mapping of columns."""
    if hasattr(table, "keys"):
        columns = {name: np.asarray(table[name], dtype=object).reshape(-1) for name in table}
        return [list(columns), *map(list, zip(*np.broadcast_arrays(*columns.values()), strict=True))]
    if len(table) and all(isinstance(row, Mapping) for row in table):
        names = list(dict.fromkeys(name for row in table for name in row))
        return [names, *([row.get(name) for name in names] for row in table)]
    return table.tolist() if isinstance(table, np.ndarray) else [list(row) for row in table]


class Section:
    """A section from the three input tables, in the units that its settings name.

    Each table is a list of rows, a list of mappings or a mapping of columns; `settings` may map each
    setting to its value. Bad input raises InputError here, and what rcxl assumed or left unread is a
    UserWarning. Where a load is an array, so is the result.
    """

    def __init__(
        self, geometry: TableLike, bars: TableLike, settings: TableLike, name: str | None = None
    ) -> None:
        pairs = list(settings.items()) if isinstance(settings, Mapping) else settings
        self._tables = _rows(geometry), _rows(bars), _rows(pairs)
        self._name = name
        self._model = strength_of(*self._tables, name).section
        self._notes: tuple[str, ...] = ()
        self._notes = self._warn(None)
        if self._model.settings.imports.axial_sign == TENSION_POSITIVE:
            note = "Axial sign applies only to check and design. Any other P is positive in compression."
            warnings.warn(note, stacklevel=2)

    def _warn(self, loads: Rows | None) -> tuple[str, ...]:
        """Of each note that the report would show, but for those given when the section was made."""
        notes = read_job(*self._tables, loads, self._name).notes
        for note in notes:
            if note not in self._notes:
                warnings.warn(note, stacklevel=3)
        return notes

    def __repr__(self) -> str:
        model = self._model
        area = model.units.text(model.geometry.properties.area, "area")
        facts = filter(None, (model.name, area, f"{len(model.bars)} bars", model.settings.code))
        return f"<Section: {', '.join(facts)}>"

    def _ask(self, formula: Any, *arguments: Any) -> Any:
        return formula(*self._tables, *arguments, section=self._name)

    def _numbers(self, formula: Any, *arguments: Any) -> Any:
        result = self._ask(formula, *arguments)
        return np.ravel(result) if any(map(np.ndim, arguments)) else result

    @property
    def properties(self) -> dict[str, float]:
        """Areas, centroids, second moments and axial limits, by name."""
        return _figures(self._ask(formulas.RC_PROPERTIES))

    def ratio(self, P: Load, Mx: Load, My: Load) -> Number:
        """Demand / capacity along the ray through the load. Above 1 means failure."""
        return self._numbers(formulas.RC_RATIO, P, Mx, My)

    def capacity(self, P: Load, Mx: Load, My: Load) -> Number:
        """The size of the moment capacity at P, in the direction of (Mx, My)."""
        return self._numbers(formulas.RC_CAPACITY, P, Mx, My)

    def axial_capacity(self, ex: Load, ey: Load) -> Number:
        """The compressive capacity at those eccentricities."""
        return self._numbers(formulas.RC_AXIAL_CAPACITY, ex, ey)

    def steel_area(self, P: Load, Mx: Load, My: Load) -> Number:
        """The least total bar area for a ratio of 1, with no code minimum."""
        return self._numbers(formulas.RC_STEEL_AREA, P, Mx, My)

    def isoload(self, P: float, points: int | None = None) -> Table:
        """The closed contour of moment capacities at P."""
        return Table(self._ask(formulas.RC_ISOLOAD, P, points))

    def interaction(self, Mx: float, My: float, points: int | None = None) -> Table:
        """The P-M curve in the plane of that moment direction."""
        return Table(self._ask(formulas.RC_INTERACTION, Mx, My, points))

    def surface(self, angles: int | None = None, levels: int | None = None) -> Table:
        """Points on the failure surface; each column reshapes to (levels, angles)."""
        return Table(self._ask(formulas.RC_SURFACE, angles, levels))

    def forces(self, angle: Load, depth: Load) -> Table:
        """The design forces of ultimate strain planes."""
        return Table(self._ask(formulas.RC_FORCES, angle, depth))

    def stresses(self, P: float, Mx: float, My: float) -> Table:
        """The concrete and each bar, at the capacity on the ray through the load."""
        return Table(self._ask(formulas.RC_STRESSES, P, Mx, My))

    def simplified(self, P: float, Mx: float, My: float) -> Table:
        """The hand methods beside the exact answer."""
        return Table(self._ask(formulas.RC_SIMPLIFIED, P, Mx, My))

    def check(self, loads: TableLike) -> Table:
        """Every case of a Loads table under the design code."""
        rows = _rows(loads)
        self._warn(rows)
        return Table(self._ask(formulas.RC_CHECK, rows))

    def design(self, loads: TableLike) -> Table:
        """The steel needed for a Loads table, and the lightest bars that pass."""
        rows = _rows(loads)
        self._warn(rows)
        return Table(self._ask(formulas.RC_DESIGN, rows))

    def magnify(self, P: float, top: Moments, bottom: Moments) -> Table:
        """The design moments after least eccentricity and slenderness, from (Mx, My) at each end."""
        return Table(self._ask(formulas.RC_MAGNIFY, P, *top, *bottom))

    def moment_curvature(self, P: float, angle: float, curvatures: Values | None = None) -> Curve:
        """The curve from zero to failure, or at the given curvatures."""
        rows = self._ask(formulas.RC_MOMENT_CURVATURE, P, angle, curvatures)
        return Curve(rows, lambda: self._ask(formulas.RC_CURVATURE_SUMMARY, P, angle))

    def slender(self, P: float, top: Moments, bottom: Moments) -> Collapse:
        """The braced member loaded to collapse, from (Mx, My) at each end."""
        factor, summary, path, shape = (
            self._ask(formula, P, *top, *bottom)
            for formula in (
                formulas.RC_SLENDER,
                formulas.RC_SLENDER_SUMMARY,
                formulas.RC_SLENDER_PATH,
                formulas.RC_SLENDER_SHAPE,
            )
        )
        return Collapse(factor, _figures(summary), Table(path), Table(shape))

    def pushover(self, P: float, axial_ratio: float, drift: float | None = None) -> Curve:
        """Lateral load against drift in both directions: to `drift`, or as far as the column goes."""
        arguments = P, axial_ratio, "end" if drift is None else drift
        rows = self._ask(formulas.RC_PUSHOVER, *arguments)
        return Curve(rows, lambda: self._ask(formulas.RC_PUSHOVER_SUMMARY, *arguments))

    def drift(self, P: Load, H: Load) -> Number:
        """The drift under each step of axial and lateral load, up to the peak."""
        return self._numbers(formulas.RC_DRIFT, P, H)
