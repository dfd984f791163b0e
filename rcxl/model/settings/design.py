"""Settings that only a design code reads. None means that the check states the value that it takes."""

from dataclasses import dataclass

from rcxl.model.settings.spec import setting

_FRAMES = ("braced", "sway")


@dataclass(frozen=True, kw_only=True)
class DesignSettings:
    alpha_cc: float | None = setting(
        "Alpha cc", "EN 1992-1-1: long-term factor on the concrete (1.0)", limits=(0.7, 1.0)
    )
    gamma_c: float | None = setting(
        "Gamma c", "EN 1992-1-1: partial factor for concrete (1.5)", limits=(1.0, 2.0)
    )
    gamma_s: float | None = setting(
        "Gamma s", "EN 1992-1-1: partial factor for steel (1.15)", limits=(1.0, 1.5)
    )
    k_x: float | None = setting("k x", "Effective length factor for bending under Mx", limits=(0.3, 20.0))
    k_y: float | None = setting("k y", "Effective length factor for bending under My", limits=(0.3, 20.0))
    k_braced_x: float | None = setting(
        "k braced x", "ACI and CSA: k of a sway column with its ends held, under Mx (1)", limits=(0.5, 1.0)
    )
    k_braced_y: float | None = setting(
        "k braced y", "ACI and CSA: k of a sway column with its ends held, under My (1)", limits=(0.5, 1.0)
    )
    frame_x: str | None = setting(
        "Frame x", "Whether the storey sways under Mx", kind="choice", choices=_FRAMES
    )
    frame_y: str | None = setting(
        "Frame y", "Whether the storey sways under My", kind="choice", choices=_FRAMES
    )
    sustained_ratio: float | None = setting(
        "Sustained ratio", "Sustained share of the factored axial load", limits=(0.0, 1.0)
    )
    load_between_ends: bool = setting(
        "Load between ends", "Whether a transverse load acts along the member", default=False, kind="flag"
    )
    stability_index_x: float | None = setting(
        "Stability index x", "ACI and CSA: the storey's greatest Q for sway under Mx", limits=(0.0, 1.0)
    )
    stability_index_y: float | None = setting(
        "Stability index y", "ACI and CSA: the storey's greatest Q for sway under My", limits=(0.0, 1.0)
    )
    storey_ratio_x: float | None = setting(
        "Storey ratio x", "ACI and CSA: (ΣP/P) / (ΣPc/Pc) of the storey under Mx", limits=(0.01, 100.0)
    )
    storey_ratio_y: float | None = setting(
        "Storey ratio y", "ACI and CSA: (ΣP/P) / (ΣPc/Pc) of the storey under My", limits=(0.01, 100.0)
    )
    creep_ratio: float | None = setting(
        "Creep ratio", "EN 1992-1-1: effective creep ratio φef", limits=(0.0, 6.0)
    )
    slenderness_method: str = setting(
        "Slenderness method",
        "The code's simplified method, or the general method of EN 1992-1-1",
        default="simplified",
        kind="choice",
        choices=("simplified", "general"),
    )
    member_type: str | None = setting(
        "Member type",
        "Which detailing rules apply; with none, the proportions decide",
        kind="choice",
        choices=("column", "wall"),
    )
    reduced_area: bool = setting(
        "Reduced area",
        "ACI, CSA and IS: whether an oversized column may have less than the least steel",
        default=False,
        kind="flag",
    )
    ratio_limit: float = setting(
        "Ratio limit", "The greatest ratio that passes", default=1.0, limits=(0.1, 1.0)
    )
    minimum_cover: float | None = setting(
        "Minimum cover",
        "Clear cover needed to the ties, or to a wall's bars",
        quantity="length",
        limits=(5.0, 200.0),
    )
    aggregate_size: float | None = setting(
        "Aggregate size", "Greatest size of the aggregate", quantity="length", limits=(4.0, 100.0)
    )
    tie_size: str | None = setting("Tie size", "Size of the ties or spiral, such as #3 or 10", kind="text")
    bar_sizes: tuple[str, ...] | None = setting(
        "Bar sizes", "Sizes that the design may choose from, such as #8; #9; #10", kind="texts"
    )
