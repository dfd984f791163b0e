"""Importing scipy takes far longer than a ratio or a check does."""

import subprocess
import sys

_SCRIPT = """
import sys
from rcxl.formulas import RC_CAPACITY, RC_CHECK, RC_RATIO
geometry = [["Shape", "Diameter"], ["circle", 500]]
bars = [["Pattern", "Size", "Spacing", "Cover"], ["perimeter", "20", 150, 50]]
settings = [["Units", "SI"], ["Code", "ACI 318-19"], ["fc", 30], ["fy", 420], ["Length", 5000], ["k x", 1], ["k y", 1]]
RC_RATIO(geometry, bars, settings, 1000, 100, 50)
RC_CAPACITY(geometry, bars, settings, 1000, 100, 50)
RC_CHECK(geometry, bars, settings, [["Case", "P", "Mx", "My"], ["U1", 1000, 100, 50]])
print(*sys.modules)
"""


def test_strength_and_a_plain_check_do_not_load_scipy():
    loaded = subprocess.run(
        [sys.executable, "-c", _SCRIPT], capture_output=True, text=True, check=True
    ).stdout
    assert "rcxl.solver.kernel" in loaded.split()
    assert "scipy" not in loaded.split()
