"""What must hold of every verdict. Each property counts its evidence in `tally`, and yields its breaches."""

from functools import partial

import numpy as np

from rcxl.formulas import RC_RATIO
from tests.verdicts import changes
from tests.verdicts.exemptions import is_exempt
from tests.verdicts.random_members import collapse_factor, end_loads

# A bar's entry into the stress block moves a ratio by up to 0.1 %, and a collapse factor is found to 0.15 %.
SLACK = 0.002
# A FAIL with a lower ratio than this is one that a small fault would turn into a PASS.
NARROW = 1.1


def is_eased(before, after, limit):
    """Whether the verdict or the ratio has got better.

    Any fall of a ratio below 1 turns FAIL into PASS under a Ratio limit between the two. Above 1 ratios are
    not compared, since past the buckling load they measure something else.
    """
    on_the_line = limit < before.ratio <= limit * (1 + SLACK)
    if after.passed and not before.passed and not on_the_line:
        return True
    return after.ratio < min(before.ratio, 1) * (1 - SLACK)


def _pairs(member, changed):
    """A further factored case has no row to be compared with."""
    return zip(member.verdicts, changed.verdicts, strict=False)


def _count(tally, before, after):
    tally["pairs"] += 1
    tally["narrow FAIL"] += not before.passed and before.ratio < NARROW
    tally["ratio below 1"] += before.ratio < 1
    tally["PASS to FAIL"] += before.passed and not after.passed


def is_no_better(change, member, changed, tally):
    for before, after in _pairs(member, changed):
        _count(tally, before, after)
        eased = partial(is_eased, after=after, limit=member.settings.get("Ratio limit", 1))
        if eased(before):
            if is_exempt(change, member, changed, before, after, eased):
                tally["exempt"] += 1
            else:
                yield f"{before} became {after}"


def is_no_different(change, member, changed, tally):
    limit = member.settings.get("Ratio limit", 1)
    for before, after in _pairs(member, changed):
        _count(tally, before, after)
        slack = SLACK if member.analysed else 1e-5
        differs = before.passed != after.passed and abs(before.ratio / limit - 1) > slack
        if differs or abs(after.ratio - before.ratio) > slack * before.ratio:
            yield f"{before} became {after}"


def is_no_stronger_than_its_ends(member, tally):
    """Than the check with no Length; than RC_RATIO at each end; and the same of its collapse factor."""
    if "Length" in member.settings:
        alone = member.with_settings({"Length": None, "Slender analysis": None})
        if not alone.outcome.refusal:
            yield from is_no_better(changes.longer, alone, member, tally)
    if not member.factored:
        return
    P, *moments = np.transpose(end_loads(member))[:, :, None].tolist()

    def weaker_end(of):
        ends = (RC_RATIO(*of.tables()[:3], P, *pair) for pair in (moments[:2], moments[2:]))
        return np.maximum(*map(np.ravel, ends))

    for row, end in zip(member.verdicts, weaker_end(member), strict=True):
        _count(tally, row, row)
        if row.ratio < end * (1 - SLACK):
            yield f"{row}, but an end has {end:.4f}"
    if "Slender analysis" in member.settings:
        # The analysis needs a curve in place of the block.
        (end,) = weaker_end(member.with_settings({"Concrete law": "parabola-rectangle"}))
        if (factor := collapse_factor(member)) * end > 1 + SLACK:
            yield f"the collapse factor is {factor:.4f}, but an end fails at {1 / end:.4f}"


def is_explained(member, tally):
    """Every FAIL has a Reason, and no PASS is above the Ratio limit."""
    for row in member.outcome.rows:
        _count(tally, row, row)
        if not row.passed and not row.reason:
            yield f"{row} has no Reason"
        if row.passed and not 0 <= row.ratio <= member.settings.get("Ratio limit", 1):
            yield f"{row} is above the Ratio limit"
