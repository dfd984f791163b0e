"""Steps that the codes share in building their basis."""

from collections.abc import Callable

import numpy as np

from rcxl.codes.basis import Materials
from rcxl.codes.pad import Pad
from rcxl.codes.terms import Term
from rcxl.errors import InputError, Problem
from rcxl.model.section import Section
from rcxl.solver.failure import AxialCap

# Lets a limit pass when it is typed in another unit and rounded: 80 ksi for 550 MPa.
_ROUNDING = 0.003

# The least and the greatest strength in MPa, and the clause that sets them.
Range = tuple[float, float, str]


def check_strengths(section: Section, fc: Range, fy: Range) -> None:
    """Refuses strengths for which the section's code does not hold."""
    settings, bars = section.settings, section.bars
    found = [("fc", settings.materials.fc, fc, "Settings", settings.row_of("fc"))]
    for index, steel in enumerate(bars.steels):
        rows = bars.row[bars.steel_index == index]
        if len(rows) and steel.fy:
            found.append(("fy", steel.fy, fy, "Bars", int(rows[0])))
        elif len(rows):
            found.append(("fy", settings.materials.fy, fy, "Settings", settings.row_of("fy")))
    problems = []
    for name, value, (low, high, clause), table, row in found:
        if not low * (1 - _ROUNDING) <= value <= high * (1 + _ROUNDING):
            side, limit = ("at least", low) if value < low else ("at most", high)
            shown, bound = (section.units.text(stress, "stress") for stress in (value, limit))
            cause = f"{name} is {shown}, but {settings.code} ({clause}) needs {side} {bound}."
            problems.append(Problem(f"{cause} Code Nominal has no such limit.", table, row))
    if problems:
        raise InputError(*dict.fromkeys(problems))


def concrete_law(section: Section, usual: str) -> str:
    given = section.settings.materials
    return given.concrete_law or ("points" if given.concrete_points else usual)


def state_concrete(pad: Pad, materials: Materials, clause: str) -> None:
    """The values that the solver uses, after any that the user has overridden."""
    concrete = materials.concrete
    pad.state(f"Greatest concrete stress ({concrete.name})", clause, "σ_{c}", concrete.peak_stress, "stress")
    pad.state("Concrete strain at failure", clause, "ε_{cu}", concrete.ultimate_strain)


def mean_steel(section: Section, values: list[float]) -> float:
    """Of one value for each kind of steel, weighted by the area of its bars."""
    bars = section.bars
    if len(values) == 1 or not len(bars):
        return values[0] if values else 0.0
    return float(np.average(np.array(values)[bars.steel_index], weights=bars.area))


def axial_cap(
    pad: Pad,
    section: Section,
    materials: Materials,
    most_fy: float,
    cap: Callable[[Pad, Term, Term, Term], Term],
) -> AxialCap:
    """`cap` works out the limit from the gross area, the area of steel and its yield stress.

    Steel parts count as steel. A tube round the concrete adds its area to the gross area too.
    """
    geometry = section.geometry
    parts = [(part.area.area, steel.fy) for part, steel in zip(geometry.steel, materials.parts, strict=True)]
    gross = pad.term("A_{g}", geometry.concrete.area + sum(area for area, _ in parts), "area")

    def limit(pad: Pad, steels: list[tuple[float, float]]) -> float:
        area = sum(area for area, _ in steels)
        fy = sum(area * min(fy, most_fy) for area, fy in steels) / area if area else 0.0
        line = cap(pad, gross, pad.term("A_{st}", area, "area"), pad.term("f_{y}", fy, "stress"))
        return float(line.value) * pad.working["force"][1]

    bar_fy = mean_steel(section, [min(steel.fy, most_fy) for steel in materials.bars])
    fixed = limit(pad.only(False), parts)
    return AxialCap(fixed, limit(pad, [*parts, (section.steel_area, bar_fy)]) - fixed)
