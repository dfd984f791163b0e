"""Formulas that check a table of loads, or the input itself."""

from rcxl.api.checking import case_table, fault_texts
from rcxl.api.verdicts import verdict_table
from rcxl.checks.engine.run import check_job
from rcxl.errors import RcxlError
from rcxl.formulas.cells import Cells, Rows, rows_of
from rcxl.formulas.registry import formula
from rcxl.tables import read_job

__all__ = ["RC_CHECK", "RC_VALIDATE", "RC_VERDICTS"]

# A cell holds 32,767 characters, but no one reads that many.
_PROBLEMS_SHOWN = 30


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
    job = read_job(geometry, bars, settings, loads, section, combinations=combinations, members=members)
    return rows_of(case_table(check_job(job)))


@formula("table")
def RC_VERDICTS(
    geometry: Cells,
    bars: Cells,
    settings: Cells,
    loads: Cells,
    section: Cells = None,
    combinations: Cells = None,
    members: Cells = None,
) -> Rows:
    """A row for every check of every section, made or not, with its demand, limit, ratio and governing case."""
    job = read_job(geometry, bars, settings, loads, section, combinations=combinations, members=members)
    return rows_of(verdict_table(check_job(job)))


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
