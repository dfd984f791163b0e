"""A number as a step shows it."""

from functools import lru_cache
from math import isfinite

FIGURES = 4


@lru_cache(maxsize=4096)
def rounded(value: float, figures: int = FIGURES) -> tuple[str, float]:
    """Its text, and the value that this text has.

    Every whole digit is kept below a million. From there, and below 0.0001, the power of ten is a multiple of 3.
    """
    if not isfinite(value):
        return str(value).replace("inf", "∞").replace("-", "−"), value
    exact = f"{value + 0.0:.{figures - 1}e}"
    near, (mantissa, exponent) = float(exact), exact.split("e")
    if near and not 1e-4 <= abs(near) < 1e6:
        power, shift = divmod(int(exponent), 3)
        text = f"{float(mantissa) * 10**shift:.{figures}g}×10^{{{3 * power}}}"
    elif abs(near) >= 10 ** (figures - 1):
        text, near = f"{value:.0f}", float(round(value))
    else:
        text = f"{near:.{figures}g}"
    return text.replace("-", "−"), near
