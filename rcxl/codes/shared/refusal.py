"""The error for a setting that a code's rules cannot take."""

from rcxl.errors import InputError, Problem
from rcxl.model.section import Section


def refusal(section: Section, setting: str, cause: str) -> InputError:
    return InputError(Problem(f"{setting} {cause}.", "Settings", section.settings.row_of(setting)))
