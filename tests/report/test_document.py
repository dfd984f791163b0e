"""What a checker finds in the report of one section."""

import re

import pytest

from rcxl import OutputError, __version__
from rcxl.report import STEPS_PER_SECTION, write_report
from tests.report.jobs import AWKWARD, L_BARS, L_OUTLINE, job, schedule, sheets
from tests.report.reading import Report, chapters, template

# 300 x 500 mm with 1000 mm² in each corner, 60 mm in. At the balanced point, by hand:
# c = 440 × 0.003 / (0.003 + 0.0021) = 258.82 and a = 0.85 c = 220; concrete 23.8 × 300 × 220 = 1570.8 kN;
# the top bars have yielded (strain 0.0023), so each gives 396.2 kN, and each bottom bar -420 kN.
# Pn = 1523.2 kN; Mn = 1570.8 × 0.14 + (792.4 + 840) × 0.19 = 530.068 kN·m; φ = 0.65.
PN, MN = 1523.2, 530.068
BALANCED = sheets(
    [("Light", 300, 20, 10), ("Balanced", 0.8 * 0.65 * PN, 0.8 * 0.65 * MN, 0)],
    [["x", "y"], [0, 0], [300, 0], [300, 500], [0, 500]],
    [["x", "y", "Area"], *([x, y, 1000] for y in (60, 440) for x in (60, 240))],
    fc=28,
    Project="Quay Street",
    Job_number="24-117",
    Date="2025-03-14",
)
FORCES = "Forces in the concrete and steel"


@pytest.fixture(scope="module")
def report(tmp_path_factory):
    return Report(BALANCED, tmp_path_factory.mktemp("report") / "balanced.pdf")


def test_every_page_has_the_title_block_version_digest_and_number(report):
    for number, page in enumerate(report.pages, start=1):
        for text in ("Quay Street", "24-117", "2025-03-14", f"rcxl {__version__}", report.job.digest[:16]):
            assert text in page
        assert f"Page {number} of {len(report.pages)}" in page


def test_first_page_gives_the_verdict_and_the_steel(report):
    first = report.pages[0]
    assert "PASS" in first
    assert "Demand / capacity 0.800, governed by “Balanced”" in first
    assert "Steel provided 4000 mm² (2.67 %)" in first
    assert "Code minimum 1500 mm² (1.00 %)" in first
    for text in ("Needed for strength", "Warnings", "Not checked", "Centroid (150, 250) mm", "Checked by"):
        assert text in first


def test_bookmarks_and_contents_point_at_their_chapters(report):
    titles = [mark.title for mark in report.reader.outline]
    assert titles[0] == "1 Summary"
    assert [title.split(" ", 1)[1] for title in titles[-2:]] == ["Checks", "Chosen bars"]
    for mark in report.reader.outline:
        page = report.reader.get_destination_page_number(mark)
        assert f"\n{mark.title}\n" in report.pages[page]
        assert f"{mark.title} {page + 1}" in report.pages[0]


def test_force_table_matches_the_hand_calculation(report):
    assert report.row("Concrete", FORCES)[3:8] == pytest.approx([66000, 3, 23.8, 0, 1570.8])
    assert report.row("Bar 1", FORCES)[4:8] == pytest.approx([-2.1, -420, 0, -420])
    assert report.row("Bar 4", FORCES)[5:8] == pytest.approx([420, 23.8, 396.2])
    assert report.row("Sum", FORCES) == pytest.approx([PN, MN, 0], abs=0.006)
    assert "c = 258.82 mm" in report.text
    assert report.row("Demand / capacity", FORCES) == [0.8, 0.8]


def test_printed_forces_can_be_checked_with_a_calculator(tmp_path):
    report = Report(sheets(), tmp_path / "r.pdf", chapters(tmp_path, "governing"))
    rows = [report.row(name, FORCES) for name in ("Concrete", *(f"Bar {n}" for n in range(1, 13)))]
    for x, y, _, area, _, stress, displaced, force, Mx, My in rows:
        assert force == pytest.approx(area * (stress - displaced) / 1000, abs=0.06, rel=2e-4)
        assert (Mx, My) == pytest.approx((force * y / 1000, force * x / 1000), abs=0.04, rel=2e-3)
    sums = [sum(row[column] for row in rows) for column in (-3, -2, -1)]
    assert sums == pytest.approx(report.row("Sum", FORCES), rel=2e-4)


def test_code_steps_show_clause_equation_numbers_and_result(report):
    # 0.85 × 28 × 146,000 + 420 × 4000 = 5,154,800 N.
    assert re.search(
        r"Squash load 22\.4\.2\.2 P ?o = 0\.85 .{20,40}= \(0\.85 × 28 × \(150000 - 4000\).*?5155 kN",
        report.text,
    )


def test_unconfirmed_rules_are_marked_and_named(report):
    assert "† Unconfirmed" in report.text
    for rule in report.result.sections[0].unconfirmed:
        assert rule in report.text


def test_every_check_is_listed(report):
    closing, verdicts = report.text.split("What each check found")[1], report.result.sections[0].verdicts
    assert all(f"{verdict.detail} " in closing for verdict in verdicts if not verdict.omitted)


def test_charts_and_hand_methods_are_there_as_vectors(report):
    for text in ("P–M curve under +Mx alone", "Isoload contour", "The surface in plan", "Bresler", "Furlong"):
        assert text in report.text
    assert report.row("5 Balanced", "Control points of")[:2] == pytest.approx(
        [0.65 * PN, 0.65 * MN], abs=0.06
    )
    assert not any(page.images for page in report.reader.pages)


def test_all_fonts_are_embedded(report):
    for font in report.reader.pages[0]["/Resources"]["/Font"].values():
        assert "/FontFile2" in font.get_object()["/FontDescriptor"]


def test_failures_are_named_in_words(tmp_path):
    report = Report(AWKWARD["failing"], tmp_path / "r.pdf", chapters(tmp_path, "loads", "charts"))
    assert "FAIL" in report.pages[0]
    assert "2 of 3 load cases fail" in report.pages[0]
    verdicts = dict(
        re.findall(r"^(Gravity|Wind|Crush) .* (Pass|FAIL)", "\n".join(report.pages), re.MULTILINE)
    )
    assert verdicts == {"Gravity": "Pass", "Wind": "FAIL", "Crush": "FAIL"}
    assert "No contour: P = 9000 kN" in report.text


def test_a_detailing_failure_heads_the_report(tmp_path):
    light = [["Pattern", "Count", "Size", "Cover"], ["perimeter", 8, "12", 50]]
    report = Report(sheets([("Small", 500, 10, 0)], bars=light), tmp_path / "r.pdf", chapters(tmp_path))
    assert re.search(r"FAIL\s+Failed: Steel ratio", report.text)


def test_no_loads_is_not_a_pass(tmp_path):
    report = Report(AWKWARD["no loads"], tmp_path / "r.pdf", chapters(tmp_path, "loads"))
    assert "NOT CHECKED" in report.text
    assert "PASS" not in report.text


def test_a_load_far_off_a_chart_is_said_to_be(tmp_path):
    report = Report(AWKWARD["absurd"], tmp_path / "r.pdf", chapters(tmp_path, "charts"))
    assert report.text.count("1 failing case lies off the chart") == 2


def test_a_long_load_table_keeps_the_worst_and_says_so(tmp_path):
    loads = [(f"Case{n}x", 1000, 10 * n, 0) for n in range(1, 31)]
    layout = template(tmp_path, '[chapters]\nsection = ["summary", "loads"]\n[rows]\nloads = 5')
    report = Report(sheets(loads), tmp_path / "r.pdf", layout)
    assert "Only the worst 5 of 30 cases are listed" in report.text
    assert re.findall(r"Case(\d+)x", report.text.split("Only the worst")[1]) == ["30", "29", "28", "27", "26"]


def test_combinations_show_their_factors_beside_the_factored_loads(tmp_path):
    report = Report(AWKWARD["combined"], tmp_path / "r.pdf", chapters(tmp_path, "loads"))
    assert report.row("Dead D") == [1200, 50, 20]
    assert report.row("1.35D+1.5L", "Combinations")[:5] == [1.35, 1.5, 1.35 * 1200 + 1.5 * 500, 112.5, 49.5]


def test_each_analysis_has_a_chapter(tmp_path):
    report = Report(AWKWARD["analyses"], tmp_path / "r.pdf", chapters(tmp_path, "analyses"))
    assert len(report.reader.outline) == 4
    assert report.text.count("Limits of the model") == 3
    assert "rows are listed" in report.text


def test_an_analysis_with_no_result_is_a_warning_on_the_first_page(tmp_path):
    cells = sheets(
        Code="Nominal", Concrete_law="Hognestad", Length=3000, Pushover_drift=50, Pushover_load=90000
    )
    report = Report(cells, tmp_path / "r.pdf", chapters(tmp_path, "analyses"))
    assert "gave no result" in report.pages[0]


@pytest.mark.parametrize(
    ("units", "size", "moment"),
    [("SI", (595, 842), "kN·m"), ("US", (612, 792), "kip·ft"), ("MKS", (595, 842), "tf·m")],
)
def test_page_size_and_units_follow_the_unit_system(tmp_path, units, size, moment):
    cells = sheets(
        [("A", "2000 kN", "250 kN·m", 0)],
        [["Shape", "Diameter"], ["circle", "600 mm"]],
        [["Pattern", "Count", "Size", "Cover"], ["ring", 8, "#8", "50 mm"]],
        Units=units,
        fc="35 MPa",
        fy="420 MPa",
    )
    report = Report(cells, tmp_path / "r.pdf", chapters(tmp_path))
    page = report.reader.pages[0].mediabox
    assert (round(page.width), round(page.height)) == size
    assert {"SI": "Mx 250 ", "US": "Mx 184.39 ", "MKS": "Mx 25.493 "}[units] + moment in report.text
    assert {"SI": "Ø600 mm", "US": "Ø23.622 in", "MKS": "Ø60 cm"}[units] in report.text


@pytest.mark.parametrize("name", ["r.pdf", "r.xlsx"])
def test_progress_reaches_its_total(tmp_path, name):
    steps, checked = [], job(schedule(2, 1, 1, faulty=True))
    write_report(checked, tmp_path / name, chapters(tmp_path), lambda: steps.append(1))
    assert len(steps) == STEPS_PER_SECTION * len(checked.sections)


def test_an_interrupted_report_leaves_the_old_one(tmp_path):
    path, layout, steps = tmp_path / "r.pdf", chapters(tmp_path), []
    write_report(job(sheets()), path, layout)
    old = path.read_bytes()

    def interrupt():
        steps.append(1)
        if len(steps) == STEPS_PER_SECTION:
            raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        write_report(job(sheets()), path, layout, interrupt)
    assert path.read_bytes() == old
    assert {file.name for file in tmp_path.iterdir()} == {"r.pdf", "firm.toml"}


@pytest.mark.parametrize(
    ("name", "message"), [("r.docx", "must end in .pdf or .xlsx"), ("none/r.pdf", "does not exist")]
)
def test_a_bad_destination_is_refused(tmp_path, name, message):
    with pytest.raises(OutputError, match=message):
        write_report(job(sheets()), tmp_path / name)


def test_a_section_far_from_the_origin_keeps_its_coordinates(tmp_path):
    outline = [["x", "y"], *([x + 5e6, y - 3e7] for x, y in L_OUTLINE[1:])]
    bars = [["x", "y", "Area"], *([x + 5e6, y - 3e7, area] for x, y, area in L_BARS[1:])]
    report = Report(sheets(geometry=outline, bars=bars), tmp_path / "r.pdf", chapters(tmp_path, "input"))
    assert "(5000510, -29999690)" in report.text
    assert "1 5000050.8 -29999949.2 645" in report.text
