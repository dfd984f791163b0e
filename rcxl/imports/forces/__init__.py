"""What the force table of any analysis program needs: units, envelopes, stations, members and sections.

A program's reader names its columns P, M2, M3 and Station, as `units` expects, and turns its rows into
`rows.ForceRows`. `section_loads.section_loads` does the rest.
"""
