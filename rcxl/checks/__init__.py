"""A member → verdicts. Each file here is one check, and is found by its `CHECK`."""
