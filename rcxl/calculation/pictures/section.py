"""A section with its bars, as it is given and at capacity."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace

import numpy as np
import shapely

from rcxl.arrays import Floats
from rcxl.calculation.content.blocks import Strains
from rcxl.calculation.content.drawings import Angle, Axes, Bars, Chain, Drawing, Layer, Lines, Marks, Zone
from rcxl.calculation.content.numbers import fixed, points_text
from rcxl.calculation.worked import WorkedCase
from rcxl.model.geometry import rings
from rcxl.model.section import Section
from rcxl.strength.capacity import Strength

# An outline with more distinct coordinates than this is a curve, and gets only its overall size.
_MOST_STOPS = 12


def overall(section: Section) -> tuple[Floats, Floats, bool]:
    """The lower left and upper right corners of all the parts, and whether the outermost is a circle.

    A circle counts at its own diameter, not at that of the polygon of equal area that stands for it.
    """
    outermost = max(section.geometry.parts, key=lambda part: float(np.ptp(part.vertices, axis=0).prod()))
    points = np.concatenate([part.vertices for part in section.geometry.parts])
    low, high = points.min(axis=0), points.max(axis=0)
    if "Diameter" not in outermost.sizes or not np.allclose(np.ptp(outermost.vertices, axis=0), high - low):
        return low, high, False
    radius = outermost.sizes["Diameter"] / 2
    return (low + high) / 2 - radius, (low + high) / 2 + radius, True


def plain_section(section: Section) -> Drawing:
    """The concrete, steel and bars alone, for a chapter to overlay."""
    low, high, _ = overall(section)
    return Drawing("Section", low, high, (*_zones(section), _bars(section)))


def dimensioned_section(
    strength: Strength,
    title: str = "Section",
    local_axes: Mapping[str, Sequence[Sequence[float]]] | None = None,
) -> Drawing:
    """`local_axes` are an analysis program's 2 and 3, for each kind of member."""
    section = strength.section
    gross, is_round = section.geometry.properties, overall(section)[2]
    centroid, origin = np.array([[gross.x, gross.y]]), strength.origin[None]
    layers: list[Layer] = [
        Axes(strength.origin),
        Marks(f"Centroid {points_text(section.units, centroid)}", centroid, "centroid"),
    ]
    if section.settings.materials.moments_about != "centroid":
        layers.append(Marks(f"Plastic centroid {points_text(section.units, origin)}", origin, "hollow"))
    for axis, coordinates in enumerate(np.concatenate(rings(section.geometry.gross)).T):
        stops = np.unique(coordinates.round(6)).tolist()
        layers.append(Chain(axis, stops if len(stops) <= _MOST_STOPS else (), "Ø" if is_round else ""))
    compasses = {
        f"{name.removesuffix('s')} axes": dict(zip("23", axes, strict=True))
        for name, axes in (local_axes or {}).items()
    }
    return replace(plain_section(section).overlaid(title, *layers), compasses=compasses)


def section_at_capacity(strength: Strength, case: WorkedCase) -> Drawing:
    section, angle = strength.section, float(case.state.angle[0])
    low, high, _ = overall(section)
    stretched = np.array([share.strain < 0 for share in case.shares if share.kind == "bar"], dtype=bool)
    layers: list[Layer] = [
        *_zones(section),
        replace(_bars(section), hollow=stretched, hollow_name="Bar in tension"),
        Axes(strength.origin, y_name_on_left=bool(case.normal[0] > 0.01)),
    ]
    if not case.uniform and 0 < case.state.depth[0] <= case.height:
        layers.append(Lines("Neutral axis", [_neutral_axis(case, low, high)], "axis"))
    if case.zone is not None:
        layers.append(Zone("Stress block" if case.block_depth else "Compression", rings(case.zone)))
    if forces := [(share.x, share.y) for share in case.shares if share.kind == "concrete" and share.force]:
        layers.append(Marks("Concrete force", np.array(forces)))
    if not case.uniform:
        layers.append(Angle(strength.origin, angle, f"θ = {fixed(angle, 1)}°"))
    return Drawing("Section at capacity", low, high, layers)


def strains_at_capacity(case: WorkedCase) -> Strains:
    bars = [index for index, share in enumerate(case.shares) if share.kind == "bar"]
    return Strains(
        "Strain at capacity",
        case.profile.depth,
        case.profile.strain,
        case.profile.stress,
        case.depths[bars],
        np.array([case.shares[index].strain for index in bars]),
        case.uniform,
        float(case.state.depth[0]),
        case.block_depth,
    )


def _zones(section: Section) -> Iterator[Zone]:
    geometry = section.geometry
    yield Zone("Outline", rings(geometry.gross), "concrete")
    if geometry.core is not None:
        yield Zone("Confined core", rings(geometry.core), "core")
    for part in geometry.steel:
        yield Zone(part.name.capitalize(), rings(part.area), "steel")


def _bars(section: Section) -> Bars:
    return Bars("Bars", section.bars.xy, section.bars.diameter, numbered=True)


def _neutral_axis(case: WorkedCase, low: Floats, high: Floats) -> Floats:
    """Its ends, on a box just round the section."""
    size = float(np.hypot(*(high - low)))
    foot = case.top - case.state.depth[0] * case.normal
    along = 2 * size * np.array([-case.normal[1], case.normal[0]])
    box = shapely.box(*(low - 0.003 * size), *(high + 0.003 * size))
    return shapely.get_coordinates(box.intersection(shapely.LineString([foot - along, foot + along])))
