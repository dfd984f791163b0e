"""EN 1992-1-1:2004 with its recommended values, in N, mm and MPa."""

from rcxl.codes.en1992.combinations import EnCombinations
from rcxl.codes.en1992.detailing import EnDetailing
from rcxl.codes.en1992.general_method import EnGeneralMethod
from rcxl.codes.en1992.slenderness import EnSlenderness
from rcxl.codes.en1992.strength import EnStrength
from rcxl.codes.shared.design_code import DesignCode
from rcxl.model.verdict import omission


class En1992(EnStrength, EnSlenderness, EnGeneralMethod, EnDetailing, EnCombinations, DesignCode):
    name = "EN 1992-1-1"
    wall_aspect = 4.0
    own_settings = ("alpha_cc", "gamma_c", "gamma_s", "creep_ratio", "slenderness_method")
    not_checked = (
        omission("Seismic detailing", "EN 1998"),
        omission(
            "Second-order effects of the whole building, bearing, and tying systems", "5.8.3.3, 6.7, 9.10"
        ),
        omission("National values other than αcc, γc and γs"),
    )
