"""A workbook as a program opens it."""

import warnings
from collections.abc import Iterable, Mapping
from dataclasses import replace
from functools import cached_property, partial
from os import PathLike
from pathlib import Path
from types import MappingProxyType
from typing import Any

from rcxl.api import reporting
from rcxl.api.checking import case_table, design_table
from rcxl.api.results import Judged, Rows
from rcxl.api.section import Section
from rcxl.api.verdicts import named, verdict_table
from rcxl.cells.opening import open_tables
from rcxl.checks.engine.results import JobResult
from rcxl.checks.engine.run import check_job
from rcxl.errors import InputError
from rcxl.model.job import Fault
from rcxl.model.job import Job as Input
from rcxl.strength.capacity import Strength
from rcxl.tables import read_job, read_workbook
from rcxl.tables.input_sheets import input_sheets


class Job:
    """A workbook's sections under their loads, as `read` found them."""

    def __init__(self, job: Input, tables: Mapping[str, Any], sources: list[Path]) -> None:
        self._job, self._tables, self._sources = job, tables, sources
        self._folder = sources[0].parent

    def __repr__(self) -> str:
        count, faults = len(self._job.sections), len(self._job.faults)
        unchecked = f", and {faults} that cannot be checked" if faults else ""
        return f"<Job: {self._job.source}, {count} section{'s' if count > 1 else ''}{unchecked}>"

    @cached_property
    def sections(self) -> Mapping[str, Section]:
        """Those that could be read, by name. The name is "" where the workbook gives none."""
        sections = {}
        for member in self._job.sections:
            name, section = member.section.name, Section.__new__(Section)
            section._start(
                Strength(member.section), partial(self._under, name), self._job.notes, self._folder
            )
            sections[name] = section
        return MappingProxyType(sections)

    def check(self) -> Judged:
        """Every load case, and then a row for whatever could not be checked."""
        return case_table(self._result, lists_faults=True)

    def verdicts(self) -> Judged:
        """Every check of every section, those that were not made included."""
        return verdict_table(self._result)

    def design(self) -> Judged:
        """For each section with loads: the steel needed, and the lightest bars that pass."""
        return design_table(self._job, lists_faults=True)

    def report(self, path: Path | str, template: Path | str | None = None) -> Judged:
        """Write the calculation as a .pdf or an .xlsx, and return its verdicts."""
        reporting.require_target(Path(path), self._sources)
        return reporting.report(self._job, path, template, self._folder)

    @cached_property
    def _result(self) -> JobResult:
        return check_job(self._job)

    def _under(self, name: str, loads: Rows | None) -> Input:
        """One section, with other loads in the place of the Loads sheet."""
        geometry, bars, settings, combinations, members = (
            self._tables.get(table) for table in ("Geometry", "Bars", "Settings", "Combinations", "Members")
        )
        job = read_job(geometry, bars, settings, loads, name, combinations=combinations, members=members)
        return replace(job, source=self._job.source)


def read(path: Path | str, loads: Path | str | None = None) -> Job:
    """Open a workbook. `loads` is a file that takes the place of its Loads sheet.

    Bad input raises InputError, unless some section is sound: each fault is then a UserWarning, as is each
    note on how the input was read, and the job cannot pass.
    """
    if loads is not None and not isinstance(loads, str | PathLike):
        raise InputError("loads must be the name of a file. For a table, use a section's check(loads).")
    job = read_workbook(path, loads)
    with open_tables(Path(path), text_ok=False) as sheets:
        found = input_sheets(sheets, job.source)
        tables = {table: sheets[name] for table, name in found.items() if table != "Loads"}
    idle = (member.section.name for member in job.sections if not len(member.loads))
    for text in (
        *fault_lines(job.faults),
        *job.notes,
        *(named(name, "There is no load case.") for name in idle),
    ):
        warnings.warn(text, stacklevel=2)
    return Job(job, tables, [Path(source).absolute() for source in (path, loads) if source])


def fault_lines(faults: Iterable[Fault]) -> list[str]:
    return [
        f"{fault.name} was not checked. {problem}" if fault.name else str(problem)
        for fault in faults
        for problem in fault.problems
    ]
