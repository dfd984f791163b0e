"""The ratio of each factored case: the worst of all the pairs of moments that the code asks for."""

from dataclasses import replace

import numpy as np

from rcxl.arrays import Floats
from rcxl.checks.design.moments import DesignMoments
from rcxl.checks.member.slender import collapse_factors
from rcxl.checks.results import CaseResults
from rcxl.checks.strength import Strength
from rcxl.codes import code_for
from rcxl.codes.code import DesignCode
from rcxl.codes.member import Ends, Member
from rcxl.codes.sheet import Sheet
from rcxl.solver.states import States

_JUST_PAST = 1 + 1e-9  # a load at the buckling load itself fails


def check_cases(strength: Strength, moments: DesignMoments) -> CaseResults:
    loads, needed = moments.member.loads, moments.needed
    ratios, place = np.full(needed.shape, -1.0), np.zeros(needed.shape, dtype=np.intp)
    ratios[needed], states = strength.ratio(moments.demands(needed))
    place[needed] = np.arange(len(states))
    if reduction := strength.basis.reduction:
        # Where φ has begun to rise the surface can fold, and then a lesser moment may be the worse.
        ductile = (needed & (states.phi[place] > reduction.low)).any(axis=1, keepdims=True)
        if (more := moments.lesser & ductile).any():
            ratios[more], extra = strength.ratio(moments.demands(more))
            place[more] = len(states) + np.arange(len(extra))
            states = States.join([states, extra])
    cases = np.arange(len(loads))
    # Under the axial cap all pairs tie, and the one with the greatest moment tells the most.
    size = np.abs(moments.pairs).sum(axis=2)
    worst = np.where(ratios == ratios.max(axis=1, keepdims=True), size, -1.0).argmax(axis=1)
    ratio, remark = ratios[cases, worst], moments.describe(cases, worst)

    if strength.section.settings.design.slenderness_method == "general":
        for case in np.flatnonzero(moments.slender):
            alone = replace(moments.member, loads=loads.take(slice(case, case + 1)))
            factor = collapse_factor(code_for(strength.section).sheet(strength.section), alone)
            if 1 / factor > ratio[case]:
                ratio[case], remark[case] = 1 / factor, "Slender: collapse by the general method"
    buckled = moments.buckling >= 1
    ratio = np.where(buckled, np.maximum(ratio, moments.buckling * _JUST_PAST), ratio)
    passed = ratio <= strength.section.settings.design.ratio_limit
    for limit in moments.limits:
        remark[limit.exceeded] = f"{limit.title} is above {limit.most:g}"
        passed &= ~limit.exceeded
    remark[buckled] = "Past the buckling load"
    reason = np.where(passed, "", np.where(remark == "", "The ratio is above its limit", remark) + ".")
    demand = np.column_stack([loads.P, moments.pairs[cases, worst]])
    return CaseResults(loads, demand, ratio, states.take(place[cases, worst]), passed, remark, reason)


def collapse_factor(sheet: Sheet, member: Member) -> float:
    """Of a member with one load case, by the code's general method with its imperfection at its worst."""
    code = code_for(member.section)
    assert isinstance(code, DesignCode)
    basis, length, imperfections = code.general_method(sheet, member)
    ends: list[Floats] = []
    bows = []
    for axis, size in zip(member.axes, imperfections, strict=True):
        own = Ends(axis.top, axis.bottom)
        # The pinned column that stands for a swaying one has its greatest moment at mid-height.
        uniform = axis.sway or member.loaded_between_ends
        ends.append(
            np.tile(own.sense * own.larger, 2) if uniform else np.concatenate([axis.top, axis.bottom])
        )
        # A bow towards the side in tension adds to the moment.
        for sense in (-own.sense[0],) if all(each.symmetrical for each in member.axes) else (-1.0, 1.0):
            bows.append(sense * size * np.eye(2)[axis.across])
    loads = np.tile([member.loads.P[0], *np.transpose(ends).ravel()], (len(bows), 1))
    factors = collapse_factors(
        Strength(member.section, basis), loads, np.full(len(bows), length), np.array(bows)
    )
    return float(factors.min())
