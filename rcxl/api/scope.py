"""What a PASS covers and leaves out, in as few words as a cell of a spilled table holds."""

import re
from collections.abc import Sequence

from rcxl.checks.engine.results import SectionResult
from rcxl.design import DesignResult

_LONGEST_TEXT = 255  # in a table that VBA returns


def scope_of(result: SectionResult, notes: Sequence[str]) -> str:
    count = len(result.warnings) + len(notes)
    warnings = f" RC_SUMMARY has {_counted(count, 'warning')}." if count else ""
    return _fitted(result, f" RC_VERDICTS lists them all.{warnings}")


def design_reason(design: DesignResult, notes: Sequence[str]) -> str:
    """The notes on the input follow in full. They are counted first, since a cell may cut them off."""
    count = f"{_counted(len(notes), 'note')} on the input, in full in RC_SUMMARY" if notes else ""
    if not design.check:
        return " ".join([f"{count}. {design.governs.rstrip('.')}.", *notes]) if notes else design.governs
    warnings = len(design.check.warnings)
    tail = " With these bars, RC_VERDICTS lists them all"
    tail += f", and RC_SUMMARY {_counted(warnings, 'warning')}." if warnings else "."
    return " ".join([_fitted(design.check, f"{tail} {count}:" if notes else tail, spare=1), *notes])


def _fitted(result: SectionResult, tail: str, spare: int = 0) -> str:
    others = len(result.checked) - 1
    head = "Checked: axial load and bending" + (f", and {others} more" if others else "") + ". Not checked: "
    names = [re.split(r":| \(", text)[0] for text in result.not_checked]
    names = [name[0].lower() + name[1:] for name in names]
    for shown in range(len(names), -1, -1):
        more = [f"{'and ' if shown else ''}{len(names) - shown} more"] if shown < len(names) else []
        if len(text := f"{head}{'; '.join(names[:shown] + more)}.{tail}") <= _LONGEST_TEXT - spare:
            break
    return text


def _counted(count: int, noun: str) -> str:
    return f"{count} {noun}{'s' if count > 1 else ''}"
