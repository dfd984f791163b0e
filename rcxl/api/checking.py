"""A job's load cases, or its designs, as one table."""

from collections.abc import Iterable, Sequence
from typing import Any

import numpy as np

from rcxl.api.results import Array, Judged, converted, judged
from rcxl.api.scope import design_reason, scope_of
from rcxl.api.states import state_columns
from rcxl.api.verdicts import ERROR, named, notes_of
from rcxl.checks.demands.combining import refuse_too_many
from rcxl.checks.engine.results import JobResult, SectionResult
from rcxl.design import DesignResult, design_member
from rcxl.errors import InputError, Problem, RcxlError
from rcxl.model.figures import Column
from rcxl.model.job import Fault, Job
from rcxl.model.loads import Loads

_Part = tuple[dict[str, Array], dict[str, str]]  # columns, and their units


def case_table(result: JobResult, lists_faults: bool = False) -> Judged:
    """A fault is raised, unless the table `lists_faults`. It then lists a failing section with no loads, too."""
    loaded = [part for part in result.sections if len(part.cases)]
    if result.faults and not (lists_faults and loaded):
        raise InputError(*fault_texts(result.faults))
    if not loaded:
        raise InputError("Loads: there is no load case to check.")
    others = _fault_rows(result.faults)
    for part in result.sections:
        if lists_faults and not len(part.cases) and not part.passed:
            reason = " ".join(verdict.finding for verdict in part.verdicts if verdict.passed is False)
            others.append({"Section": part.section.name, "Status": "FAIL", "Reason": reason})
    # One header serves every section, so all are in the units of the first.
    parts = [converted(loaded[0].section.units, _case_columns(part, result.job.notes)) for part in loaded]
    return judged(*_stacked(parts, others), result.passed, notes_of(result))


def design_table(job: Job, lists_faults: bool = False) -> Judged:
    """A fault is raised, unless the table `lists_faults`."""
    if job.faults and (not lists_faults or any(fault.forbids_only_passing for fault in job.faults)):
        raise InputError(*fault_texts(job.faults))
    refuse_too_many(job)
    parts, faults, notes = [], list(job.faults), list(job.notes)
    loaded = [member for member in job.sections if len(member.loads)]
    for member in loaded:
        name = member.section.name
        try:
            design = design_member(member, job.combinations)
        except RcxlError as error:
            if not lists_faults:
                raise
            faults.append(
                Fault(name, error.problems if isinstance(error, InputError) else (Problem(str(error)),))
            )
            continue
        parts.append(converted(loaded[0].section.units, _design_columns(name, design, job.notes)))
        notes += [
            named(name, text) for text in (*design.notes, *(design.check.warnings if design.check else ()))
        ]
    if not parts:
        raise InputError(*fault_texts(faults) or ["Loads: there is no load case to design for."])
    columns, units = _stacked(parts, _fault_rows(faults))
    return judged(columns, units, bool((columns["Status"] == "PASS").all()), notes)


def case_name(loads: Loads, index: int) -> str:
    return named(loads.place(index), loads.case[index])


def fault_texts(faults: Iterable[Fault]) -> list[str]:
    return [named(fault.name, str(problem)) for fault in faults for problem in fault.problems]


def _case_columns(result: SectionResult, notes: Sequence[str]) -> list[Column]:
    cases, states, reasons = result.cases, result.cases.states, result.reasons.tolist()
    passed = result.reasons == ""
    if passed.any():
        reasons[passed.argmax()] = scope_of(result, notes)
    P, Mx, My = cases.demand.T
    return [
        Column("Section", [result.section.name] * len(cases)),
        Column("Case", [case_name(cases.loads, index) for index in range(len(cases))]),
        Column("P", P, "force"),
        Column("Mx", Mx, "moment"),
        Column("My", My, "moment"),
        Column("Ratio", cases.ratio),
        Column("Capacity", states.moment, "moment"),
        *state_columns(states, "Phi", "Angle", "Depth"),
        Column("Status", np.where(passed, "PASS", "FAIL").tolist()),
        Column("Reason", reasons),
    ]


def _design_columns(name: str, design: DesignResult, notes: Sequence[str]) -> list[Column]:
    check = design.check
    required, case = design.rearranged or (design.required_area, design.governing_case)
    count, area, ratio = (
        (len(check.section.bars), check.section.steel_area, check.cases.ratio.max())
        if check
        else [np.nan] * 3
    )
    return [
        Column("Section", [name]),
        Column("Required area", np.array([required]), "area"),
        Column("Minimum area", np.array([design.minimum_area]), "area"),
        Column("Governing case", [case]),
        Column("Bars", [design.bars]),
        Column("Count", np.array([count], dtype=float)),
        Column("Size", [check.section.bars.size[0] if check else ""]),
        Column("Provided area", np.array([area]), "area"),
        Column("Ratio", np.array([ratio])),
        Column("Ties", [design.ties]),
        Column("Status", ["PASS" if check else "FAIL"]),
        Column("Governs", [design.governs]),
        Column("Reason", [design_reason(design, notes)]),
    ]


def _fault_rows(faults: Iterable[Fault]) -> list[dict[str, str]]:
    return [
        {"Section": fault.name, "Status": ERROR, "Reason": "; ".join(map(str, fault.problems))}
        for fault in faults
    ]


def _stacked(parts: Sequence[_Part], rows: Sequence[dict[str, str]]) -> _Part:
    """The parts one under another, and then rows that have only some texts."""
    units, columns = parts[0][1], {}
    for name in units:
        pieces: list[Any] = [part[name] for part, _ in parts]
        if all(piece.dtype == object for piece in pieces):
            pieces.append(np.array([row.get(name, "") for row in rows], dtype=object))
        else:
            # A part with no number in this column holds "".
            pieces = [np.full(len(piece), np.nan) if piece.dtype == object else piece for piece in pieces]
            pieces.append(np.full(len(rows), np.nan))
        columns[name] = np.concatenate(pieces)
    return columns, units
