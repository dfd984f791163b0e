"""The strength of an oversized column that has less than the usual least steel."""

from dataclasses import replace

from rcxl.checks.design.moments import DesignMoments
from rcxl.checks.design.ratios import worst_pairs
from rcxl.checks.results import CaseCheck
from rcxl.checks.strength import Strength
from rcxl.codes import code_for
from rcxl.codes.code import DesignCode, Layout


def reduced_area_check(strength: Strength, moments: DesignMoments) -> CaseCheck | None:
    section, code = strength.section, code_for(strength.section)
    if not (section.settings.design.reduced_area and isinstance(code, DesignCode) and len(moments.pairs)):
        return None
    if not len(section.bars) or code.is_wall(section):
        return None
    sheet, layout = code.sheet(section), Layout(section, strength.basis.materials, False, 0.0)
    if section.steel_area * (1 + 1e-9) >= code.detailing(sheet, layout).least_steel.internal:
        return None
    if not (reduction := code.reduced_strength(sheet, section)):
        return None
    steel, share = reduction
    if steel != 1:
        strength = Strength(replace(section, bars=replace(section.bars, area=section.bars.area * steel)))
    ratio = worst_pairs(strength, moments)[0] / share.at(0)
    return CaseCheck(
        "Strength with the reduced area",
        code.reduced_area_clause,
        moments.member.loads,
        ratio,
        ratio <= section.settings.design.ratio_limit,
        section.settings.design.ratio_limit,
        lambda case: "",
        lambda case: (sheet.shown(share),),
        code.reduced_area_clause in code.unconfirmed,
    )
