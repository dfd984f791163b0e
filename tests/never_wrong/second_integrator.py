"""A deliberately simple second opinion: thin strip fibres and bisection (Brent's). It imports nothing from rcxl.

Laws and factors are written out again from their sources. Units are N, mm and MPa.
"""

import numpy as np
import shapely
from scipy.optimize import brentq

from tests.never_wrong.random_sections import CONFINED_LAWS, PLATE_FY

ES = 200_000.0


def _points(text):
    return np.array([[float(number) for number in pair.split(",")] for pair in text.split(";")]).T


def _parabola(strain, peak, peak_strain, exponent=2.0):
    return peak * (1 - (1 - np.clip(strain / peak_strain, 0, 1)) ** exponent)


class Materials:
    def __init__(self, settings, core_width, has_plate):
        self.settings, self.code = settings, settings["Code"]
        self.fc = fc = settings["fc"]
        self.law = settings.get(
            "Concrete law", "parabola-rectangle" if self.code[:2] in ("EN", "IS") else "block"
        )
        self.core_width = core_width
        self.yield_strain = max(settings["fy"], PLATE_FY * has_plate) / ES
        self.concrete_factor = {"EN": 1 / 1.5, "IS": 1 / 1.5, "CS": 0.65}.get(self.code[:2], 1.0)
        self.yield_factor = 1 / 1.15 if self.code[:2] in ("EN", "IS") else 1.0
        self.steel_factor = 0.85 if self.code.startswith("CSA") else 1.0
        beta1 = 0.65 if fc >= 55 else min(0.85, 0.85 - 0.05 * (fc - 28) / 7)
        # Stress factor, depth factor or (peak strain, exponent), ultimate strain.
        self.block, self.parabola = (0.85, beta1, 0.003), (0.85, 0.002, 2.0, 0.0035)
        if self.code.startswith("ACI"):
            self.parabola = (0.85, 0.002, 2.0, 0.003)
        elif self.code.startswith("CSA"):
            self.block = (max(0.67, 0.85 - 0.0015 * fc), max(0.67, 0.97 - 0.0025 * fc), 0.0035)
        elif self.code.startswith("IS"):
            self.parabola = (0.67, 0.002, 2.0, 0.0035)
            # The block with the force and centroid of that curve on a rectangle.
            self.block = (0.67 * (17 / 21) / (198 / 238), 198 / 238, 0.0035)
        elif self.code.startswith("EN"):
            t, over = ((90 - fc) / 100) ** 4, max(fc - 50, 0)
            self.parabola = (1.0, 0.002, 2.0, 0.0035)
            if over:
                self.parabola = (1.0, 0.002 + 0.000085 * over**0.53, 1.4 + 23.4 * t, 0.0026 + 0.035 * t)
            self.block = (0.9 * (1 - over / 200), 0.8 - over / 400, self.parabola[-1])
        own = {"block": self.block[-1], "parabola-rectangle": self.parabola[-1], "points": 0.0035}
        own["Farah-Huggins"] = 0.004
        if self.law in CONFINED_LAWS:
            own[self.law] = 0.004 + 0.9 * settings.get("Tie ratio", 0) * settings.get("Tie fy", 0) / 300
        self.ultimate = own.get(self.law, 0.0038)
        if self.code != "Nominal":
            self.ultimate = min(self.parabola[-1], 0.0035)
        self.ultimate = settings.get("Ultimate strain", self.ultimate)
        self.pivot = self.parabola[1] if self.code[:2] in ("EN", "IS") else None
        if self.code.startswith("EN") and self.law == "block":
            self.pivot = 0.00175 + 0.00055 * max(fc - 50, 0) / 40

    def concrete(self, strain, in_core=False):
        fc, e = self.fc, np.maximum(strain, 0)
        peak = 0.85 * fc
        e0 = 2 * peak / (12_411 + 460 * peak)
        if self.law == "block":
            stress = self.block[0] * fc * (strain >= (1 - self.block[1]) * self.ultimate)
        elif self.law == "parabola-rectangle":
            stress = _parabola(e, self.parabola[0] * fc, *self.parabola[1:3])
        elif self.law == "Hognestad":
            stress = _parabola(e, peak, e0) - 0.15 * peak * np.maximum(e - e0, 0) / (0.0038 - e0)
            stress = np.maximum(stress, 0)
        elif self.law == "Desayi-Krishnan":
            stress = 2 * peak * (e / e0) / (1 + (e / e0) ** 2)
        elif self.law == "Farah-Huggins":
            stress = fc * (985 * e - 3.12e5 * e**2 + 3.06e7 * e**3 - 2.57e8 * e**4)
        elif self.law == "points":
            stress = np.interp(e, *_points(self.settings["Concrete points"]))
        else:
            stress = self._kent_park(e, in_core)
        return stress * self.concrete_factor

    def _kent_park(self, e, in_core):
        fc, ties = (
            self.fc * (0.8 if self.code.startswith("IS") else 1),
            self.settings.get("Tie ratio", 0) * in_core,
        )
        gain = 1 + ties * self.settings.get("Tie fy", 0) / fc if self.law.startswith("Scott") else 1
        hoops = 0.75 * ties * np.sqrt(self.core_width / self.settings.get("Tie spacing", 1))
        slope = 0.5 / ((3 + 0.29 * fc) / (145 * fc - 1000) + hoops - 0.002 * gain)
        left = 1 - slope * np.maximum(e - 0.002 * gain, 0)
        left = (
            np.maximum(left, 0.2) if in_core else left * (left > (0 if self.law.startswith("Scott") else 0.5))
        )
        return _parabola(e, gain * fc, 0.002 * gain) * left

    def steel(self, strain, plate=False):
        fy = PLATE_FY if plate else self.settings["fy"]
        usual = "cold-worked" if self.code.startswith("IS") and fy > 250 else "elastic-plastic"
        law, fyd = (
            "elastic-plastic" if plate else self.settings.get("Steel law", usual),
            fy * self.yield_factor,
        )
        strains, stresses = [0, fyd / ES], [0, fyd]
        if law == "hardening":
            strains, stresses = (
                [*strains, 0.01, 0.1],
                [*stresses, fyd, self.settings["fu"] * self.yield_factor],
            )
        elif law == "cold-worked":
            stresses = fyd * np.array([0, 0.8, 0.85, 0.9, 0.95, 0.975, 1])
            strains = stresses / ES + [0, 0, 0.0001, 0.0003, 0.0007, 0.001, 0.002]
        elif law == "points":
            strains, stresses = _points(self.settings["Steel points"]) * self.yield_factor
        return np.sign(strain) * np.interp(np.abs(strain), strains, stresses) * self.steel_factor

    def phi(self, tensile_strain):
        if not self.code.startswith("ACI"):
            return 1.0
        low, yielding = 0.75 if self.settings.get("Transverse") == "spiral" else 0.65, self.yield_strain
        return np.interp(
            tensile_strain, [yielding, yielding + 0.003 if "19" in self.code else 0.005], [low, 0.9]
        )


def _edges(shape, origin):
    polygons = shapely.get_parts(shapely.orient_polygons(shape))
    rings = [np.array(ring.coords) - origin for ring in shapely.get_rings(polygons)]
    return np.concatenate([ring[:-1] for ring in rings]), np.concatenate([ring[1:] for ring in rings])


class Fibres:
    """Moments are about `origin`. `strips` cut the stressed depth of each material."""

    def __init__(self, sample, origin, strips=400):
        self.strips, self.bars, self.area = strips, sample.bars[:, :2] - origin, sample.bars[:, 2]
        self.deduct = sample.settings.get("Deduct bar area") != "no"
        concrete, self.plate = sample.gross, None
        if sample.steel:
            plate = sample.steel if sample.steel.within(concrete) else sample.steel - concrete
            concrete, self.plate = concrete - plate, _edges(plate, origin)
        self.zones, self.in_core, width = (
            [(_edges(concrete, origin), False)],
            np.zeros(len(self.bars), bool),
            0,
        )
        if sample.core:
            self.zones = [
                (_edges(concrete - sample.core, origin), False),
                (_edges(concrete & sample.core, origin), True),
            ]
            self.in_core = shapely.contains_xy(sample.core, *sample.bars[:, :2].T)
            quarter = sample.core.length / 4
            width = quarter - np.sqrt(max(quarter**2 - sample.core.area, 0))
        self.materials = Materials(sample.settings, width, bool(sample.steel))

    def _sum_strips(self, edges, along, lowest, stress_at, also=()):
        """P, ΣF·u and ΣF·v over strips square to `along`, from `lowest` up, `also` cut at those places."""
        across = np.array([-along[1], along[0]])
        (u0, v0), (u1, v1) = ((end @ along, end @ across) for end in edges)
        lowest = np.clip(lowest, u0.min(), u0.max())
        cuts = np.union1d(np.linspace(lowest, u0.max(), self.strips + 1), [*u0[u0 > lowest], *also])
        u = (cuts[1:] + cuts[:-1])[:, None] / 2
        sense = (u0 > u) * 1.0 - (u1 > u)
        v = v0 + (u - u0) * (v1 - v0) / np.where(u1 == u0, 1, u1 - u0)
        stress = stress_at(u[:, 0]) * np.diff(cuts)
        width, moment = (sense * v).sum(axis=1), (sense * v * v).sum(axis=1) / 2
        return np.array([stress @ width, stress @ (width * u[:, 0]), stress @ moment])

    def forces(self, along, axis, short_of_limit=None):
        """Nominal P, ΣF·u, ΣF·v, and φ, with the neutral axis at u = `axis`. `short_of_limit` is a curvature."""
        materials = self.materials
        heights = self.zones[-1][0][0] @ along
        top, bottom = heights.max(), (self.zones[0][0][0] @ along).min()
        curvature = crushing = materials.ultimate / max(top - axis, 1e-9)
        if materials.pivot and axis < bottom:
            curvature = materials.pivot / (
                top - (1 - materials.pivot / materials.ultimate) * (top - bottom) - axis
            )
        curvature = short_of_limit or curvature
        is_block = materials.law == "block"
        lowest = top - materials.block[1] * (top - axis) if is_block else axis
        total = np.zeros(3)
        u, v = self.bars @ along, self.bars @ [-along[1], along[0]]
        stress, farthest = materials.steel(curvature * (u - axis)), u.min()
        for edges, in_core in self.zones:

            def concrete(at, in_core=in_core):
                return materials.concrete((crushing if is_block else curvature) * (at - axis), in_core)

            total += self._sum_strips(edges, along, lowest, concrete)
            stress = stress - self.deduct * concrete(u) * (self.in_core == in_core)
        if self.plate:
            total += self._sum_strips(
                self.plate,
                along,
                -np.inf,
                lambda at: materials.steel(curvature * (at - axis), True),
                also=[axis],
            )
            farthest = min(farthest, (self.plate[0] @ along).min())
        force = stress * self.area
        return total + np.array([force.sum(), force @ u, force @ v]), materials.phi(
            curvature * (axis - farthest)
        )

    def resultant(self, angle, depth, short_of_limit=None):
        """Design P, Mx, My at an angle in degrees and a depth."""
        along = np.array([np.cos(np.radians(angle)), np.sin(np.radians(angle))])
        top = (self.zones[0][0][0] @ along).max()
        (P, u, v), phi = self.forces(along, top - min(depth, 1e12), short_of_limit)
        return phi * np.array([P, u * along[1] + v * along[0], u * along[0] - v * along[1]])

    def _in_plane(self, angle, load):
        """The state whose P and moment about the neutral axis are in the load's proportion."""
        for side in (1, -1):
            along = side * np.array([np.cos(angle), np.sin(angle)])
            heights = self.zones[0][0][0] @ along
            top = max(heights.max(), (self.plate[0] @ along).max() if self.plate else -np.inf)
            size = np.ptp(heights)
            demand = np.array([load[0], load[:0:-1] @ along, load[:0:-1] @ [-along[1], along[0]]])

            def steeper(log_depth, along=along, top=top, size=size, demand=demand):
                forces = self.forces(along, top - size * np.exp(log_depth))[0]
                return np.arctan2(forces[0] * size, forces[1]) - np.arctan2(demand[0] * size, demand[1])

            if steeper(-22) <= 0 <= steeper(22):
                log_depth = brentq(steeper, -22, 22, xtol=1e-10, disp=False)
                break
        else:
            log_depth = 22 * np.sign(load[0])
        forces, phi = self.forces(along, top - size * np.exp(log_depth))
        share = np.hypot(demand[0] * size, demand[1]) / np.hypot(forces[0] * size, forces[1])
        miss = np.abs((share * forces - demand) * [size, 1, 1]).max() / np.linalg.norm(demand * [size, 1, 1])
        return side * (share * forces[2] - demand[2]), share / phi, miss

    def ratio(self, load):
        """Demand / capacity with no axial cap, and how far out of equilibrium the search ended.

        Half a revolution reverses the moment left along the neutral axis, so it has a root on the way.
        """
        start = self._in_plane(0.3, load)[0]

        def left(angle):
            return -start if angle == 0.3 + np.pi else self._in_plane(angle, load)[0]

        return self._in_plane(brentq(left, 0.3, 0.3 + np.pi, xtol=1e-9, disp=False), load)[1:]
