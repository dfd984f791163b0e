"""What a design code hands the solver, and the defaults that it builds this from."""

from dataclasses import dataclass

from rcxl.solver.failure import AxialCap, Reduction
from rcxl.solver.laws import Law


@dataclass(frozen=True)
class LawDefaults:
    stress_factor: float
    ultimate_strain: float
    peak_strain: float = 0.002
    depth_factor: float = 1.0  # of the block
    exponent: float = 2.0  # of the parabola


@dataclass(frozen=True, kw_only=True)
class MaterialDefaults:
    """A code's value for everything that the settings may leave out."""

    Es: float
    Ec: float
    block: LawDefaults
    parabola: LawDefaults
    concrete_law: str = "block"
    steel_law: str = "elastic-plastic"
    ultimate_strain: float | None = None  # for the laws that the code does not define; None leaves their own
    concrete_factor: float = 1.0  # on every concrete stress, such as αcc/γc or φc
    yield_factor: float = 1.0  # on the steel's strength but not its modulus, such as 1/γs
    steel_factor: float = 1.0  # on every steel stress, such as φs


@dataclass(frozen=True)
class ConcreteMaterial:
    """Design values: the code's material factor is inside `law` and `peak_stress`."""

    name: str
    law: Law
    peak_stress: float
    peak_strain: float
    ultimate_strain: float
    depth_factor: float | None = None  # set for the block alone


@dataclass(frozen=True)
class SteelMaterial:
    """`fy` and `Es` are as specified; `law`, `yield_stress` and `yield_strain` are design values."""

    name: str
    law: Law
    fy: float
    Es: float
    yield_stress: float
    yield_strain: float


@dataclass(frozen=True, kw_only=True)
class Materials:
    concrete: ConcreteMaterial
    core: ConcreteMaterial | None  # None where the core, if there is one, is no different
    bars: tuple[SteelMaterial, ...]  # one for each of Bars.steels
    parts: tuple[SteelMaterial, ...]  # one for each of Geometry.steel
    Ec: float
    Es: float


@dataclass(frozen=True, kw_only=True)
class Basis:
    materials: Materials
    pivot_strain: float | None = None
    reduction: Reduction | None = None
    cap: AxialCap | None = None
    warnings: tuple[str, ...] = ()
