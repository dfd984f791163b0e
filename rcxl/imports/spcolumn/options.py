"""The [User Options] block of a .cti file."""

from dataclasses import dataclass
from typing import TypeVar

from rcxl.imports.spcolumn.blocks import Block

Choice = TypeVar("Choice")

_EDITIONS = (
    "ACI 318-02",
    "CSA A23.3-94",
    "ACI 318-05",
    "CSA A23.3-04",
    "ACI 318-08",
    "ACI 318-11",
    "ACI 318-14",
    "CSA A23.3-14",
    "ACI 318-19",
    "CSA A23.3-19",
)
_CODES = {
    "ACI 318-14": "ACI 318-14",
    "ACI 318-19": "ACI 318-19",
    "CSA A23.3-14": "CSA A23.3",
    "CSA A23.3-19": "CSA A23.3",
}
_LOAD_TYPES = ("factored", "service", "control points", "axial loads")
_LAYOUTS = ("all sides equal", "equal spacing", "sides different", "irregular")


@dataclass(frozen=True, kw_only=True)
class Options:
    design_mode: bool
    metric: bool
    edition: str
    run_axis: str  # "x", "y" or "both"
    slender: bool
    shape: str  # "rectangle", "circle" or "irregular"
    bars_in_ring: bool
    architectural: bool
    transverse: str  # "tied", "spiral" or "other"
    load_type: str
    layout: str
    cover_to_ties: bool

    @property
    def code(self) -> str | None:
        """None for an edition that rcxl does not have."""
        return _CODES.get(self.edition)

    @property
    def nearest_code(self) -> str:
        if self.edition.startswith("CSA"):
            return "CSA A23.3"
        return self.code or ("ACI 318-14" if self.edition in _EDITIONS else "ACI 318-19")


def read_options(block: Block) -> Options:
    values = block.numbers(13)

    def field(number: int, name: str, choices: tuple[Choice, ...], otherwise: Choice | None = None) -> Choice:
        """`number` counts from 1. A field that does not apply may hold -1."""
        value = values[number - 1] if number <= len(values) else -1.0
        if value.is_integer() and 0 <= value < len(choices):
            return choices[int(value)]
        if otherwise is None:
            raise block.error(f"field {number} ({name}) is {value:g}, but must be 0 to {len(choices) - 1}.")
        return otherwise

    no_yes = (False, True)
    design_mode = field(1, "mode", no_yes)
    load_type = field(14, "loads", _LOAD_TYPES, "") if design_mode else ""
    return Options(
        design_mode=design_mode,
        metric=field(2, "units", no_yes),
        edition=field(3, "code", _EDITIONS, f"design code number {values[2]:g}"),
        run_axis=field(4, "axis", ("x", "y"), "both"),
        slender=field(6, "slenderness", no_yes),
        shape=field(9, "shape", ("rectangle", "circle", "irregular")),
        bars_in_ring=field(10, "bar layout", no_yes, False),
        architectural=field(11, "column type", (False, True, True), False),
        transverse=field(12, "confinement", ("tied", "spiral", "other")),
        load_type=load_type or field(13, "loads", _LOAD_TYPES),
        layout=field(15, "reinforcement", _LAYOUTS, "irregular"),
        cover_to_ties=field(24, "cover", (True, False), True),
    )
