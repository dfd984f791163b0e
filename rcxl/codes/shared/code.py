"""The least that a code must say, and the class on which each topic of a design code is built."""

from abc import ABC, abstractmethod
from collections.abc import Mapping
from typing import ClassVar

from rcxl.codes.shared.equations.pad import Pad
from rcxl.codes.shared.equations.working_units import INCH_POUND, METRIC
from rcxl.codes.shared.kinds import could_be_wall, looks_like_wall
from rcxl.codes.shared.slenderness.code_member import CodeMember
from rcxl.codes.shared.slenderness.moments import AxisMoments, first_order
from rcxl.codes.shared.strength.basis import Basis
from rcxl.model.proportions import proportions
from rcxl.model.section import Section
from rcxl.model.verdict import Verdict


class Code(ABC):
    """With no rules beyond its basis, a code checks the loads as they are given."""

    name: ClassVar[str]
    unconfirmed: ClassVar[Mapping[str, str]] = {}  # by clause: rules not compared with a published source
    has_inch_pound_form: ClassVar[bool] = False
    own_settings: ClassVar[tuple[str, ...]] = ()  # of those that not every code reads

    def __init_subclass__(cls) -> None:
        """A code has the unconfirmed rules of all its topics."""
        sources = [source for source in (*cls.__bases__, cls) if issubclass(source, Code)]
        cls.unconfirmed = {clause: rule for source in sources for clause, rule in source.unconfirmed.items()}

    def pad(self, section: Section) -> Pad:
        inch_pound = self.has_inch_pound_form and section.units.name == "US"
        return Pad(section.units, INCH_POUND if inch_pound else METRIC, self.unconfirmed)

    def unconfirmed_text(self, clause: str) -> str:
        rule = self.unconfirmed[clause]
        return f"{rule[0].upper()}{rule[1:]} ({clause})"

    @abstractmethod
    def basis(self, pad: Pad, section: Section) -> Basis:
        """The laws, factors, strain limits and axial cap."""

    @abstractmethod
    def sizes(self, section: Section) -> tuple[str, ...]:
        """The usual sizes of bars, for a design that is given no list."""

    def reads_sustained(self, section: Section) -> bool:
        """Whether slenderness depends on the sustained share of the load."""
        return False

    def design_moments(self, pad: Pad, member: CodeMember) -> list[AxisMoments]:
        """About x and about y, with the least eccentricity and slenderness."""
        return [first_order(axis) for axis in member.axes]


class Topic(Code):
    """One part of a design code, such as its detailing. The code is a subclass of all its topics."""

    wall_aspect: ClassVar[float]  # a section longer than this many times its thickness is a wall
    least_wall_aspect: ClassVar[float] = 0.0  # where a stubbier one may be a wall if Member type says so
    # With the checks that are made, these account for each of the code's clauses on columns and on walls.
    not_checked: ClassVar[tuple[Verdict, ...]] = ()
    not_checked_in_columns: ClassVar[tuple[Verdict, ...]] = ()
    not_checked_in_walls: ClassVar[tuple[Verdict, ...]] = ()

    def __init_subclass__(cls) -> None:
        """A code has the omissions of all its topics."""
        super().__init_subclass__()
        for name in ("not_checked", "not_checked_in_columns", "not_checked_in_walls"):
            found = (each for source in (*cls.__bases__, cls) for each in getattr(source, name, ()))
            setattr(cls, name, tuple(dict.fromkeys(found)))

    def is_wall(self, section: Section) -> bool:
        if kind := section.settings.design.member_type:
            return kind == "wall" and could_be_wall(
                section.geometry, self.least_wall_aspect or self.wall_aspect
            )
        return looks_like_wall(section.geometry, self.wall_aspect)

    def has_thin_parts(self, section: Section) -> bool:
        """Whether any part of it has a wall's thickness."""
        shape = proportions(section.geometry)
        return shape.greatest_width > self.wall_aspect * shape.thickness * (1 + 1e-9)
