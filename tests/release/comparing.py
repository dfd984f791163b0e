"""Whether today's answer keeps what the release gave. It may add to it."""

import json
import math

from tests.release.observing import DATA

RECORDED = json.loads((DATA / "recorded.json").read_text(encoding="utf-8"))
# Wider than any solver's own tolerance, and narrower than an engineer would notice.
RELATIVE, ABSOLUTE = 1e-4, 1e-9


def departures(released, today, place=()):
    """Yields the place of each difference, with the two values."""
    key = place[-1] if place else None
    if isinstance(released, dict) and list(released) == ["any"]:
        if type(today).__name__ != released["any"]:
            yield place, released, today
    elif isinstance(released, dict) and isinstance(today, dict):
        for name, value in released.items():
            yield from departures(value, today.get(name, "(missing)"), (*place, name))
    elif key in ("header", "parameters"):
        added = today[len(released) :]
        if today[: len(released)] != released or (key == "parameters" and not all("=" in a for a in added)):
            yield place, released, today
    elif isinstance(released, list) and isinstance(today, list) and len(released) == len(today):
        for index, pair in enumerate(zip(released, today, strict=True)):
            yield from departures(*pair, (*place, index))
    elif type(released) in (int, float) and isinstance(today, int | float) and not isinstance(today, bool):
        if not math.isclose(released, today, rel_tol=RELATIVE, abs_tol=ABSOLUTE):
            yield place, released, today
    elif released != today:
        yield place, released, today
