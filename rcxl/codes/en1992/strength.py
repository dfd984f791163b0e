"""EN 1992-1-1, 3.1, 3.2 and 6.1: the materials, their laws and the limits on strain."""

from collections.abc import Iterator

from rcxl.codes.shared.equations.pad import Line, Pad
from rcxl.codes.shared.equations.terms import Term, bare, least
from rcxl.codes.shared.strength.basis import Basis, LawDefaults, MaterialDefaults
from rcxl.codes.shared.strength.materials import build_materials, concrete_law, state_concrete
from rcxl.codes.shared.strength.ranges import check_strengths
from rcxl.codes.shared.strength.rules import StrengthRules
from rcxl.model.proportions import proportions
from rcxl.model.section import Section


class EnStrength(StrengthRules):
    strength_clause = "6.1"
    laws_clause = "3.1.7, 3.2.7"

    def basis(self, pad: Pad, section: Section) -> Basis:
        check_strengths(section, (12.0, 90.0, "3.1.2"), (400.0, 600.0, "3.2.2(3)"))
        given = section.settings.materials
        fcd, fyd = design_strength(pad, section), design_yield_stress(pad, section)
        Ecm = concrete_modulus(pad.only(given.Ec is None), section)
        law = concrete_law(section, "parabola-rectangle")
        block, parabola = _laws(pad, section, law)
        defaults = MaterialDefaults(
            Es=200_000.0,
            Ec=float(Ecm.value),
            block=block,
            parabola=parabola,
            concrete_law="parabola-rectangle",
            ultimate_strain=parabola.ultimate_strain,
            concrete_factor=float(fcd.value) / given.fc,
            yield_factor=float(fyd.value) / given.fy,
        )
        materials = build_materials(section, defaults)
        state_concrete(pad, materials, "3.1.7")
        pivot = given.peak_strain or (block if law == "block" else parabola).peak_strain
        pivot = min(pivot, materials.concrete.ultimate_strain)
        pad.state("Greatest strain under uniform compression", "6.1(5)", "ε_{c}", pivot)
        return Basis(materials=materials, pivot_strain=pivot, warnings=tuple(_warnings(section, law)))

    def block_allowance(self, section: Section, biaxial: bool) -> float:
        return 1 / 0.9 if proportions(section.geometry).is_rectangle and not biaxial else 1.0


def cylinder_strength(pad: Pad, section: Section) -> Term:
    return pad.term("f_{ck}", section.settings.materials.fc, "stress")


def design_strength(pad: Pad, section: Section) -> Line:
    given, fck = section.settings.design, cylinder_strength(pad, section)
    alpha, gamma = pad.term("α_{cc}", given.alpha_cc or 1.0), pad.term("γ_{c}", given.gamma_c or 1.5)
    return pad.step("Design strength of the concrete", "3.1.6", "f_{cd}", alpha * fck / gamma, "stress")


def design_yield_stress(pad: Pad, section: Section) -> Line:
    fyk = pad.term("f_{yk}", section.settings.materials.fy, "stress")
    gamma = pad.term("γ_{s}", section.settings.design.gamma_s or 1.15)
    return pad.step("Design yield stress", "3.2.7", "f_{yd}", fyk / gamma, "stress")


def concrete_modulus(pad: Pad, section: Section) -> Line:
    modulus = 22_000 * ((bare(cylinder_strength(pad, section)) + 8) / 10) ** 0.3
    return pad.step("Modulus of the concrete", "Table 3.1", "E_{cm}", modulus, "stress")


def _laws(pad: Pad, section: Section, law: str) -> tuple[LawDefaults, LawDefaults]:
    """The block, and the parabola-rectangle. Only the values that are in use are shown."""
    given, fck = section.settings.materials, bare(cylinder_strength(pad, section))
    high = given.fc > 50

    def value(used: bool, title: str, symbol: str, usual: float, above_c50: Term) -> float:
        clause = "3.1.7(3)" if symbol in "λη" else "Table 3.1"
        return float(pad.only(used).step(title, clause, symbol, above_c50 if high else usual).value)

    t, over = ((90 - fck) / 100) ** 4, bare(pad.term("f_{ck}", max(given.fc, 50.0), "stress")) - 50
    curved, block, own_peak = law == "parabola-rectangle", law == "block", given.peak_strain is None
    ultimate = value(
        high and given.ultimate_strain is None, "Ultimate strain", "ε_{cu2}", 0.0035, (2.6 + 35 * t) / 1000
    )
    peak = least((2 + 0.085 * over**0.53) / 1000, Term(ultimate, "ε_{cu2}"))
    parabola = LawDefaults(
        1.0,
        ultimate,
        value(curved and own_peak, "Strain at peak stress", "ε_{c2}", 0.002, peak),
        exponent=value(curved, "Exponent of the parabola", "n", 2.0, 1.4 + 23.4 * t),
    )
    eta = value(
        block and given.stress_factor is None,
        "Stress in the block / fcd, before the 10 % cut",
        "η",
        1.0,
        1 - over / 200,
    )
    return LawDefaults(
        0.9 * eta,
        ultimate,
        value(
            block and own_peak, "Strain at peak stress", "ε_{c3}", 0.00175, (1.75 + 0.55 * over / 40) / 1000
        ),
        value(
            block and given.block_depth_factor is None, "Depth of the block / x", "λ", 0.8, 0.8 - over / 400
        ),
    ), parabola


def _warnings(section: Section, law: str) -> Iterator[str]:
    if law == "block" and section.settings.materials.stress_factor is None:
        yield (
            "The block's stress is cut by 10 % for a compression zone that narrows towards the most "
            "compressed fibre (3.1.7(3)), at every angle, which is on the safe side. For a rectangle "
            "bent about one axis, give η as the Stress factor."
        )
    design = section.settings.design
    if design.alpha_cc is None:
        yield "Alpha cc is not given, so it is the recommended 1.0. The UK, Germany and others take 0.85."
    for name, factor, usual in (("Gamma c", design.gamma_c, 1.5), ("Gamma s", design.gamma_s, 1.15)):
        if factor and factor < usual:
            yield (f"{name} is {factor:g}, below the {usual:g} recommended for ordinary loads (2.4.2.4).")
