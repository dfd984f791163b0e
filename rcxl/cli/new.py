"""`rcxl new`: write a ready workbook."""

from pathlib import Path
from typing import Annotated

import typer

from rcxl.cli.console import say
from rcxl.errors import OutputError
from rcxl.files import data_folder, require_free

# Not from rcxl.workbook, which would load numpy for every command's help.
_EXAMPLES = ", ".join(sorted(path.stem for path in data_folder("workbooks").glob("sources/*.toml")))


def new(
    book: Annotated[
        Path,
        typer.Argument(
            metavar="BOOK",
            help="An .xlsm has live formulas and charts. An .xlsx has the input sheets alone.",
            show_default=False,
        ),
    ],
    example: Annotated[
        str | None,
        typer.Option(metavar="NAME", help=f"One of {_EXAMPLES}. By default, aci_column."),
    ] = None,
) -> None:
    """Write a ready workbook to type over. It never overwrites one."""
    from rcxl.workbook import DEFAULT_EXAMPLE, write_example

    suffix = book.suffix.lower()
    if suffix not in (".xlsx", ".xlsm"):
        raise OutputError(f"Cannot write {book}: a workbook's name must end in .xlsm or .xlsx.")
    require_free(book)
    vba_project = None
    if suffix == ".xlsm":
        from rcxl.excel.vba import standalone_project

        vba_project = standalone_project()
    write_example(book, DEFAULT_EXAMPLE if example is None else example, vba_project=vba_project)
    say(f"Wrote {book}.")
