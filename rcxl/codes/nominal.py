"""Nominal strength: no factors, no caps and no rules for members."""

from dataclasses import replace

from rcxl.codes.aci318.detailing import usual_sizes
from rcxl.codes.aci318.strength import material_defaults
from rcxl.codes.shared.code import Code
from rcxl.codes.shared.equations.pad import Pad
from rcxl.codes.shared.strength.basis import Basis, LawDefaults
from rcxl.codes.shared.strength.materials import build_materials, state_concrete
from rcxl.model.section import Section


class Nominal(Code):
    name = "Nominal"
    has_inch_pound_form = True

    def basis(self, pad: Pad, section: Section) -> Basis:
        defaults = material_defaults(pad, section)
        defaults = replace(defaults, parabola=LawDefaults(0.85, 0.0035), ultimate_strain=None)
        materials = build_materials(section, defaults)
        state_concrete(pad, materials, "")
        return Basis(materials=materials)

    def sizes(self, section: Section) -> tuple[str, ...]:
        return usual_sizes(section)
