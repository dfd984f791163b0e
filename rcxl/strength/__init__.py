"""A section under its code: its capacity, and the stresses and properties behind that."""
