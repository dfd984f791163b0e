"""A section's first page: the verdict, every check behind it, the drawing and the warnings."""

from collections.abc import Iterator, Sequence

from rcxl.calculation.chapter import Chapter, Scope
from rcxl.calculation.check_table import section_checks
from rcxl.calculation.content.blocks import Banner, Beside, Block, Fact, Facts, Heading, Items, Picture, Title
from rcxl.calculation.content.numbers import amount, in_units
from rcxl.calculation.missing import Missing
from rcxl.calculation.pictures.capacity import interaction_chart
from rcxl.calculation.pictures.section import dimensioned_section, overall
from rcxl.calculation.section import SectionCalculation
from rcxl.calculation.wording import (
    NOT_CHECKED,
    READING,
    UNCONFIRMED_RULES,
    WARNINGS,
    amount_fact,
    bars_text,
    case_name,
    needed_name,
    ratio_fact,
    steel_fact,
    verdict_line,
)
from rcxl.model.geometry import area_properties
from rcxl.model.verdict import shown_ratio

_FEW_CHECKS, _FEW_BARS = 5, 32
_THREE_COLUMNS = (0.35, 0.33, 0.32)


def blocks(part: SectionCalculation, scope: Scope) -> Iterator[Block]:
    def own(heading: str, items: Sequence[str]) -> Items:
        unsaid = [item for item in items if item not in scope.said]
        if len(unsaid) == len(items):
            return Items(heading, items)
        if not unsaid and heading == NOT_CHECKED:
            return Items(heading, ["As listed in the summary"])
        return Items(f"{heading}, besides those in the summary", unsaid)

    result = part.result
    if not (scope.among_several or scope.edition.concise):
        yield Title("Summary", "Summary")
    yield Banner(part.passed, verdict_line([part]), *_verdict_words(part))
    yield from section_checks(part, findings=not scope.findings_come_later)
    yield own(NOT_CHECKED, result.not_checked)
    warnings = list(result.warnings)
    if "analyses" in scope.topics:
        warnings += [f"{made.title} gave no result. {made.error}" for made in part.exhibits if made.error]
    cautions = [
        own(WARNINGS, warnings if warnings or scope.among_several else ["None"]),
        own(READING, scope.notes),
        own(UNCONFIRMED_RULES, result.unconfirmed),
    ]
    yield from _around_the_drawing(part, scope, cautions)


def _verdict_words(part: SectionCalculation) -> tuple[str, str]:
    cases, verdicts, most = part.cases, part.result.verdicts, part.ratio_limit
    broken = "; ".join(verdict.title for verdict in verdicts if verdict.passed is False)
    failing = f" Failed: {broken}." if broken else ""
    if (index := cases.governing) is None:
        return "No load case was given", f"The report gives the section's capacity alone.{failing}"
    collapse = part.collapse
    count, failed = len(cases), int((part.result.reasons != "").sum())
    if count == 1:
        tally = f"The load case {'fails' if failed else 'passes'}."
    elif failed:
        tally = f"{failed} of {count} load cases {'fails' if failed == 1 else 'fail'}."
    else:
        tally = f"{'Both' if count == 2 else f'All {count}'} load cases pass."
    if most < 1:
        tally += f" The ratio limit is {most:g}."
    if part.section.settings.code == "Nominal":
        tally += " Capacities are nominal, with no safety factor."
    ratio = shown_ratio(cases.ratio[index], most)
    governs = f"Demand / capacity {ratio}, governed by {case_name(part, index)}"
    # The ratio leaves out the collapse analysis, and would mislead at the head of a member that is nearer that.
    if collapse and collapse.factor.min() * cases.ratio[index] < 1:
        headline = f"Collapse factor {collapse.least_text}, governed by {case_name(part, collapse.worst)}"
        return headline, f"{tally}{failing} The section's demand / capacity is {ratio}."
    if broken and cases.ratio[index] <= most:
        return f"Failed: {broken}", f"{governs}. {tally}"
    return governs, tally + failing


def _around_the_drawing(part: SectionCalculation, scope: Scope, cautions: Sequence[Items]) -> Iterator[Block]:
    drawing = dimensioned_section(part.strength, local_axes=part.local_axes)
    case = [Facts("Governing case", _case_facts(part)), Facts("Member to collapse", _collapse_facts(part))]
    steel = Facts("Reinforcement", [*_provided_facts(part), *_needed_facts(part, scope)])
    section = Facts("Section", _section_facts(part))
    is_simple = len(part.section.bars) <= _FEW_BARS and not drawing.compasses
    if scope.edition.tabular:
        yield from cautions
        yield from (*case, steel, section)
        yield Heading("Charts")
        yield Picture(drawing)
        if not (scope.among_several or isinstance(part.interaction, Missing)):
            yield Picture(interaction_chart(part, part.interaction))
        return
    if drawing.is_long:
        yield Picture(drawing, height=190, stretch=0.1)
        yield Beside([case, [steel], [section]])
    elif scope.edition.concise:
        # The governing case has its forces in the table of loads.
        share = 0.36 if is_simple else 0.44
        picture = Picture(drawing, height=150 if is_simple else 190, shrink=0.15)
        yield Beside([[picture], [case[1], steel, *cautions]], (share, 1 - share))
        return
    elif (
        is_simple
        and not scope.among_several
        and sum(not v.omitted for v in part.result.verdicts) > _FEW_CHECKS
    ):
        # Lower, to leave room for the warnings on the first page.
        yield Beside([[Picture(drawing, height=180)], case, [steel, section]], _THREE_COLUMNS)
    else:
        yield Beside([[Picture(drawing, height=220, stretch=0.5)], [*case, steel, section]], (0.6, 0.4))
    yield from cautions


def _case_facts(part: SectionCalculation) -> list[Fact]:
    cases, index, units = part.cases, part.cases.governing, part.units
    if index is None:
        return []
    P, Mx, My = cases.demand[index]
    facts = [
        amount_fact(units, "P", P, "force", "Compression is positive"),
        amount_fact(units, "Mx", Mx, "moment"),
        amount_fact(units, "My", My, "moment"),
        ratio_fact(cases.ratio[index], part.ratio_limit, bold=True),
    ]
    if cases.remark[index]:
        facts.append(Fact("Remark", cases.remark[index]))
    return facts


def _collapse_facts(part: SectionCalculation) -> list[Fact]:
    if not (collapse := part.collapse):
        return []
    name = f"Least factor (fails below {collapse.required:.4g})"
    return [
        Fact(name, collapse.least_text, float(collapse.factor.min()), bold=True),
        Fact("Case", case_name(part, collapse.worst)),
        Fact("Governed by", collapse.governs[collapse.worst]),
    ]


def _provided_facts(part: SectionCalculation) -> Iterator[Fact]:
    section = part.section
    yield Fact("Bars", bars_text(section))
    yield steel_fact(section, "Steel provided", section.steel_area, f"in {len(section.bars):,} bars")
    if section.geometry.steel:
        area = sum(area_properties(piece.area).area for piece in section.geometry.steel)
        yield steel_fact(section, "Structural steel", area)


def _needed_facts(part: SectionCalculation, scope: Scope) -> Iterator[Fact]:
    section, name = part.section, needed_name(part)
    if not (len(part.cases) and len(section.bars)):
        return
    if not part.shows_steel_needed:
        yield Fact(name, "not sought", note="In so large a schedule, give Bar sizes to ask for it")
        return
    if isinstance(part.steel_needed, Missing):
        yield Fact(name, part.steel_needed.reason)
        return
    area, case = part.steel_needed
    if area or part.collapse:
        yield steel_fact(section, name, area, f"set by {case_name(part, case)}")
    elif not part.passed:
        yield Fact(name, "None, but another check fails", 0.0, "area", "Another check fails")
    else:
        yield Fact(name, "None: the concrete is enough", 0.0, "area", "The concrete is enough")
    if area and case != part.cases.governing:
        yield Fact("Needed by", case_name(part, case))
    designed = not scope.among_several and "design" in scope.topics
    if designed and not isinstance(part.design, Missing) and part.design.minimum_area:
        yield steel_fact(section, "Code minimum", part.design.minimum_area)


def _section_facts(part: SectionCalculation) -> list[Fact]:
    section, steels = part.section, part.strength.basis.materials.bars
    units, settings = section.units, section.settings
    low, high, is_round = overall(section)
    width, depth = in_units(units, high[0] - low[0], "length"), amount(units, high[1] - low[1], "length")
    facts = [
        Fact("Code", settings.code),
        Fact("Overall size", f"Ø{depth}" if is_round else f"{width} × {depth}"),
        amount_fact(units, "Concrete, fc", settings.materials.fc, "stress"),
    ]
    if grades := sorted({steels[kind].fy for kind in section.bars.steel_index.tolist()}):
        facts.append(Fact("Bars, fy", ", ".join(amount(units, fy, "stress") for fy in grades)))
    if settings.member.length:
        facts.append(amount_fact(units, "Length", settings.member.length, "length"))
    return facts


CHAPTER = Chapter("summary", 100, blocks)
