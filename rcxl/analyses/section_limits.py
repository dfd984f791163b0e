"""What the design strength of its sections allows a slender column."""

from typing import NamedTuple

import numpy as np

from rcxl.analyses.nonlinear import NonlinearSection
from rcxl.arrays import Floats, Ints
from rcxl.solver.cross_section import strains
from rcxl.solver.response.collapse import CollapsePath
from rcxl.solver.roots import bracketed_secant

# Two searches for the same state differ by less than this share.
_SAME = 1e-7


class Limit(NamedTuple):
    factor: float
    cause: str
    node: int | None = None


def allowed_phi(nonlinear: NonlinearSection, path: CollapsePath) -> tuple[float, int | None]:
    """φ of the section nearest to crushing, lowered until every section is within its own design strength.

    With it comes the node that lowers it, if one does.
    """
    reduction, last = nonlinear.basis.reduction, path.shapes[-1]
    if reduction is None or not len(nonlinear.steel):
        return reduction.low if reduction else 1.0, None
    # With no concrete compressed the steel has yielded, although the search stops just short of that.
    if last.crushing.max() <= 0:
        return reduction.high, None
    critical = last.planes[last.crushing >= last.crushing.max() * (1 - 1e-6)]
    phi = float(reduction.at(-strains(critical, nonlinear.steel[:, :2]).min(axis=1)).min())
    if phi <= reduction.low:
        return phi, None
    ratio, capacity = nonlinear.strength.unfactored.ratio(last.forces)
    allowed = reduction.at(capacity.tensile_strain) / np.clip(ratio, 1e-9, 1.0)
    node = int(allowed.round(9).argmin())
    return (float(allowed[node]), node) if allowed[node] < phi * (1 - 10 * _SAME) else (phi, None)


def held_share(nonlinear: NonlinearSection, path: CollapsePath, phi: float) -> float:
    """The share of the constant loads that the end sections carry, or 1 if they carry it all."""
    held = phi * path.held[_free_ends(path)]
    return 1 / max(float(nonlinear.given.ratio_alone(held).max()), 1.0) if held.any() else 1.0


def least_limit(nonlinear: NonlinearSection, path: CollapsePath, phi: float) -> Limit | None:
    """The axial cap or an end section's capacity, if either comes before the path's own collapse."""
    factor, limit = phi * path.factor, None
    held, growing, cap = phi * path.held, path.growing, nonlinear.basis.cap
    if cap and growing[0, 0] > 0 and (capped := (cap.load - held[0, 0]) / growing[0, 0]) < factor:
        factor, limit = capped, Limit(capped, "the code's axial cap")
    for node in _free_ends(path).tolist():
        carried = _carried(nonlinear, held[node], growing[node], factor)
        if carried < factor:
            factor, limit = carried, Limit(carried, "an end section's capacity", node)
    return limit


def _free_ends(path: CollapsePath) -> Ints:
    """The end nodes that no spring relieves, whose forces are therefore the loads themselves."""
    restrained = {restraint.end for restraint in path.column.braced.restraints}
    return np.array([-end for end in (0, 1) if end not in restrained], dtype=np.intp)


def _carried(nonlinear: NonlinearSection, held: Floats, growing: Floats, most: float) -> float:
    """The factor, up to `most`, at which the section with the law as it was given has a ratio of 1."""

    def spare(factor: Floats, _: Ints | None = None) -> Floats:
        return 1 - nonlinear.given.ratio_alone(held + factor[:, None] * growing)

    failing, passing = np.array([most]), np.zeros(1)
    left = spare(failing)
    if left[0] > -_SAME:
        return most
    if not held.any():
        return most / float(1 - left[0])
    return float(bracketed_secant(spare, (failing, left), (passing, spare(passing)), 1e-9)[0])
