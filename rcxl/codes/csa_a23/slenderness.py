"""CSA A23.3, 10.14 to 10.16: its own parts of the moment magnifier."""

from collections.abc import Mapping
from typing import ClassVar

from rcxl.arrays import Flags
from rcxl.codes.shared.equations.pad import Line, Pad
from rcxl.codes.shared.equations.terms import Term, choose, greatest, least, root
from rcxl.codes.shared.slenderness.code_member import Axis, CodeMember
from rcxl.codes.shared.slenderness.magnifier import MagnifierRules
from rcxl.codes.shared.slenderness.moments import Limit


class CsaSlenderness(MagnifierRules):
    slenderness_clause = "10.15.2"
    load_symbol = "P_{f}"
    single_curvature = 1.0
    sways_least_moment = False
    clauses: ClassVar[Mapping[str, str]] = {
        "short": "10.15.2",
        "radius": "10.14.2",
        "sway": "10.16",
        **dict.fromkeys(("EI", "Pc", "braced", "Cm", "least"), "10.15.3"),
    }
    unconfirmed: ClassVar[Mapping[str, str]] = {
        "10.14.2": "the radius of gyration",
        "10.15.2": "the test for a short column, and the limit of 100 on slenderness",
        "10.15.3": "the magnifier and the least moment",
        "10.16": "the sway magnifier",
        "10.16.4": "the slenderness above which a sway column is magnified along its length",
        "10.16.5": "the limit of 2.5 on the sway magnifier under gravity load",
    }

    def end_ratio(self, ratio: Term, below_least: Flags) -> Term:
        return choose(below_least, 1.0, ratio)

    def short_limit(self, pad: Pad, member: CodeMember, ratio: Term | None) -> Term:
        if ratio is None:
            return Term(0.0)
        return (25 - 10 * greatest(ratio, -0.5)) / self._load_root(pad, member)

    def _load_root(self, pad: Pad, member: CodeMember) -> Term:
        fc = pad.term("f′_{c}", member.section.settings.materials.fc, "stress")
        Ag = pad.term("A_{g}", member.section.geometry.properties.area, "area")
        return root(member.axial_load(pad, self.load_symbol) / (fc * Ag))

    def bows_in_sway(self, pad: Pad, axis: Axis, slenderness: Term, ratio: Term) -> Flags | bool:
        limit = 35 / self._load_root(pad, axis.member)
        if not (axis.frame or axis.has_sway_data):
            # Only k says that it sways, and that guess must not lift the rule for a braced column.
            limit = least(limit, self.short_limit(pad, axis.member, ratio))
        held = pad.step("Slenderness with the ends held", "10.16.4", "λ_{b}", slenderness)
        most = pad.step("Limit for no magnifier along the length", "10.16.4", "λ_{b,lim}", limit)
        return held.value > most.value

    def gravity_limits(self, pad: Pad, share: Term) -> tuple[Limit, ...]:
        # The share is limited, and not δs = 1 / (1 − share), which has no value past buckling.
        title = "Gravity load / buckling load in sway, for a magnifier of at most 2.5"
        return (Limit(title, pad.step(title, "10.16.5", "u_{g}", share), 0.6),)

    def moment_factor(self, ratio: Term) -> Term:
        return greatest(0.6 + 0.4 * ratio, 0.4)

    def index_magnifier(self, Q: Term) -> tuple[Term, float]:
        return 1 / (1 - 1.2 * Q), 1 / 3

    def limits(self, pad: Pad, slenderness: Line, final: Line, first: Term) -> tuple[Limit, ...]:
        return (Limit("Slenderness within the magnifier's range", slenderness, 100.0),)
