"""The list of chapters."""

from rcxl.calculation.chapter import Chapter
from rcxl.calculation.content.blocks import Contents

CHAPTER = Chapter("contents", 100, lambda part, scope: [Contents()])
