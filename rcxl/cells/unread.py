"""Columns that a table holds but rcxl does not read.

Each gets a note. A formula with no place for a note refuses those that may be meant to change its result.
"""

import re

from rcxl.cells.numbers import is_number
from rcxl.cells.read_table import UNNAMED
from rcxl.cells.table import Table
from rcxl.cells.text import Cells, blanks, key_of, listed, shown, text_of
from rcxl.errors import Problem

# Headers that only label, number or annotate a row.
_REMARK = re.compile(
    r"(note|comment|remark|description|nota|remarque|commentaire|comentario)s?|desc|info|memo|obs|observa\w+|"
    r"(be|an)merkung(en)?|примечани[ея]|备注|備考|비고"
)
_LABEL = re.compile(
    r"no|nos|nr|num|number|sn|sno|sl|sr|id|ids|index|idx|row|line|item|key|point|pt|node|vertex|corner|order|"
    r"seq|bar|mark|label|name|tag|unnamed|measured|in|serial|column|col|member|\d+"
)
_BOOKKEEPING = re.compile(
    r"ref|reference|drawing|dwg|sheet|page|rev|revision|version|date|by|author|engineer|status|source|clause|"
    r"check|checked|weight|mass|cost|price|total|storey|story|level|floor|grid|gridline|location|position|"
    r"layer|face|side|zone|colou?r|default|example|help|symbol|area|perimeter|project|job|title|text"
)
# Words that speak of the member or its loads, whatever the cells hold.
_ENGINEERING = re.compile(
    r"pre ?(stress|tension|strain|load)|post ?tension|strand|tendon|\b(fp[a-z]*|f[sy][a-z]?|f ?ck?|k[xy]?|e[xy])\b|"
    r"\b(ties?|links?|hoops?|laps?|mesh)\b|stirrup|spiral|grade|material|steel|concrete|strength|class|cover|"
    r"bundle|bond|corro|splice|chamfer|fillet|hole|void|opening|factor|multipl|scale|eccentr|sway|braced|"
    r"size|shape|pattern|spacing|mirror|offset|rotat|\b(active|include|ignore|enabled?|use)\b"
)
_BAR_SIZE = re.compile(r"\d*\s*-?\s*([ØøφΦ⌀#]|[THRYND](?=\d\d))\s*\d+(\s*[@/]\s*\d+)?")


def unread_notes(table: Table) -> list[str]:
    titles = [shown(title) for title in _named(table)]
    if not titles:
        return []
    subject = f"columns {listed(titles)} were" if len(titles) > 1 else f"column {titles[0]} was"
    return [f"{table.name}: the {subject} not read."]


def headless_notes(table: Table) -> list[str]:
    """Values beside the table or between its columns. Words there are the user's own notes."""
    columns = (cells for title, cells in table.unread.items() if title.startswith(UNNAMED))
    rows = sorted({int(table.rows[index]) for cells in columns for index in _values(cells)})
    if not rows:
        return []
    return [f"{table.name}: values under no header were not read (row {listed(map(str, rows))})."]


def unread_problems(table: Table, by_name_only: bool = False) -> list[Problem]:
    """`by_name_only` is for a table beside which results are often worked out."""
    problems = []
    for title in _named(table):
        if _may_matter(title, table.unread[title], by_name_only):
            cause = (
                f"rcxl does not read the column {shown(title)}, so the result would leave it out. Delete it, "
                f"or head it {shown(f'Note: {title}')} if it is only for your records."
            )
            problems.append(table.problem(None, cause))
    return problems


def _may_matter(title: str, cells: Cells, by_name_only: bool) -> bool:
    words = _words(title)
    if not words or words[-1] in ("by", "ref", "reference", "date", "weight", "mass", "cost"):
        return False
    if _is_prose(title) and not _values(cells):
        return False
    if _ENGINEERING.search(" ".join(words)):
        return True
    if by_name_only or any(map(_BOOKKEEPING.fullmatch, words)):
        return False
    return not all(_is_prose(text_of(cell)) for cell in cells[~blanks(cells)])


def _is_prose(text: str) -> bool:
    return len(re.findall(r"[^\W\d_]{2,}", text)) > 3


def holds_anything(cells: Cells) -> bool:
    """Blanks and zeros lose nothing by not being read."""
    return any(text_of(cell).strip("0.,-") for cell in cells[~blanks(cells)])


def _named(table: Table) -> list[str]:
    return [
        title
        for title, cells in table.unread.items()
        if not title.startswith(UNNAMED) and not _is_aside(title) and holds_anything(cells)
    ]


def _words(title: str) -> list[str]:
    bare = re.split(r"[(\[]", title)[0] or title
    return re.findall(r"[^\W\d_]+|\d+", re.sub(r"(?<=[a-z])(?=[A-Z])", " ", bare).casefold())


def _is_aside(title: str) -> bool:
    words = _words(title)
    if not key_of(title) or any(map(_REMARK.fullmatch, words)):
        return True
    # "No. in bundle" and "Bar 2" are more than labels. pandas heads its index "Unnamed: 0".
    return all(map(_LABEL.fullmatch, words)) and (words[:2] == ["unnamed", "0"] or not words[-1].isdigit())


def _values(cells: Cells) -> list[int]:
    """Where the cells are numbers other than zero, or bar sizes."""
    texts = ((index, text_of(cells[index])) for index in (~blanks(cells)).nonzero()[0].tolist())
    return [
        i for i, text in texts if (is_number(cells[i]) and text.strip("0.,-")) or _BAR_SIZE.fullmatch(text)
    ]
