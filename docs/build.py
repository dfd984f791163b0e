"""Rewrites the generated tables of the docs, each between a pair of `<!-- name -->` marks."""

import re
from collections.abc import Callable, Iterator
from pathlib import Path

from rcxl import formulas
from rcxl.codes import CODES
from rcxl.codes.shared.design_code import DesignCode
from rcxl.formulas.registry import REGISTRY
from tests.published.cases import SECTIONS, by_name, tables

DOCS = Path(__file__).parent
_COMMON = ("geometry", "bars", "settings")


def formula_table() -> Iterator[str]:
    yield "| Formula | Gives |\n|---|---|"
    for formula in REGISTRY.values():
        own = [f"[{a.name}]" if a.optional else a.name for a in formula.arguments if a.name not in _COMMON]
        yield f"| `{formula.name}({', '.join(['…', *own])})` | {formula.description} |"


def published_table() -> Iterator[str]:
    yield "| Section | Formula | Arguments | Reference | rcxl | Difference |\n|---|---|---|---|---|---|"
    for name, entry in SECTIONS.items():
        for check in entry["checks"]:
            found = getattr(formulas, check["formula"])(*tables(name), *check["args"])
            expected, label = check["expected"], ""
            if isinstance(expected, dict):
                found, expected, label = by_name(found)["Mx"][0], expected["Mx"], ", Mx"
            arguments = ", ".join(f"{value:.7g}" for value in check["args"])
            difference = f"{round(100 * (found / expected - 1), 3) + 0.0:.3f} %"
            yield f"| {name} | `{check['formula']}`{label} | {arguments} | {expected} | {found:.7g} | {difference} |"


def _design_codes() -> dict[str, DesignCode]:
    """The two editions of ACI 318 share their lists."""
    return {
        name.split("-1")[0] if "ACI" in name else name: code
        for name, code in CODES.items()
        if isinstance(code, DesignCode)
    }


def omitted_table() -> Iterator[str]:
    yield "| Code | Member | Not checked |\n|---|---|---|"
    for name, code in _design_codes().items():
        lists = {
            "Column": code.not_checked_in_columns,
            "Wall": code.not_checked_in_walls,
            "Both": code.not_checked,
        }
        for member, items in lists.items():
            yield f"| {name} | {member} | {'. '.join(item.name for item in items)}. |"


def unconfirmed_table() -> Iterator[str]:
    yield "| Code | Clause | Rule |\n|---|---|---|"
    for name, code in _design_codes().items():
        for clause, rule in code.unconfirmed.items():
            yield f"| {name} | {clause} | {rule} |"


TABLES: dict[str, Callable[[], Iterator[str]]] = {
    "formulas": formula_table,
    "published": published_table,
    "omitted": omitted_table,
    "unconfirmed": unconfirmed_table,
}


def refreshed(text: str) -> str:
    def table(match: re.Match[str]) -> str:
        return "\n".join([match[1], "", *TABLES[match[2]](), "", match[1]])

    return re.sub(r"(<!-- (\w+) -->).*?\1", table, text, flags=re.DOTALL)


if __name__ == "__main__":
    for page in DOCS.glob("*.md"):
        old = page.read_text(encoding="utf-8")
        if (new := refreshed(old)) != old:
            page.write_text(new, encoding="utf-8", newline="\n")
