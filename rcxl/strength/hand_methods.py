"""The hand methods that engineers compare with, beside the exact answer."""

from dataclasses import dataclass, replace

import numpy as np

from rcxl.arrays import Floats
from rcxl.errors import CapacityError
from rcxl.model.units import Quantity
from rcxl.strength.capacity import Strength


@dataclass(frozen=True)
class HandValue:
    symbol: str
    value: float
    quantity: Quantity


@dataclass(frozen=True)
class HandMethod:
    name: str
    rule: str  # the equation, with x_{sub} and x^{sup}
    terms: tuple[HandValue, ...]  # the figures that go into the rule
    capacity: HandValue | None  # what the method predicts; None where it does not apply
    exact: HandValue | None  # the same quantity from the solver
    ratio: float | None  # demand / `capacity`
    note: str  # why it does not apply, or whether it errs on the safe side


_RECIPROCAL = "Bresler reciprocal load", "1/P_{r} = 1/P_{x} + 1/P_{y} − 1/P_{0}"
_CONTOUR = "Bresler-Parme load contour", "(M_{x}/M_{x0})^{n} + (M_{y}/M_{y0})^{n} = 1, n = log 0.5 / log β"
_FURLONG = "Furlong ellipse", "(M_{x}/M_{x0})^{2} + (M_{y}/M_{y0})^{2} = 1"


def hand_methods(strength: Strength, load: Floats) -> tuple[HandMethod, ...]:
    """For one load (P, Mx, My): the exact answer, Bresler's reciprocal load, the load contour and Furlong."""
    P, Mx, My = load.tolist()
    ratios, states = strength.ratio(load[None])
    capacity = HandValue("P_{r}", float(states.forces[0, 0]), "force")
    if P == 0 and (Mx or My):
        capacity = HandValue("M_{r}", float(states.moment[0]), "moment")
    note = "Along the ray from the origin through the load"
    exact = HandMethod("Exact", "Strain compatibility", (), capacity, capacity, float(ratios[0]), note)
    return exact, _reciprocal_load(strength, P, Mx, My), *_load_contours(strength, P, Mx, My)


def _not_applicable(method: tuple[str, str], reason: str) -> HandMethod:
    return HandMethod(*method, (), None, None, None, f"Does not apply: {reason}")


def _compared(
    method: tuple[str, str], terms: tuple[HandValue, ...], found: HandValue, exact: float, demand: float
) -> HandMethod:
    error = 100 * (found.value / exact - 1)
    if abs(error) < 0.05:
        note = "Agrees with the exact capacity"
    else:
        side = "above the exact capacity: unsafe" if error > 0 else "below the exact capacity: safe"
        note = f"{abs(error):.1f} % {side}"
    return HandMethod(*method, terms, found, replace(found, value=exact), demand / found.value, note)


def _reciprocal_load(strength: Strength, P: float, Mx: float, My: float) -> HandMethod:
    """The rule takes capacities with no cap, which then limits its result."""
    if P <= 0:
        return _not_applicable(_RECIPROCAL, "it is for compression")
    states = strength.ratio(np.array([[P, 0.0, My], [P, Mx, 0.0], [P, 0.0, 0.0], [P, Mx, My]]))[1]
    Px, Py, P0, _ = (states.nominal[:, 0] * states.phi).tolist()
    inverse = 1 / Px + 1 / Py - 1 / P0
    section = strength.section
    if (
        inverse <= 0
        or 1 / inverse / states.phi[3]
        < 0.1 * section.settings.materials.fc * section.geometry.properties.area
    ):
        return _not_applicable(_RECIPROCAL, "the capacity is below 0.1 f'c Ag")
    terms: tuple[HandValue, ...] = (
        HandValue("P_{x}", Px, "force"),
        HandValue("P_{y}", Py, "force"),
        HandValue("P_{0}", P0, "force"),
    )
    found, cap = 1 / inverse, strength.basis.cap
    if cap is not None and found > cap.load:
        found, terms = cap.load, (*terms, HandValue("P_{max}", cap.load, "force"))
    return _compared(_RECIPROCAL, terms, HandValue("P_{r}", found, "force"), float(states.forces[3, 0]), P)


def _load_contours(strength: Strength, P: float, Mx: float, My: float) -> tuple[HandMethod, HandMethod]:
    def neither(reason: str) -> tuple[HandMethod, HandMethod]:
        return _not_applicable(_CONTOUR, reason), _not_applicable(_FURLONG, reason)

    if Mx == 0 and My == 0:
        return neither("there is no moment")
    sign_x, sign_y = (-1.0 if moment < 0 else 1.0 for moment in (Mx, My))
    try:
        Mx0, My0, exact = strength.capacity(
            np.array([[P, sign_x, 0], [P, 0, sign_y], [P, Mx, My]])
        ).moment.tolist()
        if min(Mx0, My0, exact) <= 1e-9 * abs(P):
            return neither("the section has no moment capacity at this load")
        beta = abs(float(strength.capacity(np.array([[P, sign_x * Mx0, sign_y * My0]])).forces[0, 1])) / Mx0
    except CapacityError:
        return neither("the section has no moment capacity at this load")
    axes = HandValue("M_{x0}", Mx0, "moment"), HandValue("M_{y0}", My0, "moment")
    demand, shares = float(np.hypot(Mx, My)), np.abs([Mx / Mx0, My / My0])

    def contour(method: tuple[str, str], exponent: float, *terms: HandValue) -> HandMethod:
        usage = float(shares.max() * np.linalg.norm(shares / shares.max(), exponent))
        return _compared(method, (*axes, *terms), HandValue("M_{r}", demand / usage, "moment"), exact, demand)

    furlong = contour(_FURLONG, 2.0)
    if beta >= 1:
        unfit = _not_applicable(_CONTOUR, f"the section's β is {beta:.3f}, and the rule needs less than 1")
        return replace(unfit, terms=(*axes, HandValue("β", beta, "number"))), furlong
    exponent = float(np.log(0.5) / np.log(beta))
    return contour(
        _CONTOUR, exponent, HandValue("β", beta, "number"), HandValue("n", exponent, "number")
    ), furlong
