"""Reinforced concrete columns and walls of any shape under axial load and biaxial bending."""

# The command cannot catch Ctrl-C until this file has run, so it loads nothing, not even `typing`.
from rcxl.version import __version__

TYPE_CHECKING = False
if TYPE_CHECKING:
    from rcxl import formulas
    from rcxl.api import Collapse, Curve, Job, Section, Table, read
    from rcxl.errors import CapacityError, ConvergenceError, InputError, OutputError, RcxlError

__all__ = [
    "CapacityError",
    "Collapse",
    "ConvergenceError",
    "Curve",
    "InputError",
    "Job",
    "OutputError",
    "RcxlError",
    "Section",
    "Table",
    "__version__",
    "formulas",
    "read",
]

if not TYPE_CHECKING:

    def __getattr__(name: str) -> object:
        from importlib import import_module

        if name in ("api", "errors", "formulas"):
            return import_module(f"rcxl.{name}")
        if name not in __all__:
            raise AttributeError(f"module 'rcxl' has no attribute {name!r}")
        home = import_module("rcxl.errors" if name.endswith("Error") else "rcxl.api")
        return globals().setdefault(name, getattr(home, name))

    def __dir__() -> list[str]:
        return sorted({*globals(), *__all__})
