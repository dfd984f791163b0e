"""How much input rcxl takes. docs/input.md states each figure."""

MAX_VERTICES = 10_000  # a section
MAX_BARS = 10_000  # a section
MAX_SECTIONS = 10_000
MAX_ROWS = 2_000_000  # a table, besides its title and header
MAX_CELLS = 50_000_000  # a table
MAX_FILE_BYTES = 1_000_000_000  # a CSV file, or a workbook once it is unpacked

HEAD_ROWS = 100  # rows with content among which a header is looked for
MAX_PROBLEMS = 20  # listed for one column or cause; the rest are counted
