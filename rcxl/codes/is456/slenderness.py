"""IS 456, 25 and 39.7: the least eccentricity, the limits on slenderness and the added moments."""

from collections.abc import Iterator, Mapping
from typing import ClassVar

import numpy as np

from rcxl.arrays import Flags
from rcxl.codes.shared.equations.pad import Line, Pad
from rcxl.codes.shared.equations.terms import Term, between, greatest, least, root
from rcxl.codes.shared.slenderness.code_member import Axis, CodeMember
from rcxl.codes.shared.slenderness.moments import AxisMoments, Choices, Ends, Limit, with_floor
from rcxl.codes.shared.slenderness.rules import SlendernessRules
from rcxl.codes.shared.strength.materials import mean_steel

_BALANCED_STEEL_STRAIN = 0.002
_FREE_END = 2.0  # the k of a cantilever


class IsSlenderness(SlendernessRules):
    slenderness_clause = "25.1.2"
    unconfirmed: ClassVar[Mapping[str, str]] = {
        "25.3.2": "the limit on the length of a cantilever",
        "32.2.3": "the limit of 30 on a wall's slenderness",
    }

    def design_moments(self, pad: Pad, member: CodeMember) -> list[AxisMoments]:
        pad = pad.only(member.compressed)
        pad.only(not member.length.any()).note(
            "With no Length, the least eccentricity lacks its term for the length (25.4)."
        )
        Pu, length = member.axial_load(pad, "P_{u}"), pad.term("l", member.length, "length")
        floors, spans = [], []
        for axis in member.axes:
            about = pad.about(axis.name)
            depth = about.term("D", axis.depth, "length")
            floors.append(least_moment(about, Pu, length, depth))
            about = about.only(member.may_buckle)
            depth = _depth(about, axis, depth)
            effective = axis.k(about) * length if member.length.any() else length
            le = about.step("Effective length", "25.2", "l_{e}", effective, "length")
            spans.append((depth, about.step("Slenderness", "25.1.2", "λ", le / depth, column="Slenderness")))
        width = pad.term("b", member.shape.least_width, "length")
        title = "Length / least dimension"
        limit = Limit(title, pad.only(member.may_buckle).step(title, "25.3.1", "l/b", length / width), 60.0)
        limits = [
            (limit, *self._limits(pad.about(axis.name).only(member.may_buckle), axis, span, other[0]))
            for axis, span, other in zip(member.axes, spans, spans[::-1], strict=True)
        ]
        # The member is short only if it is short about both axes.
        slender = pad.only(member.may_buckle).slender_above(
            "25.1.2", 12, greatest(spans[0][1], spans[1][1]), at_limit=True
        )
        pad = pad.only(slender)
        pad.only(not (member.shape.is_rectangle or member.shape.is_round)).note(
            "IS 456 gives its added moments for rectangles. For this shape D is no more than the depth of a "
            "rectangle with the same radius of gyration. Confirm the result with RC_SLENDER."
        )
        Puz = squash_load(pad, member)
        return [
            _about(pad.about(axis.name), axis, floor, *span, Puz, slender, own)
            for axis, floor, span, own in zip(member.axes, floors, spans, limits, strict=True)
        ]

    def _limits(self, pad: Pad, axis: Axis, span: tuple[Term, Term], width: Term) -> Iterator[Limit]:
        """`span` is the depth and the slenderness about this axis."""
        member, (depth, slenderness) = axis.member, span
        if not member.length.any():
            return
        is_wall = member.is_leg or self.is_wall(member.section)
        if (axis.given_k or 1.0) >= _FREE_END and not is_wall:
            b = width.named("b")
            most = pad.step(
                "Greatest length with a free end", "25.3.2", "l_{max}", 100 * b**2 / depth, "length"
            )
            title = "Length / 100 b²/D, with a free end (k of 2 or more)"
            yield Limit(
                title, pad.step(title, "25.3.2", "m", pad.term("l", member.length, "length") / most), 1.0
            )
        if is_wall:
            title = "Effective height / thickness of a wall"
            yield Limit(title, pad.step(title, "32.2.3", "H_{we}/t", slenderness), 30.0)


def least_moment(pad: Pad, Pu: Term, length: Term, depth: Term) -> Line:
    e = pad.step("Least eccentricity", "25.4", "e_{min}", greatest(length / 500 + depth / 30, 20), "length")
    return pad.step("Least moment", "25.4", "M_{min}", Pu * e, "moment", "Mmin")


def _depth(pad: Pad, axis: Axis, depth: Term) -> Term:
    member = axis.member
    if member.shape.is_rectangle or member.shape.is_round:
        return depth
    Ag = pad.term("A_{g}", member.section.geometry.properties.area, "area")
    equivalent = least(depth, root(12 * axis.concrete_inertia(pad, "I_{g}") / Ag))
    return pad.step("Depth for slenderness", "", "D_{e}", equivalent, "length")


def squash_load(pad: Pad, member: CodeMember) -> Line:
    section, geometry = member.section, member.section.geometry
    fck = pad.term("f_{ck}", section.settings.materials.fc, "stress")
    parts = [
        (part.area.area, steel.fy) for part, steel in zip(geometry.steel, member.materials.parts, strict=True)
    ]
    steels = [
        (section.steel_area, mean_steel(section, [steel.fy for steel in member.materials.bars])),
        *parts,
    ]
    Asc = pad.term("A_{sc}", sum(area for area, _ in steels), "area")
    fy = pad.term("f_{y}", sum(area * fy for area, fy in steels) / Asc.value, "stress")
    Ac = pad.term("A_{c}", geometry.concrete.area - section.steel_area, "area")
    return pad.step("Squash load", "39.6", "P_{uz}", 0.45 * fck * Ac + 0.75 * fy * Asc, "force", "Puz")


def reduction_factor(pad: Pad, axis: Axis, Pu: Term, Puz: Term) -> Line:
    title = "Load with strains of 0.0035 in the concrete and 0.002 in the tension steel"
    Pb = pad.state(title, "39.7.1.1", "P_{b}", _balanced_load(axis), "force", "Pb")
    return pad.step(
        "Reduction factor", "39.7.1.1", "k_{a}", between((Puz - Pu) / (Puz - Pb), 0, 1), column="k"
    )


def added_moment(pad: Pad, k: Term, Pu: Term, D: Term, slenderness: Term) -> Line:
    return pad.step("Added moment", "39.7.1", "M_{a}", k * Pu * D * slenderness**2 / 2000, "moment", "Ma")


def _about(
    pad: Pad,
    axis: Axis,
    floor: Line,
    D: Term,
    slenderness: Term,
    Puz: Term,
    slender: Flags,
    limits: tuple[Limit, ...],
) -> AxisMoments:
    top, bottom = with_floor(axis.top, floor.value), with_floor(axis.bottom, floor.value)
    if not slender.any():
        return AxisMoments(top, bottom, top, slender, limits=limits)
    member, ends = axis.member, Ends(axis.top, axis.bottom)
    Pu = member.axial_load(pad, "P_{u}")
    Ma = added_moment(pad, reduction_factor(pad, axis, Pu, Puz), Pu, D, slenderness)
    M1, M2 = pad.term("M_{u1}", ends.smaller, "moment"), pad.term("M_{u2}", ends.larger, "moment")
    uniform = axis.sway or member.loaded_between_ends
    initial = M2 if uniform else greatest(0.6 * M2 + 0.4 * M1, 0.4 * M2)
    Mi = pad.step("Initial moment", "39.7.1", "M_{i}", initial, "moment", "Mi")
    final = pad.step("Design moment", "39.7.1", "M_{u}", greatest(greatest(Mi, floor) + Ma, M2), "moment")
    # Taking the moment as uniform is a caution, and must not rule out a deflection the other way.
    in_doubt = ends.at_mid_height < floor.value
    plain = pad.only(in_doubt).step(
        "Design moment without the least eccentricity", "39.7.1", "M_{u}", greatest(Mi + Ma, M2), "moment"
    )
    other_end = ends.smaller - (Ma.value * (ends.smaller < 0) if axis.sway else 0.0)
    along = Choices(
        ends.signed(
            plain.value, np.minimum(np.where(in_doubt, ends.at_mid_height - Ma.value, 0.0), other_end)
        ),
        ends.signed(final.value, np.minimum(np.where(in_doubt, -floor.value - Ma.value, 0.0), other_end)),
    )
    return AxisMoments(top, bottom, along, slender, limits=limits)


def _balanced_load(axis: Axis) -> float:
    """Pb, in whichever sense of bending gives the greater, and so the greater added moment."""
    member, planes = axis.member, []
    section = member.cross_section
    concrete = member.shape.bounds[:, axis.across] + member.centroid_offset[axis.across]
    steel = np.concatenate([points.xy[:, axis.across] for points in section.bars] or [concrete])
    ultimate = member.materials.concrete.ultimate_strain
    for face, bar in ((concrete[1], steel.min()), (concrete[0], steel.max())):
        curvature = (ultimate + _BALANCED_STEEL_STRAIN) / (face - bar)
        planes.append([ultimate - curvature * face, curvature * axis.across, curvature * (1 - axis.across)])
    return float(section.forces(np.array(planes))[:, 0].max())
