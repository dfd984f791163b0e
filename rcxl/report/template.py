"""Reads and checks a report template."""

import difflib
import re
import tomllib
from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from rcxl.calculation.chapter import TOPICS, Edition
from rcxl.errors import InputError, Problem
from rcxl.files import data_folder
from rcxl.model.job import Job

FORMAT = 1
FIELDS = (
    "project",
    "job_number",
    "client",
    "subject",
    "designer",
    "checker",
    "revision",
    "date",
    "section",
    "code",
    "units",
)
FIELD = re.compile(r"\{([^{}]*)\}")
_SIZES = {"a4": (210.0, 297.0), "letter": (215.9, 279.4)}
# The names of the shipped templates: each one's file, and the one that fills it out, where the units do not choose.
_SHIPPED = {
    "a4": ("a4", ""),
    "letter": ("letter", ""),
    "brief": ("brief", ""),
    "brief a4": ("brief", "a4"),
    "brief letter": ("brief", "letter"),
}
_POINTS_PER_MM = 72 / 25.4


@dataclass(frozen=True)
class TitleCell:
    label: str
    text: str
    width: float


@dataclass(frozen=True, kw_only=True)
class Template:
    """Lengths are in points."""

    size: tuple[float, ...]
    margins: tuple[float, ...]  # top, right, bottom, left
    company: str
    logo: Path | None
    footer: str
    title_rows: tuple[tuple[TitleCell, ...], ...]
    accent: str
    font_size: float
    font: Path | None
    bold_font: Path | None
    edition: Edition


def template_for(job: Job, choice: Path | str | None, folder: Path | None) -> Template:
    """The template chosen, else the one in the settings, else Letter for US units and A4 for the others."""
    settings = [loaded.section.settings for loaded in job.sections]
    usual = "letter" if settings and settings[0].unit_system == "US" else "a4"
    if choice:
        return read_template(choice, usual)
    name = next((given.title.report_template for given in settings if given.title.report_template), usual)
    return read_template(name if _shipped(name) else (folder or Path()) / name, usual)


def read_template(choice: Path | str, usual: str = "a4") -> Template:
    """`choice` names a shipped template or a file. Keys that it leaves out come from the shipped `usual`."""
    shipped, path = data_folder("report_templates"), Path(choice)
    if found := _shipped(choice):
        path, usual = shipped / f"{found[0]}.toml", found[1] or usual
    try:
        return _Reader(_merged(_load(shipped / f"{usual}.toml"), _load(path)), path.parent).template()
    except InputError as error:
        raise InputError(Problem(str(error), f"Report template {path}")) from None


def _shipped(choice: Path | str) -> tuple[str, str] | None:
    return _SHIPPED.get(" ".join(str(choice).lower().replace("-", " ").split()))


def _load(path: Path) -> dict[str, Any]:
    try:
        return tomllib.loads(path.read_text(encoding="utf-8-sig"))
    except (FileNotFoundError, IsADirectoryError):
        raise InputError("there is no such file. Give A4, Letter, Brief, or a .toml file.") from None
    except UnicodeDecodeError:
        raise InputError("it is not UTF-8 text. Save it with that encoding.") from None
    except tomllib.TOMLDecodeError as error:
        raise InputError(f"it is not valid TOML: {error}. Write a Windows path with / for \\.") from None
    except (OSError, ValueError) as error:
        raise InputError(f"it cannot be read: {error}.") from None


def _merged(usual: dict[str, Any], own: dict[str, Any]) -> dict[str, Any]:
    if own.get("format") != FORMAT or isinstance(own["format"], bool):
        raise InputError(
            f"format is {own.get('format', 'missing')}, but this version of rcxl reads format = {FORMAT}."
        )
    _known(own, usual, "table")
    for table, values in own.items():
        if table != "format":
            if not isinstance(values, dict):
                raise InputError(f"{table} must be a table, written [{table}].")
            _known(values, usual[table], f"key of [{table}]")
    return {f"{t}.{key}": v for t in usual if t != "format" for key, v in (usual[t] | own.get(t, {})).items()}


def _known(names: Iterable[Any], known: Iterable[str], what: str) -> None:
    known = list(known)
    for name in names:
        if name not in known:
            near = difflib.get_close_matches(str(name), known, 1)
            hint = f"Did you mean {near[0]}?" if near else f"Choose from {', '.join(known)}."
            raise InputError(f"{name} is not a {what}. {hint}")


def _number(key: str, value: Any, low: float, high: float) -> float:
    if isinstance(value, bool) or not isinstance(value, int | float) or not low <= value <= high:
        raise InputError(f"{key} has {value!r} where a number from {low:g} to {high:g} is needed.")
    return float(value)


def _text(key: str, value: Any) -> str:
    if not isinstance(value, str):
        raise InputError(f"{key} must be text in quotes, not {value!r}.")
    return value


def _list(key: str, value: Any, least: int, most: int) -> list[Any]:
    if not isinstance(value, list) or not least <= len(value) <= most:
        count = least if least == most else f"{least} to {most}"
        raise InputError(f"{key} must be a list of {count} entries in square brackets.")
    return value


def _cell(value: Any) -> TitleCell:
    key = "title_block.rows"
    if not isinstance(value, dict):
        raise InputError(f'{key} must hold cells such as {{ label = "Project", text = "{{project}}" }}.')
    _known(value, ("label", "text", "width"), "key of a title cell")
    text = _text(key, value.get("text", ""))
    _known(FIELD.findall(text), FIELDS, "field of the title block")
    return TitleCell(_text(key, value.get("label", "")), text, _number(key, value.get("width", 1), 1, 10))


@dataclass(frozen=True)
class _Reader:
    values: dict[str, Any]
    folder: Path

    def template(self) -> Template:
        key = "title_block.rows"
        accent = self.text("style.accent")
        if not re.fullmatch("#[0-9a-fA-F]{6}", accent):
            raise InputError(f'style.accent must be a colour such as "#1f4e79", not "{accent}".')
        size, margins = self.size(), self.lengths("page.margins", 4, 8, 50)
        if size[0] - margins[1] - margins[3] < 160 * _POINTS_PER_MM - 1e-6:
            raise InputError("page.margins leave less than 160 mm of the page's width for the text.")
        return Template(
            size=size,
            margins=margins,
            company=self.text("title_block.company"),
            logo=self.file("title_block.logo"),
            footer=self.text("title_block.footer"),
            title_rows=tuple(
                tuple(map(_cell, _list(key, row, 1, 6))) for row in _list(key, self.values[key], 1, 5)
            ),
            accent=accent,
            font_size=_number("style.font_size", self.values["style.font_size"], 7, 12),
            font=self.file("style.font"),
            bold_font=self.file("style.bold_font"),
            edition=Edition(
                section_topics=self.chapters("chapters.section"),
                schedule_topics=self.chapters("chapters.schedule"),
                load_rows=self.count("rows.loads"),
                schedule_load_rows=self.count("rows.schedule_loads"),
                member_rows=self.count("rows.members"),
                listing_rows=self.count("rows.listings"),
                concise=self.flag("chapters.concise"),
            ),
        )

    def flag(self, key: str) -> bool:
        if not isinstance(value := self.values[key], bool):
            raise InputError(f"{key} must be true or false, not {value!r}.")
        return value

    def text(self, key: str) -> str:
        return _text(key, self.values[key])

    def count(self, key: str) -> int:
        return int(_number(key, self.values[key], 2, 100_000))

    def lengths(self, key: str, count: int, low: float, high: float) -> tuple[float, ...]:
        return tuple(
            _number(key, v, low, high) * _POINTS_PER_MM for v in _list(key, self.values[key], count, count)
        )

    def size(self) -> tuple[float, ...]:
        name = self.values["page.size"]
        if not isinstance(name, str):
            return self.lengths("page.size", 2, 200, 600)
        _known([name.lower()], _SIZES, "page size")
        return tuple(side * _POINTS_PER_MM for side in _SIZES[name.lower()])

    def file(self, key: str) -> Path | None:
        name = self.text(key)
        if name and not (self.folder / name).is_file():
            raise InputError(f"{key} names {self.folder / name}, which does not exist.")
        return self.folder / name if name else None

    def chapters(self, key: str) -> tuple[str, ...]:
        names = _list(key, self.values[key], 1, len(TOPICS))
        _known(names, TOPICS, "chapter")
        if len(set(names)) < len(names):
            raise InputError(f"{key} names a chapter twice.")
        if "summary" not in names:
            raise InputError(f"{key} must include summary, which gives the verdict and the warnings.")
        return tuple(names)
