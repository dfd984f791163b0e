"""Formulas that apply a design code's rules for members and bars."""

from rcxl.api.checking import design_table
from rcxl.formulas.cells import Cells, Rows, rows_of, section_of
from rcxl.formulas.registry import formula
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
    member = section_of(geometry, bars, settings, section)
    return rows_of(member.magnify(P, (Mx_top, My_top), (Mx_bottom, My_bottom)))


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
    return rows_of(design_table(job))
