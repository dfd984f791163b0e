"""The ratio of each factored case: the worst of all the pairs of moments that the code asks for."""

from dataclasses import replace

import numpy as np

from rcxl.arrays import Flags, Floats
from rcxl.checks.demands.general_method import collapse_factor
from rcxl.checks.demands.moments import DesignMoments
from rcxl.checks.engine.results import CaseResults
from rcxl.codes import code_for
from rcxl.model.verdict import shown_ratio
from rcxl.solver.states import States
from rcxl.strength.capacity import Strength

_JUST_PAST = 1 + 1e-9  # a load at the buckling load itself fails


def strength_cases(strength: Strength, moments: DesignMoments) -> CaseResults:
    """Under axial load and bending, with the code's limits on slenderness."""
    loads, cases = moments.member.loads, np.arange(len(moments.pairs))
    ratio, worst, states = worst_pairs(strength, moments)
    remark, most = moments.describe(cases, worst), strength.section.settings.design.ratio_limit
    if strength.section.settings.design.slenderness_method == "general":
        for case in np.flatnonzero(moments.slender):
            alone = replace(moments.member, loads=loads.take(slice(case, case + 1)))
            factor = collapse_factor(code_for(strength.section).pad(strength.section), alone)
            if 1 / factor > ratio[case]:
                ratio[case], remark[case] = 1 / factor, "Slender: collapse by the general method"
    buckled = moments.buckling >= 1
    ratio = np.where(buckled, np.maximum(ratio, moments.buckling * _JUST_PAST), ratio)
    passed, reason = ratio <= most, np.full(len(loads), "", dtype=object)
    reason[~passed] = "The ratio is above " + ("1." if most == 1 else f"the Ratio limit of {most:g}.")
    reason[buckled] = "The load is past the buckling load."
    for title in dict.fromkeys(limit.title for limit in moments.limits):
        limits = [limit for limit in moments.limits if limit.title == title]
        values = np.array([np.where(limit.exceeded, limit.line.value, -np.inf) for limit in limits])
        for case in np.flatnonzero(values.max(axis=0) > -np.inf):
            limit, value = limits[values[:, case].argmax()], values[:, case].max()
            found = f"{title} ({limit.line.clause}) is {shown_ratio(value, limit.most)}, above {limit.most:g}"
            reason[case] = f"{reason[case]} {'; '.join(filter(None, (found, limit.advice)))}.".lstrip()
            remark[case], passed[case] = f"{title} is above {limit.most:g}", False
    remark[buckled] = "Past the buckling load"
    demand = np.column_stack([loads.P, moments.pairs[cases, worst]])
    return CaseResults(loads, demand, ratio, states, passed, remark, reason, moments.member.stiffer)


def worst_pairs(strength: Strength, moments: DesignMoments) -> tuple[Floats, np.ndarray, States]:
    """For each case: the greatest ratio of its section, the pair that gives it, and the capacity there."""
    needed = moments.needed
    ratios, place = np.full(needed.shape, -1.0), np.zeros(needed.shape, dtype=np.intp)
    ratios[needed], states = strength.ratio(moments.demands(needed))
    place[needed] = np.arange(len(states))
    if (more := moments.lesser & _may_be_hollow(strength, moments, needed, states.phi[place])).any():
        ratios[more], extra = strength.ratio(moments.demands(more))
        place[more] = len(states) + np.arange(len(extra))
        states = States.join([states, extra])
    cases = np.arange(len(needed))
    # Under the axial cap all pairs tie, and the one with the greatest moment tells the most.
    size = np.abs(moments.pairs).sum(axis=2)
    worst = np.where(ratios == ratios.max(axis=1, keepdims=True), size, -1.0).argmax(axis=1)
    return ratios[cases, worst], worst, states.take(place[cases, worst])


def _may_be_hollow(strength: Strength, moments: DesignMoments, needed: Flags, phi: Floats) -> Flags | bool:
    """Where the surface is not convex, a lesser moment may be the worse.

    It folds where φ has begun to rise, and dips where a flanged section turns about the pivot strain.
    """
    if reduction := strength.basis.reduction:
        return np.any(needed & (phi > reduction.low), axis=1, keepdims=True)
    shape = moments.member.shape
    return bool(strength.basis.pivot_strain) and not (shape.is_rectangle or shape.is_round)
