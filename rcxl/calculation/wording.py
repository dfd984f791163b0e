"""Phrases and facts that several chapters share."""

import math
from collections import Counter
from collections.abc import Sequence

from rcxl.arrays import Floats
from rcxl.calculation.content.blocks import Fact
from rcxl.calculation.content.numbers import NO_BREAK, amount, fixed
from rcxl.calculation.section import SectionCalculation
from rcxl.model.section import Section
from rcxl.model.units import Quantity, UnitSystem
from rcxl.model.verdict import shown_ratio

WARNINGS, READING, NOT_CHECKED = "Warnings", "How the input was read", "Not checked"
UNCONFIRMED_RULES = "Rules not confirmed against a published source"


def count_of(number: int, noun: str) -> str:
    return f"{number} {noun}{'' if number == 1 else 's'}"


def bars_text(section: Section) -> str:
    """Such as "8 × #9 + 4 × #6"."""
    bars = section.bars
    kinds = Counter(
        size or amount(section.units, area, "area", 4)
        for size, area in zip(bars.size, bars.area, strict=True)
    )
    if not kinds:
        return "No bars"
    if len(kinds) > 3:
        return f"{len(bars)} of {len(kinds)} sizes"
    return " + ".join(f"{count}{NO_BREAK}×{NO_BREAK}{kind}" for kind, count in kinds.items())


def case_name(part: SectionCalculation, index: int) -> str:
    loads = part.cases.loads
    place = loads.place(index)
    return f"“{loads.case[index]}”" + (f" at {place}" if place else "")


def forces_text(units: UnitSystem, forces: Floats) -> str:
    P, Mx, My = amount(units, forces[0], "force"), *(amount(units, M, "moment") for M in forces[1:])
    return f"P = {P}, Mx = {Mx}, My = {My}"


def verdict_line(parts: Sequence[SectionCalculation], *, has_faults: bool = False) -> str:
    """Such as "PASS: worst ratio 0.500"."""
    ratios = [(float(part.cases.ratio.max()), part.ratio_limit) for part in parts if len(part.cases)]
    above = [(ratio, limit) for ratio, limit in ratios if ratio > limit]
    worst = ""
    if ratios:
        ratio, limit = max(above or ratios)
        worst = f": worst ratio {shown_ratio(ratio, limit)}" + (f", limit {limit:g}" if limit < 1 else "")
    if not all(part.result.passed for part in parts):
        failed = [v.title for part in parts for v in part.result.verdicts if v.passed is False]
        return f"FAIL{worst}" if above or not failed else f"FAIL: {failed[0]}"
    if has_faults:
        return "INCOMPLETE: part of the input could not be checked"
    return f"PASS{worst}" if ratios else "NO LOADS: nothing was checked"


def amount_fact(units: UnitSystem, name: str, value: float, quantity: Quantity, note: str = "") -> Fact:
    return Fact(name, amount(units, value, quantity), float(value), quantity, note)


def ratio_fact(ratio: float, limit: float, *, bold: bool = False) -> Fact:
    return Fact(
        "Demand / capacity", shown_ratio(ratio, limit), float(ratio), note=f"At most {limit:g}", bold=bold
    )


def steel_fact(section: Section, name: str, area: float, note: str = "") -> Fact:
    if not math.isfinite(area):
        return Fact(name, "No area is enough", note=note)
    share = f"{fixed(100 * area / section.geometry.properties.area, 2)}{NO_BREAK}%"
    text = f"{amount(section.units, area, 'area', 4)} ({share})"
    return Fact(name, text, area, "area", ", ".join(filter(None, (f"{share} of the gross area", note))))


def needed_name(part: SectionCalculation) -> str:
    """The area needed takes no account of a collapse analysis."""
    return "Needed, ignoring collapse" if part.collapse else "Needed for strength"
