"""How near a strain plane is to crushing the concrete."""

import numpy as np

from rcxl.arrays import Floats
from rcxl.solver.failure import FailureRule


def crushing_ratio(rule: FailureRule, greatest: Floats, least: Floats) -> Floats:
    """1 at the strain limit, from the greatest and least strain among the rule's crushing points."""
    ratio = greatest / rule.ultimate_strain
    if rule.pivot_strain is None:
        return ratio
    return np.maximum(ratio, (greatest - pivot_depth(rule) * (greatest - least)) / rule.pivot_strain)


def pivot_depth(rule: FailureRule) -> float:
    """Where the pivot strain applies, as a share of the section's depth."""
    return 0.0 if rule.pivot_strain is None else max(0.0, 1 - rule.pivot_strain / rule.ultimate_strain)
