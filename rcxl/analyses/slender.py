"""The collapse of a slender column, as a design value under the section's code.

Loads are rows of P, Mx top, My top, Mx bottom and My bottom.
"""

from dataclasses import dataclass
from functools import cached_property, lru_cache

import numpy as np

from rcxl.analyses import supports
from rcxl.analyses.nonlinear import NonlinearSection, nonlinear_section
from rcxl.analyses.section_limits import Limit, allowed_phi, held_share, least_limit
from rcxl.arrays import Floats
from rcxl.errors import CapacityError, InputError
from rcxl.model.figures import Column, Figure
from rcxl.solver.cross_section import strains
from rcxl.solver.response.collapse import CollapsePath, collapse, retraced
from rcxl.solver.response.slender import BracedColumn, Loading, Shape
from rcxl.strength.capacity import Strength

_PATH_STEPS = 25


class HeldLoadsError(CapacityError):
    """The member collapses under `share` of the loads that are held constant."""

    def __init__(self, share: float) -> None:
        self.share = share
        super().__init__(
            f"The member collapses under {share:.1%} of the Constant loads, before any other load is applied."
        )


@dataclass(frozen=True, eq=False)
class Response:
    """Deflections leave out the bow. Moments are those in the sections, with second-order effects."""

    deflection_x: Floats
    deflection_y: Floats
    Mx: Floats
    My: Floats
    concrete_strain: Floats

    def columns(self) -> tuple[Column, ...]:
        return (
            Column("Deflection x", self.deflection_x, "length"),
            Column("Deflection y", self.deflection_y, "length"),
            Column("Mx", self.Mx, "moment"),
            Column("My", self.My, "moment"),
            Column("Concrete strain", self.concrete_strain),
        )


@dataclass(frozen=True, eq=False)
class LoadPath(Response):
    """A row a load step. Each value is the greatest in size along the member at collapse, followed there."""

    factor: Floats
    P: Floats

    def columns(self) -> tuple[Column, ...]:
        return Column("Factor", self.factor), Column("P", self.P, "force"), *super().columns()


@dataclass(frozen=True, eq=False)
class DeflectedShape(Response):
    """A row a node, from the bottom."""

    height: Floats

    def columns(self) -> tuple[Column, ...]:
        return Column("Height", self.height, "length"), *super().columns()


@dataclass(frozen=True, eq=False)
class Collapse:
    """Every force is `phi` times that of the nominal analysis, `nominal`."""

    nonlinear: NonlinearSection
    nominal: CollapsePath
    phi: float
    weakest: int | None  # the node whose design strength holds φ down, if one does

    @cached_property
    def _limit(self) -> Limit | None:
        """What stops the loads short of the analysis's own collapse."""
        return least_limit(self.nonlinear, self.nominal, self.phi)

    @cached_property
    def factor(self) -> float:
        """On the loads that grow."""
        return float(self._limit.factor if self._limit else self.phi * self.nominal.factor)

    @property
    def governs(self) -> str:
        if self._limit:
            return self._limit.cause
        if self.weakest is not None:
            return "a section with a lower φ"
        if self.nominal.mode == "instability" and self.nominal.shapes[-1].forces[0, 0] < 1.0:
            # With less than a newton of thrust nothing buckles.
            return "the section's greatest strength"
        return str(self.nominal.mode)

    @cached_property
    def _steps(self) -> CollapsePath:
        last = self.factor / self.phi if self._limit else self.nominal.factor
        return retraced(self.nominal, last, _PATH_STEPS)

    def _along(self, shape: Shape) -> Floats:
        strain = strains(shape.planes, self.nonlinear.rule.crushing_points).max(axis=1)
        deflections = self.nominal.column.deflections(shape.planes)
        return np.column_stack([deflections, self.phi * shape.forces[:, 1:], strain])

    @cached_property
    def shape(self) -> DeflectedShape:
        return DeflectedShape(*self._along(self._steps.shapes[-1]).T, self.nominal.column.heights)  # type: ignore[call-arg]

    @cached_property
    def path(self) -> LoadPath:
        steps = self._steps
        values = np.array([self._along(shape) for shape in steps.shapes])
        # Rounding settles a tie between two mirrored nodes the same way every time.
        size = np.abs(values[-1])
        nodes = np.round(size / np.maximum(size.max(axis=0), 1e-300), 7).argmax(axis=0)
        factor = np.array(steps.factors)
        P = self.phi * (steps.held[0, 0] + factor * steps.growing[0, 0])
        return LoadPath(*values[:, nodes, range(5)].T, self.phi * factor, P)  # type: ignore[call-arg]

    @cached_property
    def figures(self) -> tuple[Figure, ...]:
        shape, path, code = self.shape, self.path, self.nonlinear.section.settings.code
        critical = self._limit.node if self._limit else self.weakest
        if critical is None:
            critical = int(np.round(self._steps.shapes[-1].crushing, 9).argmax())
        return (
            Figure("Collapse factor", self.factor, note="On the loads that grow"),
            Figure("Governed by", self.governs),
            Figure("P at collapse", float(path.P[-1]), "force"),
            Figure("Height of the critical section", float(shape.height[critical]), "length"),
            Figure("Mx there", float(shape.Mx[critical]), "moment"),
            Figure("My there", float(shape.My[critical]), "moment"),
            Figure("Concrete strain there", float(shape.concrete_strain[critical])),
            Figure("Greatest deflection x", float(path.deflection_x[-1]), "length", "Not counting the bow"),
            Figure("Greatest deflection y", float(path.deflection_y[-1]), "length", "Not counting the bow"),
            Figure("Phi", self.phi),
            Figure("Segments", len(shape.height) - 1),
            Figure("Concrete law", self.nonlinear.law),
            Figure("Basis", "nominal: no factors" if code == "Nominal" else f"design value to {code}"),
        )


@dataclass(frozen=True)
class Trial:
    """A member and its loads. The settings give the springs and the lateral loads."""

    loads: tuple[float, ...]
    length: float
    bow: tuple[float, float]
    segments: int | None
    held: tuple[float, ...]  # 1 for each of MEMBER_LOADS that does not grow


def as_given(nonlinear: NonlinearSection, loads: Floats, length: float | None = None) -> Trial:
    given = nonlinear.section.settings.member
    return Trial(
        tuple(loads.tolist()),
        length or nonlinear.length("a slender column's analysis"),
        (given.bow_x, given.bow_y),
        given.segments,
        tuple(supports.held_constant(nonlinear).tolist()),
    )


def slender(strength: Strength, loads: Floats, length: float | None = None) -> Collapse:
    """The member that the settings describe, under one row of loads."""
    nonlinear = nonlinear_section(strength)
    return collapse_of(nonlinear, as_given(nonlinear, loads, length))


def grows(nonlinear: NonlinearSection, trial: Trial) -> bool:
    """Whether there is any load for the collapse factor to multiply."""
    return supports.loading(nonlinear, np.append(trial.loads, 1.0) * np.subtract(1, trial.held)) != Loading()


# A sheet asks for the factor, the path and the shape of one column in separate cells.
@lru_cache(maxsize=16)
def collapse_of(nonlinear: NonlinearSection, trial: Trial) -> Collapse:
    if not grows(nonlinear, trial):
        raise InputError(
            "No load grows: each is zero or among the Constant loads, so there is no collapse factor."
        )
    every, held = np.append(trial.loads, 1.0), np.array(trial.held)
    column = supports.braced_column(nonlinear, trial.length, trial.bow)
    return _design_collapse(nonlinear, column, every * held, every * (1 - held), trial.segments)


def collapse_factors(strength: Strength, loads: Floats, length: Floats, bow: Floats) -> Floats:
    """For pin-ended members with these (n,) lengths and (n, 2) bows, whatever the settings say.

    All loads grow. A row of zeros gives inf.
    """
    nonlinear = nonlinear_section(strength)
    rows, index = np.unique(np.column_stack([loads, length, bow]), axis=0, return_inverse=True)
    factors = np.full(len(rows), np.inf)
    for number, row in enumerate(rows):
        if row[:5].any():
            column = BracedColumn(nonlinear.cross_section, nonlinear.rule, row[5], (row[6], row[7]))
            factors[number] = _design_collapse(
                nonlinear, column, np.zeros(6), np.append(row[:5], 0.0), None
            ).factor
    return factors[index.ravel()]


def _design_collapse(
    nonlinear: NonlinearSection, column: BracedColumn, held: Floats, growing: Floats, segments: int | None
) -> Collapse:
    """φ depends on the strain at collapse, which depends on φ through the loads that are held."""
    reduction, cap = nonlinear.basis.reduction, nonlinear.basis.cap
    if cap and held[0] > cap.load:
        raise HeldLoadsError(cap.load / held[0])

    def analysed(phi: float) -> tuple[CollapsePath, float, int | None]:
        path = collapse(
            column, supports.loading(nonlinear, held / phi), supports.loading(nonlinear, growing), segments
        )
        return path, *allowed_phi(nonlinear, path)

    phi = reduction.low if reduction else 1.0
    outcome, allowed, weakest = analysed(phi)
    if supports.loading(nonlinear, held) == Loading():
        phi = allowed
    elif reduction and allowed > phi:
        # `phi` is always one that its own collapse allows, and `too_high` is not.
        too_high = trial = reduction.high
        while True:
            attempt, allowed, node = analysed(trial)
            if allowed >= trial:
                phi, outcome, weakest = trial, attempt, node
            else:
                too_high = trial
            if too_high - phi < 2e-4:
                break
            near = allowed + (1e-4 if allowed >= trial else -1e-4)
            trial = near if phi < near < too_high else (phi + too_high) / 2
    if not outcome.carries_held:
        raise HeldLoadsError(outcome.factor)
    if (share := held_share(nonlinear, outcome, phi)) < 1:
        raise HeldLoadsError(share)
    return Collapse(nonlinear, outcome, phi, weakest)
