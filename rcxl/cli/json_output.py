"""The result of `rcxl check --json`, written in pieces so that a million cases need little memory."""

import json
import math
from collections.abc import Iterator
from typing import Any

import numpy as np

from rcxl.api.verdicts import Entry, entries_of
from rcxl.arrays import Floats
from rcxl.checks.engine.results import JobResult, SectionResult
from rcxl.cli.console import write
from rcxl.model.units import Quantity
from rcxl.version import __version__

_BATCH = 5000
_QUANTITIES: tuple[Quantity, ...] = ("length", "force", "moment")


def print_json(result: JobResult) -> None:
    head = {
        "version": __version__,
        "passed": result.passed,
        "notes": result.job.notes,
        "faults": [
            {"name": fault.name, "problems": [vars(problem) for problem in fault.problems]}
            for fault in result.faults
        ],
        "sections": [_section(section) for section in result.sections],
    }
    write(_text(head).removesuffix("}") + ', "cases": [')
    separator = "\n"
    for section in result.sections:
        for start in range(0, len(section.cases), _BATCH):
            cases = list(_cases(section, slice(start, start + _BATCH)))
            write(separator + _text(cases)[1:-1])
            separator = ",\n"
    write("\n]}\n")


def _text(value: object) -> str:
    return json.dumps(value, allow_nan=False)


def _section(result: SectionResult) -> dict[str, Any]:
    section, cases = result.section, result.cases
    return {
        "section": section.name,
        "code": section.settings.code,
        "units": {quantity: section.units.label(quantity) for quantity in _QUANTITIES},
        "ratio": _numbers(cases.ratio.max(keepdims=True))[0] if len(cases) else None,
        "passed": result.passed if len(cases) else None,
        "checks": list(map(_check, entries_of(result))),
        "warnings": result.warnings,
        "not_checked": result.not_checked,
    }


def _check(entry: Entry) -> dict[str, Any]:
    demand, limit, ratio = _numbers(np.array([entry.demand, entry.limit, entry.ratio], dtype=float))
    return {
        "check": entry.check,
        "clause": entry.clause,
        "detail": entry.note,
        "passed": {"PASS": True, "FAIL": False}.get(entry.status),
        "demand": demand,
        "limit": limit,
        "ratio": ratio,
        "unit": entry.unit,
        "member": entry.member or None,
        "case": entry.case or None,
        "status": entry.status,
    }


def _cases(result: SectionResult, which: slice) -> Iterator[dict[str, Any]]:
    cases, units = result.cases, result.section.units
    loads, demand, states = cases.loads.take(which), cases.demand[which], cases.states.take(which)
    blank = [None] * len(loads)
    columns: dict[str, list[Any]] = {
        "section": [result.section.name] * len(loads),
        "storey": blank if loads.storey is None else loads.storey.tolist(),
        "member": blank if loads.member is None else loads.member.tolist(),
        "case": loads.case.tolist(),
        "row": loads.row.tolist(),
        "P": _numbers(units.to_user(demand[:, 0], "force")),
        "Mx": _numbers(units.to_user(demand[:, 1], "moment")),
        "My": _numbers(units.to_user(demand[:, 2], "moment")),
        "ratio": _numbers(cases.ratio[which]),
        "passed": (result.reasons[which] == "").tolist(),
        "phi": _numbers(states.phi),
        "angle": _numbers(states.angle),
        "depth": _numbers(units.to_user(states.depth, "length")),
        "remark": cases.remark[which].tolist(),
        "reason": result.reasons[which].tolist(),
    }
    return (dict(zip(columns, values, strict=True)) for values in zip(*columns.values(), strict=True))


def _numbers(values: Floats) -> list[float | None]:
    """JSON has no infinity, which is the depth of the neutral axis at uniform strain."""
    numbers: list[float | None] = (values + 0.0).tolist()
    if np.isfinite(values).all():
        return numbers
    return [number if math.isfinite(number) else None for number in values.tolist()]
