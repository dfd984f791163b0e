"""ACI 318-19 and ACI 318-14: the inch-pound forms under US units, and the SI forms otherwise."""

from collections.abc import Mapping
from typing import ClassVar

from rcxl.codes.aci318.combinations import AciCombinations
from rcxl.codes.aci318.detailing import AciDetailing
from rcxl.codes.aci318.slenderness import AciSlenderness
from rcxl.codes.aci318.strength import AciStrength
from rcxl.codes.shared.design_code import DesignCode
from rcxl.codes.shared.equations.terms import Term
from rcxl.codes.shared.slenderness.magnifier import SWAY_SETTINGS
from rcxl.model.units import KSI
from rcxl.model.verdict import omission


class Aci318v19(AciStrength, AciSlenderness, AciDetailing, AciCombinations, DesignCode):
    name = "ACI 318-19"
    has_inch_pound_form = True
    wall_aspect = 6.0
    least_wall_aspect = 3.0
    own_settings = (*SWAY_SETTINGS, "reduced_area")
    unconfirmed: ClassVar[Mapping[str, str]] = {
        "SI edition": "the limits on strength, bar size, spacing and cover",
    }
    not_checked = (
        omission("Seismic detailing", "chapter 18"),
        omission("Joints with floors and footings", "chapters 15 and 16"),
    )


class Aci318v14(Aci318v19):
    """Where it differs from ACI 318-19."""

    name = "ACI 318-14"
    highest_fy = (80 * KSI, 550.0)
    cover_clause = "20.6.1.3"
    clauses: ClassVar[Mapping[str, str]] = {
        **Aci318v19.clauses,
        "short": "6.2.5",
        "radius": "6.2.5.1",
        "growth": "6.2.6",
    }

    def ductile_strain(self, yielded: Term) -> Term:
        # A steel part or a low Es can yield later than 0.005; φ must still rise after yield, not before.
        return Term(0.005) if yielded.value < 0.005 else super().ductile_strain(yielded)
