"""The calculation report, as a PDF or a results workbook. Each draws any chapter, and knows no check."""

from collections.abc import Callable
from pathlib import Path

from rcxl.calculation import JobResult, calculate_job
from rcxl.model.job import Job
from rcxl.report.replacing import report_output, require_report_path
from rcxl.report.seal import seal
from rcxl.report.template import template_for

# Checked, laid out and drawn.
STEPS_PER_SECTION = 3


def write_report(
    job: Job,
    path: Path | str,
    template: Path | str | None = None,
    advance: Callable[[], None] = lambda: None,
    *,
    folder: Path | None = None,
) -> JobResult:
    """Check the job and write it as .pdf or .xlsx, over nothing but an unchanged report.

    `template` overrides the `Report template` setting, whose file is looked for in `folder`, the
    workbook's. `advance` is called STEPS_PER_SECTION times for each of the job's sections.
    """
    path = Path(path)
    require_report_path(path)
    # Read first, so that a slip in it does not cost the time of the check.
    layout = template_for(job, template, folder) if path.suffix.lower() == ".pdf" else None
    calculation = calculate_job(job, advance)
    with report_output(path) as scratch:
        if layout:
            from rcxl.report.pdf import write_pdf

            write_pdf(calculation, layout, scratch, advance)
        else:
            from rcxl.report.xlsx import write_results

            write_results(calculation, scratch, advance)
        seal(scratch)
    # A faulty section has no chapter, and a sheet of the workbook is one step, not two.
    for _ in range(2 * len(job.sections) - (2 if layout else 1) * len(calculation.sections)):
        advance()
    return calculation.result
