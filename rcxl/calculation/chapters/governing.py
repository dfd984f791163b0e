"""The governing case, worked through so that it can be checked with a calculator."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from rcxl.arrays import Floats
from rcxl.calculation.chapter import Chapter, Scope
from rcxl.calculation.content.blocks import Beside, Block, Figures, Heading, Paragraph, Picture, Steps, Title
from rcxl.calculation.content.numbers import amount, points_text, significant
from rcxl.calculation.content.tables import Numbers, Ratios, RowStyle, Table, Words, force_columns
from rcxl.calculation.content.text import capital, math, strong
from rcxl.calculation.missing import Missing
from rcxl.calculation.pictures.section import section_at_capacity, strains_at_capacity
from rcxl.calculation.section import SectionCalculation
from rcxl.calculation.wording import case_name, forces_text
from rcxl.calculation.worked import WorkedCase
from rcxl.model.figures import Figure
from rcxl.model.geometry import rings
from rcxl.model.units import Quantity, UnitSystem
from rcxl.model.verdict import shown_ratio

_MOST_CORNERS = 12


def blocks(part: SectionCalculation, scope: Scope) -> Iterator[Block]:
    if not (len(part.cases) or scope.edition.tabular):
        return
    case, edition, code = part.worked, scope.edition, part.section.settings.code
    yield Title("Governing case")
    if isinstance(case, Missing):
        yield Paragraph(f"The governing case cannot be worked through. {case.reason}")
        return
    intro = "Case " + strong(case_name(part, case.index)) + f": {forces_text(part.units, case.demand)}. "
    if part.cases.remark[case.index]:
        intro += f"Remark: {part.cases.remark[case.index].rstrip('.')}. "
    if not case.ratio:
        yield Paragraph(intro + "There is no load, so the ratio is zero.")
        return
    if edition.concise:
        yield Paragraph(intro + f"That load is scaled to failure. {_plane_words(part, case)}", "lead")
        # The design forces have just been given.
        yield Steps(
            "",
            [step for step in part.steps if step.equation or step.value not in case.demand[case.demand != 0]],
        )
        yield from _rest_in_brief(part, scope)
        return
    yield Paragraph(intro + "The section is shown with that load scaled to failure.", "lead")
    yield from _pictures(part, case)
    if edition.tabular:
        yield Heading("State at capacity")
        yield Figures(_state(case))
    yield from _forces(part, case)
    yield from _against_capacity(part, case)
    # With no code, the steps would only repeat the table above.
    if code != "Nominal" or edition.tabular:
        yield Steps("Steps" if code == "Nominal" else f"Steps to {code}", part.steps)


def _rest_in_brief(part: SectionCalculation, scope: Scope) -> Iterator[Block]:
    """The steps of any other check that decides the verdict, and what is left to a full report."""
    for verdict in part.result.verdicts:
        if verdict.passed is False:
            yield Steps(f"{verdict.name} fails", verdict.steps)
    left_out = "the force in each bar, the charts and the steps of the other checks that pass"
    if "analyses" not in scope.topics:
        left_out += ", with any analysis that the settings ask for"
    yield Paragraph(f"A full report adds {left_out}.", "note")


def _pictures(part: SectionCalculation, case: WorkedCase) -> Iterator[Block]:
    drawing, material = section_at_capacity(part.strength, case), "concrete"
    if part.strength.basis.materials.core:
        material = "core"
    plan = Picture(drawing, "The section at capacity.", 225, stretch=0.15, shrink=0.17)
    depth = replace(
        plan, subject=strains_at_capacity(case), caption=f"Strain and {material} stress over the depth."
    )
    if drawing.is_long:
        yield replace(plan, height=175, stretch=0.1, shrink=0.3)
        yield replace(depth, height=150, stretch=0.3, shrink=0.3)
    else:
        yield Beside([[plan], [depth]], (0.53, 0.47))


def _state(case: WorkedCase) -> list[Figure]:
    state = case.state
    return [
        Figure("Ratio", case.ratio, note="Demand / design capacity"),
        Figure("Phi", state.phi[0], note="The code's axial cap governs" if state.capped[0] else ""),
        Figure("Angle", state.angle[0], "angle", "From +x to the compressed side"),
        Figure("Depth", state.depth[0], "length", "From the most compressed fibre to the neutral axis"),
        Figure("Curvature", state.curvature[0], "curvature"),
        Figure("Strain of the farthest steel", state.tensile_strain[0], note="Tension is positive here"),
    ]


def _plane_words(part: SectionCalculation, case: WorkedCase) -> str:
    units, state = part.units, case.state
    top = significant(1000 * case.profile.strain[0], 5)
    if case.uniform:
        return f"The strain is uniform, at {top} ‰, so there is no neutral axis."
    return (
        f"The normal to the neutral axis is at θ = {amount(units, state.angle[0], 'angle')}, and the axis "
        f"lies at c = {amount(units, state.depth[0], 'length')} from the most compressed fibre, "
        f"{points_text(units, case.top[None])}. "
        f"The curvature is {amount(units, state.curvature[0], 'curvature')}. "
        f"At depth d the strain is {top} ‰ × (c − d) / c."
    )


def _digits(case: WorkedCase) -> int:
    """One more where the concrete's force dwarfs a bar's, which would else keep too few."""
    bar = max((abs(share.force) for share in case.shares if share.kind == "bar"), default=np.inf)
    return 5 if max(abs(share.force) for share in case.shares) < 20 * bar else 6


def _with_total(columns: list[Words | Numbers]) -> Table:
    styles: list[RowStyle] = [""] * (len(columns[0].values) - 1)
    return Table(columns, [*styles, "total"])


def _forces(part: SectionCalculation, case: WorkedCase) -> Iterator[Block]:
    def column(attribute: str) -> Floats:
        """With a blank in the row of sums."""
        return np.array([*(getattr(share, attribute) for share in case.shares), np.nan])

    units, origin = part.units, part.strength.origin
    deducts = any(share.displaced_stress for share in case.shares)
    forces = np.column_stack([column("force"), column("Mx"), column("My")])
    forces[-1] = case.totals
    yield Heading("Forces in the concrete and steel")
    yield Paragraph(_plane_words(part, case), "lead")
    yield _with_total(
        [
            Words("Part", [*(capital(share.name) for share in case.shares), "Sum"], share=0.16),
            Numbers(math("x − x_{0}"), column("x") - origin[0], "length", 4),
            Numbers(math("y − y_{0}"), column("y") - origin[1], "length", 4),
            Numbers("d", np.append(case.depths, np.nan), "length"),
            Numbers("Area", column("area"), "area", unlike=True),
            Numbers("Strain", 1000 * column("strain"), decimals=3, unit="‰"),
            Numbers("Stress", column("stress"), "stress"),
            Numbers("Displaced", column("displaced_stress"), "stress", 4, spare=not deducts),
            *force_columns(units, forces, ("Force", "Mx", "My"), _digits(case)),
        ]
    )
    stress = "(stress − displaced concrete stress)" if deducts else "stress"
    force, moment = _divisor(units, "force", "area", "stress"), _divisor(units, "moment", "force", "length")
    rule = math(
        f"Force = area × {stress}{force}; Mx = force × (y − y_{{0}}){moment}; "
        f"My = force × (x − x_{{0}}){moment}, with (x_{{0}}, y_{{0}}) = {points_text(units, origin[None])}. "
        "For an area, the row gives the part under stress, its mean stress, its greatest strain and the point "
        "where its force acts. Sums are of the unrounded values."
    )
    yield Paragraph(rule + _zone_words(part, case), "note")


def _divisor(units: UnitSystem, product: Quantity, first: Quantity, second: Quantity) -> str:
    """What turns a product of the table's numbers into the unit of its result, such as " / 1000"."""
    divisor = significant(units.size(product) / units.size(first) / units.size(second))
    return "" if divisor == "1" else f" / {divisor}"


def _zone_words(part: SectionCalculation, case: WorkedCase) -> str:
    boundaries = [] if case.zone is None or case.uniform else rings(case.zone)
    if len(boundaries) != 1 or len(boundaries[0]) > _MOST_CORNERS:
        return ""
    zone = "stress block" if case.block_depth else "compression zone"
    return f" The {zone} has its corners (x, y) at {points_text(part.units, boundaries[0])}."


def _against_capacity(part: SectionCalculation, case: WorkedCase) -> Iterator[Block]:
    state = case.state
    rows = [("Sum of the forces above", case.totals)]
    if part.strength.basis.reduction:
        rows.append((f"Sum × φ, with φ = {significant(state.phi[0], 4)}", state.nominal[0] * state.phi[0]))
    if state.capped[0]:
        rows.append(("Scaled down to the code's cap on axial load", state.forces[0]))
    rows[-1] = (f"Capacity: {rows[-1][0][0].lower()}{rows[-1][0][1:]}", state.forces[0])
    names, values = zip(*rows, ("Demand", case.demand), strict=True)
    yield Heading("Demand against capacity")
    yield Table(
        [Words("", names, loose=True), *force_columns(part.units, np.array(values), digits=_digits(case))],
        foot=Ratios("Demand / capacity", case.quotients, part.ratio_limit),
    )
    if not np.isclose(np.nanmax(case.quotients), case.ratio, rtol=1e-5):
        yield Paragraph(
            f"The case's ratio is {shown_ratio(case.ratio, part.ratio_limit)}: it comes from the code's steps, "
            "not from the section alone.",
            "note",
        )


CHAPTER = Chapter("governing", 100, blocks)
