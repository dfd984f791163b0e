"""The PDF's chapters, by the names that a template lists them under."""

from collections.abc import Callable

from rcxl.calculation.section import SectionCalculation
from rcxl.report.chapters import analyses, capacity, front, governing, inputs, loads, summary, verdicts
from rcxl.report.chapters.writer import Writer

SECTION_CHAPTERS: dict[str, Callable[[Writer, SectionCalculation], None]] = {
    "summary": summary.write_summary,
    "contents": lambda writer, _: front.write_contents(writer),
    "signatures": lambda writer, part: front.write_signatures(writer, part.section.settings.title),
    "input": inputs.write_input,
    "properties": inputs.write_properties,
    "assumptions": inputs.write_assumptions,
    "loads": loads.write_loads,
    "governing": governing.write_governing,
    "charts": capacity.write_charts,
    "surface": capacity.write_surface,
    "hand-methods": capacity.write_hand_methods,
    "analyses": analyses.write_analyses,
    "checks": verdicts.write_checks,
    "design": verdicts.write_design,
}
