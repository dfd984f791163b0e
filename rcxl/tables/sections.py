"""Geometry, Bars and Settings together → sections."""

import re
from dataclasses import dataclass
from typing import Any

import numpy as np
import shapely

from rcxl.cells.headers import Layout, split_name
from rcxl.cells.raw_table import as_raw_table, as_rows
from rcxl.cells.read_table import read_table
from rcxl.cells.table import Table
from rcxl.cells.text import error_in, is_blank, label_key, listed, shown, text_of
from rcxl.cells.unread import unread_problems
from rcxl.errors import InputError, Problem
from rcxl.limits import MAX_SECTIONS
from rcxl.model.geometry import Geometry
from rcxl.model.section import Section
from rcxl.model.settings import Settings
from rcxl.model.units import US, UnitSystem
from rcxl.tables.bars import BARS, read_bars
from rcxl.tables.by_section import BySection
from rcxl.tables.geometry import GEOMETRY, read_geometry
from rcxl.tables.problems import attempt, in_order
from rcxl.tables.regions import with_core_cover
from rcxl.tables.rows import misspelt_headers
from rcxl.tables.settings import SETTINGS, read_settings, settings_table


@dataclass(frozen=True)
class Reading:
    """As much of one section as could be read."""

    problems: list[Problem]
    units: UnitSystem | None = None
    settings: Settings | None = None
    section: Section | None = None


class SectionTables:
    """The three tables. One that cannot be read at all is None, and `problems` says why."""

    def __init__(self, geometry: Any, bars: Any, settings: Any) -> None:
        self.problems: list[Problem] = []
        self.geometry = attempt(lambda: _split(geometry, GEOMETRY), self.problems)
        self.bars = attempt(lambda: _split(bars, BARS), self.problems)
        self.settings = attempt(lambda: _split(settings, SETTINGS), self.problems)
        self.tables = [table for table in (self.geometry, self.bars, self.settings) if table]
        self.names: dict[str, str] = {}
        for table in self.tables:
            self.names |= {key: name for key, name in table.names.items() if key not in self.names}
        check_count(self.names)

    def unread(self) -> list[Problem]:
        """For a result that has no place for a note."""
        return [problem for split in self.tables for problem in unread_problems(split.table)]

    def read_settings(self, name: str) -> Reading:
        problems: list[Problem] = []
        settings, units = read_settings(self.settings.of(name), problems) if self.settings else (None, None)
        return Reading(problems, units, settings)

    def read(self, name: str) -> Reading:
        if stray := self._stray(name):
            return Reading([stray])
        start = self.read_settings(name)
        problems, units, settings = start.problems, start.units, start.settings
        if units is None:
            return start
        geometry = read_geometry(self.geometry.of(name), units, problems) if self.geometry else None
        if geometry and settings and (cover := settings.confinement.core_cover) is not None:
            try:
                geometry = with_core_cover(geometry, cover)
            except InputError as error:
                problems.append(Problem(str(error), SETTINGS.name, settings.row_of("Core cover")))
        if geometry and settings and self.settings:
            problems += _length_in_doubt(self.settings.of(name), settings, geometry)
        bars = read_bars(self.bars.of(name), geometry, units, problems) if self.bars else None
        if problems or geometry is None or bars is None or settings is None:
            return start
        return Reading(problems, units, settings, Section(name, geometry, bars, settings))

    def _stray(self, name: str) -> Problem | None:
        """A name that Bars or Settings use but Geometry does not is most likely misspelt."""
        key = label_key(name)
        if (
            not self.geometry
            or not self.geometry.names
            or key in self.geometry.names
            or len(self.geometry.shared)
        ):
            return None
        return next(table for table in self.tables if key in table.own).unknown(
            key, self.geometry.names.values()
        )

    def choose(self, wanted: str) -> str:
        """The section's name as the tables spell it. Tables that name none describe any section."""
        if not self.names:
            return wanted
        if label_key(wanted) not in self.names:
            raise InputError(
                *self.problems,
                f"There is no section {shown(wanted)}. The tables have {listed(self.names.values())}.",
            )
        return self.names[label_key(wanted)]


def read_strictly(cells: Any, layout: Layout) -> Table:
    """A header that is nearly the name of a missing column is an error."""
    table = read_table(as_raw_table(cells, layout.name), layout)
    if problems := misspelt_headers(table):
        raise InputError(*problems)
    return table


def _split(cells: Any, layout: Layout) -> BySection:
    table = read_strictly(cells, layout)
    return BySection(settings_table(table) if layout is SETTINGS else table)


def _length_in_doubt(table: Table, settings: Settings, geometry: Geometry) -> list[Problem]:
    """A Length of 3.5, shorter than the section is wide, is in metres. As mm it would hide slenderness."""
    length, row, units = settings.member.length, settings.row_of("Length"), settings.units
    if length is None or row is None:
        return []
    index = int(np.searchsorted(table.rows, row))
    typed = text_of(table.cell("Value", index)) + text_of(table.cell("Unit", index))
    has_unit = re.search(r"[^\W\d]|[\"']", typed) or split_name(
        text_of(table.cell("Setting", index)), ("length",)
    ) != ("length", "")
    # With no design code a stub may be meant, to compare with the section alone.
    longest = 9.99 if settings.code == "Nominal" else 30.0
    number = units.to_user(length, "length")
    if has_unit or not 1 < number <= longest or length >= shapely.minimum_bounding_radius(geometry.gross) * 2:
        return []
    meant = "ft" if units == US else "m"
    cause = (
        f"Length is {units.text(length, 'length')}, less than the section is wide. "
        f'Write its unit: "{number:g} {meant}", or "{units.text(length, "length")}" if that is meant.'
    )
    return [table.problem(index, cause)]


def check_count(names: dict[str, str]) -> None:
    if len(names) > MAX_SECTIONS:
        raise InputError(f"The tables name more than {MAX_SECTIONS:,} sections, which is rcxl's limit.")


def section_name(cells: Any) -> str:
    """The `section` argument; empty if it is left out."""
    names = [cell for row in as_rows(cells) for cell in row if not is_blank(cell)]
    if len(names) > 1:
        raise InputError("section must be one cell, holding a section's name.")
    if names and (cause := error_in(names[0])):
        raise InputError(f"section {cause}.")
    return text_of(names[0]) if names else ""


def read_section(geometry: Any, bars: Any, settings: Any, section: Any = None) -> Section:
    """One section from cells. Its name may be left out where the tables have no other."""
    wanted, tables = section_name(section), SectionTables(geometry, bars, settings)
    if not wanted and len(tables.names) > 1:
        names = listed(tables.names.values())
        cause = f"The tables have several sections ({names}). Name one in the section argument."
        raise InputError(*tables.problems, cause)
    reading = tables.read(tables.choose(wanted) if wanted else next(iter(tables.names.values()), ""))
    unread = tables.unread()
    if reading.section is None or unread:
        raise InputError(*in_order([*tables.problems, *reading.problems, *unread]))
    return reading.section
