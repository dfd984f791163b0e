"""What the codes share for a section's strength: the laws, the factors and the axial cap."""
