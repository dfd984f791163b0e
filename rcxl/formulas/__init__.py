"""The RC_ formulas as plain functions: numbers and lists of rows in, the same out, in the user's units."""

from rcxl.formulas.analyses import *  # noqa: F403
from rcxl.formulas.capacity import *  # noqa: F403
from rcxl.formulas.checking import *  # noqa: F403
from rcxl.formulas.design import *  # noqa: F403
from rcxl.formulas.overview import *  # noqa: F403
