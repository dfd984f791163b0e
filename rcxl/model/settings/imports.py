"""Settings for how tables of forces are read."""

from collections.abc import Iterable
from dataclasses import dataclass

from rcxl.model.settings.spec import setting

Vector = tuple[float, float]

# Words, because Excel takes a cell that starts with + or - for a formula.
_DIRECTIONS: dict[str, Vector] = {"up": (0, 1), "right": (1, 0), "down": (0, -1), "left": (-1, 0)}

# Starts the name of a pier, which may share its label with a column.
PIER = "Pier "


@dataclass(frozen=True, kw_only=True)
class ImportSettings:
    axial_sign: str | None = setting(
        "Axial sign",
        "Sign of P in a typed table of loads; compression is positive by default",
        kind="choice",
        choices=("compression positive", "tension positive"),
    )
    export_units: str | None = setting(
        "Export units", "Force and length of an export that states none, such as tonf, m", kind="text"
    )
    column_axis: str = setting(
        "Column local 2",
        "Where an imported column's local axis 2 points in the section as drawn",
        default="up",
        kind="choice",
        choices=tuple(_DIRECTIONS),
    )
    pier_axis: str = setting(
        "Pier local 2",
        "Where an imported pier's local axis 2 points in the section as drawn",
        default="right",
        kind="choice",
        choices=tuple(_DIRECTIONS),
    )
    factored_cases: tuple[str, ...] | None = setting(
        "Factored cases",
        "The imported cases to check, by name; * stands for any text. With none, every combination",
        kind="texts",
    )


def local_axes(choice: str) -> tuple[Vector, Vector]:
    """Local 2 and local 3 as (x, y). Seen from above, 3 is a quarter turn anticlockwise from 2."""
    x, y = _DIRECTIONS[choice]
    return (x, y), (-y, x)


def axes_used(settings: ImportSettings, members: Iterable[str]) -> dict[str, tuple[Vector, Vector]]:
    """The local axes of "Columns" and of "Piers", for the kinds that are among `members`."""
    piers = {name.startswith(PIER) for name in set(members)}
    kinds = (("Columns", False, settings.column_axis), ("Piers", True, settings.pier_axis))
    return {kind: local_axes(choice) for kind, pier, choice in kinds if pier in piers}
