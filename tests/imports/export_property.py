"""An export, in any layout, gives the verdict of the same forces typed.

`export_matches_typed(seed, folder)` makes a random building, writes its forces in one layout, and raises an
AssertionError if any member's ratio or verdict differs. It needs no pytest, so the long run can call it.
The typed loads are worked out here from the programs' conventions, with none of the readers' code.
"""

import csv
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from itertools import product
from pathlib import Path

import numpy as np
import openpyxl

from rcxl.checks.engine.run import check_job
from rcxl.checks.engine.schedule import member_summaries
from rcxl.model.settings import CODES
from rcxl.tables import read_job, read_workbook

# Names of the force and the length, and their sizes in kN and m.
UNITS = (
    ("kN", "m", 1.0, 1.0),
    ("tonf", "m", 9.80665, 1.0),
    ("kip", "ft", 4.4482216152605, 0.3048),
    ("kip", "in", 4.4482216152605, 0.0254),
    ("N", "mm", 1e-3, 1e-3),
)
# (Mx, My) from (M2, M3), by where local 2 points.
AXES = {
    "up": lambda M2, M3: (M3, -M2),
    "right": lambda M2, M3: (M2, M3),
    "down": lambda M2, M3: (-M3, M2),
    "left": lambda M2, M3: (-M2, -M3),
}
LABELS = ("C1", "C2")


@dataclass(frozen=True)
class Building:
    geometry: list
    bars: list
    settings: list
    axis: str
    height: float  # m
    units: tuple
    # By member, case and Max, Min or "": (P, M2, M3) at the bottom and at the top, in kN and m, tension positive.
    forces: dict


def random_building(seed: int) -> Building:
    """An L with unequal legs, so that any wrong sign or axis changes its ratios."""
    random = np.random.default_rng(seed)
    width, depth = (float(side) for side in random.integers(10, 17, 2) * 50)
    height = float(random.integers(25, 60)) / 10
    settings = [["Units", "SI"], ["Code", CODES[seed % len(CODES)]], ["fc", 30], ["fy", 420]]
    if settings[1][1] != "Nominal" and random.random() < 0.6:
        settings += [["Length", height * 1000], ["k x", 1], ["k y", 1]]
    forces = {}
    for label, case in product(LABELS, ("COMB1", "COMB2")):
        P = -random.uniform(-0.03, 0.4) * 30 * 300 * (width + depth - 300) / 1e3
        ends = np.column_stack([[P, P], random.normal(0, 0.15 * min(width, depth), (2, 2))])
        if case == "COMB1":
            forces[label, case, ""] = ends
        else:
            swing = np.column_stack([[random.uniform(50, 500)] * 2, random.uniform(5, 90, (2, 2))])
            forces[label, case, "Max"], forces[label, case, "Min"] = ends + swing, ends - swing
    return Building(
        [["Shape", "Width", "Depth", "Thickness"], ["L", width, depth, 300]],
        [["Pattern", "Spacing", "Size", "Cover"], ["perimeter", 200, "Ø25", 50]],
        settings,
        str(random.choice(list(AXES))),
        height,
        UNITS[random.integers(len(UNITS))],
        forces,
    )


def typed_loads(building: Building) -> list:
    """An envelope is every choice of P, M2 and M3 from its two rows."""
    rows = [["Member", "Case", "P", "Mx", "My", "Mx bottom", "My bottom"]]
    turn = AXES[building.axis]
    for (label, case, step), ends in building.forces.items():
        if step != "Min":
            sides = [ends, building.forces[label, case, "Min"]] if step else [ends]
            for number, (a, b, c) in enumerate(product(sides, repeat=3)):
                top, bottom = (turn(b[end, 1], c[end, 2]) for end in (1, 0))
                rows.append([label, f"{case}/{number}", -a[0, 0], *top, *bottom])
    return rows


def _records(building: Building, inner: bool = True) -> Iterator[tuple]:
    """Member, case, step, station, end, P, M2 and M3, in the export's units."""
    _, _, force, length = building.units
    for (label, case, step), (bottom, top) in building.forces.items():
        for share, end in ((0, "Bottom"), *([(0.5, "")] if inner else []), (1, "Top")):
            P, M2, M3 = ((bottom + share * (top - bottom)) / force).tolist()
            yield label, case, step, share * building.height / length, end, P, M2 / length, M3 / length


def _unit_names(building: Building) -> tuple[str, str, str]:
    force, length, *_ = building.units
    return length, force, f"{force}-{length}"


def _etabs(building: Building) -> list:
    length, force, moment = _unit_names(building)
    header = ["Story", "Column", "Unique Name", "Output Case", "Case Type", "Step Type", "Station"]
    return [
        ["TABLE:  Element Forces - Columns"],
        [*header, "P", "V2", "M2", "M3"],
        [*[""] * 6, length, force, force, moment, moment],
        *(
            ["L1", label, label[1:], case, "Combination", step, station, P, 1.5, M2, M3]
            for label, case, step, station, _, P, M2, M3 in _records(building)
        ),
    ]


def _api(building: Building) -> list:
    _, header, _, *rows = _etabs(building)
    return [[name.replace(" ", "") for name in header], *rows]


def _pandas(building: Building) -> list:
    title, header, *rows = _etabs(building)
    unnamed = [f"Unnamed: {number}" for number in range(1, len(header))]
    return [["", *title, *unnamed], *([number, *row] for number, row in enumerate([header, *rows]))]


def _with_steps(steps: dict[str, str]) -> Callable[[Building], list]:
    def layout(building: Building) -> list:
        title, *rows = _etabs(building)
        return [title, *([*row[:5], steps.get(row[5], row[5]), *row[6:]] for row in rows)]

    return layout


def _table_window(building: Building) -> list:
    _, names, units, *rows = _etabs(building)
    return [names[:1], *map(list, zip(units, names[1:], strict=False)), units[-1:], *rows]


def _etabs_2016(building: Building) -> list:
    length, force, moment = _unit_names(building)
    return [
        ["TABLE:  Column Forces"],
        ["Story", "Column", "Load Case/Combo", "Station", "P", "M2", "M3"],
        ["", "", "", length, force, moment, moment],
        *(["L1", m, f"{case} {step}".strip(), z, *rest] for m, case, step, z, _, *rest in _records(building)),
    ]


def _etabs_9(building: Building) -> list:
    rows = ([storey, label, case.upper(), *rest] for storey, label, case, *rest in _etabs_2016(building)[3:])
    return [["Story", "Column", "Load", "Loc", "P", "M2", "M3"], *rows]


def _sap2000(building: Building) -> list:
    length, force, moment = _unit_names(building)
    return [
        ["TABLE:  Element Forces - Frames"],
        ["Frame", "Station", "OutputCase", "CaseType", "StepType", "P", "M2", "M3"],
        ["Text", length, "Text", "Text", "Text", force, moment, moment],
        *([m, z, case, "Combination", step, *rest] for m, case, step, z, _, *rest in _records(building)),
    ]


def _piers(building: Building) -> list:
    _, force, moment = _unit_names(building)
    records = reversed(list(_records(building, inner=False)))
    return [
        ["TABLE:  Pier Forces"],
        ["Story", "Pier", "Output Case", "Case Type", "Step Type", "Location", "P", "M2", "M3"],
        [*[""] * 6, force, moment, moment],
        *(["L1", m, case, "Combination", step, end, *rest] for m, case, step, _, end, *rest in records),
    ]


def _design_forces(building: Building) -> list:
    _, force, moment = _unit_names(building)
    return [
        ["TABLE:  Concrete Column PMM Envelope - ACI 318-19"],
        ["Story", "Label", "Section", "Location", "P", "M Major", "M Minor", "PMM Combo"],
        ["", "", "", "", force, moment, moment, ""],
        *(
            ["L1", label, "L700", end, -P, M3, M2, f"{case} {step}".strip()]
            for label, case, step, _, end, P, M2, M3 in _records(building, inner=False)
        ),
    ]


LAYOUTS: dict[str, Callable[[Building], list]] = {
    "ETABS": _etabs,
    "API keys": _api,
    "pandas": _pandas,
    "no labels": _with_steps({"Max": "", "Min": ""}),
    "half the labels": _with_steps({"Min": ""}),
    "table window": _table_window,
    "ETABS 2016": _etabs_2016,
    "ETABS 9": _etabs_9,
    "SAP2000": _sap2000,
    "piers": _piers,
    "design forces": _design_forces,
}
_WITHOUT_UNITS = ("API keys", "ETABS 9")
_FORMS = ("cells", "csv", "semicolons", "tabs", "xlsx")


def save_workbook(path: Path, sheets: dict) -> Path:
    workbook = openpyxl.Workbook()
    workbook.remove(workbook.active)
    for name, rows in sheets.items():
        sheet = workbook.create_sheet(name)
        for row in rows:
            sheet.append([None if cell == "" else cell for cell in row])
    workbook.save(path)
    return path


def _save(rows: list, form: str, folder: Path) -> Path:
    if form == "xlsx":
        return save_workbook(folder / "forces.xlsx", {"Forces": rows})
    if form == "semicolons":
        rows = [[str(c).replace(".", ",") if isinstance(c, float) else c for c in row] for row in rows]
    path = folder / "forces.csv"
    with path.open("w", newline="", encoding="utf-8") as file:
        csv.writer(file, delimiter={"csv": ",", "semicolons": ";", "tabs": "\t"}[form]).writerows(rows)
    return path


def _verdicts(job) -> dict[str, tuple[float, bool]]:
    result = check_job(job)
    assert not result.faults, result.faults
    return {m.member.removeprefix("Pier "): (m.ratio, m.passed) for m in member_summaries(result.sections)}


def export_matches_typed(seed: int, folder: Path) -> int:
    """Returns the number of members compared. Successive seeds take each layout, form and code in turn."""
    building = random_building(seed)
    layout, form = list(LAYOUTS)[seed % len(LAYOUTS)], _FORMS[seed % len(_FORMS)]
    settings = [*building.settings, ["Column local 2", building.axis], ["Pier local 2", building.axis]]
    if layout in _WITHOUT_UNITS:
        settings.append(["Export units", ", ".join(building.units[:2])])
    rows = LAYOUTS[layout](building)
    if form == "cells":
        job = read_job(building.geometry, building.bars, settings, rows)
    else:
        tables = {"Geometry": building.geometry, "Bars": building.bars, "Settings": settings}
        job = read_workbook(save_workbook(folder / "book.xlsx", tables), _save(rows, form, folder))
    exported = _verdicts(job)
    typed = _verdicts(read_job(building.geometry, building.bars, building.settings, typed_loads(building)))
    where = f"seed {seed}, {layout} as {form}: {exported} exported, {typed} typed"
    assert exported.keys() == typed.keys() == set(LABELS), where
    for label, (ratio, passed) in typed.items():
        assert np.isclose(exported[label][0], ratio, rtol=1e-6), where
        assert exported[label][1] == passed, where
    return len(typed)
