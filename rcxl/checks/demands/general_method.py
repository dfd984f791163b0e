"""A slender member followed to collapse with its code's nonlinear law, and its imperfection at its worst."""

from collections.abc import Callable

import numpy as np

from rcxl.analyses.slender import collapse_factors
from rcxl.arrays import Floats
from rcxl.codes import code_for
from rcxl.codes.shared.design_code import DesignCode
from rcxl.codes.shared.equations.pad import Pad
from rcxl.codes.shared.slenderness.code_member import CodeMember
from rcxl.codes.shared.slenderness.moments import Ends
from rcxl.strength.capacity import Strength

_STEP = np.pi / 4
_REFINEMENTS = 2
_FLAT = 1e-4  # of the factor; less than this is not worth another analysis


def collapse_factor(pad: Pad, member: CodeMember) -> float:
    """Of a member with one load case."""
    code = code_for(member.section)
    assert isinstance(code, DesignCode)
    basis, length, (about_x, about_y) = code.general_method(pad, member)
    strength, ends, senses = Strength(member.section, basis), [], []
    for axis in member.axes:
        own = Ends(axis.top, axis.bottom)
        # The pinned column that stands for a swaying one has its greatest moment at mid-height.
        uniform = axis.sway or member.loaded_between_ends
        ends.append(
            np.tile(own.sense * own.larger, 2) if uniform else np.concatenate([axis.top, axis.bottom])
        )
        senses.append(own.sense[0])
    loads = np.array([member.loads.P[0], *np.transpose(ends).ravel()])

    def factors(angles: Floats) -> Floats:
        # A bow towards the side in tension adds to the moment, and lies in the first quarter of these angles.
        bows = -np.column_stack([senses[1] * about_y * np.cos(angles), senses[0] * about_x * np.sin(angles)])
        bows[np.abs(bows) < 1e-9] = 0.0
        return collapse_factors(strength, np.tile(loads, (len(bows), 1)), np.full(len(bows), length), bows)

    if all(axis.symmetrical for axis in member.axes):
        return _least(factors, np.linspace(0, 2 * _STEP, 3), closed=False)
    # Where the principal axes are inclined, the weakest direction is the likeliest to govern.
    weak = np.linalg.eigh(member.axes[0].gross_inertia)[1][:, 0]
    first = np.arctan2(senses[0] * weak[1] / about_x, senses[1] * weak[0] / about_y)
    angles = np.concatenate([np.arange(8) * _STEP, first + np.array([0.0, np.pi])]) % (2 * np.pi)
    return _least(factors, np.unique(angles.round(6)), closed=True)


def _least(factors: Callable[[Floats], Floats], angles: Floats, closed: bool) -> float:
    """Tries the vertex of the parabola through the least value and its neighbours."""
    values = factors(angles)
    if closed:
        angles, values = (
            np.r_[angles[-1] - 2 * np.pi, angles, angles[0] + 2 * np.pi],
            np.r_[values[-1], values, values[0]],
        )
    for _ in range(_REFINEMENTS):
        middle = int(np.clip(values[1:-1].argmin() + 1 if closed else values.argmin(), 1, len(angles) - 2))
        near = slice(middle - 1, middle + 2)
        bend, slope, level = np.polyfit(angles[near] - angles[middle], values[near], 2)
        if bend <= 0:
            break
        angle = angles[middle] - slope / (2 * bend)
        if not angles[0] < angle < angles[-1] or level - slope**2 / (4 * bend) > values.min() * (1 - _FLAT):
            break
        place = int(angles.searchsorted(angle))
        angles, values = np.insert(angles, place, angle), np.insert(values, place, factors(np.array([angle])))
    return float(values.min())
