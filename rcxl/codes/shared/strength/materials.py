"""Settings and a code's defaults → stress-strain laws."""

from dataclasses import replace

import numpy as np

from rcxl.codes.shared.equations.pad import Pad
from rcxl.codes.shared.strength.basis import (
    ConcreteMaterial,
    LawDefaults,
    MaterialDefaults,
    Materials,
    SteelMaterial,
)
from rcxl.codes.shared.strength.confinement import CONFINED_LAWS, confined_concrete
from rcxl.errors import InputError, Problem
from rcxl.model.section import Section
from rcxl.model.settings import Settings
from rcxl.model.settings.spec import Points
from rcxl.model.steel import Steel
from rcxl.solver import concrete_laws, steel_laws
from rcxl.solver.laws import Law, polyline

# IS 456:2000, figure 23A: (stress / design yield stress, plastic strain).
_COLD_WORKED = ((0.80, 0.0), (0.85, 0.0001), (0.90, 0.0003), (0.95, 0.0007), (0.975, 0.001), (1.0, 0.002))


def build_materials(section: Section, defaults: MaterialDefaults) -> Materials:
    settings = section.settings
    given = settings.materials
    name = concrete_law(section, defaults.concrete_law)
    if given.concrete_points and name != "points":
        raise _refusal(settings, "Concrete points", f"is given, but Concrete law is {name}, not points")
    if given.block_depth_factor is not None and name != "block":
        raise _refusal(settings, "Block depth factor", f"is given, but Concrete law is {name}, not block")
    if name in CONFINED_LAWS:
        concrete, core = confined_concrete(section, name, defaults)
    else:
        concrete, core = _concrete(settings, name, defaults), None
    # Plates and rolled shapes follow the bars' law only if their own row says so.
    plain = (replace(part.steel, law=part.steel.law or "elastic-plastic") for part in section.geometry.steel)
    return Materials(
        concrete=concrete,
        core=core,
        bars=tuple(_steel(settings, steel, defaults) for steel in section.bars.steels),
        parts=tuple(_steel(settings, steel, defaults) for steel in plain),
        Ec=given.Ec or defaults.Ec,
        Es=given.Es or defaults.Es,
    )


def concrete_law(section: Section, usual: str) -> str:
    given = section.settings.materials
    return given.concrete_law or ("points" if given.concrete_points else usual)


def state_concrete(pad: Pad, materials: Materials, clause: str) -> None:
    """The values that the solver uses, after any that the user has overridden."""
    concrete = materials.concrete
    pad.state(f"Greatest concrete stress ({concrete.name})", clause, "σ_{c}", concrete.peak_stress, "stress")
    pad.state("Concrete strain at failure", clause, "ε_{cu}", concrete.ultimate_strain)


def mean_steel(section: Section, values: list[float]) -> float:
    """Of one value for each kind of steel, weighted by the area of its bars."""
    bars = section.bars
    if len(values) == 1 or not len(bars):
        return values[0] if values else 0.0
    return float(np.average(np.array(values)[bars.steel_index], weights=bars.area))


def _refusal(settings: Settings, name: str, cause: str) -> InputError:
    return InputError(Problem(f"{name} {cause}.", "Settings", settings.row_of(name)))


def _concrete(settings: Settings, name: str, defaults: MaterialDefaults) -> ConcreteMaterial:
    given = settings.materials
    if name == "points":
        return _own_concrete(settings, defaults)
    usual = _law_defaults(settings, name, defaults)
    stress = (given.stress_factor or usual.stress_factor) * given.fc * defaults.concrete_factor
    peak = given.peak_strain or usual.peak_strain
    ultimate = given.ultimate_strain or usual.ultimate_strain
    law: Law
    if name == "block":
        depth_factor = given.block_depth_factor or usual.depth_factor
        law = concrete_laws.Block(stress, depth_factor, ultimate)
        return ConcreteMaterial(name, law, stress, peak, ultimate, depth_factor)
    if name == "parabola-rectangle":
        law = concrete_laws.parabola_rectangle(stress, peak, usual.exponent)
    elif name == "Desayi-Krishnan":
        law = concrete_laws.desayi_krishnan(stress, peak, ultimate)
    elif name == "Hognestad":
        if peak >= concrete_laws.HOGNESTAD_END_STRAIN:
            raise _refusal(
                settings, "Peak strain", f"is {peak:.4g}, but Hognestad's law needs less than 0.0038"
            )
        law = concrete_laws.hognestad(stress, peak)
    else:
        law = concrete_laws.farah_huggins(stress, peak)
        if ultimate > law.breaks[1] * (1 + 1e-12):
            raise _refusal(
                settings, "Ultimate strain", f"is past {law.breaks[1]:.4g}, where Farah-Huggins ends"
            )
        stress = float(law.stress(peak))
    return ConcreteMaterial(name, law, stress, peak, ultimate)


def _law_defaults(settings: Settings, name: str, defaults: MaterialDefaults) -> LawDefaults:
    given = settings.materials
    if name == "block":
        return defaults.block
    if name == "parabola-rectangle":
        return defaults.parabola
    if name == "Farah-Huggins":
        ultimate = defaults.ultimate_strain or concrete_laws.FARAH_HUGGINS_END_STRAIN
        return LawDefaults(1.0, ultimate, concrete_laws.FARAH_HUGGINS_PEAK_STRAIN)
    stress = (given.stress_factor or 0.85) * given.fc
    modulus = given.Ec or 12_411 + 460 * stress  # Hognestad's own, in MPa
    ultimate = defaults.ultimate_strain or concrete_laws.HOGNESTAD_END_STRAIN
    return LawDefaults(0.85, ultimate, 2 * stress / modulus)


def _own_concrete(settings: Settings, defaults: MaterialDefaults) -> ConcreteMaterial:
    given = settings.materials
    for name, value in (("Stress factor", given.stress_factor), ("Peak strain", given.peak_strain)):
        if value is not None:
            raise _refusal(settings, name, "cannot be used with your own Concrete points, which fix it")
    points = _checked_points(settings, "Concrete points", given.concrete_points, given.fc)
    points = tuple((strain, stress * defaults.concrete_factor) for strain, stress in points if strain > 0)
    last = points[-1][0]
    ultimate = given.ultimate_strain or min(last, defaults.ultimate_strain or last)
    if ultimate > last:
        raise _refusal(settings, "Ultimate strain", f"is past {last:.4g}, the last of the Concrete points")
    peak_strain, peak_stress = max(points, key=lambda point: point[1])
    return ConcreteMaterial("points", polyline([(0.0, 0.0), *points]), peak_stress, peak_strain, ultimate)


def _checked_points(settings: Settings, name: str, points: Points | None, strength: float) -> Points:
    if not points:
        law = name.replace("points", "law")
        raise _refusal(settings, law, f"is points, so {name} is needed: strain, stress; strain, stress; ...")
    strain, stress = np.array(points).T
    if strain[0] < 0 or strain[-1] == 0 or (np.diff(strain) <= 0).any():
        raise _refusal(
            settings, name, "must have strains that start at 0 or more and rise from point to point"
        )
    if strain[-1] > 0.5:
        raise _refusal(
            settings, name, f"has a strain of {strain[-1]:g}: give strains as ratios, such as 0.002"
        )
    if (stress < 0).any() or (strain[0] == 0 and stress[0] != 0) or stress[strain > 0][0] == 0:
        raise _refusal(settings, name, "must have no stress at zero strain, and positive stresses after it")
    if not 0.3 * strength <= stress.max() <= 3 * strength:
        highest, specified = (settings.units.text(float(v), "stress") for v in (stress.max(), strength))
        raise _refusal(
            settings, name, f"peak at {highest}, far from the strength of {specified}: check the unit"
        )
    return points


def _steel(settings: Settings, own: Steel, defaults: MaterialDefaults) -> SteelMaterial:
    given = settings.materials
    usual = given.steel_law or ("points" if given.steel_points else defaults.steel_law)
    if given.steel_points and given.steel_law in ("elastic-plastic", "hardening") and own.law is None:
        raise _refusal(settings, "Steel points", f"is given, but Steel law is {usual}")
    name, fy, Es = own.law or usual, own.fy or given.fy, own.Es or given.Es or defaults.Es
    factor = defaults.yield_factor * defaults.steel_factor
    stress, modulus = fy * factor, Es * defaults.steel_factor
    strain = stress / modulus
    law: Law
    if name == "elastic-plastic":
        law = steel_laws.ElasticPlastic(modulus, stress)
    elif name == "hardening":
        fu = own.fu or given.fu
        if fu is None or fu < fy:
            raise _refusal(settings, "Steel law", "is hardening, which needs fu, no lower than each bar's fy")
        if strain >= steel_laws.HARDENING_START:
            raise _refusal(settings, "Steel law", "is hardening, which needs a yield strain below 0.01")
        law = steel_laws.hardening(modulus, stress, fu * factor)
    elif name == "cold-worked" and not given.steel_points:
        curve = [(share * strain + plastic, share * stress) for share, plastic in _COLD_WORKED]
        law, strain = steel_laws.through_points(curve), curve[-1][0]
    else:
        law = _own_steel(settings, name, fy / given.fy, defaults)
    return SteelMaterial(name, law, fy, Es, stress, strain)


def _own_steel(settings: Settings, name: str, grade: float, defaults: MaterialDefaults) -> Law:
    """The user's curve, scaled on both axes for a bar of another `grade`, so that its modulus stays."""
    given = settings.materials
    scale = grade * defaults.yield_factor
    points = [
        (strain * scale, stress * scale * defaults.steel_factor)
        for strain, stress in _checked_points(settings, "Steel points", given.steel_points, given.fy)
    ]
    if (np.diff([stress for _, stress in points]) < 0).any():
        raise _refusal(settings, "Steel points", "must not fall in stress: end them at the tensile strength")
    if name == "points":
        return steel_laws.through_points(points)
    if len(points) != 6:
        raise _refusal(settings, "Steel points", f"has {len(points)} points, but cold-worked steel takes six")
    return steel_laws.cold_worked(points)
