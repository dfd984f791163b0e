"""The bars that rcxl would choose."""

from collections.abc import Iterator

from rcxl.calculation.chapter import Chapter, Scope
from rcxl.calculation.content.blocks import Beside, Block, Fact, Facts, Items, Paragraph, Picture, Title
from rcxl.calculation.missing import Missing
from rcxl.calculation.pictures.section import dimensioned_section
from rcxl.calculation.section import SectionCalculation
from rcxl.calculation.wording import needed_name, ratio_fact, steel_fact
from rcxl.design.result import DesignResult


def blocks(part: SectionCalculation, scope: Scope) -> Iterator[Block]:
    # Choosing bars takes longer than all the rest of a section's chapters, so a schedule must ask for it.
    if scope.among_several and not part.section.settings.design.bar_sizes:
        return
    if not len(part.cases) and not scope.edition.tabular:
        return
    yield Title("Chosen bars", "Design")
    if isinstance(design := part.design, Missing):
        yield Paragraph(f"No bars were chosen. {design.reason}")
        return
    areas, check = Facts("Steel area", list(_areas(part, design))), design.check
    if check is None:
        yield Paragraph(f"No bars fit. {design.governs}", "alert")
        yield areas
        yield Items("", design.notes)
        return
    lighter = part.result.passed and part.section.steel_area < check.section.steel_area * (1 - 1e-9)
    yield Paragraph(
        "Of the choices tried, these are the lightest bars that pass every check. They are a proposal: the "
        f"verdict of this report is for the bars as entered{', which pass and are lighter' if lighter else ''}.",
        "lead",
    )
    facts = [Fact("Bars", design.bars, bold=True)]
    if design.ties:
        facts.append(Fact("Ties", design.ties))
    facts.append(steel_fact(part.section, "Area", check.section.steel_area))
    chosen = Facts("Chosen", [*facts, ratio_fact(check.cases.ratio.max(), part.ratio_limit)])
    drawing = dimensioned_section(check.strength, f"Section with {design.bars}")
    caption = f"The section with {design.bars}."
    if drawing.is_long:
        yield Picture(drawing, caption, 190, stretch=0.1)
        yield Beside([[areas], [chosen]])
    else:
        yield Beside([[Picture(drawing, caption, 205)], [areas, chosen]], (0.55, 0.45))
    yield Items("", [f"{note.rstrip('.')}." for note in (design.governs, *design.notes) if note])


def _areas(part: SectionCalculation, design: DesignResult) -> Iterator[Fact]:
    section = part.section
    yield steel_fact(section, needed_name(part), design.required_area)
    if design.required_area and design.governing_case:
        yield Fact("Needed by", f"“{design.governing_case}”")
    if design.minimum_area:
        yield steel_fact(section, "Code minimum", design.minimum_area)
    yield steel_fact(section, "As entered", section.steel_area)


CHAPTER = Chapter("design", 100, blocks)
