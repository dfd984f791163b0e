"""The forces of each combination, from its factors on the unfactored cases."""

from itertools import product
from typing import Any

import numpy as np

from rcxl.arrays import Flags, Floats, Ints
from rcxl.checks.demands.recipes import LATERAL, Cases
from rcxl.codes import code_for
from rcxl.codes.shared.design_code import DesignCode
from rcxl.model.loads import SPECTRUM, Loads
from rcxl.model.section import Section

FORCES = ("P", "Mx", "My", "Mx_bottom", "My_bottom")


def spectrum_forces(loads: Loads, cases: Cases, rows: Ints) -> list[str]:
    """The forces that a spectrum gives a size but no sign."""
    if not (which := [index for index, case in enumerate(cases) if case.kind == SPECTRUM]):
        return []
    own = rows[:, which]
    return [name for name in FORCES if (column := getattr(loads, name)) is not None and column[own].any()]


def infers_sway(section: Section, loads: Loads, axis: str) -> bool:
    """Whether wind and earthquake are taken as the loads that sway the frame.

    A column that stands for its whole storey may be a cantilever, which gravity moments sway too.
    """
    given = section.settings.design
    storey = (getattr(given, f"{name}_{axis}") for name in ("stability_index", "storey_ratio"))
    return getattr(loads, f"M{axis}_sway") is None and any(value is not None for value in storey)


def factored(
    section: Section, loads: Loads, cases: Cases, rows: Ints, names: list[str], factors: Floats
) -> tuple[Loads, Ints]:
    """Every combination of each member in turn, and for one member the row of `factors` behind each."""
    types = np.array([case.kind for case in cases])
    unsigned, lateral = types == SPECTRUM, np.isin(types, LATERAL)
    names, recipe, signs = _signed(
        names, np.count_nonzero(factors[:, unsigned], axis=1) > 0, spectrum_forces(loads, cases, rows)
    )
    members, count = len(rows), len(names)

    def summed(name: str, share: Any = 1.0, weights: Floats = factors) -> Floats:
        values = getattr(loads, name)[rows] * share
        total = (np.where(unsigned, 0.0, values) @ weights.T)[:, recipe]
        # A sway part turns with its moment.
        if (whole := name.removesuffix("_sway")) in signs:
            sizes = values[:, unsigned] * np.where(getattr(loads, whole)[rows[:, unsigned]] < 0, -1.0, 1.0)
            total += (sizes @ np.abs(weights[:, unsigned]).T)[:, recipe] * signs[whole]
        return total.ravel()

    given = (*FORCES, *(f"{name}_sway" for name in FORCES[1:]))
    columns: dict[str, Any] = {name: summed(name) for name in given if getattr(loads, name) is not None}
    # A case with no Type may be wind.
    untold = np.tile(np.count_nonzero(factors[:, types == ""], axis=1)[recipe] > 0, members)
    columns["P_gravity"] = np.where(untold, np.nan, summed("P", ~lateral))
    for axis in "xy":
        if infers_sway(section, loads, axis) and "" not in types:
            for end in (f"M{axis}", f"M{axis}_bottom"):
                if end in columns:
                    columns[f"{end}_sway"] = summed(end, lateral)
    usual = section.settings.design.sustained_ratio
    if loads.sustained is not None or usual is None:
        own = np.full(rows.shape, np.nan) if loads.sustained is None else loads.sustained[rows]
        assumed = np.where(np.isin(types, ("D", "")), 1.0, np.where(lateral, 0.0, usual or 0.0))
        lasting = summed("P", np.where(np.isnan(own), assumed, own))
        code = code_for(section)
        if isinstance(code, DesignCode) and (shares := code.load_rules.lasting):
            # The quasi-permanent load, which has no load factors.
            assumed = np.maximum(assumed, [shares.get(kind, 0.0) for kind in types])
            lasting = np.maximum(
                lasting, summed("P", np.where(np.isnan(own), assumed, own), np.sign(factors))
            )
        share = np.clip(lasting / np.where(columns["P"] > 0, columns["P"], np.inf), 0.0, 1.0)
        by_setting = np.isnan(own).all(axis=1) & (usual is not None)
        columns["sustained"] = np.where(np.repeat(by_setting, count), np.nan, share)
    if loads.length is not None:
        columns["length"] = np.repeat(np.fmax.reduce(loads.length[rows], axis=1), count)
    for name in ("row", "member", "storey"):
        if getattr(loads, name) is not None:
            columns[name] = np.repeat(getattr(loads, name)[rows[:, 0]], count)
    return Loads(case=np.tile(np.array(names, dtype=object), members), **columns), recipe


def _signed(
    names: list[str], unsigned: Flags, forces: list[str]
) -> tuple[list[str], Ints, dict[str, Floats]]:
    """A combination with a spectrum, once for each set of signs: the names, their origins and the signs."""
    if not forces:
        return names, np.arange(len(names)), {}
    patterns = np.array(list(product((1.0, -1.0), repeat=len(forces))))
    words = [name.replace("_", " ") for name in forces]
    tags = [
        f" [{', '.join(('-' if sign < 0 else '+') + word for sign, word in zip(row, words, strict=True))}]"
        for row in patterns
    ]
    repeats = np.where(unsigned, len(patterns), 1)
    recipe = np.repeat(np.arange(len(names)), repeats)
    pattern = np.arange(len(recipe)) - np.repeat(np.cumsum(repeats) - repeats, repeats)
    signed = [
        name + tag for name, own in zip(names, unsigned, strict=True) for tag in (tags if own else [""])
    ]
    return signed, recipe, dict(zip(forces, patterns[pattern].T, strict=True))
