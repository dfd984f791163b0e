"""Ranges, workbooks and CSV files → tables of text and numbers, whichever program wrote them."""
