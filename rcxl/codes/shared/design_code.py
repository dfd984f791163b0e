"""The topics that every design code covers."""

from rcxl.codes.shared.combinations import CombinationRules
from rcxl.codes.shared.detailing.rules import DetailingRules
from rcxl.codes.shared.slenderness.rules import SlendernessRules
from rcxl.codes.shared.strength.rules import StrengthRules


class DesignCode(StrengthRules, SlendernessRules, DetailingRules, CombinationRules):
    """A code with rules for members. Its folder has one file for each of these."""
