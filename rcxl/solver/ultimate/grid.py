"""Where rays pierce a grid of points on the surface, with each cell taken as two triangles."""

from typing import NamedTuple

import numpy as np

from rcxl.arrays import Floats, Ints

# The share by which a flat triangle may lie nearer or farther than the curved surface that it stands for.
FLATNESS = 0.01


class Piercings(NamedTuple):
    ray: Ints
    turn: Floats
    level: Floats
    distance: Floats
    inside: Floats  # the least barycentric weight: negative where the ray passes just outside the triangle


def straddling_cells(first: Floats, second: Floats) -> tuple[Ints, ...]:
    """(ray, row, column) of the cells in which both of the (rays, rows, columns) misses change sign."""
    signs = (first > 0).view(np.uint8) + 8 * (second > 0).view(np.uint8)
    signs = signs[:, 1:] + signs[:, :-1]
    signs = signs[:, :, 1:] + signs[:, :, :-1]
    # Each miss now holds its count of positive corners in three bits; 0 and 4 mean no change of sign.
    both = ((signs & 3) != 0) & ((signs & 24) != 0)
    return np.unravel_index(np.flatnonzero(both), both.shape)


def corner_indices(row: Ints, column: Ints) -> tuple[Ints, Ints]:
    """(3, 2 × cells): the corners of each cell's first triangle, then of its second."""
    rows = np.array([[row, row + 1], [row + 1, row + 1], [row, row]])
    columns = np.array([[column, column + 1], [column, column], [column + 1, column + 1]])
    return rows.reshape(3, -1), columns.reshape(3, -1)


def pierce(ray: Ints, seen: Floats, turn: Floats, level: Floats, slack: float) -> Piercings:
    """`seen` is (axis, corner, triangle), along the axes of each triangle's ray. `turn` and `level` are by corner."""
    a, b, along = seen
    weights = np.array([a[i] * b[j] - a[j] * b[i] for i, j in ((1, 2), (2, 0), (0, 1))])
    total = weights.sum(axis=0)
    weights /= np.where(np.abs(total) < 1e-100, 1.0, total)
    inside = weights.min(axis=0)
    keep = (inside >= -slack) & (np.abs(total) >= 1e-100) & ((weights * along).sum(axis=0) > 0)
    weights = np.maximum(weights[:, keep], 1e-6)
    weights /= weights.sum(axis=0)
    turn, level, along = ((weights * values[:, keep]).sum(axis=0) for values in (turn, level, along))
    return Piercings(ray[keep], turn, level, along, inside[keep])
