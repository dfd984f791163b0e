"""Puts the sheets of a workbook together."""

from pathlib import Path

from xlsxwriter.utility import xl_col_to_name

from rcxl.cells.raw_table import as_raw_table
from rcxl.errors import OutputError
from rcxl.files import atomic_output
from rcxl.imports.csi.recognising import is_force_table
from rcxl.workbook import workings
from rcxl.workbook.analysis_sheet import write_analysis
from rcxl.workbook.canvas import NAVY, RULE, Canvas, Sheet
from rcxl.workbook.checks_sheet import write_checks
from rcxl.workbook.examples import DEFAULT_EXAMPLE, Example, Rows, Tables, example
from rcxl.workbook.layout import FORCE_TABLE, LAYOUTS, SheetLayout
from rcxl.workbook.live import Live
from rcxl.workbook.results_sheet import write_results
from rcxl.workbook.settings_sheet import write_settings
from rcxl.workbook.table_sheet import LAST_COLUMN, write_table

_REQUIRED = ("Geometry", "Bars", "Settings", "Loads")
_OPTIONAL = ("Combinations", "Members")
_HEAD = 20  # rows, enough to tell what a table is
_INPUT_TAB = "#E8C547"


def write_workbook(path: Path, tables: Tables, *, vba_project: bytes | None = None) -> None:
    """Write the input sheets, which need not be complete, and with a VBA project the Results sheet too."""
    _write(path, Example("", tables), vba_project)


def write_example(path: Path, name: str = DEFAULT_EXAMPLE, *, vba_project: bytes | None = None) -> None:
    _write(path, example(name), vba_project)


def _write(path: Path, source: Example, vba_project: bytes | None) -> None:
    suffix = ".xlsx" if vba_project is None else ".xlsm"
    if path.suffix.lower() != suffix:
        # Excel refuses a file whose name and content disagree.
        raise OutputError(f"Cannot write {path}: this workbook's name must end in {suffix}.")
    with atomic_output(path) as scratch:
        canvas = Canvas(source.description, vba_project)
        used = [*_REQUIRED, *(name for name in _OPTIONAL if source.tables.get(name))]
        inputs = {name: canvas.sheet(name, _INPUT_TAB) for name in used}
        if vba_project is None:
            _write_inputs(canvas, inputs, source.tables)
        else:
            _write_live(canvas, inputs, source)
        scratch.write_bytes(canvas.finish())


def _write_inputs(canvas: Canvas, sheets: dict[str, Sheet], tables: Tables) -> Tables:
    return {
        name: write_settings(canvas, sheet, tables.get(name, ()))
        if name == "Settings"
        else write_table(canvas, sheet, _layout(name, tables.get(name, ())), tables.get(name, ()))
        for name, sheet in sheets.items()
    }


def _layout(name: str, rows: Rows) -> SheetLayout:
    """The sketch of rcxl's signs would mislead beside another program's forces."""
    return (
        FORCE_TABLE if name == "Loads" and is_force_table(as_raw_table(rows[:_HEAD], name)) else LAYOUTS[name]
    )


def _write_live(canvas: Canvas, inputs: dict[str, Sheet], source: Example) -> None:
    results = canvas.sheet("Results", NAVY)
    checks = canvas.sheet("Checks", NAVY)
    analyses = [(canvas.sheet(analysis.name, NAVY), analysis) for analysis in source.sheets]
    sections = canvas.sheet("Sections", NAVY)
    # Always here: formulas could not see a sheet that is added later, though the report would read it.
    inputs = inputs | {name: canvas.sheet(name, RULE) for name in _OPTIONAL if name not in inputs}
    tables = workings.Workings(canvas, canvas.sheet(workings.NAME, RULE))

    scope = {}
    for name, rows in _write_inputs(canvas, inputs, source.tables).items():
        # Whole columns, so that a new row needs no change to any formula.
        last = xl_col_to_name(max(LAST_COLUMN, *map(len, rows)))
        canvas.book.define_name(name, f"={name}!$A:${last}")
        scope[name.lower()] = Live(name, [list(row) for row in rows])

    shown = write_results(canvas, results, sections, tables, scope)
    write_checks(canvas, checks, tables, {**scope, "section": shown})
    for sheet, analysis in analyses:
        write_analysis(canvas, sheet, tables, analysis, scope)
