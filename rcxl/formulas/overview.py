"""The two formulas behind a workbook's Results sheet: the sections in brief, and the points of its charts."""

from rcxl.api.overview import chart_table, summary_table
from rcxl.formulas.cells import Cells, Rows, rows_of
from rcxl.formulas.registry import formula
from rcxl.tables import read_job

__all__ = ["RC_PLOT", "RC_SUMMARY"]


@formula("table")
def RC_SUMMARY(
    geometry: Cells,
    bars: Cells,
    settings: Cells,
    loads: Cells,
    section: Cells = None,
    combinations: Cells = None,
    members: Cells = None,
) -> Rows:
    """A row for each section, worst first: its verdict over every check, its governing case and its steel.

    Status is ERROR, FAIL, PASS or NO LOADS, in that order, so the first row's is that of the whole workbook.
    """
    job = read_job(
        geometry, bars, settings, loads, section, combinations=combinations, members=members, shows_notes=True
    )
    return rows_of(summary_table(job))


@formula("table")
def RC_PLOT(
    geometry: Cells,
    bars: Cells,
    settings: Cells,
    loads: Cells,
    section: Cells = None,
    combinations: Cells = None,
    members: Cells = None,
) -> Rows:
    """Pairs of columns to chart: the section, and its governing case's P-M curve and contour with the loads.

    With no section named, it takes the worst. Loads run from worst to best, and M is a load's whole moment.
    """
    job = read_job(geometry, bars, settings, loads, section, combinations=combinations, members=members)
    return rows_of(chart_table(job))
