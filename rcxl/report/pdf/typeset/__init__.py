"""Text, tables and pages on a reportlab canvas. Lengths are in points."""
