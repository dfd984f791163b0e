"""What a code check takes in place of the input as typed: the strictest reading, where there is a choice."""

from dataclasses import replace

import numpy as np

from rcxl.checks.demands.permitted import permitted
from rcxl.codes import basis_for, code_for
from rcxl.codes.shared.design_code import DesignCode
from rcxl.model.loads import Loads
from rcxl.model.member import Member
from rcxl.model.section import Section
from rcxl.strength.capacity import Strength


def as_checked(strength: Strength, loads: Loads) -> tuple[Strength, Loads]:
    """The warnings of the new basis say what has changed. Doing this twice changes nothing more."""
    section, code, notes = strength.section, code_for(strength.section), []
    if isinstance(code, DesignCode):
        about_x, about_y = (
            any(column is not None and column.any() for column in columns)
            for columns in ((loads.Mx, loads.Mx_bottom), (loads.My, loads.My_bottom))
        )
        section, changed = permitted(section, strength.basis, code, about_x and about_y)
        if changed:
            notes.append(
                f"{code.name} ({code.laws_clause}) does not allow these as given, so the check takes the "
                f"code's own: {', '.join(changed)}."
            )
    if _needs_analysis(section, loads):
        member = replace(section.settings.member, slender_analysis=True)
        section = replace(section, settings=replace(section.settings, member=member))
        notes.append("A lateral load is given, which only the slender analysis checks, so that is run too.")
    if section is not strength.section:
        basis = basis_for(section)
        strength = Strength(section, replace(basis, warnings=(*notes, *basis.warnings)))
    return strength, _with_storey_load(section, loads)


def _needs_analysis(section: Section, loads: Loads) -> bool:
    settings, given = section.settings, section.settings.member
    lateral = Member(section, loads).has_lateral_loads
    has_length = bool(given.length) or (loads.length is not None and bool((loads.length > 0).all()))
    undecided = not given.slender_analysis and "Slender analysis" not in dict(settings.given)
    return lateral and has_length and undecided


def _with_storey_load(section: Section, loads: Loads) -> Loads:
    """A factored case does not tell how far wind has lightened the column, so its heaviest case stands in."""
    given = section.settings.design
    if not (given.storey_ratio_x or given.storey_ratio_y) or loads.P_gravity is not None or len(loads) < 2:
        return loads
    blank = [""] * len(loads)
    labels = zip(
        *(blank if column is None else column for column in (loads.member, loads.storey)), strict=True
    )
    numbers: dict[tuple[str, str], int] = {}
    member = np.array([numbers.setdefault(label, len(numbers)) for label in labels])
    factored = np.ones(len(loads), dtype=bool) if loads.load_type is None else loads.load_type == ""
    heaviest = np.zeros(len(numbers))
    np.maximum.at(heaviest, member[factored], loads.P[factored])
    return replace(loads, P_gravity=np.where(factored, heaviest[member], np.nan))
