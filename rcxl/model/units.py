"""The three unit systems. Inside rcxl everything is in N, mm and MPa."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Literal, TypeVar

from rcxl.arrays import Floats

Quantity = Literal[
    "number",
    "angle",
    "length",
    "area",
    "inertia",
    "curvature",
    "stress",
    "force",
    "moment",
    "line load",
    "lateral stiffness",
    "rigidity",
    "spring",
]
Value = TypeVar("Value", float, Floats)

INCH = 25.4
KIP = 4448.2216152605
KSI = KIP / INCH**2
KGF = 9.80665

# The powers of force and of length in each quantity.
DIMENSIONS: dict[Quantity, tuple[int, int]] = {
    "number": (0, 0),
    "length": (0, 1),
    "area": (0, 2),
    "inertia": (0, 4),
    "curvature": (0, -1),
    "stress": (1, -2),
    "force": (1, 0),
    "moment": (1, 1),
    "line load": (1, -1),
    "lateral stiffness": (1, -1),
    "rigidity": (1, 2),
    "spring": (1, 1),
}


@dataclass(frozen=True)
class UnitSystem:
    name: str
    # For each quantity: its label, and the size of one such unit in N and mm.
    _units: Mapping[Quantity, tuple[str, float]] = field(compare=False, repr=False)

    def label(self, quantity: Quantity) -> str:
        return self._units[quantity][0]

    def size(self, quantity: Quantity) -> float:
        return self._units[quantity][1]

    def to_internal(self, value: Value, quantity: Quantity) -> Value:
        return value * self.size(quantity)

    def to_user(self, value: Value, quantity: Quantity) -> Value:
        return value / self.size(quantity)

    def header(self, name: str, quantity: Quantity) -> str:
        """A column's name with its unit in brackets, such as `P (kN)`."""
        label = self.label(quantity)
        return f"{name} ({label})" if label else name

    def brief(self, value: float, quantity: Quantity = "length") -> str:
        """To four figures, with its unit."""
        return f"{float(f'{self.to_user(float(value), quantity):.4g}'):g} {self.label(quantity)}"

    def text(self, value: float, quantity: Quantity) -> str:
        """An internal value as it reads in a message, such as `7173.53 kN`."""
        return f"{self.to_user(value, quantity) + 0.0:.6g} {self.label(quantity)}".rstrip()


def _system(
    name: str,
    length: tuple[str, float],
    stress: tuple[str, float],
    force: tuple[str, float],
    moment: tuple[str, float],
) -> UnitSystem:
    (length_label, mm), (force_label, newtons) = length, force
    return UnitSystem(
        name,
        {
            "number": ("", 1.0),
            "angle": ("deg", 1.0),
            "length": length,
            "area": (f"{length_label}²", mm**2),
            "inertia": (f"{length_label}⁴", mm**4),
            "curvature": (f"1/{length_label}", 1 / mm),
            "stress": stress,
            "force": force,
            "moment": moment,
            "line load": (f"{force_label}/{length_label}", newtons / mm),
            "lateral stiffness": (f"{force_label}/{length_label}", newtons / mm),
            "rigidity": (f"{force_label}·{length_label}²", newtons * mm**2),
            "spring": (f"{moment[0]}/rad", moment[1]),
        },
    )


SI = _system("SI", ("mm", 1.0), ("MPa", 1.0), ("kN", 1e3), ("kN·m", 1e6))
US = _system("US", ("in", INCH), ("ksi", KSI), ("kip", KIP), ("kip·ft", KIP * 12 * INCH))
MKS = _system("MKS", ("cm", 10.0), ("kgf/cm²", KGF / 100), ("tf", KGF * 1e3), ("tf·m", KGF * 1e6))
SYSTEMS = {system.name: system for system in (SI, US, MKS)}
