"""Formulas that apply a design code's rules for members and bars."""

from collections.abc import Iterable, Sequence

import numpy as np

from rcxl.checks.demands.combining import refuse_too_many
from rcxl.checks.engine.magnifying import magnified
from rcxl.design import DesignResult, design_member
from rcxl.errors import InputError
from rcxl.formulas import cells
from rcxl.formulas.cells import Cells, Rows
from rcxl.formulas.checking import fault_texts, scope_of
from rcxl.formulas.registry import formula
from rcxl.model.figures import Column
from rcxl.model.loads import Loads
from rcxl.tables import read_job

__all__ = ["RC_DESIGN", "RC_MAGNIFY"]


@formula("table")
def RC_MAGNIFY(
    geometry: Cells,
    bars: Cells,
    settings: Cells,
    P: Cells,
    Mx_top: Cells,
    My_top: Cells,
    Mx_bottom: Cells,
    My_bottom: Cells,
    section: Cells = None,
) -> Rows:
    """Each pair of design moments after the code's least eccentricity and slenderness, with the steps."""
    strength = cells.strength_under_load(geometry, bars, settings, section)
    units = strength.section.units
    given, _ = cells.columns(units, **cells.end_loads(P, Mx_top, My_top, Mx_bottom, My_bottom))
    numbers = np.arange(1, len(given) + 1)
    return cells.table(units, *magnified(strength, Loads(numbers.astype(object), numbers, *given.T)))


@formula("table")
def RC_DESIGN(
    geometry: Cells,
    bars: Cells,
    settings: Cells,
    loads: Cells,
    section: Cells = None,
    combinations: Cells = None,
    members: Cells = None,
) -> Rows:
    """For each section: the steel needed, the governing case, and the lightest bars that pass."""
    job = read_job(geometry, bars, settings, loads, section, combinations=combinations, members=members)
    if job.faults:
        raise InputError(*fault_texts(job.faults))
    refuse_too_many(job)
    tables = []
    for part in job.sections:
        if len(part.loads):
            columns = _design_columns(design_member(part, job.combinations), job.notes)
            tables.append(cells.table(part.section.units, Column("Section", [part.section.name]), *columns))
    if not tables:
        raise InputError("Loads: there is no load case to design for.")
    return [tables[0][0], *(table[1] for table in tables)]


def _design_columns(design: DesignResult, notes: Sequence[str]) -> Iterable[Column]:
    check = design.check
    required, case = design.rearranged or (design.required_area, design.governing_case)
    count, area, ratio = (
        (len(check.section.bars), check.section.steel_area, check.cases.ratio.max())
        if check
        else [np.nan] * 3
    )
    return (
        Column("Required area", np.array([required]), "area"),
        Column("Minimum area", np.array([design.minimum_area]), "area"),
        Column("Governing case", [case]),
        Column("Bars", [design.bars]),
        Column("Count", np.array([count], dtype=float)),
        Column("Size", [check.section.bars.size[0] if check else ""]),
        Column("Provided area", np.array([area]), "area"),
        Column("Ratio", np.array([ratio])),
        Column("Ties", [design.ties]),
        Column("Status", ["PASS" if check else "FAIL"]),
        Column("Governs", [design.governs]),
        Column("Reason", [scope_of(check, notes) if check else design.governs]),
    )
