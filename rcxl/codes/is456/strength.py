"""IS 456, 36.4, 38.1 and 39.1: the materials, their laws and the limits on strain."""

from collections.abc import Iterator

from rcxl.codes.shared.equations.pad import Line, Pad
from rcxl.codes.shared.equations.terms import Term, bare, root
from rcxl.codes.shared.strength.basis import Basis, LawDefaults, MaterialDefaults
from rcxl.codes.shared.strength.materials import build_materials, state_concrete
from rcxl.codes.shared.strength.ranges import check_strengths
from rcxl.codes.shared.strength.rules import StrengthRules
from rcxl.model.section import Section

_PEAK_STRAIN, _ULTIMATE_STRAIN = 0.002, 0.0035
_MILD_STEEL = 260.0  # no mild steel is stronger, and no cold-worked bar weaker
# The block with the force and the centroid of the code's curve on a rectangle.
_BLOCK_DEPTH = 2 * 99 / 238
_BLOCK_STRESS = 0.67 * (17 / 21) / _BLOCK_DEPTH


class IsStrength(StrengthRules):
    strength_clause = "39.1"
    laws_clause = "38.1"

    def basis(self, pad: Pad, section: Section) -> Basis:
        check_strengths(section, (15.0, 80.0, "Table 2"), (215.0, 600.0, "5.6"))
        given = section.settings.materials
        fck, fy = pad.term("f_{ck}", given.fc, "stress"), pad.term("f_{y}", given.fy, "stress")
        gamma_c = pad.state("Partial factor for concrete", "36.4.2", "γ_{m}", 1.5)
        fyd, Ec = design_yield_stress(pad, fy), concrete_modulus(pad.only(given.Ec is None), fck)
        strongest = max((steel.fy or given.fy for steel in section.bars.steels), default=given.fy)
        defaults = MaterialDefaults(
            Es=200_000.0,
            Ec=float(Ec.value),
            block=LawDefaults(_BLOCK_STRESS, _ULTIMATE_STRAIN, _PEAK_STRAIN, _BLOCK_DEPTH),
            parabola=LawDefaults(0.67, _ULTIMATE_STRAIN, _PEAK_STRAIN),
            concrete_law="parabola-rectangle",
            steel_law="cold-worked" if strongest > _MILD_STEEL else "elastic-plastic",
            ultimate_strain=_ULTIMATE_STRAIN,
            concrete_factor=1 / gamma_c.value,
            yield_factor=float(fyd.value / fy.value),
        )
        materials = build_materials(section, defaults)
        concrete = materials.concrete
        if concrete.name == "parabola-rectangle":
            factor = given.stress_factor or defaults.parabola.stress_factor
            pad.step("Design strength of the concrete", "38.1", "f_{cd}", factor * fck / gamma_c, "stress")
        state_concrete(pad, materials, "38.1")
        pivot = min(given.peak_strain or _PEAK_STRAIN, concrete.ultimate_strain)
        pad.state("Greatest strain under uniform compression", "39.1", "ε_{c0}", pivot)
        return Basis(materials=materials, pivot_strain=pivot, warnings=tuple(_warnings(given.fc)))


def design_yield_stress(pad: Pad, fy: Term) -> Line:
    return pad.step("Design yield stress", "36.4.2", "f_{yd}", fy / 1.15, "stress")


def concrete_modulus(pad: Pad, fck: Term) -> Line:
    return pad.step("Modulus of the concrete", "6.2.3.1", "E_{c}", 5000 * root(bare(fck)), "stress")


def _warnings(fck: float) -> Iterator[str]:
    if fck < 20:
        yield "IS 456 (Table 5) asks for M20 or stronger in new reinforced concrete."
    if fck > 55:
        yield "IS 456 (Table 2) cautions that its rules may not hold above M55."
