"""The calculation as data, which the PDF and the results workbook both draw. Numbers are in N, mm and MPa."""

from collections.abc import Callable
from dataclasses import dataclass

from rcxl.calculation.section import SectionCalculation
from rcxl.checks.engine.results import JobResult
from rcxl.checks.engine.run import check_job
from rcxl.checks.engine.schedule import MemberSummary, Storey, member_summaries, storeys
from rcxl.model.job import Job

__all__ = ["Calculation", "JobResult", "calculate", "calculate_job"]


@dataclass(frozen=True, eq=False)
class Calculation:
    result: JobResult
    sections: tuple[SectionCalculation, ...]  # one for each of `result.sections`
    members: tuple[MemberSummary, ...]  # worst first
    storeys: tuple[Storey, ...]

    @property
    def is_schedule(self) -> bool:
        """Whether there is more than one section or member to sum up."""
        return len(self.sections) != 1 or len(self.members) > 1 or bool(self.result.faults)


def calculate(result: JobResult) -> Calculation:
    members = member_summaries(result.sections)
    sections = tuple(SectionCalculation(section, result.job) for section in result.sections)
    return Calculation(result, sections, members, storeys(members))


def calculate_job(job: Job, advance: Callable[[], None] = lambda: None) -> Calculation:
    """`advance` is called as each section is checked."""
    return calculate(check_job(job, advance))
