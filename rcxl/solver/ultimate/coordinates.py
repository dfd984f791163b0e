"""The solver's own coordinates, in which every section has a radius of gyration of 1 about every axis.

Plane sections stay plane under a linear map, so a thin wall is searched as easily as a square.
"""

import numpy as np

from rcxl.arrays import Floats
from rcxl.solver.cross_section import CrossSection


class Coordinates:
    def __init__(self, section: CrossSection, stress: float) -> None:
        """Forces are scaled by `stress` times the area."""
        rings = [ring for region in (*section.concrete, *section.steel) for ring in region.rings]
        start = np.concatenate(rings)
        end = np.concatenate([part for ring in rings for part in (ring[1:], ring[:1])])
        cross = start[:, 0] * end[:, 1] - start[:, 1] * end[:, 0]
        self.area = float(cross.sum()) / 2
        spread = np.sum([(xy.T * cross) @ xy for xy in (start, end, start + end)], axis=0) / (24 * self.area)
        (a, b), (_, c) = spread
        root = (a * c - b * b) ** 0.5
        # The symmetric square root of a 2 × 2 matrix, and its inverse.
        self.inverse = np.array([[a + root, b], [b, c + root]]) / (a + c + 2 * root) ** 0.5
        self.matrix = np.array([[c + root, -b], [-b, a + root]]) / ((a + c + 2 * root) ** 0.5 * root)
        self._force = stress * self.area
        self._round_off = 2e-15 * np.array([[1.0], [c**0.5], [a**0.5]])
        # The factor from an integral over the mapped section to a scaled force.
        self.integral_scale = root / self._force

    def forces_in(self, loads: Floats) -> Floats:
        """(n, 3) rows of P, Mx, My → (3, n) scaled P, ΣF·x, ΣF·y."""
        return np.concatenate([loads.T[:1], self.matrix @ loads.T[:0:-1]]) / self._force

    def forces_out(self, forces: Floats) -> Floats:
        """The reverse. Round-off, which a cell would show as 1.4E-14, becomes 0."""
        unmapped = np.concatenate([forces[:1], self.inverse[::-1] @ forces[1:]])
        unmapped[np.abs(unmapped) < self._round_off] = 0.0
        return unmapped.T * self._force

    def load_in(self, P: Floats) -> Floats:
        return P / self._force

    def load_out(self, P: Floats) -> Floats:
        return P * self._force

    def turn_of(self, angle: Floats) -> tuple[Floats, Floats]:
        """For angles in degrees: the turn, and the factor from a depth to a mapped depth."""
        radians = np.radians(angle)
        x, y = self.inverse @ np.array([np.cos(radians), np.sin(radians)])
        return np.arctan2(y, x), 1 / np.hypot(x, y)
