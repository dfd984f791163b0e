"""Sections for the member tests, and a layered model of a rectangle that shares no code with the solver."""

import numpy as np
from scipy.optimize import brentq

B, H = 300.0, 500.0
RECTANGLE = [[0, 0], [B, 0], [B, H], [0, H]]
BARS = [[50, 50, 500], [250, 50, 500], [50, 450, 500], [250, 450, 500]]
ONE_SIDED = [[50, 50, 1500], [250, 50, 1500], [50, 450, 200], [250, 450, 200]]
L_SHAPE = [[0, 0], [510, 0], [510, 310], [310, 310], [310, 510], [0, 510]]
L_BARS = [[x, y, 645] for x in (50.8, 259.2, 459.2) for y in (50.8, 259.2, 459.2) if x + y < 900]
CONFINED = {
    "Concrete law": "Scott-Park-Priestley",
    "Core cover": 30,
    "Tie ratio": 0.012,
    "Tie spacing": 100,
    "Tie fy": 400,
}


def tables(more=None, geometry=RECTANGLE, bars=BARS):
    settings = {"Units": "SI", "Code": "Nominal", "fc": 30, "fy": 400, "Concrete law": "parabola-rectangle"}
    return (
        geometry,
        bars,
        [[name, value] for name, value in (settings | (more or {})).items() if value is not None],
    )


def by_name(table):
    """The columns of a table, keyed by their headers without the units."""
    return {name.split(" (")[0]: np.array(values) for name, *values in zip(*table, strict=True)}


def summary(table):
    return {name.split(" (")[0]: value for name, value in table[1:]}


def parabola(strain, peak=0.85 * 30, peak_strain=0.002):
    r = np.clip(strain / peak_strain, 0, 1)
    return peak * (2 * r - r * r)


def scott(strain, K, e50h, floor):
    Z = 0.5 / ((3 + 0.29 * 30) / (145 * 30 - 1000) + e50h - 0.002 * K)
    falling = 30 * K * np.maximum(1 - Z * (strain - 0.002 * K), floor)
    return np.where(strain < 0.002 * K, parabola(strain, 30 * K, 0.002 * K), falling)


class Layers:
    """RECTANGLE bent about x, in N and mm, with parabola-rectangle or with CONFINED."""

    def __init__(self, bars=BARS, confined=False):
        self.y = (np.arange(2000) + 0.5) * H / 2000 - H / 2
        self.bar_y, self.area = np.array(bars)[:, 1] - H / 2, np.array(bars)[:, 2]
        self.core_width = np.where(np.abs(self.y) < H / 2 - 30, B - 60, 0.0)
        self.cover = self.core = parabola
        if confined:
            self.cover = lambda strain: scott(strain, 1.0, 0.0, 0.0)
            self.core = lambda strain: scott(strain, 1 + 0.012 * 400 / 30, 0.75 * 0.012 * 2.4**0.5, 0.2)

    def forces(self, centre, curvature):
        strain, bar_strain = centre + curvature * self.y, centre + curvature * self.bar_y
        layers = (self.core(strain) * self.core_width + self.cover(strain) * (B - self.core_width)) * H / 2000
        bars = (np.clip(200e3 * bar_strain, -400, 400) - self.core(bar_strain)) * self.area
        return layers.sum() + bars.sum(), layers @ self.y + bars @ self.bar_y

    def centre(self, P, curvature):
        low = -0.003 - abs(curvature) * H / 2
        while self.forces(low + 5e-4, curvature)[0] < P:
            low += 5e-4
        return brentq(lambda centre: self.forces(centre, curvature)[0] - P, low, low + 5e-4, xtol=1e-15)

    def moment(self, P, curvature):
        return self.forces(self.centre(P, curvature), curvature)[1]
