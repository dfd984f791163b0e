"""The settings, the geometry and the bars, as they were read."""

from collections.abc import Iterator

import numpy as np

from rcxl.arrays import Floats
from rcxl.calculation.chapter import Chapter, Edition, Scope
from rcxl.calculation.content.blocks import Block, Figures, Heading, Items, Paragraph, Title
from rcxl.calculation.content.numbers import amount, coordinate_decimals, points_text
from rcxl.calculation.content.tables import Numbers, Table, TableColumn, Words, counted
from rcxl.calculation.content.text import capital
from rcxl.calculation.section import SectionCalculation
from rcxl.calculation.wording import count_of
from rcxl.model.geometry import Part
from rcxl.model.section import Section
from rcxl.model.units import UnitSystem

# A named shape with more vertices than this is a curve, which its sizes describe better.
_MOST_CORNERS = 24
_FEW_CORNERS = 8


def blocks(part: SectionCalculation, scope: Scope) -> Iterator[Block]:
    def heading(text: str) -> list[Block]:
        return [] if edition.concise else [Heading(text)]

    edition, section = scope.edition, part.section
    yield Title("Input", "Input")
    if part.settings:
        yield from heading("Settings")
        runs_on = edition.concise or (scope.among_several and not edition.tabular)
        yield _settings_as_text(part) if runs_on else Figures(part.settings, digits=8)
    yield from heading("Geometry")
    for ring in section.geometry.parts:
        yield from _ring(part.units, ring, edition)
    yield from heading("Bars")
    if not len(section.bars):
        yield Paragraph("The section has no bars.")
    elif edition.concise:
        yield from _bars_as_text(section)
    else:
        yield _bars(part)
    yield Items("Steel that overrides the settings", list(_own_steels(section)))


def _settings_as_text(part: SectionCalculation) -> Paragraph:
    pairs = (
        f"{f.name} = {f.value if isinstance(f.value, str) else amount(part.units, f.value, f.quantity, 8)}"
        for f in part.settings
    )
    return Paragraph("; ".join(pairs) + ".")


def _coordinates(units: UnitSystem, points: Floats) -> list[Numbers]:
    return [
        Numbers(name, values, "length", 15, trim=True, most_decimals=coordinate_decimals(units))
        for name, values in zip("xy", points.T, strict=True)
    ]


def _ring(units: UnitSystem, ring: Part, edition: Edition) -> Iterator[Block]:
    count, words = len(ring.vertices), f"{capital(ring.name)}: "
    if ring.shape:
        sizes = ", ".join(f"{name} = {amount(units, size, 'length', 7)}" for name, size in ring.sizes.items())
        middle = (ring.vertices.min(axis=0) + ring.vertices.max(axis=0)) / 2
        words += f"{ring.shape}, {sizes}; its middle is at {points_text(units, middle[None])}."
        # A rectangle that was turned is not described by its sizes.
        square_on = ring.shape == "rectangle" and np.allclose(
            np.ptp(ring.vertices, axis=0), (ring.sizes["Width"], ring.sizes["Depth"])
        )
        if count > _MOST_CORNERS or square_on:
            yield Paragraph(words)
            return
    words += " Its vertices (x, y)" if ring.shape else f"its {count} vertices (x, y)"
    if edition.concise or (count <= _FEW_CORNERS and not edition.tabular):
        yield Paragraph(f"{words} are at {points_text(units, ring.vertices, more=2)}.")
        return
    yield Paragraph(f"{words} are:", "lead")
    yield Table([counted("Vertex", count), *_coordinates(units, ring.vertices)], folds=4)


def _bars(part: SectionCalculation) -> Table:
    bars, steels = part.section.bars, part.strength.basis.materials.bars
    sized, mixed = any(bars.size), len(np.unique(bars.steel_index)) > 1
    columns: list[TableColumn] = [
        counted("Bar", len(bars)),
        *_coordinates(part.units, bars.xy),
        Words("Size", bars.size, right=True, idle=not sized),
        Numbers("Area", bars.area, "area", 4, trim=True),
        Numbers("fy", np.array([steels[index].fy for index in bars.steel_index]), "stress", spare=True),
        Numbers("Steel", bars.steel_index.astype(float) + 1, decimals=0, idle=not mixed),
    ]
    in_threes = not (sized and mixed) and (len(bars) > 10 or len(bars) % 3 == 0)
    return Table(columns, folds=3 if in_threes else 2)


def _bars_as_text(section: Section) -> Iterator[Paragraph]:
    bars, units = section.bars, section.units
    kinds: dict[tuple[str, float, int], list[int]] = {}
    for index, kind in enumerate(zip(bars.size, bars.area.tolist(), bars.steel_index.tolist(), strict=True)):
        kinds.setdefault(kind, []).append(index)
    mixed = len(np.unique(bars.steel_index)) > 1
    for (size, area, steel), which in kinds.items():
        kind_of = ", ".join(
            filter(None, (size, amount(units, area, "area", 4), f"steel {steel + 1}" if mixed else ""))
        )
        yield Paragraph(f"{count_of(len(which), 'bar')} ({kind_of}) at {points_text(units, bars.xy[which])}.")


def _own_steels(section: Section) -> Iterator[str]:
    """What rows of Bars and Geometry give in place of the settings."""
    bars, units = section.bars, section.units
    used = np.unique(bars.steel_index).tolist()
    steels = [(f"Bars of steel {i + 1}" if len(used) > 1 else "All bars", bars.steels[i]) for i in used]
    steels += [(f"The part {piece.name}", piece.steel) for piece in section.geometry.steel]
    for name, steel in steels:
        stresses = {"fy": steel.fy, "Es": steel.Es, "fu": steel.fu}
        given = [f"{key} = {amount(units, value, 'stress', 8)}" for key, value in stresses.items() if value]
        if steel.law:
            given.append(f"Steel law = {steel.law}")
        if given:
            yield f"{name}: {'; '.join(given)}."


CHAPTER = Chapter("input", 100, blocks)
