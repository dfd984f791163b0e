"""The materials as they are used, and the properties of the section."""

from collections.abc import Iterator

from rcxl.calculation.chapter import Chapter, Scope
from rcxl.calculation.content.blocks import Beside, Block, Figures, Heading, Paragraph, Picture, Steps, Title
from rcxl.calculation.missing import Missing
from rcxl.calculation.section import SectionCalculation


def blocks(part: SectionCalculation, scope: Scope) -> Iterator[Block]:
    yield Title("Materials and section properties", "Input")
    # A workbook would hold the points of the same two curves for each of a schedule's sections.
    if not (scope.among_several and scope.edition.tabular):
        yield Beside(
            [
                [Picture(chart, f"{chart.title}.", 125 + 10 * len(chart.series))] if chart.series else []
                for chart in part.law_charts
            ]
        )
    yield Heading("Material values used")
    half = (len(part.materials) + 1) // 2
    yield Beside([[Figures(part.materials[:half])], [Figures(part.materials[half:])]])
    code = part.section.settings.code
    yield Steps("Derived values" if code == "Nominal" else f"Values to {code}", part.basis_steps)
    yield Heading("Section properties")
    properties = part.properties
    yield Paragraph(properties.reason) if isinstance(properties, Missing) else Figures(properties)


CHAPTER = Chapter("properties", 100, blocks)
