"""Every pair of design moments that the code asks to be checked with each load case."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from itertools import product

import numpy as np

from rcxl.arrays import Flags, Floats, Texts
from rcxl.codes import code_for
from rcxl.codes.shared.design_code import DesignCode
from rcxl.codes.shared.equations.pad import Line, Pad
from rcxl.codes.shared.slenderness.code_member import CodeMember
from rcxl.codes.shared.slenderness.moments import AxisMoments, Choices, Ends, Limit, first_order
from rcxl.model.loads import Loads
from rcxl.strength.capacity import Strength

# The moments about x, and about y, before any magnifier: the likeliest first.
_FirstOrder = tuple[tuple[Floats, ...], tuple[Floats, ...]]


@dataclass(frozen=True, eq=False)
class DesignMoments:
    """Arrays of shape (cases, pairs) say which pairs a case needs."""

    member: CodeMember
    pad: Pad
    axes: list[AxisMoments]
    slender: Flags
    pairs: Floats  # (cases, pairs, 2)
    needed: Flags
    lesser: Flags  # on a symmetrical section, no greater about either axis than a pair that is needed
    labels: Texts  # (pairs, 8): what `describe` picks from
    changes: np.ndarray[tuple[int, ...], np.dtype[np.int8]]

    @property
    def limits(self) -> list[Limit]:
        return [limit for axis in self.axes for limit in axis.limits]

    @property
    def may_stiffen(self) -> Flags:
        return np.logical_or(self.axes[0].may_stiffen, self.axes[1].may_stiffen)

    @property
    def buckling_lines(self) -> list[Line]:
        return [line for axis in self.axes for line in axis.buckling]

    @cached_property
    def buckling(self) -> Floats:
        """Each case's load over its least buckling load; 0 where the code has none."""
        shares = [np.where(line.applies, line.value, 0.0) for line in self.buckling_lines]
        return np.max([np.zeros(len(self.pairs)), *shares], axis=0)

    def demands(self, which: Flags) -> Floats:
        """Rows of P, Mx, My for the chosen pairs, case by case."""
        return np.column_stack([self.member.loads.P[np.nonzero(which)[0]], self.pairs[which]])

    def describe(self, cases: np.ndarray, pairs: np.ndarray) -> Texts:
        """Where along the member each pair acts, and what has changed it."""
        return self.labels[pairs, self.changes[cases, pairs]]


def design_moments(
    strength: Strength, loads: Loads, stiffer: Flags | bool = False, is_leg: bool = False
) -> DesignMoments:
    section, code, materials = strength.section, code_for(strength.section), strength.basis.materials
    member = CodeMember(section, loads, materials, strength.cross_section, strength.origin, is_leg, stiffer)
    pad = code.pad(section)
    # A rule is worked for every case, even one in tension, to which it does not apply.
    with np.errstate(divide="ignore", invalid="ignore"):
        x, y = code.design_moments(pad, member)
    about_x, about_y = member.axes
    if is_leg:
        y = first_order(about_y)
    slender = x.slender | y.slender
    everywhere, two_ends = (
        np.ones(len(loads), dtype=bool),
        loads.Mx_bottom is not None or loads.My_bottom is not None,
    )
    places: list[tuple[str, Choices, Choices, Flags, _FirstOrder]] = [
        ("Top" if two_ends else "", x.top, y.top, everywhere, ((about_x.top,), (about_y.top,)))
    ]
    if two_ends:
        places.append(("Bottom", x.bottom, y.bottom, everywhere, ((about_x.bottom,), (about_y.bottom,))))
    if slender.any() and section.settings.design.slenderness_method != "general":
        ends_x, ends_y = (Ends(axis.top, axis.bottom) for axis in member.axes)
        either = ends_x.signed(ends_x.larger, ends_x.smaller), ends_y.signed(ends_y.larger, ends_y.smaller)
        places.insert(0, ("Slender", x.along, y.along, slender, either))

    name = code.eccentricity_name if isinstance(code, DesignCode) else ""
    # A row of no length is one section of a member, and has no top or bottom.
    lone_section = loads.length is not None and loads.length == 0
    pairs, active, labels, changes = [], [], [], []
    for place, of_x, of_y, applies, given in places:
        for axis, Mx, My, raised, magnified in _pairs(of_x, of_y, given, member):
            swayed = magnified & (place != "Slender")
            pairs.append(np.column_stack([Mx, My]))
            active.append(applies)
            changes.append(raised + 2 * (swayed & applies) + 4 * lone_section)
            words = product((place, ""), ("", "with sway"), ("", f"{name} about {axis}"))
            labels.append([_sentence(*parts) for parts in words])
    stacked = np.stack(pairs, axis=1)
    needed, lesser = _sift(stacked, np.stack(active, axis=1), (about_x.symmetrical, about_y.symmetrical))
    return DesignMoments(
        member,
        pad,
        [x, y],
        slender,
        stacked,
        needed,
        lesser,
        np.array(labels, dtype=object),
        np.stack(changes, axis=1).astype(np.int8),
    )


def _sentence(*parts: str) -> str:
    text = ", ".join(filter(None, parts))
    return text[:1].upper() + text[1:]


def _pairs(
    x: Choices, y: Choices, unmagnified: _FirstOrder, member: CodeMember
) -> Iterator[tuple[str, Floats, Floats, Flags, Flags]]:
    """The axis of the least eccentricity, the two moments, and whether it and a magnifier have changed them."""
    same_x, same_y = (axis.symmetrical for axis in member.axes)
    first_x, first_y = unmagnified
    given = first_x[0], first_y[0]
    grown_x, grown_y = x.plain[0] != given[0], y.plain[0] != given[1]
    never = np.zeros_like(grown_x)

    def senses(moments: tuple[Floats, ...], symmetrical: bool) -> tuple[Floats, ...]:
        return moments[:1] if symmetrical or np.array_equal(moments[0], moments[-1]) else moments

    def raised(moment: Floats, choices: Choices) -> Flags:
        return (moment != choices.plain[0]) & (moment != choices.plain[-1])

    for Mx, My in product(senses(x.least, same_x), senses(y.plain, same_y)):
        yield "x", Mx, My, raised(Mx, x), grown_x | grown_y
    if x.least is not x.plain or y.least is not y.plain:
        for Mx, My in product(senses(x.plain, same_x), senses(y.least, same_y)):
            yield "y", Mx, My, raised(My, y), grown_x | grown_y
        for share_x, share_y in _principal_shares(member):
            for Mx, My in product(_towards(x, share_x), _towards(y, share_y)):
                yield "a principal axis", Mx, My, raised(Mx, x) | raised(My, y), grown_x | grown_y

    # A magnifier is an upper estimate. Where a greater moment can relieve the section, it may not be relied on.
    helps_x, helps_y = (
        grown.any() and (not same or (np.abs(first) > np.abs(own.plain[0])).any())
        for grown, same, first, own in ((grown_x, same_x, given[0], x), (grown_y, same_y, given[1], y))
    )
    if helps_y:
        for Mx, My in product(senses(x.least, same_x), senses(first_y, same_y)):
            yield "x", Mx, My, raised(Mx, x), grown_x
    if helps_x:
        for Mx, My in product(senses(first_x, same_x), senses(y.least, same_y)):
            yield "y", Mx, My, raised(My, y), grown_y
    if helps_x or helps_y:
        for Mx, My in product(senses(first_x, same_x), senses(first_y, same_y)):
            yield "", Mx, My, never, never


def _principal_shares(member: CodeMember) -> list[tuple[float, float]]:
    """The shares of the eccentricities about x and y that set one square to each inclined principal axis."""
    if not member.axes[0].is_inclined:
        return []
    angle = np.radians(member.section.geometry.properties.principal[2])
    cosine, sine = round(abs(np.cos(angle)), 9), round(abs(np.sin(angle)), 9)
    return list(dict.fromkeys([(cosine, sine), (sine, cosine)]))


def _towards(choices: Choices, share: float) -> list[Floats]:
    """In each sense, with that share of the least eccentricity."""
    plain = (choices.plain[0], choices.plain[-1])
    return [own + share * (least - own) for own, least in zip(plain, choices.least, strict=False)]


def _sift(pairs: Floats, active: Flags, symmetrical: tuple[bool, bool]) -> tuple[Flags, Flags]:
    """The pairs that must be solved, and those that a greater one stands for. Repeats are in neither."""
    x, y = (np.abs(pairs[..., axis]) if symmetrical[axis] else pairs[..., axis] for axis in (0, 1))
    repeated, covered = np.zeros_like(active), np.zeros_like(active)
    for index in range(active.shape[1] if active.shape[1] > 1 else 0):
        own_x, own_y, counts = x[:, index, None], y[:, index, None], active[:, index, None]
        same_x, same_y = x == own_x, y == own_y
        same = same_x & same_y & counts
        repeated[:, index + 1 :] |= same[:, index + 1 :]
        within = (x <= own_x if symmetrical[0] else same_x) & (y <= own_y if symmetrical[1] else same_y)
        covered |= within & counts & ~same
    distinct = active & ~repeated
    return distinct & ~covered, distinct & covered
