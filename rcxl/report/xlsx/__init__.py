"""The results workbook: the calculation as values and native charts."""

from collections.abc import Callable
from pathlib import Path

from rcxl.calculation import Calculation
from rcxl.calculation.chapter import RESULTS_WORKBOOK
from rcxl.calculation.outline import parts
from rcxl.files import atomic_output
from rcxl.report.xlsx.book import Book
from rcxl.report.xlsx.writer import write_parts


def write_results(calculation: Calculation, path: Path, advance: Callable[[], None] = lambda: None) -> None:
    """`advance` is called after each section."""
    job = calculation.result.job
    with atomic_output(path) as scratch:
        # Find out now, and not after the work, if the folder cannot be written to.
        scratch.touch()
        book = Book(f"rcxl results: {job.source}")
        try:
            write_parts(book, job, parts(calculation, RESULTS_WORKBOOK), advance)
            book.save(scratch)
        except BaseException:
            book.discard()
            raise
