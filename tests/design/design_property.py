"""A chosen design passes its own check, and brute force over the same choices finds none lighter.

`breaches(seed)` makes one member, and returns a line for each way in which that is not so.
"""

import re

import numpy as np

from rcxl.design.bar_choices import choices, with_bars
from rcxl.errors import InputError
from rcxl.formulas import RC_CHECK, RC_DESIGN
from rcxl.tables import read_section
from tests.codes.columns import DESIGN_CODES, ENDS, perimeter, records, settings, sized

_SIZES = ("12", "16", "20", "25", "32")
_MOST_STEEL = 0.08  # of the gross area, where the design stops if the code does not


def random_design(seed):
    """Geometry, Bars, Settings and Loads."""
    random = np.random.default_rng([seed, 7])

    def pick(*options):
        return options[random.integers(len(options))]

    b, h, t = 50 * int(random.integers(6, 13)), 50 * int(random.integers(6, 15)), pick(200, 250)
    shape = pick("rectangle", "rectangle", "circle", "T", "L", "wall")
    if shape == "circle":
        geometry, b = [["Shape", "D"], ["circle", h + 50]], h
    elif shape in ("T", "L"):
        geometry = [["Shape", "b", "h", "t"], [shape, b := b + 300, h := h + 200, t]]
    else:
        b, h = (3 * h, t) if shape == "wall" else (b, h)
        geometry = [["Shape", "b", "h"], ["rectangle", b, h]]
    code = pick("Nominal", *DESIGN_CODES)
    given = {"Bar_sizes": "; ".join(sorted(random.choice(_SIZES, 3, replace=False), key=int))}
    if length := pick(0, 10, 18) * min(b, h, 400):
        given |= {"Length": length, "Sustained_ratio": 0.4}
    if random.random() < 0.3:
        given["Ratio_limit"] = pick(0.8, 0.95)
    if random.random() < 0.25 and not code.startswith(("EN", "Nominal")):
        given["Reduced_area"] = "yes"
    if random.random() < 0.15:
        given["Moments_about"] = "plastic centroid"
    if shape == "circle" and random.random() < 0.4:
        given["Transverse"] = "spiral"
    named = settings(code, pick(25, 30, 40), pick(420, 500), **given)

    bars = perimeter(12, pick("16", "20"), 40)
    section = read_section(geometry, bars, named)
    if random.random() < 0.15:
        bars = sized(section.bars.xy.tolist(), "20")
    force = section.geometry.properties.area * 0.02 * random.uniform(0.2, 1.2)
    reach = force * np.array([1, *[h / 6e3, b / 6e3] * 2])
    cases = random.uniform([-0.1, -1, -1, -1, -1], 1, (pick(1, 3, 14), 5)) * reach
    return geometry, bars, named, [ENDS, *([f"c{n}", *row] for n, row in enumerate(cases.round().tolist()))]


def breaches(seed):
    geometry, bars, named, loads = random_design(seed)
    section = read_section(geometry, bars, named)
    (design,) = records(RC_DESIGN(geometry, bars, named, loads))

    def checked(count, size, *more):
        typed = perimeter(count, size, 40) if bars[0][0] == "Pattern" else sized(bars[1:], size)
        try:
            rows = records(RC_CHECK(geometry, typed, [*named, *more], loads))
        except InputError:
            return False, np.nan
        return all(row["Status"] == "PASS" for row in rows), max(row["Ratio"] for row in rows)

    found, most = [], _MOST_STEEL * section.geometry.properties.area
    if design["Status"] == "PASS":
        chosen, most = (design["Count"], design["Size"]), design["Provided area"] * (1 - 1e-9)
        passed, ratio = checked(*chosen)
        if not passed or abs(ratio - design["Ratio"]) > 1e-6:
            found.append(f"{design['Bars']} is at {ratio:.4f} in its own check, and passed is {passed}")
        if ties := re.fullmatch(r"(\S+)(?: spiral)? at ([\d.]+ \w+)", design["Ties"]):
            if not checked(*chosen, ["Tie size", ties[1]], ["Tie spacing", ties[2]])[0]:
                found.append(f"{design['Bars']} fails with its own ties, {design['Ties']}")
        elif design["Ties"]:
            found.append(f"the ties {design['Ties']} cannot be typed back")
        if design["Provided area"] < max(design["Minimum area"], design["Required area"]) * (1 - 1e-6):
            found.append(f"{design['Bars']} is less than its Minimum area or its Required area")
    lighter = (choice for choice in choices(section) if choice.area <= most and with_bars(section, choice))
    if better := next((choice for choice in lighter if checked(choice.count, choice.size.name)[0]), None):
        found.append(f"{better} passes, but the design is {design['Bars'] or design['Governs']}")
    return [f"Design {seed}: {text}" for text in found]
