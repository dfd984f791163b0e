"""A fingerprint of a job's values, whatever their place on the sheets and their spelling."""

import hashlib
from collections.abc import Iterator
from dataclasses import fields
from typing import Any

import numpy as np

from rcxl.arrays import Floats
from rcxl.model.job import Job
from rcxl.model.member import Member
from rcxl.model.settings import GROUPS


def digest(job: Job) -> str:
    """SHA-256, in hex."""
    hashed = hashlib.sha256()
    for value in _values(job):
        data = _bytes(value)
        hashed.update(len(data).to_bytes(8, "little") + data)
    return hashed.hexdigest()


def _values(job: Job) -> Iterator[Any]:
    for each in job.sections:
        yield from _section_values(each)
    for fault in job.faults:
        yield from ("fault", fault.name)
    for combination in job.combinations:
        yield from ("combination", combination.name, sorted(combination.factors.items()))


def _section_values(each: Member) -> Iterator[Any]:
    section, bars, settings = each.section, each.section.bars, each.section.settings
    yield from ("section", section.name, settings.unit_system, settings.code)
    for group in (getattr(settings, name) for name in GROUPS):
        # Defaults are left out, so that a setting added in a later version changes no digest.
        for field in fields(group):
            if (value := getattr(group, field.name)) != field.default:
                yield from (field.name, value)
    for part in section.geometry.parts:
        yield from (part.kind, _coordinates(part.vertices))
    for steel in (*(part.steel for part in section.geometry.steel), *bars.steels):
        yield from (steel.fy, steel.Es, steel.fu, steel.law)
    yield from (_coordinates(bars.xy), bars.area, bars.size, bars.steel_index.tolist())
    yield from (pattern.kind for pattern in bars.patterns)
    for field in fields(each.loads):
        if field.name != "row" and (column := getattr(each.loads, field.name)) is not None:
            yield from (field.name, column)


def _coordinates(xy: Floats) -> Floats:
    """Rounded, since the last digit of a sine differs between computers."""
    return np.round(xy, 6)


def _bytes(value: Any) -> bytes:
    if isinstance(value, np.ndarray) and value.dtype != object:
        # Rounded to 36 bits, since a conversion of units may change the last digit.
        mantissa, exponent = np.frexp(np.nan_to_num(value, nan=-1.0))
        return (np.ldexp(np.round(mantissa * 2.0**36), exponent - 36) + 0.0).astype("<f8").tobytes()
    if isinstance(value, np.ndarray):
        value = "\0".join(value.tolist())
    return (f"{value:.11g}" if isinstance(value, float) else str(value)).encode(errors="replace")
