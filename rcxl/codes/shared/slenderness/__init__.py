"""What the codes share for a member's design moments."""
