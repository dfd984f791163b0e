"""Every check that is made for each factored case."""

from dataclasses import replace

import numpy as np

from rcxl.checks.design.legs import leg_check
from rcxl.checks.design.moments import DesignMoments, design_moments
from rcxl.checks.design.ratios import strength_cases
from rcxl.checks.design.reduced_area import reduced_area_check
from rcxl.checks.results import CaseResults
from rcxl.checks.strength import Strength


def check_cases(strength: Strength, moments: DesignMoments) -> CaseResults:
    """Of two stiffnesses that a code offers, a case takes the usual one unless it passes with the other alone."""
    cases, loads = _every_check(strength, moments), moments.member.loads
    if (retry := ~cases.passed & moments.may_stiffen).any():
        other = _every_check(strength, design_moments(strength, loads, retry))
        if (saved := retry & other.passed).any():
            whole = (saved == retry).all()
            cases = other if whole else _every_check(strength, design_moments(strength, loads, saved))
    return cases


def _every_check(strength: Strength, moments: DesignMoments) -> CaseResults:
    cases, verdicts = strength_cases(strength, moments), []
    passed, remark, reason = cases.passed, cases.remark, cases.reason
    for check in filter(None, (leg_check(strength, moments), reduced_area_check(strength, moments))):
        verdicts.append(check.verdict)
        for case in np.flatnonzero(~check.passed).tolist():
            reason[case] = f"{reason[case]} {check.reason(case)}".lstrip()
        remark[passed & ~check.passed] = f"Fails: {check.title}"
        passed = passed & check.passed
    return replace(cases, passed=passed, further=tuple(verdicts))
