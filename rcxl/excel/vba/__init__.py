"""Builds the add-in, and the VBA of a self-contained workbook, from the installed xlwings' templates."""

import importlib.metadata
import io
import re
import tempfile
import zipfile
from pathlib import Path

from pyopenvba import ExcelFile

import rcxl.formulas  # noqa: F401  (fills the registry)
from rcxl.errors import OutputError
from rcxl.excel.vba.connection import connection_module
from rcxl.excel.vba.wrappers import formulas_module, wizard_module
from rcxl.files import cause_of
from rcxl.formulas.registry import REGISTRY

_SHARED_MODULES = ("RcxlValues", "RcxlButtons", "RcxlDialogue", "RcxlSheets", "RcxlMac")


def standalone_project() -> bytes:
    """vbaProject.bin for an .xlsm whose code names are ThisWorkbook, Sheet1, Sheet2 and so on."""
    package = _build("quickstart_standalone.xlsm", "Module1", "StandaloneWorkbook.cls", _SHARED_MODULES)
    return package["xl/vbaProject.bin"]


def addin_file() -> bytes:
    """rcxl.xlam. The same rcxl and xlwings always give the same bytes."""
    modules = (*_SHARED_MODULES, "RcxlAddin")
    package = _build("quickstart_addin_ribbon.xlam", "RibbonMyAddin", "AddinWorkbook.cls", modules)
    package["customUI/customUI.xml"] = _source("ribbon.xml").encode()
    # Excel takes no descriptions for the formulas of a workbook whose window is hidden.
    package["xl/workbook.xml"] = package["xl/workbook.xml"].replace(b' visibility="hidden"', b"")
    authors = rb"<(dc:creator|cp:lastModifiedBy)>[^<]*"
    package["docProps/core.xml"] = re.sub(authors, rb"<\1>rcxl", package["docProps/core.xml"])
    output = io.BytesIO()
    with zipfile.ZipFile(output, "w") as archive:
        for name, content in package.items():
            archive.writestr(zipfile.ZipInfo(name), content, zipfile.ZIP_DEFLATED)
    return output.getvalue()


def is_addin_as_built(path: Path) -> bool:
    """By any release. Signing adds a part, and Excel names whoever saves it."""
    try:
        with zipfile.ZipFile(path) as archive:
            signed = any("signature" in name.lower() for name in archive.namelist())
            return not signed and b"<cp:lastModifiedBy>rcxl<" in archive.read("docProps/core.xml")
    except Exception:  # a damaged or foreign file fails in many ways
        return False


def _build(template: str, sample: str, events: str, modules: tuple[str, ...]) -> dict[str, bytes]:
    """The template's parts by name, with rcxl's modules in the place of its `sample` module."""
    sources = {name: _source(f"{name}.bas") for name in modules}
    sources["RcxlFormulas"] = formulas_module(REGISTRY.values())
    sources["RcxlWizard"] = wizard_module(REGISTRY.values())
    # Found without importing xlwings, which is slow and closes windowless Excels when Python exits.
    path = Path(str(importlib.metadata.distribution("xlwings").locate_file(f"xlwings/{template}")))
    with tempfile.TemporaryDirectory() as folder, ExcelFile(path) as book:
        original = book.get_module("xlwings").replace("\r\n", "\n")
        book.set_module("xlwings", _crlf(connection_module(original, _source("xlwings.bas"))))
        book.set_module("ThisWorkbook", _crlf(_source(events)))
        project = book.vba_project()
        project.delete_module(sample)
        project.delete_module("Dictionary")
        for name, source in sources.items():
            project.add_module(name, _crlf(source))
        built = Path(folder, template)
        try:
            book.save(built)
        except OSError as error:
            raise OutputError(f"Cannot write in {built.parents[1]}: {cause_of(error)}.") from error
        with zipfile.ZipFile(built) as archive:
            return {name: archive.read(name) for name in archive.namelist()}


def _source(name: str) -> str:
    return Path(__file__).with_name(name).read_text(encoding="ascii")


def _crlf(source: str) -> str:
    return source.replace("\n", "\r\n")
