"""A column or a wall: a section with its ties, its lengths and restraints, and its loads."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from rcxl.arrays import Flags, Floats, Ints
from rcxl.model.legs import Leg, legs_of
from rcxl.model.loads import Loads
from rcxl.model.proportions import Proportions, proportions
from rcxl.model.section import Section


@dataclass(frozen=True)
class Ties:
    """As they are specified. What is not given is None."""

    is_spiral: bool
    size: str | None
    spacing: float | None
    fy: float | None


@dataclass(frozen=True, eq=False)
class Span:
    """The member as it bends about x, under Mx, or about y. Arrays have one entry a case."""

    name: str
    length: Floats  # unsupported; 0 where only the section is checked
    given_k: float | None
    braced_k: float | None  # of a sway column whose ends are held where the storey has moved them
    frame: str | None
    storey: tuple[float | None, float | None]  # the stability index and the storey ratio
    top: Floats
    given_bottom: Floats | None
    given_sway: tuple[Floats | None, Floats | None]  # the parts of the top and bottom moments that sway it

    @property
    def bottom(self) -> Floats:
        return self.top if self.given_bottom is None else self.given_bottom

    @property
    def sway_parts(self) -> tuple[Floats, Floats]:
        """Of the top and bottom moments; NaN where they are not told apart."""
        (top, bottom), unknown = self.given_sway, np.full(len(self.top), np.nan)
        if bottom is None and self.given_bottom is None:
            bottom = top
        return unknown if top is None else top, unknown if bottom is None else bottom

    @property
    def has_sway_data(self) -> bool:
        return self.storey != (None, None) or self.given_sway[0] is not None

    @property
    def sway(self) -> bool:
        """Unless the user says which, any input that only a sway frame has makes it one."""
        if self.frame:
            return self.frame == "sway"
        return (self.given_k or 1.0) > 1 or self.has_sway_data


@dataclass(frozen=True, eq=False)
class Member:
    """Members that share a section are held as one, so that a building is checked in few array operations.

    Each case then names its own member and storey, and may have its own length.
    """

    section: Section
    loads: Loads  # may be empty

    def under(self, cases: Ints | Flags | slice) -> "Member":
        return Member(self.section, self.loads.take(cases))

    @property
    def shape(self) -> Proportions:
        return proportions(self.section.geometry)

    @property
    def legs(self) -> tuple[Leg, ...]:
        """Its flat parts that are at least three times as long as they are thick."""
        return () if self.shape.is_round else legs_of(self.shape.without_ducts)

    @cached_property
    def ties(self) -> Ties:
        settings = self.section.settings
        is_spiral, given = settings.materials.transverse == "spiral", settings.confinement
        return Ties(is_spiral, settings.design.tie_size, given.tie_spacing, given.tie_fy)

    @cached_property
    def length(self) -> Floats:
        """Of each case; 0 where only the section is checked."""
        return self._per_case(self.loads.length, self.section.settings.member.length or 0.0)

    @cached_property
    def spans(self) -> tuple[Span, Span]:
        return self._span("x"), self._span("y")

    @cached_property
    def sustained_share(self) -> Floats:
        """Of each case's axial load; NaN where it is not known."""
        return self._per_case(self.loads.sustained, self.section.settings.design.sustained_ratio)

    @property
    def has_lateral_loads(self) -> bool:
        given = self.section.settings.member
        return any((given.lateral_load_x, given.lateral_load_y, given.point_load_x, given.point_load_y))

    @property
    def loaded_between_ends(self) -> bool:
        return self.section.settings.design.load_between_ends or self.has_lateral_loads

    def _span(self, axis: str) -> Span:
        def given(name: str) -> float | None:
            return getattr(self.section.settings.design, f"{name}_{axis}")

        def moment(part: str) -> Floats | None:
            return getattr(self.loads, f"M{axis}{part}")

        return Span(
            axis,
            self.length,
            given("k"),
            given("k_braced"),
            getattr(self.section.settings.design, f"frame_{axis}"),
            (given("stability_index"), given("storey_ratio")),
            getattr(self.loads, f"M{axis}"),
            moment("_bottom"),
            (moment("_sway"), moment("_bottom_sway")),
        )

    def _per_case(self, column: Floats | None, setting: float | None) -> Floats:
        usual = np.full(len(self.loads), np.nan if setting is None else setting)
        return usual if column is None else np.where(np.isnan(column), usual, column)
