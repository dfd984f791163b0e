"""What a member must carry: its combinations, its design moments, and the laws that it may count on."""
