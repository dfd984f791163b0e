"""Columns and short cuts that the tests of the design codes share."""

from rcxl.checks.engine.run import check_job
from rcxl.errors import InputError
from rcxl.formulas import RC_MAGNIFY
from rcxl.tables import read_job

ACI, ACI14, EN, CSA, IS = DESIGN_CODES = ("ACI 318-19", "ACI 318-14", "EN 1992-1-1", "CSA A23.3", "IS 456")
ENDS = ["Case", "P", "Mx", "My", "Mx bottom", "My bottom"]


def rectangle(b, h):
    return [[0, 0], [b, 0], [b, h], [0, h]]


def corner_bars(b, h, inset=50, area=500):
    return [[x, y, area] for x in (inset, b - inset) for y in (inset, h - inset)]


def perimeter(count, size, cover=50):
    return [["Pattern", "Count", "Size", "Cover"], ["perimeter", count, size, cover]]


def sized(points, size):
    return [["x", "y", "Size"], *([x, y, size] for x, y, *_ in points)]


def settings(code, fc=30, fy=500, units="SI", **others):
    """An underscore in a name stands for a space."""
    named = {name.replace("_", " "): value for name, value in others.items()}
    return [list(row) for row in {"Units": units, "Code": code, "fc": fc, "fy": fy, **named}.items()]


def records(table):
    """A formula's rows by header, without the units."""
    names = [name.split(" (")[0] for name in table[0]]
    return [dict(zip(names, row, strict=True)) for row in table[1:]]


def magnify(*arguments):
    return records(RC_MAGNIFY(*arguments))


def check(geometry, bars, given, *cases, header=ENDS, combinations=None):
    """The result of one section. Each case lacks its name if `header` is ENDS."""
    rows = [[f"c{n}", *case] for n, case in enumerate(cases, 1)] if header is ENDS else list(map(list, cases))
    loads = [header[: len(rows[0])], *rows] if rows else None
    result = check_job(read_job(geometry, bars, given, loads, combinations=combinations))
    if result.faults:
        raise InputError(*result.faults[0].problems)
    return result.sections[0]


def verdicts(result):
    return {verdict.title: verdict.passed for verdict in result.verdicts if not verdict.omitted}


L_SHAPE = [[0, 0], [600, 0], [600, 300], [300, 300], [300, 600], [0, 600]]
# Nearly all of the steel lies near the +y face.
LOPSIDED = [[50, 450, 1500], [250, 450, 1500], [50, 50, 100], [250, 50, 100]]
