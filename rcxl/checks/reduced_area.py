"""The strength of an oversized column that has less than the usual least steel."""

from collections.abc import Iterator
from dataclasses import replace

from rcxl.checks.demands.ratios import worst_pairs
from rcxl.checks.engine.check import Check, Subject
from rcxl.checks.engine.rule_book import SLACK
from rcxl.model.verdict import Verdict
from rcxl.strength.capacity import Strength


def verdicts(subject: Subject) -> Iterator[Verdict]:
    section, strength = subject.section, subject.strength
    if not (section.settings.design.reduced_area and len(subject.loads) and (book := subject.book)):
        return
    code, pad = book.code, subject.pad
    if (
        book.layout.wall
        or section.steel_area * SLACK >= code.detailing(pad, book.layout).least_steel.internal
    ):
        return
    if reduction := code.reduced_strength(pad, section):
        steel, share = reduction
        if steel != 1:
            strength = Strength(replace(section, bars=replace(section.bars, area=section.bars.area * steel)))
        ratio = worst_pairs(strength, subject.moments)[0] / share.at(0)
        title = "Strength with the reduced area"
        yield subject.worst_case(
            title, code.reduced_area_clause, ratio, steps=lambda case: (pad.shown(share),)
        )


CHECK = Check(40, "cases", verdicts)
