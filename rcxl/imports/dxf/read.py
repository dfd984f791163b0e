"""Turns the sections in a DXF drawing into the input tables."""

import math
from collections import Counter
from collections.abc import Iterator, Sequence
from pathlib import Path

import numpy as np
import shapely

from rcxl.arrays import Floats
from rcxl.cells.text import listed
from rcxl.errors import InputError
from rcxl.imports.conversion import Conversion, Rows, UnitNeededError
from rcxl.imports.dxf.entities import UNITS, Drawing, read_drawing
from rcxl.imports.dxf.outlines import (
    BAR_DIAMETERS,
    TIE_THICKNESS,
    Contents,
    DrawnSection,
    Ring,
    find_sections,
)
from rcxl.model.units import SI, US, UnitSystem

_SECTION_SIZES = (75.0, 50_000.0)  # mm


def read_dxf(path: Path, unit: str | None = None, code: str | None = None) -> Conversion:
    drawing = read_drawing(path, unit)
    _refuse_tiny(path, drawing)
    try:
        found = find_sections(drawing)
    except shapely.errors.GEOSException as error:
        raise InputError(
            f"The lines of {path.name} do not form sound shapes. Redraw the outlines."
        ) from error
    if not found.sections:
        raise InputError(_why_no_section(path, drawing, found))
    _refuse_wrong_scale(path, drawing, found.sections, confirmed=unit is not None)

    units = US if drawing.unit in ("in", "ft") else SI
    geometry: Rows = [["Section", "Part", "x", "y", "Shape", "Diameter"]]
    bars: Rows = [["Section", "x", "y", "Area"]]
    notes = [f"The drawing was read in {drawing.unit}. The workbook is in {units.name} units."]
    for number, section in enumerate(found.sections, 1):
        name, origin = f"S{number}", _origin(section)
        geometry += _ring_rows(name, "outline", section.outline, origin, units)
        for index, hole in enumerate(section.holes, 1):
            geometry += _ring_rows(name, f"hole {index}", hole, origin, units)
        for bar in section.bars:
            area = units.to_user(math.pi * bar.diameter**2 / 4, "area")
            bars.append([name, *_lengths(np.array([bar.x, bar.y]) - origin, units), round(area, 6)])
        notes += _describe(name, section, drawing, units)
    notes += _left_out(drawing, found)
    notes.append("Each bar has the area of its circle. A drawing holds no materials and no loads.")
    settings: Rows = [["Setting", "Value"], ["Units", units.name], ["Code", code], ["fc", None], ["fy", None]]
    tables = {"Geometry": geometry, "Bars": bars, "Settings": settings}
    return Conversion(tables, tuple(notes))


def _size(shape: shapely.Geometry) -> Floats:
    return np.ptp(np.reshape(shape.bounds, (2, 2)), axis=0)


def _refuse_tiny(path: Path, drawing: Drawing) -> None:
    sizes = [np.ptp(line.points, axis=0).max() for line in drawing.lines]
    largest = max(sizes + [circle.diameter for circle in drawing.circles], default=math.inf)
    if largest < _SECTION_SIZES[0]:
        raise UnitNeededError(
            f"Read in {drawing.unit}, the largest object in {path.name} is {largest:.3g} mm across, "
            "so the drawing must be in another unit."
        )


def _refuse_wrong_scale(path: Path, drawing: Drawing, sections: list[DrawnSection], confirmed: bool) -> None:
    """CAD templates often state a unit that the drawing does not follow."""
    for section in sections:
        size = _size(section.outline.polygon).max()
        round_holes = sum(hole.circle is not None for hole in section.holes)
        if size > _SECTION_SIZES[1] or (round_holes >= 4 and not section.bars and not confirmed):
            raise UnitNeededError(
                f"Read in {drawing.unit}, a section in {path.name} is {size / 1000:.3g} m across"
                f"{' and its circles are too large for bars' if round_holes else ''}, "
                "so the drawing seems to be in another unit."
            )


def _why_no_section(path: Path, drawing: Drawing, found: Contents) -> str:
    if found.elevations or found.other_view or drawing.skipped["object out of the x-y plane"]:
        return (
            f"{path.name} seems to show an elevation or a plan, not a section. "
            "Draw the cut through the member in the x-y plane, with each bar as a circle."
        )
    if found.crossed:
        return f"In {path.name}, the outline at {_places(found.crossed, drawing)} crosses itself."
    if found.without_bars and not found.open_lines:
        return (
            f"{path.name} shows no section: the shapes at {_places(found.without_bars, drawing)} hold none "
            "of its bars, or are too thin. An elevation cannot be imported."
        )
    if found.open_lines:
        ends = Counter(point for line in found.open_lines for point in (line.coords[0], line.coords[-1]))
        gaps = [shapely.Point(point) for point, count in ends.items() if count == 1]
        what = "closed outline round its bars" if found.without_bars else "closed outline"
        return (
            f"{path.name} has no {what}: lines have loose ends at {_places(gaps, drawing)}. "
            "Close the section's outline. An elevation cannot be imported."
        )
    return " ".join([f"{path.name} has no closed outline in its model space.", *_left_out(drawing, found)])


def _origin(section: DrawnSection) -> Floats:
    """A section far from the origin is measured from its own lower left corner."""
    corner = np.array(section.outline.polygon.bounds[:2])
    return corner if np.abs(corner).max() > _size(section.outline.polygon).max() else np.zeros(2)


def _lengths(values: Floats, units: UnitSystem) -> list[float]:
    return (np.round(units.to_user(values, "length"), 5) + 0.0).tolist()


def _ring_rows(name: str, part: str, ring: Ring, origin: Floats, units: UnitSystem) -> Rows:
    if circle := ring.circle:
        x, y, diameter = _lengths(
            np.array([circle.x - origin[0], circle.y - origin[1], circle.diameter]), units
        )
        return [[name, part, x, y, "circle", diameter]]
    vertices = shapely.get_coordinates(shapely.remove_repeated_points(ring.polygon.exterior))[:-1]
    return [[name, part, *_lengths(vertex - origin, units), None, None] for vertex in vertices]


def _places(shapes: Sequence[shapely.Geometry], drawing: Drawing) -> str:
    centres = (np.reshape(shape.bounds, (2, 2)).mean(axis=0) / UNITS[drawing.unit] for shape in shapes)
    return listed([f"({round(x, 3) + 0.0:.12g}, {round(y, 3) + 0.0:.12g})" for x, y in centres])


def _describe(name: str, section: DrawnSection, drawing: Drawing, units: UnitSystem) -> Iterator[str]:
    outline = section.outline.polygon
    width, depth = (units.text(side, "length") for side in _size(outline))
    sizes = Counter(units.text(round(bar.diameter, 4), "length") for bar in section.bars)
    bars = listed([f"{count} of diameter {size}" for size, count in sizes.items()])
    yield (
        f"Section {name}, drawn at {_places([outline], drawing)}, is {width} by {depth}. "
        f"Holes: {len(section.holes) or 'none'}. Bars: {bars}."
    )
    if not section.bars:
        least, greatest = BAR_DIAMETERS
        yield (
            f"No bars were found in {name}: a bar is a circle {least:g} to {greatest:g} mm across. "
            "Add them to the Bars sheet, and make sure that the drawing is a section, not an elevation."
        )
    elif any(
        outline.exterior.distance(shapely.Point(bar.x, bar.y)) - bar.diameter / 2 < TIE_THICKNESS
        for bar in section.bars
    ):
        yield f"The bars of {name} have almost no cover. Its outline may be a tie: is the real one closed?"


def _left_out(drawing: Drawing, found: Contents) -> Iterator[str]:
    kinds: dict[str, Sequence[shapely.Geometry]] = {
        "elevations": found.elevations,
        "borders round sections": found.borders,
        "outlines with no bars": found.without_bars,
        "outlines that cross themselves": found.crossed,
        "rings taken for ties, not holes": found.ties,
        "shapes that touch an outline from inside (draw a notch into the outline)": found.touching,
        "lines that close no shape": found.open_lines,
        "circles outside every section, or too small for bars": found.stray_circles,
    }
    for kind, shapes in kinds.items():
        if shapes:
            yield f"Not imported: {kind}, at {_places(shapes, drawing)}."
    if found.merged:
        yield f"Shapes that touch or overlap were joined into one, at {_places(found.merged, drawing)}."
    if found.other_layers:
        yield f"Not imported: layers of ties or notes ({listed(sorted(found.other_layers))})."
    if drawing.skipped:
        yield f"Not imported: {', '.join(f'{kind} ({count})' for kind, count in drawing.skipped.items())}."
