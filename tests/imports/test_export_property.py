"""Each layout of export, in each form of file, against the same forces typed."""

import pytest

from tests.imports.export_property import export_matches_typed


@pytest.mark.parametrize("seed", range(55))
def test_an_export_gives_the_verdict_of_the_same_forces_typed(seed, tmp_path):
    assert export_matches_typed(seed, tmp_path) == 2
