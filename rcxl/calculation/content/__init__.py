"""What chapters are made of. Numbers are in N, mm and MPa; each carries the quantity that converts it."""
