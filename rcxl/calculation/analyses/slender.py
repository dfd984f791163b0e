"""The chapter on a slender column's collapse."""

from dataclasses import replace

import numpy as np

from rcxl.analyses.collapse import collapse_cases, required_factor
from rcxl.analyses.nonlinear import NonlinearSection, nonlinear_section
from rcxl.analyses.slender import Collapse, collapse_of
from rcxl.calculation.analyses import statements
from rcxl.calculation.exhibits import Chart, Exhibit, Listing, Series
from rcxl.checks.collapse import TITLE
from rcxl.checks.engine.results import SectionResult
from rcxl.errors import InputError, Problem
from rcxl.model.figures import Column, Figure
from rcxl.model.settings.member import MEMBER_LOADS

HEADING = Exhibit("slender", TITLE)

_WORST_SENSE = "In the sense that governs"
_LIMITS = (
    "The ends do not sway, so a member that does is not covered.",
    "Restraint comes from the springs alone. A spring takes its share of the end moment, as at a joint.",
    "The only imperfection is the bow that is given, tried in each sense. No least eccentricity is added.",
    "Creep, shrinkage, tension stiffening, twist and shear are left out.",
    "Collapse is the first peak of the load. A confined core may carry more after its cover has spalled.",
)


def exhibit(result: SectionResult) -> Exhibit:
    nonlinear, loads = nonlinear_section(result.strength), result.cases.loads
    if not len(loads):
        raise InputError(Problem("Slender analysis is asked for, but there is no load case.", "Loads"))
    cases = collapse_cases(result.strength, loads)
    order = np.argsort(cases.factor, kind="stable")
    worst = int(order[0])
    listing = Listing(
        "Collapse factor of each load case, the least first",
        (
            Column("Case", loads.case[order].tolist()),
            *(
                Column(name, values, "force" if name == "P" else "moment")
                for name, values in zip(MEMBER_LOADS, cases.loads[order].T, strict=False)
            ),
            *(
                Column(name, offsets, "length")
                for name, offsets in zip(("Bow x", "Bow y"), cases.bow[order].T, strict=True)
                if offsets.any()
            ),
            Column("Factor", np.where(np.isinf(cases.factor), np.nan, cases.factor)[order]),
            Column("Governed by", [cases.governs[index] for index in order]),
            Column("Status", ["OK" if passed else "FAIL" for passed in cases.passed[order]]),
        ),
        long=len(loads) > 40,
    )
    told = replace(HEADING, paragraphs=_paragraphs(nonlinear), listings=(listing,), limits=_LIMITS)
    if not 0 < cases.factor[worst] < np.inf:
        return told
    trial = cases.trials[worst]
    governing = collapse_of(nonlinear, trial)
    case = str(loads.case[worst])
    return replace(
        told,
        figures=(
            Figure("Governing case", case),
            Figure("Length", trial.length, "length"),
            Figure("Bow x", trial.bow[0], "length", _WORST_SENSE),
            Figure("Bow y", trial.bow[1], "length", _WORST_SENSE),
            *governing.figures,
        ),
        charts=_charts(governing, case),
        listings=(
            listing,
            Listing(f"Path to collapse in case {case}", governing.path.columns(), long=True),
            Listing(f"Shape at collapse in case {case}", governing.shape.columns(), long=True),
        ),
    )


def _paragraphs(nonlinear: NonlinearSection) -> tuple[str, ...]:
    settings = nonlinear.section.settings
    held = settings.member.constant_loads
    if nonlinear.lacks_phi:
        basis = (
            "Factors are design values: every force of the nominal analysis is multiplied by the φ of "
            f"{settings.code} for the steel strain in the critical section, or by less where another "
            "section would pass its own design strength. The axial cap applies."
        )
    elif settings.code == "Nominal":
        basis = "Factors are nominal values, with no reduction for safety."
    else:
        basis = f"Factors are design values, from the laws and limits of {settings.code} for a section."
    return (
        "The collapse factor is the highest multiple of a case's loads under which the member has a stable "
        "deflected shape with no crushed concrete (Virdi, 1981), and no end section past its capacity. "
        f"Below {required_factor(nonlinear):.4g}, the case fails. "
        + (
            f"These loads stay constant while the others grow: {', '.join(held)}. "
            "A case must also pass with all its loads growing together."
            if held
            else "All loads grow together."
        ),
        statements.laws(nonlinear),
        basis,
    )


def _charts(collapse: Collapse, case: str) -> tuple[Chart, ...]:
    path, shape = collapse.path, collapse.shape
    column = collapse.nominal.column
    first_order = collapse.phi * collapse.nominal.held + collapse.factor * collapse.nominal.growing
    return (
        Chart(
            f"Load against deflection in case {case}",
            ("Greatest deflection", "length"),
            ("Load factor", "number"),
            (
                Series("Along x", path.deflection_x, path.factor),
                Series("Along y", path.deflection_y, path.factor),
            ),
            f"The curves end at collapse, which {collapse.governs} governs.",
        ),
        Chart(
            "Deflected shape at collapse",
            ("Deflection", "length"),
            ("Height", "length"),
            (
                Series("Along x", shape.deflection_x, shape.height),
                Series("Along y", shape.deflection_y, shape.height),
                *(
                    Series(f"Bow along {axis}", bow, shape.height, "dashed")
                    for axis, bow in zip("xy", column.bow.T, strict=True)
                    if bow.any()
                ),
            ),
            "Deflections add to the bow.",
        ),
        Chart(
            "Moments at collapse",
            ("Moment", "moment"),
            ("Height", "length"),
            (
                Series("Mx", shape.Mx, shape.height),
                Series("My", shape.My, shape.height),
                Series("Mx, first order", first_order[:, 1], shape.height, "dashed"),
                Series("My, first order", first_order[:, 2], shape.height, "dashed"),
            ),
            "First-order moments are those of the bowed member with no deflection and no restraint.",
        ),
    )
