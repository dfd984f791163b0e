"""What a design code says of slenderness, beside its design moments."""

from typing import ClassVar

from rcxl.codes.shared.code import Topic
from rcxl.codes.shared.equations.pad import Line, Pad
from rcxl.codes.shared.slenderness.code_member import CodeMember
from rcxl.codes.shared.strength.basis import Basis


class SlendernessRules(Topic):
    slenderness_clause: ClassVar[str]
    general_clause: ClassVar[str] = ""
    eccentricity_name: ClassVar[str] = "least eccentricity"

    def wall_formula(self, pad: Pad, member: CodeMember) -> Line | None:
        """The ratio of a strip of wall by a rule that may stand for the check as a column; inf outside its range."""
        return None

    def general_method(self, pad: Pad, member: CodeMember) -> tuple[Basis, float, list[float]]:
        """For a member with one load case: a nonlinear basis, a pinned length, and the bows about x and y.

        It is asked only of a code whose `own_settings` hold slenderness_method.
        """
        raise NotImplementedError
