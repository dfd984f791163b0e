"""What rcxl leaves to the engineer. The particular come first, since a cell may not hold them all."""

from collections.abc import Iterator

import numpy as np

from rcxl.checks.engine.check import Check, Subject
from rcxl.checks.legs import slim_legs
from rcxl.model.verdict import Verdict, omission

_UNDER_ANY_CODE = ("Shear and torsion", "Laps and anchorage", "Cracking, deflection and fire resistance")


def verdicts(subject: Subject) -> Iterator[Verdict]:
    section, code = subject.section, subject.code
    if not code:
        yield from map(
            omission, ("Least eccentricity, detailing and every other rule of a code", *_UNDER_ANY_CODE)
        )
        return
    if section.geometry.steel:
        yield omission("The rules for composite columns")
    covered = (
        sum(leg.area for leg in slim_legs(subject.member, code)) if code.has_thin_parts(section) else np.inf
    )
    if covered < section.geometry.properties.area / 2:
        yield omission("Local buckling of thin parts that are curved or composite")
    yield from map(omission, _UNDER_ANY_CODE)
    if len(section.bars) and not section.settings.design.aggregate_size:
        yield Verdict("Room for the aggregate between bars", "", None, "Give Aggregate size to check it")
    yield from code.not_checked_in_walls if code.is_wall(section) else code.not_checked_in_columns
    yield from code.not_checked


CHECK = Check(900, "whole", verdicts)
