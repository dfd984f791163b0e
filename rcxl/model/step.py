"""One step of a calculation, in the form that a checker reads."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Step:
    """One line of a calculation: `symbol` = `equation` = `numbers` = `result`.

    The texts are plain Unicode, and `x_{sub}` and `x^{sup}` mark scripts. `numbers` is in the user's units, with
    every conversion factor, so that keyed into a calculator it gives `result`. An empirical `equation` ends with
    its own units, in square brackets.
    """

    title: str
    clause: str
    symbol: str
    equation: str
    numbers: str
    result: str  # one figure, with its unit
    value: float  # the result in N, mm and MPa
    unconfirmed: bool = False  # the rule has not been compared with a published source
