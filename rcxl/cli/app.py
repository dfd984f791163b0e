"""The commands and their exit codes. Each command imports what it needs, so that starting up stays quick."""

import traceback
from collections.abc import Sequence
from typing import Annotated

import typer

from rcxl.cli import addin, commands, new
from rcxl.cli.console import complain, prepare_streams, say, settle_streams
from rcxl.cli.interruption import was_interrupted
from rcxl.errors import RcxlError
from rcxl.files import system_refusal
from rcxl.version import __version__

_BUG = 3
_INTERRUPTED = 130  # which typer makes of a KeyboardInterrupt

app = typer.Typer(
    add_completion=False,
    no_args_is_help=True,
    rich_markup_mode=None,
    pretty_exceptions_enable=False,
    context_settings={"help_option_names": ["-h", "--help"]},
)
app.command()(new.new)
app.command()(commands.check)
app.command()(commands.report)
app.command("import")(commands.import_)
app.command()(addin.install)
app.command()(addin.uninstall)
app.command()(addin.doctor)


def _show_version(asked: bool) -> None:
    if asked:
        say(f"rcxl {__version__}")
        raise typer.Exit


@app.callback()
def _options(
    version: Annotated[
        bool, typer.Option("--version", callback=_show_version, is_eager=True, help="Show the version.")
    ] = False,
) -> None:
    """Reinforced concrete columns and walls of any shape."""


def run(arguments: Sequence[str] | None) -> int:
    """The command's exit code. Of all that can go wrong, only Ctrl-C leaves as an exception."""
    prepare_streams()
    try:
        # Expanding would take the brackets in a name such as "Tower [A].xlsx" for a pattern.
        app(arguments, prog_name="rcxl", windows_expand_args=False)
    except SystemExit as stop:
        if stop.code == _INTERRUPTED:
            raise KeyboardInterrupt from None
        return int(stop.code or 0)
    except Exception as error:
        if was_interrupted():
            raise KeyboardInterrupt from None
        return _explain(error)
    finally:
        settle_streams()
    return 0


def _explain(error: Exception) -> int:
    if isinstance(error, RcxlError):
        complain(str(error))
    elif isinstance(error, OSError):
        complain(system_refusal(error))
    elif isinstance(error, MemoryError):
        complain("There is not enough memory for this job. Split its loads into several runs.")
    else:
        # Python's own exit code, 1, would read as a column that fails.
        complain(f"{traceback.format_exc()}This is a bug in rcxl {__version__}. Please report it.")
        return _BUG
    return commands.BAD_INPUT
