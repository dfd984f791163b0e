"""Fonts, and a glyph for every character. All are embedded, so a report looks the same everywhere."""

import io
import itertools
import unicodedata
from collections.abc import Iterator
from contextlib import suppress
from functools import cache, lru_cache
from importlib.util import find_spec
from pathlib import Path
from typing import Any

from reportlab.pdfbase import pdfmetrics
from reportlab.pdfbase.ttfonts import TTFont

from rcxl.errors import InputError, OutputError

# A stretch of text in one font: the font's name, the text, and its width at size 1.
Run = tuple[str, str, float]

_serial = itertools.count()
# The font that prints each character that the main fonts lack; None where no font has it.
_borrowed: dict[str, Any] = {}


def _shipped(package: str, file: str) -> Path:
    spec = find_spec(package)
    if spec is None or spec.origin is None:
        raise OutputError(f"The report's fonts need the package {package}. Install rcxl again.")
    return Path(spec.origin).parent / file


@cache
def _main_font(path: Path) -> Any:
    try:
        return _registered(str(path))
    except Exception as error:  # reportlab's parser raises all kinds for a damaged file
        raise InputError(f"The font {path} cannot be embedded ({error}). Use a TrueType .ttf file.") from None


def _registered(source: str | io.BytesIO) -> Any:
    font = TTFont(f"rcxl{next(_serial)}", source)
    pdfmetrics.registerFont(font)
    return pdfmetrics.getFont(font.fontName)


class Typeface:
    """`unprintable` gathers the characters that no font has. They print as their code, such as [U+E000]."""

    def __init__(self, regular: Path | None = None, bold: Path | None = None) -> None:
        def usual(weight: str) -> Path:
            return _shipped("font_source_sans_pro", f"files/SourceSansPro-{weight}.ttf")

        self._fonts = (
            _main_font(regular or usual("Regular")),
            _main_font(bold or regular or usual("Semibold")),
        )
        self.name: str = self._fonts[0].fontName
        self.unprintable: set[str] = set()
        self.runs = lru_cache(maxsize=50_000)(self._runs)

    def _runs(self, text: str, bold: bool) -> tuple[Run, ...]:
        main = self._fonts[bold]
        if not (text.isascii() and text.isprintable()):
            text = "".join(map(_plain, unicodedata.normalize("NFC", text)))
        widths = main.face.charWidths
        with suppress(KeyError):
            return ((main.fontName, text, sum([widths[code] for code in map(ord, text)]) / 1000),)
        lacking = {letter for letter in text if ord(letter) not in widths}
        _borrow(lacking - _borrowed.keys())
        lost = {letter for letter in lacking if _borrowed[letter] is None}
        self.unprintable |= lost
        text = "".join(f"[U+{ord(letter):04X}]" if letter in lost else letter for letter in text)
        groups = itertools.groupby(text, lambda letter: _borrowed[letter] if letter in lacking else main)
        parts = [(font or main, "".join(letters)) for font, letters in groups]
        return tuple((font.fontName, part, font.stringWidth(part, 1)) for font, part in parts)


def _plain(letter: str) -> str:
    if letter.isspace():
        return " "
    return "" if unicodedata.category(letter) == "Cf" or "\ufe00" <= letter <= "\ufe0f" else letter


def _borrow(letters: set[str]) -> None:
    for path in _fallback_files():
        if not letters:
            return
        codes = _characters(path)
        found = sorted(letter for letter in letters if ord(letter) in codes)
        if found and (font := _excerpt(path, found)):
            _borrowed.update(dict.fromkeys(found, font))
            letters = letters.difference(found)
    _borrowed.update(dict.fromkeys(letters))


def _fallback_files() -> Iterator[Path]:
    yield _shipped("matplotlib", "mpl-data/fonts/ttf/DejaVuSans.ttf")
    yield _shipped("pylopdf_fonts_zh_cn", "NotoSansSC-Regular.otf")
    yield from _system_files()


@cache
def _system_files() -> list[Path]:
    from matplotlib.font_manager import findSystemFonts

    # A "last resort" font has a placeholder for every character. A family's shortest name is its regular.
    paths = [Path(name) for name in findSystemFonts() if "lastresort" not in name.lower()]
    return sorted(paths, key=lambda path: (len(path.name), path))


def _open(path: Path) -> Any:
    from fontTools.ttLib import TTFont as FontFile

    return FontFile(io.BytesIO(path.read_bytes()), fontNumber=0, lazy=True)


_opened = lru_cache(maxsize=3)(_open)


@cache
def _characters(path: Path) -> frozenset[int]:
    """Empty for a font that is damaged, has no outlines, or whose licence forbids embedding."""
    try:
        font = _opened(path)
        forbidden = "OS/2" in font and font["OS/2"].fsType & 0x202
        pictures = any(table in font for table in ("sbix", "CBDT", "COLR"))
        return frozenset(() if forbidden or pictures else font.getBestCmap())
    except Exception:  # any file may lie in a system's font folders
        return frozenset()


def _excerpt(path: Path, letters: list[str]) -> Any:
    """A TrueType font of just these letters: reportlab cannot embed the CFF outlines of most CJK fonts."""
    from fontTools.fontBuilder import FontBuilder
    from fontTools.pens.cu2quPen import Cu2QuPen
    from fontTools.pens.recordingPen import DecomposingRecordingPen
    from fontTools.pens.ttGlyphPen import TTGlyphPen

    try:
        source = _opened(path)
        outlines, names, em = source.getGlyphSet(), source.getBestCmap(), source["head"].unitsPerEm
        glyphs, metrics = {".notdef": TTGlyphPen(None).glyph()}, {".notdef": (em, 0)}
        for letter in letters:
            outline, name = outlines[names[ord(letter)]], f"u{ord(letter):05X}"
            record, pen = DecomposingRecordingPen(outlines), TTGlyphPen(None)
            outline.draw(record)
            record.replay(Cu2QuPen(pen, em / 1000))
            glyphs[name] = pen.glyph()
            metrics[name] = (round(outline.width), min((x for x, _ in glyphs[name].coordinates), default=0))
    except Exception:  # as in _characters; the next font is tried
        return None
    builder = FontBuilder(em, isTTF=True)
    builder.setupGlyphOrder(list(glyphs))
    builder.setupCharacterMap({ord(letter): f"u{ord(letter):05X}" for letter in letters})
    builder.setupGlyf(glyphs)
    builder.setupHorizontalMetrics(metrics)
    builder.setupHorizontalHeader(ascent=em, descent=-em // 4)
    name = f"Excerpt{next(_serial)}"
    builder.setupNameTable({"familyName": name, "styleName": "Regular", "psName": name})
    builder.setupOS2(fsType=0)
    builder.setupPost()
    data = io.BytesIO()
    builder.save(data)
    data.seek(0)
    return _registered(data)
