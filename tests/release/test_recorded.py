"""The formulas, the Python names, the flags, the JSON and the workbooks give what release 0.1.0 gave."""

import re

import pytest

from tests.release.comparing import RECORDED, departures
from tests.release.corrections import CORRECTED
from tests.release.observing import OBSERVATIONS


def is_corrected(name, place, released, today):
    listed = any(re.fullmatch(pattern, "/".join(map(str, place))) for pattern in CORRECTED.get(name, ()))
    return listed and today != "(missing)" and isinstance(today, type(released))


@pytest.mark.parametrize("name", RECORDED)
def test_it_gives_what_the_release_gave(name):
    found = departures(RECORDED[name], OBSERVATIONS[name]())
    changes = [
        f"{place}: {old!r} became {new!r}"
        for place, old, new in found
        if not is_corrected(name, place, old, new)
    ]
    assert not changes, "\n".join(changes)


@pytest.mark.parametrize(
    ("released", "added_to", "broken"),
    [
        ({"header": ["P", "M"]}, {"header": ["P", "M", "Reason"]}, {"header": ["P", "Reason", "M"]}),
        ({"parameters": ["P"]}, {"parameters": ["P", "V="]}, {"parameters": ["P", "V"]}),
        ({"ratio": 0.5}, {"ratio": 0.5, "shear": 0.1}, {"ratio": 0.501}),
        ({"passed": True}, {"passed": True}, {"passed": None}),
        ({"notes": {"any": "list"}}, {"notes": ["new"]}, {}),
    ],
)
def test_the_comparison_allows_additions_alone(released, added_to, broken):
    assert not list(departures(released, added_to))
    assert list(departures(released, broken))
