"""Sections drawn in a DXF file."""
