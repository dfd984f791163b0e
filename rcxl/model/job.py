"""Everything that one workbook asks for."""

from dataclasses import dataclass

from rcxl.errors import Problem
from rcxl.model.loads import Combination
from rcxl.model.member import Member


@dataclass(frozen=True)
class Fault:
    """A section, or a member with no section, that could not be checked. The job then cannot pass."""

    name: str
    problems: tuple[Problem, ...]
    # The input could be read in a likely way, which is good enough to fail every member but not to pass one.
    forbids_only_passing: bool = False


@dataclass(frozen=True, eq=False)
class Job:
    sections: tuple[Member, ...]  # one for each section
    faults: tuple[Fault, ...] = ()
    combinations: tuple[Combination, ...] = ()  # the user's own; with none, the code's apply
    notes: tuple[str, ...] = ()  # how the input was read, where the user should know
    source: str = ""  # the workbook's file name
    digest: str = ""  # SHA-256, in hex, of the input's values
