"""Fonts, line breaking and numbers."""

import io

import pytest
from fontTools.ttLib import TTFont

from rcxl.calculation.content.numbers import aligned, significant
from rcxl.calculation.content.text import math
from rcxl.report.pdf.typeset import fonts
from rcxl.report.pdf.typeset.text import wrap
from tests.report.jobs import AWKWARD, WORLD, sheets
from tests.report.reading import Report, chapters


@pytest.fixture(autouse=True)
def no_system_fonts(monkeypatch):
    monkeypatch.setattr(fonts, "_system_files", list)


def test_accented_greek_cyrillic_and_chinese_text_prints_in_tables_and_charts(tmp_path):
    report = Report(AWKWARD["world"], tmp_path / "r.pdf", chapters(tmp_path, "loads", "charts"))
    assert WORLD.replace(" ", "") in report.text.replace(" ", "")
    assert "风荷载" in report.text.split("Control points of")[1]
    assert "[U+" not in report.text


def test_chinese_glyphs_are_embedded_with_their_outlines(tmp_path):
    report = Report(sheets(Project="鑫"), tmp_path / "r.pdf", chapters(tmp_path))
    embedded = [font.get_object() for font in report.reader.pages[0]["/Resources"]["/Font"].values()]
    font = next(font for font in embedded if b"<946B>" in font["/ToUnicode"].get_data())
    glyphs = TTFont(io.BytesIO(font["/FontDescriptor"]["/FontFile2"].get_data()))["glyf"]
    assert max(glyphs[name].numberOfContours for name in glyphs.keys()) > 3  # noqa: SIM118


def test_a_character_that_no_font_has_is_shown_by_its_code(tmp_path):
    report = Report(sheets(Project="A\U0010fff0B"), tmp_path / "r.pdf", chapters(tmp_path))
    assert "A[U+10FFF0]B" in report.text
    assert "No font on this computer" in report.text


def test_users_text_is_never_markup(tmp_path):
    name = r"<b>$a_{b}^{c}$ &amp; (x\) {date}"
    cells = sheets([(name, 2000, 250, 90)], Project=name)
    report = Report(cells, tmp_path / "r.pdf", chapters(tmp_path, "loads", "governing", "checks"))
    # The title block of each page, the verdict, the load table, the worked case and the list of checks.
    assert report.text.count(name) >= len(report.pages) + 4


def test_scripts_nest():
    spans = [
        (span.text, span.rise > 0, round(span.scale, 2))
        for span in math("M_{x}^{α_{n}} {1}").spans
        if span.text
    ]
    assert spans[:4] == [("M", False, 1), ("x", False, 0.72), ("α", True, 0.72), ("n", True, 0.52)]
    assert "".join(text for text, *_ in spans[4:]) == " {1}"


@pytest.mark.parametrize("text", ["several short words " * 9, "W" * 90, "柱" * 40, "one\ntwo " * 5])
def test_wrapping_loses_nothing_and_fits(text):
    lines = wrap(fonts.Typeface(), text, 9, 100)
    assert max(line.width for line in lines) <= 100
    assert "".join("".join(piece.text for line in lines for piece in line.pieces).split()) == "".join(
        text.split()
    )


def test_text_cut_short_ends_in_an_ellipsis():
    lines = wrap(fonts.Typeface(), "word " * 50, 9, 100, most=2)
    assert len(lines) == 2
    assert lines[-1].pieces[-1].text.endswith("…")
    assert lines[-1].width <= 100


def test_numbers():
    assert significant(4.36871e9) == "4.3687\u00a0×\u00a010⁹"
    assert significant(-1200.0) == "−1200"
    assert aligned([1234.56, -0.001, float("nan")]) == ["1234.6", "0.0", "–"]
    assert aligned([2.5, 17.0], trim=True) == ["2.5", "17.0"]
