"""A code's limit on axial load, as the solver takes it."""

from collections.abc import Callable

from rcxl.codes.shared.equations.pad import Line, Pad
from rcxl.codes.shared.equations.terms import Term
from rcxl.codes.shared.strength.basis import Materials
from rcxl.codes.shared.strength.materials import mean_steel
from rcxl.model.section import Section
from rcxl.solver.failure import AxialCap


def axial_cap(
    pad: Pad,
    section: Section,
    materials: Materials,
    most_fy: float,
    cap: Callable[[Pad, Term, Term, Term], Line],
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
        return float(line.internal)

    bar_fy = mean_steel(section, [min(steel.fy, most_fy) for steel in materials.bars])
    fixed = limit(pad.only(False), parts)
    return AxialCap(fixed, limit(pad, [*parts, (section.steel_area, bar_fy)]) - fixed)
