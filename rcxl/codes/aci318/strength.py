"""ACI 318, chapters 19 to 22: the materials, the stress block, φ and the axial cap."""

from collections.abc import Iterator
from math import inf
from typing import ClassVar

from rcxl.arrays import Floats
from rcxl.codes.aci318.detailing import LEAST_STEEL, MOST_STEEL
from rcxl.codes.shared.equations.pad import Line, Pad
from rcxl.codes.shared.equations.terms import Term, bare, between, choose, least, root
from rcxl.codes.shared.kinds import has_spiral
from rcxl.codes.shared.strength.basis import Basis, LawDefaults, MaterialDefaults, Materials
from rcxl.codes.shared.strength.cap import axial_cap
from rcxl.codes.shared.strength.materials import build_materials, concrete_law, state_concrete
from rcxl.codes.shared.strength.ranges import check_strengths
from rcxl.codes.shared.strength.rules import StrengthRules
from rcxl.model.section import Section
from rcxl.model.units import KSI
from rcxl.solver.failure import Reduction


class AciStrength(StrengthRules):
    strength_clause = "10.5.1.1"
    laws_clause = "20.2.2, 22.2.2"
    takes_tested_laws = True
    highest_fy: ClassVar[tuple[float, float]] = (100 * KSI, 690.0)  # in the inch-pound form, and in SI

    def basis(self, pad: Pad, section: Section) -> Basis:
        given, us = section.settings.materials, pad.inch_pound
        check_strengths(
            section,
            (2.5 * KSI if us else 17.0, inf, "19.2.1.1"),
            (0.0, self.highest_fy[0 if us else 1], "20.2.2.4"),
        )
        pad.only(not us).rely_on("SI edition")
        materials = build_materials(section, material_defaults(pad, section))
        state_concrete(pad, materials, "22.2.2")
        kind, phi, share = ("spiral", 0.75, 0.85) if has_spiral(section) else ("tied", 0.65, 0.80)
        fc = pad.term("f′_{c}", given.fc, "stress")

        def cap(pad: Pad, Ag: Term, Ast: Term, fy: Term) -> Line:
            limit = Term(phi, "φ") * share * squash_load(pad, fc, Ag, Ast, fy)
            return pad.step(f"Axial cap, {kind}", "22.4.2.1", "φP_{n,max}", limit, "force")

        yielded = _yield_strain(pad, materials)
        return Basis(
            materials=materials,
            reduction=Reduction(phi, 0.90, float(yielded.value), float(self.ductile_strain(yielded).value)),
            cap=axial_cap(pad, section, materials, 80 * KSI if us else 550.0, cap),
            warnings=tuple(self._steel_warnings(section)),
        )

    def ductile_strain(self, yielded: Term) -> Term:
        """The tensile strain from which a section is tension-controlled."""
        return yielded + 0.003

    def reduction_step(self, pad: Pad, basis: Basis, tensile_strain: Floats) -> Line | None:
        assert basis.reduction
        clause, low, high = "Table 21.2.2", basis.reduction.low, basis.reduction.high
        strain = pad.state("Tensile strain of the farthest steel", clause, "ε_{t}", tensile_strain)
        yielded = pad.step("Yield strain", "21.2.2.1", "ε_{ty}", _yield_strain(pad, basis.materials))
        ductile = pad.step("Tension-controlled from", clause, "ε_{tc}", self.ductile_strain(yielded))
        phi = between(low + (Term(high) - low) * (strain - yielded) / (ductile - yielded), low, high)
        return pad.step("Strength reduction factor", clause, "φ", phi)

    def _steel_warnings(self, section: Section) -> Iterator[str]:
        ratio = section.steel_ratio
        too_little = ratio < LEAST_STEEL - 1e-11 and not (
            section.geometry.steel or section.settings.design.reduced_area or self.is_wall(section)
        )
        if too_little or ratio > MOST_STEEL + 1e-11:
            yield (
                f"The bars are {100 * ratio:.3g} % of the gross area, outside the 1 to 8 % that {self.name} "
                "(10.6.1.1) sets for a column."
            )


def material_defaults(pad: Pad, section: Section) -> MaterialDefaults:
    given = section.settings.materials
    fc = pad.term("f′_{c}", given.fc, "stress")
    source = "ACI 318, " if section.settings.code == "Nominal" else ""
    own_depth = concrete_law(section, "block") == "block" and given.block_depth_factor is None
    beta1 = block_depth(pad.only(own_depth), fc, source)
    Ec = concrete_modulus(pad.only(given.Ec is None), fc, source)
    return MaterialDefaults(
        Es=29_000 * KSI if pad.inch_pound else 200_000.0,
        Ec=float(Ec.internal),
        block=LawDefaults(0.85, 0.003, depth_factor=float(beta1.value)),
        parabola=LawDefaults(0.85, 0.003),
        ultimate_strain=0.003,
    )


def block_depth(pad: Pad, fc: Term, source: str) -> Line:
    if pad.inch_pound:
        depth = between(0.85 - 0.05 * (bare(fc) - 4), 0.65, 0.85)
    else:
        depth = choose(fc.value >= 55, 0.65, least(0.85 - 0.05 * (bare(fc) - 28) / 7, 0.85))
    title = "Depth of the stress block / depth of the neutral axis"
    return pad.step(title, f"{source}Table 22.2.2.4.3", "β_{1}", depth)


def concrete_modulus(pad: Pad, fc: Term, source: str) -> Line:
    modulus = 57 * root(1000 * bare(fc)) if pad.inch_pound else 4700 * root(bare(fc))
    return pad.step("Modulus of the concrete", f"{source}19.2.2.1", "E_{c}", modulus, "stress")


def squash_load(pad: Pad, fc: Term, Ag: Term, Ast: Term, fy: Term) -> Line:
    return pad.step("Squash load", "22.4.2.2", "P_{o}", 0.85 * fc * (Ag - Ast) + fy * Ast, "force")


def _yield_strain(pad: Pad, materials: Materials) -> Term:
    """Of the steel that yields last, which gives the lowest φ."""
    steel = max((*materials.bars, *materials.parts), key=lambda steel: steel.fy / steel.Es)
    return pad.term("f_{y}", steel.fy, "stress") / pad.term("E_{s}", steel.Es, "stress")
