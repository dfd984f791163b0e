"""What each button does. The macro only carries out the steps: see dialogue.py."""

import tempfile
from collections.abc import Callable
from pathlib import Path
from typing import Any

from rcxl.checks.engine.run import check_job
from rcxl.errors import InputError, OutputError, RcxlError
from rcxl.excel import check_sheet, places
from rcxl.excel.dialogue import Dialogue, Reply, Unanswered
from rcxl.excel.failures import reason, take_last_reason
from rcxl.excel.help_page import help_page
from rcxl.files import atomic_output, require_free
from rcxl.model.job import Job
from rcxl.report import write_report
from rcxl.tables import SHEETS, read_sheets

_SHEET_ROWS = 1_048_576


def press(task: str, full_name: str, sheet_names: str, *answers: Any) -> Reply:
    try:
        if task not in _TASKS:
            raise RcxlError("This button needs a later rcxl than the one that is installed.")
        return _TASKS[task](Dialogue(full_name, sheet_names, answers))
    except Unanswered as unanswered:
        return unanswered.question
    except Exception as error:
        return Reply("say", note=reason(error))


def _input_sheets(dialogue: Dialogue) -> dict[str, Any]:
    sheets = dialogue.read(SHEETS)
    if not sheets:
        raise InputError(
            "Open a workbook with the sheets Geometry, Bars, Settings and Loads, or press New column."
        )
    # The others are named, with no cells, so that one that looks like input gets a note.
    return {**dict.fromkeys(dialogue.sheet_names), **sheets}


def _job(dialogue: Dialogue, sheets: dict[str, Any]) -> Job:
    job = read_sheets(sheets, places.file_name(dialogue.full_name))
    if job.faults and not job.sections:
        raise InputError(*dict.fromkeys(problem for fault in job.faults for problem in fault.problems))
    return job


def _check_all(dialogue: Dialogue) -> Reply:
    sheets = _input_sheets(dialogue)
    try:
        rows = check_sheet.result_rows(check_job(_job(dialogue, sheets)))
    except Exception as error:
        rows = check_sheet.refusal_rows(reason(error))
    return Reply("write", check_sheet.SHEET, rows=rows)


def _report(dialogue: Dialogue, ending: str) -> Reply:
    job = _job(dialogue, _input_sheets(dialogue))
    folder = places.local_folder(dialogue.full_name)
    # Written elsewhere first, so that a file held open by a viewer does not cost a second run.
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as scratch:
        report = Path(scratch, Path(job.source).stem + ending)
        result = write_report(job, report, folder=folder)
        path, note = places.deliver(report, folder)
    if result.faults:
        note = f"Some of the input could not be checked: the report says which. {note}"
    return Reply("open", str(path), note.strip())


def _new_workbook_path(dialogue: Dialogue, default: Path | str) -> Path:
    chosen = dialogue.save(default)
    folder = places.local_folder(chosen)
    if folder is None:
        raise OutputError(f"Cannot write {chosen}. Choose a folder on this computer; OneDrive's own will do.")
    name = places.file_name(chosen).rstrip(".")
    if Path(name).suffix.lower() in (".xlsm", ".xlsx"):
        name = Path(name).stem
    path = folder / f"{name}.xlsm"
    require_free(path)
    return path


def _new_column(dialogue: Dialogue) -> Reply:
    path = _new_workbook_path(dialogue, "Column.xlsm")

    from rcxl.excel.vba import standalone_project
    from rcxl.workbook import write_example

    write_example(path, vba_project=standalone_project())
    return Reply("open", str(path))


def _import_section(dialogue: Dialogue) -> Reply:
    source = dialogue.pick("spColumn file or drawing", "*.cti;*.dxf")
    path = _new_workbook_path(dialogue, source.with_suffix(".xlsm"))

    from rcxl.excel.vba import standalone_project
    from rcxl.workbook.importing import UnitNeededError, import_file

    project = standalone_project()
    try:
        notes = import_file(source, path, vba_project=project)
    except UnitNeededError:
        unit = dialogue.ask("The drawing does not state its unit of length. Type mm, cm, m, in or ft.")
        notes = import_file(source, path, dxf_unit=unit, vba_project=project)
    return Reply("open", str(path), "\n".join(notes))


def _import_forces(dialogue: Dialogue) -> Reply:
    sheet = next((name for name in dialogue.sheet_names if name.strip().casefold() == "loads"), None)
    if sheet is None:
        raise InputError("Open a workbook with a Loads sheet, or press New column.")
    source = dialogue.pick("ETABS or SAP2000 forces", "*.xlsx;*.csv;*.txt")
    dialogue.confirm(
        f"Replace everything on the {sheet} sheet with the forces in {source.name}? This cannot be undone."
    )

    from rcxl.workbook.importing import force_rows

    rows = force_rows(source)
    if len(rows) > _SHEET_ROWS:
        raise InputError(f"{source.name} has more rows than a sheet. Use: rcxl check BOOK --loads FILE")
    return Reply("write", sheet, rows=[["", *row] for row in rows])


def _explain(_: Dialogue) -> Reply:
    otherwise = "No rcxl formula fails in the selected cell. Any error there is Excel's or another cell's."
    return Reply("say", note=take_last_reason() or otherwise)


def _help(_: Dialogue) -> Reply:
    path = Path(tempfile.gettempdir(), "rcxl help.html")
    with atomic_output(path) as scratch:
        scratch.write_text(help_page(), encoding="utf-8")
    return Reply("open", str(path))


_TASKS: dict[str, Callable[[Dialogue], Reply]] = {
    "new": _new_column,
    "check": _check_all,
    "pdf": lambda dialogue: _report(dialogue, ".pdf"),
    "results": lambda dialogue: _report(dialogue, " results.xlsx"),
    "forces": _import_forces,
    "section": _import_section,
    "explain": _explain,
    "help": _help,
}
