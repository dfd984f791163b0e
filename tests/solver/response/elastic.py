"""A 200 × 300 mm rectangle that is elastic in tension and compression, for closed-form checks."""

import numpy as np

from rcxl.solver.cross_section import CrossSection
from rcxl.solver.failure import FailureRule
from rcxl.solver.kernel import Region
from rcxl.solver.laws import linear

E, WIDTH, DEPTH = 30_000.0, 200.0, 300.0
AREA, EIX, EIY = WIDTH * DEPTH, E * WIDTH * DEPTH**3 / 12, E * DEPTH * WIDTH**3 / 12
CORNERS = np.array([[-1, -1], [1, -1], [1, 1], [-1, 1]]) * (WIDTH / 2, DEPTH / 2)
SECTION = CrossSection((Region([CORNERS], linear(E)),))


def rule(ultimate_strain):
    return FailureRule(CORNERS, ultimate_strain)
