"""ACI 318, 5.3: load combinations."""

from collections.abc import Mapping
from typing import ClassVar

from rcxl.codes.shared.combinations import CombinationRules, LoadRule, LoadRules

_ROOF = ("Lr", "S", "R")


class AciCombinations(CombinationRules):
    unconfirmed: ClassVar[Mapping[str, str]] = {
        "ASCE 7 12.5": "an earthquake with 30 % of that at right angles",
    }
    load_rules = LoadRules(
        "Table 5.3.1",
        (
            LoadRule((1.4,)),
            LoadRule((1.2,), {"L": 1.6}, (dict.fromkeys(_ROOF, 0.5),)),
            LoadRule((1.2,), dict.fromkeys(_ROOF, 1.6), ({"L": 1.0, "W": 0.5},)),
            LoadRule((1.2,), {"W": 1.0}, ({"L": 1.0}, dict.fromkeys(_ROOF, 0.5))),
            LoadRule((1.2,), {"E": 1.0}, ({"L": 1.0}, {"S": 0.2})),
            LoadRule((0.9,), {"W": 1.0, "E": 1.0}),
        ),
        note="Wind and earthquake are taken as strength-level loads.",
        two_directions="ASCE 7 12.5",
    )
