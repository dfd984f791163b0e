"""The settings of a slender column → the solver's column and loads."""

import numpy as np

from rcxl.analyses.nonlinear import NonlinearSection
from rcxl.arrays import Floats
from rcxl.model.settings.member import MEMBER_LOADS
from rcxl.model.settings.spec import Points
from rcxl.solver.laws import Law, linear
from rcxl.solver.response.slender import BracedColumn, Loading, Restraint
from rcxl.solver.steel_laws import through_points

# A spring this many times the member's own EI/L is a fixed end; a stiffer one would only add rounding.
_RIGID = 1e5


def braced_column(nonlinear: NonlinearSection, length: float, bow: tuple[float, float]) -> BracedColumn:
    given = nonlinear.section.settings.member
    for name, offset in zip(("Bow x", "Bow y"), bow, strict=True):
        if abs(offset) > length / 10:
            raise nonlinear.refusal(name, "is more than a tenth of the length: check its unit")
    height = None
    if given.point_load_x or given.point_load_y:
        height = length / 2 if given.point_load_height is None else given.point_load_height
        if not 0 < height < length:
            raise nonlinear.refusal("Point load height", "must lie between the member's ends")
    restraints = (
        Restraint(end, axis, law)
        for end, end_name in enumerate(("bottom", "top"))
        for axis, axis_name in enumerate("xy")
        if (law := _restraint(nonlinear, length, end_name, axis_name)) is not None
    )
    return BracedColumn(nonlinear.cross_section, nonlinear.rule, length, bow, tuple(restraints), height)


def _restraint(nonlinear: NonlinearSection, length: float, end: str, axis: str) -> Law | None:
    """A setting for one axis overrides the one for both."""
    for name in (f"Spring {end} {axis}", f"Spring {end}"):
        attribute, given = name.lower().replace(" ", "_"), nonlinear.section.settings.member
        stiffness, points = getattr(given, attribute), getattr(given, f"{attribute}_points")
        if stiffness is not None and points:
            raise nonlinear.refusal(f"{name} points", f"is given as well as {name}: keep one of them")
        if points:
            return _curve(nonlinear, f"{name} points", points)
        if stiffness is not None:
            rigid = (
                _RIGID
                * nonlinear.basis.materials.Ec
                * nonlinear.section.geometry.properties.principal[0]
                / length
            )
            return linear(min(stiffness, rigid)) if stiffness else None
    return None


def _curve(nonlinear: NonlinearSection, name: str, points: Points) -> Law:
    rotation, moment = np.array(points).T
    if rotation[0] < 0 or rotation[-1] == 0 or (np.diff(rotation) <= 0).any():
        raise nonlinear.refusal(
            name, "must have rotations that start at 0 or more and rise from point to point"
        )
    if rotation[-1] > 1:
        raise nonlinear.refusal(name, f"has a rotation of {rotation[-1]:g}: give rotations in radians")
    if (moment < 0).any() or (rotation[0] == 0 and moment[0] != 0):
        raise nonlinear.refusal(name, "must have no moment at zero rotation, and no negative moment")
    return through_points(points)


def held_constant(nonlinear: NonlinearSection) -> Floats:
    """1 for each of MEMBER_LOADS that does not grow with the load factor, else 0."""
    names = [name.casefold() for name in MEMBER_LOADS]
    held = np.zeros(len(names))
    for typed in nonlinear.section.settings.member.constant_loads or ():
        name = " ".join(typed.casefold().replace("_", " ").split())
        if name not in names:
            raise nonlinear.refusal(
                "Constant loads", f"has '{typed}', but takes any of {', '.join(MEMBER_LOADS)}"
            )
        held[names.index(name)] = 1.0
    return held


def loading(nonlinear: NonlinearSection, loads: Floats) -> Loading:
    """`loads` follows MEMBER_LOADS; its last entry is a factor on the settings' lateral loads."""
    P, Mx_top, My_top, Mx_bottom, My_bottom, lateral = loads.tolist()
    given = nonlinear.section.settings.member
    return Loading(
        P,
        (Mx_top, My_top),
        (Mx_bottom, My_bottom),
        (lateral * given.lateral_load_x, lateral * given.lateral_load_y),
        (lateral * given.point_load_x, lateral * given.point_load_y),
    )
