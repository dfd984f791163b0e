"""The `rcxl` command. This file imports nothing at its top, so that Ctrl-C is caught from the start."""

import sys

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Sequence

_INTERRUPTED = 130


def main(arguments: "Sequence[str] | None" = None) -> int:
    """Run a command and return its exit code."""
    try:
        from rcxl.cli.interruption import interruptible

        with interruptible(ends_process=arguments is None):
            from rcxl.cli.app import run

            return run(arguments)
    except KeyboardInterrupt:
        _say_stopped()
        return _INTERRUPTED


def _say_stopped() -> None:
    """Not through rcxl.cli.console, whose import may be what was stopped."""
    if sys.stderr is None:
        return
    try:
        print("Stopped.", file=sys.stderr, flush=True)
    except OSError:
        sys.stderr = None  # or Python would try again as it exits, and change the exit code
