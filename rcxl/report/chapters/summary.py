"""A section's first page: the verdict, the figures behind it, the drawing and the warnings."""

import math
from collections import Counter
from collections.abc import Sequence
from functools import partial

from rcxl.calculation.missing import Missing
from rcxl.calculation.section import SectionCalculation
from rcxl.model.geometry import area_properties
from rcxl.model.section import Section
from rcxl.report.chapters.writer import Writer, banner
from rcxl.report.drawings.section import LOCAL_AXES_ROOM, draw_section, drawing_height, is_long, overall
from rcxl.report.numbers import NO_BREAK, amount, fixed, in_units, ratio_text
from rcxl.report.typeset.flow import Flow
from rcxl.report.typeset.tables import Field
from rcxl.report.typeset.text import Text, strong

Facts = list[tuple[Text, Text]]

WARNINGS, READING, NOT_CHECKED = "Warnings", "How the input was read", "Not checked"
CHECKED = "Checked"
UNCONFIRMED_RULES = "Rules not confirmed against a published source"


def bars_text(section: Section) -> str:
    """Such as "8 × #9 + 4 × #6"."""
    bars = section.bars
    kinds = Counter(
        size or amount(section.units, area, "area", 4)
        for size, area in zip(bars.size, bars.area, strict=True)
    )
    if not kinds:
        return "No bars"
    if len(kinds) > 3:
        return f"{len(bars)} of {len(kinds)} sizes"
    return " + ".join(f"{count}{NO_BREAK}×{NO_BREAK}{kind}" for kind, count in kinds.items())


def steel_text(section: Section, area: float) -> str:
    if not math.isfinite(area):
        return "No area is enough"
    share = fixed(100 * area / section.geometry.properties.area, 2)
    return f"{amount(section.units, area, 'area', 4)} ({share}{NO_BREAK}%)"


def section_verdict(part: SectionCalculation) -> bool | None:
    """A section with no loads can fail its detailing, but cannot pass."""
    return None if part.result.passed and not len(part.cases) else part.result.passed


def write_summary(writer: Writer, part: SectionCalculation) -> None:
    flow, result = writer.flow, part.result
    if not writer.brief:
        writer.chapter("Summary")
    banner(flow, section_verdict(part), *_verdict_words(part))
    flow.hold()
    paint = partial(draw_section, part.section, part.strength.origin, part.local_axes)
    if is_long(part.section):
        flow.figure(paint, drawing_height(part.section, flow.width, 190), stretch=0.1)
        columns = flow.columns(1, 1, 1)
        groups = columns
    else:
        columns = flow.columns(0.6, 0.4)
        height = drawing_height(part.section, columns[0].width - LOCAL_AXES_ROOM * bool(part.local_axes), 330)
        columns[0].figure(paint, min(height, 220), stretch=max(0, height / 220 - 1))
        groups = [columns[1]] * 3
    fact_table(groups[0], "Governing case", _case_facts(part))
    fact_table(groups[0], "Member to collapse", _collapse_facts(part))
    fact_table(groups[1], "Reinforcement", _steel_facts(writer, part))
    fact_table(groups[2], "Section", _section_facts(part))
    flow.beside(columns)

    notes = () if writer.book.calculation.is_schedule else writer.book.calculation.result.job.notes
    said = writer.book.said
    warnings = list(result.warnings)
    if "analyses" in writer.names:
        warnings += [
            f"{exhibit.title} gave no result. {exhibit.error}" for exhibit in part.exhibits if exhibit.error
        ]
    if not warnings and not writer.brief:
        warnings = ["None"]
    for title, items in (
        (CHECKED, result.checked),
        (NOT_CHECKED, result.not_checked),
        (WARNINGS, warnings),
        (READING, notes),
        (UNCONFIRMED_RULES, result.unconfirmed),
    ):
        own = [item for item in items if item not in said]
        statements(flow, title + ", besides those in chapter 1" * (len(own) < len(items)), own)


def statements(flow: Flow, title: str, items: Sequence[str]) -> None:
    """Sentences are listed, and mere phrases run on as a paragraph."""
    if items:
        flow.subheading(title)
        if all(item.endswith(".") for item in items):
            flow.bullets(items)
        else:
            flow.paragraph(" ".join(f"{item.rstrip('.')}." for item in items))


def fact_table(flow: Flow, title: str, rows: Facts) -> None:
    if rows:
        flow.subheading(title)
        names, values = zip(*rows, strict=True)
        flow.table([Field("", names, "l"), Field("", values, loose=True, lines=3)])


def _verdict_words(part: SectionCalculation) -> tuple[str, str]:
    cases, verdicts = part.cases, part.result.verdicts
    broken = "; ".join(verdict.title for verdict in verdicts if verdict.passed is False)
    failing = f" Failed: {broken}." if broken else ""
    if cases.governing is None:
        return "No load case was given", f"The report gives the section's capacity alone.{failing}"
    collapse = part.collapse
    count, failed = len(cases), int((part.result.reasons != "").sum())
    if count == 1:
        tally = f"The load case {'fails' if failed else 'passes'}."
    elif failed:
        tally = f"{failed} of {count} load cases {'fails' if failed == 1 else 'fail'}."
    else:
        tally = f"{'Both' if count == 2 else f'All {count}'} load cases pass."
    if (most := part.section.settings.design.ratio_limit) < 1:
        tally += f" The ratio limit is {most:g}."
    if part.section.settings.code == "Nominal":
        tally += " Capacities are nominal, with no safety factor."
    ratio = ratio_text(cases.ratio[cases.governing])
    governs = f"Demand / capacity {ratio}, governed by {case_name(part, cases.governing)}"
    # The ratio leaves out the collapse analysis, and would mislead at the head of a member that is nearer that.
    if collapse and collapse.factor.min() * cases.ratio[cases.governing] < 1:
        headline = f"Collapse factor {collapse.least_text}, governed by {case_name(part, collapse.worst)}"
        return headline, f"{tally}{failing} The section's demand / capacity is {ratio}."
    if broken and cases.ratio[cases.governing] <= part.section.settings.design.ratio_limit:
        return f"Failed: {broken}", f"{governs}. {tally}"
    return governs, tally + failing


def case_name(part: SectionCalculation, index: int) -> str:
    loads = part.cases.loads
    place = " ".join(
        filter(None, (column[index] for column in (loads.storey, loads.member) if column is not None))
    )
    return f"“{loads.case[index]}”" + (f" at {place}" if place else "")


def _case_facts(part: SectionCalculation) -> Facts:
    cases, index, units = part.cases, part.cases.governing, part.section.units
    if index is None:
        return []
    P, Mx, My = cases.demand[index]
    return [
        ("P", amount(units, P, "force")),
        ("Mx", amount(units, Mx, "moment")),
        ("My", amount(units, My, "moment")),
        (strong("Demand / capacity"), strong(ratio_text(cases.ratio[index]))),
        *[("Remark", cases.remark[index])] * bool(cases.remark[index]),
    ]


def _collapse_facts(part: SectionCalculation) -> Facts:
    if not (collapse := part.collapse):
        return []
    return [
        (strong(f"Least factor (fails below {collapse.required:.4g})"), strong(collapse.least_text)),
        ("Case", case_name(part, collapse.worst)),
        ("Governed by", collapse.governs[collapse.worst]),
    ]


def needed_name(part: SectionCalculation) -> str:
    """The area needed takes no account of a collapse analysis."""
    return "Needed, ignoring collapse" if part.collapse else "Needed for strength"


def _steel_facts(writer: Writer, part: SectionCalculation) -> Facts:
    section = part.section
    facts: Facts = [("Bars", bars_text(section)), ("Provided", steel_text(section, section.steel_area))]
    if section.geometry.steel:
        area = sum(area_properties(piece.area).area for piece in section.geometry.steel)
        facts.append(("Structural steel", steel_text(section, area)))
    if not (part.shows_steel_needed and len(part.cases) and len(section.bars)):
        return facts
    if isinstance(part.steel_needed, Missing):
        return [*facts, (needed_name(part), part.steel_needed.reason)]
    area, case = part.steel_needed
    none = steel_text(section, 0.0) if part.collapse else "None: the concrete is enough"
    facts.append((needed_name(part), steel_text(section, area) if area else none))
    if area and case != part.cases.governing:
        facts.append(("Needed by", case_name(part, case)))
    designed = not writer.brief and "design" in writer.names
    if designed and not isinstance(part.design, Missing) and part.design.minimum_area:
        facts.append(("Code minimum", steel_text(section, part.design.minimum_area)))
    return facts


def _section_facts(part: SectionCalculation) -> Facts:
    section, steels = part.section, part.strength.basis.materials.bars
    units, settings = section.units, section.settings
    low, high, is_round = overall(section)
    width, depth = in_units(units, high[0] - low[0], "length"), amount(units, high[1] - low[1], "length")
    facts: Facts = [
        ("Code", settings.code),
        ("Overall size", f"Ø{depth}" if is_round else f"{width} × {depth}"),
        ("Concrete, fc", amount(units, settings.materials.fc, "stress")),
    ]
    if grades := sorted({steels[kind].fy for kind in section.bars.steel_index.tolist()}):
        facts.append(("Bars, fy", ", ".join(amount(units, fy, "stress") for fy in grades)))
    if settings.member.length:
        facts.append(("Length", amount(units, settings.member.length, "length")))
    return facts
