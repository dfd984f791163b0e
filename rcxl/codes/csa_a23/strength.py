"""CSA A23.3, clauses 8, 10.1 and 10.10: the materials, the stress block and the axial cap."""

from collections.abc import Mapping
from math import inf
from typing import ClassVar

from rcxl.codes.shared.equations.pad import Line, Pad
from rcxl.codes.shared.equations.terms import Term, bare, least, root
from rcxl.codes.shared.kinds import has_spiral
from rcxl.codes.shared.strength.basis import Basis, LawDefaults, MaterialDefaults
from rcxl.codes.shared.strength.cap import axial_cap
from rcxl.codes.shared.strength.materials import build_materials, concrete_law, state_concrete
from rcxl.codes.shared.strength.ranges import check_strengths
from rcxl.codes.shared.strength.rules import StrengthRules
from rcxl.model.proportions import proportions
from rcxl.model.section import Section

_PHI_C, _PHI_S = Term(0.65, "φ_{c}"), Term(0.85, "φ_{s}")


class CsaStrength(StrengthRules):
    strength_clause = "10.10"
    laws_clause = "8.5.3, 10.1"
    takes_tested_laws = True
    unconfirmed: ClassVar[Mapping[str, str]] = {
        "10.10.4": "the axial cap",
    }

    def basis(self, pad: Pad, section: Section) -> Basis:
        check_strengths(section, (20.0, 80.0, "8.6.1.1"), (0.0, 500.0, "8.5.1"))
        given = section.settings.materials
        fc = pad.term("f′_{c}", given.fc, "stress")
        alpha1 = block_stress(pad, fc)
        own_depth = concrete_law(section, "block") == "block" and given.block_depth_factor is None
        beta1 = block_depth(pad.only(own_depth), fc)
        Ec = concrete_modulus(pad.only(given.Ec is None), fc)
        pad.state("Factor on concrete stresses", "8.4.2", "φ_{c}", _PHI_C.value)
        pad.state("Factor on steel stresses", "8.4.3", "φ_{s}", _PHI_S.value)
        defaults = MaterialDefaults(
            Es=200_000.0,
            Ec=float(Ec.value),
            block=LawDefaults(float(alpha1.value), 0.0035, depth_factor=float(beta1.value)),
            parabola=LawDefaults(0.85, 0.0035),
            ultimate_strain=0.0035,
            concrete_factor=_PHI_C.value,
            steel_factor=_PHI_S.value,
        )
        materials = build_materials(section, defaults)
        state_concrete(pad, materials, "10.1")
        kind, share = self._cap_share(pad, section)

        def cap(pad: Pad, Ag: Term, Ast: Term, fy: Term) -> Line:
            squash = alpha1 * _PHI_C * fc * (Ag - Ast) + _PHI_S * fy * Ast
            Pro = pad.step("Factored squash load", "10.10.4", "P_{ro}", squash, "force")
            return pad.step(f"Axial cap, {kind}", "10.10.4", "P_{r,max}", share * Pro, "force")

        return Basis(materials=materials, cap=axial_cap(pad, section, materials, inf, cap))

    def _cap_share(self, pad: Pad, section: Section) -> tuple[str, Term]:
        """The kind of member, and the share of the squash load that 10.10.4 allows it."""
        if has_spiral(section):
            return "spiral", Term(0.90)
        h = bare(pad.term("h", proportions(section.geometry).thickness, "length"))
        if section.settings.design.member_type == "wall" or self.is_wall(section):
            return "wall", least(0.15 + 0.002 * h, 0.75)
        return "tied", least(0.2 + 0.002 * h, 0.80)


def block_stress(pad: Pad, fc: Term) -> Line:
    # The code's floor of 0.67, on this and on β1, lies beyond its range of strengths.
    return pad.step("Stress in the block / f′c", "10.1.7", "α_{1}", 0.85 - 0.0015 * bare(fc))


def block_depth(pad: Pad, fc: Term) -> Line:
    title = "Depth of the stress block / depth of the neutral axis"
    return pad.step(title, "10.1.7", "β_{1}", 0.97 - 0.0025 * bare(fc))


def concrete_modulus(pad: Pad, fc: Term) -> Line:
    modulus = 3300 * root(bare(fc)) + 6900
    return pad.step("Modulus of the concrete, at 2300 kg/m³", "8.6.2.2", "E_{c}", modulus, "stress")
