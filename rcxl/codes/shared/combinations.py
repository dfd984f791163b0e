"""What a code says of load combinations."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import ClassVar

from rcxl.codes.shared.code import Topic


@dataclass(frozen=True)
class LoadRule:
    """One line of a table of combinations. Each mapping holds alternatives: a factor for each load type."""

    dead: tuple[float, ...]
    leading: Mapping[str, float] = field(default_factory=dict)
    companions: tuple[Mapping[str, float], ...] = ()


@dataclass(frozen=True)
class LoadRules:
    clause: str
    rules: tuple[LoadRule, ...]
    counted_as: Mapping[str, str] = field(default_factory=dict)  # types for which the code has no factor
    note: str = ""
    two_directions: str = ""  # the clause for an earthquake in two directions
    dead_apart: str = ""  # the clause by which each dead case takes its own factor
    lasting: Mapping[str, float] = field(default_factory=dict)  # the sustained share of each variable load
    lasting_clause: str = ""


class CombinationRules(Topic):
    load_rules: ClassVar[LoadRules]
