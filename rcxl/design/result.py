"""What designing a member gives."""

from dataclasses import dataclass

from rcxl.checks.engine.results import SectionResult


@dataclass(frozen=True, eq=False)
class DesignResult:
    """The steel that a section needs over all its loads, and the lightest bars that give it."""

    required_area: float  # for strength, with the bars placed and proportioned as given; inf if none will do
    minimum_area: float  # the code's
    governing_case: str  # of `required_area`
    bars: str  # such as "12 #9", or "" where nothing fits
    ties: str  # such as "#3 at 16 in", or "" where the code asks for none
    check: SectionResult | None  # of the chosen bars; None where nothing fits
    governs: str  # what rules out the next lighter choice, or why the section is too small
    notes: tuple[str, ...] = ()
    # Where the chosen bars lie better and give less than `required_area`: their own need, and its case.
    rearranged: tuple[float, str] | None = None
