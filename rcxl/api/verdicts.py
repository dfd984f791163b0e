"""The one list of verdicts, which the terminal, the JSON, Check all, RC_VERDICTS and Python all show."""

from collections.abc import Iterable
from dataclasses import dataclass, fields

import numpy as np

from rcxl.api.results import Judged, judged
from rcxl.checks.engine.results import JobResult, SectionResult
from rcxl.model.job import Fault
from rcxl.model.verdict import Verdict

# Not NOT CHECKED, which every section has rows of: this must stand out as FAIL does.
ERROR = "ERROR"


@dataclass(frozen=True)
class Entry:
    """A verdict as it is listed, in the user's units. The fields are the columns of the table."""

    section: str
    member: str
    check: str
    clause: str
    demand: float | None
    limit: float | None
    ratio: float | None
    case: str
    status: str
    note: str
    unit: str

    @property
    def name(self) -> str:
        return f"{self.check} ({self.clause})" if self.clause else self.check

    @property
    def finding(self) -> str:
        """The check, its clause and what was found."""
        return f"{self.name}: {self.note.rstrip('.')}." if self.note else self.name


_COLUMNS = tuple(field.name.capitalize() for field in fields(Entry))
_NUMBERS = ("Demand", "Limit", "Ratio")


def entries_of(result: SectionResult) -> list[Entry]:
    return [_entry(result, verdict) for verdict in result.verdicts]


def verdict_table(result: JobResult) -> Judged:
    """What could not be checked comes first, with a row for each problem."""
    entries = [*_errors(result.faults), *(entry for part in result.sections for entry in entries_of(part))]
    columns = {
        name: np.array(
            [getattr(entry, name.lower()) for entry in entries], dtype=float if name in _NUMBERS else object
        )
        for name in _COLUMNS
    }
    return judged(columns, dict.fromkeys(columns, ""), result.passed, notes_of(result))


def notes_of(result: JobResult) -> list[str]:
    warnings = (named(part.section.name, text) for part in result.sections for text in part.warnings)
    return [*result.job.notes, *warnings]


def named(name: str, text: str) -> str:
    return f"{name}: {text}" if name else text


def _entry(result: SectionResult, verdict: Verdict) -> Entry:
    loads, units, case, measure = result.cases.loads, result.section.units, verdict.case, verdict.measure
    return Entry(
        section=result.section.name,
        member="" if case is None else loads.place(case),
        check=verdict.title,
        clause=verdict.clause,
        demand=float(units.to_user(measure.demand, measure.quantity)) if measure else None,
        limit=float(units.to_user(measure.limit, measure.quantity)) if measure else None,
        ratio=float(measure.ratio) if measure else None,
        case="" if case is None else str(loads.case[case]),
        status=verdict.status,
        note=verdict.detail,
        unit=units.label(measure.quantity) if measure else "",
    )


def _errors(faults: Iterable[Fault]) -> list[Entry]:
    return [
        Entry(fault.name, "", "Every check", "", None, None, None, "", ERROR, str(problem), "")
        for fault in faults
        for problem in fault.problems
    ]
