"""A quick share of the long run. `pytest -s` prints its counts."""

from collections import Counter, defaultdict

import numpy as np
import pytest

from tests.verdicts import changes, properties
from tests.verdicts.evidence import add, examine, name_of, table
from tests.verdicts.random_members import random_member

# Three members for each code in each system of units, and more of the few that are followed to collapse.
SEEDS = (*range(54), 168, 199, 258)
NAMES = ("explained", "end sections", *map(name_of, (*changes.NO_BETTER, *changes.NO_DIFFERENT)))


@pytest.fixture(scope="module")
def evidence():
    totals, breaches = defaultdict(Counter), []
    for tallies, lines in map(examine, SEEDS):
        add(totals, tallies)
        breaches += lines
    print(f"\n{table(totals)}")
    return totals, breaches


def test_no_property_is_breached(evidence):
    assert evidence[1] == []


@pytest.mark.parametrize("name", NAMES)
def test_each_property_meets_members_on_both_sides_of_the_boundary(evidence, name):
    tally = evidence[0][name]
    assert tally["narrow FAIL"] and tally["ratio below 1"]


@pytest.mark.parametrize("change", [changes.longer, changes.larger_k, changes.hole, changes.greater_loads])
def test_a_change_made_backwards_is_a_breach(change):
    def is_noticed(seed):
        member = random_member(seed)
        changed = change(member, np.random.default_rng(seed))
        return changed and any(properties.is_no_better(change, changed, member, Counter()))

    assert any(map(is_noticed, range(18)))
