"""Remakes the tutorial's pictures, report.png and workbook.png: python docs/images/tutorial.py.

Needs LibreOffice (soffice) and Poppler (pdftoppm, pdftotext) on the path.
"""

import re
import subprocess
from pathlib import Path
from tempfile import TemporaryDirectory

import openpyxl
from PIL import Image, ImageOps

import rcxl
from rcxl.cli import main

HERE = Path(__file__).parent
TUTORIAL = (HERE.parent / "tutorial.md").read_text(encoding="utf-8")


def table_after(words: str) -> list[list[str]]:
    """The header and rows of the tutorial's first table after these words."""
    table = re.search(r"(^\|.*\n)+", TUTORIAL[TUTORIAL.index(words) :], flags=re.MULTILINE)[0]
    header, _, *rows = [[cell.strip() for cell in line.strip("|").split("|")] for line in table.splitlines()]
    return [header, *rows]


def fill_in(path: Path, *, mended: bool = False) -> None:
    """Types the tutorial's tables into a blank workbook, and then the bar size that mends the column."""

    def typed(text: str) -> int | str:
        return int(text) if text.isdigit() else text

    book = openpyxl.load_workbook(path)
    for name in ("Geometry", "Bars", "Loads"):
        header, *rows = table_after(f"**{name}.**")
        if mended and name == "Bars":
            rows[0][header.index("Size")] = re.search(r"change `Size` to (\d+)", TUTORIAL)[1]
        columns = {cell.value: cell.column for cell in book[name][1]}
        for number, row in enumerate(rows, start=2):
            for title, text in zip(header, row, strict=True):
                book[name].cell(number, columns[title], typed(text))
    values = {row[0].value: row[1] for row in book["Settings"]}
    for setting, text in table_after("**Settings.**")[1:]:
        values[setting].value = typed(text)
    book.save(path)


def output(*command: object) -> bytes:
    return subprocess.run([str(word) for word in command], check=True, capture_output=True).stdout


def printed(book: Path) -> Path:
    profile = f"-env:UserInstallation={(book.parent / 'profile').as_uri()}"
    output("soffice", profile, "--headless", "--convert-to", "pdf", "--outdir", book.parent, book)
    return book.with_suffix(".pdf")


def page(pdf: Path, words: str, dpi: int, top: float = 0, bottom: float = 1) -> Image.Image:
    """The first page that has these words, between two fractions of its height."""
    texts = output("pdftotext", "-layout", "-enc", "UTF-8", pdf, "-").decode().split("\f")
    number = next(number for number, text in enumerate(texts, start=1) if words in text)
    output("pdftoppm", "-r", dpi, "-f", number, "-singlefile", "-png", pdf, pdf.with_suffix(""))
    with Image.open(pdf.with_suffix(".png")) as image:
        return image.crop((0, round(top * image.height), image.width, round(bottom * image.height)))


def trimmed(image: Image.Image) -> Image.Image:
    return ImageOps.expand(image.crop(ImageOps.invert(image).getbbox()), 12, "white")


def save(image: Image.Image, name: str) -> None:
    image.quantize(256, Image.Quantize.MAXCOVERAGE, dither=Image.Dither.NONE).save(HERE / name, optimize=True)


def draw_tutorial(folder: Path) -> None:
    book, pdf = folder / "column.xlsx", folder / "report.pdf"
    main(["new", str(book), "--example", "template"])
    fill_in(book)
    loads = trimmed(page(printed(book), "Dead", 170, 0, 0.5))
    save(trimmed(loads.crop((0, 0, loads.width, 130))), "tutorial-loads.png")
    rcxl.read(book).report(pdf)
    save(trimmed(page(pdf, "Summary", 130, 0.15, 0.367)), "tutorial-fail.png")
    fill_in(book, mended=True)
    rcxl.read(book).report(pdf)
    save(trimmed(page(pdf, "Summary", 130, 0, 0.472)), "tutorial-pass.png")
    save(trimmed(page(pdf, "About y", 130, 0.3045, 0.651)), "tutorial-steps.png")
    rcxl.read(book).report(pdf, "Brief")
    save(trimmed(page(pdf, "Signature", 130, 0.328, 0.635)), "tutorial-sign.png")


def draw_example(folder: Path) -> None:
    book, pdf = folder / "l_column.xlsm", folder / "example.pdf"
    main(["new", str(book), "--example", "l_column"])
    rcxl.read(book).report(pdf)
    image = Image.new("RGB", (2275, 1073), "#eceef1")
    for index, words in enumerate(("Summary", "Forces in the concrete", "Control points of")):
        framed = ImageOps.expand(page(pdf, words, 89), 1, "#b4b9c0")
        image.paste(framed, (15 + 753 * index, 15))
    save(image, "report.png")
    results = trimmed(page(printed(book), "Section shown", 300, 0, 0.9))
    ImageOps.pad(results, (1410, 1100), Image.Resampling.BOX, "white").save(
        HERE / "workbook.png", optimize=True
    )


if __name__ == "__main__":
    with TemporaryDirectory() as scratch:
        draw_tutorial(Path(scratch))
        draw_example(Path(scratch))
