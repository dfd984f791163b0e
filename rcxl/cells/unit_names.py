"""Units as people write them → their size in N and mm."""

import re
import unicodedata
from functools import lru_cache

from rcxl.model.units import DIMENSIONS, INCH, KGF, KIP, KSI, Quantity

# Powers of force and of length.
_NAMES: dict[tuple[int, int], dict[str, float]] = {
    (0, 1): {"mm": 1.0, "cm": 10.0, "m": 1e3, "in inch inches": INCH, "ft foot feet": 12 * INCH},
    (1, 0): {
        "n": 1.0,
        "dan": 10.0,
        "kn": 1e3,
        "meganewton": 1e6,
        "kgf kg kp": KGF,
        "tf tonf t tonne tonnes tonnef": KGF * 1e3,
        "lb lbs lbf": KIP / 1e3,
        "kip kips k": KIP,
    },
    (1, -2): {
        "pa": 1e-6,
        "kpa": 1e-3,
        "mpa": 1.0,
        "gpa": 1e3,
        "psi": KSI / 1e3,
        "ksi": KSI,
        "psf": KSI / 144e3,
        "ksf": KSI / 144,
        "ksc": KGF / 100,
    },
}
_UNITS = {
    name: (size, powers)
    for powers, sizes in _NAMES.items()
    for names, size in sizes.items()
    for name in names.split()
}
_PLAIN: dict[str, dict[str, float]] = {
    "number": {"%": 0.01, "‰": 0.001, "strain": 1.0, "mm/mm": 1.0, "in/in": 1.0},
    "angle": {"deg": 1.0, "degree": 1.0, "degrees": 1.0, "°": 1.0, "rad": 57.29577951308232},
}
_TIMES = re.compile(r"[\s*·•⋅∙×.\-‐–−_]+")


def unit_size(text: str, quantity: Quantity) -> float:
    """Raises ValueError, with the cause in words, if `text` is no unit of that quantity."""
    size = _size(text, quantity) or _size(text.replace(" ", ""), quantity)
    if size is not None:
        return size
    if text.strip().casefold().startswith("ton") and quantity in ("force", "moment"):
        raise ValueError(f'"{text}" may be a short, long or metric ton: write tf for the metric one')
    if quantity == "number":
        raise ValueError(f'it is a plain number, so "{text}" cannot be its unit')
    raise ValueError(f'"{text[:40]}" is not a unit of {quantity} that rcxl knows')


def is_unit(text: str) -> bool:
    return any(_size(text, quantity) is not None for quantity in ("angle", *DIMENSIONS))


@lru_cache(maxsize=1024)
def _size(text: str, quantity: Quantity) -> float | None:
    # MN is the one unit that needs its case: mN is a thousandth of a newton, or a metre-newton.
    text = (
        re.sub(r"\bMN", "meganewton", unicodedata.normalize("NFKC", text.replace("″", '"')))
        .casefold()
        .strip()
    )
    if quantity in _PLAIN:
        return _PLAIN[quantity].get(text)
    text = text.replace('"', "in").replace("'", "ft").replace("′", "ft").replace("^", "")
    text = re.sub(r"sq\.? ?(mm|cm|in|m|ft)\b", r"\g<1>2", text)
    if quantity == "spring":
        text = re.sub(r"\s*(/|per)\s*rad(ian)?$", "", text)
    if quantity == "curvature":
        text = (
            re.sub(r"^(rad|1)\s*/|^(?=(mm|cm|m|in|ft)[-−]1$)", "/", text)
            .removesuffix("-1")
            .removesuffix("−1")
        )
    above, _, below = text.partition("/")
    size, force, length = 1.0, 0, 0
    for side, sign in ((above, 1), (below, -1)):
        for word in filter(None, _TIMES.split(side)):
            factors = _factors(word)
            if not factors:
                return None
            for name, power in factors:
                one, (of_force, of_length) = _UNITS[name]
                size *= one ** (sign * power)
                force, length = force + sign * power * of_force, length + sign * power * of_length
    return size if (force, length) == DIMENSIONS[quantity] and len(text) < 30 else None


def _factors(word: str) -> list[tuple[str, int]]:
    """`knm2` is kN times m²."""
    power = int(word[-1]) if word[-1] in "234" else 1
    word = word[:-1] if power > 1 else word
    if word in _UNITS:
        return [(word, power)]
    if word in ("km", "mn"):  # not kip·m, nor m·N
        return []
    for cut in range(1, min(len(word), 12)):
        first, second = word[:cut], word[cut:]
        if first in _UNITS and second in _UNITS and {_UNITS[first][1], _UNITS[second][1]} == {(1, 0), (0, 1)}:
            return [(first, 1), (second, power)]
    return []
