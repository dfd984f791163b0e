"""Batches of points on the failure surface, in the solver's own coordinates."""

from dataclasses import dataclass
from typing import Self

import numpy as np

from rcxl.arrays import Flags, Floats, Ints


@dataclass(eq=False)
class Batch:
    """Arrays whose last axis is the batch."""

    def take(self, which: Ints | Flags) -> Self:
        if which.dtype == bool:
            which = which.nonzero()[0]
        return type(self)(
            *[None if array is None else array.take(which, -1) for array in vars(self).values()]
        )

    def put(self, which: Ints | Flags, other: Self) -> None:
        for mine, theirs in zip(vars(self).values(), vars(other).values(), strict=True):
            if mine is not None and mine.size:
                mine[..., which] = theirs

    @classmethod
    def join(cls, parts: list[Self]) -> Self:
        fields = zip(*(vars(part).values() for part in parts), strict=True)
        return cls(*(np.concatenate(arrays, axis=-1) for arrays in fields))


@dataclass(eq=False)
class Scaling(Batch):
    """Factors that differ from entry to entry. None stands for 1."""

    steel: Floats | None = None  # on the area of every bar
    strain_share: Floats | None = None  # on the strains at the limit


AS_GIVEN = Scaling()


@dataclass(eq=False)
class SurfacePoints(Batch):
    """`turn` is the direction of the compressed side, and `level` runs from 0 (tension) to 1 (compression)."""

    turn: Floats
    level: Floats
    # (3, 3, n): the forces (P, ΣF·x, ΣF·y), each with its derivatives by turn and by level.
    with_rates: Floats
    # (bars, n): the bars deducted from a stress block. It has no rows for any other law.
    deducted: Flags

    def __len__(self) -> int:
        return len(self.turn)

    @property
    def forces(self) -> Floats:
        return self.with_rates[:, 0]


def first_of_each(owner: Ints, rank: Floats) -> Ints:
    """For each distinct owner, the position of its entry of lowest rank."""
    order = np.lexsort((rank, owner))
    return order[np.unique(owner[order], return_index=True)[1]]


def place_among_own(owner: Ints, rank: Floats) -> Ints:
    """For each entry, how many with the same owner have a lower rank."""
    order = np.lexsort((rank, owner))
    place = np.empty(len(order), dtype=np.intp)
    place[order] = np.arange(len(order)) - owner[order].searchsorted(owner[order])
    return place
