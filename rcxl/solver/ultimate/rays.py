"""Rays in force space, and Newton's method for the point where one meets the surface."""

from dataclasses import dataclass

import numpy as np

from rcxl.arrays import Flags, Floats, Ints
from rcxl.solver.ultimate.points import Batch, Scaling, SurfacePoints
from rcxl.solver.ultimate.surface import Surface

# A point counts as on a ray when it is off it by no more than this share of its distance along it.
TOLERANCE = 2e-11
# Round-off in forces of the order of 1.
_NOISE = 1e-13
# Neighbouring floating-point turns are this far apart, which shows when a long edge is barely compressed.
_TURN_RESOLUTION = 2e-15
_SMALL_DISTANCE = 0.01

NO_EQUILIBRIUM = "No state of equilibrium could be found for this load, so no result is given."


@dataclass(eq=False)
class Rays(Batch):
    """From the origin or, with a `load`, from (load, 0, 0) at that constant load."""

    axes: Floats  # (3, 3, n): two unit vectors across the ray, then the one along it
    load: Floats | None
    steel: Floats | None
    strain_share: Floats | None

    @staticmethod
    def towards(forces: Floats, scaling: Scaling, load: Floats | None = None) -> "Rays":
        P, x, y = forces
        rise, bearing = np.arctan2(P, np.hypot(x, y)), np.arctan2(y, x)
        up, out, cos, sin = np.sin(rise), np.cos(rise), np.cos(bearing), np.sin(bearing)
        axes = np.array([[0 * up, -sin, cos], [out, -up * cos, -up * sin], [up, out * cos, out * sin]])
        return Rays(axes, load, scaling.steel, scaling.strain_share)

    def __len__(self) -> int:
        return self.axes.shape[2]

    @property
    def scaling(self) -> Scaling:
        return Scaling(self.steel, self.strain_share)

    def probe(self, surface: Surface, turn: Floats, level: Floats, deducted: Flags | None) -> SurfacePoints:
        return surface.at(turn, level, self.scaling, deducted)

    def view(self, points: SurfacePoints) -> Floats:
        """Forces and rates along the ray's own axes, from its start: two misses, then the distance along it."""
        seen = np.einsum("ijn,jkn->ikn", self.axes, points.with_rates)
        if self.load is not None:
            seen[1, 0] -= self.load
        return seen

    def distance(self, points: SurfacePoints) -> Floats:
        return (self.axes[2] * points.forces).sum(axis=0)


def on_ray(seen: Floats) -> Flags:
    across, distance = np.hypot(seen[0], seen[1]), seen[2, 0]
    allowed = TOLERANCE * distance + _NOISE + _TURN_RESOLUTION * np.minimum(across[1], 1e4)
    # The line through a ray also meets the surface behind its start.
    return (across[0] <= allowed) & (distance > 0)


def newton_step(seen: Floats, damping_share: float = 1e-15) -> tuple[Floats, Floats, Flags]:
    """The change of turn and level that cancels both misses, and where the surface has shrunk to a line or a point."""
    a, b = seen[0], seen[1]
    miss_a, turn_a, level_a, miss_b, turn_b, level_b = a[0], a[1], a[2], b[0], b[1], b[2]
    determinant = turn_a * level_b - turn_b * level_a
    turn, level = miss_b * level_a - miss_a * level_b, miss_a * turn_b - miss_b * turn_a
    squares = a * a + b * b
    size, strength = squares[1] + squares[2], np.abs(determinant)
    weak = strength <= 1e-4 * size + 1e-24
    if not np.count_nonzero(weak):
        return turn / determinant, level / determinant, weak
    damping = damping_share * size * weak
    scale = 1 / (determinant * determinant + damping * size + 1e-200)
    return (
        scale * (determinant * turn - damping * (miss_a * turn_a + miss_b * turn_b)),
        scale * (determinant * level - damping * (miss_a * level_a + miss_b * level_b)),
        strength <= 1e-9 * size + 1e-24,
    )


def close_last_gap(rays: Rays, points: SurfacePoints) -> None:
    """Where the capacity is so small that round-off in turn and level shows, take one more step on the forces alone."""
    which = np.flatnonzero(rays.distance(points) < _SMALL_DISTANCE)
    if len(which):
        turn, level, _ = newton_step(rays.take(which).view(points.take(which)), damping_share=1e-24)
        is_round_off = np.hypot(turn, level) < 1e-5
        change = points.with_rates[:, 1, which] * turn + points.with_rates[:, 2, which] * level
        points.with_rates[:, 0, which] += change * is_round_off


def newton(
    surface: Surface, rays: Rays, start: SurfacePoints, *, frozen: bool, steps: int = 14, stride: float = 0.5
) -> tuple[SurfacePoints, Flags]:
    """Polish `start`, which may be overwritten. With `frozen`, each point keeps its set of deducted bars.

    No step changes the turn by more than `stride`, or the level by more than a third of that.
    """
    found = np.zeros(len(rays), dtype=bool)
    which: Ints = np.arange(len(rays))
    points = start
    # The last point that made the miss smaller, its miss, and the step now being tried from it.
    anchor = np.array([start.turn, start.level, np.full(len(rays), np.inf), start.turn, start.level])
    for step in range(steps + 1):
        seen = rays.view(points)
        close = on_ray(seen)
        settled = np.count_nonzero(close)
        if settled == len(found) and step:
            return points, close
        if step == steps or settled == len(close):
            start.put(which, points)
            found[which] = close
            break
        deducted = points.deducted if frozen else None
        miss = np.hypot(seen[0, 0], seen[1, 0])
        turn, level, degenerate = newton_step(seen)
        room = np.minimum(np.where(level > 0, 1 - points.level, points.level) * 0.8, stride / 3)
        shrink = 1 / np.maximum(1, np.maximum(np.abs(turn) / stride, np.abs(level) / (room + 1e-100)))
        fresh = np.array([points.turn, points.level, miss, turn * shrink, level * shrink])
        worse = (miss > anchor[2]) | degenerate
        if step and np.count_nonzero(worse):
            # Step back, and ask less of the next try, so that a kink or a jump cannot hold the search.
            anchor[2:] *= [[1.5], [0.35], [0.35]]
            fresh = np.where(worse, anchor, fresh)
        anchor = fresh
        if settled:
            start.put(which[close], points.take(close))
            found[which[close]] = True
            going = np.flatnonzero(~close)
            which, anchor, rays = which[going], anchor[:, going], rays.take(going)
            deducted = None if deducted is None else deducted[:, going]
        points = rays.probe(surface, anchor[0] + anchor[3], anchor[1] + anchor[4], deducted)
    return start, found
