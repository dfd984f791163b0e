"""Small exports and sections for the tests. The files in data/ have real layouts and made-up contents."""

from pathlib import Path

import numpy as np

from rcxl.checks.engine.run import check_job
from rcxl.tables import read_job

DATA = Path(__file__).parent / "data"

# An L with unequal legs and bars: any wrong sign or swapped axis changes its ratios.
GEOMETRY = [["x", "y"], [0, 0], [700, 0], [700, 250], [300, 250], [300, 500], [0, 500]]
BARS = [["x", "y", "Area"], [50, 50, 1200], [650, 50, 900], [650, 200, 500], [250, 450, 500], [50, 450, 700]]
SETTINGS = [["Units", "SI"], ["Code", "Nominal"], ["fc", 30], ["fy", 420]]

HEADER = ["Story", "Column", "Output Case", "Case Type", "Step Type", "Station", "P", "M2", "M3"]
UNITS = [None, None, None, None, None, "m", "kN", "kN-m", "kN-m"]


def row(station, P, M2, M3, step=None, case="U1", kind="Combination", label="C1", storey="L1"):
    return [storey, label, case, kind, step, station, P, M2, M3]


def export(*rows):
    return [["TABLE:  Element Forces - Columns"], HEADER, UNITS, *rows]


def job_of(loads, settings=(), members=None, sections=()):
    geometry = GEOMETRY
    if sections:
        geometry = [["Section", "x", "y"], *([name, *vertex] for name in sections for vertex in GEOMETRY[1:])]
    return read_job(geometry, BARS, [*SETTINGS, *settings], loads, members=members)


def cases_of(job, section=0):
    """(case, P, Mx, My, Mx bottom, My bottom) in kN and kN·m."""
    loads = job.sections[section].loads
    numbers = np.column_stack([loads.P * 1e3, loads.Mx, loads.My, loads.Mx_bottom, loads.My_bottom]) / 1e6
    return [(name, *values) for name, values in zip(loads.case, numbers.round(6).tolist(), strict=True)]


def ratios_of(job):
    return check_job(job).sections[0].cases.ratio
