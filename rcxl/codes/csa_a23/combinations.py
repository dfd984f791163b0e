"""The load combinations of the National Building Code of Canada."""

from collections.abc import Mapping
from typing import ClassVar

from rcxl.codes.shared.combinations import CombinationRules, LoadRule, LoadRules


class CsaCombinations(CombinationRules):
    unconfirmed: ClassVar[Mapping[str, str]] = {
        "NBCC 4.1.3.2": "the load combinations",
        "NBCC 4.1.8.8": "an earthquake with 30 % of that at right angles",
    }
    load_rules = LoadRules(
        "NBCC 4.1.3.2",
        (
            LoadRule((1.4,)),
            LoadRule((1.25, 0.9), {"L": 1.5}, ({"S": 1.0, "W": 0.4},)),
            LoadRule((1.25, 0.9), {"S": 1.5}, ({"L": 1.0, "W": 0.4},)),
            LoadRule((1.25, 0.9), {"W": 1.4}, ({"L": 0.5, "S": 0.5},)),
            LoadRule((1.0,), {"E": 1.0}, ({"L": 0.5}, {"S": 0.25})),
        ),
        counted_as={"Lr": "L", "R": "S"},
        note="Storage areas need higher companion factors on live load.",
        two_directions="NBCC 4.1.8.8",
    )
