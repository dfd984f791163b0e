"""Checks sections against their loads."""

from collections.abc import Callable, Sequence
from dataclasses import replace

from rcxl.checks.design.combining import combine, refuse_too_many
from rcxl.checks.design.review import review
from rcxl.checks.design.scope import as_checked
from rcxl.checks.results import JobResult, SectionResult
from rcxl.checks.strength import Strength
from rcxl.checks.unproven import without_unproven_passes
from rcxl.errors import InputError, Problem, RcxlError
from rcxl.model.job import Fault, Job
from rcxl.model.loads import Combination, Loads


def check_section(
    strength: Strength, loads: Loads, combinations: Sequence[Combination] = ()
) -> SectionResult:
    """Combines the loads, applies the code's least eccentricity and slenderness, and checks the detailing."""
    checked, loads = as_checked(strength, loads)
    return replace(review(checked, combine(checked.section, loads, combinations)), typed=strength)


def check_job(job: Job, advance: Callable[[], None] = lambda: None) -> JobResult:
    """One faulty section does not hide the others. `advance` is called after each section."""
    refuse_too_many(job)
    results, faults = [], list(job.faults)
    for loaded in job.sections:
        try:
            results.append(check_section(Strength(loaded.section), loaded.loads, job.combinations))
        except RcxlError as error:
            problems = error.problems if isinstance(error, InputError) else (Problem(str(error)),)
            faults.append(Fault(loaded.section.name, problems))
        advance()
    return without_unproven_passes(JobResult(job, tuple(results), tuple(faults)))
