"""The units in which equations are computed."""

from collections.abc import Mapping

from rcxl.model.units import INCH, KIP, Quantity

WorkingUnits = Mapping[Quantity, tuple[str, float]]  # the label, and the size in N and mm
Dimension = tuple[float, float]  # the powers of force and of length


def _consistent(force: str, newtons: float, length: str, mm: float, stress: str) -> WorkingUnits:
    return {
        "number": ("", 1.0),
        "length": (length, mm),
        "area": (f"{length}²", mm**2),
        "inertia": (f"{length}⁴", mm**4),
        "curvature": (f"1/{length}", 1 / mm),
        "stress": (stress, newtons / mm**2),
        "force": (force, newtons),
        "moment": (f"{force}·{length}", newtons * mm),
        "rigidity": (f"{force}·{length}²", newtons * mm**2),
    }


# Equations are worked in one of these, so that none needs a conversion factor.
METRIC = _consistent("N", 1.0, "mm", 1.0, "MPa")
INCH_POUND = _consistent("kip", KIP, "in", INCH, "ksi")
