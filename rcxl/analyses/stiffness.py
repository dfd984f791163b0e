"""Elastic flexural stiffness of a section: gross, and transformed with and without cracks."""

from dataclasses import dataclass

import numpy as np

from rcxl.analyses.nonlinear import NonlinearSection
from rcxl.arrays import Flags, Floats, Ints
from rcxl.errors import ConvergenceError
from rcxl.model.figures import Figure
from rcxl.solver.cross_section import CrossSection
from rcxl.solver.kernel import PointAreas, Region
from rcxl.solver.laws import ENDLESS, Law, PolynomialLaw, linear
from rcxl.solver.response.bending import AXIAL_STIFFNESS, BENDING_STIFFNESS, COUPLING, FORCE, Bending
from rcxl.solver.roots import bracketed_newton


@dataclass(frozen=True)
class Stiffness:
    """EI with the neutral axis held at its angle. `cracked` is in pure bending."""

    gross: float
    uncracked: float
    cracked: float

    def figures(self) -> tuple[Figure, ...]:
        return (
            Figure("Gross stiffness", self.gross, "rigidity", "Ec Ig"),
            Figure("Uncracked stiffness", self.uncracked, "rigidity", "Transformed section"),
            Figure("Cracked stiffness", self.cracked, "rigidity", "Transformed section, in pure bending"),
            Figure("Uncracked / gross", self.uncracked / self.gross),
            Figure("Cracked / gross", self.cracked / self.gross),
        )


def stiffness(nonlinear: NonlinearSection, angle: float) -> Stiffness:
    Ec, gross = nonlinear.basis.materials.Ec, nonlinear.section.geometry.properties
    cos, sin = nonlinear.bending(angle).direction
    inertia = gross.Iy * cos**2 + gross.Ix * sin**2 + 2 * gross.Ixy * cos * sin
    no_tension = PolynomialLaw([0.0, ENDLESS], [(0.0, Ec)])
    return Stiffness(
        float(Ec * inertia),
        _transformed(nonlinear, angle, linear(Ec)),
        _transformed(nonlinear, angle, no_tension),
    )


def _transformed(nonlinear: NonlinearSection, angle: float, concrete: Law) -> float:
    real, materials = nonlinear.cross_section, nonlinear.basis.materials
    kinds = [materials.bars[index] for index in np.unique(nonlinear.section.bars.steel_index)]
    elastic = CrossSection(
        tuple(Region(region.rings, concrete) for region in real.concrete),
        tuple(
            PointAreas(bars.xy, bars.area, linear(steel.Es))
            for bars, steel in zip(real.bars, kinds, strict=True)
        ),
        tuple(PointAreas(bars.xy, bars.area, concrete) for bars in real.displaced),
        tuple(
            Region(part.rings, linear(steel.Es))
            for part, steel in zip(real.steel, materials.parts, strict=True)
        ),
    )
    bending = Bending(elastic, nonlinear.rule, nonlinear.steel, angle)
    curvature, one = np.array([1e-3 / bending.depth]), np.ones(1)

    tolerance = 1e-13 * materials.Ec * nonlinear.section.geometry.properties.area

    def probe(centre: Floats, _: Ints) -> tuple[Floats, Floats, Flags]:
        rows = bending.response(centre, curvature)
        return rows[FORCE], -rows[FORCE] / rows[AXIAL_STIFFNESS], np.abs(rows[FORCE]) <= tolerance

    centre, found = bracketed_newton(probe, -2e-3 * one, 2e-3 * one, 0 * one)
    if not found.all():
        raise ConvergenceError("The transformed section's neutral axis did not converge.")
    rows = bending.response(centre, curvature)[:, 0]
    return float(rows[BENDING_STIFFNESS] - rows[COUPLING] ** 2 / rows[AXIAL_STIFFNESS])
