"""Results of the release that were wrong, and so are not kept. Each has its reason.

An entry is an observation's name, then a pattern for the places in it, whose keys are joined by "/".
A corrected figure must still be there, and be of the same type.
"""

CORRECTED: dict[str, list[str]] = {
    # The release took c = 10 under a nearly constant moment, where 5.8.8.2(4) asks for down to 8. With end
    # moments of 120 and 100, c is 8.67, so e2 grows by 15.4 %.
    "magnified EN 1992-1-1": [r"rows/\d/(e2|M2) [xy] .*", r"rows/0/(M[xy] .*|Ratio)"],
    # Where concrete spalls before its ultimate strain, the default is the greatest moment, not the strength that
    # is left afterwards. The observation "spalling" keeps the release's figures under each criterion.
    "setting choices": ["Concrete law = (Kent-Park|Scott-Park-Priestley)"],
}
