"""rcxl's own input tables → the model."""

from rcxl.tables.arguments import read_argument
from rcxl.tables.input_sheets import SHEETS, read_sheets, read_workbook
from rcxl.tables.job import read_job
from rcxl.tables.sections import read_section

__all__ = ["SHEETS", "read_argument", "read_job", "read_section", "read_sheets", "read_workbook"]
