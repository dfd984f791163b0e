"""The governing case, worked through so that it can be checked with a calculator."""

from functools import partial

import numpy as np

from rcxl.arrays import Floats
from rcxl.calculation.missing import Missing
from rcxl.calculation.section import SectionCalculation
from rcxl.calculation.worked import WorkedCase
from rcxl.model.geometry import rings
from rcxl.model.units import Quantity, UnitSystem
from rcxl.report.chapters.summary import case_name
from rcxl.report.chapters.writer import Writer, capital, force_fields, forces_text, numeric, step_table
from rcxl.report.drawings.section import drawing_height, is_long
from rcxl.report.drawings.state import draw_profile, draw_state
from rcxl.report.numbers import amount, fixed, points_text, ratio_text, significant
from rcxl.report.typeset.flow import Flow
from rcxl.report.typeset.tables import Field, RowStyle
from rcxl.report.typeset.text import Text, math, strong

_MOST_CORNERS = 12


def write_governing(writer: Writer, part: SectionCalculation) -> None:
    flow, case, units = writer.flow, part.worked, part.section.units
    if not len(part.cases):
        return
    writer.chapter("Governing case")
    if isinstance(case, Missing):
        flow.paragraph(f"The governing case cannot be worked through. {case.reason}")
        return
    intro = "Case " + strong(case_name(part, case.index)) + f": {forces_text(units, case.demand)}. "
    if part.cases.remark[case.index]:
        intro += f"Remark: {part.cases.remark[case.index].rstrip('.')}. "
    if not case.ratio:
        flow.paragraph(intro + "There is no load, so the ratio is zero.")
        return
    flow.paragraph(intro + "The section is shown with that load scaled to failure.", keep=True)
    _write_figures(flow, part, case)
    _write_forces(flow, part, case)
    _write_ratio(flow, part, case)
    steps = [step for step in part.steps if step not in writer.shown]
    # With no code, the steps would only repeat the table above.
    if steps and part.section.settings.code != "Nominal":
        flow.subheading(f"Steps to {part.section.settings.code}")
        step_table(flow, steps)


def _write_figures(flow: Flow, part: SectionCalculation, case: WorkedCase) -> None:
    section = part.section
    plan, profile = (
        partial(draw_state, section, part.strength.origin, case),
        partial(draw_profile, section, case),
    )
    captions = (
        "The section at capacity.",
        f"Strain and {'core' if part.strength.basis.materials.core else 'concrete'} stress over the depth.",
    )
    if is_long(section):
        flow.figure(plan, drawing_height(section, flow.width, 190) - 15, captions[0], stretch=0.1)
        flow.figure(lambda pen, box: profile(pen, box.inset(70, 0, 70, 0)), 150, captions[1])
        return
    columns = flow.columns(0.53, 0.47)
    for column, paint, caption in zip(columns, (plan, profile), captions, strict=True):
        column.figure(paint, 225, caption, stretch=0.15, shrink=0.17)
    flow.beside(columns)


def _plane_words(part: SectionCalculation, case: WorkedCase) -> Text:
    units, state = part.section.units, case.state
    top = significant(1000 * case.profile.strain[0], 5)
    if case.uniform:
        return f"The strain is uniform, at {top} ‰, so there is no neutral axis."
    return (
        f"The normal to the neutral axis is at θ = {amount(units, state.angle[0], 'angle')}, and the axis "
        "lies at "
        f"c = {amount(units, state.depth[0], 'length')} from the most compressed fibre, "
        f"{points_text(units, case.top[None])}. "
        f"The curvature is {amount(units, state.curvature[0], 'curvature')}. "
        f"At depth d the strain is {top} ‰ × (c − d) / c."
    )


def _digits(case: WorkedCase) -> int:
    """One more where the concrete's force dwarfs a bar's, which would else keep too few."""
    bar = max((abs(share.force) for share in case.shares if share.kind == "bar"), default=np.inf)
    return 5 if max(abs(share.force) for share in case.shares) < 20 * bar else 6


def _write_forces(flow: Flow, part: SectionCalculation, case: WorkedCase) -> None:
    units, shares, origin = part.section.units, case.shares, part.strength.origin
    flow.subheading("Forces in the concrete and steel")
    flow.paragraph(_plane_words(part, case), keep=True)

    def column(attribute: str) -> Floats:
        return np.array([getattr(share, attribute) for share in shares])

    deducts = bool(column("displaced_stress").any())
    details = [
        numeric(units, math("x − x_{0}"), column("x") - origin[0], "length", 4),
        numeric(units, math("y − y_{0}"), column("y") - origin[1], "length", 4),
        numeric(units, "d", case.depths, "length"),
        Field(
            "Area",
            [significant(units.to_user(share.area, "area")) for share in shares],
            unit=units.label("area"),
        ),
        Field("Strain", [fixed(1000 * share.strain, 3) for share in shares], unit="‰"),
        numeric(units, "Stress", column("stress"), "stress"),
    ]

    if deducts:
        details.append(numeric(units, "Displaced", column("displaced_stress"), "stress", 4))
    forces = np.vstack([np.column_stack([column("force"), column("Mx"), column("My")]), case.totals])
    fields = [
        Field("Part", [*(capital(share.name) for share in shares), "Sum"], "l", share=0.16),
        *(Field(field.head, [*field.cells, ""], unit=field.unit) for field in details),
        *force_fields(units, forces, ("Force", "Mx", "My"), _digits(case)),
    ]
    styles: list[RowStyle] = [""] * len(shares)
    flow.table(fields, [*styles, "total"])
    stress = "(stress − displaced concrete stress)" if deducts else "stress"
    force, moment = _divisor(units, "force", "area", "stress"), _divisor(units, "moment", "force", "length")
    flow.note(
        math(
            f"Force = area × {stress}{force}; Mx = force × (y − y_{{0}}){moment}; My = force × (x − "
            f"x_{{0}}){moment}, "
            f"with (x_{{0}}, y_{{0}}) = {points_text(units, origin[None])}. For an area, the row gives "
            "the part under stress, its "
            "mean stress, "
            "its greatest strain and the point where its force acts. Sums are of the unrounded values."
        )
        + _zone_words(part, case)
    )


def _divisor(units: UnitSystem, product: Quantity, first: Quantity, second: Quantity) -> str:
    """What turns a product of the table's numbers into the unit of its result, such as " / 1000"."""
    divisor = significant(units.size(product) / units.size(first) / units.size(second))
    return "" if divisor == "1" else f" / {divisor}"


def _zone_words(part: SectionCalculation, case: WorkedCase) -> str:
    boundaries = [] if case.zone is None or case.uniform else rings(case.zone)
    if len(boundaries) != 1 or len(boundaries[0]) > _MOST_CORNERS:
        return ""
    zone = "stress block" if case.block_depth else "compression zone"
    return f" The {zone} has its corners (x, y) at {points_text(part.section.units, boundaries[0])}."


def _write_ratio(flow: Flow, part: SectionCalculation, case: WorkedCase) -> None:
    state, units = case.state, part.section.units
    rows = [("Sum of the forces above", case.totals)]
    if part.strength.basis.reduction:
        rows.append((f"Sum × φ, with φ = {significant(state.phi[0], 4)}", state.nominal[0] * state.phi[0]))
    if state.capped[0]:
        rows.append(("Scaled down to the code's cap on axial load", state.forces[0]))
    rows[-1] = (f"Capacity: {rows[-1][0][0].lower()}{rows[-1][0][1:]}", state.forces[0])
    names, values = zip(*rows, ("Demand", case.demand), strict=True)
    fields = [
        Field(field.head, [*field.cells, "–" if np.isnan(ratio) else ratio_text(ratio)], unit=field.unit)
        for field, ratio in zip(
            force_fields(units, np.array(values), digits=_digits(case)), case.quotients, strict=True
        )
    ]
    flow.subheading("Demand against capacity")
    styles: list[RowStyle] = [""] * len(names)
    flow.table([Field("", [*names, "Demand / capacity"], "l", loose=True), *fields], [*styles, "total"])
    if not np.isclose(np.nanmax(case.quotients), case.ratio, rtol=1e-5):
        flow.note(
            f"The case's ratio is {ratio_text(case.ratio)}: it comes from the code's steps, not from the "
            "section alone."
        )
