"""A folder a design code, and `shared` for what they have in common.

Each code hands the solver its laws and factors, and the checks its rules.
"""

from dataclasses import replace

from rcxl.codes.aci318 import Aci318v14, Aci318v19
from rcxl.codes.csa_a23 import CsaA23
from rcxl.codes.en1992 import En1992
from rcxl.codes.is456 import Is456
from rcxl.codes.nominal import Nominal
from rcxl.codes.shared.code import Code
from rcxl.codes.shared.design_code import DesignCode
from rcxl.codes.shared.kinds import has_spiral
from rcxl.codes.shared.refusal import refusal
from rcxl.codes.shared.strength.basis import Basis
from rcxl.model.section import Section
from rcxl.model.settings.design import DesignSettings
from rcxl.model.settings.spec import specs
from rcxl.model.step import Step

CODES = {code.name: code for code in (Nominal(), Aci318v19(), Aci318v14(), En1992(), CsaA23(), Is456())}

# The settings that only some codes read.
_SPECIAL = {
    attribute: spec.name
    for attribute, spec in specs(DesignSettings)
    if any(attribute in code.own_settings for code in CODES.values())
}
_NO_SPIRAL = (
    "Transverse is spiral, but no circle inside the concrete holds these bars, so they are taken as tied."
)


def _is_given(value: object) -> bool:
    return value is not None and value is not False and value != "simplified"


def code_for(section: Section) -> Code:
    return CODES[section.settings.code]


def basis_for(section: Section) -> Basis:
    """The laws, factors and limits of the section's code."""
    code, given = code_for(section), section.settings.design
    if given.slenderness_method == "general" and "slenderness_method" not in code.own_settings:
        raise refusal(section, "Slenderness method", f"is general, which Code {code.name} does not offer")
    basis = code.basis(code.pad(section), section)
    unread = tuple(
        f"{name} is given, but Code {code.name} does not use it."
        for attribute, name in _SPECIAL.items()
        if attribute not in code.own_settings and _is_given(getattr(given, attribute))
    )
    if section.settings.materials.transverse == "spiral" and isinstance(code, DesignCode):
        unread += () if has_spiral(section) else (_NO_SPIRAL,)
    return replace(basis, warnings=basis.warnings + unread) if unread else basis


def basis_steps(section: Section) -> tuple[Step, ...]:
    """The working behind `basis_for`."""
    code = code_for(section)
    pad = code.pad(section)
    code.basis(pad, section)
    return pad.steps()
