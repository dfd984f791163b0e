"""A firm's own template, and the errors for a faulty one."""

from dataclasses import replace

import matplotlib
import pytest
from PIL import Image

from rcxl import InputError
from rcxl.calculation.chapter import TOPICS, every_chapter
from rcxl.report import write_report
from rcxl.report.template import read_template, template_for
from tests.report.jobs import job, sheets
from tests.report.reading import Report, template


def test_the_shipped_templates_differ_only_in_their_page():
    a4, letter = read_template("A4"), read_template("letter")
    assert letter.size == pytest.approx((612, 792))
    assert replace(letter, size=a4.size, margins=a4.margins) == a4
    assert a4.edition.section_topics == TOPICS
    assert {chapter.topic for chapter in every_chapter()} == set(TOPICS)


def test_a_firm_sets_its_logo_title_block_font_and_chapters(tmp_path):
    Image.new("RGBA", (90, 30), "navy").save(tmp_path / "logo.png")
    layout = template(
        tmp_path,
        f"""
        [page]
        size = [250, 300]
        [title_block]
        company = "Ingénieurs associés"
        logo = "logo.png"
        footer = "Not for construction"
        rows = [[{{ label = "Affaire", text = "{{job_number}} rev. {{revision}}" }}]]
        [style]
        font = '{matplotlib.get_data_path()}/fonts/ttf/DejaVuSerif.ttf'
        [chapters]
        section = ["summary", "checks", "input"]
        """,
    )
    report = Report(sheets(Job_number="A12", Revision="C"), tmp_path / "r.pdf", layout)
    assert [mark.title for mark in report.reader.outline] == ["1 Summary", "2 Checks", "3 Input"]
    for page, text in zip(report.reader.pages, report.pages, strict=True):
        assert len(page.images) == 1
        assert round(page.mediabox.width) == 709
        assert all(
            words in text
            for words in ("Ingénieurs associés", "Affaire", "A12 rev. C", "Not for construction")
        )
    names = [
        font.get_object()["/BaseFont"] for font in report.reader.pages[0]["/Resources"]["/Font"].values()
    ]
    assert any("DejaVuSerif" in name for name in names)


def test_the_setting_names_a_file_beside_the_workbook_and_a_choice_overrides_it(tmp_path):
    template(tmp_path, "[style]\nfont_size = 10")
    given = job(sheets(Report_template="firm.toml"))
    assert template_for(given, None, tmp_path).font_size == 10
    assert template_for(given, "Letter", tmp_path) == read_template("Letter")


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("[pages]", "pages is not a table. Did you mean page?"),
        ("[page]\nmargin = 3", "Did you mean margins?"),
        ('[page]\nsize = "A5"', "a5 is not a page size"),
        ("[page]\nmargins = [10, 10]", "page.margins must be a list of 4"),
        ("[page]\nmargins = [10, 45, 10, 45]", "less than 160 mm"),
        ("page = 3", "page must be a table"),
        ('[style]\naccent = "blue"', "style.accent must be a colour"),
        ("[style]\nfont_size = 40", "a number from 7 to 12"),
        ("[style]\nfont_size = true", "a number from 7 to 12"),
        ("[title_block]\ncompany = 3", "must be text"),
        ('[title_block]\nlogo = "none.png"', "none.png, which does not exist"),
        ('[title_block]\nrows = [[{ text = "{projet}" }]]', "Did you mean project?"),
        ('[title_block]\nrows = [["Project"]]', "must hold cells"),
        ('[chapters]\nsection = ["summary", "chart"]', "Did you mean charts?"),
        ('[chapters]\nsection = ["summary", "loads", "loads"]', "twice"),
        ('[chapters]\nschedule = ["loads"]', "must include summary"),
        ('[chapters]\nconcise = "yes"', "must be true or false"),
        ("[page", "not valid TOML"),
    ],
)
def test_a_fault_names_the_file_and_the_cause(tmp_path, text, message):
    with pytest.raises(InputError) as error:
        read_template(template(tmp_path, text))
    assert "firm.toml" in str(error.value)
    assert message in str(error.value)


@pytest.mark.parametrize(
    ("content", "message"),
    [(b"format = 2", "reads format = 1"), (b"", "format is missing"), (b"\xff\xfef", "not UTF-8")],
)
def test_a_file_of_another_format_is_refused(tmp_path, content, message):
    (tmp_path / "t.toml").write_bytes(content)
    with pytest.raises(InputError, match=message):
        read_template(tmp_path / "t.toml")


def test_a_missing_template_is_refused(tmp_path):
    with pytest.raises(InputError, match="no such file"):
        read_template(tmp_path / "none.toml")


@pytest.mark.parametrize(
    ("key", "message"), [("[title_block]\nlogo", "cannot be read"), ("[style]\nfont", "cannot be embedded")]
)
def test_a_damaged_logo_or_font_is_refused(tmp_path, key, message):
    (tmp_path / "damaged").write_bytes(b"not what it should be")
    with pytest.raises(InputError, match=message):
        write_report(job(sheets()), tmp_path / "r.pdf", template(tmp_path, f'{key} = "damaged"'))
    assert not (tmp_path / "r.pdf").exists()
