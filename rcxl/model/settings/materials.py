"""Settings for the materials. None means that the code or the law gives the value."""

from dataclasses import dataclass

from rcxl.model.settings.spec import Points, setting

CONCRETE_LAWS = (
    "block",
    "parabola-rectangle",
    "Hognestad",
    "Desayi-Krishnan",
    "Farah-Huggins",
    "Kent-Park",
    "Scott-Park-Priestley",
    "points",
)
STEEL_LAWS = ("elastic-plastic", "hardening", "cold-worked", "points")

# In MPa. Each is narrow enough to catch psi for ksi, ksi for MPa, or GPa for MPa.
FC_LIMITS = (7.0, 200.0)
FY_LIMITS = (130.0, 2000.0)
ES_LIMITS = (100e3, 300e3)


@dataclass(frozen=True, kw_only=True)
class MaterialSettings:
    fc: float = setting(
        "fc",
        "Concrete strength: cylinder, or cube under IS 456",
        required=True,
        quantity="stress",
        aliases=("f'c", "fc'", "fck"),
        limits=FC_LIMITS,
    )
    fy: float = setting(
        "fy", "Yield stress of the bars", required=True, quantity="stress", aliases=("fyk",), limits=FY_LIMITS
    )
    Es: float | None = setting("Es", "Modulus of the steel", quantity="stress", limits=ES_LIMITS)
    Ec: float | None = setting(
        "Ec", "Modulus of the concrete", quantity="stress", aliases=("Ecm",), limits=(5e3, 100e3)
    )
    concrete_law: str | None = setting(
        "Concrete law", "Stress-strain law of the concrete", kind="choice", choices=CONCRETE_LAWS
    )
    concrete_points: Points | None = setting(
        "Concrete points", "Your own concrete law: strain, stress; ...", kind="points", quantity="stress"
    )
    stress_factor: float | None = setting("Stress factor", "Peak stress / fc", limits=(0.1, 1.5))
    block_depth_factor: float | None = setting(
        "Block depth factor", "Depth of the block / depth of the neutral axis (β1)", limits=(0.3, 1.0)
    )
    peak_strain: float | None = setting("Peak strain", "Concrete strain at peak stress", limits=(5e-4, 0.02))
    ultimate_strain: float | None = setting(
        "Ultimate strain", "Concrete strain at failure", limits=(5e-4, 0.1)
    )
    steel_law: str | None = setting(
        "Steel law", "Stress-strain law of the bars", kind="choice", choices=STEEL_LAWS
    )
    steel_points: Points | None = setting(
        "Steel points",
        "Your own steel law, or the six points of cold-worked steel: strain, stress; ...",
        kind="points",
        quantity="stress",
    )
    fu: float | None = setting(
        "fu", "Tensile strength of hardening steel", quantity="stress", limits=(FY_LIMITS[0], 2500.0)
    )
    deduct_bar_area: bool = setting(
        "Deduct bar area", "Whether bars displace concrete", default=True, kind="flag"
    )
    moments_about: str = setting(
        "Moments about",
        "Origin of the moments",
        default="centroid",
        kind="choice",
        choices=("centroid", "plastic centroid"),
    )
    failure_criterion: str | None = setting(
        "Failure criterion",
        "Capacity at the ultimate strain, or the greatest on the way to it: the default where concrete spalls",
        kind="choice",
        choices=("strain limit", "greatest moment"),
    )
    transverse: str = setting(
        "Transverse", "Kind of transverse steel", default="tied", kind="choice", choices=("tied", "spiral")
    )
