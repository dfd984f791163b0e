"""A column whose ratios are known by hand."""

# 12 × 12 in with 4 in² of steel. In tension it carries 4 × 60 = 240 kip, so each ratio is known.
GEOMETRY = [["x", "y"], [0, 0], [12, 0], [12, 12], [0, 12]]
BARS = [["x", "y", "Area"], [2, 2, 1], [10, 2, 1], [10, 10, 1], [2, 10, 1]]
SETTINGS = [["Setting", "Value"], ["Units", "US"], ["Code", "Nominal"], ["fc", 4], ["fy", 60]]
LOADS = ["Case", "P", "Mx", "My"]
