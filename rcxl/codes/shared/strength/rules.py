"""What a design code says of a section's strength, beside its basis."""

from typing import ClassVar

from rcxl.arrays import Floats
from rcxl.codes.shared.code import Topic
from rcxl.codes.shared.equations.pad import Line, Pad
from rcxl.codes.shared.strength.basis import Basis
from rcxl.model.section import Section


class StrengthRules(Topic):
    strength_clause: ClassVar[str]
    laws_clause: ClassVar[str]
    takes_tested_laws: ClassVar[bool] = False  # any curve that agrees with tests, even above its own

    def block_allowance(self, section: Section, biaxial: bool) -> float:
        """The greatest stress that the block may have here, over the one that it has by default."""
        return 1.0

    def reduction_step(self, pad: Pad, basis: Basis, tensile_strain: Floats) -> Line | None:
        """φ, where the code has one."""
        return None
