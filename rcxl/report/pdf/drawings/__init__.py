"""Figures, drawn as vectors straight on the page."""
