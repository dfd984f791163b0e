"""An .xlsx or .xlsm package: its sheets, shared strings and date formats.

openpyxl's reader is several times slower, and cannot tell a formula with no stored value from a blank.
"""

import posixpath
import re
import zipfile
import zlib
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from functools import cached_property
from typing import BinaryIO
from xml.etree import ElementTree

from rcxl.cells.raw_table import RawTable
from rcxl.cells.xlsx_cells import Context, read_strings, read_worksheet
from rcxl.errors import InputError
from rcxl.limits import MAX_FILE_BYTES

_DATE_FORMATS = {*range(14, 23), *range(27, 37), *range(45, 48), *range(50, 59)}  # built into Excel
_DAMAGE = (
    zipfile.BadZipFile,
    zlib.error,
    ElementTree.ParseError,
    EOFError,
    LookupError,
    ValueError,
    NotImplementedError,
    OverflowError,
    OSError,
)


class Workbook(Mapping[str, RawTable]):
    def __init__(self, file: BinaryIO, name: str) -> None:
        self._name = name
        self._sheets: dict[str, RawTable] = {}
        with self._reading():
            self._zip = zipfile.ZipFile(file)
            self._parts = {info.filename.replace("\\", "/").lower(): info for info in self._zip.infolist()}
            self._check_package()
            main = next((target for kind, target in self._links("").values() if kind == "officeDocument"), "")
            self._book = self._xml(main)
            self._targets = self._links(main)
            self._paths = {}
            for sheet in self._book.iterfind("{*}sheets/{*}sheet"):
                kind, target = self._targets[next((v for k, v in sheet.items() if k.endswith("}id")), "")]
                if kind == "worksheet":
                    self._paths[sheet.attrib["name"]] = target

    def __getitem__(self, name: str) -> RawTable:
        path = self._paths[name]
        if name not in self._sheets:
            with self._reading(), self._zip.open(self._parts[path]) as stream:
                self._sheets[name] = read_worksheet(stream, name, self._context)
        return self._sheets[name]

    def __contains__(self, name: object) -> bool:
        return name in self._paths

    def __iter__(self) -> Iterator[str]:
        return iter(self._paths)

    def __len__(self) -> int:
        return len(self._paths)

    @contextmanager
    def _reading(self) -> Iterator[None]:
        try:
            yield
        except _DAMAGE:
            raise InputError(
                f"{self._name} is damaged, or is not an Excel workbook. Open it in Excel and save it again."
            ) from None

    def _check_package(self) -> None:
        if any(info.flag_bits & 1 for info in self._parts.values()):
            raise InputError(f"{self._name} is protected by a password. Save a copy with no password.")
        # zipfile never unpacks more than the size that a part declares.
        if sum(info.file_size for info in self._parts.values()) > MAX_FILE_BYTES:
            raise InputError(
                f"{self._name} unpacks to more than {MAX_FILE_BYTES // 10**6:,} MB, which is rcxl's limit. "
                "Delete the sheets that are not needed, or give the loads as a CSV file."
            )
        for part, suffix in (("xl/workbook.bin", ".xlsb"), ("content.xml", ".ods")):
            if part in self._parts:
                raise InputError(f"{self._name} is in the {suffix} format. Save it as .xlsx.")

    def _xml(self, path: str) -> ElementTree.Element:
        return ElementTree.fromstring(self._zip.read(self._parts[path]))

    def _links(self, part: str) -> dict[str, tuple[str, str]]:
        """The kind and path of each part that `part` refers to, by its id."""
        folder, name = posixpath.split(part)
        return {
            link.attrib["Id"]: (
                link.attrib["Type"].rsplit("/", 1)[-1],
                posixpath.normpath(posixpath.join("/", folder, link.attrib["Target"])).lstrip("/").lower(),
            )
            for link in self._xml(posixpath.join(folder, "_rels", f"{name}.rels"))
        }

    @cached_property
    def _context(self) -> Context:
        paths = {kind: path for kind, path in self._targets.values() if path in self._parts}
        strings: list[str | None] = []
        if "sharedStrings" in paths:
            with self._zip.open(self._parts[paths["sharedStrings"]]) as stream:
                strings = read_strings(stream)
        dates = _date_styles(self._xml(paths["styles"])) if "styles" in paths else frozenset()
        return Context(
            strings, dates, self._flag("workbookPr", "date1904"), self._flag("calcPr", "fullCalcOnLoad")
        )

    def _flag(self, tag: str, name: str) -> bool:
        return any(element.get(name) in ("1", "true") for element in self._book.iterfind(f"{{*}}{tag}"))


def _date_styles(styles: ElementTree.Element) -> frozenset[str]:
    """Excel turns 1.5 typed with the wrong decimal mark into 1 May, which it stores as some 46,000."""
    is_date = dict.fromkeys(map(str, _DATE_FORMATS), True)
    for form in styles.iterfind("{*}numFmts/{*}numFmt"):
        code = re.sub(r'"[^"]*"|\[[^\]]*\]|[\\_*].', "", form.get("formatCode", "")).lower()
        is_date[form.get("numFmtId", "")] = bool(re.search("[dmyhs]", code)) and not re.search(
            r"[#?]|general|(?<!s\.)(?<!0)0", code
        )
    cells = styles.iterfind("{*}cellXfs/{*}xf")
    return frozenset(
        str(index) for index, style in enumerate(cells) if is_date.get(style.get("numFmtId", ""))
    )
