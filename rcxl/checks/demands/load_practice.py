"""What each code's loading standard adds to its table of combinations."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from rcxl.codes.code import Code


@dataclass(frozen=True)
class Practice:
    two_directions: str = ""  # the clause for an earthquake in two directions
    dead_apart: str = ""  # the clause by which each dead case takes its own factor
    lasting: Mapping[str, float] = field(default_factory=dict)  # the sustained share of each variable load


# By the first word of the code's name.
_PRACTICES = {
    "ACI": Practice("ASCE 7 12.5"),
    "EN": Practice("EN 1998-1 4.3.3.5.1", "EN 1990 Table A1.2(B)", {"L": 0.3}),
    "CSA": Practice("NBCC 4.1.8.8"),
    "IS": Practice("IS 1893 6.3.2 and 6.3.4"),
}


def practice_of(code: Code) -> Practice:
    return _PRACTICES.get(code.name.split()[0], Practice())
