"""Nominal strength: no factors, no caps and no rules for members."""

from dataclasses import replace

from rcxl.codes import aci318
from rcxl.codes.basis import Basis, LawDefaults
from rcxl.codes.code import Code
from rcxl.codes.common import state_concrete
from rcxl.codes.materials import build_materials
from rcxl.codes.pad import Pad
from rcxl.model.section import Section


class Nominal(Code):
    name = "Nominal"
    has_inch_pound_form = True

    def basis(self, pad: Pad, section: Section) -> Basis:
        defaults = aci318.material_defaults(pad, section)
        defaults = replace(defaults, parabola=LawDefaults(0.85, 0.0035), ultimate_strain=None)
        materials = build_materials(section, defaults)
        state_concrete(pad, materials, "")
        return Basis(materials=materials)

    def sizes(self, section: Section) -> tuple[str, ...]:
        return aci318.usual_sizes(section)
