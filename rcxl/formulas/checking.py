"""Formulas that check a table of loads, or the input itself."""

import re
from collections.abc import Iterable, Sequence

import numpy as np

from rcxl.checks.engine.results import SectionResult
from rcxl.checks.engine.run import check_job
from rcxl.errors import InputError, RcxlError
from rcxl.formulas import cells
from rcxl.formulas.cells import Cells, Rows
from rcxl.formulas.registry import formula
from rcxl.model.figures import Column
from rcxl.model.job import Fault
from rcxl.model.loads import Loads
from rcxl.tables import read_job

__all__ = ["RC_CHECK", "RC_VALIDATE"]

# A cell holds 32,767 characters, but no one reads that many.
_PROBLEMS_SHOWN = 30
_LONGEST_TEXT = 255  # in a table that VBA returns


@formula("table")
def RC_CHECK(
    geometry: Cells,
    bars: Cells,
    settings: Cells,
    loads: Cells,
    section: Cells = None,
    combinations: Cells = None,
    members: Cells = None,
) -> Rows:
    """Checks every load case, with the code's least eccentricity and, given a Length, its slenderness rules.

    Reason says why a case fails. On a section's first passing case, it says what PASS covers.
    """
    result = check_job(
        read_job(geometry, bars, settings, loads, section, combinations=combinations, members=members)
    )
    if result.faults:
        raise InputError(*fault_texts(result.faults))
    tables = [_case_table(part, result.job.notes) for part in result.sections if len(part.cases)]
    if not tables:
        raise InputError("Loads: there is no load case to check.")
    return [tables[0][0], *(row for table in tables for row in table[1:])]


def _case_table(result: SectionResult, notes: Sequence[str]) -> Rows:
    cases, states, reasons = result.cases, result.cases.states, result.reasons.tolist()
    passed = result.reasons == ""
    if passed.any():
        reasons[passed.argmax()] = scope_of(result, notes)
    P, Mx, My = cases.demand.T
    return cells.table(
        result.section.units,
        Column("Section", [result.section.name] * len(cases)),
        Column("Case", [case_name(cases.loads, index) for index in range(len(cases))]),
        Column("P", P, "force"),
        Column("Mx", Mx, "moment"),
        Column("My", My, "moment"),
        Column("Ratio", cases.ratio),
        Column("Capacity", states.moment, "moment"),
        *(cells.state_column(states, name) for name in ("Phi", "Angle", "Depth")),
        Column("Status", np.where(passed, "PASS", "FAIL").tolist()),
        Column("Reason", reasons),
    )


def scope_of(result: SectionResult, notes: Sequence[str]) -> str:
    """What a PASS covers and leaves out, in as few words as a cell of a spilled table holds."""
    warnings = len(result.warnings) + len(notes)
    others = len(result.checked) - 1
    head = "Checked: axial load and bending" + (f", and {others} more" if others else "") + ". Not checked: "
    tail = f" {warnings} warning{'s' if warnings > 1 else ''}." if warnings else ""
    tail += " RC_SUMMARY has the lists."
    names = [re.split(r":| \(", text)[0] for text in result.not_checked]
    names = [name[0].lower() + name[1:] for name in names]
    for shown in range(len(names), -1, -1):
        more = [f"and {len(names) - shown} more"] if shown < len(names) else []
        if len(text := f"{head}{'; '.join(names[:shown] + more)}.{tail}") <= _LONGEST_TEXT:
            break
    return text


@formula("text")
def RC_VALIDATE(
    geometry: Cells,
    bars: Cells,
    settings: Cells,
    loads: Cells = None,
    section: Cells = None,
    combinations: Cells = None,
    members: Cells = None,
) -> str:
    """OK, or each problem of the input in words, with its table and row. An overloaded column is not a problem."""
    try:
        job = read_job(geometry, bars, settings, loads, section, combinations=combinations, members=members)
        result = check_job(job)
    except RcxlError as error:
        problems = str(error).splitlines()
    else:
        problems = fault_texts(result.faults)
    if len(problems) > _PROBLEMS_SHOWN:
        problems[_PROBLEMS_SHOWN:] = [f"And {len(problems) - _PROBLEMS_SHOWN:,} more."]
    return "\n".join(problems) or "OK"


def case_name(loads: Loads, index: int) -> str:
    place = " ".join(column[index] for column in (loads.storey, loads.member) if column is not None).strip()
    return f"{place}: {loads.case[index]}" if place else loads.case[index]


def fault_texts(faults: Iterable[Fault]) -> list[str]:
    return [
        f"{fault.name}: {problem}" if fault.name else str(problem)
        for fault in faults
        for problem in fault.problems
    ]
