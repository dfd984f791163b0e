"""Each leg of a wall or core, checked out of its plane as a strip under its own stress.

A core is stiff about both axes, so its check as one member says nothing of a thin leg that buckles alone.
"""

from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np
import shapely

from rcxl.arrays import Flags, Floats
from rcxl.checks.demands.moments import DesignMoments, design_moments
from rcxl.checks.demands.ratios import strength_cases
from rcxl.checks.engine.check import Check, Subject
from rcxl.codes import basis_for
from rcxl.codes.shared.design_code import DesignCode
from rcxl.codes.shared.kinds import is_composite
from rcxl.codes.shared.slenderness.code_member import CodeMember
from rcxl.model.bars import Bars
from rcxl.model.geometry import Geometry
from rcxl.model.legs import Leg
from rcxl.model.loads import Loads
from rcxl.model.member import Member
from rcxl.model.section import Section
from rcxl.model.settings.member import MemberSettings
from rcxl.model.step import Step
from rcxl.model.verdict import Verdict
from rcxl.strength.capacity import Strength

TITLE = "Legs out of their plane"
# Buckling lengths, in thicknesses. Below the first, k l/r is under 21 and a leg is stocky.
_STOCKY = 6.0
# Below this even a yielding end of a wall is stable (ACI 318, 18.10.6.4), so the mean stress is enough.
_STABLE_END = 16.0
_END_STRIP = 8.0  # thicknesses: half of that length, over which a buckle evens the stress out
_BARE = 1e-4  # the share of steel in a leg that has none, which the solver and the codes' rules need


@dataclass(frozen=True, eq=False)
class _Strip:
    """One entry a case. A case in which the leg is not slender has a ratio of 0."""

    leg: Leg
    strength: Strength
    loads: Loads
    ratio: Floats
    passed: Flags
    reason: list[str]
    by_formula: Flags


def slim_legs(member: Member, code: DesignCode) -> list[Leg]:
    """Those to which the check applies. A column's count only where they have a wall's proportions."""
    if is_composite(member.section.geometry):
        return []
    least = 0.0 if code.is_wall(member.section) else code.wall_aspect * (1 + 1e-9)
    return [leg for leg in member.legs if leg.aspect > least]


def verdicts(subject: Subject) -> Iterator[Verdict]:
    """None where no leg is slender in any case, apart from a flat wall that is checked as a whole."""
    member, code, units = subject.member, subject.code, subject.section.units
    if (
        not code
        or not member.length.any()
        or not (code.has_thin_parts(member.section) or code.is_wall(member.section))
    ):
        return
    strips = [strip for leg in slim_legs(member, code) if (strip := _strip(leg, subject.moments, code))]
    if not strips:
        return
    ratios, passed = np.array([s.ratio for s in strips]), np.array([s.passed for s in strips])
    worst = np.where(passed.all(axis=0), ratios, np.where(passed, -1.0, ratios)).argmax(axis=0)

    def describe(case: int) -> str:
        strip = strips[worst[case]]
        x, y = (f"{units.to_user(float(v), 'length'):.5g}" for v in strip.leg.middle.round(3) + 0.0)
        assert strip.loads.length is not None
        stress = strip.loads.P[case] / strip.strength.section.geometry.properties.area
        found = (
            f"The {units.brief(strip.leg.thickness)} leg at ({x}, {y}) carries {units.brief(stress, 'stress')} "
            f"over a buckling length of {units.brief(strip.loads.length[case])}"
        )
        return f"{found}. {strip.reason[case]}".rstrip(". ")

    yield subject.worst_case(
        TITLE,
        code.slenderness_clause,
        ratios[worst, np.arange(len(worst))],
        passed=np.asarray(passed.all(axis=0)),
        describe=describe,
        steps=lambda case: _steps(strips[worst[case]], case, code),
    )


def _strip(leg: Leg, moments: DesignMoments, code: DesignCode) -> _Strip | None:
    member, thickness = moments.member, leg.thickness
    low, high, length = leg.span(member.length)
    is_flat = member.shape.least_width < 1.001 * (2 * leg.area / leg.length - thickness)
    if is_flat:
        own = [axis.given_k or 1.0 for axis in member.axes if abs(leg.across[axis.across]) > 0.05]
        length = length * min(max(own), 1.0)
    # From the middle of the span to that of a strip at either end.
    outward = np.maximum((high - low - _END_STRIP * thickness) / 2, 0.0) * (length > _STABLE_END * thickness)
    gross = member.section.geometry.properties
    middle = leg.start + np.outer((low + high) / 2, leg.along) - (gross.x, gross.y)
    x, y = moments.axes
    top, bottom, along = (
        _gradient(member, Mx.plain[0], My.plain[0])
        for Mx, My in ((x.top, y.top), (x.bottom, y.bottom), (x.along, y.along))
    )
    along = np.where(moments.slender[:, None], along, top)
    stress = member.loads.P / gross.area + np.max(
        [
            (slope * middle).sum(axis=1) + np.abs(slope @ leg.along) * outward
            for slope in (top, bottom, along)
        ],
        axis=0,
    )
    applies = (stress > 0) & (length > _STOCKY * thickness) & ((outward > 0) | (not is_flat))
    if not applies.any():
        return None

    section, inertia = _strip_section(member.section, leg), leg.length * thickness**3 / 12
    strength = Strength(section, replace(basis_for(section), cap=None))
    loads = Loads(
        member.loads.case,
        member.loads.row,
        np.where(applies, stress * leg.length * thickness, 0.0),
        top @ leg.across * inertia,
        np.zeros(len(stress)),
        bottom @ leg.across * inertia,
        sustained=member.loads.sustained,
        length=np.where(applies, length, 0.0),
    )
    which = np.flatnonzero(applies)
    own_moments = _moments(strength, loads.take(which))
    cases = strength_cases(strength, own_moments)
    ratio, passed, by_formula = (
        np.zeros(len(stress)),
        np.ones(len(stress), dtype=bool),
        np.zeros_like(applies),
    )
    ratio[which], passed[which] = cases.ratio * own_moments.slender, cases.passed | ~own_moments.slender
    with np.errstate(divide="ignore"):
        formula = code.wall_formula(code.pad(section), own_moments.member)
    if formula:
        by_formula[which] = ~passed[which] & (formula.value <= section.settings.design.ratio_limit)
        ratio[by_formula], passed[by_formula] = formula.value[by_formula[which]], True
    reason = np.full(len(stress), "", dtype=object)
    reason[which] = np.where(passed[which] | (cases.reason == "The ratio is above 1."), "", cases.reason)
    return _Strip(leg, strength, loads, ratio, passed, reason.tolist(), by_formula) if ratio.any() else None


def _gradient(member: CodeMember, Mx: Floats, My: Floats) -> Floats:
    """(n, 2): how the stress in the uncracked gross section changes along x and y."""
    about_centroid = np.column_stack([My, Mx]) - np.outer(member.loads.P, member.centroid_offset)
    return about_centroid @ np.linalg.inv(member.axes[0].gross_inertia)


def _moments(strength: Strength, loads: Loads) -> DesignMoments:
    # A strip is loaded near its middle and stays uncracked, so it may take the greater stiffness.
    return design_moments(strength, loads, stiffer=True, is_leg=True)


def _strip_section(section: Section, leg: Leg) -> Section:
    """The leg laid along x, braced and pinned, with its bars gathered on the y axis."""
    bars, half = section.bars, leg.thickness / 2
    which, place, offset = leg.bars_in_run(bars)
    own = (np.abs(place - leg.length / 2) <= leg.length / 2 + 1e-6) & (np.abs(offset) < half)
    which, offset, area = which[own], offset[own], bars.area[which[own]]
    if not len(which):
        which, offset, area = np.zeros(1, dtype=np.intp), np.zeros(1), np.array([_BARE * leg.area])
    layers, first, layer = np.unique(
        np.column_stack([offset.round(3), bars.steel_index[which]]),
        axis=0,
        return_index=True,
        return_inverse=True,
    )
    like = which[first]
    gathered = Bars(
        xy=np.column_stack([np.zeros(len(layers)), layers[:, 0]]),
        area=np.bincount(layer.ravel(), area).astype(float),
        diameter=bars.diameter[like],
        size=("",) * len(layers),
        row=bars.row[like],
        steel_index=bars.steel_index[like],
        steels=bars.steels,
        pattern_index=np.full(len(layers), -1),
    )
    settings, given = section.settings, section.settings.design
    braced = {
        f"{name}_{axis}": None
        for name in ("k", "k_braced", "frame", "stability_index", "storey_ratio")
        for axis in "xy"
    }
    settings = replace(
        settings,
        materials=replace(settings.materials, transverse="tied", moments_about="centroid"),
        member=MemberSettings(),
        design=replace(given, **braced, slenderness_method="simplified"),  # type: ignore[arg-type]
    )
    outline = shapely.box(-leg.length / 2, -half, leg.length / 2, half)
    return Section(section.name, Geometry((), outline, outline), gathered, settings)


def _steps(strip: _Strip, case: int, code: DesignCode) -> tuple[Step, ...]:
    section, loads = strip.strength.section, strip.loads.take(slice(case, case + 1))
    pad = code.pad(section)
    b = pad.state("Clear length", "", "b", strip.leg.length, "length")
    t = pad.state("Thickness", "", "t", strip.leg.thickness, "length")
    stress = pad.state(
        "Stress in the uncracked section", "", "σ", loads.P / (b.internal * t.internal), "stress"
    )
    pad.step("Axial load", "", "P", stress * b * t, "force")
    assert loads.length is not None
    pad.state(
        "Buckling length, with the cross walls' support",
        "EN 1992-1-1 Table 12.1",
        "l",
        loads.length,
        "length",
    )
    moments = _moments(strip.strength, loads)
    if strip.by_formula[case]:
        code.wall_formula(pad, moments.member)
    else:
        pad.lines += [line for line in moments.pad.lines if not line.title.startswith("About y")]
        pad.state("Ratio of the strip", code.strength_clause, "ratio", strip.ratio[case])
    titles = ((step, step.title.removeprefix("About x: ")) for step in pad.steps())
    return tuple(replace(step, title=f"Leg: {title[0].lower()}{title[1:]}") for step, title in titles)


CHECK = Check(30, "cases", verdicts)
