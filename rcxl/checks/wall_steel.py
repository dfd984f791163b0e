"""The rules that hold in each leg of a wall: its layers of bars, and the steel all along it."""

from collections.abc import Iterator

import numpy as np

from rcxl.arrays import Floats
from rcxl.checks.engine.check import Check, Subject
from rcxl.checks.engine.rule_book import RuleBook
from rcxl.codes.shared.detailing.rules import WallRules
from rcxl.codes.shared.equations.pad import Line
from rcxl.model.bar_spacing import ROUNDING
from rcxl.model.bars import Bars
from rcxl.model.legs import Leg
from rcxl.model.verdict import Measure, Verdict

WEB_STEEL, LAYERS = "Steel along each leg", "Layers of bars"
# Bars are set out to round figures, so a stretch this little short of steel has enough.
_SETTING_OUT = 1.005


def verdicts(subject: Subject) -> Iterator[Verdict]:
    if not (book := subject.book) or not (rules := book.rules.wall):
        return
    shape, legs, spacing = subject.member.shape, subject.member.legs, book.rules.greatest_spacing
    assert spacing
    if line := rules.least_thickness:
        size = Measure(float(line.internal), shape.thickness, "length")
        detail = f"{book.text(size.limit)}, at least {book.text(size.demand)}"
        yield book.verdict("Thickness", line, size.limit + ROUNDING >= size.demand, detail, size)
    if sum(leg.area for leg in legs) < shape.without_ducts.area / 2:
        yield book.verdict(
            "Steel and layers where the wall has no flat leg", rules.layers_clause, None, "Check them by hand"
        )
    if legs and rules.web_share:
        yield _web_steel(book, legs, rules.web_share, float(spacing.internal))
    if thick := [leg for leg in legs if leg.thickness > rules.two_layers_above + ROUNDING]:
        yield _layers(book, thick, rules, float(spacing.internal))


def _web_steel(book: RuleBook, legs: tuple[Leg, ...], least: Line, spacing: float) -> Verdict:
    share = min(_least_share(leg, book.section.bars, spacing) for leg in legs)
    holds = share * _SETTING_OUT >= least.at(0)
    detail = f"{100 * share:.3f} % in the barest stretch, at least {100 * least.at(0):.3g} %"
    # Where the bars meet the greatest spacing, even areas show where the steel is.
    word = book.verdict if book.greatest_spacing <= spacing + ROUNDING else book.of_bars
    return word(WEB_STEEL, least, holds, detail, Measure(least.at(0), share))


def _least_share(leg: Leg, bars: Bars, spacing: float) -> float:
    """Over any stretch of two greatest spacings. Each bar's area spreads halfway to its neighbours."""
    which, place, _ = leg.bars_in_run(bars)
    if not len(which):
        return 0.0
    places, station = np.unique(place.round(2), return_inverse=True)
    # A first bar stands for no more concrete towards the end of the wall than there is.
    bounds = np.r_[leg.run[0], (places[1:] + places[:-1]) / 2, leg.run[1]]
    steel = np.r_[0.0, np.cumsum(np.bincount(station, bars.area[which]))]
    width = min(2 * spacing, leg.length)
    starts = np.r_[bounds, bounds - width].clip(0.0, leg.length - width)
    within = np.interp(starts + width, bounds, steel) - np.interp(starts, bounds, steel)
    return float(within.min() / width * leg.length / leg.area)


def _layers(book: RuleBook, legs: list[Leg], rules: WallRules, spacing: float) -> Verdict:
    bars, gap, share = book.section.bars, 0.0, np.inf
    for leg in legs:
        which, place, offset = leg.bars_in_run(bars)
        # A face's layer lies within a third of the thickness, or behind a usual cover in a thin wall.
        depth = max(leg.thickness / 3, min(0.42 * leg.thickness, 100.0))
        for side in (-1, 1):
            own = side * offset >= leg.thickness / 2 - depth - ROUNDING
            gap = max(gap, _longest_gap(leg, place[own]))
            share = min(share, _face_share(leg, place[own], bars.area[which[own]]))
    rule = rules.face_share or rules.layers_clause
    if gap > spacing + ROUNDING:
        when = f" over {book.text(rules.two_layers_above)} thick" if rules.two_layers_above else ""
        detail = f"A wall{when} needs a layer at each face, but one face has no bar for {book.text(gap)}"
        return book.of_bars(LAYERS, rule, False, detail, Measure(gap, spacing, "length"))
    if least := rules.face_share:
        detail = f"{100 * share:.3f} % at the barest face, at least {100 * least.at(0):.3g} %"
        return book.verdict(
            LAYERS, rule, share * _SETTING_OUT >= least.at(0), detail, Measure(least.at(0), float(share))
        )
    return book.verdict(LAYERS, rule, True, "One at each face")


def _face_share(leg: Leg, places: Floats, areas: Floats) -> float:
    """Over the leg alone, or with its junctions, whose bars may lie in its faces or far outside them."""
    alone = areas[np.abs(places - leg.length / 2) <= leg.length / 2 + ROUNDING].sum() / leg.length
    return float(max(alone, areas.sum() / (leg.run[1] - leg.run[0])) * leg.length / leg.area)


def _longest_gap(leg: Leg, places: Floats) -> float:
    """Between the bars of one layer, or from the last to the end of the leg."""
    return float(np.diff(np.sort(np.r_[0.0, places.clip(0.0, leg.length), leg.length])).max())


CHECK = Check(85, "bars", verdicts)
