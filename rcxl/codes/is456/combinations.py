"""IS 456, table 18: load combinations."""

from collections.abc import Mapping
from typing import ClassVar

from rcxl.codes.shared.combinations import CombinationRules, LoadRule, LoadRules


class IsCombinations(CombinationRules):
    unconfirmed: ClassVar[Mapping[str, str]] = {
        "Table 18": "the load combinations",
        "IS 1893 6.3.2 and 6.3.4": "an earthquake with 30 % of that at right angles",
    }
    load_rules = LoadRules(
        "Table 18",
        (
            LoadRule((1.5,)),
            LoadRule((1.5,), {"L": 1.5}),
            LoadRule((1.2,), {"L": 1.2}, ({"W": 1.2, "E": 1.2},)),
            LoadRule((1.5, 0.9), {"W": 1.5, "E": 1.5}),
        ),
        counted_as=dict.fromkeys(("Lr", "S", "R"), "L"),
        two_directions="IS 1893 6.3.2 and 6.3.4",
    )
