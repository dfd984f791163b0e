"""IS 456:2000, in N, mm and MPa. `fc` is the cube strength."""

from rcxl.codes.is456.combinations import IsCombinations
from rcxl.codes.is456.detailing import IsDetailing
from rcxl.codes.is456.slenderness import IsSlenderness
from rcxl.codes.is456.strength import IsStrength
from rcxl.codes.shared.design_code import DesignCode
from rcxl.model.verdict import omission


class Is456(IsStrength, IsSlenderness, IsDetailing, IsCombinations, DesignCode):
    name = "IS 456"
    wall_aspect = 4.0
    own_settings = ("reduced_area",)
    not_checked = (
        omission("Ductile detailing", "IS 13920"),
        omission("Bearing, and the joint with the footing", "34.4"),
    )
