"""Each analysis as figures, charts and tables for the PDF and the results workbook."""

from dataclasses import replace

from rcxl.calculation.analyses import curvature, pushover, slender
from rcxl.calculation.exhibits import Exhibit
from rcxl.checks.engine.results import SectionResult
from rcxl.errors import RcxlError


def exhibits(result: SectionResult) -> tuple[Exhibit, ...]:
    """The analyses that the settings ask for. One that gives no result says why, and hides no other."""
    given = result.section.settings.member
    # A curve of response is no code check, so it keeps the laws that were typed.
    typed = replace(result, strength=result.given)
    asked = (
        (given.curvature_loads, curvature.HEADING, curvature.exhibit, typed),
        (given.slender_analysis, slender.HEADING, slender.exhibit, result),
        (
            given.pushover_drift is not None or given.pushover_load is not None,
            pushover.HEADING,
            pushover.exhibit,
            typed,
        ),
    )
    made = []
    for wanted, heading, build, subject in asked:
        if wanted:
            try:
                made.append(build(subject))
            except RcxlError as error:
                made.append(Exhibit(heading.key, heading.title, error=str(error)))
    return tuple(made)
