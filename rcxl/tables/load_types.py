"""The words for the types of load."""

import re

from rcxl.cells.headers import spellings
from rcxl.cells.text import key_of
from rcxl.model.loads import LOAD_TYPES, SPECTRUM

TYPE_NAMES = spellings(
    LOAD_TYPES,
    {
        "D": "dead, dead load, DL, G, Gk, permanent, SDL, superimposed dead, super dead, self weight",
        "L": "live, live load, LL, Q, Qk, imposed",
        "Lr": "roof live, roof live load, roof",
        "S": "snow, snow load",
        "R": "rain, rain load",
        "W": "wind, wind load, WL",
        "E": "earthquake, seismic, quake, EQ",
        SPECTRUM: "response spectrum, RS, RSA",
    },
)
_TYPES = TYPE_NAMES | dict.fromkeys(("factored", "combination", "uls", "ultimate"), "")
_SERVICE = re.compile(r"service(ability|load)?|sls|quasipermanent|frequent|characteristic")
# What tells cases of one type apart: Live 2, Wind +X, EQY.
_MARK = re.compile(r"[xy]?\d*[xy]?$")


def type_of(text: str) -> str | None:
    """One of LOAD_TYPES, "" for a factored load or a blank, and None for any other text."""
    return _TYPES.get(key_of(text)) if text else ""


def is_service(text: str) -> bool:
    return bool(_SERVICE.fullmatch(key_of(text)))


def looks_unfactored(case: str) -> bool:
    """Whether a case is named for one type of load."""
    key = key_of(case)
    return key in TYPE_NAMES or _MARK.sub("", key, count=1) in TYPE_NAMES
