"""Everything that a report draws of one section."""

from functools import cached_property

import numpy as np

from rcxl.analyses.collapse import CollapseCases, collapse_cases
from rcxl.arrays import Floats, Ints
from rcxl.calculation import curves, statements
from rcxl.calculation.analyses import exhibits
from rcxl.calculation.curves import Contour, Interaction
from rcxl.calculation.exhibits import Chart, Exhibit
from rcxl.calculation.missing import Missing, attempt
from rcxl.calculation.steps import case_steps
from rcxl.calculation.worked import WorkedCase, worked_case
from rcxl.checks.engine.results import SectionResult
from rcxl.checks.engine.schedule import ranking
from rcxl.codes import basis_steps
from rcxl.design import design_member, required_area
from rcxl.design.result import DesignResult
from rcxl.model.figures import Figure
from rcxl.model.job import Job
from rcxl.model.member import Member
from rcxl.model.settings.imports import Vector, axes_used
from rcxl.model.step import Step
from rcxl.solver.states import States
from rcxl.strength.hand_methods import HandMethod, hand_methods
from rcxl.strength.properties import properties

_LOADED_CONTOURS = 7
_LARGE_SCHEDULE = 50
_NO_LOADS = Missing("No load case was given.")


class SectionCalculation:
    """Each part is computed when it is first read, so a chapter that a report leaves out costs nothing."""

    def __init__(self, result: SectionResult, job: Job) -> None:
        self.result = result
        self.section = result.section
        self.strength = result.strength
        self.cases = result.cases
        self.units = result.section.units
        self.ratio_limit = result.section.settings.design.ratio_limit
        self.given_loads = next(
            loaded.loads for loaded in job.sections if loaded.section is result.given.section
        )
        self._job = job
        # Finding the area takes as long as all the rest of a chapter, so a large schedule must ask for it.
        self.shows_steel_needed = len(job.sections) <= _LARGE_SCHEDULE or bool(
            self.section.settings.design.bar_sizes
        )

    @property
    def passed(self) -> bool | None:
        """A section with no loads can fail its detailing, but cannot pass."""
        return None if self.result.passed and not len(self.cases) else self.result.passed

    @cached_property
    def ranking(self) -> Ints:
        """The cases from worst to best."""
        return ranking(self.cases)

    @cached_property
    def settings(self) -> tuple[Figure, ...]:
        return statements.given_settings(self.result.given.section.settings)

    @cached_property
    def materials(self) -> tuple[Figure, ...]:
        return statements.material_values(self.strength)

    @cached_property
    def assumptions(self) -> tuple[str, ...]:
        return statements.assumptions(self.strength)

    @cached_property
    def properties(self) -> tuple[Figure, ...] | Missing:
        return attempt(lambda: properties(self.strength))

    @cached_property
    def law_charts(self) -> tuple[Chart, Chart]:
        return curves.law_charts(self.strength)

    @cached_property
    def steel_needed(self) -> tuple[float, int] | Missing:
        """The least bar area for strength under every case, and the case that sets it.

        The bars keep their places and proportions. The area is inf where no sensible one is enough.
        """
        if not len(self.cases):
            return _NO_LOADS
        return attempt(lambda: required_area(self.strength, self.cases.loads))

    @cached_property
    def collapse(self) -> CollapseCases | None:
        """Where the settings ask for a slender analysis, and some case has a collapse factor."""
        if not (self.section.settings.member.slender_analysis and len(self.cases)):
            return None
        cases = collapse_cases(self.strength, self.cases.loads)
        return cases if np.isfinite(cases.factor).any() else None

    @cached_property
    def worked(self) -> WorkedCase | Missing:
        """The governing case."""
        index = self.cases.governing
        return _NO_LOADS if index is None else attempt(lambda: worked_case(self.result, index))

    @cached_property
    def steps(self) -> tuple[Step, ...]:
        """The code's steps for the governing case."""
        index = self.cases.governing
        return () if index is None else case_steps(self.result, index)

    @cached_property
    def basis_steps(self) -> tuple[Step, ...]:
        """The code's steps that hold for every case. `steps` starts with the same ones."""
        return basis_steps(self.section)

    @cached_property
    def local_axes(self) -> dict[str, tuple[Vector, Vector]]:
        """An analysis program's axes 2 and 3, where the forces were imported from one."""
        members = self.given_loads.member
        imported = any(note.startswith("Local axes") for note in self._job.notes)
        return axes_used(self.section.settings.imports, members) if imported and members is not None else {}

    @cached_property
    def interaction(self) -> Interaction | Missing:
        return attempt(lambda: curves.interaction(self.strength, self.cases))

    @cached_property
    def governing_contour(self) -> tuple[Contour, ...]:
        """At the governing case's axial load. Empty where there are no loads."""
        return curves.loaded_contours(self.strength, self.cases, self.ranking, slice(1))

    @cached_property
    def contours(self) -> tuple[Contour, ...]:
        """At the axial loads of the worst few cases, the governing one first."""
        others = curves.loaded_contours(self.strength, self.cases, self.ranking, slice(1, _LOADED_CONTOURS))
        return self.governing_contour + others

    @cached_property
    def levels(self) -> tuple[Contour, ...]:
        """At round loads, from tension up: the surface in plan."""
        return curves.level_contours(self.strength)

    @cached_property
    def surface(self) -> Floats | Missing:
        """(levels, angles, 3) design P, Mx, My."""
        return attempt(lambda: curves.surface(self.strength))

    @cached_property
    def study_load(self) -> float:
        """The governing case's axial load, or zero: that of `curvatures` and `strain_contours`."""
        return float(self.cases.demand[self.ranking[0], 0]) if len(self.cases) else 0.0

    @cached_property
    def curvatures(self) -> States | Missing:
        """The contour at `study_load`, every 30 degrees."""
        return attempt(lambda: curves.contour_states(self.strength, self.study_load, np.arange(0.0, 360, 30)))

    @cached_property
    def strain_contours(self) -> tuple[Contour, ...]:
        return curves.strain_contours(self.strength, self.study_load)

    @cached_property
    def hand_methods(self) -> tuple[HandMethod, ...] | Missing:
        """For the governing case."""
        index = self.cases.governing
        return (
            _NO_LOADS
            if index is None
            else attempt(lambda: hand_methods(self.strength, self.cases.demand[index]))
        )

    @cached_property
    def exhibits(self) -> tuple[Exhibit, ...]:
        return exhibits(self.result)

    @cached_property
    def design(self) -> DesignResult | Missing:
        if not len(self.cases):
            return _NO_LOADS
        return attempt(lambda: design_member(Member(self.section, self.given_loads), self._job.combinations))
