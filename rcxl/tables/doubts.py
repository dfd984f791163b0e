"""Notes on input that is allowed, but that may not be what was meant."""

import math
import re
from collections.abc import Collection, Iterable, Sequence

import numpy as np
import shapely

from rcxl.cells.table import Table
from rcxl.cells.text import key_of, listed, shown, text_of
from rcxl.cells.unit_names import unit_size
from rcxl.model.loads import Combination
from rcxl.model.member import Member
from rcxl.model.section import Section
from rcxl.model.settings import Settings
from rcxl.model.settings.imports import ImportSettings
from rcxl.model.settings.spec import specs
from rcxl.model.units import SI, UnitSystem
from rcxl.tables.by_section import BySection
from rcxl.tables.load_types import TYPE_NAMES

_SMALL_BAR = 28.0  # mm², just under Ø6
_MASSIVE = 2900.0  # mm: the side of a solid square, so that one of 300 typed under MKS is caught
_FORCE_UNIT = re.compile(r"(?<![A-Za-z])(MN|(?i:kn|tonf|tonnes?|tf|kgf|kips?|lbf|lbs))(?![A-Za-z])")


def doubts(each: Member, combinations: Sequence[Combination]) -> list[str]:
    section, loads = each.section, each.loads
    notes = [
        f"The part {part.name} has no fy of its own, so it takes that of the bars."
        for part in section.geometry.steel
        if part.steel.fy is None
    ]
    notes += _odd_sizes(section) + _overlaps(section)
    if loads.load_type is None and not combinations:
        names = [case for case in loads.case[:1000].tolist() if len(case) > 1 and key_of(case) in TYPE_NAMES]
        if names:
            notes.append(
                f"Loads has no Type, so each of these is checked as a factored load: {listed(names)}."
            )
    return notes


def _odd_sizes(section: Section) -> list[str]:
    bars, gross, units = section.bars, section.geometry.gross, section.units
    whose = f" of {section.name}" if section.name else ""
    notes = []
    if units == SI and "#10" in bars.size:
        notes.append(f"The #10 bars{whose} are the US size, of 819 mm². For the soft-metric #10, write #3.")
    if len(bars) and not any(bars.size) and (largest := float(bars.area.max())) < _SMALL_BAR:
        notes.append(
            f"The largest bar{whose} has an Area of only {units.text(largest, 'area')}. Check its unit; a "
            "diameter belongs under Size."
        )
    if 4 * gross.area / gross.length > _MASSIVE:
        notes.append(
            f"The concrete{whose} has an area of {gross.area / 1e6:.1f} m², with its lengths read in "
            f"{units.label('length')}. Check their unit."
        )
    return notes


def _overlaps(section: Section) -> list[str]:
    """Two patterns may each put a bar in one corner. An Area may stand for several bars, so it has no size."""
    bars = section.bars
    sized = np.flatnonzero([bool(size) for size in bars.size])
    if len(set(bars.row[sized].tolist())) < 2:
        return []
    points, diameter = shapely.points(bars.xy[sized]), bars.diameter[sized]
    one, other = shapely.STRtree(points).query(points, "dwithin", diameter.max())
    close = (one < other) & (
        shapely.distance(points[one], points[other]) < 0.4 * (diameter[one] + diameter[other])
    )
    rows = np.unique(bars.row[sized[np.concatenate([one[close], other[close]])]]).tolist()
    return [f"Bars: some bars overlap, and each was counted (row {listed(map(str, rows))})."] if rows else []


def load_units(table: Table, systems: Collection[UnitSystem]) -> list[str]:
    """Forces that state no unit are in the workbook's, though the title or another column may name another."""
    forces = {
        name: quantity
        for name, quantity in table.layout.quantities.items()
        if quantity in ("force", "moment") and name in table
    }
    bare = [name for name in forces if name not in table.units and table.is_filled(name)]
    named = [(unit, forces[name]) for name, unit in table.units.items() if name in forces]
    named += [(unit, "force") for unit in _FORCE_UNIT.findall(table.title)]
    notes = []
    for units in systems if bare else ():
        if others := [u for u, kind in named if not math.isclose(unit_size(u, kind), units.size(kind))]:
            read = listed(f"{name} in {units.label(forces[name])}" for name in bare)
            notes.append(
                f"{table.name} mentions {listed(others)}, but a column that states no unit is read in the "
                f"workbook's: {read}. Put any other unit in its header."
            )
    return notes


def assumed_points(table: Table) -> list[str]:
    """Text such as 1.250 may be over a thousand."""
    found = sorted(
        (int(table.rows[index]), text_of(cell))
        for name, cells in table.columns.items()
        if name in table.layout.quantities
        for index, cell in enumerate(cells.tolist())
        if table.notation.assumes_point(cell)
    )
    if not found:
        return []
    rows = listed(str(row) for row, _ in found)
    return [
        f"{table.name}: in text such as {shown(found[0][1])}, the point was read as a decimal mark and not as a "
        f"thousands separator (row {rows})."
    ]


def idle_settings(settings: Iterable[Settings]) -> list[str]:
    """Those for an export, where the loads are typed."""
    defaults = ImportSettings()
    names = [
        spec.name
        for each in settings
        for attribute, spec in specs(defaults)
        if attribute != "axial_sign" and getattr(each.imports, attribute) != getattr(defaults, attribute)
    ]
    return [f"Not used, since the loads are typed and not an export: {listed(names)}."] if names else []


def shared_bars(bars: BySection | None) -> list[str]:
    """A name in only the first of its rows leaves the other bars to every section."""
    if bars is None or len(bars.own) < 2:
        return []
    named = [rows[0] for rows in bars.own.values()]
    between = bars.shared[(bars.shared > min(named)) & (bars.shared < max(named))]
    if not len(between):
        return []
    rows = listed(map(str, bars.table.rows[bars.shared].tolist()))
    return [f"{bars.table.name}: a row with no Section puts its bars in every section (row {rows})."]
