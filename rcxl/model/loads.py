"""Load cases as columns of numbers."""

from collections.abc import Mapping
from dataclasses import dataclass, fields
from typing import Any

from rcxl.arrays import Flags, Floats, Ints, Texts

SPECTRUM = "spectrum"  # an earthquake case with no signs
# Dead, live, roof live, snow, rain, wind and earthquake.
LOAD_TYPES = ("D", "L", "Lr", "S", "R", "W", "E", SPECTRUM)
TENSION_POSITIVE = "tension positive"  # a choice of the setting Axial sign


@dataclass(frozen=True, eq=False)
class Loads:
    """One entry a case in each array. A column that the user did not give is None.

    `Mx` and `My` are at the top. Equal signs at the two ends mean single curvature.
    """

    case: Texts
    row: Ints  # of the table that it came from
    P: Floats
    Mx: Floats
    My: Floats
    Mx_bottom: Floats | None = None
    My_bottom: Floats | None = None
    # The share of each end moment above that comes from loads that make the frame sway.
    Mx_sway: Floats | None = None
    My_sway: Floats | None = None
    Mx_bottom_sway: Floats | None = None
    My_bottom_sway: Floats | None = None
    P_gravity: Floats | None = None  # P without wind and earthquake; NaN where they are not told apart
    sustained: Floats | None = None  # share of P; NaN where the setting applies
    load_type: Texts | None = None  # one of LOAD_TYPES for an unfactored case, "" for a factored one
    member: Texts | None = None
    storey: Texts | None = None
    length: Floats | None = None  # of the member; NaN where the setting applies
    direction: Texts | None = None  # "x" or "y" for an earthquake case; "" where it is not given

    def __len__(self) -> int:
        return len(self.P)

    def place(self, case: int) -> str:
        """The storey and the member that a case acts on, where they are named."""
        return " ".join(
            filter(None, (column[case] for column in (self.storey, self.member) if column is not None))
        )

    def take(self, which: Ints | Flags | slice) -> "Loads":
        columns: dict[str, Any] = {f.name: getattr(self, f.name) for f in fields(self)}
        return Loads(**{name: column[which] for name, column in columns.items() if column is not None})


@dataclass(frozen=True)
class Combination:
    """Factors on unfactored cases, each keyed by one of LOAD_TYPES or by a case's name."""

    name: str
    factors: Mapping[str, float]
    row: int | None = None
