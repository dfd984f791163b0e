"""ACI 318, 6.2.5, 6.6.4 and 11.5.3: its own parts of the moment magnifier, and a wall's simplified strength."""

from collections.abc import Mapping
from math import inf
from typing import ClassVar

from rcxl.arrays import Flags
from rcxl.codes.shared.equations.pad import Line, Pad
from rcxl.codes.shared.equations.terms import Term, choose, least
from rcxl.codes.shared.slenderness.code_member import CodeMember
from rcxl.codes.shared.slenderness.magnifier import MagnifierRules
from rcxl.codes.shared.slenderness.moments import Ends, Limit


class AciSlenderness(MagnifierRules):
    slenderness_clause = "6.2.5"
    load_symbol = "P_{u}"
    single_curvature = -1.0
    sways_least_moment = True
    clauses: ClassVar[Mapping[str, str]] = {
        "short": "6.2.5.1",
        "radius": "6.2.5.2",
        "growth": "6.2.5.3",
        "EI": "6.6.4.4.4",
        "Pc": "6.6.4.4.2",
        "braced": "6.6.4.5.2",
        "Cm": "6.6.4.5.3",
        "least": "6.6.4.5.4",
        "sway": "6.6.4.6",
    }
    unconfirmed: ClassVar[Mapping[str, str]] = {
        "11.5.3": "the simplified strength of a wall",
    }

    def end_ratio(self, ratio: Term, below_least: Flags) -> Term:
        return ratio

    def short_limit(self, pad: Pad, member: CodeMember, ratio: Term | None) -> Term:
        return Term(22.0) if ratio is None else least(34 + 12 * ratio, 40)

    def moment_factor(self, ratio: Term) -> Term:
        return 0.6 - 0.4 * ratio

    def index_magnifier(self, Q: Term) -> tuple[Term, float]:
        return 1 / (1 - Q), 1 / 3

    def other_stiffness(self, member: CodeMember, Ec: Term, Ig: Term) -> Term | None:
        # It takes no account of the bars, and would overrate a wall that cracks under its end moments.
        return 0.4 * Ec * Ig if member.is_leg or not self.is_wall(member.section) else None

    def wall_formula(self, pad: Pad, member: CodeMember) -> Line | None:
        section, axis, clause = member.section, member.axes[0], "11.5.3"
        h, length = pad.term("h", axis.depth, "length"), pad.term("kl_{c}", member.length, "length")
        fc = pad.term("f′_{c}", section.settings.materials.fc, "stress")
        Ag = pad.term("A_{g}", section.geometry.properties.area, "area")
        strength = Term(0.65, "φ") * 0.55 * fc * Ag * (1 - (length / (32 * h)) ** 2)
        capacity = pad.step("Strength by the simplified method", clause, "φP_{n}", strength, "force")
        in_kern = 6 * Ends(axis.top, axis.bottom).larger <= member.loads.P * axis.depth
        applies = in_kern & (member.length <= 25 * axis.depth) & (axis.depth >= 100)
        applies &= not member.loaded_between_ends
        ratio = choose(applies, member.axial_load(pad, self.load_symbol) / capacity, inf)
        return pad.step("Ratio", clause, "ratio", ratio)

    def limits(self, pad: Pad, slenderness: Line, final: Line, first: Term) -> tuple[Limit, ...]:
        title = "Second-order moment / first-order moment"
        return (
            Limit(title, pad.step(title, self.clauses["growth"], "m", final / first, column="Growth"), 1.4),
        )
