"""Sets a part's blocks in a column, under numbered headings."""

from collections.abc import Iterable
from typing import assert_never

from rcxl.calculation.content import blocks
from rcxl.calculation.content.tables import Table
from rcxl.calculation.content.text import strong
from rcxl.calculation.outline import Part
from rcxl.report.pdf import front, tabulating
from rcxl.report.pdf.pictures import write_picture
from rcxl.report.pdf.typeset.flow import Flow
from rcxl.report.pdf.typeset.pages import PAGE_END, Mark, Strip


def set_part(flow: Flow, part: Part) -> list[Strip]:
    writer = _Writer(part)
    if part.number:
        mark = Mark(tabulating.part_key(part.number), f"{part.number} {part.title}", 0)
        flow.heading(f"{part.number}   {part.title}", mark)
    writer.write(flow, part.blocks)
    if (at := writer.contents_at) is not None:
        flow.strips[at:at] = front.contents(Flow(flow.theme, flow.width), writer.chapters)
    return flow.strips


class _Writer:
    def __init__(self, part: Part) -> None:
        self._number, self._units = part.number, part.units
        self.chapters: list[tuple[str, Mark]] = []
        self.contents_at: int | None = None  # filled once every chapter is known

    def write(self, flow: Flow, content: Iterable[blocks.Block]) -> None:
        for block in content:
            self._write(flow, block)

    def _write(self, flow: Flow, block: blocks.Block) -> None:
        match block:
            case blocks.Title():
                self._chapter(flow, block.text)
            case blocks.Heading():
                flow.subheading(block.text)
            case blocks.Paragraph(kind="note"):
                flow.note(block.text)
            case blocks.Paragraph():
                flow.paragraph(
                    strong(block.text) if block.kind == "alert" else block.text, keep=block.kind == "lead"
                )
            case blocks.Items():
                _items(flow, block)
            case blocks.Banner():
                front.banner(flow, block)
            case blocks.Facts():
                tabulating.facts(flow, block)
            case blocks.Figures():
                tabulating.figures(flow, self._units, block)
            case blocks.Steps():
                tabulating.steps(flow, block)
            case Table():
                tabulating.table(flow, self._units, block)
            case blocks.Picture():
                write_picture(flow, self._units, block)
            case blocks.Beside():
                self._beside(flow, block)
            case blocks.Signatures():
                front.signatures(flow, block)
            case blocks.Contents():
                self.contents_at = len(flow.strips)
            case blocks.PageEnd():
                flow.strips.append(PAGE_END)
            case _:
                assert_never(block)

    def _chapter(self, flow: Flow, title: str) -> None:
        number = f"{self._number}.{len(self.chapters) + 1}".lstrip(".")
        mark = Mark(tabulating.part_key(number), f"{number} {title}", 1 if self._number else 0)
        self.chapters.append((f"{number}   {title}", mark))
        flow.heading(f"{number}   {title}", mark, major=not self._number)

    def _beside(self, flow: Flow, block: blocks.Beside) -> None:
        columns = flow.columns(*(block.shares or [1.0] * len(block.columns)))
        for column, content in zip(columns, block.columns, strict=True):
            self.write(column, content)
        if any(column.strips for column in columns):
            flow.beside(columns)


def _items(flow: Flow, block: blocks.Items) -> None:
    if block.items and block.heading:
        flow.subheading(block.heading)
    if block.heading and block.run_on:
        flow.paragraph(block.run_on)
    else:
        flow.bullets(block.items)
