"""The sign of P in a typed table of loads."""

from dataclasses import replace

from rcxl.model.loads import SPECTRUM, TENSION_POSITIVE, Loads


def compression_positive(loads: Loads, sign: str | None, notes: list[str]) -> Loads:
    """The loads with rcxl's own sign. A table that looks as if it had the other gets a note."""
    if sign == TENSION_POSITIVE:
        loads = replace(loads, P=0.0 - loads.P)
        notes.append(
            "Axial sign is tension positive, so each P in Loads has changed sign. "
            "The results show compression as positive."
        )
        if _mostly_tension(loads):
            notes.append(
                "Loads: with that Axial sign, the axial loads are mostly tension. Check the setting."
            )
    elif sign is None and _mostly_tension(loads):
        notes.append(
            "Loads: the axial loads are mostly tension, since a positive P is compression. If the table has "
            "tension positive, set Axial sign to tension positive: the verdict may change. If tension is "
            "meant, set it to compression positive."
        )
    return loads


def _mostly_tension(loads: Loads) -> bool:
    """Wind and earthquake act either way, so they say nothing of the sign."""
    P = loads.P
    if loads.load_type is not None:
        kinds = loads.load_type
        P = P[(kinds != "W") & (kinds != "E") & (kinds != SPECTRUM)]
    return bool(P.sum() < 0 or (P < 0).sum() > (P > 0).sum())
