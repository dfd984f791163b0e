"""Runs the checks and gathers their verdicts. It knows no check by name."""
