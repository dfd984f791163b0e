"""One-dimensional searches that put many points through each call of the kernel."""

from collections.abc import Callable

import numpy as np

from rcxl.arrays import Flags, Floats

_FAN = np.linspace(0.0, 1.0, 17)


def last_before(happened: Callable[[Floats], Flags], before: float, after: float) -> float:
    """The last value before something happens, which it has by `after`, to eleven digits or so."""
    for _ in range(40):
        if after - before <= 1e-11 * after:
            break
        x = before + (after - before) * _FAN
        first = int(np.append(happened(x[1:-1]), True).argmax())
        before, after = float(x[first]), float(x[first + 1])
    return before


def summits(
    function: Callable[[Floats], Floats], low: Floats, high: Floats, rounds: int
) -> tuple[Floats, Floats]:
    """Where the function is highest in each bracket, and its value there. It may have kinks and jumps.

    `function` maps (brackets, points) to the same shape. Each round narrows the brackets eightfold.
    """
    rows = np.arange(len(low))
    for _ in range(rounds):
        x = low[:, None] + (high - low)[:, None] * _FAN
        values = function(x)
        best = values.argmax(axis=1)
        low, high = x[rows, np.maximum(best - 1, 0)], x[rows, np.minimum(best + 1, len(_FAN) - 1)]
    return x[rows, best], values[rows, best]
