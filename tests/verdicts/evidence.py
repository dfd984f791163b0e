"""Puts one seeded member through the properties, and counts how much each comparison could have shown."""

from collections import Counter, defaultdict

import numpy as np

from rcxl.errors import RcxlError
from tests.verdicts import changes, properties
from tests.verdicts.random_members import random_member

COUNTS = ("pairs", "narrow FAIL", "ratio below 1", "PASS to FAIL", "exempt", "BREACH")


def name_of(change):
    return change.__name__.replace("_", " ")


def trials(seed, member):
    """The changes take turns: two for the worse, and for half the members one that makes no difference."""
    rng = np.random.default_rng([seed, 1])
    for group, holds, count in (
        (changes.NO_BETTER, properties.is_no_better, 2),
        (changes.NO_DIFFERENT, properties.is_no_different, int(rng.integers(2))),
    ):
        # Few members can take an imperfection, so those always do.
        order = sorted(rng.permutation(group), key=lambda change: change is not changes.imperfection)
        for change in order:
            if count and (changed := change(member, rng)):
                count -= 1
                yield change, holds, changed


def examine(seed):
    """For each property, what was counted; and a line for each breach."""
    tallies, breaches, member = defaultdict(Counter), [], random_member(seed)

    def record(name, lines):
        try:
            lines = list(lines)
        except RcxlError as error:
            lines = [f"no answer: {error}"]
        tallies[name]["BREACH"] += len(lines)
        breaches.extend(f"Member {seed} ({member.kind}, {member.code}), {name}: {line}" for line in lines)

    def is_checked(name, which):
        """The members are sound input, so a refusal is a breach too."""
        if which.outcome.refusal:
            record(name, [f"refused: {which.outcome.refusal}"])
        else:
            record("explained", properties.is_explained(which, tallies["explained"]))
        return not which.outcome.refusal

    if is_checked("as drawn", member):
        record("end sections", properties.is_no_stronger_than_its_ends(member, tallies["end sections"]))
        for change, holds, changed in trials(seed, member):
            name = name_of(change)
            if is_checked(name, changed):
                record(name, holds(change, member, changed, tallies[name]))
    return dict(tallies), breaches


def add(totals, tallies):
    for name, tally in tallies.items():
        totals[name].update(tally)


def table(totals):
    rows = [
        ("", *COUNTS),
        *((name, *(f"{totals[name][count]:,}" for count in COUNTS)) for name in sorted(totals)),
    ]
    return "\n".join(f"{name:<20}" + "".join(f"{cell:>15}" for cell in cells) for name, *cells in rows)
