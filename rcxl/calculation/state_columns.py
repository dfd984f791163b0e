"""The columns that describe states of a section at capacity."""

import numpy as np

from rcxl.calculation.content.tables import Numbers
from rcxl.calculation.content.text import math
from rcxl.calculation.pictures.section import overall
from rcxl.calculation.section import SectionCalculation
from rcxl.solver.states import States


def plane_columns(part: SectionCalculation, states: States) -> list[Numbers]:
    """The neutral axis depth, the tensile strain and φ."""
    # Near uniform strain the neutral axis runs off to any distance, which would swamp the column.
    low, high, _ = overall(part.section)
    depths = np.where(np.abs(states.depth) > 1000 * (high - low).max(), np.inf, states.depth)
    strains = np.where(np.abs(states.tensile_strain) < 1, 1000 * states.tensile_strain, np.nan)
    return [
        Numbers("Depth c", depths, "length", 4),
        Numbers(math("Tensile strain ε_{t}"), strains, decimals=3, unit="‰"),
        Numbers("φ", states.phi, decimals=3, spare=not part.strength.basis.reduction),
    ]
