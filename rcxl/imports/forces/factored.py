"""Which of an export's output cases are factored loads."""

import re
from collections.abc import Sequence

import numpy as np

from rcxl.arrays import Flags
from rcxl.cells.text import key_of, label_key, listed, shown
from rcxl.errors import InputError, Problem
from rcxl.imports.forces.rows import OutputCase

SETTING = "Factored cases"

# With no Case Type, only a name that leaves no doubt is trusted: COMB1, ULS2, DCon3, 1.2D+1.6L; Dead, EQX.
_COMBINATION = re.compile(r"^(comb|uls|u?d(con|wal))|(^|[-+ (])\d[.,]\d+ ?[*(]? ?[a-z]", re.IGNORECASE)
# D1 or E2 may as well number the combinations.
_UNFACTORED = re.compile(r"(dead|live|wind|snow|modal|sdl?|dl|ll|(eq|spec|rs)[xy]?|[ew][xy])\d*|[dlew]")
_SPECTRUM = re.compile(r"(spec|spectrum|rsa?)[xyz]?\d*")


def factored(cases: Sequence[OutputCase], named: tuple[str, ...] | None, row: int | None) -> Flags:
    """Those that the user has `named` in that row of the Settings table, else the combinations."""
    if named:
        matches = np.array([[_matches(pattern, case.name) for case in cases] for pattern in named])
        if missing := [
            shown(pattern) for pattern, hits in zip(named, matches, strict=True) if not hits.any()
        ]:
            names = listed(case.name for case in cases)
            cause = f"{SETTING} names {listed(missing)}, but the force tables have only {names}."
            raise InputError(Problem(cause, "Settings", row))
        return np.any(matches, axis=0)
    kinds = [_is_combination(case) for case in cases]
    advice = f'If any is factored, name it in the setting "{SETTING}"'
    if doubtful := [case.name for case, kind in zip(cases, kinds, strict=True) if kind is None]:
        cause = (
            f"with no Case Type, there is no telling whether these cases are factored: {listed(doubtful)}. "
            f'Name all the cases to check in the setting "{SETTING}"; * stands for any text.'
        )
        raise InputError(Problem(cause, "Loads"))
    if not any(kinds):
        names = listed(case.name for case in cases)
        cause = f"there are only unfactored cases ({names}). Export the load combinations. {advice}."
        raise InputError(Problem(cause, "Loads"))
    return np.array(kinds, dtype=bool)


def is_spectrum(case: OutputCase) -> bool:
    """Whether its results are sizes with no sign."""
    return "spec" in case.kind if case.kind else bool(_SPECTRUM.fullmatch(key_of(case.name)))


def _is_combination(case: OutputCase) -> bool | None:
    if case.kind:
        return case.kind.startswith("comb")
    if _COMBINATION.search(case.name):
        return True
    return False if _UNFACTORED.fullmatch(key_of(case.name)) else None


def _matches(pattern: str, name: str) -> bool:
    """Only * is special: names of combinations hold brackets and signs."""
    first, *others = label_key(pattern).split("*")
    rest = label_key(name)
    if not others:
        return rest == first
    if not rest.startswith(first):
        return False
    rest = rest[len(first) :]
    for part in others[:-1]:
        if part not in rest:
            return False
        rest = rest[rest.index(part) + len(part) :]
    return rest.endswith(others[-1])
