"""Where each ray first meets the failure surface."""

import numpy as np

from rcxl.arrays import Flags, Floats
from rcxl.errors import ConvergenceError
from rcxl.solver.ultimate.bracketing import nested_search, refined_search
from rcxl.solver.ultimate.branches import move_to_nearest_branch, settle
from rcxl.solver.ultimate.mesh import Mesh
from rcxl.solver.ultimate.points import SurfacePoints
from rcxl.solver.ultimate.rays import NO_EQUILIBRIUM, Rays, close_last_gap, newton, on_ray
from rcxl.solver.ultimate.surface import Surface


def first_crossing(
    surface: Surface, mesh: Mesh | None, rays: Rays, *, near: Floats | None = None, unfold: bool = True
) -> SurfacePoints:
    """Every point returned is on its ray. Without `unfold`, it may not be the nearest where the surface folds.

    `near` holds a row of turns and a row of levels to start from, in place of the mesh's.
    """
    if near is not None:
        start = rays.probe(surface, near[0].copy(), near[1].copy(), None)
    else:
        assert mesh is not None
        start = mesh.starts(rays)
        if rays.steel is not None or rays.strain_share is not None:
            start = rays.probe(surface, start.turn, start.level, None)
    at_apex = _take_apexes(surface, rays, start)
    points, found = newton(surface, rays, start, frozen=False)
    if not found.all():
        lost = np.flatnonzero(~found)
        rescued, found, _ = settle(surface, rays.take(lost), points.take(lost), _any_search, rounds=30)
        if not found.all():
            raise ConvergenceError(NO_EQUILIBRIUM)
        points.put(lost, rescued)
    if unfold and mesh is not None:
        mesh.folds(rays).move_to_nearest(rays, points)
    if len(points.deducted) and not at_apex.all():
        move_to_nearest_branch(surface, rays, points)
    close_last_gap(rays, points)
    return points


def crossing_near(surface: Surface, rays: Rays, turn: Floats, level: Floats) -> tuple[SurfacePoints, Flags]:
    """A crossing for each ray, from a start that is likely to be close to one; and whether it was found."""
    start = rays.probe(surface, turn, level, None)
    _take_apexes(surface, rays, start)
    points, found = newton(surface, rays, start, frozen=False)
    if len(lost := np.flatnonzero(~found)):
        rescued, found[lost] = nested_search(surface, rays.take(lost), points.take(lost))
        points.put(lost, rescued)
    close_last_gap(rays, points)
    return points, found


def _take_apexes(surface: Surface, rays: Rays, start: SurfacePoints) -> Flags:
    """Start the rays that pass through an apex there, since no search can converge on a point."""
    as_given = rays.steel is None and rays.strain_share is None
    if rays.load is not None or (as_given and np.abs(surface.apex_bearings @ rays.axes[2]).max() < 1 - 1e-12):
        return np.zeros(len(rays), dtype=bool)
    upward = rays.axes[2, 0] > 0
    if as_given:
        apexes = surface.apexes.take(upward.astype(np.intp))
    else:
        apexes = rays.probe(surface, np.zeros(len(rays)), upward.astype(float), None)
    through = on_ray(rays.view(apexes))
    if through.any():
        start.put(through, apexes.take(through))
    return through


def _any_search(surface: Surface, rays: Rays, start: SurfacePoints) -> tuple[SurfacePoints, Flags]:
    points, found = nested_search(surface, rays, start)
    for index in np.flatnonzero(~found):
        one = np.array([index])
        point, found[one] = refined_search(surface, rays.take(one), points.take(one))
        points.put(one, point)
    return points, found
