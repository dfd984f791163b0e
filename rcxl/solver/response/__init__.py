"""Mechanics of a member: moment against curvature, collapse of a slender column, and pushover."""
