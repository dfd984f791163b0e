import datetime
from decimal import Decimal

import numpy as np
import pytest

from rcxl.model.units import SI, US
from rcxl.tables import read_argument
from tests.tables.samples import refusal


def kilonewtons(cells):
    return (read_argument(cells, "P", "force", SI) / 1e3).tolist()


@pytest.mark.parametrize(
    "cells", [5, 5.0, [5], [[5]], np.float32(5), np.array(5), np.array([[5]]), Decimal(5)]
)
def test_one_cell_has_no_dimension(cells):
    assert kilonewtons(cells) == 5


@pytest.mark.parametrize("cells", [[1, 2], [[1, 2]], [[1], [2]], np.array([1, 2]), [[1], [2], [None], [""]]])
def test_a_row_or_a_column(cells):
    assert kilonewtons(cells) == [1, 2]


def test_a_column_with_one_value_stays_a_column():
    assert kilonewtons([[7], [None]]) == [7]


def test_the_callers_array_is_left_alone():
    loads = np.array([1.0, 2.0])
    read_argument(loads, "P", "force", SI)
    assert loads.tolist() == [1, 2]


def test_a_unit_in_the_cell_overrides_the_system():
    assert read_argument("2000 kN", "P", "force", US) == 2e6


@pytest.mark.parametrize(
    ("text", "value"),
    [
        (" 12.5 ", 12.5),
        ("12,5", 12.5),
        ("0,125", 0.125),
        ("1234,567", 1234.567),
        ("1.25", 1.25),
        ("0.125", 0.125),
        ("1,250.5", 1250.5),
        ("1.250,5", 1250.5),
        ("1,250,000", 1250000),
        ("1.250.000", 1250000),
        ("12,34,567", 1234567),
        ("1 250,5", 1250.5),
        ("1\u202f250", 1250),
        ("1 250,125", 1250.125),
        ("1’250.5", 1250.5),
        ("−40", -40),
        ("– 40", -40),
        ("(40)", -40),
        ("40-", -40),
        ("+1,5E3", 1500),
        (".5", 0.5),
        ("5.", 5),
        ("１２．５", 12.5),
        ("1.5 MN", 1500),
    ],
)
def test_numbers_as_text(text, value):
    assert kilonewtons(text) == pytest.approx(value, rel=1e-15)


@pytest.mark.parametrize(
    ("cells", "expected"),
    [
        (["1,250", "12.5"], [1250, 12.5]),
        (["1,250", "12,5"], [1.25, 12.5]),
        (["1.250", "12,5"], [1250, 12.5]),
        (["1.250", "12.5"], [1.25, 12.5]),
        (["1,250", "2,000,000"], [1250, 2e6]),
    ],
)
def test_other_numbers_settle_a_doubtful_one(cells, expected):
    assert kilonewtons(cells) == expected


@pytest.mark.parametrize(
    "cells",
    [
        "1,250",
        "1.250",
        "1.250 kN",
        ["1.250", 12.5],
        ["1,250", 12.5],
        ["1,250", "1.5", "2,5"],
        ["1.250", "1.5", "2,5"],
    ],
)
def test_doubt_is_named(cells):
    assert "thousands separator (1250) or a decimal mark (1.25)" in refusal(kilonewtons, cells)


@pytest.mark.parametrize(
    ("cells", "words"),
    [
        (None, "P is blank"),
        ([1, None, 3], "P, row 2, is blank"),
        (True, '"TRUE", not a number'),
        ([1.0, np.True_], "not a number"),
        ("#N/A", "holds the error #N/A"),
        ([1, -2146826243], "#SPILL!"),
        (float("nan"), "NaN"),
        (float("inf"), "too large"),
        (10**400, "too large"),
        ("nan", "not a number"),
        ("1,2,3", "not a number"),
        ("12 34", "not a unit"),
        ("10²", "not a unit"),
        ("5 kNm", "not a unit of force"),
        (datetime.datetime(2024, 5, 1), "is a date"),
        ([[1, 2], [3, 4]], "one row or one column"),
    ],
)
def test_refused(cells, words):
    assert words in refusal(kilonewtons, cells)
