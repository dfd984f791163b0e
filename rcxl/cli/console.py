"""Printing that is safe on any console, in a pipe, and with any text of the user's."""

import codecs
import io
import os
import re
import sys
import unicodedata
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from typing import TextIO

from rcxl.errors import OutputError
from rcxl.files import cause_of

_SPELLINGS = {
    **dict.fromkeys("−–—", "-"),
    **dict.fromkeys("‘’′", "'"),
    **dict.fromkeys("“”", '"'),
    **{"·": "-", "×": "x", "≤": "<=", "≥": ">=", "…": "...", "√": "sqrt", "°": " deg", "Ø": "D", "→": "->"},
}
# They would move the cursor or recolour the terminal.
_CONTROLS = re.compile(r"[\x00-\x09\x0b-\x1f\x7f-\x9f]")


def _spelling(character: str) -> str:
    if character in _SPELLINGS:
        return _SPELLINGS[character]
    name = unicodedata.name(character, "")
    if name.startswith("GREEK") and " LETTER " in name:
        letter = name.split(" LETTER ")[1].split()[0]
        return letter.lower() if character.islower() else letter.title()
    plain = unicodedata.normalize("NFKD", character).encode("ascii", "ignore").decode()
    return plain or character.encode("ascii", "backslashreplace").decode()


def _spell_out(error: UnicodeError) -> tuple[str, int]:
    if not isinstance(error, UnicodeEncodeError):
        raise error
    return "".join(map(_spelling, error.object[error.start : error.end])), error.end


def prepare_streams() -> None:
    """Make a character that the console's code page lacks print as its nearest spelling."""
    codecs.register_error("rcxl-spell", _spell_out)
    for name in ("stdout", "stderr"):
        stream = getattr(sys, name)
        if stream is None:  # closed by the caller, or under pythonw
            setattr(sys, name, open(os.devnull, "w", encoding="utf-8", errors="replace"))  # noqa: PTH123, SIM115
        elif isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="rcxl-spell")


def settle_streams() -> None:
    """Drop what could not be written, or Python would try again as it exits and change the exit code."""
    for stream in (sys.stdout, sys.stderr):
        try:
            stream.flush()
        except OSError:
            _silence(stream)


def _silence(stream: TextIO) -> None:
    with suppress(OSError):
        os.dup2(os.open(os.devnull, os.O_WRONLY), stream.fileno())


def write(text: str, stream: TextIO | None = None) -> None:
    """A reader that stops early, as `| head` does, must not change the exit code. Lost results must."""
    stream = stream or sys.stdout
    try:
        stream.write(text)
        stream.flush()
    except OSError as error:
        _silence(stream)
        # Windows reports a closed pipe as an invalid argument.
        unread = isinstance(error, BrokenPipeError) or (sys.platform, error.errno) == ("win32", 22)
        if not unread and stream is not sys.stderr:
            raise OutputError(f"Cannot write to standard output: {cause_of(error)}.") from error


def say(text: str = "", style: str = "", *, stream: TextIO | None = None) -> None:
    """Print a line, never as markup. `style` is one of rich's, and applies on a terminal only."""
    stream = stream or sys.stdout
    text = _CONTROLS.sub(" ", text)
    if style and stream.isatty():
        from rich.console import Console
        from rich.text import Text

        Console(file=stream).print(Text(text, style), soft_wrap=True)
    else:
        write(text + "\n", stream)


def complain(text: str) -> None:
    say(text, "red", stream=sys.stderr)


@contextmanager
def progress(title: str, total: int | None = None) -> Iterator[Callable[[], None]]:
    """Yield a function to call after each step. The bar shows on a terminal only, and leaves no trace."""
    if not sys.stderr.isatty():
        yield lambda: None
        return
    from rich.console import Console
    from rich.progress import BarColumn, Progress, TaskProgressColumn, TextColumn, TimeElapsedColumn

    label = TextColumn("{task.description}", markup=False)
    columns = (label, BarColumn(), TaskProgressColumn(), TimeElapsedColumn())
    with Progress(*columns, console=Console(stderr=True), transient=True, redirect_stdout=False) as bar:
        task = bar.add_task(title, total=total)
        yield lambda: bar.advance(task)
