"""The hand methods beside the exact answer."""

from collections.abc import Iterator

import numpy as np

from rcxl.calculation.chapter import Chapter, Scope
from rcxl.calculation.content.blocks import Block, Paragraph, Title
from rcxl.calculation.content.numbers import amount
from rcxl.calculation.content.tables import Ratios, Table, Words
from rcxl.calculation.content.text import math, strong
from rcxl.calculation.missing import Missing
from rcxl.calculation.section import SectionCalculation
from rcxl.calculation.wording import forces_text
from rcxl.strength.hand_methods import HandValue


def blocks(part: SectionCalculation, scope: Scope) -> Iterator[Block]:
    def term(value: HandValue | None) -> str:
        return f"{value.symbol} = {amount(part.units, value.value, value.quantity)}" if value else "–"

    if not part.cases.ratio.any():
        return
    yield Title("Hand methods")
    if isinstance(methods := part.hand_methods, Missing):
        yield Paragraph(f"The hand methods cannot be compared. {methods.reason}")
        return
    demand = forces_text(part.units, part.cases.demand[part.ranking[0]])
    yield Paragraph(
        f"For the governing case: {demand}. They are for comparison, and play no part in the verdict.", "lead"
    )
    rules = [math("\n".join(filter(None, [m.rule, ", ".join(map(term, m.terms))]))) for m in methods]
    yield Table(
        [
            Words("Method", [strong(method.name) + "\n" + method.note for method in methods], loose=True),
            Words("Rule and its terms", rules, loose=True),
            Words("Gives", [math(term(method.capacity)) for method in methods], right=True),
            Words("Exact", [math(term(method.exact)) for method in methods], right=True),
            Ratios(
                "Ratio", np.array([np.nan if m.ratio is None else m.ratio for m in methods]), part.ratio_limit
            ),
        ]
    )
    yield Paragraph(
        math(
            "A ratio on P_{r} scales the whole load. One on M_{r} holds P and scales the moments, so the "
            "two differ."
        ),
        "note",
    )


CHAPTER = Chapter("hand-methods", 100, blocks)
