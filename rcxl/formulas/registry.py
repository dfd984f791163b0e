"""The one list of formulas, which feeds the VBA wrappers, the function wizard and the docs."""

import inspect
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, Literal, TypeVar

Function = TypeVar("Function", bound=Callable[..., Any])
Returns = Literal["number", "table", "text"]

# Help for the arguments that many formulas share.
_SHARED_HELP = {
    "geometry": "The Geometry table: x, y and Part, or a Shape with its sizes",
    "bars": "The Bars table: x, y and Area or Size, or a Pattern with its fields",
    "settings": "The Settings table: Setting and Value",
    "loads": "The Loads table: Case, P, Mx and My",
    "P": "Axial load, compression positive whatever the setting Axial sign says",
    "Mx": "Moment that compresses the +y side when positive",
    "My": "Moment that compresses the +x side when positive",
    "Mx_top": "Mx in the top section",
    "My_top": "My in the top section",
    "Mx_bottom": "Mx in the bottom section; the same sign as at the top means single curvature",
    "My_bottom": "My in the bottom section; the same sign as at the top means single curvature",
    "angle": "Degrees anticlockwise from +x to the compressed side, square to the neutral axis",
    "combinations": "The Combinations table, where you give your own load factors",
    "members": "The Members table, which gives each storey and label its section",
    "section": "The section's name, where the tables hold several",
}


@dataclass(frozen=True)
class Argument:
    name: str
    help: str
    optional: bool


@dataclass(frozen=True)
class Formula:
    """`returns` is "number" also where a column of loads gives a column of numbers."""

    name: str
    description: str
    arguments: tuple[Argument, ...]
    returns: Returns
    function: Callable[..., Any]


REGISTRY: dict[str, Formula] = {}


def formula(returns: Returns, **help: str) -> Callable[[Function], Function]:
    """Register a function. Its docstring's first paragraph is the description; `help` covers its own arguments.

    Every argument takes what a cell or range holds: a value, a flat list or a list of rows, with None for a
    blank and text such as "#N/A" for an error. An optional argument defaults to None.
    """

    def register(function: Function) -> Function:
        texts = _SHARED_HELP | help
        arguments = tuple(
            Argument(name, texts[name], parameter.default is None)
            for name, parameter in inspect.signature(function).parameters.items()
        )
        description = " ".join((inspect.getdoc(function) or "").split("\n\n")[0].split())
        REGISTRY[function.__name__] = Formula(function.__name__, description, arguments, returns, function)
        return function

    return register
