"""rcxl's own numerical routines beside scipy's (1.15 or later), on the problems that real calls give them."""

import subprocess
import sys
import time
from collections.abc import Callable
from unittest.mock import patch

import numpy as np
from scipy import linalg, optimize, spatial
from scipy.optimize import elementwise
from scipy.sparse.csgraph import minimum_spanning_tree

from benchmarks.common import median_seconds, random_loads, tables
from rcxl import formulas
from rcxl.checks.demands import general_method
from rcxl.design import area
from rcxl.model import bar_spacing
from rcxl.solver.response import curvature
from rcxl.solver.ultimate import crossing, greatest, hull, steel_area
from rcxl.solver.ultimate.rays import on_ray

_FIRST_CALL = """
import time
start = time.process_time()
from benchmarks.common import tables
from rcxl import formulas
formulas.RC_RATIO(*tables(), 2000, 100, 50)
middle = time.process_time()
import scipy.{0}
print(f"  scipy.{0}: {{time.process_time() - middle:.2f}} s, after {{middle - start:.2f}} s for rcxl and one ratio")
"""


def _beside(title: str, module: object, name: str, rival: Callable, work: Callable[[], object]) -> None:
    """Run `work`, and give `rival` each problem that it gives to the routine `name`."""
    own, seconds = getattr(module, name), np.zeros(2)

    def both(*arguments: object, **keywords: object) -> object:
        for index, routine in enumerate((rival, own)):
            start = time.process_time()
            found = routine(*arguments, **keywords)
            seconds[index] += time.process_time() - start
        return found

    with patch.object(module, name, both):
        work()
    _show(title, seconds[1], seconds[0])


def _show(title: str, own: float, rival: float) -> None:
    print(f"  {title:<56}{1e3 * own:9.2f} ms, scipy {1e3 * rival:9.2f} ms{rival / own:7.1f}x")


def _find_root(function, low, high, **tolerances):
    elementwise.find_root(function, (low, high), args=(np.arange(len(low)),), tolerances=tolerances)


def _for_newton(probe, low, high, _start):
    _find_root(lambda x, which: probe(x, which.astype(int))[0], low, high, xrtol=1e-9, xatol=1e-13)


def _for_secant(function, low, high, tolerance):
    _find_root(lambda x, which: function(x, which.astype(int)), low[0], high[0], fatol=tolerance / 2)


def _for_zoom(function, low, high, best, narrowing):
    found = elementwise.find_minimum(
        lambda x, which: -function(x, which.astype(int)),
        (low, best[0], high),
        args=(np.arange(len(low)),),
        tolerances={"xrtol": 0.15 / narrowing},
    )
    print(f"  (scipy converges for {found.success.sum()} of {len(low)})")


def _for_last_before(happened, before, after):
    optimize.bisect(lambda x: happened(np.array([x]))[0] - 0.5, before, after, xtol=1e-11 * after)


def _for_rays(surface, rays, start, **_):
    found = 0
    for index in np.arange(len(rays))[:, None]:
        ray = rays.take(index)

        def seen(place, ray=ray):
            return ray.view(ray.probe(surface, place[:1], place[1:].clip(0, 1), None))

        first = np.concatenate([start.turn[index], start.level[index]])
        root = optimize.root(lambda x: ((s := seen(x))[:2, 0, 0], s[:2, 1:, 0]), first, jac=True, tol=1e-11)
        found += on_ray(seen(root.x))[0]
    print(f"  (scipy converges for {found} of {len(rays)})")


def _searches() -> None:
    softening = {"Concrete law": "Hognestad"}
    _beside(
        "Newton on rays, 200 loads",
        *(crossing, "newton", _for_rays),
        lambda: formulas.RC_RATIO(*tables(), *random_loads(200, 0)),
    )
    _beside(
        "bracketed_newton, 10 moment-curvature curves",
        *(curvature, "bracketed_newton", _for_newton),
        lambda: [formulas.RC_CURVATURE_SUMMARY(*tables(), 200 * i, 30) for i in range(10)],
    )
    _beside(
        "bracketed_secant, 10 steel areas",
        *(steel_area, "bracketed_secant", _for_secant),
        lambda: [formulas.RC_STEEL_AREA(*tables(), 200 * i, 300, -200) for i in range(10)],
    )
    _beside(
        "last_before, 3 softening curves",
        *(curvature, "last_before", _for_last_before),
        lambda: [formulas.RC_CURVATURE_SUMMARY(*tables(softening), 500 * i, 30) for i in range(3)],
    )
    peaked = tables(softening | {"Failure criterion": "greatest moment", "Ultimate strain": 0.006})
    _beside(
        "zoomed_maximum, 3 greatest moments",
        *(greatest, "zoomed_maximum", _for_zoom),
        lambda: [formulas.RC_RATIO(*peaked, 1000 * i, 100, 50) for i in (0.3, 2, 4)],
    )


def _geometry() -> None:
    for count in (20, 1000):
        angles = np.linspace(0, 2 * np.pi, count, endpoint=False)
        xy = 20 * count * np.column_stack([np.cos(angles), np.sin(angles)])
        _on_points(xy, np.full(count, 20.0))


def _on_points(xy: np.ndarray, diameter: np.ndarray) -> None:
    pairs = {
        "Convex hull": (lambda _: hull.convex_hull(xy), lambda _: spatial.ConvexHull(xy)),
        "Nearest bar": (
            lambda _: bar_spacing.clear_gaps(xy, diameter),
            lambda _: spatial.KDTree(xy).query(xy, 2),
        ),
        "Spanning tree": (
            lambda _: bar_spacing._greatest_step(xy),
            lambda _: minimum_spanning_tree(spatial.distance_matrix(xy, xy)).max(),
        ),
    }
    for title, works in pairs.items():
        _show(f"{title}, {len(xy)} points", *median_seconds(*works, repeats=3))


def _linear_solve() -> None:
    for size in (50, 98, 194):
        _on_matrix(np.eye(size) + 0.1, np.ones((size, 2)))


def _on_matrix(matrix: np.ndarray, sides: np.ndarray) -> None:
    seconds = median_seconds(
        lambda _: (np.linalg.cholesky(matrix), np.linalg.solve(matrix, sides)),
        lambda _: linalg.cho_solve(linalg.cho_factor(matrix, check_finite=False), sides, check_finite=False),
        repeats=50,
    )
    _show(f"numpy's Cholesky and solve, {len(matrix)} unknowns", *seconds)


def _for_least(factors, angles, closed):
    """From the same first samples, to an angle that gives the factor to about 1e-4."""
    values, step = factors(angles), np.pi / 4
    middle = angles[values.argmin()]
    bounds = (middle - step, middle + step) if closed else (angles[0], angles[-1])
    optimize.minimize_scalar(lambda x: factors(np.array([x]))[0], bounds=bounds, options={"xatol": 0.02})


def _area_search(tables_and_loads: tuple) -> None:
    """Each trial is a whole check, so the trials are counted, from the first pair that brackets the area."""
    own_search, own_ratios, trials = area._of_member, area._ratios, []

    def ratios(strength, loads, steel):
        found = own_ratios(strength, loads, steel)
        trials.append((steel, 1 / max(found.max(), 1e-3) - 1))
        return found

    def both(strength, loads):
        trials.clear()
        found = own_search(strength, loads)
        ladder = next(i for i, (_, spare) in enumerate(trials) if (spare >= 0) != (trials[0][1] >= 0)) + 1
        own, bracket = len(trials), dict(trials[ladder - 2 : ladder])

        def spare(steel):
            if steel in bracket:
                return bracket[steel]
            ratios(strength, loads, steel)
            return trials[-1][1] if abs(trials[-1][1]) > 1e-8 else 0.0

        optimize.brentq(spare, *bracket, rtol=1e-8)
        print(f"  Area of a slender member: {own - ladder} trials, brentq {len(trials) - own}")
        return found

    with patch.object(area, "_ratios", ratios), patch.object(area, "_of_member", both):
        formulas.RC_DESIGN(*tables_and_loads)


def _member(geometry: list, code: str, more: dict, loads: list) -> tuple[list, list, list, list]:
    settings = {"Units": "SI", "Code": code, "fc": 35, "fy": 500, "Length": 6000, "k x": 1, "k y": 1} | more
    bars = [["Pattern", "Size", "Spacing", "Cover"], ["perimeter", "20", 150, 50]]
    header = ["Case", "P", "Mx", "My", "Mx bottom", "My bottom"]
    return geometry, bars, list(map(list, settings.items())), [header, ["U1", *loads]]


def _members() -> None:
    rectangle = [["Shape", "Width", "Depth"], ["rectangle", 400, 450]]
    general = _member(rectangle, "EN 1992-1-1", {"Slenderness method": "general"}, [2500, 90, 60, 90, 60])
    _beside(
        "Worst bow, general method", general_method, "_least", _for_least, lambda: formulas.RC_CHECK(*general)
    )
    _area_search(_member(rectangle, "EN 1992-1-1", {}, [2000, 120, 60, 90, 60]))


def run() -> None:
    for module in ("linalg", "spatial", "sparse.csgraph", "optimize"):
        subprocess.run([sys.executable, "-c", _FIRST_CALL.format(module)], check=True)
    _searches()
    _geometry()
    _linear_solve()
    _members()
