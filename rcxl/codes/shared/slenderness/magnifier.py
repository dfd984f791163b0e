"""The moment magnifier, which ACI 318 and CSA A23.3 share but for a few rules."""

from abc import abstractmethod
from collections.abc import Mapping
from dataclasses import replace
from typing import ClassVar

import numpy as np

from rcxl.arrays import Flags, Floats
from rcxl.codes.shared.equations.pad import Line, Pad
from rcxl.codes.shared.equations.terms import PI, Term, choose, greatest, root
from rcxl.codes.shared.refusal import refusal
from rcxl.codes.shared.slenderness.code_member import Axis, CodeMember
from rcxl.codes.shared.slenderness.moments import AxisMoments, Choices, Ends, Limit, as_given, first_order
from rcxl.codes.shared.slenderness.rules import SlendernessRules
from rcxl.model.section import Section

# End moments below this share of the least moment are too slight to tell the member's curvature.
_NOISE = 0.05
_ALWAYS_SHORT = 22.0
SWAY_SETTINGS = tuple(
    f"{name}_{axis}" for name in ("stability_index", "storey_ratio", "k_braced") for axis in "xy"
)


class MagnifierRules(SlendernessRules):
    clauses: ClassVar[Mapping[str, str]]
    load_symbol: ClassVar[str]
    single_curvature: ClassVar[float]  # the sign of M1/M2 in single curvature
    sways_least_moment: ClassVar[bool]  # in a column that stands for its storey

    @abstractmethod
    def end_ratio(self, ratio: Term, below_least: Flags) -> Term:
        """M1/M2 for the rules below, from that of the end moments and whether M2,min governs."""

    @abstractmethod
    def short_limit(self, pad: Pad, member: CodeMember, ratio: Term | None) -> Term:
        """The greatest k lu/r at which slenderness may be left out; `ratio` is None in a sway frame."""

    @abstractmethod
    def moment_factor(self, ratio: Term) -> Term:
        """Cm."""

    @abstractmethod
    def index_magnifier(self, Q: Term) -> tuple[Term, float]:
        """δs from the stability index, and the greatest index for which that holds."""

    @abstractmethod
    def limits(self, pad: Pad, slenderness: Line, final: Line, first: Term) -> tuple[Limit, ...]:
        """On the slenderness, or on the `final` moment against the `first`-order one."""

    def bows_in_sway(self, pad: Pad, axis: Axis, slenderness: Term, ratio: Term) -> Flags | bool:
        """Whether a sway column, of this `slenderness` with its ends held, is magnified along its length."""
        return True

    def gravity_limits(self, pad: Pad, share: Term) -> tuple[Limit, ...]:
        """On the storey's `share` of its buckling load under lasting gravity load."""
        return ()

    def other_stiffness(self, member: CodeMember, Ec: Term, Ig: Term) -> Term | None:
        """A second short-term stiffness that the member may take along its length."""
        return None

    def reads_sustained(self, section: Section) -> bool:
        return True

    def design_moments(self, pad: Pad, member: CodeMember) -> list[AxisMoments]:
        if not member.length.any():
            return [first_order(axis) for axis in member.axes]
        return [self._about(pad.about(axis.name).only(member.length > 0), axis) for axis in member.axes]

    def _about(self, pad: Pad, axis: Axis) -> AxisMoments:
        member, clauses, k = axis.member, self.clauses, axis.k(pad)
        P, lu = member.axial_load(pad, self.load_symbol), pad.term("l_{u}", member.length, "length")
        Ig = axis.concrete_inertia(pad, "I_{g}")
        r = self._radius_of_gyration(pad, axis, Ig)
        slenderness = pad.only(axis.sway | member.compressed).step(
            "Slenderness", clauses["short"], "λ", k * lu / r, column="Slenderness"
        )
        ends = swayed = given = Ends(axis.top, axis.bottom)
        stiffness, alone = None, None
        buckling: list[Line] = []
        limits: tuple[Limit, ...] = ()
        if axis.sway:
            limit = self.short_limit(pad, member, None)
            sways = pad.slender_above(clauses["short"], limit, slenderness)
            pad.only(~sways & axis.has_sway_data).note(
                f"Under M{axis.name} the column is short, so the code does not magnify its moments for sway."
            )
            pad = pad.only(sways)
            stiffness = self._stiffness(pad, axis, Ig)
            swayed, buckling, alone, limits = self._swayed(pad, axis, k * lu, stiffness)
            # Sway that opposes the other moments is not counted on to relieve them.
            eased = given.equivalent > swayed.equivalent
            ends = Ends(np.where(eased, given.top, swayed.top), np.where(eased, given.bottom, swayed.bottom))
            # With its ends held where the storey has moved them, the member is a braced one.
            k = pad.term("k", axis.braced_k or 1.0)

        pad = pad.only(member.compressed)
        M2 = pad.state("Larger end moment", "", "M_{2}", ends.larger, "moment")
        least = self._least_moment(pad, axis, P)
        below_least = M2.value < least.value
        ratio = self._end_ratio(pad, member, ends, least)
        needs_least = given.larger < least.internal
        if axis.sway and needs_least.any():
            # Sway may lift the ends above the least moment, which must still be carried.
            unswayed = self._end_ratio(pad, member, given, least)
            flatter = self.single_curvature * (unswayed.value - ratio.value) > 0
            ratio = choose(needs_least & flatter, unswayed, ratio)
        pad.only(
            below_least & (ratio.value != self.single_curvature) & (slenderness.value > _ALWAYS_SHORT)
        ).note(
            f"Under M{axis.name} the least moment exceeds the end moments, whose ratio still lowers its magnifier, "
            f"as the code allows ({clauses['least']}). Load between ends set to yes takes Cm as 1."
        )
        sign = "positive" if self.single_curvature > 0 else "negative"
        ratio = pad.step(
            f"End moment ratio, {sign} in single curvature", clauses["short"], "M_{1}/M_{2}", ratio
        )
        if stiffness is None:
            limit = self.short_limit(pad, member, ratio)
            pad = pad.only(pad.slender_above(clauses["short"], limit, slenderness))
            stiffness = self._stiffness(pad, axis, Ig)
        slender = np.asarray(pad.applies)
        if axis.sway:
            pad = pad.only(self.bows_in_sway(pad, axis, lu / r, ratio))

        usual, may_stiffen = stiffness[0], np.zeros_like(slender)
        other = self.other_stiffness(member, pad.term("E_{c}", member.materials.Ec, "stress"), Ig)
        if other is not None and other.value > usual.value:
            usual, may_stiffen = choose(member.stiffer, other, usual), pad.applies & slender
        EI = pad.step("Flexural stiffness", clauses["EI"], "EI", usual / (1 + stiffness[1]), "rigidity", "EI")
        critical = PI**2 * EI / (k * lu) ** 2
        Pc = pad.step("Critical load, ends held", clauses["Pc"], "P_{c}", critical, "force", "Pc")
        share = pad.step("Share of the buckling load", clauses["braced"], "u", P / (0.75 * Pc))
        pad = pad.only(share.value < 1)
        Cm = pad.step("Moment factor", clauses["Cm"], "C_{m}", self.moment_factor(ratio), column="Cm")
        delta = pad.step(
            "Magnifier", clauses["braced"], "δ", greatest(Cm / (1 - share), 1), column="Magnifier"
        )
        if axis.sway and axis.braced_k is None:
            pad.only(delta.value > 1).note(
                f"k braced {axis.name} is not given, so under M{axis.name} the column is magnified along its "
                "length with k = 1."
            )
        moment = delta * greatest(M2, least)
        if alone is not None:
            # With no storey to hold it, a column sways under its least moment too.
            moment = greatest(moment, alone * least)
        final = pad.step("Magnified moment", clauses["braced"], "M_{c}", moment, "moment")
        plain = pad.only(below_least).step(
            "Magnified moment without the least moment", clauses["least"], "M_{c}", delta * M2, "moment"
        )
        magnified = np.asarray(pad.applies)
        main = np.where(magnified, plain.internal, ends.larger)
        floored = np.where(magnified, final.internal, ends.larger)
        opposite = np.where(magnified, delta.value, 1.0) * ends.smaller
        first = greatest(pad.term("M_{2,first}", given.larger, "moment"), least)
        either_way = magnified & (below_least | needs_least)
        reversed_least = np.maximum(delta.value, 1.0 if alone is None else alone.value) * least.internal
        along = Choices(
            ends.signed(main, opposite),
            ends.signed(floored, np.where(either_way, np.minimum(-reversed_least, opposite), opposite)),
        )
        limits += tuple(
            replace(limit, advice=_advice(axis)) if limit.line is not slenderness else limit
            for limit in self.limits(pad, slenderness, final, first)
        )
        top, bottom = as_given(swayed.top), as_given(swayed.bottom)
        return AxisMoments(top, bottom, along, slender, (*buckling, share), limits, may_stiffen)

    def _radius_of_gyration(self, pad: Pad, axis: Axis, Ig: Term) -> Line:
        h = pad.term("h", axis.depth, "length")
        Ag = pad.term("A_{g}", axis.member.section.geometry.properties.area, "area")
        r = 0.3 * h if axis.member.shape.is_rectangle else root(Ig / Ag)
        return pad.step("Radius of gyration", self.clauses["radius"], "r", r, "length")

    def _least_moment(self, pad: Pad, axis: Axis, P: Term) -> Line:
        eccentricity = (0.6 if pad.inch_pound else 15) + 0.03 * pad.term("h", axis.depth, "length")
        return pad.step(
            "Least moment", self.clauses["least"], "M_{2,min}", P * eccentricity, "moment", "M2,min"
        )

    def _end_ratio(self, pad: Pad, member: CodeMember, ends: Ends, least: Term) -> Term:
        M1 = pad.term("M_{1}", self.single_curvature * ends.smaller, "moment")
        M2 = pad.term("M_{2}", ends.larger, "moment")
        uniform = (M2.value <= _NOISE * least.value) | member.loaded_between_ends
        return self.end_ratio(choose(uniform, self.single_curvature, M1 / M2), M2.value < least.value)

    def _stiffness(self, pad: Pad, axis: Axis, Ig: Term) -> tuple[Term, Term]:
        """The short-term stiffness, and the sustained share of the load that lowers it."""
        member = axis.member
        Ise = axis.inertia(pad, "Second moment of the steel", "I_{se}", member.steel_inertia)
        Ec, Es = (
            pad.term("E_{c}", member.materials.Ec, "stress"),
            pad.term("E_{s}", member.materials.Es, "stress"),
        )
        sustained = pad.state(
            "Sustained share of the load", self.clauses["EI"], "β_{d}", member.sustained(pad)
        )
        return 0.2 * Ec * Ig + Es * Ise, sustained

    def _swayed(
        self, pad: Pad, axis: Axis, length: Term, stiffness: tuple[Term, Term]
    ) -> tuple[Ends, list[Line], Term | None, tuple[Limit, ...]]:
        """The end moments after sway, the share of the buckling load, δs if no storey is given, and limits."""
        section, name, clause = axis.member.section, axis.name, self.clauses["sway"]
        index, storey = axis.storey
        parts, buckling = axis.sway_parts, []
        if index is not None:
            if storey is not None:
                raise refusal(
                    section, f"Storey ratio {name}", f"and Stability index {name} are both given: keep one"
                )
            magnifier, most = self.index_magnifier(pad.term("Q", index))
            if index > most * (1 + 1e-12):
                cause = f"is above {most:.3f}, the most in {self.name}: give Storey ratio {name} instead"
                raise refusal(section, f"Stability index {name}", cause)
            limits = self.gravity_limits(pad, Term(1 - 1 / magnifier.value, "u_{s}") * (1 + stiffness[1]))
        else:
            pad.only(storey is None).note(
                f"Neither Stability index {name} nor Storey ratio {name} is given, so under M{name} "
                "every column of the storey is taken to be as near to buckling as this one."
            )
            # Sway moments that are told apart come from wind or earthquake, which cause no creep.
            lasting = np.isnan(parts[0]) | (storey is None)
            EI = choose(lasting, stiffness[0] / (1 + stiffness[1]), stiffness[0])
            EI = pad.step("Flexural stiffness in sway", self.clauses["EI"], "EI_{s}", EI, "rigidity")
            critical = PI**2 * EI / length**2
            Pc = pad.step(
                "Critical load in sway", self.clauses["Pc"], "P_{c,s}", critical, "force", "Sway Pc"
            )
            P = axis.member.storey_load(pad, self.load_symbol)
            own = P / (0.75 * Pc)
            share = own if storey is None else pad.term("s", storey) * own
            buckling = [
                pad.step("Storey's share of its buckling load, ΣP/(0.75 ΣPc)", clause, "u_{s}", share)
            ]
            gravity = axis.member.loads.P_gravity
            weight = (
                P if gravity is None else choose(np.isnan(gravity), P, pad.term("P_{g}", gravity, "force"))
            )
            crept = weight * (1 + stiffness[1]) * length**2 / (0.75 * PI**2 * stiffness[0])
            limits = self.gravity_limits(pad, crept if storey is None else pad.term("s", storey) * crept)
            pad = pad.only(buckling[0].value < 1)
            magnifier = 1 / (1 - buckling[0])
        delta = pad.step("Sway magnifier", clause, "δ_{s}", magnifier, column="Sway magnifier")
        pad.only(np.isnan(parts[0]) & ((axis.top != 0) | (axis.bottom != 0))).note(
            f"The sway part of M{name} is not told apart from the rest, so all of it is magnified for sway."
        )

        def swayed(end: str, total: Floats, part: Floats) -> Floats:
            part = np.where(np.isnan(part), total, part)
            Mns, Ms = pad.term("M_{ns}", total - part, "moment"), pad.term("M_{s}", part, "moment")
            line = pad.step(f"Moment at the {end}", clause, f"M_{{{end}}}", Mns + delta * Ms, "moment")
            return np.where(pad.applies, line.internal, total)

        ends = Ends(swayed("top", axis.top, parts[0]), swayed("bottom", axis.bottom, parts[1]))
        alone = self.sways_least_moment and index is None and storey is None
        return ends, buckling, choose(pad.applies, delta, 1.0) if alone else None, limits


def _advice(axis: Axis) -> str:
    """The inputs that were taken at their worst, for a limit that is not met."""
    member = axis.member
    untold = [f"k braced {axis.name}"] if axis.sway and axis.braced_k is None else []
    if member.loads.sustained is None and member.section.settings.design.sustained_ratio is None:
        untold.append("Sustained ratio")
    return f"giving {' or '.join(untold)} may lower it" if untold else ""
