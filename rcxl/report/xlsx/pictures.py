"""Drawings as scatter charts, the only pictures that a worksheet draws from its own cells."""

from collections.abc import Iterable, Iterator

import numpy as np

from rcxl.arrays import Floats
from rcxl.calculation.content.blocks import Strains
from rcxl.calculation.content.drawings import Axes, Bars, Dimension, Drawing, Label, Layer, Lines, Marks, Zone
from rcxl.calculation.exhibits import Chart, Series


def as_charts(subject: Chart | tuple[Chart, ...] | Drawing | Strains) -> tuple[Chart, ...]:
    match subject:
        case Chart():
            return (subject,)
        case Drawing():
            series = tuple(one for layer in subject.layers for one in _series(layer))
            return (Chart(subject.title, ("x", "length"), ("y", "length"), series, to_scale=True),)
        case Strains():
            plane = Series("Strain plane", subject.depth[[0, -1]], subject.strain[[0, -1]])
            bars = Series("Bars", subject.bar_depths, subject.bar_strains, "points")
            return (Chart(subject.title, ("Depth", "length"), ("Strain", "number"), (plane, bars)),)
    return subject


def _series(layer: Layer) -> Iterator[Series]:
    """Words go in the legend. The chart's own axes stand for chains of dimensions and for angles."""
    match layer:
        case Zone():
            closed = (np.vstack([ring, ring[:1]]) for ring in layer.rings)
            yield _lines(layer.name, closed, dashed=layer.look == "highlight")
        case Lines():
            yield _lines(layer.name, layer.paths, dashed=layer.look == "dashed")
        case Dimension():
            yield _lines(layer.text, [np.array([layer.start, layer.end])], dashed=True)
        case Bars():
            yield _points(layer.name, layer.centres)
        case Marks():
            # The point's coordinates, which paper gives after its name, are in the chart's cells.
            yield _points(layer.name.partition(" (")[0], layer.points)
        case Label():
            yield _points(layer.text, layer.at)
        case Axes():
            yield _points("Origin", layer.origin)


def _points(name: str, points: Floats) -> Series:
    x, y = np.reshape(points, (-1, 2)).T
    return Series(name, x, y, "points")


def _lines(name: str, paths: Iterable[Floats], *, dashed: bool) -> Series:
    gap = np.full((1, 2), np.nan)
    x, y = np.vstack([gap, *(part for path in paths for part in (path, gap))])[1:-1].T
    return Series(name, x, y, "dashed" if dashed else "line")
