"""The Members table."""

import pytest

from rcxl import InputError
from rcxl.checks.engine.run import check_job
from tests.imports.exports import HEADER, UNITS, export, job_of, row

HEAD = ["Storey", "Member", "Section", "Length"]
LOADS = export(
    *(
        row(z, -900, 0, 9, label=label, storey=storey)
        for storey in ("L2", "L1")
        for label in ("C1", 2)
        for z in (0, 3)
    )
)


def placed(job):
    return {
        f"{storey} {member}": loaded.section.name
        for loaded in job.sections
        if len(loaded.loads)
        for storey, member in zip(loaded.loads.storey, loaded.loads.member, strict=True)
    }


def test_the_most_exact_row_decides():
    members = [HEAD, ["l1", "c1", "b"], [None, "C1", "A"], ["L1", None, "C", 4000], ["L2", 2.0, "A", "3.2 m"]]
    job = job_of(LOADS, members=members, sections="ABC")
    assert placed(job) == {"L2 C1": "A", "L2 2": "A", "L1 C1": "B", "L1 2": "C"}
    assert [loaded.loads.length[-1] for loaded in job.sections] == [3200, 4000, 4000]
    assert not job.faults


def test_with_one_section_everything_goes_to_it():
    assert len(placed(job_of(LOADS))) == len(placed(job_of(LOADS, sections="A"))) == 4


def test_a_member_with_no_section_is_listed_and_the_job_cannot_pass():
    job = job_of(LOADS, members=[HEAD, [None, "C1", "A"], ["L1", 2, "Z"]], sections="AB")
    assert placed(job) == {"L2 C1": "A", "L1 C1": "A"}
    faults = {fault.name: str(fault.problems[0]) for fault in job.faults}
    assert faults.keys() == {"L2 2", "L1 2"}
    assert faults["L2 2"].startswith("Loads, row 6: this member has no section")
    assert faults["L1 2"].startswith('Members, row 3: there is no section "Z"')
    assert not check_job(job).passed


def test_skipped_members_and_rows_with_no_forces_are_noted():
    job = job_of(
        LOADS, members=[HEAD, [None, "C1", "A"], [None, None, "skip"], ["L9", "C1", "B"]], sections="AB"
    )
    assert not job.faults
    assert '"skip": L2 2 and L1 2' in " ".join(job.notes)
    assert "row 4 of Members" in " ".join(job.notes)


def test_a_pier_and_a_column_may_share_a_label():
    piers = [
        ["TABLE: Pier Forces"],
        ["Story", "Pier", "Combo", "Location", "P", "M2", "M3"],
        [*[None] * 4, "kN", "kN-m", "kN-m"],
        ["L1", "C1", "U", "Top", 1, 2, 3],
    ]
    job = job_of(LOADS + piers, members=[HEAD, [None, None, "A"], [None, "Pier C1", "B"]], sections="AB")
    assert (placed(job)["L1 C1"], placed(job)["L1 Pier C1"]) == ("A", "B")


def test_the_exports_own_assignments_serve_where_members_is_silent():
    assigns = [["TABLE:  Frame Assignments - Section Properties"], ["Story", "Label", "Section Property"]]
    assigns += [["L1", "C1", "A"], ["L2", "C1", "A"], ["L1", 2, "B"], ["L2", 2, "W14X90"]]
    job = job_of(LOADS + assigns, members=[HEAD, ["L2", "C1", "B"]], sections="AB")
    assert placed(job) == {"L1 C1": "A", "L2 C1": "B", "L1 2": "B"}
    assert [fault.name for fault in job.faults] == ["L2 2"]


def test_a_section_column_in_the_force_table():
    job = job_of([[*HEADER, "Section"], UNITS, [*row(0, -900, 0, 9), "B"]], sections="AB")
    assert placed(job) == {"L1 C1": "B"}


@pytest.mark.parametrize(
    ("rows", "message"),
    [
        ([["L1", "C1", "A"], ["L1", "c1", "B"]], "Members, row 3: row 2 gives this member another section"),
        ([["L1", "C1", "A", 3.2]], "Members, row 2: a Length of 3.2 mm is surely in the wrong unit"),
        ([["L1", "C1", "#REF!"]], "Members, row 2: Section holds the error"),
    ],
)
def test_bad_rows_are_refused(rows, message):
    with pytest.raises(InputError, match=message):
        job_of(LOADS, members=[HEAD, *rows], sections="AB")


def test_a_length_far_below_the_span_of_the_stations_is_a_fault():
    job = job_of(LOADS, members=[HEAD, ["L1", "C1", None, "9.5 in"]])
    assert "12 times this Length" in str(job.faults[0].problems[0])
