"""`rcxl install`, `rcxl uninstall` and `rcxl doctor`."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from rcxl.cli.console import say
from rcxl.files import data_folder

if TYPE_CHECKING:
    from rcxl.excel.diagnosis import Finding


def install(
    to: Annotated[
        Path | None,
        typer.Option("--to", metavar="FOLDER", help="Only write rcxl.xlam in this folder, on any system."),
    ] = None,
) -> None:
    """Install the Excel add-in for this user. It needs no administrator rights."""
    from rcxl.excel import diagnosis, installation

    if to is not None:
        say(f"Wrote {installation.write_addin(to)}")
        return
    profile = installation.current_profile()
    installation.install(profile)
    say(f"Installed {profile.addin}")
    say(f"Excel will use {profile.interpreter()}, so leave that folder where it is.")
    for finding in diagnosis.diagnose(profile):
        if finding.remedy:
            _show(finding)
    say("Start Excel again, and press New column on the rcxl tab.")


def uninstall() -> None:
    """Remove the Excel add-in and its settings. Your workbooks are not touched."""
    from rcxl.excel import installation

    removed = installation.uninstall(installation.current_profile())
    say("\n".join(f"Removed {path}" for path in removed) or "The add-in is not installed.")


def doctor() -> None:
    """Check the Excel add-in, and say how to mend it.

    Exit code 0: nothing wrong was found. 1: something needs mending.
    """
    from rcxl.excel import diagnosis, installation

    problems = 0
    for finding in diagnosis.diagnose(installation.current_profile()):
        _show(finding)
        if finding.remedy:
            problems += 1
    if problems:
        raise typer.Exit(1)
    say(f"Nothing wrong was found. To prove it in Excel, open {data_folder('workbooks') / 'self_test.xlsm'}")


def _show(finding: "Finding") -> None:
    if finding.remedy:
        say(f"PROBLEM  {finding.text}", "red")
        say(f"         {finding.remedy}")
    else:
        say(f"OK       {finding.text}")
