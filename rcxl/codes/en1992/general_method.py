"""EN 1992-1-1, 5.8.6 and 3.1.5: the column and the law that the general method follows to collapse."""

from collections.abc import Mapping
from dataclasses import replace
from typing import ClassVar

import numpy as np

from rcxl.arrays import Floats
from rcxl.codes.en1992.slenderness import both_axes, imperfection
from rcxl.codes.en1992.strength import cylinder_strength, design_strength
from rcxl.codes.shared.equations.pad import Line, Pad
from rcxl.codes.shared.equations.terms import Term, bare, choose, greatest, least
from rcxl.codes.shared.slenderness.code_member import CodeMember
from rcxl.codes.shared.slenderness.rules import SlendernessRules
from rcxl.codes.shared.strength.basis import Basis, ConcreteMaterial
from rcxl.solver.laws import ENDLESS, CurvedLaw


class EnGeneralMethod(SlendernessRules):
    general_clause = "5.8.6"
    unconfirmed: ClassVar[Mapping[str, str]] = {
        "5.8.6": "the general method",
    }

    def general_method(self, pad: Pad, member: CodeMember) -> tuple[Basis, float, list[float]]:
        quiet, clause = pad.only(False), self.general_clause
        column = both_axes(quiet, member)
        spans = [imperfection(quiet, axis, column) for axis in member.axes]
        lengths = (l0.named(f"l_{{0,{name}}}") for name, (l0, _) in zip("xy", spans, strict=True))
        length = pad.step(
            "Length of the equivalent pinned column", clause, "l_{0}", greatest(*lengths), "length"
        )
        concrete = self._concrete(pad, member, column.creep)
        basis = Basis(materials=replace(member.materials, concrete=concrete, core=None))
        return basis, length.at(0), [ei.at(0) for _, ei in spans]

    def _concrete(self, pad: Pad, member: CodeMember, creep: Term) -> ConcreteMaterial:
        clause, fcd = self.general_clause, design_strength(pad.only(False), member.section)
        fcm = bare(cylinder_strength(pad, member.section)) + 8
        peak, last = peak_strain(pad, fcm), crushing_strain(pad, fcm)
        Ecm = pad.term("E_{cm}", member.materials.Ec, "stress")
        Ecd = pad.step("Design modulus", clause, "E_{cd}", Ecm / 1.2, "stress")
        k = pad.step("Shape of the nonlinear law", "3.1.5", "k", 1.05 * Ecd * peak / fcd)
        stretch = pad.step("Factor on all concrete strains, for creep", clause, "c_{φ}", 1 + creep).at(0)
        return _nonlinear(fcd.at(0), k.at(0), stretch * peak.at(0), stretch * last.at(0))


def peak_strain(pad: Pad, fcm: Term) -> Line:
    return pad.step("Strain at peak stress", "Table 3.1", "ε_{c1}", least(0.7 * fcm**0.31, 2.8) / 1000)


def crushing_strain(pad: Pad, fcm: Term) -> Line:
    strain = choose(fcm.value >= 58, 2.8 + 27 * ((98 - fcm) / 100) ** 4, 3.5) / 1000
    return pad.step("Strain at crushing", "Table 3.1", "ε_{cu1}", strain)


def _nonlinear(fcd: float, k: float, peak: float, ultimate: float) -> ConcreteMaterial:
    def curve(strain: Floats) -> tuple[Floats, Floats]:
        eta = np.minimum(strain, ultimate) / peak
        above, below = (k - eta) * eta, 1 + (k - 2) * eta
        slope = ((k - 2 * eta) * below - (k - 2) * above) / below**2
        return fcd * above / below, np.where(strain < ultimate, fcd * slope / peak, 0.0)

    breaks = sorted({0.0, 0.3 * peak, peak, ultimate, ENDLESS})
    return ConcreteMaterial("nonlinear", CurvedLaw(breaks, curve), fcd, peak, ultimate)
