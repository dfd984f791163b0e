"""Where a code itself rewards a change for the worse. Each exemption is worked from its clause, and no wider."""

import numpy as np

from rcxl.formulas import RC_RATIO
from tests.verdicts import changes
from tests.verdicts.members import ACI, CSA, EN, IS

_LEAST_LIMIT = 0.1
# Of the gross area, in a column, an oversized column and a wall.
_LEAST_STEEL = {
    **dict.fromkeys(ACI, (0.01, 0.005, 0.0015, 0.0012)),
    CSA: (0.01, 0.005, 0.0015),
    EN: (0.002,),
    IS: (0.008, 0.0015, 0.0012),
}


def is_exempt(change, member, changed, before, after, is_eased):
    """`is_eased(row)` says whether `after` is still better than that row."""
    if _takes_the_other_stiffness(member, before, after):
        return True
    if change is changes.wider_ties:
        return _spiral_was_too_tight(member, before, after)
    if change is changes.hole:
        gain = _deeper_neutral_axis(member, changed, before)
        if after.ratio >= before.ratio * gain * 0.998 and _hole_makes_up_the_steel(member, changed, before):
            return True
        if "Length" in member.settings and member.code != "Nominal":
            member = _as_slender_as(member, changed)
            before = member.verdict(before.case)
        before = before.with_ratio_times(gain)
    if change in (changes.hole, changes.greater_loads):
        return not is_eased(before.with_ratio_times(_less_curvature(member, changed, before, after)))
    return False


def _takes_the_other_stiffness(member, before, after):
    """ACI 6.6.4.4.4 offers two, and the second is used only where the first fails, so a ratio can step down.

    No verdict can: under a Ratio limit that the changed member just meets, this one has as low a ratio.
    """
    if member.code not in ACI or (after.passed and not before.passed):
        return False
    # The limit of 1.4 brings it in at any ratio, even one that the least Ratio limit would pass.
    pressed = member.with_settings({"Ratio limit": max(after.ratio * 1.002, _LEAST_LIMIT)})
    return pressed.verdict(before.case).ratio <= max(after.ratio * 1.002, _LEAST_LIMIT)


def _spiral_was_too_tight(member, before, after):
    """ACI 25.7.3.1, CSA 7.6.4 and IS 26.5.3.2(d) leave room between the turns: 25 mm, or 3 diameters in IS."""
    bar = float(member.settings.get("Tie size", "Ø16")[1:])
    least = max(25, 3 * bar) if member.code == IS else 25.4 + bar
    tight = "Transverse" in member.settings and member.settings["Tie spacing"] < least
    return tight and member.code != EN and after.ratio >= before.ratio * 0.998


def _hole_makes_up_the_steel(member, holed, before):
    """The least steel is a share of the concrete: ACI 10.6.1.1, CSA 10.9.1, EN 9.5.2(2), IS 26.5.3.1, and for walls."""
    solid, hollow = (each.steel_area / each.concrete.area for each in (member, holed))
    crossed = any(solid * 0.999 < least <= hollow * 1.001 for least in _LEAST_STEEL.get(member.code, ()))
    return crossed and "steel" in (before.reason or "steel").lower()


def _deeper_neutral_axis(member, holed, before):
    """The section's own gain from a hole, to at most 1 %.

    Strength is taken at a fixed strain in the extreme fibre (ACI 22.2.2.1, CSA 10.1.3, EN 6.1, IS 38.1). A hole
    deepens the neutral axis, and so works the compressed bars harder.
    """
    solid, hollow = (RC_RATIO(*each.tables()[:3], *before.forces) for each in (member, holed))
    return float(np.clip(hollow / solid, 0.99, 1))


def _as_slender_as(member, holed):
    """Slenderness is length over the radius of gyration, which a hole near the middle raises.

    ACI 6.2.5, CSA 10.15.2 and EN 5.8.3.2. So the solid member is shortened in that proportion.
    """
    solid, hollow = (np.diag(each.inertia) / each.concrete.area for each in (member, holed))
    share = min(1.0, float(np.sqrt(solid / hollow).min()))
    return member.with_settings({"Length": member.settings["Length"] * share})


def _less_curvature(member, changed, before, after):
    """The share of the second-order moment that is left as the load nears the squash load.

    Kr of EN 5.8.8.3(3) and k of IS 39.7.1.1 fall to 0 in proportion to the squash load less the load.
    """
    if member.code not in (EN, IS) or "Length" not in member.settings or member.analysed:
        return 1.0

    def reserve(of, row):
        fc, fy, Ac, As = of.settings["fc"], of.settings["fy"], of.concrete.area, of.steel_area
        squash = Ac * fc / 1.5 + As * fy / 1.15 if of.code == EN else 0.45 * fc * (Ac - As) + 0.75 * fy * As
        return max(of.in_units("P", squash / 1e3) - row.forces[0], 1e-9)

    growth = changed.loads[0]["P"] / member.loads[0]["P"]
    return (
        min(1.0, growth * reserve(changed, after) / reserve(member, before)) if before.forces[0] > 0 else 1.0
    )
