"""All that a report draws, shared by the PDF and the results workbook. Numbers are in N, mm and MPa."""

from dataclasses import dataclass

from rcxl.calculation.section import SectionCalculation
from rcxl.checks.engine.results import JobResult
from rcxl.checks.engine.schedule import MemberSummary, Storey, member_summaries, storeys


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
