"""The working of one load case, from the materials to its ratio."""

import numpy as np

from rcxl.checks.demands.general_method import collapse_factor
from rcxl.checks.demands.moments import design_moments
from rcxl.checks.engine.results import SectionResult
from rcxl.codes import basis_steps, code_for
from rcxl.codes.shared.design_code import DesignCode
from rcxl.codes.shared.equations.pad import Pad
from rcxl.codes.shared.equations.terms import Term, greatest, root
from rcxl.model.step import Step


def case_steps(result: SectionResult, index: int) -> tuple[Step, ...]:
    """Every step of one case, in order, from the same equations that checked it."""
    section = result.section
    stiffer = bool(np.broadcast_to(result.cases.stiffer, len(result.cases))[index])
    moments = design_moments(result.strength, result.cases.loads.take(np.array([index])), stiffer)
    pad, others = moments.pad, []
    if section.settings.design.slenderness_method == "general" and moments.slender[0]:
        factor = collapse_factor(pad, moments.member)
        others.append(1 / pad.state("Collapse factor on all the loads", "", "λ_{u}", factor))
    if moments.buckling[0] >= 1:
        others.append(Term(moments.buckling[0], "u"))
    ratio = _section_ratio(pad, result, index, "Ratio of the end section" if others else "Ratio")
    if others:
        pad.step("Ratio", "", "ratio", greatest(Term(ratio.value, "ratio"), *others))
    return (*basis_steps(section), *pad.steps())


def _section_ratio(pad: Pad, result: SectionResult, index: int, title: str) -> Term:
    cases, basis, code = result.cases, result.strength.basis, code_for(result.section)
    clause = code.strength_clause if isinstance(code, DesignCode) else ""
    state, (load, about_x, about_y) = cases.states.take([index]), cases.demand[index]
    P = pad.state("Design axial load", "", "P", load, "force")
    Mx, My = (
        pad.state(f"Design moment about {axis}", "", f"M_{{{axis}}}", value, "moment")
        for axis, value in (("x", about_x), ("y", about_y))
    )
    M = pad.step("Resultant moment", "", "M", root(Mx**2 + My**2), "moment")
    if state.capped[0] and basis.cap:
        cap = pad.term("P_{max}", basis.cap.load, "force")
        return pad.step(f"{title}, under the axial cap", clause, "ratio", P / cap)
    phi = code.reduction_step(pad, basis, state.tensile_strain) if isinstance(code, DesignCode) else None
    axial = pad.term("P_{n}" if phi else "", state.nominal[0, 0], "force")
    moment = pad.term("M_{n}" if phi else "", float(np.hypot(*state.nominal[0, 1:])), "moment")
    # The two quotients are equal, but the one further from 0 / 0 keeps its digits.
    by_load = abs(load) * np.sqrt(result.section.geometry.properties.area) >= np.hypot(about_x, about_y)
    along = "on the ray through the load"
    Pr = pad.only(bool(load) or by_load).step(
        f"Axial capacity {along}", clause, "P_{r}", phi * axial if phi else axial, "force"
    )
    Mr = pad.only(bool(M.value)).step(
        f"Moment capacity {along}", clause, "M_{r}", phi * moment if phi else moment, "moment"
    )
    return pad.step(title, clause, "ratio", P / Pr if by_load else M / Mr)
