import pytest

from tests.tables.samples import job, loads_of, refusal

HEADER = ["Case", "P", "Mx", "My"]
BODY = [["A", 2500, 40, -20], ["B", 2400, 61, 10]]


@pytest.mark.parametrize(
    "row",
    [
        ["Total", 4900, 101, -10],
        ["Grand Total:", 4900, None, None],
        ["SUM", "4900", "101", "-10"],
        ["Max", 2500, 61, 10],
        ["Maximum", 2500, 61, 20],
        ["Abs max", 2500, 61, -20],
        ["Min", 2400, 40, -20],
        ["Average", 2450, 51, -5],
        ["Count", 2, 2, 2],
    ],
)
def test_a_row_that_sums_up_the_others_is_left_out_with_a_note(row):
    found = job([HEADER, *BODY, row])
    assert found.sections[0].loads.case.tolist() == ["A", "B"]
    (note,) = found.notes
    assert "row 4" in note
    assert "not checked" in note


@pytest.mark.parametrize(
    "rows",
    [
        [*BODY, ["Total", 4900, 101, 30]],
        [*BODY, ["Max", 2600, 61, 10]],
        [*BODY, ["Min", -300, 40, -20]],
        [*BODY, ["C", 4900, 101, -10]],
        [BODY[0], ["Total", 2500, 40, -20]],
        [["Max", 2500, 61, 10], ["Min", 2400, 40, -20]],
        [["Dead", 900, 10, 0], ["Live", 300, 5, 0], ["Total", 1200, 15, 0]],
        [["Slab", 900, 10, 0], ["Crane", 300, 5, 0], ["Total", 1200, 15, 0]],
        [*BODY, ["ULS total", 4900, 101, -10]],
        [["1.35G", 900, 10, 0], ["1.5Q", 300, 5, 0], ["Total", 1200, 15, 0]],
    ],
)
def test_a_real_case_with_such_a_name_stays(rows):
    assert loads_of([HEADER, *rows]).case.tolist() == [row[0] for row in rows]


def test_the_sum_of_combinations_is_no_load():
    assert len(loads_of([["Case", "P"], ["1.4D", 14], ["1.2D+1.6L", 20], ["Total", 34]])) == 2


def test_subtotals_and_a_label_in_another_column():
    rows = [
        ["Member", "Case", "P"],
        ["C1", "A", 10],
        ["C1", "B", 20],
        ["C1 Total", None, 30],
        ["C2", "A", 1],
        ["C2", "B", 2],
        ["C2", "Subtotal", 3],
        ["Total", None, 33],
    ]
    assert loads_of(rows).row.tolist() == [2, 3, 5, 6]


def test_one_members_envelope_may_be_the_load_of_another():
    assert len(loads_of([["Member", "Case", "P"], ["C1", "A", 10], ["C1", "B", 20], ["C2", "Max", 20]])) == 3


def test_a_member_that_carries_the_total_of_others_is_checked_with_a_note():
    found = job([["Member", *HEADER], ["C1", *BODY[0]], ["C2", *BODY[1]], ["C3", "Total", 4900, 101, -10]])
    assert found.sections[0].loads.row.tolist() == [2, 3, 4]
    (note,) = found.notes
    assert "row 4" in note
    assert "sum of several members' rows, but is checked" in note


@pytest.mark.parametrize(("kind", "count"), [(None, 2), ("dead", 2), ("live", 3), ("factored", 3)])
def test_a_total_of_typed_cases(kind, count):
    rows = [["Case", "Type", "P"], ["Slab", "dead", 10], ["Finishes", "dead", 20], ["Total", kind, 30]]
    assert len(loads_of(rows)) == count


def test_an_error_in_a_total_is_still_an_error():
    assert "#REF!" in refusal(job, [HEADER, *BODY, ["Total", "#REF!", 101, -10]])
