"""A section as a program makes it: from tables, with warnings, checks, a report and a picture."""

import warnings
from collections.abc import Callable, Mapping, Sequence
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import NDArray

from rcxl.api import plots, reporting
from rcxl.api.cache import strength_of
from rcxl.api.checking import case_table, design_table
from rcxl.api.mechanics import Mechanics
from rcxl.api.results import Judged, Rows
from rcxl.api.verdicts import verdict_table
from rcxl.checks.engine.run import check_job
from rcxl.model.job import Job
from rcxl.model.loads import TENSION_POSITIVE
from rcxl.strength.capacity import Strength
from rcxl.tables import read_job

if TYPE_CHECKING:
    from matplotlib.axes import Axes

TableLike = Sequence[Sequence[Any]] | Sequence[Mapping[str, Any]] | Mapping[str, Any] | NDArray[Any]


class Section(Mechanics):
    """A section from the three input tables, in the units that its settings name.

    Each table is a list of rows, a list of mappings or a mapping of columns; `settings` may map each
    setting to its value. Bad input raises InputError here, and what rcxl assumed or left unread is a
    UserWarning. Where a load is an array, so is the result.
    """

    def __init__(
        self, geometry: TableLike, bars: TableLike, settings: TableLike, name: str | None = None
    ) -> None:
        pairs = list(settings.items()) if isinstance(settings, Mapping) else settings
        tables = _rows(geometry), _rows(bars), _rows(pairs)
        self._start(strength_of(*tables, name), partial(read_job, *tables, section=name))
        self._notes = self._job(None).notes
        if self._strength.section.settings.imports.axial_sign == TENSION_POSITIVE:
            note = "Axial sign applies only to check and design. Any other P is positive in compression."
            warnings.warn(note, stacklevel=2)

    def _start(
        self,
        strength: Strength,
        read: Callable[[Rows | None], Job],
        notes: tuple[str, ...] = (),
        folder: Path | None = None,
    ) -> None:
        """`read` gives it under a Loads table. `notes` have been warned of, and `folder` is its workbook's."""
        super().__init__(strength)
        self._read, self._notes, self._folder = read, notes, folder

    def _job(self, loads: TableLike | None) -> Job:
        """Warns of each note that the report would show, but for those given when the section was made."""
        job = self._read(None if loads is None else _rows(loads))
        for note in job.notes:
            if note not in self._notes:
                warnings.warn(note, stacklevel=3)
        return job

    def __repr__(self) -> str:
        model = self._strength.section
        area = model.units.text(model.geometry.properties.area, "area")
        facts = filter(None, (model.name, area, f"{len(model.bars)} bars", model.settings.code))
        return f"<Section: {', '.join(facts)}>"

    def _repr_png_(self) -> bytes:
        from rcxl.api.drawing import section_png

        return section_png(self._strength)

    def plot(self, ax: "Axes | None" = None) -> "Axes":
        """Draw it to scale on those axes, or in a new figure. A cross marks the origin of the moments."""
        from rcxl.api.drawing import draw_section

        return draw_section(self._strength, plots.axes(ax))

    def check(self, loads: TableLike) -> Judged:
        """Every case of a Loads table under the design code."""
        return case_table(check_job(self._job(loads)))

    def verdicts(self, loads: TableLike) -> Judged:
        """Every check under a Loads table, those that were not made included."""
        return verdict_table(check_job(self._job(loads)))

    def design(self, loads: TableLike) -> Judged:
        """The steel needed for a Loads table, and the lightest bars that pass."""
        return design_table(self._job(loads))

    def report(self, path: Path | str, loads: TableLike, template: Path | str | None = None) -> Judged:
        """Write the calculation as a .pdf or an .xlsx, and return its verdicts."""
        return reporting.report(self._job(loads), path, template, self._folder)


def _rows(table: Any) -> Rows:
    """A copy as rows, from rows, from one mapping a row, or from a mapping of columns."""
    if hasattr(table, "keys"):
        columns = {name: np.asarray(table[name], dtype=object).reshape(-1) for name in table}
        return [list(columns), *map(list, zip(*np.broadcast_arrays(*columns.values()), strict=True))]
    if len(table) and all(isinstance(row, Mapping) for row in table):
        names = list(dict.fromkeys(name for row in table for name in row))
        return [names, *([row.get(name) for name in names] for row in table)]
    return table.tolist() if isinstance(table, np.ndarray) else [list(row) for row in table]
