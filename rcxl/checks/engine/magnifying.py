"""The design moments of each load case as a table, with the steps to them."""

import numpy as np

from rcxl.checks.demands.moments import design_moments
from rcxl.checks.demands.scope import as_checked
from rcxl.checks.engine.check import Subject
from rcxl.checks.engine.review import bending_of
from rcxl.codes import code_for
from rcxl.codes.shared.design_code import DesignCode
from rcxl.codes.shared.refusal import refusal
from rcxl.errors import CapacityError
from rcxl.model.figures import Column
from rcxl.model.loads import Loads
from rcxl.model.member import Member
from rcxl.strength.capacity import Strength

_SCOPE = "Status covers these moments alone: RC_CHECK adds the other checks."


def magnified(strength: Strength, loads: Loads) -> list[Column]:
    """A row for each pair of moments. A step that a case does not need is NaN."""
    section = strength.section
    if not isinstance(code_for(section), DesignCode):
        raise refusal(
            section, "Code", f"is {section.settings.code}, which has no rules for slenderness: use RC_SLENDER"
        )
    if section.settings.member.length is None:
        raise refusal(section, "Length", "is needed for the code's rules on slenderness")
    if section.settings.design.slenderness_method == "general":
        raise refusal(
            section, "Slenderness method", "is general, which gives no design moments: use RC_CHECK"
        )
    strength = as_checked(strength, loads)[0]
    subject = Subject(Member(strength.section, loads), strength)
    moments = subject.moments
    if moments.may_stiffen.any():
        moments = design_moments(strength, loads, bending_of(subject).stiffer)
    if (moments.buckling >= 1).any():
        case = int(moments.buckling.argmax())
        load, most = (
            section.units.text(loads.P[case] / share, "force") for share in (1, moments.buckling[case])
        )
        raise CapacityError(
            f"The member fails: P = {load} is past its buckling load of {most} (0.75 Pc), "
            "so it has no magnified moment."
        )
    # A place that can govern is listed whole, so that each axis's own design moment has its row.
    places = moments.labels[:, 0]
    listed = (moments.needed | moments.lesser) & (moments.needed @ (places[:, None] == places))
    (cases, pairs), demands = np.nonzero(listed), moments.demands(listed)
    ratio = strength.ratio(demands)[0]
    broken = np.full(len(loads), "", dtype=object)
    for limit in moments.limits:
        broken[limit.exceeded] = f"{limit.title} exceeds the limit of {limit.most:g} ({limit.line.clause})"
    steps = [
        Column(
            line.column,
            np.where(line.applies, line.internal * np.ones(len(loads)), np.nan)[cases],
            line.quantity,
        )
        for line in moments.pad.lines
        if line.column
    ]
    notes = [*moments.pad.notes, *strength.basis.warnings, _SCOPE]
    return [
        Column("Mx", demands[:, 1], "moment"),
        Column("My", demands[:, 2], "moment"),
        Column("P", demands[:, 0], "force"),
        Column("Load", (cases + 1).astype(float)),
        Column("Position", moments.describe(cases, pairs).tolist()),
        Column("Ratio", ratio),
        Column(
            "Status",
            np.where(
                (ratio <= section.settings.design.ratio_limit) & (broken[cases] == ""), "PASS", "FAIL"
            ).tolist(),
        ),
        *steps,
        Column(
            "Note",
            [" ".join(filter(None, [text and f"{text}.", *notes])) for text in broken[cases]],
        ),
    ]
