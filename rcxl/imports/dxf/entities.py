"""Reads a DXF file into plain lines and circles, in mm."""

import io
import logging
import math
import re
from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from itertools import islice
from pathlib import Path
from typing import Any

import numpy as np

from rcxl.arrays import Floats
from rcxl.cells.opening import open_file
from rcxl.cells.text_files import encoding_of
from rcxl.errors import InputError
from rcxl.imports.conversion import UnitNeededError
from rcxl.model.units import INCH

UNITS = {"mm": 1.0, "cm": 10.0, "m": 1000.0, "in": INCH, "ft": 12 * INCH}
_INSUNITS = {1: "in", 2: "ft", 4: "mm", 5: "cm", 6: "m"}

_BINARY = b"AutoCAD Binary DXF"

_MOST_ENTITIES = 200_000
_DEEPEST_BLOCK = 20
_FARTHEST = 1e12  # mm
_FLAT = 0.5  # mm
# An arc's chords stray from it by no more than the sagitta, or turn by no more than the step.
_SAGITTA = 0.02  # mm
_STEP = math.radians(1.5)

_WORDS = {"MTEXT": "text", "ATTDEF": "text", "MULTILEADER": "leader", "ARC_DIMENSION": "dimension"}


@dataclass(frozen=True, eq=False)
class Line:
    points: Floats  # (n, 2); a closed one ends where it starts
    layer: str


@dataclass(frozen=True)
class Circle:
    x: float
    y: float
    diameter: float
    layer: str


@dataclass
class Drawing:
    unit: str
    lines: list[Line] = field(default_factory=list)
    circles: list[Circle] = field(default_factory=list)
    skipped: Counter[str] = field(default_factory=Counter)  # by kind, in words


def read_drawing(path: Path, unit: str | None) -> Drawing:
    """`unit` overrides the one that the file states."""
    if unit is not None and unit not in UNITS:
        raise InputError(f'"{unit}" is not a unit for a drawing. Use one of {", ".join(UNITS)}.')
    logging.getLogger("ezdxf").addHandler(logging.NullHandler())
    try:
        document, stated = _load(path)
        if not (unit := unit or stated):
            raise UnitNeededError(f"{path.name} does not say whether its lengths are mm, cm, m, in or ft.")
        drawing = Drawing(unit)
        entities = _visible(document, document.modelspace(), drawing.skipped)
        for entity, layer in islice(entities, _MOST_ENTITIES):
            _add(drawing, entity, layer)
        if next(entities, None):
            raise InputError(f"{path.name} has over {_MOST_ENTITIES:,} objects. Save the sections alone.")
    except InputError:
        raise
    except Exception as error:  # ezdxf raises whatever a damaged file leads it into
        raise InputError(
            f"{path.name} is damaged or is not a DXF file. Save it again as DXF from your CAD program."
        ) from error
    return drawing


def _load(path: Path) -> tuple[Any, str | None]:
    """The document and its unit. Not ezdxf.recover: a drawing that had lost some bars would look whole."""
    from ezdxf.filemanagement import read, readfile

    with open_file(path) as file:
        encoding, content = encoding_of(file), file.read()
    if content.startswith(_BINARY):
        document, text = readfile(path), content.decode("latin-1")
    else:
        lines = re.split(r"\r*\n|\r", content.decode(encoding, "replace"))
        text = "\n".join(line.strip() for line in lines)
        document = read(io.StringIO(text))
    # Where the file has no header, ezdxf supplies one that says metres.
    return document, _INSUNITS.get(document.header.get("$INSUNITS", 0)) if "$INSUNITS" in text else None


def _visible(
    document: Any, entities: Iterable[Any], skipped: Counter[str], parent: str = "0", depth: int = 0
) -> Iterator[tuple[Any, str]]:
    """Each entity with its layer, a block being followed by what it holds."""
    if depth > _DEEPEST_BLOCK:
        raise RecursionError
    for entity in entities:
        layer = entity.dxf.get("layer", "0") if entity.dxf.is_supported("layer") else "0"
        layer = parent if layer == "0" else layer
        style = document.layers.get(layer) if layer in document.layers else None
        invisible = entity.dxf.is_supported("invisible") and entity.dxf.invisible
        if invisible or (style is not None and (style.is_off() or style.is_frozen())):
            skipped["hidden object"] += 1
            continue
        yield entity, layer
        if entity.dxftype() == "INSERT":
            for copy in entity.multi_insert() if entity.mcount > 1 else [entity]:
                yield copy, layer
                parts = copy.virtual_entities(
                    skipped_entity_callback=lambda *_: skipped.update(["unreadable object in a block"])
                )
                yield from _visible(document, parts, skipped, layer, depth + 1)


def _add(drawing: Drawing, entity: Any, layer: str) -> None:
    kind, scale = entity.dxftype(), UNITS[drawing.unit]
    if kind == "INSERT":
        return
    points = _points(entity, scale)
    if points is None:
        drawing.skipped[_WORDS.get(kind, kind.lower())] += 1
        return
    if len(points) < 2:
        return
    mm = np.array(points, dtype=float)
    if not (np.abs(mm) < _FARTHEST / scale).all():
        raise ValueError(kind)
    mm *= scale
    if np.ptp(mm[:, 2]) > _FLAT:
        drawing.skipped["object out of the x-y plane"] += 1
    elif circle := _as_circle(entity, layer, scale):
        drawing.circles.append(circle)
    else:
        drawing.lines.append(Line(mm[:, :2], layer))


def _points(entity: Any, scale: float) -> list[Any] | None:
    """World coordinates along the entity, or None where it is no curve."""
    match entity.dxftype():
        case "LINE":
            return [entity.dxf.start.xyz, entity.dxf.end.xyz]
        case "CIRCLE" | "ARC":
            start, sweep = 0.0, 360.0
            if entity.dxftype() == "ARC":
                start = entity.dxf.start_angle
                sweep = (entity.dxf.end_angle - start) % 360 or 360.0
            radius = max(abs(entity.dxf.radius) * scale, _SAGITTA)
            count = math.ceil(math.radians(sweep) / max(_STEP, math.sqrt(8 * _SAGITTA / radius)))
            return [point.xyz for point in entity.vertices(np.linspace(start, start + sweep, count + 1))]
        case "ELLIPSE" | "SPLINE":
            return [point.xyz for point in islice(entity.flattening(_SAGITTA / scale), _MOST_ENTITIES)]
        case "LWPOLYLINE":
            return _along_polyline(entity, scale)
        case "POLYLINE" if entity.is_2d_polyline or entity.is_3d_polyline:
            return _along_polyline(entity, scale)
    return None


def _along_polyline(entity: Any, scale: float) -> list[Any]:
    vertices = entity.vertices_in_wcs() if entity.dxftype() == "LWPOLYLINE" else entity.points_in_wcs()
    points = [vertex.xyz for vertex in islice(vertices, 1)]
    for piece in entity.virtual_entities():
        run = _points(piece, scale) or []
        # An arc always runs anticlockwise, whichever way the polyline passes along it.
        if math.dist(run[-1], points[-1]) < math.dist(run[0], points[-1]):
            run.reverse()
        points += run[1:]
    return points


def _as_circle(entity: Any, layer: str, scale: float) -> Circle | None:
    """A circle, or the polyline of two half circles that the DONUT command draws."""
    pieces, width = [entity], 0.0
    if entity.dxftype() == "LWPOLYLINE" and entity.closed and len(entity) == 2:
        if not all(abs(abs(bulge) - 1) < 1e-6 and bulge * entity[0][4] > 0 for *_, bulge in entity):
            return None
        pieces, width = list(entity.virtual_entities()), entity.dxf.const_width or entity[0][2]
    elif entity.dxftype() != "CIRCLE":
        return None
    centre = pieces[0].ocs().to_wcs(pieces[0].dxf.center)
    return Circle(centre.x * scale, centre.y * scale, (2 * abs(pieces[0].dxf.radius) + width) * scale, layer)
