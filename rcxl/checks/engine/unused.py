"""The settings that were given but play no part in a check, so that none is ignored in silence."""

from collections.abc import Iterator

from rcxl.checks.engine.check import Subject
from rcxl.model.settings.design import DesignSettings
from rcxl.model.settings.spec import specs

_OF_A_LENGTH = (
    *(
        f"{name} {axis}"
        for name in ("k", "k braced", "Frame", "Stability index", "Storey ratio")
        for axis in "xy"
    ),
    "Sustained ratio",
    "Load between ends",
    "Creep ratio",
    "Slenderness method",
)
_OF_CODES = ("k x", "k y", "Frame x", "Frame y", "Sustained ratio", "Load between ends", "Member type")
_OF_DETAILING = ("Minimum cover", "Aggregate size", "Tie size")
_OF_THE_ANALYSIS = ("Bow x", "Bow y", "Lateral load x", "Lateral load y", "Point load x", "Point load y")


def unused_settings(subject: Subject) -> Iterator[str]:
    """And the kind of member that was taken, where that decides which settings count."""
    member, materials, settings = subject.member, subject.strength.basis.materials, subject.section.settings
    usual = DesignSettings()
    typed = set(dict(settings.given)) - {
        spec.name
        for name, spec in specs(DesignSettings)
        if getattr(settings.design, name) == getattr(usual, name)
    }

    def unused(names: tuple[str, ...], why: str) -> Iterator[str]:
        if found := [name for name in names if name in typed]:
            yield f"{', '.join(found)} {'is' if len(found) == 1 else 'are'} given, but {why}."

    if not subject.code:
        ties = () if materials.core else ("Tie spacing",)
        spiral = ("Transverse",) if settings.materials.transverse == "spiral" else ()
        yield from unused(
            (*_OF_CODES, *_OF_DETAILING, *ties, *spiral), f"Code {settings.code} has no such rules"
        )
    elif len(member.loads) and not member.length.any():
        yield from unused(_OF_A_LENGTH, "with no Length only the section is checked")
    if not settings.member.slender_analysis:
        acting = tuple(
            name for name in _OF_THE_ANALYSIS if getattr(settings.member, name.lower().replace(" ", "_"))
        )
        yield from unused(acting, "the check adds no moment for that: set Slender analysis to yes")
    if book := subject.book:
        kind = settings.design.member_type
        if book.layout.wall and not kind:
            yield (
                f"The section is more than {book.code.wall_aspect:g} times as long as it is thick, so it is "
                "detailed as a wall. Set Member type to column for a column's rules."
            )
        if book.layout.wall:
            yield from unused(("Reduced area",), "it does not apply to a wall")
        elif kind == "wall":
            yield "Member type is wall, but the code takes so stubby a section as a column: a column's rules apply."
