"""The Python API: sections and jobs, which take and give arrays in the user's units. The formulas call it."""

from rcxl.api.job import Job, read
from rcxl.api.results import Collapse, Curve, Table
from rcxl.api.section import Section

__all__ = ["Collapse", "Curve", "Job", "Section", "Table", "read"]
