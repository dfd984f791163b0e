"""Makes Ctrl-C end a command as a KeyboardInterrupt, whatever it lands in."""

import _thread
import atexit
import signal
import sys
import threading
from collections.abc import Iterator
from contextlib import contextmanager

_RETRY_SECONDS = 0.02
_pressed = False


def was_interrupted() -> bool:
    """A library that is stopped as it loads may raise an error of its own instead, such as ImportError."""
    return _pressed


@contextmanager
def interruptible(*, ends_process: bool) -> Iterator[None]:
    global _pressed
    # Only the main thread gets signals, and a caller that ignores or handles them means to.
    if (
        threading.current_thread() is not threading.main_thread()
        or signal.getsignal(signal.SIGINT) is not signal.default_int_handler
    ):
        yield
        return
    report_unraisable = sys.unraisablehook

    def on_unraisable(unraisable: "sys.UnraisableHookArgs") -> None:
        # Raised in a finalizer, the interruption would be printed and then forgotten.
        if isinstance(unraisable.exc_value, KeyboardInterrupt):
            threading.Timer(_RETRY_SECONDS, _interrupt_again).start()
        elif not _pressed:
            report_unraisable(unraisable)

    sys.unraisablehook = on_unraisable
    signal.signal(signal.SIGINT, _on_press)
    try:
        yield
    except Exception as error:
        if _pressed:
            raise KeyboardInterrupt from error
        raise
    finally:
        if ends_process:
            # Registered last, it runs before the libraries' own handlers remove their temporary files.
            atexit.register(signal.signal, signal.SIGINT, signal.SIG_IGN)
        # A stopped process stays quiet to its end, when the objects that were left half made are collected.
        if not (ends_process and _pressed):
            signal.signal(signal.SIGINT, signal.default_int_handler)
            sys.unraisablehook, _pressed = report_unraisable, False
        else:
            signal.signal(signal.SIGINT, lambda *_: None)


def _on_press(*_: object) -> None:
    global _pressed
    _pressed = True
    # A second press must not cut short the tidying up after the first.
    if not isinstance(sys.exception(), KeyboardInterrupt):
        raise KeyboardInterrupt


def _interrupt_again() -> None:
    if _pressed:
        _thread.interrupt_main()
