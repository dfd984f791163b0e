"""Notes on input that is allowed, but that may not be what was meant."""

from collections.abc import Sequence

from rcxl.model.job import LoadedSection
from rcxl.model.loads import Combination
from rcxl.model.section import Section
from rcxl.tables.headers import listed
from rcxl.tables.load_types import TYPE_NAMES
from rcxl.tables.sections import BySection
from rcxl.tables.sheet import key_of

_SMALL_BAR = 28.0  # mm², just under Ø6
_MASSIVE = 2900.0  # mm: the side of a solid square, so that one of 300 typed under MKS is caught


def doubts(each: LoadedSection, combinations: Sequence[Combination]) -> list[str]:
    section, loads = each.section, each.loads
    notes = [
        f"The part {part.name} has no fy of its own, so it takes that of the bars."
        for part in section.geometry.steel
        if part.steel.fy is None
    ]
    notes += _odd_sizes(section)
    if loads.load_type is None and not combinations:
        names = [case for case in loads.case[:1000].tolist() if len(case) > 1 and key_of(case) in TYPE_NAMES]
        if names:
            notes.append(
                f"Loads has no Type, so each of these is checked as a factored load: {listed(names)}."
            )
    return notes


def _odd_sizes(section: Section) -> list[str]:
    bars, gross, units = section.bars, section.geometry.gross, section.units
    whose = f" of {section.name}" * bool(section.name)
    notes = []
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
