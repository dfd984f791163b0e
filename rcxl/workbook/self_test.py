"""The workbook that proves an installation: every formula, on a case whose answer is known."""

import tomllib
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from xlsxwriter.utility import xl_range_abs

from rcxl.files import atomic_output
from rcxl.formulas.registry import REGISTRY
from rcxl.workbook.canvas import (
    FAILING,
    HEADER,
    HEADING,
    NAVY,
    NOTE,
    PASSING,
    RULE,
    TITLE,
    UNCHECKED,
    Canvas,
    Sheet,
    put,
)
from rcxl.workbook.examples import Tables, example, sources, with_blanks
from rcxl.workbook.live import Call, Live, put_live

_COLUMNS = {
    "Formula": 27,
    "Case": 46,
    "Result": 13,
    "Expected": 13,
    "Tolerance": 11,
    "Verdict": 11,
    "Source": 52,
}
_TOP = 5
# A stored PASS would prove the computer that wrote the file, not the one that opens it.
_NOT_RUN = "NOT RUN"


@dataclass(frozen=True)
class Case:
    formula: str
    section: str
    what: str
    expected: float | str
    source: str
    tolerance: float = 0.0  # a share of `expected`
    arguments: Sequence[Any] = ()
    row: int | str = 1
    column: str | None = None


def read_cases() -> tuple[dict[str, Tables], list[Case]]:
    source = tomllib.loads((sources() / "self_test" / "cases.toml").read_text(encoding="utf-8"))
    sections: dict[str, Tables] = {}
    for name, tables in source["sections"].items():
        inherited = example(tables.pop("example")).tables if "example" in tables else {}
        sections[name] = {**inherited, **with_blanks(tables)}
    return sections, [Case(**case) for case in source["cases"]]


def result_of(case: Case, tables: Tables) -> Live:
    """The case's formula, and what it gives here."""
    scope = {name.lower(): Live(f"{case.section}_{name}", rows) for name, rows in tables.items()}
    own = [argument.name for argument in REGISTRY[case.formula].arguments if argument.name not in scope]
    for name, value in zip(own, case.arguments, strict=False):
        scope[name] = Live(f'"{value}"' if isinstance(value, str) else str(value), value)
    call = Call(case.formula, scope)
    if case.column is None:
        return Live(call.text, call.value)
    header, *body = call.rows
    column = _place(case.column, header)
    if case.row in ("max", "min"):
        numbers = [row[column] for row in body if not isinstance(row[column], str)]
        pick = max if case.row == "max" else min
        return Live(f"{pick.__name__.upper()}(INDEX({call.text},0,{column + 1}))", pick(numbers))
    row = case.row if isinstance(case.row, int) else _place(case.row, [row[0] for row in body]) + 1
    return Live(f"INDEX({call.text},{row + 1},{column + 1})", body[row - 1][column])


def _place(name: str, titles: Sequence[str]) -> int:
    """Of the title that is that name, with or without a unit."""
    return next(index for index, title in enumerate(titles) if title == name or title.startswith(f"{name} ("))


def write_self_test(path: Path, vba_project: bytes) -> None:
    sections, cases = read_cases()
    canvas = Canvas("Self-test of the rcxl formulas", vba_project, calculates_on_opening=True)
    _write_cases(canvas, canvas.sheet("Self-test", NAVY), sections, cases)
    _write_sections(canvas, canvas.sheet("Sections", RULE), sections)
    with atomic_output(path) as scratch:
        scratch.write_bytes(canvas.finish())


def _write_cases(canvas: Canvas, sheet: Sheet, sections: dict[str, Tables], cases: list[Case]) -> None:
    put(sheet, 0, 0, "rcxl self-test", canvas.look(TITLE))
    advice = (
        "Enable macros, then press Ctrl+Alt+F9 to run it again. If it fails, run rcxl doctor in a terminal."
    )
    put(sheet, 1, 0, advice, canvas.look(NOTE))
    passes = f'COUNTIF($F${_TOP + 2}:$F${_TOP + 1 + len(cases)},"PASS")'
    verdict = Live(f'IF({passes}={len(cases)},"PASS","FAIL")', _NOT_RUN)
    put_live(sheet, 3, 0, verdict, canvas.look(UNCHECKED, bold=True, font_size=20, align="center"))
    count = Live(
        f'{passes}&" of {len(cases)} cases pass"', "Nothing has been calculated on this computer yet"
    )
    put_live(sheet, 3, 1, count, canvas.look(indent=1))
    canvas.book.define_name("Verdict", "='Self-test'!$A$4")
    for row, height in ((0, 30), (3, 40), (_TOP, 22)):
        sheet.set_row(row, height)
    for column, (title, width) in enumerate(_COLUMNS.items()):
        sheet.set_column(column, column, width)
        put(sheet, _TOP, column, title, canvas.look(HEADER))

    ruled = {"bottom": 1, "bottom_color": RULE}
    text, number = canvas.look(ruled), canvas.look(ruled, align="right")
    for row, case in enumerate(cases, _TOP + 1):
        result, expected, tolerance = (f"{column}{row + 1}" for column in "CDE")
        close = f"ABS({result}-{expected})<={tolerance}*ABS({expected})"
        agrees = (
            f"{result}={expected}" if isinstance(case.expected, str) else f"AND(ISNUMBER({result}),{close})"
        )
        put(sheet, row, 0, case.formula, text)
        put(sheet, row, 1, case.what, text)
        formula = result_of(case, sections[case.section]).text
        sheet.write_array_formula(row, 2, row, 2, f"{{={formula}}}", number, _NOT_RUN)
        put(sheet, row, 3, case.expected, number)
        put(sheet, row, 4, case.tolerance or None, canvas.look(ruled, num_format="0.0###%"))
        outcome = Live(f'IFERROR(IF({agrees},"PASS","FAIL"),"FAIL")', _NOT_RUN)
        put_live(sheet, row, 5, outcome, canvas.look(ruled, align="center"))
        put(sheet, row, 6, case.source, canvas.look(ruled, NOTE))
    for cells, first in (((3, 0, 3, 0), "A4"), ((_TOP + 1, 5, _TOP + len(cases), 5), f"F{_TOP + 2}")):
        canvas.when(sheet, cells, f'{first}="PASS"', PASSING)
        canvas.when(sheet, cells, f'{first}="FAIL"', FAILING)


def _write_sections(canvas: Canvas, sheet: Sheet, sections: dict[str, Tables]) -> None:
    """Each section's tables side by side, each under a name such as Square_Bars."""
    sheet.set_column(0, 30, 15)
    top = 0
    for section, tables in sections.items():
        left = 0
        for name, rows in tables.items():
            put(sheet, top, left, f"{section}_{name}", canvas.look(HEADING))
            for down, row in enumerate(rows, top + 1):
                for across, value in enumerate(row, left):
                    put(sheet, down, across, value, canvas.look(HEADER) if down == top + 1 else None)
            cells = xl_range_abs(top + 1, left, top + len(rows), left + len(rows[0]) - 1)
            canvas.book.define_name(f"{section}_{name}", f"=Sections!{cells}")
            left += len(rows[0]) + 1
        top += max(map(len, tables.values())) + 2
