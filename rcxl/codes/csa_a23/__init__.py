"""CSA A23.3:19, in N, mm and MPa."""

from rcxl.codes.csa_a23.combinations import CsaCombinations
from rcxl.codes.csa_a23.detailing import CsaDetailing
from rcxl.codes.csa_a23.slenderness import CsaSlenderness
from rcxl.codes.csa_a23.strength import CsaStrength
from rcxl.codes.shared.design_code import DesignCode
from rcxl.codes.shared.slenderness.magnifier import SWAY_SETTINGS
from rcxl.model.verdict import omission


class CsaA23(CsaStrength, CsaSlenderness, CsaDetailing, CsaCombinations, DesignCode):
    name = "CSA A23.3"
    wall_aspect = 6.0
    own_settings = (*SWAY_SETTINGS, "reduced_area")
    not_checked = (
        omission("Seismic detailing", "clause 21"),
        omission("Bearing, and joints with floors and footings", "10.8, 10.12"),
    )
