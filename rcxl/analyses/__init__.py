"""Analyses beyond the section's strength: moment-curvature, collapse and pushover."""
