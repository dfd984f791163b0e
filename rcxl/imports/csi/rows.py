"""Reads the members, cases, stations and forces in the rows of ETABS and SAP2000 force tables."""

import re
from collections.abc import Sequence

import numpy as np

from rcxl.arrays import Floats, Ints, Texts
from rcxl.cells.table import Table
from rcxl.cells.text import key_of, label_key, shown
from rcxl.errors import InputError, Problem
from rcxl.imports.csi.force_tables import ForceTable
from rcxl.imports.forces.rows import (
    MAX,
    MIN,
    PLAIN,
    ForceRows,
    MemberId,
    Numbering,
    OutputCase,
    distinct_rows,
)
from rcxl.model.units import SI

_SIDE = re.compile(r"(?:env|envelope)?(m[aá]x|m[ií]n)(?:imum)?")
# Older versions have no Step Type, and end an envelope's name with Max or Min.
_SUFFIXED = re.compile(r"(.*?[^\s_(\[-])([\s_(\[-]+)(max|min)(?:imum)?[)\]]?", re.IGNORECASE)
_ENDS = {"bottom": 0.0, "bot": 0.0, "endi": 0.0, "top": 1.0, "endj": 1.0}


def read_rows(found: Sequence[ForceTable]) -> ForceRows:
    """Each force must have its unit. Stations with none are read as mm, and so say nothing of a length."""
    tables = [each.table for each in found]
    members, cases = Numbering[MemberId](), Numbering[OutputCase]()
    problems: list[Problem] = []
    parts = []
    for number, table in enumerate(tables):
        member = _members(table, members, problems)
        case, side = _cases(table, cases, problems)
        forces = np.column_stack([table.numbers(name, SI, problems) for name in ("P", "M2", "M3")])
        if not found[number].is_design:
            forces[:, 0] *= -1
        position = _positions(table, member, problems)
        parts.append((member, case, np.full(len(table), number), table.rows, side, position, forces))
    if problems:
        raise InputError(*problems)
    columns = (np.concatenate(column) for column in zip(*parts, strict=True))
    return ForceRows(members.names, cases.names, [table.name for table in tables], *columns)


def _filled(table: Table, column: str, problems: list[Problem]) -> Texts:
    texts = table.texts(column, problems)
    problems += table.problems(np.flatnonzero(texts == ""), lambda _: f"{column} is blank.")
    return texts


def _members(table: Table, members: Numbering[MemberId], problems: list[Problem]) -> Ints:
    is_pier = "Column" not in table or (table.is_filled("Pier") and not table.is_filled("Column"))
    storey = _filled(table, "Storey", problems) if table.is_filled("Storey") else table.texts("Storey")
    label = _filled(table, "Pier" if is_pier else "Column", problems)
    others = (table.texts(column, problems) for column in ("Tower", "Unique Name", "Section"))
    keys, index = distinct_rows(storey, label, *others)
    return members.of(MemberId(key[0], key[1], is_pier, key[2], key[3], key[4]) for key in keys)[index]


def _cases(table: Table, cases: Numbering[OutputCase], problems: list[Problem]) -> tuple[Ints, Ints]:
    column = "Combo" if "Combo" in table and "Output Case" not in table else "Output Case"
    if column not in table:
        raise InputError(table.problem(None, "there is no Output Case column."))
    others = (table.texts(name, problems) for name in ("Case Type", "Step Type", "Step Number", "Step Label"))
    keys, index = distinct_rows(_filled(table, column, problems), *others)
    # However its Case Type is spelt, or left blank in some rows, a case is one case.
    kinds = {label_key(name): key_of(kind) for name, kind, *_ in reversed(keys) if kind}
    odd = [key_of(kind) not in ("", kinds.get(label_key(name))) for name, kind, *_ in keys]
    problems += table.problems(
        np.flatnonzero(np.array(odd)[index])[:1],
        lambda _: "this case has another Case Type in an earlier row.",
    )
    keys = [(name, kinds.get(label_key(name), ""), *step) for name, _, *step in keys]
    halves = _named_halves([key[:3] for key in keys], has_step_type="Step Type" in table)
    found, sides = [], []
    for name, kind, step_type, number, label in keys:
        name, step_type = halves.get(name, (name, step_type))
        sides.append(_side(step_type))
        if sides[-1] != PLAIN or key_of(step_type) == "singlevalue":
            step_type = ""
        words = filter(None, (step_type, number if step_type or number != "0" else "", label))
        found.append(OutputCase(name, kind or ("combination" if column == "Combo" else ""), " ".join(words)))
    return cases.of(found)[index], np.array(sides, dtype=np.intp)[index]


def _named_halves(cases: Sequence[tuple[str, ...]], has_step_type: bool) -> dict[str, tuple[str, str]]:
    """The stem and the side of each name that ends in Max or Min as an envelope's label.

    `cases` has each name with its Case Type and Step Type.
    """
    matches = {name: match for name, *_ in cases if len(name) < 200 and (match := _SUFFIXED.fullmatch(name))}
    for name, _, step_type in cases:
        if step_type and name in matches and _side(step_type) != _side(matches[name][3]):
            del matches[name]
    sides: dict[tuple[str, str], set[int]] = {}
    for name, kind, _ in cases:
        stem, side = (matches[name][1], _side(matches[name][3])) if name in matches else (name, PLAIN)
        sides.setdefault((label_key(stem), kind), set()).add(side)
    # Where there is a Step Type, a lone "Wind Max" is the engineer's own name.
    return {
        name: (match[1], match[3])
        for name, kind, _ in cases
        if (match := matches.get(name))
        and (len(sides[label_key(match[1]), kind]) > 1 or (not has_step_type and match[2].isspace()))
    }


def _side(step_type: str) -> int:
    match = _SIDE.fullmatch(key_of(step_type))
    return PLAIN if not match else MAX if match[1].endswith("x") else MIN


def _positions(table: Table, member: Ints, problems: list[Problem]) -> Floats:
    if "Station" in table:
        stations = table.numbers("Station", SI, problems)
        return _along_member(stations, member, table.texts("Element")) if not problems else stations
    if "Location" not in table:
        raise InputError(table.problem(None, "there is no Station or Location column."))
    texts = table.texts("Location")
    keys, index = distinct_rows(texts)
    ends = np.array([_ENDS.get(key_of(text), np.nan) for (text,) in keys])[index]
    problems += table.problems(
        np.flatnonzero(np.isnan(ends)), lambda i: f"Location is {shown(texts[i])}, not Top or Bottom."
    )
    return ends


def _along_member(stations: Floats, member: Ints, element: Texts) -> Floats:
    """Where a meshed member's stations start again in each element, lay the elements end to end."""
    keys, piece = distinct_rows(member.tolist(), element)
    start, end = np.full(len(keys), np.inf), np.full(len(keys), -np.inf)
    np.minimum.at(start, piece, stations)
    np.maximum.at(end, piece, stations)
    meshes: dict[int, list[tuple[str, int]]] = {}
    for number, (owner, name) in enumerate(keys):
        meshes.setdefault(owner, []).append((name, number))
    offset = np.zeros(len(start))
    for mesh in (mesh for mesh in meshes.values() if len(mesh) > 1):
        # 14-2 comes before 14-10.
        mesh.sort(key=lambda pair: re.sub(r"\d+", lambda digits: digits[0].zfill(12), pair[0]))
        pieces = [number for _, number in mesh]
        if start[pieces].max() < end[pieces].min():
            offset[pieces[1:]] = np.cumsum(end[pieces[:-1]])
    return stations + offset[piece]
