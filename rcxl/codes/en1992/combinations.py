"""The load combinations of EN 1990."""

from collections.abc import Mapping
from typing import ClassVar

from rcxl.codes.shared.combinations import CombinationRules, LoadRule, LoadRules

_COMPANIONS = {"L": 1.5 * 0.7, "S": 1.5 * 0.5, "W": 1.5 * 0.6}


def _leading(kind: str) -> LoadRule:
    others = tuple({other: round(factor, 2)} for other, factor in _COMPANIONS.items() if other != kind)
    return LoadRule((1.35, 1.0), {kind: 1.5}, others)


class EnCombinations(CombinationRules):
    unconfirmed: ClassVar[Mapping[str, str]] = {
        "EN 1990 6.4.3": "the load combinations",
        "EN 1990 Table A1.1": "the share of live load that is sustained",
        "EN 1990 Table A1.2(B)": "the higher or lower factor on each dead case",
        "EN 1998-1 4.3.3.5.1": "an earthquake with 30 % of that at right angles",
    }
    load_rules = LoadRules(
        "EN 1990 6.4.3",
        (
            LoadRule((1.35,)),
            *map(_leading, ("L", "Lr", "S", "W")),
            LoadRule((1.0,), {"E": 1.0}, ({"L": 0.3},)),
        ),
        counted_as={"R": "S"},
        note="Expression (6.10) is used, with ψ for dwellings and offices and for snow below 1000 m.",
        two_directions="EN 1998-1 4.3.3.5.1",
        dead_apart="EN 1990 Table A1.2(B)",
        lasting={"L": 0.3},
        lasting_clause="EN 1990 Table A1.1",
    )
