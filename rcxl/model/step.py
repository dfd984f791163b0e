"""One step of a calculation, in the form that a checker reads."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Step:
    """One line of a calculation: `symbol` = `equation` = `numbers` = `result`.

    The texts are plain Unicode in the user's units. `x_{sub}` and `x^{sup}` mark scripts.
    """

    title: str
    clause: str
    symbol: str
    equation: str
    numbers: str
    result: str  # with its unit
    value: float  # the result in N, mm and MPa
    unconfirmed: bool = False  # the rule has not been compared with a published source
