"""The page that the Help button opens, made from the installed formulas and settings."""

from collections.abc import Iterable, Sequence
from html import escape

import rcxl.formulas  # noqa: F401  (fills the registry)
from rcxl.formulas.registry import REGISTRY, Formula
from rcxl.model.settings import GROUPS, Settings
from rcxl.model.settings.spec import specs
from rcxl.model.units import SYSTEMS, Quantity
from rcxl.version import __version__

_PAGE = """<!DOCTYPE html>
<html lang="en"><meta charset="utf-8"><title>rcxl help</title>
<style>
body {{ font: 15px/1.45 "Segoe UI", sans-serif; max-width: 60em; margin: 2em auto; padding: 0 1em }}
table {{ border-collapse: collapse }} h3 {{ font: bold 15px Consolas, monospace; margin: 2em 0 0 }}
td, th {{ border-bottom: 1px solid #ccd; padding: .25em .6em; text-align: left; vertical-align: top }}
</style>
<h1>rcxl {version}</h1>
<p>Press <b>New column</b>, type over the Geometry, Bars, Settings and Loads sheets, read the Results sheet,
and press <b>PDF report</b>. A case fails if its ratio is above the Ratio limit setting, which is 1 unless you
lower it, or if a rule of the code is not met: the Reason column says which. PASS covers only the checks that
<b>Check all</b> and the report list, beside those that were not made.</p>
<h2>Signs and units</h2>
<p>x points right and y up. Compression is positive. A positive Mx compresses the +y side, and a positive My
the +x side. Moments are about the centroid of the concrete outline, unless a setting says otherwise.</p>
{units}
<h2>An error in a cell</h2>
<p>Select the cell and press <b>Explain error</b>. RC_VALIDATE lists every problem in the tables.</p>
{errors}
<h2>Formulas</h2>
{formulas}
<h2>Settings</h2>
{settings}
</html>
"""
_ERRORS = (
    ("#VALUE!", "The input is refused."),
    ("#NUM!", "The input is sound, but the quantity does not exist at that load."),
    ("#N/A", "Excel could not start rcxl: run rcxl doctor in a terminal. On a Mac, press Check all."),
)
_QUANTITIES: tuple[Quantity, ...] = ("length", "stress", "force", "moment")


def help_page() -> str:
    units = [(name, *map(system.label, _QUANTITIES)) for name, system in SYSTEMS.items()]
    settings = [
        (spec.name, spec.help, ", ".join(spec.choices))
        for group in (Settings, *GROUPS.values())
        for _, spec in specs(group)
    ]
    return _PAGE.format(
        version=__version__,
        units=_table(("Units", *_QUANTITIES), units),
        errors=_table((), _ERRORS),
        formulas="\n".join(map(_formula, REGISTRY.values())),
        settings=_table(("Setting", "Meaning", "Choices"), settings),
    )


def _formula(formula: Formula) -> str:
    names = ", ".join(f"[{each.name}]" if each.optional else each.name for each in formula.arguments)
    arguments = _table((), [(each.name, each.help) for each in formula.arguments])
    return f"<h3>{formula.name}({names})</h3><p>{escape(formula.description)}</p>{arguments}"


def _table(header: Sequence[str], rows: Iterable[Sequence[str]]) -> str:
    lines = ["".join(f"<th>{escape(cell)}</th>" for cell in header)] if header else []
    lines += ["".join(f"<td>{escape(cell)}</td>" for cell in row) for row in rows]
    return "<table>" + "\n".join(f"<tr>{line}</tr>" for line in lines) + "</table>"
