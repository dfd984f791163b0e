"""The files of other programs: a folder for each, and `forces` for what all their force tables share."""
