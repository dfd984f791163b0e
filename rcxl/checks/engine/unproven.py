"""Results on input that was read in a likely way, with no proof that it is the right one."""

from dataclasses import replace

from rcxl.checks.engine.results import JobResult
from rcxl.checks.engine.schedule import member_summaries


def without_unproven_passes(result: JobResult) -> JobResult:
    """They stand if every member fails. Otherwise none is shown, and the fault says what is needed."""
    others = tuple(fault for fault in result.faults if not fault.forbids_only_passing)
    if len(others) == len(result.faults):
        return result
    members = member_summaries(result.sections)
    if not members or any(member.passed for member in members):
        return replace(result, sections=())
    return replace(result, faults=others)
