"""The failure surface of a section, and the searches over it. docs/solver.md defines the words."""
