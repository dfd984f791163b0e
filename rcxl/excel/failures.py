"""How a formula's failure reaches its cell, and the reason that the Explain error button shows."""

from rcxl.errors import CapacityError, ConvergenceError, RcxlError
from rcxl.files import system_refusal

_last_reason: list[str] = []


class CellError(RcxlError):
    """Released wrappers look for "CellError: #NUM!" in the text of the error that COM hands them."""


def reason(error: Exception) -> str:
    if isinstance(error, RcxlError):
        return str(error)
    if isinstance(error, OSError):
        return system_refusal(error)
    return (
        f"rcxl met a fault of its own ({type(error).__name__}: {error}). Please report it with this workbook."
    )


def cell_error(formula: str, error: Exception) -> CellError:
    _last_reason[:] = [f"{formula}: {reason(error)}"]
    value = "#NUM!" if isinstance(error, CapacityError | ConvergenceError) else "#VALUE!"
    return CellError(f"{value} {_last_reason[0]}")


def take_last_reason() -> str | None:
    return _last_reason.pop() if _last_reason else None
