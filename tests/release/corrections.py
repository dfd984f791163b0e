"""Results of the release that were wrong, and so are not kept. Each has its reason, and its own test elsewhere.

An entry is an observation's name, then a pattern for the places in it, whose keys are joined by "/".
A corrected figure must still be there, and be of the same type.
"""

CORRECTED: dict[str, list[str]] = {}
