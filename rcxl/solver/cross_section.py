"""A section as the solver sees it, and its response to any strain plane."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from rcxl.arrays import Floats
from rcxl.solver.kernel import Component, PointAreas, Region, integrate

# Where the kernel's rows stand in the 3 × 3 tangent.
STIFFNESS_ROWS = np.array([[3, 4, 5], [4, 6, 7], [5, 7, 8]])


@dataclass(frozen=True, eq=False)
class CrossSection:
    """Coordinates are measured from the point that moments are taken about.

    A plane is a row (e0, kx, ky) with strain = e0 + kx·y + ky·x, so that it pairs with (P, Mx, My).
    """

    concrete: tuple[Region, ...]
    bars: tuple[PointAreas, ...] = ()
    displaced: tuple[PointAreas, ...] = ()  # the concrete that the bars take the place of
    steel: tuple[Region, ...] = ()

    @cached_property
    def components(self) -> tuple[Component, ...]:
        return (*self.concrete, *self.steel, *self.bars, *self.displaced)

    @property
    def all_steel(self) -> tuple[Component, ...]:
        return (*self.bars, *self.steel)

    def mapped(self, matrix: Floats) -> "CrossSection":
        return CrossSection(
            tuple(region.mapped(matrix) for region in self.concrete),
            tuple(points.mapped(matrix) for points in self.bars),
            tuple(points.mapped(matrix) for points in self.displaced),
            tuple(region.mapped(matrix) for region in self.steel),
        )

    def forces(self, planes: Floats) -> Floats:
        """(P, Mx, My) for each of the (n, 3) planes."""
        local, rotation = self._integrate(planes, tangent=False)
        return (rotation @ local.T[:, :, None])[:, :, 0]

    def response(self, planes: Floats) -> tuple[Floats, Floats]:
        """The (n, 3) forces, and their (n, 3, 3) symmetric derivatives with respect to the plane."""
        local, rotation = self._integrate(planes, tangent=True)
        forces = (rotation @ local[:3].T[:, :, None])[:, :, 0]
        return forces, rotation @ local.T[:, STIFFNESS_ROWS] @ rotation.transpose(0, 2, 1)

    def _integrate(self, planes: Floats, *, tangent: bool) -> tuple[Floats, Floats]:
        centre, kx, ky = planes.T
        angle = np.arctan2(kx, ky)
        direction = np.array([np.cos(angle), np.sin(angle)])
        rotation = np.zeros((len(planes), 3, 3))
        rotation[:, 0, 0] = 1.0
        rotation[:, 1, 2] = rotation[:, 2, 1] = direction[0]
        rotation[:, 1, 1] = direction[1]
        rotation[:, 2, 2] = -direction[1]
        return integrate(self.components, direction, centre, np.hypot(kx, ky), tangent=tangent), rotation


def strains(planes: Floats, xy: Floats) -> Floats:
    """The (planes, points) strains at points (x, y)."""
    return planes[:, :1] + planes[:, 1:] @ xy[:, ::-1].T
