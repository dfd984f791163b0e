"""What the three analyses share: the section with a stress-strain curve, and what its values stand for."""

from dataclasses import replace
from functools import lru_cache

import numpy as np

from rcxl.arrays import Floats
from rcxl.codes.shared.strength.confinement import CONFINED_LAWS
from rcxl.errors import CapacityError, InputError, Problem
from rcxl.model.geometry import rings
from rcxl.model.section import Section
from rcxl.solver.response.bending import Bending
from rcxl.strength import assembly
from rcxl.strength.capacity import Strength

NOMINAL = "nominal: no φ applied"


class NonlinearSection:
    """`strength` is the given one, or the same with parabola-rectangle in place of the block."""

    def __init__(self, given: Strength) -> None:
        self.given = given
        self.replaces_block = given.basis.materials.concrete.depth_factor is not None
        self.strength = Strength(_with_parabola(given.section)) if self.replaces_block else given
        self.section, self.basis = self.strength.section, self.strength.basis
        self.units = self.section.units
        self.cross_section = self.strength.cross_section
        self.rule = assembly.failure_rule(self.section, self.basis, self.cross_section)
        materials, bars = self.basis.materials, self.section.bars
        yielding = np.array([steel.yield_strain for steel in materials.bars])[bars.steel_index]
        rows = [np.column_stack([bars.xy, yielding])]
        for part, steel in zip(self.section.geometry.steel, materials.parts, strict=True):
            corners = np.concatenate(rings(part.area))
            rows.append(np.column_stack([corners, np.full(len(corners), steel.yield_strain)]))
        self.steel: Floats = np.concatenate(rows) - (*self.strength.origin, 0.0)

    @property
    def law(self) -> str:
        """The concrete law in use, in words."""
        materials = self.basis.materials
        if self.replaces_block:
            return "parabola-rectangle, in place of the block"
        if materials.concrete.name in CONFINED_LAWS:
            return f"{materials.concrete.name}, {'with a confined core' if materials.core else 'unconfined: no core'}"
        return materials.concrete.name

    @property
    def lacks_phi(self) -> bool:
        """Whether the code reduces strength by a factor that a curve of response does not contain."""
        return self.basis.reduction is not None

    @property
    def response_basis(self) -> str:
        """What a curve of response stands for under the section's code."""
        if self.section.settings.code == "Nominal":
            return "nominal: no factors"
        return NOMINAL if self.lacks_phi else "design laws, with the code's material factors"

    @property
    def follows_crushed_concrete(self) -> bool:
        """The confined laws describe concrete as it crushes, so a curve may go on, unless a limit is typed."""
        typed = self.section.settings.materials.ultimate_strain
        return self.basis.materials.concrete.name in CONFINED_LAWS and typed is None

    @property
    def crushing(self) -> str:
        return "the core crushes" if self.basis.materials.core else "the concrete crushes"

    def length(self, analysis: str) -> float:
        length = self.section.settings.member.length
        if length is None:
            raise InputError(Problem(f"Length is missing, and {analysis} needs it.", "Settings"))
        return length

    def refusal(self, name: str, cause: str) -> InputError:
        return InputError(Problem(f"{name} {cause}.", "Settings", self.section.settings.row_of(name)))

    def bending(self, angle: float) -> Bending:
        return _bending(self, angle % 360)

    def require_carried(self, bending: Bending, load: float) -> None:
        force = bending.uniform[1]
        least, most = float(force[0]), float(force.max())
        if not least * (1 - 1e-9) < load < most * (1 - 1e-9):
            given, low, high = (self.units.text(value, "force") for value in (load, least, most))
            raise CapacityError(
                f"The section cannot carry an axial load of {given} and bend: "
                f"the load must lie between {low} and {high}."
            )


@lru_cache(maxsize=64)
def nonlinear_section(strength: Strength) -> NonlinearSection:
    return NonlinearSection(strength)


@lru_cache(maxsize=256)
def _bending(nonlinear: NonlinearSection, angle: float) -> Bending:
    return Bending(nonlinear.cross_section, nonlinear.rule, nonlinear.steel, angle)


def _with_parabola(section: Section) -> Section:
    materials = replace(
        section.settings.materials, concrete_law="parabola-rectangle", block_depth_factor=None
    )
    return replace(section, settings=replace(section.settings, materials=materials))
