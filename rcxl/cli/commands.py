"""`rcxl check`, `rcxl report` and `rcxl import`."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from rcxl.cli.console import complain, progress, say
from rcxl.errors import InputError

if TYPE_CHECKING:
    from rcxl.checks.engine.results import JobResult
    from rcxl.model.job import Job

FAILED = 1
BAD_INPUT = 2

Book = Annotated[Path, typer.Argument(metavar="BOOK", help="The workbook, .xlsx or .xlsm.")]
LoadsFile = Annotated[
    Path | None,
    typer.Option(
        "--loads",
        metavar="FILE",
        help="Loads to use in place of the Loads sheet: an .xlsx or .csv table, or ETABS or SAP2000 forces.",
    ),
]


def check(
    book: Book,
    loads: LoadsFile = None,
    as_json: Annotated[bool, typer.Option("--json", help="Print every case as JSON.")] = False,
) -> None:
    """Check a workbook's sections against their loads.

    Exit code 0: all pass. 1: something fails. 2: bad input.
    """
    from rcxl.checks.engine.run import check_job
    from rcxl.cli.json_output import print_json
    from rcxl.cli.text_output import print_result

    job = _read(book, loads)
    with progress("Checking", len(job.sections)) as advance:
        result = check_job(job, advance)
    if result.sections:
        (print_json if as_json else print_result)(result)
    _stop_on_faults(result)
    if not any(len(section.cases) for section in result.sections):
        raise InputError("There is no load case to check. Fill in the Loads sheet, or give --loads FILE.")
    if not result.passed:
        raise typer.Exit(FAILED)


def report(
    book: Book,
    loads: LoadsFile = None,
    output: Annotated[
        Path | None,
        typer.Option("-o", "--output", metavar="FILE", help="A .pdf or .xlsx file. Default: BOOK as .pdf."),
    ] = None,
    template: Annotated[
        str | None,
        typer.Option("--template", metavar="FILE", help="A4, Letter, Brief or your own .toml file."),
    ] = None,
) -> None:
    """Write the calculation as a PDF or a results workbook.

    Exit code 0 once it is written, whatever the verdict. 2: bad input.
    """
    from rcxl.api.reporting import require_target

    target = output or book.parent / f"{book.stem}.pdf"
    require_target(target, [Path(source) for source in (book, loads, template) if source])
    job = _read(book, loads)

    from rcxl.cli.text_output import print_scope, print_verdict
    from rcxl.report import STEPS_PER_SECTION, write_report

    with progress("Writing the report", STEPS_PER_SECTION * len(job.sections)) as advance:
        result = write_report(job, target, template, advance, folder=book.parent)
    say(f"Wrote {target}")
    print_scope(result)
    print_verdict(result)
    _stop_on_faults(result)


def import_(
    file: Annotated[Path, typer.Argument(metavar="FILE", help="An spColumn .cti file or a .dxf drawing.")],
    output: Annotated[
        Path | None,
        typer.Option("-o", "--output", metavar="BOOK", help="An .xlsx or .xlsm. Default: FILE as .xlsx."),
    ] = None,
    unit: Annotated[
        str | None,
        typer.Option("--unit", metavar="UNIT", help="The drawing's unit of length: mm, cm, m, in or ft."),
    ] = None,
    code: Annotated[
        str | None, typer.Option("--code", metavar="CODE", help="The design code for the workbook.")
    ] = None,
) -> None:
    """Make a workbook from an spColumn file or a drawing.

    Lists whatever could not be carried over, and never overwrites a file.
    """
    from rcxl.workbook.importing import UnitNeededError, import_file

    target = output or file.parent / f"{file.stem}.xlsx"
    macros = None
    if target.suffix.lower() == ".xlsm":
        from rcxl.excel.vba import standalone_project

        macros = standalone_project()
    try:
        notes = import_file(file, target, dxf_unit=unit, code=code, vba_project=macros)
    except UnitNeededError as error:
        raise InputError(f"{error} Give it with --unit, such as --unit mm.") from error
    say(f"Wrote {target}")
    for note in notes:
        say(f"- {note}")


def _read(book: Path, loads: Path | None) -> "Job":
    from rcxl.tables import read_workbook

    with progress("Reading"):
        job = read_workbook(book, loads)
    if job.faults and not job.sections:
        from rcxl.api.job import fault_lines

        raise InputError(*fault_lines(job.faults))
    return job


def _stop_on_faults(result: "JobResult") -> None:
    from rcxl.api.job import fault_lines

    if result.faults:
        complain("\n".join(fault_lines(result.faults)))
        raise typer.Exit(BAD_INPUT)
