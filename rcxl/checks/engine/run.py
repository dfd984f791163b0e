"""Checks members against their loads."""

from collections.abc import Callable, Sequence
from dataclasses import replace

from rcxl.checks.demands.combining import combine, refuse_too_many
from rcxl.checks.demands.scope import as_checked
from rcxl.checks.engine.results import JobResult, SectionResult
from rcxl.checks.engine.review import review
from rcxl.checks.engine.unproven import without_unproven_passes
from rcxl.errors import InputError, Problem, RcxlError
from rcxl.model.job import Fault, Job
from rcxl.model.loads import Combination
from rcxl.model.member import Member
from rcxl.strength.capacity import Strength


def check_member(member: Member, combinations: Sequence[Combination] = ()) -> SectionResult:
    """Combines its loads, and makes every check."""
    typed = Strength(member.section)
    strength, loads = as_checked(typed, member.loads)
    return replace(review(strength, combine(strength.section, loads, combinations)), typed=typed)


def check_job(job: Job, advance: Callable[[], None] = lambda: None) -> JobResult:
    """One faulty section does not hide the others. `advance` is called after each section."""
    refuse_too_many(job)
    results, faults = [], list(job.faults)
    for member in job.sections:
        try:
            results.append(check_member(member, job.combinations))
        except RcxlError as error:
            problems = error.problems if isinstance(error, InputError) else (Problem(str(error)),)
            faults.append(Fault(member.section.name, problems))
        advance()
    return without_unproven_passes(JobResult(job, tuple(results), tuple(faults)))
