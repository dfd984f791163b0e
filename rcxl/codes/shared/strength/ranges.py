"""The strengths of concrete and steel for which a code holds."""

from rcxl.errors import InputError, Problem
from rcxl.model.section import Section

# Lets a limit pass when it is typed in another unit and rounded: 80 ksi for 550 MPa.
_ROUNDING = 0.003

# The least and the greatest strength in MPa, and the clause that sets them.
Range = tuple[float, float, str]


def check_strengths(section: Section, fc: Range, fy: Range) -> None:
    """Refuses strengths for which the section's code does not hold."""
    settings, bars = section.settings, section.bars
    found = [("fc", settings.materials.fc, fc, "Settings", settings.row_of("fc"))]
    for index, steel in enumerate(bars.steels):
        rows = bars.row[bars.steel_index == index]
        if len(rows) and steel.fy:
            found.append(("fy", steel.fy, fy, "Bars", int(rows[0])))
        elif len(rows):
            found.append(("fy", settings.materials.fy, fy, "Settings", settings.row_of("fy")))
    problems = []
    for name, value, (low, high, clause), table, row in found:
        if not low * (1 - _ROUNDING) <= value <= high * (1 + _ROUNDING):
            side, limit = ("at least", low) if value < low else ("at most", high)
            shown, bound = (section.units.text(stress, "stress") for stress in (value, limit))
            cause = f"{name} is {shown}, but {settings.code} ({clause}) needs {side} {bound}."
            problems.append(Problem(f"{cause} Code Nominal has no such limit.", table, row))
    if problems:
        raise InputError(*dict.fromkeys(problems))
