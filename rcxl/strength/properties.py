"""Areas, centroids, second moments and axial limits of a section."""

from rcxl.model.figures import Figure
from rcxl.strength.assembly import plastic_centroid, plastic_resultants
from rcxl.strength.capacity import Strength


def properties(strength: Strength) -> tuple[Figure, ...]:
    section, basis = strength.section, strength.basis
    gross, geometry = section.geometry.properties, section.geometry
    major, minor, axis = gross.principal
    plastic_x, plastic_y = plastic_centroid(section, basis.materials).tolist()
    squash = float(sum(part[0] for part in plastic_resultants(section, basis.materials)))
    tension, compression = strength.axial_limits
    figures = [
        Figure("Gross area", gross.area, "area", "The outline less its holes"),
        Figure("Centroid x", gross.x, "length"),
        Figure("Centroid y", gross.y, "length"),
        Figure("Plastic centroid x", plastic_x, "length"),
        Figure("Plastic centroid y", plastic_y, "length"),
        Figure("Ix", gross.Ix, "inertia", "∫y² dA of the gross section, about its centroid"),
        Figure("Iy", gross.Iy, "inertia", "∫x² dA"),
        Figure("Ixy", gross.Ixy if abs(gross.Ixy) > 1e-12 * major else 0.0, "inertia", "∫xy dA"),
        Figure("I major", major, "inertia"),
        Figure("I minor", minor, "inertia"),
        Figure("Major axis", axis, "angle", "Anticlockwise from +x"),
        Figure("Bars", len(section.bars)),
        Figure("Steel area", section.steel_area, "area", "Of the bars"),
        Figure("Steel ratio", section.steel_ratio, note="Steel area / gross area"),
    ]
    if geometry.steel:
        figures.append(
            Figure("Structural steel area", sum(part.area.area for part in geometry.steel), "area")
        )
    if geometry.core is not None:
        figures.append(Figure("Core area", geometry.core.area, "area"))
    figures += [
        Figure("Squash load", squash, "force", "All concrete at its peak stress and all steel yielded"),
        Figure("Tension load", strength.unfactored.axial_limits[0], "force", "The steel alone"),
    ]
    factors = [name for name, applies in (("φ", basis.reduction), ("the axial cap", basis.cap)) if applies]
    note = f"At uniform strain{', with ' if factors else ''}{' and '.join(factors)}"
    figures += [
        Figure("Design compression limit", compression, "force", note),
        Figure("Design tension limit", tension, "force", "With φ" if basis.reduction else ""),
    ]
    if strength.softens:
        figures.append(Figure("Failure criterion", strength.failure_criterion))
    return tuple(figures)
