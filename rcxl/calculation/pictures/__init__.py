"""What the drawings and charts of a section show."""
