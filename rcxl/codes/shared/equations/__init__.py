"""Equations that are written once, and both compute and print."""
