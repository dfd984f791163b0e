"""Writing a report, from Python or the command line. The report's own modules are loaded late."""

from collections.abc import Iterable
from contextlib import suppress
from pathlib import Path

from rcxl.api.results import Judged
from rcxl.api.verdicts import verdict_table
from rcxl.errors import OutputError
from rcxl.model.job import Job


def report(job: Job, path: Path | str, template: Path | str | None, folder: Path | None = None) -> Judged:
    from rcxl.report import write_report

    return verdict_table(write_report(job, path, template, folder=folder))


def require_target(target: Path, sources: Iterable[Path]) -> None:
    """Refuse before the long work starts."""
    from rcxl.report.replacing import require_report_path

    for source in sources:
        with suppress(OSError):
            if target.samefile(source):
                raise OutputError(f"Cannot write {target}: it is an input of this run. Choose another name.")
    require_report_path(target)
