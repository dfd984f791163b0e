"""Worked examples and other programs' results, mostly seen second-hand.

Each entry of data/code_examples.json names its source. The argument "loads" stands for the entry's table, and
rows count from 0 under the header.
"""

import json

import pytest

from rcxl import formulas
from tests.published.cases import DATA, by_name

EXAMPLES = json.loads((DATA / "code_examples.json").read_text(encoding="utf-8"))


@pytest.mark.parametrize(
    ("example", "check"),
    [
        pytest.param(example, check, id=f"{example['name']}-{check.get('column', check['formula'])}")
        for example in EXAMPLES
        for check in example["checks"]
    ],
)
def test_worked_example(example, check):
    arguments = [example["loads"] if argument == "loads" else argument for argument in check["args"]]
    result = getattr(formulas, check["formula"])(
        example["geometry"], example["bars"], example["settings"], *arguments
    )
    if "column" in check:
        result = by_name(result)[check["column"]][check["row"]]
    assert result == pytest.approx(check["expected"], rel=check["rel_tol"])
