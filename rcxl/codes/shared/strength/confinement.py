"""The Kent-Park and Scott-Park-Priestley laws for a confined core and its cover.

Kent and Park (1971); Scott, Park and Priestley (1982). Stresses are in MPa.
"""

import numpy as np
import shapely

from rcxl.codes.shared.strength.basis import ConcreteMaterial, MaterialDefaults
from rcxl.errors import InputError, Problem
from rcxl.model.geometry import Geometry, rings
from rcxl.model.section import Section
from rcxl.model.settings import Settings
from rcxl.solver.concrete_laws import parabola_line

CONFINED_LAWS = ("Kent-Park", "Scott-Park-Priestley")

_PEAK_STRAIN = 0.002
_UNCONFINED_ULTIMATE_STRAIN = 0.004
_CORE_FLOOR = 0.2
_CYLINDER_OVER_CUBE = 0.8


def eps_50u(fc: float) -> float:
    """The strain at which unconfined concrete has fallen to half its strength."""
    return (3 + 0.29 * fc) / (145 * fc - 1000)


def eps_50h(tie_ratio: float, width: float, spacing: float) -> float:
    """What the ties add to that strain."""
    return 0.75 * tie_ratio * (width / spacing) ** 0.5


def eps_cu(tie_ratio: float, tie_fy: float) -> float:
    """Scott, Park and Priestley's lower bound to the core's strain when the first hoop breaks."""
    return _UNCONFINED_ULTIMATE_STRAIN + 0.9 * tie_ratio * tie_fy / 300


def core_width(geometry: Geometry) -> float:
    """b″: the least width of a convex core, else that of a rectangle with the same area and perimeter.

    The second is the thickness of an L, a C or a box whose legs are equally thick.
    """
    assert geometry.core is not None
    hull = geometry.core.convex_hull
    core = shapely.union_all([geometry.core, *(part.area.intersection(hull) for part in geometry.steel)])
    (ring,) = rings(hull)
    edge = np.roll(ring, -1, axis=0) - ring
    inward = edge[:, ::-1] * (-1.0, 1.0) / np.hypot(*edge.T)[:, None]
    least = min(float(np.ptp(ring @ normal)) for normal in inward)
    slack = (core.length / 4) ** 2 - core.area
    if core.area > hull.area * (1 - 1e-6) or slack < 0:
        return least
    return min(least, core.length / 4 - slack**0.5)


def confined_concrete(
    section: Section, name: str, defaults: MaterialDefaults
) -> tuple[ConcreteMaterial, ConcreteMaterial | None]:
    """The cover's material, and the core's where the section has a core.

    The ultimate strain is the user's, else the code's, else the one that the ties allow.
    """
    settings, given = section.settings, section.settings.materials
    fc = given.fc * (_CYLINDER_OVER_CUBE if settings.code == "IS 456" else 1.0)
    if 145 * fc <= 1000:
        raise _refusal(settings, "fc", f"fc is too low for the {name} law, which needs more than 6.9 MPa.")
    stress = (given.stress_factor or 1.0) * fc * defaults.concrete_factor
    peak = given.peak_strain or _PEAK_STRAIN
    ultimate = given.ultimate_strain or defaults.ultimate_strain
    half = eps_50u(fc)
    if half <= peak:
        raise _refusal(
            settings,
            "Peak strain",
            f"Peak strain is {peak:.4g}, but the {name} law has fallen to half its strength by {half:.4g}.",
        )
    fall = 0.5 / (half - peak)
    if name == "Kent-Park":
        law, spalled = parabola_line(stress, peak, fall, 0.5, spalls=True), half
    else:
        law, spalled = parabola_line(stress, peak, fall), peak + 1 / fall
    if section.geometry.core is None:
        return ConcreteMaterial(name, law, stress, peak, ultimate or _UNCONFINED_ULTIMATE_STRAIN), None

    ratio, spacing, tie_fy = _ties(settings, name)
    gain = 1.0 if name == "Kent-Park" else 1 + ratio * tie_fy / fc
    half += eps_50h(ratio, core_width(section.geometry), spacing)
    if half <= peak * gain:
        raise _refusal(
            settings, "Tie spacing", f"Tie spacing is too wide for the {name} law to hold in this core."
        )
    core = parabola_line(stress * gain, peak * gain, 0.5 / (half - peak * gain), _CORE_FLOOR)
    return (
        ConcreteMaterial(name, law, stress, peak, spalled),
        ConcreteMaterial(name, core, stress * gain, peak * gain, ultimate or eps_cu(ratio, tie_fy)),
    )


def _ties(settings: Settings, name: str) -> tuple[float, float, float]:
    ties = settings.confinement
    if ties.tie_ratio is not None and ties.tie_spacing is not None and ties.tie_fy is not None:
        return ties.tie_ratio, ties.tie_spacing, ties.tie_fy
    needed = {"Tie ratio": ties.tie_ratio, "Tie spacing": ties.tie_spacing, "Tie fy": ties.tie_fy}
    missing = ", ".join(setting for setting, value in needed.items() if value is None)
    raise _refusal(settings, "Concrete law", f"The section has a core, so the {name} law needs {missing}.")


def _refusal(settings: Settings, name: str, cause: str) -> InputError:
    return InputError(Problem(cause, "Settings", settings.row_of(name)))
